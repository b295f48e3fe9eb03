"""Turning the corrections of all sheets into a calibration of the collection's system."""

from __future__ import annotations

import math
from contextlib import suppress
from dataclasses import replace
from functools import partial
from pathlib import Path

from qgis.PyQt.QtCore import QObject

from ...geodesy.coordinates.calibration import CalibrationFit
from ...geodesy.coordinates.system_files import format_system
from ...geodesy.coordinates.systems import SoldnerSystem
from ...geodesy.messages import SoldnerError, tr
from ...processing_algorithms.collection_tasks import calibration_text, tie_calibration
from ...scans.files.writing import write_text
from .context import Workbench
from .offers import Offer

SYSTEM_FILE = "calibrated_system.json"


class Calibrator(QObject):
    """The calibrated system is also written as a file, which follows Undo and Redo."""

    def __init__(self, bench: Workbench) -> None:
        super().__init__(bench)
        self._bench, self._session = bench, bench.session
        #: The file's text under each system before or after a calibration; None for no file.
        self._texts: list[tuple[SoldnerSystem, str | None]] = []
        self._system = self._session.collection.system
        self._session.switched.connect(self._texts.clear)
        self._session.changed.connect(self._renew_file)

    def calibrate(self) -> None:
        """Fit the system to the tie points if the collection is aligned, and else to the pairs."""
        session, warn = self._session, self._bench.notices.warn
        folder, collection, outcomes = (
            session.folder,
            session.collection,
            [*session.outcomes.values()],
        )
        if folder is None:
            return
        try:
            pair_map = self._bench.map.pair_map
        except SoldnerError as error:
            warn(str(error))
            return

        def fit() -> tuple[CalibrationFit, str | None]:
            if collection.references:
                return tie_calibration(pair_map.placed, folder, outcomes), _read(folder)
            return pair_map.calibration(collection, outcomes), _read(folder)

        session.files.do(fit, lambda result: self._take(folder, *result), warn)

    def _take(self, folder: Path, fit: CalibrationFit, old_text: str | None) -> None:
        session = self._session
        if session.folder != folder:
            return
        used, old = int((~fit.blunders).sum()), session.collection.system
        # With no point to spare, the residuals are 0 whatever the error is.
        is_tested = used > (1 if fit.shift_only else 2)
        calibration = fit.calibration if is_tested else replace(fit.calibration, rms_m=None)
        system = replace(fit.system, calibration=calibration)
        self._texts += [(old, old_text), (system, format_system(system))]
        session.change(lambda now: replace(now, system=system))
        text = tr("All sheets now follow the calibration. Points used: {used} of {all}.")
        text = text.format(used=used, all=len(fit.blunders))
        if is_tested:
            accuracy = tr("They fit it to {metres:.1f} m.").format(metres=_rounded_up(fit))
        else:
            accuracy = tr("That is too few to tell how accurate it is.")
        file = tr("The other tools take the system file {path}.").format(path=folder / SYSTEM_FILE)
        back = partial(session.change, lambda now: replace(now, system=old))
        self._bench.notices.say(
            f"{text} {accuracy}",
            Offer("uncalibrate", tr("Take it back"), back),
            details=f"{calibration_text(calibration)} {file}",
            topic="calibration",
            holds=lambda: session.collection.system == system,
        )

    def _renew_file(self) -> None:
        session, old = self._session, self._system
        self._system = session.collection.system
        texts = [text for system, text in self._texts if system == self._system]
        if session.folder and texts and self._system != old:
            write = partial(_write, session.folder, texts[-1])
            session.files.do(write, lambda nothing: None, self._bench.notices.warn)


def _rounded_up(fit: CalibrationFit) -> float:
    return max(math.ceil(10 * (fit.calibration.rms_m or 0)), 1) / 10


def _read(folder: Path) -> str | None:
    with suppress(OSError, UnicodeError):
        return (folder / SYSTEM_FILE).read_text(encoding="utf-8")
    return None


def _write(folder: Path, text: str | None) -> None:
    if text is not None:
        write_text(folder / SYSTEM_FILE, text)
    else:
        with suppress(OSError):
            (folder / SYSTEM_FILE).unlink()
