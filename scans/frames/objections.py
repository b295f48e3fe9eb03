"""What speaks against a ring as the neatline. Each function looks for one way to be wrong.

A doubt leaves the ring chosen. A refusal is for a sheet that plainly has no neatline to offer.
"""

from __future__ import annotations

import numpy as np

from ...geodesy.messages import tr
from .frame import EDGE_ENDS
from .margins import (
    COMPANION,
    LIKELY,
    MARGIN_DRAWING,
    darkest_rule,
    has_even_margin,
    has_ornament,
    is_heavy,
    is_in_a_border,
    stands_off,
)
from .rings import CLEAR, MAPPED, NARROW, WIDEST_MARGIN, Ring, are_even, throughout
from .sides import NEIGHBOURS, OUTWARD, SIDE_NAMES, SIDES, ends_of
from .strips import STATIONS

SAME_PLACE = 2.5  # pixels: rings that differ by less give the same sheet
_STRAY = 0.003  # of the frame's size, by which a margin changes near a corner: a ruler gives less
_NEARER = 0.04  # of a margin: what a tilted camera adds to it at the near end
_WEDGE = 0.005  # of the frame's size: a grid line 0.3° aslant leaves so much of the map outside
_A_BAND = 0.012  # of the frame's size: a slip of the pen or a tick at a corner is shorter
_UNBROKEN = 0.8  # share of a line's cells that are inked: numerals fill less
_CORNER_PARTS = slice(None, STATIONS // 5), slice(-STATIONS // 5, None)
# Measures from 0 to 1.
CROSSED = 0.7  # that the map and the neighbours go on past a side: more than lettering feigns
_PLAIN = 0.9  # enough to refuse a sheet for
_LOPSIDED = 0.5  # the share of CROSSED that suffices if the neighbours stop at the opposite side
_ONE_END = (0.25, 0.75)  # that the neighbours run on, if one does and the other does not
RUNS_ON = 0.4  # share of its ends at which a ring runs on: more than slips of the pen
# Numbers of sides that the map reaches.
ONE_SIDE = 0.9  # shows that a thin ring bounds the map
_TWO_SIDES = 1.8  # show it for a heavy one, which numerals may touch as well
# Ratio of contrasts.
_FAINT = 0.25  # of a side to the others: uneven light and wear explain no more
# Grey levels.
_LIGHT_BED = 6  # lighter outside, which margins seldom are
_SHADOW = 30  # the contrast of a paper's shadow stays below that of ink


def doubt_about(ring: Ring) -> str | None:
    """The most telling doubt, if there is any."""
    if _has_broken_ring_inside(ring):
        return tr("Parts of a finer frame show inside this one, which may be a border.")
    for side in SIDES:
        if _is_from_the_border(ring, side) or _is_the_wrong_twin(ring, side):
            doubt = tr("In the {side} the line found may belong to the border.")
            return doubt.format(side=tr(SIDE_NAMES[side]))
        if _is_crossed(ring, side) or _is_aslant(ring, side):
            doubt = tr("The map goes on beyond the line found in the {side}.")
            return doubt.format(side=tr(SIDE_NAMES[side]))
        if _is_a_crossbar(ring, side) or _is_too_far_from_the_border(ring, side):
            doubt = tr("The frame goes on beyond the line found in the {side}.")
            return doubt.format(side=tr(SIDE_NAMES[side]))
        if _strays(ring, side):
            doubt = tr("In the {side} the line found strays from the border near a corner.")
            return doubt.format(side=tr(SIDE_NAMES[side]))
    if has_even_margin(ring):
        return tr("The map ends evenly inside the frame, which may therefore be a border.")
    if has_ornament(ring):
        return tr("An ornament runs inside the frame, which may therefore be a border.")
    if _is_hardly_touched(ring):
        return tr("The map hardly touches the frame. Check that this is the neatline.")
    if _has_a_faint_side(ring):
        return tr("One side of the frame is much fainter than the others.")
    return None


def refusal_of(ring: Ring, outer: list[Ring]) -> str | None:
    """Why the likeliest ring, which lies in the outer ones, is no neatline at all."""
    if _is_the_papers_edge(ring):
        return tr("The only lines that close are the edges of the paper.")
    if is_heavy(ring) and has_even_margin(ring):
        return tr("The map ends evenly inside a heavy border, and no line shows where it ends.")
    if _is_bare_grid(ring, outer):
        return tr("The only lines that close are those of a grid.")
    for side in SIDES:
        if _is_a_road(ring, side) or _is_missing_inside(ring, side):
            return tr("The neatline is missing in the {side}.").format(side=tr(SIDE_NAMES[side]))
    return None


def is_passed(ring: Ring, side: int) -> bool:
    """Whether more neighbours run on past a side than past the opposite one."""
    return _lopsided(ring, side) > _ONE_END[0]


def _has_broken_ring_inside(ring: Ring) -> bool:
    """Lines, two of them clear, run equally far inside three sides: the rest of a neatline."""
    # Deep inside a ring that looks like the neatline, such lines are a grid.
    is_sure = ring.map_ends > ONE_SIDE and not is_heavy(ring)
    depths, clear = [], []
    for number, side in enumerate(ring.sides):
        may_bound = np.maximum(side.cuts, side.deep * is_sure) < CROSSED
        may_bound &= (side.in_grid == 0) | (side.margin < NARROW[0])
        depths.append(-ring.gaps(number)[may_bound])
        clear.append(-ring.gaps(number)[may_bound & (side.values("support") > CLEAR)])

    def sides_with(lines: list[np.ndarray], depth: float) -> int:
        return sum(bool((are_even(each, depth) > LIKELY).any()) for each in lines)

    return any(
        sides_with(depths, depth) >= 3 and sides_with(clear, depth) >= 2
        for depth in np.concatenate(depths[:2])
        if SAME_PLACE < depth < WIDEST_MARGIN * ring.size
    )


def _is_from_the_border(ring: Ring, side: int) -> bool:
    """A border runs round the other three sides, and the map keeps as far from this one."""
    margins = ring.margins
    for margin in margins[(side + 2) % 4]:
        lacking = [each for each in SIDES if not (are_even(margins[each], margin) > 0).any()]
        if lacking != [side] or not ring.sides[side].strip.shows(ring.offsets[side] + margin):
            continue
        if stands_off(ring, side, margin) and not is_in_a_border(ring):
            return True
    return False


def _is_too_far_from_the_border(ring: Ring, side: int) -> bool:
    """Three sides keep one distance from the border. Here a line outside the side keeps it."""
    margins = np.array([darkest_rule(ring, each).offset for each in SIDES]) - ring.offsets
    others = np.delete(margins, side)
    usual = float(np.median(others))
    if usual < COMPANION * ring.size or are_even(others, usual).min() < LIKELY:
        return False
    gaps = ring.margins[side][ring.margins[side] > COMPANION * ring.size]
    keeps_it = are_even(margins[side] - gaps, usual) > LIKELY
    return bool(keeps_it.any() and not are_even(margins[side], usual))


def _is_the_wrong_twin(ring: Ring, side: int) -> bool:
    """The frame is a double line, and this side alone has its twin on the other hand."""
    twins = []
    for number, each in enumerate(ring.sides):
        gaps = ring.gaps(number)[each.values("support") > CLEAR]
        twins.append(gaps[(np.abs(gaps) > SAME_PLACE) & (np.abs(gaps) < COMPANION * ring.size)])

    def sides_with(gap: float) -> set[int]:
        return {each for each in SIDES if (are_even(twins[each], gap) > LIKELY).any()}

    others = set(SIDES) - {side}
    return any(sides_with(gap) == {side} and sides_with(-gap) == others for gap in twins[side])


def _strays(ring: Ring, side: int) -> bool:
    """Paper bends a line and its border alike. One that leaves the other has followed the map."""
    rules, x = ring.sides[side].rules, np.linspace(*ends_of(ring.corners, side), STATIONS)
    border = [rule for rule, gap in zip(rules, ring.margins[side]) if gap > COMPANION * ring.size]
    if len(border) < 2:  # or it is open which of two lines strays
        return False
    margins = np.transpose([rule.course(x) - ring.rules[side].course(x) for rule in border])
    usual, end = np.median(margins, axis=0), STATIONS // 12
    misses = np.abs(np.median([margins[:end], margins[-end:]], axis=1) - usual)
    strays = misses > _STRAY * ring.size + _NEARER * np.abs(usual)
    return bool(strays.mean(axis=1).max() > LIKELY)


def _is_crossed(ring: Ring, side: int) -> bool:
    """The map and the neighbours go on past a side, as they do past a road."""
    crossed = ring.values("cuts")[side] * ring.passed_sides[side]
    drawn_beyond = ring.values("as_dense")[side] * _lopsided(ring, side)
    return bool(max(crossed, drawn_beyond / _LOPSIDED) > CROSSED)


def _is_a_crossbar(ring: Ring, side: int) -> bool:
    """Both neighbours run on past a side, as round a title band. All other lines stop."""
    others = (max(_run_on(ring, each)) for each in SIDES if each != side)
    return min(_run_on(ring, side)) > _A_BAND * ring.size > 2 * max(others)


def _run_on(ring: Ring, side: int) -> list[float]:
    """For how many pixels the ink of each neighbour goes on past a side, hardly broken."""
    lengths = []
    for end, number in zip(EDGE_ENDS[side], NEIGHBOURS[side]):
        strip, inked = ring.sides[number].strip, ring.rules[number].inked
        beyond = inked[int(strip.cell_at(ring.corners[end, number % 2])) :: OUTWARD[side]]
        lengths.append(float(np.cumsum(beyond - _UNBROKEN).argmax() * strip.pitch))
    return lengths


def _is_aslant(ring: Ring, side: int) -> bool:
    """The map and one neighbour go on past one end: a grid line that leaves the neatline."""
    if not _ONE_END[0] < _lopsided(ring, side) < _ONE_END[1]:
        return False
    strip, rule, hidden = ring.sides[side].strip, ring.rules[side], ring.sides[side].hidden
    near, band = rule.width / 2 + 2, _WEDGE * ring.size
    for part in _CORNER_PARTS:
        x = strip.x[strip.station_cells[part]].mean()
        offset = float(OUTWARD[side] * (rule.course(x) - strip.guide(x)))
        inside, outside = (
            throughout(strip.drawing(low, low + band, hidden, part))
            for low in (offset - near - band, offset + near)
        )
        if outside > max(MAPPED[1], MARGIN_DRAWING * inside):
            return True
    return False


def _is_hardly_touched(ring: Ring) -> bool:
    """Nothing shows that the ring bounds the map: neither the map, nor a border round it."""
    needed = _TWO_SIDES if is_heavy(ring) else 0.0 if is_in_a_border(ring) else ONE_SIDE
    return bool(ring.values("touched").sum() < needed)


def _has_a_faint_side(ring: Ring) -> bool:
    contrasts = sorted(rule.contrast for rule in ring.rules)
    return contrasts[0] < _FAINT * contrasts[2]


def _is_the_papers_edge(ring: Ring) -> bool:
    """Two sides are mere shadows between two tones, or have the scanner's dark bed outside."""
    shadows = [
        rule.tones[1] - rule.tones[0] > _LIGHT_BED and rule.contrast < _SHADOW
        for rule in ring.rules
    ]
    edges = (shadows | (ring.values("on_the_bed") > 0)).sum()
    return bool(edges >= 2 and ring.map_ends < ONE_SIDE and not is_in_a_border(ring))


def _is_bare_grid(ring: Ring, outer: list[Ring]) -> bool:
    """The lines run on to no border, end no map, and have their like beside them."""
    is_enclosed = any(each.passed < RUNS_ON for each in outer)
    in_rows = sum((side.values("support") > CLEAR).sum() > 1 for side in ring.sides) >= 3
    return in_rows and ring.passed > RUNS_ON and ring.map_ends < ONE_SIDE and not is_enclosed


def _is_a_road(ring: Ring, side: int) -> bool:
    """The map and both neighbours go on past a side, and nothing closes them beyond it."""
    clear = ring.sides[side].values("support") > CLEAR
    is_last = ring.gaps(side)[clear].max(initial=0) < COMPANION * ring.size
    return bool(is_last and min(_lopsided(ring, side), ring.values("as_dense")[side]) > _PLAIN)


def _is_missing_inside(ring: Ring, side: int) -> bool:
    """The map ends at clear lines equally far inside the other three sides, and at none here."""
    depths = [
        -ring.gaps(number)[(each.values("support") > CLEAR) & (each.ends > CROSSED)].min(initial=0)
        for number, each in enumerate(ring.sides)
        if number != side
    ]
    if min(depths) < SAME_PLACE or are_even(min(depths), max(depths)) < LIKELY:
        return False
    has_fellow = are_even(-ring.gaps(side), float(np.mean(depths))).any()
    return bool(ring.values("touched").sum() < ONE_SIDE and not has_fellow)


def _lopsided(ring: Ring, side: int) -> float:
    """By how much more the neighbours run on past a side than past the opposite one."""
    return float(ring.passed_sides[side] - ring.passed_sides[(side + 2) % 4])
