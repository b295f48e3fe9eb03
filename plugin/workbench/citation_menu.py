"""The map's context menu over a scan: its citation, and the clicked spot on the original."""

from __future__ import annotations

from contextlib import suppress
from functools import partial
from pathlib import PurePosixPath
from typing import Any

import numpy as np
from qgis.core import QgsPointXY
from qgis.PyQt.QtCore import QObject, QPointF, Qt
from qgis.PyQt.QtGui import QPainter, QPen
from qgis.PyQt.QtWidgets import QApplication, QDialog, QMenu

from ...geodesy.messages import SoldnerError, tr
from ...scans.store.descriptions import Description, year_in
from ...scans.store.outcomes import Outcome
from ...scans.store.records import Record, read_record
from ...scans.warping.ground import PixelGrid
from ..collection.old_layers import shown_years
from ..collection.scan_reader import ScanReader
from ..collection.session import Session
from .context import Workbench
from .controls import ElidedLabel, action, button, column, row
from .scan_views import FRAME_COLOUR, ScanView, Scene

_MESSAGE_TIME = 8000  # milliseconds
#: The share of the scan's side that is shown round the spot at first.
_SHOWN_SHARE = 0.25
_RING = 16  # pixels of the screen


def citation_of(session: Session, outcome: Outcome) -> str:
    """A scan that has no description and is no sheet is cited by its file's name."""
    entry = outcome.entry
    description = Description.of(session.decision(entry.name))
    is_named = entry.sheet or description.title or description.shelfmark
    name = "" if is_named else PurePosixPath(entry.name).stem
    return description.citation(entry.sheet.name if entry.sheet else name)


class CitationMenu(QObject):
    def __init__(self, bench: Workbench) -> None:
        super().__init__(bench)
        self._bench = bench
        self._window: OriginalWindow | None = None
        bench.map.canvas.contextMenuAboutToShow.connect(self._extend)
        bench.on_unload.callback(bench.map.canvas.contextMenuAboutToShow.disconnect, self._extend)

    def _extend(self, menu: QMenu, event: Any) -> None:
        with suppress(SoldnerError):
            if self._bench.session.folder and (outcome := self._seen_at(event.mapPoint())):
                point = self._bench.map.from_canvas(event.mapPoint())
                cite, show = partial(self._cite, outcome), partial(self._show, outcome, point)
                menu.addSeparator()
                menu.addAction(action(menu, "cite", "", tr("Copy the citation"), cite))
                caption = tr("Show this spot on the original")
                menu.addAction(action(menu, "show_original", "", caption, show))

    def _seen_at(self, spot: QgsPointXY) -> Outcome | None:
        """The top scan at a spot of the map, by where it lies and by the layers that are on."""
        session, collection_map = self._bench.session, self._bench.map
        point = collection_map.from_canvas(spot)
        near = (o for o in session.outcomes.values() if o.placed and _holds(o.placed.grid, point))
        outlines = ((each, collection_map.outline_of(each)) for each in near)
        there = [each for each, outline in outlines if outline and outline.contains(spot)]
        there.sort(key=lambda each: (each.drawing_order[0], each.shown, each.drawing_order))
        years = shown_years(session.folder, session.collection, collection_map.canvas.layers())
        for year in years:
            if dated := [o for o in there if year_in(session.decision(o.entry.name).year) == year]:
                return dated[-1]
        return next((each for each in reversed(there) if each.shown), None)

    def _cite(self, outcome: Outcome) -> None:
        citation = citation_of(self._bench.session, outcome)
        QApplication.clipboard().setText(citation)
        copied = tr("Copied: {text}").format(text=citation)
        self._bench.iface.statusBarIface().showMessage(copied, _MESSAGE_TIME)

    def _show(self, outcome: Outcome, point: QgsPointXY) -> None:
        session = self._bench.session
        record = read_record(session.folder, outcome.entry.name) if session.folder else None
        if (known := (record or Record("")).placement()) is None:
            self._bench.notices.warn(tr("The scan has to be placed again first."))
            return
        placement, orientation = known
        position = orientation.to_stored(placement.positions(np.array([[point.x(), point.y()]])))
        if self._window is None:
            self._window = OriginalWindow(self._bench)
        self._window.show_spot(outcome, position, citation_of(session, outcome))


def _holds(grid: PixelGrid, point: QgsPointXY) -> bool:
    across, down = (
        (point.x() - grid.left) / grid.pixel_width,
        (grid.top - point.y()) / grid.pixel_height,
    )
    return bool(0 <= across <= grid.columns and 0 <= down <= grid.rows)


class _SpotView(ScanView):
    spot = np.zeros(2)

    def decorate(self, painter: QPainter) -> None:
        painter.setPen(QPen(FRAME_COLOUR, 2))
        painter.drawEllipse(self.to_screen().map(QPointF(*self.spot.tolist())), _RING, _RING)


class OriginalWindow(QDialog):
    """The scan as it is in its file, with a ring round one spot."""

    def __init__(self, bench: Workbench) -> None:
        super().__init__(bench.panel)
        self.setObjectName("SoldnerOriginal")
        self.setWindowFlag(Qt.WindowType.WindowMaximizeButtonHint)
        self._reader, self._view = ScanReader(self), _SpotView("original")
        self._text = ElidedLabel("original_citation", 2)
        self._stored, self._turn, self._citation = np.zeros((1, 2)), 0, ""
        whole = action(
            self, "whole_original", "mActionZoomFullExtent.svg", tr("Whole"), self._whole
        )
        copy = action(self, "cite_original", "mActionEditCopy.svg", tr("Copy"), self._copy)
        buttons = button(whole), button(copy, tr("Copy the citation"))
        self.setLayout(column(self._view, row(self._text, *buttons)))
        self.layout().setContentsMargins(4, 4, 4, 4)
        self.layout().setStretch(0, 1)
        self.resize(720, 540)
        self._reader.read.connect(self._take_picture)
        self.finished.connect(lambda: self._reader.show(None))
        bench.session.switched.connect(self.reject)
        bench.on_unload.callback(self._reader.shut_down)

    def show_spot(self, outcome: Outcome, stored: np.ndarray, citation: str) -> None:
        """`stored` is one row with the spot's column and row in the scan's file."""
        self._stored, self._turn, self._citation = stored, outcome.entry.turn, citation
        self.setWindowTitle(outcome.entry.name)
        self._reader.show(outcome.entry.path)
        self.show()
        self.raise_()

    def _take_picture(self) -> None:
        picture, view = self._reader.picture, self._view
        if picture is not None and view.scene.picture is None:
            view.spot = picture.orientation.to_upright(self._stored)[0]
            view.look_at(view.spot, [_SHOWN_SHARE * min(picture.size)] * 2)
        view.show_scene(Scene(picture, self._turn))
        self._text.show_text(self._reader.problem or self._citation)

    def _whole(self) -> None:
        if (picture := self._reader.picture) is not None:
            size = np.array(picture.size)
            self._view.look_at(size / 2, size[::-1] if self._turn % 2 else size)

    def _copy(self) -> None:
        QApplication.clipboard().setText(self._citation)
