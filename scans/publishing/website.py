"""A website from published scans: its page, tiles, index and IIIF files."""

from __future__ import annotations

import html
import os
import string
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NamedTuple

from ...geodesy.messages import SoldnerError, tr
from ..files.errors import Progress, no_progress
from ..files.gdal_calls import guarded
from ..files.writing import unwritable
from ..store.decisions import DESCRIPTION
from .addresses import OPENSTREETMAP, Basemap, basemap_at, is_public
from .iiif import IiifWriter
from .iiif_images import BYTES_PER_PIXEL
from .image_files import WEBP, ImageFormat, write_whole
from .index_map import DECIMALS, index_feature
from .selection import PublishedScan
from .site_folder import ANNOTATIONS, IIIF, INDEX, PAGE, TILES, VIEWER, SiteFolder, write_json
from .tile_sets import MappedScan, mapped_scan, rough_tile_count, tile_sets
from .tiles import TileWriter
from .web_mercator import HIGHEST_ZOOM, Bounds, CrsSteps

#: All of Bavaria's 24,000 sheets at 300 dpi make about 17 million.
MOST_TILES = 25_000_000
_VIEWER_FILES = Path(__file__).with_name("viewer")
_FIXED_BYTES = 200_000  # of the page, the viewer and Leaflet
_PIXELS_A_TILE = 400_000  # IIIF images of so many pixels take as long to write as one tile


@dataclass(frozen=True)
class SiteOptions:
    """Addresses have passed the checks of `addresses`."""

    title: str
    credit: str = ""
    base_url: str = ""  # with it, the website has IIIF files
    imprint_url: str = ""
    basemap: Basemap = basemap_at(OPENSTREETMAP, "")  # noqa: RUF009
    basemap_credit: str = ""
    extent: Bounds | None = None
    max_zoom: int = HIGHEST_ZOOM
    tile_format: ImageFormat = WEBP


class SiteSize(NamedTuple):
    tiles: int
    bytes: int
    new_tiles: int
    new_bytes: int


class Website:
    """Making one checks what can be checked, and estimates its size. Only `write` writes."""

    def __init__(
        self,
        scans: Sequence[PublishedScan],
        path: Path,
        options: SiteOptions,
        steps: CrsSteps,
        progress: Progress = no_progress,
    ) -> None:
        self._options, self._steps = options, steps
        for_libraries = [ANNOTATIONS, IIIF] if options.base_url else []
        self._folder = folder = SiteFolder(path, [PAGE, INDEX, VIEWER, TILES, *for_libraries])
        self.scans = _mapped(scans, options, steps, progress)
        self._sets = tile_sets(self.scans)
        _check_count(rough_tile_count(self.scans))
        self._iiif = IiifWriter(self.scans, options.base_url, folder, progress)
        tile_folders = folder.path / TILES, folder.draft / TILES
        self._tiles = TileWriter(self._sets, options.tile_format, steps, *tile_folders)
        count, missing, bytes_each = self._tiles.estimate(progress)
        _check_count(count)
        total, new = (
            round(tiles * bytes_each + pixels * BYTES_PER_PIXEL + _FIXED_BYTES)
            for tiles, pixels in zip((count, missing), self._iiif.pixels)
        )
        self.size = SiteSize(count, total, missing, new)

    def write(self, leaflet: Mapping[str, bytes], progress: Progress = no_progress) -> list[str]:
        """Return the warnings. Until all is ready, an earlier website stays as it is."""
        folder, options = self._folder, self._options
        if self.size.new_bytes > (free := folder.free_bytes()):
            raise SoldnerError(
                tr(
                    "The website needs about {needed} more, but only {free} are free there. Choose "
                    "another place, a smaller extent or a lower zoom."
                ).format(needed=size_text(self.size.new_bytes), free=size_text(free))
            )
        folder.claim()
        work = self.size.new_tiles, self._iiif.pixels[1] / _PIXELS_A_TILE, len(self._iiif.scans) + 1

        def stage(number: int) -> Progress:
            return lambda share: progress((sum(work[:number]) + share * work[number]) / sum(work))

        with guarded(unwritable(folder.path)):
            self._tiles.write(self.size.new_tiles, stage(0))
        self._iiif.write_images(stage(1))
        warnings = self._iiif.write_documents(options.title, options.credit, self._steps, stage(2))
        self._write_index()
        self._write_viewer(leaflet)
        progress(1)
        with guarded(unwritable(folder.path)):
            self._tiles.drop_outdated()
            self._iiif.drop_outdated()
        folder.move_draft_in()
        return warnings

    def _links(self, mapped: MappedScan) -> dict[str, str]:
        return self._iiif.scans[mapped.id].links if self._iiif.scans else {}

    def _write_index(self) -> None:
        base_url = self._options.base_url
        features = (index_feature(each, base_url, self._links(each)) for each in self.scans)
        write_json(self._folder.draft / INDEX, {"type": "FeatureCollection", "features": features})

    def _write_viewer(self, leaflet: Mapping[str, bytes]) -> None:
        options, draft = self._options, self._folder.draft
        for name, data in leaflet.items():
            write_whole(draft / VIEWER / "leaflet" / Path(name).name, data)
        for path in (*_VIEWER_FILES.glob("*.js"), *_VIEWER_FILES.glob("*.css")):
            write_whole(draft / VIEWER / path.name, path.read_bytes())
        years = {scan: number for number, each in enumerate(self._sets) for scan in each.scans}
        content = {
            "credit": options.credit,
            "imprint": options.imprint_url,
            "basemap": {**options.basemap._asdict(), "credit": options.basemap_credit},
            "suffix": options.tile_format.suffix,
            "hasAnnotations": bool(options.base_url),
            "sets": [{"name": s.name, "year": s.year, "copy": s.copy} for s in self._sets],
            "scans": (self._described(each, years[each]) for each in self.scans),
        }
        # A script, because a page that is opened from disk may not fetch JSON.
        write_json(draft / VIEWER / "collection.js", content, "const COLLECTION = ", ";")
        page = string.Template((_VIEWER_FILES / PAGE).read_text(encoding="utf-8")).substitute(
            title=html.escape(options.title), basemap=html.escape(options.basemap.origin)
        )
        write_whole(draft / PAGE, page.encode("utf-8", "replace"))

    def _described(self, mapped: MappedScan, year_set: int) -> dict[str, Any]:
        scan = mapped.scan
        texts = {name: getattr(scan, name) for name in ("label", *DESCRIPTION)}
        texts.update(url=scan.url if is_public(scan.url) else "")
        texts.update(iiif=self._links(mapped).get("iiifUrl", ""))
        return {
            "id": mapped.id,
            **{name: text for name, text in texts.items() if text},
            **({} if scan.status == "good" else {"unconfirmed": True}),
            "shown": scan.shown,
            "set": year_set,
            "zoom": mapped.zoom,
            "bounds": mapped.bounds,
            "rings": [ring.round(DECIMALS).tolist() for each in mapped.polygons for ring in each],
        }


def check_place(site: Path, results: Path, scans: Path) -> None:
    """Refuse a folder whose upload would take the collection along, or one among the scans."""
    site, results, scans = (Path(os.path.realpath(each)) for each in (site, results, scans))
    holds_them = any(site in (each, *each.parents) for each in (results, scans))
    if holds_them or (scans in site.parents and results not in site.parents):
        raise SoldnerError(
            tr(
                "The website needs a folder of its own, which holds neither the results nor the "
                "scans and does not lie among the scans."
            )
        )


def size_text(count: float) -> str:
    """Bytes, for users."""
    if count < 1e9:
        return tr("{size:.1f} MB").format(size=count / 1e6)
    return tr("{size:.1f} GB").format(size=count / 1e9)


def _mapped(
    scans: Sequence[PublishedScan], options: SiteOptions, steps: CrsSteps, progress: Progress
) -> list[MappedScan]:
    found = []
    for scan in scans:
        progress(0)
        if mapped := mapped_scan(scan, steps, options.extent, options.max_zoom):
            found.append(mapped)
    if not found:
        raise SoldnerError(tr("No scan that is to be published lies within the extent."))
    return found


def _check_count(tiles: float) -> None:
    if tiles > MOST_TILES:
        raise SoldnerError(
            tr(
                "The website would have about {count:.0f} million tiles, and the limit is {most} "
                "million. Choose a smaller extent or a lower zoom: each step down leaves a quarter."
            ).format(count=tiles / 1e6, most=MOST_TILES // 10**6)
        )
