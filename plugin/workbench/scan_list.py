"""Every scan with its thumbnail and status, those that need attention first.

The rows are blank slots, of which only the visible ones are filled in. A model written in Python
would be asked about each of thousands of rows, and wait for a run's threads every time.
"""

from __future__ import annotations

from collections import OrderedDict
from collections.abc import Callable
from functools import partial
from itertools import groupby
from pathlib import Path
from typing import Any

from qgis.PyQt.QtCore import (
    QItemSelection,
    QItemSelectionModel,
    QPoint,
    QRect,
    QSize,
    Qt,
    QTimer,
    pyqtSignal,
)
from qgis.PyQt.QtGui import QColor, QIcon, QImage, QPainter, QPixmap
from qgis.PyQt.QtWidgets import QAbstractItemView, QListWidget, QMenu, QStyledItemDelegate

from ...geodesy.messages import tr
from ...processing_algorithms.layers.scan_index import STATUSES
from ...scans.files.reduced import read_reduced
from ...scans.store.outcomes import Outcome
from ..collection.background_tasks import BackgroundTasks, TaskDropped
from ..collection.findings import summary
from ..collection.pictures import image_of
from ..collection.session import NEEDS_ATTENTION
from .context import Workbench
from .controls import as_tip
from .offers import fill_menu
from .scan_actions import actions_for_selection, is_checked

_RANKS = {"failed": 0, "doubtful": 1, "waiting": 2, "good": 3, "left out": 4}
#: Pixels: the thumbnail's side, and the width of the status's colour beside it.
_SIDE, _STRIPE = 26, 6
_MOST_THUMBNAILS = 1000
#: Milliseconds between two sortings while outcomes pour in.
_SORTING_PAUSE = 150
_STATUS_ROLE = Qt.ItemDataRole.AccessibleDescriptionRole


class _StatusAtRight(QStyledItemDelegate):
    """Draws a row's status at its right end, where a long file name cannot push it out."""

    def initStyleOption(self, option: Any, index: Any) -> None:
        super().initStyleOption(option, index)
        metrics, status = option.fontMetrics, index.data(_STATUS_ROLE) or ""
        room = option.rect.width() - metrics.horizontalAdvance(status) - _SIDE - _STRIPE - 24
        option.text = metrics.elidedText(option.text, Qt.TextElideMode.ElideMiddle, room)

    def paint(self, painter: QPainter, option: Any, index: Any) -> None:
        super().paint(painter, option, index)
        is_selected = self.parent().selectionModel().isSelected(index)
        brush = option.palette.highlightedText() if is_selected else option.palette.text()
        right = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
        painter.save()
        painter.setPen(brush.color())
        painter.drawText(option.rect.adjusted(0, 0, -6, 0), right, index.data(_STATUS_ROLE) or "")
        painter.restore()


class ScanList(QListWidget):
    #: How many scans have each status.
    counted = pyqtSignal(object)

    def __init__(self, bench: Workbench) -> None:
        super().__init__()
        self._bench, session = bench, bench.session
        self.setSelectionMode(QAbstractItemView.SelectionMode.ExtendedSelection)
        self.setItemDelegate(_StatusAtRight(self))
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
        #: While a mouse button is down, the rows neither scroll nor change their order.
        self._is_pressed = False
        self._timer = QTimer(self)
        self._timer.setSingleShot(True)
        self._timer.timeout.connect(self._arrange_unless_pressed)
        session.changed.connect(self._arrange_soon)
        session.switched.connect(self._start_over)
        session.runs.ended.connect(self.select_first)
        session.selectionChanged.connect(self._follow_selection)
        bench.selection.changed.connect(self._mark_selected)
        bench.on_unload.callback(self._reader.close)
        self.itemSelectionChanged.connect(self._choose)
        self.verticalScrollBar().valueChanged.connect(self._fill_visible)

    def mousePressEvent(self, event: Any) -> None:
        """Qt would scroll a half-visible row into view, and select the next under the mouse."""
        self._is_pressed = event.button() == Qt.MouseButton.LeftButton
        self.setAutoScroll(False)
        before = self._bench.selection.names
        super().mousePressEvent(event)
        if self._is_pressed and before == self._bench.selection.names:
            self._zoom_to_current()

    def mouseReleaseEvent(self, event: Any) -> None:
        super().mouseReleaseEvent(event)
        self._is_pressed = False
        self.setAutoScroll(True)

    def mouseDoubleClickEvent(self, event: Any) -> None:
        self.mousePressEvent(event)

    def hideEvent(self, event: Any) -> None:
        self._is_pressed = False

    def contextMenuEvent(self, event: Any) -> None:
        self.setAutoScroll(True)
        if offers := actions_for_selection(self._bench):
            menu = QMenu(self)
            menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
            fill_menu(menu, offers)
            menu.popup(event.globalPos())

    def resizeEvent(self, event: Any) -> None:
        super().resizeEvent(event)
        self._fill_visible()

    def _start_over(self) -> None:
        self.arrange()
        QTimer.singleShot(_SORTING_PAUSE, self.select_first)

    def select_first(self) -> None:
        """Select the first scan, unless one is selected already or the first is still waiting."""
        if not self._session.selected:
            self.arrange()
            if self.names and self._session.statuses[self.names[0]] != "waiting":
                self._session.select(self.names[0])

    def narrow_to(self, words: str) -> None:
        """List only the scans whose file or sheet has this in its name."""
        self._words = words.strip().casefold()
        self.arrange()
        selection, listed = self._bench.selection, set(self.names)
        if len(selection.names) > 1:  # an action must not reach scans that cannot be seen
            selection.select([n for n in selection.names if n in listed], self._session.selected)

    def go_to_next(self, direction: int, is_wanted: Callable[[str], bool] | None = None) -> bool:
        """Select the next or previous wanted scan, by default one that needs attention, if any."""
        session, row = self._session, self.currentRow()
        names = self.names[row + 1 :] + self.names[: max(row, 0)]
        for name in (each for each in names[::direction] if each in session.outcomes):
            if is_wanted(name) if is_wanted else session.statuses[name] in NEEDS_ATTENTION:
                self._bench.selection.select([name])
                self.arrange()
                self.scrollToItem(self.currentItem())
                self._zoom_to_current()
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

    def _arrange_unless_pressed(self) -> None:
        if self._is_pressed:
            self._arrange_soon()
        else:
            self.arrange()

    def _has_words(self, name: str) -> bool:
        sheet = self._session.outcomes[name].entry.sheet
        return self._words in f"{name} {sheet.name if sheet else ''}".casefold()

    def _choose(self) -> None:
        if self._is_arranging:
            return
        ranges = self.selectionModel().selection()
        rows = sorted({row for each in ranges for row in range(each.top(), each.bottom() + 1)})
        names = [self.names[row] for row in rows if self.names[row] in self._session.outcomes]
        current = self.names[self.currentRow()] if self.currentRow() >= 0 else ""
        self._is_arranging = True
        try:
            self._bench.selection.select(names, current)
        finally:
            self._is_arranging = False
        self._fill_visible()
        if len(names) == 1:
            self._zoom_to_current()

    def _zoom_to_current(self) -> None:
        self._bench.map.zoom_to_scan(self._session.outcome)

    def _follow_selection(self) -> None:
        name = self._session.selected
        self._held = name, (_RANKS[self._session.statuses[name]] if name else 0)
        if not self._is_arranging and name in self.names:
            self.scrollToItem(self.item(self.names.index(name)))

    def _mark_selected(self) -> None:
        """Highlight the rows that now hold the selected scans."""
        if self._is_arranging:
            return
        selected, model, wanted = set(self._bench.selection.names), self.model(), QItemSelection()
        flags = [name in selected for name in self.names]
        for is_selected, run in groupby(range(len(flags)), flags.__getitem__):
            if is_selected:
                rows = list(run)
                wanted.select(model.index(rows[0], 0), model.index(rows[-1], 0))
        name, how = self._session.selected, QItemSelectionModel.SelectionFlag
        row = self.names.index(name) if name in self.names else -1
        self._is_arranging, scrolls = True, self.hasAutoScroll()
        self.setAutoScroll(False)
        if row != self.currentRow():
            self.selectionModel().setCurrentIndex(model.index(row, 0), how.NoUpdate)
        self.selectionModel().select(wanted, how.ClearAndSelect)
        self.setAutoScroll(scrolls)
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
        """Give a row its text and icon, and return the key of its thumbnail."""
        outcome = self._session.outcomes.get(self.names[row])
        if outcome is None:
            return ()
        entry, status = outcome.entry, self._session.statuses[outcome.entry.name]
        key = entry.path, entry.turn, outcome.preview, outcome.outline and outcome.outline.corners
        thumbnail, title = self._thumbnail(key, outcome), self._status_title(outcome, status)
        content = (
            entry.name,
            entry.sheet,
            title,
            outcome.problem,
            outcome.doubts,
            thumbnail.cacheKey(),
        )
        if self._filled.get(row) == content:
            return key
        self._filled[row] = content
        item, colour = self.item(row), STATUSES[status][1]
        item.setText(_caption(outcome))
        item.setData(_STATUS_ROLE, title)
        item.setToolTip(as_tip(entry.name, summary(outcome, status)))
        icon = QIcon(picture := self._icon(thumbnail, QColor(colour)))
        icon.addPixmap(picture, QIcon.Mode.Selected)
        item.setIcon(icon)
        return key

    def _status_title(self, outcome: Outcome, status: str) -> str:
        if status == "failed" and outcome.entry.sheet is None and outcome.kind == "sheet":
            return tr("No name")
        is_ticked = is_checked(self._session, outcome.entry.name)
        title = tr("Checked") if is_ticked else tr(STATUSES[status][0])
        if outcome.editions and status in ("good", "doubtful"):
            edition = tr("{status}, in the mosaic") if outcome.shown else tr("{status}, not shown")
            return edition.format(status=title)
        return title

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
        """A scan's thumbnail. It is empty until it has been read in the background."""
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


def _caption(outcome: Outcome) -> str:
    """The file's name, with the sheet's name before it unless the file is called just that."""
    entry = outcome.entry
    if entry.sheet is None or entry.path.stem.replace("_", " ") == entry.sheet.name:
        return entry.name
    return f"{entry.sheet.name}  ·  {entry.name}"
