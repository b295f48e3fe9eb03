"""Finding a sheet's true corners in its published outline. Positions are x + i·y in any CRS."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ..arrays import Array

#: South-west, north-west, north-east and south-east, as sides north + i·east from the middle.
CORNERS = np.array([-1 - 1j, 1 - 1j, 1 + 1j, -1 + 1j]) / 2
#: Sides. From a true corner, both edges run this far along the grid; a border's bends do not.
_ARM = 0.02
#: Degrees by which they may stray from it: the 5° that a calibration may turn, and some noise.
_SKEW = 7.0


def _in_sides(ring: Array, expected: Array) -> Array:
    """Positions as sides north + i·east from the expected middle, whichever way the CRS lies."""
    south_west, north_west, north_east, south_east = expected.tolist()
    up = (north_west - south_west + north_east - south_east) / 2
    right = (south_east - south_west + north_east - north_west) / 2
    offsets, area = ring - (south_west + north_east) / 2, (up * right.conjugate()).imag
    return ((offsets * right.conjugate()).imag - 1j * (offsets * up.conjugate()).imag) / area


def _are_square(ring: Array, vertices: Array) -> Array:
    """Whether at each of four vertices the ring turns as a sheet does at that corner."""
    along = np.concatenate([[0], np.cumsum(abs(np.diff(ring)))])
    ends = np.mod(along[vertices] + [[-_ARM], [_ARM]], max(along[-1], _ARM))
    arms = np.interp(ends, along, ring) - ring[vertices]
    inward = -2 * (arms.real * CORNERS.real + 1j * arms.imag * CORNERS.imag) / _ARM
    misses = np.minimum(
        abs(inward - [[1], [1j]]).max(axis=0), abs(inward - [[1j], [1]]).max(axis=0)
    )
    return misses < np.radians(_SKEW)


def true_corners(rings: Sequence[Array], expected: Array) -> Array:
    """Return the vertex of closed rings at each of the `CORNERS`; NaN where that is cut off.

    `expected` is where the system puts them. It gives the directions, and chooses between the
    rings of a multipart sheet; the outline itself may lie anywhere.
    """
    found, least = np.full(4, complex(np.nan, np.nan)), np.full(4, np.inf)
    for ring in rings:
        local = _in_sides(ring, expected)
        outermost = (local * CORNERS.conj()[:, None]).real.argmax(axis=1)
        distances = abs(local[outermost] - CORNERS)
        better = _are_square(local, outermost) & (distances < least)
        found[better], least[better] = ring[outermost[better]], distances[better]
    return found
