"""Sheets with a height of their own: system file format 2, grids, names and offsets."""

import json
from dataclasses import replace

import numpy as np
import pytest
from pyproj import Geod
from qgis.core import QgsGeometry, QgsProcessingException

from soldner.geodesy import BAVARIA, SoldnerError
from soldner.geodesy.coordinates.system_files import format_system, parse_system
from support import apart, column, construct, point_layer, results, run, table

ORIGIN, GEOD, CRS = (48.83635863, 2.33652533), Geod(ellps="GRS80"), "EPSG:4258"
SYSTEM = {"format": 2, "name": "Jacoubet", "latitude": ORIGIN[0], "longitude": ORIGIN[1]}
SYSTEM |= {"crs": CRS, "sheet_side_m": 1000, "sheet_height_m": 1250}


@pytest.fixture
def options(tmp_path):
    (tmp_path / "system.json").write_text(json.dumps(SYSTEM))
    return {"SYSTEM_FILE": str(tmp_path / "system.json"), "TARGET_CRS": CRS}


def points(north, east):
    return point_layer(*construct(north, east, ORIGIN, GEOD)[::-1], CRS)


def test_a_height_is_written_in_format_2_and_all_else_in_format_1():
    system = parse_system(json.dumps(SYSTEM))
    assert SYSTEM.items() <= json.loads(format_system(system)).items()
    assert parse_system(format_system(system)) == system
    for square in BAVARIA, replace(system, sheet_height=None), replace(system, sheet_height=1000):
        written = json.loads(format_system(square))
        assert written["format"] == 1 and "sheet_height_m" not in written
    assert parse_system('{"format": 2, "base": "Bavaria"}') == BAVARIA


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"format": 1}, "“sheet_height_m” needs format 2"),
        ({"format": 3}, "“format” is 3"),
        ({"sheet_side_m": None}, "needs the sheet's width"),
        ({"sheet_height_m": 0}, "“sheet_height_m” must be between 10 and 100000"),
        ({"sheet_height_m": float("nan")}, "“sheet_height_m” must be between"),
        ({"sheet_height_m": "1250"}, "“sheet_height_m” must be a number"),
    ],
)
def test_a_bad_height_is_refused_by_its_key(change, message):
    with pytest.raises(SoldnerError, match=message):
        parse_system(json.dumps(SYSTEM | change))


@pytest.mark.parametrize(
    ("name", "south", "north", "west", "east"),
    [("NW 4-1", 3750, 5000, -1000, 0), ("SO 2-3b", -1875, -1250, 2500, 3000)],
)
def test_a_named_sheet_lies_between_its_edges(options, name, south, north, west, east):
    (row,) = results("sheetsbyname", NAMES=name, **options)
    longitude, latitude = np.array([(v.x(), v.y()) for v in row["shape"].vertices()]).T
    corners = construct([south, south, north, north], [west, east, east, west], ORIGIN, GEOD)
    step = len(latitude) // 4
    assert apart(latitude[:-1:step], longitude[:-1:step], *corners).max() < 1e-6
    assert row["height_m"] == pytest.approx(north - south, abs=0.001)


def test_points_get_their_sheet_and_plotting_offsets(options):
    found = results("tosoldner", INPUT=points([3700, -1250], [-2100, 999]), **options)
    assert column(found, "sheet").tolist() == ["NW 3-3", "SO 2-1"]
    assert column(found, "plot_ns") == pytest.approx([1200, 0], abs=0.001)
    assert column(found, "plot_ew") == pytest.approx([100, 999], abs=0.001)


@pytest.mark.parametrize(("quarters", "count"), [(False, 3 * 5), (True, 6 * 9)])
def test_the_grid_covers_an_area_without_gap_or_overlap(options, quarters, count):
    corners = points([-1200, -1200, 2400, 2400], [-1900, 2100, 2100, -1900])
    ring = [feature.geometry().asPoint() for feature in corners.getFeatures()]
    area = table("Polygon", CRS, [QgsGeometry.fromPolygonXY([ring]).asWkt()])
    shapes = [r["shape"] for r in results("sheetgrid", AREA=area, QUARTERS=quarters, **options)]
    union = QgsGeometry.unaryUnion(shapes)
    assert len(shapes) == count and len(union.asPolygon()) == 1
    assert union.area() == pytest.approx(sum(shape.area() for shape in shapes), rel=1e-9)
    assert all(union.contains(corner) for corner in ring)


def test_the_grid_ends_after_as_many_tiers_as_numbers(options):
    (row,) = results("sheetgrid", AREA=points([1_200_100], [100]), **options)
    assert row["sheet"] == "NO 961-1"
    with pytest.raises(QgsProcessingException, match="beyond the sheet grid"):
        run("sheetgrid", AREA=points([100], [1_200_100]), **options)
