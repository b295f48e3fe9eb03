"""A placement: the map from a scan's pixels to the ground, with the outline of what is shown.

A sheet gets one from its frame and name. For a plan or a georeferenced file the frame is the
image's own rectangle, and the ground lies at any angle. No later stage asks which it is.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..frames.frame import UNIT_CORNERS, Frame, straight_edges
from .corrections import Correction
from .ground import Ground

#: The longest straight piece of an outline on the ground, as a share of the frame's side.
_LONGEST_PIECE = 1 / 32


@dataclass(frozen=True)
class Placement:
    """Positions are (column, row) in the upright scan, and coordinates are in the ground's CRS."""

    frame: Frame
    ground: Ground
    #: Rings of positions. What lies inside an odd number of them is shown. Without any, all that
    #: is inside the frame is shown.
    outline: tuple[np.ndarray, ...] = ()

    def coordinates(self, positions: np.ndarray) -> np.ndarray:
        return self.ground.coordinates(self.frame.places(positions))

    def positions(self, coordinates: np.ndarray) -> np.ndarray:
        return self.frame.pixels(self.ground.places(coordinates))

    def footprint(self) -> list[np.ndarray]:
        """The outline's rings as coordinates. Each ends with its first point."""
        rings = [self.frame.places(ring) for ring in self.outline] or [UNIT_CORNERS]
        return [self.ground.coordinates(_densified(ring)) for ring in rings]

    def as_data(self) -> dict[str, Any]:
        """For JSON. Only a frame's corners are kept, which is all that a plan's has."""
        ground = self.ground
        return {
            "corners": self.frame.corners.tolist(),
            "points": ground.points.tolist(),
            "wkt": ground.wkt,
            "side": ground.side,
            "doubts": list(ground.doubts),
            "aspect": ground.aspect,
            "correction": ground.correction and ground.correction.as_data(),
            "outline": [ring.tolist() for ring in self.outline],
        }

    @classmethod
    def from_data(cls, data: dict[str, Any]) -> Placement:
        corners, points, *rings = (
            np.array(each, float).reshape(-1, 2)
            for each in (data["corners"], data["points"], *data["outline"])
        )
        correction = data["correction"] and Correction.from_data(data["correction"])
        doubts = tuple(data["doubts"])
        ground = Ground(points, data["wkt"], data["side"], doubts, data["aspect"], correction)
        return cls(Frame(straight_edges(corners)), ground, tuple(rings))


def inside_rings(rings: Sequence[np.ndarray], size: tuple[int, int]) -> np.ndarray:
    """For each pixel of an image of `size`, whether its centre is inside an odd number of rings."""
    columns, rows = size
    starts, ends = np.vstack(rings), np.vstack([np.roll(ring, -1, axis=0) for ring in rings])
    first, last = np.ceil(np.sort([starts[:, 1], ends[:, 1]], axis=0) - 0.5).clip(0, rows)
    counts = (last - first).astype(int)
    edge = np.repeat(np.arange(len(counts)), counts)
    row = (first[edge] + np.arange(len(edge)) - (np.cumsum(counts) - counts)[edge]).astype(int)
    (x0, y0), (x1, y1) = starts[edge].T, ends[edge].T
    column = np.ceil(x0 + (row + 0.5 - y0) * (x1 - x0) / (y1 - y0) - 0.5).clip(0, columns)
    crossings = np.zeros((rows, columns + 1), bool)
    np.logical_xor.at(crossings, (row, column.astype(int)), True)
    return np.logical_xor.accumulate(crossings[:, :-1], axis=1)


def _densified(ring: np.ndarray) -> np.ndarray:
    pieces = (
        np.linspace(start, end, int(abs(end - start).max() / _LONGEST_PIECE) + 1, endpoint=False)
        for start, end in zip(ring, np.roll(ring, -1, axis=0))
    )
    return np.vstack([*pieces, ring[:1]])
