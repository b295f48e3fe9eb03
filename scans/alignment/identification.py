"""Which of many sheets a scan shows, and which way up.

Every sheet and turn is scored on coarse cells. Only the best few are then aligned in full.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping
from typing import NamedTuple

import numpy as np

from ..files.errors import Progress, no_progress
from .linework import LineWork, picture_shape
from .matching import LEAST_SCORE, Matcher
from .results import NONE, Alignment
from .search import Search, best_of_each, least_coarseness
from .traced_lines import Reference, traced

#: Each takes about 0.2 MB, and 0.03 s for every scan.
MOST_SHEETS = 1000
#: Cells along a side at which sheets are scored. A large sheet makes up in area for coarse cells.
_SCORED_SIDE = 300
#: So many sheets and turns are aligned, and listed if none wins.
_SHORT_LIST = 4
#: One that scores as chance does, and less than this share of the best, is listed but not aligned.
_FAR_BEHIND = 0.5
#: A winner has this score, as the best of many wrong pairings comes near that of a match.
_WINNING_SCORE = LEAST_SCORE + 0.5
#: It leads the best of chance by so much, and another match by this factor.
_LEAD, _LEAD_FACTOR = 1.0, 1.3
#: The fields are kept as bytes, in steps of one over this.
_STEPS = 80


class Candidate(NamedTuple):
    """A sheet that a scan may show."""

    sheet: str
    turn: int  # quarters clockwise that make the scan upright
    score: float  # standard deviations above chance


class Identity(NamedTuple):
    """The best candidates, the best first."""

    candidates: tuple[Candidate, ...] = ()
    is_clear: bool = False  # whether the first wins
    reasons: tuple[str, ...] = ()  # why the first does not, though it fits


def ranked(tried: Mapping[tuple[str, int], Alignment]) -> Identity:
    """Judge the alignments of one scan as several sheets and turns."""
    order = sorted((key for key in tried if tried[key].score), key=lambda key: -tried[key].score)
    if not order:
        return Identity()
    best, *others = (tried[key] for key in order)
    needed = max([_WINNING_SCORE, *(_to_beat(each.score) for each in others)])
    candidates = tuple(Candidate(*key, round(tried[key].score, 1)) for key in order)
    if best.score < needed:
        return Identity(candidates)
    return (
        Identity(candidates, True) if best.correction else Identity(candidates, False, best.reasons)
    )


def _to_beat(score: float) -> float:
    return score * _LEAD_FACTOR if score >= LEAST_SCORE else score + _LEAD


class Area:
    """The reference under sheets of one size, prepared once for any number of scans."""

    def __init__(self, size: complex, radius: float) -> None:
        self._size, self._radius = size, radius
        (columns, rows), pixel = picture_shape(size)
        blank = LineWork(np.zeros((rows // 2, columns // 2), np.complex64), 2 * pixel)
        by_size = round(math.sqrt(blank.field.size) / _SCORED_SIDE)
        self._coarseness = max(2, by_size, least_coarseness(blank, radius))
        self._tiling = self._search(blank).tiling
        self._fields: dict[str, np.ndarray] = {}

    @property
    def margin(self) -> float:
        """The metres round a sheet within which `add` needs the reference."""
        return self._tiling.margin * self._tiling.sheet.cell

    @property
    def pixel(self) -> float:
        """The metres that a pixel of a raster reference should measure for `add`, at most."""
        return self._tiling.sheet.cell / 4

    def add(self, sheet: str, reference: Reference) -> None:
        """Prepare the reference of a sheet, which is given on that sheet's plane."""
        lines = traced(reference, self._size, self.margin, 2 * self.pixel)
        if not lines.is_empty:
            parts = np.ascontiguousarray(self._tiling.reference(lines)).view(np.float32)
            self._fields[sheet] = (parts * _STEPS).round().clip(-127, 127).astype(np.int8)

    def identify(
        self,
        views: Mapping[int, LineWork],
        reference_of: Callable[[str], Reference],
        progress: Progress = no_progress,
    ) -> Identity:
        """Try a scan's line work under each turn. It must be read in `picture_shape(size)`."""
        searches = [self._search(view) for view in views.values()]
        scores = {}
        for done, (sheet, stored) in enumerate(sorted(self._fields.items())):
            progress(done / len(self._fields))
            reference = (stored * np.float32(1 / _STEPS)).view(np.complex64)
            for turn, found in zip(views, best_of_each(searches, reference)):
                if found:
                    scores[sheet, turn] = found.score
        tried: dict[tuple[str, int], Alignment] = {}
        matchers = {}
        for key in sorted(scores, key=lambda key: -scores[key])[:_SHORT_LIST]:
            sheet, turn = key
            if scores[key] < min(LEAST_SCORE, _FAR_BEHIND * max(scores.values())):
                tried[key] = Alignment(NONE, score=scores[key])
                continue
            if turn not in matchers:
                matchers[turn] = Matcher(views[turn], self._radius, self._size)
            tried[key] = matchers[turn].align(reference_of(sheet), lambda _: progress(1))
        return ranked(tried)

    def _search(self, sheet: LineWork) -> Search:
        return Search(sheet.coarser(self._coarseness), self._radius)
