"""A sheet's frame in its scan, and the Coons patch that spans it.

A place on the sheet is (u, v): 0 to 1 from the west and from the north edge. A position in the
scan is (column, row) in the upright image, where the first pixel's centre is (0.5, 0.5).
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

CORNER_NAMES = ("NW", "NE", "SE", "SW")
UNIT_CORNERS = np.array([(0.0, 0.0), (1.0, 0.0), (1.0, 1.0), (0.0, 1.0)])
EDGE_SHARES = np.linspace(0, 1, 129)
EDGE_ENDS = ((0, 1), (1, 2), (3, 2), (0, 3))  # the corners at which each edge begins and ends


@dataclass(frozen=True)
class Frame:
    """Four edges, north, east, south and west, each running eastward or southward."""

    edges: np.ndarray  # for each edge and each of EDGE_SHARES, a position
    support: float | None = None  # of the worst edge; None if the frame was given, not traced
    residual: float | None = None  # pixels, of the worst edge
    doubts: tuple[str, ...] = ()

    @property
    def corners(self) -> np.ndarray:
        """NW, NE, SE, SW."""
        return self.edges[[0, 0, 2, 2], [0, -1, -1, 0]]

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
        """Degrees by which the worst corner departs from a right angle."""
        directions = self._directions
        return float(np.degrees(np.abs(np.angle(directions / np.roll(directions, 1))).max()))

    @property
    def bow(self) -> float:
        """The greatest distance of an edge from its chord, in pixels."""
        return float(np.linalg.norm(self.edges - straight_edges(self.corners), axis=2).max())

    @property
    def kink(self) -> float:
        """The greatest distance of an edge from the cubic that fits it best, in pixels."""
        powers = np.vander(EDGE_SHARES, 4)
        misses = self.edges - powers @ np.linalg.pinv(powers) @ self.edges
        return float(np.linalg.norm(misses, axis=2).max())

    def shrinkage(self, aspect: float) -> float:
        """Per cent by which the width has shrunk more than the height; negative if less."""
        return 100 * (1 - self.width / self.height / aspect)

    def pixels(self, places: np.ndarray) -> np.ndarray:
        """The positions of places (u, v), by the bilinearly blended patch of Coons (1967).

        Written as the bilinear map of the corners plus each edge's departure from its chord.
        Past a corner that departure stays zero, so the margins follow without a break.
        """
        u, v = places.T
        departures = self.edges - straight_edges(self.corners)
        blends = np.column_stack([(1 - u) * (1 - v), u * (1 - v), u * v, (1 - u) * v])
        result = blends @ self.corners
        for departure, along, weight in zip(departures, (u, v, u, v), (1 - v, u, v, 1 - u)):
            for axis in (0, 1):
                result[:, axis] += weight * np.interp(along, EDGE_SHARES, departure[:, axis])
        return result

    @property
    def _chords(self) -> np.ndarray:
        return self.edges[:, -1] - self.edges[:, 0]

    @property
    def _directions(self) -> np.ndarray:
        """Each edge's turn from its true direction, as a complex number of length one."""
        return (self._chords @ (1, 1j)) / self.lengths / (1, 1j, 1, 1j)


def straight_edges(corners: np.ndarray) -> np.ndarray:
    """The chords between the corners NW, NE, SE, SW, in the form of Frame.edges."""
    return np.array([np.linspace(corners[a], corners[b], len(EDGE_SHARES)) for a, b in EDGE_ENDS])


def lattice(count: int) -> np.ndarray:
    """count by count places (u, v) that fill the sheet evenly, row by row."""
    shares = np.linspace(0, 1, count)
    return np.stack(np.meshgrid(shares, shares), axis=-1).reshape(-1, 2)
