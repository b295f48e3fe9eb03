"""The stage between placing and warping: a run's scans named, matched and adjusted together."""

from __future__ import annotations

import os
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace

import numpy as np

from ...geodesy.messages import SoldnerError, figure, tr
from ...geodesy.sheets.grid import sheet_bounds
from ...geodesy.sheets.names import Sheet, parse_sheet_name
from ..alignment.adjustment import Adjusted, Piece, Trust, adjust
from ..alignment.identification import Identity
from ..alignment.matching import LEAST_SCORE
from ..alignment.results import GOOD, NONE
from ..files.errors import Progress
from ..store.matches import Match
from ..store.outcomes import Entry
from ..warping.pairs import fit_pairs
from .folder_runs import FolderRun
from .matching import ReferenceProvider, identify_scans, match_scans


def aligned(run: FolderRun, today: ReferenceProvider, progress: Progress) -> FolderRun:
    """The same run, with the names that the reference gives and with corrected grounds."""
    unnamed = [each for each in _due(run) if not each.sheet and run.collection.area]
    start = 0.4 if unnamed else 0.0
    run = _with_names(
        run, identify_scans(run, unnamed, today, lambda s: progress(start * s)), today
    )
    named = [each for each in _due(run) if each.sheet]
    matches = match_scans(run, named, today, lambda share: progress(start + (1 - start) * share))
    pieces = _pieces(run, named, matches)
    adjusted = dict(zip(pieces, adjust(list(pieces.values()), lambda _: progress(1))))
    entries, grounds = {each.name: each for each in run.entries}, dict(run.grounds)
    sheets = [entries[name].sheet for name in pieces]
    for entry in named:
        joint = adjusted.get(entry.name, Adjusted())
        entry = _told(replace(entry, basis=joint.basis), matches[entry.name], joint)
        entries[entry.name] = _with_gap(entry, joint, sheets)
        grounds[entry.name] = grounds[entry.name].corrected(joint.correction)
    return replace(run, entries=list(entries.values()), grounds=grounds)


def _due(run: FolderRun) -> list[Entry]:
    """The scans that the run will look at, or has placed before."""
    return [
        entry
        for entry in run.entries
        if not entry.decision.left_out and run.is_due(entry) and os.path.isfile(entry.path)
    ]


def _with_names(
    run: FolderRun, identities: Mapping[str, Identity], today: ReferenceProvider
) -> FolderRun:
    entries, grounds = [], dict(run.grounds)
    for entry in run.entries:
        identity = identities.get(entry.name)
        if identity and identity.is_clear:
            name, turn, _ = identity.candidates[0]
            sheet = parse_sheet_name(name, run.collection.system)
            note = tr("Identified as {sheet} by its lines.").format(sheet=name)
            entry = replace(entry, sheet=sheet, turn=turn, problem="", identified=True)
            entry = _said(entry, "", note)
            grounds[entry.name] = today.ground(sheet)
        elif identity:
            problem = " ".join([entry.problem, *_undecided(identity)])
            entry = replace(entry, problem=problem, candidates=identity.candidates)
        entries.append(entry)
    return replace(run, entries=entries, grounds=grounds)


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


def _pieces(run: FolderRun, named: list[Entry], matches: Mapping[str, Match]) -> dict[str, Piece]:
    """The scans that take part in the adjustment. Of a sheet's editions, one leads."""
    pieces, led = {}, set()
    for entry in sorted(named, key=lambda each: not each.decision.shown):
        with suppress(SoldnerError):  # pairs that cannot be meant, which placing will report
            if piece := _piece(run, entry, matches[entry.name]):
                pieces[entry.name] = replace(piece, leads=entry.sheet not in led)
                led.update([entry.sheet] if piece.own else [])
    return pieces


def _piece(run: FolderRun, entry: Entry, match: Match) -> Piece | None:
    if not (entry.sheet and match.corners):
        return None
    _, north, west, _ = sheet_bounds(run.collection.system, entry.sheet)
    ground, found = run.grounds[entry.name], match.alignment
    corner, size = complex(west, -north), complex(*ground.size)
    if entry.name in run.pairs:
        fit = fit_pairs(run.pairs[entry.name], np.array(match.corners), ground)
        return Piece(corner, size, fit.correction, Trust.FIXED)
    if entry.decision.alignment == "rejected":
        return None
    is_sure = found.status == GOOD or entry.decision.alignment == "accepted"
    before = run.earlier.get(entry.name)
    earlier = before.placed.correction if before and before.placed else None
    trust = Trust.GOOD if is_sure else Trust.DOUBTFUL
    piece = Piece(corner, size, found.correction, trust, found.places)
    return replace(piece, earlier=earlier, earlier_basis=before.entry.basis if before else "")


def _told(entry: Entry, match: Match, joint: Adjusted) -> Entry:
    """With the state of its alignment, and what the user should know of that."""
    found = match.alignment
    if entry.decision.pairs:
        return replace(entry, aligned="pairs")
    if entry.decision.alignment == "rejected":
        return _said(entry, "rejected", tr("The alignment is rejected: the sheet is not moved."))
    if match.identity.is_clear and match.identity.candidates[0].turn != entry.turn:
        return _misturned(entry, match.identity, "follows" if joint.follows else NONE)
    if joint.follows:
        text = tr("The sheet has no match of its own, and follows the sheets round it.")
        # To fit somewhere, and yet not be taken, is more than having nothing to go by.
        is_doubt = joint.is_remote or found.score >= LEAST_SCORE
        return _said(entry, "follows", " ".join([text, *found.reasons]), is_doubt)
    if not joint.correction:
        text = " ".join([tr("No match: the sheet stays where it was."), *found.reasons])
        return _said(entry, NONE, text, is_doubt=True)
    entry = _said(entry, found.status, found.summary)
    return _said(entry, found.status, " ".join(found.reasons), is_doubt=True)


def _misturned(entry: Entry, identity: Identity, state: str) -> Entry:
    """That cannot be accepted. It is also the problem of a scan that has no frame as it stands."""
    best = identity.candidates[0]
    text = tr(
        "The scan fits today's map only when it is turned. Set its turn to {degrees}° clockwise."
    ).format(degrees=90 * best.turn)
    doubts = (*entry.doubts, text)
    return replace(entry, aligned=state, problem=text, doubts=doubts, candidates=(best,))


def _with_gap(entry: Entry, joint: Adjusted, sheets: list[Sheet | None]) -> Entry:
    if not (joint.parted and (sheet := sheets[joint.parted[0]])):
        return entry
    text = tr(
        "By its own correction the sheet would part from {sheet} by {metres:.0f} m. Check the "
        "frames of both."
    ).format(sheet=sheet.name, metres=joint.parted[1])
    return _said(entry, entry.aligned, text, is_doubt=True)


def _said(entry: Entry, state: str, text: str, is_doubt: bool = False) -> Entry:
    """A doubt of an alignment that the user has accepted is only a note."""
    texts = (text,) if text else ()
    if is_doubt and entry.decision.alignment != "accepted":
        return replace(entry, aligned=state, doubts=entry.doubts + texts)
    return replace(entry, aligned=state, notes=entry.notes + texts)
