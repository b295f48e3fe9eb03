"""Small parts that the panel's widgets share."""

from __future__ import annotations

from collections.abc import Callable
from html import escape
from typing import Any

from qgis.core import QgsApplication
from qgis.PyQt.QtCore import QObject, QPointF, Qt
from qgis.PyQt.QtGui import QIcon, QKeySequence, QPainter, QPen, QPixmap, QPolygonF
from qgis.PyQt.QtWidgets import (
    QAction,
    QBoxLayout,
    QHBoxLayout,
    QLabel,
    QLayout,
    QSizePolicy,
    QToolButton,
    QVBoxLayout,
    QWidget,
)


def action(parent: QObject, name: str, icon: str, text: str, slot: Callable[[], Any]) -> QAction:
    made = QAction(text, parent)
    made.setObjectName(name)
    if icon:
        made.setIcon(QgsApplication.getThemeIcon(icon))
    made.triggered.connect(lambda: slot())
    return made


def button(of: QAction, tip: str = "", labelled: bool = True) -> QToolButton:
    """It leaves the keyboard's focus where it is when it is clicked."""
    made = QToolButton()
    made.setObjectName(of.objectName())
    made.setDefaultAction(of)
    made.setAutoRaise(not labelled)
    if labelled:
        made.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
    if tip:
        of.setToolTip(tip)
    return made


def turn_icon(widget: QWidget, clockwise: bool) -> QIcon:
    """An arrow that runs three quarters round. QGIS's own are those of undo and redo."""
    picture, colour = QPixmap(64, 64), widget.palette().windowText().color()
    picture.fill(Qt.GlobalColor.transparent)
    painter = QPainter(picture)
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    painter.translate(32, 35)
    painter.scale(1 if clockwise else -1, 1)
    painter.setPen(QPen(colour, 7))
    painter.drawArc(-21, -21, 42, 42, 90 * 16, 270 * 16)
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(colour)
    painter.drawPolygon(QPolygonF([QPointF(-2, -35), QPointF(20, -21), QPointF(-2, -7)]))
    painter.end()
    return QIcon(picture)


def with_key(tip: str, key: str) -> str:
    return f"{tip} ({QKeySequence(key).toString(QKeySequence.SequenceFormat.NativeText)})"


def as_tip(text: str) -> str:
    """Qt would read a file's name as HTML if it looked like it."""
    return f"<p>{escape(text)}</p>" if text else ""


def label(name: str, wraps: bool = True) -> QLabel:
    """Plain text that never widens the panel."""
    made = QLabel()
    made.setObjectName(name)
    made.setTextFormat(Qt.TextFormat.PlainText)
    made.setWordWrap(wraps)
    policy = made.sizePolicy()
    policy.setHorizontalPolicy(QSizePolicy.Policy.Ignored)
    policy.setHorizontalStretch(1)
    made.setSizePolicy(policy)
    return made


def row(*parts: QWidget | QLayout | None) -> QBoxLayout:
    """None is a gap that stretches."""
    return _filled(QHBoxLayout(), parts)


def column(*parts: QWidget | QLayout | None) -> QBoxLayout:
    return _filled(QVBoxLayout(), parts)


def holder(layout: QLayout) -> QWidget:
    made = QWidget()
    made.setLayout(layout)
    return made


def _filled(layout: QBoxLayout, parts: tuple) -> QBoxLayout:
    layout.setContentsMargins(0, 0, 0, 0)
    layout.setSpacing(3)
    for part in parts:
        if part is None:
            layout.addStretch(1)
        elif isinstance(part, QLayout):
            layout.addLayout(part)
        else:
            layout.addWidget(part)
    return layout
