"""Writing a website's tiles: only those that are missing or out of date, on all cores.

New tiles are gathered in a folder of their own, so that a cancelled run leaves the website as it
was, and the next run goes on where it stopped.
"""

from __future__ import annotations

import heapq
import zlib
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import islice
from pathlib import Path
from typing import NamedTuple

import numpy as np

from ..files.errors import Progress
from ..warping.overviews import halve
from ..worker_pool import WorkerPool, run_parallel
from .image_files import ImageFormat, decoded, encoded, write_whole
from .rendering import Renderer, covered, for_storing
from .tile_folders import TileFolder
from .tile_sets import Block, TileSet, blocks, lowest_rendered_zoom
from .web_mercator import TILE, CrsSteps, Tile

_SAMPLES = 48  # tiles that are packed to estimate the size of all
_BLOCKS_AT_ONCE = 256  # in the pool's queue, which so takes the same memory for any collection


class TileEstimate(NamedTuple):
    total: int
    missing: int  # of these, how many have to be written
    bytes_each: float


class TileWriter:
    """Call `estimate`, then `write`, and then `drop_outdated` before the new tiles are moved in."""

    def __init__(
        self, sets: Sequence[TileSet], kind: ImageFormat, steps: CrsSteps, site: Path, draft: Path
    ) -> None:
        """`site` is the folder of the website's tiles, and `draft` that of the new ones."""
        self._sets, self._kind, self._steps = sets, kind, steps
        contents = {
            each.name: {f"{scan.key}.{kind.suffix}": scan.bounds for scan in each.scans}
            for each in sets
        }
        self._site, self._draft = (
            TileFolder(each, kind.suffix, contents) for each in (site, draft)
        )
        scans = [scan for each in sets for scan in each.scans]
        self._zooms = range(max(scan.zoom for scan in scans), -1, -1)
        self._lowest_rendered = lowest_rendered_zoom(scans)

    def estimate(self, progress: Progress) -> TileEstimate:
        """Count the tiles, and pack a sample of them. Nothing is written."""
        count = missing = rendered = 0
        samples: list[tuple[int, Tile, str, Block]] = []
        for block in (block for zoom in self._zooms for block in blocks(self._sets, zoom)):
            progress(0)
            tiles = block.tiles()
            count, missing = count + len(tiles), missing + len(self._missing(block, tiles))
            if block.zoom >= self._lowest_rendered:
                rendered += len(tiles)
                drawn = ((zlib.crc32(repr(t).encode()), t, block.set_name, block) for t in tiles)
                samples = heapq.nsmallest(_SAMPLES, [*samples, *drawn])
        sizes: list[int] = []
        for _, tile, _, block in samples:
            progress(len(sizes) / len(samples))
            renderer = Renderer(block.scans, tile.bounds, self._steps.from_degrees)
            picture = for_storing(renderer.picture(tile.bounds, tile.zoom))
            sizes.append(len(encoded(picture, self._kind)))
        # The few tiles of the lowest zooms are mostly empty.
        return TileEstimate(count, missing, float(np.mean(sizes)) * rendered / count)

    def write(self, missing: int, progress: Progress) -> int:
        """Write the missing tiles into the draft, and return their number."""
        self._draft.drop_outdated()
        written = 0

        def finished(count: int) -> None:
            nonlocal written
            written += count

        for batch in self._batches():
            run_parallel(
                self._write_block, batch, lambda _: progress(written / (missing or 1)), finished
            )
        return written

    def drop_outdated(self) -> None:
        self._site.drop_outdated()

    def _batches(self) -> Iterator[list[Block]]:
        """A tile that is joined from others comes in a later batch than they do."""
        rendered = [zoom for zoom in self._zooms if zoom >= self._lowest_rendered]
        for zooms in rendered, *([zoom] for zoom in self._zooms[len(rendered) :]):
            tasks = (block for zoom in zooms for block in blocks(self._sets, zoom))
            while batch := list(islice(tasks, _BLOCKS_AT_ONCE)):
                yield batch

    def _missing(self, block: Block, tiles: list[Tile]) -> list[Tile]:
        for folder in self._site, self._draft:
            current = folder.current(block.set_name, tiles)
            tiles = [tile for tile in tiles if tile not in current]
        return tiles

    def _write_block(self, block: Block, pool: WorkerPool) -> int:
        missing = self._missing(block, block.tiles())
        if block.zoom >= self._lowest_rendered:
            pictures = self._rendered(block, missing, pool)
        else:
            pictures = ((tile, self._joined(block, tile)) for tile in missing)
        for tile, picture in pictures:
            pool.check()
            path = Path(self._draft.file(block.set_name, tile))
            write_whole(path, encoded(for_storing(picture), self._kind))
        return len(missing)

    def _rendered(
        self, block: Block, tiles: list[Tile], pool: WorkerPool
    ) -> Iterator[tuple[Tile, np.ndarray]]:
        """Four tiles are drawn at once, which is what the processor's cache holds."""

        def from_degrees(degrees: np.ndarray) -> np.ndarray:
            return pool.ask(lambda: self._steps.from_degrees(degrees))

        renderer = Renderer(block.scans, block.corner.bounds, from_degrees)
        fours = defaultdict(list)
        for tile in tiles:
            fours[Tile(tile.zoom - 1, tile.x // 2, tile.y // 2) if tile.zoom else tile].append(tile)
        for parent, children in fours.items():
            picture = renderer.picture(parent.bounds, block.zoom)
            for tile in children:
                yield tile, picture[_quarter(tile)]

    def _joined(self, block: Block, tile: Tile) -> np.ndarray:
        layers = np.zeros((4, 2 * TILE, 2 * TILE), np.uint8)
        for child in tile.below():
            if holder := block.holder(child):
                folder = self._draft if self._draft.current(holder, [child]) else self._site
                layers[_quarter(child)] = covered(decoded(Path(folder.file(holder, child))))
        return halve(layers)


def _quarter(tile: Tile) -> tuple[slice, slice, slice]:
    """A tile's part of the picture that it makes with its three siblings."""
    top, left = tile.y % 2 * TILE, tile.x % 2 * TILE
    return slice(None), slice(top, top + TILE), slice(left, left + TILE)
