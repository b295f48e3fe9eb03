"""calibrateindex."""

import csv
import json
from pathlib import Path

import numpy as np
import pytest
from qgis.core import QgsExpression, QgsGeometry, QgsProcessingException, QgsRectangle

from soldner.geodesy import read_system
from support import SIDE, TEMPORARY, Log, apart, column, reproject, results, rows, run, table
from system_support import distorted, placed

CELLS = [(tier, number) for tier in range(1, 43, 3) for number in range(1, 43, 3)]
NAMES = [f"NO {tier}-{number}" for tier, number in CELLS]


def outlines(crs="EPSG:25832", cells=CELLS):
    """Sheets as they truly lie, in either direction, from any vertex, with some along the edges."""
    chance, shapes = np.random.default_rng(1), []
    square = np.array([0, 1, 1 + 1j, 1j, 0])
    for tier, number in cells:
        along = np.sort([0, 1, 2, 3, *chance.uniform(0, 4, chance.integers(8))])
        ring = np.roll(np.interp(along, range(5), square), chance.integers(4))[
            :: chance.choice([1, -1])
        ]
        z = (np.append(ring, ring[0]) + complex(tier - 1, number - 1)) * SIDE
        shapes.append(z)
    z = np.concatenate(shapes)
    latitude, longitude = distorted(z.real, z.imag)
    points = iter(np.transpose(reproject(longitude, latitude, "EPSG:4314", crs)).tolist())
    rings = (", ".join("{!r} {!r}".format(*next(points)) for _ in shape) for shape in shapes)
    return [QgsGeometry.fromWkt(f"MultiPolygon((({ring})))") for ring in rings]


def calibrated(shapes, names=NAMES, crs="EPSG:25832", log=None, kind="MultiPolygon", **options):
    layer = table(kind, crs, [shape and shape.asWkt() for shape in shapes], sheet=names)
    return run("calibrateindex", log, INPUT=layer, RESIDUALS=TEMPORARY, **options)


def worst_error(file):
    north, east = np.random.default_rng(2).uniform(0, 40 * SIDE, (2, 500))
    return apart(*read_system(file).place(north, east), *distorted(north, east)).max()


@pytest.mark.parametrize("crs", ["EPSG:25832", "EPSG:4326", "EPSG:31468", "EPSG:3857", "EPSG:5513"])
def test_an_index_in_any_crs(crs):
    log = Log()
    output = calibrated(outlines(crs), crs=crs, log=log)
    assert worst_error(output["OUTPUT"]) < 0.02 and output["RMS"] < 0.01
    found = rows(output["RESIDUALS"])
    assert column(found, "corners").tolist() == [4] * len(NAMES)
    assert not any(row["problem"] or row["blunder"] for row in found)
    assert "degree 3" in log.info


def test_an_index_as_it_comes():
    shapes, names, log = outlines(), list(NAMES), Log()
    for place in range(0, 60, 2):  # along the border, by a straight or a slanting cut
        box = shapes[place].boundingBox()
        x, y = box.xMinimum() + 1500, box.yMaximum() + 99
        cut = QgsGeometry.fromRect(QgsRectangle(x - 9000, y - 9000, x, y + 9000))
        cut.rotate(20 * (place % 4 > 0), box.center())
        shapes[place] = shapes[place].intersection(cut)
        shapes[place].convertToMultiType()
    shapes[61] = shapes[61].centroid().buffer(500, 8)
    shapes[61].convertToMultiType()
    gap = QgsGeometry.fromRect(shapes[62].boundingBox().buffered(-900).buffered(0))
    box = gap.boundingBox()
    box.setYMinimum(box.yMinimum() - 5000), box.setYMaximum(box.yMaximum() + 5000)
    shapes[62] = shapes[62].difference(QgsGeometry.fromRect(box))
    shapes[63].addPartGeometry(shapes[150])
    shapes[64].translate(8, 0)
    names[70:75] = "NO 17-2", names[100], "NW 900-900", "?", None
    shapes[75], shapes[76], names[76] = None, shapes[5], names[5]
    output = calibrated(shapes, names, log=log)
    assert worst_error(output["OUTPUT"]) < 0.03
    found = rows(output["RESIDUALS"])
    assert [row["sheet"] for row in found] == names
    flagged = [place for place, row in enumerate(found) if row["problem"]]
    assert flagged == [*range(0, 60, 2), 61, 64, *range(70, 77)]
    assert {found[place]["corners"] for place in range(0, 60, 2)} == {2}
    assert all("clipped" in found[place]["problem"] for place in (0, 2, 61))
    assert all(found[place]["blunder"] for place in (64, 70, 71, 72))
    assert found[64]["east_m"] == pytest.approx(8, abs=0.1)
    assert found[64]["shape"].length() == pytest.approx(8, abs=0.05)
    assert "Check its name" in found[71]["problem"] and "row 6 too" in found[76]["problem"]
    assert found[73]["shape"].isNull() and found[73]["residual_m"] is None
    assert "39 of 196 rows" in log.warning


def test_wrong_names_cannot_outvote_neighbours_that_share_their_corners():
    cells = [(tier, number) for tier in range(1, 21) for number in range(1, 21)]
    wrong = np.random.default_rng(3).random(len(cells)) < 0.35
    names = [f"NO {tier}-{number + off}" for (tier, number), off in zip(cells, wrong)]
    output = calibrated(outlines(cells=cells), names)
    assert column(rows(output["RESIDUALS"]), "blunder").tolist() == wrong.tolist()
    assert output["RMS"] < 0.01


def test_an_index_whose_names_are_mostly_wrong_is_refused():
    moves = np.random.default_rng(4).integers(0, 3, (len(CELLS), 2))
    names = [f"NO {tier}-{number}" for tier, number in moves + CELLS]
    with pytest.raises(QgsProcessingException, match="do not lie where their names"):
        calibrated(outlines(), names)


def test_heights_and_curves_do_no_harm():
    shapes = [QgsGeometry(shape.constGet().toCurveType()) for shape in outlines()]
    for shape in shapes:
        shape.get().addZValue(500)
    assert worst_error(calibrated(shapes, kind="MultiSurfaceZ")["OUTPUT"]) < 0.02


def test_the_correction_reaches_points_sheets_and_expressions(plugin):
    file = calibrated(outlines())["OUTPUT"]
    (expected,) = outlines(cells=[(20, 30)])
    corner = min(expected.vertices(), key=lambda vertex: vertex.x() + vertex.y())
    corner = pytest.approx([corner.x(), corner.y()], abs=0.02)
    assert placed([19 * SIDE], [-29 * SIDE], SYSTEM_FILE=file)[:, 0] == corner
    drawn = QgsExpression(f"soldner_sheet_polygon('NO 20-30', '{file}', 'EPSG:25832')").evaluate()
    for shape in drawn, results("sheetsbyname", NAMES="NO 20-30", SYSTEM_FILE=file)[0]["shape"]:
        assert [shape.vertexAt(0).x(), shape.vertexAt(0).y()] == corner


def test_model_0_gives_a_file_of_format_1():
    output = calibrated(outlines(), MODEL=0)
    assert json.loads(Path(output["OUTPUT"]).read_bytes())["format"] == 1 and output["RMS"] > 0.5


def test_one_sheet_gives_a_shift_and_a_wrong_name_for_it_a_warning():
    shapes, log = outlines(cells=[(1, 1)]), Log()
    output = calibrated(shapes, ["NO 1-1"])
    assert (output["SHIFT_NORTH"], output["SHIFT_EAST"]) == pytest.approx((4, -7), abs=0.2)
    calibrated(shapes, ["NO 1-2"], log=log)
    assert "moves the sheets by 2.3" in log.warning


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"SYSTEM": 2}, "do not lie where their names put them in the system Württemberg"),
        ({"SYSTEM": 3}, "no sheet with a readable name.*239.30"),
        ({"SYSTEM": 44}, "no sheet grid"),
        ({"FIELD": "name"}, "no field"),
        ({"crs": "EPSG:4326"}, "CRS"),
        ({"crs": "EPSG:25833"}, "CRS"),
    ],
)
def test_an_index_that_does_not_suit_leaves_no_file(tmp_path, options, message):
    with pytest.raises(QgsProcessingException, match=message):
        calibrated(outlines(), OUTPUT=str(tmp_path / "system.json"), **options)
    assert not list(tmp_path.iterdir())


def test_an_empty_index_is_refused():
    with pytest.raises(QgsProcessingException, match="no sheet"):
        calibrated([None], ["NO 1-1"])


def test_the_published_sheets_of_baden(shared, system_file):
    with open(shared / "data/baden_sheet_corners.csv", encoding="utf-8") as file:
        listed = list(csv.reader(file))[1:]
    wkt = "MultiPolygon((({1} {2}, {3} {4}, {5} {6}, {7} {8}, {1} {2})))"
    shapes = [QgsGeometry.fromWkt(wkt.format(*row)) for row in listed]
    start = system_file(base="Baden", format=2, calibration=None)
    output = calibrated(shapes, [row[0] for row in listed], SYSTEM_FILE=start)
    assert output["ROTATION"] == pytest.approx(7.85, abs=0.1)
    assert output["SCALE_PPM"] == pytest.approx(9.2, abs=0.3)
    assert output["RMS"] < 0.33 and not any(row["problem"] for row in rows(output["RESIDUALS"]))
