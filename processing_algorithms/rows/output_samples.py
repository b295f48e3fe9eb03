"""The rows of an output that are kept to be compared with the file, and what counts as equal."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from qgis.core import QgsFeature
from qgis.PyQt.QtCore import QDate, QDateTime, QTime, QVariant

#: Up to this many rows all are compared; after them, those most likely to be damaged.
ALL_COMPARED = 5000
#: Text formats write 15 significant digits, and a shapefile 15 decimals.
_RELATIVE, _ABSOLUTE = 1e-14, 1e-15
#: Text that some format trims, or reads as something else.
_DELICATE = re.compile(r"^[\s\[{]|^of:=|\s$|[\x00-\x1f]")


class Sample(NamedTuple):
    values: list
    #: The geometry's least x and y, or None without a geometry.
    corner: tuple[float, float] | None


def sample_rows(features: Sequence[QgsFeature], first: int) -> dict[int, Sample]:
    """Choose among features, of which the first is row `first` of the output."""
    rows = list(map(QgsFeature.attributes, features))
    chosen = {*range(min(ALL_COMPARED - first, len(rows))), len(rows) - 1}
    if len(chosen) < len(rows):
        for column in [*zip(*rows), tuple(map(QgsFeature.hasGeometry, features))]:
            chosen.update(_extremes(column))
    return {first + row: Sample(rows[row], _corner(features[row])) for row in chosen}


def _corner(feature: QgsFeature) -> tuple[float, float] | None:
    geometry = feature.geometry()
    if geometry.isEmpty():
        return None
    box = geometry.boundingBox()
    return box.xMinimum(), box.yMinimum()


def _extremes(column: tuple) -> Iterator[int]:
    """The rows with a column's first NULL, least and greatest value, and most awkward texts."""
    kinds = list(map(type, column))
    present = set(kinds)
    for kind in present:
        yield kinds.index(kind)
        if kind not in (int, float, bool, str, QDate, QDateTime):
            continue
        values: Sequence = column
        rows: Sequence[int] = range(len(column))
        if len(present) > 1:
            rows = [row for row in rows if kinds[row] is kind]
            values = [column[row] for row in rows]
        picked = [min(values), max(values)]
        if kind is str:
            texts = set(values)
            picked += [max(texts, key=lambda text: len(text.encode(errors="replace")))]
            picked += [max(texts, key=lambda text: max(text, default=""))]
            picked += sorted(filter(_DELICATE.search, texts))[:10]
        yield from (rows[values.index(value)] for value in picked)


def is_blank(value: Any) -> bool:
    """Whether a value is NULL, NaN or empty text, which many formats do not tell apart."""
    if isinstance(value, (QVariant, QDate, QDateTime, QTime)):
        return value.isNull()
    return value is None or value == "" or (isinstance(value, float) and math.isnan(value))


def is_kept(written: Any, found: Any) -> bool:
    """Whether a value that GDAL has read says the same as the one written, whatever its type."""
    if written == found:
        return True
    if is_blank(written) or is_blank(found):
        return is_blank(written) and is_blank(found)
    if isinstance(written, (int, float)):
        return _same_number(written, found)
    if isinstance(written, (QDate, QDateTime, QTime)):
        return _digits(found).startswith(_time_digits(written))
    if isinstance(written, str):
        # GDAL reads text that looks like a date as one, and spells it in its own way.
        is_time = re.fullmatch(r"\d{4}/\d\d/\d\d.*|\d\d:\d\d:\d\d.*", str(found))
        same_time = is_time and _digits(found).rstrip("0") == _digits(written).rstrip("0")
        return bool(same_time) or written == str(found)
    return True  # lists and binary values have no one spelling


def _same_number(written: float, found: Any) -> bool:
    if isinstance(found, str):
        text = {"true": "1", "t": "1", "false": "0", "f": "0"}.get(found.lower(), found)
        try:
            found = int(text) if text.lstrip("-").isdigit() else float(text)
        except ValueError:
            return False
    if isinstance(written, int) or not isinstance(found, (int, float)):
        return written == found
    return math.isclose(written, found, rel_tol=_RELATIVE, abs_tol=_ABSOLUTE)


def _digits(value: Any) -> str:
    return re.sub(r"\D", "", str(value))


def _time_digits(value: Any) -> tuple[str, ...]:
    if isinstance(value, QDateTime):
        return tuple(each.toString("yyyyMMddHHmmss") for each in (value, value.toUTC()))
    return (value.toString("yyyyMMdd" if isinstance(value, QDate) else "HHmmss"),)


def shown(value: Any) -> str:
    if is_blank(value):
        return "NULL"
    spelling = {QDate: "yyyy/MM/dd", QTime: "HH:mm:ss", QDateTime: "yyyy/MM/dd HH:mm:ss"}
    return value.toString(spelling[type(value)]) if type(value) in spelling else str(value)
