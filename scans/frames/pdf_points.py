"""Which pixels a .points file counts on a PDF: the Georeferencer's, or those of the image in it.

The Georeferencer counts the pixels of GDAL's default rendering: 150 dpi, unless the page states a
resolution or holds nothing but its image. Files written by version 1.0.0, and corners copied from
`findframe`, count those of the image.
"""

from __future__ import annotations

from contextlib import suppress
from dataclasses import replace

import numpy as np

from ...geodesy.messages import SoldnerError, tr
from ..files.points_files import ControlPoints
from ..files.reading import Scan
from .finding import find_frame
from .frame import Frame
from .given import frame_from_points

#: Share of the frame's width. Corners set by eye lie this close to the neatline's.
_ON_THE_FRAME = 0.005
#: Pixels. Two ways of counting that differ by less than this are one.
_ALIKE = 0.5


def read_as_counted(
    points: ControlPoints, scan: Scan, side: float, aspect: float
) -> tuple[Frame, tuple[str, ...]]:
    """The frame that the points give, and notes on how they were read."""
    if scan.geotransform or abs(scan.shown_pixel - 1) * max(scan.size) < _ALIKE:
        return frame_from_points(points, scan, side, aspect), ()
    shown, embedded = scan, replace(scan, shown_pixel=1.0)
    seen = _counting_that_meets_the_neatline(points, (shown, embedded), side, aspect)
    typed = points.source[:, 1].sum() > 0  # the Georeferencer's rows are negative
    counted = seen or (embedded if points.first_release or typed else shown)
    frame = frame_from_points(points, counted, side, aspect)
    if counted is shown:
        return frame, ()
    if seen or points.first_release:
        note = tr(
            "The points count the pixels of the image in the PDF, not those that the "
            "Georeferencer shows."
        )
        return frame, (note,)
    doubt = tr(
        "The points were not saved by the Georeferencer, and are read as pixels of the image in "
        "the PDF. Check the preview."
    )
    return replace(frame, doubts=(*frame.doubts, doubt)), ()


def _counting_that_meets_the_neatline(
    points: ControlPoints, countings: tuple[Scan, Scan], side: float, aspect: float
) -> Scan | None:
    """The one way of counting that puts the corners on the frame that is found, if any."""
    try:
        found = find_frame(countings[0].grey, aspect)
    except SoldnerError:
        return None
    meeting = []
    for scan in countings:
        with suppress(SoldnerError):
            corners = frame_from_points(points, scan, side, aspect).corners
            apart = np.linalg.norm(corners[:, None] - found.corners, axis=2).min(axis=1)
            if apart.max() < _ON_THE_FRAME * found.width:
                meeting.append(scan)
    return meeting[0] if len(meeting) == 1 else None
