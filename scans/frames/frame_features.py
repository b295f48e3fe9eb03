"""The features by which frames are compared. A frame is any choice of one line for each side.

A feature is a measure from 0 to 1 of one line, of two lines or of the four, and is added up over
the frame. Its table has one axis for the lines of each side. The weights are in weights.py.
"""

from __future__ import annotations

from collections.abc import Iterator
from itertools import combinations
from typing import NamedTuple

import numpy as np

from .forks import fork_features
from .map_edges import WIDEST_MARGIN
from .perspective import FORESHORTENED
from .profiles import sample_across
from .side_lines import SAME_GAP, Side
from .sides import CORNER_SIDES, NEIGHBOURS, SIDES, crossings, ramp

Terms = Iterator[tuple[str, np.ndarray]]

# A pair holds the values at which a measure is 0 and 1. Shares of the frame's size:
_CORNER, _FAR = 0.012, 0.05  # the stretches before and past a corner in which a line is looked for
_COMPANION = (0.008, 0.005)  # from a line that stands apart to one that accompanies another
KERBS = 0.008  # the two lines of a road lie closer together
_NEAR = (0.02, 0.005)  # from a line that says nothing about another to a close one
_SCALE = 0.035  # within which a chart's scale of latitude lies inside the next line
_OVERSHOOT = 0.002  # by which the two ends of a line differ, for a slip of the pen
_BENT = (0.0007, 0.003)  # by which a line leaves an even bow: from old paper to a change of lines
# Shares of a stretch that are inked.
_PATCHY = (0.95, 0.65)  # from a ruled line to the curls of an ornament
_HARDLY_SEEN = (0.7, 0.3)  # from a line with labels set into it to chance
_SOLID = (0.7, 0.95)  # from a row of houses to a ruled line
_REACHES = (0.15, 0.5)
_RUNS_ON = (0.6, 0.9)  # numerals and ornaments fill less
_UNBROKEN = 0.7
# Others.
_INKED = (0.2, 0.6)  # of a line's contrast
_SAME_PEN = {
    "width": (1, 0.15),
    "contrast": (3, 0.25),
}  # the scanner's blur, and the usual log ratio
_EVEN = (2, 0.7)  # times SAME_GAP plus a pixel: from two gaps that differ to two that are the same
_RULED = (0.7, 0.02)  # pixels plus share, by which two gaps differ that were measured off alike
_UNEVEN = (0.5, 2)  # times _OVERSHOOT plus a quarter of the shorter end
_AS_FINE = (3, 1.5)  # ratio of widths: from a road inside a neatline to a line of the same frame
_AS_DARK = (0.1, 0.4)  # ratio of contrasts: from a ripple or a tint's edge to such a line
_PROPORTION = (0.005, 0.04)  # log of found to true: from usual shrinkage to more than paper does
_TAPER = (0.003, 0.02)  # log of opposite sides: from paper to a camera or a slanting road
# One cause, such as a dither, shows on all sides at once. These features count up to a limit.
_LIMITS = {
    "hardly_seen": 1,
    "line_just_inside": 2,
    "other_width": 1,
    "stray_outside": 1,
    "runs_on_far": 4,
    "patchy": 2,
    "uneven_stub": 2,
}


class _Ends(NamedTuple):
    """How each line of a side meets each line of a neighbouring side."""

    touches: np.ndarray  # it shows in the last pixels before the crossing
    sticks_out: np.ndarray  # and in the first pixels past it
    reaches: np.ndarray  # it shows over the last millimetres before it
    runs_on: np.ndarray  # it shows just past the crossing
    runs_far: np.ndarray  # and farther past it than a margin is wide
    overshoot: np.ndarray  # the share of the side over which it goes on, hardly broken


def frame_features(
    sides: list[Side], aspect: float
) -> tuple[dict[str, np.ndarray], list[np.ndarray]]:
    """The features of all frames, and their four corners as complex numbers."""
    features = {"any_frame": np.ones(1)}

    def add(terms: Terms, *numbers: int) -> None:
        for name, table in terms:
            features[name] = features.get(name, 0) + _spread(table.astype(np.float32), *numbers)

    for a in SIDES:
        add(_of_a_line(sides[a]), a)
    for a, b in combinations(SIDES, 2):
        add(_of_two_lines(sides[a], sides[b]), a, b)
    features["even_border"] = ramp(features["even_border"], 1, 2)  # both pairs must have one
    features["even_stroke_ends"] = np.maximum(features["even_stroke_ends"] - 1, 0)  # one by chance
    features["scales_inside"] = np.abs(features["scales_inside"])
    corners, ends = [], {}
    for a, b in CORNER_SIDES:
        x, y = crossings(*([line.course for line in sides[each].lines] for each in (a, b)))
        corners.append(_spread(x + 1j * y, a, b))
        for own, other, places in ((a, b, x), (b, a, y.T)):
            tables = _ends(sides[own], sides[other], places)
            ends[own, other] = _Ends(*(_spread(table, own, other) for table in tables))
    add(_of_the_corners(sides, ends), *SIDES)
    add(_of_the_shape(corners, aspect), *SIDES)
    features["far_ends"] = features["runs_on_far"]  # the check for a grid needs it without a limit
    features |= {name: np.minimum(features[name], most) for name, most in _LIMITS.items()}
    return features, corners


def _of_a_line(side: Side) -> Terms:
    yield "hardly_seen", ramp(side.values("support"), *_HARDLY_SEEN)
    yield "stroke_ends", side.values("stroke_ends").max(axis=1)
    yield "bent", ramp(side.values("bend") / side.size, *_BENT)
    yield "patchy", ramp(side.values("support"), *_PATCHY)
    yield from fork_features(side)
    close = _nearness(side, _COMPANION)
    yield "beside_heavy", (close * (side.gaps > 0) * side.values("heavy")).max(axis=1)
    widths, contrasts = side.values("width"), side.values("contrast")
    alike = ramp(widths / widths[:, None], *_AS_FINE)
    alike *= ramp(contrasts / contrasts[:, None], *_AS_DARK)
    yield "line_just_inside", (close * (side.gaps < 0) * alike).max(axis=1)


def _of_two_lines(one: Side, other: Side) -> Terms:
    """The sides of one frame are drawn alike, and have the same things beside them."""
    for name, (blur, usual) in _SAME_PEN.items():
        ratios = (one.values(name)[:, None] + blur) / (other.values(name) + blur)
        yield f"other_{name}", ramp(np.abs(np.log(ratios)), usual, usual + 1)
    for name in ("map_edge", "stroke_ends"):
        yield f"even_{name}", np.minimum(one.values(name)[:, None], other.values(name)).max(axis=2)
    # Axes: the line of either side, and a line beside each of the two.
    gaps, other_gaps = one.gaps[:, None, :, None], other.gaps[None, :, None, :]
    slack = 1 + SAME_GAP * np.minimum(np.abs(gaps), np.abs(other_gaps))
    even, mirrored = (
        np.fmax(ramp(np.abs(gaps - each) / slack, *_EVEN), 0) for each in (other_gaps, -other_gaps)
    )

    def matched(first: np.ndarray, second: np.ndarray, *, how: np.ndarray = even) -> np.ndarray:
        weights = np.minimum(first[:, None, :, None], second[None, :, None, :])
        return np.asarray((how * weights).max(axis=(2, 3)))

    both = one, other
    near = [_nearness(side, _NEAR) for side in both]
    # One side is the inner line of a double frame, and the other side is its outer line.
    yield "inner_and_outer", matched(near[0], near[1], how=mirrored)
    inner = [
        (side.gaps < 0) * (side.gaps > -WIDEST_MARGIN * side.size) * side.shows for side in both
    ]
    inner = [each * (1 - side.in_grid) for each, side in zip(inner, both)]
    bounds = [each * (1 - side.values("goes_on")) for each, side in zip(inner, both)]
    yield "even_bounds_inside", matched(*bounds)
    solid = [each * ramp(side.values("support"), *_SOLID) for each, side in zip(inner, both)]
    yield "even_lines_inside", matched(*solid)
    first = ((1 - even.max(axis=3)) * (near[0] * (one.gaps > 0))[:, None]).sum(axis=2)
    second = ((1 - even.max(axis=2)) * near[1] * (other.gaps > 0)).sum(axis=2)
    total = near[0].sum(axis=1)[:, None] + near[1].sum(axis=1) + 1
    yield "stray_outside", (first + second) / total
    if other.number == one.number + 2:  # a chart's scales may differ from pair to pair
        unpassed = [1 - side.values("passed") for side in both]
        yield "opposite_bounds_inside", matched(*map(np.multiply, bounds, unpassed))
        lengths = [side.lines[0].strip.end - side.lines[0].strip.start for side in both]
        slack = _RULED[0] + (_RULED[1] + 2 * abs(np.log(lengths[0] / lengths[1]))) * np.abs(gaps)
        exact = np.fmax(ramp(np.abs(gaps - other_gaps) / slack, *_EVEN), 0)
        scales = (each * (side.gaps > -_SCALE * side.size) for each, side in zip(inner, both))
        # The two pairs have opposite signs, so that lines inside all four sides cancel out.
        yield "scales_inside", matched(*scales, how=exact) * (1 if one.number else -1)
        edges = [np.maximum(side.values("map_edge"), side.values("stroke_ends")) for side in both]
        yield "opposite_map_edges", np.minimum(edges[0][:, None], edges[1]).max(axis=2)
        yield "even_border", matched(*(np.isfinite(side.margins) for side in both))


def _of_the_corners(sides: list[Side], ends: dict[tuple[int, int], _Ends]) -> Terms:
    """A frame's lines end alike at all its corners. Those that a road crosses do not."""
    for a, b in CORNER_SIDES:
        one, other = ends[a, b], ends[b, a]
        yield "open_corner", 1 - np.minimum(one.reaches, other.reaches)
    # For each side: how many neighbours run past it, how many run on far, and how many touch it.
    past = [sum(ends[b, a].runs_on for b in NEIGHBOURS[a]) for a in SIDES]
    far = [sum(ends[b, a].runs_far for b in NEIGHBOURS[a]) for a in SIDES]
    met = [sum(ends[b, a].touches for b in NEIGHBOURS[a]) for a in SIDES]
    uneven: np.ndarray | float = 0.0
    for a, side in enumerate(sides):
        is_mapped = np.maximum(side.values("goes_on"), side.values("beyond"))
        yield "runs_on_through_map", past[a] * _spread(is_mapped, a)
        yield "runs_on_far", np.asarray(far[a])
        is_crossed = np.maximum(side.values("goes_on"), side.values("passed"))
        for b in NEIGHBOURS[a]:
            yield (
                "double_line_runs_on",
                _as_a_pair(sides[b], ends[b, a].runs_on) * _spread(is_crossed, a),
            )
        yield "crossbar", ramp(past[a] - past[a - 2], 1, 2)
        yield "set_back", ramp(met[a - 2] - met[a], 1, 2)
        here, there = (
            [ends[b, each].overshoot for b in NEIGHBOURS[a]] for each in (a, (a + 2) % 4)
        )
        yield "short_crossbar", np.minimum(*map(_longer, here, there))
        first, last = (ends[a, b] for b in NEIGHBOURS[a])
        yield "uneven_stub", np.abs(first.sticks_out - last.sticks_out)
        start, end = first.overshoot, last.overshoot
        uneven = uneven + _longer(start, end) + _longer(end, start)
    # A road makes two lines uneven. If more are, an ornament or lettering lies past the corners.
    yield "uneven_overshoot", np.minimum(uneven, 4 - uneven)


def _longer(overshoot: np.ndarray, other: np.ndarray) -> np.ndarray:
    """Whether a line runs on farther at one end than at the other."""
    return ramp((overshoot - other) / (other / 4 + _OVERSHOOT), *_UNEVEN)


def _as_a_pair(side: Side, runs_on: np.ndarray) -> np.ndarray:
    """Whether each line runs on with another close beside it, as the two lines of a road do."""
    beside = (np.abs(side.gaps) < KERBS * side.size) * side.shows
    table = np.moveaxis(runs_on, side.number, -1)
    return np.moveaxis(
        np.minimum(table, (beside * table[..., None, :]).max(axis=-1)), -1, side.number
    )


def _of_the_shape(corners: list[np.ndarray], aspect: float) -> Terms:
    north, east, south, west = (np.abs(corners[n] - corners[n - 3]) + 1 for n in SIDES)
    taper = np.maximum(np.abs(np.log(north / south)), np.abs(np.log(east / west)))
    misfit = np.abs(np.log((north + south) / (east + west) / aspect)) - FORESHORTENED * taper
    yield "out_of_proportion", ramp(misfit, *_PROPORTION)
    yield "tapered", ramp(taper, *_TAPER)


def _nearness(side: Side, shares: tuple[float, float]) -> np.ndarray:
    """Whether line j is a clear one that runs close beside line i."""
    return np.asarray(np.fmax(ramp(np.abs(side.gaps) / side.size, *shares), 0) * side.shows)


def _ends(side: Side, other: Side, x: np.ndarray) -> _Ends:
    """For the lines of a side, which cross those of the other side at x."""
    onward = 1 if other.number == NEIGHBOURS[side.number][1] else -1
    halves = other.values("width") / 2 + 1
    short, far = max(_CORNER * side.size, 6), np.full(len(halves), _FAR * side.size)
    past = _open_stretches(other, short, side.lines[0].strip.pitch)
    stretches = np.array([(-halves, -halves - short), past, (0.6 * far, far)])
    beside = np.multiply.outer((-1, 1), halves + np.array([[0.5], [1.5]]))
    kinds, rows = np.array([[0], [1], [1]]), []
    for line, at in zip(side.lines, x):
        strip, reach = line.strip, int(line.width / 2) + 4
        pixels = (at + onward * beside).ravel()
        tones = sample_across(strip.image, pixels, line.course(pixels), reach)
        ink = tones[:, [0, -1]].max(axis=1) - tones[:, reach - 2 : reach + 3].min(axis=1)
        first, last = np.sort(strip.cell_at(at + onward * stretches), axis=1).swapaxes(0, 1)
        # Without the first and the last cell, which the other line may darken.
        sums, last = np.cumsum([line.inked, line.alone], axis=1), np.maximum(last - 1, first)
        shares = (sums[kinds, last] - sums[kinds, first]) / np.maximum(last - first, 1)
        steps = np.arange(0, far[0], strip.pitch)
        beyond = line.inked[strip.cell_at(at[:, None] + onward * (halves[:, None] + steps))]
        overshoot = steps[np.cumsum(beyond - _UNBROKEN, axis=1).argmax(axis=1)] / side.size
        rows.append([*ink.reshape(2, 2, -1).min(axis=1) / line.contrast, *shares, overshoot])
    table = np.swapaxes(rows, 0, 1)
    runs_on, runs_far = ramp(table[3:5], *_RUNS_ON)
    touches, sticks_out = ramp(table[:2], *_INKED)
    return _Ends(touches, sticks_out, ramp(table[2], *_REACHES), runs_on, runs_far, table[5])


def _open_stretches(side: Side, length: float, pitch: int) -> np.ndarray:
    """Where the first stretch outside each line begins and ends that is free of other lines."""
    stretches, halves = [], side.values("width") / 2 + 1
    for near, margins in zip(halves, side.margins):
        far = np.inf
        for gap, half in zip(margins[margins > 0], halves[margins > 0]):
            if gap - half - near >= 3 * pitch + 1:
                far = gap - half
                break
            near = gap + half
        stretches.append((near, min(far, near + length)))
    return np.transpose(stretches)


def _spread(table: np.ndarray, *sides: int) -> np.ndarray:
    """A table over the lines of some sides, as one over those of all four."""
    table = table if list(sides) == sorted(sides) else table.T
    return table[tuple(slice(None) if side in sides else None for side in SIDES)]
