"""Triangle nets on Soldner's sphere, with angles from pyproj's geodesics."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence

import numpy as np
from pyproj import Geod

SPHERE = Geod(a=10 ** (6.3402033 + 0.4651733342), f=0)
Observation = tuple[str, str, str, float]


def observe(
    stations: Mapping[str, Sequence], triples: Iterable[Sequence[str]]
) -> list[Observation]:
    """Rows of station, left, right and the exact angle. Stations are metres north and west."""
    where = {
        name: SPHERE.fwd(*SPHERE.fwd(0, 48, 0, north)[:2], 270, west)[:2]
        for name, (north, west) in stations.items()
    }

    def azimuth(start: str, end: str) -> float:
        return SPHERE.inv(where[start][0], where[start][1], where[end][0], where[end][1])[0]

    return [(s, a, b, (azimuth(s, b) - azimuth(s, a)) % 360) for s, a, b in triples]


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
