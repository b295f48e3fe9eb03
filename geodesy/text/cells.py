"""A row of a file before it is known to be a title, a header or a record."""

from __future__ import annotations

import re
from collections.abc import Iterable
from typing import NamedTuple

from .angle_text import is_angle
from .number_text import is_number, split_compass

MOST_COLUMNS = 1000
_DIGIT = re.compile("[0-9]")
_FRACTION = re.compile("[0-9][.,°][0-9]")


class Row(NamedTuple):
    #: Where it starts in the file, from 1.
    line: int
    #: Trimmed, and without the empty ones at the end.
    cells: list[str]
    is_comment: bool = False


def make_row(line: int, cells: Iterable[str]) -> Row:
    trimmed = list(map(str.strip, cells))
    while trimmed and not trimmed[-1]:
        trimmed.pop()
    return Row(line, trimmed)


def has_digit(text: str) -> bool:
    return bool(_DIGIT.search(text))


def is_value(cell: str) -> bool:
    """Whether a cell is a number, a coordinate with its compass direction, or an angle."""
    return has_digit(cell) and (is_number(cell) or is_angle(cell) or bool(split_compass(cell)[1]))


def is_measured(cell: str) -> bool:
    """Whether a cell is a value with decimals or minutes, as no heading or code is."""
    return bool(_FRACTION.search(cell)) and is_value(cell)


def count_values(cells: Iterable[str]) -> int:
    return sum(map(is_value, cells))
