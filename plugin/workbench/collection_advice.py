"""Notices about the open collection as a whole, each with the button that it advises."""

from __future__ import annotations

import os
from dataclasses import replace
from functools import partial

from ...geodesy.coordinates.catalogue import BAVARIA, BAVARIA_ORIGIN_ONLY
from ...geodesy.messages import tr
from ...scans.store.earlier_releases import rotation_shift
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


def offer_rotation(bench: Workbench) -> None:
    """For a collection in Bavaria that is placed as versions 1.0 and 1.1 did it."""
    session = bench.session

    def holds() -> bool:
        return session.collection.system == BAVARIA_ORIGIN_ONLY

    if holds() and (sheets := {each.entry.sheet for each in session.outcomes.values()} - {None}):
        text = tr("A correction for Bavaria would move the sheets by up to {metres:.1f} m.")
        tip = tr(
            "Bavaria's old net is slightly turned, which earlier versions did not take into "
            "account. Sheets that are aligned or have pairs stay on today's map. It can be undone."
        )
        apply = partial(session.change, lambda now: replace(now, system=BAVARIA))
        bench.notices.say(
            text.format(metres=rotation_shift(filter(None, sheets))),
            Offer("apply_rotation", tr("Apply it"), apply, tip),
            details=tip,
            topic="rotation",
            holds=holds,
        )


def offer_to_find_scans(bench: Workbench) -> None:
    """If none of the scans is where it was. The look at their drive may be slow."""
    session, folder, scans = bench.session, bench.session.folder, bench.session.collection.scans
    paths = [each.entry.path for each in session.outcomes.values()]

    def offer(is_any_there: bool) -> None:
        if not is_any_there and (session.folder, session.collection.scans) == (folder, scans):
            bench.notices.say(
                tr("The scans are no longer in their folder. The map keeps the sheets."),
                Offer("find_scans", tr("Find the scans…"), bench.panel.ask_for_moved_scans),
                details=str(scans),
                topic="scans",
                holds=lambda: session.collection.scans == scans,
                is_warning=True,
            )

    if paths:
        session.files.do(lambda: any(map(os.path.exists, paths)), offer, bench.notices.warn)
