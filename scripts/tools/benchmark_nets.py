"""Triangulation through Processing, on nets of the size of Bavaria's and larger."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import partial

import numpy as np
from qgis.core import QgsFeature, QgsVectorLayer

from .simulated_nets import lattice, sight_along
from .timing import Row, race

_TEMPORARY = "TEMPORARY_OUTPUT"


def _table(fields: str, rows: list) -> QgsVectorLayer:
    layer = QgsVectorLayer("None?" + "&".join(f"field={f}" for f in fields.split()), "", "memory")
    for row in rows:
        feature = QgsFeature()
        feature.setAttributes([value if isinstance(value, str) else float(value) for value in row])
        layer.dataProvider().addFeature(feature)
    return layer


def _jobs(rows: int, columns: int) -> list[Callable[[], object]]:
    """A net 350 km across with two opposite corners known: by angles, and by sets and sides."""
    import processing

    stations, angles = lattice(rows, columns, 350e3 / rows)
    noise = np.random.default_rng(3).normal
    sights = sight_along(stations, angles)
    turns = [(*angle[:3], angle[3] + noise(0, 1 / 3600)) for angle in angles]
    directions = [(*sight[:2], sight[2] + noise(0, 1 / 3600)) for sight in sights]
    distances = [(a, b, metres + noise(0, 0.01)) for a, b, _, metres in sights if a < b]
    first, *_, last = stations
    known = [(name, *stations[name]) for name in (first, last)]
    common = {
        "KNOWN": _table("name:string abscissa:double ordinate:double", known),
        **dict.fromkeys(("OUTPUT", "SIDES", "REPORT"), _TEMPORARY),
    }
    by_angles = {
        "INPUT": _table("station:string left:string right:string angle:double", turns),
        "ANGLES": _TEMPORARY,
    }
    by_sights = {
        "DIRECTIONS": _table("station:string target:string direction:double", directions),
        "DISTANCES": _table("station:string target:string distance:double", distances),
        **dict.fromkeys(("ELLIPSES", "ADJUSTED_DIRECTIONS", "ADJUSTED_DISTANCES"), _TEMPORARY),
    }
    run = partial(processing.run, "soldner:triangulation")
    return [partial(run, {**common, **tables}) for tables in (by_angles, by_sights)]


def measure() -> Iterator[Row]:
    for rows, columns in (12, 11), (40, 33), (71, 70):
        by_angles, by_sights = race(*_jobs(rows, columns), rounds=3)
        job = f"triangulation, {rows * columns} stations, directions and distances"
        yield job, "its angles", by_sights, by_angles
