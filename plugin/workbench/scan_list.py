"""Every scan with its thumbnail and status, those that need attention first.

The rows are blank slots, of which only the visible ones are filled in. A model written in Python
would be asked about each of thousands of rows, and wait for a run's threads every time.
"""

from __future__ import annotations

from collections import OrderedDict
from functools import partial
from pathlib import Path
from typing import Any

from qgis.PyQt.QtCore import QPoint, QRect, QSize, Qt, QTimer, pyqtSignal
from qgis.PyQt.QtGui import QColor, QIcon, QImage, QPainter, QPixmap
from qgis.PyQt.QtWidgets import QListWidget

from ...geodesy.messages import tr
from ...processing_algorithms.layers.scan_index import STATUSES
from ...scans.files.reduced import read_reduced
from ...scans.store.outcomes import Outcome
from .background_tasks import BackgroundTasks, TaskDropped
from .controls import as_tip
from .pictures import image_of
from .session import NEEDS_ATTENTION, Session

_RANKS = {"failed": 0, "doubtful": 1, "waiting": 2, "good": 3, "left out": 4}
#: Pixels: the thumbnail's side, and the width of the status's colour beside it.
_SIDE, _STRIPE = 38, 6
_MOST_THUMBNAILS = 1000
#: Milliseconds between two sortings while outcomes pour in.
_SORTING_PAUSE = 150


class ScanList(QListWidget):
    #: The user has chosen the selected scan here.
    chosen = pyqtSignal()
    #: How many scans have each status.
    counted = pyqtSignal(object)

    def __init__(self, session: Session) -> None:
        super().__init__()
        self.setObjectName("scans")
        self.setUniformItemSizes(True)
        self.setWordWrap(False)
        self.setIconSize(QSize(_SIDE + _STRIPE, _SIDE))
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setMinimumHeight(_SIDE + 8)
        self._session, self._reader = session, BackgroundTasks(self)
        #: The scans' names, row by row.
        self.names: list[str] = []
        self._words = ""
        #: The selected scan keeps its rank, so that mending it does not take it out of sight.
        self._held: tuple[str, int] = ("", 0)
        self._thumbnails: OrderedDict[tuple, QImage] = OrderedDict()
        self._wanted: set[tuple] = set()
        #: What each row has been filled with.
        self._filled: dict[int, tuple] = {}
        self._is_arranging = False
        self._timer = QTimer(self)
        self._timer.setSingleShot(True)
        self._timer.timeout.connect(self.arrange)
        session.changed.connect(self._arrange_soon)
        session.switched.connect(self._start_over)
        session.runs.ended.connect(self.select_first)
        session.selectionChanged.connect(self._follow_selection)
        self.currentRowChanged.connect(self._choose)
        self.itemPressed.connect(self.chosen)
        self.verticalScrollBar().valueChanged.connect(self._fill_visible)

    def shut_down(self) -> None:
        self._reader.close()

    def resizeEvent(self, event: Any) -> None:
        super().resizeEvent(event)
        self._fill_visible()

    def _start_over(self) -> None:
        self.arrange()
        QTimer.singleShot(_SORTING_PAUSE, self.select_first)

    def select_first(self) -> None:
        """Unless a scan is selected already, or nothing is known of any yet."""
        if not self._session.selected:
            self.arrange()
            if self.names and self._session.statuses[self.names[0]] != "waiting":
                self._session.select(self.names[0])

    def narrow_to(self, words: str) -> None:
        """List only the scans whose file or sheet has this in its name."""
        self._words = words.strip().casefold()
        self.arrange()

    def step(self, direction: int) -> bool:
        """Select the next or the previous scan that needs attention, if there is another."""
        session, row = self._session, self.currentRow()
        names = self.names[row + 1 :] + self.names[: max(row, 0)]
        for name in names[::direction]:
            if session.statuses.get(name) in NEEDS_ATTENTION:
                session.select(name)
                self.arrange()
                self.scrollToItem(self.currentItem())
                self.chosen.emit()
                return True
        return False

    def arrange(self) -> None:
        statuses = self._session.statuses
        ranks = dict(zip(statuses, map(_RANKS.__getitem__, statuses.values())))
        if self._words:
            ranks = {name: rank for name, rank in ranks.items() if self._has_words(name)}
        if self._held[0] in ranks:
            ranks[self._held[0]] = self._held[1]
        self.names = sorted(ranks, key=ranks.__getitem__)
        self._is_arranging = True
        if (surplus := self.count() - len(self.names)) > 0:
            self.model().removeRows(len(self.names), surplus)
            self._filled.clear()
        self.addItems([""] * (len(self.names) - self.count()))
        if self.names:
            self._fill(len(self.names) - 1)  # all rows take its height
        self._is_arranging = False
        self._mark_selected()
        self._fill_visible()
        found = list(statuses.values())
        self.counted.emit({status: found.count(status) for status in _RANKS})

    def _arrange_soon(self) -> None:
        if not self._timer.isActive():
            self._timer.start(_SORTING_PAUSE)

    def _has_words(self, name: str) -> bool:
        sheet = self._session.outcomes[name].entry.sheet
        return self._words in f"{name} {sheet.name if sheet else ''}".casefold()

    def _choose(self, row: int) -> None:
        if not self._is_arranging and row >= 0 and self.names[row] in self._session.outcomes:
            self._session.select(self.names[row])
            self.chosen.emit()

    def _follow_selection(self) -> None:
        name = self._session.selected
        self._held = name, (_RANKS[self._session.statuses[name]] if name else 0)
        self._mark_selected()
        self.scrollToItem(self.currentItem())

    def _mark_selected(self) -> None:
        name = self._session.selected
        row = self.names.index(name) if name in self.names else -1
        if row != self.currentRow():
            self._is_arranging = True
            self.setAutoScroll(False)
            self.setCurrentRow(row)
            self.setAutoScroll(True)
            self._is_arranging = False

    def focusInEvent(self, event: Any) -> None:
        """Qt would make the first row the current one, though nobody has chosen it."""
        self._is_arranging = True
        super().focusInEvent(event)
        self._is_arranging = False
        self._mark_selected()

    def _fill_visible(self) -> None:
        if not self._is_arranging:
            first = max(self.indexAt(QPoint(2, 2)).row(), 0)
            rows = range(first, min(first + self.height() // _SIDE + 2, len(self.names)))
            self._wanted = {self._fill(row) for row in rows}

    def _fill(self, row: int) -> tuple:
        """Return what the row's thumbnail is known by."""
        outcome = self._session.outcomes.get(self.names[row])
        if outcome is None:
            return ()
        entry, status = outcome.entry, self._session.statuses[outcome.entry.name]
        title, colour = STATUSES[status]
        finding = (outcome.problem or " ".join(outcome.doubts)) * (status in NEEDS_ATTENTION)
        key = entry.path, entry.turn, outcome.preview, outcome.outline and outcome.outline.corners
        thumbnail = self._thumbnail(key, outcome)
        content = entry.name, entry.sheet, status, finding, thumbnail.cacheKey()
        if self._filled.get(row) == content:
            return key
        self._filled[row] = content
        item, sheet = self.item(row), entry.sheet.name if entry.sheet else tr("No name")
        item.setText(f"{sheet}  ·  {entry.name}\n{tr(title)}{': ' * bool(finding)}{finding}")
        item.setToolTip(as_tip(f"{entry.name}: {finding}" if finding else entry.name))
        icon = QIcon(picture := self._icon(thumbnail, QColor(colour)))
        icon.addPixmap(picture, QIcon.Mode.Selected)
        item.setIcon(icon)
        return key

    def _icon(self, thumbnail: QImage, colour: QColor) -> QPixmap:
        picture = QPixmap(self.iconSize() * self.devicePixelRatioF())
        picture.setDevicePixelRatio(self.devicePixelRatioF())
        picture.fill(QColor(205, 205, 205))
        painter = QPainter(picture)
        painter.setRenderHint(QPainter.RenderHint.SmoothPixmapTransform)
        painter.fillRect(0, 0, _STRIPE, _SIDE, colour)
        side = min(thumbnail.width(), thumbnail.height())  # leaves out a preview's four corners
        painter.drawImage(QRect(_STRIPE, 0, _SIDE, _SIDE), thumbnail, QRect(0, 0, side, side))
        painter.end()
        return picture

    def _thumbnail(self, key: tuple, outcome: Outcome) -> QImage:
        """Empty until it has been read."""
        if key not in self._thumbnails:
            self._thumbnails[key] = QImage()
            if len(self._thumbnails) > _MOST_THUMBNAILS:
                self._thumbnails.popitem(last=False)
            self._wanted.add(key)
            entry = outcome.entry
            source = (outcome.preview, 0) if outcome.preview else (entry.path, entry.turn)
            read = partial(self._read, key, *source)
            self._reader.do(read, partial(self._take, key), lambda reason: None)
        return self._thumbnails.get(key, QImage())

    def _read(self, key: tuple, path: Path, turn: int) -> QImage:
        if key not in self._wanted:  # it has been scrolled past
            self._thumbnails.pop(key, None)
            raise TaskDropped
        return image_of(read_reduced(path, 3 * _SIDE, turn).pixels)

    def _take(self, key: tuple, thumbnail: QImage) -> None:
        self._thumbnails[key] = thumbnail
        self._fill_visible()
