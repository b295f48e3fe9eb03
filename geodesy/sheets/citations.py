"""Citations: names in running text, and the short forms in which further sheets follow a name."""

from __future__ import annotations

import re
from dataclasses import replace
from typing import NamedTuple

from ..coordinates.systems import Naming
from ..messages import SoldnerError, mark, quote, tr
from .sheet import QUARTERS, Sheet, not_a_name
from .spellings import (
    GAP,
    LETTER,
    NUMBER_WORD,
    OTHER_NUMBER,
    PART,
    ROMAN,
    Mention,
    mentions,
    sheet_of,
)

#: More than lie across Bavaria.
MOST_CITED = 200

_AND = rf"(?:und|u|and|sowie|oder|or)(?!{LETTER})\.?|&"
_TO = rf"(?:bis|to)(?!{LETTER})"
_SEPARATOR = (
    rf"(?:\s?\([^()]*\))?[\s._]*(?:,?\s?(?P<and>{_AND})|(?P<to>{_TO})|[,;]|(?<=\s)\+)[\s_]*"
)
_END = r"(?![0-9]|[.,:/-][0-9])"


def _pattern(text: str) -> re.Pattern[str]:
    return re.compile(text, re.IGNORECASE)


_NEXT_PART = _pattern(rf"(?:{_SEPARATOR}|\s?[/+]\s?|\s?(?P<dash>-)\s?)(?P<part>[a-d])(?![^\W_])")
_NEXT_PAIR = _pattern(
    rf"{_SEPARATOR}(?P<tier>[0-9]{{1,3}}(?![0-9])|{ROMAN})(?P<gap>{GAP})(?:{NUMBER_WORD}{GAP})?"
    rf"(?P<number>[0-9]{{1,3}}){_END}{PART}"
)
_NEXT_PACKED = _pattern(rf"{_SEPARATOR}(?P<tier>[0-9]{{1,3}})(?P<number>[0-9]{{2}}){_END}{PART}")
_NEXT_NUMBER = _pattern(
    rf"{_SEPARATOR}(?:{NUMBER_WORD}{GAP})?(?P<number>[0-9]{{1,3}})(?![0-9]){PART}"
)
_WORD_FOLLOWS = _pattern(rf"\.?\s?(?!{_AND}|{_TO}){LETTER}")
_OTHER_NUMBER_FOLLOWS = _pattern(rf"[\s.,;:_/-]+{OTHER_NUMBER}")
_UP_TO = _pattern(rf"[\s._]*(?:(?P<to>{_TO})|-)[\s_]*")
#: After a name, a short number or a lone letter may be a finer subdivision or a second sheet.
#: Years, resolutions and words are not.
_UNCLEAR = _pattern(
    rf"{LETTER}|[\s.,:_/+&-]+(?!{_AND})(?:[0-9]{{1,2}}[a-d]?|{LETTER}|[a-d][0-9]+|ff)(?![^\W_])"
)
#: Later in the text, these look like further sheets in short form, which would be missed.
_LATER_SHEET = _pattern(
    rf"(?<!{LETTER})(?:{_AND}|{_TO})[\s_]*(?:[0-9]{{1,3}}(?![0-9])|(?-i:[IVXLC]+)[\s.,]+[0-9])"
    r"|[,;]\s?[0-9]{1,3}[/-][0-9]{1,3}(?![0-9])"
)
_EXTENSION = r"(?i:(?:jpe?g|jp2|png|tiff?|pdf|gif|bmp|webp|points)(?![^\W_]))"
#: As in "a. Main" and "b. Ulm", where the letter is no quarter.
_PREPOSITION = re.compile(rf"(?<=\s[ab])\.\s?(?!{_AND}|{_TO}|{_EXTENSION}){LETTER}")
#: The same for "c. 1850" (circa) and "d. Gemeinde" (der), matched after the letter.
_ABBREVIATION = re.compile(
    r"(?<=[^0-9][cC])\.[\s_]?1[6-9][0-9]{2}(?![0-9])"
    rf"|(?<=[^0-9]d)\.[\s_]?(?!{_AND}|{_TO}|{_EXTENSION}){LETTER}"
)
#: What shows that a letter ends the name: nothing more but a resolution or a file's extension,
#: punctuation that closes it off, a word that joins two names, or the scale of the quarters. A year
#: may follow b and d, but a and c before one may be "anno" and "circa".
_ENDS_NAME = _pattern(
    r"(?:(?<=[bd])[ _-]1[89][0-9]{2})?(?:[ _-][0-9]{2,4}[ _]?[dp]pi)?"
    rf"(?:[\W_]*$|\.+{_EXTENSION})"
    rf"|\.?[\s_]?[,;:()\[\]]|\.?\s-\s|[\s._]+(?:{_AND}|{_TO})"
    r"|[\s._]+(?:m\.?\s?)?(?:1\s?[:_-]\s?)?2[. ]?500(?![0-9])"
)
#: Even a letter that touches the number may be "circa".
_CIRCA = _pattern(r"(?<=c)\.[\s_]?1[6-9][0-9]{2}(?![0-9])")
_LETTER_DOUBT = mark(
    "The letter after the sheet's number in {value} may be a quarter, or belong to the words that "
    "follow. Check that the sheet is {sheet}."
)
_YEARS = range(1700, 2100)


class Cited(NamedTuple):
    """A sheet in a text, and the reason, if any, why the text may not mean it."""

    sheet: Sheet
    doubt: str = ""


class _Unclear(Exception):
    """What follows a name can be read in more than one way."""


def _sheet_range(first: Sheet, last: Sheet) -> list[Sheet]:
    """The sheets after the first, up to the last, which must lie in one line."""
    differing = [
        key
        for key in ("region", "tier", "number", "part")
        if getattr(first, key) != getattr(last, key)
    ]
    if first < last and differing == ["part"] and first.part:
        return [replace(first, part=part) for part in QUARTERS if first.part < part <= last.part]
    if first < last and differing == ["number"] and not first.part:
        return [replace(first, number=n + 1) for n in range(first.number, last.number)]
    if first < last and differing == ["tier"] and not first.part:
        return [replace(first, tier=n + 1) for n in range(first.tier, last.tier)]
    raise _Unclear


def _are_neighbours(one: Sheet, other: Sheet) -> bool:
    return abs(one.tier - other.tier) <= 1 and abs(one.number - other.number) <= 1


def _is_pair(match: re.Match[str], first: Mention) -> bool:
    """Whether two numbers are a tier and a number, as against two numbers of the same tier."""
    gap = match["gap"]
    if not match["tier"].isdigit() or "," not in gap:
        return True
    if first.roman or "," not in (first.gap or ""):
        return False
    if gap != ",":
        raise _Unclear
    return True


def _is_packed(match: re.Match[str], last: Sheet) -> bool:
    """Whether digits after a packed name are another, as against a year."""
    if match["and"] or match["to"] or int(match["tier"] + match["number"]) not in _YEARS:
        return True
    sheet = sheet_of(last.region, match["tier"], match["number"])
    if sheet and _are_neighbours(sheet, last):
        raise _Unclear
    return False


def _short_form(text: str, at: int, end: int, first: Mention, last: Sheet) -> re.Match[str] | None:
    """The next sheet, where it is written without what it shares with the last."""
    if _OTHER_NUMBER_FOLLOWS.match(text, at, end):
        return None
    if (match := _NEXT_PAIR.match(text, at, end)) and _is_pair(match, first):
        return match
    if last.part and (match := _NEXT_PART.match(text, at, end)):
        return match
    if first.gap is None and (match := _NEXT_PACKED.match(text, at, end)):
        return match if _is_packed(match, last) else None
    match = _NEXT_NUMBER.match(text, at, end)
    if match and not (match["and"] or match["to"]):  # after a comma, it may count anything
        if _WORD_FOLLOWS.match(text, match.end(), end):
            return None
        if abs(int(match["number"]) - last.number) >= 100:
            raise _Unclear
    return match


def _series(text: str, first: Mention, sheet: Sheet, end: int) -> tuple[list[Sheet], int]:
    """A name's sheet and those that follow in short form, and where they end."""
    sheets, at = [sheet], first.end
    while len(sheets) <= MOST_CITED and (match := _short_form(text, at, end, first, sheets[-1])):
        last, written = sheets[-1], match.groupdict()
        tier, number = written.get("tier", str(last.tier)), written.get("number", str(last.number))
        following = sheet_of(last.region, tier, number, match["part"])
        if following is None:
            raise _Unclear
        sheets += (
            _sheet_range(last, following) if match["to"] or written.get("dash") else [following]
        )
        at = match.end()
    if len(sheets) <= MOST_CITED and at < end:
        unclear = _UNCLEAR.match(text, at, end) and not _OTHER_NUMBER_FOLLOWS.match(text, at, end)
        if unclear or _LATER_SHEET.search(text, at, end) or _PREPOSITION.match(text, at, end):
            raise _Unclear
    return sheets, at


def _judge_last_letter(
    text: str, at: int, end: int, sheets: list[Sheet]
) -> tuple[list[Sheet], str]:
    """Check the quarter's letter before `at` against the words after it.

    Return the sheets, without that letter if it is an abbreviation, and the doubt of the last one.
    """
    *earlier, last = sheets
    if not last.part:
        return sheets, ""
    if _ABBREVIATION.match(text, at, end):
        whole = replace(last, part="")
        if earlier and replace(earlier[-1], part="") == whole:  # as in "NW 10-3b, c. 1850"
            return earlier, _LETTER_DOUBT
        return [*earlier, whole], _LETTER_DOUBT
    if text[at - 2].isdigit():
        return sheets, _LETTER_DOUBT if _CIRCA.match(text, at, end) else ""
    return sheets, "" if _ENDS_NAME.match(text, at, end) else _LETTER_DOUBT


def _sheets_and_doubts(text: str, found: list[Mention], naming: Naming) -> dict[Sheet, str]:
    """Return each cited sheet with its doubt. One clear mention clears a sheet's doubt."""
    doubts: dict[Sheet, str] = {}
    ends = [mention.start for mention in found[1:]] + [len(text)]
    last, at = None, 0
    for mention, end in zip(found, ends):
        if mention.sheet is None:
            raise not_a_name(text, naming is Naming.BADEN)
        sheets: list[Sheet] = []
        if last and (link := _UP_TO.fullmatch(text, at, mention.start)):
            if link["to"]:
                sheets = _sheet_range(last, mention.sheet)
            elif not _are_neighbours(last, mention.sheet):  # a dash may mean "and" as well as "to"
                raise _Unclear
        series, at = _series(text, mention, mention.sheet, end)
        series, letter_doubt = _judge_last_letter(text, at, end, series)
        for last in sheets + series:
            doubt = mention.doubt or (letter_doubt if last == series[-1] else "")
            doubts[last] = doubts.get(last, doubt) and doubt
        if len(doubts) > MOST_CITED or len(series) > MOST_CITED:
            message = tr("{value} names more than the limit of {limit} sheets.")
            raise SoldnerError(message.format(value=quote(text), limit=MOST_CITED))
    return doubts


def read_citation(text: str, naming: Naming, five_digits: bool = False) -> list[Cited]:
    """Return the different sheets in a plain text. One that is unclear in any part is refused."""
    try:
        doubts = _sheets_and_doubts(text, mentions(text, naming, five_digits), naming)
    except _Unclear:
        raise SoldnerError(
            tr(
                "In {value}, what follows the sheet name may be another sheet or a finer "
                "division. Write each name in full."
            ).format(value=quote(text))
        ) from None
    return [
        Cited(sheet, doubt and tr(doubt).format(value=quote(text), sheet=sheet.name))
        for sheet, doubt in doubts.items()
    ]
