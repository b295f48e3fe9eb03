"""A placed raster, moved onto today's parcels or buildings."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING

import numpy as np
from qgis.core import QgsProcessingOutputNumber, QgsProcessingOutputString

from ...geodesy.geodesics.crosscheck import separation
from ...geodesy.messages import SoldnerError, mark, tr
from ..layers import tie_points
from ..placing.crs import Globe, require_on_earth
from ..placing.references import References
from ..placing.transforms import Crs
from ..rows import geometry, result_loading
from ..rows.outputs import Output, Wkb
from ..run import alignment_parameters, parameters, scan_parameters
from ..run.base import SoldnerAlgorithm
from ..run.crs_cache import crs_from, whole, wkt_of
from ..run.job import Job

if TYPE_CHECKING:
    from ...scans.alignment.rasters import PlacedRaster
    from ...scans.alignment.results import Alignment


class AlignSheet(SoldnerAlgorithm):
    title = mark("Align a sheet to today's parcels")
    section = "scans"
    keywords = mark("align,match,register,parcels,buildings,tie points,georeference,raster")
    manual = (
        mark("Moves a roughly placed old map onto today's parcels or buildings, without a click."),
        mark(
            "The lines of the map are compared with those of the reference. The sheet gets the "
            "simplest correction that the tie points support, and follows local distortion where "
            "they are dense. Parcels work best, and buildings do in towns. Road axes do not."
        ),
        mark(
            "The references may be vectors, raster files or web maps (WMS, WMTS, XYZ), in any CRS. "
            "What a web map sends is kept, so that a second run needs no network."
        ),
        mark(
            "The status is “good”, “doubtful” (moved, but look at it) or “none” (left where it "
            "was). The log gives the reason."
        ),
        mark("Example: a sheet that lies 20 m off, and the parcels of its commune."),
    )

    def define(self) -> list:
        raster = scan_parameters.ScanParameter()
        raster.setDescription(tr("Placed sheet"))
        return [
            raster,
            alignment_parameters.references(),
            parameters.advanced(alignment_parameters.reference()),
            alignment_parameters.radius(),
            scan_parameters.RasterDestination("OUTPUT", tr("Aligned sheet"), ["tif", "tiff"]),
            parameters.sink("TIE_POINTS", tr("Tie points"), parameters.POINTS),
            QgsProcessingOutputString("STATUS", tr("Status")),
            QgsProcessingOutputString("DOUBTS", tr("Doubts")),
            QgsProcessingOutputString("MODEL", tr("Kind of correction")),
            QgsProcessingOutputNumber("MOVED", tr("Moved by (m)")),
            QgsProcessingOutputNumber("RMS", tr("Root mean square of the residuals (m)")),
            QgsProcessingOutputNumber("ERROR", tr("Likely error (m)")),
        ]

    def compute(self, job: Job) -> None:
        from ...scans.alignment.matching import Matcher, margin_for
        from ...scans.alignment.moved_rasters import write_corrected
        from ...scans.alignment.rasters import read_line_work
        from ...scans.files.names import readable
        from ...scans.files.writing import check_targets
        from ...scans.worker_pool import count_cores

        radius = alignment_parameters.chosen_radius(job)
        raster, crs = _chosen_raster(job)
        output = Path(job.value("OutputLayer", "OUTPUT"))
        if output.suffix.lower() not in (".tif", ".tiff"):
            raise SoldnerError(tr("The result is a GeoTIFF, so its name must end in .tif."))
        check_targets([output], map(Path, raster.files))
        references = References.for_job(job, crs)
        if not references:
            raise SoldnerError(
                tr("Choose at least one layer in {parameter}.").format(
                    parameter=job.label("REFERENCES")
                )
            )
        sheet, size = read_line_work(raster, _size_in_metres(job, raster, crs))
        job.progress(0.15, 1)
        surroundings = raster.coordinates, size, margin_for(radius, size)
        references.announce([surroundings])
        lines = references.lines(*surroundings)
        matcher = Matcher(sheet, radius, size)
        found = matcher.align(lines, lambda share: job.progress(0.2 + 0.3 * share, 1))
        _tell(job, found)
        _write_ties(job, raster, crs, found)
        written = raster, found.correction, wkt_of(crs), output, count_cores()
        write_corrected(*written, lambda done: job.progress(1 + done, 2))
        job.results.update(
            OUTPUT=str(output),
            STATUS=found.status,
            DOUBTS=" ".join(found.reasons),
            MODEL=found.correction.kind if found.correction else "",
            MOVED=found.correction.distance if found.correction else 0.0,
            RMS=found.rms,
            ERROR=found.error,
        )
        source = Path(readable(raster.source))
        result_loading.present_raster(
            job, "OUTPUT", tr("{name}, aligned").format(name=source.stem), source
        )


def _chosen_raster(job: Job) -> tuple[PlacedRaster, Crs]:
    """A layer's CRS counts before that of its file. A file is not loaded if it states one."""
    from ...scans.alignment.rasters import open_placed
    from ...scans.files.names import existing_file, readable

    given = job.parameters.get("INPUT")
    if isinstance(given, (str, Path)) and (file := existing_file(str(given))):
        raster = open_placed(str(file))
        if raster.wkt:
            crs = crs_from(f"WKT:{raster.wkt}")
            require_on_earth(crs, job.label("INPUT"))
            return raster, crs
        if str(file) != readable(file):  # QGIS cannot load it
            require_on_earth(Crs(), job.label("INPUT"))
    layer = job.value("RasterLayer", "INPUT")
    if layer is None or layer.providerType() != "gdal":
        raise SoldnerError(
            tr("The sheet must be a raster file. Save a web map as a GeoTIFF first.")
        )
    raster = open_placed(layer.source())
    require_on_earth(layer.crs(), job.label("INPUT"))
    return raster, whole(layer.crs())


def _size_in_metres(job: Job, raster: PlacedRaster, crs: Crs) -> complex:
    """The width, plus i times the height."""
    globe = Globe(job, crs)
    middles = raster.coordinates(np.array([(0, 0.5), (0.5, 0), (1, 0.5), (0.5, 1)]))
    latitude, longitude = globe.to_geographic(*middles.T)
    ends = latitude[:2], longitude[:2], latitude[2:], longitude[2:]
    sides = np.asarray(separation(globe.ellipsoid, *ends))
    if not np.isfinite(sides).all():
        raise SoldnerError(tr("The raster lies outside its CRS. Check the CRS."))
    return complex(*sides)


def _tell(job: Job, found: Alignment) -> None:
    if found.correction:
        job.info(found.summary)
    else:
        job.warn(tr("No match: the sheet stays where it was."))
    for reason in found.reasons:
        job.warn(reason)


def _write_ties(job: Job, raster: PlacedRaster, crs: Crs, found: Alignment) -> None:
    look = {"wkb": Wkb.Point, "crs": crs, "style": tie_points.style, "with_problem": False}
    output = Output(job, "TIE_POINTS", tie_points.FIELDS, **look)
    if found.correction:
        moved = np.linalg.norm((found.targets - found.places) * found.correction.size, axis=1)
        output.write_new(
            [*raster.coordinates(found.places).T, moved, found.residuals],
            geometry.points(*raster.coordinates(found.targets).T),
        )
