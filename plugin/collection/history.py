"""The user's changes to a collection, as steps that can be taken back."""

from __future__ import annotations

from dataclasses import dataclass, fields, replace
from typing import Any

from ...scans.store.collection import Collection
from ...scans.store.decisions import Decision, reshapes


@dataclass(frozen=True)
class Change:
    """One step of the history. It holds only what changed, since a run may change the rest."""

    #: Each value of the collection with its state before and after.
    values: dict[str, tuple[Any, Any]]
    decisions: dict[str, tuple[Decision, Decision]]
    selected: str

    @classmethod
    def between(cls, old: Collection, new: Collection, selected: str) -> Change:
        names = (each.name for each in fields(Collection) if each.name != "decisions")
        values = {name: (getattr(old, name), getattr(new, name)) for name in names}
        files = {each.file for each in (*old.decisions, *new.decisions)}
        decisions = {file: (old.decision(file), new.decision(file)) for file in files}
        return cls(_differing(values), _differing(decisions), selected)

    def reversed(self) -> Change:
        values, decisions = (
            {key: (after, before) for key, (before, after) in part.items()}
            for part in (self.values, self.decisions)
        )
        return Change(values, decisions, self.selected)

    def applied(self, collection: Collection) -> Collection:
        kept = [each for each in collection.decisions if each.file not in self.decisions]
        kept += [after for _, after in self.decisions.values() if not after.is_empty]
        values = {name: after for name, (_, after) in self.values.items()}
        return replace(collection, decisions=tuple(kept), **values)

    @property
    def changes_the_map(self) -> bool:
        """Whether the mosaic must be renewed. Ticking Checked does not need that."""
        return bool(self.values) or any(
            reshapes(before, after) or before.shown != after.shown
            for before, after in self.decisions.values()
        )


def _differing(pairs: dict[str, Any]) -> dict[str, Any]:
    return {key: (old, new) for key, (old, new) in pairs.items() if old is not new and old != new}
