"""The core beside PROJ."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np
import pyproj

from .timing import Row, race

_MILLION = 1_000_000


def _within(system: Any, chance: np.random.Generator) -> tuple[np.ndarray, np.ndarray]:
    south, north, west, east = system.region
    return chance.uniform(south, north, _MILLION), chance.uniform(west, east, _MILLION)


def measure() -> Iterator[Row]:
    from soldner.geodesy import BAVARIA, BESSEL, find_system, geodesic_endpoint

    chance = np.random.default_rng(1)
    lines = chance.uniform((-90, -180, 0, 0), (90, 180, 360, 2e7), (_MILLION, 4))
    lat, lon, azimuth, distance = lines.T.copy()
    geod = BESSEL.geod
    ours, peer = race(
        lambda: geodesic_endpoint(BESSEL, lat, lon, azimuth, distance),
        lambda: geod.fwd(lon, lat, azimuth, distance),
    )
    yield "Bessel's method, a million lines", "Geod.fwd", ours, peer

    north, east = _within(BAVARIA, chance)
    west = -east
    cassini = pyproj.Proj(
        proj="cass", ellps="bessel", lat_0=BAVARIA.latitude, lon_0=BAVARIA.longitude
    )
    ours, peer = race(
        lambda: BAVARIA.to_geographic(north, west), lambda: cassini(east, north, inverse=True)
    )
    yield "Soldner to geographic, a million points", "inverse cass", ours, peer
    lat, lon = BAVARIA.to_geographic(north, west)
    ours, peer = race(lambda: BAVARIA.from_geographic(lat, lon), lambda: cassini(lon, lat))
    yield "Geographic to Soldner, a million points", "forward cass", ours, peer

    yield from _corrected(find_system("Baden"), chance)


def _corrected(system: Any, chance: np.random.Generator) -> Iterator[Row]:
    """A system with a smooth correction, beside itself without that and without any calibration."""
    peers = {
        "without the correction": replace(system.calibration, corrections=()),
        "without its calibration": None,
    }
    systems = [system, *(replace(system, calibration=each) for each in peers.values())]
    north, east = _within(system, chance)
    for title, method, given in (
        ("Soldner to geographic", "to_geographic", system.abscissa_ordinate(north, east)),
        ("Geographic to Soldner", "from_geographic", system.place(north, east)),
    ):
        ours, *theirs = race(*(partial(getattr(each, method), *given) for each in systems))
        for peer, seconds in zip(peers, theirs):
            yield f"{title} in {system.name}", peer, ours, seconds
