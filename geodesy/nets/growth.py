"""Growing sketches station by station. Where two spots fit, both are followed until one fails."""

from __future__ import annotations

from collections.abc import Callable, Container, Iterable, Sequence
from enum import IntEnum
from itertools import islice

import numpy as np

from ..arrays import Array
from .equations import Tick
from .loci import AGREEMENT, DECISIVE, Spot, spots
from .sketches import Links, Points, Sketch

#: Eight open choices of two. A net that leaves more needs approximate coordinates.
MOST_SKETCHES = 256
#: Up to this many, every sketch is kept that is not beaten beyond doubt.
FEW_SKETCHES = 16
#: The cost of one misfit of about six standard errors.
_NOTICEABLE = 1.6
#: How many times as much small misfits must cost to beat a sketch.
_SMALL_MISFITS = 3
#: The sine of the angle below which two loci cut too flatly to build on.
_FLAT_CUT = 0.1
#: As a share of a sight: a miss that shows errors to be piling up.
_STRAINED = 1e-3
#: Stations that are placed, at the least, from one tightening to the next.
_BETWEEN_TIGHTENINGS = 40
#: How many times as far from approximate coordinates a solution must be to lose by them.
_CLEARLY_FARTHER = 1.2
#: How many of the waiting forks are looked at to choose the next.
_FORKS_IN_VIEW = 64


class Footing(IntEnum):
    """How safely a station can be placed. The safest are placed first."""

    CHECKED = 0
    UNCHECKED = 1
    FORK = 2
    FLAT = 3
    #: A fork that nothing later can decide.
    DEAD_END = 4


class Undecided(Exception):
    """Too many sketches fit. `stations` are those in which they differ."""

    def __init__(self, stations: Iterable[str]) -> None:
        super().__init__()
        self.stations = set(stations)


class Inconsistent(Exception):
    """Strict observations contradict each other."""


def is_gross(miss: float, cost: float) -> bool:
    """Whether a misfit is large both as a share of its sight and against its tolerance."""
    return miss > AGREEMENT and cost > DECISIVE


def favoured(points: Array, approximate: Array, near: Array | float) -> Array:
    """Which solutions, a row each, the approximate points do not speak against.

    `approximate` is NaN where none is given. Points that are `near` each other count as one.
    """
    away = np.nan_to_num(abs(points - approximate) ** 2)
    nearest = np.argmin(away.sum(axis=1))
    differs = abs(points - points[nearest]) > near
    own, rival = (np.sum(squares * differs, axis=1) for squares in (away, away[nearest]))
    return own <= _CLEARLY_FARTHER**2 * rival


def _as_rows(sketches: Sequence[Sketch], names: Sequence[str]) -> Array:
    return np.array([[sketch.points[name] for name in names] for sketch in sketches])


def _differing(sketches: Sequence[Sketch]) -> list[str]:
    names = list(sketches[0].points)
    points = _as_rows(sketches, names)
    near = _STRAINED * np.median(abs(np.diff(points[0])))
    return [name for name, far in zip(names, abs(points - points[0]).max(axis=0) > near) if far]


def _is_beaten(sketch: Sketch, best: Sketch) -> bool:
    """Many small misfits, which the sketch's own errors can cause, tell less than one large."""
    return sketch.cost >= best.cost + DECISIVE * (
        1 if sketch.stumble > DECISIVE else _SMALL_MISFITS
    )


def _thinned(sketches: list[Sketch], approximate: Points) -> list[Sketch]:
    """Return the sketches that are worth following, the best first."""
    sketches = sorted(sketches, key=lambda sketch: sketch.cost)
    sketches = [sketch for sketch in sketches if not _is_beaten(sketch, sketches[0])]
    if len(sketches) > FEW_SKETCHES:
        fewest = min(sketch.folds for sketch in sketches)
        sketches = [sketch for sketch in sketches if sketch.folds == fewest]
    if len(sketches) > FEW_SKETCHES and approximate:
        names = [name for name in _differing(sketches) if name in approximate]
        given = np.array([approximate[name] for name in names])
        kept = favoured(_as_rows(sketches, names), given, 0.0)
        sketches = [sketch for sketch, keep in zip(sketches, kept) if keep]
    if len(sketches) > MOST_SKETCHES:
        sketches = [sketch for sketch in sketches if sketch.cost < sketches[0].cost + _NOTICEABLE]
    if len(sketches) > MOST_SKETCHES:
        raise Undecided(_differing(sketches))
    return sketches


class Growth:
    """Sketches of the same stations, and the stations that wait to be added to them."""

    def __init__(self, links: Links, held: Points, approximate: Points, tick: Tick) -> None:
        self.links, self.sketches = links, [Sketch()]
        self._approximate, self._tick = approximate, tick
        self._waiting: list[dict[str, None]] = [{} for _ in Footing]
        self._age: dict[str, int] = {}
        #: How many stations were placed at the last two tightenings.
        self._tightened = len(held), len(held)
        self._strained = False
        self.add([(self.sketches[0], held, 0.0)])

    @property
    def placed(self) -> Points:
        return self.sketches[0].points

    def add(self, choices: Sequence[tuple[Sketch, Points, float]]) -> None:
        """Go on with sketches, each with the same new stations at points of its own, and a cost."""
        grown, touched, cheapest = [], [], min(cost for *_, cost in choices)
        for sketch, points, cost in choices:
            grown.append(sketch.copy() if len(choices) > 1 else sketch)
            grown[-1].cost += cost
            grown[-1].stumble = max(sketch.stumble, cost - cheapest)
            if len(choices) > 1:
                grown[-1].folds += sum(sketch.is_taken(self.links, *new) for new in points.items())
            touched = grown[-1].place(self.links, points)
        try:
            self.sketches = _thinned(grown, self._approximate)
        except Undecided as error:
            error.stations |= self._waiting[Footing.DEAD_END].keys()
            raise
        for name in choices[0][1]:
            self._age[name] = len(self._age)
            for queue in self._waiting:
                queue.pop(name, None)
        self._waiting[Footing.CHECKED].update(dict.fromkeys(touched))

    def _footing(self, name: str, found: list[Spot], loci: int, wanted: Container[str]) -> Footing:
        ahead = (other not in self.placed for other in self.links.neighbours(name))
        if len(found) > 1 and name not in wanted and not any(ahead):
            return Footing.DEAD_END
        if found[0].cut < _FLAT_CUT:
            return Footing.FLAT
        if len(found) > 1:
            return Footing.FORK
        return Footing.CHECKED if loci > 2 else Footing.UNCHECKED

    def _next_fork(self) -> str:
        """The fork that is soonest decided: beside another, or round the oldest station."""
        forks, never = self._waiting[Footing.FORK], len(self._age)

        def delay(name: str) -> tuple[bool, int]:
            others = list(self.links.neighbours(name))
            return forks.keys().isdisjoint(others), min(self._age.get(o, never) for o in others)

        return min(islice(forks, _FORKS_IN_VIEW), key=delay)

    def _tighten_if_due(self) -> None:
        before, last = self._tightened
        due = self._strained and len(self.placed) >= last + _BETWEEN_TIGHTENINGS
        if due and len(self.sketches) <= 4:
            for sketch in self.sketches:
                sketch.tighten(self.links, before, self._tick)
            self._tightened, self._strained = (last, len(self.placed)), False

    def run(
        self, wanted: Container[str] | None = None, done: Callable[[], bool] = lambda: False
    ) -> None:
        """Place all that two loci reach, or until `done`.

        With `wanted`, the forks that nothing can decide are left out, but for these.
        """
        queues = self._waiting if wanted is None else self._waiting[: Footing.DEAD_END]
        while any(queues) and not done():
            patience = next(footing for footing, queue in enumerate(queues) if queue)
            name = self._next_fork() if patience == Footing.FORK else next(iter(queues[patience]))
            for queue in self._waiting:
                queue.pop(name, None)
            loci = self.sketches[0].loci(self.links, name)
            found = spots(loci)
            if not found:
                continue
            footing = self._footing(name, found, len(loci), wanted or ())
            refutes = self.links.strict and is_gross(found[0].miss, found[0].cost)
            if footing > patience and not refutes:
                self._waiting[footing][name] = None
                continue
            self._tick()
            others = [spots(sketch.loci(self.links, name)) for sketch in self.sketches[1:]]
            paired = list(zip(self.sketches, [found, *others]))
            if self.links.strict and all(is_gross(s.miss, s.cost) for _, o in paired for s in o):
                raise Inconsistent
            self.add([(one, {name: s.point}, s.cost) for one, own in paired for s in own])
            self._strained |= min(s.miss for _, own in paired for s in own) > _STRAINED
            self._tighten_if_due()
