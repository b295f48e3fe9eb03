"""Exporting a mosaic: the formats with their limits, and writing a file whole or not at all."""

from __future__ import annotations

import math
import shutil
import uuid
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import NamedTuple

from ....geodesy.messages import SoldnerError, figure, tr
from ...files.errors import Progress
from ...files.gdal_calls import guarded
from ...files.writing import real_path, rename, unwritable
from ...store.descriptions import Description, credit_of, one_line
from ..selection import PublishedScan
from ..web_mercator import CrsSteps
from ..website import size_text
from .contents import Contents, Texts, check_replaceable
from .grids import Area, Target, in_degrees, in_own_crs, in_web_mercator
from .images import write_cog, write_jpeg
from .pyramids import Pyramid
from .tile_files import write_geopackage, write_kmz, write_mbtiles

_MOST_CITED = 100
#: Bytes on the disk for each pixel that shows a scan, at least: in a lossless and a lossy file,
#: and in the GeoTIFF from which an image is copied.
_LOSSLESS_BYTES, _LOSSY_BYTES, _DRAWN_BYTES = 1.0, 0.1, 3.0


class Format(NamedTuple):
    target: Callable[[Area, CrsSteps], Target]
    write: Callable[[Path, Contents, Progress], None]
    #: An image stores the empty pixels between its scans too, so they count towards its limit.
    is_image: bool
    most_pixels: float
    longest_side: int = 2**30


#: A sheet at 300 dpi has about 45 million pixels. libjpeg holds a whole image in memory.
_COG = Format(in_own_crs, write_cog, True, 1e11)
_JPEG = Format(in_own_crs, write_jpeg, True, 5e8, 65_500)
FORMATS = {
    ".tif": _COG,
    ".tiff": _COG,
    ".mbtiles": Format(in_web_mercator, write_mbtiles, False, 1e11),
    ".gpkg": Format(in_own_crs, write_geopackage, False, 1e11),
    ".kmz": Format(in_degrees, write_kmz, False, 1e10),
    ".jpg": _JPEG,
    ".jpeg": _JPEG,
}


def check_file(path: Path, scans: Path, results: Path) -> None:
    """Refuse an unknown format, another's file, and a place where it would be taken for a scan."""
    if path.suffix.lower() not in FORMATS:
        problem = tr("The file's name must end in one of these: {endings}.")
        raise SoldnerError(problem.format(endings=", ".join(FORMATS)))
    check_not_among_scans(path, scans, results)
    is_jpeg = FORMATS[path.suffix.lower()] is _JPEG
    check_replaceable(path, *[path.with_suffix(".jgw")] * is_jpeg)


def check_not_among_scans(path: Path, scans: Path, results: Path) -> None:
    above = real_path(path).parents
    if real_path(scans) in above and real_path(results) not in above:
        raise SoldnerError(tr("Choose a place for the file outside the folder of scans."))


def citations(scans: Sequence[PublishedScan]) -> list[str]:
    """In the order of the scans' names. A position that nobody has confirmed is said to be so."""
    unconfirmed = " " + tr("The position has not been confirmed.")
    return [
        Description.of(scan).citation(one_line(scan.label)) + unconfirmed * (scan.status != "good")
        for scan in sorted(scans, key=lambda each: (each.kind != "sheet", each.label))
    ]


def texts_for(scans: Sequence[PublishedScan], title: str, credit: str) -> Texts:
    """The credit is the user's, followed by the scans' archives and rights."""
    of_scans, credit = credit_of(map(Description.of, scans)), one_line(credit)
    lines = citations(scans)
    if len(lines) > _MOST_CITED:
        lines[_MOST_CITED:] = [tr("and {count} more").format(count=len(lines) - _MOST_CITED)]
    credits = credit, "" if of_scans in credit else of_scans
    title = one_line(title) or tr("Historical maps")
    return Texts(title, "; ".join(filter(None, credits)), "\n".join(lines))


def checked_pyramid(path: Path, area: Area, target: Target, progress: Progress) -> Pyramid:
    """Refuse what is past the format's limit, and say which pixel size would do."""
    kind, grid = FORMATS[path.suffix.lower()], target.grid
    excess = max(grid.columns, grid.rows) / kind.longest_side
    if kind.is_image:
        excess = max(excess, math.sqrt(grid.columns * grid.rows / kind.most_pixels))
    if excess <= 1:
        pyramid = Pyramid(area.scans, target, progress)
        if (excess := math.sqrt(pyramid.pixels / kind.most_pixels)) <= 1:
            return pyramid
    raise SoldnerError(
        tr(
            "The file would have {columns} × {rows} pixels, which is too large for this format. "
            "Choose a smaller extent, or a pixel size of at least {size} m."
        ).format(
            columns=grid.columns,
            rows=grid.rows,
            size=figure(math.ceil(102 * excess * area.pixel_size) / 100, ".2f"),
        )
    )


def write_file(path: Path, contents: Contents, progress: Progress) -> None:
    """An earlier export stays as it is until the new one is complete."""
    kind = FORMATS[path.suffix.lower()]
    folder = path.with_name(f"soldner-{uuid.uuid4().hex}.part")
    try:
        with guarded(unwritable(path), GDAL_PAM_ENABLED="YES", GDAL_TIFF_INTERNAL_MASK="YES"):
            folder.mkdir(parents=True)
            _check_room(folder, contents, kind)
            kind.write(folder / path.name, contents, progress)
            companions = [each for each in folder.iterdir() if each.name != path.name]
        for draft in folder / path.name, *companions:
            rename(draft, path.with_name(draft.name))
    finally:
        shutil.rmtree(folder, ignore_errors=True)


def _check_room(folder: Path, contents: Contents, kind: Format) -> None:
    each = _LOSSY_BYTES if contents.lossy or kind is _JPEG else _LOSSLESS_BYTES
    needed = contents.pyramid.pixels * (each + _DRAWN_BYTES * kind.is_image)
    if needed > (free := shutil.disk_usage(folder).free):
        raise SoldnerError(
            tr(
                "Writing the file needs at least {needed}, but only {free} are free there. Choose "
                "another place, a smaller extent or a larger pixel size."
            ).format(needed=size_text(needed), free=size_text(free))
        )
