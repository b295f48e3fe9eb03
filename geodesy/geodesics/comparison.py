"""How far each geodesic method strays from pyproj, over distance and azimuth."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ..arrays import Array
from ..ellipsoids import Ellipsoid
from .crosscheck import pyproj_endpoint, separation
from .methods import METHODS, Method, Solver
from .power_series import HIGHEST_ORDER

#: Metres.
TOLERANCES = (0.001, 0.01, 1.0)
#: The errors are the same to the west, by symmetry.
AZIMUTHS = np.arange(0.0, 181.0, 2.0)
_STEPS = (1, 1.5, 2, 3, 5, 7)


class Comparison(NamedTuple):
    method: Method
    order: int | None
    distances: Array
    #: Metres; a row for each distance and a column for each azimuth. Infinite where it fails.
    errors: Array
    #: For each tolerance, the distance up to which it holds at every azimuth.
    ranges: tuple[float, ...]


def _errors(solve: Solver, ellipsoid: Ellipsoid, latitude: float, distances: Array) -> Array:
    line = ellipsoid, latitude, 0.0, AZIMUTHS, distances[:, None]
    errors = separation(ellipsoid, *solve(*line)[:2], *pyproj_endpoint(*line)[:2])
    return np.where(np.isnan(errors), np.inf, errors)


def _range(
    solve: Solver, ellipsoid: Ellipsoid, latitude: float, distances: Array, tolerance: float
) -> float:
    """Close in on the first distance at which the tolerance is broken."""
    for _ in range(5):
        broken = _errors(solve, ellipsoid, latitude, distances).max(axis=1) > tolerance
        if not broken.any():
            return float(distances[-1])
        first = int(broken.argmax())
        distances = np.linspace(distances[first - 1] if first else 0.0, distances[first], 9)
    return float(distances[0])


def compare_methods(ellipsoid: Ellipsoid, latitude: float, longest: float) -> Iterator[Comparison]:
    """Yield a comparison for each method, and for each order of a method that has them."""
    steps = np.outer(10.0 ** np.arange(-3, 8), _STEPS).ravel()
    shortest = min(100.0, longest / 100)
    distances = np.append(steps[(steps >= shortest) & (steps < longest * 0.999)], longest)
    for method in METHODS:
        if method.solve is pyproj_endpoint:
            continue
        for order in range(1, HIGHEST_ORDER + 1) if method.has_order else [None]:
            setting = method.solver(order or HIGHEST_ORDER), ellipsoid, latitude, distances
            ranges = tuple(_range(*setting, tolerance) for tolerance in TOLERANCES)
            yield Comparison(method, order, distances, _errors(*setting), ranges)
