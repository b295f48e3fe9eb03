"""Scans of sheets that are not square."""

import json
from dataclasses import replace

import numpy as np
import pytest
from qgis.core import QgsProcessingException

from scan_support import Raster, worst
from support import MUNICH, in_bavaria, reproject, rows, run
from tools.drawn_sheets import FRAME_MM, MARKS, Drawing, draw, save

CRS = "EPSG:25832"
SHRUNK = 0.01  # of the width, beyond the height


class Oblong:
    """Sheet NW 2-3 of a series round Munich, drawn as a square that is squeezed to its shape."""

    def __init__(self, width, height, folder):
        self.width, self.height = width, height
        longer = max(width, height)
        squeeze = 1 - width / longer * (1 - SHRUNK), 1 - height / longer
        self.drawing = Drawing(2, 3, dpi=70, neatline=0.4, rotation=1.5, shrinkage=squeeze)
        self.pixel = longer / (FRAME_MM / 25.4 * self.drawing.dpi)
        self.scan = save(draw(self.drawing), folder / "NW 2-3.tif")
        system = {"format": 2, "base": "Bavaria", "sheet_side_m": width, "sheet_height_m": height}
        (folder / "system.json").write_text(json.dumps(system))
        self.options = {"SYSTEM_FILE": str(folder / "system.json"), "TARGET_CRS": CRS}

    def run(self, **options):
        return run("georeferencesheet", **{"INPUT": str(self.scan), **self.options, **options})

    def on_ground(self, places, crs=CRS):
        u, v = np.asarray(places, dtype=float).T
        latitude, longitude = in_bavaria((2 - v) * self.height, (u - 3) * self.width)
        return reproject(longitude, latitude, "EPSG:4314", crs).T

    def mark_error(self, raster, crs=CRS):
        expected = raster.positions(self.on_ground(MARKS, crs))
        return worst(raster.marks_near(expected, 8), expected)


@pytest.fixture(scope="module", params=[(1000, 1250), (3000, 1500)], ids=["tall", "wide"])
def sheet(request, tmp_path_factory):
    return Oblong(*request.param, tmp_path_factory.mktemp("oblong"))


def test_the_frame_is_found_and_the_pixels_are_square_on_the_ground(sheet):
    result = sheet.run()
    raster = Raster(result["OUTPUT"])
    assert result["DOUBTS"] == ""
    assert result["SHRINKAGE"] == pytest.approx(100 * SHRUNK, abs=0.05)
    assert raster.transform[1] == -raster.transform[5] == pytest.approx(sheet.pixel, rel=SHRUNK)
    assert sheet.mark_error(raster) < 0.5


def test_pixels_in_degrees_are_square_on_the_ground_too(sheet):
    raster = Raster(sheet.run(TARGET_CRS="EPSG:4314")["OUTPUT"])
    shortening = np.cos(np.radians(MUNICH[0]))
    assert raster.transform[1] * shortening == pytest.approx(-raster.transform[5], rel=0.005)
    assert sheet.mark_error(raster, "EPSG:4314") < 0.5


def test_the_mask_reaches_equally_far_past_every_edge(sheet):
    raster = Raster(sheet.run(RESOLUTION=4)["OUTPUT"])
    assert raster.transform[1] == -raster.transform[5] == 4
    area = (sheet.width / 4 + 1.5) * (sheet.height / 4 + 1.5)
    assert raster.valid.sum() == pytest.approx(area, rel=0.001)


def test_given_frames_follow_the_proportion(sheet, tmp_path):
    points = str(tmp_path / "a.points")
    sheet.run(OUTPUT_POINTS=points)
    corners = "; ".join(f"{x} {y}" for x, y in sheet.drawing.corners())
    for given in {"POINTS": points}, {"CORNERS": corners}:
        result = sheet.run(**given)
        assert result["DOUBTS"] == ""
        assert sheet.mark_error(Raster(result["OUTPUT"])) < 0.5


def test_an_image_cut_to_the_frame_follows_the_proportion(sheet, tmp_path):
    level = replace(sheet.drawing, rotation=0)
    (left, top), _, (right, bottom), _ = level.corners().round().astype(int)
    path = save(draw(level)[top:bottom, left:right], tmp_path / "NW 2-3.tif")
    result = sheet.run(INPUT=str(path), ALREADY_CUT=True)
    assert result["DOUBTS"] == ""
    assert sheet.mark_error(Raster(result["OUTPUT"])) < 1


def test_a_square_frame_is_refused(sheet, scan, drawing):
    with pytest.raises(QgsProcessingException, match="No frame was found"):
        sheet.run(INPUT=str(scan))
    corners = "; ".join(f"{x} {y}" for x, y in drawing.corners())
    try:
        doubts = sheet.run(INPUT=str(scan), CORNERS=corners)["DOUBTS"]
    except QgsProcessingException as error:
        doubts = str(error)
    assert f" {sheet.width / sheet.height:.3f}" in doubts


def test_a_folder_follows_the_proportion(sheet, tmp_path):
    result = run(
        "georeferencefolder", INPUT=str(sheet.scan.parent), OUTPUT=str(tmp_path), **sheet.options
    )
    assert [row["status"] for row in rows(result["INDEX"])] == ["good"]
    assert sheet.mark_error(Raster(result["MOSAIC"])) < 1


def test_a_sheet_on_its_side_is_told_to_turn(sheet, tmp_path):
    scan = save(np.rot90(draw(sheet.drawing)).copy(), tmp_path / "NW 2-3.tif")
    with pytest.raises(QgsProcessingException, match="lie on its side"):
        sheet.run(INPUT=str(scan))
    assert sheet.mark_error(Raster(sheet.run(INPUT=str(scan), TURN=1)["OUTPUT"])) < 0.5
