"""The algorithms on large layers, beside loops that do less or do it feature by feature."""

from __future__ import annotations

import tempfile
import tracemalloc
from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

import numpy as np
from geographiclib.geodesic import Geodesic
from qgis.core import (
    QgsFeature,
    QgsFeatureSink,
    QgsGeometry,
    QgsPointXY,
    QgsProcessingContext,
    QgsProcessingUtils,
    QgsVectorLayer,
)

from .timing import Row, processor_seconds, race

_FIELDS = ("azimuth", "distance", "abscissa", "ordinate")
_OPTIONS: dict[str, dict] = {
    "geodesicendpoints": {"AZIMUTH": "azimuth", "DISTANCE": "distance"},
    "fromsoldner": {"ABSCISSA": "abscissa", "ORDINATE": "ordinate"},
    "tosoldner": {},
}


def run(algorithm: str, **parameters: Any) -> Any:
    import processing

    return processing.run(algorithm, {"OUTPUT": "memory:", **parameters})["OUTPUT"]


def _soldner(name: str, layer: QgsVectorLayer | str, **more: Any) -> Any:
    return run(f"soldner:{name}", INPUT=layer, **_OPTIONS[name], **more)


def _points(count: int) -> QgsVectorLayer:
    fields = "".join(f"&field={name}:double" for name in _FIELDS)
    layer = QgsVectorLayer(f"Point?crs=EPSG:4326{fields}", "", "memory")
    low, high = (10, 47.5, 0, 0, -6e4, -1e5), (13, 50, 360, 1e5, 2e5, 1e5)
    for x, y, *values in np.random.default_rng(2).uniform(low, high, (count, 6)).tolist():
        feature = QgsFeature()
        feature.setGeometry(QgsGeometry.fromPointXY(QgsPointXY(x, y)))
        feature.setAttributes(values)
        layer.dataProvider().addFeature(feature)
    return layer


def _loop(layer: QgsVectorLayer, like: QgsVectorLayer, write: Callable) -> QgsProcessingContext:
    """Fill a new layer with the fields of `like`, as a plain Processing script does."""
    context, added = (
        QgsProcessingContext(),
        next(like.getFeatures()).attributes()[len(_FIELDS) : -1],
    )
    sink, _ = QgsProcessingUtils.createFeatureSink(
        "memory:", context, like.fields(), like.wkbType(), like.crs()
    )
    write(layer, sink, [*added, None])
    return context


def _only_copy(layer: QgsVectorLayer, sink: QgsFeatureSink, added: list) -> None:
    """Compute nothing: read each point and write a new one, with constants in the new fields."""
    fast = QgsFeatureSink.Flag.FastInsert
    for feature in layer.getFeatures():
        point, result = feature.geometry().asPoint(), QgsFeature()
        result.setGeometry(QgsGeometry.fromPointXY(QgsPointXY(point.x(), point.y())))
        result.setAttributes(feature.attributes() + added)
        sink.addFeature(result, fast)


def _by_geographiclib(layer: QgsVectorLayer, sink: QgsFeatureSink, added: list) -> None:
    fast = QgsFeatureSink.Flag.FastInsert
    for feature in layer.getFeatures():
        point, values, result = feature.geometry().asPoint(), feature.attributes(), QgsFeature()
        end = Geodesic.WGS84.Direct(point.y(), point.x(), values[0], values[1])
        result.setGeometry(QgsGeometry.fromPointXY(QgsPointXY(end["lon2"], end["lat2"])))
        result.setAttributes([*values, end["lat2"], end["lon2"], end["azi2"], *added[3:]])
        sink.addFeature(result, fast)


def _native_grid() -> QgsVectorLayer:
    side = 2334.8733
    extent = f"{-81 * side},{71.99 * side},{-41.99 * side},{117 * side} [EPSG:3068]"
    grid = run(
        "native:creategrid", TYPE=2, EXTENT=extent, HSPACING=side, VSPACING=side, CRS="EPSG:3068"
    )
    return run("native:reprojectlayer", INPUT=grid, TARGET_CRS="EPSG:25832")


def measure() -> Iterator[Row]:
    layer = _points(100_000)
    for name in _OPTIONS:
        ours, like = partial(_soldner, name, layer), _soldner(name, layer)
        seconds, bare = race(ours, partial(_loop, layer, like, _only_copy))
        yield f"{name}, 100 000 features", "bare loop", seconds, bare
        if name == "geodesicendpoints":
            (slow,) = race(partial(_loop, layer, like, _by_geographiclib), rounds=3)
            yield f"{name}, 100 000 features", "geographiclib loop", seconds, slow
    yield measure_grid()


def measure_grid() -> Row:
    counts = run("soldner:sheetgrid").featureCount(), _native_grid().featureCount()
    seconds, native = race(partial(run, "soldner:sheetgrid"), _native_grid, clock=processor_seconds)
    return (
        f"sheetgrid, {counts[0]} sheets, processor time",
        f"creategrid and reproject, {counts[1]}",
        seconds,
        native,
    )


def _saved(source: QgsVectorLayer | str, target: str) -> str:
    return run("native:savefeatures", INPUT=source, OUTPUT=target)


def _to_geopackage(folder: str, count: int) -> tuple[Callable[[], object], Callable[[], object]]:
    """Our job from one GeoPackage to another, and QGIS's own that merely copies it."""
    source, target = _saved(_points(count), f"{folder}/{count}.gpkg"), f"{folder}/out.gpkg"
    ours = partial(_soldner, "geodesicendpoints", source, OUTPUT=target)
    return ours, partial(_saved, source, target)


def measure_million() -> Iterator[Row]:
    with tempfile.TemporaryDirectory() as folder:
        jobs = *_to_geopackage(folder, 1_000_000), *_to_geopackage(folder, 100_000)
        seconds = race(*jobs, rounds=3)
    for name, large, small in zip(("geodesicendpoints", "savefeatures"), seconds, seconds[2:]):
        yield f"{name}, a million features to a GeoPackage", "100 000 of them", large, small


def print_memory() -> None:
    with tempfile.TemporaryDirectory() as folder:
        for count in 100_000, 1_000_000:
            job, _ = _to_geopackage(folder, count)
            tracemalloc.start()
            job()
            peak = tracemalloc.get_traced_memory()[1]
            tracemalloc.stop()
            print(f"Peak of Python's and numpy's memory, {count} features: {peak / 1e6:.1f} MB")
