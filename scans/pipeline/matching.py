"""The stage that matches a named scan against the references."""

from __future__ import annotations

from collections.abc import Container
from dataclasses import replace
from functools import partial

import numpy as np

from ...geodesy.messages import SoldnerError
from ..alignment.cover import covered_share
from ..alignment.identification import ranked
from ..alignment.linework import LineWork
from ..alignment.matching import Matcher, margin_for
from ..alignment.reference_lines import ReferenceLines
from ..alignment.results import GOOD, NONE, Alignment, on_plane
from ..alignment.scanned import line_work_in
from ..frames.frame import Frame, lattice
from ..framing import Framed
from ..store.records import MatchResult
from .frames import described, framed, framing_of, with_frame
from .stage_keys import match_key, match_subject
from .stages import Pixels, Run, Work
from .verdict import is_usable

#: Metres within which a new match is the one that the user has accepted.
_SAME_MATCH = 1.0
#: The neatline gives the map its true size. A match that changes the scale by less than the
#: first ratio confirms a frame, and one that changes it by more than the second refutes it.
_TRUE_SCALE, _FALSE_SCALE = 0.0025, 0.005
#: Shares of a sheet that new references cover. Below the first they do not reach it, and below the
#: second it says nothing against an earlier match if they give none.
_LEAST_COVER, _TELLING_COVER = 0.15, 0.5


def matched(run: Run, work: Work, pixels: Pixels) -> Work:
    """With a match. A stored one stays if the references cannot be read, or do not reach it."""
    if not (work.frame and work.ground):
        return work
    collection, old, size = run.collection, work.record.match, complex(*work.ground.size)
    if not _is_among(work, collection.aligned_scans):
        return work.with_record(match=None) if old else work
    subject, key = match_subject(run, work, work.frame.shape), match_key(work.ground)
    source = collection.references_key
    stored = old if old and old.subject == subject and old.source else None
    if stored and _is_trusted(run, work, stored, key):
        return work
    margin = margin_for(collection.radius, size)
    try:
        lines = pixels.pool.ask(partial(run.services.lines, work.ground, margin, None))
    except SoldnerError as error:
        reason = str(error)
        pixels.pool.requests.put(lambda: run.observer.warn(reason))
        return work if stored else _without_references(run, work, subject, reason)
    if stored and (stored.source, stored.key, stored.lines) == (source, key, lines.digest):
        return work
    covered = covered_share(lines, size) if stored else 1.0
    kept = work.with_record(match=stored and replace(stored, passed_over=source))
    if stored and covered < _LEAST_COVER and _outlasts(run, stored, Alignment(NONE), covered):
        return kept
    work, found = _in_the_better_frame(run, work, pixels, lines)
    if stored and _outlasts(run, stored, found, covered):
        return kept
    subject = match_subject(run, work, work.frame.shape if work.frame else "")
    new = MatchResult(subject, source, key, lines.digest, found)
    if not (found.correction or lines.is_empty):
        work, views = turned_views(run, work, pixels, adapts=True)
        name = work.entry.sheet.name if work.entry.sheet else ""
        tried = {
            (name, turn): _aligned(run, view, size, lines, pixels)
            for turn, view in views.items()
            if turn != work.entry.turn
        }
        new = replace(new, identity=ranked({**tried, (name, work.entry.turn): found}))
    return _with_match(run, work, new)


def _without_references(run: Run, work: Work, subject: str, reason: str) -> Work:
    """An aligned sheet whose frame or system has changed stays until they can be read again."""
    old, made = work.record.match, work.record.geotiff
    if old and old.alignment.correction and made and is_usable(run, work, made):
        return replace(work, obstacle=reason)
    return _with_match(run, work, MatchResult(subject, "", "", "", Alignment(NONE, (reason,))))


def _is_among(work: Work, scans: Container[str]) -> bool:
    return not scans or work.entry.name in scans


def _is_trusted(run: Run, work: Work, stored: MatchResult, key: str) -> bool:
    """Whether a stored match stays without the references being read."""
    if work.is_out_of_reach or not _is_among(work, run.collection.matched_scans):
        return True
    if run.services.has_fresh_references and _is_among(work, run.services.fresh_for):
        return False
    source = run.collection.references_key
    return (stored.source, stored.key) == (source, key) or stored.passed_over == source


def _outlasts(run: Run, stored: MatchResult, found: Alignment, covered: float) -> bool:
    """Whether an earlier match stays, although the references have given another result."""
    if stored.alignment.correction is None:
        return False
    if stored.source != run.collection.references_key:
        return covered < _TELLING_COVER and found.correction is None
    # A service that fails may send blank pictures, and no error.
    is_worse = found.status != GOOD and found.status != stored.alignment.status
    return is_worse and any(each.provider == "wms" for each in run.collection.references)


def turned_views(
    run: Run, work: Work, pixels: Pixels, adapts: bool
) -> tuple[Work, dict[int, LineWork]]:
    """The line work under each turn. On its side, an oblong sheet needs a frame of its own."""
    framing = framing_of(run.collection, work.entry)
    size = complex(framing.width, framing.width / framing.aspect)

    def view(each: Work) -> LineWork | None:
        if not (each.frame and each.frame.frame):
            return None
        return line_work_in(pixels.turned(each.frame.turn).grey, each.frame.frame, size, adapts)

    upright = view(work)
    if framing.aspect == 1:
        sideways = upright and upright.turned(1)
    else:
        on_its_side = framed(run, work, pixels, (framing.turn + 1) % 4)
        work, sideways = replace(work, record=on_its_side.record), view(on_its_side)
    views = {
        (framing.turn + first + half) % 4: each.turned(half)
        for first, each in enumerate((upright, sideways))
        for half in (0, 2)
        if each
    }
    return work, views


def _aligned(
    run: Run, view: LineWork, size: complex, lines: ReferenceLines, pixels: Pixels
) -> Alignment:
    return Matcher(view, run.collection.radius, size).align(lines, pixels.pool.check)


def _in_the_better_frame(
    run: Run, work: Work, pixels: Pixels, lines: ReferenceLines
) -> tuple[Work, Alignment]:
    """Align the scan. Where the finder has two candidates, a clear match decides between them."""
    result, ground = work.frame, work.ground
    if not (result and result.frame and ground):
        return work, Alignment(NONE)
    scan, first, size = pixels.turned(result.turn), result.frame, complex(*ground.size)

    def align(frame: Frame) -> Alignment:
        rings = [
            scan.orientation.to_upright(np.array(each)) for each in work.entry.decision.outline
        ]
        view = line_work_in(scan.grey, frame, size, outline=rings)
        return _aligned(run, view, size, lines, pixels)

    found = align(first)
    if not (first.other and first.choice_doubts):
        return work, found
    rival = align(first.other)
    for frame, wins, loses in (first, found, rival), (first.other, rival, found):
        if wins.status == GOOD and _stretch(wins) < _TRUE_SCALE and _stretch(loses) > _FALSE_SCALE:
            settled = {*first.choice_doubts, *frame.choice_doubts}
            doubts = tuple(each for each in frame.doubts if each not in settled)
            frame = replace(frame, doubts=doubts, choice_doubts=(), other=None)
            chosen = described(result, Framed(scan, frame, result.source, (), result.stated))
            return with_frame(run, work, scan, replace(chosen, notes=result.notes)), wins
    return work, found


def _stretch(found: Alignment) -> float:
    """The ratio by which a match changes the sheet's size; infinite if there is no match."""
    if found.correction is None:
        return np.inf
    places = lattice(5)
    arms = on_plane(places - 0.5, complex(*found.correction.size))
    return abs((np.vdot(arms, found.correction.moves(places) @ (1, 1j)) / np.vdot(arms, arms)).real)


def _with_match(run: Run, work: Work, new: MatchResult) -> Work:
    """The user's acceptance holds for the match that they saw, and not for another."""
    old, decision = work.record.match, work.entry.decision
    if old and decision.alignment == "accepted" and not _is_the_same(old, new):
        run.revise({work.entry.name: {"alignment": ""}})
        work = replace(work, entry=replace(work.entry, decision=replace(decision, alignment="")))
    return work.with_record(match=new)


def _is_the_same(old: MatchResult, new: MatchResult) -> bool:
    one, other = old.alignment.correction, new.alignment.correction
    if old.source != new.source or one is None or other is None:
        return old.source == new.source and one is other
    # If the subject differs, the system has been calibrated, and the match moves with it.
    return old.subject != new.subject or one.apart_from(other) < _SAME_MATCH
