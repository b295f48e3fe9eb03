"""Which pixels a .points file counts on a PDF: the Georeferencer's, or those of the image in it.

The Georeferencer counts the pixels of GDAL's default rendering: 150 dpi, unless the page states a
resolution or holds nothing but its image. Files written by version 1.0.0, and corners copied from
`findframe`, count those of the image.
"""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace

from ...geodesy.messages import SoldnerError, tr
from ..files.points_files import ControlPoints, usual_pixel
from ..files.reading import Scan
from .frame import Frame
from .given import corners_apart, frame_from_points

#: Share of the frame's width. Corners set by eye lie this close to the neatline's.
_ON_THE_FRAME = 0.005
#: Pixels. Two ways of counting that differ by less than this are one.
_ALIKE = 0.5


def read_as_counted(
    points: ControlPoints, scan: Scan, side: float, aspect: float, found: Callable[[], Frame | None]
) -> tuple[Frame, tuple[str, ...], float]:
    """The frame that the points give, notes on how they were read, and the size of their pixels.

    `found` gives the finder's frame, if there is one.
    """
    if scan.geotransform or abs(scan.shown_pixel - 1) * max(scan.size) < _ALIKE:
        return frame_from_points(points, scan, side, aspect), (), scan.shown_pixel
    seen = _pixel_that_meets_the_neatline(points, scan, side, aspect, found())
    pixel = seen or usual_pixel(points, scan.shown_pixel)
    frame = frame_from_points(points, replace(scan, shown_pixel=pixel), side, aspect)
    if pixel == scan.shown_pixel:
        return frame, (), pixel
    if seen or points.first_release:
        note = tr(
            "The points count the pixels of the image in the PDF, not those that the "
            "Georeferencer shows."
        )
        return frame, (note,), pixel
    doubt = tr(
        "The points were not saved by the Georeferencer, and are read as pixels of the image in "
        "the PDF. Check the preview."
    )
    return replace(frame, doubts=(*frame.doubts, doubt)), (), pixel


def _pixel_that_meets_the_neatline(
    points: ControlPoints, scan: Scan, side: float, aspect: float, found: Frame | None
) -> float | None:
    """The one way of counting that puts the corners on the frame that is found, if any."""
    if found is None:
        return None
    meeting = []
    for pixel in (scan.shown_pixel, 1.0):
        with suppress(SoldnerError):
            frame = frame_from_points(points, replace(scan, shown_pixel=pixel), side, aspect)
            if corners_apart(frame, found) < _ON_THE_FRAME * found.width:
                meeting.append(pixel)
    return meeting[0] if len(meeting) == 1 else None
