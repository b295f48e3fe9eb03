"""The movement that the tie points support.

Each kind of movement is a sum of terms whose sizes have normal priors. It is fitted by expectation
maximisation, which also decides what candidates to trust. The kinds are then averaged by their
evidence (the marginal likelihood), which charges each for the freedom that it takes. To choose one
kind instead would let a tiny difference in the start move the sheet by metres.
"""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from .ties import Movement, Ties

#: The priors: metres of shift, and ratios of scale or rotation and of shear.
_SHIFT, _TWIST, _SHEAR = 300.0, 0.01, 0.003
#: Local distortion is a lattice of bumps, at least so many cells apart and at most so many a side.
_BUMP_CELLS, _MOST_BUMPS = 110, 9
#: The bumps that are tried: their spacing as a multiple of the least, and their height in cells.
_BUMPS = ((2.2, 0.7), (2.2, 1.5), (2.2, 3.0), (1.0, 0.7), (1.0, 1.5))
#: Tie points that must agree before local distortion is followed.
_FEWEST_FOR_BUMPS = 15
#: Evidence is divided by this: neighbouring tiles share lines, and so are not independent.
_TEMPER = 2.0
#: Cells by which even a sharp tie point errs, from step to step of a fit. The last is the old
#: lines' own error. The first ones let the fit reach parts of the sheet that lie further off.
_SCATTERS = (2.0, 1.4, 1.0, 0.8, 0.6, 0.6)
#: The share of tiles that are expected to have a right candidate.
_SURVIVING = 0.5


@dataclass(frozen=True)
class Terms:
    """A kind of movement on a sheet. Each term is scaled to a prior of one."""

    size: complex
    shear: float = _SHEAR
    spacing: float = 0.0  # of the bumps, in metres
    height: float = 0.0

    def at(self, points: np.ndarray) -> np.ndarray:
        """For each point, the movement under each term. Each can be turned by a complex size."""
        arms = points - self.size / 2
        terms = np.array([np.full(len(points), _SHIFT), _TWIST * arms, self.shear * arms.conj()])
        if self.height:
            across, down = (self._bumps(part(arms), part(self.size)) for part in (np.real, np.imag))
            bumps = (across[:, None] * down).reshape(len(across) * len(down), len(points))
            terms = np.vstack([terms, self.height * bumps])
        return np.hstack([terms.T, 1j * terms.T])

    def _bumps(self, along: np.ndarray, length: float) -> np.ndarray:
        """Gaussians that overlap enough to be smooth, and whose squares sum to about one."""
        count = math.ceil(length / self.spacing - 1e-6)
        middles = np.arange(count + 1)[:, None] - count / 2
        return np.exp(-((along / self.spacing - middles) ** 2) / 1.3) / 1.2


@dataclass(frozen=True)
class _Solution:
    terms: Terms
    sizes: np.ndarray
    normal: np.ndarray  # the inverse of the sizes' covariance
    evidence: float
    trust: np.ndarray

    def variances(self, points: np.ndarray) -> np.ndarray:
        terms = self.terms.at(points)
        return (terms.conj() * (terms @ np.linalg.inv(self.normal))).real.sum(axis=1)


@dataclass(frozen=True)
class Fit:
    """A movement fitted to tie points. Called with points, it gives the metres that they move."""

    parts: list[tuple[float, _Solution]]

    def __call__(self, points: np.ndarray) -> np.ndarray:
        return np.sum(
            [share * (each.terms.at(points) @ each.sizes) for share, each in self.parts], 0
        )

    @property
    def trust(self) -> np.ndarray:
        """For each candidate, the probability that it is right."""
        return np.sum([share * each.trust for share, each in self.parts], 0)

    def errors(self, points: np.ndarray) -> np.ndarray:
        """The standard error at points, in metres. It includes how far the kinds disagree."""
        mean, variances = self(points), np.zeros(len(points))
        for share, each in self.parts:
            own = each.terms.at(points) @ each.sizes
            variances += share * (each.variances(points) + abs(own - mean) ** 2)
        return np.sqrt(variances)


def fit_ties(ties: Ties, start: Movement, size: complex, cell: float, local: bool = True) -> Fit:
    """Fit a movement, beginning with one that is right to a few cells. `local` lets it bend."""
    misses = ties.moves - start(ties.points)
    scatters = [_Scatter(ties, cells * cell) for cells in _SCATTERS]
    solutions = [_solve(Terms(size, shear), ties, misses, scatters) for shear in (0.0, _SHEAR)]
    if local and solutions[-1].trust.sum() >= _FEWEST_FOR_BUMPS:
        solutions += [_solve(terms, ties, misses, scatters) for terms in _bumpy(size, cell)]
    evidences = np.array([each.evidence for each in solutions])
    shares = np.exp((evidences - evidences.max()) / _TEMPER)
    shares[shares < 1e-3] = 0
    return Fit([pair for pair in zip(shares / shares.sum(), solutions) if pair[0]])


def _bumpy(size: complex, cell: float) -> Iterator[Terms]:
    least = max(_BUMP_CELLS * cell, size.real / _MOST_BUMPS, size.imag / _MOST_BUMPS)
    return (Terms(size, _SHEAR, least * spacing, height * cell) for spacing, height in _BUMPS)


class _Scatter:
    """How the candidates are weighed if right ones scatter by so many metres."""

    def __init__(self, ties: Ties, metres: float) -> None:
        spreads, axes = np.linalg.eigh(ties.spreads)
        deviations = np.sqrt(spreads + metres**2)
        self._weights = axes.transpose(0, 2, 1) / deviations[:, :, None]
        self._heights = ties.masses / (2 * np.pi * deviations.prod(axis=1))
        self._tiles = ties.tiles

    def whitened(
        self, values: np.ndarray, factors: np.ndarray, candidates: np.ndarray
    ) -> np.ndarray:
        """Two rows of metres for each of some candidates, in standard deviations times a factor."""
        return (self._weights[candidates] * factors[candidates, None, None]) @ values[candidates]

    def judge(self, misses: np.ndarray) -> tuple[np.ndarray, float]:
        """Each candidate's probability of being right, and the log-likelihood of all."""
        squares = ((self._weights @ _as_rows(misses[:, None])) ** 2).sum(axis=(1, 2))
        odds = self._heights * np.exp(-squares / 2) * _SURVIVING / (1 - _SURVIVING)
        totals = 1 + np.bincount(self._tiles, odds)
        return odds / totals[self._tiles], float(np.log(totals).sum())


def _as_rows(values: np.ndarray) -> np.ndarray:
    return np.ascontiguousarray(np.stack([values.real, values.imag], axis=1))


def _solve(terms: Terms, ties: Ties, misses: np.ndarray, scatters: list[_Scatter]) -> _Solution:
    columns, moves = _as_rows(terms.at(ties.points)), _as_rows(ties.moves[:, None])
    count = columns.shape[2]
    for scatter in scatters:
        trust = scatter.judge(misses)[0]
        roots, used = np.sqrt(trust), np.flatnonzero(trust > 1e-3)
        design = scatter.whitened(columns, roots, used).reshape(-1, count)
        normal = design.T @ design + np.eye(count)
        sizes = np.linalg.solve(normal, design.T @ scatter.whitened(moves, roots, used).ravel())
        misses = ties.moves - (columns.reshape(-1, count) @ sizes).view(complex)
    trust, likelihood = scatters[-1].judge(misses)
    evidence = likelihood - (sizes @ sizes + np.linalg.slogdet(normal)[1]) / 2
    return _Solution(terms, sizes, normal, evidence, trust)
