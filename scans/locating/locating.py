"""Locating a plan: the search, its confirmation by the aligner, and the verdict."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ...geodesy.messages import tr
from ..alignment.results import DOUBTFUL, NONE
from ..files.errors import Progress, no_progress
from .aligning import aligned
from .areas import ReadLines, SearchArea
from .passes import passes_over, passes_round
from .plans import Plan
from .progress import part_of
from .refining import Match
from .regions import Region
from .results import Candidate, Location
from .search import CERTAIN_LEAD, best_matches, lead_of, wins_clearly

MOST_CANDIDATES = 5
#: Below this lead, the best place is just one of the candidates. Chance seldom has more.
_LEAST_LEAD = 1.2
#: The aligner seeks within so many metres, or within this share of the plan's radius.
_RADIUS, _RADIUS_SHARE = 40.0, 0.03
#: A plan is in the area if this share of its match is.
_SHARE_IN_AREA = 0.2
#: The share of the progress bar that the search fills.
_SEARCHING = 0.9


def locate(
    plans: Sequence[Plan], area: SearchArea, read: ReadLines, progress: Progress = no_progress
) -> Location:
    """Locate a scan, which `plans_of` gives at each scale that it may have."""
    matches = find_matches(plans, area, part_of(progress, 0, _SEARCHING))
    return confirm(matches, area, read, part_of(progress, _SEARCHING, 1))


def locate_round_pair(
    plans: Sequence[Plan],
    pair: Sequence[float],
    wkt: str,
    read: ReadLines,
    progress: Progress = no_progress,
) -> Location:
    """Locate a scan of which one spot is known: its column and row, and roughly its x and y."""
    plans = [plan for plan in plans if len(plan.mapped)]
    spots = [complex(plan.points(np.array(pair[:2], float))) for plan in plans]
    reaches = [abs(plan.mapped - spot).max() for plan, spot in zip(plans, spots)]
    region = Region.circle(pair[2:], max(reaches, default=_RADIUS), wkt)
    area = SearchArea(region, read, part_of(progress, 0, 0.3))
    place = complex(region.plane.points(np.array(pair[2:], float)))
    passes = [] if area.is_empty else passes_round(area, plans, spots, place)
    matches = best_matches(passes, area, part_of(progress, 0.3, _SEARCHING))
    return confirm(matches, area, read, part_of(progress, _SEARCHING, 1))


def find_matches(
    plans: Sequence[Plan], area: SearchArea, progress: Progress = no_progress
) -> list[Match]:
    """The long first half of `locate`. It reads no reference, so any thread may run it."""
    plans = [plan for plan in plans if len(plan.mapped) and not area.is_empty]
    return best_matches(passes_over(area, plans), area, progress)


def confirm(
    matches: Sequence[Match], area: SearchArea, read: ReadLines, progress: Progress = no_progress
) -> Location:
    """The second half of `locate`: align the plan at the best place, and judge the result."""
    region = area.region
    candidates = tuple(_candidate(match, region) for match in matches[:MOST_CANDIDATES])
    if refusal := _refusal(matches, candidates, area):
        outline = (matches[0].plan.outline or matches[0].plan.proposal) if matches else ()
        return Location(NONE, region.plane.wkt, (refusal,), candidates=candidates, outline=outline)
    best = matches[0]
    radius = max(_RADIUS, _RADIUS_SHARE * best.plan.radius)
    found = aligned(best.plan, region.plane, best.pose, read, radius, progress)
    found = replace(found, candidates=candidates)
    if found.status == NONE:
        doubts = (
            tr("At the best place, too few of the plan's lines lie on the reference."),
            *found.doubts,
        )
        if wins_clearly(matches, CERTAIN_LEAD):
            return replace(found, status=DOUBTFUL, doubts=doubts, pairs=candidates[0].pairs)
        return replace(found, doubts=doubts)
    if wins_clearly(matches):
        return found
    doubt = tr("The best place does not stand out clearly from the other candidates.")
    return replace(found, status=DOUBTFUL, doubts=(doubt, *found.doubts))


def _refusal(matches: Sequence[Match], candidates: Sequence[Candidate], area: SearchArea) -> str:
    """Why the best place is not worth aligning, if it is not."""
    if area.is_empty:
        return tr("The references show no lines in the area.")
    if not matches:
        return tr("The scan shows no lines.")
    if lead_of(matches) < _LEAST_LEAD:
        return tr(
            "No place fits clearly better than the others. Check the area and the scale, and "
            "that the scan is not mirrored."
        )
    if not candidates[0].in_area:
        return tr("The plan fits best outside the area.")
    return ""


def _candidate(match: Match, region: Region) -> Candidate:
    plan, pose = match.plan, match.pose
    ends = plan.centre + plan.radius * np.array([-0.5 - 0.5j, 0.5 + 0.5j])
    pairs = np.hstack([plan.positions(ends), region.plane.coordinates(pose(ends))])
    angle = float(np.degrees(np.angle(pose.turn)) % 360)
    return Candidate(
        pairs, match.score, plan.pixel_size * abs(pose.turn), angle, _is_in(match, region)
    )


def _is_in(match: Match, region: Region) -> bool:
    """Whether the part of the plan that has matched lies in a region, or covers a small one."""
    points = match.pose(match.centres)
    if match.shares @ region.contains(points) >= _SHARE_IN_AREA:
        return True
    centre = match.shares @ points
    arms, middle = points - centre, (region.low + region.high) / 2 - centre
    # An evenly filled ellipse ends at two standard deviations, in every direction.
    directions = np.exp(-1j * np.pi * np.arange(8) / 8)
    reaches = 2 * np.sqrt(match.shares @ np.outer(arms, directions).real ** 2)
    is_small = abs(region.high - region.low) < 2 * reaches.max()
    return bool(is_small and (abs((middle * directions).real) < reaches).all())
