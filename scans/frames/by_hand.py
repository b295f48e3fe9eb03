"""Help for a user who sets a frame's corners by hand."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ...geodesy.messages import tr
from .closing import closed_image, panels_of
from .frame import Frame
from .frame_scoring import Candidate
from .judging import judge_shape
from .profiles import darkness, find_strokes
from .rough_frames import box_through
from .side_lines import Side
from .sides import SIDE_NAMES, SIDES, Course, chords_of, ends_of
from .strips import Strip
from .tones import Sheet, prepared
from .tracing import edges_of, trace_line

_ARM = 48  # pixels of each line that are looked at, at least: longer than a numeral
_LONGEST_ARM = 200  # pixels: beyond it a bow shows
_SLOPES = np.linspace(-0.14, 0.14, 29)  # as steep as the finder allows
_WIDEST = 31  # pixels: a border of 2.5 mm at 300 dpi
_LEAST_INK = 5.0  # grey levels: the grain of paper stays below it
_WEAKEST = 0.15  # of the strongest crossing: a hairline beside a heavy border still counts
#: A click's standard error, as a share of the radius. Within it the darker line wins, or a parcel's
#: edge beside the corner would catch a click on a small picture.
_SCATTER = 0.25
_OFF_THE_LINE = (3.0, 0.002)  # pixels plus share of the side: a click without zooming in
_SEARCHED = 0.05  # of the side, on either side of the line that joins two corners
_LEAST_SUPPORT = 0.45  # share of a side on which a line must show to be followed


def traced(grey: np.ndarray, frame: Frame, aspect: float) -> tuple[Frame, tuple[str, ...]]:
    """The frame with the same corners whose edges follow the printed lines, and notes on it.

    An edge stays straight where no line runs from one of its corners to the other.
    """
    sheet = prepared(grey)
    corners = frame.corners / sheet.factor
    nearest = _nearest_lines(sheet, corners)
    found = [near for near in nearest if near]
    panels, doubts = panels_of(sheet.grey, Candidate(tuple(found))) if all(nearest) else (None, [])
    if panels:
        sheet = sheet._replace(grey=closed_image(sheet.grey, panels))
        corners = panels.closed(corners)
        nearest = _nearest_lines(sheet, corners)
    courses, notes = [], []
    for side, chord, near in zip(SIDES, chords_of(corners), nearest):
        course = near and _followed(sheet.grey, near[0], near[1], chord, ends_of(corners, side))
        courses.append(course or chord)
        if not course:
            note = tr("No line joins the corners in the {side}. That edge is left straight.")
            notes.append(note.format(side=tr(SIDE_NAMES[side])))
    edges = edges_of(courses)
    frame = Frame(panels.opened(edges) if panels else edges, panels=panels).enlarged(sheet.factor)
    doubts += judge_shape(frame, aspect, refuse=False)
    return replace(frame, doubts=tuple(doubts)), tuple(notes)


def _nearest_lines(sheet: Sheet, corners: np.ndarray) -> list[tuple[Side, int] | None]:
    """The lines along each side, and the number of the one that comes nearest to its corners."""
    box, nearest = box_through(sheet.grey, corners), []
    for number, chord in zip(SIDES, chords_of(corners)):
        side, x = Side(Strip(sheet, box, number, _SEARCHED)), np.array(ends_of(corners, number))
        misses = [np.abs(line.course(x) - chord(x)).max() for line in side.lines]
        nearest.append((side, int(np.argmin(misses))) if misses else None)
    return nearest


def _followed(
    image: np.ndarray, side: Side, number: int, chord: Course, ends: tuple[float, float]
) -> Course | None:
    """The course of a line, moved onto the ends of a chord if it passes close to both."""
    x = np.array(ends)
    trace = trace_line(image, side.lines[number], ends)
    misses = chord(x) - trace.course(x)
    slack = _OFF_THE_LINE[0] + _OFF_THE_LINE[1] * side.size
    if np.abs(misses).max() > slack or trace.support < _LEAST_SUPPORT:
        return None
    return Course(trace.course.x, trace.course.y + np.interp(trace.course.x, x, misses))


def snap_corner(grey: np.ndarray, position: np.ndarray, radius: float) -> np.ndarray | None:
    """The likeliest place within `radius` pixels where a level and an upright line meet, if any."""
    position = np.asarray(position, float)
    arm = int(np.clip(2 * radius, _ARM, _LONGEST_ARM))
    reach = int(min(radius, _LONGEST_ARM)) + 2
    half = reach + arm + _WIDEST
    origin = np.floor(position).astype(int) - half
    x, y = (
        (start + np.arange(2 * half + 1)).clip(0, size - 1)
        for start, size in zip(origin, grey.shape[::-1])
    )
    patch = grey[np.ix_(y, x)].astype(np.float32)
    if patch.mean() > np.median(patch) + 1 and np.median(patch) < 110:  # light ink on a negative
        patch = 255 - patch
    crossings, upright = [], _lines_through(patch.T, reach, arm)
    for row, rise, level_ink in _lines_through(patch, reach, arm):
        for column, lean, upright_ink in upright:
            east = (column + lean * row) / (1 - lean * rise)
            crossings.append((east, row + rise * east, min(level_ink, upright_ink)))
    if not crossings:
        return None
    table = np.array(crossings)
    table = table[table[:, 2] >= _WEAKEST * table[:, 2].max()]
    found = table[:, :2] + origin + half + 0.5
    misses = np.linalg.norm(found - position, axis=1)
    likelihoods = table[:, 2] * np.exp(-((misses / (_SCATTER * radius)) ** 2) / 2)
    return found[(likelihoods * (misses <= radius)).argmax()] if misses.min() <= radius else None


def _lines_through(patch: np.ndarray, reach: int, arm: int) -> list[tuple[float, float, float]]:
    """The level lines that leave a patch's middle: row at the middle, slope and darkness."""
    half = len(patch) // 2
    ink = darkness(patch.T, _WIDEST)
    offsets = np.arange(-reach - _WIDEST // 2, reach + _WIDEST // 2 + 1)
    lines = []
    for direction in (-1, 1):
        steps = direction * np.linspace(reach / 2, reach + arm, 48).astype(int)
        rows = np.rint(_SLOPES[:, None] * steps).astype(int)[..., None] + offsets + half
        samples = ink[half + steps[:, None], rows.clip(0, 2 * half)]
        profiles = samples.reshape(len(_SLOPES), 6, 8, -1).mean(axis=2)
        profiles = np.sort(profiles, axis=1)[:, 1:4].mean(axis=1)  # lettering fills only a few
        sharpness = (np.diff(profiles) ** 2).sum(axis=1)
        best = int(np.median(np.flatnonzero(sharpness >= 0.98 * sharpness.max())))
        strokes = find_strokes(-profiles[best][None], _LEAST_INK / 2, _WIDEST)
        lines += [
            (float(centre - 0.5 + offsets[0]), float(_SLOPES[best]), float(contrast))
            for centre, contrast in zip(strokes.centre, strokes.contrast)
            if contrast >= _LEAST_INK
        ]
    return lines
