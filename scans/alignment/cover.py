"""How much of a sheet its references cover."""

from __future__ import annotations

import numpy as np

from .linework import clipped, divided
from .reference_lines import ReferenceLines

#: Cells along a side. Each is larger than most fields, so that it has a line if it is covered.
_CELLS = 8


def covered_share(lines: ReferenceLines, size: complex) -> float:
    """The share of a sheet's cells in which a reference has lines, or is known."""
    step = min(size.real, size.imag) / _CELLS / 4
    points = [divided(clipped(lines.segments, 0j, size), step).mean(axis=1)]
    for each in lines.pictures:
        skip = max(1, int(step / each.pixel))
        rows, columns = np.nonzero(each.known[::skip, ::skip])
        points.append(each.corner + (columns + 1j * rows) * skip * each.pixel)
    found, box = np.concatenate(points), [(0, size.real), (0, size.imag)]
    return float((np.histogram2d(found.real, found.imag, _CELLS, box)[0] > 0).mean())
