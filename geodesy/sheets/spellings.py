"""Where single sheet names stand in a text, in each of the ways in which surveys name sheets."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import NamedTuple

from ..coordinates.systems import Naming
from ..messages import mark
from .sheet import Sheet, exists, from_roman

GAP = r"[\s.,:_/-]*"
LETTER = r"[^\W\d_]"
NUMBER_WORD = r"(?:blätter|blatt|bl|nummer|nro|nr|no|number|reihe)"
ROMAN = rf"[ivxlcdm]+(?!{LETTER})"
PART = rf"(?:{GAP}(?P<part>[a-d])(?![^\W_]))?"
#: Numbers that stand beside a name and are none: a scale, a date, a resolution, an edition.
ASIDE = (
    r"(?:(?:m\.?\s?)?1\s?:\s?[0-9][0-9. ]{2,6}[0-9]"
    r"|(?:[012]?[0-9]|3[01])([._/-]) ?(?:0?[0-9]|1[012])\1 ?(?:1[789]|20)[0-9]{2}"
    r"|(?:1[789]|20)[0-9]{2}([._/-])(?:0[1-9]|1[012])\2(?:[012][0-9]|3[01])"
    r"|[0-9]{2,4}[ _]?[dp]pi|[0-9]\. ?(?:aufl|ausg)|v\. ?[0-9]{4}|s\. [0-9]+)(?![0-9])"
)

_REGION = (
    rf"(?<!{LETTER})(?P<region>(?P<ns>nord|north|s(?:ü|ue|u)d|south|n|s){GAP}"
    rf"(?P<ew>west|ost|east|w|o|e)){GAP}"
)
_APART = re.compile(
    rf"{_REGION}(?:(?:schichte?|sch|tier){GAP})?(?P<tier>[0-9]+(?![0-9])|{ROMAN})(?P<gap>{GAP})"
    rf"(?:{NUMBER_WORD}{GAP})?(?P<number>[0-9]+)(?![0-9]){PART}",
    re.IGNORECASE,
)
_PACKED = re.compile(
    rf"{_REGION}(?P<tier>[0-9]{{1,3}})(?P<gap>)(?P<number>[0-9]{{2}})(?![0-9]){PART}", re.IGNORECASE
)
_REGIONS = re.compile(_REGION, re.IGNORECASE)
_ASIDES = re.compile(rf"(?<![0-9]){ASIDE}", re.IGNORECASE)
_SHEET_WORD = r"(?:baden|blatt|bl|karte|sheet)"
_POINTED, _LOOSE = (
    re.compile(
        rf"(?:{_SHEET_WORD}|(?<![^\W_])(?<!(?<![0-9])[0-9]{gap})(?<!(?<![0-9])[0-9]{{2}}{gap})"
        rf"(?<!(?<![0-9])[0-9]{{3}}{gap}))"
        rf"(?P<tier>[0-9]{{1,3}})(?P<gap>{gap})(?P<number>[0-9]{{1,3}})(?![0-9])",
        re.IGNORECASE,
    )
    for gap in (r"\.", r"[,_/ -]")
)
_INTRODUCED = re.compile(rf"(?:^|{_SHEET_WORD}){GAP}$", re.IGNORECASE)

NUMBER_DOUBT = mark(
    "“No” in {value} may mean “number” and not north-east. Check that the sheet is {sheet}; "
    "written “NO”, it is taken as the region."
)
_LOOSE_DOUBT = mark(
    "The two numbers in {value} may be no sheet name. Check that the sheet is {sheet}; "
    "written with a point, they are taken as one."
)


class Mention(NamedTuple):
    """Something that is written like a name. `sheet` is None where no such sheet exists."""

    start: int
    end: int
    sheet: Sheet | None
    #: What stands between tier and number; None in a packed name.
    gap: str | None
    roman: bool = False
    #: Why it may be no name at all: a sentence to translate, with {value} and {sheet}.
    doubt: str = ""


def sheet_of(region: str, tier: str, number: str, part: str | None = None) -> Sheet | None:
    """The sheet for the written pieces of a name, if it exists."""
    count = int(tier) if tier.isdigit() else from_roman(tier.upper())
    pieces = region, count, int(number), (part or "").lower()
    return Sheet(*pieces) if exists(*pieces) else None


def _in_region(match: re.Match[str]) -> Mention:
    region = match["ns"][0].upper() + ("W" if match["ew"][0] in "wW" else "O")
    sheet = sheet_of(region, match["tier"], match["number"], match["part"])
    roman = not match["tier"].isdigit()
    doubt = NUMBER_DOUBT if match["region"] == "No" and not roman else ""
    gap = None if match.re is _PACKED else match["gap"]
    return Mention(match.start(), match.end(), sheet, gap, roman, doubt)


def _is_apart(match: re.Match[str], text: str) -> bool:
    """Whether digits that could be a packed name are a tier, and the next ones its number."""
    tier, number = match["tier"], match["number"]
    is_name = _in_region(match).sheet and not _ASIDES.match(text, match.start("number"))
    return bool(is_name) and (len(tier) <= 3 or len(tier) == len(number))


def _by_region(text: str, packed: bool) -> Iterator[Mention]:
    position = 0
    while region := _REGIONS.search(text, position):
        match = _APART.match(text, region.start())
        if packed and not (match and _is_apart(match, text)):
            match = _PACKED.match(text, region.start()) or match
        if match:
            yield _in_region(match)
        position = match.end() if match else region.start() + 1


def _of_baden(text: str) -> Iterator[Mention]:
    """Names with their point. Only a text that has none is searched for other separators."""
    if any(mention.sheet and not mention.doubt for mention in _by_region(text, packed=False)):
        return
    bare = _ASIDES.sub(lambda aside: "#" * len(aside[0]), text)
    for match in list(_POINTED.finditer(bare)) or _LOOSE.finditer(bare):
        sure = match.re is _POINTED or _INTRODUCED.search(bare, 0, match.start("tier"))
        sheet, doubt = sheet_of("", match["tier"], match["number"]), "" if sure else _LOOSE_DOUBT
        yield Mention(match.start(), match.end(), sheet, match["gap"], doubt=doubt)


def mentions(text: str, naming: Naming) -> list[Mention]:
    """Return everything in a text that is written like a name, in its order."""
    if naming is Naming.BADEN:
        return list(_of_baden(text))
    found = _by_region(text, packed=naming is Naming.PACKED)
    return [mention for mention in found if mention.sheet or not mention.doubt]
