"""The scans that are selected together."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import replace
from typing import Any

from qgis.PyQt.QtCore import QObject, pyqtSignal

from ...scans.store.collection import Collection
from ...scans.store.outcomes import Outcome
from .session import Session


class Selection(QObject):
    """One of them is the current scan, `session.selected`, which the pages show."""

    changed = pyqtSignal()

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self._session = session
        self._names: tuple[str, ...] = ()
        self._is_setting = False
        session.selectionChanged.connect(self._follow_current)

    @property
    def names(self) -> tuple[str, ...]:
        return tuple(name for name in self._names if name in self._session.outcomes)

    @property
    def outcomes(self) -> list[Outcome]:
        return [self._session.outcomes[name] for name in self.names]

    def select(self, names: Iterable[str], current: str = "") -> None:
        """The first is the current scan, unless `current` is among them."""
        self._names, self._is_setting = tuple(names), True
        try:
            self._session.select(current if current in self._names else next(iter(self._names), ""))
        finally:
            self._is_setting = False
        self.changed.emit()

    def decide(self, **changes: Any) -> None:
        """Make the same decision for all the selected scans. One Undo takes it back."""
        decide_each(self._session, self.outcomes, lambda outcome: changes)

    def _follow_current(self) -> None:
        if not self._is_setting:
            self._names = (self._session.selected,)
            self.changed.emit()


def decide_each(
    session: Session, outcomes: Iterable[Outcome], changes: Callable[[Outcome], dict[str, Any]]
) -> None:
    """Change the decisions of several scans in one step. The time grows only with their number."""

    def decided(now: Collection) -> Collection:
        by_file = {each.file: each for each in now.decisions}
        for outcome in outcomes:
            name = outcome.entry.name
            alone = replace(now, decisions=(by_file.pop(name),) if name in by_file else ())
            by_file.update((d.file, d) for d in alone.decide(name, **changes(outcome)).decisions)
        return replace(now, decisions=tuple(by_file.values()))

    session.change(decided)
