"""The buttons beside the current scan's message. Each does what the message advises.

An adviser looks at the outcome's data, never at the wording of its doubts. It is asked after every
change, so it must be quick.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from functools import partial

from ...geodesy.messages import tr
from ...scans.store.outcomes import Outcome
from ..collection.session import NEEDS_ATTENTION
from .context import Workbench
from .offers import Offer

Adviser = Callable[[Workbench, Outcome], Iterable[Offer]]


def _status(bench: Workbench, outcome: Outcome) -> str:
    return bench.session.statuses[outcome.entry.name]


def _suggested_sheets(bench: Workbench, outcome: Outcome) -> Iterator[Offer]:
    for sheet, turn, *_ in outcome.entry.candidates:
        caption = tr("{sheet}, turned by {degrees}°").format(sheet=sheet, degrees=90 * turn)
        take = partial(bench.session.decide, outcome.entry.name, sheet=sheet, turn=turn)
        tip = tr("The scan's lines suggest this sheet.")
        yield Offer("candidate", caption if turn else sheet, take, tip)


def _name(bench: Workbench, outcome: Outcome) -> Iterator[Offer]:
    if _status(bench, outcome) == "failed" and outcome.entry.sheet is None and not bench.hint:
        yield Offer("type_name", tr("Type its name"), bench.panel.type_name)


def _frame(bench: Workbench, outcome: Outcome) -> Iterable[Offer]:
    return bench.pages["frame"].offers()


def _correction(bench: Workbench, outcome: Outcome) -> Iterator[Offer]:
    if _status(bench, outcome) in NEEDS_ATTENTION:
        if outcome.entry.aligned == "doubtful" and not bench.pages["align"].isVisible():
            yield Offer("see_alignment", tr("See the match"), bench.going_to("align"))
        if outcome.entry.decision.pairs and not bench.pages["pairs"].isVisible():
            yield Offer("see_pairs", tr("See the pairs"), bench.going_to("pairs"))


def _edition(bench: Workbench, outcome: Outcome) -> Iterator[Offer]:
    if outcome.editions and not outcome.shown and _status(bench, outcome) in ("good", "doubtful"):
        name, editions = outcome.entry.name, outcome.editions
        show = partial(bench.session.change, lambda now: now.show(name, editions))
        tip = tr("Of this sheet's scans, the mosaic shows this one.")
        yield Offer("edition", tr("Show this edition"), show, tip)


def _waiting(bench: Workbench, outcome: Outcome) -> Iterator[Offer]:
    if _status(bench, outcome) == "waiting" and not bench.session.is_busy:
        yield Offer("place_now", tr("Place it now"), bench.session.run_all)


#: The most useful first: two buttons are shown, and any further ones go into a menu.
ADVISERS: tuple[Adviser, ...] = (
    _suggested_sheets,
    _name,
    _frame,
    _correction,
    _edition,
    _waiting,
)


def advice_for(bench: Workbench, outcome: Outcome) -> list[Offer]:
    return [offer for adviser in ADVISERS for offer in adviser(bench, outcome)]
