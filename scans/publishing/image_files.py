"""Small images as files: packing and unpacking them, and writing very many safely."""

from __future__ import annotations

import os
import uuid
from pathlib import Path
from typing import NamedTuple

import numpy as np
from osgeo import gdal

from ...geodesy.messages import tr
from ..files.gdal_calls import guarded, in_memory, needed, read_bytes
from ..files.writing import rename, unwritable


class ImageFormat(NamedTuple):
    driver: str
    suffix: str
    options: tuple[str, ...]

    @property
    def is_available(self) -> bool:
        return gdal.GetDriverByName(self.driver) is not None


#: Method 2 spends less time on packing than the usual 4.
WEBP = ImageFormat("WEBP", "webp", ("QUALITY=80", "METHOD=2"))
PNG = ImageFormat("PNG", "png", ("ZLEVEL=3",))
JPEG = ImageFormat("JPEG", "jpg", ("QUALITY=85",))


def encoded(pixels: np.ndarray, kind: ImageFormat) -> bytes:
    """The file of bands, rows and columns. On disk, GDAL would list the folder for each."""
    name = f"/vsimem/{uuid.uuid4().hex}.{kind.suffix}"
    with guarded(tr("An image cannot be packed as {format}.").format(format=kind.driver)):
        driver = needed(gdal.GetDriverByName(kind.driver))
        needed(driver.CreateCopy(name, in_memory(pixels), options=list(kind.options)))
        file = needed(gdal.VSIFOpenL(name, "rb"))
        try:
            return bytes(gdal.VSIFReadL(1, gdal.VSIStatL(name).size, file))
        finally:
            gdal.VSIFCloseL(file)
            gdal.Unlink(name)


def decoded(path: Path) -> np.ndarray:
    with guarded(tr("{path} cannot be read.").format(path=path)):
        return read_bytes(needed(gdal.OpenEx(str(path), gdal.OF_RASTER, sibling_files=[path.name])))


def write_whole(path: Path, data: bytes) -> None:
    """Write a file that is whole or absent, with few calls of the file system."""
    draft = f"{path}.part"
    with guarded(unwritable(path)):
        os.makedirs(path.parent, exist_ok=True)
        with open(draft, "wb") as file:
            file.write(data)
        try:
            os.replace(draft, path)
        except PermissionError:  # a virus scanner holds the new file for a moment
            rename(Path(draft), path)
