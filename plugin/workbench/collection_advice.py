"""Notices about the open collection as a whole, each with the button that it advises."""

from __future__ import annotations

from ...geodesy.messages import tr
from ..collection.systems import system_title
from .context import Workbench
from .offers import Offer


def _other_system(bench: Workbench) -> Offer:
    return Offer("other_system", tr("Other survey…"), bench.going_to("open"))


def tell_system_of_new(bench: Workbench) -> None:
    """Say which system a new collection has been given, until the user starts to work on it."""
    session = bench.session
    text = tr("The sheets are placed as sheets of this survey: {system}.")
    bench.notices.say(
        text.format(system=system_title(session.collection.system)),
        _other_system(bench),
        topic="system",
        holds=lambda: not session.done,
    )


def doubt_system(bench: Workbench) -> None:
    """If a whole run has placed no scan, the system is a likelier cause than every frame."""
    session, system = bench.session, bench.session.collection.system

    def holds() -> bool:
        statuses = set(session.statuses.values()) - {"left out"}
        return statuses == {"failed"} and session.collection.system == system

    if holds():
        text = tr("No scan fits the survey {system}. Do the sheets belong to another one?")
        text = text.format(system=system_title(system))
        bench.notices.say(text, _other_system(bench), topic="system", holds=holds, is_warning=True)
