"""Adjusting sheets together, so that neighbours stay joined and unmatched ones follow.

All sheets take their movement from one field, which depends on the place on the ground alone and
so cannot part at an edge. At each place it is the mean of the nearby sheets' own corrections, each
weighed by how near its tie points lie. A sheet's result thus depends only on the sheets round it,
and correcting one sheet of a thousand warps only a few again.

A doubtful match must not bend a sheet. Before the field is made, its correction is therefore
replaced by one shift, rotation and scale that it shares with the doubtful sheets round it.

Points are complex numbers: metres east, plus i times metres south.
"""

from __future__ import annotations

import hashlib
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from enum import IntEnum
from functools import cached_property

import numpy as np

from ..files.errors import Progress, no_progress
from ..frames.frame import EDGE_PLACES, lattice
from ..warping.corrections import Correction, fit_correction, simplest_correction
from .results import as_places, on_plane


class Trust(IntEnum):
    """In a sheet's own correction."""

    DOUBTFUL = 0
    GOOD = 1
    FIXED = 2  # the user's, which is never changed


#: Metres by which a correction errs at its tie points. A doubtful one does so all over its sheet.
_ERRORS = {Trust.DOUBTFUL: 6.0, Trust.GOOD: 1.0, Trust.FIXED: 0.05}
#: Metres by which it errs more for each metre from them.
_ERROR_GROWTH = 0.01
#: Metres round a tie point for which it speaks: about the side of its tile.
_TIE_REACH = 100.0
#: Metres, on average along their edge, by which neighbours may part. Drawing explains less.
WIDEST_GAP = 12.0
#: Metres from which a gap between neighbours shows: over two pixels of a 300 dpi sheet.
_VISIBLE_GAP = 1.0
#: Doubtful sheets up to so many sheets apart move as one. A limit keeps each change local.
_RIGID_STEPS = 3
#: Metres within which two corrections are the same: a quarter of a pixel of a 300 dpi sheet.
_SAME = 0.05
_TOUCH = 0.01  # metres
#: The places at which a sheet meets the field: densest on the edges, which must not part.
_KNOTS = np.unique(np.vstack([lattice(13), EDGE_PLACES[:, ::4].reshape(-1, 2)]).round(9), axis=0)


@dataclass(frozen=True, eq=False)
class Piece:
    """A scan where its sheet's name puts it, and what is known of its true place."""

    corner: complex  # north-west
    size: complex
    own: Correction | None = None
    trust: Trust = Trust.GOOD
    ties: np.ndarray = field(default_factory=lambda: np.empty((0, 2)))  # places (u, v)
    #: False for a further edition of a sheet: it meets its neighbours, but does not move them.
    leads: bool = True
    #: What its GeoTIFF has now. That is kept if it still serves.
    earlier: Correction | None = None
    earlier_basis: str = ""

    def nearest(self, points: np.ndarray) -> np.ndarray:
        """For each point, the nearest one on the sheet."""
        within = points - self.corner
        x, y = within.real.clip(0, self.size.real), within.imag.clip(0, self.size.imag)
        return self.corner + x + 1j * y

    def moves(self, points: np.ndarray) -> np.ndarray:
        """By its own correction. Beyond the edge, its rotation and scale fade within a width.

        Those of a doubtful match first go on across the next sheet, which they must not bend.
        """
        nearest = self.nearest(points)
        straight = abs(self.size) if self.trust is Trust.DOUBTFUL else 0.0
        distances = abs(points - nearest)
        rest = (distances - straight).clip(0)
        reached = distances - rest + rest / np.hypot(1, rest / self.size.real)
        beyond = (points - nearest) * reached / np.maximum(distances, _TOUCH)
        places = as_places(nearest - self.corner, self.size)
        return self._own_moves(places) + self._twist * beyond

    def variances(self, points: np.ndarray) -> np.ndarray:
        """Of `moves`, in square metres."""
        distances = abs(points - self.nearest(points))
        if len(self.ties):
            ties = self.corner + on_plane(self.ties, self.size)
            distances = np.maximum(distances, abs(points[:, None] - ties).min(axis=1) - _TIE_REACH)
        return _ERRORS[self.trust] ** 2 + (_ERROR_GROWTH * distances) ** 2

    @cached_property
    def facts(self) -> bytes:
        """A digest of what it gives to the field."""
        numbers = np.array([self.corner, self.size, self.trust])
        return hashlib.sha256(numbers.tobytes() + self.ties.tobytes() + _bytes(self.own)).digest()

    @cached_property
    def _twist(self) -> complex:
        places = lattice(5)
        arms = on_plane(places - 0.5, self.size)
        return complex(np.vdot(arms, self._own_moves(places)) / np.vdot(arms, arms))

    def _own_moves(self, places: np.ndarray) -> np.ndarray:
        return self.own.moves(places) @ (1, 1j) if self.own else np.zeros(len(places), complex)


@dataclass(frozen=True)
class Adjusted:
    """The result for a piece. Without a correction it stays where it is."""

    correction: Correction | None = None
    follows: bool = False  # it has no correction of its own, or that was given up
    is_remote: bool = False  # it follows, but touches no sheet that has a correction
    #: The number of the neighbour from which its own correction parts most, if too far, and metres.
    parted: tuple[int, float] | None = None
    #: A digest of the correction and of what it came from. It spares the next run the work.
    basis: str = ""


class _Layout:
    """How pieces lie to each other."""

    def __init__(self, pieces: Sequence[Piece]) -> None:
        self._low = np.array([each.corner for each in pieces], complex)
        self._high = self._low + [each.size for each in pieces]
        self._touching: dict[int, list[int]] = {}

    def gaps(self, number: int) -> np.ndarray:
        """Metres from one piece to each; negative where they overlap."""
        before, after = self._low - self._high[number], self._low[number] - self._high
        x, y = np.maximum(before.real, after.real), np.maximum(before.imag, after.imag)
        return np.hypot(x.clip(0), y.clip(0)) + np.maximum(x, y).clip(max=0)

    def touching(self, number: int) -> list[int]:
        if number not in self._touching:
            self._touching[number] = np.flatnonzero(abs(self.gaps(number)) < _TOUCH).tolist()
        return self._touching[number]

    def shared(self, one: int, other: int) -> np.ndarray:
        """Points along the edge, or at the corner, where two pieces touch."""
        lows, highs = self._low[[one, other]], self._high[[one, other]]
        ends = (
            complex(lows.real.max(), lows.imag.max()),
            complex(highs.real.min(), highs.imag.min()),
        )
        return np.linspace(ends[0], ends[1], 9)

    def groups(self, numbers: set[int]) -> Iterator[list[int]]:
        """The groups of those that touch each other."""
        left = set(numbers)
        while left:
            group = [left.pop()]
            for number in group:
                reached = left.intersection(np.flatnonzero(self.gaps(number) < _TOUCH).tolist())
                left -= reached
                group += reached
            yield sorted(group)


def adjust(pieces: Sequence[Piece], progress: Progress = no_progress) -> list[Adjusted]:
    """The joint correction of each piece.

    A piece without a correction of its own follows the others, be they matched or fixed by pairs.
    """
    layout = _Layout(pieces)
    pieces, parted, apart = _reconciled(pieces, layout)
    pieces = _unbent(pieces, layout, apart)
    reach = max((min(each.size.real, each.size.imag) for each in pieces), default=0.0)
    found = {number: Adjusted(pieces[number].own) for number in apart}
    for group in layout.groups(set(range(len(pieces))) - apart):
        leaders = np.array([n for n in group if pieces[n].own and pieces[n].leads], int)
        for number in group:
            progress(len(found) / len(pieces))
            found[number] = _joined(pieces, number, leaders, layout.gaps(number)[leaders], reach)
    return [replace(found[n], parted=parted.get(n)) for n in range(len(pieces))]


def open_edges(
    pieces: Sequence[Piece], corrections: Sequence[Correction | None]
) -> dict[int, list[tuple[int, float]]]:
    """The visible gaps or overlaps that remain along the edges of pieces that pairs have fixed.

    `corrections` are those that the pieces are warped with. For the number of each such piece, the
    result has the numbers of its neighbours and the metres at the widest place, the widest first.
    """
    layout, found = _Layout(pieces), {}

    def moves(number: int, points: np.ndarray) -> np.ndarray:
        return replace(pieces[number], own=corrections[number]).moves(points)

    for number, piece in enumerate(pieces):
        gaps = []
        for other in layout.touching(number) if piece.trust is Trust.FIXED else ():
            points = layout.shared(number, other)
            if pieces[other].leads and abs(points[-1] - points[0]) > _TOUCH:
                gaps.append((other, float(abs(moves(number, points) - moves(other, points)).max())))
        if visible := [gap for gap in gaps if gap[1] > _VISIBLE_GAP]:
            found[number] = sorted(visible, key=lambda gap: -gap[1])
    return found


def _unbent(pieces: Sequence[Piece], layout: _Layout, apart: set[int]) -> list[Piece]:
    """The same pieces, the doubtful ones with a similarity in place of their own corrections."""
    leading = {n for n, each in enumerate(pieces) if each.leads} - apart
    doubtful = {n for n, each in enumerate(pieces) if each.own and each.trust is Trust.DOUBTFUL}
    sure = {n for n in leading if pieces[n].own} - doubtful
    movable, unbent = leading - sure, list(pieces)
    samples = {n: _samples(pieces, layout, n, sure) for n in doubtful}
    for number in doubtful:
        near = {number}
        for _ in range(_RIGID_STEPS):
            near |= {other for n in near for other in layout.touching(n) if other in movable}
        piece = pieces[number]
        own = _similarity(piece, *np.hstack([samples[n] for n in sorted(near & doubtful)]))
        unbent[number] = replace(piece, own=own, ties=np.empty((0, 2)))
    return unbent


def _samples(pieces: Sequence[Piece], layout: _Layout, number: int, sure: set[int]) -> np.ndarray:
    """Rows of points, moves and weights: a doubtful piece's ties and sure neighbours' edges."""
    piece = pieces[number]
    ties = piece.ties if len(piece.ties) > 1 else lattice(5)
    sources = [(piece, piece.corner + on_plane(ties, piece.size))]
    sources += [(pieces[n], layout.shared(number, n)) for n in layout.touching(number) if n in sure]
    rows = []
    for source, points in sources:
        variances = np.maximum(source.variances(points), _ERRORS[Trust.GOOD] ** 2)
        rows.append([points, source.moves(points), 1 / (variances * len(points))])
    return np.hstack(rows)


def _similarity(
    piece: Piece, points: np.ndarray, moves: np.ndarray, weights: np.ndarray
) -> Correction:
    """A piece's correction by the shift, rotation and scale that best fit weighted moves."""
    middle, shift = (np.average(each, weights=weights.real) for each in (points, moves))
    arms = points - middle
    twist = np.vdot(weights * arms, moves - shift) / (np.vdot(weights * arms, arms) + 1e-12)
    places = lattice(2)
    own = shift + twist * (piece.corner + on_plane(places, piece.size) - middle)
    size = piece.size.real, piece.size.imag
    return fit_correction(places, places + as_places(own, piece.size), size, "similarity")


def _reconciled(
    pieces: Sequence[Piece], layout: _Layout
) -> tuple[list[Piece], dict[int, tuple[int, float]], set[int]]:
    """Settle between neighbours whose own corrections part too far.

    A doubtful one gives way to any better one. The user's stays apart, so that it bends no good
    match. Equals are both reported.
    """
    settled, apart = list(pieces), set()
    parted: dict[int, tuple[int, float]] = {}
    for number, piece in enumerate(pieces):
        for other in layout.touching(number) if piece.own else ():
            rival = pieces[other]
            yields = Trust.GOOD if piece.trust is Trust.FIXED else piece.trust
            if not (rival.own and rival.leads) or rival.trust < yields:
                continue
            if rival.trust is Trust.FIXED and piece.trust is not Trust.DOUBTFUL:
                continue
            points = layout.shared(number, other)
            gap = float(abs(piece.moves(points) - rival.moves(points)).mean())
            if gap > WIDEST_GAP:
                parted[number] = max(parted.get(number, (0, 0)), (other, gap), key=lambda p: p[1])
                if piece.trust is Trust.FIXED:
                    apart.add(number)
                elif piece.trust < rival.trust:
                    settled[number] = replace(piece, own=None)
    return settled, parted, apart


def _joined(
    pieces: Sequence[Piece], number: int, leaders: np.ndarray, gaps: np.ndarray, reach: float
) -> Adjusted:
    piece = pieces[number]
    if piece.own and piece.trust is Trust.FIXED:
        return Adjusted(piece.own)
    if not (piece.own or len(leaders)):
        return Adjusted()
    if piece.own:
        near = [piece, *(pieces[n] for n in leaders[(gaps > -_TOUCH) & (gaps < reach - _TOUCH)])]
    else:
        near = [pieces[n] for n in leaders[gaps < max(gaps.min(), 0) + abs(piece.size) + reach]]
    correction = piece.earlier
    if correction is None or piece.earlier_basis != _basis(piece, near, correction):
        points = piece.corner + on_plane(_KNOTS, piece.size)
        correction = _correction(piece, _field(near, points, reach))
    is_remote = bool(not piece.own and gaps.min() > _TOUCH)
    return Adjusted(correction, piece.own is None, is_remote, basis=_basis(piece, near, correction))


def _basis(piece: Piece, sources: Sequence[Piece], correction: Correction) -> str:
    parts = [piece.facts, *sorted(each.facts for each in sources), _bytes(correction)]
    return hashlib.sha256(b"".join(parts)).hexdigest()[:16]


def _bytes(correction: Correction | None) -> bytes:
    return correction.linear.tobytes() + correction.weights.tobytes() if correction else b""


def _field(sources: Sequence[Piece], points: np.ndarray, reach: float) -> np.ndarray:
    """The movement at points. A source counts up to `reach` further off than the nearest."""
    distances = np.array([abs(points - each.nearest(points)) for each in sources])
    tapers = (1 - (distances - distances.min(axis=0)) / reach).clip(0) ** 2
    moves, total = np.zeros(len(points), complex), np.zeros(len(points))
    for source, taper in zip(sources, tapers):
        used = taper > 0
        # Squared, or the many sheets round one would outweigh its own tie points.
        weights = taper[used] / source.variances(points[used]) ** 2
        moves[used] += weights * source.moves(points[used])
        total[used] += weights
    return moves / total


def _correction(piece: Piece, moves: np.ndarray) -> Correction:
    for known in piece.earlier, piece.own:
        if known and abs(known.moves(_KNOTS) @ (1, 1j) - moves).max() < _SAME:
            return known
    size = piece.size.real, piece.size.imag
    return simplest_correction(_KNOTS, _KNOTS + as_places(moves, piece.size), size, _SAME)
