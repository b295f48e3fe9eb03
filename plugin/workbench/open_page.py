"""The first step: opening a folder of scans, and what is known of the open one."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import QFormLayout, QPushButton, QWidget

from ...geodesy.coordinates.systems import SoldnerSystem
from ...geodesy.messages import tr
from ..collection.systems import remember_system, system_for_new
from .context import Workbench
from .controls import ElidedLabel, column, holder, label, row
from .system_choice import SystemChoice


class OpenPage(QWidget):
    def __init__(self, bench: Workbench) -> None:
        super().__init__()
        self._session, panel = bench.session, bench.panel
        self._invitation = label("invitation")
        self._invitation.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self._invitation.setText(
            tr(
                "Drop a folder of scanned sheets here.\n\nEach is put in its place by its name and "
                "its frame. The scans stay as they are; the results go into a folder beside theirs."
            )
        )
        self._system = SystemChoice()
        self._system.chosen.connect(self._take_system)
        self._system.refused.connect(bench.notices.warn)
        self._scans, self._results = ElidedLabel("scans_folder"), ElidedLabel("results_folder")
        self._form = form = QFormLayout()
        form.setFieldGrowthPolicy(QFormLayout.FieldGrowthPolicy.AllNonFixedFieldsGrow)
        form.addRow(tr("Scans"), self._scans)
        form.addRow(tr("Results"), self._results)
        form.addRow(tr("Survey"), self._system)

        def push(name: str, caption: str, slot: Any) -> QPushButton:
            made = QPushButton(caption, objectName=name)
            made.clicked.connect(lambda: slot())
            return made

        self._example = push("example", tr("Open the example project"), panel.open_example)
        self._of_collection = holder(
            column(
                push("edit_settings", tr("Settings of the collection") + "…", panel.edit_settings),
                push("show_results", tr("Show the folder of results"), panel.show_results),
                push("close_collection", tr("Close the collection"), self._session.close),
            )
        )
        opening = push("open", tr("Open a folder…"), panel.ask_for_folder)
        buttons = row(None, column(opening, self._example, self._of_collection), None)
        self.setLayout(column(None, self._invitation, form, buttons, None))
        self.layout().setContentsMargins(20, 0, 20, 0)
        self.layout().setSpacing(16)
        self._session.switched.connect(self._refresh)
        self._session.changed.connect(self._refresh)

    def showEvent(self, event: Any) -> None:
        self._refresh()

    def _take_system(self, system: SoldnerSystem, source: str) -> None:
        """It applies to the open collection, or else to those that are begun from now on."""
        if self._session.folder:
            self._session.change(lambda now: replace(now, system=system))
        elif source:
            remember_system(source)

    def _refresh(self) -> None:
        if not self.isVisible():
            return
        folder, collection = self._session.folder, self._session.collection
        for each in self._invitation, self._example:
            each.setVisible(folder is None)
        self._of_collection.setVisible(folder is not None)
        for field, path in (self._scans, collection.scans), (self._results, folder):
            field.show_text(str(path))
            field.setVisible(folder is not None)
            self._form.labelForField(field).setVisible(folder is not None)
        self._system.show_system(collection.system if folder else system_for_new())
