"""What can be done to all selected scans at once: the entries of the list's context menu."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from functools import partial

from qgis.PyQt.QtCore import QUrl
from qgis.PyQt.QtGui import QDesktopServices

from ...geodesy.messages import tr
from ...scans.store.outcomes import Outcome
from ..collection.selection import decide_each
from ..collection.session import Session
from .context import Workbench
from .offers import Offer
from .plan_page import order_actions

#: It is given the selected scans, at least one, and returns what it offers for them.
ScanAction = Callable[[Workbench, list[Outcome]], Iterable[Offer]]


def can_be_checked(session: Session, name: str) -> bool:
    return session.statuses.get(name) in ("good", "doubtful")


def is_checked(session: Session, name: str) -> bool:
    """A tick no longer counts once a new doubt has arisen."""
    return session.statuses.get(name) == "good" and session.decision(name).checked


def set_checked(bench: Workbench, is_on: bool) -> None:
    """Tick or untick those of the selected scans that are on the map."""
    session = bench.session
    placed = [each for each in bench.selection.outcomes if can_be_checked(session, each.entry.name)]
    decide_each(session, placed, lambda outcome: {"checked": is_on})


def turn_selected(bench: Workbench, quarters: int) -> None:
    """Turn the selected scans by quarter turns clockwise."""
    turned = partial(bench.pages["frame"].turned, quarters=quarters)
    decide_each(bench.session, bench.selection.outcomes, turned)


def _verdicts(bench: Workbench, outcomes: list[Outcome]) -> Iterator[Offer]:
    session = bench.session
    decisions = [session.decision(each.entry.name) for each in outcomes]
    if any(
        can_be_checked(session, each.file) and not is_checked(session, each.file)
        for each in decisions
    ):
        yield Offer("check_all", tr("Mark as checked"), partial(set_checked, bench, True))
    if any(is_checked(session, each.file) for each in decisions):
        yield Offer("uncheck_all", tr("Mark as not checked"), partial(set_checked, bench, False))
    decide = bench.selection.decide
    if not all(each.left_out for each in decisions):
        yield Offer("leave_all", tr("Leave out"), partial(decide, left_out=True))
    if any(each.left_out for each in decisions):
        yield Offer("take_all", tr("Take in again"), partial(decide, left_out=False))


def _turns(bench: Workbench, outcomes: list[Outcome]) -> Iterator[Offer]:
    for quarters in 1, 2, 3:
        yield Offer(
            f"turn_{quarters}", turn_caption(quarters), partial(turn_selected, bench, quarters)
        )


def turn_caption(quarters: int) -> str:
    """For 1, 2 or 3 quarter turns clockwise."""
    return (tr("Turn clockwise"), tr("Turn by 180°"), tr("Turn anticlockwise"))[quarters - 1]


def _file(bench: Workbench, outcomes: list[Outcome]) -> Iterator[Offer]:
    if len(outcomes) == 1:
        folder = QUrl.fromLocalFile(str(outcomes[0].entry.path.parent))
        yield Offer("show_folder", tr("Show its folder"), lambda: QDesktopServices.openUrl(folder))


SCAN_ACTIONS: tuple[ScanAction, ...] = (
    _verdicts,
    _turns,
    order_actions,
    _file,
)


def actions_for_selection(bench: Workbench) -> list[Offer]:
    outcomes = bench.selection.outcomes
    return [offer for each in SCAN_ACTIONS for offer in each(bench, outcomes)] if outcomes else []
