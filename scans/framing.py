"""From a scan's file to its frame, by whichever way the user has chosen."""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path

import numpy as np

from ..geodesy.messages import SoldnerError, tr
from .files.errors import FrameNotFound, Progress, no_progress
from .files.points_files import read_points
from .files.reading import Scan, read_scan
from .frames.by_hand import traced
from .frames.finding import find_frame
from .frames.frame import Frame
from .frames.given import frame_from_corners, whole_image
from .frames.judging import UnfitFrame
from .frames.pdf_points import read_as_counted
from .frames.previews import DRIVERS, write_preview

#: Positions (column, row) in the file as it is stored, before any turn.
Positions = tuple[tuple[float, float], ...]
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

    @property
    def outline(self) -> Outline:
        def stored(positions: np.ndarray) -> Positions:
            return as_positions(self.scan.orientation.to_stored(positions).round(3).tolist())

        other = self.frame.other
        edges = tuple(stored(edge[::_OUTLINE_STEP]) for edge in self.frame.edges)
        return Outline(stored(self.frame.corners), edges, stored(other.corners) if other else ())


def as_positions(pairs: list | tuple) -> Positions:
    return tuple((float(column), float(row)) for column, row in pairs)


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
    """As `read_framed`, for a scan that is already read, and turned as `framing.turn` says."""
    aspect = framing.aspect
    try:
        if framing.corners is not None:
            frame = frame_from_corners(framing.corners, scan, aspect)
            frame, notes = traced(scan.grey, frame, aspect) if framing.traced else (frame, ())
            return Framed(scan, frame, "corners", notes + notes_on(frame))
        if framing.points:
            frame, notes = read_as_counted(read_points(framing.points), scan, framing.width, aspect)
            return Framed(scan, frame, "points", notes)
        if framing.is_cut:
            return Framed(scan, whole_image(scan, aspect), "image")
    except SoldnerError as error:
        if preview:
            write_preview(preview, scan, None)
        raise UnusableFrame(str(error)) from None
    frame = find_or_refuse(scan, aspect, preview, progress)
    return Framed(scan, frame, "found", notes_on(frame))


def notes_on(frame: Frame) -> tuple[str, ...]:
    if not frame.panels:
        return ()
    note = tr("The sheet is cut into {count} panels. The gaps between them are closed.")
    return (note.format(count=len(frame.panels)),)


def check_preview(path: Path | None) -> None:
    if path and path.suffix.lower() not in DRIVERS:
        raise SoldnerError(tr("Let the preview's name end in .png or .jpg."))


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
