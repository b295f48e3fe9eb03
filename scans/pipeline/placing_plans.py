"""Placing a run's plans, after its sheets, which may serve them as a reference."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from ..alignment.results import GOOD
from ..files.errors import Progress
from ..locating.search import part_of
from ..store.outcomes import Outcome
from .geotiffs import warped, with_points_file
from .metadata import with_metadata
from .placing import place
from .plan_joins import joined, overlaps
from .plans import may_be_no_sheet, placed_as_plan, with_resolution
from .stages import Pixels, Run, Work, in_parallel

#: Plans that are held against each other. Beyond this, parts are not matched.
_MOST_JOINED = 300


def place_plans(
    run: Run, works: Sequence[Work], outcomes: dict[str, Outcome], progress: Progress
) -> list[Work]:
    """Returns all of `works`, with the plans among them finished."""
    done = {each.entry.name: each for each in works}
    sheets = [each for each in works if not each.is_plan]
    left = [
        each for each in works if each.is_plan or (each.is_placed and may_be_no_sheet(run, each))
    ]
    if not left:
        return list(works)
    run.on_the_map = [
        each for work in sheets if (each := outcomes[work.entry.name]).shown and each.status == GOOD
    ]
    # A plan that no reference shows may be found on another, so the rest is tried again.
    for report in part_of(progress, 0, 0.8), part_of(progress, 0.8, 1):
        tried = in_parallel(run, left, [with_resolution, _tried], part_of(report, 0, 0.8))
        found = [each for each in tried if each.is_plan and each.placement]
        done.update((each.entry.name, each) for each in tried)
        done.update(
            (w.entry.name, w) for w in _written(run, found, outcomes, part_of(report, 0.8, 1))
        )
        good = [outcomes[each.entry.name] for each in found]
        run.on_the_map += [each for each in good if each.status == GOOD]
        left = [each for each in tried if each.is_plan and not each.placement]
        if not (found and left):
            break
    # The other editions of a sheet that has turned out to be a plan move up.
    vacated = {each.entry.sheet for each in sheets if done[each.entry.name].is_plan}
    editions = [each for each in done.values() if not each.is_plan and each.entry.sheet in vacated]
    place(run, [*left, *editions], outcomes, lambda _: progress(1), stages=())
    return list(done.values())


def _tried(run: Run, work: Work, pixels: Pixels) -> Work:
    """A scan that was placed as a sheet becomes a plan only if it is found beyond doubt."""
    tried = placed_as_plan(run, replace(work, placement=None, plan=None), pixels)
    entry, summary = tried.entry, tried.plan
    is_sure = summary and summary.source == "search" and not entry.doubts
    if not (work.is_plan or is_sure):
        return replace(work, record=tried.record)
    if tried.placement:
        entry = replace(entry, sheet=None, near=entry.near or entry.sheet, turn=0, problem="")
    return replace(tried, entry=entry, is_plan=True, is_placed=False)


def _written(
    run: Run, plans: list[Work], outcomes: dict[str, Outcome], progress: Progress
) -> list[Work]:
    """Warp the plans. One that overlaps earlier ones waits until those are written."""
    plans = sorted(
        plans, key=lambda each: (not each.plan or each.plan.source == "search", each.entry.name)
    )
    rounds: dict[str, int] = {}
    under: dict[str, list[str]] = {}
    for number, work in enumerate(plans):
        earlier = plans[:number] if len(plans) <= _MOST_JOINED else []
        under[work.entry.name] = [
            each.entry.name
            for each in earlier
            if work.placement and each.placement and overlaps(work.placement, each.placement)
        ]
        rounds[work.entry.name] = 1 + max(
            map(rounds.__getitem__, under[work.entry.name]), default=-1
        )

    def join(run: Run, work: Work, pixels: Pixels) -> Work:
        others = (outcomes[name] for name in under[work.entry.name])
        return joined(run, work, pixels, [each for each in others if each.status == GOOD])

    written = []
    for number in sorted(set(rounds.values())):
        due = [each for each in plans if rounds[each.entry.name] == number]
        written += place(
            run, due, outcomes, progress, (join, warped, with_metadata, with_points_file)
        )
    return written
