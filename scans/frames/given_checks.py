"""Whether the scan bears out a frame that the user has given."""

from __future__ import annotations

import numpy as np

from ...geodesy.messages import tr
from .by_hand import traced
from .frame import EDGE_ENDS, Frame, straight_edges
from .given import outermost
from .sides import SIDE_NAMES, SIDES

#: Shares of the frame's side: the band on either side of an edge in which ink is counted. It
#: begins beyond a click's error, and is too narrow to hide a wrong place.
_BAND = np.linspace(0.003, 0.012, 6)
_SAMPLES, _BESIDE = 4000, 12  # along an edge, and from a line to the paper beside it
_INK = 0.8  # of the brightness on both sides: a line is darker, but a stain is not
_STRETCHES = 40  # of an edge, in each of which lines may end or cross
#: Stretches in which lines end: at least so many, and so many to one with ink outside, which may
#: be lettering in the margin.
_FEWEST_ENDS, _MORE_ENDS = 8, 2
_AT_THE_RIM = 3  # pixels from the image's edge, where a scan that is cut to its frame has no line


def edges_off_the_line(
    grey: np.ndarray, frame: Frame, aspect: float, notes: tuple[str, ...] | None = None
) -> int:
    """How many edges follow no printed line, nor the end of the drawing or of the image.

    `notes` are those of `traced`, if the frame comes from there.
    """
    corners = frame.corners[outermost(frame.corners)]  # points may put north at any side
    if notes is None:
        notes = traced(grey, Frame(straight_edges(corners)), aspect)[1]
    return sum(
        not (_is_at_the_rim(corners[list(ends)], grey) or _drawing_ends(grey, corners, ends))
        for side, ends in zip(SIDES, EDGE_ENDS)
        if any(tr(SIDE_NAMES[side]) in note for note in notes)
    )


def _is_at_the_rim(ends: np.ndarray, grey: np.ndarray) -> bool:
    rims = np.array([(0, 0), grey.shape[::-1]])
    return bool((np.abs(ends[:, None] - rims) <= _AT_THE_RIM).all(axis=0).any())


def _drawing_ends(grey: np.ndarray, corners: np.ndarray, ends: tuple[int, int]) -> bool:
    """A sheet without a neatline shows its edge by the lines that stop there."""
    start, end = corners[list(ends)]
    inward = 2 * (corners.mean(axis=0) - (start + end) / 2)
    along = np.linspace(start, end, _SAMPLES)
    offsets = np.concatenate([_BAND, -_BAND])[:, None, None] * inward
    columns, rows = np.clip(along + offsets, 0, np.array(grey.shape[::-1]) - 1).astype(int).T
    samples = grey[rows, columns]
    before, after = np.roll(samples, _BESIDE, axis=0), np.roll(samples, -_BESIDE, axis=0)
    ink = (samples < _INK * np.minimum(before, after)).reshape(_STRETCHES, -1, 2, len(_BAND))
    inside, outside = (ink.any(axis=1).mean(axis=2) > 0.5).T
    return bool((inside & ~outside).sum() >= max(_FEWEST_ENDS, _MORE_ENDS * outside.sum()))
