"""geodesicendpoints."""

import re

import numpy as np
import pytest
from pyproj import Geod
from qgis.core import QgsProcessingException, QgsProperty

from support import (
    ARCSEC,
    BESSEL_GEOD,
    SOLDNERS_MUNICH,
    TEMPORARY,
    Log,
    apart,
    column,
    dms,
    point_layer,
    reproject,
    results,
    rows,
    run,
    xy,
)
from worked_examples import (
    JORDAN_FIRST_TERMS,
    JORDAN_FOURTH_ORDER,
    JORDAN_LINES,
    PEISSENBERG_LINE,
    SOLDNER_ERRORS,
)

WGS84 = Geod(ellps="WGS84")
END = "end_lat", "end_lon", "end_azi"


def ends(latitude, azimuth, distance, log=None, crs="EPSG:4314", longitude=0.0, **options):
    lat, lon, azi, s = (
        np.array(v, float, ndmin=1)
        for v in np.broadcast_arrays(latitude, longitude, azimuth, distance)
    )
    layer = point_layer(lon, lat, crs, azi=azi, s=s)
    return run("geodesicendpoints", log, INPUT=layer, AZIMUTH="azi", DISTANCE="s", **options)


def parts(shape):
    return [np.array([(p.x(), p.y()) for p in part]) for part in shape.asMultiPolyline()]


@pytest.mark.parametrize("method", [0, 1])
@pytest.mark.parametrize("line", JORDAN_LINES, ids=["Berlin", "45°"])
def test_jordans_examples(line, method):
    (row,) = rows(ends(*line[:3], METHOD=method)["OUTPUT"])
    assert [row[name] for name in END] == pytest.approx(line.end, abs=0.0005 * ARCSEC)
    assert xy([row])[:, 0].tolist() == [row["end_lon"], row["end_lat"]]


def test_soldners_example_in_his_own_terms():
    log, layer = Log(), point_layer([0], [SOLDNERS_MUNICH])
    (row,) = results(
        "geodesicendpoints",
        log,
        INPUT=layer,
        AZIMUTH="48°18'03,029\"",
        AZIMUTH_FROM=1,
        DISTANCE="19 266,71",
        UNIT=1,
        METHOD=4,
        ELLIPSOID=2,
    )
    assert [row[name] for name in END] == pytest.approx(PEISSENBERG_LINE.end, abs=0.01 * ARCSEC)
    assert "median" in log.info and "maximum" in log.info and not log.warnings


@pytest.mark.parametrize(
    ("method", "key"), [(2, "soldner_series"), (3, "soldner_closed"), (4, "soldner_working")]
)
def test_diff_m_shows_the_errors_of_soldners_forms(method, key):
    for distance, figure in zip([10e3, 56e3, 100e3, 200e3], SOLDNER_ERRORS[key]):
        log = Log()
        found = rows(
            ends(SOLDNERS_MUNICH, np.arange(360), distance, log, METHOD=method, ELLIPSOID=2)[
                "OUTPUT"
            ]
        )
        assert f"{column(found, 'diff_m').max():.{len(figure.partition('.')[2])}f}" == figure
        assert ("beyond its range" in log.warning) == (distance == 200e3)


def test_jordans_series_on_a_custom_sphere():
    distance = np.radians(4279.4819 / 3600) * 6e6
    sphere = {"ELLIPSOID": 5, "SEMI_MAJOR_AXIS": 6e6, "INVERSE_FLATTENING": 0}
    line = 49.5, dms(32, 21, 1.291), distance
    first, fourth = (rows(ends(*line, METHOD=6, ORDER=n, **sphere)["OUTPUT"])[0] for n in (1, 4))
    higher_terms = [3600 * (fourth[name] - first[name]) for name in END]
    assert np.add(JORDAN_FIRST_TERMS, higher_terms) == pytest.approx(
        JORDAN_FOURTH_ORDER, abs=0.0002
    )


def test_frischaufs_series_and_its_range():
    log = Log()
    found = rows(ends(48, 60, [100e3, 400e3], log, METHOD=5)["OUTPUT"])
    lon, lat, _ = BESSEL_GEOD.fwd(0, 48, 60, 100e3)
    assert apart(found[0]["end_lat"], found[0]["end_lon"], lat, lon)[0] < 0.002
    assert "150 km" in log.warning and "Rows affected: 1" in log.warning


def test_a_series_that_runs_past_the_pole_is_a_problem():
    (row,) = rows(ends(89, 0, 500e3, METHOD=2)["OUTPUT"])
    assert row["end_lat"] is None and "Bessel" in row["problem"]


def test_bessel_worldwide_over_several_batches():
    lat, lon, azi, s = (
        np.random.default_rng(5).uniform([-90, -180, 0, 0], [90, 180, 360, 2e7], (9000, 4)).T
    )
    log = Log()
    found = rows(ends(lat, azi, s, log, "EPSG:4326", lon)["OUTPUT"])
    end_lon, end_lat, _ = WGS84.fwd(lon, lat, azi, s)
    true = apart(column(found, "end_lat"), column(found, "end_lon"), end_lat, end_lon)
    assert true.max() < 2e-5
    assert column(found, "diff_m") == pytest.approx(true, abs=1e-8)
    assert len(set(log.steps)) > 2 and not log.warnings


@pytest.mark.parametrize(
    ("crs", "geographic", "geod"),
    [
        ("EPSG:25832", "EPSG:4258", WGS84),
        ("EPSG:3857", "EPSG:4326", WGS84),
        ("EPSG:31468", "EPSG:4314", BESSEL_GEOD),
        ("EPSG:4805", "EPSG:4312", BESSEL_GEOD),
        ("EPSG:31283", "EPSG:4312", BESSEL_GEOD),
        ("EPSG:4807", "EPSG:4275", Geod(a=6378249.2, b=6356515)),
        ("EPSG:27572", "EPSG:4275", Geod(a=6378249.2, b=6356515)),
    ],
    ids=[
        "UTM",
        "Mercator",
        "Gauss-Krüger",
        "from Ferro",
        "projected from Ferro",
        "in gon from Paris",
        "Lambert",
    ],
)
def test_the_azimuth_is_true_in_any_crs(crs, geographic, geod):
    layer = point_layer(*reproject([12.0], [48.0], geographic, crs), crs)
    output = run("geodesicendpoints", INPUT=layer, AZIMUTH="70", DISTANCE="50000")["OUTPUT"]
    assert output.crs() == layer.crs()
    (row,) = rows(output)
    lon, lat, _ = geod.fwd(12, 48, 70, 50_000)
    assert apart(row["end_lat"], row["end_lon"], lat, lon)[0] < 1e-3
    assert apart(*reproject(*xy([row]), crs, geographic)[::-1], lat, lon)[0] < 1e-3


@pytest.mark.parametrize(
    "azimuth",
    [
        45,
        45.0,
        "45",
        "a b",
        '"a b"',
        " A B ",
        '"half" * 2',
        "half + 22.5",
        "'45°'",
        "45°00'",
        "45:00:00",
        "45,0",
        "45-00-00",
        "N 45 E",
        "50 gon",
        "$y - 3",
        "'45:' || '00'",
        QgsProperty.fromField("a b"),
    ],
)
def test_azimuth_as_a_field_a_value_or_an_expression(azimuth):
    layer = point_layer([11], [48], **{"a b": ["45°"], "half": [22.5]})
    (row,) = results("geodesicendpoints", INPUT=layer, AZIMUTH=azimuth, DISTANCE=1000)
    assert (row["end_lon"], row["end_lat"]) == pytest.approx(
        WGS84.fwd(11, 48, 45, 1000)[:2], abs=1e-10
    )


def test_an_angle_with_dashes_is_not_a_subtraction():
    (row,) = results(
        "geodesicendpoints", INPUT=point_layer([11], [48]), AZIMUTH="48-8-2", DISTANCE=0
    )
    assert row["end_azi"] == pytest.approx(dms(48, 8, 2))


@pytest.mark.parametrize(
    ("azimuth", "named"),
    [("bearing", "bearing"), ('"x" + 1', "“x”"), ("1 +", "1 +"), ("48 61", "60")],
)
def test_an_azimuth_that_can_never_work_stops_the_run(azimuth, named):
    with pytest.raises(QgsProcessingException, match=re.escape(named)):
        run("geodesicendpoints", INPUT=point_layer([11], [48]), AZIMUTH=azimuth, DISTANCE="1")


def test_rows_that_cannot_be_computed():
    layer = point_layer(
        [11] * 6,
        [48, 48, 48, 48, 48, 95],
        a=["-0:15:00", None, "x", "0", "0", "0"],
        s=[0.0, 1, 1, -1, 1e12, 1],
    )
    found = results("geodesicendpoints", INPUT=layer, AZIMUTH="a", DISTANCE="s")
    assert found[0]["end_azi"] == pytest.approx(359.75)
    for row, words in zip(found[1:], ["“a”.*empty", "“a”.*“x”", "“s”.*negative", "limit", "“95”"]):
        assert re.search(words, row["problem"]) and row["end_lat"] is None and row["shape"].isNull()
    found = results("geodesicendpoints", INPUT=layer, AZIMUTH="to_real(a)", DISTANCE="1")
    assert "x" in found[2]["problem"] and found[3]["problem"] is None


@pytest.mark.parametrize(
    ("latitude", "longitude", "azimuth", "distance", "count"),
    [
        (48, 11, 45, 500, 1),
        (50, 170, 80, 3e6, 2),
        (-20, -179, 260, 1e6, 2),
        (10, 0, 60, 1e8, 3),
        (0, 180, 90, 1e5, 1),
        (0, 180, 270, 1e5, 1),
        (80, 10, 0, 4e6, None),
    ],
)
def test_lines_are_geodesics_split_at_the_antimeridian(
    latitude, longitude, azimuth, distance, count
):
    output = ends(latitude, azimuth, distance, None, "EPSG:4326", longitude, LINES=TEMPORARY)
    (point,), (line,) = rows(output["OUTPUT"]), rows(output["LINES"])
    pieces = parts(line["shape"])
    assert count in (None, len(pieces))
    steps = np.concatenate([apart(p[:-1, 1], p[:-1, 0], p[1:, 1], p[1:, 0], WGS84) for p in pieces])
    assert steps.sum() == pytest.approx(distance, abs=0.001) and steps.max() <= 10_000.001
    assert all(abs(p[:, 0]).max() <= 180 and abs(np.diff(p[:, 0])).max() <= 180 for p in pieces)
    for before, after in zip(pieces, pieces[1:]):
        assert abs(before[-1, 0]) == 180 and after[0].tolist() == [-before[-1, 0], before[-1, 1]]
    assert apart(*pieces[0][0, ::-1], latitude, longitude)[0] < 1e-6
    assert apart(*pieces[-1][-1, ::-1], point["end_lat"], point["end_lon"])[0] < 1e-6


def test_a_line_ends_where_its_series_does_and_has_a_limit():
    output = ends(48, 30, [300e3, 2e6], METHOD=2, LINES=TEMPORARY, STEP=10)
    points, lines = rows(output["OUTPUT"]), rows(output["LINES"])
    assert parts(lines[0]["shape"])[0][-1] == pytest.approx(xy(points)[:, 0], abs=1e-9)
    assert "100000 vertices" in lines[1]["problem"] and points[1]["problem"] is None
