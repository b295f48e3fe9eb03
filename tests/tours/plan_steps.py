"""Runs inside the desktop, with the example open: its village plan is placed and cut by hand."""

import numpy as np
from qgis.core import QgsPointXY
from qgis.PyQt.QtCore import QEvent, QObject

from soldner.scans.store.records import read_record
from tools import desktop
from tools.workbench import choose, on_screen, panel, part, rest, turn_to

PLAN = "SW 6-8 Ortsplan.jpg"


class Clicks(QObject):
    """Where Qt reports a click. Under QGIS 3.44 that can be a pixel from where it was sent."""

    def __init__(self, *widgets):
        super().__init__()
        for widget in widgets:
            widget.installEventFilter(self)

    def eventFilter(self, watched, event):
        if event.type() == QEvent.Type.MouseButtonRelease:
            self.last = event.pos()
        return False


def placement():
    return read_record(panel().session.folder, PLAN).placement()[0]


def plan_by_hand(folder, hand):
    session, collection_map = panel().session, panel().map
    assert (session.outcomes[PLAN].kind, session.statuses[PLAN]) == ("plan", "good")
    choose(hand, PLAN)
    turn_to(hand, "plan")
    collection_map.zoom_to_scan(session.outcome)
    rest()
    view, found, wanted = part("plan_scan"), placement(), []
    canvas = collection_map.canvas
    clicks = Clicks(view, canvas.viewport())
    for position in (500, 700), (1400, 1300):
        hand.click(view, on_screen(view, np.array(position)))
        clicked = view.position(clicks.last)
        hand.click_map(QgsPointXY(*found.coordinates(clicked[None])[0] + 40))
        wanted.append((clicked, canvas.getCoordinateTransform().toMapCoordinates(clicks.last)))
    rest()
    assert session.outcome.plan.source == "pairs" and session.statuses[PLAN] == "good"
    for position, point in wanted:
        assert point.distance(*placement().coordinates(position[None])[0]) < 0.05
    assert collection_map.scan_at(wanted[0][1]) == PLAN
    desktop.shoot(folder / "plan.png")
    turn_to(hand, "outline")
    view = part("outline_scan")
    hand.click(part("draw_hole"))
    for position in (800, 800), (1100, 800), (1100, 1150), (800, 1150):
        hand.click(view, on_screen(view, np.array(position)))
    hand.click(view, button=3)
    rest()
    middle = QgsPointXY(*placement().coordinates(np.array([(950.0, 990.0)]))[0])
    assert collection_map.scan_at(middle) == "SW 6-8.jpg"
    desktop.shoot(folder / "outline.png")
    for _ in range(3):
        hand.click(part("undo"))
    rest()
    assert session.outcome.plan.source == "search" and session.decision(PLAN).is_empty
