"""Triangle nets on Soldner's sphere, with angles from pyproj's geodesics."""

import numpy as np
from pyproj import Geod

from support import RADIUS, construct

SPHERE = Geod(a=RADIUS, f=0)


def observe(stations, triples):
    """Rows of station, left, right and the exact angle. Stations are metres north and west."""
    north, west = np.array(list(stations.values()), dtype=float).T
    where = dict(zip(stations, np.transpose(construct(north, -west, (48, 0), SPHERE))[:, ::-1]))

    def azimuth(start, end):
        return SPHERE.inv(*where[start], *where[end])[0]

    return [(s, a, b, (azimuth(s, b) - azimuth(s, a)) % 360) for s, a, b in triples]


def lattice(rows, columns, side=30e3, seed=0):
    """Return stations on a shaken lattice, and all three angles of each triangle, shuffled."""
    chance = np.random.default_rng(seed)
    stations = {
        f"S{r}_{c}": tuple(
            side * (np.array([r - rows / 4, c - columns / 2]) + chance.uniform(-0.2, 0.2, 2))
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
