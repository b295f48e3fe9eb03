"""triangulation, from field books of directions and distances."""

import re

import numpy as np
import pytest
from published_nets import NIEMEIER, PUBLISHED, as_files, cells
from qgis.core import QgsProcessingException, QgsVectorLayer

from support import RUTE, TEMPORARY, Log, column, rows, run, table
from tools.checkout import ROOT
from tools.simulated_nets import lattice

BOOK = """Feldbuch Nr. 4

Standpunkt;Ziel;Richtung [gon];Strecke [m];Bemerkung
Z108;280;370,6444;1098,643;Kirchturm
;104;199,5131;1002,598;
;113;108,5994;1517,862;
Z110;106;35,4146;1118,689;
;Z108;292,9943;619,905;
;104;237,8763;1286,215;
;113;130,2278;961,911;
;280;;;verdeckt
"""


def assert_as_published(output, net=NIEMEIER, errors=True):
    found = {str(row["name"]): row for row in rows(output["OUTPUT"]) if not row["known"]}
    assert sorted(found) == [name for name, *_ in cells(net.result)]
    for name, *printed in cells(net.result):
        row, (east, north, error) = found[name], map(float, printed)
        assert (row["ordinate"], row["abscissa"]) == pytest.approx((east, north), abs=5.1e-5)
        assert not errors or 1000 * row["sd_m"] == pytest.approx(error, abs=0.0051)


@pytest.fixture
def niemeier(tmp_path):
    return as_files(NIEMEIER, tmp_path)


@pytest.mark.parametrize("net", PUBLISHED.values(), ids=PUBLISHED)
def test_published_nets_to_the_last_digit(net, tmp_path):
    parameters = as_files(net, tmp_path) | {"KEEP_BLUNDERS": True}
    assert_as_published(run("triangulation", **parameters), net)
    if parameters.pop("APPROXIMATE", None):
        with pytest.raises(QgsProcessingException, match=r"mirror image.*APPROXIMATE"):
            run("triangulation", **parameters)


def test_niemeiers_figures_layers_and_report(niemeier, tmp_path):
    log, report = Log(), tmp_path / "net.html"
    sinks = dict.fromkeys(["ELLIPSES", "ADJUSTED_DIRECTIONS", "ADJUSTED_DISTANCES"], TEMPORARY)
    output = run("triangulation", log, **niemeier, **sinks, REPORT=str(report))
    assert not log.warnings and "test is passed" in log.info
    observed = rows(output["ADJUSTED_DIRECTIONS"]) + rows(output["ADJUSTED_DISTANCES"])
    weighted, shares = column(observed, "correction") / column(observed, "sd"), 14 - 4 - 2
    assert column(observed, "redundancy").sum() == pytest.approx(shares)
    assert output["SIGMA0"] == pytest.approx(np.sqrt(weighted @ weighted / shares))
    assert column(observed, "norm_res") == pytest.approx(
        weighted / np.sqrt(column(observed, "redundancy"))
    )
    points = {row["name"]: row for row in rows(output["OUTPUT"])}
    for ellipse in rows(output["ELLIPSES"]):
        point = points[ellipse["name"]]
        centre = point["shape"].asPoint()
        rim = [complex(v.y() - centre.y(), v.x() - centre.x()) for v in ellipse["shape"].vertices()]
        axes = max(map(abs, rim)), min(map(abs, rim))
        assert axes == pytest.approx((point["ell_a_m"], point["ell_b_m"]), rel=1e-3)
        # Here UTM's north is 1.92° east of Munich's grid north.
        drawn = np.angle(max(rim, key=abs), deg=True) % 180
        assert drawn == pytest.approx(point["ell_azi"] - 1.92, abs=0.03)
    text = report.read_text(encoding="utf-8")
    assert text.count("<ellipse") == 2 and "370.644400 gon" in text and "0.500 mgon" in text
    assert "″" not in text and "°" not in text


def test_one_german_field_book_serves_for_directions_and_distances(niemeier, tmp_path):
    book, log = tmp_path / "Feldbuch.csv", Log()
    book.write_text(BOOK, encoding="cp1252")
    niemeier.update(DIRECTIONS=str(book), DISTANCES=str(book), ANGLE_SD=1.62, DISTANCE_SD=0.005)
    output = run("triangulation", log, **niemeier, ADJUSTED_DISTANCES=TEMPORARY)
    assert_as_published(output)
    problems = [bool(row["problem"]) for row in rows(output["ADJUSTED_DISTANCES"])]
    assert problems == [False] * 7 + [True] and "repeats the name above" in log.info
    del niemeier["DISTANCES"]
    run("triangulation", log, **niemeier)
    assert "“Strecke [m]” is not used" in log.warning


def test_a_shared_book_with_gaps_and_errors_of_both_kinds(niemeier, tmp_path):
    lines = ["station,target,direction [gon],distance,sd [mgon],sd [mm]"]
    lines += [f"{a},{b},{gon},,0.5," for a, b, gon, _ in cells(NIEMEIER.directions)]
    lines += [f"{a},{b},,{metres},,5" for a, b, metres, _ in cells(NIEMEIER.distances)]
    book, log = tmp_path / "book.csv", Log()
    niemeier.update(DIRECTIONS=str(book), DISTANCES=str(book))
    book.write_text("\n".join(lines), encoding="utf-8")
    as_layer = {"DISTANCES": QgsVectorLayer(str(book))}
    assert_as_published(run("triangulation", log, **niemeier | as_layer))
    assert not log.warnings
    for text, message in (lines[0], "no usable"), (lines[0].replace(" [mm]", ""), "Name its unit"):
        book.write_text(text, encoding="utf-8")
        assert message in complaint(**niemeier)


def layer_of(text, value, change=float):
    station, target, values, sd = zip(*cells(text))
    columns = {value: [change(float(v)) for v in values], "sd": list(map(float, sd))}
    return table(station=list(station), target=list(target), **columns)


def test_layers_in_gon_and_ruten(niemeier):
    name, east, north = zip(*cells(NIEMEIER.known))
    abscissa, ordinate = np.array([north, east], dtype=float) / RUTE * [[1], [-1]]
    station, target, metres, sd = zip(*cells(NIEMEIER.distances))
    distance, sd = np.array([metres, sd], dtype=float) / RUTE
    output = run(
        "triangulation",
        DIRECTIONS=layer_of(NIEMEIER.directions, "direction"),
        DISTANCES=table(station=list(station), target=list(target), distance=distance, sd=sd),
        KNOWN=table(name=list(map(int, name)), abscissa=abscissa, ordinate=ordinate),
        ANGLE_UNIT=1,
        UNIT=1,
        SPHERE=2,
    )
    point = rows(output["OUTPUT"])[-1]
    assert (point["ordinate"] * RUTE, point["sd_m"]) == pytest.approx(
        (-41373.0193, 0.00425), abs=5e-5
    )


def test_plane_coordinates_beyond_the_map_are_computed_all_the_same(tmp_path):
    def moved(text):
        return ";".join(" ".join([n, f"35{e}", f"53{x}", *r]) for n, e, x, *r in cells(text))

    net = NIEMEIER._replace(known=moved(NIEMEIER.known), result=moved(NIEMEIER.result))
    output = run("triangulation", **as_files(net, tmp_path))
    assert_as_published(output, net)
    assert all(row["problem"] and row["shape"].isEmpty() for row in rows(output["OUTPUT"]))


def test_each_set_has_its_own_zero(niemeier):
    station, target, gon, _ = (list(values) * 2 for values in zip(*cells(NIEMEIER.directions)))
    direction = (np.array(gon, dtype=float) + np.repeat([0, 123.4567], 7)) % 400
    columns = {"station": station, "target": target, "direction": direction}
    niemeier.update(ANGLE_UNIT=1, ANGLE_SD=1.62 * 2**0.5)
    sets = table(**columns, set=[1] * 7 + [2] * 7)
    assert_as_published(run("triangulation", **niemeier | {"DIRECTIONS": sets}), errors=False)
    unnumbered = run("triangulation", **niemeier | {"DIRECTIONS": table(**columns)})
    assert_as_published(unnumbered, errors=False)
    order = np.arange(14).reshape(2, 7).T.ravel()
    mixed = table(**{name: np.array(values)[order] for name, values in columns.items()})
    with pytest.raises(QgsProcessingException, match=r"“Z108”, “Z110”.*column “set”"):
        run("triangulation", **niemeier | {"DIRECTIONS": mixed})


@pytest.mark.parametrize(
    ("kind", "right", "wrong"),
    [
        ("distances", "1286.215", "1286.315"),
        ("distances", "619.905", "916.905"),
        ("directions", "237.8763", "237.8963"),
        ("directions", "370.6444", "170.6444"),
    ],
)
def test_a_blunder_of_either_kind_is_left_out(kind, right, wrong, tmp_path):
    net, log = NIEMEIER._replace(**{kind: getattr(NIEMEIER, kind).replace(right, wrong)}), Log()
    sink = f"ADJUSTED_{kind.upper()}"
    output = run("triangulation", log, **as_files(net, tmp_path), **{sink: TEMPORARY})
    flagged = [row["blunder"] and not row["used"] for row in rows(output[sink])]
    assert flagged == [wrong in row for row in cells(getattr(net, kind))]
    assert rows(output["OUTPUT"])[-1]["abscissa"] == pytest.approx(27904.0042, abs=0.01)
    assert "left out" in log.warning


def complaint(**parameters):
    log = Log()
    try:
        run("triangulation", log, **parameters)
    except QgsProcessingException as error:
        return str(error)
    return log.warning


def packed(gon):
    minutes, seconds = divmod(gon * 3240, 60)
    return minutes // 60 + minutes % 60 / 100 + seconds / 1e4


@pytest.mark.parametrize(
    ("value", "change", "advice"),
    [
        ("direction", float, "to gon"),
        ("direction", lambda gon: (gon + 50) % 400, "to gon"),
        ("direction", packed, "packed as DDD.MMSS"),
        ("direction", lambda gon: 360 - 0.9 * gon, "anticlockwise"),
        ("distance", lambda metres: metres / RUTE, "distances seem.*Rute"),
    ],
)
def test_a_wrong_unit_is_named(niemeier, value, change, advice):
    layer = layer_of(getattr(NIEMEIER, f"{value}s"), value, change)
    assert re.search(advice, complaint(**niemeier | {f"{value.upper()}S": layer}))


@pytest.mark.parametrize(
    ("size", "change", "advice"),
    [
        ((2, 2), lambda degrees: degrees / 0.9, "sum to 200°.*to gon"),
        ((15, 15), lambda degrees: degrees / 0.9, "sum to 200°.*to gon"),
        ((3, 3), lambda degrees: packed(degrees / 0.9), "against the expected 2.00″.*packed"),
    ],
)
def test_triangles_show_the_unit_of_their_angles(size, change, advice):
    stations, angles = lattice(*size, side=5000)
    station, left, right, degrees = map(list, zip(*angles))
    north, west = np.transpose([stations["S0_0"], stations["S1_1"]])
    said = complaint(
        INPUT=table(station=station, left=left, right=right, angle=list(map(change, degrees))),
        KNOWN=table(name=["S0_0", "S1_1"], abscissa=north, ordinate=west),
    )
    assert re.search(advice, said)


@pytest.mark.parametrize(
    ("changed", "message"),
    [
        ({"DIRECTIONS": None, "DISTANCES": None}, "Give a table"),
        ({"ANGLE_UNIT": 2}, "names the unit Gon"),
        ({"DISTANCES": "station,target,distance\nZ108,Lone,10"}, "leave “Lone” loose"),
        ({"DISTANCES": "station,target,Strecke (Ruten)\nZ108,104,10"}, "Rute.*Metre"),
    ],
)
def test_what_cannot_be_computed_says_why(niemeier, tmp_path, changed, message):
    if text := changed.get("DISTANCES"):
        (tmp_path / "distances.csv").write_text(text, encoding="utf-8")
        changed = {}
    with pytest.raises(QgsProcessingException, match=message):
        run("triangulation", **niemeier | changed)


def test_the_manuals_field_book_gives_the_manuals_points(tmp_path):
    page = (ROOT / "docs/en/field-books.md").read_text(encoding="utf-8")
    for name, text in zip(("book", "known"), re.findall(r"```csv\n(.*?)```", page, re.S)):
        (tmp_path / f"{name}.csv").write_text(text, encoding="utf-8")
    book, known = str(tmp_path / "book.csv"), str(tmp_path / "known.csv")
    options = {"SPHERE": 2, "NORTH_EAST": True, "ANGLE_SD": 1.62, "DISTANCE_SD": 0.005}
    output = run("triangulation", DIRECTIONS=book, DISTANCES=book, KNOWN=known, **options)
    assert_as_published(output)
    for row in rows(output["OUTPUT"])[-2:]:
        values = (row[name] for name in ("abscissa", "ordinate", "sd_m", "ell_a_m", "ell_b_m"))
        assert " | ".join(f"{value:.4f}" for value in values) in page
