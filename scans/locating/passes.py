"""The passes of a search: which discs of a plan are sought in which cells, and at what cost.

The work grows with the fourth power of the cells across a plan, so the coarse passes come first.
They find most plans. The later ones are for a plan of which little survives, or only a part.
"""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from ..alignment.correlation import fast_length
from .areas import SearchArea
from .plans import Disc, Plan
from .sweep import reach_of, turns_for

#: Cells of a disc's radius: the most for which one scale is enough, and the most for two.
_SMALL_DISC, _LARGE_DISC = 38, 60
#: Metres of the first pass's cells, at most. In larger ones, parcels merge into a tint.
_COARSEST = 20.0
#: Each round of passes has cells that are this many times smaller.
_FINER = 1.5
#: Cells of a window's side, at most. Larger transforms no longer fit the processor's cache.
_LARGEST_WINDOW = 360
#: The work that one scale may take, in correlations of one cell: at least, and for each km².
#: A billion take about 20 s.
_LEAST_BUDGET, _BUDGET_A_KM2 = 9e8, 8e6
#: Metres by which a spot that the user has clicked may miss its place.
CLICK_ERROR = 40.0


@dataclass(frozen=True)
class Pass:
    """One disc, sought with its centre anywhere between two corners on the region's plane."""

    plan: Plan
    disc: Disc
    low: complex
    high: complex

    @property
    def side(self) -> int:
        """The cells along a side of the windows that cover the box with the least work."""
        least = 2 * reach_of(self.disc) + 8
        sides = sorted({fast_length(each) for each in range(least, _LARGEST_WINDOW + 1)})
        # Making the templates takes about as long as one window.
        return min(sides, key=lambda side: (math.prod(self._counts(side)) + 1) * self._work(side))

    def starts(self, area: SearchArea) -> list[complex]:
        """For each window with lines, the corner of the positions that it covers."""
        side = self.side
        step, (rows, columns) = (
            (side - 2 * reach_of(self.disc)) * self.disc.cell,
            self._counts(side),
        )
        starts = (self.low + complex(x, y) * step for y in range(rows) for x in range(columns))
        return [start for start in starts if area.has_lines(start, start + step * (1 + 1j))]

    def work(self, area: SearchArea) -> float:
        turns = 4 * len(turns_for(self.disc.radius / self.disc.cell))
        return (len(self.starts(area)) + 1) * turns * self._work(self.side)

    def _counts(self, side: int) -> tuple[int, int]:
        span = (self.high - self.low) / self.disc.cell / (side - 2 * reach_of(self.disc))
        return math.ceil(span.imag), math.ceil(span.real)

    def _work(self, side: int) -> int:
        return side * (side - reach_of(self.disc))


def passes_over(area: SearchArea, plans: Sequence[Plan]) -> list[Pass]:
    """The passes for each assumed scale, round by round, as far as the budget goes."""
    budget = max(_LEAST_BUDGET, _BUDGET_A_KM2 * area.region.square_kilometres)
    chosen = []
    for plan in plans:
        spent = 0.0
        for number, disc in enumerate(_discs(plan, area.cell)):
            each = Pass(plan, disc, *area.lined_box())
            if not number or spent + each.work(area) <= budget:
                spent += each.work(area)
                chosen.append((number, spent, each))
    return [each for *_, each in sorted(chosen, key=lambda row: row[:2])]


def passes_round(
    area: SearchArea, plans: Sequence[Plan], spots: Sequence[complex], place: complex
) -> list[Pass]:
    """The passes for plans of which one spot each lies near a place on the region's plane."""
    chosen = []
    for finer in 1.0, _FINER**2:
        for plan, spot in zip(plans, spots):
            radius = (plan.radius + abs(spot - plan.centre) / 2) / finer
            cell = max(area.cell, min(radius / _LARGE_DISC, _COARSEST / finer))
            around = max(CLICK_ERROR, 2 * cell) * (1 + 1j)
            disc = Disc(spot, _LARGE_DISC * cell, cell)
            chosen.append(Pass(plan, disc, place - around, place + around))
    return chosen


def _discs(plan: Plan, finest: float) -> Iterator[Disc]:
    first = max(finest, min(plan.radius / _SMALL_DISC, _COARSEST))
    second, third = first / _FINER, first / _FINER**2
    rounds = [(first, _SMALL_DISC, 2), (second, _SMALL_DISC, 3), (second, _LARGE_DISC, 1)]
    for cell, cells, count in [*rounds, (third, _SMALL_DISC, 4)]:
        if cell >= finest:
            for centre in plan.richest_parts(cell * cells, count):
                yield Disc(centre, cell * cells, cell)
