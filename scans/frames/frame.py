"""A sheet's frame in its scan, and the Coons patch that spans it.

A place on the sheet is (u, v): 0 to 1 from the west and from the north edge. A position in the
scan is (column, row) in the upright image, where the first pixel's centre is (0.5, 0.5).
"""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from .panels import Panels
from .perspective import Perspective

CORNER_NAMES = ("NW", "NE", "SE", "SW")
UNIT_CORNERS = np.array([(0.0, 0.0), (1.0, 0.0), (1.0, 1.0), (0.0, 1.0)])
EDGE_SHARES = np.linspace(0, 1, 129)
EDGE_ENDS = ((0, 1), (1, 2), (3, 2), (0, 3))  # the corners at which each edge begins and ends
EDGE_PLACES = np.array(
    [np.linspace(UNIT_CORNERS[a], UNIT_CORNERS[b], len(EDGE_SHARES)) for a, b in EDGE_ENDS]
)
_AT_CORNERS = ([0, 0, 2, 2], [0, -1, -1, 0])  # of the edges


@dataclass(frozen=True)
class Frame:
    """Four edges, north, east, south and west, each running eastward or southward."""

    edges: np.ndarray  # for each edge and each of EDGE_SHARES, a position
    support: float | None = None  # of the worst edge; None if the frame was given, not traced
    residual: float | None = None  # pixels, of the worst edge
    doubts: tuple[str, ...] = ()
    other: Frame | None = None  # another frame of the sheet that may be the neatline
    panels: Panels | None = None  # of a dissected sheet; all measures are those with closed gaps
    #: Those of `doubts` that say only that `other` may be the neatline. A match may settle them.
    choice_doubts: tuple[str, ...] = ()

    @property
    def corners(self) -> np.ndarray:
        """NW, NE, SE, SW."""
        return self.edges[_AT_CORNERS]

    @property
    def lengths(self) -> np.ndarray:
        return np.linalg.norm(self._chords, axis=1)

    @property
    def width(self) -> float:
        return float(self.lengths[::2].mean())

    @property
    def height(self) -> float:
        return float(self.lengths[1::2].mean())

    @property
    def rotation(self) -> float:
        """Degrees by which the sheet is turned clockwise in the scan."""
        return float(np.degrees(np.angle(self._directions.sum())))

    @property
    def skew(self) -> float:
        """Degrees by which the sheet's two middle lines depart from a right angle."""
        north, east, south, west = self._directions
        return float(np.degrees(np.abs(np.angle((north + south) / (east + west)))))

    @property
    def perspective(self) -> float:
        """The share by which the far edge of a photographed sheet is shorter than the near one."""
        return self._view.taper

    @property
    def leeway(self) -> float:
        """Pixels by which the middle may be off, if a taper can be the camera's or the paper's."""
        return self._view.open_taper * float(self.lengths.mean()) / 4

    @property
    def bow(self) -> float:
        """The greatest distance of an edge from its chord, in pixels."""
        return float(np.linalg.norm(self._departures, axis=2).max())

    @property
    def kink(self) -> float:
        """The greatest distance of an edge from the cubic that fits it best, in pixels."""
        powers = np.vander(EDGE_SHARES, 4)
        misses = self._departures - powers @ (np.linalg.pinv(powers) @ self._departures)
        return float(np.linalg.norm(misses, axis=2).max())

    def shrinkage(self, aspect: float) -> float:
        """Per cent by which the width has shrunk more than the height; negative if less."""
        return 100 * (1 - self.width / self.height / aspect)

    def enlarged(self, factor: float) -> Frame:
        """The frame in a scan that has `factor` pixels to one of this frame's."""
        return replace(
            self,
            edges=self.edges * factor,
            residual=self.residual and self.residual * factor,
            other=self.other and self.other.enlarged(factor),
            panels=self.panels and self.panels.enlarged(factor),
        )

    def pixels(self, places: np.ndarray) -> np.ndarray:
        """The positions of places (u, v) in the scan. They jump where two panels meet."""
        closed = self.closed_pixels(places)
        return self.panels.opened(closed) if self.panels else closed

    def closed_pixels(self, places: np.ndarray) -> np.ndarray:
        """The positions of places if no gaps parted the sheet, by the patch of Coons (1967).

        The patch spans the edges as they are without the perspective. It is written as the
        bilinear map of the corners plus each edge's departure from its chord. Past a corner that
        departure stays zero, so the margins follow without a break.
        """
        return self._view.applied(self._patch(places))

    def places(self, positions: np.ndarray) -> np.ndarray:
        """The places (u, v) of positions in the scan: the inverse of `pixels`."""
        flat = self._view.removed(self.panels.closed(positions) if self.panels else positions)
        north_west, north_east, _, south_west = self._flat_corners
        inverse = np.linalg.inv([north_east - north_west, south_west - north_west])
        places = (flat - north_west) @ inverse
        for _ in range(20):
            step = (flat - self._patch(places)) @ inverse
            places = places + step
            if np.abs(step).max(initial=0) < 1e-10:
                break
        return places

    def _patch(self, places: np.ndarray) -> np.ndarray:
        u, v = places.T
        result = _bilinear(self._flat_corners, places)
        for departure, along, weight in zip(self._departures, (u, v, u, v), (1 - v, u, v, 1 - u)):
            for axis in (0, 1):
                result[:, axis] += weight * np.interp(along, EDGE_SHARES, departure[:, axis])
        return result

    @cached_property
    def _closed_edges(self) -> np.ndarray:
        return self.panels.closed(self.edges) if self.panels else self.edges

    @cached_property
    def _view(self) -> Perspective:
        return Perspective.of(self._closed_edges[_AT_CORNERS])

    @cached_property
    def _flat_corners(self) -> np.ndarray:
        return self._view.removed(self._closed_edges[_AT_CORNERS])

    @cached_property
    def _departures(self) -> np.ndarray:
        return self._view.removed(self._closed_edges) - _bilinear(self._flat_corners, EDGE_PLACES)

    @property
    def _chords(self) -> np.ndarray:
        return self._closed_edges[:, -1] - self._closed_edges[:, 0]

    @property
    def _directions(self) -> np.ndarray:
        """Each edge's turn from its true direction, as a complex number of length one."""
        return (self._chords @ (1, 1j)) / self.lengths / (1, 1j, 1, 1j)


def straight_edges(corners: np.ndarray) -> np.ndarray:
    """The chords between the corners NW, NE, SE, SW, in the form of Frame.edges."""
    view = Perspective.of(corners)
    edges = view.applied(_bilinear(view.removed(corners), EDGE_PLACES))
    edges[:, [0, -1]] = corners[np.array(EDGE_ENDS)]  # exactly, whatever the rounding
    return edges


def lattice(count: int) -> np.ndarray:
    """count by count places (u, v) that fill the sheet evenly, row by row."""
    shares = np.linspace(0, 1, count)
    return np.stack(np.meshgrid(shares, shares), axis=-1).reshape(-1, 2)


def _bilinear(corners: np.ndarray, places: np.ndarray) -> np.ndarray:
    u, v = places[..., 0], places[..., 1]
    return np.stack([(1 - u) * (1 - v), u * (1 - v), u * v, (1 - u) * v], axis=-1) @ corners
