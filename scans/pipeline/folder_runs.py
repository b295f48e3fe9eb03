"""A run over a collection: list, name, align, place, compare the seams, and join the mosaic."""

from __future__ import annotations

from collections.abc import Iterable, Set
from dataclasses import dataclass, replace
from pathlib import Path

from ...geodesy.coordinates.catalogue import BAVARIA_ORIGIN_ONLY
from ...geodesy.messages import SoldnerError, figure, tr
from ...geodesy.sheets.names import parse_sheet_name
from ..files.errors import Progress
from ..store.collection import Collection
from ..store.collection_files import update_collection
from ..store.decisions import reshapes
from ..store.earlier_releases import rotation_shift, upgrade
from ..store.last_run import read_last_run, write_last_run
from ..store.outcomes import Entry, Outcome
from ..store.own_files import OwnFiles
from ..store.records import Record, delete_records
from .aligning import aligned
from .contents import out_of_reach, records_for
from .describing import described
from .listing import list_scans
from .naming import named
from .open_edges import with_open_edges
from .placing import place, renew_mosaic
from .placing_plans import place_plans
from .revisions import saved, with_renamed_selection
from .seams import with_seams
from .searching import Found
from .stages import Observer, Run, Services, Work
from .year_mosaics import renew_year_mosaics

_FEW_SCANS = 50  # so many are looked over in a moment
_MOST_LOGGED = 20
#: The shares of the progress at which naming, aligning and placing end, if each has work to do.
_NAMED, _ALIGNED, _PLACED = 0.2, 0.5, 0.98


@dataclass(frozen=True)
class Results:
    collection: Collection  # with the decisions that the run followed
    outcomes: list[Outcome]
    mosaic: Path  # it exists only if a sheet is placed
    own: OwnFiles


def run_collection(
    folder: Path,
    chosen: Collection,
    stored: Collection | None,
    found: Found,
    services: Services,
    observer: Observer,
    only: Set[str] | None = None,
) -> Results:
    """Bring a results folder up to date. The caller holds its run lock.

    `chosen` has the values for this run, and `stored` is the folder's collection as it was read.
    With `only`, other scans that were not placed before stay as they are. Whatever is finished
    when the observer cancels the run is kept, and shown in the mosaic.
    """
    own, last = OwnFiles(folder), read_last_run(folder, chosen)
    if last.is_of_earlier_release and stored:
        ran = replace(stored, system=last.system, crs=last.crs)
        upgrade(folder, own, ran, last.outcomes, found.scans)
    else:
        upgrade(folder, own, None, {}, found.scans)
    collection = saved(folder, chosen, stored, found, last)
    run = Run(folder, collection, own, services, observer, last.outcomes, only)
    is_in_place = (last.system, last.crs) == (collection.system, collection.crs)
    if is_in_place and only and len(found.scans) > _FEW_SCANS:
        _place_awaited(run, found, only)
    works = _listed(run, found)
    earlier = run.earlier if is_in_place else {}
    outcomes = {w.entry.name: _until_done(w.entry, earlier.get(w.entry.name)) for w in works}
    _tell_of_the_rotation(run, works)
    observer.listed(list(outcomes.values()))
    try:
        begun = _NAMED if collection.area and collection.references else 0.0
        works = named(run, works, _between(observer, 0, begun))
        if collection.references:
            works, begun = aligned(run, works, _between(observer, begun, _ALIGNED)), _ALIGNED
        elif collection.follow_pairs:
            works = aligned(run, works, lambda _: observer.progress(None))
        works = described(run, works)
        end = (begun + _PLACED) / 2 if collection.region else _PLACED
        works = place(run, works, outcomes, _between(observer, begun, end))
        works = place_plans(run, works, outcomes, _between(observer, end, _PLACED))
        judged = with_seams(list(outcomes.values()), folder, lambda _: observer.progress(None))
        outcomes.update((each.entry.name, each) for each in with_open_edges(judged, collection))
    finally:
        run.decoded.clear()
        for area in run.areas.values():
            area.close()
        try:
            mosaic, by_year = _save(run, outcomes, _between(observer, _PLACED, 1))
        finally:
            observer.ended(list(outcomes.values()))
    delete_records(folder, but=outcomes)
    in_use = (path for each in works for path in _in_use(run, each, outcomes))
    own.sweep({mosaic, *by_year, *in_use})
    return Results(run.collection, list(outcomes.values()), mosaic, own)


def _between(observer: Observer, start: float, end: float) -> Progress:
    return lambda share: observer.progress(start + (end - start) * share)


def _save(run: Run, outcomes: dict[str, Outcome], progress: Progress) -> tuple[Path, list[Path]]:
    """A sheet that was warped again no longer fits the old mosaic, so that is always renewed."""
    try:
        write_last_run(run.folder, run.collection, list(outcomes.values()))
    finally:
        try:
            mosaic = renew_mosaic(run, outcomes, progress)
        finally:
            by_year = renew_year_mosaics(run, outcomes.values())
    return mosaic, by_year


def _listed(run: Run, found: Found) -> list[Work]:
    """All scans: those that were found, and those of the last run that are out of reach."""
    records, renamed = records_for(run.folder, found)
    if renamed and (run.collection.aligned_scans or run.collection.matched_scans):
        update_collection(run.folder, lambda now: with_renamed_selection(now, renamed))
        run.collection = with_renamed_selection(run.collection, renamed)
    gone = {n: each for n, each in run.earlier.items() if n not in records and n not in renamed}
    known = {name for name, each in records.items() if each.content or name in run.earlier}
    away = out_of_reach(gone, found, known)
    left = [name for name, each in gone.items() if each.placed and name not in away]
    for name in left[:_MOST_LOGGED]:
        run.observer.warn(tr("{file} is gone, and leaves the mosaic.").format(file=name))
    if away:
        text = tr("Scans that cannot be reached, and stay as they were: {count}.")
        run.observer.warn(text.format(count=len(away)))
        records.update(records_for(run.folder, replace(found, scans=away))[0])
        found = replace(found, scans=dict(sorted({**found.scans, **away}.items())))
    return _works(run, found, list_scans(run.collection, found), records)


def _works(
    run: Run, found: Found, entries: Iterable[Entry], records: dict[str, Record]
) -> list[Work]:
    works = []
    for entry in entries:
        run.observer.progress(None)
        record = records.get(entry.name) or Record(entry.name)
        work = Work(
            _with_former_sheet(run, entry, record), record, found.sidecars.get(entry.name, ())
        )
        try:
            sheet, pairs = work.entry.sheet, entry.decision.pairs
            rows = run.services.pair_rows(pairs) if pairs else None
            ground = run.services.ground(sheet) if sheet else None
            works.append(replace(work, ground=ground, pair_rows=rows))
        except SoldnerError as error:
            works.append(replace(work, problem=str(error)))
    return works


def _with_former_sheet(run: Run, entry: Entry, record: Record) -> Entry:
    """A scan that version 1.0 named by a table keeps that sheet until a name is given again."""
    former, is_given = record.former_sheet, entry.decision.sheet or run.collection.names
    if not former or is_given or (entry.sheet and entry.sheet.name == former):
        return entry
    try:
        sheet = parse_sheet_name(former, run.collection.system)
    except SoldnerError:
        return entry
    doubt = tr(
        "Version 1.0 placed this scan as {sheet}, which its file name does not say. Type its "
        "name, or give the table of names again."
    ).format(sheet=former)
    return replace(entry, sheet=sheet, problem="", doubts=(*entry.doubts, doubt))


def _until_done(entry: Entry, before: Outcome | None) -> Outcome:
    """A sheet keeps the decision that it was placed with, so that it shows if that is outdated."""
    if before and (before.plan or (before.entry.identified and not entry.sheet)):
        return before
    is_same = before and (before.entry.sheet, before.entry.turn) == (entry.sheet, entry.turn)
    return before if before and is_same else Outcome(entry)


def _place_awaited(run: Run, found: Found, names: Set[str]) -> None:
    """Place and show the sheets that the user has just changed, before all others are listed."""
    collection, known = run.collection, {n: each.entry for n, each in run.earlier.items()}
    due = {n for n in names & known.keys() if reshapes(known[n].decision, collection.decision(n))}

    def only(some: Set[str]) -> Found:
        return replace(found, scans={n: path for n, path in found.scans.items() if n in some})

    def entries_of(some: Set[str]) -> list[Entry]:
        if collection.names:  # which scan a row means depends on all of them
            return [each for each in list_scans(collection, found) if each.name in some]
        decisions = tuple(each for each in collection.decisions if each.file in some)
        return list_scans(replace(collection, decisions=decisions), only(some))

    sheets = {each.sheet for each in (*entries_of(due), *map(known.__getitem__, due))} - {None}
    due |= {name for name, each in known.items() if each.sheet in sheets}
    entries = entries_of(due)
    # Without pairs, an aligned sheet's place depends on all the others.
    is_adjusted = collection.references or collection.follow_pairs
    if is_adjusted and not all(each.decision.pairs for each in entries):
        return
    if entries and not any(known[name].identified or run.earlier[name].plan for name in due):
        works = _works(run, found, entries, records_for(run.folder, only(due))[0])
        run.earlier = outcomes = dict(run.earlier)
        try:
            place(run, works, outcomes, lambda _: run.observer.progress(None))
        finally:
            renew_mosaic(run, outcomes, lambda _: None)
            write_last_run(run.folder, collection, list(outcomes.values()))


def _in_use(run: Run, work: Work, outcomes: dict[str, Outcome]) -> list[Path]:
    """A scan that is left out keeps its GeoTIFF, so that taking it back is quick."""
    outcome, made = outcomes[work.entry.name], work.record.geotiff
    names = [each.preview for each in work.record.frames]
    if made and outcome.status != "failed":
        names += made.file, made.points
    return [*(run.folder / name for name in names if name), *filter(None, [outcome.preview])]


def _tell_of_the_rotation(run: Run, works: list[Work]) -> None:
    sheets = [each.entry.sheet for each in works if each.entry.sheet]
    if run.collection.system == BAVARIA_ORIGIN_ONLY and sheets:
        run.observer.info(
            tr(
                "The sheets are placed without the rotation of Bavaria's net, as versions 1.0 and "
                "1.1 did. The correction would move them by up to {metres} m. To apply it, choose "
                "the system Bavaria and override the stored settings."
            ).format(metres=figure(rotation_shift(sheets), ".1f"))
        )
