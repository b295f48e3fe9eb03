"""The manual in a window of its own, read from the plugin's folder."""

from __future__ import annotations

import re
from pathlib import Path
from typing import Any

from qgis.core import QgsApplication
from qgis.PyQt.QtCore import Qt, QUrl
from qgis.PyQt.QtGui import (
    QDesktopServices,
    QImage,
    QKeySequence,
    QTextCursor,
    QTextTable,
)
from qgis.PyQt.QtWidgets import QDialog, QLineEdit, QTextBrowser, QToolBar, QVBoxLayout, QWidget

from ..geodesy.messages import tr
from .translation import language

_DOCS = Path(__file__).resolve().parents[1] / "docs"
_CONTENTS = "README.md"
#: The topics are the names of the workbench's pages, and "problem" for a red or orange scan.
#: A page of the manual has the same file name in every language.
PAGE_FOR_TOPIC = {
    "open": "placing.md",
    "frame": "placing.md",
    "check": "placing.md",
    "problem": "problems.md",
    "align": "aligning.md",
    "pairs": "aligning.md",
    "plan": "plans.md",
    "outline": "plans.md",
    "describe": "publishing.md",
    "publish": "publishing.md",
}
#: Pixels. Pictures are reduced to this width, so that none needs scrolling sideways.
_PICTURE_WIDTH = 800


class _Browser(QTextBrowser):
    def loadResource(self, kind: int, name: QUrl) -> Any:
        if not name.path().endswith(".png"):
            return super().loadResource(kind, name)
        picture, density = (
            QImage(self.source().resolved(name).toLocalFile()),
            self.devicePixelRatioF(),
        )
        if picture.width() > _PICTURE_WIDTH:
            smooth = Qt.TransformationMode.SmoothTransformation
            picture = picture.scaledToWidth(round(_PICTURE_WIDTH * density), smooth)
            picture.setDevicePixelRatio(density)
        self.document().addResource(kind, name, picture)
        return picture


class Manual(QDialog):
    def __init__(self, parent: QWidget | None) -> None:
        super().__init__(parent)
        self.setObjectName("SoldnerManual")
        self.setWindowTitle(tr("Soldner help"))
        self.resize(_PICTURE_WIDTH + 90, 640)
        self.browser = browser = _Browser()
        browser.setOpenLinks(False)
        browser.anchorClicked.connect(self._follow)
        browser.sourceChanged.connect(self._format_page)
        bar, icon = QToolBar(), QgsApplication.getThemeIcon
        bar.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        back = bar.addAction(icon("mActionArrowLeft.svg"), tr("Back"), browser.backward)
        back.setShortcut(QKeySequence.StandardKey.Back)
        browser.backwardAvailable.connect(back.setEnabled)
        bar.addAction(icon("mActionHelpContents.svg"), tr("Contents"), self._show_contents)
        self._words = QLineEdit(placeholderText=tr("Find on this page"))
        self._words.returnPressed.connect(self._find)
        bar.addWidget(self._words)
        layout = QVBoxLayout(self)
        layout.addWidget(bar)
        layout.addWidget(browser)

    def open_topic(self, topic: str = "") -> None:
        """Show a topic's page in the user's language, or else the contents."""
        folder = _DOCS / language()
        if not (folder / _CONTENTS).is_file():
            folder = _DOCS / "en"
        self._show(folder / PAGE_FOR_TOPIC.get(topic, _CONTENTS))

    def _show(self, path: Path, anchor: str = "") -> None:
        self.show()
        self.raise_()
        address = QUrl.fromLocalFile(str(path))
        if anchor:
            address.setFragment(anchor)
        self.browser.setSource(address)

    def _show_contents(self) -> None:
        self.open_topic()

    def _follow(self, link: QUrl) -> None:
        address = self.browser.source().resolved(link)
        if address.isLocalFile() and address.path().endswith(".md"):
            self._show(Path(address.toLocalFile()), address.fragment())
        else:
            QDesktopServices.openUrl(address)

    def _find(self) -> None:
        if not self.browser.find(self._words.text()):
            self.browser.moveCursor(QTextCursor.MoveOperation.Start)
            self.browser.find(self._words.text())

    def _format_page(self, address: QUrl) -> None:
        """Pad the tables and go to the address's heading, neither of which Qt does for Markdown."""
        document = self.browser.document()
        document.setDocumentMargin(16)
        for frame in document.rootFrame().childFrames():
            if isinstance(frame, QTextTable):
                look = frame.format()
                look.setCellPadding(4)
                look.setCellSpacing(0)
                frame.setFormat(look)
        block, wanted = document.begin(), None
        while block.isValid():
            look = block.blockFormat()
            if look.headingLevel():
                look.setTopMargin(16)
                QTextCursor(block).setBlockFormat(look)
                if _anchor(block.text()) == address.fragment():
                    wanted = block
            block = block.next()
        document.markContentsDirty(0, document.characterCount())
        if wanted is not None:
            self.browser.moveCursor(QTextCursor.MoveOperation.End)
            self.browser.setTextCursor(QTextCursor(wanted))


def _anchor(heading: str) -> str:
    return re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-")
