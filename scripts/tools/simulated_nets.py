"""Triangle nets on Soldner's sphere, with observations from pyproj's geodesics."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence

import numpy as np
from pyproj import Geod

SPHERE = Geod(a=10 ** (6.3402033 + 0.4651733342), f=0)
Observation = tuple[str, str, str, float]


def _sights(stations: Mapping[str, Sequence]) -> Callable[[str, str], tuple]:
    """Return what gives the azimuth, the back azimuth and the length between two stations."""
    where = {
        name: SPHERE.fwd(*SPHERE.fwd(0, 48, 0, north)[:2], 270, west)[:2]
        for name, (north, west) in stations.items()
    }
    return lambda start, end: SPHERE.inv(*where[start], *where[end])


def observe(
    stations: Mapping[str, Sequence], triples: Iterable[Sequence[str]]
) -> list[Observation]:
    """Rows of station, left, right and the exact angle. Stations are metres north and west."""
    sight = _sights(stations)
    return [(s, a, b, (sight(s, b)[0] - sight(s, a)[0]) % 360) for s, a, b in triples]


def sight_along(stations: Mapping[str, Sequence], angles: Iterable[Observation]) -> list[tuple]:
    """Rows of station, target, exact direction and distance, for both arms of each angle."""
    sight, pairs = _sights(stations), {(s, end) for s, *ends, _ in angles for end in ends}
    return [(s, end, sight(s, end)[0] % 360, sight(s, end)[2]) for s, end in sorted(pairs)]


def lattice(rows: int, columns: int, side: float = 30e3) -> tuple[dict, list[Observation]]:
    """Return stations on a shaken lattice, and all three angles of each triangle, shuffled."""
    chance = np.random.default_rng(0)
    stations = {
        f"S{r}_{c}": tuple(
            side * np.add((r - rows / 4, c - columns / 2), chance.uniform(-0.2, 0.2, 2))
        )
        for r in range(rows)
        for c in range(columns)
    }
    triples = []
    for r in range(rows - 1):
        for c in range(columns - 1):
            here, west, north, both = (f"S{r + i}_{c + j}" for i in (0, 1) for j in (0, 1))
            for a, b, d in (here, west, both), (here, both, north):
                triples += [(a, b, d), (b, d, a), (d, a, b)]
    return stations, observe(stations, [triples[i] for i in chance.permutation(len(triples))])
