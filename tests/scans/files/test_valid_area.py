"""The collar of a warped image, on a square that stands on a corner."""

import numpy as np
import pytest
from osgeo import gdal

from soldner.scans.files.valid_area import valid_outline
from soldner.scans.warping.placement import inside_rings

SIDE = 2400  # more rows than are read at once
ROW, COLUMN = np.mgrid[:SIDE, :SIDE] + 0.5
#: Pixels from the square's edge; negative outside.
DEPTH = (1100 - abs(ROW - 1200) - abs(COLUMN - 1150)) / np.sqrt(2)


def write(path, kind, valid):
    colours = np.array([np.where(valid, 200, 255 * (kind == "white"))] * 3, np.uint8)
    colours[:, 1000:1100, 1000:1100] = 255 * (kind == "white")  # ink or paper of that value
    dataset = gdal.GetDriverByName("GTiff").Create(str(path), SIDE, SIDE, 3 + (kind == "alpha"))
    dataset.WriteRaster(0, 0, SIDE, SIDE, colours.tobytes(), band_list=[1, 2, 3])
    if kind == "mask":
        dataset.CreateMaskBand(gdal.GMF_PER_DATASET)
    if kind in ("alpha", "mask"):
        mask = (
            dataset.GetRasterBand(4) if kind == "alpha" else dataset.GetRasterBand(1).GetMaskBand()
        )
        mask.WriteRaster(0, 0, SIDE, SIDE, (255 * valid).astype(np.uint8).tobytes())
    for band in (1, 2, 3) if kind in ("black", "white") else ():
        dataset.GetRasterBand(band).SetNoDataValue(255 * (kind == "white"))
    return path


@pytest.mark.parametrize("kind", ["alpha", "mask", "black", "white", "undeclared"])
def test_the_outline_holds_the_picture_and_none_of_the_collar(kind, tmp_path):
    shown = inside_rings(valid_outline(write(tmp_path / "a.tif", kind, DEPTH > 0)), (SIDE, SIDE))
    assert shown[DEPTH > 3].all() and not shown[DEPTH < 0.5].any()


@pytest.mark.parametrize("kind", ["black", "undeclared"])
@pytest.mark.parametrize("is_valid", [True, False])
def test_an_image_without_a_collar_or_without_anything_else_has_none(kind, is_valid, tmp_path):
    assert valid_outline(write(tmp_path / "a.tif", kind, np.full(DEPTH.shape, is_valid))) == ()


def test_no_ink_is_lost_on_paper_that_is_no_data(tmp_path):
    ink = np.random.default_rng(1).random(DEPTH.shape) < 0.002 * (DEPTH > 0)
    shown = inside_rings(valid_outline(write(tmp_path / "a.tif", "white", ink)), (SIDE, SIDE))
    assert shown[ink].mean() > 0.99 and not shown[DEPTH < 0].any()
