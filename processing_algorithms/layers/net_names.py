"""The names of stations, sets and traverses, as field books write them."""

from __future__ import annotations

import unicodedata

from ...geodesy.messages import quote, tr
from ...geodesy.text.number_text import plain_text
from ..rows.batches import Batch
from ..rows.columns import Column, plain
from ..run.job import Job

_DASHES = {"", "-", "–", "—", "./."}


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
