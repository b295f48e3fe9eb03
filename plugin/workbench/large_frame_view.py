"""The four corners of a scan at the size of the map, which they cover while they are shown."""

from __future__ import annotations

from typing import Any

from qgis.gui import QgsMapCanvas
from qgis.PyQt.QtCore import QEvent, QObject, Qt
from qgis.PyQt.QtWidgets import QWidget

from ...geodesy.messages import tr
from .controls import action, button, column, label, row
from .frame_editor import FrameEditor


class LargeFrameView(QWidget):
    """It is a child of the map, so whoever makes it must delete it."""

    def __init__(self, canvas: QgsMapCanvas) -> None:
        super().__init__(canvas)
        self.setObjectName("large_view")
        self.setAutoFillBackground(True)
        self.setPalette(canvas.window().palette())
        self.setAttribute(Qt.WidgetAttribute.WA_NoMousePropagation)
        self.setCursor(Qt.CursorShape.ArrowCursor)
        self.editor, self.caption = FrameEditor(is_large=True), label("large_caption", wraps=False)
        close = action(self, "back_to_map", "mIconClose.svg", tr("Back to the map"), self.hide)
        self.setLayout(column(self.editor, row(self.caption, button(close))))
        self.layout().setContentsMargins(4, 2, 4, 4)
        self.layout().setStretch(0, 1)
        canvas.installEventFilter(self)
        self.hide()

    def open(self) -> None:
        self.setGeometry(self.parentWidget().rect())
        self.show()
        self.raise_()

    def eventFilter(self, watched: QObject, event: Any) -> bool:
        if event.type() == QEvent.Type.Resize:
            self.setGeometry(self.parentWidget().rect())
        return False
