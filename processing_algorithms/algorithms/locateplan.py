"""A plan without a frame or a name, found in an area and put on the map."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING

from qgis.core import (
    QgsGeometry,
    QgsProcessingOutputNumber,
    QgsProcessingOutputString,
    QgsProcessingParameterExtent,
)

from ...geodesy.arrays import Array
from ...geodesy.messages import SoldnerError, mark, tr
from ..layers.located_plan import PlanLayers
from ..placing.crs import require_on_earth
from ..placing.references import References
from ..placing.search_regions import region_of, region_of_layer
from ..placing.transforms import Crs
from ..rows.result_loading import present_raster
from ..run import alignment_parameters, parameters, plan_parameters, scan_parameters
from ..run.base import SoldnerAlgorithm
from ..run.crs_cache import whole
from ..run.job import Job

if TYPE_CHECKING:
    from ...scans.files.errors import Progress
    from ...scans.files.reading import Scan
    from ...scans.locating.regions import Region
    from ...scans.locating.results import Location
    from ...scans.warping.placement import Placement


class LocatePlan(SoldnerAlgorithm):
    title = mark("Locate a plan")
    section = "scans"
    keywords = mark("locate,find,search,plan,village,town,island map,georeference,rotation,scan")
    manual = (
        mark("Finds where a scanned plan lies in an area, at any angle, and puts it on the map."),
        mark(
            "The plan needs neither a frame nor a name. Its lines are sought in the references, "
            "and it is then aligned as a sheet is. Parcels work best; buildings do in towns, and "
            "land use with roads in the country. The area may have up to 2500 km², and a smaller "
            "one is quicker."
        ),
        mark(
            "The status is “good” if one place clearly wins and the alignment confirms it. A "
            "“doubtful” plan is placed, but look at it. With “none” there is no raster, and the "
            "candidates show the places that fit best."
        ),
        mark(
            "Example: a village plan at 1:2500, today's parcels, and the municipality's boundary."
        ),
    )

    def define(self) -> list:
        scan = scan_parameters.ScanParameter()
        scan.setDescription(tr("Scanned plan"))
        return [
            scan,
            alignment_parameters.references(optional=False),
            parameters.layer("AREA", tr("Area to search"), parameters.POLYGONS, optional=True),
            QgsProcessingParameterExtent("EXTENT", tr("Or: extent to search"), optional=True),
            *plan_parameters.scale(),
            parameters.flag("CLIP", tr("Cut off the margins"), True),
            parameters.target_crs(),
            scan_parameters.RasterDestination("OUTPUT", tr("Located plan"), ["tif", "tiff"]),
            parameters.sink("OUTLINE", tr("Outline"), parameters.POLYGONS),
            parameters.sink("TIE_POINTS", tr("Tie points"), parameters.POINTS, by_default=False),
            parameters.sink("CANDIDATES", tr("Candidates"), parameters.POLYGONS),
            QgsProcessingOutputString("STATUS", tr("Status")),
            QgsProcessingOutputString("DOUBTS", tr("Doubts")),
            QgsProcessingOutputNumber("ERROR", tr("Likely error (m)")),
        ]

    def compute(self, job: Job) -> None:
        from ...scans.alignment.results import GOOD
        from ...scans.files.names import readable
        from ...scans.files.reading import read_scan
        from ...scans.files.writing import check_targets
        from ...scans.sheet_jobs import count_cores
        from ...scans.warping.geotiff import write_geotiff
        from ...scans.warping.plan_placements import placement_through
        from ...scans.warping.warp import Warp

        path, crs = scan_parameters.chosen_scan(job), whole(job.value("Crs", "TARGET_CRS"))
        require_on_earth(crs, job.label("TARGET_CRS"))
        output = Path(job.value("OutputLayer", "OUTPUT"))
        if output.suffix.lower() not in (".tif", ".tiff"):
            raise SoldnerError(tr("The result is a GeoTIFF, so its name must end in .tif."))
        check_targets([output], [path])
        sizes, region = plan_parameters.chosen_pixel_sizes(job, path), _chosen_region(job, crs)
        references = References.for_job(job, crs)
        if not references:
            problem = tr("Choose at least one layer in {parameter}.")
            raise SoldnerError(problem.format(parameter=job.label("REFERENCES")))
        scan = read_scan(path, _step(job, 0, 3))
        found = _located(job, scan, sizes, region, references)
        _tell(job, scan, found)
        job.results.update(STATUS=found.status, DOUBTS=" ".join(found.doubts), ERROR=found.error)

        def placement(pairs: Array) -> Placement:
            job.progress(90, 100)
            given = scan.size, pairs[:, :2], pairs[:, 2:], found.wkt, found.outline
            return placement_through(*given).placement

        layers = PlanLayers(job, crs)
        # The other places of a good plan fit only by chance, and would clutter the map.
        shown = found.candidates[: 1 if found.status == GOOD else None]
        layers.write_candidates(shown, [placement(each.pairs) for each in shown])
        if not len(found.pairs):
            _load_no_raster(job, output)
            return
        warp = Warp(scan, placement(found.pairs), job.flag("CLIP"))
        layers.write_plan(readable(path.name), found, warp.placement)
        write_geotiff(output, warp, False, count_cores(), _step(job, 90, 100))
        job.results["OUTPUT"] = str(output)
        present_raster(job, "OUTPUT", readable(path.stem), path)


def _step(job: Job, first: float, last: float) -> Progress:
    """The progress of a step that runs from one percentage to another."""
    return lambda share: job.progress(first + share * (last - first), 100)


def _chosen_region(job: Job, crs: Crs) -> Region:
    if job.given("AREA") == job.given("EXTENT"):
        raise SoldnerError(
            tr("Say where to search: give either {area} or {extent}.").format(
                area=job.label("AREA"), extent=job.label("EXTENT")
            )
        )
    if job.given("AREA"):
        return region_of_layer(job, job.source("AREA"), crs)
    own = job.value("ExtentCrs", "EXTENT")
    box = QgsGeometry.fromRect(job.value("Extent", "EXTENT")).densifyByCount(8)
    return region_of(job, [box], whole(own) if own.isValid() else crs, crs)


def _located(
    job: Job, scan: Scan, sizes: list[float], region: Region, references: References
) -> Location:
    from ...scans.locating.areas import SearchArea
    from ...scans.locating.locating import locate
    from ...scans.locating.plans import plans_of
    from ...scans.outline_proposal import propose_outline

    job.progress(3, 100)
    proposal = propose_outline(scan, _step(job, 3, 4))
    plans = plans_of(scan.grey, sizes, (), proposal, _step(job, 4, 6))
    reading = tr("Reading the references in {area:.1f} km².")
    job.feedback.setProgressText(reading.format(area=region.square_kilometres))
    area = SearchArea(region, references.lines, _step(job, 6, 30), references.announce)
    job.cleanup.callback(area.close)
    job.feedback.setProgressText(tr("Searching at every angle."))
    return locate(plans, area, references.lines, _step(job, 30, 90))


def _tell(job: Job, scan: Scan, found: Location) -> None:
    text = tr("Candidate {rank}: score {score:.1f}, turned by {angle:.1f}°, {pixel:.3f} m a pixel.")
    notes = [
        text.format(rank=rank, score=each.score, angle=each.angle, pixel=each.pixel_size)
        for rank, each in enumerate(found.candidates, 1)
    ]
    notes += filter(None, [found.summary])
    failure = () if len(found.pairs) else (tr("The plan was not located, so there is no raster."),)
    scan_parameters.tell(job, (*scan.notes, *notes), failure + found.doubts)


def _load_no_raster(job: Job, output: Path) -> None:
    """QGIS would report a missing file as a fault, or load an earlier run's."""
    layers = job.context.layersToLoadOnCompletion()
    job.context.setLayersToLoadOnCompletion(
        {name: details for name, details in layers.items() if Path(name) != output}
    )
    job.results["OUTPUT"] = None
    if output.exists():
        job.warn(tr("{file} is from an earlier run, and stays as it is.").format(file=output.name))
