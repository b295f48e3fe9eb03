"""Reading an archive's table of descriptions as it comes, with German or English headings."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from ...geodesy.messages import SoldnerError, quote, tr
from ...geodesy.text.table_files import Options, read_table
from ..files.names import folded
from .descriptions import CAPTIONS, LONGEST_TEXT, Description, one_line

MOST_ROWS = 200_000
_HEAD = 50  # rows among which the headings are looked for
#: The headings of each column as `_plain` leaves them. Of several, the earlier one is taken.
_HEADINGS = {
    "file": "file datei filename dateiname scan scandatei scanname scanfile bilddatei imagefile "
    "bildname image bild dateipfad filepath pfad path digitalisat",
    "sheet": "sheet blatt sheetname blattname blattnummer blattnr sheetnumber sheetno sheetid "
    "blattbezeichnung kartenblatt flurkarte flurkartennummer label",
    "shelfmark": "shelfmark signatur bestellsignatur archivsignatur archivaliensignatur sign sig "
    "callnumber callno instcallno signature classmark referencecode archivalreference reference "
    "bestellnummer bestellnr inventarnummer inventarnr invnr inventorynumber identifier",
    "title": "title titel kartentitel maptitle blatttitel sheettitle originaltitel kurztitel "
    "bezeichnung betreff",
    "year": "year jahr aufnahmejahr entstehungsjahr erscheinungsjahr datierung laufzeit "
    "entstehungszeit entstehungszeitraum jahrderaufnahme yearofsurvey surveyyear datesurvey "
    "yearofpublication publicationyear datepub date dates datum zeitraum",
    "archive": "archive archiv institution holdinginstitution besitzendeinstitution repository "
    "einrichtung besitzendeeinrichtung aufbewahrungsort verwahrort bibliothek library inst "
    "eigentuemer owner",
    "rights": "rights rechte lizenz licence license nutzungsrechte nutzungsbedingungen "
    "rechtehinweis rechtestatus rightsstatement bildrechte urheberrecht copyright termsofuse",
    "url": "url link permalink weblink permanentlink persistenteurl purl uri iiif iiifurl "
    "websiteurl webadresse website webseite",
}
#: What a heading may have round its name: a Dublin Core prefix, brackets, "der Karte" or "zum …".
_AROUND = re.compile(
    r"^dc(terms)?[:._]|[(\[].*|\s(der karte|des (blatt|plan|scan)e?s|of (the )?(map|sheet|scan))$"
    r"|(?<=link)\s(zu[mr]?|to)\s.*"
)
#: The mark with which this plugin and others keep a spreadsheet from computing a text.
_TEXT_MARK = re.compile(r"^'(?=\s*([=+\-@]|of:=))")
#: A year that a spreadsheet has formatted as a number: 1.812, 1 812 or 1812.0.
_GROUPED_YEAR = re.compile(r"([12])[.,' ]?([0-9]{3})(?:[.,]0+)?")
_UMLAUTS = str.maketrans({"ä": "ae", "ö": "oe", "ü": "ue"})


class DescriptionRow(NamedTuple):
    file: str
    sheet: str
    description: Description

    @property
    def label(self) -> str:
        """What a message calls the row."""
        return quote(self.file or self.sheet or next(filter(None, self.description)))


class DescriptionTable(NamedTuple):
    rows: list[DescriptionRow]
    #: How the table was read.
    notes: list[str]
    warnings: list[str]


def read_descriptions(path: Path, options: Options | None = None) -> DescriptionTable:
    """Read a text file or a workbook, or raise SoldnerError. Every cell stays text."""
    try:
        table = read_table(path, (options or Options())._replace(header_line=0, all_text=True))
        cells = [[cell or "" for cell in row] for row in zip(*table.columns)]
        found = descriptions_in(cells, may_outrun=path.suffix.lower() in (".xlsx", ".ods"))
    except SoldnerError as error:
        raise SoldnerError(f"{quote(path.name)}: {error}") from None
    return found._replace(warnings=[*table.warnings, *found.warnings])


def descriptions_in(cells: Sequence[Sequence[str]], may_outrun: bool = True) -> DescriptionTable:
    """From rows of equal length, among the first of which are the headings.

    Without `may_outrun`, a cell beyond the last heading shows that a text was split by mistake.
    """
    start, places = _header(cells)
    headings, body = cells[start], cells[start + 1 :]
    if len(body) > MOST_ROWS:
        raise SoldnerError(tr("The table has more than {most} rows.").format(most=MOST_ROWS))
    width = max(place for place, heading in enumerate(headings) if heading) + 1
    rows = []
    for row in (row for row in body if row != headings):
        texts = {role: _TEXT_MARK.sub("", one_line(row[place])) for role, place in places.items()}
        if grouped := _GROUPED_YEAR.fullmatch(texts.get("year", "")):
            texts["year"] = "".join(grouped.groups())
        found = DescriptionRow(texts.pop("file", ""), texts.pop("sheet", ""), Description(**texts))
        if any(found.description):
            _check(found, is_split=any(row[width:]) and not may_outrun)
            rows.append(found)
    return DescriptionTable(rows, list(_notes(headings, places)), [])


def _check(row: DescriptionRow, is_split: bool) -> None:
    if is_split:
        raise SoldnerError(
            tr(
                "The row {row} has more values than there are headings. Name every column, and "
                "quote texts that hold the delimiter."
            ).format(row=row.label)
        )
    if max(map(len, (row.file, row.sheet, *row.description))) > LONGEST_TEXT:
        problem = tr("The row {row} has a text of more than {most} characters.")
        raise SoldnerError(problem.format(row=row.label, most=LONGEST_TEXT))


def _header(cells: Sequence[Sequence[str]]) -> tuple[int, dict[str, int]]:
    """The row with most known headings, and the place of each known column."""
    found = list(map(_columns, cells[:_HEAD]))
    start = max(range(len(found)), key=lambda row: len(found[row]), default=0)
    places = found[start] if found else {}
    if not places.keys() & CAPTIONS.keys():
        problem = tr("No column has one of these headings: {headings}.")
        raise SoldnerError(problem.format(headings=", ".join(map(tr, CAPTIONS.values()))))
    if len(places) < 2 or not places.keys() & {"file", "sheet", "shelfmark", "title"}:
        raise SoldnerError(
            tr("No column says which scan a row describes. Give one the heading “File” or “Sheet”.")
        )
    return start, places


def _columns(headings: Sequence[str]) -> dict[str, int]:
    ranked = []
    for place, heading in enumerate(headings):
        name = folded(heading).strip()[:100]
        forms = [name, *name.split("/"), _AROUND.sub("", name)]
        for form in map(_plain, forms):
            looseness = 0 if form == _plain(name) else 1 + ("(" in name)
            for role, names in _HEADINGS.items():
                if form and f" {form} " in f" {names} ":
                    ranked.append((looseness, names.split().index(form), place, role))
    places: dict[str, int] = {}
    for *_, place, role in sorted(ranked):
        if place not in places.values():
            places.setdefault(role, place)
    return places


def _plain(heading: str) -> str:
    return re.sub("[^a-z0-9]", "", heading.translate(_UMLAUTS))


def _notes(headings: Sequence[str], places: dict[str, int]) -> Iterator[str]:
    captions = {"file": tr("File"), "sheet": tr("Sheet"), **{n: tr(c) for n, c in CAPTIONS.items()}}
    used = (f"{captions[n]}: {quote(headings[places[n]])}" for n in captions if n in places)
    yield tr("Columns of the descriptions: {columns}.").format(columns="; ".join(used))
    if others := [
        quote(h) for place, h in enumerate(headings) if h and place not in places.values()
    ]:
        yield tr("Columns that are not read: {columns}.").format(columns=", ".join(others[:20]))
