"""The smooth correction of a calibration: shifts on a lattice, as in a datum's grid file.

Positions and shifts are complex here: metres north + i · metres east.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from ..arrays import Array
from ..messages import SoldnerError, quote, tr
from .limits import require_within
from .perpendicular import LARGEST_COORDINATE

#: Along one side of a lattice. A fitted one has about a hundred.
MOST_NODES = 256
#: The greatest change of shift per metre between nodes. At ten times this, the map could fold over.
STEEPEST = 0.05
#: Metres. A step of the inversion gains at least a digit, so from 5 km it settles in a dozen.
_SETTLED, _MOST_ROUNDS = 1e-6, 16

Rows = tuple[tuple[int, ...], ...]


def steepness(shifts: Array, step: float) -> float:
    """The greatest change between neighbouring nodes, over their distance."""
    return float(max(abs(np.diff(shifts, axis=axis)).max() for axis in (0, 1))) / step


@dataclass(frozen=True)
class Correction:
    """What to add to the old coordinates: bilinear between nodes, and nothing beyond them."""

    #: The first node, north and east of the origin, and the distance between nodes.
    south_m: float
    west_m: float
    step_m: float
    #: Rows from south to north, each from west to east. The outermost values are zero.
    north_mm: Rows = field(repr=False)
    east_mm: Rows = field(repr=False)

    def __post_init__(self) -> None:
        require_within("corrections.south_m", self.south_m, -LARGEST_COORDINATE, LARGEST_COORDINATE)
        require_within("corrections.west_m", self.west_m, -LARGEST_COORDINATE, LARGEST_COORDINATE)
        require_within("corrections.step_m", self.step_m, 1, 1e6)
        rows, widths = len(self.north_mm), set(map(len, self.north_mm + self.east_mm))
        sizes = all(3 <= size <= MOST_NODES for size in (rows, *widths))
        if not (sizes and len(widths) == 1 and len(self.east_mm) == rows):
            raise SoldnerError(
                tr(
                    "In {key}, “north_mm” and “east_mm” must be tables of the same size, with 3 "
                    "to {most} rows and columns."
                ).format(key=quote("corrections"), most=MOST_NODES)
            )
        shifts = self.shifts
        if (
            shifts[[0, -1]].any()
            or shifts[:, [0, -1]].any()
            or (steepness(shifts, self.step_m) > STEEPEST)
        ):
            raise SoldnerError(
                tr(
                    "In {key}, the outermost values must be zero, and neighbouring ones may "
                    "differ by a twentieth of “step_m” at most."
                ).format(key=quote("corrections"))
            )

    @classmethod
    def of_shifts(cls, corner: complex, step: float, shifts: Array) -> Correction:
        """Make one from metres at its nodes."""
        north, east = (
            np.rint(1000 * part).astype(int).tolist() for part in (shifts.real, shifts.imag)
        )
        return cls(
            corner.real, corner.imag, step, tuple(map(tuple, north)), tuple(map(tuple, east))
        )

    @cached_property
    def shifts(self) -> Array:
        """Metres at the nodes."""
        return (np.array(self.north_mm, float) + 1j * np.array(self.east_mm, float)) / 1000

    @property
    def corner(self) -> complex:
        return complex(self.south_m, self.west_m)

    def nodes(self) -> Array:
        return lattice(self.corner, self.step_m, *self.shifts.shape)

    def at(self, position: Array) -> Array:
        """Return the shift at each position."""
        shifts, (rows, columns) = self.shifts, self.shifts.shape
        place = (position - self.corner) / self.step_m
        # fmax turns NaN into zero, and so into a place without a shift.
        up, right = (
            np.fmin(np.fmax(place.real, 0), rows - 1),
            np.fmin(np.fmax(place.imag, 0), columns - 1),
        )
        row, column = (
            np.minimum(up.astype(int), rows - 2),
            np.minimum(right.astype(int), columns - 2),
        )
        up, right = up - row, right - column
        south = shifts[row, column] * (1 - right) + shifts[row, column + 1] * right
        north = shifts[row + 1, column] * (1 - right) + shifts[row + 1, column + 1] * right
        return south * (1 - up) + north * up


def lattice(corner: complex, step: float, rows: int, columns: int) -> Array:
    """Return the positions of nodes, in rows from south to north."""
    return corner + step * np.add.outer(np.arange(rows), 1j * np.arange(columns))


def corrected(corrections: Sequence[Correction], position: Array) -> Array:
    """Apply corrections, each to the result of the one before."""
    for correction in corrections:
        position = position + correction.at(position)
    return position


def uncorrected(corrections: Sequence[Correction], position: Array) -> Array:
    """The reverse of `corrected`, by successive approximation."""
    for correction in reversed(corrections):
        shift = correction.at(position)
        for _ in range(_MOST_ROUNDS):
            before, shift = shift, correction.at(position - shift)
            if not np.any(abs(shift - before) > _SETTLED):
                break
        position = position - shift
    return position
