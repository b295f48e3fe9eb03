"""readtable on one table saved in many ways."""

import pytest
from osgeo import gdal, ogr
from qgis.core import QgsProcessingException, QgsVectorLayer

from support import Log, results, run

HEAD = ["name", "abscissa", "ordinate", "angle", "id"]
CELLS = [
    ["Peißenberg", "-12816.77", "14385.37", "48°18'03\"", "007"],
    ["Wendelstein, Pyramide", "-16547.27", "-11294.02", "", "12"],
    ["München", "0", "", "1°", "13"],
]
CLEAN = [
    ["Peißenberg", -12816.77, 14385.37, "48°18'03\"", "007"],
    ["Wendelstein, Pyramide", -16547.27, -11294.02, None, "12"],
    ["München", 0, None, "1°", "13"],
]


def text(delimiter=";", comma=False, above=(), end="\n", between=""):
    def cell(value):
        value = value.replace(".", ",") if comma else value
        return '"' + value.replace('"', '""') + '"' if delimiter in value else value

    lines = [*above, *(delimiter.join(map(cell, row)) for row in [HEAD, *CELLS])]
    return (end + between).join(lines) + end


@pytest.fixture
def read(tmp_path):
    def reader(content, log=None, **options):
        path = content
        if isinstance(content, (str, bytes)):
            path = tmp_path / "Flur ä.csv"
            path.write_bytes(content.encode() if isinstance(content, str) else content)
        found = results("readtable", log, INPUT=str(path), **options)
        return [name for name in found[0] if name != "shape"], [
            list(r.values())[:-1] for r in found
        ]

    return reader


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252"]
)
@pytest.mark.parametrize("delimiter", [",", ";", "\t"])
@pytest.mark.parametrize("comma", [False, True])
def test_encodings_delimiters_and_decimal_marks(read, encoding, delimiter, comma):
    assert read(text(delimiter, comma).encode(encoding)) == (HEAD, CLEAN)


@pytest.mark.parametrize("delimiter", [",", ";"])
@pytest.mark.parametrize(
    "layout",
    [
        {"end": "\r\n"},
        {"end": "\r"},
        {"end": "\r\r\n"},
        {"between": "\n"},
        {"above": ["Verzeichnis der Dreieckspunkte"]},
        {"above": ["", "Verzeichnis, 1820", "Bayern; Pfalz", ""]},
        {"above": ["Verzeichnis{0}{0}{0}{0}", "{0}{0}{0}{0}"]},
        {"above": ["a{0} b{0} c{0} d{0} e{0} f{0} g"]},
        {"above": ["# a{0} b{0} c{0} d{0} e"]},
        {"above": ["sep={0}"]},
    ],
    ids=str,
)
def test_line_ends_titles_and_empty_rows(read, delimiter, layout):
    above = [line.format(delimiter) for line in layout.get("above", [])]
    assert read(text(delimiter, **{**layout, "above": above})) == (HEAD, CLEAN)


def test_a_table_that_starts_in_the_third_column(read):
    assert read("".join(f";;{line}\n" for line in text().splitlines())) == (HEAD, CLEAN)


@pytest.mark.parametrize(("driver", "suffix"), [("XLSX", "xlsx"), ("ODS", "ods")])
def test_workbooks(read, tmp_path, driver, suffix):
    path = tmp_path / f"book.{suffix}"
    book = ogr.GetDriverByName(driver).CreateDataSource(str(path))
    for title, names, content in ("Punkte", HEAD, CLEAN), ("Other", ["x"], [[12.345]]):
        sheet = book.CreateLayer(title)
        for name, value in zip(names, content[0]):
            sheet.CreateField(
                ogr.FieldDefn(name, ogr.OFTString if isinstance(value, str) else ogr.OFTReal)
            )
        for row in content:
            feature = ogr.Feature(sheet.GetLayerDefn())
            for index, value in enumerate(row):
                if value is not None:
                    feature.SetField(index, value)
            sheet.CreateFeature(feature)
    del sheet, book
    log = Log()
    assert read(path, log) == (HEAD, CLEAN)
    assert "“Other”" in log.warning
    assert read(path, WORKSHEET="other") == (["x"], [[12.345]])
    assert gdal.GetConfigOption(f"OGR_{driver}_HEADERS") is None


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        ("x;y\n1.234;5,5\n12.345,5;1.234\n", (["x", "y"], [[1234, 5.5], [12345.5, 1234]])),
        ("x;y\n1.234;5,5\n", (["x", "y"], [[1234, 5.5]])),
        ("x,y\n1.234,5\n", (["x", "y"], [[1.234, 5]])),
        ("x\n1,5\n− 2,25\n", (["x"], [[1.5], [-2.25]])),
        ("sheet\nNW. V,3\nNW 1-1\nSO 2-2\n", (["sheet"], [["NW. V,3"], ["NW 1-1"], ["SO 2-2"]])),
        ("p,x\n1.1,1\n1.10,2\n", (["p", "x"], [["1.1", 1], ["1.10", 2]])),
        (
            " A ;a;;B\n1;2;3\n4;5;6;7\n",
            (["A", "a_2", "field_3", "B"], [[1, 2, 3, None], [4, 5, 6, 7]]),
        ),
        ('a,b\n"two\nlines",1\n', (["a", "b"], [["two\nlines", 1]])),
        ("a;b\nx;y\n\nz;w\n", (["a", "b"], [["x", "y"], ["z", "w"]])),
        ("a,b\nx;1,1.5\ny;2,2.5\n", (["a", "b"], [["x;1", 1.5], ["y;2", 2.5]])),
    ],
)
def test_particular_tables(read, content, expected):
    assert read(content) == expected


def test_what_is_ambiguous_is_named_and_can_be_settled(read):
    log = Log()
    assert read("x;y\n1.234;5\n", log)[1] == [["1.234", 5]]
    assert "“x” stays text" in log.warning
    assert read("x;y\n1.234;5\n", DECIMAL=2)[1] == [[1234, 5]]
    assert read("x;y\n1.5;1\n2,5;2\n", log)[1] == [[1.5, 1], [2.5, 2]]
    assert "contradicts itself" in log.warning
    assert read("P;1;2\nQ;3;4\n", log) == (
        ["field_1", "field_2", "field_3"],
        [["P", 1, 2], ["Q", 3, 4]],
    )
    assert "No header" in log.warning
    assert read("P;1820;1830\nQ;3;4\n", HEADER_LINE=1)[0] == ["P", "1820", "1830"]
    assert read("a;b\nŁódź;1\n".encode("cp1250"), ENCODING="windows-1250")[1] == [["Łódź", 1]]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("name,x,y\nP,1,5,2,5\nQ,3,5,4,5\n", "Line 2 has 5 values.*decimal comma"),
        ('a,b\n"open,1\nx,2\n', "Line 2 opens a quotation mark"),
        ("\n \n", "empty"),
        ("a;b\nMünchen;Peißenberg\n".encode() + b"\xe9;x\n", "Line 3 of the file is not text"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR\x81\x8d", "not text"),
        (b"PK\x03\x04 broken", "not a readable"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1", "old or protected Excel"),
        (";".join("a" * 1001), "limit of 1000 columns"),
    ],
    ids=range(8),
)
def test_what_cannot_be_read_names_the_cause(read, content, message):
    with pytest.raises(QgsProcessingException, match=message):
        read(content)


def test_a_layer_that_qgis_garbles_points_to_readtable(tmp_path):
    path = tmp_path / "register.csv"
    path.write_bytes(text(above=["Verzeichnis; 1820"]).encode("cp1252"))
    layer = QgsVectorLayer(f"{path.as_uri()}?geomType=none", "", "delimitedtext")
    with pytest.raises(QgsProcessingException, match="readtable"):
        run("fromsoldner", INPUT=layer, ABSCISSA="abscissa", ORDINATE="ordinate")
    cleaned = run("readtable", INPUT=str(path))["OUTPUT"]
    assert results("fromsoldner", INPUT=cleaned, UNIT=1)[0]["lat_hist"] == pytest.approx(
        47.80103, abs=1e-5
    )

    path.write_bytes("x,y,a\n11,48,48°18'\n".encode("cp1252"))
    layer = QgsVectorLayer(f"{path.as_uri()}?xField=x&yField=y&crs=EPSG:4326", "", "delimitedtext")
    log = Log()
    run("geodesicendpoints", log, INPUT=layer, AZIMUTH="a", DISTANCE="1")
    assert "readtable" in log.warning
