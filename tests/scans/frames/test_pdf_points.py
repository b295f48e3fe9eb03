"""On a PDF the Georeferencer counts the pixels of QGIS's rendering, not those of the image."""

import numpy as np
import pytest
from osgeo import gdal
from qgis.core import QgsRasterLayer

from pdf_support import write_pdf
from scan_support import Raster
from soldner.scans.frames.frame import lattice
from support import Log, run
from tools.checkout import ROOT
from tools.drawn_sheets import draw, worn

pytestmark = pytest.mark.skipif(
    not (driver := gdal.GetDriverByName("PDF")) or not driver.GetMetadataItem("DCAP_OPEN"),
    reason="this GDAL cannot read PDF",
)
#: Written for the frameless drawing in a PDF of 140 dpi.
RELEASED = ROOT / "tests" / "fixtures" / "pdf-1.0.0.points"
HEADER = "mapX,mapY,sourceX,sourceY,enable,dX,dY,residual"


@pytest.fixture(scope="module")
def frameless():
    drawing = worn(2, tier=10, number=3, dpi=50, sides="", borders=(), bows=(0, 0, 0, 0))
    return drawing, draw(drawing)


def place(pdf, pixels, folder, log=None):
    path = folder / "given.points"
    path.write_text("\n".join([HEADER, *(f"0,0,{x},{y},1,0,0,0" for x, y in pixels)]))
    return run("georeferencesheet", log, INPUT=pdf, POINTS=str(path))


@pytest.mark.parametrize(
    ("dpi", "text", "shown_dpi"),
    [(100, "BT ET", 150), (160, "BT ET", 150), (300, "BT ET", 150), (300, "", 300)],
)
def test_the_georeferencers_points_are_read_and_written(frameless, dpi, text, shown_dpi, tmp_path):
    drawing, picture = frameless
    pdf = write_pdf(picture, tmp_path / "NW 10-3.pdf", dpi, text)
    assert QgsRasterLayer(pdf).width() == pytest.approx(drawing.size * shown_dpi / dpi, abs=1)
    shown = np.array([shown_dpi, -shown_dpi]) / dpi
    result = place(pdf, drawing.corners() * shown, tmp_path)
    assert Raster(result["OUTPUT"]).mark_error(drawing) < 1 and result["DOUBTS"] == ""

    given, written = str(tmp_path / "given.points"), str(tmp_path / "written.points")
    run("georeferencesheet", INPUT=pdf, POINTS=given, OUTPUT_POINTS=written)
    source = np.loadtxt(written, delimiter=",", skiprows=2, encoding="utf-8")[:, 2:4]
    assert np.abs(source - drawing.pixels(lattice(9)) * shown).max() < 0.5
    again = run("georeferencesheet", INPUT=pdf, POINTS=written)
    assert Raster(again["OUTPUT"]).mark_error(drawing) < 1


def test_a_file_of_the_first_release_keeps_its_meaning(frameless, tmp_path):
    drawing, picture = frameless
    pdf, log = write_pdf(picture, tmp_path / "NW 10-3.pdf", 140), Log()
    result = run("georeferencesheet", log, INPUT=pdf, POINTS=str(RELEASED))
    assert Raster(result["OUTPUT"]).mark_error(drawing) < 1
    assert "pixels of the image in the PDF" in log.info


@pytest.mark.parametrize("scale", [1, 150 / 140], ids=["of the image", "as shown"])
def test_the_neatline_tells_which_pixels_are_meant(drawing, picture, scale, tmp_path):
    pdf = write_pdf(picture, tmp_path / "NW 10-3.pdf", 140)
    result = place(pdf, drawing.corners() * (scale, -scale), tmp_path)
    assert Raster(result["OUTPUT"]).mark_error(drawing) < 3  # four corners leave the bows in


def test_typed_pixels_that_nothing_confirms_are_doubted(frameless, tmp_path):
    drawing, picture = frameless
    result = place(write_pdf(picture, tmp_path / "NW 10-3.pdf", 140), drawing.corners(), tmp_path)
    assert Raster(result["OUTPUT"]).mark_error(drawing) < 1
    assert "Check the preview" in result["DOUBTS"]
