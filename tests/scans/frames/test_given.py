"""Corners that the user gives."""

import random

import numpy as np
import pytest
from qgis.core import QgsProcessingException

from scan_support import Raster, on_ground
from soldner.geodesy.messages import SoldnerError
from soldner.scans.files.points_files import parse_points, read_points
from soldner.scans.files.reading import read_scan
from soldner.scans.frames.frame import lattice
from soldner.scans.frames.given import frame_from_points, parse_corners
from support import SIDE, Log, run
from tools.drawn_sheets import draw, save, worn

HEADER = "mapX,mapY,sourceX,sourceY,enable,dX,dY,residual"
SOURCE = [(110.5, -120.25), (1030.125, -118.0), (1031.0, -1040.5), (112.75, -1038.0)]
CLEAN = "\n".join([HEADER, *(f"0,0,{x},{y},1,0,0,0" for x, y in SOURCE), ""])
SAVED = {
    "with a CRS": ('#CRS: PROJCRS["a",ID["EPSG",1]]\n' + CLEAN).encode(),
    "old columns": CLEAN.replace("source", "pixel").encode(),
    "tabs": CLEAN.replace(",", "\t").encode(),
    "German spreadsheet": CLEAN.replace(",", ";").replace(".", ",").encode("utf-8-sig"),
    "grouped thousands": (
        CLEAN.replace(",", ";").replace(".", ",").replace("1031,0", "1.031").encode()
    ),
    "quoted thousands": CLEAN.replace("1030.125", '"1,030.125"').encode(),
    "UTF-16": CLEAN.replace("\n", "\r\n").encode("utf-16"),
    "title and blank lines": ("Eckpunkte für NW 10-3\n" + CLEAN)
    .replace("\n", "\r\r")
    .encode("cp1252"),
    "no header": CLEAN.partition("\n")[2].encode(),
    "no map coordinates": CLEAN.replace("\n0,0,", "\n,,").encode(),
    "a point switched off": (CLEAN + "0,0,5,-5,0,0,0,0\n").encode(),
    "pixels alone": "\n".join(f"{x} {y}" for x, y in SOURCE).encode(),
}


@pytest.mark.parametrize("kind", SAVED)
def test_every_way_of_saving_gives_the_same_points(kind, tmp_path):
    path = tmp_path / "a.points"
    path.write_bytes(SAVED[kind])
    assert np.array_equal(read_points(path).source, SOURCE)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "0 points are enabled"),
        (CLEAN.replace("110.5", "nan"), "Line 2: “nan” is not a number"),
        (CLEAN.replace("110.5", "1e200"), "Line 2: .* too large"),
        (CLEAN.replace(".", ","), "Line 2: .* does not fit the columns"),
        (CLEAN.replace("-1038.0,1", "-1038.0,0"), "3 points are enabled"),
        (CLEAN + "#N/A,0,5,-5,1,0,0,0", "Line 6: “#N/A” is not a number"),
        ("1 2\n" * 10_001, "more than 10000"),
    ],
    ids=range(7),
)
def test_a_bad_file_names_its_fault(text, message):
    with pytest.raises(SoldnerError, match=message):
        parse_points(text)


def test_any_text_gives_a_frame_or_our_error(scan):
    loaded, chance = read_scan(scan), random.Random(1)
    pieces = [*',;\t\n #"-.e0179٣²\0', "nan", "1e999", "sourceX", "999999999", "\n0,0,0,0", "row"]
    frames = 0
    for _ in range(3000):
        text = chance.choice([CLEAN, CLEAN, "", "110 120; 1030 118; 1031 1040; 112 1038"])
        for _ in range(chance.randrange(8)):
            at = chance.randrange(len(text) + 1)
            text = text[:at] + chance.choice(pieces) + text[at + chance.randrange(3) :]
        for read in (
            parse_corners,
            lambda t: frame_from_points(parse_points(t), loaded, SIDE).corners,
        ):
            try:
                corners = read(text)
            except SoldnerError:
                continue
            frames += 1
            assert corners.shape == (4, 2)
            assert np.isfinite(corners).all()
    assert frames > 300


@pytest.mark.parametrize(
    "text",
    [
        "1.5 2; 3 4; 5 6; 7 8",
        "1,5 2; 3 4; 5 6; 7 8",
        "1.5,2 3,4 5,6 7,8",
        "(1.5, 2); 3, 4; 5, 6; 7, 8",
    ],
)
def test_corners_as_typed(text):
    assert parse_corners(text).ravel().tolist() == [1.5, 2, 3, 4, 5, 6, 7, 8]


@pytest.fixture(scope="module")
def frameless():
    drawing = worn(2, tier=10, number=3, dpi=50, sides="", borders=(), bows=(0, 0, 0, 0))
    return drawing, draw(drawing)


def write_points(path, on_map, pixels):
    rows = [f"{x},{y},{column},{-row},1,0,0,0" for (x, y), (column, row) in zip(on_map, pixels)]
    path.write_text("\n".join([HEADER, *rows]))
    return str(path)


@pytest.mark.parametrize("way", ["points", "typed", "upside down with map coordinates"])
def test_a_refused_sheet_is_placed_by_its_corners(way, frameless, tmp_path):
    drawing, picture = frameless
    corners, on_map = drawing.corners()[[2, 0, 3, 1]], np.zeros((4, 2))
    if way.startswith("upside"):
        picture, corners = np.rot90(picture, 2), drawing.size - corners
        on_map = on_ground(drawing, [(1, 1), (0, 0), (0, 1), (1, 0)])
    path = str(save(picture, tmp_path / "NW 10-3.tif"))
    given = {"POINTS": write_points(tmp_path / "a.points", on_map, corners)}
    if way == "typed":
        given = {"CORNERS": "; ".join(f"{x} {y}" for x, y in corners)}
    with pytest.raises(QgsProcessingException, match="No frame was found"):
        run("georeferencesheet", INPUT=path)
    assert Raster(run("georeferencesheet", INPUT=path, **given)["OUTPUT"]).mark_error(drawing) < 1


@pytest.mark.parametrize(
    "places",
    [
        [(0.4, 0.4), (0.6, 0.4), (0.6, 0.6), (0.4, 0.6)],
        [(0.1, 0.15), (0.85, 0.1), (0.9, 0.92), (0.15, 0.85)],
        [(0.1, 0.1), (0.9, 0.1), (0.9, 0.9), (0.1, 0.9)],
        [(0, 0), (0.3, 0.3), (0.6, 0.6), (1, 1)],
    ],
)
def test_control_points_inside_the_map_are_not_taken_for_corners(places, drawing, scan, tmp_path):
    points = write_points(tmp_path / "a.points", on_ground(drawing, places), drawing.pixels(places))
    log = Log()
    result = run("georeferencesheet", log, INPUT=str(scan), POINTS=points)
    assert "a.points is not used" in log.warning and "not the corners" in log.warning
    assert Raster(result["OUTPUT"]).mark_error(drawing) < 1 and result["DOUBTS"] == ""


def test_corners_from_a_larger_scan_are_refused(scan):
    with pytest.raises(QgsProcessingException, match="outside the scan"):
        run("georeferencesheet", INPUT=str(scan), CORNERS="200 200; 2000 200; 2000 2000; 200 2000")


def test_written_points_suit_the_georeferencer_and_give_the_same_sheet(drawing, scan, tmp_path):
    path = tmp_path / "out.points"
    run("georeferencesheet", INPUT=str(scan), OUTPUT_POINTS=str(path))
    crs, header, *rows = path.read_text(encoding="utf-8").splitlines()
    assert crs.startswith("#CRS: PROJCRS[") and header == HEADER and all(rows)
    table = np.array([row.split(",") for row in rows], dtype=float)
    assert np.abs(table[:, :2] - on_ground(drawing, lattice(9))).max() < 0.01
    assert np.abs(table[:, 2:4] * (1, -1) - drawing.pixels(lattice(9))).max() < 0.5
    again = run("georeferencesheet", INPUT=str(scan), POINTS=str(path))["OUTPUT"]
    assert Raster(again).mark_error(drawing) < 0.5
