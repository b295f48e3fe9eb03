"""A results folder through a working day: loaded, run again, saved and reopened."""

import os
import shutil
import stat
import threading
from dataclasses import replace
from pathlib import Path

import pytest
from qgis.core import (
    QgsApplication,
    QgsMapRendererParallelJob,
    QgsMapSettings,
    QgsProcessingContext,
    QgsProcessingOutputLayerDefinition,
    QgsProject,
    QgsRasterLayer,
    QgsRectangle,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import QSize

from scan_support import Raster, on_ground
from soldner.geodesy import BAVARIA, SYSTEMS
from soldner.geodesy.coordinates.system_files import format_system, read_system
from soldner.geodesy.coordinates.systems import Calibration
from support import TEMPORARY, Log, rows, run
from tools.drawn_sheets import save

WESTERN_NEIGHBOUR = [(-0.5, 0.5)]


@pytest.fixture
def project():
    yield QgsProject.instance()
    QgsProject.instance().clear()


def run_and_load(project, scan, output, log=None, **parameters):
    """With the values that the dialog passes by default. Returns the new mosaic and index."""
    import processing
    from processing.gui import Postprocessing

    Postprocessing.iface = None  # QGIS 3.44 cannot use the stand-in that pytest-qgis gives it

    def load(algorithm, context, feedback, *more):
        assert Postprocessing.handleAlgorithmResults(algorithm, context, feedback)

    context, before = QgsProcessingContext(), set(project.mapLayers())
    context.setProject(project)
    for name in "MOSAIC", "INDEX":
        parameters.setdefault(name, QgsProcessingOutputLayerDefinition(TEMPORARY, project))
    parameters.update(INPUT=str(scan.parent), OUTPUT=str(output))
    processing.run("soldner:georeferencefolder", parameters, load, log, context)
    new = [layer for key, layer in project.mapLayers().items() if key not in before]
    return sorted(new, key=lambda layer: isinstance(layer, QgsVectorLayer))


def run_plain(scan, output, log=None, **parameters):
    return run("georeferencefolder", log, INPUT=str(scan.parent), OUTPUT=str(output), **parameters)


def add_neighbour(scan):
    shutil.copy(scan, scan.with_name("NW 10-4.tif"))


def test_a_saved_project_keeps_the_mosaic_and_the_index(project, scan, tmp_path):
    log = Log()
    run_and_load(project, scan, tmp_path / "work" / "out", log)
    assert "temporary" not in log.warning
    assert project.write(str(tmp_path / "work" / "day.qgs"))
    project.clear()
    (tmp_path / "work").rename(tmp_path / "moved")
    assert project.read(str(tmp_path / "moved" / "day.qgs"))
    layers = {Path(each.source().split("|")[0]): each for each in project.mapLayers().values()}
    out = tmp_path / "moved" / "out"
    assert set(layers) == {out / "mosaic.vrt", out / "index.gpkg"}
    assert all(layer.isValid() for layer in layers.values())
    index = layers[out / "index.gpkg"]
    assert [(row["sheet"], row["status"], row["unchanged"]) for row in rows(index)] == [
        ("NW 10-3", "good", False)
    ]
    assert index.renderer().type() == "RuleRenderer"
    assert index.fields().field("status").alias() == "Outcome"


def test_loaded_layers_follow_a_second_run(project, drawing, scan, tmp_path):
    first = run_and_load(project, scan, tmp_path / "out")
    assert len(rows(first[1])) == 1
    add_neighbour(scan)
    assert not run_and_load(project, scan, tmp_path / "out", TARGET_CRS="EPSG:31468")
    x, y = on_ground(drawing, WESTERN_NEIGHBOUR, "EPSG:31468")[0]
    for layer in first:
        assert layer.source().startswith(str(tmp_path / "out"))
        assert layer.crs().authid() == "EPSG:31468"
        extent = layer.extent()
        assert extent.xMinimum() < x < extent.xMaximum()
        assert extent.yMinimum() < y < extent.yMaximum()
    assert [row["sheet"] for row in rows(first[1])] == ["NW 10-3", "NW 10-4"]
    assert first[1].renderer().type() == "RuleRenderer"


def colours_from_afar(layers, point):
    """The colour at a point in each layer, all drawn at once as several map views do."""
    jobs = []
    for layer in layers:
        settings = QgsMapSettings()
        settings.setLayers([layer])
        settings.setDestinationCrs(layer.crs())
        settings.setOutputSize(QSize(201, 201))
        settings.setExtent(QgsRectangle(*(point - 4000), *(point + 4000)))
        jobs.append(QgsMapRendererParallelJob(settings))
        jobs[-1].start()
    for job in jobs:
        job.waitForFinished()
    return [job.renderedImage().pixelColor(100, 100).getRgb()[:3] for job in jobs]


def test_loaded_mosaics_show_a_new_scan_from_afar(project, drawing, picture, scan, tmp_path):
    mosaic, _ = run_and_load(project, scan, tmp_path / "out")
    layers = [mosaic, project.addMapLayer(mosaic.clone())] * 2
    point = on_ground(drawing, [(0.5, 0.25)])[0]
    assert all(red > blue + 20 for red, _, blue in colours_from_afar(layers, point))
    save(picture[..., ::-1], scan)
    run_plain(scan, tmp_path / "out")
    assert all(blue > red + 20 for red, _, blue in colours_from_afar(layers, point))


def test_a_temporary_results_folder_is_pointed_out(project, scan):
    log = Log()
    mosaic, index = run_and_load(project, scan, TEMPORARY, log)
    assert mosaic.isValid() and len(rows(index)) == 1
    assert "temporary" in log.warning


def test_a_program_still_gets_a_temporary_index_as_a_layer(scan, tmp_path):
    result = run_plain(scan, tmp_path / "out", INDEX=TEMPORARY, MOSAIC=TEMPORARY)
    assert result["INDEX"].providerType() == "memory"
    assert result["MOSAIC"] == str(tmp_path / "out" / "mosaic.vrt")
    kept = rows(str(tmp_path / "out" / "index.gpkg"))[0]
    for name, value in rows(result["INDEX"])[0].items():
        assert kept[name].equals(value) if name == "shape" else kept[name] == value


def test_the_index_is_not_overwritten_while_it_names_the_sheets(project, scan, tmp_path):
    _, index = run_and_load(project, scan, tmp_path / "out")
    index.dataProvider().changeAttributeValues({1: {index.fields().indexOf("sheet"): "no v.6"}})
    log = Log()
    (second,) = run_and_load(project, scan, tmp_path / "out", log, TABLE=index)
    assert [row["sheet"] for row in rows(second)] == ["NO 5-6"]
    assert [row["sheet"] for row in rows(str(tmp_path / "out" / "index.gpkg"))] == ["no v.6"]
    assert "index.gpkg" in log.warning


@pytest.mark.parametrize("kind", ["no GeoPackage", "another table", "a field of the user's"])
def test_a_users_own_index_file_is_left_alone(kind, project, scan, tmp_path):
    from osgeo import ogr

    path = tmp_path / "out" / "index.gpkg"
    path.parent.mkdir()
    if kind == "no GeoPackage":
        path.write_text("notes")
    elif kind == "another table":
        ogr.GetDriverByName("GPKG").CreateDataSource(str(path)).CreateLayer("INDEX")
    else:
        run_plain(scan, path.parent)
        file = ogr.Open(str(path), 1)
        file.GetLayer().CreateField(ogr.FieldDefn("shelf mark"))
        del file
    before, log = path.read_bytes(), Log()
    _, index = run_and_load(project, scan, path.parent, log)
    assert path.read_bytes() == before and "index.gpkg" in log.warning
    assert len(rows(index)) == 1


@pytest.mark.parametrize("name", ["out/mosaic.vrt", "elsewhere.vrt"])
@pytest.mark.parametrize("holder", ["project", "project, from a thread"])
def test_closing_a_mosaic_keeps_the_new_sheets(holder, name, project, drawing, scan, tmp_path):
    path = run_plain(scan, tmp_path / "out", MOSAIC=str(tmp_path / name))["MOSAIC"]
    layer = QgsRasterLayer(path)
    assert layer.dataProvider().histogram(1, 256).valid
    project.addMapLayer(layer)
    add_neighbour(scan)
    if holder.endswith("thread"):
        worker = threading.Thread(
            target=lambda: run_plain(scan, tmp_path / "out", MOSAIC=path, INDEX=None) and None
        )
        worker.start()
        while worker.is_alive():
            QgsApplication.processEvents()
            worker.join(0.01)
    else:
        run_plain(scan, tmp_path / "out", MOSAIC=path)
    project.clear()
    del layer
    assert Raster(path).is_valid(on_ground(drawing, WESTERN_NEIGHBOUR)).all()
    assert not os.stat(path).st_mode & stat.S_IWUSR  # against a QGIS in another process


def test_a_geotiff_that_is_open_keeps_its_sheet_in_the_mosaic(drawing, scan, tmp_path, monkeypatch):
    out, log, really_replace = tmp_path / "out", Log(), os.replace
    run_plain(scan, out, TARGET_CRS="EPSG:31468")

    def as_on_windows(source, target):
        if Path(target).name == "NW_10-3.tif":
            raise PermissionError(13, "Access is denied")
        really_replace(source, target)

    with monkeypatch.context() as patch:
        patch.setattr(os, "replace", as_on_windows)
        result = run_plain(scan, out, log)
    assert result["PLACED"] == 1 and Raster(result["MOSAIC"]).mark_error(drawing) < 1
    assert "NW_10-3.tif is open" in log.warning
    assert Raster(run_plain(scan, out)["MOSAIC"]).mark_error(drawing) < 1
    assert [path.name for path in out.glob("*.tif")] == ["NW_10-3.tif"]


def test_another_system_than_last_time_is_named(scan, tmp_path):
    def warning(shift=None, **parameters):
        if shift is not None:
            calibrated = replace(BAVARIA, calibration=Calibration(shift_north_m=shift))
            (tmp_path / "system.json").write_text(format_system(calibrated))
            parameters["SYSTEM_FILE"] = str(tmp_path / "system.json")
        log = Log()
        run_plain(scan, tmp_path / "out", log, **parameters)
        return "".join(line for line in log.warnings if "last run" in line)

    assert not warning(20) and not warning(20, CLIP=False)
    text = warning(7)
    assert "+20.000 m" in text and "+7.000 m" in text
    text = warning()
    assert "+7.000 m" in text and "+13.000″" in text and text.count(BAVARIA.name) == 2
    former = read_system(tmp_path / "out" / "records" / "former_system.json")
    assert former.calibration.shift_north_m == 7
    assert not warning()
    text = warning(SYSTEM=1)
    assert BAVARIA.name in text and SYSTEMS[1].name in text and "not calibrated" in text
