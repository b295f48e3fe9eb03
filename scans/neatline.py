"""Telling the neatline from the other rectangles of a sheet, or refusing to.

The neatline is the innermost whole ring. A rectangle is whole if its lines stop at its corners,
or if it lies evenly inside another ring. One that a grid line or a road cuts from the map is
neither. What is drawn on both sides of the lines then has to agree with the choice.
"""

from __future__ import annotations

import math

import numpy as np

from ..geodesy.messages import tr
from .boxes import LEAST_SUPPORT, OUTWARD, SIDE_NAMES, SIDES, Box
from .errors import FrameNotFound

_MOST_BOXES = 6000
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
    _refuse_inner_line(box)
    return box, _check_for_border(box)


def _innermost_ring(boxes: list[Box]) -> Box | None:
    rings = _rings(boxes) if len(boxes) <= _MOST_BOXES else {}
    crossed = None
    for box in reversed(rings):
        if box.size < 0.6 * next(iter(rings)).size:
            continue
        if any(rings[other] < rings[box] and _is_cut_from(box, other) for other in rings):
            continue
        if any(_cuts_the_map(box, side) for side in SIDES):
            crossed = box
            continue
        if crossed and box.size < 1.07 * crossed.size and not _is_reached_by_map(box):
            raise FrameNotFound(tr("Two frames are equally likely to bound the map."))
        return box
    return None


def _rings(boxes: list[Box]) -> dict[Box, float]:
    """The rings, largest first, each with zero if its lines stop, or else with its unevenness."""
    rings: dict[Box, float] = {}
    for box in reversed(boxes):
        if not _has_one_pen(box):
            continue
        if not any(_is_passed(box, side) for side in SIDES):
            flaw = 0.0
        else:
            flaw = min((_unevenness(box, ring) for ring in rings), default=math.inf)
        if math.isinf(flaw) and _has_box_attached(box):
            flaw = box.size
        if math.isfinite(flaw) and _is_closed(box):
            rings[box] = flaw
    return rings


def _has_one_pen(box: Box) -> bool:
    contrasts = [box.line(side).contrast for side in SIDES]
    widths = [box.line(side).width for side in SIDES]
    return min(contrasts) > 0.15 * max(contrasts) and max(widths) < 2.5 * min(widths) + 1


def _is_closed(box: Box) -> bool:
    """Whether every side is reached by at least one of its neighbours; a corner may be lost."""
    for side in SIDES:
        near = box.line(side).width / 2 + 1
        shares = box.neighbours_inked(side, -near, -near - 0.01 * box.size)
        if all(share is not None and share < 0.3 for share in shares):
            return False
    return True


def _unevenness(box: Box, ring: Box) -> float:
    """By how many pixels a box is off centre in a ring; infinite if that is no margin round it."""
    gaps = north, east, south, west = OUTWARD * (ring.places - box.places)
    if gaps.min() < 1.5 or gaps.max() > _WIDEST_MARGIN * box.size:
        return math.inf
    if not (_are_even(north, south) and _are_even(east, west) and gaps.max() < 1.7 * gaps.min()):
        return math.inf
    return float(abs(north - south) + abs(east - west) + 0.2 * np.ptp(gaps)) + 0.01


def _are_even(one: float, other: float) -> bool:
    return abs(one - other) < 0.12 * min(one, other) + 1


def _is_passed(box: Box, side: int) -> bool:
    """Whether the neighbours of a side run on past it, as they do past a grid line or a road."""
    near = box.line(side).width / 2 + 1
    limit = _LONGEST_TICK * box.size
    stops = [
        offset - line.width / 2 - 1
        for offset, line in box.parallels(side, LEAST_SUPPORT)
        if 0 < offset < limit
    ]
    for far in [*stops, limit]:
        shares = [share for share in box.neighbours_inked(side, near, far) if share is not None]
        if far > near and shares:
            if max(shares) >= 0.7:
                return True
            break
    return all(_overshoots(box, side)) and not any(_overshoots(box, (side + 2) % 4))


def _overshoots(box: Box, side: int) -> list[bool]:
    near = box.line(side).width / 2 + 1
    shares = box.neighbours_inked(side, near, near + 0.008 * box.size)
    return [share is not None and share > 0.85 for share in shares]


def _has_box_attached(box: Box) -> bool:
    """Whether the lines run on at one side only, where the map ends, to close a legend's box."""
    side, *others = [side for side in SIDES if _is_passed(box, side)]
    outside = [offset for offset, _ in box.parallels(side, 0.8) if offset > 0]
    if others or not outside or not _LONGEST_TICK < outside[0] / box.size < 0.22:
        return False
    return _inside(box, side) >= _MAPPED and _outside(box, side) < 0.3 * _inside(box, side)


def _cuts_the_map(box: Box, side: int) -> bool:
    return (_is_passed(box, side) or any(_overshoots(box, side))) and _map_goes_on(box, side)


def _is_cut_from(box: Box, other: Box) -> bool:
    """Whether the box is what remains of another one when lines across it cut strips off."""
    differing = [side for side in SIDES if box.numbers[side] != other.numbers[side]]
    return 0 < len(differing) < 4 and all(
        box.offsets(side)[other.numbers[side]] > 0 and _is_passed(box, side) for side in differing
    )


def _drawing(box: Box, side: int, near: float, far: float) -> float:
    """How much drawing fills a band throughout. A row of lettering or of ticks does not."""
    return float(np.percentile(box.drawing(side, near, far), 25))


def _inside(box: Box, side: int, depth: float = 0.0) -> float:
    near = depth + box.line(side).width / 2 + 2
    return _drawing(box, side, -near - _BAND * box.size, -near)


def _outside(box: Box, side: int, bands: int = 1) -> float:
    near = box.line(side).width / 2 + 2
    return _drawing(box, side, near, near + bands * _BAND * box.size)


def _map_goes_on(box: Box, side: int, bands: int = 1) -> bool:
    inside = _inside(box, side)
    return inside >= _MAPPED and _outside(box, side, bands) >= max(0.65 * inside, _MAPPED)


def _is_reached_by_map(box: Box) -> bool:
    return any(_inside(box, side) >= _MAPPED for side in SIDES)


def _refuse_inner_line(box: Box) -> None:
    for side in SIDES:
        if _map_goes_on(box, side, bands=3):
            raise FrameNotFound(
                tr("The map goes on beyond the line found in the {side}.").format(
                    side=tr(SIDE_NAMES[side])
                )
            )


def _check_for_border(box: Box) -> list[str]:
    """Refuse a ring that stands off from the map: a border or the paper's edge."""
    if any(_has_inner_bound(box, side) for side in SIDES):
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
    if sum(abs(inside - outside) > 8 for inside, outside in map(box.tones, SIDES)) >= 2:
        raise FrameNotFound(tr("The only frame is the edge of the paper."))
    return [tr("The map hardly touches the frame. Check that this is the neatline.")]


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
    return any(_are_even(one, other) for one, other in zip(sorted(depths), sorted(depths)[1:]))
