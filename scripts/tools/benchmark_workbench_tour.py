"""Runs inside the QGIS desktop: times the workbench as its user waits for it."""

from __future__ import annotations

import json
import statistics
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

from qgis.core import QgsPointXY
from qgis.PyQt.QtCore import Qt, QTimer
from qgis.utils import iface

from .benchmark_workbench import COUNT, LARGE, LAST
from .desktop import wait, wait_for
from .hand import Hand
from .timing import Row
from .workbench import choose, drop, panel, part, rest, toolbar_button, turn_to

_PATIENCE = 3000  # seconds


class Pulse:
    """The longest time for which a timer of 5 ms has had to wait."""

    def __init__(self) -> None:
        self._last, self._longest = time.perf_counter(), 0.0
        self._timer = QTimer(timerType=Qt.TimerType.PreciseTimer, timeout=self._beat)
        self._timer.start(5)

    def _beat(self) -> None:
        now = time.perf_counter()
        self._last, self._longest = now, max(self._longest, now - self._last)

    def read(self, during: str) -> Row:
        longest, self._longest = self._longest, 0.0
        return f"Longest block of the interface, {during}", "budget", longest, 0.25


def _seconds(dock: Any, start: Callable[[], Any], is_done: Callable[[], Any]) -> float:
    began = time.perf_counter()
    start()
    while not is_done():
        wait(0.005)
    dock.repaint()
    return time.perf_counter() - began


def _listing(dock: Any, folder: Path, kind: str) -> Row:
    seconds = _seconds(dock, lambda: drop(folder / "scans"), lambda: dock.list.count() == COUNT)
    return f"List {COUNT} scans, {kind}", "budget", seconds, 2.0


def _showing(dock: Any, name: str, status: str, during: str) -> Row:
    def once() -> float:
        dock.session.select("")
        wait(1)
        assert (dock.session.statuses[name] == "waiting") == (status == "waiting")
        editor = dock.bench.pages["frame"].editor
        return _seconds(dock, lambda: dock.session.select(name), lambda: editor.scene.picture)

    seconds = statistics.median(once() for _ in range(5))
    return f"Show a 300 dpi scan ({Path(name).suffix}), {status}, {during}", "budget", seconds, 0.5


def first_run(dock: Any, folder: Path, pulse: Pulse) -> list[Row]:
    rows = [_listing(dock, folder, "new")]
    wait_for(lambda: dock.map.mosaic, _PATIENCE)
    rows += [_showing(dock, name, "waiting", "during a run") for name in LAST]
    wait_for(lambda: all(dock.session.outcomes[name].placed for name in LARGE), _PATIENCE)
    rows += [_showing(dock, name, "placed", "during a run") for name in LARGE]
    rest(_PATIENCE)
    return [*rows, pulse.read("opening and placing them")]


def second_day(dock: Any, folder: Path, pulse: Pulse, hand: Hand) -> list[Row]:
    rows = [_listing(dock, folder, "all placed")]
    rest(_PATIENCE)
    rows.append(pulse.read("opening them again"))
    rows += [_showing(dock, name, "placed", "at rest") for name in LARGE]
    choose(hand, LARGE[0])
    turn_to(hand, "pairs")
    rest()
    middle, before = iface.mapCanvas().extent().center(), dock.session.outcome
    undo = part("undo")
    hand.click_map(middle)
    _seconds(
        dock,
        lambda: hand.click_map(QgsPointXY(middle.x() + 30, middle.y())),
        lambda: dock.map.drawn[LARGE[0]].placed.correction != before.placed.correction,
    )
    seconds = time.perf_counter() - hand.clicked_at  # the hand waits before it clicks
    exact = _seconds(dock, lambda: None, lambda: dock.map.in_mosaic[LARGE[0]].placed.correction)
    moving = f"Move a 300 dpi sheet among {COUNT}"
    rows.append((f"{moving}, until it is drawn at its new place", "budget", seconds, 0.5))
    rows.append((f"{moving}, until the mosaic has it", "none", seconds + exact, seconds + exact))
    hand.click(undo)
    for _ in range(10):
        hand.press("Ctrl+Return")
    rest(_PATIENCE)
    return [*rows, pulse.read("showing, moving and checking sheets")]


def main(folder: Path) -> None:
    hand = Hand()
    iface.newProject(False)
    hand.click(toolbar_button())
    dock = panel()
    rows = first_run(dock, folder, Pulse())
    iface.newProject(False)
    rows += second_day(dock, folder, Pulse(), hand)
    (folder / "rows.json").write_text(json.dumps(rows))
