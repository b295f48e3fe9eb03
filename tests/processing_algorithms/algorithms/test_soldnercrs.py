"""soldnercrs."""

import re

import numpy as np
import pytest
from osgeo import osr
from qgis.core import QgsCoordinateReferenceSystem as Crs

from soldner.geodesy import SYSTEMS
from support import (
    RUTE,
    Log,
    reproject,
    run,
)
from system_support import placed
from tools.checkout import ROOT

FORMAT_1 = ROOT / "tests" / "fixtures" / "system-format-1.json"


def disagreement(region, signs=(1, 1), metres=1.0, target="EPSG:25832", log=None, **options):
    """Metres between fromsoldner and QGIS's reprojection from the CRS, across a region."""
    output = run("soldnercrs", log, **options)
    south, north, west, east = region
    north, east = (
        v.ravel() for v in np.meshgrid(np.linspace(south, north, 5), np.linspace(west, east, 5))
    )
    chosen = {key: value for key, value in options.items() if key.startswith("SYSTEM")}
    expected = placed(north, east, NORTH_EAST=True, TARGET_CRS=target, **chosen)
    found = reproject(
        east * signs[0] / metres, north * signs[1] / metres, "WKT:" + output["CRS"], target
    )
    return np.hypot(*(found - expected)).max(), output


@pytest.mark.parametrize("index", [1, *range(4, 44), 45])
def test_the_crs_agrees_with_the_algorithms(index):
    log = Log()
    metres, output = disagreement(SYSTEMS[index].region, log=log, SYSTEM=index)
    assert metres < 0.02 and output["DEVIATION"] < 0.02
    assert ["shapefile" in text for text in log.warnings] == [True] * (
        index - 3 in (*range(1, 15), 16, 24)
    )
    reference = osr.SpatialReference()
    assert reference.ImportFromWkt(output["CRS"]) == 0
    assert (
        f"Soldner {SYSTEMS[index].name}" in output["CRS"]
        and "+proj=cass" in reference.ExportToProj4()
    )


@pytest.mark.parametrize(("index", "signs"), [(45, (-1, 1)), (1, (-1, 1)), (4, (1, 1))])
def test_the_crs_in_ruten_with_the_systems_own_signs(index, signs):
    assert (
        disagreement(SYSTEMS[index].region, signs, RUTE, SYSTEM=index, UNIT=1, OWN_SIGNS=True)[0]
        < 0.02
    )


@pytest.mark.parametrize(("unit", "metres", "signs"), [(0, 1, (1, 1)), (1, RUTE, (-1, 1))])
def test_the_crs_of_bavaria_nearly_holds_its_rotation_and_says_so(unit, metres, signs):
    log, options = Log(), {"UNIT": unit, "OWN_SIGNS": signs[0] < 0}
    worst, output = disagreement(SYSTEMS[0].region, signs, metres, log=log, **options)
    assert round(worst, 2) == 0.5 and output["DEVIATION"] == pytest.approx(worst, abs=0.002)
    assert "System 45" in log.warning and "calibrated metre" not in output["CRS"]


def test_the_crs_of_berlin_is_epsg_3068():
    wkt = "WKT:" + run("soldnercrs", SYSTEM=44)["CRS"]
    points = np.array([[3000.0, 25_000, 50_000], [2000, 21_000, 38_000]])
    assert reproject(*points, wkt, "EPSG:3068") == pytest.approx(points, abs=0.001)


def test_the_crs_with_both_signs_reversed(system_file):
    file = system_file(base="Baden", format=2, calibration=None)
    assert disagreement(SYSTEMS[3].region, (-1, -1), SYSTEM_FILE=file, OWN_SIGNS=True)[0] < 0.02


@pytest.mark.parametrize("index", [2, 3])
def test_the_log_says_how_much_of_a_smooth_correction_is_lost(index):
    log = Log()
    metres, output = disagreement(SYSTEMS[index].region, log=log, SYSTEM=index)
    assert 0.3 < metres <= output["DEVIATION"] < 6
    stated = re.search(r"smooth correction, which moves points by up to ([0-9.]+) m", log.warning)
    assert float(stated[1]) == pytest.approx(output["DEVIATION"], abs=0.15)


def test_the_crs_with_a_false_origin_and_own_signs():
    wkt = "WKT:" + run("soldnercrs", SYSTEM_FILE=str(FORMAT_1), OWN_SIGNS=True)["CRS"]
    expected = placed([-20_000], [15_000], SYSTEM_FILE=str(FORMAT_1))
    assert reproject([15_000], [-20_000], wkt, "EPSG:25832") == pytest.approx(expected, abs=0.02)


@pytest.mark.parametrize("rotation", [0, 0.3, 8])
def test_a_calibration_is_held_by_the_crs_or_the_difference_is_stated(system_file, rotation):
    calibration = {
        "shift_north_m": 5,
        "shift_east_m": -9,
        "scale_ppm": 25,
        "rotation_arcsec": rotation,
    }
    log, file = Log(), system_file(base="Bavaria", calibration=calibration)
    metres, output = disagreement(SYSTEMS[0].region, log=log, SYSTEM_FILE=file)
    assert output["DEVIATION"] == pytest.approx(metres, abs=0.002)
    assert (metres > 0.02) == ("cannot express" in log.warning) == (rotation == 8)
    assert metres < 0.5  # without the rotation it would be 12 m


def test_the_crs_is_registered_once_under_its_name():
    options = {"SYSTEM": 45, "REGISTER": True, "NAME": 'Mine "A"'}
    first, second = (run("soldnercrs", **options)["AUTHID"] for _ in range(2))
    assert first == second and first.startswith("USER:")
    assert Crs(first).description() == 'Mine "A"'
    assert reproject([0], [0], first, "EPSG:25832") == pytest.approx(
        placed([0], [0], SYSTEM=45), abs=1e-3
    )
