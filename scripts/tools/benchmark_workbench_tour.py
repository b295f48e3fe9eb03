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

from .benchmark_workbench import COUNT, LARGE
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
        return f"Longest block of the interface, {during}", "budget", longest, 0.2


def _seconds(start: Callable[[], Any], is_done: Callable[[], Any]) -> float:
    began = time.perf_counter()
    start()
    while not is_done():
        wait(0.005)
    panel().repaint()
    return time.perf_counter() - began


def _listing(folder: Path, kind: str) -> Row:
    scans = panel().list
    seconds = _seconds(lambda: drop(folder / "scans"), lambda: scans.count() == COUNT)
    return f"List {COUNT} scans, {kind}", "budget", seconds, 2.0


def _showing(name: str, during: str) -> Row:
    def once() -> float:
        panel().session.select("")
        wait(1)
        editor = panel().box.frame.editor
        return _seconds(lambda: panel().session.select(name), lambda: editor.scene.picture)

    seconds = statistics.median(once() for _ in range(5))
    return f"Show a 300 dpi scan ({Path(name).suffix}), {during}", "budget", seconds, 0.5


def first_run(folder: Path, hand: Hand, pulse: Pulse) -> list[Row]:
    rows = [_listing(folder, "new")]
    wait_for(lambda: panel().chart.mosaic, _PATIENCE)
    rows += [_showing(name, "during a run") for name in LARGE]
    rest(_PATIENCE)
    return [*rows, pulse.read("opening and placing them")]


def second_day(folder: Path, hand: Hand, pulse: Pulse) -> list[Row]:
    rows = [_listing(folder, "all placed")]
    rest(_PATIENCE)
    rows.append(pulse.read("opening them again"))
    rows += [_showing(name, "at rest") for name in LARGE]
    choose(hand, LARGE[0])
    turn_to(hand, 1)
    rest()
    middle, before = iface.mapCanvas().extent().center(), panel().session.outcome
    chart = panel().chart
    hand.click_map(middle)
    seconds = _seconds(
        lambda: hand.click_map(QgsPointXY(middle.x() + 30, middle.y())),
        lambda: chart.drawn[LARGE[0]].placed.correction != before.placed.correction,
    )
    rows.append(
        (f"Move a 300 dpi sheet among {COUNT}, until it is drawn", "none", seconds, seconds)
    )
    hand.click(part("undo"))
    for _ in range(10):
        hand.press("Ctrl+Return")
    rest(_PATIENCE)
    return [*rows, pulse.read("showing, moving and checking sheets")]


def main(folder: Path) -> None:
    hand = Hand()
    iface.newProject(False)
    hand.click(toolbar_button())
    rows = first_run(folder, hand, Pulse())
    iface.newProject(False)
    rows += second_day(folder, hand, Pulse())
    (folder / "rows.json").write_text(json.dumps(rows))
