"""Reading angles as people write them."""

from __future__ import annotations

import math
import re

from ..messages import SoldnerError, quote, tr
from ..units import DEGREES, GON, PACKED, AngleUnit
from .number_text import plain_text, stored_number

#: Degrees. Nobody means an angle of more turns than this; it is a length in the wrong column.
LARGEST_ANGLE = 3600.0
_MARKS = str.maketrans(
    {
        **dict.fromkeys("º˚∘", "°"),
        **dict.fromkeys("′’‘´`ʹʼ‛", "'"),
        **dict.fromkeys("″”“„ʺ˝‟", '"'),
        "ᵍ": "g",
        "ᶜ": "c",
    }
)
_VALUE = r"(?:[0-9]+(?:[.,][0-9]*)?|[.,][0-9]+)"
_DECIMAL = re.compile(rf"({_VALUE}(?:e[+-]?[0-9]{{1,2}})?) ?(°|g|gon|neugrad|gr\.?|grad)?", re.I)
_DEGREE_WORD = re.compile(r"(?<=[0-9]) ?(?:(?i:degrees?|deg|altgrad|d)|Grad)(?![a-df-nq-rt-vx-z])")
_MINUTE_WORD = re.compile(r"(?<=[0-9]) ?min(?:uten|utes|\.)?(?![a-z])", re.I)
_SECOND_WORD = re.compile(r"(?<=[0-9]) ?se[ck](?:unden|onds|\.)?(?![a-z])", re.I)
#: 52g 05c 96cc, and the older 52g 05′ 96″.
_CENTESIMAL = re.compile(rf"""([0-9]+) ?g(?:on)? ?({_VALUE}) ?[c'](?: ?({_VALUE}) ?(?:cc|")?)?""")
#: Three groups without marks: 48.08.20 or 48,08,20, and among gon 52 05 96.
_DOTTED = re.compile(r"([0-9]{1,3})([.,]) ?([0-9]{1,2})\2 ?([0-9]{1,2}(?:[.,][0-9]+)?)")
_GON_GROUPS = re.compile(
    r"([0-9]+)[ -]([0-9]{2}(?:[.,][0-9]+)?)(?:[ -]?([0-9]{2}(?:[.,][0-9]+)?))?"
)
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
_DATE = re.compile(r"(?:19|20)[0-9]{2}([/-])[01][0-9]\1[0-3][0-9]\b")
_PARTS = re.compile(r"([NSEWO]?) ?([+-]?) ?(.*?)(?: ?(?<![a-z])([NSEWO]))?", re.I)


def _float(text: str | None) -> float:
    return float((text or "0").replace(",", "."))


def _no_angle(original: object) -> SoldnerError:
    return SoldnerError(tr("{value} is not an angle.").format(value=quote(original)))


def _sexagesimal(degrees: float, minutes: float, seconds: float, original: object) -> float:
    if minutes >= 60 or seconds >= 60:
        raise SoldnerError(
            tr("{value} has 60 or more minutes or seconds.").format(value=quote(original))
        )
    return degrees + minutes / 60 + seconds / 3600


def _in_unit(number: float, unit: AngleUnit, original: object) -> float:
    """Degrees from a bare number."""
    if unit != PACKED or abs(number) > LARGEST_ANGLE:
        return number * unit.degrees
    # By its digits: in binary, 48.3 lies a hair below 48° 30′, at 29′ 99.99″.
    whole, _, digits = f"{abs(number):.11f}".partition(".")
    parts = float(whole), float(digits[:2]), float(f"{digits[2:4]}.{digits[4:]}")
    return math.copysign(_sexagesimal(*parts, original), number)


def _one_number(number: float, sign: str, unit: AngleUnit, original: object) -> float:
    """Degrees from a number and the sign of a unit, if any, that follows it."""
    if not sign:
        return _in_unit(number, unit, original)
    if sign.startswith("gr") and unit == DEGREES:
        raise SoldnerError(
            tr("{value} may be gon or degrees. Write gon or °, or set the unit of angles.").format(
                value=quote(original)
            )
        )
    is_degrees = sign == "°" or (sign.startswith("gr") and unit != GON)
    return number if is_degrees else number * GON.degrees


def _unsigned(text: str, unit: AngleUnit, original: object) -> float:
    """Degrees from an unsigned angle whose marks are plain."""
    if decimal := _DECIMAL.fullmatch(text):
        return _one_number(_float(decimal[1]), (decimal[2] or "").lower(), unit, original)
    if dotted := _DOTTED.fullmatch(text):
        text = " ".join(dotted.group(1, 3, 4))
    if gon := _CENTESIMAL.fullmatch(text) or (unit == GON and _GON_GROUPS.fullmatch(text)):
        whole, minutes, seconds = map(_float, gon.groups())
        if max(minutes, seconds) >= 100 or (gon[3] and not gon[2].isdigit()):
            raise _no_angle(original)
        return (whole + minutes / 100 + seconds / 10_000) * GON.degrees
    match = _MARKED.fullmatch(text) if text else None
    if not match or (unit == GON and not re.search("[°:'\"]", text)):
        raise _no_angle(original)
    parts = match.groups()[:3] if match[4] is None else match.groups()[3:]
    if not all(part.isdigit() for part in list(filter(None, parts))[:-1]):
        raise _no_angle(original)
    degrees, minutes, seconds = map(_float, parts)
    return _sexagesimal(degrees, minutes, seconds, original)


def _with_plain_marks(text: str) -> str:
    text = text.translate(_MARKS).replace("''", '"')
    text = _SECOND_WORD.sub('"', _MINUTE_WORD.sub("'", text))
    text = _MARK_BEFORE_DECIMALS.sub(r"\2\1", text)  # the old 44″,5

    def marks_for_letters(match: re.Match[str]) -> str:
        seconds = match[3] or match[4]
        return f"{match[1]}°{match[2]}'" + (f'{seconds}"' if seconds else "") + (match[5] or "")

    return _DEGREE_WORD.sub("°", _LETTER_MARKS.sub(marks_for_letters, text))


def _from_text(value: object, zero: float, unit: AngleUnit) -> float:
    if _DATE.match(str(value)):
        raise SoldnerError(
            tr(
                "{value} is a date. If a spreadsheet has made it of an angle, type the angle "
                "with ° and ′."
            ).format(value=quote(value))
        )
    match = _PARTS.fullmatch(_with_plain_marks(plain_text(value)))
    before, sign, body, after = match.groups("") if match else ("",) * 4
    degrees, letters = _unsigned(body, unit, value), (before + after).upper()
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


def read_angle(value: object, zero: float = 0.0, unit: AngleUnit = DEGREES) -> float:
    """Read degrees from a number, or from text in degrees, minutes and seconds, or in gon.

    S and W make an angle negative. A quadrant bearing names its own direction, so it is returned
    clockwise from `zero`, the azimuth from which the caller counts. `unit` is that of a value
    which does not show its own.

    >>> [round(read_angle(text), 6) for text in ("-26:45:30", "48 08 20 N", "50 gon", "S 30° W")]
    [-26.758333, 48.138889, 45.0, 210.0]
    >>> read_angle(48.3, unit=PACKED), read_angle("100", unit=GON)
    (48.5, 90.0)
    """
    number = stored_number(value)
    degrees = _from_text(value, zero, unit) if number is None else _in_unit(number, unit, value)
    if abs(degrees) > LARGEST_ANGLE:
        raise SoldnerError(tr("{value} is too large for an angle.").format(value=quote(value)))
    return degrees


def is_angle(text: str) -> bool:
    try:
        read_angle(text)
    except SoldnerError:
        return False
    return True


def shows_gon(value: object) -> bool:
    """Whether an angle's text names gon as its unit."""
    return isinstance(value, str) and bool(re.search(r"[0-9] ?(?:g(?!r)|ᵍ|neugrad)", value, re.I))
