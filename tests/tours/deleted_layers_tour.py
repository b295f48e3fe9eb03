"""Runs inside the real desktop: layers and projects vanish while the panel's pages are in use."""

import shutil
from pathlib import Path

from qgis.core import QgsApplication, QgsProject
from qgis.utils import iface

from tools import desktop
from tools.hand import Hand
from tools.workbench import drop, open_example, part, rest, turn_to

FRAME, ALIGN = "frame", "align"


def offered():
    return [part("reference").itemText(row) for row in range(part("reference").count())]


def main(folder):
    hand, project = Hand(), QgsProject.instance()
    open_example()
    turn_to(hand, ALIGN)
    assert "Today's parcels (made up)" in offered() and not any("index" in n for n in offered())
    assert part("reference").currentText() == "Today's parcels (made up)"
    iface.newProject(False)
    (folder / "box").mkdir()
    example = Path(QgsApplication.qgisSettingsDirPath(), "soldner", "example")
    shutil.copy(example / "SW 7-7.jpg", folder / "box")
    drop(folder / "box")
    desktop.wait_for(lambda: project.count() == 2)
    rest()
    turn_to(hand, ALIGN)
    assert offered() == [] and not part("align").isEnabled()
    for layer_id in list(project.mapLayers()):
        turn_to(hand, FRAME)
        project.removeMapLayer(layer_id)
        turn_to(hand, ALIGN)
    assert project.count() == 0 and not part("align").isEnabled()
    (folder / "done").touch()
