"""The places in an area at which a plan fits best, from coarse cells to fine ones."""

from __future__ import annotations

import math
from collections.abc import Sequence

import numpy as np

from ..files.errors import Progress, no_progress
from .areas import SearchArea
from .fields import centres_of
from .passes import Pass
from .plans import Disc, Plan, Pose
from .progress import part_of
from .refining import Match, Patches
from .regions import box_round
from .sweep import Sweep, reach_of

#: One pose in so many positions is tried again in finer cells, and at least so many in a pass.
_POSITIONS_A_POSE, _FEWEST_POSES = 2000, 30
#: The poses of a pass that are tried with the whole plan.
_FINALISTS = 10
#: The best so many of those are refined again, up to so many times, while they gain this factor.
_SETTLED, _MOST_ROUNDS, _LEAST_GAIN = 3, 5, 1.05
#: The whole plan is scored in cells of this share of its radius, which forgive distorted paper.
_WHOLE_CELL = 1 / 150
#: A place clearly wins with this score, and this many times the score of the next.
_CLEAR_SCORE, _CLEAR_LEAD = 6.5, 1.4
#: With this lead and that score, which chance has not reached, no further pass is made.
CERTAIN_LEAD = 1.7


def best_matches(
    passes: Sequence[Pass], area: SearchArea, progress: Progress = no_progress
) -> list[Match]:
    """The best places first. The passes end as soon as one place is far ahead."""
    works = np.cumsum([0, *(each.work(area) for each in passes)])
    # Most searches end early, so the first passes get more than their share of the progress bar.
    shares = np.sqrt(works / max(works[-1], 1))
    matches: list[Match] = []
    wholes: dict[Plan, Patches] = {}
    for each, first, last in zip(passes, shares, shares[1:]):
        finalists = _sweep(each, area, part_of(progress, first, last))
        if each.plan not in wholes:
            wholes[each.plan] = _whole_patches(each.plan, area.cell)
        whole, scores = wholes[each.plan], []
        for finalist in finalists:
            progress(last)
            scores.append(_scored(whole, finalist.pose, area))
        for rank, match in enumerate(_distinct(scores)):
            progress(last)
            matches.append(_settled(whole, match, area) if rank < _SETTLED else match)
        matches = _distinct(matches)
        if wins_clearly(matches, CERTAIN_LEAD):
            break
    return matches


def lead_of(matches: Sequence[Match]) -> float:
    """The best score divided by the next. A place without a rival has no lead."""
    return matches[0].score / max(matches[1].score, 1) if len(matches) > 1 else 1.0


def wins_clearly(matches: Sequence[Match], lead: float = _CLEAR_LEAD) -> bool:
    return lead_of(matches) >= lead and matches[0].score >= _CLEAR_SCORE


def _whole_patches(plan: Plan, finest: float) -> Patches:
    cell = max(finest, plan.lines.cell, plan.radius * _WHOLE_CELL)
    return Patches(plan, Disc(plan.centre, 2 * plan.radius, cell), 10, 100, shift=3, swing=5)


def _settled(patches: Patches, match: Match, area: SearchArea) -> Match:
    """Refine a match while it gains. Else two partial fits of one place would pass for rivals."""
    for _ in range(_MOST_ROUNDS):
        again = _scored(patches, match.pose, area)
        if again.score < _LEAST_GAIN * match.score:
            return max(match, again, key=lambda each: each.score)
        match = again
    return match


def _scored(patches: Patches, pose: Pose, area: SearchArea) -> Match:
    low, high = box_round(pose(patches.points), 2 * patches.margin * patches.cell)
    corner, span = area.snapped(low, patches.cell), (high - low) / patches.cell
    window = area.window(corner, (math.ceil(span.imag), math.ceil(span.real)), patches.cell)
    return patches.refined(pose, window, corner)


def _sweep(one: Pass, area: SearchArea, progress: Progress) -> list[Match]:
    """The best places of a pass's disc, each scored in cells of half the size."""
    disc, side, starts, done = one.disc, one.side, one.starts(area), 0.0
    reach, cell = reach_of(disc), disc.cell

    def tick() -> None:
        progress(done)

    sweep = Sweep(one.plan, disc, side, tick)
    fine = max(cell / 2, area.cell)
    patches = Patches(one.plan, Disc(disc.centre, disc.radius, fine), 5, 100, shift=2, swing=3)
    matches: list[Match] = []
    for number, start in enumerate(starts):
        done = number / len(starts)
        corner = area.snapped(start - reach * cell * (1 + 1j), cell)
        centres = start + centres_of((side - 2 * reach,) * 2) * cell
        wanted = (centres.real < one.high.real) & (centres.imag < one.high.imag)
        count = max(math.ceil(_FEWEST_POSES / len(starts)), int(wanted.sum()) // _POSITIONS_A_POSE)
        poses = sweep.peaks(area.window(corner, (side, side), cell), corner, wanted, count)
        corner = area.snapped(corner - 2 * patches.margin * fine * (1 + 1j), fine)
        cells = math.ceil(side * cell / fine) + 4 * patches.margin
        tick()
        window = area.window(corner, (cells, cells), fine)
        matches = _distinct(matches + [patches.refined(pose, window, corner) for pose in poses])
    return matches


def _distinct(matches: list[Match]) -> list[Match]:
    """The best matches, without those that only repeat a better one."""
    kept: list[Match] = []
    for match in sorted(matches, key=lambda each: -each.score):
        if len(kept) < _FINALISTS and not any(map(match.repeats, kept)):
            kept.append(match)
    return kept
