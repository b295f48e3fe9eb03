"""What a run writes into collection.json before it begins: its values, and notes on decisions."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import fields, replace
from pathlib import Path
from typing import Any

from ...geodesy.sheets.names import find_sheet_names
from ..store.collection import Collection
from ..store.collection_files import update_collection
from ..store.decisions import Decision, follow, reshapes
from ..store.last_run import LastRun
from ..store.outcomes import Outcome
from .searching import Found

_MOVED_BY_REFERENCES = ("good", "doubtful", "follows")


def saved(
    folder: Path, chosen: Collection, stored: Collection | None, found: Found, last: LastRun
) -> Collection:
    """Store the run's values beside the decisions, which the workbench may just have changed."""
    names = (each.name for each in fields(Collection) if each.name not in ("decisions", "years"))
    values = {name: getattr(chosen, name) for name in names}
    changes = {n: v for n, v in values.items() if not stored or getattr(stored, n) != v}

    def change(now: Collection) -> Collection:
        known = (each for each in now.decisions if each.file in last.outcomes)
        revisions = {each.file: _revision(each, last.outcomes[each.file], chosen) for each in known}
        return _after_renames(replace(now.revised(revisions), **changes), found)

    changed = update_collection(folder, change, new=chosen)
    return replace(chosen, decisions=changed.decisions, years=changed.years)


def with_renamed_selection(collection: Collection, renamed: Mapping[str, str]) -> Collection:
    """A scan that was aligned as part of a selection stays in it under its new name."""
    aligned, matched = (
        tuple(renamed.get(name, name) for name in names)
        for names in (collection.aligned_scans, collection.matched_scans)
    )
    return replace(collection, aligned_scans=aligned, matched_scans=matched)


def _revision(decision: Decision, before: Outcome, chosen: Collection) -> dict[str, Any]:
    still_follows = chosen.follow_pairs and before.entry.aligned == "follows"
    if not (chosen.references or still_follows) and before.entry.aligned in _MOVED_BY_REFERENCES:
        alignment = "" if decision.alignment == "accepted" else decision.alignment
        return {"checked": False, "settles": (), "alignment": alignment}
    if not (decision.checked and before.placed) or reshapes(before.entry.decision, decision):
        return {}
    # The last outcome is what the user saw. Doubts that were only counted are now known too.
    was_counted = (
        decision.settles[:1] != (before.language,) and before.with_decision(decision).is_checked
    )
    return {"settles": before.to_settle} if was_counted else {}


def _after_renames(collection: Collection, found: Found) -> Collection:
    """With each decision under the name that its scan has now."""
    renamed = follow(collection.decisions, found.scans).renamed
    kept = [each for each in collection.decisions if each not in renamed]
    for old, new in renamed.items():
        was, now = (find_sheet_names(Path(n.file).stem, collection.system) for n in (old, new))
        kept.append(new if new.sheet or was == now else replace(new, checked=False, settles=()))
    return replace(collection, decisions=tuple(kept))
