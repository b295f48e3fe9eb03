"""Sheet names: region, tier (Schicht), number and quarter (Soldner 1810, I, 13, footnote)."""

from __future__ import annotations

import re
import unicodedata
from dataclasses import dataclass
from functools import cache

from .messages import SoldnerError, quote, tr
from .number_text import plain_text

REGIONS = ("NW", "NO", "SW", "SO")
#: North-west, north-east, south-west, south-east: an order inferred from citations in NW.
QUARTERS = ("a", "b", "c", "d")
HIGHEST_NUMBER = 999

_PLACES = (("C", "D", "M", 100), ("X", "L", "C", 10), ("I", "V", "X", 1))
_ROMAN = re.compile("(CM|CD|D?C{0,4})(XC|XL|L?X{0,4})(IX|IV|V?I{0,4})")
_GAP = r"[\s.,:_/-]*"
_LETTER = r"[^\W\d_]"
_NAME = (
    rf"(?P<ns>nord|north|s(?:ü|ue|u)d|south|n|s){_GAP}(?P<ew>west|ost|east|w|o|e){_GAP}"
    rf"(?:(?:schichte?|sch|tier){_GAP})?"
    rf"(?P<tier>[0-9]+(?![0-9])|[ivxlcdm]+(?!{_LETTER})){_GAP}"
    rf"(?:(?:blatt|bl|nummer|nro|nr|no|number|reihe){_GAP})?"
    rf"(?P<number>[0-9]+)(?![0-9])(?:{_GAP}(?P<part>[a-d])(?![^\W_]))?"
)
_WHOLE = re.compile(rf"(?:(?:quadrant|region|blatt|flurkarte|sheet){_GAP})*{_NAME}[\s.]*")
_INSIDE = re.compile(rf"(?<!{_LETTER}){_NAME}")
#: After a name, a short number or a lone letter may be a finer subdivision or a second sheet.
#: Years, resolutions and words are not.
_DOUBT = re.compile(
    rf"{_LETTER}|[\s.,:_/+&-]+(?:[0-9]{{1,2}}[a-d]?|{_LETTER}|[a-d][0-9]+)(?![^\W_])"
)
_FILE_NAME = re.compile(r".+\.(?:jpe?g|png|tiff?|jp2|pdf|gif|bmp)")


@cache
def roman(number: int) -> str:
    """Write 1 to 999 in Roman numerals."""
    digits = ("", "a", "aa", "aaa", "ab", "b", "ba", "baa", "baaa", "ac")
    return "".join(
        digits[number // value % 10].translate(str.maketrans("abc", one + five + ten))
        for one, five, ten, value in _PLACES
    )


def _from_roman(numeral: str) -> int:
    """The value of a numeral, IIII and XXXX included; 0 for a malformed one."""
    match = _ROMAN.fullmatch(numeral)
    total = 0
    for digit, (one, five, ten, value) in zip(match.groups() if match else (), _PLACES):
        count = {one + ten: 9, one + five: 4}.get(digit, digit.count(one) + 5 * digit.count(five))
        total += count * value
    return total


@dataclass(frozen=True, order=True)
class Sheet:
    """A sheet of the survey, or with `part` one quarter of it."""

    region: str
    tier: int
    number: int
    part: str = ""

    def __post_init__(self) -> None:
        counts = 1 <= self.tier <= HIGHEST_NUMBER and 1 <= self.number <= HIGHEST_NUMBER
        if not counts or self.region not in REGIONS or (self.part and self.part not in QUARTERS):
            raise SoldnerError(_not_a_name(self.name))

    @property
    def name(self) -> str:
        """The modern spelling: NW 10-3b."""
        return f"{self.region} {self.tier}-{self.number}{self.part}"

    @property
    def label(self) -> str:
        """The spelling on the old sheets: N.W. X. 3b."""
        return f"{self.region[0]}.{self.region[1]}. {roman(self.tier)}. {self.number}{self.part}"


def _not_a_name(text: object) -> str:
    return tr(
        "{value} is not a sheet name: give the region (NW, NO, SW, SO), then tier and number "
        "from 1 to 999, such as NW 10-3 or S.W. X. 41."
    ).format(value=quote(text))


def _folded(text: object) -> str:
    # Only Roman numeral characters are decomposed: a superscript must not turn into a digit.
    plain = unicodedata.normalize("NFC", plain_text(text))
    return re.sub("[Ⅰ-ⅿ]", lambda c: unicodedata.normalize("NFKC", c[0]), plain).lower()


def _sheet(match: re.Match[str]) -> Sheet | None:
    written = match["tier"]
    tier = int(written) if written.isdigit() else _from_roman(written.upper())
    region = match["ns"][0].upper() + ("W" if match["ew"][0] == "w" else "O")
    try:
        return Sheet(region, tier, int(match["number"]), match["part"] or "")
    except SoldnerError:
        return None


def find_sheet_names(text: str) -> list[Sheet]:
    """Return the different sheets that are named inside a text, such as a file name.

    One sheet is returned only if nothing beside its name casts doubt on it.
    """
    try:
        folded = _folded(text)
    except SoldnerError:
        return []
    matches = list(_INSIDE.finditer(folded))
    sheets = list(dict.fromkeys(sheet for sheet in map(_sheet, matches) if sheet))
    ends = [match.start() for match in matches[1:]] + [len(folded)]
    doubtful = any(
        _DOUBT.match(folded, m.end(), end) or not _sheet(m) for m, end in zip(matches, ends)
    )
    return [] if doubtful and len(sheets) == 1 else sheets


def parse_sheet_name(text: object) -> Sheet:
    """Read one sheet name in any usual spelling, or from the name of an image file.

    >>> parse_sheet_name("Quadrant NO, Schicht XXXVIII, Blatt 6").name
    'NO 38-6'
    >>> parse_sheet_name("nw 86—77 c").label
    'N.W. LXXXVI. 77c'
    """
    folded = _folded(text)
    match = _WHOLE.fullmatch(folded)
    if match and (sheet := _sheet(match)):
        return sheet
    found = find_sheet_names(folded)
    if len(found) > 1:
        raise SoldnerError(
            tr("{value} names more than one sheet: {sheets}.").format(
                value=quote(text), sheets=", ".join(sheet.name for sheet in found)
            )
        )
    if found and _FILE_NAME.fullmatch(folded):
        return found[0]
    raise SoldnerError(_not_a_name(text))
