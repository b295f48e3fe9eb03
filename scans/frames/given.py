"""Frames that the user gives: control points, four pixel positions, or the image's own edges.

`aspect` is the sheet's true width divided by its height.
"""

from __future__ import annotations

import dataclasses
import re

import numpy as np

from ...geodesy.messages import SoldnerError, quote, tr
from ..files.points_files import ControlPoints, rows_downward, stored_positions
from ..files.reading import Scan
from .frame import EDGE_ENDS, EDGE_SHARES, UNIT_CORNERS, Frame, straight_edges
from .judging import judge_shape

_DIAGONALS = 2 * UNIT_CORNERS - 1
_POSITION = r"-?[0-9]{1,6}(?:\.[0-9]{0,20})?"


def whole_image(scan: Scan, aspect: float = 1.0) -> Frame:
    """The frame of a scan that is already cut to it."""
    return _checked(Frame(straight_edges(UNIT_CORNERS * scan.size)), scan, aspect)


def parse_corners(text: str) -> np.ndarray:
    """Read four positions such as "120 95; 5630 110; 5618 5622; 104 5609"."""
    pairs = [pair.split() for pair in text.split(";") if pair.strip()]
    spaced = len(pairs) == 4 and all(len(pair) == 2 and pair[0][-1] != "," for pair in pairs)
    cells = re.split(r"[\s,;()]+", text.replace(",", ".") if spaced else text)
    cells = [cell for cell in cells if cell]
    if len(cells) != 8 or not all(re.fullmatch(_POSITION, cell) for cell in cells):
        raise SoldnerError(
            tr(
                "{value} is not four corners. Give the column and row of each, such as "
                "120 95; 5630 110; 5618 5622; 104 5609."
            ).format(value=quote(text))
        )
    return np.array([float(cell) for cell in cells]).reshape(4, 2)


def frame_from_corners(positions: np.ndarray, scan: Scan, aspect: float = 1.0) -> Frame:
    """The frame with four corners, in any order, given as pixel positions in the file."""
    upright = scan.orientation.to_upright(rows_downward(positions))
    return _checked(Frame(straight_edges(upright[outermost(upright)])), scan, aspect)


def frame_from_points(points: ControlPoints, scan: Scan, side: float, aspect: float = 1.0) -> Frame:
    """The frame whose corners are the outermost points, of a sheet `side` metres wide.

    Map coordinates are not needed. Where they agree with the pixels, they say which way is north
    and which points lie on an edge, and those points bend the edges.
    """
    stored = stored_positions(points.source, scan.orientation, scan.geotransform, scan.shown_pixel)
    pixels = scan.orientation.to_upright(stored)
    if not _has_map(points.map, pixels):
        return _checked(Frame(straight_edges(pixels[outermost(pixels)])), scan, aspect)
    south_up = (points.map - points.map.mean(axis=0)) * (1, -1) / np.ptp(points.map, axis=0)
    corners = outermost(south_up)
    north_west, north_east, south_east, south_west = south_up[corners]
    lopsided = np.abs(north_west + south_east - north_east - south_west).max() > 0.02
    diagonal = np.linalg.norm(points.map[corners[0]] - points.map[corners[2]])
    in_metres = np.abs(points.map).max() > 1e5
    if lopsided or (in_metres and diagonal < 0.97 * np.hypot(side, side / aspect)):
        raise SoldnerError(_not_the_corners())
    frame = _checked(Frame(straight_edges(pixels[corners])), scan, aspect)
    edges = frame.edges.copy()
    for edge, ends in zip(edges, EDGE_ENDS):
        start, end = south_up[corners[list(ends)]] @ (1, 1j)
        along = (south_up @ (1, 1j) - start) / (end - start)
        on_edge = np.flatnonzero((np.abs(along.imag) < 3e-4) & (np.abs(along.real - 0.5) < 0.501))
        on_edge = on_edge[np.argsort(along.real[on_edge], kind="stable")]
        shares = along.real[on_edge]
        for axis in (0, 1):
            departures = pixels[on_edge, axis] - np.interp(shares, EDGE_SHARES, edge[:, axis])
            edge[1:-1, axis] += np.interp(EDGE_SHARES[1:-1], shares, departures)
    return _checked(Frame(edges), scan, aspect)


def corners_apart(one: Frame, other: Frame) -> float:
    """The most pixels between the corners of two frames, whichever side each takes for north."""
    return float(np.linalg.norm(one.corners[:, None] - other.corners, axis=2).min(axis=1).max())


def source_coordinates(positions: np.ndarray, scan: Scan) -> np.ndarray:
    """Upright positions as the Georeferencer counts them: by the file's geotransform, if any."""
    step = 1 / scan.shown_pixel
    x, a, b, y, c, d = scan.geotransform or (0, step, 0, 0, 0, -step)
    return scan.orientation.to_stored(positions) @ np.array([(a, c), (b, d)]) + (x, y)


def _has_map(on_map: np.ndarray, pixels: np.ndarray) -> bool:
    """Whether the map coordinates are real ones, which follow the pixels without mirroring."""
    if np.isnan(on_map).any() or np.ptp(on_map, axis=0).min() < 1e-9:
        return False
    on_map = (on_map - on_map.mean(axis=0)) / np.ptp(on_map, axis=0)
    pixels = pixels - pixels.mean(axis=0)
    slopes = np.linalg.lstsq(on_map, pixels, rcond=1e-3)[0]
    size = np.ptp(pixels)
    fits = np.abs(on_map @ slopes - pixels).max() < 0.03 * size
    return bool(fits and np.linalg.det(slopes) < -0.01 * size**2)


def outermost(points: np.ndarray) -> np.ndarray:
    """The numbers of the points farthest to the NW, NE, SE and SW, where y runs southward."""
    corners = (points @ _DIAGONALS.T).argmax(axis=0)
    if len(set(corners)) < 4:
        raise SoldnerError(_not_the_corners())
    return corners


def _checked(frame: Frame, scan: Scan, aspect: float) -> Frame:
    """Refuse what cannot be a sheet's frame in this scan, and note what is merely odd."""
    if np.abs(frame.corners / scan.size - 0.5).max() > 0.6:
        raise SoldnerError(
            tr("A corner lies outside the scan, which has {columns} × {rows} pixels.").format(
                columns=scan.orientation.columns, rows=scan.orientation.rows
            )
        )
    # The edges as they would be if the sheet's shorter side were stretched to make it square.
    lengths = frame.lengths * max(aspect, 1) / (aspect, 1, aspect, 1)
    if lengths.min() < 0.3 * min(scan.size) or frame.skew > 10 or frame.perspective > 0.3:
        raise SoldnerError(_not_the_corners())
    if lengths.max() > 1.35 * lengths.min():
        raise SoldnerError(_wrong_proportion(frame, aspect))
    return dataclasses.replace(frame, doubts=tuple(judge_shape(frame, aspect, refuse=False)))


def _wrong_proportion(frame: Frame, aspect: float) -> str:
    square = tr("The given frame is {width:.0f} × {height:.0f} pixels, and a sheet is square.")
    oblong = tr(
        "The given frame is {width:.0f} × {height:.0f} pixels, and a sheet is {aspect:.3f} times "
        "as wide as high."
    )
    text = square if aspect == 1 else oblong
    return text.format(width=frame.width, height=frame.height, aspect=aspect)


def _not_the_corners() -> str:
    return tr("The points are not the corners of the sheet's frame. Set one on each corner.")
