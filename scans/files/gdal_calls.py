"""Calling GDAL alike with its exceptions on or off, and leaving its global state alone."""

from __future__ import annotations

import threading
from collections import Counter
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from typing import Any

import numpy as np
from osgeo import gdal

from ...geodesy.messages import SoldnerError, tr
from .names import readable

_FIRST_WITH_BUFFERS = 3030000  # GDAL 3.2 cannot read into an array that it is given
_global_lock = threading.Lock()
_global_users: Counter[str] = Counter()
_global_before: dict[str, str | None] = {}


@contextmanager
def configured(**options: str) -> Iterator[None]:
    """Set GDAL's options inside the block: for this thread only, if the bindings allow that."""
    option = _local_option if hasattr(gdal, "SetThreadLocalConfigOption") else _global_option
    with ExitStack() as stack:
        for key, value in options.items():
            stack.enter_context(option(key, value))
        yield


@contextmanager
def _local_option(key: str, value: str) -> Iterator[None]:
    before = gdal.GetThreadLocalConfigOption(key, None)
    gdal.SetThreadLocalConfigOption(key, value)
    try:
        yield
    finally:
        gdal.SetThreadLocalConfigOption(key, before)


@contextmanager
def _global_option(key: str, value: str) -> Iterator[None]:
    """For GDAL 3.2 and 3.3. All callers give a key one value, so the last to leave restores it."""
    with _global_lock:
        if not _global_users[key]:
            _global_before[key] = gdal.GetConfigOption(key)
            gdal.SetConfigOption(key, value)
        _global_users[key] += 1
    try:
        yield
    finally:
        with _global_lock:
            _global_users[key] -= 1
            if not _global_users[key]:
                gdal.SetConfigOption(key, _global_before.pop(key))


@contextmanager
def guarded(failure: str, **options: str) -> Iterator[list[str]]:
    """Run GDAL with options as `configured` sets them, and yield the list of its warnings.

    Any fault of GDAL or of the file system becomes a SoldnerError that begins with `failure`.
    """
    faults: list[str] = []
    warnings: list[str] = []

    def collect(level: int = -1, number: int = 0, message: str = "") -> None:
        if level < 0:
            # For a message that is not UTF-8 the bindings pass no arguments, and leave an
            # exception pending. Raising and catching another clears it.
            try:
                raise UnicodeError
            except (UnicodeError, SystemError):
                level, message = gdal.GetLastErrorType(), gdal.GetLastErrorMsg()
        if level >= gdal.CE_Warning:
            (faults if level >= gdal.CE_Failure else warnings).append(readable(message))

    gdal.PushErrorHandler(collect)
    try:
        with configured(**options):
            yield warnings
    except (RuntimeError, OSError) as error:
        faults.append(getattr(error, "strerror", None) or str(error))
    except UnicodeDecodeError as error:  # in place of GDAL's exception, for such a message
        faults.append(readable(error.object))
    finally:
        gdal.PopErrorHandler()
    if faults:
        text = tr("{failure} Cause: {cause}").format(failure=failure, cause=faults[0])
        raise SoldnerError(readable(text))


def needed(result: Any) -> Any:
    """Pass on what GDAL returned, or raise as GDAL does when its exceptions are on."""
    if result is None:
        raise RuntimeError(readable(gdal.GetLastErrorMsg()))
    return result


def in_memory(pixels: np.ndarray) -> gdal.Dataset:
    """A dataset with a copy of the bytes, which are given as bands, rows and columns."""
    bands, rows, columns = pixels.shape
    dataset = needed(gdal.GetDriverByName("MEM").Create("", columns, rows, bands))
    dataset.WriteRaster(0, 0, columns, rows, np.ascontiguousarray(pixels).tobytes())
    return dataset


def read_bytes(dataset: gdal.Dataset) -> np.ndarray:
    """All of an 8-bit dataset, as bands, rows and columns."""
    shape = (dataset.RasterCount, dataset.RasterYSize, dataset.RasterXSize)
    return np.frombuffer(needed(dataset.ReadRaster()), np.uint8).reshape(shape)


def read_by_pixels(dataset: gdal.Dataset) -> np.ndarray:
    """As `read_bytes`, and twice as fast for a JPEG. In memory the bands take turns row by row."""
    bands, rows, columns = dataset.RasterCount, dataset.RasterYSize, dataset.RasterXSize
    if int(gdal.VersionInfo()) < _FIRST_WITH_BUFFERS:
        return read_bytes(dataset)
    stored = np.empty((rows, columns, bands), np.uint8)
    spaces = dict(zip(("buf_line_space", "buf_pixel_space", "buf_band_space"), stored.strides))
    needed(dataset.ReadRaster(buf_obj=stored.reshape(-1).data, **spaces))
    lines = stored.reshape(rows, bands, columns)
    for top in range(0, rows, 8):
        lines[top : top + 8] = stored[top : top + 8].copy().swapaxes(1, 2)
    return lines.swapaxes(0, 1)
