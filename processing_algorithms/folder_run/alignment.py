"""Aligning in a folder run: its parameters, its reference, and the tie points as results."""

from __future__ import annotations

import os
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING, Any

from qgis.core import (
    QgsCoordinateTransformContext,
    QgsGeometry,
    QgsProcessingParameterFileDestination,
)

from ...geodesy.coordinates.system_files import format_system
from ...geodesy.messages import SoldnerError, quote, tr
from ...geodesy.sheets.grid import has_name, sheet_in
from ...geodesy.sheets.names import Sheet, parse_sheet_name
from ..layers.scan_index import ALIGNED
from ..layers.tie_points import CollectionTies
from ..placing.coverage import Coverage
from ..placing.crs import SystemTransform, require_on_earth
from ..placing.grounds import ground_of
from ..placing.references import References
from ..placing.references.chosen import is_given
from ..placing.references.reading import Surroundings
from ..placing.sheet_ties import sheet_ties, tie_calibration
from ..placing.transforms import Crs
from ..rows.batches import every_feature
from ..run import alignment_parameters, parameters, system_parameters
from ..run.destinations import write_text
from ..run.job import Job
from .plan_values import region_of

if TYPE_CHECKING:
    from ...scans.pipeline.searching import Found
    from ...scans.store.collection import Collection
    from ...scans.store.outcomes import Outcome


def inputs() -> list:
    area = parameters.layer(
        "AREA", tr("Area in which to seek scans without a name"), parameters.ANY_GEOMETRY, True
    )
    return [
        alignment_parameters.references(),
        parameters.advanced(alignment_parameters.reference()),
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


def chosen_values(
    job: Job, references: References, folder: Path, chosen: Collection
) -> dict[str, Any]:
    """The fields of a Collection that the run's parameters set."""
    check_references(references, folder)
    values: dict[str, Any] = {"references": references.sources}
    for name in ("CALIBRATED",) if chosen.plans else ("AREA", "CALIBRATED"):
        if job.given(name) and not references.sources:
            raise SoldnerError(
                tr("{parameter} needs {other} too.").format(
                    parameter=job.label(name), other=job.label("REFERENCES")
                )
            )
    if job.given("AREA"):
        source = job.source("AREA")
        require_on_earth(source.sourceCrs(), job.label("AREA"))
        shapes = [each.geometry() for each in every_feature(source)]
        shifts, label = job.context.transformContext(), job.label("AREA")
        values.update(area_values(chosen, shapes, source.sourceCrs(), shifts, label))
    if is_given(job):
        values.update(aligned_scans=(), matched_scans=())
    radius = alignment_parameters.chosen_radius(job)
    if is_given(job) or radius != alignment_parameters.DEFAULT_RADIUS:
        values["radius"] = radius
    return values


def check_references(references: References, folder: Path) -> None:
    """Aligned to their own mosaic, the sheets would all be good wherever they lie."""
    for each in references.sources:
        if is_own_mosaic(os.path.join(folder, each.source), folder):
            message = tr("{name} is this collection's own mosaic, and cannot be its reference.")
            raise SoldnerError(message.format(name=quote(each.name)))


def is_own_mosaic(source: str, folder: Path) -> bool:
    """It has a spare name while its file is open elsewhere."""
    from ...scans.files.writing import is_same_file
    from ...scans.store.own_files import MOSAIC_FILE

    path = Path(source)
    return path.match(MOSAIC_FILE.replace(".", "*.")) and is_same_file(path.parent, folder)


def surroundings(
    placed: SystemTransform, chosen: Collection, sheets: Iterable[Sheet | None]
) -> Iterator[Surroundings]:
    """Where the references are read for scans of these sheets. None is a scan without a name."""
    from ...scans.alignment.matching import margin_for

    wanted = set(sheets)
    if None in wanted:
        wanted.update(parse_sheet_name(name, chosen.system) for name in chosen.area)
    for sheet in filter(None, wanted):
        with suppress(SoldnerError):  # the run says why such a sheet has no place
            ground = ground_of(placed, sheet)
            size = complex(*ground.size)
            yield ground.coordinates, size, margin_for(chosen.radius, size)


def announce_downloads(
    job: Job, references: References, placed: SystemTransform, chosen: Collection, found: Found
) -> None:
    """Before the work, warn of a large download from a service, or refuse one that is too large."""
    from ...scans.pipeline.listing import list_scans

    if is_given(job) and any(each.provider == "wms" for each in references.sources):
        sheets = (each.sheet for each in list_scans(chosen, found) if not each.decision.left_out)
        references.announce(surroundings(placed, chosen, sheets))


def area_values(
    chosen: Collection,
    shapes: Sequence[QgsGeometry],
    crs: Crs,
    shifts: QgsCoordinateTransformContext,
    label: str,
) -> dict[str, Any]:
    """The sheets of an area, and its outline for plans. It is refused only if neither serves."""
    values: dict[str, Any] = {"area": (), "region": ()}
    refusals = []
    try:
        values["area"] = _sheets_of_area(shapes, SystemTransform(chosen.system, crs, shifts), label)
    except SoldnerError as error:
        refusals.append(error)
    try:
        values["region"] = region_of(shapes, crs, shifts) if chosen.plans else ()
    except SoldnerError as error:
        refusals.append(error)
    if not any(values.values()):
        raise refusals[-1]
    return values


def _sheets_of_area(
    shapes: Iterable[QgsGeometry], seen_from: SystemTransform, label: str
) -> tuple[str, ...]:
    """The names of the sheets that geometries reach. `label` names them in a refusal."""
    from ...scans.alignment.identification import MOST_SHEETS

    system, coverage = seen_from.system, Coverage(seen_from, False)
    for shape in shapes:
        coverage.add(shape)
    cells = coverage.cells()
    cells = cells[has_name(system, cells[:, 0], cells[:, 1])]
    if not 0 < len(cells) <= MOST_SHEETS:
        raise SoldnerError(
            tr("{parameter} must reach from 1 to {most} sheets, but reaches {count}.").format(
                parameter=label, most=MOST_SHEETS, count=len(cells)
            )
        )
    return tuple(sheet_in(r, c, False, system.sheet_naming).name for r, c in cells.tolist())


def report(
    job: Job,
    folder: Path,
    collection: Collection,
    outcomes: Sequence[Outcome],
    placed: SystemTransform,
    ties: CollectionTies,
) -> None:
    """Sum up in the log, and write the tie points and the calibration."""
    states = [each.entry.aligned for each in outcomes if each.placed]
    if names := ", ".join(each.name for each in collection.references):
        counts = (f"{tr(title)}: {states.count(s)}." for s, title in ALIGNED.items() if s in states)
        job.info(" ".join([tr("Reference: {name}.").format(name=names), *counts]))
    for outcome in outcomes if ties else ():
        job.progress(0, 0)
        ties.write(outcome.entry, *sheet_ties(placed, folder, outcome))
    if job.given("CALIBRATED"):
        try:
            fit = tie_calibration(placed, folder, outcomes)
        except SoldnerError as error:
            job.warn(str(error))  # the sheets are placed all the same
        else:
            job.info(system_parameters.calibration_text(fit.calibration))
            write_text(job, "CALIBRATED", lambda: format_system(fit.system))
