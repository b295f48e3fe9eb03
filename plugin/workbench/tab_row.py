"""A row of tabs that fits a narrow panel."""

from __future__ import annotations

from collections.abc import Iterable
from functools import partial

from qgis.PyQt.QtCore import pyqtSignal
from qgis.PyQt.QtWidgets import QSizePolicy, QToolButton, QWidget

from .controls import row

STEP_STYLE = """
QToolButton { border: none; border-radius: 3px; padding: 4px 0 }
QToolButton { background: rgba(128, 128, 128, 20%) }
QToolButton:disabled { color: rgba(128, 128, 128, 90%) }
QToolButton:hover, QToolButton:focus { background: palette(light) }
QToolButton:checked { background: palette(highlight); color: palette(highlighted-text) }
"""
PAGE_STYLE = """
QToolButton { border: none; border-bottom: 2px solid palette(mid); padding: 2px 0 }
QToolButton:hover, QToolButton:focus { background: palette(light) }
QToolButton:checked { border-bottom-color: palette(highlight); background: palette(base) }
"""


class TabRow(QWidget):
    """Each tab is a button whose object name is the prefix, an underscore and the tab's name."""

    #: The name of the tab that was clicked.
    clicked = pyqtSignal(str)

    def __init__(self, prefix: str, tabs: Iterable[tuple[str, str]], style: str) -> None:
        """`tabs` has each tab's name and caption."""
        super().__init__()
        self.setStyleSheet(style)
        self.buttons: dict[str, QToolButton] = {}
        for name, caption in tabs:
            made = QToolButton(objectName=f"{prefix}_{name}", text=caption, checkable=True)
            made.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Fixed)
            made.clicked.connect(partial(self._click, name))
            self.buttons[name] = made
        self.setLayout(row(*self.buttons.values()))
        self.layout().setSpacing(2)

    def mark_current(self, current: str) -> None:
        for name, each in self.buttons.items():
            each.setChecked(name == current)

    def _click(self, name: str, checked: bool = False) -> None:
        self.clicked.emit(name)
