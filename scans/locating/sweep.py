"""Correlating a disc of a plan with the reference at every position, angle and scale.

Only the angles of a quarter turn get a template, and the reference is turned by quarters instead.
Only the real part of a correlation counts, so two templates share one complex transform.
"""

from __future__ import annotations

import math
from collections.abc import Callable

import numpy as np

from ..alignment.linework import power
from .fields import centres_of, cut, whitened
from .plans import Disc, Plan, Pose

#: The share by which the assumed scale may be wrong.
SCALE_ERROR = 0.035
#: Cells by which the disc's rim moves from one angle or scale to the next.
_STEP = 2.2
#: The share of the radius over which the disc fades out.
_FADE = 0.15
#: The reference's mean squared strength is taken as at least this, or one stray line would win.
_LEAST_ENERGY = 0.1


def turns_for(radius: float) -> np.ndarray:
    """The rotations and scales to try in a quarter turn, for a disc of `radius` cells."""
    angles = 2 * math.ceil(math.pi / 4 * radius / _STEP)
    count = max(1, round(2 * SCALE_ERROR * radius / _STEP + 0.25))
    scales = 1 + SCALE_ERROR * ((2 * np.arange(count) + 1) / count - 1)
    return np.outer(scales, np.exp(0.5j * np.pi * np.arange(angles) / angles)).ravel()


def reach_of(disc: Disc) -> int:
    """The cells from a template's middle to its edge."""
    return math.ceil(disc.radius / disc.cell)


class Sweep:
    """A disc, prepared to be sought in square windows of `side` cells."""

    def __init__(self, plan: Plan, disc: Disc, side: int, tick: Callable[[], None]) -> None:
        """`tick` is called every few milliseconds, and may raise an exception to stop."""
        self._disc, self._side, self._tick = disc, side, tick
        self._reach = reach = reach_of(disc)
        self._turns = turns_for(disc.radius / disc.cell)
        arms = centres_of((2 * reach + 1,) * 2) - (reach + 0.5) * (1 + 1j)
        fade = np.clip((1 - abs(arms) / reach) / _FADE, 0, 1).astype(np.float32)
        middle, pad = disc.centre / disc.cell - (0.5 + 0.5j), 3 * reach // 2 + 4
        top, left = int(middle.imag) - pad, int(middle.real) - pad
        source = cut(plan.field(disc.cell), top, left, 2 * pad + 2, 2 * pad + 2)
        middle -= complex(left, top)
        source = whitened(source, abs(centres_of(source.shape) - middle) < reach)
        self._spectra, energy = [], np.zeros(arms.shape)
        for pair in self._turns.reshape(-1, 2):
            tick()
            one, other = (_turned(source, middle + arms / turn, turn, fade) for turn in pair)
            energy += power(one) + power(other)
            parts = one.real - 1j * other.real, one.imag - 1j * other.imag
            self._spectra.append([self._spectrum(part).conj() for part in parts])
        energy = np.sum([np.rot90(energy, quarters) for quarters in range(4)], axis=0)
        self._energy = self._spectrum(energy / (energy.sum() + 1e-9)).conj()

    def peaks(
        self, window: np.ndarray, corner: complex, wanted: np.ndarray, count: int
    ) -> list[Pose]:
        """The best poses in a window that begins at a corner.

        `wanted` says at which cells the disc's centre may lie. It lacks the window's rim.
        """
        scores, turns = self._best_turns(window)
        energy = self._correlated(self._spectrum(power(window)) * self._energy).real
        scores *= wanted / np.sqrt(energy.clip(0) + _LEAST_ENERGY)
        found = []
        for _ in range(count):
            row, column = divmod(int(scores.argmax()), len(scores))
            if scores[row, column] <= 1e-3:
                break
            cells = complex(column, row) + (self._reach + 0.5) * (1 + 1j)
            centre = corner + cells * self._disc.cell
            turn = complex(turns[row, column])
            found.append(Pose(centre - turn * self._disc.centre, turn))
            scores[max(row - 2, 0) : row + 3, max(column - 2, 0) : column + 3] = 0
        return found

    def _best_turns(self, window: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """For each position the highest correlation, and the turn that gives it."""
        span = self._side - 2 * self._reach
        best, which = np.zeros((span, span)), np.zeros((span, span), np.int16)
        for quarters in range(4):
            turned = np.rot90(window, quarters) * (-1) ** quarters
            real, imaginary = self._spectrum(turned.real), self._spectrum(turned.imag)
            # The inverse transform leaves its result transposed, so these are too.
            best, which = np.rot90(best, quarters).T.copy(), np.rot90(which, quarters).T.copy()
            for number, (for_real, for_imaginary) in enumerate(self._spectra):
                self._tick()
                product = real * for_real
                product += imaginary * for_imaginary
                both = self._correlated(product).T
                for half, scores in enumerate((both.real, both.imag)):
                    turn = quarters * len(self._turns) + 2 * number + half
                    np.putmask(which, scores > best, turn)
                    np.maximum(best, scores, out=best)
            best, which = np.rot90(best.T, -quarters), np.rot90(which.T, -quarters)
        return best, np.outer([1, 1j, -1, -1j], self._turns).ravel()[which]

    def _spectrum(self, values: np.ndarray) -> np.ndarray:
        return np.fft.fft2(values, (self._side,) * 2).astype(np.complex64, order="C")

    def _correlated(self, product: np.ndarray) -> np.ndarray:
        """The inverse transform, for the positions at which the disc lies wholly in the window."""
        span = self._side - 2 * self._reach
        return np.fft.ifft(np.fft.ifft(product)[:, :span].T)[:, :span].T


def _turned(source: np.ndarray, cells: np.ndarray, turn: complex, fade: np.ndarray) -> np.ndarray:
    """A template of length one: the source at fractional cells, with its directions turned."""
    x, y = (
        each.clip(0, len(source) - 1.001).astype(np.float32) for each in (cells.real, cells.imag)
    )
    left, top = np.floor(x), np.floor(y)
    x, y, flat, width = x - left, y - top, source.ravel(), len(source)
    first = top.astype(np.intp) * width + left.astype(np.intp)
    upper, lower = (flat[at] * (1 - x) + flat[at + 1] * x for at in (first, first + width))
    template = (upper * (1 - y) + lower * y) * fade
    return template * np.complex64(
        (turn / abs(turn)) ** 2 / (np.sqrt(power(template).sum()) + 1e-9)
    )
