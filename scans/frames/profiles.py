"""Brightness across a line: sampling it, and finding the dark strokes in it."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

EDGE_WIDTH = 1.4375  # pixels: about the finest stroke, and no width that is measured by chance
_SHOULDER = 5  # pixels between two falls, of which the first may be a line of its own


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
    """The mean of axis 1 without its lightest and darkest quarter, where other ink crosses."""
    quarters = values.reshape(len(values), 4, values.shape[1] // 4, -1)
    a, b, c, d = quarters.sum(axis=2).swapaxes(0, 1)
    low = np.maximum(np.minimum(a, b), np.minimum(c, d))
    high = np.minimum(np.maximum(a, b), np.maximum(c, d))
    return (low + high) / np.float32(values.shape[1] / 2)


def darkness(profiles: np.ndarray, width: int) -> np.ndarray:
    """How much darker each value is than the paper beside it, for strokes up to an odd width.

    This is the black top-hat along the last axis. Stains, tints and the paper's edge give zero.
    """
    first, last = (end.repeat(width - 1, axis=1) for end in (profiles[:, :1], profiles[:, -1:]))
    padded = np.concatenate([first, profiles, last], axis=1)
    return running(np.minimum, running(np.maximum, padded, width), width) - profiles


def find_strokes(
    profiles: np.ndarray, least_step: float, widest: float, edges: bool = False
) -> Strokes:
    """Each place where the brightness falls steeply and next rises steeply.

    With `edges`, one flank may stand for a stroke of EDGE_WIDTH: the rise of a line that a dark
    map comes up to, and the fall of one that a darker bar leans on.
    """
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
    paired = np.zeros(len(edge), bool)
    paired[1:] = (np.diff(profile) == 0) & (np.diff(edge) <= widest) & falling[:-1]
    shoulder = np.zeros(len(edge), bool)
    shoulder[:-1] = (np.diff(profile) == 0) & (np.diff(edge) < _SHOULDER) & falling[1:]
    last = np.flatnonzero(np.where(falling, shoulder & edges, paired | edges))
    paired = paired[last] & ~falling[last]
    width = np.where(paired, edge[last] - edge[last - 1], EDGE_WIDTH)
    contrast = np.where(paired, np.minimum(rise[last], rise[last - 1]), rise[last])
    centre = edge[last] + np.where(falling[last], width, -width) / 2
    return Strokes(profile[last], centre, width, contrast)


def without_echoes(strokes: Strokes, profiles: np.ndarray) -> Strokes:
    """Drop the ripples of JPEG and of sharpening, and plain paper between two light streaks."""
    around = strokes.centre.astype(int)[:, None] + np.arange(-10, 11, 2)
    values = profiles[strokes.profile[:, None], around.clip(0, profiles.shape[1] - 1)]
    paper = np.sort(values, axis=1)[:, 7]
    real = (paper - values[:, 5] > 0.4 * strokes.contrast) | (strokes.width > 4)
    real |= strokes.width == EDGE_WIDTH
    gap = np.diff(strokes.centre) - (strokes.width[1:] + strokes.width[:-1]) / 2
    close = (np.diff(strokes.profile) == 0) & (gap < 4)
    real[1:] &= ~close | (strokes.contrast[1:] > 0.12 * strokes.contrast[:-1])
    real[:-1] &= ~close | (strokes.contrast[:-1] > 0.12 * strokes.contrast[1:])
    return Strokes(*(values[real] for values in strokes))


def best_path(gains: np.ndarray, costs: np.ndarray) -> np.ndarray:
    """The row at each station that gains most, less the costs of its moves (Viterbi, 1967)."""
    totals = gains.copy()
    for before, here in zip(totals, totals[1:]):
        here += (before - costs).max(axis=1)
    path = [int(totals[-1].argmax())]
    for before in totals[-2::-1]:
        path.append(int((before - costs[path[-1]]).argmax()))
    return np.array(path[::-1])


def quantile(values: np.ndarray, share: float = 0.5) -> float:
    """Without interpolation, and several times quicker than numpy's."""
    at = int(share * values.size)
    return float(np.partition(values, at, axis=None)[at])


def runs_of(mask: np.ndarray) -> list[list[int]]:
    """Where each run of true values begins and ends."""
    padded = np.concatenate([[False], mask, [False]])
    return list(np.flatnonzero(padded[1:] != padded[:-1]).reshape(-1, 2).tolist())


def running(pick: np.ufunc, values: np.ndarray, width: int) -> np.ndarray:
    """The least or greatest of every `width` neighbours, in log(width) steps."""
    covered = 1
    while covered < width:
        step = min(covered, width - covered)
        values = pick(values[:, :-step], values[:, step:])
        covered += step
    return values
