"""A results folder to one file."""

from __future__ import annotations

from pathlib import Path

from qgis.core import (
    QgsProcessingOutputNumber,
    QgsProcessingParameterExtent,
    QgsProcessingParameterFileDestination,
)

from ...geodesy.messages import SoldnerError, figure, mark, tr
from ..folder_run import publishing
from ..rows.loaded_layers import reopen_layers
from ..run import parameters
from ..run.base import SoldnerAlgorithm
from ..run.crs_cache import crs_from, wkt_of
from ..run.job import Job

_FORMATS = (
    "Cloud Optimized GeoTIFF (*.tif *.tiff);;MBTiles (*.mbtiles);;GeoPackage (*.gpkg);;"
    "KMZ (*.kmz);;JPEG (*.jpg *.jpeg)"
)
_FINEST, _COARSEST = 0.001, 10_000.0  # metres a pixel


class ExportMosaic(SoldnerAlgorithm):
    title = mark("Export a collection as one file")
    section = "scans"
    keywords = mark("export,publish,mosaic,COG,GeoTIFF,MBTiles,GeoPackage,KMZ,Google Earth,JPEG")
    manual = (
        mark("Writes the mosaic of a collection into one file, with its credit and its sources."),
        mark(
            "The file's ending gives the format: a Cloud Optimized GeoTIFF or a GeoPackage for a "
            "GIS, MBTiles for a phone, KMZ for Google Earth, or a JPEG with a world file. All "
            "decisions of the workbench count. Only an earlier export is replaced."
        ),
        mark("Example: choose the workbench's results folder, and the file “parish.kmz”."),
    )

    def define(self) -> list:
        compressions = tr("Lossless"), tr("Small, with slight losses")
        return [
            *publishing.collection_inputs(),
            QgsProcessingParameterExtent("EXTENT", tr("Extent"), optional=True),
            parameters.number(
                "RESOLUTION", tr("Pixel size in metres (empty: as scanned)"), None, minValue=0.0
            ),
            parameters.choice("COMPRESSION", tr("Compression"), compressions),
            *map(parameters.advanced, publishing.status_inputs()),
            QgsProcessingParameterFileDestination("OUTPUT", tr("Mosaic"), _FORMATS),
            QgsProcessingOutputNumber("PUBLISHED", tr("Number of scans published")),
        ]

    def compute(self, job: Job) -> None:
        from ...scans.files.writing import check_targets
        from ...scans.publishing.one_file import exporting, grids
        from ...scans.publishing.one_file.contents import Contents
        from ...scans.publishing.selection import collection_in
        from ...scans.publishing.website import size_text
        from ..folder_run.current_scans import current_scans

        def check(share: float) -> None:
            job.progress(0, 0)

        results, path = Path(job.value("File", "INPUT")), Path(job.value("FileOutput", "OUTPUT"))
        collection, pixel_size = collection_in(results), _pixel_size(job)
        title, credit = (publishing.limited_text(job, name) for name in ("TITLE", "CREDIT"))
        exporting.check_file(path, collection.scans, results)
        check_targets([path], [])
        crs, extent = crs_from(collection.crs), None
        if job.given("EXTENT"):
            extent = grids.extent_of(publishing.extent_points(job, collection.crs, crs))
        selection = current_scans(job, results, job.flag("DOUBTFUL"), job.flag("LEFT_OUT"))
        scans = grids.scans_within(selection.scans, extent, check)
        area = grids.area_of_scans(scans, extent, pixel_size)
        steps = publishing.crs_steps(job, selection.crs)
        target = exporting.FORMATS[path.suffix.lower()].target(area, steps)
        pyramid = exporting.checked_pyramid(path, area, target, check)
        job.info(
            tr("Scans: {count}. Pixels: {columns} × {rows}.").format(
                count=len(scans), columns=target.grid.columns, rows=target.grid.rows
            )
        )
        texts, is_lossy = exporting.texts_for(scans, title, credit), job.choice("COMPRESSION") == 1
        if not texts.credit:
            job.warn(tr("The file has no credit. Give one, or describe the scans."))
        contents = Contents(area, pyramid, texts, is_lossy, wkt_of(crs), steps)
        exporting.write_file(path, contents, lambda share: job.progress(share, 1.01))
        reopen_layers(path)
        job.results.update(OUTPUT=str(path), PUBLISHED=len(scans))
        done = tr("{path} is written, and has {size}.")
        job.info(done.format(path=path, size=size_text(path.stat().st_size)))


def _pixel_size(job: Job) -> float | None:
    size = job.number("RESOLUTION") if job.given("RESOLUTION") else 0
    if size and not _FINEST <= size <= _COARSEST:
        raise SoldnerError(
            tr("The pixel size must be from {least} to {most} m.").format(
                least=figure(_FINEST), most=figure(_COARSEST)
            )
        )
    return size or None
