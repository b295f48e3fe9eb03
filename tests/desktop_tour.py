"""Runs inside the real QGIS desktop, which test_installation starts on a virtual screen."""

import sys

import processing
import qgis.utils
from processing.gui.BatchAlgorithmDialog import BatchAlgorithmDialog
from qgis.core import (
    QgsApplication,
    QgsExpression,
    QgsProcessingContext,
    QgsProject,
    QgsVectorLayer,
)
from qgis.gui import QgsLocatorWidget, QgsRubberBand
from qgis.PyQt import sip
from qgis.PyQt.QtWidgets import QApplication
from qgis.utils import iface

from tools import desktop

canvas = iface.mapCanvas()


def layers():
    return list(QgsProject.instance().mapLayers().values())


def menu(folder):
    first = desktop.plugin_menu().actions()[0]
    desktop.with_dialog(first.trigger, lambda dialog: desktop.press_run(dialog, NAMES="NW 83-43"))
    (layer,) = layers()
    assert layer.name() == "Sheets" and layer.labelsEnabled() and layer.featureCount() == 1
    for algorithm in QgsApplication.processingRegistry().providerById("soldner").algorithms():
        dialog = processing.createAlgorithmDialog(algorithm.id())
        dialog.show()
        desktop.wait(0.05)
        dialog.close()


def batch(folder):
    opened = []
    for algorithm in QgsApplication.processingRegistry().providerById("soldner").algorithms():
        opened.append(BatchAlgorithmDialog(algorithm.create(), iface.mainWindow()))
    algorithm = QgsApplication.processingRegistry().createAlgorithmById("soldner:sheetsbyname")
    dialog = BatchAlgorithmDialog(algorithm, iface.mainWindow())
    panel, names = dialog.mainWidget(), ["NW 1-1", "SO 2-2"]
    panel.addRow()
    for row, name in enumerate(names):
        wrappers = {
            wrapper.parameterDefinition().name(): wrapper
            for wrapper in filter(None, panel.wrappers[row])
        }
        wrappers["NAMES"].setParameterValue(name, QgsProcessingContext())
        cell = panel.tblParameters.cellWidget(row + 1, panel.parameter_to_column["OUTPUT"])
        cell.setValue(str(folder / f"{row}.gpkg"))
    dialog.show()
    dialog.runAlgorithm()
    for row, name in enumerate(names):
        path = folder / f"{row}.gpkg"
        desktop.wait_for(lambda path=path: path.exists() and dialog.runButton().isEnabled())
        assert [f["sheet"] for f in QgsVectorLayer(str(path)).getFeatures()] == [name]
    dialog.close()
    for window in QApplication.topLevelWidgets():
        if window.isModal():
            window.close()


def bands():
    return [item for item in canvas.scene().items() if isinstance(item, QgsRubberBand)]


def search(folder):
    QgsProject.instance().clear()
    desktop.settle()
    press_enter, before = desktop.search("s.w. x. 41"), len(bands())
    press_enter()
    desktop.wait_for(lambda: len(bands()) > before)
    ottobeuren = 597_060, 5_310_600
    assert canvas.extent().contains(*ottobeuren) and canvas.extent().height() < 5000


def context_menu(folder):
    seen = []

    def use(popup):
        submenu = popup.actions()[-1].menu()
        seen.append(submenu.title())
        for action in submenu.actions():
            action.trigger()
            seen.append(QApplication.clipboard().text())

    desktop.with_context_menu(use)
    assert seen[:3] == ["Soldner Bavaria: SW 10-41", "SW 10-41", "S.W. X. 41"], seen
    abscissa, ordinate = map(float, seen[-1].split("\t"))
    assert abs(abscissa + 9.5 * 800) < 5 and abs(ordinate - 40.5 * 800) < 5


def example(folder):
    QgsProject.instance().setDirty(False)
    desktop.plugin_menu().actions()[-1].trigger()
    desktop.settle()
    counts = {layer.name(): layer.featureCount() for layer in layers()}
    assert counts["Endpoints"] == counts["Geodesics"] == 3 and counts["Sheet grid"] > 300
    assert canvas.extent().contains(691_411, 5_334_915) and canvas.extent().height() < 200_000


def unload(folder):
    locator, titles = sip.cast(desktop.search_line().parent(), QgsLocatorWidget).locator(), []
    for _ in range(2):
        assert locator.filters("soldner")
        assert qgis.utils.unloadPlugin("soldner")
        desktop.wait(0.2)
        assert desktop.plugin_menu() is None and not locator.filters("soldner")
        assert QgsApplication.processingRegistry().providerById("soldner") is None
        left = [module for name, module in sys.modules.items() if name.startswith("soldner")]
        assert all(hasattr(module, "__path__") for module in left), left  # QGIS keeps packages
        assert not QgsExpression.isFunctionName("soldner_sheet")
        desktop.with_context_menu(lambda popup: titles.extend(a.text() for a in popup.actions()))
        assert titles and not any("Soldner" in title for title in titles)
        assert qgis.utils.loadPlugin("soldner") and qgis.utils.startPlugin("soldner")


def main(folder):
    steps = {"menu": menu, "batch": batch, "search": search, "map": context_menu}
    for name, step in {**steps, "example": example, "unload": unload}.items():
        step(folder)
        with open(folder / "steps", "a") as record:
            print(name, file=record)
