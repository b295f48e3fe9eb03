"""The panel's keys. Where they apply they go before QGIS's own, such as Ctrl+Z."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from qgis.PyQt.QtCore import QEvent, QObject, Qt
from qgis.PyQt.QtGui import QKeySequence
from qgis.PyQt.QtWidgets import QAction, QLineEdit

UNDO, REDO, NEXT, PREVIOUS = "Ctrl+Z", "Ctrl+Shift+Z", "Ctrl+Down", "Ctrl+Up"
CHECK, TURN, NAME = "Ctrl+Return", "Ctrl+R", "F2"
_SYNONYMS = {"Ctrl+Y": REDO, "Ctrl+Enter": CHECK}
_MODIFIERS = (
    (Qt.KeyboardModifier.ControlModifier, "Ctrl+"),
    (Qt.KeyboardModifier.AltModifier, "Alt+"),
    (Qt.KeyboardModifier.ShiftModifier, "Shift+"),
)


class Keys(QObject):
    """An event filter. `applies` is asked about the widget that has the focus."""

    def __init__(
        self, parent: QObject, actions: dict[str, QAction], applies: Callable[[QObject], bool]
    ) -> None:
        super().__init__(parent)
        self._actions, self._applies = actions, applies

    def eventFilter(self, watched: QObject, event: Any) -> bool:
        if event.type() not in (QEvent.Type.ShortcutOverride, QEvent.Type.KeyPress):
            return False
        held = "".join(name for modifier, name in _MODIFIERS if event.modifiers() & modifier)
        key = held + QKeySequence(event.key()).toString()
        key = _SYNONYMS.get(key, key)
        is_typing = isinstance(watched, QLineEdit) and watched.isModified()
        if key not in self._actions or (is_typing and key in (UNDO, REDO)):
            return False
        if not self._applies(watched):
            return False
        if event.type() == QEvent.Type.KeyPress and self._actions[key].isEnabled():
            self._actions[key].trigger()
        event.accept()
        return True
