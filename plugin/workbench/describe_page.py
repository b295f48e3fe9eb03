"""The page on which the user says where scans come from: typed, or from the archive's table."""

from __future__ import annotations

from functools import partial
from pathlib import Path
from typing import Any

from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import QApplication, QFileDialog, QFormLayout, QLineEdit, QWidget

from ...geodesy.coordinates.systems import SoldnerSystem
from ...geodesy.messages import tr
from ...geodesy.text.table_files import file_filter
from ...scans.pipeline.describing import Described, match_descriptions
from ...scans.store.description_tables import read_descriptions
from ...scans.store.descriptions import CAPTIONS, LONGEST_TEXT, Description, one_line
from ...scans.store.outcomes import Entry
from .citation_menu import citation_of
from .context import Workbench
from .controls import ElidedLabel, action, button, column, label, row, show_details
from .offers import Offer


class DescribePage(QWidget):
    """A text is stored when its field is left, for the scans that were selected while typing."""

    def __init__(self, bench: Workbench) -> None:
        super().__init__()
        self._bench, self._session = bench, bench.session
        self._names: tuple[str, ...] = ()
        self._heading, self._count = ElidedLabel("described_scans"), label("described_count", False)
        self._citation = ElidedLabel("citation", 3)
        self._fields = {
            name: QLineEdit(objectName=f"describe_{name}", maxLength=LONGEST_TEXT)
            for name in CAPTIONS
        }
        form = QFormLayout(verticalSpacing=3)
        form.setFieldGrowthPolicy(QFormLayout.FieldGrowthPolicy.AllNonFixedFieldsGrow)
        for name, field in self._fields.items():
            form.addRow(tr(CAPTIONS[name]), field)
            field.editingFinished.connect(self._store_typed)
        made = partial(action, self)
        everything = made(
            "describe_all", "mActionSelectAll.svg", tr("Select all"), self._select_all
        )
        table = made("read_descriptions", "mActionOpenTable.svg", tr("From a table…"), self._ask)
        self._copy = made("copy_citation", "mActionEditCopy.svg", tr("Copy"), self._copy_citation)
        to_all = tr("What you then type holds for all scans in the list, such as the archive.")
        formats = tr("Read the archive's CSV, Excel or OpenDocument table. It can be undone.")
        self.setLayout(
            column(
                row(self._heading, button(everything, to_all)),
                form,
                row(self._citation, button(self._copy, tr("Copy the citation"))),
                None,
                row(button(table, formats), self._count),
            )
        )
        bench.selection.changed.connect(self._follow_selection)
        self._session.changed.connect(self._refresh)
        self._session.typingEnded.connect(self._store_typed)

    def showEvent(self, event: Any) -> None:
        self._follow_selection()

    def hideEvent(self, event: Any) -> None:
        self._store_typed()

    def read_table(self, path: Path) -> None:
        """Read it in the background. All that it changes is one step of Undo."""
        session = self._session
        entries = [each.entry for each in session.outcomes.values()]
        work = partial(_matched, path, entries, session.collection.system)
        session.files.do(work, partial(self._take_table, session.folder), self._bench.notices.warn)

    def _ask(self) -> None:
        self._store_typed()
        start = str(self._session.collection.scans)
        dialog = QFileDialog(self, tr("Table of descriptions"), start, file_filter())
        dialog.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        dialog.setFileMode(QFileDialog.FileMode.ExistingFile)
        dialog.fileSelected.connect(lambda path: self.read_table(Path(path)))
        dialog.open()

    def _take_table(self, folder: Path | None, result: tuple[Described, list[str]]) -> None:
        found, notes = result
        if folder == self._session.folder:
            self._session.change(lambda now: now.described(found.texts))
            details = "\n\n".join([*found.warnings, *notes])
            more = [tr("The details say what did not fit.")] * bool(found.warnings)
            self._bench.notices.say(
                " ".join([found.summary, *more]),
                Offer("table_details", tr("Details"), partial(show_details, self, details)),
                details=details,
                topic="descriptions",
                is_warning=bool(found.warnings),
            )

    def _select_all(self) -> None:
        self._bench.panel.list.selectAll()

    def _copy_citation(self) -> None:
        self._store_typed()
        QApplication.clipboard().setText(self._citation.full_text)

    def _store_typed(self) -> None:
        typed = {name: one_line(f.text()) for name, f in self._fields.items() if f.isModified()}
        for field in self._fields.values():
            field.setModified(False)
        if typed and self._session.folder:
            self._session.change(lambda now: now.described(dict.fromkeys(self._names, typed)))

    def _follow_selection(self) -> None:
        self._store_typed()
        self._names = self._bench.selection.names
        self._refresh()

    def _refresh(self) -> None:
        if not self.isVisible():
            return
        session, names = self._session, self._names
        decisions = [session.decision(name) for name in names]
        for name, field in self._fields.items():
            texts = {getattr(each, name) for each in decisions}
            field.setEnabled(bool(names))
            field.setPlaceholderText(tr("Differs; typing replaces all") if len(texts) > 1 else "")
            text = texts.pop() if len(texts) == 1 else ""
            if not field.isModified() and field.text() != text:
                field.setText(text)
                field.setCursorPosition(0)
        several = tr("Selected scans: {count}").format(count=len(names))
        self._heading.show_text(names[0] if len(names) == 1 else several)
        outcome = session.outcomes.get(names[0]) if len(names) == 1 else None
        self._citation.show_text(citation_of(session, outcome) if outcome else "")
        self._copy.setEnabled(outcome is not None)
        done = sum(
            each.file in session.outcomes and any(getattr(each, n) for n in Description._fields)
            for each in session.collection.decisions
        )
        count = tr("{done} of {all} described").format(done=done, all=len(session.outcomes))
        self._count.setText(f" {count}")


def _matched(
    path: Path, entries: list[Entry], system: SoldnerSystem
) -> tuple[Described, list[str]]:
    table = read_descriptions(path)
    found = match_descriptions(table.rows, entries, system)
    return found._replace(warnings=[*table.warnings, *found.warnings]), table.notes
