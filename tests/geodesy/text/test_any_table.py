"""Any table, written in any supported way, reads back the same."""

import random

import pytest

from soldner.geodesy.text.angle_text import read_angle
from soldner.geodesy.text.table_files import parse_table
from table_support import Hours, aligned, delimited, ods, padded_with_tabs, xlsx

WORDS = ["Altdorf", "Peißenberg", "Öd", "Summerau", "Ziel", "Nord", "P7", "Turm", "A", "Y"]
PHRASES = ["Hoher Peißenberg", "St. Peter 2", "Bad Tölz", "Wendelstein, Pyramide", "Au (Kirche)"]
AWKWARD = ['"Zur Post" Gasthof', 'Rohr 2"', "Turm; Knopf", "zwei\nZeilen", "a|b"]
NUMBERINGS = [
    lambda row: row + 101,
    lambda row: f"{row + 7:03}",
    lambda row: f"12.{row + 9}",
    lambda row: f"4.{row + 1:03}",
    lambda row: f"{row + 12}E3",
    lambda row: f"{row + 1}/2a",
]
HEADINGS = {
    "number": ["Nr", "Punkt-Nr.", "Punkt", "id", "Stein"],
    "name": ["Ort", "Name", "Bezeichnung", "Lieu"],
    "abscissa": ["abscissa", "Abszisse (Ruten)", "Abscisse", "x", "Abszisse [m]"],
    "ordinate": ["ordinate", "Ordinate (Ruten)", "Ordonnée", "y", "Ordinate [m]"],
    "angle": ["Richtung", "azimuth", "Winkel"],
    "code": ["Code", "Art", "Bemerkung"],
}
TITLES = ["Verzeichnis der Dreieckspunkte", "Landgericht Weilheim, 1820", "Blatt 3 von 12"]
COMMENTS = ["# Stand 1820", "# nach Soldner, geprüft", "// Abschrift"]
ENCODINGS = ["utf-8", "utf-8-sig", "utf-16", "cp1252"]


def make_records(chance, names):
    """The kinds of the columns, and the records. Each coordinate has a fraction."""
    kinds = [*chance.choice([["number"], ["name"], ["number", "name"]]), "abscissa", "ordinate"]
    kinds += [kind for kind in ("angle", "code") if chance.random() < 0.4]
    numbering = chance.choice(NUMBERINGS)
    size, digits = chance.choice([900, 90_000]), chance.choice([1, 2, 4])

    def value(kind, row):
        if kind == "number":
            return numbering(row)
        if kind == "name":
            return chance.choice(names)
        if kind == "angle":
            return Hours(chance.randrange(360), chance.randrange(60), chance.randrange(600) / 10)
        if kind == "code":
            return chance.choice(["", "TP", "Stein"] if row != 1 else ["GS"])
        return round(chance.randrange(-size, size) + chance.uniform(0.1, 0.9), digits)

    count = chance.choice([2, 3, 5, 40])
    return kinds, digits, [[value(kind, row) for kind in kinds] for row in range(count)]


def as_text(chance, records, digits, group):
    mark = chance.choice(".,")
    marks = {ord("."): mark, ord(","): chance.choice(["", " ", ".,".replace(mark, "")]) * group}
    angle = chance.choice(["{}°{:02}'{:04.1f}\"", "{}:{:02}:{:04.1f}"])

    def text(value):
        if isinstance(value, Hours):
            return angle.format(*value).replace(".", mark)
        return f"{value:,.{digits}f}".translate(marks) if type(value) is float else str(value)

    return [list(map(text, record)) for record in records]


def write_text(chance, way, head, cells, numeric):
    above = [chance.choice(TITLES), ""] if head and chance.random() < 0.3 else []
    above += [chance.choice(COMMENTS)] * (chance.random() < 0.3)
    if way == "aligned":
        text = aligned(head + cells, chance.randint(2, 5), chance.choice([(), numeric]))
    elif way == "tabs":
        text = padded_with_tabs(head + cells, chance.choice([4, 8]))
    elif way == "spaces":
        text = "".join(" ".join(row).strip() + "\n" for row in head + cells)
    else:
        text = delimited(head + cells, way, chance.random() < 0.2)
    text = "\n".join([*above, text]) + chance.choice(["", "\n\n", COMMENTS[0]])
    return text.replace("\n", chance.choice(["\n", "\r\n"])).encode(chance.choice(ENCODINGS))


def write_table(chance, way):
    """Return the file's content, the header if it has one, and the records."""
    is_list = way in ("aligned", "tabs", "spaces")
    names = WORDS + PHRASES * (way != "spaces") + AWKWARD * (not is_list)
    kinds, digits, records = make_records(chance, names)
    head = [[chance.choice(HEADINGS[kind]) for kind in kinds]] * (chance.random() < 0.7)
    if way in (xlsx, ods):
        above = [[chance.choice(TITLES)], []] if head and chance.random() < 0.3 else []
        return way(above + head + records), head, records
    numeric = [place for place, kind in enumerate(kinds) if kind not in ("name", "code")]
    cells = as_text(chance, records, digits, group=way != "spaces")
    return write_text(chance, way, head, cells, numeric), head, records


def is_same(found, written):
    if isinstance(written, Hours):
        degrees = written.hours + written.minutes / 60 + written.seconds / 3600
        return abs(read_angle(found) - degrees) < 1e-9
    return found == (written if written != "" else None)


@pytest.mark.parametrize("way", [",", ";", "\t", "|", "aligned", "tabs", "spaces", xlsx, ods])
def test_any_table_reads_back_the_same(way):
    for seed in range(150):
        data, head, records = write_table(random.Random(seed), way)
        table = parse_table(data)
        assert [table.names] * table.has_header == head, seed
        found = list(zip(*table.columns))
        assert [len(row) for row in found] == [len(row) for row in records], seed
        for row, record in zip(found, records):
            assert all(map(is_same, row, record)), (seed, row, record)
