"""calibrate."""

import numpy as np
import pytest
from qgis.core import QgsProcessingException

from soldner.geodesy import SYSTEMS
from soldner.geodesy.coordinates.calibration import calibrate
from support import (
    RUTE,
    TEMPORARY,
    Log,
    apart,
    column,
    construct,
    point_layer,
    reproject,
    results,
    rows,
    run,
)
from system_support import distorted, placed, truly


def control_points(count, seed, size=150e3, noise=0.3, truth=((4, -7), 6.5, -18)):
    chance = np.random.default_rng(seed)
    north, east = chance.uniform(-size / 2, size, (2, count))
    seen = north + chance.normal(0, noise, count), east + chance.normal(0, noise, count)
    return north, east, *truly(*seen, *truth)


def calibrated(north, east, latitude, longitude, log=None, **options):
    x, y = reproject(longitude, latitude, "EPSG:4314", "EPSG:25832")
    layer = point_layer(x, y, "EPSG:25832", abscissa=north / RUTE, ordinate=-east / RUTE)
    return run("calibrate", log, INPUT=layer, RESIDUALS=TEMPORARY, **{"UNIT": 1, **options})


def test_a_turned_and_scaled_net_is_recovered_despite_a_blunder():
    north, east, latitude, longitude = control_points(14, 1)
    north[5] += 10 * RUTE
    log = Log()
    output = calibrated(north, east, latitude, longitude, log)
    assert output["ROTATION"] == pytest.approx(6.5, abs=0.5)
    assert output["SCALE_PPM"] == pytest.approx(-18, abs=2.5)
    assert 0.2 < output["RMS"] < 0.6
    residuals = rows(output["RESIDUALS"])
    assert np.flatnonzero(column(residuals, "blunder")).tolist() == [5]
    assert residuals[5]["north_m"] == pytest.approx(-10 * RUTE, abs=1)
    drawn = [row["shape"].length() for row in residuals]
    assert drawn == pytest.approx(column(residuals, "residual_m"), rel=0.002)
    assert "Rows: 6 (" in log.warning

    north, east, latitude, longitude = control_points(200, 2, noise=0)
    lon, lat = placed(north, -east, SYSTEM_FILE=output["OUTPUT"], TARGET_CRS="EPSG:4314")
    assert np.sqrt(np.mean(apart(lat, lon, latitude, longitude) ** 2)) < 0.3
    (sheet,) = results(
        "sheetsbyname", NAMES="NO 1-1", SYSTEM_FILE=output["OUTPUT"], TARGET_CRS="EPSG:4314"
    )
    corner = sheet["shape"].vertexAt(0)
    assert apart(corner.y(), corner.x(), *construct(4, -7))[0] < 0.3


def test_exact_points_give_the_exact_calibration_and_it_replaces_an_earlier_one(system_file):
    earlier = system_file(base="Bavaria", calibration={"rotation_arcsec": 100})
    output = calibrated(
        *control_points(6, 3, noise=0, truth=((40, -70), -12, 30)), SYSTEM_FILE=earlier
    )
    found = [output[name] for name in ("SHIFT_NORTH", "SHIFT_EAST", "ROTATION", "SCALE_PPM", "RMS")]
    assert found == pytest.approx([40, -70, -12, 30, 0], abs=0.002)


def test_leave_one_out_errors_are_those_of_fits_without_the_point():
    points = np.array(control_points(7, 4))
    stated = column(rows(calibrated(*points)["RESIDUALS"]), "loo_m")
    for index, (north, east, latitude, longitude) in enumerate(points.T):
        without = calibrate(SYSTEMS[0], *np.delete(points, index, axis=1)).system
        assert stated[index] == pytest.approx(
            apart(*without.place(north, east), latitude, longitude)[0], abs=0.002
        )


@pytest.mark.parametrize("count", [4, 5, 8, 30, 200])
def test_blunders_are_found_and_sound_points_are_not_blamed(count):
    wrongly = 0
    for seed in range(40):
        north, east, latitude, longitude = control_points(count, seed)
        wrongly += calibrate(SYSTEMS[0], north, east, latitude, longitude).blunders.any()
        bad = np.arange(count) < max(count // 4, 1)
        east[bad] += np.where(np.arange(bad.sum()) % 2, 800 * RUTE, -500)
        assert calibrate(SYSTEMS[0], north, east, latitude, longitude).blunders[bad].all()
    assert wrongly <= 1


@pytest.mark.parametrize(("count", "size"), [(1, 1e5), (2, 1e5), (12, 1500)])
def test_only_the_shift_from_too_few_or_too_close_points(count, size):
    log, points = Log(), control_points(count, 5, size, truth=((4, -7), 0, 0))
    output = calibrated(*points, log, SYSTEM=45)
    assert (output["ROTATION"], output["SCALE_PPM"]) == (0, 0)
    assert (output["SHIFT_NORTH"], output["SHIFT_EAST"]) == pytest.approx((4, -7), abs=0.7)
    assert "Only the shift" in log.warning
    assert ("uncertainty left at its control points" in log.info) == (count > 1)


def test_a_wrong_unit_is_no_calibration(tmp_path):
    with pytest.raises(QgsProcessingException, match="wrong unit"):
        calibrated(*control_points(8, 6), UNIT=0, OUTPUT=str(tmp_path / "s.json"))
    assert not list(tmp_path.iterdir())


def test_only_model_3_adds_a_smooth_correction():
    north, east = np.random.default_rng(5).uniform(-1e5, 1e5, (2, 80))
    given = north, east, *distorted(north, east)
    file = calibrated(*given, MODEL=3)["OUTPUT"]
    lon, lat = placed([3e4], [5e4], SYSTEM_FILE=file, TARGET_CRS="EPSG:4314")
    assert apart(lat, lon, *distorted([3e4], [-5e4]))[0] < 0.02
    assert calibrated(*given)["RMS"] > 1
