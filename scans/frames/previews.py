"""A small picture of a scan with its frame drawn on it, and the four corners enlarged."""

from __future__ import annotations

import math
from contextlib import suppress
from pathlib import Path

import numpy as np
from osgeo import gdal

from ...geodesy.messages import SoldnerError
from ..files.gdal_calls import in_memory, needed, read_bytes
from ..files.names import gdal_path
from ..files.opening import open_scan, orientation_of, pages_of, while_reading
from ..files.orientation import Orientation
from ..files.reading import Scan, check_complete, shrink
from ..files.reduced import Reduced
from ..files.writing import replacing
from .frame import Frame

DRIVERS = {".png": "PNG", ".jpg": "JPEG", ".jpeg": "JPEG"}
_HEIGHT = 880
_INSET = _HEIGHT // 4
_INSET_SHARE = 0.05  # of the frame's side
_COLOUR = np.array([230, 0, 170], np.uint8)[:, None]


def write_preview(path: Path, scan: Scan, frame: Frame | None) -> None:
    """Write a PNG or JPEG. The insets are the corners NW, NE, SE and SW, from the top down."""
    step = _step(scan.size)
    picture = _view(scan, np.zeros(2), step, np.array(scan.size) / step)
    if frame:
        _draw(picture, frame.edges / step, dashed=False)
        insets = np.concatenate([_inset(scan, frame, corner) for corner in frame.corners], axis=1)
        room = [(0, 0), (0, _HEIGHT - picture.shape[1]), (0, 6)]
        picture = np.concatenate([np.pad(picture, room, constant_values=255), insets], axis=2)
    with replacing(path) as draft:
        driver = gdal.GetDriverByName(DRIVERS[path.suffix.lower()])
        options = [f"COMMENT={_label(scan.orientation)}"] * (driver.ShortName == "JPEG")
        needed(driver.CreateCopy(gdal_path(draft), in_memory(picture), options=options))


def read_preview(path: Path, scan: Path) -> Reduced | None:
    """The scan's part of a JPEG preview, frame and all, without any turn that it was given.

    It is read far sooner than most scans. None if it is older than the scan, or of another.
    """
    with suppress(SoldnerError), while_reading(scan) as warnings:
        (dataset, _), (preview, _) = open_scan(scan), open_scan(path)
        upright, label = orientation_of(dataset, scan), preview.GetMetadataItem("COMMENT")
        turn = next((n for n in range(4) if _label(upright.turned(n)) == label), None)
        if turn is not None and path.stat().st_mtime >= scan.stat().st_mtime:
            size = upright.turned(turn).upright_size
            columns, rows = (int(side / _step(size)) for side in size)
            pixels = read_bytes(preview)[:, :rows, :columns]
            check_complete(warnings)
            return Reduced(np.rot90(pixels, turn, axes=(1, 2)), upright, pages_of(dataset))
    return None


def _step(size: tuple[int, int]) -> float:
    """Pixels of the scan to one of the preview."""
    return max(max(size) / _HEIGHT, 1.0)


def _label(orientation: Orientation) -> str:
    return f"{orientation.columns} x {orientation.rows}, orientation {orientation.code}"


def _inset(scan: Scan, frame: Frame, corner: np.ndarray) -> np.ndarray:
    step = _INSET_SHARE * frame.width / _INSET
    origin = corner - step * _INSET / 2
    inset = _view(scan, origin, step, np.full(2, _INSET))
    _draw(inset, (frame.edges - origin) / step, dashed=True)
    inset[:, -3:] = 255
    return inset


def _view(scan: Scan, origin: np.ndarray, step: float, size: np.ndarray) -> np.ndarray:
    """Red, green and blue of a part of the scan, with `step` of its pixels to one."""
    factor = max(int(step), 1)
    low = np.clip(origin, 0, np.array(scan.size) - factor).astype(int)
    high = np.maximum(origin + size * step + factor, low + factor).astype(int)
    x, y = (
        np.floor((start + (np.arange(int(count)) + 0.5) * step - first) / factor).astype(int)
        for start, count, first in zip(origin, size, low)
    )
    view = np.empty((3, len(y), len(x)), np.uint8)
    view[:] = [
        shrink(band[low[1] : high[1], low[0] : high[0]], factor)
        .take(y, axis=0, mode="clip")
        .take(x, axis=1, mode="clip")
        for band in scan.pixels
    ]
    return view


def _draw(picture: np.ndarray, edges: np.ndarray, dashed: bool) -> None:
    """Draw the edges two pixels wide. Dashes leave the printed line in sight."""
    for edge in edges:
        count = math.ceil(math.dist(edge[0], edge[-1])) + 2
        steps = np.arange(count)
        shown = steps[np.minimum(steps, steps[::-1]) % 24 < 10] if dashed else steps
        knots = np.linspace(0, count - 1, len(edge))
        for offset in ((-0.5, -0.5), (-0.5, 0.5), (0.5, -0.5), (0.5, 0.5)):
            x, y = (np.floor(np.interp(shown, knots, each)) for each in (edge + offset).T)
            within = (x >= 0) & (x < picture.shape[2]) & (y >= 0) & (y < picture.shape[1])
            picture[:, y[within].astype(int), x[within].astype(int)] = _COLOUR
