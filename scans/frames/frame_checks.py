"""Whether the best frame may be trusted to be the neatline, and what to tell the user if not.

The score decides, but a few signs are too plain to be outweighed by clean corners.
"""

from __future__ import annotations

import math

import numpy as np

from ...geodesy.messages import tr
from ..files.errors import FrameNotFound
from .frame_features import KERBS
from .frame_scoring import Scored
from .rough_frames import INWARD

SURE = 0.98  # the chance from which the best frame has no serious rival
_UNRIVALLED = 0.99  # and that from which no further lines are sought
# Scores, which are logarithms of the odds against "no neatline".
_CERTAIN, _TRUSTED, _POSSIBLE = 4.5, 1.5, -3.0
# Each pair: the value that raises a doubt, and the value that refuses the frame. A frame with a
# score below -_TRUSTED is refused for a doubt as well.
_PAIRS = (1.6, 2.9)  # of sides, out of six: two sides make one pair, and three make three
_TWO_PAIRS = (1.6, math.inf)  # never refuses, since four roads may also run evenly inside
_THREE_SIDES = (2.5, math.inf)  # or the three pairs that they make
_HALF_SHOWN = (0.4, math.inf)  # the share of a line that shows beside a blurred graduated band
_MARGIN = (0.3, math.inf)  # share of the strokes or stations. Strokes also end evenly at roads
_SIDES = (1.9, math.inf)
_ANY = (0.9, math.inf)
_NO_FRAME = (1.9, 1.9)  # sides
_MISSHAPEN = 0.6  # 2.6 % out of proportion, which is believed only of an unrivalled frame
_SET_BACK = 0.9  # sides that both neighbours stop short of, while they meet the opposite one
_PATCHY, _FAINTER = 0.5, 0.6  # a line's support, and its contrast against that of the other sides
_FAR_ENDS = 5  # of the eight ends of the lines, that run on far: a grid
_ONE_OF_MANY = 0.15  # only in a grid does the best frame have so small a chance
_TOUCHED = 0.9  # sides that the map reaches, to show that the frame bounds it
_SHADOW = 30  # grey levels: the contrast of a paper's shadow stays below that of ink
_GRAIN = 4  # grey levels: that of the threads of linen, or of a scanner's streaks
_LIGHT_BED = 6  # grey levels by which it is lighter outside, which margins seldom are


def is_certain(frame: Scored) -> bool:
    """Whether a frame is so plainly the neatline that no further lines need be sought."""
    is_plain = frame.score > _CERTAIN and frame.chance > _UNRIVALLED
    # Along the paper's edge, a strip may hold a border and end before the neatline.
    is_searched = all(-line.offset < INWARD / 2 * line.strip.size for line in frame.candidate.lines)
    return is_plain and is_searched and not judge_choice(frame, refuse=False)


def fails_a_check(frame: Scored) -> bool:
    """Whether any of `_checks` raises a doubt, whatever the frame's score is."""
    return any(value > doubtful for value, (doubtful, _), _ in _checks(frame))


def is_refused(frame: Scored) -> bool:
    try:
        judge_choice(frame)
    except FrameNotFound:
        return True
    return False


def judge_choice(frame: Scored, refuse: bool = True) -> list[str]:
    """The doubt that a frame is the neatline at all, if there is one."""
    doubts = []
    for value, (doubtful, refused), finding in _checks(frame):
        if refuse and (value > refused or (value > doubtful and frame.score < -_TRUSTED)):
            raise FrameNotFound(finding)
        if value > doubtful:
            doubts.append(finding)
            break
    if refuse and frame.score < _POSSIBLE:
        raise FrameNotFound(tr("There are no four long lines round the map."))
    is_misshapen = frame.features["out_of_proportion"] > _MISSHAPEN
    if refuse and frame.chance < (SURE if is_misshapen else _ONE_OF_MANY):
        raise FrameNotFound(
            tr("No four lines round the map clearly form a frame of the sheet's proportion.")
        )
    unclean = tr(
        "The four lines do not meet cleanly at the corners. Check that this is the neatline."
    )
    return doubts or ([unclean] if frame.score < _TRUSTED or _lacks_a_side(frame) else [])


def _lacks_a_side(frame: Scored) -> bool:
    """Whether a border's line or the bare edge of the map stands in for a side that is missing."""
    lines = frame.candidate.lines
    faint = _FAINTER * np.median([line.contrast for line in lines])
    is_chance = any(line.support < _PATCHY and line.contrast < faint for line in lines)
    return is_chance or frame.features["set_back"] > _SET_BACK


def _checks(frame: Scored) -> list[tuple[float, tuple[float, float], str]]:
    """For each check, its value, its two limits, and what to tell the user."""
    features, picks, lines = frame.features, frame.candidate.picks, frame.candidate.lines
    touched = sum(side.values("touched")[number] for side, number in picks)
    in_grid = sum(side.in_grid[number] for side, number in picks)
    shadows = [
        line.tones[1] - line.tones[0] > _LIGHT_BED and line.contrast < _SHADOW for line in lines
    ]
    paper_edges = np.maximum(shadows, [side.dark_outside[number] for side, number in picks]).sum()
    heavy = sum(line.heavy for line in lines) + features["beside_heavy"]
    is_outermost = features["even_border"] < 0.5
    may_be_a_border = max(is_outermost, min(features["opposite_map_edges"], 1))
    is_double = all((side.margins[number] < KERBS * side.size).any() for side, number in picks)
    roads = max(features["crossbar"], is_double)
    even_map_end = tr("The map ends evenly inside the frame, which may therefore be a border.")
    finer_frame = tr("Parts of a finer frame show inside this one, which may be a border.")
    return [
        (
            paper_edges * (is_outermost and touched < _TOUCHED),
            _NO_FRAME,
            tr("The only rectangle that shows is the edge of the paper."),
        ),
        (
            in_grid * (features["far_ends"] > _FAR_ENDS),
            _NO_FRAME,
            tr("The only rectangles that show belong to a grid."),
        ),
        (
            sum(line.contrast < _GRAIN for line in lines),
            _THREE_SIDES,
            tr("There are no four long lines round the map."),
        ),
        (features["even_map_edge"], _PAIRS, even_map_end),
        (frame.candidate.even_margin, _MARGIN, even_map_end),
        (features["opposite_map_edges"], _ANY, even_map_end),
        (features["even_bounds_inside"], _TWO_PAIRS, finer_frame),
        (features["even_lines_inside"] * may_be_a_border, _THREE_SIDES, finer_frame),
        (features["opposite_bounds_inside"], _HALF_SHOWN, finer_frame),
        (features["scales_inside"] * features["even_border"], _HALF_SHOWN, finer_frame),
        (
            max(min(roads, features["runs_on_through_map"] / 2), float(in_grid == 4)),
            _ANY,
            tr("The map goes on beyond one of the four lines, which may be a road."),
        ),
        (
            heavy * (touched < _TOUCHED),
            _SIDES,
            tr("The map hardly touches the frame. Check that this is the neatline."),
        ),
    ]
