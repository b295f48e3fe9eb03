"""Reading and moving a placed raster, which must work on every GDAL that QGIS comes with."""

import os

import numpy as np
import pytest
from osgeo import gdal

from soldner.geodesy.messages import SoldnerError
from soldner.scans.alignment.matching import Matcher
from soldner.scans.alignment.moved_rasters import write_corrected
from soldner.scans.alignment.rasters import open_placed, read_line_work
from soldner.scans.files.errors import no_progress
from soldner.scans.frames.frame import lattice
from soldner.scans.warping.corrections import fit_correction
from tools.aged_sheets import countryside, inked, write_placed

SIZE, CORNER = 400 + 400j, 690_000 - 5_336_000j


def with_alpha(ink, path, pixel):
    write_placed(path, np.array([0 * ink] * 3 + [255 * ink]), CORNER, pixel, "EPSG:25832")
    dataset = gdal.Open(str(path), gdal.GA_Update)
    dataset.GetRasterBand(4).SetColorInterpretation(gdal.GCI_AlphaBand)


def with_no_data(ink, path, pixel):
    write_placed(path, 255 - 255 * ink[None], CORNER, pixel, "EPSG:25832")
    dataset = gdal.Open(str(path), gdal.GA_Update)
    dataset.GetRasterBand(1).SetNoDataValue(255)


def as_ones(ink, path, pixel):
    write_placed(path, ink[None], CORNER, pixel, "EPSG:25832")


def match(path, segments):
    raster = open_placed(str(path))
    sides = np.diff(raster.coordinates(np.array([(0, 0), (1, 1)])), axis=0)[0]
    sheet, size = read_line_work(raster, complex(*abs(sides)))
    places = raster.places(np.stack([segments.real, -segments.imag], axis=-1))
    return raster, Matcher(sheet, 50, size).align(places @ (size.real, 1j * size.imag))


@pytest.mark.parametrize(
    ("write", "pixel"), [(with_alpha, 0.25), (with_no_data, 0.25), (as_ones, 0.125)]
)
def test_traced_hairlines_are_aligned_and_then_need_no_more(write, pixel, tmp_path):
    parcels = countryside(4, 2 * SIZE) - SIZE / 2
    write((inked(parcels, SIZE, pixel) > 0.5).astype(np.uint8), tmp_path / "old.tif", pixel + 0j)
    today = parcels * np.exp(0.008j) + CORNER + 20
    raster, found = match(tmp_path / "old.tif", today)
    assert (found.status, found.correction.kind) == ("good", "similarity")
    write_corrected(raster, found.correction, raster.wkt, tmp_path / "new.tif", 1, no_progress)
    assert match(tmp_path / "new.tif", today)[1].correction.distance < 0.3


@pytest.mark.parametrize("kind", ["shift", "affine"])
@pytest.mark.parametrize("by_control_points", [False, True])
def test_a_name_and_a_tag_that_are_not_utf_8_do_no_harm(kind, by_control_points, tmp_path):
    parcels = countryside(4, 2 * SIZE) - SIZE / 2
    grey = (230 - 150 * inked(parcels, SIZE, 1.0)).astype(np.uint8)
    plain = write_placed(tmp_path / "plain.tif", grey[None], CORNER, 1 + 0j, "EPSG:25832")
    corners = [(0, 0), (400, 0), (0, 400)] if by_control_points else []
    points = [gdal.GCP(690_000 + x, 5_336_000 - y, 0, x, y) for x, y in corners]
    tagged, tag = tmp_path / "tagged.tif", ["TIFFTAG_ARTIST=M?ller"]
    gdal.Translate(
        str(tagged), str(plain), GCPs=points, outputSRS="EPSG:25832", metadataOptions=tag
    )
    old = tmp_path / os.fsdecode(b"W\xfcrzburg.tif")
    old.write_bytes(tagged.read_bytes().replace(b"M?ller", b"M\xfcller"))
    raster, found = match(old, parcels + CORNER + 20)
    assert found.status == "good" and set(raster.files) == {str(old)}
    places = lattice(3)
    correction = fit_correction(places, places + np.array([0.05, 0]), (400, 400), kind)
    write_corrected(raster, correction, raster.wkt, tmp_path / "new.tif", 1, no_progress)
    assert match(tmp_path / "new.tif", parcels + CORNER + 20)[1].correction.distance < 0.3
    old.write_bytes(b"no raster")
    with pytest.raises(SoldnerError, match=r"Würzburg\.tif cannot be read"):
        open_placed(str(old))
