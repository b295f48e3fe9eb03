"""The part of a georeferenced image that holds data, without the empty collar that warping adds."""

from __future__ import annotations

from collections.abc import Callable
from pathlib import Path

import numpy as np
from osgeo import gdal, ogr

from .errors import Progress, no_progress
from .gdal_calls import needed
from .opening import open_scan, while_reading
from .reading import STRIP_PIXELS
from .tones import bands_of, read_strip

#: Pixels by which an edge is simplified, and by which it is then moved inwards, so that
#: resampling mixes nothing of the collar into the picture.
_TOLERANCE, _INSET = 0.8, 1.5
#: An outline that jumps to and fro more often is that of the ink, on paper that is declared to be
#: no data. Its convex hull is taken.
_MOST_JUMPS = 100


def valid_outline(path: Path, progress: Progress = no_progress) -> tuple[np.ndarray, ...]:
    """Rings of positions (column, row) in the file as it is stored; none without a collar.

    Only what is empty from the image's edge on, along a row or a column, counts as the collar. So
    ink that happens to have the no-data value makes no holes.
    """
    with while_reading(path):
        dataset = open_scan(path)[0]
        if (read := _validity(dataset)) is None:
            return ()
        columns, rows = dataset.RasterXSize, dataset.RasterYSize
        across, down = np.zeros((2, rows), int), np.zeros((2, columns), int)
        step = max(1, STRIP_PIXELS // columns)
        for top in range(0, rows, step):
            progress(top / rows)
            valid = read(top, min(step, rows - top))
            across[:, top : top + step] = _spans(valid)
            first, last = _spans(valid.T)
            down[0] = np.where(down[1] > 0, down[0], top + first)
            down[1] = np.where(last > 0, top + last, down[1])
    if not across.any():
        return ()
    shape = _polygon(_ring(across)).Intersection(_polygon(_ring(down)[:, ::-1]))
    whole = _polygon(np.array([(0, 0), (columns, 0), (columns, rows), (0, rows)]))
    collar = whole.Difference(shape)
    return () if collar.IsEmpty() else _rings(whole.Difference(collar.Buffer(_INSET, 1)))


def _validity(dataset: gdal.Dataset) -> Callable[[int, int], np.ndarray] | None:
    """What tells the valid pixels in so many rows from a top one. None if all are valid."""
    bands, columns = bands_of(dataset), dataset.RasterXSize

    def declared(top: int, rows: int) -> np.ndarray:
        is_shared = bands[0].GetMaskFlags() & gdal.GMF_PER_DATASET
        masks = (band.GetMaskBand() for band in bands[: 1 if is_shared else 3])
        data = b"".join(needed(mask.ReadRaster(0, top, columns, rows)) for mask in masks)
        return np.frombuffer(data, np.uint8).reshape(-1, rows, columns).any(axis=0)

    def not_black(top: int, rows: int) -> np.ndarray:
        return read_strip(dataset, min(len(bands), 3), top, rows).any(axis=0)

    if bands[0].GetMaskFlags() != gdal.GMF_ALL_VALID:
        return declared
    # The Georeferencer and gdalwarp fill the collar with zeros, and by default do not say so.
    has_shades = bands[0].GetColorTable() is None
    corners = (not_black(row, 1)[0, [0, -1]] for row in (0, dataset.RasterYSize - 1))
    return not_black if has_shades and not all(each.all() for each in corners) else None


def _spans(valid: np.ndarray) -> np.ndarray:
    """For each row the first valid column, and the one after the last. An empty row has zeros."""
    ends = valid.argmax(axis=1), valid.shape[1] - valid[:, ::-1].argmax(axis=1)
    return np.array(ends) * valid.any(axis=1)


def _ring(spans: np.ndarray) -> np.ndarray:
    """Positions (along, across) round the spans of neighbouring rows."""
    rows = np.flatnonzero(spans[1])
    middles = np.hstack([rows[0], rows + 0.5, rows[-1] + 1])
    left, right = (
        np.column_stack([each, middles]) for each in spans[:, [rows[0], *rows, rows[-1]]]
    )
    return np.vstack([left, right[::-1]])


def _polygon(ring: np.ndarray) -> ogr.Geometry:
    points = ",".join(f"{x} {y}" for x, y in [*ring.tolist(), ring[0].tolist()])
    polygon, steps = ogr.CreateGeometryFromWkt(f"POLYGON(({points}))"), np.diff(ring, axis=0).T
    jumps = sum(np.count_nonzero(np.diff(np.sign(each[abs(each) > 2]))) for each in steps)
    polygon = polygon.ConvexHull() if jumps > _MOST_JUMPS else polygon
    return polygon.SimplifyPreserveTopology(_TOLERANCE)


def _rings(shape: ogr.Geometry) -> tuple[np.ndarray, ...]:
    """The outer rings of a shape's polygons."""
    parts = [shape] if shape.GetGeometryName() == "POLYGON" else list(shape)
    polygons = (part for part in parts if part.GetGeometryName() == "POLYGON" and part.Area())
    return tuple(np.array(part.GetGeometryRef(0).GetPoints())[:-1] for part in polygons)
