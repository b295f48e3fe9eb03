"""A file holds every row and value that was written to it, or the run is refused."""

import csv
import signal
import zipfile

import pytest
from osgeo import ogr
from qgis.core import (
    QgsFeature,
    QgsField,
    QgsProcessingException,
    QgsRectangle,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import QDate, QDateTime, QVariant

from soldner.processing_algorithms.rows.output_samples import ALL_COMPARED
from support import Log, column, point_layer, rows, run, table

FORMATS = ["gpkg", "shp", "fgb", "geojson", "geojsonl", "gml", "kml", "csv", "xlsx", "ods"]
FORMATS += ["sqlite", "tab"]


def place(path, log=None, **columns):
    count = len(next(iter(columns.values())))
    layer = table(**{"abscissa": [1.0] * count, "ordinate": [2.0] * count, **columns})
    return run("fromsoldner", log, INPUT=layer, OUTPUT=str(path))["OUTPUT"]


def with_field(kind, value):
    layer = point_layer([11.5], [48.1], nr=[1])
    layer.dataProvider().addAttributes([QgsField("v", kind)])
    layer.updateFields()
    layer.dataProvider().changeAttributeValues({1: {1: value}})
    return layer


@pytest.mark.parametrize("ending", [*FORMATS, "sql"])
def test_ordinary_rows_pass_in_every_format(ending, tmp_path):
    texts = ["Weßling", "007", "2020-01-02", 'a "b", c', None]
    path = place(tmp_path / f"a.{ending}", name=texts, nr=[1, -2, 0, 2**31 - 1, 5])
    assert ending == "sql" or list(column(rows(path), "nr").astype(int)) == [1, -2, 0, 2**31 - 1, 5]
    for kind, value in [
        (QVariant.Bool, True),
        (QVariant.Date, QDate(1950, 1, 2)),
        (QVariant.DateTime, QDateTime(2020, 1, 2, 3, 4, 5)),
    ]:
        if ending != "kml":
            run("tosoldner", INPUT=with_field(kind, value), OUTPUT=f"{tmp_path}/{kind}.{ending}")
    empty = table("Point", "EPSG:4326", [], nr=[])
    run("tosoldner", INPUT=empty, OUTPUT=f"{tmp_path}/empty.{ending}")


@pytest.mark.parametrize("ending", FORMATS)
def test_a_row_without_a_position_is_kept_as_such_or_refused(ending, tmp_path):
    try:
        found = rows(place(tmp_path / f"a.{ending}", abscissa=[1.0, None, 3.0]))
    except QgsProcessingException as error:
        assert ending in ("fgb", "kml", "sqlite", "tab") and "choose a GeoPackage" in str(error)
        assert not list(tmp_path.iterdir())
    else:
        assert [float(row["abscissa"] or "nan") for row in found][::2] == [1, 3]
        assert found[1]["abscissa"] in (None, "") and found[1]["shape"].isEmpty()


@pytest.mark.parametrize("before", [1, ALL_COMPARED + 4000])
@pytest.mark.parametrize(
    ("ending", "usual", "awkward"), [("tab", 1.0, None), ("shp", "a", "ä" * 128)]
)
def test_one_changed_value_is_found_anywhere(ending, usual, awkward, before, tmp_path):
    with pytest.raises(QgsProcessingException, match=f"In row {before + 1}, field “v”"):
        place(tmp_path / f"a.{ending}", v=[usual] * before + [awkward, usual])


def test_a_long_integer_and_a_formula_are_not_changed(tmp_path):
    for ending, kind, value in (
        ("shp", QVariant.LongLong, 2**60 + 1),
        ("ods", QVariant.String, "of:=1"),
    ):
        with pytest.raises(QgsProcessingException, match="would become"):
            run("tosoldner", INPUT=with_field(kind, value), OUTPUT=f"{tmp_path}/a.{ending}")


def test_a_declared_precision_rounds_nothing(tmp_path):
    (tmp_path / "t.csv").write_text("abscissa,ordinate\n1.23456,2\n")
    (tmp_path / "t.csvt").write_text("Real(10.2),Real(10.2)\n")
    path = run("fromsoldner", INPUT=f"{tmp_path}/t.csv", OUTPUT=f"{tmp_path}/a.shp")["OUTPUT"]
    assert rows(path)[0]["abscissa"] == 1.23456


def test_a_shortened_name_is_reported(tmp_path):
    log = Log()
    place(tmp_path / "a.shp", log, Gemarkungsname=["a"])
    assert "“Gemarkungsname”; it is now “Gemarkungs”" in log.warning


@pytest.mark.parametrize("ending", ["dxf", "gpx"])
def test_a_format_without_fields_is_refused_at_once(ending, tmp_path):
    with pytest.raises(QgsProcessingException, match="no place for the fields"):
        place(tmp_path / f"a.{ending}", nr=[1])
    assert not list(tmp_path.iterdir())


def test_geojson_never_turns_metres_into_degrees(tmp_path):
    layer = point_layer([10.0], [20.0], "PROJ:+proj=cass +lat_0=48 +lon_0=11 +ellps=WGS84", nr=[1])
    with pytest.raises(QgsProcessingException, match="cannot hold the CRS"):
        run("tosoldner", INPUT=layer, OUTPUT=f"{tmp_path}/a.geojson")


@pytest.mark.parametrize(
    "target", ["{}/a.gpkg", "{}/a", "ogr:dbname='{}/a.gpkg' table=\"t\" (geom)"]
)
@pytest.mark.parametrize("fids", [[2, 3, 40], [3, 1, 2], [7, 7, 1], [5, None, 6]])
def test_fid_values_are_kept(target, fids, tmp_path):
    path = place(target.format(tmp_path), nr=[0, 1, 2], fid=fids)
    found = sorted(rows(path), key=lambda row: row["nr"])
    assert list(column(found, "fid_2")) == fids
    can_be_key = len(set(fids) - {None}) == 3
    assert list(column(found, "fid")) == (fids if can_be_key else [1, 2, 3])
    layer = QgsVectorLayer(path)
    by_index = layer.getFeatures(QgsRectangle(layer.extent()).buffered(1))
    assert sorted(map(QgsFeature.id, by_index)) == sorted(column(found, "fid"))


@pytest.mark.parametrize("ending", ["gpkg", "shp", "fgb", "geojson", "csv", "kml", "tab", "sql"])
@pytest.mark.parametrize("share", [0.5, 0.99])
def test_a_full_disk_is_an_error(ending, share, tmp_path):
    resource = pytest.importorskip("resource")
    texts = [f"{n:0200}" for n in range(600)]
    place(tmp_path / f"a.{ending}", v=texts)
    room = int(share * max(path.stat().st_size for path in tmp_path.iterdir()))
    limits = resource.getrlimit(resource.RLIMIT_FSIZE)
    handler = signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
    resource.setrlimit(resource.RLIMIT_FSIZE, (room, limits[1]))
    try:
        with pytest.raises(QgsProcessingException, match="cannot be written"):
            place(tmp_path / f"b.{ending}", v=texts)
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, limits)
        signal.signal(signal.SIGXFSZ, handler)
    assert not list(tmp_path.glob("b.*"))


@pytest.mark.parametrize("ending", ["csv", "xlsx", "ods", "gpkg"])
def test_a_file_name_is_no_formula(ending, tmp_path):
    names = ["+1.jpg", "-1+1.jpg", "=1+1.jpg", "@A1.jpg", "of:=1.jpg"]
    (tmp_path / "scans").mkdir()
    for name in names:
        (tmp_path / "scans" / name).write_text("no image")
    index, folders = tmp_path / f"i.{ending}", {"INPUT": "scans", "OUTPUT": "results"}
    run(
        "georeferencefolder", INDEX=str(index), **{k: f"{tmp_path}/{v}" for k, v in folders.items()}
    )
    book = ogr.Open(str(index))
    cells = {value for row in book.GetLayer(0) for value in row.items().values()}
    assert {name if ending == "gpkg" else f"'{name}" for name in names} <= cells
    if ending == "ods":
        assert b'formula="of:=1' not in zipfile.ZipFile(index).read("content.xml")


def test_the_users_own_text_is_left_alone(tmp_path):
    with open(place(tmp_path / "a.csv", v=["=1+1", "-7°30'"]), encoding="utf-8") as file:
        assert [row["v"] for row in csv.DictReader(file)] == ["=1+1", "-7°30'"]
