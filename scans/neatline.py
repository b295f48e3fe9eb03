"""Telling the neatline from the other rectangles of a sheet, or refusing to.

The neatline is the innermost whole ring. A rectangle is whole if its lines stop at its corners,
or if it lies evenly inside another ring. One that a grid line or a road cuts from the map is
neither. What is drawn on both sides of the lines then has to agree with the choice.
"""

from __future__ import annotations

import math
from collections.abc import Iterable

import numpy as np

from ..geodesy.messages import tr
from .boxes import OUTWARD, SIDE_NAMES, SIDES, Box
from .errors import FrameNotFound

_MOST_BOXES = 6000
_UNCENTRED = 4.0  # pixels: the flaw of a ring whose lines stop, but which no border confirms
# Shares of the frame's side.
_WIDEST_MARGIN = 0.08
_LONGEST_TICK = 0.04
_BAND = 0.015
# Shares of a side along which there is drawing.
_BLANK = 0.035
_MAPPED = 0.09


def choose_neatline(boxes: list[Box], aspect: float) -> tuple[Box, list[str]] | None:
    """The neatline among the boxes, which come smallest first, and any doubts about it.

    None means that no box is a ring. FrameNotFound means that the likeliest one is not trusted.
    """
    fitting = [box for box in boxes if abs(np.log(box.aspect / aspect)) < 0.09]
    box = _innermost_ring(fitting) or _innermost_ring(boxes)
    if box is None:
        return None
    doubts = _check_for_border(box)
    if _faintness(box) < 0.4:
        doubts.append(tr("One side of the frame is much fainter than the others."))
    return box, doubts


def _innermost_ring(boxes: list[Box]) -> Box | None:
    rings = _rings(boxes) if len(boxes) <= _MOST_BOXES else {}
    crossed = None
    for box in reversed(rings):
        if box.size < 0.6 * next(iter(rings)).size:
            continue
        if any(_is_cut_from(box, each) and _is_better(each, box, rings) for each in rings):
            continue
        # The margin inside a border may hold a graduation, or the ends of grid lines.
        ticks = not _is_in_border(box, rings)
        if _is_grid_ring(box) or any(_cuts_the_map(box, side, ticks) for side in SIDES):
            crossed = box
            continue
        if crossed and box.size < 1.07 * crossed.size and not _is_reached_by_map(box):
            raise FrameNotFound(tr("Two frames are equally likely to bound the map."))
        _refuse_inner_line(box, ticks)
        return box
    return None


def _is_better(larger: Box, box: Box, rings: dict[Box, float]) -> bool:
    """A ring much larger need only be as regular; one barely larger must be clearly more so."""
    return rings[larger] < rings[box] + (2 if larger.size > 1.15 * box.size else -0.7)


def _is_in_border(box: Box, rings: Iterable[Box]) -> bool:
    return _unevenness(box, np.array([ring.places for ring in rings])) < _UNCENTRED


def _rings(boxes: list[Box]) -> dict[Box, float]:
    """The rings, largest first, each with its flaw: by how many pixels it is irregular."""
    rings: dict[Box, float] = {}
    places = np.empty((0, 4))
    for box in reversed(boxes):
        widths = [box.line(side).width for side in SIDES]
        if max(widths) > 2.5 * min(widths) + 1 or _faintness(box) < 0.22:
            continue
        flaw = _unevenness(box, places)
        if flaw > _UNCENTRED and not any(_is_passed(box, side) for side in SIDES):
            flaw = _UNCENTRED
        if math.isinf(flaw) and _has_box_attached(
            box, (ring for ring in rings if rings[ring] < ring.size)
        ):
            flaw = box.size
        if math.isfinite(flaw) and _is_closed(box):
            rings[box] = flaw + max(widths) - min(widths)
            places = np.vstack([places, box.places])
    return rings


def _faintness(box: Box) -> float:
    """The contrast of the faintest side, as a share of the second strongest."""
    contrasts = sorted(box.line(side).contrast for side in SIDES)
    return contrasts[0] / contrasts[2]


def _is_closed(box: Box) -> bool:
    """Whether every side is reached by at least one of its neighbours; a corner may be lost."""
    for side in SIDES:
        near = box.line(side).width / 2 + 1
        shares = box.neighbours_inked(side, -near, -near - 0.01 * box.size)
        if all(share is not None and share < 0.3 for share in shares):
            return False
    return True


def _unevenness(box: Box, rings: np.ndarray) -> float:
    """By how many pixels a box is off centre in a ring; infinite if none is a margin round it."""
    gaps = north, east, south, west = (OUTWARD * (rings - box.places)).T
    least, most = gaps.min(axis=0), gaps.max(axis=0)
    margin = (least > 1.5) & (most < _WIDEST_MARGIN * box.size) & (most < 1.7 * least)
    margin &= _are_even(north, south) & _are_even(east, west)
    misses = abs(north - south) + abs(east - west) + 0.2 * (most - least)
    return float(misses[margin].min(initial=math.inf))


def _are_even(one: np.ndarray, other: np.ndarray) -> np.ndarray:
    return abs(one - other) < 0.12 * np.minimum(one, other) + 1


def _is_passed(box: Box, side: int) -> bool:
    """Whether the neighbours of a side run on past it, as they do past a grid line or a road."""
    if max(box.neighbours_seen(side, 0.15 * box.size)) >= 0.75:
        return True
    near = box.line(side).width / 2 + 1
    limit = _LONGEST_TICK * box.size
    stops = [
        offset - line.width / 2 - 1
        for offset, line in box.parallels(side, 0.65)
        if 0 < offset < limit
    ]
    for far in [*stops, limit]:
        shares = [share for share in box.neighbours_inked(side, near, far) if share is not None]
        if far > near and shares:
            # One line that runs on to nothing may be a draughtsman's slip.
            if (min if far == limit else max)(shares) >= 0.7:
                return True
            break
    return all(_overshoots(box, side)) and not any(_overshoots(box, (side + 2) % 4, 0.004))


def _overshoots(box: Box, side: int, share: float = 0.008) -> list[bool]:
    near = box.line(side).width / 2 + 1
    shares = box.neighbours_inked(side, near, near + share * box.size)
    return [inked is not None and inked > 0.85 for inked in shares]


def _has_box_attached(box: Box, rings: Iterable[Box]) -> bool:
    """Whether the lines run on at one side only, where the map ends, to close a legend's box."""
    larger = next((ring for ring in rings if len(_differing_sides(box, ring)) == 1), None)
    if larger is None:
        return False
    (side,) = _differing_sides(box, larger)
    if not _LONGEST_TICK < box.offsets(side)[larger.numbers[side]] / box.size < 0.22:
        return False
    return _inside(box, side) >= _MAPPED and _outside(box, side) < 0.3 * _inside(box, side)


def _cuts_the_map(box: Box, side: int, ticks: bool) -> bool:
    lopsided = any(_overshoots(box, side)) and not all(_overshoots(box, (side + 2) % 4, 0.004))
    return (lopsided or _is_passed(box, side)) and _map_goes_on(box, side, ticks)


def _is_grid_ring(box: Box) -> bool:
    """Whether several sides are each one of a row of evenly spaced lines."""
    count = 0
    for side in SIDES:
        offsets = np.array([offset for offset, _ in box.parallels(side, 0.65)])
        steps = offsets[(offsets > 0.012 * box.size) & (offsets < _WIDEST_MARGIN * box.size)]
        count += any(
            all((abs(offsets + times * step) < 0.04 * step + 1).any() for times in (1, 2))
            for step in steps
        )
    return count >= 2


def _is_cut_from(box: Box, other: Box) -> bool:
    """Whether the box is what remains of another one when lines across it cut strips off."""
    differing = _differing_sides(box, other)
    return len(differing) < 4 and all(
        box.offsets(each)[other.numbers[each]] > 0 for each in differing
    )


def _differing_sides(box: Box, other: Box) -> list[int]:
    return [side for side in SIDES if box.numbers[side] != other.numbers[side]]


def _drawing(box: Box, side: int, near: float, far: float, ticks: bool = True) -> float:
    """How much drawing fills a band throughout. A row of lettering does not."""
    shares = np.sort(box.drawing(side, near, far, ticks))
    return float(shares[len(shares) // 4])


def _inside(box: Box, side: int, depth: float = 0.0, ticks: bool = True) -> float:
    near = depth + box.line(side).width / 2 + 2
    return _drawing(box, side, -near - _BAND * box.size, -near, ticks)


def _outside(box: Box, side: int, ticks: bool = True, bands: int = 1) -> float:
    near = box.line(side).width / 2 + 2
    starts = near + _BAND * box.size * np.arange(bands)
    return min(_drawing(box, side, at, at + _BAND * box.size, ticks) for at in starts)


def _map_goes_on(box: Box, side: int, ticks: bool, bands: int = 1) -> bool:
    outside = _outside(box, side, ticks, bands)
    return outside >= _MAPPED and _MAPPED <= _inside(box, side, ticks=ticks) <= outside / 0.65


def _is_reached_by_map(box: Box) -> bool:
    return any(_inside(box, side) >= _MAPPED for side in SIDES)


def _refuse_inner_line(box: Box, ticks: bool) -> None:
    for side in SIDES:
        if _map_goes_on(box, side, ticks, bands=3):
            raise FrameNotFound(
                tr("The map goes on beyond the line found in the {side}.").format(
                    side=tr(SIDE_NAMES[side])
                )
            )


def _check_for_border(box: Box) -> list[str]:
    """Refuse a ring that stands off from the map: a border or the paper's edge."""
    if any(_has_inner_bound(box, side) for side in SIDES) or _has_broken_ring_inside(box):
        raise FrameNotFound(
            tr(
                "The only whole frame is a border round the map. "
                "The neatline inside it is too faint or too broken."
            )
        )
    stands_off = _has_even_margin(box)
    if stands_off and any(_is_heavy(box, side) for side in SIDES):
        raise FrameNotFound(
            tr("The map ends evenly inside the only frame, which is therefore no neatline.")
        )
    if _is_reached_by_map(box) and not stands_off:
        return []
    if sum(_is_paper_edge(box, side) for side in SIDES) >= 2:
        raise FrameNotFound(tr("The only frame is the edge of the paper."))
    return [tr("The map hardly touches the frame. Check that this is the neatline.")]


def _is_paper_edge(box: Box, side: int) -> bool:
    """Whether a side is a mere shadow between two tones, or has the scanner's dark bed outside."""
    inside, outside = box.tones(side)
    return inside - outside > 15 or (outside - inside > 8 and box.line(side).contrast < 30)


def _is_heavy(box: Box, side: int) -> bool:
    """Whether a side is a heavy stroke, or the thin line that accompanies one."""
    near = [line for offset, line in box.parallels(side, 0.7) if 0 < offset < 0.006 * box.size]
    return any(line.width > max(0.0018 * box.size, 2.2) for line in [box.line(side), *near])


def _has_inner_bound(box: Box, side: int) -> bool:
    """Whether the map ends at another line inside a side, with a blank band between the two."""
    near = box.line(side).width / 2 + 1
    for offset, line in box.parallels(side, 0.35):
        if -_WIDEST_MARGIN * box.size < offset < -near - line.width / 2 - 3:
            band = _drawing(box, side, offset + line.width / 2 + 1, -near)
            mapped = _inside(box, side, line.width / 2 - offset)
            if mapped >= _MAPPED and band < max(_BLANK, 0.15 * mapped):
                return True
    return False


def _has_broken_ring_inside(box: Box) -> bool:
    """Whether lines run equally far inside three sides, with a margin in between."""
    depths = [np.array([-offset for offset, _ in box.parallels(side, 0.5)]) for side in SIDES]
    for depth in np.concatenate(depths[:2]):
        if not 0.004 < depth / box.size < _WIDEST_MARGIN:
            continue
        once, twice = (
            [side for side in SIDES if _are_even(depths[side], count * depth).any()]
            for count in (1, 2)
        )
        if len(once) >= 3 and len(twice) < 3 and any(_is_margin(box, each, depth) for each in once):
            return True
    return False


def _is_margin(box: Box, side: int, depth: float) -> bool:
    """Whether a band inside a side holds little but ticks, or far less than the map beyond it."""
    band = _drawing(box, side, 2 - depth, -2, ticks=False)
    return band < max(_MAPPED, 0.5 * _inside(box, side, depth, ticks=False))


def _has_even_margin(box: Box) -> bool:
    """Whether dense drawing begins all at once, equally far inside at least two sides."""
    depths = []
    for side in SIDES:
        near = box.line(side).width / 2 + 2
        drawing = box.drawing(side, -_WIDEST_MARGIN * box.size, -near)[::-1]
        level = np.median(drawing[-len(drawing) // 4 :])
        blank = np.flatnonzero(drawing < 0.2 * level)
        if level < _MAPPED or len(blank) < 3 or len(blank) < 0.7 * blank[-1]:
            continue
        if drawing[blank[-1] :][:5].max() > 0.6 * level:
            depths.append(blank[-1] + near)
    ordered = np.sort(depths)
    return bool(_are_even(ordered[:-1], ordered[1:]).any())
