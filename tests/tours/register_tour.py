"""Runs inside the real QGIS desktop: from a German register to the map, counting the clicks."""

from qgis.core import QgsProject
from qgis.PyQt.QtCore import QCoreApplication, Qt, QTimer
from qgis.PyQt.QtWidgets import QApplication, QDialogButtonBox, QFileDialog, QTreeView
from qgis.utils import iface

from tools import desktop
from tools.hand import Hand

REGISTERS = {
    "Dreieckspunkte.csv": "Verzeichnis der Dreieckspunkte, 1810\r\n\r\n"
    "Nr;Ort;Abszisse (Ruten);Ordinate (Ruten)\r\n12.10;Peißenberg;-12.816,77;14.385,37\r\n"
    "12.11;Wendelstein;16547,27 S;11294,02 O\r\n;Summe;-29.364,04;3.091,35\r\n",
    "Liste.koo": "Nr     Abszisse [Ruten]  Ordinate [Ruten]\n"
    "12.10         -12816,77          14385,37\n"
    "12.11         -16547,27         -11294,02\nSumme         -29364,04           3091,35\n",
}
#: The church and the summit on today's maps, in UTM zone 32.
PEISSENBERG, WENDELSTEIN = (650_712, 5_296_122), (725_971, 5_287_753)
Button = QDialogButtonBox.StandardButton


def pick_the_file(hand, folder):
    window = QApplication.activeModalWidget()
    if not isinstance(window, QFileDialog):
        QTimer.singleShot(100, lambda: pick_the_file(hand, folder))
        return
    window.setDirectory(str(folder))
    window.setViewMode(QFileDialog.ViewMode.Detail)
    view = window.findChild(QTreeView)
    desktop.wait(0.5)
    desktop.wait_for(lambda: view.model().rowCount(view.rootIndex()))
    hand.click(
        view.viewport(), view.visualRect(view.model().index(0, 0, view.rootIndex())).center()
    )
    hand.click(window.findChild(QDialogButtonBox).button(Button.Open))


def place(hand, folder):
    def choose(menu, action):
        desktop.wait_for(menu.isVisible)
        hand.click(menu, menu.actionGeometry(action).center())

    def open_the_dialog():
        plugins, ours = iface.pluginMenu(), desktop.plugin_menu()
        choose(iface.mainWindow().menuBar(), plugins.menuAction())
        choose(plugins, ours.menuAction())
        pick_the_file(hand, folder)
        choose(ours, desktop.menu_entry("Put a register on the map"))

    def run(dialog):
        desktop.wait(0.3)
        dialog.grab().save(str(folder.with_suffix(".png")))
        hand.click(dialog.runButton())
        desktop.wait_for(dialog.wasExecuted)
        desktop.settle()

    desktop.with_dialog(open_the_dialog, run)


def main(folder):
    QCoreApplication.setAttribute(Qt.ApplicationAttribute.AA_DontUseNativeDialogs)
    clicks, project = [], QgsProject.instance()
    for name, text in REGISTERS.items():
        own = folder / name.partition(".")[0]
        own.mkdir()
        (own / name).write_bytes(text.encode("cp1252"))
        hand, before = Hand(), set(project.mapLayers())
        place(hand, own)
        (new,) = (n for n in set(project.mapLayers()) - before if project.mapLayer(n).isSpatial())
        peissenberg, wendelstein, total = project.mapLayer(new).getFeatures()
        assert peissenberg.geometry().asPoint().distance(*PEISSENBERG) < 100
        assert wendelstein.geometry().asPoint().distance(*WENDELSTEIN) < 100
        assert peissenberg["Nr"] == "12.10" and "Summe" in total["problem"]
        view = iface.mapCanvas().extent()
        assert iface.mapCanvas().isVisible() and view.contains(project.mapLayer(new).extent())
        clicks.append(str(hand.clicks))
    (folder / "clicks").write_text(" ".join(clicks), encoding="utf-8")
