"""The adjustment of seeded nets, against a dense one and against the true points."""

import re
import tracemalloc
from dataclasses import replace

import numpy as np
import pytest
from plane_nets import Dense, figures, observed, positions, random_net

from soldner.geodesy.messages import SoldnerError
from soldner.geodesy.nets.adjustment import adjust_net
from soldner.geodesy.nets.net import PLANE, Direction, Distance, Net
from soldner.geodesy.nets.precision import confidence_factor, unit_weight_bounds
from tools.simulated_nets import SPHERE, lattice, sight_along


def named(error):
    return set(re.findall("“(.*?)”", str(error)))


def found(result, name):
    north, west = result.positions[name]
    return complex(north, -west)


def covariance(ellipse):
    axis = np.exp(1j * np.radians(ellipse.azimuth))
    arms = np.array([ellipse.major * axis, ellipse.minor * 1j * axis]).view(float).reshape(2, 2)
    return arms.T @ arms


def assert_like_the_dense_one(result, dense):
    points, cofactors, misfits, redundancies = dense.solve()
    variance = misfits @ misfits / result.redundancy if result.redundancy else 1
    assert result.redundancy == round(redundancies.sum())
    assert result.sigma0**2 == pytest.approx(variance, rel=1e-5)
    assert result.redundancies == pytest.approx(redundancies, abs=1e-5)
    for name, point in points.items():
        assert abs(found(result, name) - point) < 1e-4
        expected = variance * cofactors[name]
        assert covariance(result.ellipses[name]) == pytest.approx(
            expected, abs=1e-4 * expected.max()
        )


@pytest.mark.parametrize("seed", [0, 1])
def test_the_figures_of_the_textbooks_need_no_approximate_points(seed):
    for _, points, known, net in figures(seed, 3):
        result = adjust_net(PLANE, net, positions(points, known), leave_out_blunders=False)
        assert_like_the_dense_one(result, Dense(points, known, net))


def test_a_net_of_many_fronts_is_like_the_dense_one():
    _, points, known, net = next(one for one in figures(1, 6) if one[0] == "grid of both")
    result = adjust_net(PLANE, net, positions(points, known), leave_out_blunders=False)
    assert_like_the_dense_one(result, Dense(points, known, net))


def test_a_random_net_is_solved_or_names_what_is_loose_or_mirrored():
    outcomes = []
    for seed in range(60):
        points, known, net = random_net(seed, 4)
        dense, held = Dense(points, known, net), positions(points, known)
        if len(held.keys() & net.graph.keys()) < 2 or not dense.free:
            continue
        try:
            result, outcome = adjust_net(PLANE, net, held, None, False), "solved"
        except SoldnerError as error:
            if loose := dense.loose():
                assert named(error) == loose
                outcomes.append("loose")
                continue
            rough = positions({name: points[name] + 10 - 10j for name in named(error)})
            result, outcome = adjust_net(PLANE, net, held, rough, False), "mirrored"
        assert_like_the_dense_one(result, dense)
        outcomes.append(outcome)
    assert min(map(outcomes.count, ("solved", "loose", "mirrored"))) > 3


@pytest.mark.parametrize("seed", [0, 3, 6])
def test_a_square_grid_of_distances_is_not_folded_over(seed):
    _, points, known, net = next(one for one in figures(seed, 12) if one[0] == "grid of distances")
    result = adjust_net(PLANE, net, positions(points, known))
    assert max(abs(found(result, name) - point) for name, point in points.items()) < 0.1


@pytest.mark.parametrize("side", [1, -1])
def test_approximate_points_choose_the_mirror_image(side):
    points = {"A": 0j, "B": 500j, "C": 1000j, "P": 400 + 300j}
    net = observed(points, np.random.default_rng(0), distances=["PA", "PB", "PC"])
    with pytest.raises(SoldnerError, match=r"“P”.*APPROXIMATE"):
        adjust_net(PLANE, net, positions(points, "ABC"))
    result = adjust_net(PLANE, net, positions(points, "ABC"), {"P": (side * 100, 0)})
    assert found(result, "P") == pytest.approx(side * 400 + 300j, abs=0.1)


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize(
    ("point", "plan"),
    [
        (-1000j, {"sets": ["PABC"]}),
        (300, {"angles": ["ABP", "CPB"]}),
    ],
    ids=["resection on the circle", "intersection along the base"],
)
def test_a_point_that_its_figure_cannot_fix_never_passes_in_silence(point, plan, seed):
    points = {"A": 1000 + 0j, "B": 1000j, "C": -1000 + 0j, "P": complex(point)}
    net = observed(points, np.random.default_rng(seed), **plan)
    try:
        weak = set(adjust_net(PLANE, net, positions(points, "ABC")).weak)
    except SoldnerError as error:
        weak = named(error)
    assert "P" in weak


def test_95_percent_of_true_points_lie_in_their_95_percent_ellipses():
    inside, passed = [], []
    for seed in range(40):
        for name, points, known, net in figures(seed, 2):
            if name in ("Marek's problem", "chain of resections", "node of traverses"):
                continue  # they are found from random starts, which is slow
            result = adjust_net(PLANE, net, positions(points, known), thorough=False)
            station, ellipse = next(iter(result.ellipses.items()))
            miss = np.array([found(result, station) - points[station]]).view(float)
            square = miss @ np.linalg.solve(covariance(ellipse), miss)
            inside.append(square < confidence_factor(result.redundancy) ** 2)
            if result.redundancy:
                low, high = unit_weight_bounds(result.redundancy)
                passed.append(low < result.sigma0 < high)
    for outcomes in inside, passed:  # within three standard errors of the count
        assert np.mean(outcomes) == pytest.approx(
            0.95, abs=3 * (0.95 * 0.05 / len(outcomes)) ** 0.5
        )


@pytest.mark.parametrize(
    ("freedom", "low", "high"), [(1, 0.000982, 5.024), (10, 3.247, 20.483), (100, 74.222, 129.561)]
)
def test_the_bounds_are_those_of_the_table_of_chi_square(freedom, low, high):
    assert freedom * np.square(unit_weight_bounds(freedom)) == pytest.approx([low, high], rel=2e-4)


def test_blunders_of_all_kinds_are_found_together():
    _, points, known, net = next(one for one in figures(2, 6) if one[0] == "grid of both")
    angles = observed(points, np.random.default_rng(0), [("2.2", "1.1", "3.2")]).angles
    net = replace(net, angles=[angles[0]._replace(degrees=angles[0].degrees + 0.1)])
    net.directions[70] = net.directions[70]._replace(degrees=net.directions[70].degrees + 20)
    net.distances[60] = net.distances[60]._replace(metres=net.distances[60].metres - 1)
    result = adjust_net(PLANE, net, positions(points, known))
    assert np.flatnonzero(~result.used).tolist() == [0, 71, 61 + len(net.directions)]
    assert max(abs(found(result, name) - point) for name, point in points.items()) < 0.05


def on_the_sphere(size, side):
    stations, angles = lattice(size, size, side)
    sights = sight_along(stations, angles)
    directions = [Direction(a, b, degrees) for a, b, degrees, _ in sights]
    distances = [Distance(a, b, metres) for a, b, _, metres in sights if a < b]
    first, *_, last = stations
    return stations, Net((), directions, distances), {n: stations[n] for n in (first, last)}


def test_exact_directions_and_distances_on_the_sphere_give_the_true_points():
    stations, net, known = on_the_sphere(8, 40e3)
    result = adjust_net(SPHERE.a, net, known)
    assert max(abs(np.subtract(result.positions[n], at)).max() for n, at in stations.items()) < 1e-4


def test_memory_grows_with_the_stations_and_not_their_square():
    peaks = []
    for size in 12, 24:
        stations, net, known = on_the_sphere(size, 1000)
        tracemalloc.start()
        adjust_net(SPHERE.a, net, known)
        peaks.append(tracemalloc.get_traced_memory()[1] / len(stations))
        tracemalloc.stop()
    assert peaks[1] < 1.3 * peaks[0]
