"""Exact Soldner coordinates, both ways."""

from dataclasses import replace

import numpy as np
import pytest
from pyproj import Proj

from soldner.geodesy import BAVARIA, BAVARIA_ORIGIN_ONLY, SYSTEMS, Ellipsoid
from soldner.geodesy.coordinates.perpendicular import exact_geographic, exact_rectangular
from soldner.geodesy.coordinates.systems import Calibration
from support import (
    ARCSEC,
    BESSEL_GEOD,
    MUNICH,
    RUTE,
    apart,
    construct,
    in_bavaria,
)
from worked_examples import PEISSENBERG


def across_bavaria(count, beyond=100e3):
    low, high = np.array([-96e3, -188e3]) - beyond, np.array([272e3, 168e3]) + beyond
    return np.random.default_rng(1808).uniform(low, high, (count, 2)).T


def test_both_ways_against_the_construction_across_bavaria_and_beyond():
    north, east = across_bavaria(50_000)
    latitude, longitude = construct(north, east)
    system = BAVARIA_ORIGIN_ONLY
    assert apart(*system.to_geographic(north, -east), latitude, longitude).max() < 1e-6
    assert (
        abs(np.subtract(system.from_geographic(latitude, longitude), [north, -east])).max() < 1e-5
    )


@pytest.mark.parametrize("count", [500, 50_000])
def test_bavaria_is_the_construction_turned_by_13_seconds(count):
    north, east = across_bavaria(count)
    position = in_bavaria(north, east)
    assert apart(*BAVARIA.to_geographic(north, -east), *position).max() < 1e-4
    assert abs(np.subtract(BAVARIA.from_geographic(*position), [north, -east])).max() < 1e-4


@pytest.mark.parametrize("system", SYSTEMS, ids=lambda system: system.name)
def test_round_trips(system):
    coordinates = np.random.default_rng(1879).uniform(-4.9e6, 4.9e6, (2, 500))
    assert (
        abs(system.from_geographic(*system.to_geographic(*coordinates)) - coordinates).max() < 1e-4
    )


def test_what_has_no_coordinates_is_nan():
    assert np.isnan(BAVARIA.to_geographic([5.1e6, np.nan, np.inf], 0)).all()
    assert np.isnan(BAVARIA.from_geographic([-48, 0, 95, np.nan], [11, 101.57, 11, 11])).all()


def test_cassini_on_the_ellipsoid_is_close_and_on_the_sphere_is_not():
    def off(figure, north, east):
        cassini = Proj(f"+proj=cass +lat_0={MUNICH[0]} +lon_0={MUNICH[1]} {figure}")
        lon, lat = cassini(east, north, inverse=True)
        return apart(lat, lon, *BAVARIA_ORIGIN_ONLY.to_geographic(north, -east))[0]

    assert off("+ellps=bessel", 1, 200e3) < 0.0015
    assert off("+ellps=bessel", 1, 330e3) < 0.02
    assert off("+R=6388172", PEISSENBERG[0] * RUTE, -PEISSENBERG[1] * RUTE) == pytest.approx(
        110, abs=5
    )


def test_a_calibration_turns_and_scales_geodesics_from_the_moved_origin():
    north, east = across_bavaria(2000, 0)
    latitude, longitude = construct(north, east)
    azimuth, _, length = BESSEL_GEOD.inv(
        north * 0 + MUNICH[1], north * 0 + MUNICH[0], longitude, latitude
    )
    lat_0, lon_0 = construct(north * 0 + 12, north * 0 - 30)
    lon, lat, _ = BESSEL_GEOD.fwd(lon_0, lat_0, azimuth + 15 * ARCSEC, length * (1 - 25e-6))
    system = replace(BAVARIA, calibration=Calibration(12, -30, 15, -25))
    assert apart(*system.to_geographic(north, -east), lat, lon).max() < 1e-3
    assert abs(np.subtract(system.from_geographic(lat, lon), [north, -east])).max() < 1e-3


def _with(system, **calibration):
    return replace(system, calibration=replace(system.calibration or Calibration(), **calibration))


@pytest.mark.parametrize(
    ("system", "metres"),
    [
        (BAVARIA_ORIGIN_ONLY, 1e-6),
        (BAVARIA, 1e-4),
        (replace(BAVARIA_ORIGIN_ONLY, latitude=-60, longitude=155), 1e-6),
        (replace(BAVARIA_ORIGIN_ONLY, latitude=0, ellipsoid=Ellipsoid(1e6, 0.01)), 1e-6),
        (replace(BAVARIA_ORIGIN_ONLY, latitude=80, longitude=180), 0),
        (_with(BAVARIA, shift_east_m=40, rotation_arcsec=15, scale_ppm=-25), 1e-4),
        (_with(BAVARIA, rotation_arcsec=18000), 1e-3),
        (SYSTEMS[2], 5e-4),
        (SYSTEMS[3], 5e-4),
        (_with(SYSTEMS[3], corrections=SYSTEMS[2].corrections + SYSTEMS[3].corrections), 1e-3),
        (_with(BAVARIA_ORIGIN_ONLY, corrections=SYSTEMS[3].corrections), 5e-4),
    ],
)
def test_many_points_at_once_lie_where_each_would_alone(system, metres):
    north, east = np.random.default_rng(1).normal(0, 150e3, (2, 250, 200))
    north[0, :4], north[1], east[2] = [np.nan, np.inf, 6e6, -1e300], north[1] * 3, east[2] * 3
    position = system.place(north, east, exact_geographic)
    np.testing.assert_allclose(system.place(north, east), position, 0, metres / 111e3)
    expected = system.locate(*position, exact_rectangular)
    np.testing.assert_allclose(
        system.locate(*position), expected, 0, 10 * metres if metres < 1e-5 else metres
    )
