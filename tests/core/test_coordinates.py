"""Spheroid quantities, Soldner coordinates and the historical ways to compute them."""

from dataclasses import replace

import numpy as np
import pytest
from pyproj import Geod, Proj
from worked_examples import PEISSENBERG, PEISSENBERG_LINE

from soldner.geodesy import BAVARIA, BESSEL, LAPLACE, SOLDNER_SPHERE, SYSTEMS
from soldner.geodesy import RUTE as CORE_RUTE
from soldner.geodesy.foot_point import length_distortion, loewe_rectangular
from soldner.geodesy.geographic_series import series_geographic
from soldner.geodesy.systems import Calibration
from support import (
    ARCSEC,
    BESSEL_GEOD,
    LAPLACE_GEOD,
    MUNICH,
    RUTE,
    SOLDNERS_MUNICH,
    apart,
    construct,
    dms,
)


def across_bavaria(count, beyond=100e3):
    low, high = np.array([-96e3, -188e3]) - beyond, np.array([272e3, 168e3]) + beyond
    return np.random.default_rng(1808).uniform(low, high, (count, 2)).T


def test_constants():
    assert pytest.approx(2.91859164, abs=5e-9) == CORE_RUTE
    assert LAPLACE.soldner_flattening == pytest.approx(1 / 305)
    assert LAPLACE.semi_minor_axis / RUTE == pytest.approx(2177685.5)
    assert np.log10(BESSEL.eccentricity_squared) + 10 == pytest.approx(7.8244104237, abs=1e-9)
    for radius in BAVARIA.radius, SOLDNER_SPHERE.semi_major_axis:
        assert (round(radius / RUTE), round(radius)) == (2_188_786, 6_388_172)
    assert apart(SOLDNERS_MUNICH, 11, MUNICH[0], 11)[0] == pytest.approx(78, abs=0.5)


@pytest.mark.parametrize("latitude", [-70.0, 0.0, 10.0, 48.0, 89.0])
def test_spheroid_quantities_against_geodesics(latitude):
    def length(lat_1, lat_2, lon=0.0):
        return LAPLACE_GEOD.inv(0, lat_1, lon, lat_2)[2]

    small = 1e-3
    assert abs(LAPLACE.meridian_arc(latitude)) == pytest.approx(length(0, latitude), abs=1e-6)
    assert LAPLACE.degree_of_latitude(latitude) == pytest.approx(
        length(latitude - 0.5, latitude + 0.5)
    )
    assert LAPLACE.degree_of_longitude(latitude) == pytest.approx(
        length(latitude, latitude, small) / small
    )
    curvature = length(latitude - small, latitude + small) / np.radians(2 * small)
    assert LAPLACE.meridian_radius(latitude) == pytest.approx(curvature)
    # The ellipse in its parametric form
    reduced = np.arctan(305 / 306 * np.tan(np.radians(latitude)))
    x, z = LAPLACE_GEOD.a * np.cos(reduced), LAPLACE_GEOD.b * np.sin(reduced)
    assert LAPLACE.normal(latitude) == pytest.approx(x / np.cos(np.radians(latitude)))
    assert LAPLACE.geocentric_latitude(latitude) == pytest.approx(np.degrees(np.arctan2(z, x)))
    assert LAPLACE.geocentric_radius(latitude) == pytest.approx(np.hypot(x, z))
    assert LAPLACE.mean_radius(latitude) == pytest.approx(
        np.sqrt(curvature * LAPLACE.normal(latitude))
    )
    assert LAPLACE.soldner_meridian_radius(latitude) == pytest.approx(curvature, rel=4 / 305**2)


def test_soldner_derived_his_spheroid_from_a_quadrant_of_ten_million_metres():
    assert LAPLACE.meridian_arc(90) == pytest.approx(1e7, rel=1e-5)


def test_both_ways_against_the_construction_across_bavaria_and_beyond():
    north, east = across_bavaria(50_000)
    latitude, longitude = construct(north, east)
    assert apart(*BAVARIA.to_geographic(north, -east), latitude, longitude).max() < 1e-6
    assert (
        abs(np.subtract(BAVARIA.from_geographic(latitude, longitude), [north, -east])).max() < 1e-5
    )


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
        return apart(lat, lon, *BAVARIA.to_geographic(north, -east))[0]

    assert off("+ellps=bessel", 1, 200e3) < 0.0015
    assert off("+ellps=bessel", 1, 330e3) < 0.02
    assert off("+R=6388172", PEISSENBERG[0] * RUTE, -PEISSENBERG[1] * RUTE) == pytest.approx(
        110, abs=5
    )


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
