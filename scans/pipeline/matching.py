"""Comparing each scan of a collection with today's map: for its name, and for its match."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from ...geodesy.messages import SoldnerError
from ...geodesy.sheets.grid import cell_size
from ...geodesy.sheets.names import Sheet, parse_sheet_name
from ..alignment.identification import Area, Identity, ranked
from ..alignment.linework import LineWork
from ..alignment.matching import Matcher, margin_for
from ..alignment.results import NONE, Alignment
from ..alignment.scanned import line_work_in
from ..files.errors import FrameNotFound, Progress
from ..framing import Framing, Positions, UnusableFrame, read_framed
from ..store.collection_files import system_data
from ..store.matches import METHOD, Match, describe_lines, match_path, read_match, write_match
from ..store.outcomes import Entry
from ..store.records import describe_framing, describe_ground, digest
from ..warping.ground import Ground
from ..worker_pool import WorkerPool, run_parallel
from .folder_runs import FolderRun


@dataclass(frozen=True)
class ReferenceProvider:
    """A collection's reference. Its functions are called from the run's own thread alone."""

    ground: Callable[[Sheet], Ground]
    #: The segments on a sheet's plane, to so many metres round it. It may raise SoldnerError.
    lines: Callable[[Ground, float], np.ndarray]
    #: Whether it was given to this run. If not, the matches of earlier runs are trusted unread.
    is_fresh: bool


def match_scans(
    run: FolderRun, entries: Sequence[Entry], today: ReferenceProvider, progress: Progress
) -> dict[str, Match]:
    """The matches of named scans."""
    found: dict[str, Match] = {}

    def work(entry: Entry, pool: WorkerPool) -> dict[str, Match]:
        return {entry.name: _match(run, entry, today, pool)}

    run_parallel(work, entries, progress, found.update)
    return found


def _match(run: FolderRun, entry: Entry, today: ReferenceProvider, pool: WorkerPool) -> Match:
    framing, ground = run.framing(entry), run.grounds[entry.name]
    path = match_path(run.folder, entry.name)
    inputs = _inputs(run, framing, describe_ground(ground))
    earlier = read_match(path)
    if earlier and earlier.inputs == inputs and not today.is_fresh:
        return earlier
    size, radius, trouble = complex(*ground.size), run.collection.radius, ""
    try:
        segments = pool.ask(partial(today.lines, ground, margin_for(radius, size)))
    except SoldnerError as error:
        segments, trouble = np.empty((0, 2), complex), str(error)
    lines = describe_lines(segments)
    if earlier and (earlier.inputs, earlier.lines) == (inputs, lines):
        return earlier
    try:
        match = _compared(entry, framing, segments, radius, pool)
    except Exception as error:  # whatever one file does, the others go on
        return Match(Alignment(NONE, (str(error),)))
    if trouble:
        match = replace(match, alignment=Alignment(NONE, (trouble,)))
    write_match(path, replace(match, inputs="" if trouble else inputs, lines=lines))
    return match


def _compared(
    entry: Entry, framing: Framing, segments: np.ndarray, radius: float, pool: WorkerPool
) -> Match:
    """Align a scan as it stands and, if it does not fit, in the other turns."""
    size, name = _size(framing), entry.sheet.name if entry.sheet else ""
    view, corners = _view(framing, pool, adapts=True)
    found = Matcher(view, radius, size).align(segments, pool.check) if view else Alignment(NONE)
    if found.correction or not len(segments):
        return Match(found, corners)
    tried = {
        (name, turn): Matcher(turned, radius, size).align(segments, pool.check)
        for turn, turned in _turns(framing, view, pool, adapts=True).items()
        if turn != framing.turn
    }
    return Match(found, corners, ranked({**tried, (name, framing.turn): found}))


def identify_scans(
    run: FolderRun, entries: Sequence[Entry], today: ReferenceProvider, progress: Progress
) -> dict[str, Identity]:
    """Which sheets of the collection's area scans without a name show."""
    collection = run.collection
    place = digest([collection.area, system_data(collection.system)])
    inputs = {each.name: _inputs(run, run.framing(each), place) for each in entries}
    earlier = {name: read_match(match_path(run.folder, name, False)) for name in inputs}
    known = {
        name: match for name, match in earlier.items() if match and match.inputs == inputs[name]
    }
    found = {name: match.identity for name, match in known.items()}
    if len(known) == len(entries) and not (entries and today.is_fresh):
        return found
    try:
        area, lines = _prepared(run, today, lambda share: progress(share / 2))
    except SoldnerError as error:
        return {name: found.get(name, Identity(reasons=(str(error),))) for name in inputs}

    def work(entry: Entry, pool: WorkerPool) -> dict[str, Identity]:
        try:
            identity = _identity(run, entry, area, today, pool)
        except Exception:  # whatever one file does, the others go on; placing it says what is wrong
            return {entry.name: Identity()}
        match = Match(identity=identity, inputs=inputs[entry.name], lines=lines)
        write_match(match_path(run.folder, entry.name, False), match)
        return {entry.name: identity}

    left = [each for each in entries if each.name not in known or known[each.name].lines != lines]
    run_parallel(work, left, lambda share: progress((1 + share) / 2), found.update)
    return found


def _prepared(run: FolderRun, today: ReferenceProvider, progress: Progress) -> tuple[Area, str]:
    """The collection's area, and a digest of the reference in it."""
    height, width = cell_size(run.collection.system)
    area = Area(complex(width, height), run.collection.radius)
    lines: list[str] = []

    def prepare(name: str, pool: WorkerPool) -> str:
        segments = pool.ask(partial(_lines_of, run, today, name, area.margin))
        area.add(name, segments)
        return describe_lines(segments)

    run_parallel(prepare, run.collection.area, progress, lines.append)
    return area, digest(sorted(lines))


def _identity(
    run: FolderRun, entry: Entry, area: Area, today: ReferenceProvider, pool: WorkerPool
) -> Identity:
    framing = run.framing(entry)
    views = _turns(framing, _view(framing, pool, adapts=False)[0], pool, adapts=False)
    margin = margin_for(run.collection.radius, _size(framing))
    return area.identify(
        views, lambda name: pool.ask(partial(_lines_of, run, today, name, margin)), pool.check
    )


def _lines_of(run: FolderRun, today: ReferenceProvider, name: str, margin: float) -> np.ndarray:
    return today.lines(today.ground(parse_sheet_name(name, run.collection.system)), margin)


def _inputs(run: FolderRun, framing: Framing, place: object) -> str:
    reference = run.collection.reference
    source = reference and (reference.provider, reference.source, reference.crs)
    return digest([METHOD, describe_framing(framing), place, run.collection.radius, source])


def _size(framing: Framing) -> complex:
    return complex(framing.width, framing.width / framing.aspect)


def _view(framing: Framing, pool: WorkerPool, adapts: bool) -> tuple[LineWork | None, Positions]:
    """The line work in a scan's frame and that frame's corners, if it has one."""
    with pool.holding(framing.scan), suppress(FrameNotFound, UnusableFrame):
        framed = read_framed(framing, pool.check)
        view = line_work_in(framed.scan.grey, framed.frame, _size(framing), adapts)
        return view, framed.outline.corners
    return None, ()


def _turns(
    framing: Framing, upright: LineWork | None, pool: WorkerPool, adapts: bool
) -> dict[int, LineWork]:
    """The line work under each turn. On its side, an oblong sheet needs a frame of its own."""
    if framing.aspect == 1:
        sideways = upright and upright.turned(1)
    else:
        sideways = _view(replace(framing, turn=(framing.turn + 1) % 4), pool, adapts)[0]
    return {
        (framing.turn + first + half) % 4: view.turned(half)
        for first, view in enumerate((upright, sideways))
        for half in (0, 2)
        if view
    }
