"""Runs inside the desktop, twice: it makes the Jacoubet mosaic and saves, then it reopens."""

import json

from qgis.core import QgsProject
from qgis.utils import iface

from tools.desktop import plugin_menu, press_run, settle, wait_for, with_dialog


def make(folder):
    (action,) = (a for a in plugin_menu().actions() if "folder of scans" in a.text())
    paths = {"INPUT": "scans", "SYSTEM_FILE": "jacoubet.json", "OUTPUT": "results"}
    values = {name: str(folder / path) for name, path in paths.items()}
    with_dialog(action.trigger, lambda dialog: press_run(dialog, TARGET_CRS="EPSG:2154", **values))
    wait_for(lambda: QgsProject.instance().count() >= 2)
    names = {layer.name() for layer in QgsProject.instance().mapLayers().values()}
    assert names == {"results: mosaic", "results: index"}, names
    assert QgsProject.instance().write(str(folder / "paris.qgz"))


def reopen(folder):
    assert iface.addProject(str(folder / "paris.qgz"))
    iface.mapCanvas().zoomToFullExtent()
    settle()
    iface.mainWindow().grab().save(str(folder / "reopened.png"))
    layers = QgsProject.instance().mapLayers().values()
    sources = {type(layer).__name__: layer.source() for layer in layers if layer.isValid()}
    (folder / "layers.json").write_text(json.dumps(sources))


def main(folder):
    (reopen if (folder / "paris.qgz").exists() else make)(folder)
