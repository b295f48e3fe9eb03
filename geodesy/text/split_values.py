"""One value in several columns, as printed forms have it: a sign apart, or degrees and minutes."""

from __future__ import annotations

import re
from collections.abc import Sequence

from ..messages import quote, tr
from .headings import holds_angles, holds_identifiers, holds_measures
from .other_rows import is_row_of_units

_SIGN = re.compile(r"[-+−–±]?")
_COMPASS = re.compile(r"(?:[NS]\.?\n|\n)*|(?:[OEW]\.?\n|\n)*")
_WHOLE = re.compile(r"[0-9]{0,3}")
_PART = re.compile(r"(?:[0-9]{1,2}(?:[.,][0-9]+)?)?")
_PART_HEADING = re.compile(
    r"""|['′"″]|''|cc?|min(?:\.|uten|utes)?|se[ck](?:\.|unden|onds)?""", re.I
)
Cells = Sequence[str]


def _all(pattern: re.Pattern[str], cells: Cells) -> bool:
    return all(map(pattern.fullmatch, cells)) and any(cells)


def _are_directions(cells: Cells) -> bool:
    return max(map(len, cells)) in (1, 2) and bool(_COMPASS.fullmatch("\n".join([*cells, ""])))


def _are_unsigned(cells: Cells) -> bool:
    return any(cells) and all(not cell or cell[0].isdigit() for cell in cells)


def _parts_of_angle(header: list[str], columns: list[Cells], place: int) -> int:
    """How many of the next columns hold this one's minutes and seconds."""
    if not holds_angles(header[place]) or not _all(_WHOLE, columns[place]):
        return 0
    following = list(zip(header, columns))[place + 1 : place + 3]
    fits = [bool(_PART_HEADING.fullmatch(name)) and _all(_PART, cells) for name, cells in following]
    # A single number after the last heading may be decimals that a comma has split off.
    return 0 if len(following) == 1 and not following[0][0] else [*fits, False].index(False)


def _pieces(header: list[str], columns: list[Cells], place: int, warnings: list[str]) -> int:
    """How many columns from this one on make one value."""
    if parts := _parts_of_angle(header, columns, place):
        return 1 + parts
    names, (first, second) = header[place : place + 2], columns[place : place + 2]
    if _all(_SIGN, first) and _are_unsigned(second):
        signs, numbers = names
    elif _are_directions(second) and _are_unsigned(first):
        numbers, signs = names
    else:
        return 1
    if not holds_measures(numbers or signs) or holds_identifiers(signs):
        return 1
    if not signs or not numbers:
        return 2
    warnings.append(
        tr(
            "The column {signs} seems to hold the signs or directions of {numbers}, but is not "
            "applied. If it does, delete its heading."
        ).format(signs=quote(signs), numbers=quote(numbers))
    )
    return 1


def _two_digits(match: re.Match[str]) -> str:
    return match[0].zfill(2)


def _joined(heading: str, cells: Cells) -> str:
    if holds_angles(heading) and cells[0].isdigit():
        return " ".join([cells[0], *(re.sub(r"^[0-9]*", _two_digits, cell) for cell in cells[1:])])
    return " ".join(filter(None, cells))


def join_split_values(header: list[str], columns: list[Cells]) -> list[str]:
    """Move the pieces of each value under its heading, and empty their columns. Return warnings."""
    warnings: list[str] = []
    if not columns[0]:
        return warnings
    skipped = is_row_of_units([cells[0] for cells in columns], header)
    records = [cells[skipped:] or [""] for cells in columns] if skipped else list(columns)
    for place in range(len(columns) - 1):
        end = place + _pieces(header, records, place, warnings)
        if end > place + 1:
            home = place if header[place] else place + 1
            heading, unit = header[home], columns[home][:skipped]
            values = [_joined(heading, cells) for cells in zip(*records[place:end])]
            for other in range(place, end):
                header[other], columns[other] = "", [""] * len(columns[other])
                records[other] = [""]
            header[home], columns[home] = heading, [*unit, *values]
    return warnings
