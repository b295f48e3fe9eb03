"""Runs inside the QGIS desktop: a mouse and a keyboard whose events come from the X server."""

from __future__ import annotations

import ctypes
import time
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from qgis.core import QgsPointXY
from qgis.PyQt.QtCore import QPoint
from qgis.PyQt.QtWidgets import QApplication, QWidget
from qgis.utils import iface

from .desktop import wait

#: X's names for the keys that Qt calls otherwise.
_NAMES = {"Ctrl": "Control_L", "Shift": "Shift_L", "Esc": "Escape", "Del": "Delete"}
#: Seconds. Qt takes two clicks on one spot within 0.4 s for a double click.
_PAUSE, _APART = 0.06, 0.45


class Hand:
    """It counts its clicks, and only ever touches the screen on which this QGIS runs."""

    def __init__(self) -> None:
        self._x, self._test = ctypes.CDLL("libX11.so.6"), ctypes.CDLL("libXtst.so.6")
        self._x.XOpenDisplay.restype = ctypes.c_void_p
        self._x.XKeysymToKeycode.restype = ctypes.c_ubyte
        self._screen = ctypes.c_void_p(self._x.XOpenDisplay(None))
        self._last = QPoint()
        self.clicks = 0
        #: When the button last went down, by `time.perf_counter`.
        self.clicked_at = 0.0
        iface.mainWindow().activateWindow()  # the virtual screen has no window manager to do it

    def move(self, widget: QWidget, point: QPoint | None = None) -> QPoint:
        """Refuse a spot that a user could not reach."""
        spot = widget.mapToGlobal(widget.rect().center() if point is None else point)
        top = QApplication.widgetAt(spot)
        if top is None or not (top is widget or widget.isAncestorOf(top)):
            raise RuntimeError(f"{widget.objectName() or widget} is hidden at {spot} by {top}.")
        self._send(self._test.XTestFakeMotionEvent, -1, spot.x(), spot.y())
        return spot

    def click(self, widget: QWidget, point: QPoint | None = None, button: int = 1) -> None:
        """Button 1 is the left one, and 3 the right one."""
        spot = self.move(widget, point)
        if (spot - self._last).manhattanLength() < 10:
            wait(_APART)
        self._last = spot
        self.clicks += 1
        self.clicked_at = time.perf_counter()
        # No waiting between the two: a menu that opens would hold back the release.
        self._test.XTestFakeButtonEvent(self._screen, button, 1, ctypes.c_ulong(0))
        self._send(self._test.XTestFakeButtonEvent, button, 0)

    @contextmanager
    def holding(self, key: str) -> Iterator[None]:
        """Keep Ctrl or Shift down."""
        symbol = self._x.XStringToKeysym(_NAMES[key].encode())
        code = self._x.XKeysymToKeycode(self._screen, ctypes.c_ulong(symbol))
        self._send(self._test.XTestFakeKeyEvent, code, 1)
        yield
        self._send(self._test.XTestFakeKeyEvent, code, 0)

    def drag(self, widget: QWidget, start: QPoint, end: QPoint) -> None:
        self.move(widget, start)
        self.clicks += 1
        self._send(self._test.XTestFakeButtonEvent, 1, 1)
        for point in (start + end) / 2, end:
            self.move(widget, point)
        self._send(self._test.XTestFakeButtonEvent, 1, 0)

    def click_map(self, point: QgsPointXY) -> QgsPointXY:
        """Return where the click fell, which is on a whole pixel."""
        canvas = iface.mapCanvas()
        pixel = canvas.getCoordinateTransform().transform(point)
        spot = QPoint(round(pixel.x()), round(pixel.y()))
        hit = canvas.getCoordinateTransform().toMapCoordinates(spot)
        self.click(canvas.viewport(), spot)
        return hit

    def press(self, keys: str) -> None:
        """Such as Ctrl+z."""
        names = (_NAMES.get(name, name).encode() for name in keys.split("+"))
        self._chord([self._x.XStringToKeysym(name) for name in names])

    def type(self, text: str) -> None:
        """Letters, digits, and the signs that need no Shift."""
        shift = self._x.XStringToKeysym(b"Shift_L")
        for letter in text:
            self._chord([shift] * letter.isupper() + [ord(letter)])

    def _chord(self, symbols: list[int]) -> None:
        codes = [self._x.XKeysymToKeycode(self._screen, ctypes.c_ulong(each)) for each in symbols]
        for is_down, order in (1, codes), (0, codes[::-1]):
            for code in order:
                self._test.XTestFakeKeyEvent(self._screen, code, is_down, ctypes.c_ulong(0))
        self._x.XSync(self._screen, 0)
        wait(_PAUSE)

    def _send(self, call: Any, *arguments: int) -> None:
        call(self._screen, *arguments, ctypes.c_ulong(0))
        self._x.XSync(self._screen, 0)
        wait(_PAUSE)
