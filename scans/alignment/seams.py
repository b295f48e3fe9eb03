"""Judging each sheet of a collection by whether its lines go on in its neighbours.

A frame cannot tell that a scan is upside down, mirrored or misnamed. The neighbours can. All odds
are natural logarithms, and those of a sheet's seams add up.
"""

from __future__ import annotations

from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

from ...geodesy.messages import tr
from ..files.errors import Progress, no_progress
from .seam_crossings import Edges, mirrored, turned
from .seam_crossings import describe_edges as describe_edges
from .seam_evidence import Evidence, weigh

Cell = tuple[int, int]
"""A sheet's row, counted northward, and its column, counted eastward."""

#: Steps over which one sheet can bear on the verdict on another: through a neighbour's verdict,
#: the fix of that one's neighbour, and whether the next fits any of its own.
REACH = 4
_SIDES = ((1, 0), (0, 1), (-1, 0), (0, -1))  # the steps to the north, east, south and west
#: A seam fits from these odds on. Of seams between strangers, one in a thousand reaches them.
_FITS = 4.0
#: A sheet does not fit if its seams together stay below these odds, which are one to ten.
_MISFITS = -2.3
#: Odds that a turn must reach. They are higher, because seven turns and mirrorings are tried.
_LEAST_FOR_TURN = 7.0
#: Odds by which a mirroring must beat a plain turn, and one explanation another.
_BETTER = 3.0
#: Odds, of all four edges together, at which two scans show one sheet.
_SAME = 12.0
#: Odds, for or against, below which a seam gives no figure.
_LEAST_FOR_FIGURE = 1.0


@dataclass(frozen=True)
class Seam:
    """What its neighbours say of a sheet."""

    figure: float | None = None  # the share of lines that go on at its best informative seam
    doubt: str = ""
    turn: int | None = None  # further quarter turns clockwise that would make it fit
    mirrored: bool = False  # whether it must be mirrored, left to right, before that turn


class _Reorientation(NamedTuple):
    odds: float
    turn: int
    mirrored: bool


def judge_seams(
    edges: Mapping[Cell, Edges],
    names: Mapping[Cell, str],
    distrusted: Collection[Cell] = (),
    progress: Progress = no_progress,
) -> dict[Cell, Seam]:
    """Judge every sheet. A bad seam with a `distrusted` sheet is not held against the other."""
    edges = {cell: tuple(four) for cell, four in edges.items()}
    seams: dict[Cell, dict[Cell, Evidence]] = {}
    for cell, own in edges.items():
        progress(0.5 * len(seams) / len(edges))
        seams[cell] = {
            other: _weigh(own, side, edges[other]) for side, other in _neighbours(cell, edges)
        }
    unmatched = {cell for cell in edges if all(each.odds < _FITS for each in seams[cell].values())}
    found = {}
    for done, cell in enumerate(unmatched):
        progress(0.5 + 0.5 * done / len(unmatched))
        found[cell] = _best_reorientation(cell, edges, unmatched)
    fixes = {cell: fix for cell, fix in found.items() if fix}
    cleared = {cell for cell in unmatched if _fits_a_reoriented_neighbour(cell, edges, fixes)}
    excused = set(distrusted)
    unsure = unmatched | excused
    wrong = {cell for cell in unmatched if cell in fixes or _misfits(seams[cell], unsure)} - cleared
    excused |= wrong
    open_cases = unmatched - cleared
    verdicts = {}
    for cell, own_seams in seams.items():
        if cell in wrong or (cell in open_cases and _misfits(own_seams, excused)):
            verdicts[cell] = _doubted(own_seams, names, fixes.get(cell), _duplicates(cell, edges))
        else:
            fair = (
                each for other, each in own_seams.items() if each.odds > 0 or other not in excused
            )
            verdicts[cell] = Seam(_figure(list(fair)))
    return verdicts


def _neighbours(cell: Cell, edges: Mapping[Cell, Edges]) -> Iterator[tuple[int, Cell]]:
    for side, (north, east) in enumerate(_SIDES):
        if (other := (cell[0] + north, cell[1] + east)) in edges:
            yield side, other


def _weigh(own: Edges, side: int, other: Edges) -> Evidence:
    """The same from either sheet."""
    return weigh(*sorted((own[side], other[side - 2])))


def _misfits(seams: Mapping[Cell, Evidence], ignored: Collection[Cell]) -> bool:
    return sum(each.odds for other, each in seams.items() if other not in ignored) < _MISFITS


@lru_cache(maxsize=4096)
def _changed(edges: Edges, turn: int, mirror: bool) -> Edges:
    if turn:
        return turned(_changed(edges, turn - 1, mirror))
    return mirrored(edges) if mirror else edges


def _duplicates(cell: Cell, edges: Mapping[Cell, Edges]) -> list[Cell]:
    """The neighbours that show the same sheet."""
    return [
        other
        for _, other in _neighbours(cell, edges)
        if sum(weigh(*pair).odds for pair in zip(edges[cell], edges[other])) >= _SAME
    ]


def _best_reorientation(
    cell: Cell, edges: Mapping[Cell, Edges], unmatched: Collection[Cell]
) -> _Reorientation | None:
    """The turn or mirroring that makes a sheet fit. Unmatched neighbours may need the same one."""
    duplicates = _duplicates(cell, edges)  # mirrored, any sheet fits itself
    neighbours = [
        (side, other) for side, other in _neighbours(cell, edges) if other not in duplicates
    ]

    def odds(turn: int, mirror: bool) -> float:
        total = 0.0
        for side, other in neighbours:
            own = _changed(edges[cell], turn, mirror)
            seam = _weigh(own, side, edges[other]).odds
            if other in unmatched:  # which may be wrong in another way, and so cannot speak against
                seam = max(seam, _weigh(own, side, _changed(edges[other], turn, mirror)).odds, 0)
            total += seam
        return total

    trials = [
        _Reorientation(odds(n, mirror), n, mirror) for mirror in (False, True) for n in range(4)
    ]
    best = max(trials[1:], key=lambda trial: trial.odds - _BETTER * trial.mirrored)
    return best if best.odds >= _LEAST_FOR_TURN + max(trials[0].odds, 0) else None


def _fits_a_reoriented_neighbour(
    cell: Cell, edges: Mapping[Cell, Edges], fixes: Mapping[Cell, _Reorientation]
) -> bool:
    """Whether a sheet fits a neighbour that is likelier to need turning or mirroring."""
    least = fixes[cell].odds + _BETTER if cell in fixes else 0
    return any(
        _weigh(edges[cell], side, _changed(edges[other], *fixes[other][1:])).odds >= _FITS
        for side, other in _neighbours(cell, edges)
        if other in fixes and fixes[other].odds > least
    )


def _figure(seams: list[Evidence]) -> float | None:
    informative = [each for each in seams if each.odds >= _FITS] or [
        each for each in seams if each.odds <= -_LEAST_FOR_FIGURE
    ]
    return round(max(each.share for each in informative), 2) if informative else None


def _doubted(
    seams: Mapping[Cell, Evidence],
    names: Mapping[Cell, str],
    fix: _Reorientation | None,
    duplicates: list[Cell],
) -> Seam:
    figure = _figure(list(seams.values())) or 0.0
    against = [other for other, each in seams.items() if each.odds < 0] or seams
    finding = tr("Its lines do not continue in the neighbouring sheets: {sheets}.").format(
        sheets=", ".join(names[other] for other in against)
    )
    if fix is None:
        advice = tr("Check the name of the sheet, and its frame.")
        if duplicates:
            advice = tr("It shows the same map as {sheet}. Check their names.").format(
                sheet=names[duplicates[0]]
            )
        return Seam(figure, f"{finding} {advice}")
    if fix.mirrored and fix.turn:
        advice = tr(
            "They would if the scan were mirrored from left to right and then turned by "
            "{degrees}° clockwise. Flip it in an image editor."
        ).format(degrees=90 * fix.turn)
    elif fix.mirrored:
        advice = tr(
            "They would if the scan were mirrored from left to right. Flip it in an image editor."
        )
    else:
        advice = tr("They would if the scan were turned by {degrees}° clockwise.").format(
            degrees=90 * fix.turn
        )
    return Seam(figure, f"{finding} {advice}", fix.turn, fix.mirrored)
