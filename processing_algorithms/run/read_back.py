"""Opening files with GDAL itself: a QGIS layer would make its CRS on the worker's thread."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import Any

from osgeo import gdal


@contextmanager
def gdal_faults() -> Iterator[list[str]]:
    """Yield a list that takes GDAL's errors in this thread, with its exceptions on or off."""
    faults: list[str] = []

    def collect(level: int, _number: int, message: str) -> None:
        if level >= gdal.CE_Failure:
            faults.append(message)

    gdal.PushErrorHandler(collect)
    try:
        yield faults
    except RuntimeError as error:
        faults.append(str(error))
    finally:
        gdal.PopErrorHandler()


def open_tables(path: str, update: bool = False) -> Any:
    """Return a file as GDAL's vector data set, or None."""
    with suppress(RuntimeError):
        return gdal.OpenEx(path, gdal.OF_VECTOR | (gdal.OF_UPDATE if update else 0))
    return None


def table_name(path: str, place: int) -> str:
    """The name of a database's table by its place, or nothing if there is none."""
    with gdal_faults():
        tables = open_tables(path)
        if tables is not None and place < tables.GetLayerCount():
            return tables.GetLayer(place).GetName()
    return ""


def files_behind(path: str) -> list[str]:
    """A virtual raster or table, and the files that it draws on."""
    with gdal_faults():
        dataset = gdal.OpenEx(path)
        if dataset is not None:
            return [path, *(dataset.GetFileList() or ())]
    return [path]
