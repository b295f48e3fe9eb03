"""The shift between two pictures of the same drawing, to a fraction of a pixel."""

from __future__ import annotations

import numpy as np

#: The correlation from which two patches show the same drawing.
_LEAST_CORRELATION = 0.4
#: The share of the correlation that a shift of the whole reach costs. Along a single straight line
#: all shifts fit alike, and this chooses the smallest.
_SHIFT_COST = 0.05


def shift_between(
    one: np.ndarray, other: np.ndarray, known: np.ndarray, reach: int
) -> np.ndarray | None:
    """The columns and rows by which `other` shows the drawing of `one` further on.

    Both have the same shape, and are compared only where `known`. Returns None if they do not
    match within `reach` pixels.
    """
    window = known * np.outer(*map(np.hanning, known.shape))
    first, second = (_ink(each, known) * window for each in (one, other))
    energy = np.linalg.norm(first) * np.linalg.norm(second)
    if not energy:
        return None
    spectrum = np.fft.rfft2(first).conj() * np.fft.rfft2(second)
    steps = np.arange(-reach, reach + 1)
    scores = np.fft.irfft2(spectrum, known.shape)[np.ix_(steps, steps)] / energy
    scores *= 1 - _SHIFT_COST * np.add.outer(steps**2, steps**2) / reach**2
    row, column = np.unravel_index(scores.argmax(), scores.shape)
    if scores.max() < _LEAST_CORRELATION or max(abs(steps[[row, column]])) == reach:
        return None
    across, down = scores[row, column - 1 : column + 2], scores[row - 1 : row + 2, column]
    return np.array([steps[column] + _peak(across), steps[row] + _peak(down)])


def _ink(grey: np.ndarray, known: np.ndarray) -> np.ndarray:
    """How much darker than the paper each pixel is, less the mean of that."""
    ink = (np.median(grey[known]) - grey).clip(0)
    return ink - ink[known].mean()


def _peak(three: np.ndarray) -> float:
    """Where the parabola through three values has its top, from the middle one."""
    before, middle, after = three
    return float((after - before) / max(2 * (2 * middle - before - after), 1e-12))
