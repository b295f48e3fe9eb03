"""Finding a sheet's frame in its scan: search a reduced copy, trace in full, then judge."""

from __future__ import annotations

import numpy as np

from ..geodesy.messages import tr
from .boxes import OUTWARD, SIDES, Box, Grid
from .errors import FrameNotFound, Progress, no_progress
from .frames import EDGE_ENDS, Frame, straight_edges
from .judging import judge_shape, judge_traces
from .lines import Slices, likely_slopes
from .neatline import choose_neatline
from .reading import shrink
from .tracing import Trace, trace_side

_SEARCH_SIZE = 2200  # pixels: about four to a millimetre of a 58 cm sheet
_CORNER_SIDES = ((0, 3), (0, 1), (2, 1), (2, 3))


def find_frame(grey: np.ndarray, aspect: float = 1.0, progress: Progress = no_progress) -> Frame:
    """The neatline of a sheet whose width is `aspect` times its height.

    Raises FrameNotFound, with the reason, unless the result can be trusted.
    """
    factor = max(1, round(max(grey.shape) / _SEARCH_SIZE))
    box, doubts = _search(shrink(grey, factor), aspect, progress)
    traces = [
        trace_side(
            grey.T if side % 2 else grey, box.line(side), factor, box.ends(side), OUTWARD[side]
        )
        for side in SIDES
    ]
    doubts += judge_traces(traces)
    edges = _edges(traces)
    doubts += judge_shape(Frame(edges), aspect)
    support = min(trace.support for trace in traces)
    return Frame(edges, support, max(trace.residual for trace in traces), tuple(doubts))


def _search(image: np.ndarray, aspect: float, progress: Progress) -> tuple[Box, list[str]]:
    level, upright = Slices(image), Slices(image.T)
    shortest = 0.15 * min(image.shape)
    for attempt, slope in enumerate(likely_slopes(level, upright) if shortest > 20 else []):
        progress(0.3 + 0.2 * attempt)
        lines = level.lines(slope, shortest), upright.lines(-slope, shortest)
        if all(lines):
            chosen = choose_neatline(Grid(*lines).boxes(), aspect)
            if chosen:
                return chosen
    raise FrameNotFound(tr("No four long lines close round the map."))


def _edges(traces: list[Trace]) -> np.ndarray:
    """Points on the traced sides, square to even steps along the chords between the corners."""
    corners = np.array([_meeting(traces[level], traces[up]) for level, up in _CORNER_SIDES])
    edges = straight_edges(corners)
    for side, (first, last) in enumerate(EDGE_ENDS):
        order = slice(None, None, -1 if side % 2 else 1)
        run, rise = (corners[last] - corners[first])[order]
        points = edges[side, :, order]
        x = points[:, 0]
        for _ in range(3):
            y = traces[side].curve(x)
            x = points[:, 0] - (y - points[:, 1]) * rise / run
        points[1:-1] = np.column_stack([x, y])[1:-1]
    return edges


def _meeting(level: Trace, upright: Trace) -> tuple[float, float]:
    x = level.curve.start
    for _ in range(8):
        y = float(level.curve(x))
        x = float(upright.curve(y))
    return x, y
