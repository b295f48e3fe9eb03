"""Reading and moving a placed raster, which must work on every GDAL that QGIS comes with."""

import numpy as np
import pytest
from osgeo import gdal

from soldner.scans.alignment.matching import Matcher
from soldner.scans.alignment.moved_rasters import write_corrected
from soldner.scans.alignment.rasters import open_placed, read_line_work
from soldner.scans.files.errors import no_progress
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
