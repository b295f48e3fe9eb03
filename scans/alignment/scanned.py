"""The line work inside a scan's frame, before the scan is warped."""

from __future__ import annotations

import math
from collections.abc import Sequence

import numpy as np

from ..files.reading import shrink
from ..frames.frame import Frame
from ..warping.placement import inside_rings
from .linework import LineWork, of_cells, of_picture, picture_shape, strips

#: Pixels of the picture between the places whose positions are computed. The rest is linear.
_STEP = 16


def line_work_in(
    grey: np.ndarray,
    frame: Frame,
    size: complex,
    adapts: bool = True,
    outline: Sequence[np.ndarray] = (),
) -> LineWork:
    """The line work of a sheet that measures so many metres, in the band of its upright scan.

    Unless it `adapts` to a coarse scan, its cells depend on the size alone. Given an `outline`, as
    rings of positions in the scan, only what lies inside an odd number of them is read.
    """
    (columns, rows), pixel = picture_shape(size, size.real / frame.width if adapts else 0.0)
    factor = max(1, math.floor(frame.width / columns + 0.25))
    source = _shrunk(grey, factor) if factor > 1 else np.ascontiguousarray(grey)
    u, v = (
        (np.arange(0, count + _STEP, _STEP) + 0.5) * pixel / side
        for count, side in ((columns, size.real), (rows, size.imag))
    )
    places = np.stack(np.meshgrid(u, v), axis=-1)
    nodes = frame.pixels(places.reshape(-1, 2)).reshape(places.shape) / factor - 0.5
    x, y = (
        _between(each.astype(np.float32).T, columns).T.copy() for each in np.moveaxis(nodes, 2, 0)
    )
    picture = np.empty((rows, columns), np.float32)
    shares = np.arange(_STEP, dtype=np.float32)[:, None] / _STEP
    for n, part in enumerate(strips(rows, _STEP)):
        down = shares[: part.stop - part.start]
        at = (each[n] + down * (each[n + 1] - each[n]) for each in (x, y))
        picture[part] = _sampled(source, *at)
    if not len(outline):
        return of_picture(picture, None, pixel)
    cells = np.array([size.real, size.imag]) / (2 * pixel)
    rings = [frame.places(ring) * cells for ring in outline]
    return of_cells(picture, inside_rings(rings, (columns // 2, rows // 2)), pixel)


def _shrunk(grey: np.ndarray, factor: int) -> np.ndarray:
    means = np.empty([side // factor for side in grey.shape], np.float32)
    for part in strips(len(means)):
        means[part] = shrink(grey[part.start * factor : part.stop * factor], factor)
    return means


def _between(nodes: np.ndarray, count: int) -> np.ndarray:
    """So many rows, of which every _STEP-th is given."""
    first, rest = np.divmod(np.arange(count), _STEP)
    share = (rest / _STEP).astype(np.float32)[:, None]
    return nodes[first] * (1 - share) + nodes[first + 1] * share


def _sampled(source: np.ndarray, x: np.ndarray, y: np.ndarray) -> np.ndarray:
    rows, columns = source.shape
    x, y = x.clip(0, columns - 1.01), y.clip(0, rows - 1.01)
    left, top = np.floor(x), np.floor(y)
    x, y, flat = x - left, y - top, source.reshape(-1)
    first = top.astype(np.intp) * columns + left.astype(np.intp)
    upper, lower = (
        flat[at:].take(first) * (1 - x) + flat[at + 1 :].take(first) * x for at in (0, columns)
    )
    return upper * (1 - y) + lower * y
