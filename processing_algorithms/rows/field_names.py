"""Finding the field that a parameter names, or that it means when it is left alone."""

from __future__ import annotations

import re
import unicodedata

from qgis.core import QgsFields, QgsProcessingFeatureSource

from ...geodesy.messages import SoldnerError, quote, tr
from ...geodesy.text.headings import read_heading, recognise
from ...geodesy.text.tables import Table
from ..run.parameters import readtable_hint
from ..run.table_sources import TableSource

_LISTED_FIELDS = 12
_NUMBERED = re.compile(r"field_?([0-9]{1,4})", re.I)
_FILE_NAME = re.compile(r".+\.(?:jpe?g|jp2|tiff?|png|pdf|gif|bmp|webp)", re.I)


def same_name(first: str, second: str) -> bool:
    keys = (unicodedata.normalize("NFC", n).strip().strip("\ufeff") for n in (first, second))
    return len(set(map(str.casefold, keys))) == 1


def find_field(fields: QgsFields, name: str) -> int | None:
    """Return a field's index by its exact name, else whatever its case and surrounding spaces."""
    names = fields.names()
    if name in names:
        return names.index(name)
    matches = [index for index, known in enumerate(names) if same_name(known, name)]
    if len(matches) > 1:
        raise SoldnerError(
            tr("Several fields are called {name}. Give the exact spelling.").format(
                name=quote(name)
            )
        )
    return matches[0] if matches else None


def _as_qgis_names_it(table: Table, name: str) -> int | None:
    """The dialog lists a file's fields as QGIS reads them: numbered, garbled or from a title."""

    def letters(text: str) -> str:
        return re.sub("[^!-~]", "", text)

    if numbered := _NUMBERED.fullmatch(name):
        places = [int(numbered[1]) - 1]
    else:
        places = [p for p, cell in enumerate(table.first_row) if letters(cell) == letters(name)]
    found = len(places) == 1 and places[0] in table.places and letters(name)
    return table.places.index(places[0]) if found else None


def _without_unit(names: list[str], name: str) -> int | None:
    """Find a field whose heading adds a unit to the name, such as “x [Ruten]” for “x”."""
    wanted = read_heading(name)
    headings = enumerate(map(read_heading, names))
    places = [p for p, known in headings if known.unit and known[:2] == wanted[:2]]
    return places[0] if len(places) == 1 and name.isalpha() and not wanted.unit else None


def _by_content(source: QgsProcessingFeatureSource, role: str) -> int | None:
    """Find the column of sheets or of files in a list that has no usable headings."""
    names = source.fields().names()
    if role == "sheet" and len(names) == 1:
        return 0
    if role not in ("sheet", "file") or not all(map(_NUMBERED.fullmatch, names)):
        return None
    first = next(iter(source.getFeatures()), None)
    cells = [] if first is None else first.attributes()
    places = [
        p for p, c in enumerate(cells) if bool(_FILE_NAME.fullmatch(str(c))) == (role == "file")
    ]
    return places[0] if len(places) == 1 else None


def field_for(source: QgsProcessingFeatureSource, name: str, role: str = "") -> int | None:
    """Return the index of the field with a name. If that is its `role`, any usual name will do."""
    index = find_field(source.fields(), name)
    if index is None and name == role:
        index = recognise(source.fields().names(), role)
        return _by_content(source, role) if index is None else index
    if index is None:
        index = _without_unit(source.fields().names(), name)
    if index is None and isinstance(source, TableSource):
        return _as_qgis_names_it(source.table, name)
    return index


def missing_field(source: QgsProcessingFeatureSource, name: str) -> SoldnerError:
    names = source.fields().names()
    listed = [quote(known) for known in names[:_LISTED_FIELDS]]
    text = tr("There is no field {name}. The layer has: {fields}.").format(
        name=quote(name), fields=", ".join(listed + ["…"] * (len(names) > _LISTED_FIELDS)) or "–"
    )
    if name in ("abscissa", "ordinate") and recognise(names, "x") is not None:
        advice = tr(
            "x and y are not guessed: surveyors call the abscissa x, and a GIS calls it y. "
            "Choose the fields."
        )
    elif isinstance(source, TableSource):
        advice = tr("Choose the field. If the file is misread, use “Read a table” (readtable).")
    else:
        advice = readtable_hint()
    return SoldnerError(f"{text} {advice}")
