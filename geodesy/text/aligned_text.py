"""Splitting a list whose columns are set apart by spaces or padded with tabs."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Callable, Sequence

from .angle_text import is_angle
from .cells import Row, count_values, has_digit, is_value
from .headings import is_known, is_unit

COMMENT = re.compile(r"\s*(?:[#!;%]+|//+|\*+(?=\s)|(?=(?:[-=_*+|] *){4,}$))")
#: Lines that decide how a list is split.
_SAMPLE = 200
_WIDE_GAP = re.compile(r"[ \xa0]*\t\s*| {2,}")
#: One space also parts two cells before a signed number, and after decimals unless a unit follows.
_SURE_GAP = re.compile(
    r"[ \xa0]*\t\s*| {2,}|(?<=\S) (?=[-−+][0-9])"
    r"|(?:(?<=[0-9][.,][0-9])|(?<=[.,][0-9]{2})|(?<=[.,][0-9]{3})|(?<=[.,][0-9]{4})) "
    r"(?!(?:[NSOEW]|g|gon)(?:\s|$))"
)
#: A cell that ends in a measure after another word. Thousands and seconds are no such measure.
_TWO_VALUES = re.compile(r"(?<![0-9°'′]) -?[0-9]+[.,][0-9]+$| [0-9]{4,}[.,][0-9]+$")
_SIGN_APART = re.compile(r"(?<!\S)([-+−–])( +)(?=[0-9])")
SHEET_REGION = re.compile(r"(?<![^\W\d_])[NS]\.? ?[OWE](?![^\W\d_])")
TAB_SIZES = (8, 4)
Split = Callable[[str], list[str]]
Spans = list[tuple[int, int]]


def _at_wide_gaps(line: str) -> list[str]:
    return _SURE_GAP.split(line.strip())


def _at_spaces(line: str) -> list[str]:
    return re.findall(r'(?<!\S)"[^"\s][^"]*"(?!\S)|[^ \t]+', line)


def _around_values(line: str) -> list[str]:
    """Words that follow one another are one name."""
    cells: list[str] = []
    for group in _WIDE_GAP.split(line.strip()):
        is_word = False
        for token in _at_spaces(group):
            was_word, is_word = is_word, not is_value(token)
            cells.append(f"{cells.pop()} {token}" if was_word and is_word else token)
    return cells


def _headings(line: str) -> list[str]:
    """Single words, each with the unit that follows it."""
    cells: list[str] = []
    for token in re.findall(r"\[[^]]*\]|\([^)]*\)|in \S+|\S+", line):
        follows = token[0] in "[(" or is_unit(token)
        joins = follows and cells and not is_unit(cells[-1])
        cells.append(f"{cells.pop()} {token}" if joins else token)
    return cells


def names_several(line: str) -> bool:
    """Whether a line holds several of the usual headings, with spaces between them."""
    return sum(map(is_known, _headings(line))) > 1 + is_known(line)  # “Abszisse x” is one


def _most(votes: Sequence[bool]) -> bool:
    return 2 * sum(votes) > len(votes)


def _records(lines: Sequence[str]) -> list[str]:
    """The first lines that may be records, but for those of a long title."""
    found = [
        line.strip() for line in lines[:_SAMPLE] if has_digit(line) and not COMMENT.match(line)
    ]
    return found[len(found) // 3 :]


def has_wide_gaps(lines: Sequence[str]) -> bool:
    """Whether a file's columns stand apart by more than one space, and no comma parts them."""

    def is_spaced(line: str) -> bool:
        cells = _WIDE_GAP.split(line)
        if any(cell.endswith(",") or cell.startswith(",") for cell in cells):
            return False
        is_one_name = SHEET_REGION.match(cells[0]) and len(cells[0]) < 5
        is_sure = "," not in line or count_values(_at_wide_gaps(line)) > 1
        return len(cells) > 1 and not is_one_name and (is_sure or is_value(cells[-1]))

    return _most([is_spaced(line) for line in _records(lines)])


def has_single_spaces(lines: Sequence[str]) -> bool:
    """Whether single spaces part a file's columns, rather than the pieces of a name or an angle."""

    def is_spaced(line: str) -> bool:
        tokens = line.split()
        values = [token for token in tokens if is_value(token) and not token.endswith(",")]
        is_sure = any(re.search("[0-9][.,°][0-9]", value) for value in values)
        is_one = is_angle(line) or (is_value(line) and len(tokens) < 3)
        is_name = SHEET_REGION.search(line) and not is_sure
        return len(values) + is_sure > 1 and len(tokens) > 1 and not (is_one or is_name)

    records = _records(lines)
    is_headed = any(names_several(line) and "," not in line for line in lines[:20])
    return _most([is_spaced(line) or (is_headed and " " in line) for line in records])


def _aligned_count(rows: Sequence[list[str]]) -> int:
    """How many rows have their values in the same columns."""
    shapes = Counter(tuple(i for i, cell in enumerate(row) if is_value(cell)) for row in rows)
    return max(shapes.values(), default=0)


def _with_signs_attached(line: str) -> str:
    return _SIGN_APART.sub(r"\2\1", line)


def _has_signs_apart(lines: Sequence[str]) -> bool:
    """Whether a lone dash is the sign of the next number, and does not stand for an empty cell."""
    records = [line for line in lines[:_SAMPLE] if has_digit(line) and not COMMENT.match(line)]
    found = [match for line in records for match in _SIGN_APART.finditer(line)]
    if not found or any(match[1] == "+" for match in found):
        return bool(found)
    apart, attached = (
        _aligned_count([_at_wide_gaps(line) for line in variant])
        for variant in (records, map(_with_signs_attached, records))
    )
    return attached > apart


def _best_split(lines: Sequence[str]) -> Split:
    """The way of splitting that puts the values of most records in the same columns."""
    records = _records(lines)
    heads = (line for line in lines[:20] if not COMMENT.match(line) or names_several(line))
    words = [line.lstrip("#!;%/* ") for line in heads if not has_digit(line)]
    named = {len(split(line)) for line in words for split in (_at_wide_gaps, _headings)}

    def merit(split: Split) -> tuple[int, ...]:
        rows = [split(line) for line in records]
        fitting = sum(len(row) in named for row in rows)
        runs_on = sum(bool(_TWO_VALUES.search(cell)) for row in rows for cell in row)
        return -runs_on, _aligned_count(rows), fitting, -len(set(map(len, rows)))

    if not has_wide_gaps(lines):
        return max((_at_spaces, _around_values, _at_wide_gaps), key=merit)
    if _spans([(line, _at_wide_gaps(line)) for line in lines[:_SAMPLE]], strictly=True):
        return _at_wide_gaps
    return max((_at_wide_gaps, _around_values, _at_spaces), key=merit)


def _places(line: str, cells: Sequence[str], tab_size: int) -> Spans:
    text, places, end = line.expandtabs(tab_size), [], 0
    for cell in cells:
        start = text.find(cell, end)
        end = start + len(cell)
        places.append((start, end))
    return places


def _column_of(place: tuple[int, int], spans: Spans) -> int:
    overlaps = [min(place[1], end) - max(place[0], start) for start, end in spans]
    return overlaps.index(max(overlaps))


def _spans(
    rows: Sequence[tuple[str, list[str]]], strictly: bool = False
) -> tuple[Spans, int] | None:
    """Where the columns lie and the size of a tab, if the fullest records are aligned.

    `strictly`, no cell of any other record may reach into two columns.
    """
    records = [row for row in rows if count_values(row[1]) and not COMMENT.match(row[0])]
    records = [row for row in records if len(row[1]) > 1]
    width = max((len(cells) for _, cells in records), default=0)
    for size in TAB_SIZES if records else ():
        places = [_places(line, cells, size) for line, cells in records]
        columns = zip(*(row for row in places if len(row) == width))
        spans = [(min(p[0] for p in column), max(p[1] for p in column)) for column in columns]
        straddles = strictly and any(
            sum(start < b and a < end for a, b in spans) > 1 for row in places for start, end in row
        )
        if not straddles and all(a[1] < b[0] for a, b in zip(spans, spans[1:])):
            return spans, size
    return None


def _by_place(line: str, cells: list[str], spans: Spans, tab_size: int) -> list[str]:
    """Put each cell under the column where it stands, so that a gap shifts nothing."""
    placed = [""] * len(spans)
    for cell, place in zip(cells, _places(line, cells, tab_size)):
        column = _column_of(place, spans)
        if placed[column] and is_value(cell):
            return cells
        placed[column] = f"{placed[column]} {cell}".strip()
    while placed and not placed[-1]:
        placed.pop()
    return placed


class _Layout:
    def __init__(self, lines: Sequence[str]) -> None:
        self._split = _best_split(lines)
        sample = [(line, self._split(line)) for line in lines[:_SAMPLE]]
        self._widths = {len(self._split(line)) for line in _records(lines)}
        self._width = max(self._widths, default=0)
        self._spans = _spans([row for row in sample if len(row[1]) <= self._width])

    def record(self, line: str) -> list[str]:
        cells = self._split(line)
        if self._spans and 1 < len(cells) < self._width:
            cells = _by_place(line, cells, *self._spans)
        if '"' in line:
            cells = [cell[1:-1] if re.fullmatch('"[^"]+"', cell) else cell for cell in cells]
        return cells

    def words(self, line: str) -> list[str]:
        """A line without values: a header, a row of units, a title or a bare name."""
        wide, single = _WIDE_GAP.split(line.strip()), _headings(line)
        for cells in wide, single:
            if len(cells) == self._width:
                return [cell.strip('"') for cell in cells]
        if len(wide) > self._width or (len(single) > self._width and all(map(is_known, single))):
            return max(wide, single, key=lambda cells: sum(map(is_known, cells)))
        if self._spans and (len(wide) > 1 or all(map(is_unit, single))):
            return _by_place(line, single, *self._spans)
        return single if len(single) in self._widths or all(map(is_known, single)) else wide


def aligned_rows(text: str) -> list[Row]:
    """Return the rows that are not empty. A header may be written as a comment."""
    numbered = [(number, line) for number, line in enumerate(text.split("\n"), 1) if line.strip()]
    if _has_signs_apart([line for _, line in numbered[:_SAMPLE]]):
        numbered = [(number, _with_signs_attached(line)) for number, line in numbered]
    layout, rows = _Layout([line for _, line in numbered[:_SAMPLE]]), []
    is_head = True
    for number, line in numbered:
        if comment := COMMENT.match(line):
            cells = layout.words(" " * comment.end() + line[comment.end() :]) if is_head else []
            is_header = len(cells) > 1 and 2 * sum(map(is_known, cells)) > len(cells)
            rows.append(Row(number, cells) if is_header else Row(number, [line.strip()], True))
        elif not has_digit(line) or (is_head and not count_values(line.split())):
            rows.append(Row(number, layout.words(line)))
        else:
            rows.append(Row(number, layout.record(line)))
            is_head = is_head and len(rows) < _SAMPLE and count_values(rows[-1].cells) < 2
    return rows
