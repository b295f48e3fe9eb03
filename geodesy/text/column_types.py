"""Which columns of a table are numbers, which are identifiers, and what their decimal mark is."""

from __future__ import annotations

import re
from collections.abc import Sequence
from contextlib import suppress

from ..messages import SoldnerError, quote, tr
from .cells import count_values
from .headings import holds_angles, holds_identifiers, holds_measures
from .number_text import (
    SIMPLE_NUMBER,
    AmbiguousNumber,
    DecimalMarks,
    Stored,
    contradiction,
    decimal_marks,
    is_number,
    read_number,
)


def _line_not_matching(pattern: str) -> re.Pattern[str]:
    return re.compile(rf"^(?!(?:{pattern})?$)", re.M)


_NOT_SIMPLE = _line_not_matching(SIMPLE_NUMBER)
_NOT_INTEGER = _line_not_matching("0|-?[1-9][0-9]{0,14}")
_NOT_DOTTED = _line_not_matching(r"[0-9]+(?:\.[0-9]+)*|[0-9]+,[0-9]+")
#: What no number would preserve: 007, 12E3, or more digits than a float has.
_SPELLED = re.compile(r"^(?:0[0-9]+|[0-9]{16,})$", re.M)
_LIKE_A_POWER = re.compile(r"^[0-9]+[eE][0-9]+$", re.M)
_LAST_ZERO = re.compile(r"\.[0-9]*0$", re.M)
_LONE_SEPARATOR = re.compile(r"(?<![0-9.,])[1-9][0-9]{0,2}([.,])[0-9]{3}(?![0-9.,])")
#: Values that show whether a column of text is meant as numbers, and how it is numbered.
_SAMPLE = 200


def _are_point_numbers(values: Sequence[str]) -> bool:
    """Whether dotted values count, as 12.10 and 12.11 do, rather than measure."""
    parts = [re.split("[.,]", f"{value}.")[:2] for value in values]
    digits = {len(after) for _, after in parts if after}
    is_uneven = len(digits) > 1 and any(after.endswith("0") for _, after in parts)
    steps = [
        a[0] == b[0] and int(b[1] or 0) - int(a[1] or 0) == 1 for a, b in zip(parts, parts[1:])
    ]
    return is_uneven or 3 * sum(steps) > len(steps)


class TextColumn:
    """A column's cells, on their way to becoming its values."""

    def __init__(self, name: str, cells: list[str]) -> None:
        self.name, self.cells = name, cells
        self._has_stored = Stored in set(map(type, cells))
        self._typed = [c for c in cells if type(c) is not Stored] if self._has_stored else cells
        self._lines = "\n".join(cells)
        is_simple = not _NOT_SIMPLE.search(self._lines)
        self._is_simple = is_simple and self._lines.count("\n") < len(cells)
        self._sample = [cell for cell in cells[:_SAMPLE] if cell]
        self.is_numeric = any(cells) and (
            self._is_simple or all(map(is_number, filter(None, cells)))
        )
        self.is_measure = holds_measures(name)
        self.is_identifier = holds_identifiers(name) or self._needs_its_spelling()
        may_hold_numbers = self.is_numeric or 2 * count_values(self._sample) >= len(self._sample)
        counts = may_hold_numbers and not self.is_identifier
        most = sum(mark in self._lines for mark in ".,") if self._is_simple else 2
        self.marks = decimal_marks(self._typed, most) if counts else DecimalMarks(None, None)

    def _needs_its_spelling(self) -> bool:
        if not self.is_numeric or self.is_measure:
            return False
        if _SPELLED.search(self._lines) or _LIKE_A_POWER.search(self._lines):
            return True
        # 1.1 beside 1.10 are the names of two points.
        short = re.findall(r"^[0-9]+\.[1-9]$", self._lines, re.M)
        return bool(short) and not set(self.cells).isdisjoint(value + "0" for value in short)

    def detect_identifier(self, beside_commas: bool, is_likely: bool) -> None:
        """A column of dotted numbers is one of identifiers, whatever its heading, if it looks so.

        Where that `is_likely`, it is enough that a number would lose a last zero.
        """
        if self.is_numeric and not self.is_measure and not _NOT_DOTTED.search(self._lines):
            self.is_identifier |= (
                (beside_commas and "." in "".join(self._typed))
                or (is_likely and bool(_LAST_ZERO.search(self._lines)))
                or _are_point_numbers(self._sample)
            )

    def has_commas(self) -> bool:
        return self.is_numeric and not self.is_identifier and "," in "".join(self._sample)

    def lone_separators(self) -> set[str]:
        """The separators of values such as 1.234."""
        return set(_LONE_SEPARATOR.findall("\n".join(self._typed)))

    def decimal_mark(self, of_file: str | None, usual: str) -> str | None:
        """The mark by the column itself, then by the other columns, then by the file's format."""
        if self.marks.point and self.marks.comma:
            return None
        if self.marks.mark and not self._has_stored:
            return self.marks.mark
        lone, shown = self.lone_separators(), self.marks.mark or of_file
        if not lone or lone == {shown}:
            return shown
        if len(lone) == 1 and holds_angles(self.name):  # no angle runs into thousands
            return lone.pop()
        if lone & set(usual) or self._has_stored:  # no evidence makes thousands of these
            return lone.pop() if not shown and len(lone) == 1 and lone <= set(usual) else None
        return shown

    def _numbers(self, mark: str | None) -> list:
        if self._is_simple and not _NOT_INTEGER.search(self._lines):
            return [int(cell) if cell else None for cell in self.cells]
        typed = "".join(self._typed)
        if self._is_simple and not any(other in typed for other in ".," if other != mark):
            return [float(c) if c else None for c in self._lines.replace(",", ".").split("\n")]
        numbers = [
            float(c) if type(c) is Stored else read_number(c, mark) if c else None
            for c in self.cells
        ]
        is_whole = not any(self.marks) and all(
            n is None or (n.is_integer() and abs(n) < 2**53) for n in numbers
        )
        return [n if n is None or not is_whole else int(n) for n in numbers]

    def _texts(self) -> list:
        if not self._has_stored:
            return [cell or None for cell in self.cells]
        # A further zero keeps a stored 116.775 from being read as thousands later.
        return [
            f"{c}0"
            if type(c) is Stored and not self.is_identifier and _LONE_SEPARATOR.search(c)
            else str(c) or None
            for c in self.cells
        ]

    def _keeps_spelling(self) -> bool:
        if not _NOT_INTEGER.search(self._lines):
            return True
        is_stored = self._has_stored and not any(self._typed)
        return is_stored and all(c == repr(float(c)).removesuffix(".0") for c in self.cells if c)

    def values(self, mark: str | None, warnings: list[str]) -> list:
        """Return numbers if every cell is one, and otherwise the texts. An empty cell is None."""
        if not self.is_numeric or (self.is_identifier and not self._keeps_spelling()):
            return self._texts()
        if self.marks.point and self.marks.comma:
            warnings.append(contradiction(self.name, self.marks))
        with suppress(SoldnerError):  # a number too large for a float
            try:
                return self._numbers(mark)
            except AmbiguousNumber as error:
                stays = tr("The column {column} stays text: {cause}")
                warnings.append(stays.format(column=quote(self.name), cause=error))
        return self._texts()


def find_identifiers(columns: Sequence[TextColumn], has_header: bool) -> None:
    """Judge the first of several columns, and any whose neighbours are named as the measures."""
    beside_commas = any(column.has_commas() for column in columns)
    beside_measures = sum(column.is_measure for column in columns) > 1
    is_bare_list = not has_header and sum(column.is_numeric for column in columns) == 1
    for place, column in enumerate(columns):
        if beside_measures or is_bare_list or (place == 0 and len(columns) > 2):
            column.detect_identifier(
                beside_commas, is_bare_list or (beside_measures and place == 0)
            )


def mark_of_file(columns: Sequence[TextColumn]) -> str | None:
    """The one decimal mark that the columns show. A dot may as well be that of an identifier."""
    measures = [column for column in columns if column.is_measure]
    trusted = measures or columns[len(columns) > 2 :]
    shown = {
        column.marks.mark
        for column in columns
        if not column.is_identifier and (column in trusted or column.marks.mark == ",")
    } - {None}
    return shown.pop() if len(shown) == 1 else None
