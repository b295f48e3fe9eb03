"""What a plan is compared with: the collection's references, and its placed sheets and plans."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial
from typing import NamedTuple

import numpy as np

from ...geodesy.messages import tr
from ..alignment.reference_files import RasterFile
from ..alignment.reference_lines import ReferenceLines
from ..alignment.reference_pictures import canvas_round
from ..alignment.results import as_places
from ..locating.areas import Located, ReadLines
from ..mosaic.mosaics import plain_vrt
from ..store.keys import digest
from ..store.outcomes import Outcome
from ..warping.ground import PixelGrid
from .editions import shown_sheets
from .stages import Pixels, Run, Work


class Source(NamedTuple):
    """Lines in which a worker may seek a plan."""

    key: str
    read: ReadLines
    announce: Callable[[list], None] = lambda rectangles: None


def sources_for(run: Run, work: Work, pixels: Pixels, box: np.ndarray) -> list[Source]:
    """The references first. They are not mixed with the sheets, which may lie beside them."""
    sources, ask = [], pixels.pool.ask
    if run.collection.references:

        def read(located: Located, size: complex, margin: float, pixel: float) -> ReferenceLines:
            return ask(partial(run.services.read_lines, located, size, margin, pixel))

        def announce(rectangles: list) -> None:
            ask(partial(run.services.announce_lines, rectangles))

        sources.append(Source(run.collection.references_key, read, announce))
    others = (each for each in run.on_the_map if each.entry.name != work.entry.name)
    if near := _reaching([*others], box):
        sources.append(placed_source(run, near, pixels))
    return sources


def placed_source(run: Run, outcomes: Sequence[Outcome], pixels: Pixels) -> Source:
    """The GeoTIFFs of placed scans, as one picture."""

    def read(located: Located, size: complex, margin: float, pixel: float) -> ReferenceLines:
        canvas = canvas_round(size, margin, pixel)
        coordinates = located(as_places(canvas.nodes, size))
        box = np.array([coordinates.min(axis=0), coordinates.max(axis=0)])
        if not (sheets := shown_sheets(_reaching(outcomes, box))):
            return ReferenceLines()
        file = RasterFile(plain_vrt(sheets, run.services.wkt), tr("The mosaic cannot be read."))
        picture = file.picture(canvas, coordinates, pixels.pool.check)
        return ReferenceLines(pictures=(picture,) if picture else ())

    grids = (each.placed.grid for each in outcomes if each.placed)
    return Source(digest([(each.subject, grid) for each, grid in zip(outcomes, grids)]), read)


def _reaching(outcomes: Sequence[Outcome], box: np.ndarray) -> list[Outcome]:
    def reaches(grid: PixelGrid) -> bool:
        (left, bottom), (right, top) = box.tolist()
        is_beside = grid.left > right or grid.left + grid.columns * grid.pixel_width < left
        return not (
            is_beside or grid.top < bottom or grid.top - grid.rows * grid.pixel_height > top
        )

    return [each for each in outcomes if each.placed and reaches(each.placed.grid)]
