"""Particular tables, each of a kind that a simple reader gets wrong."""

import io
import zipfile

import pytest

from soldner.geodesy.messages import SoldnerError
from soldner.geodesy.text.table_files import parse_table
from table_support import ods, xlsx


def read(content):
    """The header, or None, and the rows."""
    table = parse_table(content.encode() if isinstance(content, str) else content)
    return table.names if table.has_header else None, list(map(list, zip(*table.columns)))


@pytest.mark.parametrize(
    ("content", "first"),
    [
        ("P1;100,5;200,5\nP2;110,5;210,5;TP\nP3;1;2;GS\n", ["P1", 100.5, 200.5, None]),
        ("A;B;C;48°1'\nB;C;A;60°1'\n", ["A", "B", "C", "48°1'"]),
        ("X;Y;Z;48.1\nY;Z;X;60.1\n", ["X", "Y", "Z", 48.1]),
        ("Nord;Ost;100,5;200,5\nBuch;Cham;210,5;1\n", ["Nord", "Ost", 100.5, 200.5]),
        ("Au;fehlt;fehlt\nBuch;110,5;210,5\n", ["Au", "fehlt", "fehlt"]),
        ("scan001;NW X 3\nscan002;NW X 4\n", ["scan001", "NW X 3"]),
        ("NW. V,3\nSO. II,7\n", ["NW. V,3"]),
        ("NW 10 3\nNW 10 4\n", ["NW 10 3"]),
        ("239.30\n239.31\n12.10\n", ["239.30"]),
        ("101 120 340\n102 870 512\n", [101, 120, 340]),
        ("# Stand 1820\n101 1200.50 -340.25\n102 87.10 5.00 TP\n", [101, 1200.5, -340.25, None]),
        ("12.10 100,50 200,50\n4.001 110,50 210,50\n", ["12.10", 100.5, 200.5]),
    ],
)
def test_the_first_record_is_no_header(content, first):
    header, rows = read(content)
    assert header is None and rows[0] == first
    assert len(rows) == sum(not line.startswith("#") for line in content.splitlines())


@pytest.mark.parametrize(
    ("content", "rows"),
    [
        (
            "Ort;Zeichen;x;y\nA;12.10;1,5;2\nB;4.001;3;4\n",
            [["A", "12.10", 1.5, 2], ["B", "4.001", 3, 4]],
        ),
        ("Zeichen,x,y\n12.10,1.5,2\n13.20,3,4\n", [["12.10", 1.5, 2], ["13.20", 3, 4]]),
        ("x;y;Datum\n47,270;94,020;1.4.1821\n", [[47.27, 94.02, "1.4.1821"]]),
        ("Richtung\tStrecke\n100.000\t25\n", [[100, 25]]),
        ('a,b,x\n",S,1.5\n",",2.5\nB,T,3.5\n', [['"', "S", 1.5], ['"', '"', 2.5], ["B", "T", 3.5]]),
        (
            'a;b;x\n"Au;T;1\nB;Rohr 2";2\nC;T;3\n',
            [['"Au', "T", 1], ["B", 'Rohr 2"', 2], ["C", "T", 3]],
        ),
        ('a;x;b\nA;1;"zwei\nZeilen; 3"\nB;2;c\n', [["A", 1, "zwei\nZeilen; 3"], ["B", 2, "c"]]),
        ("Nr Y X\n101 120 340\n102 870 512\n", [[101, 120, 340], [102, 870, 512]]),
        ("Nr x y\n1 2.50 3.25 12\n2 8.10 5.00\n", [[1, 2.5, 3.25, 12], [2, 8.1, 5, None]]),
        ("Nr     x     y\n 1         3.5\n 2   8.5   5.5\n", [[1, None, 3.5], [2, 8.5, 5.5]]),
        ("Nr      x     y\n 1  -  2.5   3.5\n 2     8.5   5.5\n", [[1, -2.5, 3.5], [2, 8.5, 5.5]]),
        ("Nr  Art    x\n 1  -    2.5\n 2  TP   8.5\n", [[1, "-", 2.5], [2, "TP", 8.5]]),
        ("Nr\tx\ty\nA\t\t2.5\nB\t1.5\t3.5\n", [["A", None, 2.5], ["B", 1.5, 3.5]]),
        ("Blatt\nNW 1-1, 1820\nNW 1-2, 1821\n", [["NW 1-1, 1820"], ["NW 1-2, 1821"]]),
        ("Nr;x;y\n1;1,5;2\n# geprüft; 1820\n#2;3;4\n", [["1", 1.5, 2], ["#2", 3, 4]]),
        ("Ziel;Winkel;Min;Sek\nA;48;8;2,5\n", [["A", "48 08 02,5"]]),
    ],
)
def test_tables_with_a_header(content, rows):
    header, found = read(content)
    assert header and found == rows


@pytest.mark.parametrize(
    "content",
    [
        "nr,x,y,rem\n1,100,5,200,Turm\n",
        "a;h;x;y;b\nA;B;5;1;2;T\nC;1;2;3;T\n",
        "Ziel,Winkel\nA,48,5\n",
    ],
)
def test_a_row_whose_cells_are_pushed_aside_is_refused(content):
    with pytest.raises(SoldnerError, match="Line 2 has"):
        read(content)


def test_signs_under_a_heading_of_their_own_get_a_warning():
    (warning,) = parse_table(b"Ort;Vz;Abszisse\nA;+;1,5\nB;-;2,5\n").warnings
    assert "“Vz” seems to hold the signs or directions of “Abszisse”" in warning


def changed(workbook, old, new):
    data = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(workbook)) as given, zipfile.ZipFile(data, "w") as archive:
        for name in given.namelist():
            archive.writestr(name, given.read(name).decode().replace(old, new))
    return data.getvalue()


@pytest.mark.parametrize(
    ("workbook", "old", "new", "message"),
    [
        (xlsx, "<worksheet", "<!DOCTYPE a><worksheet", "not a readable"),
        (xlsx, "<v>1.5", "<v>x", "not a readable"),
        (xlsx, '"A2"', '"XFD2"', "limits of 1000 columns"),
        (
            ods,
            "<table:table-row>",
            '<table:table-row table:number-rows-repeated="99999999">',
            "limits",
        ),
    ],
)
def test_a_damaged_or_endless_workbook_is_refused(workbook, old, new, message):
    with pytest.raises(SoldnerError, match=message):
        read(changed(workbook([["x"], [1.5]]), old, new))
