"""The scans that are selected together."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import Any

from qgis.PyQt.QtCore import QObject, pyqtSignal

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
    session.change(lambda now: now.decide_each({o.entry.name: changes(o) for o in outcomes}))
