"""Turning the corrections of all sheets into a calibration of the collection's system."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace

from ...geodesy.coordinates.calibration import CalibrationFit
from ...geodesy.coordinates.system_files import format_system
from ...geodesy.messages import SoldnerError, tr
from ...processing_algorithms.collection_tasks import calibration_text, tie_calibration
from ...scans.files.writing import write_text
from .collection_map import CollectionMap
from .session import Session

SYSTEM_FILE = "calibrated_system.json"


def calibrate_collection(
    session: Session, chart: CollectionMap, say: Callable[[str], None]
) -> None:
    """From the tie points if it is aligned, else from the pairs. It is also written as a file."""
    folder, collection, outcomes = session.folder, session.collection, [*session.outcomes.values()]
    if folder is None:
        return
    try:
        pair_map = chart.pair_map
    except SoldnerError as error:
        say(str(error))
        return

    def fit() -> CalibrationFit:
        if collection.reference:
            found = tie_calibration(pair_map.placed, folder, outcomes)
        else:
            found = pair_map.calibration(collection, outcomes)
        write_text(folder / SYSTEM_FILE, format_system(found.system))
        return found

    def take(found: CalibrationFit) -> None:
        if session.folder == folder:
            session.change(lambda now: replace(now, system=found.system))
            done = tr(
                "Points used: {used} of {all}. All sheets now follow it; Undo goes back. The other "
                "tools take the system file {path}."
            ).format(
                used=int((~found.blunders).sum()),
                all=len(found.blunders),
                path=folder / SYSTEM_FILE,
            )
            say(f"{calibration_text(found.calibration)} {done}")

    session.files.do(fit, take, say)
