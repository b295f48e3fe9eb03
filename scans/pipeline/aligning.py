"""Matching the named scans of a run, and adjusting their corrections together."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ...geodesy.coordinates.systems import SoldnerSystem
from ...geodesy.messages import tr
from ...geodesy.sheets.grid import cell_size, sheet_bounds
from ...geodesy.sheets.names import Sheet
from ..alignment.adjustment import Adjusted, Piece, Trust, adjust
from ..alignment.identification import Identity
from ..alignment.matching import LEAST_SCORE
from ..alignment.results import DOUBTFUL, GOOD, NONE, Alignment
from ..files.errors import Progress
from ..store.decisions import reshapes
from ..store.earlier_releases import EARLIER_BASIS
from ..store.outcomes import Entry
from ..store.records import MatchResult
from ..warping.corrections import Correction
from .contents import checked_content
from .editions import by_preference, by_sheet
from .frames import framed
from .geotiffs import paired
from .matching import matched
from .stage_keys import match_subject
from .stages import Run, Work, in_parallel


def aligned(run: Run, works: Sequence[Work], progress: Progress) -> list[Work]:
    """The same scans, with corrected grounds and with the state of each one's alignment.

    Without references only the scans with pairs are read, for the others to follow.
    """
    named = [each for each in works if each.entry.sheet and run.is_due(each)]
    if run.collection.references:
        read = in_parallel(run, named, [checked_content, framed, matched, paired], progress)
    else:
        with_pairs = [each for each in named if each.entry.decision.pairs]
        read = in_parallel(run, with_pairs, [checked_content, framed, paired], progress)
    done = {each.entry.name: each for each in (*named, *read)}
    pieces = _pieces(run, list(done.values()))
    adjusted = dict(zip(pieces, adjust(list(pieces.values()), lambda _: progress(1))))
    if _is_as_version_1_1_left_it(run, done, pieces):
        adjusted = {
            name: replace(joint, correction=pieces[name].earlier, basis=EARLIER_BASIS)
            for name, joint in adjusted.items()
        }
    sheets = [done[name].entry.sheet for name in pieces]
    matched_well = {
        done[name].entry.sheet
        for name, each in pieces.items()
        if each.own and each.trust is Trust.GOOD
    }
    for name, work in done.items():
        match, joint = _match_of(run, work), adjusted.get(name, Adjusted())
        if work.ground and (match or work.pair_fit or run.collection.follow_pairs):
            entry = _with_state(replace(work.entry, basis=joint.basis), match, joint)
            if entry.aligned == "follows" and match and entry.sheet in matched_well:
                text = tr("Another scan of this sheet fits the reference, and this one does not.")
                entry = _with_text(entry, entry.aligned, text, is_doubt=True)
            ground = work.ground.corrected(joint.correction)
            done[name] = replace(work, entry=_with_gap(entry, joint, sheets), ground=ground)
    return [done.get(each.entry.name, each) for each in works]


def piece_of(system: SoldnerSystem, sheet: Sheet) -> Piece:
    """A sheet where its name puts it, without a correction."""
    _, north, west, _ = sheet_bounds(system, sheet)
    height, width = cell_size(system, bool(sheet.part))
    return Piece(complex(west, -north), complex(width, height))


def _match_of(run: Run, work: Work) -> MatchResult | None:
    """The stored match, unless it is that of another frame or sheet."""
    match = work.record.match if run.collection.references else None
    subject = work.frame and match_subject(run, work, work.frame.shape)
    return match if match and match.subject == subject else None


def _is_as_version_1_1_left_it(run: Run, works: dict[str, Work], pieces: dict[str, Piece]) -> bool:
    """That version let doubtful matches bend sheets. They stay so until any alignment changes."""

    def is_unchanged(name: str) -> bool:
        before, work, piece = run.earlier.get(name), works.get(name), pieces.get(name)
        if not (before and work) or (piece and before.entry.basis != EARLIER_BASIS):
            return False
        is_new = (match := _match_of(run, work)) and match.alignment.error is not None
        is_lost = not (piece and piece.own) and before.entry.aligned in (GOOD, DOUBTFUL)
        return not (is_new or is_lost or reshapes(before.entry.decision, work.entry.decision))

    has_doubtful = any(each.own and each.trust is Trust.DOUBTFUL for each in pieces.values())
    aligned_before = (name for name, each in run.earlier.items() if each.entry.aligned)
    return has_doubtful and all(map(is_unchanged, {*pieces, *aligned_before}))


def _pieces(run: Run, named: list[Work]) -> dict[str, Piece]:
    """The scans that take part in the adjustment. Of a sheet's editions, one leads."""
    pieces = {}
    for editions in by_sheet(named):
        is_led = False
        for work in by_preference(run, editions):
            if piece := _piece(run, work):
                pieces[work.entry.name] = replace(piece, leads=not is_led)
                is_led |= piece.own is not None
    return pieces


def _piece(run: Run, work: Work) -> Piece | None:
    entry = work.entry
    if work.problem or not (entry.sheet and work.ground):
        return None
    if run.collection.references and not (work.frame and work.frame.frame):
        return None
    piece = piece_of(run.collection.system, entry.sheet)
    if work.pair_fit:
        return replace(piece, own=work.pair_fit.correction, trust=Trust.FIXED)
    match, is_rejected = _match_of(run, work), entry.decision.alignment == "rejected"
    if is_rejected or entry.decision.pairs or not (match or run.collection.follow_pairs):
        return None
    found = match.alignment if match else Alignment(NONE)
    is_sure = found.status == GOOD or entry.decision.alignment == "accepted"
    before = run.earlier.get(entry.name)
    return replace(
        piece,
        own=found.correction,
        trust=Trust.GOOD if is_sure else Trust.DOUBTFUL,
        ties=found.places,
        earlier=before.placed.correction if before and before.placed else None,
        earlier_basis=before.entry.basis if before else "",
    )


def _with_state(entry: Entry, match: MatchResult | None, joint: Adjusted) -> Entry:
    """With the state of its alignment, and what the user should know of that."""
    if entry.decision.pairs:
        return replace(entry, aligned="pairs")
    if entry.decision.alignment == "rejected":
        text = tr("The alignment is rejected: the sheet is not moved.")
        return _with_text(entry, "rejected", text)
    if match is None:
        text = tr("The sheet follows the corrected sheets round it.")
        return _with_text(entry, "follows", text) if joint.follows else entry
    found, turns = match.alignment, match.identity
    if turns and turns.is_clear and turns.candidates[0].turn != entry.turn:
        return _misturned(entry, turns, "follows" if joint.follows else NONE)
    if joint.follows:
        text = tr("The sheet itself matches nothing, so it moves with the sheets round it.")
        # A match that was found and then refused is a reason for doubt. No match at all is not.
        is_doubt = joint.is_remote or found.score >= LEAST_SCORE
        return _with_text(entry, "follows", " ".join([text, *found.reasons]), is_doubt)
    if not joint.correction:
        text = " ".join([tr("No match: the sheet stays where it was."), *found.reasons])
        return _with_text(entry, NONE, text, is_doubt=True)
    texts = [found.summary]
    is_own = entry.decision.alignment == "accepted" or joint.basis == EARLIER_BASIS
    if found.status != GOOD and not is_own:
        found = _as_applied(found, joint.correction)
        texts = [found.summary, tr("Until you accept the match, it does not bend the sheet.")]
    entry = _with_text(replace(entry, error=found.error), found.status, " ".join(texts))
    doubts = found.reasons
    if doubts and found.error is None:  # version 1.1 gave only figures, and not in plain words
        doubts = (tr("It is not certain that the sheet is matched to the right lines."), *doubts)
    return _with_text(entry, found.status, " ".join(doubts), is_doubt=True)


def _as_applied(found: Alignment, applied: Correction) -> Alignment:
    """A match with another correction than its own, whose difference adds to the likely error."""
    if found.error is None or found.correction is None:
        return replace(found, correction=applied)
    apart = np.linalg.norm(
        applied.moves(found.places) - found.correction.moves(found.places), axis=1
    )
    error = math.hypot(found.error, math.sqrt(np.mean(apart**2)))
    return replace(found, correction=applied, error=round(error, 2))


def _misturned(entry: Entry, identity: Identity, state: str) -> Entry:
    """Accepting does not settle this. It is also the problem of a scan that has no frame so."""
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
        "Aligned by itself, the sheet would miss the edge of {sheet} by {metres:.0f} m. Check"
        " the frames of both."
    ).format(sheet=sheet.name, metres=joint.parted[1])
    return _with_text(entry, entry.aligned, text, is_doubt=True)


def _with_text(entry: Entry, state: str, text: str, is_doubt: bool = False) -> Entry:
    """A doubt of an alignment that the user has accepted is only a note."""
    texts = (text,) if text else ()
    if is_doubt and entry.decision.alignment != "accepted":
        return replace(entry, aligned=state, doubts=entry.doubts + texts)
    return replace(entry, aligned=state, notes=entry.notes + texts)
