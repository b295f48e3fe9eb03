"""Every format of an exported mosaic, on whichever GDAL is there."""

import numpy as np
import pytest
from osgeo import gdal

from soldner.scans.publishing.one_file import exporting, grids
from soldner.scans.publishing.one_file.contents import Contents, Texts, check_replaceable
from tools.benchmark_scans import utm
from tools.benchmark_website import osr_steps, write_sheets


@pytest.fixture(scope="module")
def sheets(tmp_path_factory):
    """Three of four, so that the south-east is empty."""
    return write_sheets(tmp_path_factory.mktemp("sheets"), 2, 50)[:3]


@pytest.mark.parametrize("ending", [".tif", ".gpkg", ".mbtiles", ".kmz", ".jpg"])
def test_three_sheets_cover_their_area(ending, sheets, tmp_path):
    path, area, steps = tmp_path / f"a{ending}", grids.area_of_scans(sheets, None, 7), osr_steps()
    target = exporting.FORMATS[ending].target(area, steps)
    pyramid = exporting.checked_pyramid(path, area, target, lambda _: None)
    contents = Contents(area, pyramid, Texts("Au", "Süd", ""), True, utm(), steps)
    exporting.write_file(path, contents, lambda _: None)
    check_replaceable(path)
    seen = gdal.Warp("", str(path), format="MEM", dstSRS=utm(), xRes=7, yRes=7, dstAlpha=True)
    cover = np.frombuffer(seen.GetRasterBand(4).ReadRaster(), np.uint8)
    assert cover.sum() / 255 * 7**2 == pytest.approx(3 * 2334.87**2, rel=0.02)
