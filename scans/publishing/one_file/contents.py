"""What every writer is given, and the mark by which an earlier export is recognised."""

from __future__ import annotations

import os
import sqlite3
from contextlib import closing, suppress
from dataclasses import dataclass
from pathlib import Path

from ....geodesy.messages import SoldnerError, tr
from ..web_mercator import CrsSteps
from .grids import Area
from .pyramids import Pyramid

#: Every exported file holds this text near its beginning or its end.
MARK = "Exported by the QGIS plugin Soldner"
_SEARCHED = 1 << 20  # bytes at each end


@dataclass(frozen=True)
class Texts:
    title: str
    credit: str
    sources: str  # a citation in each line


@dataclass(frozen=True)
class Contents:
    area: Area
    pyramid: Pyramid
    texts: Texts
    lossy: bool
    wkt: str  # of the collection's CRS
    steps: CrsSteps


def check_replaceable(path: Path, *companions: Path) -> None:
    """Refuse to replace anything but an earlier export, and the files that belong to one."""
    is_own = _is_export(path)
    for each in () if is_own else (path, *companions):
        if os.path.lexists(each) and (os.path.isdir(each) or os.path.getsize(each)):
            raise SoldnerError(
                tr(
                    "{path} is not an earlier export of this plugin, and is left as it is. Choose "
                    "another name, or delete the file yourself."
                ).format(path=each)
            )


def _is_export(path: Path) -> bool:
    with suppress(OSError, sqlite3.Error), path.open("rb") as file:
        start = file.read(_SEARCHED)
        file.seek(max(path.stat().st_size - _SEARCHED, 0))
        is_marked = MARK.encode() in start or MARK.encode() in file.read()
        return is_marked and not (path.suffix.lower() == ".gpkg" and _has_further_layers(path))
    return False


def _has_further_layers(path: Path) -> bool:
    with closing(sqlite3.connect(str(path))) as database:
        return bool(database.execute("SELECT count(*) > 1 FROM gpkg_contents").fetchone()[0])
