"""From circle readings in the order of a field book to sets of directions.

A station that is set up again gets a new set, and readings in two faces are averaged.
"""

from __future__ import annotations

import math
import statistics
from collections import Counter, defaultdict, deque
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from ..messages import SoldnerError, tr
from .net import Direction, listed

#: Degrees. Neither collimation nor pointing parts two readings of a target by more.
_SAME_READING = 0.05
#: Standard errors of one reading by which two readings in the same face may differ.
_LEEWAY = 7
#: Degrees. One set cannot hold several targets whose readings differ by more.
_CONTRADICTION = 1.0
#: A station's latest sets, with which its further readings are compared.
_SETS_COMPARED = 5


class Sets(NamedTuple):
    directions: list[Direction]
    #: For each reading, the index of its direction.
    indices: list[int]
    #: The readings with which a station was set up again.
    new_setups: list[int]
    #: Those with which it may have been, and each direction's set if it was.
    possible_setups: list[int]
    possible_sets: list[str]


@dataclass
class _Run:
    """Readings with one zero: their indices, and the first reading of each target."""

    rows: list[int] = field(default_factory=list)
    targets: dict[str, float] = field(default_factory=dict)


def _gap(first: float, second: float, period: float = 360.0) -> float:
    return abs(math.remainder(first - second, period))


def _tolerance(reading: Direction) -> float:
    return max(_SAME_READING, _LEEWAY * reading.sd / 3600)


def _key(reading: Direction) -> tuple[str, str, str]:
    return reading.station, reading.set, reading.target


def _in_first_face(readings: Sequence[Direction], faces: Sequence[int]) -> list[Direction]:
    """Turn the readings of face II by 180°, unless the book has already done so."""
    firsts = {_key(one): one.degrees for one, face in zip(readings, faces) if face == 1}
    gaps = [
        _gap(one.degrees, firsts[_key(one)])
        for one, face in zip(readings, faces)
        if face == 2 and _key(one) in firsts
    ]
    is_turned = sum(gap < 1 for gap in gaps) > sum(gap > 179 for gap in gaps)
    return [
        one._replace(degrees=(one.degrees + 180) % 360) if face == 2 and not is_turned else one
        for one, face in zip(readings, faces)
    ]


def _runs(readings: Sequence[Direction], period: float) -> list[_Run]:
    """Cut the book where the station or set changes, or where a target gets another reading."""
    runs: list[_Run] = []
    for row, one in enumerate(readings):
        goes_on = row and _key(readings[row - 1])[:2] == _key(one)[:2]
        earlier = runs[-1].targets.get(one.target, one.degrees) if goes_on else math.inf
        if not goes_on or _gap(earlier, one.degrees, period) > _tolerance(one):
            runs.append(_Run())
        runs[-1].rows.append(row)
        runs[-1].targets.setdefault(one.target, one.degrees)
    return runs


def _shifts(run: _Run, other: _Run) -> list[float]:
    return [at - other.targets[name] for name, at in run.targets.items() if name in other.targets]


def _mostly_near(shifts: list[float], value: float, tolerance: float, period: float) -> bool:
    near = sum(_gap(shift, value, period) <= tolerance for shift in shifts)
    return near > 0 and 2 * near >= len(shifts)


def _place_run(
    run: _Run, sets: list[_Run], first: Direction, period: float
) -> tuple[_Run | None, bool]:
    """Return the station's set that a run continues, if any, and whether that is in doubt."""
    follows = sets[-1].rows[-1] == run.rows[0] - 1
    tolerance = _tolerance(first) if follows else _LEEWAY * first.sd / 3600
    period = period if follows or len(run.targets) == 1 else 360.0
    compared = [(one, _shifts(run, one)) for one in reversed(sets[-_SETS_COMPARED:])]
    for one, shifts in compared:
        if _mostly_near(shifts, 0.0, tolerance, period):
            return one, False
    if len(run.targets) == 1:  # as a set of its own it would say nothing
        return sets[-1], False
    shifts = max((shifts for _, shifts in compared), key=len)
    if not shifts:
        return sets[-1], not first.set and len(sets[-1].targets) > 1
    # Without a change of station, one target with another reading may as well be a blunder.
    if follows and not _mostly_near(shifts[1:], shifts[0], tolerance, period):
        return sets[-1], True
    return None, False


def _numbered(label: str, number: int) -> str:
    return label if number == 1 else f"{label} ({number})".strip()


def _with_setups(readings: Sequence[Direction], period: float) -> Sets:
    """Give each reading the label of its set-up."""
    found = Sets(list(readings), [], [], [], [one.set for one in readings])
    by_station: dict[tuple[str, str], list[_Run]] = defaultdict(list)
    labels: dict[int, tuple[str, str]] = {}
    runs = _runs(readings, period)
    is_in_order = 2 * len(runs) <= len(readings)
    for run in runs:
        first = readings[run.rows[0]]
        sets = by_station[first.station, first.set]
        own, is_doubtful = _place_run(run, sets, first, period) if sets else (None, False)
        if own is None:
            found.new_setups.extend(run.rows[: len(sets) > 0])
            sets.append(own := _Run())
            labels[id(own)] = (_numbered(first.set, len(sets)),) * 2
        elif is_doubtful and is_in_order:
            found.possible_setups.append(run.rows[0])
            label = labels[id(own)][0]
            labels[id(own)] = label, f"{label} ({run.rows[0] + 1}…)".strip()
        own.rows += run.rows
        for target, degrees in run.targets.items():
            own.targets.setdefault(target, degrees)
        label, possible = labels[id(own)]
        for row in run.rows:
            found.directions[row] = readings[row]._replace(set=label)
            found.possible_sets[row] = possible
    return found


def _unmarked_faces(readings: Sequence[Direction]) -> list[int]:
    """Take a target's first reading in a set as face I, and those 180° from it as face II."""
    firsts: dict[tuple, float] = {}
    gaps = [_gap(firsts.setdefault(_key(one), one.degrees), one.degrees) for one in readings]
    return [1 + (180 - gap <= _tolerance(one)) for one, gap in zip(readings, gaps)]


def mean_of_faces(first: Direction, second: Direction) -> Direction | None:
    """The mean of two readings that are 0° or 180° apart; None if they are neither."""
    difference = math.remainder(second.degrees - first.degrees, 180)
    if not abs(difference) <= _tolerance(first):
        return None
    degrees = (first.degrees + difference / 2) % 360
    return first._replace(degrees=degrees, sd=math.hypot(first.sd, second.sd) / 2)


def _averaged(sets: Sets, faces: Sequence[int]) -> Sets:
    """Pair readings of opposite faces. Two that disagree stay apart, for the blunder search.

    A reading without a partner is corrected by the collimation error that its set's pairs show.
    """
    directions: list[Direction] = []
    indices, possible_sets = [], []
    unpaired: dict[tuple, deque[int]] = defaultdict(deque)
    #: For each set, what its means add to their readings in face I.
    collimations: dict[tuple[str, str], list[float]] = defaultdict(list)
    for one, face, possible in zip(sets.directions, faces, sets.possible_sets):
        partners = unpaired[_key(one), possible, 3 - face]
        mean = mean_of_faces(directions[partners[-1]], one) if partners else None
        if mean and _gap(mean.degrees, one.degrees) < 90:
            indices.append(partners.pop())
            directions[indices[-1]] = mean
            added = math.remainder(mean.degrees - one.degrees, 360)
            collimations[one.station, one.set].append(added if face == 1 else -added)
        else:
            indices.append(len(directions))
            unpaired[_key(one), possible, face].append(len(directions))
            directions.append(one)
            possible_sets.append(possible)
    usual = {key: statistics.median(values) for key, values in collimations.items()}
    for (key, _, face), singles in unpaired.items():
        added = usual.get(key[:2], 0.0) * (1 if face == 1 else -1)
        for index in singles if added else ():
            one = directions[index]
            directions[index] = one._replace(degrees=(one.degrees + added) % 360)
    return sets._replace(directions=directions, indices=indices, possible_sets=possible_sets)


def _refuse_mixed_sets(directions: Sequence[Direction]) -> None:
    """One target that is read two ways is a blunder. Several show that the zero has moved."""
    firsts: dict[tuple, float] = {}
    twofold = {
        _key(one)
        for one in directions
        if _gap(firsts.setdefault(_key(one), one.degrees), one.degrees) > _CONTRADICTION
    }
    counts = Counter(key[:2] for key in twofold)
    if stations := {station for (station, _), count in counts.items() if count > 1}:
        raise SoldnerError(
            tr(
                "At {stations}, one set reads the same targets in different directions. If the "
                "circle was turned, or the telescope reversed, number the sets in a column “set”."
            ).format(stations=listed(stations))
        )


def form_sets(readings: Sequence[Direction], faces: Sequence[int] | None = None) -> Sets:
    """Form sets from readings in degrees. `faces` holds 1 or 2 for each, if the book says so."""
    if faces is not None:
        sets = _with_setups(_in_first_face(readings, faces), 360.0)
    else:
        sets = _with_setups(readings, 180.0)
        faces = _unmarked_faces(sets.directions)
        sets = sets._replace(directions=_in_first_face(sets.directions, faces))
    sets = _averaged(sets, faces)
    _refuse_mixed_sets(sets.directions)
    return sets
