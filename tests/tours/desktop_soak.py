"""Runs inside the real QGIS desktop: a long day, with threads that retire within milliseconds."""

import hashlib
import json
from pathlib import Path

import qgis.utils
from osgeo import gdal
from qgis.core import (
    QgsApplication,
    QgsExpression,
    QgsPalLayerSettings,
    QgsProcessingAlgorithm,
    QgsProcessingAlgRunnerTask,
    QgsProcessingContext,
    QgsProcessingModelAlgorithm,
    QgsProcessingUtils,
    QgsProject,
    QgsRectangle,
    QgsVectorLayer,
    QgsVectorLayerSimpleLabeling,
)
from qgis.core import QgsCoordinateReferenceSystem as Crs
from qgis.PyQt.QtCore import QThreadPool
from qgis.utils import iface

from sample_runs import sample_inputs
from support import TEMPORARY, Log, point_layer, rows
from tools import desktop

ROUNDS = 3
canvas, project = iface.mapCanvas(), QgsProject.instance()
kept = []  # a task's context and feedback must outlive it


def provider():
    return QgsApplication.processingRegistry().providerById("soldner")


def start(name, parameters):
    """Start an algorithm as the toolbox does. Return what waits for its results."""
    algorithm, context, log, done = provider().algorithm(name), QgsProcessingContext(), Log(), []
    context.setProject(project)
    if algorithm.flags() & QgsProcessingAlgorithm.Flag.FlagNoThreading:
        done.append(algorithm.run(parameters, context, log)[::-1])
    else:
        task = QgsProcessingAlgRunnerTask(algorithm, parameters, context, log)
        task.executed.connect(lambda *outcome: done.append(outcome))
        QgsApplication.taskManager().addTask(task)
    kept.extend([context, log])

    def finish():
        succeeded, results = desktop.wait_for(lambda: done)[0]
        assert succeeded, (name, log.textLog())
        return results, context

    return finish


def printed(path, name):
    """What the print shows. The PDF's pixels will not do: QGIS 3.22 varies the edges of letters."""
    layout = project.layoutManager().layoutByName(name)
    shown, pdf = layout.itemById("map"), gdal.Open(str(path))
    names, picture = (Path(layer.source()) for layer in shown.layers())
    pixels = hashlib.sha256(gdal.Open(str(picture)).ReadRaster()).hexdigest()
    texts = [layout.itemById(each).currentText() for each in ("title", "scale", "sources")]
    assert shown.crs().toWkt() and len(set(pdf.ReadRaster())) > 100
    return shown.crs().toWkt(), shown.extent().toString(3), names.read_text(), pixels, texts


def answer(name, parameters):
    results, context = start(name, {**parameters, "OUTPUT": TEMPORARY})()
    desktop.wait(0.03)  # its thread retires
    path = Path(results["OUTPUT"])
    if "PAGE" in results:
        return (path / "index.geojson").read_text()
    if path.suffix == ".tif":
        return hashlib.sha256(path.read_bytes()).hexdigest()
    if path.suffix == ".pdf":
        return printed(path, results["LAYOUT"])
    if path.suffix in (".json", ".wkt"):
        return path.read_text()
    layer = QgsProcessingUtils.mapLayerFromString(results.get("INDEX", results["OUTPUT"]), context)
    assert not layer.isSpatial() or layer.crs().toWkt(), f"the CRS of {name} is emptied"
    return [{**row, "shape": row["shape"].asWkt(), "geotiff": None} for row in rows(layer)]


def add_labels(system_file):
    x, y = zip(*((597_000 + 400 * i, 5_310_500 + 300 * j) for i in range(5) for j in range(5)))
    for text in (
        "soldner_sheet($geometry)",
        "round(soldner_abscissa($geometry), 3)",
        f"round(soldner_ordinate($geometry, 'm', '{system_file}'), 3)",
        "round(soldner_abscissa(make_point(4400000 + $id, 5300000), crs:='EPSG:5678'), 3)",
    ):
        layer, settings = point_layer(x, y, "EPSG:25832"), QgsPalLayerSettings()
        settings.fieldName, settings.isExpression, settings.displayAll = text, True, True
        layer.setLabeling(QgsVectorLayerSimpleLabeling(settings))
        layer.setLabelsEnabled(True)
        project.addMapLayer(layer)
    desktop.settle()
    project.setCrs(Crs("EPSG:25832"))
    canvas.setExtent(QgsRectangle(596_000, 5_309_500, 599_600, 5_312_700))


def labels():
    canvas.refreshAllLayers()
    desktop.settle()
    drawn = sorted(label.labelText for label in canvas.labelingResults().allLabels())
    assert len(drawn) == 100 and "SW 10-41" in drawn, drawn
    return drawn


def map_menu():
    seen = []
    desktop.with_context_menu(
        lambda m: seen.extend(a.text() for a in m.actions()[-1].menu().actions())
    )
    assert len(seen) == 4, seen
    return seen


def reload_while_busy():
    """Unload while many labels are being drawn, and while an algorithm runs."""
    crowd = QgsVectorLayer("Point?crs=EPSG:25832", "", "memory")
    many = point_layer(range(596_000, 599_000), [5_311_000] * 3000, "EPSG:25832")
    crowd.dataProvider().addFeatures(list(many.getFeatures()))
    settings = QgsPalLayerSettings()
    settings.fieldName, settings.isExpression = "soldner_sheet($geometry)", True
    crowd.setLabeling(QgsVectorLayerSimpleLabeling(settings))
    crowd.setLabelsEnabled(True)
    project.addMapLayer(crowd)
    parsed = QgsExpression("soldner_format_angle(1, 0)")
    desktop.wait_for(canvas.isDrawing)
    desktop.wait(0.1)
    bavaria = "500000,850000,5250000,5600000 [EPSG:25832]"
    start("sheetgrid", {"EXTENT": bavaria, "OUTPUT": TEMPORARY})
    desktop.wait(0.1)
    assert canvas.isDrawing() and qgis.utils.unloadPlugin("soldner")
    assert QgsExpression(parsed).evaluate() in (None, qgis.core.NULL)
    desktop.settle()
    desktop.wait_for(lambda: not QgsApplication.taskManager().countActiveTasks())
    project.removeMapLayer(crowd)
    assert qgis.utils.loadPlugin("soldner") and qgis.utils.startPlugin("soldner")


def main(folder):
    manager = QgsApplication.taskManager()
    for pool in QThreadPool.globalInstance(), getattr(manager, "threadPool", QThreadPool)():
        pool.setExpiryTimeout(5)
    system_file = folder / "system.json"
    ellipsoid = {"semi_major_axis_m": 6377397.155, "inverse_flattening": 299.1528128}
    system = {"format": 1, "base": "Bavaria", "crs": "EPSG:4746", "ellipsoid": ellipsoid}
    system_file.write_text(json.dumps(system))
    runs = {}
    for each in provider().algorithms():
        if not isinstance(each, QgsProcessingModelAlgorithm):
            (folder / each.name()).mkdir()
            runs[each.name()] = each.name(), sample_inputs(each.name(), folder / each.name())
    del each
    options = {"NAMES": "NW 1-1", "SYSTEM_FILE": str(system_file), "TARGET_CRS": "EPSG:3035"}
    runs["with a system file"] = "sheetsbyname", options
    answers = []
    for number in range(ROUNDS):
        answers.append({key: answer(*run) for key, run in runs.items()})
        if not number:
            add_labels(system_file)
        answers[-1].update(labels=labels(), menu=map_menu(), again=labels())
        for key, value in answers[-1].items():
            assert value == answers[0][key], (number, key, value, answers[0][key])
        if number < ROUNDS - 1:
            reload_while_busy()
    (folder / "rounds").write_text(str(len(answers)))
