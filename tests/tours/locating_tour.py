"""Runs inside the real desktop: a plan is located twice through the dialog, and once not."""

from functools import partial

import processing
from qgis.core import QgsCoordinateReferenceSystem, QgsProject, QgsRasterLayer, QgsVectorLayer
from qgis.PyQt.QtWidgets import QTextEdit
from qgis.utils import iface

from tools import aged_plans, desktop

SIZE, MIDDLE = 1300 + 1300j, 520 + 700j


def rasters():
    layers = QgsProject.instance().mapLayers().values()
    return [each for each in layers if isinstance(each, QgsRasterLayer)]


def main(folder):
    land, project = aged_plans.country(5, SIZE.real), QgsProject.instance()
    plan = aged_plans.aged_plan(land, MIDDLE, 650, seed=2, pixel=0.5)
    scan = aged_plans.write_scan(folder / "Ortsblatt Mühlhausen.tif", plan.grey[None], dpi=127)
    parcels = QgsVectorLayer(str(aged_plans.write_lines(folder / "today.gpkg", land)), "Today")
    project.addMapLayer(parcels)
    project.setCrs(QgsCoordinateReferenceSystem(aged_plans.CRS))
    given = {"INPUT": str(scan), "REFERENCES": [parcels.source()]}

    def use(extent, name, dialog):
        desktop.shoot(folder / "dialog.png")
        desktop.press_run(dialog, **given, EXTENT=extent)
        dialog.grab().save(str(folder / f"{name}.png"))
        logs.append(" ".join(each.toPlainText() for each in dialog.findChildren(QTextEdit)))

    logs, dialog = [], partial(processing.execAlgorithmDialog, "soldner:locateplan")
    desktop.with_dialog(dialog, partial(use, aged_plans.extent(1100 + 0j, SIZE), "beside"))
    assert not rasters() and "außerhalb des Gebiets" in logs[-1]
    for _ in range(2):
        desktop.with_dialog(dialog, partial(use, aged_plans.extent(0j, SIZE), "located"))
        (raster,) = rasters()
        x, y = aged_plans.coordinates_of(plan.points).mean(axis=0)
        assert (
            raster.name() == "Ortsblatt Mühlhausen" and raster.extent().center().distance(x, y) < 80
        )
    iface.mapCanvas().setExtent(parcels.extent())
    desktop.settle()
    desktop.shoot(folder / "map.png")
    (folder / "done").touch()
