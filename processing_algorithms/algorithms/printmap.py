"""A view of a results folder to a print layout."""

from __future__ import annotations

import json
import uuid
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING

import numpy as np
from qgis.core import (
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingFeedback,
    QgsProcessingOutputNumber,
    QgsProcessingOutputString,
    QgsProcessingParameterExtent,
    QgsProcessingParameterFileDestination,
    QgsProcessingUtils,
    QgsProject,
)

from ...geodesy.messages import SoldnerError, mark, tr
from ..folder_run import publishing
from ..reports.print_layout import Print, add_layout, write_pdf
from ..run import parameters
from ..run.base import SoldnerAlgorithm
from ..run.crs_cache import crs_from, wkt_of
from ..run.job import Job

if TYPE_CHECKING:
    from ...scans.publishing.selection import PublishedScan, Selection
    from ...scans.publishing.web_mercator import CrsSteps

_PAPERS = ("A4", "A3")
#: With more scans in view their names could not be read, and their list would fill a booklet.
_MOST_NAMED = 300


class PrintMap(SoldnerAlgorithm):
    title = mark("Print a view of a collection")
    section = "scans"
    keywords = mark("print,layout,PDF,publish,scale bar,sources,citation,archive")
    manual = (
        mark("Makes a print layout with title, scale bar, sheet names and sources."),
        mark(
            "The layout is added to the project, where you can change and print it. It shows the "
            "scans as they are now, at a round scale, and no other layer. Earlier layouts stay."
        ),
        mark("Example: choose the workbench's results folder, and the map's view as the extent."),
    )
    _made: tuple[Print, dict] | None = None

    def define(self) -> list:
        return [
            *publishing.collection_inputs(),
            QgsProcessingParameterExtent("EXTENT", tr("Extent"), optional=True),
            parameters.choice("PAPER", tr("Paper"), _PAPERS),
            *map(parameters.advanced, publishing.status_inputs()),
            QgsProcessingParameterFileDestination(
                "OUTPUT", tr("Print as a PDF"), "PDF (*.pdf)", None, True, False
            ),
            QgsProcessingOutputString("LAYOUT", tr("Name of the layout")),
            QgsProcessingOutputNumber("PUBLISHED", tr("Number of scans published")),
        ]

    def compute(self, job: Job) -> None:
        from ...scans.files.writing import check_targets
        from ...scans.publishing.one_file.contents import check_replaceable
        from ...scans.publishing.one_file.exporting import check_not_among_scans
        from ...scans.publishing.selection import collection_in
        from ..folder_run.current_scans import current_scans

        results, pdf = Path(job.value("File", "INPUT")), job.value("FileOutput", "OUTPUT")
        collection = collection_in(results)
        if pdf:
            if Path(pdf).suffix.lower() != ".pdf":
                problem = tr("The file's name must end in one of these: {endings}.")
                raise SoldnerError(problem.format(endings=".pdf"))
            check_not_among_scans(Path(pdf), collection.scans, results)
            check_replaceable(Path(pdf))
            check_targets([Path(pdf)], [])
            job.results["OUTPUT"] = pdf
        selection = current_scans(job, results, job.flag("DOUBTFUL"), job.flag("LEFT_OUT"))
        self._made = _drawn(job, results, selection), job.results

    def postProcessAlgorithm(
        self, context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> dict:
        """Layouts and layers belong to the main thread, on which QGIS calls this."""
        made, self._made = self._made, None
        if made is None:
            return {}
        content, results = made
        project = QgsProject() if context.project() is None else context.project()
        layout = add_layout(project, content)
        try:
            if "OUTPUT" in results:
                write_pdf(layout, Path(results["OUTPUT"]))
        except SoldnerError as error:
            raise QgsProcessingException(str(error)) from None
        return {**results, "LAYOUT": layout.name()}


def _drawn(job: Job, results: Path, selection: Selection) -> Print:
    """The print gets a picture of its own, so a later run cannot part it from its sources."""
    from ...scans.files.writing import can_create
    from ...scans.frames.frame import lattice
    from ...scans.publishing.one_file import exporting, grids
    from ...scans.publishing.one_file.contents import Contents
    from ...scans.publishing.one_file.pyramids import Pyramid
    from ...scans.publishing.print_frames import frame_round

    def check(share: float) -> None:
        job.progress(0, 0)

    title, credit = (publishing.limited_text(job, name) for name in ("TITLE", "CREDIT"))
    steps = publishing.crs_steps(job, selection.crs)
    crs = _crs_in_metres(selection, steps)
    to_print, to_collection = publishing.crs_steps(job, selection.crs, crs)
    view = None
    if job.given("EXTENT"):
        view = grids.extent_of(
            publishing.extent_points(job, selection.crs, crs_from(selection.crs))
        )
    wanted = grids.area_of_scans(grids.scans_within(selection.scans, view, check), view, None)
    frame = frame_round(to_print(wanted.points), _PAPERS[job.choice("PAPER")])
    low, high = frame.corners
    extent = grids.extent_of(to_collection(low + lattice(9) * (high - low)))
    scans = grids.scans_within(selection.scans, extent, check)
    area = grids.area_of_scans(scans, extent, None)
    pyramid = Pyramid(
        scans, grids.Target(frame.grid(area.pixel_size), to_print, to_collection), check
    )
    folder = (
        results / "prints" if can_create(results / "prints") else QgsProcessingUtils.tempFolder()
    )
    picture = Path(folder, f"print-{uuid.uuid4().hex[:12]}.tif")
    texts = exporting.texts_for(scans, title, credit)
    contents = Contents(area, pyramid, texts, True, wkt_of(crs_from(crs)), steps)
    exporting.write_file(picture, contents, lambda share: job.progress(share, 1.01))
    job.results["PUBLISHED"] = len(scans)
    if len(scans) > _MOST_NAMED:
        job.warn(
            tr("The print has more than {most} scans, so it names only their archives.").format(
                most=_MOST_NAMED
            )
        )
        return Print(frame, crs, picture, None, texts.title, texts.credit, ())
    names = _write_names(picture.with_suffix(".geojson"), scans, steps)
    return Print(frame, crs, picture, names, texts.title, credit, exporting.citations(scans))


def _crs_in_metres(selection: Selection, steps: CrsSteps) -> str:
    """The collection's CRS if a scale holds in it, and else the UTM zone of the scans."""
    from ...scans.publishing.one_file.grids import units_a_metre

    scan = selection.scans[0]
    if (units_a_metre(scan) == 1).all():
        return selection.crs
    longitude, latitude = np.mean(steps.to_degrees(scan.footprint[0]), axis=0)
    return f"EPSG:{(32601 if latitude >= 0 else 32701) + int((longitude + 180) // 6) % 60}"


def _write_names(path: Path, scans: Sequence[PublishedScan], steps: CrsSteps) -> Path:
    from ...scans.files.writing import write_text
    from ...scans.publishing.polygons import area_of, polygons_of

    def feature(scan: PublishedScan) -> dict:
        polygons = polygons_of(area_of(map(steps.to_degrees, scan.footprint)), 0)
        rings = [[ring.tolist() for ring in polygon] for polygon in polygons]
        geometry = {"type": "MultiPolygon", "coordinates": rings}
        return {"type": "Feature", "properties": {"name": scan.label}, "geometry": geometry}

    write_text(path, json.dumps({"type": "FeatureCollection", "features": [*map(feature, scans)]}))
    return path
