"""Triangles and sides on Soldner's sphere."""

import numpy as np
import pytest
from pyproj import Geod

from soldner.geodesy.coordinates.sphere import side_between, side_end, side_end_series
from soldner.geodesy.nets.triangles import (
    loewe_additament,
    log_r_sine,
    sine_rule,
    soldner_additament,
    spherical_excess,
)
from support import ARCSEC, apart, construct, dms, turn
from worked_examples import AT_M, AT_P, AT_W, PEISSENBERG, WENDELSTEIN

R = 10**6.3402033
MW = R * np.arcsin(10**4.3017635 / R)


def test_soldners_schema():
    MP, PW = sine_rule(R, MW, AT_P, AT_W), sine_rule(R, MW, AT_P, AT_M)
    sides = np.array([MW, MP, PW])
    assert log_r_sine(R, sides) == pytest.approx([4.3017635, 4.2848020, 4.4141095], abs=1e-7)
    assert np.round(1e7 * soldner_additament(np.sin(sides / R))).tolist() == [61, 56, 102]
    assert np.round(1e7 * loewe_additament(sides / R)).tolist() == [61, 56, 102]
    assert spherical_excess(R, MW, MP, AT_M) * 3600 == pytest.approx(8.24, abs=0.005)

    for formulas in side_end, side_end_series:
        w = formulas(R, 0, 0, MW, dms(235, 41, 5.15))
        assert w[:2] == pytest.approx(WENDELSTEIN, abs=0.01)
        assert w.back_direction == pytest.approx(dms(55, 41, 9.18), abs=0.01 * ARCSEC)
        assert formulas(R, 0, 0, MP, dms(318, 18, 3.03))[:2] == pytest.approx(
            PEISSENBERG, abs=0.005
        )
        p = formulas(R, *WENDELSTEIN, PW, dms(8, 15, 56.38))
        assert p[:2] == pytest.approx(PEISSENBERG, abs=0.005)
        assert p.back_direction == pytest.approx(dms(188, 15, 56.63), abs=0.005 * ARCSEC)


def test_soldners_trial_of_his_series():
    radius = np.degrees(3600)  # lengths in arc-seconds
    exact, series = (f(radius, 0, 1800, 5400, 46) for f in (side_end, side_end_series))
    assert exact[:2] == pytest.approx((3885.628, 5550.615), abs=0.001)
    assert series.abscissa == pytest.approx(3885.627, abs=0.001)
    assert series.ordinate == pytest.approx(5550.615, abs=0.001)
    assert series.back_direction - 180 == pytest.approx(dms(46, 1, 9.220), abs=0.001 * ARCSEC)
    assert exact.back_direction - 180 == pytest.approx(dms(46, 1, 9.237), abs=0.001 * ARCSEC)


def test_the_series_for_a_side_leaves_out_the_fifth_power():
    def error(scale):
        task = R, 0, 2e4 * scale, 3e4 * scale, np.arange(360)
        return np.hypot(*np.subtract(side_end(*task)[:2], side_end_series(*task)[:2])).max()

    assert np.log2(error(2) / error(1)) == pytest.approx(5, abs=0.05)


def test_additaments_converge_at_their_orders():
    def errors(arc):
        exact = np.log10(arc / np.sin(arc))
        return np.array([soldner_additament(np.sin(arc)), loewe_additament(arc)]) - exact

    assert np.log2(errors(0.1) / errors(0.05)) == pytest.approx([8, 4], abs=0.05)
    assert np.log10(np.tan(0.01) / 0.01) == pytest.approx(2 * loewe_additament(0.01), rel=1e-4)


def test_the_reverse_task_against_geodesics_and_in_a_round_trip():
    a, o, a_end, o_end = np.random.default_rng(11).uniform(-2e5, 2e5, (4, 2000))
    sphere = Geod(a=R, f=0)
    side = side_between(R, a, o, a_end, o_end)
    ends = (*construct(a, -o, (20, 0), sphere), *construct(a_end, -o_end, (20, 0), sphere))
    assert abs(side.length - apart(*ends, sphere)).max() < 1e-7
    end = side_end(R, a, o, side.length, side.direction)
    assert abs(np.subtract(end[:2], [a_end, o_end])).max() < 1e-7
    assert turn(end.back_direction, side.back_direction).max() < 1e-10
