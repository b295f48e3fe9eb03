"""Field books as instruments and surveyors write them. All observe the same six points."""

import numpy as np
import pytest
from qgis.core import QgsProcessingException

from support import TEMPORARY, Log, column, rows, run
from tools.checkout import ROOT

BOOKS = ROOT / "tests/fixtures/field_books"
PLANE = {"SPHERE": 2, "NORTH_EAST": True, "KNOWN": str(BOOKS / "known.csv")}
#: North + i·east.
POINTS = {"11": 0j, "12": 50 + 1000j, "13": 900 + 650j, "14": 800 - 150j}
POINTS |= {"N1": 400 + 450j, "N2": 520 + 120j}
SIGHTS = "N1>11 N1>12 N1>13 N1>N2 N2>11 N2>14 N2>N1"


def book(header, line, sights=SIGHTS):
    """A sight is station>target, and after @ the gon by which its circle is turned."""
    lines = [header] * bool(header)
    for number, sight in enumerate(sights.split()):
        ends, _, zero = sight.partition("@")
        a, b = ends.split(">")
        side = POINTS[b] - POINTS[a]
        hz, z = (np.angle(side, deg=True) / 0.9 - float(zero or 0)) % 400, 94.0 + 2 * (number % 7)
        values = {"hz": hz, "hd": abs(side), "z": z, "sd": abs(side) / np.sin(z * np.pi / 200)}
        values |= {"hz1": hz + 0.004, "hz2": (hz + 199.996) % 400, "z2": 400 - z, "up": 100 - z}
        values |= {"turned": hz - 0.004, "deg": 0.9 * hz, "zdeg": 0.9 * z}
        lines.append(line.format(a=a, b=b, **{k: f"{v:.5f}" for k, v in values.items()}))
    return "\n".join(lines) + "\n"


@pytest.fixture
def saved(tmp_path):
    def save(text):
        path = tmp_path / f"{len(list(tmp_path.iterdir()))}.csv"
        path.write_text(text, encoding="utf-8")
        return str(path)

    return save


def adjust(path, **options):
    """Return the output and the log, once the new points are found right."""
    log, tables = Log(), {"DIRECTIONS": str(path), "DISTANCES": str(path)}
    output = run("triangulation", log, **PLANE | tables | options)
    found = {
        r["name"].upper(): complex(r["abscissa"], r["ordinate"]) for r in rows(output["OUTPUT"])
    }
    assert found == pytest.approx(POINTS, abs=1e-3)
    return output, log


@pytest.mark.parametrize(
    ("name", "said"),
    [
        ("slope_as_SD", "“SD [m]” holds slope distances"),
        ("slope_and_zenith", "reduced by the zenith angles in “Zenitwinkel [gon]”"),
        ("stdev_and_HD", "“stdev [mm]” → Standard error of the distance"),
        ("two_faces", "two faces, averaged: 7"),
        ("set_up_twice", "new set of directions begins: “N1” from row 6"),
    ],
)
def test_the_sample_books(name, said):
    _, log = adjust(BOOKS / f"{name}.csv")
    assert said in log.info + log.warning and "blunder" not in log.warning
    for heading in (BOOKS / f"{name}.csv").read_text("utf-8").splitlines()[0].split(";"):
        assert f"“{heading}” →" in log.info


@pytest.mark.parametrize(
    ("header", "line"),
    [
        ("Station ID;Point ID;HA [gon];VA;SD;Code", "{a};{b};{hz};{z};{sd};x"),
        ("Stn;Pt;Horizontal Angle;Vertical Angle;Slope Distance", "{a};{b};{deg};{zdeg};{sd}"),
        ("from;to;direction [gon];z-angle;s-distance", "{a};{b};{hz};{z};{sd}"),
        ("Standpunkt;Punktnr.;Hz-Winkel [gon];V-Winkel;Schrägdistanz", "{a};{b};{hz};{z};{sd}"),
        ("von;nach;Hz [gon];Höhenwinkel;Raumstrecke", "{a};{b};{hz};{up};{sd}"),
        ("von;nach;Hz [gon];V [gon];Strecke (SD)", "{a};{b};{hz};{z};{sd}"),
        ("von;nach;Hz [gon];V [gon];Strecke;HD", "{a};{b};{hz};{z};{sd};{hd}"),
        ("von;nach;Hz [gon];V [gon];Strecke", "{a};{b};{hz};{z};{sd}"),
        ("von;nach;Hz [gon];V [gon];Strecke", "{a};{b};{hz};{z};{hd}"),
        ("von;nach;Hz [gon];Strecke;v;Lage", "{a};{b};{hz};{hd};0.3;Au"),
        ("von;nach;Hz [gon];σ Hz;Horiz. Dist.;SD [m]", "{a};{b};{hz};2;{hd};0.003"),
        ("von;nach;Hz [gon];HD", "{a};{b};{hz};{hd} m"),
        ("von;nach;Lage I [gon];Lage II [gon];Strecke", "{a};{b};{hz1};{hz2};{hd}"),
        ("von;nach;Hz [gon];HD", "{a};{b};{hz1};{hd}\n{a};{b};{hz2};"),
        ("von;nach;Hz [gon];V;SD", "{a};{b};{hz2};{z2};{sd}\n{a};{b};{hz1};{z};{sd}"),
        ("von;nach;Face;Hz [gon];HD", "{a};{b};I;{hz1};{hd}\n{a};{b};II;{turned};{hd}"),
    ],
)
def test_usual_headings_and_layouts(saved, header, line):
    output, log = adjust(saved(book(header, line)))
    assert output["SIGMA0"] < 0.1 and "left out" not in log.warning
    assert all(f"“{heading}”" in log.info for heading in header.split(";"))


def test_tables_of_one_kind_each_as_gama_and_jag3d_head_them(saved):
    header = "Station-Id;Target-Id;ih;th;t0 [gon];σt0 [mgon]"
    directions = saved(book(header, "{a};{b};0;0;{hz};0.5"))
    distances = saved(book("from_id;to_id;val;stdev", "{a};{b};{hd};5"))
    _, log = adjust(directions, DISTANCES=distances)
    assert "Not used: “ih”, “th”." in log.info and "“stdev” names no unit" in log.warning
    distances = saved(book("Standpunkt;Zielpunkt;sh0 [m];σsh0 [mm]", "{a};{b};{hd};5"))
    assert not adjust(directions, DISTANCES=distances)[1].warnings


def test_a_list_without_a_header_is_read_by_its_field_parameters(saved):
    path = saved(book("", "{a} {b} {hz} {z} {sd}"))
    with pytest.raises(QgsProcessingException, match=r"Choose the field.*Distances: Station"):
        adjust(path)
    names = "DISTANCE_STATION", "DIRECTION_TARGET", "DIRECTION", "ZENITH", "SLOPE_DISTANCE"
    adjust(path, ANGLE_UNIT=1, **{name: f"field_{n}" for n, name in enumerate(names, 1)})


@pytest.mark.parametrize(
    ("header", "line", "message"),
    [
        ("von;nach;Hz [gon];Schrägstrecke", "{a};{b};{hz};{sd}", "no zenith angles"),
        ("von;nach;Hz [gon];SD", "{a};{b};{hz};{sd}", "no zenith angles"),
        ("von;nach;Hz [gon];HD;SD [m]", "{a};{b};{hz};{hd};{hz}", "slope distances or standard"),
        ("von;nach;Hz;Zenit;SD", "{a};{b};{deg};{z};{sd}", "seem to be in gon"),
        ("von;nach;Hz;HD", "{a};{b};{hz1};{hd}\n{a};{b};{hz2};{hd}", "seem to be in gon"),
    ],
)
def test_what_cannot_be_settled_stops_the_run(saved, header, line, message):
    with pytest.raises(QgsProcessingException, match=message):
        adjust(saved(book(header, line)))


def test_distances_that_nothing_checks_are_not_guessed_to_be_horizontal(saved):
    text = book("von;nach;Hz [gon];V;Strecke", "{a};{b};{hz};{z};{sd}", "11>N1") + "11;12;0;;\n"
    with pytest.raises(QgsProcessingException, match="horizontal or slope"):
        adjust(saved(text))


def test_a_column_of_several_kinds_of_observation_is_refused(saved):
    path = saved(book("tag;from;to;val", "direction;{a};{b};{hz}\ndistance;{a};{b};{hd}"))
    with pytest.raises(QgsProcessingException, match="other kinds of observation"):
        adjust(path, DISTANCES=None)


@pytest.mark.parametrize(
    ("sights", "new_set"),
    [
        ("N1>11 N1>12 N2>11 N2>14 N2>N1 N1>13@57 N1>N2@57 N1>12@57", "row 6"),
        ("N1>11 N1>12 N2>11 N2>14 N2>N1 N1>12@0.02 N1>13@0.02", "row 6"),
        ("N1>11 N1>12 N2>11 N2>14 N2>N1 N1>12@200 N1>13@200", "row 6"),
        ("N1>11 N1>12 N2>11 N2>14 N2>N1 N1>13@57 N1>N2@57", "row 6"),
        ("N1>11 N1>12 N1>12@57 N1>13@57 N1>N2@57 N2>11 N2>14 N2>N1", "row 3"),
        ("N1>11 N1>12 N1>13 N1>11@67 N1>12@67 N1>13@67 N2>11 N2>14 N2>N1", "row 4"),
        ("N1>11 N1>12 N2>11 N2>14 N2>N1 N1>12 N1>13", ""),
        ("N1>11 N1>12 N2>11 N2>14 N2>N1 N1>13 N1>N2", ""),
        ("N1>11 N2>11 N1>12 N2>14 N1>13 N2>N1 N1>N2", ""),
        ("N1>11 N1>12 N1>12@5 N1>13 N1>N2 N2>11 N2>14 N2>N1", ""),
    ],
)
def test_a_station_that_is_set_up_again_gets_a_new_set(saved, sights, new_set):
    _, log = adjust(saved(book("von;nach;Hz [gon];HD", "{a};{b};{hz};{hd}", sights)))
    assert (f"begins: “N1” from {new_set}" in log.warning) == bool(new_set)
    assert ("blunder" in log.warning) == ("@5 " in sights)


def test_both_faces_get_the_result_of_their_mean():
    output, _ = adjust(BOOKS / "two_faces.csv", ADJUSTED_DIRECTIONS=TEMPORARY)
    adjusted = column(rows(output["ADJUSTED_DIRECTIONS"]), "adjusted")
    assert adjusted[:2] == pytest.approx([222.3405 * 0.9] * 2, abs=1e-4) and len(adjusted) == 14


@pytest.mark.parametrize("row", [1, 2])
def test_a_reading_in_one_face_is_corrected_for_collimation(saved, row):
    lines = (BOOKS / "two_faces.csv").read_text("utf-8").splitlines()
    del lines[row]
    adjust(saved("\n".join(lines)))


def test_spellings_of_one_station_are_joined_or_said_to_be_kept_apart(saved):
    _, log = adjust(BOOKS / "slope_as_SD.csv", KNOWN=str(BOOKS / "known_from_excel.csv"))
    assert "one station each: “11”, “11.0”" in log.warning
    distances = book("von;nach;HD", "{a};{b};{hd}").replace("N", "n")
    directions = saved(book("von;nach;Hz [gon]", "{a};{b};{hz}"))
    assert "“N1”, “n1”" in adjust(directions, DISTANCES=saved(distances))[1].warning
    with pytest.raises(QgsProcessingException, match="kept apart: “N1”, “n1”"):
        adjust(directions, DISTANCES=saved(distances.replace("n1", "N1", 2)))


def test_a_traverse_reduces_slope_distances_and_joins_spellings(saved):
    options = PLANE | {"KNOWN": str(BOOKS / "known_from_excel.csv"), "DIRECTION_FROM": 1}
    line, sights, log = "{a};{b};{hz};{z};{sd};x", "11>N1 N1>N2 N2>14", Log()
    legs = saved(book("von;nach;Richtung [gon];V;SD;Code", line, sights))
    output = run("traverse", log, INPUT=legs, **options)
    assert output["MISCLOSURE"] < 1e-3 and "Not used: “Code”" in log.info
    legs = saved(book("von;nach;Richtung [gon];V;Strecke;Code", line, sights))
    with pytest.raises(QgsProcessingException, match="horizontal or slope"):
        run("traverse", INPUT=legs, **options)
    assert run("traverse", INPUT=legs, SLOPE_DISTANCE="Strecke", **options)["MISCLOSURE"] < 1e-3
    legs = saved(book("von;nach;Richtung [gon];V;distance;Code", line, sights))
    as_in_the_dialog = options | {"INPUT": legs, "DISTANCE": "distance"}
    run("traverse", log, **as_in_the_dialog)
    assert "“distance” are taken as horizontal" in log.warning
    assert run("traverse", SLOPE_DISTANCE="distance", **as_in_the_dialog)["MISCLOSURE"] < 1e-3
