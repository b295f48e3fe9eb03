"""What lies just inside and outside a ring: other rules, a blank margin, an ornament."""

from __future__ import annotations

import numpy as np

from .rings import BAND, CLEAR, MAPPED, WIDEST_MARGIN, Ring, are_even
from .rules import Rule
from .sides import SIDES

LIKELY = 0.5  # of any measure from 0 to 1: more speaks for it than against it
MARGIN_DRAWING = 0.6  # in a margin with numerals to that in the map
# Pixels.
_HEAVY_PIXELS = 2.8  # blur makes any hairline about this wide
# Rows of cells.
_NARROWEST_BLANK = 3  # a thinner band cannot be seen to be blank
_BLURRED = 2  # on either side of a line or of the map's edge
# Shares of the frame's size.
_HEAVY = 0.0014  # 0.7 mm on a 50 cm frame: neatlines inside a border are finer
COMPANION = 0.006  # a thin line so close to a heavy one accompanies it
# Ratios.
_BARE = 0.2  # drawing in a blank margin to that in the map
_MOSTLY_BARE = 0.7  # of the depth of such a margin: numerals fill the rest
_SUDDEN = 0.6  # drawing at the edge of a map that was cut off to that farther in
_ORNAMENT = 0.6  # share of a side with drawing, in every row of an ornament
_AFTER_ORNAMENT = 0.6  # drawing just inside an ornament to that in it


def is_in_a_border(ring: Ring) -> bool:
    """Whether a line runs equally far outside all four sides."""
    margins = ring.margins
    return any(all((are_even(each, gap) > LIKELY).any() for each in margins) for gap in margins[0])


def is_heavy(ring: Ring) -> bool:
    """Whether two sides or more are a heavy stroke, or the thin line that accompanies one."""
    count = 0
    for number, side in enumerate(ring.sides):
        gaps, widths = ring.gaps(number), side.values("width")
        heavy = (widths > max(_HEAVY * ring.size, _HEAVY_PIXELS)) & (side.values("support") > CLEAR)
        count += bool((heavy & (gaps >= 0) & (gaps - widths / 2 < COMPANION * ring.size)).any())
    return count >= 2


def darkest_rule(ring: Ring, number: int) -> Rule:
    """The darkest of a side's rule and the rules of its border."""
    gaps = ring.margins[number]
    border = [rule for rule, gap in zip(ring.sides[number].rules, gaps) if np.isfinite(gap)]
    return max([ring.rules[number], *border], key=lambda rule: rule.contrast)


def stands_off(ring: Ring, side: int, margin: float) -> bool:
    """Whether the map keeps away from a side by about a margin."""
    drawing, pitch = _drawing_inward(ring, side)
    rows = max(int(margin / pitch) - _BLURRED, 1)
    within, beyond = drawing[:rows], drawing[rows + _BLURRED :][: rows + 2 * _BLURRED]
    if not len(beyond):
        return False
    return bool(np.median(within) < max(MAPPED[1], MARGIN_DRAWING * np.median(beyond)))


def has_even_margin(ring: Ring) -> bool:
    """Whether drawing begins all at once, equally far inside at least two sides."""
    depths = []
    for side in SIDES:
        drawing, pitch = _drawing_inward(ring, side)
        level = np.median(drawing[-len(drawing) // 4 :]) if len(drawing) else 0.0
        blank = np.flatnonzero(drawing < _BARE * level)
        if level < MAPPED[1] or len(blank) < _NARROWEST_BLANK:
            continue
        is_sudden = drawing[blank[-1] :][: 2 * _BLURRED + 1].max() > _SUDDEN * level
        if is_sudden and len(blank) >= _MOSTLY_BARE * blank[-1]:
            depths.append((blank[-1] + _BLURRED) * pitch)
    ordered = np.sort(depths)
    return bool((are_even(ordered[:-1], ordered[1:]) > 0).any())


def has_ornament(ring: Ring) -> bool:
    """Whether dense drawing begins at the ring, and ends equally far inside three sides."""
    depths = []
    for side in SIDES:
        drawing, pitch = _drawing_inward(ring, side)
        band = max(int(BAND * ring.size / pitch), _BLURRED)
        sums = np.concatenate([[0], drawing.cumsum()])
        ends = np.arange(band, len(drawing) - band)
        before, after = sums[ends] / ends, (sums[ends + band] - sums[ends]) / band
        if len(ends):
            end = (sums[ends] - sums[ends - band] - band * after).argmax()
            if before[end] > _ORNAMENT and after[end] < _AFTER_ORNAMENT * before[end]:
                depths.append(ends[end] * pitch)
    return any((are_even(np.array(depths), depth) > 0).sum() >= 3 for depth in depths)


def _drawing_inward(ring: Ring, side: int) -> tuple[np.ndarray, int]:
    """The drawing in each row of cells from a side inward, and the pixels that a row is deep."""
    strip, rule = ring.sides[side].strip, ring.rules[side]
    near = rule.offset - rule.width / 2 - _BLURRED - strip.pitch
    none = np.zeros(strip.squares, bool)
    return strip.drawing(near - WIDEST_MARGIN * strip.size, near, none)[::-1], strip.pitch
