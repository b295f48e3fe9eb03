"""Grouping the rules of the four sides into rings: the neatline, and the borders round it.

No rule decides alone. Each adds points to every choice of one rule a side, or takes some away,
and a point is worth about a factor of e in likelihood. The best choice is the first ring; the best
among the rules that are left is the second, and so on.
"""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from itertools import combinations

import numpy as np

from .perspective import FORESHORTENED
from .rules import Rule
from .sides import CORNER_SIDES, NEIGHBOURS, SIDES, Course, corners_of, crossings, ramp
from .strips import Strip

_MOST_RINGS = 8
_MOST_RIVALS = 200  # only the blends of a rich border are more
# Shares of the frame's size.
BAND = 0.015  # in which drawing is measured: deeper than a row of lettering
_CORNER = 0.012  # over which a line must reach its corner, or may be seen to run on
_NEAR = (0.02, 0.005)  # from a line that says nothing about a rule to its close companion
WIDEST_MARGIN = 0.08  # borders stand within 4 cm of a 50 cm frame
NARROW = (0.021, 0.027)  # margins: from one that numerals fill to one that they do not
_DEEP = (0.03, 0.05)  # from the widest margin for numerals to a cell of a grid
_FINEST_GRID = 0.012  # closer lines belong to a border
_BLUR = 1.5  # pixels beside a stroke that it still darkens
# Shares of a side.
MAPPED = (0.03, 0.12)  # with drawing: from specks to the sparsest field boundaries
CLEAR = 0.55  # on which a rule shows, if it is no row of lettering
_TRACES = (0.2, 0.45)  # from chance to what is left of a line against a dark map
_SHOWS_ITSELF = (0.2, 0.8)  # the same, for the company that a line keeps
_SHOWS = (0.25, 0.9)  # from chance to a line with labels set into it
# Shares of the cells at a corner that are inked.
_REACHES = (0.15, 0.5)
_RUNS_ON = (0.4, 0.8)  # numerals fill less
# Numbers of long strokes.
_STROKES = (1, 6)  # that reach a line: from a scratch to a sparse map
_AS_STROKES = 3  # that the density of the drawing is worth
# Ratios.
_SAME_DRAWING = (0.4, 0.75)  # outside to inside: from a margin with lettering to more of the map
_CROSSING = (0.25, 0.55)  # of the strokes that reach a line: from chance to those of one map
_FEIGNED = 0.4  # what it counts if the map seems to go on into a narrow margin
_SAME_WIDTH = 0.25  # log: what one pen gives on two sides
_SAME_INK = 0.45  # log of contrasts: what uneven light gives
_SAME_GAP = 0.1  # of a gap that was meant to be the same on two sides, plus a pixel
_EVEN = (2, 0.7)  # times that: from two gaps that differ to two that are the same
_GRID_STEP = 0.04  # the same for a grid, which is drawn with more care
_PROPORTION = (0.012, 0.04)  # log of found to true: from usual shrinkage to more than paper does
_DARK_BED = (15, 40)  # grey levels by which it is darker outside a line: beyond any shading
# Points.
_UNSEEN = -4.0  # a side
_MAP_ENDS = 1.0  # a side
_CUTS_THE_MAP = -1.5  # an end of a side, past which its neighbour and the map both go on
_STANDS_OFF = -1.5  # a side that the map does not reach, because it ends at a line inside
_GRID_LINE = -1.5  # a side
_PAPER_EDGE = -2.0  # a side
_SHORT = -2.5  # a corner that a line does not reach
_STOPS = 1.0  # a corner at which both lines stop
_RUNS_PAST = -0.7  # a corner at which both run on: a border round them makes up for it
_RUNS_DEEP = -1.1  # an end that runs on to the next line, though that is farther than a margin
_LOPSIDED = -2.0  # lines run on past one side, and not past the opposite one
_BUTTS = -1.2  # a corner at which one stops and the other runs on, as where a road meets the frame
_OTHER_PEN = -0.8  # a pair of sides, for each factor of e in width or in contrast
_OTHER_COMPANY = -2.0  # a pair of sides whose neighbouring lines are all at other distances
_IN_A_BORDER = (0.0, 0.6, 0.75)  # a pair of sides with no, one or more lines equally far outside
_OUT_OF_PROPORTION = -4.0


@dataclass(frozen=True)
class Side:
    """A strip, its rules, and for each of them what the drawing round it says, from 0 to 1."""

    strip: Strip
    rules: list[Rule]
    hidden: np.ndarray  # the rows of square cells that clear rules fill
    touched: np.ndarray  # there is map just inside
    as_dense: np.ndarray  # there is as much drawing just outside
    goes_on: np.ndarray  # the strokes of the map cross it
    in_grid: np.ndarray

    @classmethod
    def of(cls, strip: Strip, rules: list[Rule]) -> Side:
        hidden = np.zeros(strip.squares, bool)
        for rule in rules:
            if rule.support > CLEAR:
                low, high = (
                    rule.offset - rule.width / 2 - _BLUR,
                    rule.offset + rule.width / 2 + _BLUR,
                )
                hidden[max(strip.square_at(low), 0) : strip.square_at(high) + 1] = True
        band = BAND * strip.size
        inside, outside = np.zeros((2, len(rules)))
        for number, rule in enumerate(rules):
            near, far = rule.offset - rule.width / 2, rule.offset + rule.width / 2
            inside[number] = throughout(strip.drawing(near - band, near, hidden))
            outside[number] = throughout(strip.drawing(far, far + band, hidden))
        arriving, crossing = strip.strokes_at(np.array([rule.offset for rule in rules]), hidden)
        touched = np.maximum(ramp(inside, *MAPPED), ramp(arriving, *_STROKES))
        # Where a map has few long strokes, as in hachures, it counts how dense the drawing is.
        as_dense = ramp(outside, *MAPPED) * ramp(outside / np.maximum(inside, 1e-3), *_SAME_DRAWING)
        share = (crossing + _AS_STROKES * as_dense) / (arriving + _AS_STROKES)
        goes_on = ramp(share, *_CROSSING)
        return cls(strip, rules, hidden, touched, as_dense, goes_on, _in_grid(rules, strip.size))

    @property
    def ends(self) -> np.ndarray:
        """For each rule, whether the map comes up to it and no farther."""
        return self.touched * (1 - self.goes_on)

    @cached_property
    def on_the_bed(self) -> np.ndarray:
        """For each rule, whether the scanner's dark bed lies outside it, and not an ornament."""
        inside, outside = self.values("tones").T
        return np.asarray(ramp(inside - outside, *_DARK_BED) * (1 - self.as_dense))

    @cached_property
    def margin(self) -> np.ndarray:
        """For each rule, the share of the frame to the next clear one that is no companion."""
        shares = np.nan_to_num(self.margins / self.strip.size, nan=np.inf)
        return np.asarray(np.where(shares > _NEAR[1], shares, np.inf).min(axis=1))

    @cached_property
    def cuts(self) -> np.ndarray:
        """How surely the map goes on. In a narrow margin, ticks and numerals can feign that."""
        return np.asarray(self.goes_on * np.interp(self.margin, NARROW, (_FEIGNED, 1)))

    @cached_property
    def deep(self) -> np.ndarray:
        """For each rule, whether the next clear one outside is too far for its lines to run to."""
        return np.where(np.isfinite(self.margin), ramp(self.margin, *_DEEP), self.goes_on)

    @cached_property
    def margins(self) -> np.ndarray:
        """For each rule, the gap to each one outside that may be a border's, and else NaN."""
        offsets = self.values("offset")
        gaps = offsets - offsets[:, None]
        ruled = (self.on_the_bed < 0.5) & (self.values("support") > CLEAR)
        return np.where(ruled & (gaps > 0) & (gaps < WIDEST_MARGIN * self.strip.size), gaps, np.nan)

    def values(self, name: str) -> np.ndarray:
        return np.array([getattr(rule, name) for rule in self.rules])


@dataclass(frozen=True, eq=False)
class Ring:
    """One rule on each side, and the points that it has won."""

    sides: list[Side]
    numbers: tuple[int, ...]
    points: float
    passed_sides: np.ndarray  # for each side, the share of its two neighbours that run on past it

    @property
    def size(self) -> float:
        """Roughly the mean length of the sides."""
        return self.sides[0].strip.size

    @property
    def map_ends(self) -> float:
        """On how many sides the map comes up to the ring and no farther."""
        return float(self.values("ends").sum())

    @property
    def margins(self) -> list[np.ndarray]:
        return [side.margins[number] for side, number in zip(self.sides, self.numbers)]

    def gaps(self, side: int) -> np.ndarray:
        """How far each rule of a side lies outside the ring."""
        return np.asarray(self.sides[side].values("offset") - self.offsets[side])

    @property
    def passed(self) -> float:
        return float(self.passed_sides.mean())

    @property
    def courses(self) -> list[Course]:
        return [rule.course for rule in self.rules]

    @property
    def rules(self) -> list[Rule]:
        return [side.rules[number] for side, number in zip(self.sides, self.numbers)]

    @property
    def offsets(self) -> np.ndarray:
        return np.array([rule.offset for rule in self.rules])

    @cached_property
    def corners(self) -> np.ndarray:
        return corners_of(self.courses)

    def values(self, name: str) -> np.ndarray:
        """One of the arrays of Side, for the four rules."""
        return np.array([getattr(side, name)[n] for side, n in zip(self.sides, self.numbers)])


class Rings:
    """The points of every choice of one rule a side."""

    def __init__(self, sides: list[Side], aspect: float) -> None:
        self.sides = sides
        points = sum(_spread(_own_points(sides[a]), a) for a in SIDES)
        for a, b in combinations(SIDES, 2):
            pair = sides[a], sides[b]
            points = points + _spread(_pens(*pair) + _company(*pair) + _border(*pair), a, b)
        corners = []
        self._passed = [np.zeros(1)] * 4
        for level, upright in CORNER_SIDES:
            x, y = crossings(*([rule.course for rule in sides[a].rules] for a in (level, upright)))
            won, *runs_on = _corner(sides[level], sides[upright], x, y)
            points = points + _spread(won, level, upright)
            corners.append(_spread(x + 1j * y, level, upright))
            for passed, table in zip((upright, level), runs_on):
                self._passed[passed] = self._passed[passed] + _spread(table, level, upright) / 2
        lopsided = sum(np.abs(self._passed[a] - self._passed[a + 2]) for a in (0, 1))
        self.points = points + _LOPSIDED * lopsided + _OUT_OF_PROPORTION * _misfit(corners, aspect)

    def apart(self, least: float) -> list[Ring]:
        """Rings with some least points that share no rule and do not cross, the best first."""
        points = self.points.copy()
        rings: list[Ring] = []
        while len(rings) < _MOST_RINGS and points.max() > least:
            rings.append(self._ring(int(points.argmax())))
            steps = [
                _spread(np.sign(np.arange(len(side.rules)) - number), a)
                for a, (side, number) in enumerate(zip(self.sides, rings[-1].numbers))
            ]
            points[np.abs(sum(steps)) < 4] = -np.inf
        return rings

    def rivals(self, ring: Ring, nested: list[Ring], lead: float) -> list[Ring]:
        """Other choices that share a rule with a ring, and are within `lead` points of it."""
        close = np.flatnonzero(self.points > ring.points - lead)
        close = close[np.argsort(-self.points.flat[close], kind="stable")][:_MOST_RIVALS]
        found = []
        for index, numbers in zip(close, np.transpose(np.unravel_index(close, self.points.shape))):
            differs = numbers != ring.numbers
            lenders = [each for each in nested if (differs & (numbers == each.numbers)).any()]
            if not differs.any() or differs.all() or len(lenders) > 1:
                continue
            # A ring that lends a rule has to take the spare one in return, and loses by that.
            loss = sum(
                each.points - self.points[tuple(np.where(differs, ring.numbers, each.numbers))]
                for each in lenders
            )
            if self.points.flat[index] - max(loss, 0) > ring.points - lead:
                found.append(self._ring(index))
            if len(found) == _MOST_RINGS:
                break
        return found

    def _ring(self, index: int) -> Ring:
        at = tuple(map(int, np.unravel_index(index, self.points.shape)))
        passed = np.array([np.broadcast_to(each, self.points.shape)[at] for each in self._passed])
        return Ring(self.sides, at, float(self.points[at]), passed)


def throughout(shares: np.ndarray) -> float:
    """How much drawing fills a band in all its rows. A row of lettering does not."""
    return float(np.sort(shares)[len(shares) // 4]) if len(shares) else 0.0


def are_even(one: np.ndarray | float, other: np.ndarray | float) -> np.ndarray:
    """From 0 to 1, whether two gaps were meant to be the same."""
    slack = 1 + _SAME_GAP * np.minimum(np.abs(one), np.abs(other))
    return ramp(np.abs(np.subtract(one, other)) / slack, *_EVEN)


def _spread(table: np.ndarray, *sides: int) -> np.ndarray:
    """A table over the rules of one or two sides, as one over those of all four."""
    table = table.transpose(np.argsort(sides))
    return np.expand_dims(table, tuple(side for side in SIDES if side not in sides))


def _own_points(side: Side) -> np.ndarray:
    return (
        _UNSEEN * (1 - ramp(side.values("support"), *_SHOWS))
        + _MAP_ENDS * side.ends
        + _STANDS_OFF * _stands_off(side)
        + _GRID_LINE * side.in_grid
        + _PAPER_EDGE * side.on_the_bed
    )


def _stands_off(side: Side) -> np.ndarray:
    """For each rule, whether the map ends at another one farther in, and leaves this one bare."""
    ends = side.ends * ramp(side.values("support"), *_TRACES)
    return np.concatenate([[0], np.maximum.accumulate(ends)[:-1]]) * (1 - side.touched)


def _in_grid(rules: list[Rule], size: float) -> np.ndarray:
    """For each rule, whether like ones run equally far inside and outside it."""
    offsets = np.array([rule.offset for rule in rules])
    clear = np.array([rule.offset for rule in rules if rule.support > CLEAR])
    gaps = clear - offsets[:, None]
    outer, inner = gaps[:, :, None], -gaps[:, None, :]
    even = (outer > _FINEST_GRID * size) & (np.abs(outer - inner) < _GRID_STEP * outer + 1)
    return even.any(axis=(1, 2)).astype(float)


def _pens(one: Side, other: Side) -> np.ndarray:
    """Points for how far the rules of two sides differ in width and in darkness."""
    widths, inks = (
        np.abs(np.log((one.values(name)[:, None] + blur) / (other.values(name) + blur)))
        for name, blur in (("width", 1), ("contrast", 3))
    )
    return _OTHER_PEN * (np.maximum(widths - _SAME_WIDTH, 0) + np.maximum(inks - _SAME_INK, 0))


def _company(one: Side, other: Side) -> np.ndarray:
    """Points for the lines near a rule that have no fellow as far from the other side's rule."""
    (gaps, weights), (other_gaps, other_weights) = _neighbours(one), _neighbours(other)
    even = are_even(gaps[:, None, :, None], other_gaps[None, :, None, :])
    even = even * (weights[:, None, :, None] > 0) * (other_weights[None, :, None, :] > 0)
    alone = ((1 - even.max(axis=3)) * weights[:, None]).sum(axis=2)
    other_alone = ((1 - even.max(axis=2)) * other_weights[None]).sum(axis=2)
    total = weights.sum(axis=1)[:, None] + other_weights.sum(axis=1)
    # A stray line beside one side says little. Sides of two rings both have lines without a fellow.
    return _OTHER_COMPANY * 2 * np.minimum(alone, other_alone) / (total + 1)


def _neighbours(side: Side) -> tuple[np.ndarray, np.ndarray]:
    """For each rule, the gap to each other one, and how much that one says about it."""
    offsets = side.values("offset")
    gaps = offsets - offsets[:, None]
    near = ramp(np.abs(gaps), *(side.strip.size * np.array(_NEAR)))
    return gaps, ramp(side.values("support"), *_SHOWS_ITSELF) * near * (np.abs(gaps) > _BLUR)


def _border(one: Side, other: Side) -> np.ndarray:
    """Points for a border, which lies equally far outside the rules of two sides."""
    gaps, other_gaps = one.margins, other.margins
    even = are_even(gaps[:, None, :, None], other_gaps[None, :, None, :])
    return np.asarray(
        np.interp(np.nan_to_num(even).max(axis=3).sum(axis=2), (0, 1, 2), _IN_A_BORDER)
    )


def _corner(level: Side, upright: Side, x: np.ndarray, y: np.ndarray) -> np.ndarray:
    """Points for how each level rule meets each upright one, and whether each of them runs on."""
    reaches, runs_on = _ends(level, upright, x)
    other_reaches, other_runs_on = (table.T for table in _ends(upright, level, y.T))
    closed = np.minimum(reaches, other_reaches)
    points = (
        _SHORT * (1 - closed)
        + _STOPS * (1 - runs_on) * (1 - other_runs_on) * closed
        + _RUNS_PAST * np.minimum(runs_on, other_runs_on)
        + _RUNS_DEEP * (runs_on * upright.deep + other_runs_on * level.deep[:, None])
        + _BUTTS * np.abs(runs_on - other_runs_on)
        + _CUTS_THE_MAP * (runs_on * upright.cuts + other_runs_on * level.cuts[:, None])
    )
    return np.array([points, runs_on, other_runs_on])


def _ends(side: Side, other: Side, x: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Whether each rule reaches each rule of the other side, at x, and whether it runs on."""
    strip = side.strip
    onward = 1 if other.strip.side == NEIGHBOURS[strip.side][1] else -1
    length = max(_CORNER * strip.size, 6)
    halves = other.values("width") / 2 + 1

    def share(name: str, near: np.ndarray, far: np.ndarray) -> np.ndarray:
        sums = np.pad(side.values(name).cumsum(axis=1), [(0, 0), (1, 0)])
        first, last = np.sort(
            [strip.cell_at(x + onward * near), strip.cell_at(x + onward * far)], 0
        )
        first = np.minimum(first + 1, last)  # without the cells that the other line darkens
        rows = np.arange(len(x))[:, None]
        return (sums[rows, last] - sums[rows, first]) / np.maximum(last - first, 1)

    near, far = np.array(
        [_open_stretch(other, rule, length, strip.pitch) for rule in other.rules]
    ).T
    reaches = ramp(share("inked", -halves, -halves - length), *_REACHES)
    return reaches, ramp(share("alone", near, far), *_RUNS_ON)


def _open_stretch(side: Side, rule: Rule, length: float, pitch: int) -> tuple[float, float]:
    """The first stretch outside a rule that is free of other rules, and long enough to look at."""
    near = rule.width / 2 + 1
    for other in side.rules:
        gap = other.offset - rule.offset
        if gap > 0 and other.support > CLEAR:
            far = gap - other.width / 2 - 1
            if far - near >= 3 * pitch + 1:
                return near, min(far, near + length)
            near = gap + other.width / 2 + 1
    return near, near + length


def _misfit(corners: list[np.ndarray], aspect: float) -> np.ndarray:
    """From 0 to 1, how far rings are from the true proportion, beyond what perspective explains."""
    north, east, south, west = (np.abs(corners[n] - corners[(n + 1) % 4]) for n in SIDES)
    taper = np.maximum(np.abs(np.log(north / south)), np.abs(np.log(east / west)))
    misfit = np.abs(np.log((north + south) / (east + west) / aspect))
    return ramp(misfit - FORESHORTENED * np.median(taper), *_PROPORTION)
