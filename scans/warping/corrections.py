"""A smooth movement of a sheet away from the place that its name gives it.

It is fitted and applied in metres east and south of the sheet's north-west corner, and so does
not depend on the CRS of the result.
"""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any

import numpy as np

from ...geodesy.messages import mark
from ..frames.frame import lattice

#: Each kind, the simplest first, with its title and the number of pairs from which it is used.
KINDS = {
    "shift": (mark("Shift"), 1),
    "similarity": (mark("Shift, rotation and scale"), 2),
    "affine": (mark("Affine"), 4),
    "spline": (mark("Thin-plate spline"), 8),
}
#: Share of the sheet's width, as a standard deviation. Points that spread less than this in a
#: direction would turn a slip of the mouse into a rotation or a shear of the whole sheet.
_LEAST_SPREAD = 0.04
#: Keeps the spline's equations solvable where two pairs begin at one spot.
_LEAST_STIFFNESS = 1e-7


@dataclass(frozen=True, eq=False)
class Correction:
    """An affine movement, and for a spline the bending round its knots (Duchon 1977)."""

    kind: str
    size: tuple[float, float]  # the sheet's width and height in metres
    linear: np.ndarray  # metres moved east and south, for the terms 1, x and y
    knots: np.ndarray = field(default_factory=lambda: np.empty((0, 2)))  # places (u, v)
    weights: np.ndarray = field(default_factory=lambda: np.empty((0, 2)))

    def moves(self, places: np.ndarray) -> np.ndarray:
        """The metres east and south by which places (u, v) move."""
        points, knots = _plane(places, self.size), _plane(self.knots, self.size)
        return _affine_terms(points) @ self.linear + _bending(points, knots) @ self.weights

    def moved(self, places: np.ndarray) -> np.ndarray:
        """Where places come to lie, as places on the sheet that was not moved."""
        return places + self.moves(places) / self.size

    def unmoved(self, places: np.ndarray) -> np.ndarray:
        """The inverse of `moved`, to a millimetre while the strain is well below one."""
        found = places
        for _ in range(40):
            miss = self.moved(found) - places
            found = found - miss
            if np.abs(miss * self.size).max(initial=0) < 1e-3:
                break
        return found

    @property
    def distance(self) -> float:
        """The metres by which the sheet moves, as the root mean square over its area."""
        return float(np.sqrt((self.moves(lattice(9)) ** 2).sum(axis=1).mean()))

    def apart_from(self, other: Correction) -> float:
        """The most metres by which the two move any place differently."""
        if all(np.array_equal(vars(self)[n], vars(other)[n]) for n in ("linear", "weights")):
            return 0.0
        places = lattice(13)
        return float(np.linalg.norm(self.moves(places) - other.moves(places), axis=1).max())

    @property
    def strain(self) -> float:
        """The most by which any part is stretched or turned, as a ratio or in radians."""
        count = 33
        moves = self.moves(lattice(count)).reshape(count, count, 2)
        steps = (np.diff(moves, axis=1 - n) * (count - 1) / self.size[n] for n in (0, 1))
        return max(float(np.linalg.norm(step, axis=2).max()) for step in steps)

    def as_data(self) -> dict[str, Any]:
        """For JSON."""
        arrays = {name: getattr(self, name).tolist() for name in ("linear", "knots", "weights")}
        return {"kind": self.kind, "size": list(self.size), **arrays}

    @classmethod
    def from_data(cls, data: dict[str, Any]) -> Correction:
        arrays = (np.array(data[n], float).reshape(-1, 2) for n in ("linear", "knots", "weights"))
        width, height = data["size"]
        return cls(data["kind"], (width, height), *arrays)


def supported_kind(places: np.ndarray, size: tuple[float, float]) -> str:
    """The richest kind that so many pairs, spread so widely, can bear."""
    points = _plane(places, size)
    narrow, wide = np.sqrt(np.linalg.eigvalsh(np.cov(points.T, bias=True)).clip(0))
    spreads = {"shift": np.inf, "similarity": wide, "affine": narrow, "spline": narrow}
    return [
        kind
        for kind, (_, fewest) in KINDS.items()
        if len(places) >= fewest and spreads[kind] >= _LEAST_SPREAD
    ][-1]


def fit_correction(
    places: np.ndarray,
    targets: np.ndarray,
    size: tuple[float, float],
    kind: str = "",
    stiffness: float = 0.0,
) -> Correction:
    """The movement that takes places (u, v) to their targets, by least squares.

    A spline passes through the targets, unless it has a stiffness: about 0.01 smooths it mildly.
    """
    kind = kind or supported_kind(places, size)
    points, moves = _plane(places, size), (targets - places) * size
    terms = _affine_terms(points)
    if kind == "shift":
        return Correction(kind, size, np.array([moves.mean(axis=0), (0, 0), (0, 0)]))
    if kind == "similarity":
        design = np.column_stack([terms[:, 0], points @ (1, 1j)])
        shift, turn = np.linalg.lstsq(design, moves @ (1, 1j), rcond=None)[0]
        rows = np.array([shift, turn, 1j * turn])
        return Correction(kind, size, np.column_stack([rows.real, rows.imag]))
    if kind == "affine":
        return Correction(kind, size, np.linalg.lstsq(terms, moves, rcond=None)[0])
    bending = _bending(points, points) + max(stiffness, _LEAST_STIFFNESS) * np.eye(len(points))
    equations = np.block([[bending, terms], [terms.T, np.zeros((3, 3))]])
    solution = _solved(equations, np.vstack([moves, np.zeros((3, 2))]), terms)
    return Correction(kind, size, solution[-3:], places, solution[:-3])


def simplest_correction(
    places: np.ndarray, targets: np.ndarray, size: tuple[float, float], metres: float
) -> Correction:
    """The simplest kind that takes all places to within so many metres of their targets."""
    for kind in KINDS:
        correction = fit_correction(places, targets, size, kind)
        if np.linalg.norm((correction.moved(places) - targets) * size, axis=1).max() < metres:
            break
    return correction


def residuals(correction: Correction, places: np.ndarray, targets: np.ndarray) -> np.ndarray:
    """The metres by which each pair is missed.

    A spline misses none of its own pairs, so each is measured against the spline of the others.
    """
    reached = correction.moved(places)
    if correction.kind == "spline":
        for n, others in enumerate(~np.eye(len(places), dtype=bool)):
            without = fit_correction(places[others], targets[others], correction.size, "spline")
            reached[n] = without.moved(places[n : n + 1])
    return np.linalg.norm((reached - targets) * correction.size, axis=1)


def _solved(equations: np.ndarray, values: np.ndarray, terms: np.ndarray) -> np.ndarray:
    """Only points on one line need the slow way, as they leave the affine part open."""
    if np.linalg.matrix_rank(terms, tol=1e-4) < 3:
        return np.linalg.lstsq(equations, values, rcond=None)[0]
    return np.linalg.solve(equations, values)


def _plane(places: np.ndarray, size: tuple[float, float]) -> np.ndarray:
    """x and y from the sheet's middle, both in units of its width."""
    return (places - 0.5) * (1, size[1] / size[0])


def _affine_terms(points: np.ndarray) -> np.ndarray:
    return np.column_stack([np.ones(len(points)), points])


def _bending(points: np.ndarray, knots: np.ndarray) -> np.ndarray:
    squares = (points[:, :1] - knots[:, 0]) ** 2 + (points[:, 1:] - knots[:, 1]) ** 2
    return 0.5 * squares * np.log(np.maximum(squares, 1e-300))
