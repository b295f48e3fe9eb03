"""Runs inside the German desktop: a newcomer's first hour, on a small screen."""

import shutil
from contextlib import contextmanager
from pathlib import Path

import processing
from plan_steps import plan_by_hand
from qgis.core import QgsApplication
from qgis.gui import QgsCollapsibleGroupBox
from qgis.PyQt.QtCore import QPoint, QTimer
from qgis.PyQt.QtWidgets import (
    QAbstractButton,
    QApplication,
    QDialogButtonBox,
    QLabel,
    QScrollArea,
    QTextBrowser,
    QWidget,
)
from qgis.utils import iface

from tools import desktop
from tools.checkout import ROOT
from tools.desktop import answering_file_dialog
from tools.hand import Hand
from tools.workbench import (
    EXAMPLE_CORNERS,
    choose,
    choose_for_selection,
    drop,
    message,
    on_screen,
    open_example,
    panel,
    part,
    rest,
    turn_to,
)


def too_wide(algorithm):
    """The widest label of a dialog that scrolls sideways, which hides its “…” buttons."""
    dialog = processing.createAlgorithmDialog(algorithm.id())
    dialog.show()
    for group in dialog.findChildren(QgsCollapsibleGroupBox):
        group.setCollapsed(False)
    desktop.wait(0.05)
    area = dialog.mainWidget().findChild(QScrollArea)
    surplus = area.widget().minimumSizeHint().width() - area.viewport().width()
    labels = area.findChildren(QAbstractButton) + area.findChildren(QLabel)
    widest = max(labels, key=lambda each: each.minimumSizeHint().width()).text()
    dialog.close()
    return f"{algorithm.name()}: {widest}" if surplus > 0 else ""


def dialogs(folder, hand):
    algorithms = QgsApplication.processingRegistry().providerById("soldner").algorithms()
    assert not (wide := [*filter(None, map(too_wide, algorithms))]), wide


def example(folder, hand):
    open_example()
    assert [*map(panel().session.statuses.get, panel().list.names)][:4] == ["failed", *["good"] * 3]
    assert panel().session.selected == panel().list.names[0]
    assert (
        message() == "Es wurde kein Rahmen gefunden." and "Beispiel" in part("notice_text").text()
    )
    for page in panel().bench.pages:
        panel().bench.show_page(page)
        desktop.wait(0.1)
        shown = (each for each in panel().findChildren(QAbstractButton) if each.isVisible())
        assert not [b.text() for b in shown if b.text() and b.width() < b.sizeHint().width()]
        assert (iface.mainWindow().width(), iface.mainWindow().height()) == desktop.WINDOW, page
        assert iface.mapCanvas().width() > 500, page
    assert part("reference").currentText() == "Heutige Flurstücke (erfunden)"


def help_button(folder, hand):
    """The example's red scan is selected."""
    for page, title in ("align", "An heutigen Flurstücken"), ("frame", "Wenn ein Scan rot"):
        panel().bench.show_page(page)
        part("help").click()
        window = iface.mainWindow().findChild(QWidget, "SoldnerManual")
        assert window.findChild(QTextBrowser).toPlainText().startswith(title)
        window.close()


def large_corners(folder, hand):
    turn_to(hand, "check")
    hand.click(part("set_corners"))
    for number, corner in enumerate(EXAMPLE_CORNERS):
        loupe = part(f"large_loupe{number}")
        assert min(loupe.width(), loupe.height()) > 250
        hand.click(loupe, on_screen(loupe, corner))
    rest()
    assert message() == "Der Scan ist eingepasst." and not part("large_view").isVisible()
    assert part("guide").text() == "Ausrichten"


def under_the_plan(folder, hand):
    """A spot on the plan must not be taken for one on the sheet below it."""
    (plan,) = (each for each in panel().session.outcomes.values() if each.plan)
    choose(hand, "SW 6-8.jpg")
    turn_to(hand, "pairs")
    hand.click_map(panel().map.outline_of(plan).centroid().asPoint())
    assert part("step").text().startswith("Hier verdeckt ein Plan")
    hand.press("Esc")


def upside_down(folder, hand):
    choose(hand, "SW 7-8.jpg")
    turn_to(hand, "frame")
    choose_for_selection(hand, "turn_2")
    rest()
    assert message().startswith("Seine Linien"), message()
    assert part("fitting_turn").text() == "Um 180° drehen"
    hand.click(part("fitting_turn"))
    rest()
    assert message() == "Der Scan ist eingepasst." and panel().session.outcome.entry.turn == 0


def half_visible_row(folder, hand):
    """A mouse slips a little between press and release."""
    scans, session = panel().list, panel().session
    scans.setFixedHeight(round(2.5 * scans.sizeHintForRow(0)))
    scans.scrollToTop()
    desktop.wait(0.1)
    spot, meant = QPoint(80, scans.viewport().height() - 4), scans.names[2]
    hand.drag(scans.viewport(), spot, spot + QPoint(4, 0))
    assert [scans.names[each.row()] for each in scans.selectedIndexes()] == [meant]
    hand.click(part("leave"), QPoint(8, 10))
    assert [each.file for each in session.collection.decisions if each.left_out] == [meant]
    hand.press("Ctrl+z")
    rest()


def several_scans(folder, hand):
    scans, session = panel().list, panel().session
    first, second = scans.names[:2]
    choose(hand, first)
    with hand.holding("Ctrl"):
        choose(hand, second)
    assert message().startswith("2 Scans") and not part("name").isEnabled()
    choose_for_selection(hand, "check_all")
    assert {each.file for each in session.collection.decisions if each.checked} == {first, second}
    hand.click(part("undo"))
    assert not any(each.checked for each in session.collection.decisions)
    turn_to(hand, "check")
    choose(hand, first)
    for _ in scans.names:
        hand.click(part("pass"))
    assert all(session.decision(name).checked for name in scans.names)
    assert part("notice_text").text() == "Alle eingepassten Scans sind geprüft."


def another_series(folder, hand):
    """Sheets of 1000 × 1250 m round a point in Kassel. The example's square frames do not fit."""
    iface.newProject(False)
    (folder / "box").mkdir()
    example = Path(QgsApplication.qgisSettingsDirPath(), "soldner", "example")
    shutil.copy(example / "SW 7-7.jpg", folder / "box" / "NO 1-1.jpg")
    drop(folder / "box")
    desktop.wait_for(lambda: panel().session.outcomes)
    rest()
    hand.click(part("other_system"))
    part("system").activated.emit(part("system").findText("Anderes Kartenwerk…"))
    form = desktop.wait_for(QApplication.activeModalWidget)
    ok = form.findChild(QDialogButtonBox).button(QDialogButtonBox.StandardButton.Ok)
    for name, text in ("title", "Kassel"), ("latitude", "51°19'"), ("longitude", "neun"):
        form.findChild(QWidget, name).setText(text)
    ok.click()
    assert "„neun“" in form.findChild(QWidget, "problem").text()
    form.findChild(QWidget, "longitude").setText("9,5")
    form.findChild(QWidget, "height").setValue(1250)
    ok.click()
    rest()
    assert panel().session.collection.system.latitude == 51 + 19 / 60
    assert "(Kassel)" in panel().windowTitle()
    # 51°19′ N, 9°30′ E is at 534 845, 5 685 159 in EPSG:25832, by PROJ.
    assert iface.mapCanvas().extent().center().distance(534_845 + 500, 5_685_159 + 625) < 20
    titles = []
    desktop.with_context_menu(lambda menu: titles.append(menu.actions()[-1].text()))
    assert titles == ["Soldner Kassel: NO 1-1"]


@contextmanager
def run_ending_first():
    """Hold up the interface after a folder is opened, until the short run has ended."""
    session = panel().session

    def wait_for_the_run():
        if session.runs.current is not None:
            session.runs.current.waitForFinished(5000)

    connection = session.switched.connect(lambda: QTimer.singleShot(0, wait_for_the_run))
    yield
    session.switched.disconnect(connection)


def earlier_release(folder, hand):
    """Version 1.1 has placed NW 10-3, whose far corner is 24.4 km from Munich: 13″ are 1.5 m."""
    iface.newProject(False)
    for name in "bavaria", "bavaria_soldner":
        shutil.copytree(ROOT / "tests/fixtures/saved-by-1.1.0" / name, folder / name)
    (folder / "out").mkdir()
    (folder / "bavaria").rename(folder / "out/shelf")
    with run_ending_first():
        drop(folder / "bavaria_soldner")
        desktop.wait_for(lambda: panel().session.outcomes)
        rest()
    assert iface.mapCanvas().mapSettings().destinationCrs().authid() == "EPSG:25832"
    with answering_file_dialog(folder / "out/shelf"):
        hand.click(part("find_scans"))
        desktop.wait_for(lambda: panel().session.collection.scans.name == "shelf")
    rest()
    iface.mainWindow().activateWindow()
    assert part("notice_text").text().endswith("um bis zu 1,5 m verschieben.")
    before = panel().map.outline_of(panel().session.outcome).centroid()
    hand.click(part("apply_rotation"))
    rest()
    assert 1.4 < panel().map.outline_of(panel().session.outcome).centroid().distance(before) < 1.5
    assert panel().session.outcome.status == "good" and not panel().session.outcome.reused
    assert not part("notice").isVisible() and "(Bayern)" in panel().windowTitle()


STEPS = (
    example,
    help_button,
    large_corners,
    under_the_plan,
    plan_by_hand,
    upside_down,
    half_visible_row,
    several_scans,
    another_series,
    earlier_release,
    dialogs,
)


def main(folder):
    hand = Hand()
    for step in STEPS:
        step(folder, hand)
        iface.mainWindow().activateWindow()
    (folder / "done").touch()
