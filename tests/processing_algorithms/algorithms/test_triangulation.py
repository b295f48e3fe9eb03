"""triangulation."""

import numpy as np
import pytest
from qgis.core import QgsProcessingException

from soldner.geodesy.nets.adjustment import adjust_net
from soldner.geodesy.nets.net import Angle, Net
from support import ARCSEC, RADIUS, TEMPORARY, Log, column, dms, results, rows, run, table, xy
from tools.simulated_nets import lattice, observe
from worked_examples import PEISSENBERG, WENDELSTEIN

SOLDNERS = [
    ("P", "M", "W", "49°57'57.56\""),
    ("M", "W", "P", "82 36 57,88"),
    ("W", "P", "M", "47:25:12.80"),
]


def adjusted(angles, known, log=None, **options):
    columns = dict(zip(["station", "left", "right", "angle"], map(list, zip(*angles))))
    north, west = np.array(list(known.values()), dtype=float).T
    points = table(name=list(known), abscissa=north, ordinate=west)
    return run("triangulation", log, INPUT=table(**columns), KNOWN=points, **options)


def misses(output, stations):
    found = {row["name"]: (row["abscissa"], row["ordinate"]) for row in rows(output["OUTPUT"])}
    assert set(found) == set(stations)
    return np.hypot(*np.subtract([found[name] for name in stations], list(stations.values())).T)


def some(stations, *names):
    return {name: stations[name] for name in names}


def noisy(angles, seconds, seed):
    noise = np.random.default_rng(seed).normal(0, seconds * ARCSEC, len(angles))
    return [(*angle[:3], angle[3] + error) for angle, error in zip(angles, noise)]


def test_soldners_triangle_from_his_base(tmp_path):
    base = {
        "BASE_TO": "W",
        "BASE_LENGTH": 10 ** (4.3017635 + 61e-7),
        "BASE_DIRECTION": "235°41'05.15\"",
    }
    report = tmp_path / "net.html"
    output = adjusted(
        SOLDNERS,
        {"M": (0, 0)},
        UNIT=1,
        SIDES=TEMPORARY,
        TRIANGLES=TEMPORARY,
        REPORT=str(report),
        **base,
    )
    assert misses(output, {"M": (0, 0), "W": WENDELSTEIN, "P": PEISSENBERG}).max() < 0.01
    (triangle,) = rows(output["TRIANGLES"])
    assert (triangle["excess"], triangle["misclosure"]) == pytest.approx((8.24, 0), abs=0.005)
    directions = {}
    for side in rows(output["SIDES"]):
        directions[side["start"] + side["end"]] = side["direction"]
        directions[side["end"] + side["start"]] = side["back_dir"]
    printed = {
        "WM": (55, 41, 9.18),
        "MP": (318, 18, 3.03),
        "WP": (8, 15, 56.38),
        "PW": (188, 15, 56.63),
    }
    for name, angle in printed.items():
        assert directions[name] == pytest.approx(dms(*angle), abs=0.01 * ARCSEC)
    text = report.read_text(encoding="utf-8")
    for figure in (
        "1. W, P, M",
        "8.24″",
        "9.8670760",
        "9.9963835",
        "4.3017635",
        ">61<",
        ">56<",
        ">102<",
    ):
        assert figure in text


def test_soldners_triangle_from_two_known_points_lands_where_fromsoldner_puts_it():
    found = rows(adjusted(SOLDNERS, {"M": (0, 0), "W": WENDELSTEIN}, UNIT=1)["OUTPUT"])
    assert (found[1]["abscissa"], found[1]["ordinate"]) == pytest.approx(PEISSENBERG, abs=0.01)
    layer = table(abscissa=column(found, "abscissa"), ordinate=column(found, "ordinate"))
    assert xy(found) == pytest.approx(xy(results("fromsoldner", INPUT=layer, UNIT=1)), abs=1e-6)
    assert column(found, "known").tolist() == [True, False, True]


@pytest.mark.parametrize(
    "known", [("S0_0", "S0_1"), ("S0_0", "S11_10"), ("S0_0", "S11_0", "S5_5", "S0_10")]
)
def test_a_large_net_comes_back_from_exact_angles(known):
    stations, angles = lattice(12, 11)
    log = Log()
    assert misses(adjusted(angles, some(stations, *known), log), stations).max() < 1e-4
    assert not log.warnings


def test_two_angles_a_triangle_outer_angles_and_angles_made_of_others():
    stations = {
        "A": (0, 0),
        "B": (0, -3e4),
        "C": (3e4, -2.8e4),
        "D": (2.7e4, 2e3),
        "E": (5e4, -1e4),
    }
    triples = ["ADC", "ACB", "BDA", "BDC", "DEC", "CDE", "DCA"]
    assert (
        misses(adjusted(observe(stations, triples), some(stations, "A", "B")), stations).max()
        < 1e-5
    )


def test_intersection_and_resection():
    stations = {
        "A": (0, 0),
        "B": (0, -3e4),
        "C": (4e4, -2e4),
        "D": (3e4, 2e4),
        "X": (2e4, -5e3),
        "Y": (-2e4, 1e4),
    }
    angles = observe(stations, ["XAB", "XBC", "AYD", "BCY"])
    assert misses(adjusted(angles, some(stations, *"ABCD")), stations).max() < 1e-5


def test_standard_errors_match_the_true_ones():
    stations, angles = lattice(6, 6)
    known = some(stations, "S0_0", "S5_5")
    free = [name for name in stations if name not in known]
    squares, stated, unit = [], [], []
    for seed in range(150):
        net = adjust_net(RADIUS, Net([Angle(*angle) for angle in noisy(angles, 1.5, seed)]), known)
        squares.append([np.sum(np.subtract(net.positions[n], stations[n]) ** 2) for n in free])
        stated.append([net.ellipses[name].point_error for name in free])
        unit.append(net.angle_error)
    assert np.mean(unit) == pytest.approx(1.5, rel=0.02)
    assert np.sqrt(np.mean(squares, axis=0)) == pytest.approx(np.mean(stated, axis=0), rel=0.15)


def test_the_adjustment_is_the_least_squares_one_and_meets_soldners_conditions():
    stations, exact = lattice(7, 6)
    angles, known = noisy(exact, 2, 1), some(stations, "S0_0", "S6_5")
    output = adjusted(angles, known, ANGLES=TEMPORARY, TRIANGLES=TEMPORARY)
    points, table_of_angles = rows(output["OUTPUT"]), rows(output["ANGLES"])
    found = {row["name"]: np.array([row["abscissa"], row["ordinate"]]) for row in points}
    triples = [angle[:3] for angle in angles]

    def computed(positions):
        return 3600 * np.array([angle[3] for angle in observe(positions, triples)])

    # Angles that come from one set of positions meet all three conditions.
    assert computed(found) == pytest.approx(3600 * column(table_of_angles, "adjusted"), abs=1e-5)
    free = [name for name in found if name not in known]
    design = np.transpose(
        [
            (computed(found | {n: found[n] + step}) - computed(found | {n: found[n] - step})) / 2
            for n in free
            for step in np.eye(2)
        ]
    )
    corrections = column(table_of_angles, "correction")
    assert abs(np.linalg.lstsq(design, corrections, rcond=None)[0]).max() < 1e-5
    variance = np.sum(corrections**2) / (len(angles) - design.shape[1])
    errors = np.sqrt(
        variance * np.diag(np.linalg.inv(design.T @ design)).reshape(-1, 2).sum(axis=1)
    )
    assert [row["sd_m"] for row in points if not row["known"]] == pytest.approx(errors, rel=1e-5)
    for triangle in rows(output["TRIANGLES"]):
        corners = set(triangle["corners"].split(", "))
        own = [correction for t, correction in zip(triples, corrections) if set(t) == corners]
        assert triangle["misclosure"] == pytest.approx(-sum(own), abs=1e-5)


@pytest.mark.parametrize(
    "blunder", [20 * ARCSEC, 1, 40, None], ids=["20″", "1°", "40°", "left for right"]
)
def test_a_blunder_is_flagged_and_left_out(blunder):
    stations, exact = lattice(7, 7)
    angles = noisy(exact, 1, 2)
    index = next(i for i, angle in enumerate(angles) if angle[0] == "S3_3")
    station, left, right, degrees = angles[index]
    angles[index] = (
        (station, left, right, degrees + blunder) if blunder else (station, right, left, degrees)
    )
    log = Log()
    output = adjusted(angles, some(stations, "S0_0", "S6_6"), log, ANGLES=TEMPORARY)
    assert np.flatnonzero(column(rows(output["ANGLES"]), "blunder")).tolist() == [index]
    assert "blunder" in log.warning and "S3_3" in log.warning
    assert misses(output, stations).max() < 1.5
    assert output["ANGLE_ERROR"] == pytest.approx(1, abs=0.15)


def test_a_blunder_that_cannot_be_singled_out_is_flagged_and_kept():
    angles = [*SOLDNERS[:2], ("W", "P", "M", "47:30:12.80")]
    log = Log()
    found = rows(
        adjusted(angles, {"M": (0, 0), "W": WENDELSTEIN}, log, UNIT=1, ANGLES=TEMPORARY)["ANGLES"]
    )
    assert column(found, "blunder").all() and column(found, "used").all()
    assert column(found, "correction") == pytest.approx([-100] * 3, abs=0.1)


@pytest.mark.parametrize(
    ("extra", "known", "message"),
    [
        ([("X", "Y", "Z", "60"), ("Y", "Z", "X", "60")], "MW", "disconnected.*“X”, “Y”, “Z”"),
        ([("M", "W", "Lone", "60")], "MW", "under-determined.*“Lone”"),
        ([("P", "X", "Y", "60"), ("X", "Y", "P", "60")], "MW", "under-determined.*“X”, “Y”"),
        ([], "M", "under-determined.*“M”, “P”, “W”"),
    ],
)
def test_a_net_that_cannot_be_solved_names_its_stations(extra, known, message):
    with pytest.raises(QgsProcessingException, match=message):
        adjusted(SOLDNERS + extra, some({"M": (0, 0), "W": WENDELSTEIN}, *known))


def test_bad_rows_are_kept_and_names_stay_text(tmp_path):
    name = "<script>alert(1)</script>"
    angles = [tuple(name if part == "P" else part for part in angle) for angle in SOLDNERS]
    angles += [("M", "W", "W", "1"), ("M", None, "W", "1"), ("M", "W", name, "82 61")]
    known = {"M": (0, 0), " W ": WENDELSTEIN, "Unused": (5, 5), "Unread": (np.nan, 0)}
    output = adjusted(angles, known, ANGLES=TEMPORARY, REPORT=str(tmp_path / "r.html"))
    assert [bool(row["problem"]) for row in rows(output["ANGLES"])] == [False] * 3 + [True] * 3
    problems = {row["name"]: bool(row["problem"]) for row in rows(output["OUTPUT"])}
    assert problems == {name: False, "M": False, "W": False, "Unused": False, "Unread": True}
    text = (tmp_path / "r.html").read_text(encoding="utf-8")
    assert "<script>" not in text and "&lt;script&gt;" in text


def test_too_many_stations_are_refused():
    angles = [(f"a{i}", f"b{i}", f"c{i}", 60.0) for i in range(1700)]
    with pytest.raises(QgsProcessingException, match="limit of 5000 stations"):
        adjusted(angles, {"a0": (0, 0), "b0": (1, 1)})
