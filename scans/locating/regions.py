"""Where a plan is sought: polygons in any CRS, and a plane that counts metres on the ground."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ...geodesy.messages import SoldnerError, tr
from ..files.errors import Progress, no_progress
from ..warping.local_planes import LocalPlane
from ..warping.placement import inside_rings

#: Square kilometres. Bavaria's largest district has 1972.
LARGEST_AREA = 2500
#: Kilometres. Over this distance, one plane keeps the ground's scale to about a per cent.
LONGEST_SIDE = 150
_MASK_SIDE = 1500  # cells


@dataclass(frozen=True)
class Plane:
    """Complex metres east and south of an origin, as an affine map of a CRS's coordinates."""

    wkt: str
    origin: np.ndarray  # x and y
    axes: np.ndarray  # rows: the change of x and y with a metre east, and with a metre south

    @classmethod
    def at(cls, origin: np.ndarray, wkt: str) -> Plane:
        try:
            local = LocalPlane(wkt, origin[None])
            ends = local.coordinates(np.array([(10.0, 0), (0, -10), (-10, 0), (0, 10)]))
        except SoldnerError:
            raise SoldnerError(tr("The area lies outside its CRS. Check the CRS.")) from None
        return cls(wkt, origin, (ends[:2] - ends[2:]) / 20)

    def coordinates(self, points: np.ndarray) -> np.ndarray:
        return np.stack([points.real, points.imag], axis=-1) @ self.axes + self.origin

    def points(self, coordinates: np.ndarray) -> np.ndarray:
        return (coordinates - self.origin) @ np.linalg.inv(self.axes) @ (1, 1j)


class Region:
    """The union of polygons, each a list of rings of x and y. Too large a one is refused."""

    def __init__(
        self, polygons: Sequence[Sequence[np.ndarray]], wkt: str, progress: Progress = no_progress
    ) -> None:
        if not polygons:
            raise SoldnerError(tr("The area is empty. Choose a layer with a polygon."))
        vertices = np.vstack([ring for polygon in polygons for ring in polygon])
        self.plane = Plane.at((vertices.min(axis=0) + vertices.max(axis=0)) / 2, wkt)
        #: The corners of the box round the region, on its plane.
        self.low, self.high = box_round(self.plane.points(vertices))
        span = self.high - self.low
        self._cell = max(span.real, span.imag, 1000) / _MASK_SIDE
        self._mask = np.zeros([int(side / self._cell) + 2 for side in (span.imag, span.real)], bool)
        for done, polygon in enumerate(polygons):
            progress(done / len(polygons))
            self._add([(self.plane.points(ring) - self.low) / self._cell for ring in polygon])
        self.square_kilometres = float(self._mask.sum()) * self._cell**2 / 1e6
        longest = max(span.real, span.imag) / 1000
        if self.square_kilometres > 1.01 * LARGEST_AREA or longest > LONGEST_SIDE:
            raise SoldnerError(
                tr(
                    "The area has {area:.0f} km² and is {length:.0f} km long. The limits are "
                    "{largest} km² and {longest} km. Choose a smaller one, and check its CRS."
                ).format(
                    area=self.square_kilometres,
                    length=longest,
                    largest=LARGEST_AREA,
                    longest=LONGEST_SIDE,
                )
            )

    @classmethod
    def circle(cls, centre: Sequence[float], radius: float, wkt: str) -> Region:
        """The ground within `radius` metres of x and y."""
        ring = radius * np.exp(2j * np.pi * np.arange(48) / 48)
        return cls([[Plane.at(np.array(centre, float), wkt).coordinates(ring)]], wkt)

    @classmethod
    def around(cls, coordinates: np.ndarray, margin: float, wkt: str) -> Region:
        """The box round rows of x and y, such as a sheet's corners, and `margin` metres more."""
        plane = Plane.at(coordinates.mean(axis=0), wkt)
        low, high = box_round(plane.points(coordinates), margin)
        ring = np.array([low, complex(high.real, low.imag), high, complex(low.real, high.imag)])
        return cls([[plane.coordinates(ring)]], wkt)

    def contains(self, points: np.ndarray) -> np.ndarray:
        """Whether points of the plane lie in the region."""
        cells = (points - self.low) / self._cell
        rows, columns = np.floor(cells.imag).astype(int), np.floor(cells.real).astype(int)
        height, width = self._mask.shape
        in_box = (rows >= 0) & (rows < height) & (columns >= 0) & (columns < width)
        return in_box & self._mask[rows.clip(0, height - 1), columns.clip(0, width - 1)]

    def reaches(self, low: complex, high: complex) -> bool:
        """Whether any of the region lies in the box between two corners on the plane."""
        first, last = (low - self.low) / self._cell, (high - self.low) / self._cell + (1 + 1j)
        top, bottom, left, right = (
            max(0, int(each)) for each in (first.imag, last.imag, first.real, last.real)
        )
        return bool(self._mask[top:bottom, left:right].any())

    def _add(self, rings: list[np.ndarray]) -> None:
        """Mark a polygon whose rings are given in cells, and its vertices, in case it is thin."""
        vertices = np.concatenate(rings)
        low, high = box_round(vertices)
        left, top = max(0, int(low.real)), max(0, int(low.imag))
        part = self._mask[top : int(high.imag) + 1, left : int(high.real) + 1]
        moved = [np.column_stack([ring.real - left, ring.imag - top]) for ring in rings]
        part |= inside_rings(moved, (part.shape[1], part.shape[0]))
        self._mask[vertices.imag.astype(int), vertices.real.astype(int)] = True


def box_round(points: np.ndarray, margin: float = 0.0) -> tuple[complex, complex]:
    """The top left and the bottom right corner."""
    x, y, around = points.real, points.imag, margin * (1 + 1j)
    return complex(x.min(), y.min()) - around, complex(x.max(), y.max()) + around
