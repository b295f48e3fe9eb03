"""The buttons beside the current scan's message. Each does what the message advises.

An adviser looks at the outcome's data, never at the wording of its doubts. It is asked after every
change, so it must be quick.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from functools import partial

from ...geodesy.messages import tr
from ...scans.store.outcomes import Outcome
from ..collection.session import NEEDS_ATTENTION
from .context import Workbench
from .offers import Offer
from .plan_page import plan_advice
from .scan_actions import set_checked, turn_caption, turn_selected

Adviser = Callable[[Workbench, Outcome], Iterable[Offer]]


def _status(bench: Workbench, outcome: Outcome) -> str:
    return bench.session.statuses[outcome.entry.name]


def _turn(bench: Workbench, outcome: Outcome) -> Iterator[Offer]:
    """The turn with which the scan would fit today's map, or else its neighbours."""
    entry = outcome.entry
    own = (each for each in entry.candidates if entry.sheet and each[0] == entry.sheet.name)
    quarters = next(((each[1] - entry.turn) % 4 for each in own), outcome.fitting_turn)
    if quarters and _status(bench, outcome) in NEEDS_ATTENTION:
        tip = tr("Turned like this, the scan's lines fit.")
        yield Offer(
            "fitting_turn", turn_caption(quarters), partial(turn_selected, bench, quarters), tip
        )


def _suggested_sheets(bench: Workbench, outcome: Outcome) -> Iterator[Offer]:
    for sheet, turn, *_ in outcome.entry.candidates:
        if outcome.entry.sheet and sheet == outcome.entry.sheet.name:
            continue
        caption = tr("{sheet}, turned by {degrees}°").format(sheet=sheet, degrees=90 * turn)
        take = partial(bench.session.decide, outcome.entry.name, sheet=sheet, turn=turn)
        tip = tr("The scan's lines suggest this sheet.")
        yield Offer("candidate", caption if turn else sheet, take, tip)


def _name(bench: Workbench, outcome: Outcome) -> Iterator[Offer]:
    is_unnamed = outcome.entry.sheet is None and outcome.kind == "sheet"
    if _status(bench, outcome) == "failed" and is_unnamed and not bench.hint:
        yield Offer("type_name", tr("Type its name"), bench.panel.type_name)


def _frame(bench: Workbench, outcome: Outcome) -> Iterable[Offer]:
    return bench.pages["frame"].offers()


def _correction(bench: Workbench, outcome: Outcome) -> Iterator[Offer]:
    if _status(bench, outcome) in NEEDS_ATTENTION:
        if outcome.entry.aligned == "doubtful" and not bench.pages["align"].isVisible():
            yield Offer("see_alignment", tr("See the match"), bench.going_to("align"))
        if (
            outcome.entry.decision.pairs
            and outcome.entry.sheet
            and not bench.pages["pairs"].isVisible()
        ):
            yield Offer("see_pairs", tr("See the pairs"), bench.going_to("pairs"))


def _following(bench: Workbench, outcome: Outcome) -> Iterator[Offer]:
    follows = bench.session.collection.follow_pairs
    switch = partial(bench.session.change, lambda now: replace(now, follow_pairs=not follows))
    if outcome.can_follow and not follows:
        tip = tr("All sheets that are joined to a sheet with pairs move along with it.")
        yield Offer("follow_pairs", tr("Let neighbours follow"), switch, tip)
    elif follows and outcome.entry.decision.pairs:
        tip = tr("Sheets without pairs or an alignment go back to where their names put them.")
        yield Offer("unfollow_pairs", tr("Stop following"), switch, tip)


def _edition(bench: Workbench, outcome: Outcome) -> Iterator[Offer]:
    if outcome.editions and not outcome.shown and _status(bench, outcome) in ("good", "doubtful"):
        name, editions = outcome.entry.name, outcome.editions
        show = partial(bench.session.change, lambda now: now.show(name, editions))
        tip = tr("Of this sheet's scans, the mosaic shows this one.")
        yield Offer("edition", tr("Show this edition"), show, tip)


def _contradiction(bench: Workbench, outcome: Outcome) -> Iterator[Offer]:
    if outcome.contradictions and _status(bench, outcome) == "doubtful":
        yield Offer("type_name", tr("Change the name"), bench.panel.type_name)
        tip = tr("You have looked at this scan, and it counts as good.")
        yield Offer("keep_place", tr("It lies right"), partial(set_checked, bench, True), tip)


def _waiting(bench: Workbench, outcome: Outcome) -> Iterator[Offer]:
    if _status(bench, outcome) == "waiting" and not bench.session.is_busy:
        yield Offer("place_now", tr("Place it now"), bench.session.run_all)


#: The most useful first: two buttons are shown, and any further ones go into a menu.
ADVISERS: tuple[Adviser, ...] = (
    _turn,
    _suggested_sheets,
    _name,
    _contradiction,
    _frame,
    _following,
    plan_advice,
    _correction,
    _edition,
    _waiting,
)


def advice_for(bench: Workbench, outcome: Outcome) -> list[Offer]:
    return [offer for adviser in ADVISERS for offer in adviser(bench, outcome)]
