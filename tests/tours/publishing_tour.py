"""Runs inside the German desktop: describing, comparing and publishing a box of five scans."""

import shutil
import sys
from pathlib import Path

import numpy as np
from osgeo import gdal
from qgis.core import (
    QgsFeature,
    QgsGeometry,
    QgsLayoutExporter,
    QgsPointXY,
    QgsProject,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import QEvent, QPoint, QPointF, Qt
from qgis.PyQt.QtGui import QColor, QMouseEvent
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtWidgets import QAction, QApplication, QFileDialog, QWidget
from qgis.utils import iface, unloadPlugin

from tools import desktop
from tools.hand import Hand
from tools.workbench import choose, drop, panel, part, rest, toolbar_button, turn_to

FIRST, LATER = "drawn NW 1-1.jpg", "later NW 1-1.jpg"
TODAY = 120, 190, 240
TITLE = "<b>Au</b> [% 6 * 7 %] $CURRENT_DATE"
TABLE = f"""Findbuch der Flurkarten

Dateiname;Blatt;Signatur;Titel;Laufzeit
{FIRST};;Plansammlung 17;{TITLE};1812
later NW 1-1.tif;;Plansammlung 18;Au;1860
;N.W. I. 2;Plansammlung 19;Neuhausen;1812
;NW 2-1;Plansammlung 20;Schwabing;1812
;NW 9-9;Plansammlung 21;Dachau;1809
"""


def choose_file(path):
    """In the file dialog that has just been opened."""
    dialog = desktop.wait_for(QApplication.activeModalWidget)
    assert isinstance(dialog, QFileDialog)
    dialog.findChild(QWidget, "fileNameEdit").setText(str(path))
    dialog.accept()
    desktop.wait(0.2)
    iface.mainWindow().activateWindow()


def describing(folder, hand):
    hand.click(toolbar_button())
    desktop.wait_for(panel)
    drop(folder / "scans")
    session = panel().session
    desktop.wait_for(lambda: session.outcomes)
    rest()
    assert session.collection.settings.even_paper
    turn_to(hand, "describe")
    hand.click(part("describe_all"))
    hand.click(part("describe_archive"))
    hand.type("Staatsarchiv")
    choose(hand, FIRST)  # what was typed is for the scans that were selected until now
    assert [each.archive for each in session.collection.decisions] == ["Staatsarchiv"] * 5
    (folder / "findbuch.csv").write_text(TABLE, "cp1252")
    hand.click(part("read_descriptions"))
    choose_file(folder / "findbuch.csv")
    rest()
    desktop.shoot(folder / "describe.png")
    assert panel().bench.selection.names == (FIRST,)
    assert "Scans: 4." in part("notice_text").text() and part("describe_title").text() == TITLE
    hand.click(part("undo"))
    assert part("describe_title").text() == "" and session.decision(FIRST).archive
    hand.click(part("redo"))
    hand.click(part("describe_rights"))
    hand.type("CC0")
    hand.click(part("undo"))  # takes back what is still being typed, and not the table
    assert part("describe_rights").text() == "" and part("describe_title").text() == TITLE
    rest()
    assert gdal.Open(str(session.outcomes[LATER].output)).GetMetadataItem("YEAR") == "1860"
    hand.click(part("dismiss"))


def pick(name):
    desktop.with_context_menu(
        lambda menu: next(a for a in menu.actions() if a.objectName() == name).trigger()
    )


def citing(folder, hand):
    spot, position = np.load(folder / "mark.npy")
    iface.mapCanvas().setCenter(QgsPointXY(*spot))
    iface.mapCanvas().zoomScale(5000)
    pick("cite")
    assert (
        QApplication.clipboard().text() == f"{TITLE}, NW 1-1, 1812. Staatsarchiv, Plansammlung 17."
    )
    pick("show_original")
    window = panel().findChild(QWidget, "SoldnerOriginal")
    view = window.findChild(QWidget, "original")
    desktop.wait_for(lambda: view.scene.picture and view.scene.picture.pixels is not None)
    assert np.linalg.norm(view.spot - position) < 1.5
    desktop.shoot(folder / "original.png")
    window.close()


def seen_at(x, y):
    """The colour on the screen, at shares of the map's width and height."""
    desktop.wait(0.3)
    viewport = iface.mapCanvas().viewport()
    spot = viewport.mapToGlobal(QPoint(round(x * viewport.width()), round(y * viewport.height())))
    image = QApplication.primaryScreen().grabWindow(0, spot.x(), spot.y(), 15, 15).toImage()
    return np.median([image.pixelColor(n, n).getRgb()[:3] for n in range(15)], axis=0)


def shows_today(x, y):
    return abs(seen_at(x, y) - TODAY).max() < 12


def comparing(folder, hand):
    canvas, project = iface.mapCanvas(), QgsProject.instance()
    today = QgsVectorLayer("Polygon?crs=EPSG:25832", "today", "memory")
    field = QgsFeature()
    field.setGeometry(QgsGeometry.fromRect(canvas.extent().buffered(9000)))
    today.dataProvider().addFeatures([field])
    today.renderer().symbol().setColor(QColor(*TODAY))
    project.layerTreeRoot().addLayer(project.addMapLayer(today, False))
    turn_to(hand, "check")
    hand.click(part("swipe"))
    desktop.wait_for(lambda: shows_today(0.7, 0.3))
    assert not shows_today(0.3, 0.3)
    handle = part("swipe_handle")
    hand.move(handle)
    QTest.mousePress(handle, Qt.MouseButton.LeftButton)
    left = QPointF(-0.3 * canvas.width(), 99)
    buttons = Qt.MouseButton.NoButton, Qt.MouseButton.LeftButton, Qt.KeyboardModifier.NoModifier
    QApplication.sendEvent(handle, QMouseEvent(QEvent.Type.MouseMove, left, *buttons))
    QTest.mouseRelease(handle, Qt.MouseButton.LeftButton)
    hand.drag(canvas.viewport(), QPoint(400, 300), QPoint(430, 320))  # panning goes on working
    desktop.wait_for(lambda: shows_today(0.3, 0.6))
    desktop.shoot(folder / "swipe.png")
    hand.click(part("spyglass"))
    hand.move(canvas.viewport(), QPoint(canvas.width() * 3 // 10, canvas.height() * 3 // 10))
    assert shows_today(0.3, 0.3) and not shows_today(0.7, 0.3) and not handle.isVisible()
    desktop.shoot(folder / "spyglass.png")
    hand.click(part("ink_only"))
    desktop.wait_for(lambda: shows_today(0.7, 0.3))
    desktop.shoot(folder / "ink.png")
    hand.click(part("ink_only"))
    desktop.wait_for(lambda: not shows_today(0.7, 0.3))
    for year in "1812", "1860":
        part("years").menu().aboutToShow.emit()
        part("years").menu().findChild(QAction, f"year_{year}").trigger()
    rest()
    assert [each.name() for each in canvas.layers()][1:] == [
        *("scans 1812", "scans 1860", "scans", "today")
    ]
    assert not shows_today(0.3, 0.3)  # the spyglass now shows 1860
    older = project.layerTreeRoot().findLayer(project.mapLayersByName("scans 1812")[0])
    older.setItemVisibilityChecked(False)
    rest()
    pick("cite")
    assert QApplication.clipboard().text().endswith("1860. Staatsarchiv, Plansammlung 18.")
    hand.click(part("undo"))
    rest()
    assert not project.mapLayersByName("scans 1860")
    assert [each.name for each in panel().session.folder.glob("mosaic_*.vrt")] == [
        "mosaic_1812.vrt"
    ]
    project.removeMapLayer(today)


def publish(hand, way):
    hand.click(part(f"way_{way}"), QPoint(8, 10))
    hand.click(part("publish_now"))
    desktop.wait_for(lambda: not panel().bench.pages["publish"].runs.is_busy, 120)


def printing(folder, hand):
    panel().map.zoom_to_all()
    clicks = hand.clicks
    turn_to(hand, "publish")
    desktop.shoot(folder / "publish_print.png")
    hand.click(part("publish_now"))
    (designer,) = desktop.wait_for(iface.openLayoutDesigners)
    assert hand.clicks - clicks <= 3
    layout = designer.layout()
    sources = layout.itemById("sources").currentText()
    assert f"{TITLE}, NW 1-1, 1812" in sources and "Plansammlung 18" not in sources
    assert [each.name() for each in layout.itemById("map").layers()] == ["Blattnamen", "Scans"]
    QgsLayoutExporter(layout).renderPageToImage(0, dpi=110).save(str(folder / "print.png"))
    designer.close()


def exporting(folder, hand):
    session = panel().session
    session.decide("drawn NW 2-2.jpg", left_out=True)
    assert part("publish_left_out").isVisible() and not part("publish_left_out").isChecked()
    part("publish_file").setFilePath(str(folder / "au.kmz"))
    part("publish_resolution").setValue(0.1)
    hand.click(part("way_file"), QPoint(8, 10))
    hand.click(part("publish_now"))
    desktop.wait_for(lambda: list(folder.glob("*.part")))
    session.decide(FIRST, rights="CC0")  # its run must wait
    desktop.wait(1.6)
    desktop.shoot(folder / "publish_file.png")
    hand.click(part("cancel_publishing"))
    rest()
    assert not [*folder.glob("*.part"), *folder.glob("au.*")]
    assert "Lauf" not in part("notice_text").text()
    part("publish_resolution").setValue(10)
    publish(hand, "file")
    assert part("notice_text").text() == "au.kmz ist geschrieben."
    (folder / "au.kmz").write_text("mine")
    publish(hand, "file")
    assert "kein früherer Export" in part("notice_text").text()


def website(folder, hand):
    iface.mapCanvas().zoomScale(2000)
    publish(hand, "libraries")
    assert part("notice_text").text().startswith("IIIF braucht die Adresse")
    hand.click(part("publish_view"), QPoint(8, 10))
    desktop.shoot(folder / "publish_libraries.png")
    iface.mapCanvas().setCenter(QgsPointXY(*np.load(folder / "mark.npy")[0]))
    for is_lacking in False, True:
        publish(hand, "website")
        question = desktop.wait_for(QApplication.activeModalWidget)
        assert " MB groß" in question.text() and ("Leaflet" in question.text()) == is_lacking
        assert (folder / "scans_website" / "index.html").exists() == is_lacking
        if is_lacking:
            desktop.shoot(folder / "question.png")
            question.reject()
        else:
            question.findChild(QWidget, "confirm").click()
            desktop.wait_for(lambda: "Website ist geschrieben" in part("notice_text").text())
            shutil.rmtree(Path(sys.modules["soldner"].__file__).with_name("vendor"))
        iface.mainWindow().activateWindow()


def unloading(folder, hand):
    """While a file is being written."""
    part("publish_file").setFilePath(str(folder / "au.tif"))
    part("publish_resolution").setValue(0.02)
    hand.click(part("way_file"), QPoint(8, 10))
    hand.click(part("publish_now"))
    desktop.wait_for(lambda: list(folder.glob("*.part")))
    assert unloadPlugin("soldner") and not list(folder.glob("*.part"))
    iface.mapCanvas().refresh()
    desktop.settle()


def main(folder):
    hand = Hand()
    for step in describing, citing, comparing, printing, exporting, website, unloading:
        step(folder, hand)
        iface.mainWindow().activateWindow()
    (folder / "done").touch()
