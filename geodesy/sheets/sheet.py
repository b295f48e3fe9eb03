"""A sheet: region, tier (Schicht), number and quarter (Soldner 1810, I, 13, footnote)."""

from __future__ import annotations

import re
from dataclasses import dataclass
from functools import cache

from ..messages import SoldnerError, quote, tr

REGIONS = ("NW", "NO", "SW", "SO")
#: North-west, north-east, south-west, south-east: an order inferred from citations in NW.
QUARTERS = ("a", "b", "c", "d")
HIGHEST_NUMBER = 999
#: Baden counts its tiers from the north and its numbers from the west, this far.
BADEN_TIERS, BADEN_NUMBERS = 252, 175

_PLACES = (("C", "D", "M", 100), ("X", "L", "C", 10), ("I", "V", "X", 1))
_ROMAN = re.compile("(CM|CD|D?C{0,4})(XC|XL|L?X{0,4})(IX|IV|V?I{0,4})")


@cache
def roman(number: int) -> str:
    """Write 1 to 999 in Roman numerals."""
    digits = ("", "a", "aa", "aaa", "ab", "b", "ba", "baa", "baaa", "ac")
    return "".join(
        digits[number // value % 10].translate(str.maketrans("abc", one + five + ten))
        for one, five, ten, value in _PLACES
    )


def from_roman(numeral: str) -> int:
    """Read a Roman numeral, also one written like IIII or XXXX. A malformed one gives 0."""
    match = _ROMAN.fullmatch(numeral)
    total = 0
    for digit, (one, five, ten, value) in zip(match.groups() if match else (), _PLACES):
        count = {one + ten: 9, one + five: 4}.get(digit, digit.count(one) + 5 * digit.count(five))
        total += count * value
    return total


def exists(region: str, tier: int, number: int, part: str = "") -> bool:
    """Whether a sheet with this region, tier, number and quarter can exist."""
    if region == "":
        return 1 <= tier <= BADEN_TIERS and 1 <= number <= BADEN_NUMBERS and not part
    counts = 1 <= tier <= HIGHEST_NUMBER and 1 <= number <= HIGHEST_NUMBER
    return counts and region in REGIONS and (not part or part in QUARTERS)


@dataclass(frozen=True, order=True)
class Sheet:
    """A sheet of the survey, or with `part` one quarter of it. Baden's have the region ""."""

    region: str
    tier: int
    number: int
    part: str = ""

    def __post_init__(self) -> None:
        if not exists(self.region, self.tier, self.number, self.part):
            raise not_a_name(self.name, in_baden=not self.region)

    @property
    def name(self) -> str:
        """The modern spelling: NW 10-3b, or in Baden 239.30."""
        if not self.region:
            return f"{self.tier}.{self.number}{self.part}"
        return f"{self.region} {self.tier}-{self.number}{self.part}"

    @property
    def label(self) -> str:
        """The spelling on the old sheets: N.W. X. 3b. In Baden it is the same as `name`."""
        if not self.region:
            return self.name
        return f"{self.region[0]}.{self.region[1]}. {roman(self.tier)}. {self.number}{self.part}"


def not_a_name(text: object, in_baden: bool = False) -> SoldnerError:
    """Return the error for a text that is no sheet name, with an example of one."""
    if in_baden:
        message = tr(
            "{value} is not the name of a sheet of Baden: give a number from 1 to 252, a point "
            "and a number from 1 to 175, such as 239.30."
        )
    else:
        message = tr(
            "{value} is not a sheet name: give the region (NW, NO, SW, SO), then tier and number "
            "from 1 to 999, such as NW 10-3 or S.W. X. 41."
        )
    return SoldnerError(message.format(value=quote(text)))
