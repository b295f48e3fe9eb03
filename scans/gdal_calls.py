"""Calling GDAL alike with its exceptions on or off, and leaving its global state alone."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import numpy as np
from osgeo import gdal

from ..geodesy.messages import SoldnerError, tr


@contextmanager
def guarded(failure: str, **options: str) -> Iterator[list[str]]:
    """Run GDAL with options for this thread only, and yield the list of its warnings.

    Any fault of GDAL or of the file system becomes a SoldnerError that begins with `failure`.
    """
    faults: list[str] = []
    warnings: list[str] = []

    def collect(level: int, number: int, message: str) -> None:
        if level >= gdal.CE_Warning:
            (faults if level >= gdal.CE_Failure else warnings).append(message)

    before = {key: gdal.GetThreadLocalConfigOption(key, None) for key in options}
    for key, value in options.items():
        gdal.SetThreadLocalConfigOption(key, value)
    gdal.PushErrorHandler(collect)
    try:
        yield warnings
    except (RuntimeError, OSError) as error:
        faults.append(getattr(error, "strerror", None) or str(error))
    finally:
        gdal.PopErrorHandler()
        for key, value in before.items():
            gdal.SetThreadLocalConfigOption(key, value)
    if faults:
        raise SoldnerError(tr("{failure} Cause: {cause}").format(failure=failure, cause=faults[0]))


def needed(result: Any) -> Any:
    """Pass on what GDAL returned, or raise as GDAL does when its exceptions are on."""
    if result is None:
        raise RuntimeError(gdal.GetLastErrorMsg())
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
