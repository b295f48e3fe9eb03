"""From a scan's file to its frame, by whichever way the user has chosen."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cache
from pathlib import Path

import numpy as np

from ..geodesy.messages import SoldnerError, tr
from .contradictions import CONTRADICTING
from .files.errors import FrameNotFound, Progress, no_progress
from .files.names import readable
from .files.points_files import is_of_original, read_points
from .files.reading import Scan, read_scan
from .frames.by_hand import traced
from .frames.finding import find_frame
from .frames.frame import Frame
from .frames.given import corners_apart, frame_from_corners, whole_image
from .frames.given_checks import edges_off_the_line
from .frames.judging import UnfitFrame
from .frames.pdf_points import read_as_counted
from .frames.previews import DRIVERS, write_preview
from .stated_places import Positions as Positions
from .stated_places import StatedPlace, not_used, stated_with_notes
from .stated_places import as_positions as as_positions

_READING_SHARE = 0.6  # of the time that reading and finding take together
_OUTLINE_STEP = 16  # of a frame's 129 points an edge; enough to draw it


class UnusableFrame(SoldnerError):
    """The frame that the user has given cannot be a sheet's."""


@dataclass(frozen=True)
class Framing:
    """A scan, and what is known of its frame. Corners go first, then points, then `is_cut`."""

    scan: Path
    width: float  # metres
    aspect: float
    turn: int = 0  # quarters clockwise that make the scan upright
    points: Path | None = None
    corners: np.ndarray | None = None
    traced: bool = False  # whether the edges between the corners follow the printed line
    is_cut: bool = False


@dataclass(frozen=True)
class Outline:
    """A frame as positions in its file, for showing it and for editing it."""

    corners: Positions  # NW, NE, SE, SW
    edges: tuple[Positions, ...] = ()
    other: Positions = ()  # the corners of another ring that may be the neatline


@dataclass(frozen=True)
class Framed:
    """An upright scan with its frame."""

    scan: Scan
    frame: Frame
    source: str  # of the frame: found, points, corners or image
    notes: tuple[str, ...] = ()
    stated: tuple[StatedPlace, ...] = ()  # to be held against the sheet's name

    @property
    def outline(self) -> Outline:
        def stored(positions: np.ndarray) -> Positions:
            return as_positions(self.scan.orientation.to_stored(positions).round(3).tolist())

        other = self.frame.other
        edges = tuple(stored(edge[::_OUTLINE_STEP]) for edge in self.frame.edges)
        return Outline(stored(self.frame.corners), edges, stored(other.corners) if other else ())


def read_framed(
    framing: Framing, progress: Progress = no_progress, preview: Path | None = None
) -> Framed:
    """Read a scan and get its frame, or raise SoldnerError. A refused scan gets a plain preview."""
    scan = read_scan(framing.scan, lambda share: progress(_READING_SHARE * share), framing.turn)
    progress(_READING_SHARE)
    return frame_of(
        scan, framing, lambda share: progress(1 - (1 - _READING_SHARE) * (1 - share)), preview
    )


def frame_of(
    scan: Scan, framing: Framing, progress: Progress = no_progress, preview: Path | None = None
) -> Framed:
    """As `read_framed`, for a scan that is already read, and turned as `framing.turn` says.

    A .points file that does not give the frame is passed over with a note.
    """

    @cache
    def search() -> Frame | FrameNotFound:
        try:
            return find_or_refuse(scan, framing.aspect, None, progress)
        except FrameNotFound as error:
            return FrameNotFound(str(error))  # without the traceback, which holds the scan

    def found() -> Frame | None:
        return frame if isinstance(frame := search(), Frame) else None

    framed, pixel, unused = None, None, []
    if framing.points and framing.corners is None:
        try:
            framed, pixel = _from_points(scan, framing, framing.points, found)
        except SoldnerError as error:
            unused.append(not_used(framing.points, error))
    try:
        framed = framed or _without_points(scan, framing, search)
    except SoldnerError as error:
        if preview:
            write_preview(preview, scan, None)
        raise type(error)(" ".join([str(error), *unused])) from None
    stated, notes = stated_with_notes(framing.scan, framing.points, pixel)
    return replace(framed, notes=(*unused, *framed.notes, *notes), stated=stated)


def _without_points(
    scan: Scan, framing: Framing, search: Callable[[], Frame | FrameNotFound]
) -> Framed:
    try:
        if framing.corners is not None:
            return _from_corners(scan, framing, framing.corners)
        if framing.is_cut:
            return Framed(scan, whole_image(scan, framing.aspect), "image")
    except SoldnerError as error:
        raise UnusableFrame(str(error)) from None
    frame = search()
    if isinstance(frame, FrameNotFound):
        raise FrameNotFound(str(frame))
    return Framed(scan, frame, "found", notes_on(frame))


def _from_corners(scan: Scan, framing: Framing, corners: np.ndarray) -> Framed:
    frame, notes = frame_from_corners(corners, scan, framing.aspect), None
    if framing.traced:
        frame, notes = traced(scan.grey, frame, framing.aspect)
    if count := edges_off_the_line(scan.grey, frame, framing.aspect, notes):
        doubt = tr("The given corners do not lie on a printed line, on {count} of the four sides.")
        frame = replace(frame, doubts=(*frame.doubts, doubt.format(count=count)))
    return Framed(scan, frame, "corners", (notes or ()) + notes_on(frame))


def _from_points(
    scan: Scan, framing: Framing, path: Path, find: Callable[[], Frame | None]
) -> tuple[Framed, float]:
    """The frame of a .points file, and the size of the pixels that it counts; or SoldnerError."""
    points = read_points(path)
    if is_of_original(points, framing.scan, scan.orientation, scan.geotransform):
        raise SoldnerError(tr("Its points were set on the scan from which this one was made."))
    frame, notes, pixel = read_as_counted(points, scan, framing.width, framing.aspect, find)
    count = edges_off_the_line(scan.grey, frame, framing.aspect)
    found = None if framing.is_cut else find()
    metres = corners_apart(frame, found) * framing.width / found.width if found else 0.0
    doubt = ""
    if found and metres >= CONTRADICTING and (count or not found.doubts):
        if np.nan_to_num(points.map).any():  # they will be held against the frame that is found
            raise SoldnerError(tr("Its points are not the corners of the frame that is found."))
        doubt = tr("The corners in {file} lie up to {metres:.0f} m from the frame that is found.")
    elif count:
        doubt = tr(
            "The corners in {file} do not lie on a printed line, on {count} of the four sides. "
            "They may be other points, or set on a scan of another size."
        )
    if doubt:
        doubt = doubt.format(file=readable(path.name), metres=metres, count=count)
        frame = replace(frame, doubts=(*frame.doubts, doubt))
    return Framed(scan, frame, "points", notes), pixel


def notes_on(frame: Frame) -> tuple[str, ...]:
    if not frame.panels:
        return ()
    note = tr("The sheet is cut into {count} panels. The gaps between them are closed.")
    return (note.format(count=len(frame.panels)),)


def check_preview(path: Path | None) -> None:
    if path and path.suffix.lower() not in DRIVERS:
        raise SoldnerError(tr("The preview's name must end in .png or .jpg."))


def find_or_refuse(scan: Scan, aspect: float, preview: Path | None, progress: Progress) -> Frame:
    """Find the frame. A refusal leaves a plain preview, and names the ways on."""
    try:
        return find_frame(scan.grey, aspect, progress)
    except FrameNotFound as error:
        if preview:
            write_preview(preview, scan, None)
        if isinstance(error, UnfitFrame):
            verdict = tr("No frame was found that can be used. The likeliest one has this fault:")
        else:
            verdict = tr("No frame was found.")
        ways_on = tr(
            "Set the four corners in the workbench or in a .points file, or say that the image is "
            "already cut to the frame."
        )
        raise FrameNotFound(f"{verdict} {error} {ways_on}") from None
