"""The stage that names scans by their lines, among the sheets of the collection's area."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial

from ...geodesy.messages import SoldnerError, figure, tr
from ...geodesy.sheets.grid import cell_size
from ...geodesy.sheets.names import parse_sheet_name
from ..alignment.identification import Area, Identity
from ..alignment.matching import margin_for
from ..alignment.reference_lines import ReferenceLines
from ..files.errors import Progress
from ..store.keys import digest, stage_key
from ..store.records import NameResult
from ..worker_pool import WorkerPool, run_parallel
from .contents import checked_content
from .frames import framed
from .matching import turned_views
from .stages import Pixels, Run, Work, in_parallel


def named(run: Run, works: Sequence[Work], progress: Progress) -> list[Work]:
    """Name the scans that have no sheet. A name that was once found stays, whatever the area."""
    can_search = bool(run.collection.references and run.collection.area)
    unnamed = [
        each
        for each in works
        if not (each.entry.sheet or each.entry.decision.plan)
        if run.is_due(each) and (can_search or each.record.name)
    ]
    unnamed = in_parallel(run, unnamed, [checked_content, _framed_if_open], lambda _: progress(0))
    if can_search:
        unnamed = _searched(run, unnamed, progress)
    done = {each.entry.name: _with_name(run, each, can_search) for each in unnamed}
    return [done.get(each.entry.name, each) for each in works]


def _framed_if_open(run: Run, work: Work, pixels: Pixels) -> Work:
    """A scan whose name is known gets its frame later, under the turn that goes with the name."""
    stored = work.record.name
    return work if stored and stored.identity.is_clear else framed(run, work, pixels)


def _searched(run: Run, works: list[Work], progress: Progress) -> list[Work]:
    size = _sheet_size(run)

    def is_done(work: Work, lines: str | None) -> bool:
        stored = work.record.name
        is_current = stored and stored.key == _key(run, work) and lines in (None, stored.lines)
        # A square sheet has its frame under every turn, or under none.
        has_no_frame = size.real == size.imag and not (work.frame and work.frame.frame)
        return bool(
            work.is_out_of_reach
            or has_no_frame
            or is_current
            or (stored and stored.identity.is_clear)
        )

    if all(is_done(each, "" if run.services.has_fresh_references else None) for each in works):
        return works
    try:
        area, lines = _prepared(run, lambda share: progress(share / 2))
    except SoldnerError as error:
        run.observer.warn(str(error))
        return works

    def identified(run: Run, work: Work, pixels: Pixels) -> Work:
        if is_done(work, lines):
            return work
        work, views = turned_views(run, framed(run, work, pixels), pixels, adapts=False)
        margin = margin_for(run.collection.radius, _sheet_size(run))

        def lines_of(name: str) -> ReferenceLines:
            return pixels.pool.ask(partial(_lines_of, run, name, margin, None))

        identity = area.identify(views, lines_of, pixels.pool.check)
        return work.with_record(name=NameResult(_key(run, work), identity, lines))

    return in_parallel(run, works, [identified], lambda share: progress((1 + share) / 2))


def _key(run: Run, work: Work) -> str:
    collection, given = run.collection, (work.record.sidecars, work.entry.decision.corners)
    place = collection.area, collection.references_key, run.system_key
    return stage_key("name", *place, *given, collection.settings.cut_to_frame)


def _sheet_size(run: Run) -> complex:
    height, width = cell_size(run.collection.system)
    return complex(width, height)


def _prepared(run: Run, progress: Progress) -> tuple[Area, str]:
    """The collection's area, and a digest of the references in it."""
    area = Area(_sheet_size(run), run.collection.radius)
    digests: list[str] = []

    def prepare(name: str, pool: WorkerPool) -> str:
        lines = pool.ask(partial(_lines_of, run, name, area.margin, area.pixel))
        area.add(name, lines)
        return lines.digest

    run_parallel(prepare, run.collection.area, progress, digests.append)
    return area, digest(sorted(digests))


def _lines_of(run: Run, name: str, margin: float, pixel: float | None) -> ReferenceLines:
    ground = run.services.ground(parse_sheet_name(name, run.collection.system))
    return run.services.lines(ground, margin, pixel)


def _with_name(run: Run, work: Work, was_searched: bool) -> Work:
    identity, entry = work.record.name and work.record.name.identity, work.entry
    if identity and identity.is_clear:
        name, turn, _ = identity.candidates[0]
        with suppress(SoldnerError):  # the name may be that of another system
            sheet = parse_sheet_name(name, run.collection.system)
            notes = (*entry.notes, tr("Identified as {sheet} by its lines.").format(sheet=name))
            entry = replace(entry, sheet=sheet, turn=turn, problem="", identified=True, notes=notes)
            return replace(work, entry=entry, ground=run.services.ground(sheet))
    elif identity and was_searched:
        problem = " ".join([entry.problem, *_undecided(identity)])
        return replace(work, entry=replace(entry, problem=problem, candidates=identity.candidates))
    return work


def _undecided(identity: Identity) -> list[str]:
    said = [tr("No sheet of the area clearly fits its lines."), *identity.reasons]
    best = (
        tr("{sheet} (turn {turn}, score {score})").format(
            sheet=each.sheet, turn=each.turn, score=figure(each.score, ".1f")
        )
        for each in identity.candidates
    )
    listed = tr("The best candidates: {sheets}.").format(sheets=", ".join(best))
    return [*said, listed] if identity.candidates else said
