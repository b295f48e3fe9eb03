"""Runs inside the German desktop, whose longer words must fit a small screen too."""

import processing
from qgis.core import QgsApplication
from qgis.gui import QgsCollapsibleGroupBox
from qgis.PyQt.QtWidgets import QAbstractButton, QScrollArea
from qgis.utils import iface

from tools import desktop, workbench


def too_wide(algorithm):
    """The dialog then scrolls sideways, which hides its “…” buttons."""
    dialog = processing.createAlgorithmDialog(algorithm.id())
    dialog.show()
    for group in dialog.findChildren(QgsCollapsibleGroupBox):
        group.setCollapsed(False)
    desktop.wait(0.05)
    area = dialog.mainWidget().findChild(QScrollArea)
    surplus = area.widget().minimumSizeHint().width() - area.viewport().width()
    dialog.close()
    return surplus > 0


def main(folder):
    algorithms = QgsApplication.processingRegistry().providerById("soldner").algorithms()
    assert not (wide := [each.name() for each in algorithms if too_wide(each)]), wide
    desktop.menu_entry("Open the example project").trigger()
    desktop.wait_for(lambda: workbench.panel().session.outcomes)
    workbench.rest()
    panel, pages = workbench.panel(), workbench.part("pages")
    assert [*map(panel.session.statuses.get, panel.list.names)] == ["failed", *["good"] * 3]
    assert panel.session.selected == panel.list.names[0]
    assert workbench.part("findings").toPlainText().startswith("Klicken Sie die Ecken")
    for page in range(pages.count()):
        pages.setCurrentIndex(page)
        desktop.wait(0.1)
        shown = (each for each in panel.findChildren(QAbstractButton) if each.isVisible())
        assert not [b.text() for b in shown if b.text() and b.width() < b.sizeHint().width()]
        assert (iface.mainWindow().width(), iface.mainWindow().height()) == desktop.WINDOW
        assert iface.mapCanvas().width() > 500
    (folder / "done").touch()
