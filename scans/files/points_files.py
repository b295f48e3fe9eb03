"""The .points files of QGIS's Georeferencer."""

from __future__ import annotations

import csv
import re
from pathlib import Path
from typing import NamedTuple

import numpy as np

from ...geodesy.messages import SoldnerError, quote, tr
from ...geodesy.text.decoding import decode_text, read_bytes
from ...geodesy.text.number_text import decimal_marks, read_number
from .names import readable
from .orientation import Orientation

MOST_POINTS = 10_000
#: What the Georeferencer adds to a scan's name for its result, in English and in German.
OUTPUT_ENDINGS = ("_modified", "_modifiziert")
_LARGEST_FILE = 4_000_000
_FARTHEST = 1e9
_HEADER = "mapX,mapY,sourceX,sourceY,enable,dX,dY,residual"
_COLUMNS = {
    **dict.fromkeys(("sourcex", "pixelx", "col", "column"), "x"),
    **dict.fromkeys(("sourcey", "pixely", "row"), "y"),
    "mapx": "map x",
    "mapy": "map y",
    "enable": "enable",
}
_USUAL_ORDER = ["map x", "map y", "x", "y", "enable"]
_COMMENT = re.compile(r'[ \t"]*#(?![A-Z/0]+[!?]?"?[,;\t])')  # but not a spreadsheet's #N/A
_SWITCH = {"": True, "true": True, "wahr": True, "false": False, "falsch": False}


class ControlPoints(NamedTuple):
    """The enabled points of a file, as it gives them."""

    source: np.ndarray
    map: np.ndarray  # NaN where the file gives none
    first_release: bool = False  # whether the file is just as version 1.0.0 wrote it
    crs: str = ""


def read_points(path: Path, fewest: int = 4) -> ControlPoints:
    data = read_bytes(path, _LARGEST_FILE)
    try:
        return parse_points(decode_text(data), fewest)
    except SoldnerError as error:
        raise SoldnerError(
            tr("In {file}: {problem}").format(file=readable(path.name), problem=error)
        ) from None


def parse_points(text: str, fewest: int = 4) -> ControlPoints:
    """Read the Georeferencer's columns, old or new, or just a column and a row on each line."""
    lines = [
        (number, line)
        for number, line in enumerate(text.split("\n"), 1)
        if re.search(r"\w", line) and not _COMMENT.match(line)
    ]
    if len(lines) > MOST_POINTS:
        raise SoldnerError(tr("There are more than {most} points.").format(most=MOST_POINTS))
    head = next((n for n, (_, line) in enumerate(lines) if {"x", "y"} <= set(_names(line))), None)
    columns = None if head is None else _names(lines[head][1])
    body = lines[0 if head is None else head + 1 :]
    decimal = decimal_marks(cell for _, line in body for cell in _cells(line)).mark
    rows = []
    for number, line in body:
        try:
            rows += _row(line, columns, decimal)
        except SoldnerError as error:
            raise SoldnerError(
                tr("Line {number}: {problem}").format(number=number, problem=error)
            ) from None
    if len(rows) < fewest:
        raise SoldnerError(
            tr("The frame needs its four corners, and {count} points are enabled.").format(
                count=len(rows)
            )
        )
    table = np.array(rows)
    crs = re.search(r"^#CRS:(.*)", text, re.MULTILINE)
    is_old = _is_of_first_release(text, table)
    return ControlPoints(table[:, :2], table[:, 2:], is_old, crs[1].strip(" \t,;") if crs else "")


def stored_positions(
    source: np.ndarray,
    orientation: Orientation,
    geotransform: tuple[float, ...] | None,
    pixel: float,
) -> np.ndarray:
    """A file's source coordinates as positions in the scan as it is stored.

    They are in the units of the scan's geotransform, or else count pixels of the size `pixel`.
    """
    positions = _by_geotransform(source, orientation, geotransform)
    return rows_downward(source) * pixel if positions is None else positions


def rows_downward(positions: np.ndarray) -> np.ndarray:
    """Return positions with positive rows. QGIS gives a plain scan's rows as negative y."""
    return positions * (1, -1 if positions[:, 1].sum() < 0 else 1)


def usual_pixel(points: ControlPoints, shown_pixel: float) -> float:
    """The size of the pixels that points count on a PDF, if the picture does not settle it."""
    is_typed = points.source[:, 1].sum() > 0  # the Georeferencer's rows are negative
    return 1.0 if points.first_release or is_typed else shown_pixel


def is_of_original(
    points: ControlPoints,
    scan: Path,
    orientation: Orientation,
    geotransform: tuple[float, ...] | None,
) -> bool:
    """Whether `scan` is the Georeferencer's result, and the points are those that made it."""
    return bool(
        geotransform
        and scan.stem.lower().endswith(OUTPUT_ENDINGS)
        and np.nan_to_num(points.map).any()
        and _by_geotransform(points.source, orientation, geotransform) is None
    )


def _by_geotransform(
    source: np.ndarray, orientation: Orientation, geotransform: tuple[float, ...] | None
) -> np.ndarray | None:
    if not geotransform or not np.isfinite(geotransform).all():
        return None
    x, a, b, y, c, d = geotransform
    positions = (source - (x, y)) @ np.linalg.pinv([(a, c), (b, d)])
    size = orientation.columns, orientation.rows
    is_inside, could_be_pixels = (
        np.abs(each / size - 0.5).max() < 0.6 for each in (positions, rows_downward(source))
    )
    is_spread = np.ptp(positions / size, axis=0).min() > 0.2
    return positions if is_inside and (is_spread or not could_be_pixels) else None


def _is_of_first_release(text: str, table: np.ndarray) -> bool:
    """Whether version 1.0 wrote the file: a CRS, the header, and 9 by 9 points in its format."""
    lines = text.splitlines()
    if len(table) != 81 or not lines[0].startswith("#CRS: "):
        return False
    return lines[1:] == [_HEADER, *_rows(ControlPoints(table[:, :2], table[:, 2:]), "0")]


def _rows(points: ControlPoints, zero: str) -> list[str]:
    return [
        f"{x!r},{y!r},{column!r},{row!r},1,0,0,{zero}"
        for (x, y), (column, row) in zip(points.map.tolist(), points.source.tolist())
    ]


def format_points(points: ControlPoints, wkt: str) -> str:
    """A file's text. It has no blank line, which the Georeferencer would reject.

    The residual's spelling tells it from a file of version 1.0.0: a second comment line would be
    rejected too.
    """
    rows = _rows(points, "0.0")
    return "\n".join([f"#CRS: {' '.join(wkt.split())}", _HEADER, *rows, ""])


def _cells(line: str) -> list[str]:
    separator = next((mark for mark in ";\t|," if mark in line.strip()), None)
    try:
        cells = next(csv.reader([line], delimiter=separator)) if separator else line.split()
    except csv.Error:
        cells = [line]
    return [cell.strip().strip("\"'").strip() for cell in cells]


def _names(line: str) -> list[str]:
    return [_COLUMNS.get(re.sub(r"[\W_]", "", cell.lower()), "") for cell in _cells(line)]


def _row(line: str, columns: list[str] | None, decimal: str | None) -> list[list[float]]:
    """The point on a line, or nothing if it is switched off."""
    cells = _cells(line)
    while cells and not cells[-1]:
        cells.pop()
    if columns is None:
        columns = ["x", "y"] if len(cells) == 2 else [*_USUAL_ORDER, "", "", ""]
    values = dict(zip(columns, cells))
    if len(cells) > len(columns) or not {"x", "y"} <= set(values):
        raise SoldnerError(
            tr("{value} does not fit the columns {header}.").format(
                value=quote(line), header=_HEADER
            )
        )
    switch = values.get("enable", "").lower()
    if not (_SWITCH[switch] if switch in _SWITCH else _number(switch, decimal)):
        return []
    known = values.get("map x") and values.get("map y")
    on_map = [_number(values[name], decimal) if known else np.nan for name in ("map x", "map y")]
    return [[_number(values["x"], decimal), _number(values["y"], decimal), *on_map]]


def _number(text: str, decimal: str | None) -> float:
    # Where the file does not settle it, a lone separator marks decimals, as in the Georeferencer.
    number = read_number(text, decimal or ("," if "," in text else "."))
    if abs(number) > _FARTHEST:
        raise SoldnerError(tr("{value} is too large for a position.").format(value=quote(text)))
    return number
