"""Reporting the gaps that the user's pairs open between a sheet and its neighbours."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace

from ...geodesy.messages import tr
from ..alignment.adjustment import WIDEST_GAP, Trust, open_edges
from ..store.collection import Collection
from ..store.outcomes import Outcome
from .aligning import piece_of

#: Gaps by the names of the sheets across them, in metres.
_Gaps = dict[str, float]


def with_open_edges(outcomes: Sequence[Outcome], collection: Collection) -> list[Outcome]:
    """With a doubt on both sides of each such gap in the mosaic. Call it after the seams."""
    outcomes = [replace(each, can_follow=False) if each.can_follow else each for each in outcomes]
    if not any(each.entry.decision.pairs for each in outcomes):
        return outcomes
    shown, pieces, corrections, names, pixels = [], [], [], [], []
    for each in outcomes:
        if each.shown and each.placed and each.entry.sheet:
            trust = Trust.FIXED if each.entry.decision.pairs else Trust.GOOD
            shown.append(each.entry)
            pieces.append(replace(piece_of(collection.system, each.entry.sheet), trust=trust))
            corrections.append(each.placed.correction)
            names.append(each.entry.sheet.name)
            pixels.append(each.placed.pixel_size)
    doubts: dict[str, _Gaps] = defaultdict(dict)
    notes: dict[str, _Gaps] = defaultdict(dict)
    can_follow = set()
    for one, gaps in open_edges(pieces, corrections).items():
        for other, metres in gaps:
            neighbour = shown[other]
            # The adjustment has already reported a match that parts from pairs.
            if neighbour.aligned in ("good", "doubtful") or metres < pixels[one] + pixels[other]:
                continue
            # Two sheets that each have pairs seldom meet exactly, and neither is to be moved.
            found = notes if neighbour.decision.pairs and metres < WIDEST_GAP else doubts
            found[shown[one].name][names[other]] = found[neighbour.name][names[one]] = metres
            if not (neighbour.decision.pairs or neighbour.aligned or collection.follow_pairs):
                can_follow |= {shown[one].name, neighbour.name}
    return [
        _with_gaps(each, doubts[name], notes[name], name in can_follow)
        if (name := each.entry.name) in doubts or name in notes
        else each
        for each in outcomes
    ]


def _with_gaps(outcome: Outcome, doubts: _Gaps, notes: _Gaps, can_follow: bool) -> Outcome:
    advice = (
        tr("Let the neighbours follow in the workbench.")
        if can_follow
        else tr("Set pairs along the common edge, on both sheets.")
    )
    return replace(
        outcome,
        compared_doubts=(*outcome.compared_doubts, *_described(doubts, advice)),
        compared_notes=(*outcome.compared_notes, *_described(notes, advice)),
        can_follow=can_follow,
    )


def _described(gaps: _Gaps, advice: str) -> list[str]:
    if not gaps:
        return []
    text = tr("Pairs open a gap or an overlap of up to {metres:.0f} m to {sheets}.")
    return [text.format(metres=max(gaps.values()), sheets=", ".join(sorted(gaps))) + " " + advice]
