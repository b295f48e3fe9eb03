"""Fitting a smooth correction to what shift, rotation and scale leave over.

It is a polynomial whose degree cross-validation chooses. It is kept as a lattice of shifts, which
fade where the control points no longer hold the polynomial. Positions and shifts are complex.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..arrays import Array
from .corrections import STEEPEST, Correction, lattice, steepness, uncorrected

#: Only a whole sheet index has enough points for this. Higher powers would be ill-conditioned.
HIGHEST_DEGREE = 8
#: Points close together share their errors, as a sheet's corners do. So they are left out block by
#: block, with this many blocks across the points' span, and a term needs this many blocks.
_BLOCKS, _BLOCKS_PER_TERM = 16, 2
#: A richer model must gain this many standard errors, and this share of the squared misfit.
_CLEAR_GAIN, _LEAST_GAIN = 2.0, 0.02
#: Metres. A misfit below this is the rounding of coordinates, and no reason for a correction.
_ROUNDING = 0.005
#: Added to the normal equations, so that points in a line leave the terms across it at zero.
_RIDGE = 1e-6
#: Cells across the span. Between nodes, a cubic is then followed to a thousandth of its size.
_CELLS = 64
#: Shares of the span beyond the points' outline, between which the correction fades to nothing.
_FADE = 0.05, 0.25
#: It also fades in gaps, where its variance is these multiples of the greatest at any point.
_FADE_VARIANCE = 10.0, 1000.0
#: Multiples of the greatest shift at any point: where the polynomial levels off, and its cap.
_CAP_START, _CAP = 1.1, 1.5
#: Metres. Points that span less are one place, and get no correction.
_SMALLEST_SPAN = 100.0


def _terms(degree: int) -> int:
    return (degree + 1) * (degree + 2) // 2


@dataclass(frozen=True)
class _Square:
    """The square round the control points."""

    middle: complex
    span: float

    @classmethod
    def round(cls, z: Array) -> _Square:
        low, high = complex(z.real.min(), z.imag.min()), complex(z.real.max(), z.imag.max())
        return cls((low + high) / 2, max((high - low).real, (high - low).imag, _SMALLEST_SPAN))

    def powers(self, z: Array, degree: int) -> Array:
        """The terms of a polynomial along a last axis, by rising degree."""
        unit = (z - self.middle) / (self.span / 2)
        north, east = (
            np.polynomial.polynomial.polyvander(x, degree) for x in (unit.real, unit.imag)
        )
        pairs = [(total - k, k) for total in range(degree + 1) for k in range(total + 1)]
        return np.stack([north[..., i] * east[..., k] for i, k in pairs], axis=-1)

    def blocks(self, z: Array) -> list[Array]:
        """The indices of the points in each block that has any."""
        place = (z - self.middle) * (_BLOCKS / self.span)
        keys = np.rint(place.real) * 2 * _BLOCKS + np.rint(place.imag)
        order = np.argsort(keys, kind="stable")
        return np.split(order, np.flatnonzero(np.diff(keys[order])) + 1)


def _normal_matrix(design: Array) -> Array:
    return design.conj().T @ design + _RIDGE * np.eye(design.shape[1])


def _left_out_squares(design: Array, values: Array, blocks: list[Array]) -> Array:
    """For each block, the sum of its squared errors in a fit without it."""
    normal, right = _normal_matrix(design), design.conj().T @ values
    squares = []
    for block in blocks:
        own = design[block].conj().T
        solution = np.linalg.solve(normal - own @ design[block], right - own @ values[block])
        squares.append(np.sum(abs(values[block] - design[block] @ solution) ** 2))
    return np.array(squares)


def _is_clearly_better(squares: Array, than: Array, count: int) -> bool:
    gain = than - squares
    chance = _CLEAR_GAIN * gain.std(ddof=1) * math.sqrt(gain.size)
    return bool(gain.sum() > max(chance, _LEAST_GAIN * than.sum(), count * _ROUNDING**2))


def _fade_out(value: Array, start: float, end: float) -> Array:
    """One up to the start and zero from the end, without a corner."""
    share = np.clip((end - value) / (end - start), 0, 1)
    return share * share * (3 - 2 * share)


def _beyond_outline(z: Array, places: Array) -> Array:
    """How far places lie outside the convex outline of the points; negative inside."""
    beyond = np.full(places.shape, -np.inf)
    for across in np.exp(2j * np.pi * np.arange(64) / 64):
        beyond = np.maximum(beyond, (places * across).real - (z * across).real.max())
    return beyond


def _capped(shifts: Array, greatest: float) -> Array:
    size, bend = np.maximum(abs(shifts), 1e-12), _CAP_START * greatest
    room = (_CAP - _CAP_START) * greatest + 1e-12
    return shifts * np.where(size > bend, (bend + room * np.tanh((size - bend) / room)) / size, 1)


@dataclass(frozen=True)
class SmoothFit:
    """A polynomial through the misfits of control points."""

    degree: int
    _square: _Square
    _points: Array
    _coefficients: Array
    _cofactors: Array
    #: Earlier corrections, which the polynomial replaces within its own area.
    _replaced: Sequence[Correction]

    def shift(self, z: Array) -> Array:
        earlier = z - uncorrected(self._replaced, z)
        return self._square.powers(z, self.degree) @ self._coefficients - earlier

    def leverage(self, z: Array) -> Array:
        """The variance of `shift` over that of a control point."""
        powers = self._square.powers(z, self.degree)
        return np.sum((powers @ self._cofactors) * powers, axis=-1)

    def correction(self) -> Correction | None:
        """The faded polynomial; None if it is too steep to be a correction."""
        z, span = self._points, self._square.span
        step, margin = float(math.ceil(span / _CELLS)), _FADE[1] * span
        corner = complex(math.floor(z.real.min() - margin), math.floor(z.imag.min() - margin))
        extent = (complex(z.real.max() + margin, z.imag.max() + margin) - corner) / step
        nodes = lattice(corner, step, math.ceil(extent.real) + 1, math.ceil(extent.imag) + 1)

        shifts, leverage, place = self.shift(nodes), self.leverage(nodes), (z - corner) / step
        rows, columns = place.real.astype(int), place.imag.astype(int)
        held = max(leverage[rows + i, columns + k].max() for i in (0, 1) for k in (0, 1))
        shifts = _capped(shifts, float(abs(self.shift(z)).max()))
        shifts *= _fade_out(_beyond_outline(z, nodes) / span, *_FADE)
        shifts *= _fade_out(np.log(leverage / held), *np.log(_FADE_VARIANCE))
        if steepness(shifts, step) > 0.9 * STEEPEST:
            return None
        return Correction.of_shifts(corner, step, shifts)


def fit_smooth(
    z: Array, misfit: Array, turned: bool, earlier: Sequence[Correction]
) -> SmoothFit | None:
    """Return the simplest polynomial that no richer one clearly beats; None if none is needed.

    `z` has the earlier corrections in it. `turned` says whether rotation and scale were fitted.
    """
    square = _Square.round(z)
    blocks, powers = square.blocks(z), square.powers(z, HIGHEST_DEGREE)
    degrees = [
        d for d in range(1, HIGHEST_DEGREE + 1) if _BLOCKS_PER_TERM * _terms(d) <= len(blocks)
    ]
    if not degrees or square.span <= _SMALLEST_SPAN:
        return None
    plain = np.column_stack([powers[:, 0], powers[:, 1] + 1j * powers[:, 2]])[:, : 1 + turned]
    least, best = _left_out_squares(plain, misfit, blocks), None
    targets: list[tuple[Sequence[Correction], Array]] = [((), misfit)]
    if earlier:
        targets.append((earlier, misfit + z - uncorrected(earlier, z)))
    for degree in degrees:
        design = powers[:, : _terms(degree)]
        for replaced, values in targets:
            squares = _left_out_squares(design, values, blocks)
            if _is_clearly_better(squares, least, z.size):
                cofactors = np.linalg.inv(_normal_matrix(design))
                solution = cofactors @ (design.T @ values)
                least, best = squares, SmoothFit(degree, square, z, solution, cofactors, replaced)
    return best
