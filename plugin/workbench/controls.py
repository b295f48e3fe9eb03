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
    QMessageBox,
    QSizePolicy,
    QToolButton,
    QVBoxLayout,
    QWidget,
)

from ...geodesy.messages import tr

_LONGEST_LABEL = 600  # characters


def action(parent: QObject, name: str, icon: str, text: str, slot: Callable[[], Any]) -> QAction:
    made = QAction(text, parent)
    made.setObjectName(name)
    if icon:
        made.setIcon(QgsApplication.getThemeIcon(icon))
    made.triggered.connect(lambda: slot())
    return made


def button(of: QAction, tip: str = "", labelled: bool = True) -> QToolButton:
    """A button for an action. A click leaves the keyboard's focus where it is."""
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


def as_tip(*paragraphs: str) -> str:
    """Plain text as a tooltip. Qt would read a file's name as HTML if it looked like it."""
    return "".join(f"<p>{escape(text)}</p>" for text in paragraphs if text)


def _message_box(parent: QWidget, name: str, text: str) -> QMessageBox:
    box = QMessageBox(parent)
    box.setObjectName(name)
    box.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    box.setWindowTitle("Soldner")
    box.setTextFormat(Qt.TextFormat.PlainText)
    box.setText(text)
    return box


def show_details(parent: QWidget, text: str) -> None:
    _message_box(parent, "SoldnerDetails", text).open()


def confirm(parent: QWidget, question: str, answer: str, then: Callable[[], Any]) -> None:
    """Ask without blocking, and call `then` if the user clicks the button captioned `answer`."""
    box = _message_box(parent, "SoldnerQuestion", question)
    box.setIcon(QMessageBox.Icon.Question)
    yes = box.addButton(answer, QMessageBox.ButtonRole.AcceptRole)
    yes.setObjectName("confirm")
    yes.clicked.connect(lambda: then())
    box.setDefaultButton(box.addButton(tr("Cancel"), QMessageBox.ButtonRole.RejectRole))
    box.open()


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


class ElidedLabel(QLabel):
    """Plain text in a fixed number of lines. What does not fit is replaced by “…”."""

    def __init__(self, name: str, lines: int = 1) -> None:
        super().__init__()
        self.setObjectName(name)
        self.setTextFormat(Qt.TextFormat.PlainText)
        self.setWordWrap(lines > 1)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self.setFixedHeight(lines * self.fontMetrics().lineSpacing() + 4)
        self.full_text = ""

    def show_text(self, text: str, *details: str) -> None:
        """The tooltip has the details, or else the whole text."""
        self.setToolTip(as_tip(*details or (text,)))
        if text != self.full_text:
            self.full_text = text
            self._fit()

    def resizeEvent(self, event: Any) -> None:
        self._fit()

    def _fit(self) -> None:
        text, metrics = self.full_text[:_LONGEST_LABEL], self.fontMetrics()
        if self.wordWrap():
            wrap = Qt.TextFlag.TextWordWrap
            while (
                " " in text
                and metrics.boundingRect(self.rect(), wrap, text).height() > self.height()
            ):
                text = text.rpartition(" ")[0] + "…"
        else:
            text = metrics.elidedText(text, Qt.TextElideMode.ElideMiddle, self.width())
        self.setText(text)


def row(*parts: QWidget | QLayout | None) -> QBoxLayout:
    """The parts side by side. None is a gap that stretches."""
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
