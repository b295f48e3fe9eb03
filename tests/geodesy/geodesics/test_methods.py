"""Geodesic methods against their authors' printed examples, and against pyproj."""

import numpy as np
import pytest
from pyproj import Geod

from soldner.geodesy import (
    BESSEL,
    LAPLACE,
    METHODS,
    WGS84,
    Ellipsoid,
    SoldnerError,
    geodesic_between,
    geodesic_endpoint,
)
from soldner.geodesy.geodesics.auxiliary_sphere import length_series
from soldner.geodesy.geodesics.endpoint_forms import perpendicular_gap
from soldner.geodesy.geodesics.polar_triangle import auxiliary_line
from soldner.geodesy.geodesics.power_series import spherical_derivatives
from support import ARCSEC, BESSEL_GEOD, LAPLACE_GEOD, RUTE, SOLDNERS_MUNICH, apart, dms, turn
from worked_examples import (
    JORDAN_FIRST_TERMS,
    JORDAN_FOURTH_ORDER,
    JORDAN_LINES,
    PEISSENBERG_LINE,
    SOLDNER_ERRORS,
)

SPHERE = Ellipsoid(6_380_000, 0)
AZIMUTHS = np.arange(0, 360, 0.5)


def errors(ellipsoid, latitude, azimuth, distance, method="bessel", order=6):
    """Metres from pyproj's endpoint, and degrees from its azimuth there."""
    geod = Geod(a=ellipsoid.semi_major_axis, f=ellipsoid.flattening)
    latitude, azimuth, distance = (
        np.array(values, dtype=float) for values in np.broadcast_arrays(latitude, azimuth, distance)
    )
    end = geodesic_endpoint(ellipsoid, latitude, 10.0, azimuth, distance, method, order)
    lon, lat, back = geod.fwd(latitude * 0 + 10, latitude, azimuth, distance)
    return apart(end.latitude, end.longitude, lat, lon, geod), turn(end.azimuth, back + 180)


@pytest.mark.parametrize("line", JORDAN_LINES, ids=["Berlin", "45°"])
def test_jordans_examples(line):
    end = geodesic_endpoint(BESSEL, line.latitude, 0, line.azimuth, line.distance)
    assert end == pytest.approx(line.end, abs=0.0005 * ARCSEC)
    back = geodesic_between(BESSEL, line.latitude, 0, *line.end[:2])
    assert back.distance == pytest.approx(line.distance, abs=0.02)  # 0.0005″ on the ground


@pytest.mark.parametrize(
    ("line", "psi", "m", "M", "log_alpha", "sigma", "reduction", "lam"),
    [
        (JORDAN_LINES[0], (52, 24, 43.0114), (31, 43, 31.13), (68, 41, 19.95), 5.3138981,
         (4, 46, 1.4105), 30.1335, (7, 6, 30.1340)),
        (JORDAN_LINES[1], (44, 54, 14.67493), (20, 7, 8.712), (48, 44, 46.551), 5.3137831,
         (11, 52, 41.20998), 49.119558, (10, 0, 49.11952)),
    ],
)  # fmt: skip
def test_jordans_intermediate_values(line, psi, m, M, log_alpha, sigma, reduction, lam):
    found = auxiliary_line(BESSEL, line.latitude, line.azimuth, line.distance)
    assert np.degrees(np.arcsin(found.sin_psi)) == pytest.approx(dms(*psi), abs=0.0001 * ARCSEC)
    assert np.degrees(np.arcsin(found.sin_m)) == pytest.approx(dms(*m), abs=0.01 * ARCSEC)
    to_start = np.degrees(np.arctan2(found.sin_psi, found.cos_m_cos_M))
    assert to_start == pytest.approx(dms(*M), abs=0.01 * ARCSEC)
    A = length_series(BESSEL, 1 - found.sin_m**2).linear
    assert np.log10(np.degrees(3600) / A) == pytest.approx(log_alpha, abs=1e-7)
    assert np.degrees(found.arc.sigma) == pytest.approx(dms(*sigma), abs=0.0005 * ARCSEC)
    assert np.degrees(found.reduction) * 3600 == pytest.approx(reduction, abs=0.0001)
    l = geodesic_endpoint(BESSEL, line.latitude, 0, line.azimuth, line.distance).longitude
    assert l + np.degrees(found.reduction) == pytest.approx(dms(*lam), abs=0.0005 * ARCSEC)


@pytest.mark.parametrize("ellipsoid", [BESSEL, WGS84, LAPLACE, SPHERE])
def test_bessel_on_random_lines_worldwide(ellipsoid):
    random = np.random.default_rng(105)
    lines = random.uniform([-90, -360, 0], [90, 360, 2e7], (200_000, 3)).T
    metres, degrees = errors(ellipsoid, *lines)
    assert metres.max() < 1e-5
    assert np.percentile(degrees, 99.9) < 1e-8


def test_bessel_on_the_equator_over_the_poles_and_at_zero_length():
    lines = np.meshgrid(
        [-90, -89.9999999, -45, -1e-12, -0.0, 0, 1e-300, 45, 89.9999999, 90],
        [-180, -90, -0.0, 0, 1e-9, 45, 90 - 1e-9, 90, 180, 270, 360],
        [0, 1e-6, 1, 5e6, 10_000_855.764, 15e6, 20_001_711.529, 4e7],
    )
    metres, _ = errors(BESSEL, *(values.ravel() for values in lines))
    assert metres.max() < 2e-5


def test_a_line_of_no_length_keeps_its_azimuth():
    for method in METHODS:
        end = geodesic_endpoint(BESSEL, 48, 11, [0, 30, 135, 200, 300], 0, method.key)
        assert turn(end.azimuth, [0, 30, 135, 200, 300]).max() < 1e-9, method.key
        assert apart(end.latitude, end.longitude, 48, 11).max() < 1e-7, method.key


def test_karneys_test_lines(shared):
    lat1, lon1, azi1, lat2, lon2, _, s12 = np.loadtxt(shared / "data/GeodTest-100.dat").T[:7]
    end = geodesic_endpoint(WGS84, lat1, lon1, azi1, s12)
    assert apart(end.latitude, end.longitude, lat2, lon2).max() < 2e-5
    assert abs(geodesic_between(WGS84, lat1, lon1, lat2, lon2).distance - s12).max() < 1e-4


def test_the_inverse_worldwide_and_near_the_antipode():
    random = np.random.default_rng(106)
    ends = random.uniform([-90, -180] * 2, [90, 180] * 2, (60_000, 4)).T
    near = slice(40_000, None)
    ends[2, near] = np.clip(-ends[0, near] + random.normal(0, 0.5, 20_000), -90, 90)
    ends[3, near] = ends[1, near] + 180 + random.normal(0, 0.5, 20_000)
    special = np.meshgrid(
        [-90, -30, 0, 30, 90], [0], [-90, -30, 0, 30, 90], [0, 1e-9, 90, 179.5, 180]
    )
    lat1, lon1, lat2, lon2 = np.hstack([ends, np.reshape(special, (4, -1))])
    line = geodesic_between(BESSEL, lat1, lon1, lat2, lon2)
    assert abs(line.distance - BESSEL_GEOD.inv(lon1, lat1, lon2, lat2)[2]).max() < 1e-4
    lon, lat, _ = BESSEL_GEOD.fwd(lon1, lat1, line.start_azimuth, line.distance)
    assert apart(lat, lon, lat2, lon2).max() < 1e-4
    assert line.by_pyproj[near].any()
    assert line.distance[line.by_pyproj].min() > 19.7e6


def test_soldners_working_form_from_munich_to_peissenberg():
    line = LAPLACE, SOLDNERS_MUNICH, 0, PEISSENBERG_LINE.azimuth, PEISSENBERG_LINE.distance
    printed = geodesic_endpoint(*line, "soldner_working")
    assert printed == pytest.approx(PEISSENBERG_LINE.end, abs=0.01 * ARCSEC)
    exact = dms(47, 48, 3.691), -dms(0, 33, 38.246), dms(227, 53, 3.877)
    assert geodesic_endpoint(*line) == pytest.approx(exact, abs=0.0005 * ARCSEC)
    assert PEISSENBERG_LINE.distance == pytest.approx(19266.71 * RUTE)


@pytest.mark.parametrize(("method", "stated"), SOLDNER_ERRORS.items())
def test_the_errors_of_soldners_forms(method, stated):
    for distance, figure in zip([10e3, 56e3, 100e3, 200e3], stated):
        worst = errors(LAPLACE, SOLDNERS_MUNICH, AZIMUTHS, distance, method)[0].max()
        assert f"{worst:.{len(figure.partition('.')[2])}f}" == figure


def power(ellipsoid, method, distance, order=6, which=0):
    """The power of the distance with which the largest error grows."""
    short, long = (
        errors(ellipsoid, 48, AZIMUTHS, d, method, order)[which].max()
        for d in (distance, 2 * distance)
    )
    return np.log2(long / short)


@pytest.mark.parametrize("ellipsoid", [SPHERE, BESSEL], ids=["sphere", "ellipsoid"])
@pytest.mark.parametrize("order", range(1, 7))
def test_jordans_series_converges_at_its_order(ellipsoid, order):
    distance = 150e3 if order > 4 else 30e3
    assert power(ellipsoid, "jordan", distance, order) == pytest.approx(order + 1, abs=0.1)
    assert power(ellipsoid, "jordan", distance, order, 1) == pytest.approx(order + 1, abs=0.1)


@pytest.mark.parametrize(
    ("method", "ellipsoid", "distance", "position", "azimuth"),
    [
        ("soldner_series", SPHERE, 20e3, 4, 4),
        ("soldner_working", SPHERE, 20e3, 4, 4),
        ("frischauf", SPHERE, 60e3, 6, 5),
        # On the ellipsoid, the first terms dropped are e⁴·s³ by Frischauf and ε²·s by Soldner.
        ("frischauf", BESSEL, 4e3, 3, None),
        ("soldner_series", BESSEL, 20, 1, 1),
        ("soldner_closed", BESSEL, 20, 1, None),
    ],
)
def test_the_other_series_converge_at_their_orders(method, ellipsoid, distance, position, azimuth):
    assert power(ellipsoid, method, distance) == pytest.approx(position, abs=0.15)
    if azimuth and ellipsoid is SPHERE:
        assert power(ellipsoid, method, distance, which=1) == pytest.approx(azimuth, abs=0.15)


@pytest.mark.parametrize(("method", "distance"), [("frischauf", 5e3), ("soldner_series", 100)])
def test_the_terms_of_first_order_in_the_flattening_are_all_there(method, distance):
    flatter, rounder = (
        errors(Ellipsoid(6.4e6, f), 48, AZIMUTHS, distance, method)[0].max()
        for f in (1 / 100, 1 / 200)
    )
    assert np.log2(flatter / rounder) == pytest.approx(2, abs=0.1)


def test_frischaufs_azimuth_holds_to_his_stated_range():
    assert errors(BESSEL, 48, AZIMUTHS, 150e3, "frischauf")[1].max() < 0.01 * ARCSEC


def test_soldners_closed_form_is_exact_on_a_sphere_in_every_quadrant():
    for latitude in -60, 0, 48:
        metres, degrees = errors(SPHERE, latitude, AZIMUTHS + 0.25, 7e6, "soldner_closed")
        assert metres.max() < 1e-5
        assert degrees.max() < 1e-9


def test_jordans_example_on_the_sphere():
    line = SPHERE, 49.5, 0, dms(32, 21, 1.291), np.radians(4279.4819 / 3600) * 6_380_000
    start = np.array([49.5, 0, line[3]])
    fourth = (np.array(geodesic_endpoint(*line, "jordan", 4)) - start) * 3600
    first = (np.array(geodesic_endpoint(*line, "jordan", 1)) - start) * 3600
    # His first terms come from seven-place logarithms, whose last unit is 0.0008″ here.
    assert first == pytest.approx(JORDAN_FIRST_TERMS, abs=0.0008)
    assert fourth - first + JORDAN_FIRST_TERMS == pytest.approx(JORDAN_FOURTH_ORDER, abs=0.0002)
    exact = (np.array(geodesic_endpoint(*line)) - start) * 3600
    assert exact == pytest.approx([3600, 3600, 2757.8940], abs=0.0001)


def test_jordans_sixth_order_azimuth_term():
    alpha = np.arange(0, 90.1, 1)
    term = spherical_derivatives(np.radians(45), np.radians(alpha))[2][5] / 720
    assert alpha[abs(term).argmax()] == 16
    seconds = [np.degrees(term.max() * np.radians(sigma) ** 6) * 3600 for sigma in (2, 3, 4)]
    assert seconds == pytest.approx([0.00025, 0.0029, 0.0162], rel=0.02)


def test_the_perpendicular_does_not_close():
    assert perpendicular_gap(LAPLACE, SOLDNERS_MUNICH) * 3600 == pytest.approx(21.5, abs=0.05)
    end = geodesic_endpoint(LAPLACE, SOLDNERS_MUNICH, 0, 270, 40_029_247)
    assert abs(end.longitude) * LAPLACE.degree_of_longitude(48.1) < 0.5
    assert (SOLDNERS_MUNICH - end.latitude) * 3600 == pytest.approx(9.68, abs=0.005)
    assert end.latitude == pytest.approx(LAPLACE_GEOD.fwd(0, SOLDNERS_MUNICH, 270, 40_029_247)[1])


@pytest.mark.parametrize("method", METHODS, ids=lambda method: method.key)
def test_every_method_takes_any_shape_and_passes_nan(method):
    assert geodesic_endpoint(BESSEL, [], [], [], [], method.key).latitude.shape == (0,)
    end = geodesic_endpoint(BESSEL, [[48], [95], [np.nan]], 11, [10, 20], 1000, method.key)
    assert np.isnan(end.latitude).tolist() == [[False] * 2, [True] * 2, [True] * 2]
    assert errors(BESSEL, -33, AZIMUTHS, 5000, method.key)[0].max() < 0.3


def test_bad_choices_are_refused_by_name():
    with pytest.raises(SoldnerError, match="gauss"):
        geodesic_endpoint(BESSEL, 0, 0, 0, 1, "gauss")
    with pytest.raises(SoldnerError, match="7"):
        geodesic_endpoint(BESSEL, 0, 0, 0, 1, "jordan", 7)
    with pytest.raises(SoldnerError, match="50"):
        Ellipsoid(6e6, 1 / 50)
    with pytest.raises(SoldnerError, match="nan"):
        Ellipsoid(float("nan"), 0)
