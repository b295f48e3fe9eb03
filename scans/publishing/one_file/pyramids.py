"""A mosaic's pictures at all levels, drawn once from the GeoTIFFs and in little memory.

Only blocks that meet a scan are drawn. They are taken in Z order, so that a block of the next
level is complete, and is passed on, before another one of that level is begun.
"""

from __future__ import annotations

import threading
from collections import deque
from collections.abc import Generator, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from itertools import islice, product
from typing import NamedTuple

import numpy as np

from ....geodesy.messages import SoldnerError, tr
from ...files.errors import Progress
from ...frames.frame import UNIT_CORNERS
from ...warping.ground import GROUND_PLACES, Ground
from ...warping.overviews import halve
from ...worker_pool import count_cores
from ..rendering import Renderer, with_cover
from ..selection import PublishedScan
from ..tile_sets import MappedScan
from ..web_mercator import HIGHEST_ZOOM, Bounds
from .grids import Target

BLOCK = 512
_MARGIN = 2  # pixels round a scan's bounds, which may bend in the target's CRS
_SMALLEST = 0.5  # pixels; a smaller scan is not drawn


class Block(NamedTuple):
    """Its picture has covered layers, as rendering.py describes them."""

    level: int  # 0 is the finest, and each further one is half as fine
    x: int
    y: int
    layers: np.ndarray


class _GridRenderer(Renderer):
    """Draws the pixels of a grid, on which each scan lies by a cubic that is known beforehand."""

    def __init__(self, cubics: dict[MappedScan, Ground]) -> None:
        super().__init__((), Bounds(0, 0, 0, 0), np.asarray)
        self._cubics = cubics

    def drawn(self, scans: Sequence[MappedScan], bounds: Bounds) -> np.ndarray:
        self._scans = scans
        return with_cover(self.picture(bounds, HIGHEST_ZOOM))

    def _coordinates(self, scan: MappedScan, positions: np.ndarray) -> np.ndarray:
        cubic = self._cubics[scan]
        return cubic.coordinates((positions - scan.bounds[:2]) / cubic.side)


class Pyramid:
    """Make it on the run's own thread, which alone transforms coordinates."""

    def __init__(self, scans: Sequence[PublishedScan], target: Target, progress: Progress) -> None:
        self.grid = target.grid
        self._cubics: dict[MappedScan, Ground] = {}
        whole = Bounds(0, 0, self.grid.columns, self.grid.rows)
        for scan in scans:
            progress(0)
            corners = scan.grid.coordinates(UNIT_CORNERS * (scan.grid.columns, scan.grid.rows))
            positions = self.grid.positions(target.to_target(corners))
            bounds = Bounds.around(positions, _MARGIN)
            if bounds.meets(whole) and np.ptp(positions, axis=0).max() >= _SMALLEST:
                bounds = bounds.within(whole)
                span = max(bounds.right - bounds.left, bounds.bottom - bounds.top)
                points = self.grid.coordinates(GROUND_PLACES * span + bounds[:2])
                mapped = MappedScan(scan, "", [], bounds, HIGHEST_ZOOM, "")
                self._cubics[mapped] = Ground(target.to_collection(points), "", span)
        if not self._cubics:
            raise SoldnerError(tr("At this scale every scan would be smaller than a pixel."))

    @property
    def pixels(self) -> int:
        """Roughly how many of the finest level show a scan."""
        boxes = (each.bounds for each in self._cubics)
        covered = sum((right - left) * (bottom - top) for left, top, right, bottom in boxes)
        return min(covered, self.grid.columns * self.grid.rows)

    def halvings(self, side: int) -> int:
        """How often the grid must be halved to fit a square of this side."""
        return ((max(self.grid.columns, self.grid.rows) - 1) // side).bit_length()

    def blocks(
        self,
        levels: int,
        progress: Progress,
        size: tuple[int, int] = (BLOCK, BLOCK),
        offset: tuple[int, int] = (0, 0),
    ) -> Generator[Block, None, None]:
        """Those of levels 0 to `levels` that show something, each after the four that it joins.

        A block has `size` columns and rows, both even. The grid begins `offset` pixels after the
        corner of the first. Close the iterator when it is not used up.
        """
        begun: dict[int, Block] = {}

        def passed_on(block: Block) -> Iterator[Block]:
            yield block
            if (level := block.level + 1) <= levels:
                x, y = block.x // 2, block.y // 2
                if level in begun and begun[level][1:3] != (x, y):
                    yield from passed_on(begun.pop(level))
                if level not in begun:
                    begun[level] = Block(level, x, y, np.zeros_like(block.layers))
                left, top = block.x % 2 * size[0] // 2, block.y % 2 * size[1] // 2
                half = halve(block.layers)
                begun[level].layers[:, top : top + size[1] // 2, left : left + size[0] // 2] = half

        for block in self._finest(size, offset, progress):
            yield from passed_on(block)
        for level in range(1, levels + 1):
            if level in begun:
                yield from passed_on(begun.pop(level))

    def _finest(
        self, size: tuple[int, int], offset: tuple[int, int], progress: Progress
    ) -> Iterator[Block]:
        members: dict[tuple[int, int], list[MappedScan]] = {}
        for scan in self._cubics:
            progress(0)
            first, last = (np.reshape(scan.bounds, (2, 2)) - [[0], [1]] + offset) // size
            for x, y in product(range(first[0], last[0] + 1), range(first[1], last[1] + 1)):
                members.setdefault((x, y), []).append(scan)
        own = threading.local()

        def drawn(x: int, y: int) -> Block:
            if not hasattr(own, "renderer"):
                own.renderer = _GridRenderer(self._cubics)
            left, top = x * size[0] - offset[0], y * size[1] - offset[1]
            bounds = Bounds(left, top, left + size[0], top + size[1])
            return Block(0, x, y, own.renderer.drawn(members[x, y], bounds))

        with ThreadPoolExecutor(count_cores()) as pool:
            tasks = (pool.submit(drawn, *cell) for cell in sorted(members, key=_z_order))
            ahead = deque(islice(tasks, 2 * count_cores()))
            for number in range(len(members)):
                progress(number / len(members))
                block = ahead.popleft().result()
                ahead.extend(islice(tasks, 1))
                if block.layers[3].any():
                    yield block


def _z_order(cell: tuple[int, int]) -> int:
    """The bits of x and y in turn."""
    return int(f"{cell[0]:b}", 4) + 2 * int(f"{cell[1]:b}", 4)
