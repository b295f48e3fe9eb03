"""Constants and spheroid quantities."""

import numpy as np
import pytest

from soldner.geodesy import BAVARIA, BESSEL, LAPLACE, SOLDNER_SPHERE
from soldner.geodesy import RUTE as CORE_RUTE
from support import (
    LAPLACE_GEOD,
    MUNICH,
    RUTE,
    SOLDNERS_MUNICH,
    apart,
)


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
