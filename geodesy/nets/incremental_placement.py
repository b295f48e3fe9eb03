"""Placing stations one by one. Where two positions fit, both are followed until one fails."""

from __future__ import annotations

from collections.abc import Callable, Container, Iterable, Sequence
from enum import IntEnum
from itertools import islice

import numpy as np

from ..arrays import Array
from .equations import Tick
from .loci import AGREEMENT, DECISIVE, Intersection, intersections
from .partial_solutions import Connections, PartialSolution, Points

#: Eight open choices of two. A net that leaves more needs approximate coordinates.
MOST_SOLUTIONS = 256
#: Up to this many, every solution is kept that is not clearly worse than the best.
FEW_SOLUTIONS = 16
#: The cost of one misfit of about six standard errors.
_NOTICEABLE = 1.6
#: How many times as much as one large misfit many small ones must cost to rule out a solution.
_SMALL_MISFITS = 3
#: The sine of the angle below which two loci cut too flatly to build on.
_FLAT_CUT = 0.1
#: As a share of a sight: a misfit that shows that errors are accumulating.
_DRIFT = 1e-3
#: Stations that are placed, at the least, from one readjustment to the next.
_BETWEEN_READJUSTMENTS = 40
#: How many times as far from approximate coordinates a solution must be to be ruled out.
_CLEARLY_FARTHER = 1.2
#: How many of the stations with several positions are compared to choose the next.
_AMBIGUOUS_IN_VIEW = 64


class Reliability(IntEnum):
    """How safely a station can be placed. The safest are placed first."""

    CHECKED = 0
    UNCHECKED = 1
    AMBIGUOUS = 2
    FLAT = 3
    #: Several positions fit, and no station that is placed later can decide between them.
    UNDECIDABLE = 4


class Undecided(Exception):
    """Too many solutions fit. `stations` are those in which they differ."""

    def __init__(self, stations: Iterable[str]) -> None:
        super().__init__()
        self.stations = set(stations)


class Inconsistent(Exception):
    """Strict observations contradict each other."""


def is_gross(miss: float, cost: float) -> bool:
    """Whether a misfit is large both as a share of its sight and against its tolerance."""
    return miss > AGREEMENT and cost > DECISIVE


def near_approximate(points: Array, approximate: Array, near: Array | float) -> Array:
    """Which solutions, a row each, are about as near to the approximate points as the nearest.

    `approximate` is NaN where none is given. Points that are `near` each other count as one.
    """
    away = np.nan_to_num(abs(points - approximate) ** 2)
    nearest = np.argmin(away.sum(axis=1))
    differs = abs(points - points[nearest]) > near
    own, rival = (np.sum(squares * differs, axis=1) for squares in (away, away[nearest]))
    return own <= _CLEARLY_FARTHER**2 * rival


def _as_rows(solutions: Sequence[PartialSolution], names: Sequence[str]) -> Array:
    return np.array([[solution.points[name] for name in names] for solution in solutions])


def _differing(solutions: Sequence[PartialSolution]) -> list[str]:
    names = list(solutions[0].points)
    points = _as_rows(solutions, names)
    near = _DRIFT * np.median(abs(np.diff(points[0])))
    return [name for name, far in zip(names, abs(points - points[0]).max(axis=0) > near) if far]


def _is_clearly_worse(solution: PartialSolution, best: PartialSolution) -> bool:
    """Many small misfits, which the solution's own errors can cause, tell less than one large."""
    return solution.cost >= best.cost + DECISIVE * (
        1 if solution.worst_step > DECISIVE else _SMALL_MISFITS
    )


def _pruned(solutions: list[PartialSolution], approximate: Points) -> list[PartialSolution]:
    """Return the solutions that are worth following, the best first."""
    solutions = sorted(solutions, key=lambda solution: solution.cost)
    solutions = [
        solution for solution in solutions if not _is_clearly_worse(solution, solutions[0])
    ]
    if len(solutions) > FEW_SOLUTIONS:
        fewest = min(solution.folds for solution in solutions)
        solutions = [solution for solution in solutions if solution.folds == fewest]
    if len(solutions) > FEW_SOLUTIONS and approximate:
        names = [name for name in _differing(solutions) if name in approximate]
        given = np.array([approximate[name] for name in names])
        kept = near_approximate(_as_rows(solutions, names), given, 0.0)
        solutions = [solution for solution, keep in zip(solutions, kept) if keep]
    if len(solutions) > MOST_SOLUTIONS:
        solutions = [
            solution for solution in solutions if solution.cost < solutions[0].cost + _NOTICEABLE
        ]
    if len(solutions) > MOST_SOLUTIONS:
        raise Undecided(_differing(solutions))
    return solutions


class IncrementalPlacement:
    """Partial solutions of the same stations, and the stations that wait to be added to them."""

    def __init__(
        self, connections: Connections, held: Points, approximate: Points, tick: Tick
    ) -> None:
        self.connections, self.solutions = connections, [PartialSolution()]
        self._approximate, self._tick = approximate, tick
        self._waiting: list[dict[str, None]] = [{} for _ in Reliability]
        self._age: dict[str, int] = {}
        #: How many stations were placed at the last two readjustments.
        self._readjusted = len(held), len(held)
        self._has_drifted = False
        self.add([(self.solutions[0], held, 0.0)])

    @property
    def placed(self) -> Points:
        return self.solutions[0].points

    def add(self, choices: Sequence[tuple[PartialSolution, Points, float]]) -> None:
        """Add the same stations to several solutions. Each choice has its own points and cost."""
        grown, touched, cheapest = [], [], min(cost for *_, cost in choices)
        for solution, points, cost in choices:
            grown.append(solution.copy() if len(choices) > 1 else solution)
            grown[-1].cost += cost
            grown[-1].worst_step = max(solution.worst_step, cost - cheapest)
            if len(choices) > 1:
                grown[-1].folds += sum(
                    solution.is_taken(self.connections, *new) for new in points.items()
                )
            touched = grown[-1].place(self.connections, points)
        try:
            self.solutions = _pruned(grown, self._approximate)
        except Undecided as error:
            error.stations |= self._waiting[Reliability.UNDECIDABLE].keys()
            raise
        for name in choices[0][1]:
            self._age[name] = len(self._age)
            for queue in self._waiting:
                queue.pop(name, None)
        self._waiting[Reliability.CHECKED].update(dict.fromkeys(touched))

    def _reliability(
        self, name: str, found: list[Intersection], loci: int, wanted: Container[str]
    ) -> Reliability:
        ahead = (other not in self.placed for other in self.connections.neighbours(name))
        if len(found) > 1 and name not in wanted and not any(ahead):
            return Reliability.UNDECIDABLE
        if found[0].cut < _FLAT_CUT:
            return Reliability.FLAT
        if len(found) > 1:
            return Reliability.AMBIGUOUS
        return Reliability.CHECKED if loci > 2 else Reliability.UNCHECKED

    def _next_ambiguous(self) -> str:
        """The ambiguous station that is decided soonest: beside another, or the oldest."""
        ambiguous, never = self._waiting[Reliability.AMBIGUOUS], len(self._age)

        def delay(name: str) -> tuple[bool, int]:
            others = list(self.connections.neighbours(name))
            return ambiguous.keys().isdisjoint(others), min(self._age.get(o, never) for o in others)

        return min(islice(ambiguous, _AMBIGUOUS_IN_VIEW), key=delay)

    def _readjust_if_due(self) -> None:
        before, last = self._readjusted
        due = self._has_drifted and len(self.placed) >= last + _BETWEEN_READJUSTMENTS
        if due and len(self.solutions) <= 4:
            for solution in self.solutions:
                solution.readjust(self.connections, before, self._tick)
            self._readjusted, self._has_drifted = (last, len(self.placed)), False

    def run(
        self, wanted: Container[str] | None = None, done: Callable[[], bool] = lambda: False
    ) -> None:
        """Place all that two loci reach, or until `done`.

        With `wanted`, undecidable stations are left out, unless they are among these.
        """
        queues = self._waiting if wanted is None else self._waiting[: Reliability.UNDECIDABLE]
        while any(queues) and not done():
            accepted = next(reliability for reliability, queue in enumerate(queues) if queue)
            name = (
                self._next_ambiguous()
                if accepted == Reliability.AMBIGUOUS
                else next(iter(queues[accepted]))
            )
            for queue in self._waiting:
                queue.pop(name, None)
            loci = self.solutions[0].loci(self.connections, name)
            found = intersections(loci)
            if not found:
                continue
            reliability = self._reliability(name, found, len(loci), wanted or ())
            refutes = self.connections.strict and is_gross(found[0].miss, found[0].cost)
            if reliability > accepted and not refutes:
                self._waiting[reliability][name] = None
                continue
            self._tick()
            others = [
                intersections(solution.loci(self.connections, name))
                for solution in self.solutions[1:]
            ]
            paired = list(zip(self.solutions, [found, *others]))
            if self.connections.strict and all(
                is_gross(s.miss, s.cost) for _, o in paired for s in o
            ):
                raise Inconsistent
            self.add([(one, {name: s.point}, s.cost) for one, own in paired for s in own])
            self._has_drifted |= min(s.miss for _, own in paired for s in own) > _DRIFT
            self._readjust_if_due()
