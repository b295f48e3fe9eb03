"""What every algorithm does with layers as they really come, and with every kind of output."""

import gc

import numpy as np
import pytest
from qgis.core import (
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingFeatureSource,
    QgsProcessingFeatureSourceDefinition,
    QgsProject,
    QgsVectorLayer,
)

from soldner.processing_algorithms.rows.batches import BATCH_SIZE
from support import TEMPORARY, Log, column, point_layer, results, rows, run, table

POINT, LINE = "POINT(11.6 48.2)", "LINESTRING(11 48, 12 49)"
#: The algorithms that turn each row into one row: their input's shape and required parameters.
ROW_BY_ROW = {
    "fromsoldner": (POINT, {"ABSCISSA": "x", "ORDINATE": "x"}),
    "tosoldner": (POINT, {}),
    "sheetsbyname": (POINT, {"FIELD": "blatt"}),
    "geodesicendpoints": (POINT, {"AZIMUTH": "x", "DISTANCE": "x"}),
    "geodesicinverse": (LINE, {}),
    "normalsections": (LINE, {}),
    "traverse": (POINT, {"DIRECTION": "x", "DISTANCE": "x"}),
}
NEED_GEOMETRY = ["tosoldner", "geodesicendpoints", "geodesicinverse", "normalsections"]
each_algorithm = pytest.mark.parametrize("algorithm", ROW_BY_ROW)


def layer_for(algorithm, count=3, crs="EPSG:4326", **more):
    shape = ROW_BY_ROW[algorithm][0]
    columns = {"x": [10.0] * count, "blatt": ["NW 1-1"] * count, "nr": list(range(count)), **more}
    return table(shape.partition("(")[0], crs, [shape] * count, **columns)


def go(algorithm, layer, log=None, context=None, **options):
    return run(algorithm, log, context, INPUT=layer, **ROW_BY_ROW[algorithm][1], **options)


def one_sentence(error):
    return "Traceback" not in str(error.value) and "\n" not in str(error.value)


@each_algorithm
def test_an_empty_layer(algorithm):
    output = go(algorithm, layer_for(algorithm, 0))
    assert output["OUTPUT"].featureCount() == 0 and "problem" in output["OUTPUT"].fields().names()
    assert not {"LINES", "SECTIONS"} & set(output)


@each_algorithm
def test_a_layer_without_a_crs(algorithm):
    layer = layer_for(algorithm, crs="")
    if algorithm not in NEED_GEOMETRY:
        assert len(rows(go(algorithm, layer)["OUTPUT"])) == 3
        return
    with pytest.raises(QgsProcessingException, match="CRS") as error:
        go(algorithm, layer)
    assert one_sentence(error)


@pytest.mark.parametrize("algorithm", ["tosoldner", "geodesicendpoints"])
@pytest.mark.parametrize(
    ("kind", "shapes", "problems"),
    [
        (
            "PointZM",
            ["POINTZM(11.6 48.2 5 6)", None, "POINTZM EMPTY"],
            [None, "no geometry", "no geometry"],
        ),
        (
            "MultiPointZ",
            ["MULTIPOINTZ(11.6 48.2 1)", "MULTIPOINTZ(11 48 1, 12 49 1)"],
            [None, "single point"],
        ),
        ("Polygon", ["POLYGON((0 0, 1 1, 1 0, 0 1, 0 0))"], ["single point"]),
    ],
)
def test_null_multipart_and_zm_geometry(algorithm, kind, shapes, problems):
    found = rows(go(algorithm, table(kind, "EPSG:4326", shapes, x=[10.0] * len(shapes)))["OUTPUT"])
    plain = rows(go(algorithm, layer_for(algorithm, 1))["OUTPUT"])[0]
    assert len(found) == len(shapes)
    for row, problem in zip(found, problems):
        assert problem in row["problem"] if problem else row["diff_m"] == plain["diff_m"]
    if algorithm == "tosoldner" and kind == "PointZM":
        assert found[0]["shape"].constGet().m() == 6


@each_algorithm
def test_selected_features_only(algorithm):
    layer, project, context = layer_for(algorithm), QgsProject(), QgsProcessingContext()
    project.addMapLayer(layer)
    context.setProject(project)
    layer.selectByExpression("nr > 0")
    chosen = QgsProcessingFeatureSourceDefinition(layer.id(), selectedFeaturesOnly=True)
    assert sorted(column(rows(go(algorithm, chosen, None, context)["OUTPUT"]), "nr")) == [1, 2]


@each_algorithm
@pytest.mark.parametrize("suffix", ["gpkg", "shp", "csv"])
def test_file_outputs_keep_duplicate_fids_and_every_field(algorithm, suffix, tmp_path):
    layer = layer_for(algorithm, fid=[7, 7, 7], geom=["a", "ß", "c"], x=[10.0, 20.0, None])
    expected = rows(go(algorithm, layer)["OUTPUT"])
    found = rows(go(algorithm, layer, OUTPUT=str(tmp_path / f"ä b.{suffix}"))["OUTPUT"])
    renamed = {"fid": "fid_2", "geom": "geom_2"} if suffix == "gpkg" else {}
    assert len(found) == 3
    for row, wanted in zip(found, expected):
        for name, value in wanted.items():
            written = row[renamed.get(name, name)]
            if isinstance(value, float):
                assert float(written) == pytest.approx(value, rel=1e-12, abs=1e-12)
            elif isinstance(value, str) or value is None:
                assert (written or None) == value
    assert {int(row[renamed.get("fid", "fid")]) for row in found} == {7}


@each_algorithm
def test_our_own_output_fed_back_in(algorithm):
    once = go(algorithm, layer_for(algorithm, PROBLEM=["mine"] * 3))["OUTPUT"]
    twice = go(algorithm, once)["OUTPUT"]
    names = twice.fields().names()
    assert len({name.lower() for name in names}) == len(names) and max(map(len, names)) <= 10
    assert names[: len(once.fields())] == once.fields().names() and names[-1] == "problem_3"
    for first, second in zip(rows(once), rows(twice)):
        assert all(second[name] == value for name, value in first.items() if name != "shape")
        assert second["PROBLEM"] == "mine" and second["problem_3"] is None


@each_algorithm
@pytest.mark.parametrize("name", ["out.gpkg", "out.shp"])
def test_an_unwritable_target(algorithm, name, tmp_path):
    (tmp_path / "file").touch()
    with pytest.raises(QgsProcessingException, match="cannot be written") as error:
        go(algorithm, layer_for(algorithm), OUTPUT=str(tmp_path / "file" / name))
    assert one_sentence(error)


def test_an_unwritable_report(tmp_path):
    (tmp_path / "file").touch()
    with pytest.raises(QgsProcessingException, match="cannot be written") as error:
        run("comparemethods", MAX_DISTANCE=1000, REPORT=str(tmp_path / "file" / "r.html"))
    assert one_sentence(error)


def test_an_input_is_never_overwritten(tmp_path):
    path = go("tosoldner", layer_for("tosoldner"), OUTPUT=str(tmp_path / "p.gpkg"))["OUTPUT"]
    for given in path, QgsVectorLayer(path):
        with pytest.raises(QgsProcessingException, match="also an input"):
            go("tosoldner", given, OUTPUT=path)
    assert len(rows(path)) == 3


def test_a_refused_run_lets_go_of_its_input():
    def open_sources():
        gc.collect()
        return sum(isinstance(each, QgsProcessingFeatureSource) for each in gc.get_objects())

    before = open_sources()
    with pytest.raises(QgsProcessingException, match="missing"):
        run("fromsoldner", INPUT=layer_for("fromsoldner"), ABSCISSA="x", ORDINATE="missing")
    assert open_sources() == before


def test_two_outputs_never_replace_each_other(tmp_path):
    path = str(tmp_path / "both.gpkg")
    with pytest.raises(QgsProcessingException, match="two results"):
        go("geodesicendpoints", layer_for("tosoldner"), OUTPUT=path, LINES=path)
    tables = {name: f"ogr:dbname='{path}' table=\"{name}\" (geom)" for name in ("OUTPUT", "LINES")}
    output = go("geodesicendpoints", layer_for("tosoldner"), **tables)
    assert [len(rows(output[name])) for name in tables] == [3, 3]


@each_algorithm
def test_a_cancel_midway(algorithm):
    log = Log(cancel_at=20)
    output = go(algorithm, layer_for(algorithm, 9000), log)["OUTPUT"]
    assert 0 < output.featureCount() < 9000
    assert "Cancelled" in log.warning and 100 not in log.steps


@pytest.mark.parametrize("suffix", ["", ".gpkg", ".shp", ".geojson"])
def test_a_row_inherits_nothing_from_an_earlier_batch(suffix, tmp_path):
    import processing

    full, bare = BATCH_SIZE, 50
    shapes, distances = [POINT] * (full + bare) + [None] * bare, [1.0] * full + [None, 1.0] * bare
    layer = table("Point", "EPSG:4326", shapes, x=distances)
    if suffix:
        saving = {"INPUT": layer, "OUTPUT": str(tmp_path / f"points{suffix}")}
        layer = processing.run("native:savefeatures", saving)["OUTPUT"]
    found = rows(go("geodesicendpoints", layer)["OUTPUT"])
    sound = [bool(shape and distance) for shape, distance in zip(shapes, distances)]
    assert [row["x"] for row in found] == distances
    assert [row["problem"] is None for row in found] == sound
    assert [row["end_lat"] is not None for row in found] == sound
    assert [not row["shape"].isNull() for row in found] == sound


def test_a_cancelled_grid():
    log = Log(cancel_at=20)
    assert 0 < run("sheetgrid", log)["OUTPUT"].featureCount() < 20_000
    assert "Cancelled" in log.warning


def test_null_is_never_zero_and_the_problem_names_column_value_and_cause():
    log, layer = (
        Log(),
        table(**{" Abszisse ": ["1", None, "", "12 m", "nan"], "O": [1.0, 1, 1, 1, 1]}),
    )
    found = results("fromsoldner", log, INPUT=layer, ABSCISSA="abszisse", ORDINATE="o")
    assert [row["shape"].isNull() for row in found] == [False, True, True, True, True]
    assert found[3]["problem"] == "Column “ Abszisse ”: “12 m” is not a number."
    assert "4 of 5 rows" in log.warning and "Row 4: Column" in log.warning
    infinite = table(abscissa=[np.inf, np.nan, 1e308], ordinate=[0.0] * 3)
    assert all(row["problem"] for row in results("fromsoldner", INPUT=infinite, UNIT=3))


def test_a_lone_separator_is_decided_from_the_whole_column():
    def distances(values, log=None, **options):
        layer = point_layer([0] * len(values), [0] * len(values), s=values)
        found = results(
            "geodesicendpoints", log, INPUT=layer, AZIMUTH="90", DISTANCE="s", **options
        )
        return [row["end_lon"] and round(np.radians(row["end_lon"]) * 6378137, 4) for row in found]

    assert distances(["1.234"] + ["1"] * 5000 + ["2,5"])[0] == 1234
    assert distances(["1.234", "2.5"]) == [1.234, 2.5]
    assert distances(["1.234", "2"]) == [None, 2]
    assert distances(["1.234", "2"], DECIMAL=1) == [1.234, 2]
    log = Log()
    assert distances(["1.234", "2.5", "3,5"], log) == [None, 2.5, 3.5]
    assert "contradicts itself" in log.warning


def test_optional_outputs_arrive_when_asked_for():
    assert len(rows(go("traverse", layer_for("traverse"), LINES=TEMPORARY)["LINES"])) == 3
