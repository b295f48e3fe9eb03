"""The mosaic of a folder's sheets: a VRT that draws as fast for thousands as for a hundred.

From afar it shows overviews of its own. From near it reads the sheets, which a large mosaic lists
in blocks, so that GDAL looks only at those in sight.
"""

from __future__ import annotations

import math
import os
import time
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from functools import lru_cache
from pathlib import Path

import numpy as np
from osgeo import gdal

from ...geodesy.messages import SoldnerError
from ..files.errors import Progress, no_progress
from ..files.gdal_calls import needed
from ..files.writing import remove, replacing, write_protected
from ..sheet_jobs import Placed
from ..warping.ground import PixelGrid
from .parts import Parts, file_state
from .tiles import Tile, joined, painted, tiles_under
from .vrts import Source, maskable, vrt_text

#: Pixels across a sheet in the first overview, roughly. Nearer than that, a screen shows fewer
#: sheets than the 100 files that GDAL keeps open.
_SHEET_PIXELS = 256
_LAST_OVERVIEW = 256  # pixels across the whole mosaic, at most
_MOST_SOURCES = 128  # in a VRT without blocks
#: Levels from the tiles up to the blocks: one holds about 8 by 8 sheets, or as many tiles.
_SHEET_BLOCK, _TILE_BLOCK = 2, 3
#: Seconds for which the overviews cannot be cancelled, so that a stopped run seldom loses them.
_GRACE = 3.0
_PAINTING_SHARE = 0.8  # of the time for all overviews


def write_mosaic(
    path: Path, sheets: Mapping[Path, Placed], wkt: str, progress: Progress = no_progress
) -> None:
    """Write the mosaic, and those of its parts that have changed. Without sheets, remove it.

    If the overviews are cancelled or fail, it is written without them, and the next call goes on.
    The file is read-only: once GDAL has taken a VRT's histogram, it writes the XML that it read
    back when it closes the file, and so would undo a run that another process made meanwhile.
    """
    parts = Parts(path)
    if not sheets:
        remove(path)
        parts.clear()
        return
    grids = [sheet.grid for sheet in sheets.values()]
    whole, level = _whole(grids), _first_level(grids)
    sources = _sheet_sources(sheets, path.parent)
    if len(sources) > _MOST_SOURCES:
        inner = [
            each._replace(name=f"../{each.name}") if each.is_relative else each for each in sources
        ]
        blocks = _in_blocks(inner, whole, level + _SHEET_BLOCK, parts)
        sources = [each._replace(name=f"{parts.folder.name}/{each.name}") for each in blocks]
    overview = ""
    try:
        first = _chained(list(_overviews(sheets, whole, level, parts, _patient(progress))), parts)
        overview = f"{parts.folder.name}/{first}"
    finally:
        write_protected(path, vrt_text(whole, sources, overview, wkt).encode("utf-8", "replace"))
        if overview:
            parts.tidy()
        parts.note()


def plain_vrt(sheets: Mapping[Path, Placed], wkt: str) -> str:
    """The text of a mosaic without overviews or files of its own, which GDAL opens as it is."""
    sources = [
        Source(str(maskable(file, each.grid, each.bands)), each.grid, each.bands, False)
        for file, each in sheets.items()
    ]
    return vrt_text(_whole([each.grid for each in sheets.values()]), sources, wkt=wkt)


@contextmanager
def kept_as_it_is(path: Path) -> Iterator[None]:
    """Undo what GDAL writes back into a VRT that it closes. Root ignores the read-only mark."""

    def content() -> bytes | None:
        return path.read_bytes() if path.suffix.lower() == ".vrt" and path.exists() else None

    before = content()
    yield
    if content() != before:
        if before is None:
            remove(path)
        else:
            write_protected(path, before)


def copy_to_geotiff(mosaic: Path, path: Path, progress: Progress) -> None:
    """Write a mosaic out as one file. GDAL cannot be left by an exception, so it is passed on."""
    stops: list[Exception] = []

    def report(share: float, message: str, data: object) -> int:
        try:
            progress(share)
        except Exception as stop:
            stops.append(stop)
        return int(not stops)

    options = ["COMPRESS=DEFLATE", "LEVEL=1", "PREDICTOR=YES", "BIGTIFF=IF_SAFER"]
    options.append("OVERVIEWS=IGNORE_EXISTING")  # the mosaic's own begin far out
    try:
        with replacing(path) as draft:
            needed(
                gdal.Translate(
                    str(draft), str(mosaic), format="COG", creationOptions=options, callback=report
                )
            )
    except SoldnerError:
        if stops:
            raise stops[0] from None
        raise


def _whole(grids: Sequence[PixelGrid]) -> PixelGrid:
    """Return the mosaic's grid, which has the resolution of the finest sheet.

    In a mosaic with blocks the pixel size is rounded down, so that a new sheet seldom changes it.
    """
    left, top, width, height, columns, rows = np.array([[*vars(g).values()] for g in grids]).T
    corners = np.array(
        [(left.min(), top.max()), ((left + columns * width).max(), (top - rows * height).min())]
    )
    pixel, has_blocks = np.array([width.min(), height.min()]), len(grids) > _MOST_SOURCES
    if has_blocks and (np.ptp(width) or np.ptp(height)):
        digit = 10 ** np.floor(np.log10(pixel) - 1)
        pixel = np.floor(pixel / digit) * digit
    return PixelGrid.around(corners, pixel, aligned=has_blocks)


def _first_level(grids: Sequence[PixelGrid]) -> int:
    """Return the level of the finest overview, which is always coarser than a typical sheet."""
    pixel, rows = np.median([(grid.pixel_height, grid.rows) for grid in grids], axis=0)
    return round(math.log2(pixel * max(rows / _SHEET_PIXELS, 2)))


def _sheet_sources(sheets: Mapping[Path, Placed], folder: Path) -> list[Source]:
    """A file below the mosaic's folder gets a relative name, so that the two can move together."""

    @lru_cache
    def way_to(home: str) -> tuple[str, bool]:
        target, start = Path(os.path.realpath(home)), Path(os.path.realpath(folder))
        if target == start:
            return "", True
        is_below = start in target.parents
        return f"{(target.relative_to(start) if is_below else target).as_posix()}/", is_below

    sources = []
    for file, sheet in sheets.items():
        home, name = os.path.split(maskable(file, sheet.grid, sheet.bands))
        way, is_relative = way_to(home)
        sources.append(Source(way + name, sheet.grid, sheet.bands, is_relative))
    return sources


def _in_blocks(
    sources: Sequence[Source], on: PixelGrid, level: int, parts: Parts
) -> Iterator[Source]:
    """Group the sources into one VRT for each tile of a level, with the pixel size of `on`."""
    members = defaultdict(list)
    for source in sources:
        for block in tiles_under(source.grid, level):
            members[block].append(source)
    pixel = np.array([on.pixel_width, on.pixel_height])
    for block, inside in sorted(members.items()):
        corners = block.grid.coordinates(np.array([(0, 0), (block.grid.columns, block.grid.rows)]))
        grid = PixelGrid.around(np.rint(corners / pixel) * pixel, pixel, aligned=False)
        yield Source(parts.vrt(vrt_text(grid, inside)), grid)


def _overviews(
    sheets: Mapping[Path, Placed], whole: PixelGrid, level: int, parts: Parts, progress: Progress
) -> Iterator[tuple[PixelGrid, list[Source]]]:
    """Yield the grid and the sources of each overview, from the finest to the coarsest."""
    under: dict[Tile, dict[Path, str]] = defaultdict(dict)
    for file, sheet in sheets.items():
        state = f"{file.name} {file_state(file)}"
        for tile in tiles_under(sheet.grid, level):
            under[tile][file] = state
    wanted = {tile: (str([*files.values()]), files) for tile, files in under.items()}
    tiles = parts.tiles(wanted, painted, lambda share: progress(_PAINTING_SHARE * share))
    while True:
        grid = _reduced(whole, level)
        sources = [Source(name, tile.grid) for tile, (name, _) in sorted(tiles.items())]
        if len(sources) > _MOST_SOURCES:
            sources = list(_in_blocks(sources, sources[0].grid, level + _TILE_BLOCK, parts))
        yield grid, sources
        if max(grid.columns, grid.rows) <= _LAST_OVERVIEW:
            return
        tiles, level = _coarser(tiles, parts, lambda _: progress(_PAINTING_SHARE)), level + 1


def _chained(overviews: Sequence[tuple[PixelGrid, list[Source]]], parts: Parts) -> str:
    """Write the overviews' VRTs, each naming the next coarser one. Return the finest's name."""
    name = ""
    for grid, sources in reversed(overviews):
        name = parts.vrt(vrt_text(grid, sources, name))
    return name


def _coarser(
    tiles: Mapping[Tile, tuple[str, str]], parts: Parts, progress: Progress
) -> dict[Tile, tuple[str, str]]:
    quarters = defaultdict(list)
    for tile in sorted(tiles):
        quarters[tile.above].append(tile)
    wanted = {
        above: (str([tiles[each] for each in four]), four) for above, four in quarters.items()
    }
    return parts.tiles(
        wanted, lambda _, four: joined({t: parts.folder / tiles[t][0] for t in four}), progress
    )


def _reduced(whole: PixelGrid, level: int) -> PixelGrid:
    """Return an overview's grid: the mosaic's extent, with about the pixel size of a level."""
    factor = 2.0**level / whole.pixel_height
    columns, rows = (max(round(count / factor), 1) for count in (whole.columns, whole.rows))
    width, height = whole.pixel_width * whole.columns, whole.pixel_height * whole.rows
    return PixelGrid(whole.left, whole.top, width / columns, height / rows, columns, rows)


def _patient(progress: Progress) -> Progress:
    due = time.monotonic() + _GRACE
    return lambda share: progress(share) if time.monotonic() > due else None
