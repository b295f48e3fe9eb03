"""Fitting a view of the map onto a page at a round scale."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from ..warping.ground import PixelGrid

#: Millimetres: the short and the long side of each paper.
PAPERS = {"A4": (210.0, 297.0), "A3": (297.0, 420.0)}
#: Millimetres at the sides of the map, above it for the title, and below it for the sources.
MARGIN, HEAD, FOOT = 12.0, 24.0, 48.0
_ROUND_SCALES = (1, 1.25, 1.5, 2, 2.5, 3, 4, 5, 6, 7.5, 10)
_LARGEST_SCALE = 100
_PRINTED_PIXEL = 0.0254 / 300  # metres on the paper


class PrintFrame(NamedTuple):
    """Coordinates are metres in the print's CRS, and sizes are millimetres on the paper."""

    page: tuple[float, float]  # width and height
    scale: int
    centre: tuple[float, float]

    @property
    def map_size(self) -> tuple[float, float]:
        return self.page[0] - 2 * MARGIN, self.page[1] - HEAD - FOOT

    @property
    def corners(self) -> np.ndarray:
        """South-west and north-east."""
        return self.centre + np.outer((-0.5, 0.5), self.map_size) * self.scale / 1000

    def grid(self, scanned_pixel: float) -> PixelGrid:
        """At 300 dpi, unless the scans have less."""
        pixel = max(self.scale * _PRINTED_PIXEL, scanned_pixel)
        return PixelGrid.around(self.corners, np.full(2, pixel), aligned=False)


def frame_round(points: np.ndarray, paper: str) -> PrintFrame:
    """The largest round scale that shows all points, with the page turned to suit them."""
    low, high = points.min(axis=0), points.max(axis=0)
    (x, y), (short, long) = ((low + high) / 2).tolist(), PAPERS[paper]
    frames = [PrintFrame(page, 1, (x, y)) for page in ((long, short), (short, long))]
    needed = [max(*(1000 * (high - low) / each.map_size), _LARGEST_SCALE) for each in frames]
    power = 10 ** math.floor(math.log10(min(needed)))
    scale = next(step * power for step in _ROUND_SCALES if step * power >= min(needed))
    return frames[needed.index(min(needed))]._replace(scale=round(scale))
