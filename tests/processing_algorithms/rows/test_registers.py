"""From a register or a field book, as it is kept, to the map."""

import csv
from pathlib import Path

import numpy as np
import pytest
from qgis.core import (
    QgsProcessingException,
    QgsProcessingFeatureSourceDefinition,
    QgsProject,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import QTime

from soldner.processing_algorithms.rows.batches import BATCH_SIZE
from soldner.processing_algorithms.run.parameters import BY_HEADING
from support import (
    BESSEL_GEOD,
    RUTE,
    Log,
    apart,
    column,
    frauenkirche,
    in_bavaria,
    point_layer,
    results,
    rows,
    run,
    table,
    xy,
)
from table_support import Hours, ods, xlsx
from tools.checkout import ROOT

FILES = ROOT / "tests/fixtures/registers"
PEISSENBERG = -12816.77 * RUTE, 14385.37 * RUTE


@pytest.fixture
def saved(tmp_path):
    def save(content, name="Flur ä.csv"):
        if isinstance(content, str) and (FILES / content[:40]).is_file():
            return str(FILES / content)
        data = content.encode("cp1252") if isinstance(content, str) else content
        (tmp_path / name).write_bytes(data)
        return str(tmp_path / name)

    return save


def place(source, log=None, **parameters):
    return results("fromsoldner", log, INPUT=source, TARGET_CRS="EPSG:4314", **parameters)


def assert_at(found, *positions):
    """Each row is so many metres north and west of Munich, or its problem holds a text."""
    assert len(found) == len(positions)
    for row, position in zip(found, positions):
        if isinstance(position, str):
            assert position in row["problem"] and row["shape"].isNull()
        else:
            assert row["problem"] is None
            assert apart(*xy([row])[::-1], *in_bavaria(position[0], -position[1])) < 0.001


@pytest.mark.parametrize(
    ("content", "positions"),
    [
        ("dotted_numbers.csv", [(47.27, 94.02), (51.115, 90.38)]),
        ("text_among_numbers.xlsx", [(47.27, 10.5), (116.775, 20.5)]),
        ("ditto_marks.csv", [(100.5 + n, 200.5 + n) for n in (0, 10, 20, 30)]),
        ("aligned_columns.txt", [(1200.5, -340.25), (87.1, 5120), (-9911.75, 12.4)]),
        ("register_spellings.csv", [(1200, 0), (-16547.27, -11294.02), "total"]),
        ("Ort;Abscisse;Ordinate\n;m;m\nA;47,270;94,020\n", ["units", (47.27, 94.02)]),
        ("Ort;Abszisse;Ordinate\nSumme;3;4\nSummerau;3;4\n", ["total", (3, 4)]),
        ("Ort,abscissa,ordinate\nA,1,2\nB,2,3\nTotal,3,5\n", [(1, 2), (2, 3), "total"]),
        ("Ort;Abszisse;Ordinate\nA;1;2\nB;2;3\n;3;5\n", [(1, 2), (2, 3), "total"]),
        ("Ort;Abszisse;Ordinate\nA;1;2\nB;2;3\nC;3;5\n", [(1, 2), (2, 3), (3, 5)]),
        ("Nr;Abszisse;Ordinate;Notiz\n1;1;2;Übertrag aus Band 2\nSa.;1;2\n", [(1, 2), "total"]),
        ("Abszisse;Ordinate;Art\n1;2;T\n1;2;Übertrag\n", [(1, 2), "total"]),
        ("Nr;Abszisse;Ordinate\n1;1;2\nNr;Abszisse;Ordinate\n2;3;4\n", [(1, 2), "header", (3, 4)]),
        ('Ort;Abszisse;Ordinate\nA;1,5;2\nB;";3\n', [(1.5, 2), (1.5, 3)]),
        ("Ort;Abszisse;Ordinate\nA;12 W;2 N\n", ["other axis"]),
        ("Ort;Abszisse;;Ordinate\nA;-;1,5;+;2\nB;+;3;-;4\n", [(-1.5, 2), (3, -4)]),
        ("Ort;Abszisse;;Ordinate\nA;1,5;S;2;W\nB;3;N;4;O\n", [(-1.5, 2), (3, -4)]),
        ("Nr   Abszisse   Ordinate\n 1  -   87.10  + 5120.00\n", [(-87.1, 5120)]),
        ("Nr;Abszisse;Ordinate\n1,1;47.270;94.020\n", ["decimals or thousands"]),
        ("Nr;Abszisse [cm];Ordinate [mm]\n1;150;2000\n", [(1.5, 2)]),
    ],
)
def test_registers_as_they_are(saved, content, positions):
    assert_at(place(saved(content)), *positions)


@pytest.mark.parametrize("write", [xlsx, ods])
def test_a_workbook_with_a_title_text_cells_and_a_total(saved, write):
    cells = [["Verzeichnis"], [], ["Nr", "Abszisse", "Ordinate"], ["12.10", 47.27, "1.5"]]
    cells += [[13, "116.775", 2.125], ["Summe", 164.045, 3.625]]
    found = place(saved(write(cells), f"a.{write.__name__}"))
    assert_at(found, (47.27, 1.5), (116.775, 2.125), "total")
    assert column(found, "Nr").tolist() == ["12.10", "13", "Summe"]


def test_identifiers_keep_their_spelling_and_integers_their_type(saved):
    assert [row["Nr"] for row in place(saved("point_numbers.csv"))] == ["12.10", "4.001", "12E3"]
    assert [row["Punkt"] for row in place(saved("aligned_columns.txt"))] == [101, 102, 1003]


def test_compass_letters_hold_whatever_the_signs(saved):
    found = place(saved("register_spellings.csv"), NORTH_EAST=True)
    assert_at(found, (1200, 0), (-16547.27, -11294.02), "total")


def test_a_heading_that_counts_the_other_way_gets_a_warning(saved):
    path, log = saved("Abszisse nach Norden;Ordinate (Ost)\n1;2\n"), Log()
    assert_at(place(path, log, NORTH_EAST=True), (1, -2))
    assert "names a direction" not in log.warning
    place(path, log)
    assert "“Ordinate (Ost)” names a direction, but this column counts towards west" in log.warning


def test_a_total_and_a_ditto_mark_beyond_the_first_batch(saved):
    lines = ["Ort;Abszisse;Ordinate", *["A;1;2"] * BATCH_SIZE, 'B;";2']
    found = place(saved("\n".join([*lines, f";{BATCH_SIZE + 1};{2 * BATCH_SIZE + 2}"]).encode()))
    assert_at(found[-2:], (1, 2), "total")


def test_files_without_a_header_keep_their_first_record(saved):
    found = place(saved("no_header.csv"), ABSCISSA="field_4", ORDINATE="field_5")
    assert_at(found, (100.5, 200.5), (110.5, 210.5), (120.5, 220.5))
    sheets = results("sheetsbyname", INPUT=saved("sheet_list.txt"))
    assert column(sheets, "sheet").tolist() == ["NW 10-3", "NW 10-4", "SO 2-7"]


def test_x_and_y_are_never_guessed(saved):
    path = saved("Nr;x;y\n1;10;20\n")
    with pytest.raises(QgsProcessingException, match="x and y are not guessed"):
        place(path)
    assert_at(place(path, ABSCISSA="y", ORDINATE="x"), (20, 10))
    assert_at(place(saved("x [m];y [m]\n10;20\n"), ABSCISSA="x", ORDINATE="y"), (10, 20))
    with pytest.raises(QgsProcessingException, match=r"Several columns.*“Abszisse”, “Abscisse”"):
        place(saved("Abszisse;Abscisse;Ordinate\n1;2;3\n"))


def test_a_file_that_is_loaded_in_the_project_is_read_as_it_is(saved):
    project = QgsProject.instance()
    layer = project.addMapLayer(QgsVectorLayer(saved("ditto_marks.csv"), "register"))
    try:
        assert len(place(layer)) == len(place(layer.id())) == 4
        layer.selectByIds([1])
        log, selected = Log(), QgsProcessingFeatureSourceDefinition(layer.id(), True)
        assert_at(place(selected, log), (100.5, 200.5))
        assert "as QGIS reads it" in log.warning
    finally:
        project.removeMapLayer(layer)


def test_a_delimited_text_layer_is_read_again_unless_the_user_has_split_it_otherwise(saved):
    address = Path(saved("Nr;abscissa;ordinate\n12.10;1.500;2\n12.11;3;4\n")).as_uri()
    options = "?type=csv&delimiter=;&geomType=none&decimalPoint=,"
    found = place(QgsVectorLayer(address + options, "", "delimitedtext"))
    assert_at(found, (1500, 2), (3, 4))
    assert found[0]["Nr"] == "12.10"
    last = QgsVectorLayer(address + options + "&skipLines=2&useHeader=no", "", "delimitedtext")
    assert_at(place(last, ABSCISSA="field_2", ORDINATE="field_3"), (3, 4))


def test_a_file_that_qgis_cannot_open_is_not_overwritten(saved):
    path = saved("Abszisse Ordinate\n1.5 2.5\n", "list.csv")
    with pytest.raises(QgsProcessingException, match="input"):
        place(path, OUTPUT=path)
    assert Path(path).read_text() == "Abszisse Ordinate\n1.5 2.5\n"


@pytest.mark.parametrize(
    "content",
    [
        "ruten_heading.csv",
        "Abszisse in Ruthen;Ordinate in Ruthen\n-12816,77;14385,37\n",
        "abscissa_rods,ordinate_rods\n-12816.77,14385.37\n",
        "Abszisse;Ordinate\n[bayer. Ruten];[bayer. Ruten]\n-12816,77;14385,37\n",
    ],
)
def test_a_heading_in_ruten_is_believed(saved, content):
    for unit in 1, BY_HEADING:
        log = Log()
        assert_at(place(saved(content), log, UNIT=unit)[-1:], PEISSENBERG)
        assert "Unit of length: Bavarian Rute" in log.info
    for unit, name in (0, "Metre"), (2, "Bavarian Fuß"), (3, "Kilometre"):
        with pytest.raises(QgsProcessingException, match=f"unit .*Rute, but .* is {name}"):
            place(saved(content), UNIT=unit)


@pytest.mark.parametrize(
    ("unit", "metres"),
    [(4, 2.864903), (5, 0.2864903), (6, 3), (7, 0.3), (8, 3.766242), (9, 0.3138535)],
)
def test_the_rods_and_feet_of_other_states(unit, metres):
    found = place(table(abscissa=[100.0], ordinate=[0.0]), UNIT=unit)
    assert_at(found, (100 * metres, 0))


@pytest.mark.parametrize(
    "content",
    [
        "Koordinaten in Ruten\nAbszisse;Ordinate\n-12816,77;14385,37\n",
        "Nr;Koordinaten [Ruten];\n;Abszisse;Ordinate\n1;-12816,77;14385,37\n",
        "Abszisse;Ordinate;Einheit\n-12816,77;14385,37;Ruten\n",
    ],
)
def test_a_unit_outside_the_headings_is_noticed(saved, content):
    log = Log()
    assert_at(place(saved(content), log, UNIT=BY_HEADING), PEISSENBERG)
    assert "speaks of “Ruten”, so that is used" in log.warning
    place(saved(content), log)
    assert "speaks of “Ruten”, but the column “Abszisse” is read in the unit Metre" in log.warning


def test_gon_in_a_title_are_noticed(saved):
    log = Log()
    run("traverse", log, INPUT=saved("# Winkel in gon\nRichtung  Strecke\n100.0000  250.00\n"))
    assert "speaks of “gon”, but the column “Richtung” is read in the unit Degrees" in log.warning


def test_a_bare_rute_is_that_of_the_systems_state(saved):
    log, path = Log(), saved("Abszisse (Ruten);Ordinate (Ruten)\n10;20\n")
    found = place(path, log, UNIT=BY_HEADING, SYSTEM=3)
    assert "Baden Rute" in log.info
    assert xy(found) == pytest.approx(xy(place(table(abscissa=[30], ordinate=[60]), SYSTEM=3)))


def azimuth(value, heading="azimuth", log=None, **parameters):
    """The azimuth in which a line of 1 km has run."""
    start = point_layer([11], [48], "EPSG:4314", **{heading: [value], "Strecke": [1000]})
    (end,) = results("geodesicendpoints", log, INPUT=start, **parameters)
    return BESSEL_GEOD.inv(11, 48, end["end_lon"], end["end_lat"])[0] % 360


@pytest.mark.parametrize(
    ("value", "heading", "unit", "degrees"),
    [
        (100.0, "Azimut [gon]", 0, 90),
        (100.0, "azimuth_gon", 1, 90),
        ("100,0000", "Richtung", 1, 90),
        ("52g05c96cc", "azimuth", 0, 52.0596 * 0.9),
        ("12°30'", "azimuth", 1, 12.5),
        ("48.0820", "azimuth", 2, 48.138889),
        (48.3, "azimuth", 2, 48.5),
        (48.3, "Azimut (GGG.MMSS)", 0, 48.5),
    ],
)
def test_units_of_angles(value, heading, unit, degrees):
    log = Log()
    assert azimuth(value, heading, log, ANGLE_UNIT=unit) == pytest.approx(degrees, abs=1e-6)
    assert f"Unit of the angles in “{heading}”" in log.info and "Unit of length" in log.info


def test_an_angle_that_is_contradicted_or_ambiguous_stops_the_run():
    with pytest.raises(QgsProcessingException, match="unit Degrees, but the chosen unit is Gon"):
        azimuth(10.0, "Azimut [°]", ANGLE_UNIT=1)
    with pytest.raises(QgsProcessingException, match="degrees and minutes, or a difference"):
        azimuth(10.0, AZIMUTH="48-08")
    assert azimuth(10.0, AZIMUTH="48.08.20") == pytest.approx(48.138889, abs=1e-6)


def test_an_angle_in_a_field_of_times():
    start = QgsVectorLayer("Point?crs=EPSG:4314&field=azimuth:time", "", "memory")
    (feature,) = point_layer([11], [48], a=[0]).getFeatures()
    feature.setAttributes([QTime(12, 30, 0, 360)])
    start.dataProvider().addFeatures([feature])
    (end,) = results("geodesicendpoints", INPUT=start, DISTANCE="0")
    assert end["end_azi"] == pytest.approx(12.5001)


HOURS = [["Richtung", "Strecke"], [Hours(47, 25, 12.8), 100], [Hours(12, 30, 0), 100]]


@pytest.mark.parametrize(
    ("content", "name", "legs"),
    [
        ("gon_heading.csv", "", [(90, 250)]),
        ("angles_as_hours.xlsx", "", [(47.420222, 100), (12.5, 100)]),
        (ods(HOURS), "a.ods", [(47.420222, 100), (12.5, 100)]),
        ("Richtung;;;Strecke\n47;25;12,8;100\n", "a.csv", [(47.420222, 100)]),
        ("Richtung [gon];c;cc;Strecke\n52;5;96;100\n", "a.csv", [(52.0596 * 0.9, 100)]),
    ],
    ids=range(5),
)
def test_field_books(saved, content, name, legs):
    last = results("traverse", INPUT=saved(content, name), DIRECTION_FROM=1)[-1]
    end = sum(length * np.exp(1j * np.radians(direction)) for direction, length in legs)
    assert (last["abscissa"], -last["ordinate"]) == pytest.approx((end.real, end.imag), abs=1e-4)


@pytest.mark.parametrize("ending", ["csv", "xlsx", "ods"])
def test_points_in_a_spreadsheet_carry_their_modern_coordinates(saved, tmp_path, ending):
    path = str(tmp_path / f"points.{ending}")
    run("fromsoldner", INPUT=saved("Abszisse;Ordinate\n0;0\n?;0\n"), OUTPUT=path)
    origin, bad = rows(path)
    (point,) = xy(results("fromsoldner", INPUT=table(abscissa=[0], ordinate=[0]))).T
    position = float(origin["longitude"]), float(origin["latitude"])
    assert position == pytest.approx(frauenkirche(), abs=1e-6)
    assert (float(origin["map_x"]), float(origin["map_y"])) == pytest.approx(point, abs=1e-6)
    assert origin["map_crs"] == "EPSG:25832" and not bad["latitude"]
    back, _ = results("tosoldner", INPUT=path)
    assert (back["abscissa"], back["ordinate_2"]) == pytest.approx((0, 0), abs=0.01)


def test_a_spreadsheets_own_latitude_is_not_replaced(saved, tmp_path):
    path = tmp_path / "points.csv"
    run("fromsoldner", INPUT=saved("Abszisse;Ordinate;latitude\n0;0;1\n"), OUTPUT=str(path))
    (row,) = csv.DictReader(path.read_text(encoding="utf-8").splitlines())
    assert row["latitude"] == "1" and row["latitude_2"].startswith("48.13")


@pytest.mark.parametrize(
    ("content", "name"),
    [
        ("Scans 2024\r\n\r\nDatei;Blatt\r\nflur ä.jpg;NW 10-3\r\nb.jpg;NW 10-4\r\n", "n.csv"),
        ("flur ä.jpg\tNW 10-3\nb.jpg\tNW 10-4\n".encode("utf-16"), "n.txt"),
        ("flur ä.jpg   NW 10-3\nb.jpg        NW 10-4\n", "n.txt"),
        (xlsx([["Blatt", "Dateiname"], ["NW 10-3", "flur ä.jpg"], ["NW 10-4", "b.jpg"]]), "n.xlsx"),
    ],
    ids=range(4),
)
def test_the_folders_table_of_names(saved, tmp_path, content, name):
    (tmp_path / "scans").mkdir()
    for scan in "flur ä.jpg", "b.jpg":
        (tmp_path / "scans" / scan).write_text("no image")
    folders = {"INPUT": str(tmp_path / "scans"), "OUTPUT": str(tmp_path / "results")}
    index = run("georeferencefolder", TABLE=saved(content, name), INDEX="memory:", **folders)
    named = {row["file"]: row["sheet"] for row in rows(index["INDEX"])}
    assert named == {"flur ä.jpg": "NW 10-3", "b.jpg": "NW 10-4"}
