"""Times each job beside its peer in the same run, and prints the ratios as a table."""

from __future__ import annotations

import platform
import sys
from collections.abc import Callable, Iterator

import numpy as np
import pyproj
from qgis.core import Qgis

from . import benchmark_layers, benchmark_nets, benchmark_scans
from .headless import running_qgis
from .timing import Row, race

_MILLION = 1_000_000


def core() -> Iterator[Row]:
    from soldner.geodesy import BAVARIA, BESSEL, geodesic_endpoint

    chance = np.random.default_rng(1)
    lines = chance.uniform((-90, -180, 0, 0), (90, 180, 360, 2e7), (_MILLION, 4))
    lat, lon, azimuth, distance = lines.T.copy()
    geod = BESSEL.geod
    ours, peer = race(
        lambda: geodesic_endpoint(BESSEL, lat, lon, azimuth, distance),
        lambda: geod.fwd(lon, lat, azimuth, distance),
    )
    yield "Bessel's method, a million lines", "Geod.fwd", ours, peer

    box = BAVARIA.region
    north, east = (chance.uniform(*limits, _MILLION) for limits in (box[:2], box[2:]))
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


def main() -> None:
    parts: dict[str, Callable] = {
        "core": core,
        "layers": benchmark_layers.measure,
        "million": benchmark_layers.measure_million,
        "nets": benchmark_nets.measure,
        "scans": benchmark_scans.measure,
    }
    chosen = sys.argv[1:] or list(parts)
    if not set(chosen) <= set(parts):
        sys.exit(f"The parts are: {', '.join(parts)}.")
    with running_qgis():
        print(
            f"QGIS {Qgis.version()}, Python {platform.python_version()}, numpy {np.__version__}, "
            f"PROJ {pyproj.proj_version_str}\n\n"
            "| Job | Peer | Ours (s) | Peer (s) | Ours / peer |\n|---|---|---|---|---|"
        )
        for name in chosen:
            for job, peer, ours, theirs in parts[name]():
                print(
                    f"| {job} | {peer} | {ours:.3f} | {theirs:.3f} | {ours / theirs:.2f} |",
                    flush=True,
                )
        if "million" in chosen:
            benchmark_layers.print_memory()
        if "scans" in chosen:
            benchmark_scans.print_memory()


if __name__ == "__main__":
    main()
