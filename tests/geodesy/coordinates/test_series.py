"""Soldner's and Loewe's series for coordinates."""

import numpy as np
import pytest
from pyproj import Geod

from soldner.geodesy import BESSEL, LAPLACE, SOLDNER_SPHERE
from soldner.geodesy.coordinates.foot_point import length_distortion, loewe_rectangular
from soldner.geodesy.coordinates.geographic_series import series_geographic
from support import (
    ARCSEC,
    LAPLACE_GEOD,
    MUNICH,
    RUTE,
    SOLDNERS_MUNICH,
    apart,
    construct,
    dms,
)
from worked_examples import PEISSENBERG, PEISSENBERG_LINE


@pytest.mark.parametrize(
    ("north", "west", "printed"),
    [
        (*PEISSENBERG, (*PEISSENBERG_LINE.end[:2], -dms(0, 24, 55.14))),
        (8000, 8000, (dms(48, 20, 54.53), -dms(0, 18, 54.37))),
    ],
    ids=["Peißenberg", "NW X 10"],
)
def test_soldners_series_gives_his_printed_values(north, west, printed):
    found = series_geographic(LAPLACE, SOLDNERS_MUNICH, north * RUTE, -west * RUTE)
    assert found[: len(printed)] == pytest.approx(printed, abs=0.01 * ARCSEC)


def test_the_error_of_soldners_series():
    def error(ellipsoid, geod, north, east):
        found = series_geographic(ellipsoid, SOLDNERS_MUNICH, north, east)
        return apart(*found[:2], *construct(north, east, (SOLDNERS_MUNICH, 0), geod), geod)[0]

    north, west = np.multiply(PEISSENBERG, RUTE)
    assert error(LAPLACE, LAPLACE_GEOD, north, -west) == pytest.approx(0.85, abs=0.01)
    assert error(LAPLACE, LAPLACE_GEOD, 72_000 * RUTE, -60_800 * RUTE) == pytest.approx(20, abs=0.5)
    sphere = Geod(a=SOLDNER_SPHERE.semi_major_axis, f=0)
    short, long = (error(SOLDNER_SPHERE, sphere, d, d) for d in (1e4, 2e4))
    assert np.log2(long / short) == pytest.approx(4, abs=0.1)


@pytest.mark.parametrize(
    ("ordinate", "short", "digits"), [(2e4, 0.1, 1), (6e4, 9, 0), (1e5, 68, 0)]
)
def test_loewes_abscissa_falls_short(ordinate, short, digits):
    north, east = loewe_rectangular(BESSEL, 52.85, *construct(0, ordinate, (52.85, 0)))
    assert round(-1000 * north[0], digits) == short
    assert east[0] == pytest.approx(ordinate, abs=0.002)


def test_loewes_error_grows_with_the_fourth_power():
    north, _ = loewe_rectangular(BESSEL, 52.85, *construct([0, 0], [4e4, 8e4], (52.85, 0)))
    assert np.log2(north[1] / north[0]) == pytest.approx(4, abs=0.05)


def test_loewes_limit_for_plane_computation():
    assert length_distortion(6e6, 60_000) == pytest.approx(1 / 20_000, rel=1e-4)
    latitude, longitude = construct([-50, 50], [60e3, 60e3])
    on_the_ground = apart(latitude[0], longitude[0], latitude[1], longitude[1])[0]
    distortion = length_distortion(BESSEL.mean_radius(MUNICH[0]), 60e3)
    assert distortion == pytest.approx(100 / on_the_ground - 1, rel=1e-4)
