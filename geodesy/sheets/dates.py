"""Telling sheet names from dates and times, such as “So 10.15” (Sunday) and “Nov 12”.

The functions take a match with the groups `region`, `tier` and `number`.
"""

from __future__ import annotations

import re

_DAY, _MONTH = r"(?:0?[1-9]|[12][0-9]|3[01])", r"(?:0?[1-9]|1[012])"
_HOUR, _MINUTE = r"(?:[01]?[0-9]|2[0-4])", r"[0-5][0-9]"
_YEAR = r"(?:1[789]|20)[0-9]{2}"
_ISO = rf"{_YEAR}[._/-]?(?:0[1-9]|1[012])[._/-]?(?:[012][0-9]|3[01])"
#: In digits, or with the month as a word.
_ANY_DATE = (
    rf"(?<![0-9])(?:{_ISO}|{_DAY}[._/-]{_DAY}[._/-](?:{_YEAR}|[0-9]{{2}})"
    rf"|{_DAY}\.?[ _-]?(?:jan|feb|m[aä]r|apr|ma[iy]|ju[nl]|aug|sep|o[ck]t|nov|de[cz])[a-z]*"
    rf"(?:[. _-]+{_YEAR})?)(?![0-9])"
)
_DATE = re.compile(_ANY_DATE, re.IGNORECASE)
_DATE_BEFORE_TIME = re.compile(
    rf"(?:{_ANY_DATE}(?:[\s,_-]+(?:um|at))?|(?<![^\W_])(?-i:Mo|Di|Mi|Do|Fr|Sa|So))[\s.,_-]+$",
    re.IGNORECASE,
)
_YEAR_FIRST = re.compile(rf"{_YEAR}([._/-]){_MONTH}\1{_DAY}(?![0-9])")
_YEAR_LAST = re.compile(
    rf"(?P<day>{_DAY})(?P<gap>[._/-])(?P<month>{_MONTH})(?P=gap)(?P<year>{_YEAR})(?![0-9])"
)
#: Without a separator, a time has four digits.
_TIME = re.compile(rf"(?![0-9]{{3}}(?![0-9])){_HOUR}(?P<gap>[.:_ -]?){_MINUTE}(?![0-9])")
_DAY_AND_MONTH = re.compile(rf"{_DAY}(?P<gap>\.) ?{_MONTH}(?![0-9])")
_O_CLOCK = re.compile(rf"{_TIME.pattern}[ _]?uhr(?![^\W\d_])", re.IGNORECASE)
#: A later year is that of the scan, not of the sheet.
_FIRST_SCANS = 1990
#: Regions that are also the German abbreviations of Sunday and of black and white.
_ABBREVIATIONS = ("so", "sw")


def is_date(match: re.Match[str]) -> bool:
    """Whether what is written like a name is certainly a date or a time."""
    text, at = match.string, match.start("tier")
    if text[match.start() : match.end("tier")] == "Nov":
        return True
    if _YEAR_FIRST.match(text, at) or _O_CLOCK.match(text, at):
        return True
    time = _TIME.match(text, at) or _DAY_AND_MONTH.match(text, at)
    is_sunday = match["region"] == "So" and time and time["gap"] in (".", ":")
    return bool(is_sunday and _DATE.search(text))


def _may_be_day(match: re.Match[str]) -> bool:
    """Whether tier and number, with the year that follows them, look like a date."""
    date, region = _YEAR_LAST.match(match.string, match.start("tier")), match["region"]
    if not date:
        return False
    # In “NW_10_3_1850” one separator joins everything, so it says nothing about a date.
    stands_apart = match.string[match.end("region") : match.start("tier")] != date["gap"]
    is_abbreviation = region.lower() in _ABBREVIATIONS
    if int(date["year"]) < _FIRST_SCANS:
        return stands_apart and (region == "So" or (is_abbreviation and date["gap"] == "."))
    is_usual_form = date["gap"] == "." or len(date["day"] + date["month"]) == 4
    return is_usual_form and (stands_apart or (is_abbreviation and not region.isupper()))


def _may_be_time(match: re.Match[str]) -> bool:
    """Whether tier and number look like a time, or like a weekday's day and month."""
    text, at, region = match.string, match.start("tier"), match["region"]
    time = _TIME.match(text, at) or _DAY_AND_MONTH.match(text, at)
    if not time or region.lower() not in _ABBREVIATIONS:
        return False
    date_before = _DATE.search(text, 0, match.start())
    has_date = date_before or _DATE.search(text, match.end("number"))
    if time["gap"] in (".", ":"):
        return bool(time["gap"] == ":" or region == "So" or has_date)
    return bool((region == "So" and has_date) or (region == "so" and date_before))


def may_be_date(match: re.Match[str]) -> bool:
    """Whether a name with a region may as well be a date or a time."""
    return _may_be_day(match) or _may_be_time(match)


def may_be_time_of_day(text: str, at: int) -> bool:
    """Whether two numbers without a region look like a time: after a date, or before “Uhr”."""
    is_introduced = _TIME.match(text, at) and _DATE_BEFORE_TIME.search(text, 0, at)
    return bool(is_introduced or _O_CLOCK.match(text, at))
