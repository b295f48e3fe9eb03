"""Triangulation through Processing, on nets of the size of Bavaria's and larger."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import partial

import numpy as np
from qgis.core import QgsFeature, QgsVectorLayer

from .simulated_nets import lattice
from .timing import Row, race


def _table(fields: str, rows: list) -> QgsVectorLayer:
    layer = QgsVectorLayer("None?" + "&".join(f"field={f}" for f in fields.split()), "", "memory")
    for row in rows:
        feature = QgsFeature()
        feature.setAttributes([value if isinstance(value, str) else float(value) for value in row])
        layer.dataProvider().addFeature(feature)
    return layer


def _job(rows: int, columns: int) -> Callable[[], object]:
    """A net 350 km across, with angles good to 1″ and two opposite corners known."""
    import processing

    stations, angles = lattice(rows, columns, 350e3 / rows)
    noise = np.random.default_rng(3).normal(0, 1 / 3600, len(angles))
    observed = [(*angle[:3], angle[3] + error) for angle, error in zip(angles, noise)]
    first, *_, last = stations
    known = [(name, *stations[name]) for name in (first, last)]
    parameters = {
        "INPUT": _table("station:string left:string right:string angle:double", observed),
        "KNOWN": _table("name:string abscissa:double ordinate:double", known),
        **dict.fromkeys(("OUTPUT", "SIDES", "ANGLES", "REPORT"), "TEMPORARY_OUTPUT"),
    }
    return partial(processing.run, "soldner:triangulation", parameters)


def measure() -> Iterator[Row]:
    sizes = (12, 11), (40, 33), (71, 70)
    small, *larger = race(*(_job(*size) for size in sizes), rounds=3)
    for (rows, columns), seconds in zip(sizes[1:], larger):
        yield f"triangulation, {rows * columns} stations", "132 stations", seconds, small
