"""The real plans with a truth, and their references. They are not part of the project."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import numpy as np
from osgeo import ogr, osr

from .aged_plans import misses, reader, turned
from .aged_sheets import _chain, _crs
from .benchmark_alignment import _PARIS

_BAGE = "EPSG:2154", "bage_le_chatel_parcels.geojson"
#: The scan, its metres a pixel, the CRS of its truth, and the pattern of its references' names.
PLANS = {
    "Norton Canon": ("plans/norton_canon_tithe.jpg", 2.9, "EPSG:32630", "norton_canon_lines.gpkg"),
    "Hereford": ("plans/hereford_town.jpg", 0.37, "EPSG:32630", "hereford_lines.gpkg"),
    "Bâgé A1": ("plans/bage_A1_traced.png", 0.32, *_BAGE),
    "Bâgé A2": ("plans/bage_A2_traced.png", 0.32, *_BAGE),
    "Jacoubet 13": ("scans/jacoubet_1836_13.jpg", 0.343, _PARIS, "paris_*_buildings.gpkg"),
}
#: The column and row at which a piece of Jacoubet's sheet begins, and its metres a side.
_PIECE_CORNER, _PIECE = np.array([1050, 1900]), 600


@dataclass(frozen=True)
class RealPlan:
    grey: np.ndarray
    pixel: float  # metres
    positions: np.ndarray  # of the control points
    coordinates: np.ndarray

    def turned(self, degrees: float) -> RealPlan:
        grey, positions = turned(self.grey, self.positions, degrees)
        return replace(self, grey=grey, positions=positions)

    def errors(self, pairs: np.ndarray) -> np.ndarray:
        return misses(pairs, self.positions, self.coordinates)


def real_plan(shared: Path, name: str) -> RealPlan:
    from soldner.scans.files.reading import read_scan

    file, pixel, *_ = PLANS[name]
    grey = read_scan(shared / file).grey
    (points,) = shared.glob(f"{Path(file).with_suffix('')}*.points")
    table = np.loadtxt(points, delimiter=",", skiprows=2, usecols=range(4))
    positions, coordinates = table[:, 2:] * (1, -1), table[:, :2]
    if name == "Jacoubet 13":
        (left, top), side = _PIECE_CORNER, round(_PIECE / pixel)
        grey, positions = grey[top : top + side, left : left + side], positions - _PIECE_CORNER
    inside = ((positions > 0) & (positions < grey.shape[::-1])).all(axis=1)
    return RealPlan(np.ascontiguousarray(grey), pixel, positions[inside], coordinates[inside])


def real_area(shared: Path, name: str) -> tuple[Any, Any]:
    """The prepared box round a plan's references, and what reads them."""
    from soldner.scans.locating.areas import SearchArea
    from soldner.scans.locating.regions import Region

    *_, crs, pattern = PLANS[name]
    lines = np.concatenate([_segments(path, crs) for path in shared.glob(f"modern/{pattern}")])
    vertices = np.column_stack([lines.real.ravel(), -lines.imag.ravel()])
    read = reader(lines, origin=0j)
    return SearchArea(Region.around(vertices, 0, _crs(crs).ExportToWkt()), read), read


def _segments(path: Path, crs: str) -> np.ndarray:
    """The lines and outlines of a file, as x - iy of a CRS."""
    source = ogr.Open(str(path))
    layer = source.GetLayer()
    transform = osr.CoordinateTransformation(layer.GetSpatialRef(), _crs(crs))
    found: list[np.ndarray] = []
    for feature in layer:
        feature.GetGeometryRef().Transform(transform)
        found += _chains(feature.GetGeometryRef())
    return np.concatenate(found)


def _chains(shape: ogr.Geometry) -> Iterator[np.ndarray]:
    if shape.GetGeometryCount():
        for part in shape:
            yield from _chains(part)
    else:
        yield _chain(np.array(shape.GetPoints())[:, :2] @ (1, -1j))
