"""A results folder to a website."""

from __future__ import annotations

from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

import numpy as np
from qgis.core import (
    QgsProcessingOutputHtml,
    QgsProcessingOutputNumber,
    QgsProcessingParameterExtent,
    QgsProcessingParameterFolderDestination,
    QgsProcessingParameterNumber,
)

from ...geodesy.messages import mark, tr
from ..folder_run import publishing
from ..run import parameters
from ..run.base import SoldnerAlgorithm
from ..run.crs_cache import crs_from
from ..run.job import Job
from ..run.leaflet_source import leaflet_files, leaflet_parameters

if TYPE_CHECKING:
    from ...scans.publishing.web_mercator import Bounds
    from ...scans.publishing.website import SiteOptions, Website


class PublishCollection(SoldnerAlgorithm):
    title = mark("Publish a collection as a website")
    section = "scans"
    keywords = mark("publish,website,web map,tiles,XYZ,Leaflet,IIIF,Allmaps,OpenIndexMaps,archive")
    manual = (
        mark(
            "Writes a website with the placed scans, which works from disk and on any web server."
        ),
        mark(
            "Visitors blend the old map with today's, choose a year, search for a sheet or a shelf "
            "mark, and click for the source. The page contacts no other host until they switch on "
            "today's map. The log says how large the website will be before it is written. A later "
            "run into the same folder writes only what has changed."
        ),
        mark(
            "For libraries there is an OpenIndexMaps index. Given the website's future address, "
            "each scan also gets an IIIF image service, a manifest and a georeference annotation."
        ),
        mark(
            "Example: choose the workbench's results folder and an empty folder, and then open "
            "index.html there."
        ),
    )

    def define(self) -> list:
        whole = QgsProcessingParameterNumber.Type.Integer
        zoom = QgsProcessingParameterNumber(
            "MAX_ZOOM", tr("Highest zoom"), whole, None, True, 0, 22
        )
        rare = [
            *publishing.status_inputs(),
            parameters.explained(
                parameters.text("BASEMAP_URL", tr("Address of today's map")),
                tr(
                    "XYZ tiles, or a WMS with LAYERS in its address that offers EPSG:3857. If "
                    "empty, OpenStreetMap is offered."
                ),
            ),
            parameters.text("BASEMAP_CREDIT", tr("Credit for today's map")),
            parameters.text("IMPRINT_URL", tr("Address of your legal notice")),
            parameters.choice("TILE_FORMAT", tr("Format of the tiles"), ["WebP", "PNG"]),
            parameters.flag("ESTIMATE_ONLY", tr("Only estimate the size")),
        ]
        return [
            *publishing.collection_inputs(),
            parameters.explained(
                parameters.text("BASE_URL", tr("Future address of the website (for IIIF)")),
                tr("With it, the whole scans are published too, with their margins."),
            ),
            QgsProcessingParameterExtent("EXTENT", tr("Extent"), optional=True),
            parameters.explained(
                zoom,
                tr(
                    "If empty, each scan keeps its detail: that is zoom 18 for a sheet at 300 dpi. "
                    "Each step down leaves a quarter of the size."
                ),
            ),
            *leaflet_parameters(),
            *map(parameters.advanced, rare),
            QgsProcessingParameterFolderDestination("OUTPUT", tr("Folder for the website")),
            QgsProcessingOutputHtml("PAGE", tr("Website")),
            QgsProcessingOutputNumber("PUBLISHED", tr("Number of scans published")),
            QgsProcessingOutputNumber("TILES", tr("Number of tiles")),
            QgsProcessingOutputNumber("NEW_TILES", tr("Number of new tiles")),
            QgsProcessingOutputNumber("BYTES", tr("Estimated size in bytes")),
        ]

    def compute(self, job: Job) -> None:
        from ...scans.publishing.selection import collection_in
        from ...scans.publishing.site_folder import PAGE
        from ...scans.publishing.website import Website, check_place
        from ..folder_run.current_scans import current_scans

        results, target = Path(job.value("File", "INPUT")), Path(job.value("FileOutput", "OUTPUT"))
        collection = collection_in(results)
        options = _options(job, collection.crs)
        check_place(target, results, collection.scans)
        leaflet = {} if job.flag("ESTIMATE_ONLY") else leaflet_files(job)
        asked = job.flag("DOUBTFUL"), job.flag("LEFT_OUT")
        selection = current_scans(job, results, *asked, needs_placements=bool(options.base_url))
        steps = publishing.crs_steps(job, selection.crs)
        site = Website(selection.scans, target, options, steps, lambda _: job.progress(0, 0))
        _log_plan(job, site, options)
        tiles, size, new_tiles, _ = site.size
        job.results.update(OUTPUT=str(target), PUBLISHED=len(site.scans))
        job.results.update(TILES=tiles, NEW_TILES=new_tiles, BYTES=size)
        if job.flag("ESTIMATE_ONLY"):
            return
        for warning in site.write(leaflet, lambda share: job.progress(share, 1.01)):
            job.warn(warning)
        job.results["PAGE"] = str(target / PAGE)
        done = tr("Open {path} to see the website. To publish it, upload its whole folder.")
        job.info(done.format(path=target / PAGE))


def _options(job: Job, crs: str) -> SiteOptions:
    from ...scans.publishing import addresses
    from ...scans.publishing.image_files import PNG, WEBP
    from ...scans.publishing.web_mercator import HIGHEST_ZOOM
    from ...scans.publishing.website import SiteOptions

    text = partial(publishing.limited_text, job)
    tile_format = (WEBP, PNG)[job.choice("TILE_FORMAT")]
    if not tile_format.is_available:
        job.warn(tr("This QGIS cannot write WebP, so the tiles are PNG, which is much larger."))
    basemap = text("BASEMAP_URL") or addresses.OPENSTREETMAP
    return SiteOptions(
        title=text("TITLE") or tr("Historical maps"),
        credit=text("CREDIT"),
        base_url=addresses.base_address(text("BASE_URL"), job.label("BASE_URL")),
        imprint_url=addresses.public_address(text("IMPRINT_URL"), job.label("IMPRINT_URL")),
        basemap=addresses.basemap_at(basemap, job.label("BASEMAP_URL")),
        basemap_credit=text("BASEMAP_CREDIT"),
        extent=_extent(job, crs) if job.given("EXTENT") else None,
        max_zoom=job.value("Int", "MAX_ZOOM") if job.given("MAX_ZOOM") else HIGHEST_ZOOM,
        tile_format=tile_format if tile_format.is_available else PNG,
    )


def _extent(job: Job, collection_crs: str) -> Bounds:
    from ...scans.publishing.web_mercator import HIGHEST_LATITUDE, Bounds, world_positions

    degrees = publishing.extent_points(job, collection_crs, crs_from("EPSG:4326"))
    limits = np.array([180, HIGHEST_LATITUDE])
    return Bounds.around(world_positions(degrees.clip(-limits, limits)))


def _log_plan(job: Job, site: Website, options: SiteOptions) -> None:
    from ...scans.publishing.addresses import image_service, is_public
    from ...scans.publishing.website import size_text
    from ..folder_run.current_scans import some

    scans = [each.scan for each in site.scans]
    if files := [scan.file for scan in scans if scan.url and not is_public(scan.url)]:
        problem = tr("These scans' links are no public web addresses, and are omitted: {files}")
        job.warn(problem.format(files=some(files)))
    if files := [scan.file for scan in scans if options.base_url and image_service(scan.url)]:
        job.info(
            tr(
                "These scans' annotations point to the IIIF service in their link, which must "
                "serve the same image in the same size ({count}): {files}"
            ).format(count=len(files), files=some(files))
        )
    job.info(
        tr(
            "The website will take about {size}. Scans: {scans}. Tiles up to zoom {zoom}: {tiles}, "
            "of which {new} have to be written."
        ).format(
            size=size_text(site.size.bytes),
            scans=len(scans),
            zoom=max(each.zoom for each in site.scans),
            tiles=site.size.tiles,
            new=site.size.new_tiles,
        )
    )
