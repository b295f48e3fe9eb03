"""Nearly straight lines, fitted so that they follow a bow and still bridge a gap calmly.

A curve is a straight line, a parabola and a few waves whose expected size falls quickly with
their order. The fit is Bayesian least squares.
"""

from __future__ import annotations

import numpy as np

from .profiles import quantile

_WAVES = np.arange(1, 41)
# The expected sizes of the shapes, as shares of the length: the line, the parabola and the waves.
_STIFF = np.r_[10, 0.05, 0.004, 5e-4 / _WAVES**2.5]  # paper
_SUPPLE = np.r_[10, 0.05, 0.004, 4e-4 / _WAVES**1.3]  # and the wobble of a scanner's carriage
_TRIPLES = np.array(  # shares of the points: three to lay a parabola through
    [
        (a, (a + b) / 2, b)
        for a in (0, 0.07, 0.2, 0.35, 0.5)
        for b in (0.5, 0.65, 0.8, 0.93, 1)
        if b - a > 0.4
    ]
)
_BOWED = 0.01  # share of the points that a bow must win for each slack of its height


def fitted_bow(x: np.ndarray, y: np.ndarray) -> np.ndarray:
    """The parabola of least squares, as for np.polyval. Several times quicker than np.polyfit."""
    unit = float(np.abs(x).max())
    powers = np.vander(x / unit, 3)
    return np.asarray(
        np.linalg.solve(powers.T @ powers + 1e-9 * np.eye(3), powers.T @ y) / (unit**2, unit, 1)
    )


def even_bow(x: np.ndarray, y: np.ndarray, slack: float) -> np.ndarray:
    """The parabola, as for np.polyval, that most of six or more points lie within `slack` of.

    A followed line may have strayed to another one, which least squares would split with it.
    """
    powers = np.vander(x, 3)
    bow = fitted_bow(x, y)
    if np.abs(y - powers @ bow).max() < slack / 2:
        return bow
    triples = np.rint(_TRIPLES * (len(x) - 1)).astype(int)
    bows = np.linalg.solve(powers[triples] + 1e-9 * np.eye(3), y[triples, None])[..., 0]
    misses = np.abs(y - bows @ powers.T)
    # Of two bows that suit as many points, the flatter is the likelier.
    costs = (
        np.minimum(misses / slack, 1).mean(axis=1)
        + _BOWED * np.abs(bows[:, 0]) * np.ptp(x) ** 2 / 4 / slack
    )
    near = misses[costs.argmin()] < slack
    return fitted_bow(x[near], y[near]) if near.sum() > 3 else bow


def fit_robustly(
    x: np.ndarray, y: np.ndarray, knots: np.ndarray, least_noise: float
) -> tuple[np.ndarray, np.ndarray]:
    """The y at the knots of a smooth curve through the points, and which of them lie on it.

    `x` and `knots` are shares of the line's length, and `y` and `least_noise` are in that unit.
    """
    shapes, kept, noise = _shapes(x), np.ones(len(x), bool), 4 * least_noise
    # The first rounds are stiff, so that what merely touches the line is dropped, not followed.
    for sizes in (_STIFF, _STIFF, _SUPPLE):
        scaled = shapes[kept] * sizes / noise
        normal = scaled.T @ scaled + np.eye(len(sizes))
        weights = sizes * np.linalg.solve(normal, scaled.T @ (y[kept] - y[0]) / noise)
        misses = np.abs(y - y[0] - shapes @ weights)
        noise = max(1.4826 * quantile(misses), least_noise)
        kept = misses < 3.5 * noise
    return y[0] + _shapes(knots) @ weights, kept


def _shapes(shares: np.ndarray) -> np.ndarray:
    """The shapes that a curve is made of, at some shares of its length."""
    t = shares[:, None]
    waves = np.sin(np.pi * _WAVES * (0.1 + 0.8 * t))
    return np.concatenate([np.ones_like(t), t - 0.5, 4 * t * (1 - t), waves], axis=1)
