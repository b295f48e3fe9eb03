"""traverse."""

import re

import numpy as np
import pytest
from qgis.core import QgsProcessingException

from support import ARCSEC, RUTE, TEMPORARY, Log, column, dms, rows, run, table
from tools.checkout import ROOT
from tools.simulated_nets import SPHERE, observe
from worked_examples import PEISSENBERG, WENDELSTEIN


@pytest.mark.parametrize(("zero", "method"), [(0, 0), (1, 0), (0, 1)])
def test_a_traverse_round_soldners_triangle(zero, method):
    directions = np.array([dms(235, 41, 5.15), dms(8, 15, 56.38), dms(138, 17, 59.06)]) - 90 * zero
    lengths = 10 ** np.array([4.3017635 + 61e-7, 4.4141095 + 102e-7, 4.2848020 + 56e-7])
    output = run(
        "traverse",
        INPUT=table(direction=directions, distance=lengths),
        UNIT=1,
        DIRECTION_FROM=zero,
        METHOD=method,
        END_ABSCISSA="3",
        END_ORDINATE=-4,
        LINES=TEMPORARY,
    )
    found = rows(output["OUTPUT"])
    reached = np.transpose([column(found, "abscissa"), column(found, "ordinate")])
    assert reached == pytest.approx(np.array([WENDELSTEIN, PEISSENBERG, (0, 0)]), abs=0.01)
    assert found[0]["back_dir"] == pytest.approx(
        (dms(55, 41, 9.18) - 90 * zero) % 360, abs=0.01 * ARCSEC
    )
    misclosures = [output["MISCLOSURE" + part] for part in ("", "_ABSCISSA", "_ORDINATE")]
    assert misclosures == pytest.approx([5, -3, 4], abs=0.01)
    drawn = [row["shape"].length() for row in rows(output["LINES"])]
    assert drawn == pytest.approx(lengths * RUTE, rel=1e-3)  # UTM's scale


def test_a_bad_leg_ends_the_traverse_but_keeps_all_rows():
    log, legs = Log(), table(direction=["N 0 E", "x", "0"], distance=[100.0] * 3)
    output = run(
        "traverse",
        log,
        INPUT=legs,
        DIRECTION="",
        DISTANCE=None,
        START_ABSCISSA="1 000,5",
        END_ABSCISSA=0,
        END_ORDINATE=0,
    )
    first, bad, later = rows(output["OUTPUT"])
    assert (first["abscissa"], first["ordinate"]) == pytest.approx((1100.5, 0), abs=1e-6)
    assert "“x”" in bad["problem"] and "earlier leg" in later["problem"]
    assert output["MISCLOSURE"] is None and "breaks off" in log.warning


PLAIN = {"SPHERE": 2, "NORTH_EAST": True, "DIRECTION_FROM": 1}
#: Due east from the origin to (0, 600), with backsight and foresight on the same line.
EASTWARD = {"TURNING": True, "START_DIRECTION": "270", "END_DIRECTION": "90"}
EASTWARD |= {"END_ABSCISSA": "0", "END_ORDINATE": "600", **PLAIN}


def places(output):
    """North + i·east of each row; NaN for one without a result."""
    found = rows(output["OUTPUT"])
    return column(found, "abscissa").astype(float) + 1j * column(found, "ordinate").astype(float)


def walked(bearings, lengths):
    return np.cumsum(np.multiply(lengths, np.exp(1j * np.radians(bearings))))


def saved(tmp_path, name, text):
    (tmp_path / name).write_text(text, encoding="cp1252")
    return str(tmp_path / name)


@pytest.mark.parametrize("distribute", [False, True])
def test_misclosures_and_their_distribution(distribute):
    angles, lengths = 180 + np.array([30, -10, 15, 5]) * ARCSEC, [100.02, 200.0, 300.04]
    log, legs = Log(), table(direction=angles, distance=[*lengths, None])
    output = run("traverse", log, INPUT=legs, DISTRIBUTE=distribute, LINES=TEMPORARY, **EASTWARD)
    bearings = 90 + np.cumsum(np.array([30, -10, 15]) - 10 * distribute) * ARCSEC
    carried = walked(bearings, lengths)
    gap = carried[-1] - 600j
    expected = carried - distribute * gap * np.cumsum(lengths) / sum(lengths)
    assert places(output) == pytest.approx([*expected, expected[-1]], abs=1e-9)
    assert column(rows(output["OUTPUT"])[:3], "leg_dir") == pytest.approx(bearings, abs=1e-10)
    assert output["ANGULAR_MISCLOSURE"] == pytest.approx(40)
    # Looking east, the right is south.
    parts = output["MISCLOSURE_ALONG"], output["MISCLOSURE_ACROSS"], output["MISCLOSURE"]
    assert parts == pytest.approx((gap.imag, -gap.real, abs(gap)), abs=1e-9)
    assert "+40.00″ in 4 angles" in log.info and "line +0.060" in log.info and not log.warnings
    drawn = [row["shape"].length() for row in rows(output["LINES"])[:3]]
    assert drawn == pytest.approx(lengths, rel=1e-3)


def test_turning_angles_on_the_sphere_lead_to_their_points():
    stations = {"R": (9e4, 0), "A": (5e4, 8e4), "B": (7e4, 12e4), "C": (4e4, 15e4), "F": (0, 1e5)}
    angles = [row[3] for row in observe(stations, ["ARB", "BAC", "CBF"])]
    where = [
        SPHERE.fwd(*SPHERE.fwd(0, 48, 0, stations[n][0])[:2], 270, stations[n][1]) for n in "ABC"
    ]
    lengths = [SPHERE.inv(*a[:2], *b[:2])[2] for a, b in zip(where, where[1:])]
    north, west = np.array(list(stations.values()), dtype=float)[[0, 1, 3, 4]].T
    output = run(
        "traverse",
        INPUT=table(
            station=list("ABC"),
            backsight=list("RAB"),
            target=list("BCF"),
            angle=angles,
            distance=[*lengths, None],
        ),
        KNOWN=table(name=list("RACF"), abscissa=north, ordinate=west),
        TURNING=True,
    )
    assert places(output)[0] == pytest.approx(7e4 + 12e4j, abs=1e-5)
    assert (output["MISCLOSURE"], output["ANGULAR_MISCLOSURE"]) == pytest.approx((0, 0), abs=1e-4)


def test_a_ring_that_is_oriented_by_its_first_leg():
    legs = table(direction=[None, *[100.001] * 4], distance=[50.0, 50.0, 50.0, 50.0, None])
    log, ties = Log(), dict.fromkeys(["START_DIRECTION", "END_DIRECTION"], "100")
    options = EASTWARD | ties | {"END_ORDINATE": "0", "ANGLE_UNIT": 1, "DISTRIBUTE": True}
    output = run("traverse", log, INPUT=legs, **options)
    assert places(output) == pytest.approx([50j, 50 + 50j, 50, 0, 0], abs=1e-9)
    assert "+4.000 mgon in 4 angles" in log.info and output["MISCLOSURE_ALONG"] is None


def test_groups_start_afresh_in_any_order_and_break_alone():
    legs = table(
        line=[1, 2, 1, 3, 2, 3, 3, None, 3],
        direction=["0", "90", "0", "180", "x", "180", "180", "180", "180"],
        distance=[10.0] * 9,
    )
    output = run("traverse", INPUT=legs, GROUP="line", MISCLOSURES=TEMPORARY, **PLAIN)
    expected = [10, 10j, 20, -10, np.nan, -20, -30, np.nan, np.nan]
    assert places(output) == pytest.approx(expected, abs=1e-9, nan_ok=True)
    assert column(rows(output["MISCLOSURES"]), "legs").tolist() == [2, 2, 5]


def test_a_field_called_group_parts_nothing_unasked():
    log, legs = Log(), table(group=[1, 2], direction=[0.0, 0.0], distance=[10.0, 10.0])
    assert places(run("traverse", log, INPUT=legs, **PLAIN)) == pytest.approx([10, 20])
    assert "one traverse" in log.warning


@pytest.fixture
def manuals_book(tmp_path):
    page = (ROOT / "docs/en/field-books.md").read_text(encoding="utf-8")
    book, known = re.findall(r"```csv\n(.*?)```", page, re.S)[2:]
    options = {"GROUP": "Zug", "TURNING": True, "DISTRIBUTE": True, **PLAIN}
    return book, {"KNOWN": saved(tmp_path, "Festpunkte.csv", known), **options}


def test_the_manuals_traverses_hang_on_known_points_and_on_each_other(manuals_book, tmp_path):
    log, (book, options) = Log(), manuals_book
    legs = saved(tmp_path, "Züge.csv", book + "Summe;;;;;600,03\n")
    output = run("traverse", log, INPUT=legs, MISCLOSURES=TEMPORARY, **options)
    first = 1000 + 1j * (1200.03 - 0.03 * 200.03 / 500.03)
    expected = [first, 1300 + 1200j, 1300 + 1200j, first - 100]
    assert places(output)[:4] == pytest.approx(expected, abs=1e-6)
    assert "total" in rows(output["OUTPUT"])[-1]["problem"]
    first, second = rows(output["MISCLOSURES"])
    assert (first["angular"], first["ordinate"]) == pytest.approx((9.72, 0.03), abs=1e-6)
    assert second["misclosure"] is None and "“2”: The traverse is open" in log.warning


@pytest.mark.parametrize(
    ("right", "wrong", "problem"),
    [
        ("1;A;R;", "1;X;R;", "start “X”"),
        ("1;A;R;", "1;A;X;", "backsight “X”"),
        (";P1;A;B", ";P7;A;B", "does not go on"),
        (";P1;F;", ";P1;X;", "closing angle needs"),
    ],
)
def test_a_misspelt_station_is_its_rows_problem(manuals_book, tmp_path, right, wrong, problem):
    book, options = manuals_book
    legs = saved(tmp_path, "legs.csv", book.replace(right, wrong))
    found = rows(run("traverse", INPUT=legs, **options)["OUTPUT"])
    assert problem in next(row["problem"] for row in found if row["problem"])


def test_a_heading_in_gon_is_believed(tmp_path):
    legs = saved(tmp_path, "legs.csv", "Richtung [gon];Strecke\n100,0000;250,00\n")
    assert places(run("traverse", INPUT=legs, **PLAIN)) == pytest.approx([250j], abs=1e-9)


@pytest.mark.parametrize(
    ("angles", "scale", "changed", "advice"),
    [
        ([150, 300, 150], 1, {}, "to gon"),
        ([150, 300, 150], 1, {"START_DIRECTION": "300", "END_DIRECTION": "100"}, "to gon"),
        ([135, 270, 135], 1 / RUTE, {}, "distances seem.*Rute"),
        ([135, 270, 135], 1, {"DIRECTION_FROM": 0}, "DIRECTION_FROM"),
        ([135, 270, 135], 1, {"START_DIRECTION": "90"}, "reversed"),
        ([135, 260, 135], 1, {}, "too large.*Check the legs"),
    ],
)
def test_a_gross_misclosure_names_its_likely_cause(angles, scale, changed, advice):
    log, legs = Log(), table(direction=angles, distance=[300 * 2**0.5 * scale] * 2 + [None])
    run("traverse", log, INPUT=legs, **EASTWARD | changed)
    assert re.search(advice, log.warning)


@pytest.mark.parametrize(
    ("heading", "options", "message"),
    [
        ("Brechungswinkel", {}, "holds turning angles"),
        ("direction", {"TURNING": True}, "Turning angles need"),
        ("direction", {"START_DIRECTION": "10"}, "backsight and a foresight need"),
    ],
)
def test_turning_angles_are_not_taken_for_directions(heading, options, message):
    with pytest.raises(QgsProcessingException, match=message):
        run("traverse", INPUT=table(distance=[1.0], **{heading: [1.0]}), **options)
