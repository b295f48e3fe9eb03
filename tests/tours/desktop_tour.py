"""Runs inside the real QGIS desktop, which test_installation starts on a virtual screen."""

import sys

import processing
import qgis.utils
from processing.gui.BatchAlgorithmDialog import BatchAlgorithmDialog
from processing.gui.ProviderActions import ProviderContextMenuActions
from processing.modeler.ModelerDialog import ModelerDialog
from qgis.core import (
    QgsApplication,
    QgsExpression,
    QgsProcessingContext,
    QgsProcessingOutputLayerDefinition,
    QgsProject,
    QgsVectorLayer,
)
from qgis.gui import QgsLocatorWidget, QgsRubberBand
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QUrl
from qgis.PyQt.QtWidgets import QApplication, QDialog, QPushButton, QTextBrowser
from qgis.utils import iface

from tools import desktop, workbench

canvas = iface.mapCanvas()
OTTOBEUREN = 597_060, 5_310_600


def layers():
    return list(QgsProject.instance().mapLayers().values())


def welcome(folder):
    before = len(bands())
    assert not canvas.isVisible()
    desktop.search("s.w. x. 41")()
    desktop.wait_for(canvas.isVisible)
    desktop.settle()
    assert QgsProject.instance().crs().authid() == "EPSG:25832" and not layers()
    view = canvas.extent()
    assert view.contains(*OTTOBEUREN) and view.height() < 5000
    tiles = (folder / "tiles").as_uri() + "/{z}/{x}/{y}.png"
    sys.modules["soldner.plugin.collection.map_view"].BASE_MAP = tiles
    # Without the BETA2007 grid, a message of QGIS's own lies above the offer.
    buttons = iface.messageBar().findChildren(QPushButton)
    next(button for button in buttons if "base map" in button.text()).click()
    desktop.settle()
    assert [layer.isValid() for layer in layers()] == [True] and canvas.extent() == view
    assert QgsProject.instance().crs().authid() == "EPSG:25832"
    desktop.wait_for(lambda: len(bands()) == before)


def manual(folder):
    desktop.menu_entry("Help").trigger()
    window = iface.mainWindow().findChild(QDialog, "SoldnerManual")
    browser = window.findChild(QTextBrowser)
    assert "historical Bavarian survey" in browser.toPlainText()
    browser.anchorClicked.emit(QUrl("../desktop.md#versions"))
    desktop.wait(0.1)
    assert browser.textCursor().block().text() == "Versions"
    browser.backward()
    assert browser.source().path().endswith("docs/en/README.md")
    assert browser.document().idealWidth() <= browser.viewport().width()
    window.close()


def menu(folder):
    """The base map is there already, so that QGIS itself does not zoom."""
    first = desktop.menu_entry("Sheets by name")
    project, saved = QgsProject.instance(), str(folder / "kept.gpkg")

    def use(dialog):
        for _ in range(2):
            desktop.press_run(dialog, NAMES="NW 83-43")
        (layer,) = project.mapLayersByName("Sheets")
        assert layer.labelsEnabled() and layer.featureCount() == 1
        assert canvas.extent().contains(layer.extent()) and canvas.extent().height() < 5000
        assert layer.startEditing() and layer.rollBack()
        desktop.press_run(dialog, NAMES="NW 83-43")
        desktop.press_run(dialog, NAMES="NW 83-44")
        assert len(project.mapLayersByName("Sheets")) == 3
        dialog.setParameters({"OUTPUT": QgsProcessingOutputLayerDefinition(saved, project)})
        desktop.press_run(dialog, NAMES="SO 1-1")
        next(each for each in layers() if each.source().startswith(saved)).setLabelsEnabled(False)
        desktop.press_run(dialog, NAMES="SO 9-9; SO 9-10")
        (layer,) = (each for each in layers() if each.source().startswith(saved))
        assert not layer.labelsEnabled()
        assert layer.featureCount() == 2 and canvas.extent().contains(layer.extent())

    desktop.with_dialog(first.trigger, use)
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
    assert canvas.extent().contains(*OTTOBEUREN) and canvas.extent().height() < 5000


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
    desktop.menu_entry("Open the example project").trigger()
    desktop.wait_for(lambda: workbench.panel().session.outcomes)
    vectors = (layer for layer in layers() if isinstance(layer, QgsVectorLayer))
    vectors = (layer for layer in vectors if "index" not in layer.name())
    counts = {layer.name(): layer.featureCount() for layer in vectors}
    assert counts["Endpoints"] == counts["Geodesics"] == 3 and counts["Sheet grid"] > 300
    workbench.rest()
    mosaic = workbench.panel().map.mosaic
    assert canvas.extent().contains(mosaic.extent()) and canvas.extent().width() < 8000
    assert QgsProject.instance().write(str(folder / "example.qgz"))
    assert iface.addProject(str(folder / "example.qgz"))
    vectors = (layer for layer in layers() if isinstance(layer, QgsVectorLayer))
    assert {layer.name(): layer.featureCount() for layer in vectors}.items() >= counts.items()


def model(folder):
    (entry,) = (each for each in ProviderContextMenuActions.actions if "copy of" in str(each.name))
    bundled = QgsApplication.processingRegistry().algorithmById("soldner:sheets_to_order")
    entry.setData(bundled, None)
    assert entry.isEnabled()
    entry.execute()
    designer = ModelerDialog.dlgs[-1]
    assert designer.model().childAlgorithms().keys() == bundled.childAlgorithms().keys()
    assert designer.model().validate()[0] and not designer.model().sourceFilePath()
    designer.close()
    icons = [
        each.icon().pixmap(16).toImage() for each in desktop.plugin_menu().actions() if each.text()
    ]
    assert all(not icon.isNull() and icons.count(icon) == 1 for icon in icons)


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
        assert not iface.mainWindow().findChild(QDialog, "SoldnerManual")
        assert not QgsExpression.isFunctionName("soldner_sheet")
        desktop.with_context_menu(lambda popup: titles.extend(a.text() for a in popup.actions()))
        assert titles and not any("Soldner" in title for title in titles)
        assert workbench.panel() is None
        assert qgis.utils.loadPlugin("soldner") and qgis.utils.startPlugin("soldner")


def main(folder):
    for step in welcome, manual, menu, batch, search, context_menu, example, model, unload:
        step(folder)
        with open(folder / "steps", "a") as record:
            print(step.__name__, file=record)
