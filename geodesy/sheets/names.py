"""Reading sheet names from users' values, as a system's survey writes them."""

from __future__ import annotations

import re
import unicodedata

from ..coordinates.systems import Naming, SoldnerSystem
from ..messages import SoldnerError, quote, tr
from ..units import RUTE
from .citations import Cited, read_citation
from .sheet import HIGHEST_NUMBER, QUARTERS, REGIONS, Sheet, not_a_name, roman
from .spellings import mentions, sheet_of

__all__ = [
    "HIGHEST_NUMBER",
    "QUARTERS",
    "REGIONS",
    "Cited",
    "Sheet",
    "cited_sheets",
    "find_sheet_names",
    "name_doubt",
    "parse_sheet_name",
    "roman",
    "sheets_of_number",
]

#: Characters: a long entry in an archive's catalogue.
LONGEST_CITATION = 2000
#: Only Roman numeral characters are decomposed: a superscript must not turn into a digit.
_NORMAL_CHARACTERS = str.maketrans(
    {
        **dict.fromkeys("−–—‒‐‑﹣－", "-"),
        **dict.fromkeys("\u200b\ufeff\u200e\u200f\u00ad"),
        **{chr(code): unicodedata.normalize("NFKC", chr(code)) for code in range(0x2160, 0x2180)},
    }
)
_BADEN_NAME = re.compile(r"([0-9]{1,3})\.([0-9]{1,3})")


def _normalized(value: object) -> str:
    text = "" if value is None else str(value).strip()
    if len(text) > LONGEST_CITATION:
        message = tr("{value} is longer than {most} characters.")
        raise SoldnerError(message.format(value=quote(text), most=LONGEST_CITATION))
    text = " ".join(unicodedata.normalize("NFC", text).translate(_NORMAL_CHARACTERS).split())
    if not text:
        raise SoldnerError(tr("The value is empty."))
    return text


def sheets_of_number(value: float) -> list[Sheet]:
    """The sheets of Baden whose names turn into this number, as 239.3 and 239.30 both do."""
    match = _BADEN_NAME.fullmatch(f"{value:.7g}")
    if match is None:
        return []
    numbers = (match[2].ljust(width, "0") for width in range(len(match[2]), 4))
    return [sheet for number in numbers if (sheet := sheet_of("", match[1], number))]


def _from_number(value: float) -> Sheet:
    sheets = sheets_of_number(value)
    if len(sheets) > 1:
        raise SoldnerError(
            tr(
                "{value} is stored as a number, so it may be any of the sheets {sheets}. Keep "
                "Baden's sheet names as text."
            ).format(value=quote(value), sheets=", ".join(sheet.name for sheet in sheets))
        )
    if not sheets:
        raise not_a_name(value, in_baden=True)
    return sheets[0]


def _no_name_error(text: str, naming: Naming) -> SoldnerError:
    """The error for a text without a name, which may well be one in another system."""
    if naming is Naming.QUADRANTS and any(found.sheet for found in mentions(text, Naming.PACKED)):
        message = tr(
            "In {value}, tier and number are not apart, and could be split in more than one way. "
            "Write them like NO 15-15, or choose the system Württemberg, which packs its names."
        )
    elif naming is not Naming.BADEN and _BADEN_NAME.fullmatch(text):
        message = tr("{value} is written like a sheet of Baden. Choose that system for it.")
    else:
        return not_a_name(text, naming is Naming.BADEN)
    return SoldnerError(message.format(value=quote(text)))


def _has_bavarian_sheets(system: SoldnerSystem | None) -> bool:
    """Whether sheets are cut and named as in Bavaria, where no number has more than two digits."""
    if system is None:
        return True
    is_800_ruten = abs((system.sheet_side or 0) - 800 * RUTE) < 0.1
    return is_800_ruten and system.sheet_naming is Naming.QUADRANTS


def cited_sheets(value: object, system: SoldnerSystem | None = None) -> list[Cited]:
    """Return the one or more sheets that a name, a file name or a running text cites.

    >>> [cited.sheet.name for cited in cited_sheets("Flurkarten NO 57/12 und 57/13, 1824")]
    ['NO 57-12', 'NO 57-13']
    """
    naming = system.sheet_naming if system else Naming.QUADRANTS
    if naming is Naming.BADEN and isinstance(value, float):
        return [Cited(_from_number(value))]
    text = _normalized(value)
    if system is None and isinstance(value, str) and _BADEN_NAME.fullmatch(text):
        naming = Naming.BADEN
    cited = read_citation(text, naming, _has_bavarian_sheets(system))
    if not cited:
        raise _no_name_error(text, naming)
    return cited


def parse_sheet_name(text: object, system: SoldnerSystem | None = None) -> Sheet:
    """Read the one sheet that a text names. Packed names need their system, or five digits.

    >>> parse_sheet_name("Quadrant NO, Schicht XXXVIII, Blatt 6").name
    'NO 38-6'
    >>> parse_sheet_name("nw 86—77 c").label
    'N.W. LXXXVI. 77c'
    """
    cited = cited_sheets(text, system)
    if len(cited) > 1:
        raise SoldnerError(
            tr("{value} names more than one sheet: {sheets}.").format(
                value=quote(text), sheets=", ".join(each.sheet.name for each in cited)
            )
        )
    return cited[0].sheet


def _cited_or_none(text: object, system: SoldnerSystem | None) -> list[Cited]:
    try:
        return cited_sheets(text, system)
    except SoldnerError:
        return []


def find_sheet_names(text: str, system: SoldnerSystem | None = None) -> list[Sheet]:
    """Return the different sheets inside a text, such as a file name; none if it is unclear."""
    return [cited.sheet for cited in _cited_or_none(text, system)]


def name_doubt(text: object, system: SoldnerSystem | None = None) -> str:
    """Return the sentence that says why a text may not mean the sheet it is read as, or ""."""
    return next((cited.doubt for cited in _cited_or_none(text, system) if cited.doubt), "")
