"""The parts for plans and odd file names that lean on GDAL's bindings."""

import os

import numpy as np
import pytest
from osgeo import osr
from pyproj import Geod

from soldner.geodesy.messages import SoldnerError
from soldner.scans.files.reading import read_scan
from soldner.scans.outline_proposal import propose_outline
from soldner.scans.warping.plan_placements import placement_through
from tools.drawn_sheets import save


def test_a_plan_with_a_name_that_is_not_utf_8_is_outlined_and_placed_in_degrees(tmp_path):
    picture = np.full((600, 800), 220, np.uint8)
    picture[100:501:40, 200:601] = picture[100:501, 200:601:40] = 60
    path = save(picture, tmp_path / "a.tif").rename(tmp_path / os.fsdecode(b"M\xfchle.tif"))
    (ring,) = propose_outline(read_scan(path))
    assert np.abs([ring.min(axis=0) - (200, 100), ring.max(axis=0) - (600, 500)]).max() < 16

    crs = osr.SpatialReference()
    crs.ImportFromEPSG(4326)
    ends = [(11.5, 48.2), Geod(ellps="WGS84").fwd(11.5, 48.2, 30, 1200)[:2]]
    fit = placement_through((800, 600), [(100, 300), (700, 300)], ends, crs.ExportToWkt())
    assert fit.pixel_size == pytest.approx(2, abs=1e-5)

    path.write_bytes(b"no image")
    with pytest.raises(SoldnerError, match="Mühle"):
        read_scan(path)
