"""What the run has found out about a scan, in few and plain sentences."""

from __future__ import annotations

import re
from collections.abc import Sequence

from ...geodesy.messages import tr
from ...processing_algorithms.layers.scan_index import STATUSES
from ...scans.frames.sides import SIDE_NAMES
from ...scans.store.outcomes import Outcome

#: A sentence ends after a word, a number or a unit, but not after “N.W.”, “X.” or “z. B.”.
_SENTENCE_END = re.compile(
    r"(?:(?<=[a-zäöüß]{2}[.!?])|(?<=[\d%°)”“][.!?])|(?<= m\.))\s+(?=[A-ZÄÖÜ])"
)


def sentences(text: str) -> list[str]:
    return _SENTENCE_END.split(text.strip())


def shortened(text: str, longest: int) -> str:
    """As many whole sentences as fit into `longest` characters, or else the start of the first."""
    if len(text) <= longest:
        return text
    kept = ""
    for sentence in sentences(text):
        if len(kept) + len(sentence) > longest:
            break
        kept += f"{sentence} "
    return kept.strip() or f"{text[: longest - 1]}…"


def reasons(outcome: Outcome) -> list[str]:
    """One sentence for each reason why a scan is not placed or is doubtful."""
    if outcome.problem:
        return sentences(outcome.problem)[:1]
    return _without_repeats(outcome.doubts)


def summary(outcome: Outcome, status: str) -> str:
    """The panel's one sentence about a scan. `status` may be newer than the outcome's own."""
    if status in ("failed", "doubtful") and (found := reasons(outcome)):
        more = " " + tr("(and {count} more)").format(count=len(found) - 1)
        return found[0] + more * (len(found) > 1)
    if status == "waiting":
        return tr("The scan is waiting to be placed.")
    if status == "left out":
        return tr("The scan is left out, and is not on the map.")
    if status != "good":
        return f"{tr(STATUSES[status][0])}."
    if outcome.editions and not outcome.shown:
        return tr("The scan is placed, but the map shows another scan of the same sheet.")
    if outcome.placed and outcome.placed.moved is not None:
        return tr("The scan is placed, and moved by {metres:.1f} m.").format(
            metres=outcome.placed.moved
        )
    return tr("The scan is placed.")


def details(outcome: Outcome) -> list[str]:
    """Everything that the run has said about a scan, in its own words."""
    return [each for each in (outcome.problem, *outcome.doubts, *outcome.notes) if each]


def _without_repeats(doubts: Sequence[str]) -> list[str]:
    """The first sentence of each doubt. Those that name a side of the frame become one."""
    names = [tr(name) for name in SIDE_NAMES]
    side = re.compile(rf"\b(?:{'|'.join(map(re.escape, names))})\b")
    firsts = list(dict.fromkeys(sentences(each)[0] for each in doubts))
    of_sides = [each for each in firsts if len(side.findall(each)) == 1]
    if len(of_sides) < 2:
        return firsts
    named = set(side.findall(" ".join(of_sides)))
    sides = ", ".join(name for name in names if name in named)
    firsts[firsts.index(of_sides[0])] = tr("The frame is uncertain in the {sides}.").format(
        sides=sides
    )
    return [each for each in firsts if each not in of_sides]
