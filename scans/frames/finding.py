"""Finding a sheet's frame in its scan: lines for each side, the best four, and their trace."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ...geodesy.messages import tr
from ..files.errors import FrameNotFound, Progress, no_progress
from .closing import closed_image, panels_of
from .frame import Frame
from .frame_checks import SURE, fails_a_check, is_certain, is_refused, judge_choice
from .frame_scoring import SAME_PLACE, Scored, best_frames, searches
from .judging import judge_shape, judge_traces
from .panels import Panels
from .sides import ends_of
from .tones import Sheet, prepared
from .tracing import edges_of, trace_line

#: Raised whenever the finder may answer differently, so that stored frames are sought again.
FINDER_VERSION = 6


def find_frame(grey: np.ndarray, aspect: float = 1.0, progress: Progress = no_progress) -> Frame:
    """The neatline of a sheet whose width is `aspect` times its height.

    Raises FrameNotFound, with the reason, if nothing in the scan can be that.
    """
    sheet = prepared(grey)
    progress(0.1)
    best, *rivals = _search(sheet, aspect)
    progress(0.7)
    panels, doubts = panels_of(sheet.grey, best.candidate)
    if panels:
        sheet = sheet._replace(grey=closed_image(sheet.grey, panels))
        best, *rivals = _search(sheet, aspect)
        if not doubts and any(panels_of(sheet.grey, best.candidate)):
            doubts.append(tr("A gap between the panels of the sheet could not be closed."))
    frame = _traced(sheet, best, aspect, panels, doubts, refuse=True)
    chance = best.chance
    for rival in rivals:
        if chance >= SURE:
            break
        other = _traced(sheet, rival, aspect, panels, doubts, refuse=False)
        if np.linalg.norm(other.corners - frame.corners, axis=1).max() >= SAME_PLACE:
            choice = (tr("Another line round the map may be its frame. Check which one it is."),)
            frame = replace(frame, doubts=choice + frame.doubts, other=other, choice_doubts=choice)
            break
        chance += rival.chance
    return frame.enlarged(sheet.factor)


def _search(sheet: Sheet, aspect: float) -> list[Scored]:
    """The best frames. The search is widened unless its first answer is beyond doubt."""
    frames: list[Scored] = []
    for sides in searches(sheet, aspect):
        frames = best_frames(sides, aspect)
        if is_certain(frames[0]):
            break
    if not frames:
        raise FrameNotFound(tr("There are no four long lines round the map."))
    # The second has less than half of the odds, so it is never good.
    if len(frames) > 1 and _is_preferred(frames[1], frames[0]):
        frames[:2] = frames[1], frames[0]
    return frames


def _is_preferred(second: Scored, best: Scored) -> bool:
    """Whether the checks favour a frame over the one with the best score."""
    if second.score <= 0 or is_refused(second):
        return False
    return is_refused(best) or (fails_a_check(best) and not fails_a_check(second))


def _traced(
    sheet: Sheet,
    scored: Scored,
    aspect: float,
    panels: Panels | None,
    doubts: list[str],
    refuse: bool,
) -> Frame:
    """A frame of the sheet, whose gaps are closed, in the scan that has them, with its doubts."""
    lines, corners = scored.candidate.lines, scored.candidate.corners
    traces = [trace_line(sheet.grey, line, ends_of(corners, line.strip.side)) for line in lines]
    if scored.chance < SURE:  # a trace that leaves its line may have taken the rival's
        traces = [
            replace(each, is_forked=each.is_forked or each.strayed > SAME_PLACE) for each in traces
        ]
    edges = edges_of([trace.course for trace in traces])
    support = min(trace.support for trace in traces)
    residual = max(trace.residual for trace in traces)
    frame = Frame(panels.opened(edges) if panels else edges, support, residual, panels=panels)
    shape = judge_shape(frame, aspect, refuse)  # a wrong proportion is the most useful refusal
    faults = judge_choice(scored, refuse) + judge_traces(traces, refuse) + shape
    return replace(frame, doubts=(*doubts, *faults))
