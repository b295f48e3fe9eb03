"""The page on which the sheets are aligned to today's parcels, and the result is judged."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import replace
from functools import partial
from typing import Any

from qgis.core import QgsGeometry, QgsMapLayer, QgsVectorLayer, QgsWkbTypes
from qgis.PyQt.QtGui import QColor
from qgis.PyQt.QtWidgets import QCheckBox, QLabel, QPushButton, QSpinBox, QWidget

from ...geodesy.messages import SoldnerError, tr
from ...processing_algorithms.collection_tasks import (
    AlignmentRequest,
    crs_text,
    detached,
    radius_parameter,
    tie_arrows,
)
from ...processing_algorithms.layers.scan_index import ALIGNED
from .context import Workbench
from .controls import action, button, column, confirm, label, row
from .layer_choice import LayerChoice
from .map_marks import Arrows, ends_of

_TIE_COLOUR = QColor(0, 90, 200)
#: The states in which there is a movement, or a doubt, to accept or reject.
_TO_JUDGE = ("good", "doubtful", "follows", "none", "rejected")


class AlignmentPage(QWidget):
    def __init__(self, bench: Workbench) -> None:
        super().__init__()
        session = self._session = bench.session
        self._map = bench.map
        self._shown: Any = None
        self._layers = LayerChoice("reference", _has_lines)
        self._layers.setToolTip(tr("Today's parcels or buildings"))
        self._layers.changed.connect(self._refresh)
        limits = radius_parameter()
        self._radius = QSpinBox(suffix=" m", toolTip=limits.description())
        self._radius.setRange(round(limits.minimum()), round(limits.maximum()))
        self._start = QPushButton(tr("Align all sheets"), objectName="align")
        self._start.clicked.connect(self._align)
        self._identify = QCheckBox(tr("Seek scans without a name in the map's view"))
        self._identify.setObjectName("identify")
        self._state, self._ties = label("aligned"), label("ties")
        self._verdicts = {
            verdict: action(self, verdict, icon, caption, partial(self._judge, verdict))
            for verdict, icon, caption in (
                ("accepted", "mIconSuccess.svg", tr("Accept")),
                ("rejected", "mTaskCancel.svg", tr("Reject")),
            )
        }
        for each in self._verdicts.values():
            each.setCheckable(True)
        self._stop = button(
            action(self, "unalign", "", tr("Stop aligning") + "…", self._stop_aligning),
            tr("All sheets go back to where their names and your pairs put them."),
        )
        first = row(QLabel(tr("Align to")), self._layers)
        first.setStretch(1, 1)
        second = row(QLabel(tr("Search up to")), self._radius, None, self._start)
        verdicts = row(*map(button, self._verdicts.values()), None, self._stop)
        self.setLayout(
            column(first, second, self._identify, self._state, None, self._ties, verdicts)
        )
        self.layout().setContentsMargins(0, 4, 0, 0)
        session.switched.connect(self._switch)
        session.selectionChanged.connect(self._refresh)
        session.changed.connect(self._refresh)

    def showEvent(self, event: Any) -> None:
        self._switch()

    def hideEvent(self, event: Any) -> None:
        self._shown = None
        self._map.show_arrows(self, ())

    def _switch(self) -> None:
        collection = self._session.collection
        self._radius.setValue(round(collection.radius))
        if collection.references:
            self._layers.choose_named(collection.references[0].name)
        self._refresh()

    def _align(self) -> None:
        if (layer := self._layers.layer()) is None:
            return
        canvas, area = self._map.canvas, None
        if self._identify.isVisible() and self._identify.isChecked():
            crs = crs_text(canvas.mapSettings().destinationCrs())
            area = QgsGeometry.fromRect(canvas.extent()), crs
        try:
            self._session.align(AlignmentRequest([detached(layer)], self._radius.value(), area))
        except SoldnerError as error:
            self._session.warned.emit(str(error))

    def _stop_aligning(self) -> None:
        question = tr(
            "Remove the alignment of all sheets? They go back to where their names and your pairs "
            "put them. Undo brings the alignment back."
        )
        stop = partial(self._session.change, lambda now: replace(now, references=(), area=()))
        confirm(self, question, tr("Remove the alignment"), stop)

    def _judge(self, verdict: str) -> None:
        given = verdict if self._verdicts[verdict].isChecked() else ""
        self._session.decide(self._session.selected, alignment=given)

    def _refresh(self) -> None:
        session, outcome = self._session, self._session.outcome
        if not (self.isVisible() and session.folder):
            return
        entries = [each.entry for each in session.outcomes.values()]
        self._start.setEnabled(self._layers.layer() is not None)
        self._identify.setVisible(any(each.identified or not each.sheet for each in entries))
        self._stop.setVisible(session.collection.references != ())
        self._state.setText(self._summary([each.aligned for each in entries]))
        for verdict, each in self._verdicts.items():
            each.setEnabled(outcome is not None and outcome.entry.aligned in _TO_JUDGE)
            each.setChecked(session.decision(session.selected).alignment == verdict)
        if outcome is not self._shown:
            self._shown = outcome
            state = outcome.entry.aligned if outcome else ""
            text = tr("This sheet: {state}.").format(state=tr(ALIGNED[state])) if state else ""
            self._ties.setText(text)
            self._show_ties(outcome, [])
            with suppress(SoldnerError):
                if outcome is not None:
                    read = partial(tie_arrows, self._map.pair_map.placed, session.folder, outcome)
                    session.files.do(read, partial(self._show_ties, outcome), self._ties.setText)

    def _summary(self, states: list[str]) -> str:
        if self._session.collection.references:
            counts = ((title, states.count(state)) for state, title in ALIGNED.items())
            return " ".join(f"{tr(title)}: {count}." for title, count in counts if count)
        if self._layers.layer() is None:
            return tr("Add a layer of today's parcels or buildings to the project.")
        return tr("The sheets are moved onto this layer's lines, where those have lasted.")

    def _show_ties(self, outcome: Any, ties: list) -> None:
        if outcome is self._shown:
            self._map.show_arrows(self, [Arrows(ends_of(ties), _TIE_COLOUR)])


def _has_lines(layer: QgsMapLayer) -> bool:
    """Whether it is a layer of lines or polygons, other than an index or a grid of sheets."""
    kinds = QgsWkbTypes.GeometryType.LineGeometry, QgsWkbTypes.GeometryType.PolygonGeometry
    if not (isinstance(layer, QgsVectorLayer) and layer.geometryType() in kinds):
        return False
    fields = set(layer.fields().names())
    return not (fields >= {"sheet", "status", "geotiff"} or fields >= {"sheet", "tier", "number"})
