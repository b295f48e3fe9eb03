"""The sheet that each scan shows: as the user decided, as a table says, or by its file's name."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from dataclasses import replace
from pathlib import Path

from ...geodesy.coordinates.systems import Naming, SoldnerSystem
from ...geodesy.messages import SoldnerError, tr
from ...geodesy.sheets.names import (
    Sheet,
    cited_sheets,
    name_doubt,
    parse_sheet_name,
)
from ...geodesy.sheets.sheet import not_a_name
from ..files.names import folded
from ..pausing import with_pauses
from ..store.collection import Collection
from ..store.decisions import Decision, Followed, follow
from ..store.outcomes import Entry
from .searching import Found

_PLAN_WORDS = re.compile(r"(orts|stadt|dorf|village|town)[ _-]?(blatt|plan)|beilage", re.I)


def sheet_of_file(path: Path, system: SoldnerSystem) -> Sheet:
    """The one sheet that a file's name mentions."""
    in_baden = system.sheet_naming is Naming.BADEN
    try:
        found = [cited.sheet for cited in cited_sheets(path.stem, system)]
    except SoldnerError as error:
        if str(error) != str(not_a_name(path.stem, in_baden)):
            raise  # it says more: the name is another system's, or can be split in two ways
        none = tr("The file name holds no sheet name such as {name}. Rename it, or name the sheet.")
        raise SoldnerError(none.format(name="239.30" if in_baden else "NW 10-3")) from None
    if len(found) > 1:
        raise SoldnerError(
            tr(
                "The file name holds several sheets: {sheets}. Rename it, or name the sheet."
            ).format(sheets=", ".join(sheet.name for sheet in found))
        )
    return found[0]


def doubts_of_name(path: Path, system: SoldnerSystem) -> tuple[str, ...]:
    return tuple(filter(None, [name_doubt(path.stem, system)]))


def names_a_plan(path: Path) -> bool:
    """A village plan can have a sheet's name and a square frame, but has a larger scale."""
    return bool(_PLAN_WORDS.search(path.stem))


def list_scans(collection: Collection, found: Found) -> list[Entry]:
    """An entry for each scan, and one with that problem for each row whose file is missing."""
    followed = follow(collection.decisions, found.scans)
    named, unclear, missing = match_rows(collection.names, found.scans)
    entries = []
    for name, path in with_pauses(found.scans.items()):
        entry = _decided(Entry(name, path, points=found.points.get(name)), collection, followed)
        try:
            entries.append(_named(entry, named.get(name, []), name in unclear, collection.system))
        except SoldnerError as error:
            entries.append(replace(entry, problem=str(error)))
    entries = [_as_plan(each) if each.decision.plan else each for each in entries]
    absent = tr("The table names this file, but the folder holds no such scan.")
    return entries + [Entry(name, found.folder / name, problem=absent) for name in missing]


def _as_plan(entry: Entry) -> Entry:
    return replace(entry, sheet=None, near=entry.sheet, turn=0, problem="")


def _decided(entry: Entry, collection: Collection, followed: Followed) -> Entry:
    decision = followed.by_file.get(entry.name) or Decision(entry.name)
    if entry.name in followed.changed and not decision.only_describes:
        decision = decision.for_new_content()
        decision = replace(decision, outdated=decision.outdated or ("file",))
    turn = collection.turn if decision.turn is None else decision.turn
    return replace(entry, turn=turn, decision=decision)


def _named(entry: Entry, rows: list[str], unclear: bool, system: SoldnerSystem) -> Entry:
    if entry.decision.sheet:
        return replace(entry, sheet=parse_sheet_name(entry.decision.sheet, system))
    if unclear and not rows:
        raise SoldnerError(
            tr("The table names a file that is in several folders. Give it with its folder.")
        )
    if not rows:
        return replace(entry, sheet=sheet_of_file(entry.path, system))
    sheets = sorted({parse_sheet_name(row, system) for row in rows})
    if len(sheets) > 1:
        problem = tr("The table gives this file several sheets: {sheets}.")
        raise SoldnerError(problem.format(sheets=", ".join(each.name for each in sheets)))
    return replace(entry, sheet=sheets[0], in_table=True)


def match_rows(
    rows: Iterable[tuple[str, str]], names: Iterable[str]
) -> tuple[dict[str, list[str]], set[str], list[str]]:
    """The sheets for each scan, the scans that a row may or may not mean, and missing files.

    A row's file may lack its suffix. Its folders count only where several scans have its name.
    """
    alike: dict[str, list[str]] = {}
    for name in names:
        for key in {Path(name).name, Path(name).stem}:
            alike.setdefault(folded(key), []).append(name)
    named: dict[str, list[str]] = {}
    unclear, missing = set(), {}
    for file, sheet in rows:
        *folders, base = (part.strip() for part in re.split(r"[/\\]", file))
        if not (base and sheet.strip()):
            continue
        meant = _nearest(folders, alike.get(folded(base), []))
        if not meant:
            missing[folded(base)] = base
        elif len({Path(name).parent for name in meant}) > 1:
            unclear.update(meant)
        else:
            for name in meant:
                named.setdefault(name, []).append(sheet)
    return named, unclear, list(missing.values())


def _nearest(folders: Sequence[str], names: list[str]) -> list[str]:
    """Those names whose folders end most like these."""
    if len(names) < 2:
        return names

    def shared(name: str) -> int:
        own = name.split("/")[:-1]
        same = [folded(a) == folded(b) for a, b in zip(reversed(folders), reversed(own))]
        return [*same, False].index(False)

    most = max(map(shared, names))
    return [name for name in names if shared(name) == most]
