"""The open collection on the map: its layers, the selected scan, and clicks."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from contextlib import ExitStack, suppress
from dataclasses import replace
from functools import lru_cache, partial
from typing import Any

import numpy as np
from qgis.core import (
    QgsCoordinateTransform,
    QgsCsException,
    QgsGeometry,
    QgsLineString,
    QgsMapLayer,
    QgsPointXY,
    QgsPolygon,
    QgsProject,
    QgsRectangle,
)
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QObject, QTimer, pyqtSignal

from ...geodesy.coordinates.systems import SoldnerSystem
from ...geodesy.messages import SoldnerError, tr
from ...geodesy.sheets.grid import cell_of, cells_at, has_name, sheet_in
from ...geodesy.sheets.names import Sheet
from ...processing_algorithms.collection_tasks import PairMap, crs_from
from ...processing_algorithms.layers.scan_index import plan_polygon
from ...processing_algorithms.placing.points import Locator
from ...scans.store.outcomes import Outcome
from ...scans.store.own_files import mosaic_file
from ..collection.collection_layers import layer_of, set_resampling, show_index, show_mosaic
from ..collection.map_view import prepare_map, zoom_to
from ..collection.session import Session
from .map_marks import Arrows, Marks, Outline
from .map_tools import ClickTool, PanClicks
from .scan_views import FRAME_COLOUR, OTHER_COLOUR

_STEP_PAUSE = 15  # milliseconds
_KEPT_OUTLINES = 8
_WKB_HEAD = 9  # bytes before the first vertex of a line


class CollectionMap(QObject):
    """Points are in the collection's CRS, unless a method says otherwise."""

    #: The mosaic's layer may have come or gone.
    layersChanged = pyqtSignal()

    def __init__(self, iface: Any, session: Session, on_unload: ExitStack) -> None:
        super().__init__(session)
        self.iface, self.canvas, self._session = iface, iface.mapCanvas(), session
        self._on_unload = on_unload
        #: The outcomes as the screen shows them, which is not always as the last run left them.
        self.drawn: dict[str, Outcome] = {}
        #: The outcomes from which the mosaic was last written.
        self.in_mosaic: dict[str, Outcome] = {}
        self._coming: dict[str, Outcome] | None = None
        self._placed: tuple[Any, PairMap | None] = (None, None)
        self._own_outline = lru_cache(_KEPT_OUTLINES)(_outline_on)
        self._proposed: Sheet | None = None
        self._arrows: dict[QObject, Sequence[Arrows]] = {}
        self._state: Any = None
        self._system = session.collection.system
        self._is_shown, self._has_index = True, False
        self._steps: list[Callable[[], object]] = []
        self._stepper = QTimer(self, singleShot=True, timeout=self._take_step)
        self.marks = Marks(self.canvas)
        on_unload.callback(self.canvas.scene().removeItem, self.marks)
        PanClicks(self.canvas, self).clicked.connect(self._select_at)
        self.canvas.destinationCrsChanged.connect(self._draw)
        self.canvas.destinationCrsChanged.connect(self._set_resampling)
        self.canvas.mapCanvasRefreshed.connect(self._note_drawn)
        session.switched.connect(self._switch)
        session.changed.connect(self._draw_if_changed)
        session.changed.connect(self._follow_system)
        session.selectionChanged.connect(self._draw)
        session.runs.mosaicWritten.connect(partial(self._unless_pending, self._renew_mosaic))
        session.runs.ended.connect(partial(self._unless_pending, self._add_index))

    @property
    def pair_map(self) -> PairMap:
        collection, shifts = self._session.collection, QgsProject.instance().transformContext()
        key = collection.system, collection.crs, shifts.coordinateOperations()
        known, pair_map = self._placed
        if pair_map is None or key != known:
            pair_map = PairMap(collection.system, collection.crs, shifts)
            self._placed = key, pair_map
        return pair_map

    @property
    def mosaic(self) -> QgsMapLayer | None:
        folder = self._session.folder
        return layer_of(mosaic_file(folder)) if folder else None

    def set_shown(self, is_shown: bool) -> None:
        """While the panel is closed, the map has no marks and takes no clicks."""
        self._is_shown = is_shown
        self._draw()

    def expect(self, name: str, outcome: Outcome | None) -> None:
        """Note that the map is about to show a scan like this; None is as the mosaic has it."""
        if (outcome := outcome or self.in_mosaic.get(name)) is not None:
            self._coming = {**(self._coming or self.drawn), name: outcome}

    def propose(self, sheet: Sheet | None) -> None:
        """Outline the sheet that a scan would get."""
        if sheet != self._proposed:
            self._proposed = sheet
            self._draw()

    def show_arrows(self, page: QObject, arrows: Sequence[Arrows]) -> None:
        """Show a page's arrows in place of its earlier ones."""
        self._arrows[page] = arrows
        self._draw()

    def zoom_to(self, sheet: Sheet | None) -> None:
        if (outline := self._outline(sheet)) is not None:
            zoom_to(self.canvas, outline.boundingBox())

    def zoom_to_scan(self, outcome: Outcome | None) -> None:
        if (outline := self.outline_of(outcome)) is not None:
            zoom_to(self.canvas, outline.boundingBox())

    def outline_of(self, outcome: Outcome | None) -> QgsGeometry | None:
        """Where a scan lies, with its correction, in the map's CRS; None if it has no place."""
        if outcome and outcome.plan and outcome.placed:
            with suppress(SoldnerError, QgsCsException):
                (outline := plan_polygon(outcome)).transform(self._transform())
                return outline
        if outcome is None or not (outcome.placed and outcome.placed.correction):
            return self._outline(outcome.entry.sheet if outcome else None)
        with suppress(SoldnerError, QgsCsException):
            ring = self.to_canvas(self.pair_map.footprint(outcome))
            polygon = QgsPolygon()
            polygon.setExteriorRing(QgsLineString(*ring.T.tolist()))
            return QgsGeometry(polygon)
        return None

    def zoom_to_all(self) -> None:
        outcomes = self._session.outcomes.values()
        ends = _outermost({each.entry.sheet for each in outcomes if each.entry.sheet})
        plans = map(self.outline_of, (each for each in outcomes if each.plan and each.placed))
        boxes = [
            each.boundingBox() for each in (*map(self._outline, ends), *plans) if each is not None
        ]
        with suppress(SoldnerError, QgsCsException):
            box = boxes[0] if boxes else self._region()
            for other in boxes:
                box.combineExtentWith(other)
            zoom_to(self.canvas, box)

    def sheet_at(self, point: QgsPointXY, quarters: bool = False) -> Sheet | None:
        system = self._session.collection.system
        with suppress(SoldnerError):
            north, east = np.array(Locator(self.pair_map.placed).north_east(point))
            row, column = map(int, cells_at(system, north, east, quarters))
            if has_name(system, row, column, quarters):
                return sheet_in(row, column, quarters, system.sheet_naming)
        return None

    def scan_at(self, point: QgsPointXY) -> str:
        """The scan that the mosaic shows there, or else one that belongs there; or none."""
        plans = [each for each in self._session.outcomes.values() if each.plan and each.shown]
        for plan in sorted(plans, key=lambda each: each.drawing_order)[::-1]:
            if plan_polygon(plan).contains(point):
                return plan.entry.name
        sheets = {self.sheet_at(point), self.sheet_at(point, quarters=True)} - {None}
        there = [each for each in self._session.outcomes.values() if each.entry.sheet in sheets]
        return max(there, key=lambda each: each.shown).entry.name if there else ""

    def from_canvas(self, point: QgsPointXY) -> QgsPointXY:
        try:
            return self._transform(to_canvas=False).transform(point)
        except QgsCsException:
            raise SoldnerError(
                tr("The position cannot be expressed in the CRS of the result.")
            ) from None

    def view(self) -> QgsRectangle:
        """The extent that the map shows. It may raise QgsCsException."""
        return self._transform(to_canvas=False).transformBoundingBox(self.canvas.extent())

    def metres(self, start: QgsPointXY, end: QgsPointXY) -> float:
        north, east = self.pair_map.placed.from_map([start.x(), end.x()], [start.y(), end.y()])
        return float(np.hypot(north[1] - north[0], east[1] - east[0]))

    def centre_on(self, point: QgsPointXY) -> None:
        with suppress(QgsCsException):
            self.canvas.setCenter(self._transform().transform(point))
            self.canvas.refresh()

    def click_tool(self) -> ClickTool:
        """A new map tool, which is deleted when the plugin is unloaded."""
        tool = ClickTool(self.canvas)
        self._on_unload.callback(sip.delete, tool)
        self._on_unload.callback(self.deactivate, tool)
        return tool

    def activate(self, tool: ClickTool) -> None:
        self.canvas.setMapTool(tool)

    def deactivate(self, tool: ClickTool) -> None:
        """Go back to the pan tool, if this tool is the active one."""
        if self.canvas.mapTool() is tool:
            self.iface.actionPan().trigger()

    def _transform(self, to_canvas: bool = True) -> QgsCoordinateTransform:
        ends = self.pair_map.placed.crs, self.canvas.mapSettings().destinationCrs()
        return QgsCoordinateTransform(*ends[:: 1 if to_canvas else -1], QgsProject.instance())

    def to_canvas(self, points: np.ndarray) -> np.ndarray:
        """Points in the map's CRS. The last axis has x and y. It may raise QgsCsException."""
        line = QgsLineString(*points.reshape(-1, 2).T.tolist())
        line.transform(self._transform())
        moved = np.frombuffer(bytes(line.asWkb()), "<f8", offset=_WKB_HEAD)
        return moved.reshape(points.shape)

    def _region(self) -> QgsRectangle:
        south, north, west, east = self._session.collection.system.region
        x, y = self.pair_map.placed.to_map([south, north], [west, east])
        return self._transform().transformBoundingBox(QgsRectangle(x[0], y[0], x[1], y[1]))

    def _outline(self, sheet: Sheet | None) -> QgsGeometry | None:
        """A sheet's outline in the map's CRS, or None if it has no place there."""
        with suppress(SoldnerError, QgsCsException):
            if sheet is not None:
                outline = QgsGeometry(self._own_outline(self.pair_map, sheet))
                outline.transform(self._transform())
                return outline
        return None

    def _selected_as_drawn(self) -> Outcome | None:
        """The selected scan at its sheet, with the correction that the screen shows."""
        outcome, drawn = self._session.outcome, self.drawn.get(self._session.selected)
        return drawn if outcome and drawn and drawn.entry.sheet == outcome.entry.sheet else outcome

    def _draw_if_changed(self) -> None:
        outcome, collection = self._selected_as_drawn(), self._session.collection
        correction = outcome and outcome.placed and outcome.placed.correction
        place = outcome and (outcome.entry.sheet, correction, outcome.plan)
        state = place, collection.system, collection.crs
        if state != self._state:
            self._draw()
        self._state = state

    def _draw(self) -> None:
        self._state = None
        outcome, outlines, arrows = self._selected_as_drawn(), [], []
        if self._is_shown and outcome is not None:
            if (polygon := self.outline_of(outcome)) is not None:
                outlines.append(Outline(polygon, FRAME_COLOUR, only_corners=True))
            if self._proposed and (polygon := self._outline(self._proposed)) is not None:
                outlines.append(Outline(polygon, OTHER_COLOUR, self._proposed.name))
            with suppress(SoldnerError, QgsCsException):
                shown = (each for page in self._arrows.values() for each in page if len(each.ends))
                arrows = [each._replace(ends=self.to_canvas(each.ends)) for each in shown]
        self.marks.show_marks(outlines, arrows)

    def _select_at(self, point: QgsPointXY) -> None:
        with suppress(SoldnerError):
            if self._is_shown and self._session.folder:
                self._session.select(
                    self.scan_at(self.from_canvas(point)) or self._session.selected
                )

    def _switch(self) -> None:
        self.drawn = self.in_mosaic = dict(self._session.outcomes)
        self._coming = None
        self._has_index, self._steps = False, []
        self._system = self._session.collection.system

    def _follow_system(self) -> None:
        """Another system puts the sheets elsewhere. A calibration moves them only a little."""
        old, self._system = self._system, self._session.collection.system
        if old is not self._system and self._session.folder and _grid(old) != _grid(self._system):
            self.zoom_to_all()

    def add_layers(self, zoom: bool = False) -> None:
        """Add the index and the mosaic, in small steps that do not block the interface."""
        collection = self._session.collection
        # PROJ is slow to look up a CRS for the first time.
        self._steps = [partial(crs_from, each) for each in (collection.crs, collection.system.crs)]
        self._steps += [self._prepare, self._add_index, self._renew_mosaic]
        self._steps += [self.zoom_to_all] * zoom
        self._stepper.start(_STEP_PAUSE)

    @property
    def is_busy(self) -> bool:
        return bool(self._steps)

    def _unless_pending(self, step: Callable[[], None], *_: object) -> None:
        """A short run can end before the map has its CRS, which a map with layers would not get."""
        if step not in self._steps:
            step()

    def _take_step(self) -> None:
        if self._steps and self._session.folder:
            self._steps.pop(0)()
            self._stepper.start(_STEP_PAUSE)

    def _prepare(self) -> None:
        with suppress(SoldnerError):  # the run says what is wrong with the CRS
            prepare_map(self.iface, self.pair_map.placed.crs)

    def _add_index(self) -> None:
        """Add the index only once for each opening, since the user may have removed it."""
        session = self._session
        if session.folder and not self._has_index:
            self._has_index = show_index(self.iface, session.folder, session.collection.scans.name)

    def _renew_mosaic(self) -> None:
        session = self._session
        if session.folder:
            show_mosaic(self.iface, session.folder, session.collection.scans.name)
            self._set_resampling()
            self._coming = self.in_mosaic = dict(session.outcomes)
            if not self.canvas.isDrawing():
                self.canvas.refresh()
            self.layersChanged.emit()

    def _set_resampling(self) -> None:
        if (mosaic := self.mosaic) is not None:
            set_resampling(mosaic, self.canvas.mapSettings().destinationCrs())

    def _note_drawn(self) -> None:
        if self._coming is not None:
            self.drawn, self._coming = self._coming, None
            self._draw_if_changed()


def _grid(system: SoldnerSystem) -> tuple:
    return system.latitude, system.longitude, system.sheet_side, system.sheet_height


def _outline_on(pair_map: PairMap, sheet: Sheet) -> QgsGeometry:
    return Locator(pair_map.placed).outline(sheet)


def _outermost(sheets: set[Sheet]) -> list[Sheet]:
    """The sheets that lie farthest north, south, east and west."""
    whole = list({replace(each, part="") if each.part else each for each in sheets})
    cells = np.array([cell_of(each) for each in whole])
    return [whole[n] for n in (*cells.argmin(axis=0), *cells.argmax(axis=0))] if whole else []
