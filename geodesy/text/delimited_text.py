"""Finding the delimiter of a text file, and splitting it into rows of cells."""

from __future__ import annotations

import csv
import io
import re
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import suppress

from .aligned_text import (
    COMMENT,
    SHEET_REGION,
    TAB_SIZES,
    aligned_rows,
    has_single_spaces,
    has_wide_gaps,
    names_several,
)
from .cells import Row, count_values, has_digit, is_value
from .headings import is_known
from .number_text import is_number
from .quoted_text import split_cells

#: Stands for any run of spaces and tabs.
SPACES = " "
_DELIMITERS = ("\t", ";", "|", ",")
#: For a file of one column: a control character that no text holds.
_NO_DELIMITER = "\x1f"
#: Characters that decide on the delimiter.
_SAMPLE = 50_000
#: A comma that belongs to a sheet's name: NW. V,3 or NW 83-43 c, d.
_COMMA_IN_A_NAME = re.compile(
    rf"[^,]*{SHEET_REGION.pattern}(?:\W*(?:[IVXLC]+|[0-9]+)\.?, ?[0-9]+|[^,]*[a-d](?:, ?[a-d])+)\W*"
)
_DECLARATION = re.compile(r'"?sep=(.)"?[,;\t]*\n', re.I)


def _split_rows(lines: Sequence[str], delimiter: str) -> list[list[str]]:
    """The rows that a delimiter splits, if it splits most from the first on. Above is a title."""
    unquoted = [
        re.sub(rf'"[^"{delimiter}][^"]*"(?={re.escape(delimiter)}|$)', "q", n) for n in lines
    ]
    readings = [[line.split(delimiter) for line in unquoted]]
    with suppress(csv.Error):
        text = io.StringIO("\n".join(lines))
        readings.insert(0, list(csv.reader(text, delimiter=delimiter, skipinitialspace=True)))
    for reading in readings:
        rows = [row for row in reading if "".join(row).strip()]
        split = [row for row in rows if len(row) > 1]
        if len(split) >= min(len(rows), 2) > 0 and 2 * len(split) > len(rows) - rows.index(
            split[0]
        ):
            return split
    return []


def _starts(row: Sequence[str], tab_size: int) -> Iterator[int]:
    """Where the filled cells begin on the screen."""
    start = 0
    for cell in row:
        if cell:
            yield start
        start += (len(cell) // tab_size + 1) * tab_size


def _is_padded(rows: Sequence[list[str]]) -> bool:
    """Whether tabs fill up the columns, where in a spreadsheet's file two enclose an empty cell."""
    filled = [[place for place, cell in enumerate(row) if cell.strip()] for row in rows]
    counts = {len(places) for places in filled if len(places) > 1}
    is_ragged = len({len(row) for row in rows}) > 1
    used = len({place for places in filled if len(places) > 1 for place in places})
    is_mixed = any(re.search(r"[0-9] {2,}-?[0-9]", cell) for row in rows for cell in row)
    most = max(counts, default=used)
    is_aligned = any(len({s for row in rows for s in _starts(row, n)}) == most for n in TAB_SIZES)
    return is_mixed or (used > most and (is_ragged or is_aligned or len(counts) == 1))


def _are_decimal_commas(rows: Sequence[list[str]]) -> bool:
    """Whether the commas of a file stand inside numbers between spaces, with no header to fit."""
    if any(len(row) == len(rows[-1]) and not has_digit("".join(row)) for row in rows[:20]):
        return False
    lines = [",".join(row) for row in rows]
    inside = [all(is_value(t) and t[-1] != "," for t in n.split() if "," in t) for n in lines]
    return 2 * sum(inside) > len(inside)


def _is_one_column(lines: Sequence[str]) -> bool:
    """Whether the commas and spaces of a list belong to its numbers or its names of sheets."""
    first, rest = lines[0], lines[1:]
    if any(delimiter in line for line in lines for delimiter in _DELIMITERS[:-1]):
        return False
    with_commas = [line for line in lines if "," in line]
    if with_commas and all(map(_COMMA_IN_A_NAME.fullmatch, with_commas)):
        return True
    if "," in first or count_values(first.split()) > 2 or names_several(first):
        return False
    is_alone = is_known(first) and not any(names_several(n.replace(",", " ")) for n in rest[:5])
    return is_alone or (bool(rest) and all(map(is_number, rest)))


def _detect_delimiter(text: str) -> str:
    """Prefer tab, then semicolon, to comma, which may as well be a decimal mark."""
    every = [line for line in text[:_SAMPLE].split("\n") if line.strip()]
    if len(text) > _SAMPLE:
        every = every[:-1] or every
    lines = [line for line in every if not re.match(r"\s*(?:[#!%]|//|; [^;]*$)", line)] or every
    if not lines or _is_one_column(lines):
        return _NO_DELIMITER
    split = {
        delimiter: rows for delimiter in _DELIMITERS if (rows := _split_rows(lines, delimiter))
    }
    # Split by a decimal comma, no row is free of numbers, as a header would be.
    headed = [d for d in split if any(not re.search(r"\d[.,]\d", d.join(row)) for row in split[d])]
    named = [d for d in split if any(sum(map(is_known, row)) > 1 for row in split[d][:5])]
    best = [*(d for d in headed if d in named), *headed, *split, _NO_DELIMITER][0]
    if best == "," and len(split) > 1 and _are_decimal_commas(split[","]):
        best = next(delimiter for delimiter in split if delimiter != ",")
    if best == "\t":
        return SPACES if _is_padded(split[best]) else best
    if best in (",", _NO_DELIMITER) and has_wide_gaps(lines):
        return SPACES
    may_be_spaced = best == _NO_DELIMITER or (best == "," and _are_decimal_commas(split[best]))
    return SPACES if may_be_spaced and has_single_spaces(lines) else best


def _with_comments(rows: Sequence[Row]) -> list[Row]:
    """A line that begins like a comment is one, unless it is as wide as the table."""
    width = Counter(len(row.cells) for row in rows).most_common(1)[0][0]

    def is_comment(cells: list[str]) -> bool:
        start = cells[0].startswith(("#", "//")) and COMMENT.match(cells[0])
        is_short = len(cells) < width and start and cells[0][start.end() :].startswith(" ")
        return bool(start) and (len(cells) == 1 or bool(is_short))

    return [row._replace(is_comment=True) if is_comment(row.cells) else row for row in rows]


def split_rows(text: str, delimiter: str = "") -> tuple[list[Row], str]:
    """Return the rows that are not empty, and the delimiter: `SPACES`, or "" for one column."""
    declared = _DECLARATION.match(text)
    if declared:
        text, delimiter = text[declared.end() - 1 :], delimiter or declared[1]
    if delimiter not in (*_DELIMITERS, SPACES):
        delimiter = _detect_delimiter(text)
    if delimiter == SPACES:
        return aligned_rows(text), SPACES
    rows = split_cells(text, delimiter)
    if re.search(r"(?m)^ *(?:#|//)", text):
        rows = _with_comments(rows)
    return rows, delimiter.strip(_NO_DELIMITER)
