"""Runs inside the real desktop: a day's work on a box of scans, by mouse and keyboard alone."""

import json
import shutil
import threading
from contextlib import contextmanager

import numpy as np
import qgis.utils
from qgis.core import (
    QgsApplication,
    QgsPointXY,
    QgsProject,
    QgsRectangle,
    QgsSettings,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import QPoint, Qt
from qgis.PyQt.QtWidgets import QApplication, QDialog, QDialogButtonBox, QWidget
from qgis.utils import iface

from box_support import BOX, FRAMELESS, SOUND, SURVEY_OFF, TO_MOVE, UNNAMED, survey_point
from scan_support import Raster, on_ground, worst
from tools import desktop
from tools.drawn_sheets import MARKS
from tools.hand import Hand
from tools.workbench import (
    choose,
    choose_from_menu,
    drop,
    message,
    on_screen,
    panel,
    part,
    rest,
    toolbar_button,
    turn_to,
)

canvas, project = iface.mapCanvas(), QgsProject.instance()
TICK = QPoint(8, 10)


def windows():
    return [each for each in QApplication.topLevelWidgets() if each.isVisible()]


@contextmanager
def budget(hand, clicks):
    hand.clicks = 0
    yield
    assert hand.clicks <= clicks and windows() == [iface.mainWindow()], (hand.clicks, windows())


def stored(folder):
    return json.loads((folder / "box_soldner/collection.json").read_text())


def decided(folder, name):
    return next((each for each in stored(folder)["decisions"] if each["file"] == name), {})


def raster(folder, name):
    return Raster(folder / "box_soldner" / f"{BOX[name].name.replace(' ', '_')}.tif")


def place(name, u=0.5, v=0.5):
    return QgsPointXY(*on_ground(BOX[name], [(u, v)])[0])


def status(name):
    return panel().session.statuses[name]


def row(name):
    item = panel().list.item(panel().list.names.index(name))
    return item.text(), item.data(Qt.ItemDataRole.AccessibleDescriptionRole)


def opening(folder, hand):
    hand.click(toolbar_button())
    (folder / "empty").mkdir()
    drop(folder / "empty")
    desktop.wait_for(part("notice").isVisible)
    assert "0 scans" in part("notice_text").text() and not (folder / "empty_soldner").exists()
    drop(folder / "box")
    desktop.wait_for(part("cancel").isVisible)
    assert sorted(panel().list.names) == sorted(BOX)
    rest()
    assert panel().list.names == [UNNAMED, FRAMELESS, TO_MOVE, SOUND]
    assert [*map(status, panel().list.names)] == ["failed", "failed", "good", "good"]
    assert row(UNNAMED) == (UNNAMED, "No name") and row(SOUND) == (SOUND, "Placed")
    assert "Bavaria" in part("notice_text").text() and "(Bavaria)" in panel().windowTitle()
    assert sorted(layer.name() for layer in canvas.layers()) == ["box", "box: index"]
    assert all(canvas.extent().contains(place(name)) for name in (SOUND, TO_MOVE, FRAMELESS))
    assert iface.mainWindow().size().height() == desktop.WINDOW[1] and canvas.width() > 500


def mending(folder, hand):
    corners = BOX[FRAMELESS].corners()
    with budget(hand, 6):
        choose(hand, FRAMELESS)
        for number, corner in enumerate(corners):
            loupe = part(f"loupe{number}")
            hand.click(loupe, on_screen(loupe, corner) + QPoint(1, -1))
        rest()
        if status(FRAMELESS) == "doubtful":
            hand.click(part("checked"), TICK)
    rest()
    assert status(FRAMELESS) == "good" and worst(decided(folder, FRAMELESS)["corners"], corners) < 1
    assert raster(folder, FRAMELESS).mark_error(BOX[FRAMELESS]) < 1.5
    assert canvas.extent().contains(place(FRAMELESS)) and canvas.extent().width() < 4000


def naming(folder, hand):
    with budget(hand, 2):
        choose(hand, UNNAMED)
        hand.click(part("name"))
        hand.type("n.w. I. 1")
        assert "NW 1-1 (N.W. I. 1)" in message()
        assert canvas.extent().center().distance(place(UNNAMED)) < 50
        hand.press("Return")
    hand.press("Ctrl+r")
    rest()
    assert decided(folder, UNNAMED)["sheet"] == "NW 1-1" and decided(folder, UNNAMED)["turn"] == 1
    assert raster(folder, UNNAMED).mark_error(BOX[UNNAMED]) < 1


def picking(folder, hand):
    choose_from_menu(hand, "everything")
    hand.click(part("pick"))
    hand.click_map(place(SOUND))
    rest()
    assert decided(folder, UNNAMED)["sheet"] == "NW 2-2"
    assert panel().session.outcomes[SOUND].editions == (UNNAMED, SOUND)
    assert row(SOUND)[1].endswith("in the mosaic") and row(UNNAMED)[1].endswith("not shown")
    hand.click(part("edition"))
    rest()
    assert row(UNNAMED)[1].endswith("in the mosaic") and row(SOUND)[1].endswith("not shown")
    hand.press("Ctrl+z")
    hand.press("Ctrl+z")
    rest()
    assert decided(folder, UNNAMED)["sheet"] == "NW 1-1" and panel().session.selected == UNNAMED
    assert raster(folder, SOUND).mark_error(BOX[SOUND]) < 1


def dragging(folder, hand):
    """A corner of a sheet on its side is pulled away, and snaps back when it comes near."""
    before, loupe = panel().session.outcome.outline.corners, part("loupe1")
    middle = loupe.rect().center()
    hand.drag(loupe, middle + QPoint(-25, 25), middle + QPoint(2, -3))
    rest()
    given = sorted(
        decided(folder, UNNAMED)["corners"], key=lambda each: np.round(each, -3).tolist()
    )
    assert worst(given, sorted(before, key=lambda each: np.round(each, -3).tolist())) < 1
    assert raster(folder, UNNAMED).mark_error(BOX[UNNAMED]) < 1  # so the bowed edges were traced
    hand.click(part("reset"))
    rest()
    assert "corners" not in decided(folder, UNNAMED)


def moved_marks(folder, name, shift):
    """Pixels by which the marks miss their true places plus a shift."""
    result = raster(folder, name)
    expected = result.positions(on_ground(BOX[name], MARKS) + shift)
    # On even paper, the drawn river is about 80 bluer than red.
    return worst(result.marks_near(expected, 12, bluer=110), expected)


def moving(folder, hand):
    gate = threading.Event()
    with budget(hand, 4):
        choose(hand, TO_MOVE)
        turn_to(hand, "pairs")
        spot = hand.click_map(place(TO_MOVE, 0.3, 0.3))
        assert panel().map.mosaic.opacity() < 0.5
        panel().session.files.do(gate.wait, print, print)  # holds back the run
        today = hand.click_map(QgsPointXY(spot.x() + 60, spot.y() - 25))
    shift = np.array([today.x() - spot.x(), today.y() - spot.y()])
    desktop.wait_for(lambda: panel().map.drawn[TO_MOVE].placed.correction)
    view, mark = canvas.extent(), on_ground(BOX[TO_MOVE], MARKS[5:6]) + shift
    canvas.setExtent(QgsRectangle.fromCenterAndSize(QgsPointXY(*mark[0]), 600, 600))
    desktop.wait(0.1)
    (sketch,) = (layer.source() for layer in canvas.layers() if layer.name() == "moved")
    expected = Raster(sketch).positions(mark)  # in pixels of about 1 m
    assert worst(Raster(sketch).marks_near(expected, 12), expected) < 2 and np.hypot(*shift) > 50
    canvas.setExtent(view)
    marked = panel().map.marks.outlines[0].polygon.centroid().asPoint()
    assert np.hypot(*(np.array([*marked]) - [*place(TO_MOVE)] - shift)) < 1
    gate.set()
    rest()
    assert len(canvas.layers()) == 2
    assert moved_marks(folder, TO_MOVE, shift) < 1 and panel().map.mosaic.opacity() == 1
    assert part("fit").text() == "The sheet is shifted."
    assert status(TO_MOVE) == "doubtful" and "Pairs open a gap" in message()
    hand.click(part("follow_pairs"))
    rest()
    assert status(TO_MOVE) == "good" and moved_marks(folder, SOUND, shift) < 1
    hand.click(part("unfollow_pairs"))
    rest()
    assert moved_marks(folder, SOUND, 0) < 1
    # The sheet has moved, so a second pair that begins where it ends changes nothing.
    for _ in range(2):
        hand.click_map(place(TO_MOVE, 0.8, 0.7))
    rest()
    assert moved_marks(folder, TO_MOVE, shift) < 1 and part("pairs").topLevelItemCount() == 2
    assert part("fit").text() == "The sheet is shifted, turned and scaled."
    hand.click_map(place(TO_MOVE, 0.1, 0.9))
    hand.click_map(place(TO_MOVE, 0.9, 0.1))
    assert "would move the sheet" in part("step").text()
    assert len(decided(folder, TO_MOVE)["pairs"]) == 2
    choose_from_menu(hand, "calibrate")
    rest()
    assert moved_marks(folder, SOUND, shift) < 1 and moved_marks(folder, TO_MOVE, shift) < 1
    system_file = folder / "box_soldner/calibrated_system.json"
    assert system_file.exists() and "calibration" in part("notice_text").text()
    hand.click(part("undo"))
    turn_to(hand, "frame")
    rest()
    assert stored(folder)["system"] == "Bavaria" and moved_marks(folder, SOUND, 0) < 1
    assert not system_file.exists() and not part("notice").isVisible()
    hand.click(part("follow_pairs"))
    rest()


def reviewing(folder, hand):
    choose_from_menu(hand, "everything")
    hand.click_map(place(SOUND))
    assert panel().session.selected == SOUND
    hand.click(part("leave"), TICK)
    turn_to(hand, "check")
    slider = part("opacity")
    hand.click(slider, QPoint(4, slider.height() // 2))
    for name in "x.jpg", "y.jpg":
        shutil.copy(folder / "box" / SOUND, folder / "box" / name)
        with open(folder / "box" / name, "ab") as file:
            file.write(name.encode())
    rest()
    assert status(SOUND) == "left out" and panel().map.mosaic.opacity() == 0.75
    assert part("counts").full_text == "3 good, 1 left out"
    hand.click(part("run"))
    rest()
    seen = []
    for keys in "Ctrl+Down", "Ctrl+Down", "Ctrl+Down", "Ctrl+Up":
        hand.press(keys)
        seen.append(panel().session.selected)
    assert set(seen[:2]) == {"x.jpg", "y.jpg"} and seen[1] == seen[3]


def settings(folder, hand):
    choose_from_menu(hand, "settings")
    dialog = desktop.wait_for(lambda: panel().findChild(QDialog, "SoldnerSettings"))
    hand.click(dialog.findChild(QWidget, "write_points"), TICK)
    hand.click(dialog.findChild(QDialogButtonBox).button(QDialogButtonBox.StandardButton.Ok))
    iface.mainWindow().activateWindow()
    rest()
    assert stored(folder)["write_points"] and len([*folder.glob("box_soldner/points/*")]) >= 3


def cancelling(folder, hand):
    warped = [*folder.glob("box_soldner/[NS][OW]_*.tif")]
    for path in warped:
        path.unlink()
    hand.click(part("run"))
    hand.click(desktop.wait_for(lambda: part("cancel").isVisible() and part("cancel")))
    rest()
    assert not all(path.exists() for path in warped)


def reopening(folder, hand):
    assert project.write(str(folder / "box.qgz"))
    iface.newProject(False)
    assert panel().session.folder is None and part("invitation").isVisible()
    hand.click(toolbar_button())
    assert not panel().isVisible()
    moved = folder / "moved"
    moved.mkdir()
    for name in "box", "box_soldner", "box.qgz":
        (folder / name).rename(moved / name)
    assert iface.addProject(str(moved / "box.qgz"))
    rest()
    assert panel().isVisible() and panel().session.folder == moved / "box_soldner"
    assert status(SOUND) == "left out" and project.count() == 2 and not project.isDirty()
    assert part("opacity").value() == 75
    drop(moved / "box")
    rest()
    assert project.count() == 2


def aligning(folder, hand):
    def middle(layer):
        return np.array([*layer.extent().center()])

    iface.newProject(False)
    QgsSettings().setValue("soldner/system", str(folder / "system.json"))
    drop(folder / "survey")
    rest()
    project.addMapLayer(QgsVectorLayer(str(folder / "parcels.gpkg"), "parcels"))
    by_name, today = survey_point(np.array([250 + 250j, 250 + 250j + SURVEY_OFF]))
    choose(hand, "SO 1-1.png")
    turn_to(hand, "align")
    hand.click(part("align"))
    rest()
    assert np.linalg.norm(middle(panel().map.mosaic) - today) < 1
    assert part("ties").text() == "This sheet: Aligned."
    (arrows,) = panel().map.marks.arrows
    moves = arrows.ends[:, 1] - arrows.ends[:, 0]
    assert len(moves) > 10 and np.linalg.norm(np.median(moves, axis=0) - today + by_name) < 1
    hand.click(part("before"))
    (before,) = (layer for layer in canvas.layers() if layer.name() == "Before")
    assert np.linalg.norm(middle(before) - by_name) < 2 and project.count() == 3
    hand.click(part("rejected"))
    rest()
    assert panel().map.mosaic in canvas.layers() and not panel().map.marks.arrows
    assert np.linalg.norm(middle(panel().map.mosaic) - by_name) < 1
    hand.click(part("accepted"))
    hand.click(part("identify"), TICK)
    hand.click(part("align"))
    rest()
    assert panel().session.outcomes["nameless.png"].entry.sheet.name == "SO 1-2"
    hand.click(part("unalign"))
    question = desktop.wait_for(QApplication.activeModalWidget)
    assert panel().session.collection.references
    question.reject()
    iface.mainWindow().activateWindow()
    choose_from_menu(hand, "calibrate")
    rest()
    found = panel().session.collection.system.calibration
    assert abs(complex(found.shift_east_m, -found.shift_north_m) - SURVEY_OFF) < 1
    for _ in range(4):  # the calibration, two verdicts, and the alignment itself
        hand.press("Ctrl+z")
    rest()
    assert panel().session.collection.references == ()
    (of_both,) = survey_point(np.array([500 + 250j]))  # the name that was found stays
    assert np.linalg.norm(middle(panel().map.mosaic) - of_both) < 1


def unloading(folder, hand):
    """In the middle of a run, and with a tool in hand."""
    drop(folder / "moved/box")
    desktop.wait_for(lambda: SOUND in panel().session.outcomes)
    turn_to(hand, "pairs")
    panel().session.run_all()
    items = len(canvas.scene().items())
    assert qgis.utils.unloadPlugin("soldner")
    desktop.wait(0.3)
    assert panel() is None and not toolbar_button() and canvas.mapTool().inherits("QgsMapToolPan")
    assert (
        len(canvas.scene().items()) < items and not QgsApplication.taskManager().countActiveTasks()
    )
    assert not [each for each in threading.enumerate() if "ThreadPool" in each.name]
    hand.click_map(canvas.extent().center())
    hand.press("Ctrl+z")
    assert qgis.utils.loadPlugin("soldner") and qgis.utils.startPlugin("soldner")
    rest()
    assert status(SOUND) == "left out"


STEPS = (
    opening,
    mending,
    naming,
    picking,
    dragging,
    moving,
    reviewing,
    settings,
    cancelling,
    reopening,
    aligning,
    unloading,
)


def main(folder):
    hand = Hand()
    for step in STEPS:
        step(folder, hand)
        with open(folder / "steps", "a") as record:
            print(step.__name__, file=record)
