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

ROOT = Path(__file__).resolve().parents[1]
CONTENTS = ROOT / "README.md"
_FIRST_PAGES = {"de": "schnellstart.md"}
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
        browser.sourceChanged.connect(self._dress)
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

    def open_page(self, page: str = "") -> None:
        """Show a page of docs/, by default the first one for the user's language."""
        page = page or _FIRST_PAGES.get(language(), "")
        self._show(ROOT / "docs" / page if page else CONTENTS)

    def _show(self, path: Path, anchor: str = "") -> None:
        self.show()
        self.raise_()
        address = QUrl.fromLocalFile(str(path))
        if anchor:
            address.setFragment(anchor)
        self.browser.setSource(address)

    def _show_contents(self) -> None:
        self._show(CONTENTS, "manual")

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

    def _dress(self, address: QUrl) -> None:
        """Qt gives Markdown no anchors at its headings, and no room in its tables."""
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
