"""Converting many points near the origin at once, from tables made of the exact conversion.

Within some hundred kilometres, a polynomial follows the exact formulas to their last digits, with
half the arithmetic. A calibration is looked up in a lattice. Where either has no answer the
result is NaN, and the caller computes that point in full.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import lru_cache, partial

import numpy as np
from numpy.polynomial import chebyshev

from ..angles import RADIAN
from ..arrays import Array, Values, as_floats, polynomial
from ..ellipsoids import Ellipsoid
from .corrections import Correction, corrected, lattice, uncorrected
from .perpendicular import exact_geographic, exact_rectangular

#: Metres from the origin in each of the four directions: from any German origin, the whole country.
_REACH = 900_000.0
#: Degrees. Nearer the pole the polynomials need too many terms, and nearer the date line they
#: would have to jump.
_HIGHEST_LATITUDE, _HIGHEST_LONGITUDE = 60.0, 155.0
#: For fewer points, making the tables would take longer than it saves.
_FEWEST_POINTS = 50_000
#: Metres. Smaller terms are dropped; the exact formulas' own rounding is a tenth of this.
_SMALLEST_TERM = 1e-8
_NODES = 28
#: Metres. A cell in which a trial point is farther out is left to the full computation.
_LOOKUP_ERROR = 5e-4
_SEARCH_ROUNDS = 3
#: The share of a shift that single precision may lose anywhere in a cell.
_SINGLE_ROUNDING = 1e-6
#: The lattice for rotation and scale reaches this many metres past the system's region. It has
#: this many cells along its side, or up to twice as many where it also holds a correction.
_MARGIN, _CELLS = 200_000.0, 160
#: Points whose temporaries stay in the processor's cache.
_BLOCK = 16_000

#: Positions as north + i·east, and 1 to go from the old net to the true one, or -1 to go back.
Mapping = Callable[[Array, int], Array]
Stage = Callable[[Array, Array], tuple[Array, Array]]


def _power_rows(values: Array, smallest: float, parity: int) -> list[list[float]]:
    """From values at Chebyshev's nodes: for each power of y², a polynomial in x."""
    basis = chebyshev.chebvander(chebyshev.chebpts1(_NODES), _NODES - 1)
    weights = (basis / np.sum(basis**2, axis=0)).T
    terms = weights @ values @ weights.T
    terms[abs(terms) < smallest] = terms[:, 1 - parity :: 2] = 0
    to_powers = np.zeros((_NODES, _NODES))
    for degree, unit in enumerate(np.eye(_NODES)):
        to_powers[: degree + 1, degree] = chebyshev.cheb2poly(unit)
    powers = (to_powers @ terms @ to_powers.T).T[parity::2]
    return [np.trim_zeros(row, "b").tolist() for row in powers if row.any()]


def _evaluate(rows: list[list[float]], x: Array, y2: Array) -> Array:
    return polynomial(y2, [polynomial(x, row) for row in rows])


@dataclass(frozen=True)
class SymmetricPolynomial:
    """A conversion that is symmetric about the meridian, as polynomials over a box round zero."""

    half_height: float
    half_width: float
    even: list[list[float]]
    odd: list[list[float]]

    @classmethod
    def of(
        cls, convert: Callable, half_height: float, half_width: float, unit: float
    ) -> SymmetricPolynomial:
        """`unit` is how many metres a unit of the results is."""
        nodes = chebyshev.chebpts1(_NODES)
        even, odd = convert(nodes[:, None] * half_height, nodes * half_width)
        smallest = _SMALLEST_TERM / unit
        return cls(
            half_height, half_width, _power_rows(even, smallest, 0), _power_rows(odd, smallest, 1)
        )

    def __call__(self, along: Array, across: Array) -> tuple[Array, Array]:
        x, y = along * (1 / self.half_height), across * (1 / self.half_width)
        y2 = y * y
        if not (x.min() >= -1 and x.max() <= 1 and y2.max() <= 1):
            x[~((abs(x) <= 1) & (y2 <= 1))] = np.nan
        y *= _evaluate(self.odd, x, y2)
        return _evaluate(self.even, x, y2), y


@lru_cache(maxsize=16)
def _polynomials(
    ellipsoid: Ellipsoid, origin: float
) -> tuple[SymmetricPolynomial, SymmetricPolynomial]:
    """Return the conversions from metres to degrees from the origin, and back."""

    def to_degrees(north: Array, east: Array) -> tuple[Array, Array]:
        latitude, longitude = exact_geographic(ellipsoid, origin, north, east)
        return latitude - origin, longitude

    def to_metres(north: Array, east: Array) -> tuple[Array, Array]:
        return exact_rectangular(ellipsoid, origin, origin + north, east)

    degree = ellipsoid.semi_major_axis / RADIAN
    reach = _REACH * min(1, ellipsoid.semi_major_axis / 6e6)
    height, width = reach / degree, reach / degree / math.cos(origin / RADIAN)
    return SymmetricPolynomial.of(to_degrees, reach, reach, degree), SymmetricPolynomial.of(
        to_metres, height, width, 1
    )


class Lookup:
    """A small shift of every point, bilinear in the cells of a lattice, in single precision."""

    def __init__(self, nodes: Array, moved: Array, beyond: complex) -> None:
        """`beyond` is the shift outside the lattice, which may be turned against the axes."""
        shifts = moved - nodes
        up, right = np.diff(shifts, axis=0), np.diff(shifts, axis=1)
        cells = np.array([shifts[:-1, :-1], up[:, :-1], right[:-1], np.diff(up, axis=1)])
        cells = np.pad(cells, ((0, 0), (1, 1), (1, 1)), constant_values=beyond)
        self._cells = np.array([cells.real, cells.imag], np.float32)
        self._factor = complex((len(nodes) - 1) / (nodes[-1, 0] - nodes[0, 0]))
        self._offset = complex(1 + 1j - nodes[0, 0] * self._factor)

    def _places(self, north: Array, east: Array) -> list[Array]:
        """Row and column with their fractions; what lies outside falls into the outermost cells."""
        factor, given = self._factor, (north.astype(np.float32), east.astype(np.float32))
        places = [given[0] * factor.real, given[1] * factor.real]
        if factor.imag:
            places[0] -= given[1] * factor.imag
            places[1] += given[0] * factor.imag
        offsets = self._offset.real, self._offset.imag
        for place, offset, cells in zip(places, offsets, self._cells.shape[2:]):
            place += offset
            if not (place.min() >= 0 and place.max() < cells):
                np.fmin(np.fmax(place, 0), cells - 1, out=place)
        return places

    def __call__(self, north: Array, east: Array) -> tuple[Array, Array]:
        up, right = self._places(north, east)
        row, column = np.floor(up), np.floor(right)
        up -= row
        right -= column
        row *= self._cells.shape[3]
        row += column
        cell, moved = row.astype(np.intp), []
        for given, terms in zip((north, east), self._cells.reshape(2, 4, -1)):
            shift, upward, rightward, twist = (term.take(cell, mode="clip") for term in terms)
            twist *= right
            twist += upward
            twist *= up
            rightward *= right
            shift += rightward
            shift += twist
            moved.append(given + shift)
        return moved[0], moved[1]

    def search(self, north: Array, east: Array) -> tuple[Array, Array]:
        """The reverse, by successive approximation: for where the lattice bends too sharply."""
        found = north, east
        for _ in range(_SEARCH_ROUNDS):
            moved = self(*found)
            misses = north - moved[0], east - moved[1]
            found = found[0] + misses[0], found[1] + misses[1]
        found[0][~(abs(misses[0]) + abs(misses[1]) < _LOOKUP_ERROR)] = np.nan
        return found

    def misses(self, given: Array, wanted: Array) -> Array:
        north, east = self(given.real.ravel(), given.imag.ravel())
        error = abs((north + 1j * east).reshape(given.shape) - wanted)
        return np.fmax(error, _SINGLE_ROUNDING * abs(wanted - given)) > _LOOKUP_ERROR

    def mark_inexact(self, at_nodes: Array, at_middles: Array) -> None:
        """Leave the cells that touch a miss to the full computation."""
        in_rows = at_nodes[:-1] | at_nodes[1:]
        self._cells[:, :, 1:-1, 1:-1][:, :, in_rows[:, :-1] | in_rows[:, 1:] | at_middles] = np.nan


def _lookups(mapping: Mapping, nodes: Array, factor: complex) -> tuple[Lookup, Lookup]:
    """Return the forward lookup and the inverse, whose lattice is turned to match its cells."""
    beyond = 0 if factor == 1 else complex(np.nan, np.nan)
    middles = (nodes[:-1, :-1] + nodes[1:, 1:]) / 2
    moved, moved_middles = mapping(nodes, 1), mapping(middles, 1)
    there = Lookup(nodes, moved, beyond)
    there.mark_inexact(there.misses(nodes, moved), there.misses(middles, moved_middles))
    back = Lookup(nodes * factor, mapping(nodes * factor, -1), beyond)
    back.mark_inexact(back.misses(moved, nodes), back.misses(moved_middles, middles))
    return there, back


def _calibrated(
    corrections: Sequence[Correction], turn: Mapping | None, z: Array, way: int
) -> Array:
    if way > 0:
        z = corrected(corrections, z)
        return turn(z, 1) if turn else z
    return uncorrected(corrections, turn(z, -1) if turn else z)


def _lattice_extent(box: Sequence[float], corner: complex, step: float) -> tuple[complex, int, int]:
    """The first node, the rows and the columns of a lattice that is extended or cut to a box."""
    ends = np.add(box, [-_MARGIN, _MARGIN] * 2) - np.repeat([corner.real, corner.imag], 2)
    south, north, west, east = np.rint(ends / step).astype(int).tolist()
    return corner + step * complex(south, west), max(north - south, 2) + 1, max(east - west, 2) + 1


def calibration_stages(
    corrections: Sequence[Correction], turn: Mapping, factor: complex, box: Sequence[float]
) -> list[tuple[Lookup, Lookup]]:
    """Return lookups for a calibration. The turn shares the last correction's where it can."""
    stages, apart = [], list(corrections)
    if factor != 1:
        corner, step = 0j, (max(box[1] - box[0], box[3] - box[2]) + 2 * _MARGIN) / _CELLS
        shared = [apart.pop()] if apart and step / 2 <= apart[-1].step_m <= 2 * step else []
        if shared:
            corner, step = shared[0].corner, shared[0].step_m
        corner, rows, columns = _lattice_extent(box, corner, step)
        nodes = lattice(corner, step, rows, columns)
        stages.append(_lookups(partial(_calibrated, shared, turn), nodes, factor))
    return [
        _lookups(partial(_calibrated, [each], None), each.nodes(), 1) for each in apart
    ] + stages


@dataclass(frozen=True)
class Shortcut:
    """A system's two conversions, for flat arrays."""

    ellipsoid: Ellipsoid
    origin: tuple[float, float]
    lookups: list[tuple[Lookup, Lookup]]

    def place(self, north: Array, east: Array) -> tuple[Array, Array]:
        to_degrees, _ = _polynomials(self.ellipsoid, self.origin[0])
        stages: list[Stage] = [there for there, _ in self.lookups]
        return _apply_stages(
            [*stages, to_degrees, partial(_add_origin, self.origin, 1)], north, east
        )

    def locate(self, latitude: Array, longitude: Array) -> tuple[Array, Array]:
        _, to_metres = _polynomials(self.ellipsoid, self.origin[0])
        first: list[Stage] = [partial(_add_origin, self.origin, -1), to_metres]
        direct: list[Stage] = [back for _, back in reversed(self.lookups)]
        searching: list[Stage] = [there.search for there, _ in reversed(self.lookups)]
        quick, thorough = (partial(_apply_stages, first + stages) for stages in (direct, searching))
        if not self.lookups:
            return quick(latitude, longitude)
        return with_shortcut(quick, thorough, latitude, longitude)


def _add_origin(
    origin: tuple[float, float], sign: int, north: Array, east: Array
) -> tuple[Array, Array]:
    return north + sign * origin[0], east + sign * origin[1]


def _apply_stages(stages: list[Stage], first: Array, second: Array) -> tuple[Array, Array]:
    results = np.empty(first.size), np.empty(first.size)
    with np.errstate(all="ignore"):
        for start in range(0, first.size, _BLOCK):
            block = slice(start, start + _BLOCK)
            pair = first[block], second[block]
            for stage in stages:
                pair = stage(*pair)
            results[0][block], results[1][block] = pair
    return results


def is_worthwhile(origin: tuple[float, float], first: Values, second: Values) -> bool:
    within = abs(origin[0]) <= _HIGHEST_LATITUDE and abs(origin[1]) <= _HIGHEST_LONGITUDE
    return within and max(np.size(first), np.size(second)) >= _FEWEST_POINTS


def with_shortcut(quick: Stage, full: Stage, first: Values, second: Values) -> tuple[Array, Array]:
    """Convert quickly, and in full those points for which that gives no answer."""
    given = as_floats(first, second)
    flat = [values.reshape(-1) for values in given]
    results = quick(*flat)
    if np.isnan(results[0].min()):
        left = np.flatnonzero(np.isnan(results[0]))
        results[0][left], results[1][left] = full(flat[0][left], flat[1][left])
    return results[0].reshape(given[0].shape), results[1].reshape(given[0].shape)
