"""Which tiles a website has, and which scans each of them shows.

The main set shows the mosaic. Each year has a set too, which holds only the tiles that differ from
the main set's. viewer/tiles.js finds a tile by the same rules.
"""

from __future__ import annotations

import math
import re
import unicodedata
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

import numpy as np

from ...geodesy.messages import SoldnerError, quote, tr
from ..store.keys import digest, tag_of
from .polygons import area_of, box, polygons_of
from .selection import PublishedScan
from .web_mercator import (
    HIGHEST_LATITUDE,
    HIGHEST_ZOOM,
    TILE,
    WORLD,
    Bounds,
    CrsSteps,
    Tile,
    pixel_metres,
    world_positions,
)

MAIN_SET = "all"
#: A block of 8 by 8 tiles is one task, so that a GeoTIFF is opened and unpacked seldom.
_BLOCK_LEVELS = 3
#: A tile's pixel may be so much larger than the scan's. The next zoom takes four times the space.
_COARSER = 1.2
_MARGIN = 1.5  # pixels of the scan; its mask reaches 0.75 past the footprint
#: Pixels. Where the usual scan is narrower, a tile is made of the four below it, not of the scans.
_NARROWEST_SCAN = 256
_SIMPLIFIED = 1e-6  # degrees, about 0.1 m, by which a published footprint may be off
_RENDERING = 1  # raise it when the same scans would give other tiles


@dataclass(frozen=True, eq=False)
class MappedScan:
    """A published scan on the web map."""

    scan: PublishedScan
    id: str  # for addresses; it stays the same from one publication to the next
    #: The footprint's polygons as longitude and latitude, in the form of GeoJSON.
    polygons: list[list[np.ndarray]]
    bounds: Bounds  # of what the tiles show of it
    zoom: int  # the highest that it needs
    key: str  # a digest of all that its share in a tile depends on


@dataclass(frozen=True, eq=False)
class TileSet:
    name: str  # of its folder
    scans: tuple[MappedScan, ...]  # in drawing order
    year: str = ""
    copy: int = 1  # counts on where a sheet has several editions of one year


class Block(NamedTuple):
    """Neighbouring tiles of one set and zoom, with the scans that meet any of them."""

    set_name: str
    zoom: int
    corner: Tile  # the tile of a lower zoom that covers the block
    scans: Sequence[MappedScan]
    main_scans: Sequence[MappedScan]

    def tiles(self) -> list[Tile]:
        """Those that this block's set holds."""
        tiles = self.corner.below(self.zoom - self.corner.zoom)
        return [tile for tile in tiles if self.holder(tile) == self.set_name]

    def holder(self, tile: Tile) -> str | None:
        """The set whose file shows this set's scans in a tile; None if there is no such file."""
        own = scans_in(self.scans, tile.bounds)
        if not any(scan.zoom >= tile.zoom for scan in own):
            return None
        is_shared = self.set_name == MAIN_SET or own == scans_in(self.main_scans, tile.bounds)
        return MAIN_SET if is_shared else self.set_name


def scans_in(scans: Iterable[MappedScan], bounds: Bounds) -> list[MappedScan]:
    return [scan for scan in scans if scan.bounds.meets(bounds)]


def mapped_scan(
    scan: PublishedScan, steps: CrsSteps, extent: Bounds | None, max_zoom: int = HIGHEST_ZOOM
) -> MappedScan | None:
    """None for a scan outside the extent."""
    rings = tuple(steps.to_degrees(ring) for ring in scan.footprint)
    degrees = np.vstack(rings)
    if not (abs(degrees[:, 1]) < HIGHEST_LATITUDE).all() or np.ptp(degrees[:, 0]) > 180:
        problem = tr("{file} lies where a web map cannot show it. Check it, or leave it out.")
        raise SoldnerError(problem.format(file=quote(scan.file)))
    latitude = float(degrees[:, 1].mean())
    needed = math.ceil(math.log2(pixel_metres(0, latitude) / (_COARSER * scan.pixel_size)))
    margin = _MARGIN * scan.pixel_size / pixel_metres(HIGHEST_ZOOM, latitude)
    bounds = Bounds.around(world_positions(degrees), margin)
    if extent and not (
        bounds.meets(extent) and area_of(map(world_positions, rings)).Intersects(box(*extent))
    ):
        return None
    shown, zoom = bounds.within(extent or bounds), max(0, min(needed, max_zoom))
    key = digest(_RENDERING, file_stamp(scan.geotiff), scan.file, scan.order, *bounds, *shown, zoom)
    name = f"{_slug(scan.label) if scan.kind == 'sheet' else 'plan'}-{tag_of(scan.file)}"
    polygons = polygons_of(area_of(rings), _SIMPLIFIED)
    return MappedScan(scan, name, polygons, shown, zoom, key)


def tile_sets(scans: Sequence[MappedScan]) -> list[TileSet]:
    """The main set, and then the years in their order if there is a choice."""
    main = TileSet(MAIN_SET, tuple(each for each in scans if each.scan.shown))
    editions: Counter[tuple[str, str]] = Counter()
    years: dict[tuple[str, int], list[MappedScan]] = defaultdict(list)
    for each in reversed(scans):
        scan = each.scan
        edition = scan.year, scan.label if scan.kind == "sheet" else scan.file
        editions[edition] += 1
        years[scan.year, editions[edition]].append(each)
    sets = [
        TileSet(
            f"{_slug(year) or 'undated'}-{digest(year, copy)[:6]}", tuple(own[::-1]), year, copy
        )
        for (year, copy), own in years.items()
    ]
    return [main, *sorted(sets, key=_chronology)] if len(sets) > 1 else [main]


def blocks(sets: Sequence[TileSet], zoom: int) -> Iterator[Block]:
    """The blocks of one zoom, of which the main set's come first."""
    level = max(zoom - _BLOCK_LEVELS, 0)
    main = _by_corner(sets[0].scans, level, _corners(sets, level, zoom))
    for each in sets:
        corners = _corners([each], level, zoom)
        for corner, scans in _by_corner(each.scans, level, corners).items():
            yield Block(each.name, zoom, corner, scans, main.get(corner, ()))


def lowest_rendered_zoom(scans: Sequence[MappedScan]) -> int:
    """From this zoom up, tiles are rendered from the GeoTIFFs. Every scan has tiles at it."""
    width = float(np.median([each.bounds.right - each.bounds.left for each in scans]))
    wide_enough = math.ceil(math.log2(_NARROWEST_SCAN / TILE * WORLD / width))
    return max(0, min(wide_enough, *(each.zoom for each in scans)))


def rough_tile_count(scans: Iterable[MappedScan]) -> float:
    """By the scans' areas, in a moment however many tiles there are."""
    sides = ((np.subtract(each.bounds[2:], each.bounds[:2]), WORLD >> each.zoom) for each in scans)
    return 4 / 3 * sum(float(np.prod(size / side)) for size, side in sides)


def file_stamp(path: Path) -> tuple[int, int]:
    """Changes when the file is written again."""
    try:
        status = path.stat()
    except OSError:
        raise SoldnerError(tr("{path} cannot be read.").format(path=path)) from None
    return status.st_size, status.st_mtime_ns


def _corners(sets: Iterable[TileSet], level: int, zoom: int) -> set[Tile]:
    """The tiles of a level that meet a scan which needs the zoom."""
    cells = (
        scan.bounds.cells(WORLD >> level) for s in sets for scan in s.scans if scan.zoom >= zoom
    )
    return {Tile(level, x, y) for columns, rows in cells for x in columns for y in rows}


def _by_corner(
    scans: Iterable[MappedScan], level: int, corners: set[Tile]
) -> dict[Tile, list[MappedScan]]:
    found = defaultdict(list)
    for scan in scans:
        columns, rows = scan.bounds.cells(WORLD >> level)
        if len(columns) * len(rows) > len(corners):  # a sheet at the zoom of a small, fine plan
            met = [each for each in corners if each.x in columns and each.y in rows]
        else:
            met = [each for x in columns for y in rows if (each := Tile(level, x, y)) in corners]
        for corner in met:
            found[corner].append(scan)
    return found


def _chronology(tile_set: TileSet) -> tuple[float, str, int]:
    number = re.search("[0-9]{4}", tile_set.year)
    return int(number[0]) if number else math.inf, tile_set.year, tile_set.copy


def _slug(text: str) -> str:
    """Letters and digits that every file system and host takes alike."""
    plain = unicodedata.normalize("NFKD", text).encode("ascii", "ignore").decode().lower()
    return "-".join(re.findall("[a-z0-9]+", plain))[:24].strip("-")
