"""Runs inside the real QGIS desktop: from a sheet index to a system that every dialog offers."""

import json

import processing
from qgis.core import QgsProject, QgsVectorLayer
from qgis.PyQt.QtCore import QMetaObject, QTimer
from qgis.PyQt.QtWidgets import QApplication, QFileDialog, QInputDialog, QLineEdit
from qgis.utils import iface

from tools import desktop

project = QgsProject.instance()
SHEET = "NW 10-3"


def choose_in_menu(item, path=None):
    """Answer the list of systems, and then the file dialog."""

    def answer():
        window = QApplication.activeModalWidget()
        if isinstance(window, QInputDialog):
            window.setTextValue(desktop.translated(item))
            window.accept()
        elif isinstance(window, QFileDialog):
            window.findChild(QLineEdit).setText(str(path))
            QMetaObject.invokeMethod(window, "accept")

    timer = QTimer(timeout=answer)
    timer.start(200)
    desktop.menu_entry("System for dialogs, the search bar and the map's menu").trigger()
    timer.stop()


def middle_by_dialog(name):
    """Draw a sheet with whatever system the dialog offers."""
    before = set(project.mapLayers())
    entry = desktop.menu_entry("Sheets by name")
    desktop.with_dialog(entry.trigger, lambda dialog: desktop.press_run(dialog, NAMES=name))
    (added,) = set(project.mapLayers()) - before
    return project.mapLayer(added).extent().center()


def middle_by_script(name, **system):
    given = {"NAMES": name, "OUTPUT": "memory:", **system}
    return processing.run("soldner:sheetsbyname", given)["OUTPUT"].extent().center()


def main(folder):
    truth, fitted = folder / "truth.json", folder / "fitted.json"
    turned = {"shift_north_m": 3, "rotation_arcsec": 200}
    truth.write_text(json.dumps({"format": 1, "base": "Bavaria", "calibration": turned}))
    area = "660000,700000,5330000,5370000 [EPSG:25832]"
    given = {"EXTENT": area, "SYSTEM_FILE": str(truth), "OUTPUT": str(folder / "index.gpkg")}
    index = QgsVectorLayer(processing.run("soldner:sheetgrid", given)["OUTPUT"], "index")
    project.addMapLayer(index)
    desktop.settle()
    plain, true = middle_by_script(SHEET), middle_by_script(SHEET, SYSTEM_FILE=str(truth))

    def calibrate(dialog):
        for _ in range(2):
            desktop.press_run(dialog, OUTPUT=str(fitted))

    desktop.with_dialog(desktop.menu_entry("Calibrate against a sheet index").trigger, calibrate)
    (residuals,) = project.mapLayersByName(desktop.translated("Residuals"))
    assert residuals.featureCount() == index.featureCount()

    choose_in_menu("System file…", fitted)
    assert middle_by_dialog(SHEET).distance(true) < 0.01 and true.distance(plain) > 20
    assert middle_by_script(SHEET) == plain

    choose_in_menu("Baden")
    assert middle_by_dialog("239.30") == middle_by_script("239.30", SYSTEM=3)
    desktop.search("90.68")()
    desktop.wait_for(lambda: iface.mapCanvas().extent().contains(456_000, 5_427_200))
