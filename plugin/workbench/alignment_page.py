"""The page on which the sheets are aligned to references, and the result is judged."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

from qgis.core import QgsGeometry, QgsProject
from qgis.PyQt.QtGui import QColor
from qgis.PyQt.QtWidgets import QCheckBox, QLabel, QPushButton, QSpinBox, QWidget

from ...geodesy.coordinates.catalogue import has_bavarias_origin
from ...geodesy.messages import SoldnerError, quote, tr
from ...processing_algorithms.collection_tasks import (
    LARGE_DOWNLOAD,
    AlignmentRequest,
    Chosen,
    crs_text,
    detached,
    large_download_text,
    radius_parameter,
    tie_arrows,
)
from ...processing_algorithms.layers.scan_index import ALIGNED
from ...processing_algorithms.placing.references.bavaria import CREDIT, PARCELS
from .context import Workbench
from .controls import action, as_tip, button, column, confirm, label, row
from .map_marks import Arrows, ends_of
from .reference_choice import ReferenceChoice

_TIE_COLOUR = QColor(0, 90, 200)
#: The states in which there is a movement, or a doubt, to accept or reject.
_TO_JUDGE = ("good", "doubtful", "follows", "none", "rejected")


class AlignmentPage(QWidget):
    def __init__(self, bench: Workbench) -> None:
        super().__init__()
        session = self._session = bench.session
        self._map, self._selection = bench.map, bench.selection
        self._shown: Any = None
        self._layers = ReferenceChoice(bench)
        self._layers.changed.connect(self._refresh)
        limits = radius_parameter()
        self._radius = QSpinBox(suffix=" m", toolTip=limits.description())
        self._radius.setRange(round(limits.minimum()), round(limits.maximum()))
        self._start = QPushButton(tr("Align all sheets"), objectName="align")
        self._start.clicked.connect(self._align_to_layers)
        self._online = QPushButton(tr("Align to today's parcels (online)"), objectName="online")
        self._online.setToolTip(
            as_tip(tr("Downloads the free Parzellarkarte round the sheets, once."), f"© {CREDIT}")
        )
        self._online.clicked.connect(self._align_online)
        self._only = QCheckBox(tr("Only the selected scans"), objectName="only_selected")
        self._only.toggled.connect(self._refresh)
        self._identify = QCheckBox(tr("Search the map's view for unnamed scans"))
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
        second = row(QLabel(tr("Search up to")), self._radius, None, self._only)
        starts = row(self._online, None, self._start)
        verdicts = row(*map(button, self._verdicts.values()), None, self._stop)
        self.setLayout(
            column(first, second, self._identify, starts, self._state, self._ties, verdicts, None)
        )
        self.layout().setContentsMargins(0, 4, 0, 0)
        session.switched.connect(self._switch)
        self._selection.changed.connect(self._refresh)
        session.switched.connect(lambda: self._only.setChecked(False))
        session.changed.connect(self._refresh)

    def showEvent(self, event: Any) -> None:
        self._switch()

    def hideEvent(self, event: Any) -> None:
        self._shown = None
        self._map.show_arrows(self, ())

    def _switch(self) -> None:
        collection = self._session.collection
        self._radius.setValue(round(collection.radius))
        self._layers.choose_named([each.name for each in collection.references])
        self._refresh()

    def _align_to_layers(self) -> None:
        try:
            self._align([detached(layer) for layer in self._layers.layers()])
        except SoldnerError as error:
            self._session.warned.emit(str(error))

    def _align_online(self) -> None:
        self._align([Chosen(PARCELS.source)])

    def _align(self, references: list[Chosen]) -> None:
        """The references are first checked in the background, and their downloads counted."""
        session, canvas, area = self._session, self._map.canvas, None
        scans = frozenset(self._selection.names if self._only.isChecked() else ())
        if not (references and session.folder) or (self._only.isChecked() and not scans):
            return
        if self._identify.isVisible() and self._identify.isChecked():
            crs = crs_text(canvas.mapSettings().destinationCrs())
            area = QgsGeometry.fromRect(canvas.extent()), crs
        request = AlignmentRequest(references, self._radius.value(), area, scans)
        entries = (session.outcomes[name].entry for name in scans or session.outcomes)
        sheets = [each.sheet for each in entries if not each.decision.left_out]
        shifts = QgsProject.instance().transformContext()
        count = partial(request.count_downloads, session.folder, session.collection, sheets, shifts)
        session.files.do(count, partial(self._ask, session.folder, request), session.warned.emit)

    def _ask(self, folder: Path, request: AlignmentRequest, downloads: int) -> None:
        def start() -> None:
            if self._session.folder == folder:
                self._session.align(request)

        if downloads < LARGE_DOWNLOAD:
            start()
        elif self._session.folder == folder:
            confirm(self, large_download_text(downloads), tr("Download and align"), start)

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
        is_partial = self._only.isChecked()
        has_scans = bool(self._selection.names) or not is_partial
        self._start.setText(tr("Align the selection") if is_partial else tr("Align all sheets"))
        self._start.setEnabled(has_scans and bool(self._layers.layers()))
        self._online.setEnabled(has_scans)
        self._online.setVisible(has_bavarias_origin(session.collection.system))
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
        if references := self._session.collection.references:
            counts = ((title, states.count(state)) for state, title in ALIGNED.items())
            parts = [f"{tr(title)}: {count}." for title, count in counts if count]
            name = quote(", ".join(each.name for each in references))
            return " ".join([*parts, tr("Reference: {name}.").format(name=name)])
        if not self._layers.layers() and self._online.isVisible():
            return tr("Align online, or add a layer of parcels or a map to the project.")
        if not self._layers.layers():
            return tr("Add a layer of today's parcels or buildings to the project.")
        return tr(
            "The sheets are moved onto those lines of this layer that have not changed since."
        )

    def _show_ties(self, outcome: Any, ties: list) -> None:
        if outcome is self._shown:
            self._map.show_arrows(self, [Arrows(ends_of(ties), _TIE_COLOUR)])
