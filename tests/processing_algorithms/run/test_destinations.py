"""No destination, however it is spelt, destroys an input or another result."""

import os

import pytest
from qgis.core import (
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingFeatureSourceDefinition,
    QgsProcessingOutputLayerDefinition,
    QgsProject,
    QgsVectorLayer,
)

from soldner.processing_algorithms.algorithms.tosoldner import ToSoldner
from soldner.processing_algorithms.run.data_sources import sink_location
from support import point_layer, rows, run


def points():
    return point_layer([11.5, 11.6], [48.1, 48.2], abscissa=[1.0, 2.0], ordinate=[3.0, 4.0])


def in_table(path, name):
    return f"ogr:dbname='{path}' table=\"{name}\" (geom)"


def save(destination):
    return run("tosoldner", INPUT=points(), OUTPUT=str(destination))["OUTPUT"]


def contents(folder):
    files = (path for path in folder.rglob("*") if path.is_file())
    return {path: path.read_bytes() for path in files if not path.name.endswith(("-wal", "-shm"))}


def refused(folder, why, algorithm="tosoldner", context=None, **parameters):
    before = contents(folder)
    with pytest.raises(QgsProcessingException, match=why):
        run(algorithm, None, context, **parameters)
    assert contents(folder) == before


@pytest.mark.parametrize("source", ["", "|layername=reg", "|layername=REG", "|layerid=0"])
@pytest.mark.parametrize("target", ["reg", "REG", "/in", "/in.gpkg", "/soft.gpkg", "/hard.gpkg"])
def test_the_inputs_table(source, target, tmp_path):
    path = tmp_path / "in.gpkg"
    save(in_table(path, "reg"))
    os.symlink(path, tmp_path / "soft.gpkg")
    os.link(path, tmp_path / "hard.gpkg")
    output = f"{tmp_path}{target}" if "/" in target else in_table(path, target)
    refused(tmp_path, "also an input", INPUT=f"{path}{source}", OUTPUT=output)


def test_a_loaded_layer_however_it_is_given(tmp_path):
    path, project, context = tmp_path / "in.gpkg", QgsProject(), QgsProcessingContext()
    layer = project.addMapLayer(QgsVectorLayer(save(in_table(path, "reg")), "register"))
    context.setProject(project)
    target = QgsProcessingOutputLayerDefinition(in_table(path, "Reg"), project)
    for given in layer, layer.id(), "register", QgsProcessingFeatureSourceDefinition(layer.id()):
        refused(tmp_path, "also an input", context=context, INPUT=given, OUTPUT=target)
    project.clear()  # a refusal keeps this frame alive, and a layer must not outlive QGIS


@pytest.mark.parametrize("source", ["", "|layername=reg"])
def test_another_table_of_the_inputs_file_is_written(source, tmp_path):
    path = tmp_path / "in.gpkg"
    first = save(in_table(path, "reg"))
    for _ in range(2):
        second = run("tosoldner", INPUT=f"{path}{source}", OUTPUT=in_table(path, "new"))["OUTPUT"]
    assert len(rows(first)) == len(rows(second)) == 2


def test_companion_files(tmp_path):
    shapes = save(tmp_path / "c.shp")
    fields = {"ABSCISSA": "abscissa", "ORDINATE": "ordinate"}
    table = str(tmp_path / "c.dbf")
    refused(tmp_path, "also an input", "fromsoldner", INPUT=table, OUTPUT=shapes, **fields)
    for ending in "shp", "dbf", "prj":
        target = str(tmp_path / f"c.{ending}")
        refused(tmp_path, "also an input", "calibrate", INPUT=shapes, OUTPUT=target, **fields)
    assert len(rows(run("tosoldner", INPUT=shapes, OUTPUT=str(tmp_path / "c"))["OUTPUT"])) == 2


def test_delimited_text_and_a_file_input(tmp_path):
    path = tmp_path / "t.csv"
    path.write_text("abscissa,ordinate\n1,2\n")
    layer = QgsVectorLayer(f"{path.as_uri()}?type=csv&geomType=none", "t", "delimitedtext")
    refused(tmp_path, "also an input", "fromsoldner", INPUT=layer, OUTPUT=str(path))
    refused(tmp_path, "also an input", "readtable", INPUT=str(path), OUTPUT=str(path))


def test_a_report_aimed_at_a_file_of_the_scans_folder(tmp_path):
    corners = tmp_path / "scans" / "NW 1-1.jpg.points"
    corners.parent.mkdir()
    corners.write_text("1,2")
    folders = {"INPUT": str(corners.parent), "OUTPUT": str(tmp_path / "results")}
    refused(tmp_path, "is an input", "georeferencefolder", REPORT=str(corners), **folders)


@pytest.mark.parametrize(
    ("one", "other"),
    [("t", "t"), ("t", "T"), ("t", "/a.gpkg"), ("/a", "/a.gpkg"), ("/a.shp", "/./a.shp")],
)
def test_two_results_at_one_place_are_refused_before_either_is_written(one, other, tmp_path):
    one, other = (
        f"{tmp_path}{each}" if "/" in each else in_table(tmp_path / "a.gpkg", each)
        for each in (one, other)
    )
    given = {"INPUT": points(), "AZIMUTH": "1", "DISTANCE": "1", "OUTPUT": one, "LINES": other}
    refused(tmp_path, "two results", "geodesicendpoints", **given)


@pytest.mark.parametrize(
    "name", ["a", "a.b", "a.GPKG", "a.SHP", "a.dbf", "a.json", "a.geojsonl", "a.tsv", "a.mif"]
)
def test_a_destination_is_resolved_as_qgis_does(name, tmp_path):
    written = save(tmp_path / name).partition("|")[0].replace(".SHP", ".shp")
    assert sink_location(str(tmp_path / name)).path == written and os.path.isfile(written)


def test_a_table_named_as_in_a_source_is_explained(tmp_path):
    refused(tmp_path, "ogr:dbname", INPUT=points(), OUTPUT=f"{tmp_path}/a.gpkg|layername=t")


def test_a_destination_that_an_algorithm_sets_late(tmp_path):
    path = save(tmp_path / "in.gpkg")

    class Late(ToSoldner):
        def compute(self, job):
            job.parameters = {**job.parameters, "OUTPUT": str(tmp_path / "in")}
            super().compute(job)

    algorithm, given = Late(), {"INPUT": path, "OUTPUT": "memory:"}
    algorithm.initAlgorithm()
    with pytest.raises(QgsProcessingException, match="also an input"):
        algorithm.processAlgorithm(given, QgsProcessingContext(), None)
    assert len(rows(path)) == 2
