"""Reading angles as people write them."""

from __future__ import annotations

import re

from .messages import SoldnerError, quote, tr
from .number_text import plain_text, stored_number

#: Degrees. Nobody means an angle of more turns than this; it is a length in the wrong column.
LARGEST_ANGLE = 3600.0
_MARKS = str.maketrans(
    {
        **dict.fromkeys("º˚∘", "°"),
        **dict.fromkeys("′’‘´`ʹʼ‛", "'"),
        **dict.fromkeys("″”“„ʺ˝‟", '"'),
        "ᵍ": "g",
    }
)
_VALUE = r"(?:[0-9]+(?:[.,][0-9]*)?|[.,][0-9]+)"
_DECIMAL = re.compile(rf"({_VALUE}(?:e[+-]?[0-9]{{1,2}})?) ?(°|d|deg|g|gon)?", re.I)
_LETTER_MARKS = re.compile(
    rf"({_VALUE}) ?(?i:d|deg|°) ?({_VALUE}) ?"
    rf"(?:m(?: ?({_VALUE}) ?(?:s|(?! ?S)))?|M(?: ?({_VALUE}) ?S?)?)"
    r"( ?[NSEWOnsewo])?$"
)
_MARK_BEFORE_DECIMALS = re.compile(r"""(?<=[0-9])([°'"])([.,][0-9]+)""")
_MARKED = re.compile(
    rf"""(?:({_VALUE}) ?° ?)?(?:({_VALUE}) ?' ?)?(?:({_VALUE}) ?")?|"""
    rf"""({_VALUE})(?: ?[°: ] ?|-)({_VALUE})(?:(?: ?[': ] ?|-)({_VALUE}) ?"?| ?')?"""
)
_PARTS = re.compile(r"([NSEWO]?) ?([+-]?) ?(.*?)(?: ?(?<![a-z])([NSEWO]))?", re.I)


def _sexagesimal(text: str, original: object) -> float:
    """Degrees from an unsigned angle whose marks are plain."""
    decimal = _DECIMAL.fullmatch(text)
    if decimal:
        degrees = float(decimal[1].replace(",", "."))
        return degrees * 0.9 if (decimal[2] or "").lower() in ("g", "gon") else degrees
    match = _MARKED.fullmatch(text) if text else None
    if match:
        parts = match.groups()[:3] if match[4] is None else match.groups()[3:]
        written = [part for part in parts if part is not None]
    if not match or not all(part.isdigit() for part in written[:-1]):
        raise SoldnerError(tr("{value} is not an angle.").format(value=quote(original)))
    degrees, minutes, seconds = (float((part or "0").replace(",", ".")) for part in parts)
    if minutes >= 60 or seconds >= 60:
        raise SoldnerError(
            tr("{value} has 60 or more minutes or seconds.").format(value=quote(original))
        )
    return degrees + minutes / 60 + seconds / 3600


def _with_plain_marks(text: str) -> str:
    text = text.translate(_MARKS).replace("''", '"')
    text = _MARK_BEFORE_DECIMALS.sub(r"\2\1", text)  # the old 44″,5

    def marks_for_letters(match: re.Match[str]) -> str:
        seconds = match[3] or match[4]
        return f"{match[1]}°{match[2]}'" + (f'{seconds}"' if seconds else "") + (match[5] or "")

    return _LETTER_MARKS.sub(marks_for_letters, text)


def _from_text(value: object, zero: float) -> float:
    match = _PARTS.fullmatch(_with_plain_marks(plain_text(value)))
    before, sign, body, after = match.groups("") if match else ("",) * 4
    degrees, letters = _sexagesimal(body, value), (before + after).upper()
    if sign and letters:
        raise SoldnerError(
            tr("{value} has both a sign and a compass letter.").format(value=quote(value))
        )
    if len(letters) < 2:
        return -degrees if sign == "-" or letters in ("S", "W") else degrees
    if letters[0] not in "NS" or letters[1] not in "EOW" or degrees > 90:
        raise SoldnerError(
            tr("{value} is not a quadrant bearing such as N 45° E.").format(value=quote(value))
        )
    clockwise = (letters[0] == "N") != (letters[1] == "W")
    return ((0 if letters[0] == "N" else 180) + (degrees if clockwise else -degrees) - zero) % 360


def read_angle(value: object, zero: float = 0.0) -> float:
    """Read degrees from a number, or from text in degrees, minutes and seconds, or in gon.

    S and W make an angle negative. A quadrant bearing names its own direction, so it is returned
    clockwise from `zero`, the azimuth from which the caller counts.

    >>> [round(read_angle(text), 6) for text in ("-26:45:30", "48 08 20 N", "50 gon", "S 30° W")]
    [-26.758333, 48.138889, 45.0, 210.0]
    """
    degrees = stored_number(value)
    if degrees is None:
        degrees = _from_text(value, zero)
    if abs(degrees) > LARGEST_ANGLE:
        raise SoldnerError(tr("{value} is too large for an angle.").format(value=quote(value)))
    return degrees
