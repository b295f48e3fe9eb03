"""Brightness across a line: sampling it, and finding the dark strokes in it."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np


class Strokes(NamedTuple):
    """Dark strokes in a set of profiles, in order. Positions count from a profile's start."""

    profile: np.ndarray
    centre: np.ndarray
    width: np.ndarray
    contrast: np.ndarray


def sample_across(image: np.ndarray, x: np.ndarray, y: np.ndarray, reach: int) -> np.ndarray:
    """For each column x, the brightness from y − reach to y + reach, interpolated between rows."""
    first = np.floor(y - 0.5)
    rows = first.astype(np.intp)[:, None] + np.arange(-reach, reach + 2)
    columns = x.astype(np.intp).clip(0, image.shape[1] - 1)[:, None]
    values = image[rows.clip(0, image.shape[0] - 1), columns].astype(np.float32, copy=False)
    return values[:, :-1] + np.diff(values) * (y - 0.5 - first).astype(np.float32)[:, None]


def middle_mean(values: np.ndarray) -> np.ndarray:
    """The mean of the middle half along axis 1, which ignores what merely crosses a line."""
    quarter = values.shape[1] // 4
    return np.sort(values, axis=1)[:, quarter : values.shape[1] - quarter].mean(axis=1)


def darkness(profiles: np.ndarray, width: int) -> np.ndarray:
    """How much darker each value is than the paper beside it, for strokes up to an odd width.

    This is the black top-hat along the last axis. Stains, tints and the paper's edge give zero.
    """
    padded = np.pad(profiles, [(0, 0), (width - 1, width - 1)], mode="edge")
    return _running(np.minimum, _running(np.maximum, padded, width), width) - profiles


def find_strokes(profiles: np.ndarray, least_step: float, widest: float) -> Strokes:
    """Each place where the brightness falls steeply and next rises steeply."""
    slope = np.diff(profiles)
    before, here, after = slope[:, :-2], slope[:, 1:-1], slope[:, 2:]
    falls = (here < -least_step) & (here <= before) & (here < after)
    rises = (here > least_step) & (here >= before) & (here > after)
    profile, index = np.nonzero(falls | rises)
    left, step, right = (values[profile, index] for values in (before, here, after))
    # Only neighbours of the same sign belong to an edge: the others are the stroke's far side.
    left, right = (np.maximum(side * np.sign(step), 0) for side in (left, right))
    rise = left + np.abs(step) + right
    edge = index + 2 + (right - left) / rise
    falling = step < 0
    # A blurred edge has several steepest places.
    same = (np.diff(profile) == 0) & (falling[1:] == falling[:-1]) & (np.diff(edge) < 2.7)
    starts = np.flatnonzero(np.concatenate([[len(edge) > 0], ~same]))
    edge = np.add.reduceat(edge * rise, starts) / np.add.reduceat(rise, starts)
    profile, falling, rise = profile[starts], falling[starts], np.maximum.reduceat(rise, starts)
    for _ in range(3):  # the mottling inside a heavy stroke is no edge
        near = (np.diff(profile) == 0) & (np.diff(edge) <= widest)
        real = np.ones(len(edge), bool)
        real[1:] &= ~(near & falling[:-1] & (rise[1:] < 0.2 * rise[:-1]))
        real[:-1] &= ~(near & ~falling[1:] & (rise[:-1] < 0.2 * rise[1:]))
        profile, edge, rise, falling = profile[real], edge[real], rise[real], falling[real]
    near = (np.diff(profile) == 0) & (np.diff(edge) <= widest)
    first = np.flatnonzero(near & falling[:-1] & ~falling[1:])
    return Strokes(
        profile[first],
        (edge[first] + edge[first + 1]) / 2,
        edge[first + 1] - edge[first],
        np.minimum(rise[first], rise[first + 1]),
    )


def _running(pick: np.ufunc, values: np.ndarray, width: int) -> np.ndarray:
    """The least or greatest of every `width` neighbours, in log(width) steps."""
    covered = 1
    while covered < width:
        step = min(covered, width - covered)
        values = pick(values[:, :-step], values[:, step:])
        covered += step
    return values
