"""The open collection: its outcomes, the selected scan, and the user's changes on their way.

A change shows at once, is then written to the collection's file, and then brings on a run.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable
from functools import partial
from pathlib import Path
from typing import Any

from qgis.PyQt.QtCore import QObject, QTimer, pyqtSignal

from ...geodesy.messages import SoldnerError, tr
from ...processing_algorithms.collection_tasks import AlignmentRequest, CollectionRun
from ...scans.store.collection import Collection
from ...scans.store.collection_files import read_collection, update_collection
from ...scans.store.decisions import Decision, reshapes
from ...scans.store.outcomes import Outcome
from .background_tasks import BackgroundTasks
from .history import Change
from .opening import Opened, open_collection
from .runs import Runs

NEEDS_ATTENTION = ("failed", "doubtful")
#: Milliseconds. Someone who checks sheet after sheet needs no run after each.
_CHECKING_PAUSE = 1500


def _alignment_of(collection: Collection) -> tuple:
    return collection.references, collection.aligned_scans, collection.matched_scans


class Session(QObject):
    #: A collection has been opened or closed.
    switched = pyqtSignal()
    #: Outcomes, decisions or settings.
    changed = pyqtSignal()
    selectionChanged = pyqtSignal()
    #: Undo, redo or closing follows, so a text that is still being typed must be stored now.
    typingEnded = pyqtSignal()
    #: Something about the collection as a whole that the user must know.
    warned = pyqtSignal(str)

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.runs, self.files = Runs(self), BackgroundTasks(self)
        self.runs.listed.connect(self._take_list)
        self.runs.finished.connect(self._take_outcomes)
        self.runs.ended.connect(self._after_run)
        self._pause = QTimer(self)
        self._pause.setSingleShot(True)
        self._pause.timeout.connect(self._run_if_due)
        #: Counts openings and closings, so that a late answer to an earlier one is known.
        self._visit = 0
        self._is_held = False
        self._reset()

    def _reset(self) -> None:
        self.folder: Path | None = None
        self.collection = self._stored = Collection(Path())
        self.outcomes: dict[str, Outcome] = {}
        #: Each outcome's status, as far as the user's latest decisions leave it.
        self.statuses: dict[str, str] = {}
        self.selected = ""
        self.done: list[Change] = []
        self.undone: list[Change] = []
        #: Scans whose outcome is older than their decision, and those of them in the current run.
        self._edited: set[str] = set()
        self._covered: set[str] = set()
        self._unwritten: list[Change] = []
        self._wants_all = self._is_due = self._is_interrupted = False
        self._warnings: set[str] = set()
        #: The references that the user has chosen, until a run has stored them.
        self._request: AlignmentRequest | None = None

    def open(self, folder: Path, new: Collection | None, then: Callable[[], None]) -> None:
        """Show a results folder as it is. If it cannot be opened, the present one stays."""
        self._visit += 1
        visit = self._visit

        def take(opened: Opened) -> None:
            self.typingEnded.emit()
            if visit == self._visit and self._unwritten and opened.folder == self.folder:
                self.open(folder, new, then)  # the user has changed it since it was read
            elif visit == self._visit:
                self._take(opened)
                then()

        self.files.do(partial(open_collection, folder, new), take, self.warned.emit)
        self.runs.progressed.emit()

    def _take(self, opened: Opened) -> None:
        self.close()
        self.folder, self.outcomes = opened.folder, opened.outcomes
        self.collection = self._stored = opened.collection
        decided = {each.file for each in self.collection.decisions}
        self._edited = {
            name
            for name, each in self.outcomes.items()
            if name in decided or each.entry.decision.fingerprint
            if reshapes(each.entry.decision, self.decision(name))
        }
        self._announce(self.outcomes)
        self.switched.emit()

    def close(self) -> None:
        self.typingEnded.emit()
        self._visit += 1
        self.runs.abandon()
        if self.folder is not None:
            self._reset()
            for signal in self.switched, self.selectionChanged, self.changed:
                signal.emit()

    def shut_down(self) -> None:
        """Return when every change is written and no run is left."""
        self.close()
        self.files.close(finish=True)
        self.runs.wait()

    @property
    def outcome(self) -> Outcome | None:
        return self.outcomes.get(self.selected)

    @property
    def is_busy(self) -> bool:
        return bool(self.runs.current is not None or self._is_due or self.files.open)

    def select(self, name: str) -> None:
        if name != self.selected:
            self.selected = name
            self.selectionChanged.emit()

    def decision(self, name: str) -> Decision:
        return self.collection.decision(name)

    def is_outdated(self, name: str) -> bool:
        if name not in self._edited or name not in self.outcomes:
            return False
        return reshapes(self.outcomes[name].entry.decision, self.decision(name))

    def _announce(self, names: Iterable[str]) -> None:
        """Renew the statuses of these scans, and emit `changed`."""
        self.statuses.update({name: self._status(name) for name in names if name in self.outcomes})
        self.changed.emit()

    def _status(self, name: str) -> str:
        outcome = self.outcomes[name]
        if name not in self._edited:
            return outcome.status
        decision = self.decision(name)
        if self.is_outdated(name) and not decision.left_out:
            return "waiting"
        return outcome.with_decision(decision).status

    def decide(self, name: str, **changes: Any) -> None:
        self.change(lambda collection: collection.decide(name, **changes))

    def change(self, how: Callable[[Collection], Collection]) -> None:
        try:
            changed = self._with_seen_doubts(how(self.collection))
            step = Change.between(self.collection, changed, self.selected)
        except SoldnerError as error:
            self.warned.emit(str(error))
            return
        if step.values or step.decisions:
            self.done.append(step)
            self.undone.clear()
            self._make(step)

    def _with_seen_doubts(self, collection: Collection) -> Collection:
        """Checking a sheet settles the doubts that the panel shows now, and no later one."""
        seen = {
            each.file: {"settles": outcome.to_settle}
            for each in collection.decisions
            if each.checked and not each.settles and (outcome := self.outcomes.get(each.file))
            if outcome.placed and not reshapes(outcome.entry.decision, each)
        }
        return collection.revised(seen) if seen else collection

    def undo(self) -> None:
        self._move(self.done, self.undone)

    def redo(self) -> None:
        self._move(self.undone, self.done)

    def _move(self, source: list[Change], target: list[Change]) -> None:
        self.typingEnded.emit()
        if source:
            target.append(step := source.pop().reversed())
            if step.decisions and step.selected in self.outcomes:
                self.select(step.selected)
            self._make(step)

    def _make(self, step: Change) -> None:
        if self.folder is None:
            return
        self.collection = step.applied(self.collection)
        self._unwritten.append(step)
        self._edited.update(step.decisions)
        self._covered.difference_update(step.decisions)
        self._wants_all |= bool(step.values)
        if "references" in step.values:
            self._request = None
        self._is_due = True
        if step.changes_the_map and self.runs.current is not None:
            self._is_interrupted = True
            self.runs.cancel()
        self._pause.start(0 if step.changes_the_map else _CHECKING_PAUSE)
        write = partial(update_collection, self.folder, step.applied)
        self.files.do(write, partial(self._written, step), partial(self._not_written, step))
        self._announce(step.decisions)

    def _written(self, step: Change, stored: Collection | None) -> None:
        if any(each is step for each in self._unwritten):
            self._unwritten.pop(0)
            self._stored = self._stored if stored is None else step.applied(self._stored)
            self._take_file(self.folder, stored or self._stored)

    def _not_written(self, step: Change, reason: str) -> None:
        self.done, self.undone = [each for each in self.done if each is not step], []
        self._written(step, None)
        self.warned.emit(tr("The change was not saved. {reason}").format(reason=reason))

    def _take_file(self, folder: Path | None, stored: Collection | None) -> None:
        if folder == self.folder and stored is not None:
            if _alignment_of(stored) != _alignment_of(self._stored):  # a run's work, to be undone
                self.done.append(Change.between(self._stored, stored, self.selected))
                self.undone.clear()
            self.collection = self._stored = stored
            for step in self._unwritten:
                self.collection = step.applied(self.collection)
            self._announce(self._edited)
        if not self._pause.isActive():
            self._run_if_due()

    def run_all(self) -> None:
        self._wants_all = self._is_due = True
        self._run_if_due()

    def align(self, request: AlignmentRequest) -> None:
        self._request, self._is_interrupted = request, True
        self.runs.cancel()
        self.run_all()

    def cancel(self) -> None:
        self._wants_all = self._is_due = self._is_interrupted = False
        self.runs.cancel()
        self.runs.progressed.emit()

    def hold(self, is_held: bool) -> None:
        """While another task reads the results, changes are stored but no run begins."""
        self._is_held = is_held
        self._run_if_due()

    def _run_if_due(self) -> None:
        """Start a run if one is due. Scans that the user has changed get a short one first."""
        is_free = self.runs.current is None and not (self._unwritten or self._is_held)
        if self._is_due and self.folder and is_free:
            is_whole = self._wants_all and not any(map(self.is_outdated, self._edited))
            self._is_due, self._is_interrupted = self._wants_all and not is_whole, False
            self._covered = set(self._edited)
            self.runs.start(self.folder, None if is_whole else self._covered, self._request)
        self.runs.progressed.emit()

    def _take_list(self, outcomes: list[Outcome], warnings: list[str]) -> None:
        self.outcomes = {each.entry.name: each for each in outcomes}
        self._edited.intersection_update(self.outcomes)
        self.statuses = {}
        self._announce(self.outcomes)
        if self.selected not in self.outcomes:
            self.select("")
        self._warn_of(warnings)
        self._read_file()

    def _warn_of(self, warnings: list[str]) -> None:
        if new := [each for each in warnings if each not in self._warnings]:
            self._warnings.update(new)
            self.warned.emit(" ".join(new))

    def _read_file(self) -> None:
        """Read the collection's file again, in which a run notes renamed scans and references."""
        if self.folder is not None:
            read = partial(read_collection, self.folder)
            self.files.do(read, partial(self._take_file, self.folder), lambda reason: None)

    def _take_outcomes(self, outcomes: list[Outcome]) -> None:
        done = {each.entry.name: each for each in outcomes}
        self.outcomes.update(done)
        self._edited -= self._covered.intersection(done)
        self._announce(done)

    def _after_run(self, run: CollectionRun | None) -> None:
        if run is not None and not self._is_interrupted:
            if run.refusal or run.isCanceled():  # perhaps in QGIS's own list of tasks
                self._wants_all = self._is_due = False
            elif run.only is None:
                self._wants_all = False
            if run.refusal:
                self.warned.emit(run.refusal)
            chosen = self._request.references if self._request else ()
            is_scratch = any(each.source.provider == "memory" for each in chosen)
            if run.refusal or not (self._wants_all or is_scratch):  # that cannot be opened again
                self._request = None
            self._warn_of(run.warnings)
            self._read_file()
        if not self._pause.isActive():
            self._run_if_due()
        self.runs.progressed.emit()
