"""Aligning one sheet to the reference, and judging the match.

A wrong match that is called good is the worst outcome, so a match has to pass tests that fail in
different ways: the sum of all tiles, the tiles one by one, and the whole sheet far from its match.
"""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property

import numpy as np

from ...geodesy.messages import tr
from ..files.errors import Progress, no_progress
from ..frames.frame import lattice
from ..warping.corrections import Correction, simplest_correction
from .correlation import Tiling
from .fitting import Fit, fit_ties
from .linework import LineWork
from .mapped_area import SheetParts
from .results import DOUBTFUL, GOOD, NONE, Alignment, as_places, on_plane
from .search import REPEAT_REACH, Consensus, Search, best_repeat, least_coarseness, reach_of
from .ties import AGREEING_SCORE, TILE_REACH, Movement, Ties, find_ties, onto_sheet, tie_tiling
from .traced_lines import Reference, TracedLines, traced

#: Standard deviations for a match, and for a good one. Wrong pairings reach about 6.
LEAST_SCORE, _GOOD_SCORE = 7.0, 9.0
#: Between these scores the search on coarse cells, which is quicker, is repeated on fine ones.
_LEAST_FOR_FINE, _MOST_FOR_FINE = 4.5, 9.0
#: From this score on, small tiles are matched without a first fit on large ones.
_DIRECT_SCORE = 25.0
#: The share of a match's score from which another place makes it ambiguous, or doubtful.
_AMBIGUOUS_RIVAL, _DOUBTFUL_RIVAL = 1 / 1.3, 0.65
#: The share of tiles that must agree for a good match, and for local distortion to be followed.
#: On a wrong pairing, a fit brings up to 15 % to agree.
_GOOD_AGREEMENT, _LOCAL_AGREEMENT = 1 / 3, 0.2
#: The share of tiles that usually agree by chance, and the least share of right ones among all.
_CHANCE_AGREEMENT, _LEAST_RIGHT = 0.12, 0.25
#: Of distances in the plane whose parts are normally distributed.
_RMS_PER_MEDIAN = 1.2
#: Tiles that must agree for a match, and for a good one.
_FEWEST_TIES, _GOOD_TIES = 4, 15
#: Cells of standard error that nine tenths of a good sheet's line work stay within.
_GOOD_ERROR = 1.35
#: Rounds of finding and fitting tie points. They end when no tile moves by the first number of
#: cells; a sheet that still moves by the second has not settled.
_MOST_ROUNDS, _SETTLED, _UNSETTLED = 5, 0.2, 0.4
#: They also end when this share of the tiles agrees, and no standard error exceeds so many cells.
_COMPLETE_AGREEMENT, _COMPLETE_ERROR = 0.75, 1.0
#: A candidate with less trust than this has next to no effect on a fit.
_NOTICEABLE_TRUST = 0.3
#: Cells within which a simpler kind of correction counts as the same.
_SAME_CORRECTION = 0.25
#: Cells of spread from which a tie point lies on a ridge, and says nothing along it.
_RIDGE = 2.0


class _NoMatch(Exception):
    """Carries the reason."""


def margin_for(radius: float, size: complex) -> float:
    """The metres round a sheet within which the reference is needed."""
    return max(reach_of(radius), radius + REPEAT_REACH) + 0.02 * max(size.real, size.imag)


class Matcher:
    """A sheet, prepared to be aligned to any number of references."""

    def __init__(self, sheet: LineWork, radius: float, size: complex | None = None) -> None:
        """`size` is the corner at which places are (1, 1), if the field ends a little off it."""
        self._sheet, self._radius, self._size = sheet, radius, size or sheet.size
        self._tiling = tie_tiling(sheet)
        self._mapped = self._tiling.centres[self._tiling.is_map]
        self._coarseness = least_coarseness(sheet, radius)

    def align(self, reference: Reference, progress: Progress = no_progress) -> Alignment:
        """Align to a reference that is given on the sheet's plane."""
        margin = margin_for(self._radius, self._size)
        lines = traced(reference, self._size, margin, self._sheet.cell)
        score = 0.0
        try:
            found = self._consensus(lines)
            score = found.score
            self._check_consensus(found)
            return self._refined(lines, found, progress)
        except _NoMatch as refusal:
            return Alignment(NONE, (str(refusal),), score=score)

    @cached_property
    def _coarse_sheet(self) -> LineWork:
        return self._sheet.coarser(max(2, self._coarseness))

    @cached_property
    def _rough_tiling(self) -> Tiling:
        return tie_tiling(self._sheet.coarser(2))

    @cached_property
    def _parts(self) -> SheetParts:
        return SheetParts(self._sheet)

    @cached_property
    def _coarse(self) -> Search:
        return Search(self._coarse_sheet, self._radius)

    @cached_property
    def _fine(self) -> Search:
        return Search(self._sheet, self._radius)

    def _consensus(self, lines: TracedLines) -> Consensus:
        if not len(self._mapped):
            raise _NoMatch(tr("The sheet shows no lines."))
        found = self._coarse.best(self._coarse.tiling.reference(lines))
        if found is None:
            raise _NoMatch(tr("The reference has no lines where the sheet has any."))
        if _LEAST_FOR_FINE < found.score < _MOST_FOR_FINE and self._coarseness == 1:
            finer = self._fine.best(self._fine.tiling.reference(lines))
            found = finer if finer and finer.score > found.score else found
        return found

    def _check_consensus(self, found: Consensus) -> None:
        if found.score < LEAST_SCORE:
            reason = tr(
                "Within {radius:g} m the sheet fits the reference no better than by chance."
            )
            raise _NoMatch(reason.format(radius=self._radius))
        if found.rival > _AMBIGUOUS_RIVAL * found.score:
            raise _NoMatch(tr("The sheet fits the reference in several places about equally well."))
        self._check_radius(abs(found.shift), 2 * self._coarse_sheet.cell)

    def _check_radius(self, distance: float, slack: float = 0.0) -> None:
        if distance > self._radius + slack:
            reason = tr(
                "The best match lies {distance:.0f} m away, beyond the radius of {radius:g} m."
            )
            raise _NoMatch(reason.format(distance=distance, radius=self._radius))

    def _refined(self, lines: TracedLines, found: Consensus, progress: Progress) -> Alignment:
        start = found if found.score > _DIRECT_SCORE else self._rough_fit(lines, found)
        ties, fit, is_settled = self._iterated_fit(lines, start, progress)
        agreeing = _count_agreeing(ties, fit)
        if agreeing < _FEWEST_TIES:
            raise _NoMatch(tr("Too little of the sheet is found in the reference."))
        self._check_radius(abs(fit(np.array([found.centre]))[0]))
        matched = onto_sheet(lines, fit, self._size)
        share, distance = best_repeat(self._coarse_sheet, matched)
        repeats = tr("The pattern repeats itself: the sheet also fits {distance:.0f} m further on.")
        if share > _AMBIGUOUS_RIVAL:
            raise _NoMatch(repeats.format(distance=distance))
        doubts = list(self._doubts(found, ties, fit, is_settled))
        if share > _DOUBTFUL_RIVAL:
            doubts.append(repeats.format(distance=distance))
        doubts = doubts or list(self._doubts_of_parts(matched))
        points, moves = _tie_points(ties, fit, self._sheet.cell)
        alignment = Alignment(
            DOUBTFUL if doubts else GOOD,
            tuple(doubts),
            self._simplest(fit),
            as_places(points, self._size).round(6),
            as_places(points + moves, self._size).round(6),
            found.score,
            agreeing / ties.tried,
        )
        error = self._likely_error(fit, alignment.agreement, alignment.residuals)
        return replace(alignment, error=round(error, 2))

    def _rough_fit(self, lines: TracedLines, movement: Movement) -> Movement:
        """A first fit on large tiles, which match where distortion is too much for small ones."""
        tiling = self._rough_tiling
        ties = find_ties(tiling, lines, movement)
        return fit_ties(ties, movement, self._size, tiling.sheet.cell)

    def _iterated_fit(
        self, lines: TracedLines, movement: Movement, progress: Progress
    ) -> tuple[Ties, Fit, bool]:
        """Tie points and their fit, and whether the last round left the sheet where it was."""
        cell, centres = self._sheet.cell, self._mapped
        for done in range(_MOST_ROUNDS):
            progress((done + 1) / (_MOST_ROUNDS + 1))
            ties = find_ties(self._tiling, lines, movement)
            ties, fit = self._fit_on_map(ties, movement)
            if self._is_complete(ties, fit):
                return ties, fit, True
            changes = abs(fit(centres) - movement(centres))
            movement = fit
            if done and changes.max() < _SETTLED * cell:
                break
        # A tile that moves by less than its standard error says nothing that the error does not.
        is_settled = (changes <= np.maximum(_UNSETTLED * cell, fit.errors(centres))).all()
        if _count_agreeing(ties, fit) < _LOCAL_AGREEMENT * ties.tried:
            fit = fit_ties(ties, fit, self._size, cell, local=False)
        return ties, fit, bool(is_settled)

    def _fit_on_map(self, ties: Ties, movement: Movement) -> tuple[Ties, Fit]:
        """The candidates, limited to the mapped area, and their fit."""
        fit = fit_ties(ties, movement, self._size, self._sheet.cell)
        mapped = self._parts.are_mapped(ties.points, ties.points[_agreeing(ties, fit)])
        ties = ties.within(mapped)
        if (fit.trust[~mapped] > _NOTICEABLE_TRUST).any():
            fit = fit_ties(ties, movement, self._size, self._sheet.cell)
        return ties, fit

    def _is_complete(self, ties: Ties, fit: Fit) -> bool:
        """Whether all of the sheet has found its match, so that another round would add nothing."""
        return bool(
            _count_agreeing(ties, fit) >= _COMPLETE_AGREEMENT * ties.tried
            and fit.errors(self._mapped).max() < _COMPLETE_ERROR * self._sheet.cell
        )

    def _likely_error(self, fit: Fit, agreement: float, residuals: np.ndarray) -> float:
        """The fit's standard error, together with how far the old lines scatter round the fit.

        The fit takes all its tie points to be right. The fewer tiles agree, the more of those do so
        by chance, and its error is raised accordingly. Where next to none agree, the parts of the
        sheet may lie anywhere within the reach of their tiles.
        """
        right = max(1 - _CHANCE_AGREEMENT / agreement, _LEAST_RIGHT)
        of_fit = math.sqrt(np.mean(fit.errors(self._mapped) ** 2)) / right
        unseen = max(1 - agreement / _LOCAL_AGREEMENT, 0) * TILE_REACH * self._sheet.cell
        return math.hypot(of_fit, _RMS_PER_MEDIAN * np.median(residuals), unseen)

    def _doubts(self, found: Consensus, ties: Ties, fit: Fit, is_settled: bool) -> Iterator[str]:
        agreeing, cell = _count_agreeing(ties, fit), self._sheet.cell
        error = np.percentile(fit.errors(self._mapped), 90)
        if agreeing < max(_GOOD_TIES, _GOOD_AGREEMENT * ties.tried):
            doubt = tr(
                "Too little of the sheet agrees with the match. Only {count} of {total} parts do."
            )
            yield doubt.format(count=agreeing, total=ties.tried)
        elif found.score < _GOOD_SCORE or found.rival > _DOUBTFUL_RIVAL * found.score:
            yield tr("The match does not stand out clearly from other places.")
        if error > _GOOD_ERROR * cell:
            yield tr(
                "Some areas of the sheet match no lines of the reference, and may be metres off."
            )
        elif not is_settled:
            yield tr("The lines that match disagree about how the sheet should move.")

    def _doubts_of_parts(self, matched: TracedLines) -> Iterator[str]:
        """A sheet that was cut and joined again, or has an inset, cannot lie right as a whole."""
        other = self._coarse.best_of_misfits(self._coarse.tiling.reference(matched))
        if other and other.score >= LEAST_SCORE and abs(other.shift) > 2 * self._coarse_sheet.cell:
            doubt = tr("A part of the sheet fits {distance:.0f} m from where the rest puts it.")
            yield doubt.format(distance=abs(other.shift))

    def _simplest(self, fit: Fit) -> Correction:
        """The simplest kind of correction that does what the fit does."""
        size = self._size.real, self._size.imag
        places = lattice(13 if max(size) > 700 * self._sheet.cell else 9)
        points = on_plane(places, self._size)
        targets = as_places(points + fit(points), self._size)
        return simplest_correction(places, targets, size, _SAME_CORRECTION * self._sheet.cell)


def _agreeing(ties: Ties, fit: Fit) -> np.ndarray:
    """The candidates with which a tile of the map finds the fit by itself."""
    return ties.best & ties.on_map & (fit.trust > 0.5) & (ties.scores >= AGREEING_SCORE)


def _count_agreeing(ties: Ties, fit: Fit) -> int:
    return int(_agreeing(ties, fit).sum())


def _tie_points(ties: Ties, fit: Fit, cell: float) -> tuple[np.ndarray, np.ndarray]:
    """The trusted candidates and their moves. Along a ridge they take the move of the fit."""
    kept = (fit.trust > 0.5) & (ties.scores >= AGREEING_SCORE)
    points, moves = ties.points[kept], ties.moves[kept]
    spreads, axes = np.linalg.eigh(ties.spreads[kept])
    along = axes[:, :, 1] @ (1, 1j) * (spreads[:, 1] > (_RIDGE * cell) ** 2)
    return points, moves - along * ((moves - fit(points)) * along.conj()).real
