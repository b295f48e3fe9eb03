"""Finding a sheet's frame in its scan: a rough box, its rings, the neatline, its trace."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ...geodesy.messages import tr
from ..files.errors import FrameNotFound, Progress, no_progress
from .boxes import Box, likely_boxes
from .closing import closed_image, panels_of
from .frame import Frame
from .judging import judge_shape, judge_traces
from .neatline import A_RING, LEAD, SURE, Choice, choose_neatline, sides_moved
from .objections import is_passed
from .panels import Panels
from .rings import Ring, Rings, Side
from .rules import find_rules
from .sides import SIDES
from .strips import Strip
from .tones import Sheet, prepared
from .tracing import Trace, edges_of, trace_ring

#: Raised whenever the finder may answer differently, so that stored frames are sought again.
FINDER_VERSION = 3

# Shares of the frame's size, beyond which a ring is sought once more with itself as the box.
_DRIFT = 0.004  # of a rule from its side of the box: it smears within a station
_LOPSIDED = 0.02  # between the rules' offsets: a side of the box is the paper's edge or a road


def find_frame(grey: np.ndarray, aspect: float = 1.0, progress: Progress = no_progress) -> Frame:
    """The neatline of a sheet whose width is `aspect` times its height.

    Raises FrameNotFound, with the reason, if nothing in the scan can be that.
    """
    sheet = prepared(grey)
    progress(0.1)
    choice = _first_choice(sheet, aspect)
    progress(0.7)
    panels, doubts = panels_of(sheet.grey, choice.ring)
    if panels:
        sheet = sheet._replace(grey=closed_image(sheet.grey, panels))
        choice = _first_choice(sheet, aspect)
        if not doubts and any(panels_of(sheet.grey, choice.ring)):
            doubts.append(tr("A gap between the panels of the sheet could not be closed."))
    if choice.refusal:
        raise FrameNotFound(choice.refusal)
    frame, traces = _traced(sheet, choice.ring, panels)
    doubts += [*choice.doubts, *judge_traces(traces), *judge_shape(frame, aspect)]
    other = _traced(sheet, choice.other, panels)[0] if choice.other else None
    choice_doubts = tuple(choice.doubts[:1]) if other else ()
    frame = replace(frame, doubts=tuple(doubts), other=other, choice_doubts=choice_doubts)
    return frame.enlarged(sheet.factor)


def _traced(sheet: Sheet, ring: Ring, panels: Panels | None) -> tuple[Frame, list[Trace]]:
    """The frame along a ring of the sheet, whose gaps are closed, in the scan that has them."""
    traces = trace_ring(sheet.grey, ring)
    edges = edges_of([trace.course for trace in traces])
    support = min(trace.support for trace in traces)
    residual = max(trace.residual for trace in traces)
    return Frame(
        panels.opened(edges) if panels else edges, support, residual, panels=panels
    ), traces


def _first_choice(sheet: Sheet, aspect: float) -> Choice:
    """The neatline near the first box that has a sure one, or else the best that any has."""
    choices: list[Choice] = []
    for box in likely_boxes(sheet.grey, aspect):
        choices += filter(None, [_choice(sheet, box, aspect)])
        if choices and choices[-1].ring.points > (SURE if box.is_inner else A_RING):
            return choices[-1].against(
                [each.ring for each in choices[:-1] if each.ring.points > A_RING]
            )
    if not choices:
        raise FrameNotFound(tr("No four long lines close round the map."))
    return max(choices, key=lambda each: each.ring.points)


def _choice(sheet: Sheet, box: Box, aspect: float) -> Choice | None:
    """The neatline near a box. A box that runs askew to it is first replaced by the ring."""
    choice = _choice_near(sheet, box, aspect)
    if choice and _is_askew(choice.ring):
        again = _choice_near(sheet, Box.along(choice.ring.courses), aspect)
        choice = again.after(choice) if again else choice
    return choice and _off_the_grid(sheet, choice, aspect)


def _off_the_grid(sheet: Sheet, choice: Choice, aspect: float) -> Choice:
    """A side that a neighbour passes may be a slanting grid line, which has misled the box."""
    for side in SIDES:
        if is_passed(choice.ring, side):
            other = _choice_near(sheet, Box.along(choice.ring.courses).squared(side), aspect)
            if other and other.ring.points > choice.ring.points + LEAD:
                return other
            if other and not choice.doubt and not any(sides_moved(other.ring, choice.ring)):
                choice = replace(choice, doubt=other.doubt)
    return choice


def _is_askew(ring: Ring) -> bool:
    """Whether a side of the box was no line of the frame, so that fine rules may have been lost."""
    drift = max(rule.spread[1] - rule.spread[0] for rule in ring.rules)
    return bool(drift > _DRIFT * ring.size or np.ptp(ring.offsets) > _LOPSIDED * ring.size)


def _choice_near(sheet: Sheet, box: Box, aspect: float) -> Choice | None:
    strips = [Strip(sheet, box, side) for side in SIDES]
    rules = [find_rules(strip) for strip in strips]
    return choose_neatline(Rings(list(map(Side.of, strips, rules)), aspect)) if all(rules) else None
