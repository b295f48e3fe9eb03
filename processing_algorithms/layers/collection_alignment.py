"""Aligning in a folder run: its parameters, its reference, and the tie points as results."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np
from qgis.core import QgsProcessingParameterFileDestination

from ...geodesy.coordinates.system_files import format_system
from ...geodesy.coordinates.systems import SoldnerSystem
from ...geodesy.messages import SoldnerError, tr
from ...geodesy.sheets.grid import has_name, sheet_in
from ..placing.coverage import Coverage
from ..placing.crs import SystemTransform, require_on_earth
from ..placing.grounds import ground_of
from ..placing.references import Reference, layer_source, reopened
from ..placing.sheet_ties import sheet_ties, tie_calibration
from ..rows.batches import every_feature
from ..run import alignment_parameters, parameters, system_parameters
from ..run.destinations import write_text
from ..run.job import Job
from .scan_index import ALIGNED
from .tie_points import CollectionTies

if TYPE_CHECKING:
    from ...scans.pipeline.folder_runs import FolderRun
    from ...scans.store.collection import Collection
    from ...scans.store.outcomes import Outcome
    from ...scans.warping.ground import Ground

#: Of an aligning run's time, the share that passes before the first sheet is warped.
ALIGNING_SHARE = 0.6


def inputs() -> list:
    area = parameters.layer(
        "AREA", tr("Area in which to identify scans without a name"), parameters.ANY_GEOMETRY, True
    )
    return [
        parameters.explained(
            alignment_parameters.reference(optional=True),
            tr("The sheets are aligned to these lines, and adjusted together."),
        ),
        parameters.explained(
            area,
            tr("With the parcels, such a scan is tried as every sheet that this layer reaches."),
        ),
        parameters.advanced(parameters.later(alignment_parameters.radius())),
    ]


def outputs() -> list:
    label = tr("System calibrated on the tie points")
    return [
        parameters.sink("TIE_POINTS", tr("Tie points"), parameters.POINTS, by_default=False),
        QgsProcessingParameterFileDestination(
            "CALIBRATED", label, "JSON (*.json)", None, True, False
        ),
    ]


def chosen_values(job: Job, folder: Path, system: SoldnerSystem) -> dict[str, Any]:
    """The fields of a Collection that the run's parameters set."""
    values: dict[str, Any] = {}
    if job.given("REFERENCE"):
        values["reference"] = layer_source(job, folder)
    if job.given("AREA"):
        values["area"] = _sheets_of_area(job, system)
    radius = alignment_parameters.chosen_radius(job)
    if job.given("REFERENCE") or radius != alignment_parameters.DEFAULT_RADIUS:
        values["radius"] = radius
    return values


def _sheets_of_area(job: Job, system: SoldnerSystem) -> tuple[str, ...]:
    from ...scans.alignment.identification import MOST_SHEETS

    source = job.source("AREA")
    require_on_earth(source.sourceCrs(), job.label("AREA"))
    coverage = Coverage(
        SystemTransform(system, source.sourceCrs(), job.context.transformContext()), False
    )
    for feature in every_feature(source):
        job.progress(0, 0)
        coverage.add(feature.geometry())
    cells = coverage.cells()
    cells = cells[has_name(system, cells[:, 0], cells[:, 1])]
    if not 0 < len(cells) <= MOST_SHEETS:
        raise SoldnerError(
            tr("{parameter} must reach from 1 to {most} sheets, but reaches {count}.").format(
                parameter=job.label("AREA"), most=MOST_SHEETS, count=len(cells)
            )
        )
    return tuple(sheet_in(r, c, False, system.sheet_naming).name for r, c in cells.tolist())


class Aligner:
    """Made before the work, so that a bad reference or destination is refused at once."""

    def __init__(self, job: Job, placed: SystemTransform, folder: Path, chosen: Collection) -> None:
        self._job, self._placed, self._folder, self._stored = job, placed, folder, chosen.reference
        for name in "AREA", "CALIBRATED":
            if job.given(name) and not chosen.reference:
                raise SoldnerError(
                    tr("{parameter} needs {other} too.").format(
                        parameter=job.label(name), other=job.label("REFERENCE")
                    )
                )
        alignment_parameters.checked_radius(chosen.radius)
        #: A stored one is opened only when it is needed. Text is the reason why that failed.
        self._reference: Reference | str | None = None
        if job.given("REFERENCE"):
            self._reference = Reference(job, job.source("REFERENCE"), placed.crs)
        self._ties = CollectionTies(job, placed)

    def aligned(self, run: FolderRun) -> FolderRun:
        from ...scans.pipeline.aligning import aligned
        from ...scans.pipeline.matching import ReferenceProvider

        job = self._job
        if not self._stored:
            return run
        today = ReferenceProvider(
            partial(ground_of, self._placed), self._lines, job.given("REFERENCE")
        )
        return aligned(run, today, lambda share: job.progress(ALIGNING_SHARE * share, 1))

    def report(self, outcomes: Sequence[Outcome]) -> None:
        """Sum up in the log, and write the tie points and the calibration."""
        job, states = self._job, [each.entry.aligned for each in outcomes if each.placed]
        if self._stored:
            counts = (
                f"{tr(title)}: {states.count(s)}." for s, title in ALIGNED.items() if s in states
            )
            job.info(" ".join([tr("Reference: {name}.").format(name=self._stored.name), *counts]))
        for outcome in outcomes if self._ties else ():
            job.progress(0, 0)
            self._ties.write(outcome.entry, *sheet_ties(self._placed, self._folder, outcome))
        if job.given("CALIBRATED"):
            try:
                fit = tie_calibration(self._placed, self._folder, outcomes)
            except SoldnerError as error:
                job.warn(str(error))  # the sheets are placed all the same
            else:
                job.info(system_parameters.calibration_text(fit.calibration))
                write_text(job, "CALIBRATED", lambda: format_system(fit.system))

    def _lines(self, ground: Ground, margin: float) -> np.ndarray:
        job, crs = self._job, self._placed.crs
        if self._reference is None and self._stored:
            try:
                self._reference = Reference(job, reopened(job, self._stored, self._folder), crs)
            except SoldnerError as error:
                self._reference = str(error)
                job.warn(self._reference)
        if not isinstance(self._reference, Reference):
            raise SoldnerError(self._reference)
        return self._reference.segments(ground.coordinates, complex(*ground.size), margin)
