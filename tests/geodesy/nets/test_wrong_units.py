"""The search for a wrong unit names it, and does little more work than the adjustment."""

import math
from dataclasses import replace

import pytest
from plane_nets import figures, positions

from soldner.geodesy.nets.adjustment import adjust_net
from soldner.geodesy.nets.net import PLANE
from soldner.geodesy.nets.wrong_units import advice_for_net, error_with_blunders
from soldner.geodesy.units import DEGREES, UNITS

RUTE = 10**0.4651733342
NETS = {name: (positions(points, known), net) for name, points, known, net in figures(1, 6)}


def advice(known, net, error=math.inf, tick=lambda: None):
    return advice_for_net(PLANE, net, (known, {}), ({DEGREES}, UNITS[0]), error, tick)


def with_angles(net, change):
    angles, directions = (
        [one._replace(degrees=change(one.degrees)) for one in kind]
        for kind in (net.angles, net.directions)
    )
    return replace(net, angles=angles, directions=directions)


def packed(degrees):
    minutes, seconds = divmod(degrees * 3600, 60)
    return minutes // 60 + minutes % 60 / 100 + seconds / 1e4


@pytest.mark.parametrize(
    "name", ["free station", "oriented traverse", "node of traverses", "grid of both"]
)
def test_each_wrong_unit_is_named(name):
    known, net = NETS[name]
    assert "in gon" in advice(known, with_angles(net, lambda degrees: degrees / 0.9))
    assert "packed" in advice(known, with_angles(net, packed))
    in_ruten = [one._replace(metres=one.metres / RUTE) for one in net.distances]
    assert "Bavarian Rute" in advice(known, replace(net, distances=in_ruten))


@pytest.mark.parametrize("name", ["grid of both", "grid of distances", "free stations"])
def test_two_blunders_get_no_advice_and_few_steps(name):
    known, net = NETS[name]
    distances, adjusting, searching = list(net.distances), [], []
    for index in 20, 50:
        distances[index] = distances[index]._replace(metres=distances[index].metres + 2)
    net = replace(net, distances=distances)
    result = adjust_net(PLANE, net, known, tick=lambda: adjusting.append(1))
    assert advice(known, net, error_with_blunders(result), lambda: searching.append(1)) == ""
    assert len(searching) < 5 * len(adjusting)
