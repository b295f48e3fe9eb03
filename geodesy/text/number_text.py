"""Reading numbers as people write them."""

from __future__ import annotations

import math
import re
from collections.abc import Iterable
from numbers import Real
from typing import NamedTuple

from ..messages import SoldnerError, quote, tr

LONGEST_VALUE = 200
_PLAIN = str.maketrans(
    {**dict.fromkeys("−–—‒‐‑﹣－", "-"), "＋": "+", **dict.fromkeys("\u200b\ufeff\u200e\u200f")}
)
_NUMBER = re.compile(r"([+-]?) ?([0-9.,][0-9., '’]*?)([eE][+-]?[0-9]{1,3})?")
_GROUPED = re.compile(r"[1-9][0-9]{0,2}([., '’])[0-9]{3}(?:\1[0-9]{3})*")
_FRACTION = re.compile(r"[0-9]*|(?:[0-9]{3} )+[0-9]{1,3}")
_OTHER = {".": ",", ",": "."}
#: What most numbers look like. These need no closer reading.
SIMPLE_NUMBER = r"-?[0-9]{1,15}(?:[.,][0-9]{1,30})?"
_SIMPLE = re.compile(SIMPLE_NUMBER)
#: A register's 1200,– for a round number, and its ±0,00 for a point on the axis.
_NO_DECIMALS = re.compile(r"(?<=[0-9][.,]) ?--?$")
#: As in accounts: 12,50-.
_MINUS_LAST = re.compile(r"^([0-9][0-9., ]*[.,][0-9]+) ?-$")
_EITHER_SIGN = re.compile(r"^(?:±|\+/?-) ?(?=[0.,]+$)")
_DIRECTION = (
    r"([NSOEW])(?:ord(?:en)?|orth|örd(?:l|lich)?|üd(?:en|l|lich)?|outh|[ae]?st(?:en|l|lich)?)?\.?"
)
_COMPASS = re.compile(rf"{_DIRECTION} ?([0-9].*)|(.*[0-9-]) ?{_DIRECTION}", re.I)


class AmbiguousNumber(SoldnerError):
    """A value such as 1.234, whose one separator may mark decimals or thousands."""


class Stored(str):
    """A cell that a workbook holds as a number, written with a decimal point."""

    __slots__ = ()


class DecimalMarks(NamedTuple):
    """For each decimal mark, the first value of a column that can only be read with it."""

    point: str | None
    comma: str | None

    @property
    def mark(self) -> str | None:
        """The column's decimal mark; None if it shows none, or both."""
        if (self.point is None) == (self.comma is None):
            return None
        return "," if self.point is None else "."


def plain_text(value: object) -> str:
    """Return a value as text with ordinary signs and single spaces. Refuse empty and endless."""
    text = "" if value is None else str(value)
    if len(text) > LONGEST_VALUE:
        text = text.strip()
    if len(text) > LONGEST_VALUE:
        raise SoldnerError(
            tr("{value} is longer than {most} characters.").format(
                value=quote(text), most=LONGEST_VALUE
            )
        )
    text = " ".join(text.translate(_PLAIN).split())
    if not text:
        raise SoldnerError(tr("The value is empty."))
    return text


def stored_number(value: object) -> float | None:
    """Return a value that is a number already, None for any other. Refuse NaN and infinity."""
    if isinstance(value, bool) or not isinstance(value, Real):
        return None
    if not abs(value) < math.inf or abs(value) > 1e300:  # type: ignore[operator]
        raise SoldnerError(tr("{value} is not a finite number.").format(value=quote(value)))
    return float(value)


def _reading(text: str, mark: str) -> float | None:
    """The number that the text is if `mark` is its decimal mark."""
    match = _NUMBER.fullmatch(text) or _NUMBER.fullmatch(
        _EITHER_SIGN.sub("", _NO_DECIMALS.sub("0", _MINUS_LAST.sub(r"-\1", text)))
    )
    if not match:
        return None
    sign, body, exponent = match.groups("")
    whole, _, fraction = body.partition(mark)
    if not exponent and _GROUPED.fullmatch(whole):
        whole = whole.replace(whole[-4], "")
    if not (whole.isdigit() or (fraction and not whole)) or not _FRACTION.fullmatch(fraction):
        return None
    return float(f"{sign}{whole}.{fraction.replace(' ', '')}{exponent}")


def is_number(text: str) -> bool:
    """Whether a text is a number with one decimal mark or the other."""
    if _SIMPLE.fullmatch(text):
        return True
    text = " ".join(text[: LONGEST_VALUE + 1].translate(_PLAIN).split())
    return len(text) <= LONGEST_VALUE and any(_reading(text, mark) is not None for mark in _OTHER)


def split_compass(text: str) -> tuple[str, str]:
    """Return a coordinate without its compass direction, and that as N, S, E or W, or empty.

    >>> split_compass("16547,27 S"), split_compass("östl. 12"), split_compass("-3")
    (('16547,27', 'S'), ('12', 'E'), ('-3', ''))
    """
    plain = " ".join(text[: LONGEST_VALUE + 1].translate(_PLAIN).split())
    match = _COMPASS.fullmatch(re.sub("[öÖ](?=st)", "o", plain))
    if not match or not is_number(match[2] or match[3]):
        return text, ""
    return match[2] or match[3], (match[1] or match[4]).upper().replace("O", "E")


def read_number(value: object, decimal: str | None = None) -> float:
    """Read a number with a decimal point or comma, and thousands grouped in any usual way.

    `decimal` settles a value such as 1.234, which is otherwise refused.

    >>> read_number("− 16 547,27"), read_number("1.234", decimal=",")
    (-16547.27, 1234.0)
    """
    number = stored_number(value)
    if number is not None:
        return number
    text = plain_text(value)
    readings = {mark: n for mark in _OTHER if (n := _reading(text, mark)) is not None}
    if not readings:
        raise SoldnerError(tr("{value} is not a number.").format(value=quote(value)))
    if len(set(readings.values())) == 1:
        number = readings.popitem()[1]
    elif decimal in readings:
        number = readings[decimal]
    else:
        raise AmbiguousNumber(
            tr(
                "{value} may have decimals or thousands, and its column does not settle which. "
                "Set the decimal separator."
            ).format(value=quote(value))
        )
    if math.isinf(number):
        raise SoldnerError(tr("{value} is not a finite number.").format(value=quote(value)))
    return number


def contradiction(column: str, marks: DecimalMarks) -> str:
    """Return the warning for a column that shows both decimal marks."""
    return tr(
        "The column {column} contradicts itself: {point} has a decimal point, and {comma} a "
        "decimal comma. Values that can be read only one way are read that way."
    ).format(column=quote(column), point=quote(marks.point), comma=quote(marks.comma))


def decimal_marks(column: Iterable[object], most: int = 2) -> DecimalMarks:
    """Look through a column for the values that show its decimal mark, until `most` are found."""
    found: dict[str, str] = {}
    for value in column:
        if not isinstance(value, str) or not 0 < len(value.strip()) <= LONGEST_VALUE:
            continue
        for mark, other in _OTHER.items():
            # A value speaks for a mark by holding it last, or by holding only the other, twice.
            if mark not in found and (
                value.rfind(mark) > value.rstrip(".").rfind(other)
                or (mark not in value and value.count(other) > 1)
            ):
                text = plain_text(value if _SIMPLE.fullmatch(value) else split_compass(value)[0])
                if _reading(text, mark) is not None and _reading(text, other) is None:
                    found[mark] = text
        if len(found) >= most:
            break
    return DecimalMarks(found.get("."), found.get(","))
