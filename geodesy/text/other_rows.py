"""Rows in a table that are no records: totals, units, and the header again on a new page."""

from __future__ import annotations

import re
from collections.abc import Sequence

from ..messages import quote, tr
from .cells import is_value
from .headings import is_unit

#: Nothing but a total is called so, whatever follows.
_TOTAL = (
    r"(?:gesamt|zwischen|end|seiten|teil)?(?:summen?|summa)|(?:gesamt|teil)ergebnis|übertrag"
    r"|uebertrag|insgesamt|(?:grand |sub-? ?)total|mittelwert|durchschnitt|[σ∑]"
)
#: These are also words in names and remarks, so they count only alone, and first in their row.
_TOTAL_ALONE = (
    r"totals?|totale|sum|somme|gesamt|zusammen|ergebnis|mittel|mean|average|sa(?=\.)|latus"
)
_LABEL = re.compile(
    rf"\W{{0,4}}(?:(?:{_TOTAL})(?![^\W\d_]).*"
    rf"|({_TOTAL_ALONE})\b(?:[\W\d]*|:.*| \(.*| (?:of|der) .*))",
    re.I,
)
#: Finds in a column, a value on each line, every label of a total, and a little more.
MAY_BE_TOTAL = re.compile(rf"^\W{{0,4}}(?:{_TOTAL}|{_TOTAL_ALONE})(?![^\W\d_])", re.I | re.M)
_UNITS_LABEL = re.compile(r"\W*(?:einheit(?:en)?|units?|nr|text)?\W*", re.I)
DITTO_MARKS = frozenset(
    [
        '"',
        "''",
        "„",
        "“",
        "”",
        "″",
        "〃",
        ",,",
        '-"-',
        '- " -',
        "dto.",
        "dto",
        "dito",
        "ditto",
        "desgl.",
    ]
)


def is_row_of_units(cells: Sequence[str], headings: Sequence[str] = ()) -> bool:
    units = [cell for cell in cells if cell not in DITTO_MARKS and is_unit(cell)]
    others = set(cells) - set(units) - set(headings) - DITTO_MARKS
    return bool(units) and all(_UNITS_LABEL.fullmatch(cell) for cell in others)


def _total_label(cells: Sequence[str]) -> str:
    filled = [cell for cell in cells if cell]
    label = next((cell for cell in filled if not is_value(cell)), "")
    match = _LABEL.fullmatch(label)
    stands_first = label in filled[:1] or label.lower().rstrip(":") in ("total", "sum")
    if match and filled.index(label) > 1 and " " in label.rstrip(": "):
        return ""  # a remark after a record's values, such as “Übertrag aus Band 2”
    return label if match and (stands_first or not match[1]) else ""


def why_no_record(cells: Sequence[str], headings: Sequence[str]) -> str:
    """Return what a row looks like, or nothing for an ordinary record.

    >>> why_no_record(["Summe", "12,5"], ["Ort", "x"]), why_no_record(["Summerau", "1"], [])
    ('The row looks like a total: “Summe”.', '')
    """
    if label := _total_label(cells):
        return tr("The row looks like a total: {label}.").format(label=quote(label))
    if len(cells) > 1 and list(cells) == list(headings):
        return tr("The row looks like the header, repeated.")
    return tr("The row looks like a row of units.") if is_row_of_units(cells, headings) else ""
