"""Finding single sheet names in a text, in the spellings of each survey."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import NamedTuple

from ..coordinates.systems import Naming
from ..messages import mark
from .dates import is_date, may_be_date, may_be_time_of_day
from .sheet import Sheet, exists, from_roman

GAP = r"[\s.,:_/-]*"
LETTER = r"[^\W\d_]"
NUMBER_WORD = r"(?:blätter|blatt|bl|nummer|nro|nr|no|number|reihe)"
ROMAN = rf"[ivxlcdm]+(?!{LETTER})"
PART = rf"(?:{GAP}(?P<part>[a-d])(?![^\W_]))?"
#: Numbers that stand beside a name and are none: a scale, a date, a resolution, an edition.
OTHER_NUMBER = (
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
_FIVE_DIGITS = re.compile("[0-9]{5}")
#: Bavaria's northernmost sheets lie in tier 117. Five digits far past that are some other number.
_HIGHEST_PACKED_TIER = 130
#: Words that also spell a region and a Roman tier, as “Sec” spells SE C.
_ORDINARY_WORD = re.compile(r"[NS][oe][ivxlcdm]+|(?i:nov|sec)")
_REGIONS = re.compile(_REGION, re.IGNORECASE)
_OTHER_NUMBERS = re.compile(rf"(?<![0-9]){OTHER_NUMBER}", re.IGNORECASE)
_SHEET_WORD = r"(?:baden|blatt|bl|karte|sheet)"
_WITH_POINT, _WITHOUT_POINT = (
    re.compile(
        rf"(?:{_SHEET_WORD}|(?<![^\W_])(?<!(?<![0-9])[0-9]{gap})(?<!(?<![0-9])[0-9]{{2}}{gap})"
        rf"(?<!(?<![0-9])[0-9]{{3}}{gap}))"
        rf"(?P<tier>[0-9]{{1,3}})(?P<gap>{gap})(?P<number>[0-9]{{1,3}})(?![0-9])",
        re.IGNORECASE,
    )
    for gap in (r"\.", r"[,_/ -]")
)
_AFTER_SHEET_WORD = re.compile(rf"(?:^|{_SHEET_WORD}){GAP}$", re.IGNORECASE)

NUMBER_DOUBT = mark(
    "“No” in {value} may mean “number” and not north-east. Check that the sheet is {sheet}; "
    "written “NO”, it is taken as the region."
)
_DATE_DOUBT = mark(
    "What looks like a sheet name in {value} may be a date, a time or an ordinary word. Check "
    "that the sheet is {sheet}."
)
_SEPARATOR_DOUBT = mark(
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


def _doubt_of(match: re.Match[str]) -> str:
    """Return why a name with a region may be something else, or ""."""
    if not match["tier"].isdigit():
        is_word = _ORDINARY_WORD.fullmatch(match.string, match.start(), match.end("tier"))
        return _DATE_DOUBT if is_word else ""
    if match["region"] == "No":
        return NUMBER_DOUBT
    return _DATE_DOUBT if may_be_date(match) else ""


def _mention_of(match: re.Match[str]) -> Mention:
    region = match["ns"][0].upper() + ("W" if match["ew"][0] in "wW" else "O")
    sheet = sheet_of(region, match["tier"], match["number"], match["part"])
    roman = not match["tier"].isdigit()
    gap = None if match.re is _PACKED else match["gap"]
    return Mention(match.start(), match.end(), sheet, gap, roman, _doubt_of(match))


def _is_apart(match: re.Match[str], text: str) -> bool:
    """Whether digits that could be a packed name are a tier, and the next ones its number."""
    tier, number = match["tier"], match["number"]
    is_name = _mention_of(match).sheet and not _OTHER_NUMBERS.match(text, match.start("number"))
    return bool(is_name) and (len(tier) <= 3 or len(tier) == len(number))


def _names_with_region(text: str, packed: bool) -> Iterator[Mention]:
    position = 0
    while region := _REGIONS.search(text, position):
        match = _APART.match(text, region.start())
        if packed and not (match and _is_apart(match, text)):
            match = _PACKED.match(text, region.start()) or match
        if match and not is_date(match):
            yield _mention_of(match)
        position = match.end() if match else region.start() + 1


def _five_digit_names(text: str) -> Iterator[Mention]:
    """Find Bavarian names with three digits for the tier and two for the number: NW08051."""
    for mention in _names_with_region(text, packed=True):
        match = _PACKED.match(text, mention.start)
        if not (match and mention.gap is None and mention.sheet and len(match["tier"]) == 3):
            continue
        if mention.sheet.tier <= _HIGHEST_PACKED_TIER:
            # Running numbers often have five digits too: “scan_no_00123”, or “sw_00123” for a scan
            # in black and white.
            is_apart = match.start() < match.start("tier") - 2
            is_number = match["region"] == "no" and match.start() > 0
            is_counter = is_apart and (is_number or match["region"] == "sw")
            yield mention._replace(doubt=NUMBER_DOUBT) if is_counter else mention


def _with_five_digit_names(text: str, apart: list[Mention]) -> list[Mention]:
    """Add the packed names. Beside names that are written apart, only those of their regions."""
    packed = {mention.start: mention for mention in _five_digit_names(text)}
    apart = [mention for mention in apart if mention.start not in packed]
    regions = {mention.sheet.region for mention in apart if mention.sheet and not mention.doubt}
    added = [
        mention
        for mention in packed.values()
        if not regions or (mention.sheet and mention.sheet.region in regions and not mention.doubt)
    ]
    return sorted(apart + added, key=lambda mention: mention.start)


def _names_of_baden(text: str) -> Iterator[Mention]:
    """Names with their point. Only a text that has none is searched for other separators."""
    if any(
        mention.sheet and not mention.doubt for mention in _names_with_region(text, packed=False)
    ):
        return
    bare = _OTHER_NUMBERS.sub(lambda other: "#" * len(other[0]), text)
    for match in list(_WITH_POINT.finditer(bare)) or _WITHOUT_POINT.finditer(bare):
        sure = match.re is _WITH_POINT or _AFTER_SHEET_WORD.search(bare, 0, match.start("tier"))
        sheet, doubt = (
            sheet_of("", match["tier"], match["number"]),
            "" if sure else _SEPARATOR_DOUBT,
        )
        if may_be_time_of_day(text, match.start("tier")):
            doubt = _DATE_DOUBT
        yield Mention(match.start(), match.end(), sheet, match["gap"], doubt=doubt)


def mentions(text: str, naming: Naming, five_digits: bool = False) -> list[Mention]:
    """Return everything in a text that is written like a name, in its order.

    `five_digits` admits Bavaria's packed names.
    """
    if naming is Naming.BADEN:
        return list(_names_of_baden(text))
    found = list(_names_with_region(text, packed=naming is Naming.PACKED))
    if five_digits and _FIVE_DIGITS.search(text):
        found = _with_five_digit_names(text, found)
    return [mention for mention in found if mention.sheet or not mention.doubt]
