"""Aligning a plan that is roughly placed, as a sheet is aligned."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from ..alignment.linework import LineWork
from ..alignment.matching import Matcher, margin_for
from ..alignment.results import GOOD, NONE, Alignment, as_places, on_plane
from ..alignment.ties import tie_tiling
from ..alignment.traced_lines import TracedLines, traced
from ..files.errors import Progress, no_progress
from ..frames.frame import lattice
from ..warping.placement import Placement
from .areas import ReadLines
from .outlines import with_matched
from .plans import Plan
from .progress import part_of
from .regions import Plane, box_round
from .results import Location

#: Metres by which a roughly placed plan may be off, unless the caller says otherwise.
USUAL_RADIUS = 50.0
#: A spline is kept as the pairs of a lattice with so many a side, where they are near line work.
_SPLINE_PAIRS = 9


@dataclass(frozen=True)
class _WatchedLines(TracedLines):
    """Lines that call `tick` whenever the aligner draws them, so that it can be cancelled there.

    On a plan of several kilometres, the aligner's own reports of progress lie seconds apart.
    """

    tick: Callable[[], None] = lambda: None

    def field(self, corner: complex, shape: tuple[int, int], cell: float) -> np.ndarray:
        self.tick()
        field = super().field(corner, shape, cell)
        self.tick()
        return field


def align_plan(
    grey: np.ndarray,
    placement: Placement,
    read: ReadLines,
    radius: float = USUAL_RADIUS,
    progress: Progress = no_progress,
    proposal: tuple[np.ndarray, ...] = (),
) -> Location:
    """Align a placed scan. It must lie within `radius` metres, and about 2° and 2 %."""
    middle = placement.frame.corners.mean(axis=0)
    near = placement.coordinates(middle + np.array([(0, 0), (1, 0), (0, 1)]))
    plane = Plane.at(near[0], placement.ground.wkt)
    plan = Plan(grey, float(abs(plane.points(near[1:])).mean()), placement.outline, proposal)
    points = plan.mapped if len(plan.mapped) else on_plane(lattice(3), plan.lines.size)
    targets = plane.points(placement.coordinates(plan.positions(points)))
    # References are read through a smooth map, so a spline gives way to its affine part.
    design = np.column_stack([np.ones(len(points)), points, points.conj()])
    origin, turn, shear = np.linalg.lstsq(design, targets, rcond=None)[0]

    def start(points: np.ndarray) -> np.ndarray:
        return origin + turn * points + shear * points.conj()

    return aligned(plan, plane, start, read, radius, progress)


def aligned(
    plan: Plan,
    plane: Plane,
    start: Callable[[np.ndarray], np.ndarray],
    read: ReadLines,
    radius: float,
    progress: Progress,
) -> Location:
    """Align a plan whose points `start` takes to within `radius` metres of theirs on `plane`."""
    size = plan.lines.size
    stretch = float(abs(np.diff(start(np.array([0, size]))))[0] / abs(size))
    cell, margin = plan.lines.cell * stretch, margin_for(radius, size * stretch)

    def located(places: np.ndarray) -> np.ndarray:
        return plane.coordinates(start(on_plane(places, size)))

    def pairs_of(places: np.ndarray, targets: np.ndarray) -> np.ndarray:
        return np.hstack([plan.positions(on_plane(places, size)), located(targets)])

    def report(share: float = 0.0) -> None:
        shares.append(share)
        progress(max(shares))

    shares: list[float] = []
    reference = read(located, size * stretch, margin, cell / 2)
    report()
    lines = _WatchedLines(**vars(traced(reference, size * stretch, margin, cell)), tick=report)

    def align(sheet: LineWork, first: float, last: float) -> Alignment:
        report(first)
        matcher = Matcher(LineWork(sheet.field, cell), radius)
        return matcher.align(lines, part_of(report, first, last))

    found, outline = align(plan.lines, 0, 0.5), plan.outline
    if plan.proposal:
        matched = plan.positions(on_plane(found.places, size))
        spacing = tie_tiling(plan.lines).side * plan.lines.cell / plan.pixel_size
        outline = with_matched(plan.proposal, matched, spacing)
        if found.status != GOOD:
            # A title or a legend agrees with no reference, and may be all that was doubted.
            again = align(plan.lines_within(outline), 0.5, 1)
            found = found if again.status == NONE else again
    report(1)
    if found.correction is None:
        return Location(NONE, plane.wkt, found.reasons, outline=outline)
    places = as_places(_control_points(plan, found.correction.kind), size)
    pairs = pairs_of(places, found.correction.moved(places))
    ties = pairs_of(found.places, found.targets)
    verdict = found.status, plane.wkt, found.reasons
    return Location(*verdict, pairs, found.error, ties, found.residuals, outline=outline)


def _control_points(plan: Plan, kind: str) -> np.ndarray:
    """The fewest points from which a correction of this kind can be fitted again."""
    low, high = box_round(plan.mapped)
    if kind != "spline":
        return low + on_plane(lattice(2)[:: 1 if kind == "affine" else 3], high - low)
    points = low + on_plane(lattice(_SPLINE_PAIRS), high - low)
    spacing = abs(high - low) / (_SPLINE_PAIRS - 1) / math.sqrt(2)
    return points[abs(points[:, None] - plan.mapped).min(axis=1) < spacing]
