"""Runs inside the real desktop: Bavaria's web maps, with MapServer on loopback in their place."""

import gc
import sys

from qgis.core import QgsProject, QgsSettings, QgsVectorLayer
from qgis.PyQt.QtCore import QPoint
from qgis.PyQt.QtWidgets import QApplication, QDialogButtonBox, QWidget
from qgis.utils import iface

from tools import desktop
from tools.hand import Hand
from tools.map_server import OUTLINES, TINTED
from tools.workbench import choose, drop, panel, part, rest, turn_to

project = QgsProject.instance()
WEST, EAST = "SO 1-1.png", "SO 1-2.png"


def states():
    return [panel().session.outcomes[name].entry.aligned for name in (WEST, EAST)]


def reference_names():
    return [each.name for each in panel().session.collection.references]


def address_dialog():
    desktop.menu_entry("Addresses and downloads").trigger()
    dialog = desktop.wait_for(QApplication.activeModalWidget)
    gc.collect()
    return dialog, lambda name: dialog.findChild(QWidget, name)


def close(dialog):
    dialog.findChild(QDialogButtonBox).button(QDialogButtonBox.StandardButton.Ok).click()
    iface.mainWindow().activateWindow()


def set_addresses(url):
    dialog, field = address_dialog()
    field("parcels url").setText("parzellarkarte")
    close(dialog)
    desktop.wait_for(lambda: "https://" in field("fault").text(), 5)
    for key, layer in ("parcels", OUTLINES), ("first_survey", TINTED):
        field(f"{key} url").setText(url)
        field(f"{key} layer").setText(layer)
    close(dialog)
    stored = [QgsSettings().value(f"soldner/maps/{key}/url") for key in ("parcels", "first_survey")]
    assert stored == [url, url]  # before anything is asked of either


def align_online(folder, hand):
    """The box is small, so any download counts as large here."""
    sys.modules["soldner.plugin.workbench.alignment_page"].LARGE_DOWNLOAD = 1
    before = hand.clicks
    turn_to(hand, "align")
    hand.click(part("online"))
    question = desktop.wait_for(QApplication.activeModalWidget)
    assert "have to be downloaded" in question.text() and reference_names() == []
    question.findChild(QWidget, "confirm").click()
    iface.mainWindow().activateWindow()
    rest()
    assert states() == ["good", "good"] and hand.clicks - before + 1 <= 3
    desktop.shoot(folder / "online.png")
    hand.press("Ctrl+z")
    rest()
    assert states() == ["", ""]


def align_one_to_two_layers(folder, hand):
    for entry in "Add today's parcels (Parzellarkarte)", "Add the first survey (Uraufnahme)":
        desktop.menu_entry(entry).trigger()
    assert "Bayerische Vermessungsverwaltung" in " ".join(credits_of_layers())
    vectors = project.addMapLayer(QgsVectorLayer(str(folder / "parcels.gpkg"), "parcels"))
    offered = [part("reference").itemText(row) for row in range(part("reference").count())]
    assert part("reference").currentText() == "parcels" and len(offered) == 3, offered
    menu = part("more_references").menu()
    menu.aboutToShow.emit()
    next(each for each in menu.actions() if "Parzellarkarte" in each.text()).trigger()
    choose(hand, EAST)
    hand.click(part("only_selected"), QPoint(8, 9))
    hand.click(part("align"))  # all is cached, so there is no question
    project.removeMapLayer(vectors.id())
    rest()
    assert states() == ["", "good"] and len(reference_names()) == 2
    iface.mapCanvas().zoomScale(3000)
    desktop.settle()
    desktop.shoot(folder / "layers.png")


def credits_of_layers():
    return [right for layer in project.mapLayers().values() for right in layer.metadata().rights()]


def clear_the_cache(folder, hand):
    dialog, field = address_dialog()
    assert field("used").text() != "In use: 0.0 MB"
    field("clear").click()
    assert field("used").text() == "In use: 0.0 MB"
    desktop.shoot(folder / "addresses.png")
    close(dialog)


def main(folder):
    hand = Hand()
    set_addresses((folder / "address").read_text())
    QgsSettings().setValue("soldner/system", str(folder / "system.json"))
    desktop.menu_entry("Workbench for scans").trigger()
    drop(folder / "survey")
    desktop.wait_for(lambda: panel().session.outcomes)
    rest()
    for step in align_online, align_one_to_two_layers, clear_the_cache:
        step(folder, hand)
    (folder / "done").touch()
