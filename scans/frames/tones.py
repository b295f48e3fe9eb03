"""Making any scan look as the finder expects: dark lines on light paper, in shades of grey."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from ..files.reading import shrink

_LARGEST = 8500  # pixels a side: at 370 dpi a 58 cm sheet shows all its lines apart
_SAMPLED_ROWS = 48
_BESIDE = 16  # pixels from a line at which the paper's tone is taken
_WINDOW = 64  # pixels that have one vote on the tone of the ink
_DITHERED = 0.1  # share of neighbours that are black beside white; line work seldom has as many
_DOTS = 4  # pixels over which the dots of a dither average out
_REPEATS = 0.7  # pixels four apart differ by less than this of what those three apart do
_BLOCK = 256  # rows worked on at a time, to keep memory low


class Sheet(NamedTuple):
    """A scan as the finder works on it."""

    grey: np.ndarray  # bytes
    factor: int  # by which the scan is reduced
    is_dithered: bool


def prepared(grey: np.ndarray) -> Sheet:
    factor = math.ceil(max(grey.shape) / _LARGEST)
    dithered = is_dithered(grey)
    if factor > 1:
        rows = _BLOCK * factor
        blocks = (grey[top : top + rows] for top in range(0, len(grey) - factor + 1, rows))
        grey = np.concatenate([(shrink(block, factor) + 0.5).astype(np.uint8) for block in blocks])
    if dithered:
        grey = _blurred(grey, (1, 1, 2) if _is_patterned(grey) else (1, 1))
    is_inverted = is_negative(shrink(grey, _DOTS) if dithered else grey)
    return Sheet(255 - grey if is_inverted else grey, factor, dithered)


def is_dithered(grey: np.ndarray) -> bool:
    """Whether shades are made of black and white dots."""
    # In a light ordered dither, every other row is blank.
    jumps = [np.abs(np.diff(_middle_rows(each))) > 128 for each in (grey[:-1], grey[1:])]
    return bool(np.median(np.mean(jumps, axis=(0, 2))) > _DITHERED)


def is_negative(grey: np.ndarray) -> bool:
    """Whether the ink is lighter than the paper. Ink departs from the tones on both hands of it.

    The edge of the paper or of a ruler does not, however great its step is.
    """
    rows = _middle_rows(grey)
    before, here, after = rows[:, : -2 * _BESIDE], rows[:, _BESIDE:-_BESIDE], rows[:, 2 * _BESIDE :]
    ink = here - np.clip(here, np.minimum(before, after), np.maximum(before, after))
    departures = ink[:, : ink.shape[1] // _WINDOW * _WINDOW].reshape(-1, _WINDOW)
    # The root keeps a few windows with a glaring label or a hole from outvoting all the others.
    return bool(np.cbrt((departures**3).mean(axis=1)).sum() > 0)


def _middle_rows(grey: np.ndarray) -> np.ndarray:
    rows, columns = grey.shape
    chosen = np.linspace(0.15 * rows, 0.85 * rows, _SAMPLED_ROWS).astype(int)
    return grey[chosen, columns // 20 : columns - columns // 20].astype(np.float32)


def _is_patterned(grey: np.ndarray) -> bool:
    """Whether the dots repeat after four pixels, as those of an ordered dither do."""
    rows = _middle_rows(grey)
    three, four = (np.abs(rows[:, step:] - rows[:, :-step]).mean() for step in (3, 4))
    return bool(four < _REPEATS * three)


def _blurred(grey: np.ndarray, steps: tuple[int, ...]) -> np.ndarray:
    """Each pixel averaged with the one a step away, for each step and both ways. No line moves."""
    result = np.empty(grey.shape, np.uint8)
    rim = sum(steps) // 2
    for top in range(0, len(grey), _BLOCK):
        rows = np.arange(top - rim, min(top + _BLOCK, len(grey)) + rim).clip(0, len(grey) - 1)
        block = np.pad(grey[rows], [(0, 0), (rim, rim)], "edge").astype(np.uint16)
        for step in steps:
            block = block[step:] + block[:-step]
            block = block[:, step:] + block[:, :-step]
        result[top : top + _BLOCK] = block >> 2 * len(steps)
    return result
