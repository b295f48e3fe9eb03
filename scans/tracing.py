"""Following one side of the frame at the scan's full resolution, to a fraction of a pixel."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from .curves import Curve, fit_robustly
from .lines import Line
from .profiles import find_strokes, middle_mean, sample_across

_MOST_STATIONS = 200
_SAMPLES = 12  # columns averaged at a station


@dataclass(frozen=True)
class Trace:
    """A side's centre line, and how well the scan bears it out."""

    curve: Curve
    support: float  # the share of the side on which the line was measured
    residual: float  # root mean square of the measurements about the curve, in pixels
    longest_gap: float  # share of the side
    bare_end: float  # share of the side over which a corner had to be extrapolated


def trace_side(
    image: np.ndarray, line: Line, factor: int, ends: tuple[float, float], outward: int
) -> Trace:
    """Trace a line that was found, between `ends`, in the image reduced by `factor`."""
    start, length = ends[0] * factor, (ends[1] - ends[0]) * factor
    count = min(_MOST_STATIONS, int(length / _SAMPLES))
    inset = (line.width / 2 + 1) * factor
    x = np.floor(np.linspace(start + inset, start + length - inset, count * _SAMPLES)) + 0.5
    stations = x.reshape(count, _SAMPLES).mean(axis=1)
    curve = Curve(0.0, line.curve.length * factor, line.curve.weights * factor)
    width = line.width * factor
    reach = int(width / 2 + 3 * factor + 3)

    def profiles(shift: float) -> np.ndarray:
        samples = sample_across(image, x, curve(x) + shift, reach)
        return middle_mean(samples.reshape(count, _SAMPLES, -1))

    shift, width = _innermost_stroke(middle_mean(profiles(0.0)[None]), width, outward)
    found, kept, misses = np.zeros(count, bool), np.zeros(0, bool), np.zeros(0)
    for slack in (factor + 0.5, 0.5 * factor + 0.25):
        offsets, found = _centres(profiles(shift), width, slack)
        if found.sum() < 0.2 * count:
            return Trace(curve, float(found.mean()), 0.0, 1.0, 1.0)
        y = (curve(stations) + shift + offsets)[found]
        curve, kept = fit_robustly(stations[found], y, start, length, 0.08 + 0.04 * factor)
        misses, shift = (y - curve(stations[found]))[kept], 0.0
    gaps = np.diff([start, *stations[found][kept], start + length]) / length
    return Trace(
        curve,
        float(kept.sum() / count),
        float(np.sqrt(np.mean(misses**2))),
        float(gaps.max()),
        float(max(gaps[0], gaps[-1])),
    )


def _innermost_stroke(profile: np.ndarray, width: float, outward: int) -> tuple[float, float]:
    """Offset and width of the line, which may prove to be a close pair at full resolution."""
    strokes = find_strokes(profile, max(1.0, 0.15 * np.abs(np.diff(profile)).max()), np.inf)
    offsets = strokes.centre - profile.shape[1] / 2
    within = np.flatnonzero(np.abs(offsets) <= width / 2 + 1)
    if not len(within):
        return 0.0, width
    inner = within[np.argmin(outward * offsets[within])]
    return float(offsets[inner]), float(strokes.width[inner])


def _centres(profiles: np.ndarray, width: float, slack: float) -> tuple[np.ndarray, np.ndarray]:
    """The middle between a stroke's flanks at half its depth, and where there is such a stroke."""
    count, size = profiles.shape
    each, index = np.arange(count), np.arange(size)
    offset = index - size // 2
    darkest = np.where(np.abs(offset) <= width / 4 + slack + 0.5, profiles, np.inf).argmin(axis=1)
    before, after = index < darkest[:, None], index > darkest[:, None]
    beside = np.abs(offset) <= width / 2 + 2 * slack + 2
    papers = [np.where(half & beside, profiles, 0).max(axis=1) for half in (before, after)]
    ink = profiles[each, darkest]
    depth = np.minimum(*papers) - ink
    flanks = []
    for half, paper, step in zip((before, after), papers, (-1, 1)):
        level = (paper + ink) / 2
        light = half & (profiles > level[:, None])
        first = np.where(light, np.abs(index - darkest[:, None]), size).argmin(axis=1)
        outer, inner = profiles[each, first], profiles[each, (first - step).clip(0, size - 1)]
        flanks.append(first - step * (outer - level) / np.maximum(outer - inner, 1e-3))
    widths = flanks[1] - flanks[0]
    clear = depth > max(3.0, 0.25 * float(np.percentile(depth, 70)))
    usual = np.median(widths[clear]) if clear.any() else 0.0
    found = clear & (np.abs(widths - usual) < 0.8 + 0.35 * usual)
    return (flanks[0] + flanks[1]) / 2 - size // 2, found
