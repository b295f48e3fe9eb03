"""Nearly straight lines, fitted so that they follow a bow and still bridge a gap calmly.

A curve is a straight line, a parabola and a few waves whose expected size falls quickly with
their order. The fit is Bayesian least squares, so it also knows how sure it is at each place.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from .profiles import quantile

_FINE_WAVES = 40
# Roughness and its fall with the order: from a clean bow to the wobble of a scanner's carriage.
_PRIORS = ((1e-5, 2.5), (1e-4, 2.5), (5e-4, 2.5), (3e-3, 2.5), (4e-4, 1.3), (1.5e-3, 1.3))
_TRIPLES = np.array(  # shares of the points: three to lay a parabola through
    [
        (a, (a + b) / 2, b)
        for a in (0, 0.07, 0.2, 0.35, 0.5)
        for b in (0.5, 0.65, 0.8, 0.93, 1)
        if b - a > 0.4
    ]
)
_BOWED = 0.01  # share of the points that a bow must win for each slack of its height


@dataclass(frozen=True)
class Curve:
    """y as a function of x, meant for x from start to start + length and a little beyond."""

    start: float
    length: float
    weights: np.ndarray

    def __call__(self, x: np.ndarray | float) -> np.ndarray:
        t = (np.asarray(x) - self.start) / self.length
        return basis(t, len(self.weights) - 3) @ self.weights


def basis(t: np.ndarray, waves: int) -> np.ndarray:
    """The shapes that a curve is made of, at the shares t of its length."""
    t = t[..., None]
    sines = np.sin(np.pi * np.arange(1, waves + 1) * (0.1 + 0.8 * t))
    return np.concatenate([np.ones_like(t), t - 0.5, 4 * t * (1 - t), sines], axis=-1)


def prior(length: float, waves: int, roughness: float, fall: float) -> np.ndarray:
    """The expected size of each shape; roughness is that of the longest wave, over the length."""
    return length * np.concatenate([[10, 0.05, 0.004], roughness / np.arange(1, waves + 1) ** fall])


def solve(
    shapes: np.ndarray, y: np.ndarray, noise: float, sizes: np.ndarray
) -> tuple[np.ndarray, np.ndarray]:
    """The weights of the shapes that fit y best, and their covariance."""
    scaled = shapes * sizes / noise
    inverse = np.linalg.inv(scaled.T @ scaled + np.eye(len(sizes)))
    weights = sizes * (inverse @ (scaled.T @ (y - y[0]) / noise))
    weights[0] += y[0]
    return weights, inverse * np.outer(sizes, sizes)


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
    x: np.ndarray, y: np.ndarray, start: float, length: float, least_noise: float
) -> tuple[Curve, np.ndarray]:
    """The smoothest curve that the points call for, and which of them lie on it."""
    shapes = basis((x - start) / length, _FINE_WAVES)
    priors = [prior(length, _FINE_WAVES, *each) for each in _PRIORS]
    kept = np.ones(len(x), bool)
    noise = 4 * least_noise
    # The first rounds are stiff, so that what merely touches the line is dropped, not followed.
    for choices in (priors[2:3], priors[2:3], priors, priors):
        fits = [_fit(shapes[kept], y[kept], noise, sizes) for sizes in choices]
        weights = min(fits, key=lambda fit: fit[0])[1]
        misses = np.abs(y - shapes @ weights)
        before = noise, kept
        noise = max(1.4826 * quantile(misses), least_noise)
        kept = misses < 3.5 * noise
        if choices is priors and noise == before[0] and (kept == before[1]).all():
            break
    return Curve(start, length, weights), kept


def _fit(
    shapes: np.ndarray, y: np.ndarray, noise: float, sizes: np.ndarray
) -> tuple[float, np.ndarray]:
    """How unlikely the points are under a prior (−2 log, less a constant), and the weights."""
    weights, covariance = solve(shapes, y, noise, sizes)
    misfit = np.sum(((y - shapes @ weights) / noise) ** 2) + np.sum((weights / sizes) ** 2)
    return misfit - np.linalg.slogdet(covariance / np.outer(sizes, sizes))[1], weights
