"""The names of stations, sets and traverses, as field books write them."""

from __future__ import annotations

import unicodedata
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import chain
from typing import TypeVar

from ...geodesy.messages import quote, tr
from ...geodesy.nets.net import listed
from ...geodesy.nets.station_names import match_spellings
from ...geodesy.text.number_text import plain_text
from ..rows.batches import Batch
from ..rows.column_values import plain
from ..rows.columns import Column
from ..run.job import Job

_DASHES = {"", "-", "–", "—", "./."}
#: Groups of similar names that one message lists.
_LISTED_GROUPS = 10
Value = TypeVar("Value")


def station_name(value: object) -> str:
    """A name as text, so that the number 7, 7.0 and “ 7 ” are one station."""
    if isinstance(value, float) and value.is_integer():
        value = int(value)
    plain_text(value)  # refuses what is empty or endless
    return " ".join(unicodedata.normalize("NFC", str(value)).split())


def is_blank(value: object) -> bool:
    return plain(value) is None or (isinstance(value, str) and value.strip() in _DASHES)


def _optional_name(value: object) -> str:
    return "" if is_blank(value) else station_name(value)


def read_names(column: Column, batch: Batch, optional: bool = False) -> list[str]:
    return column.each(batch, _optional_name if optional else station_name, "")


def read_headers(job: Job, column: Column, batch: Batch, optional: bool = False) -> list[str]:
    """Read names that may be written only in the first of their rows.

    A blank repeats the name above, unless the table repeats names itself: then one is missing.
    """
    names = read_names(column, batch, optional=True)
    rows = [row for row in range(len(batch)) if row not in batch.not_records]
    pairs = list(zip(rows, rows[1:]))
    repeats = any(names[row] and names[row] == names[above] for above, row in pairs)
    if pairs and names[rows[0]] and not repeats and not all(names[row] for row in rows):
        note = tr("An empty cell of the column {column} repeats the name above it.")
        job.info(note.format(column=quote(column.name)))
        for above, row in pairs:
            names[row] = names[row] or names[above]
    return names if optional else column.each(batch, station_name, "", names)


@dataclass(frozen=True)
class Spelling:
    """Called with a name, it returns the spelling that all tables use for that station."""

    changes: dict[str, str]
    #: The warning about similar names that are kept apart, or empty.
    kept_apart: str

    def __call__(self, name: str) -> str:
        return self.changes.get(name, name)

    def of_keys(self, by_name: dict[str, Value]) -> dict[str, Value]:
        return {self(name): value for name, value in by_name.items()}


def _warn_of_groups(job: Job, sentence: str, groups: list[list[str]]) -> str:
    if not groups:
        return ""
    shown = [*map(listed, groups[:_LISTED_GROUPS]), *["…"] * (len(groups) > _LISTED_GROUPS)]
    warning = sentence.format(names="; ".join(shown))
    job.warn(warning)
    return warning


def unify_names(
    job: Job, point_lists: Sequence[Iterable[str]], books: Sequence[Sequence[Sequence[str]]]
) -> Spelling:
    """Match the names of lists of points and of field books, whose rows each hold some names."""
    tables = [*point_lists, *(chain.from_iterable(rows) for rows in books)]
    joined, apart = match_spellings(tables, chain(point_lists, *books))
    _warn_of_groups(job, tr("These spellings are taken as one station each: {names}."), joined)
    sentence = tr(
        "These similar names stand in one table, so they are kept apart: {names}. If they are one "
        "station, spell them alike."
    )
    changes = {name: group[0] for group in joined for name in group}
    return Spelling(changes, _warn_of_groups(job, sentence, apart))
