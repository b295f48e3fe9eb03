"""Helpers for running algorithms as a user does, and for independent expected values."""

from pathlib import Path

import numpy as np
from osgeo import osr
from pyproj import Geod
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsCoordinateTransformContext,
    QgsFeature,
    QgsField,
    QgsGeometry,
    QgsPointXY,
    QgsProcessingFeedback,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import QVariant

# Constants are restated here from the sources, so that tests do not take them from the code.
RUTE = 10**0.4651733342
SIDE = 800 * RUTE
RADIUS = 10**6.3402033 * RUTE
MUNICH = (48.13959111, 11.57437083)
SOLDNERS_MUNICH = 48 + 8 / 60 + 20 / 3600
BESSEL_GEOD = Geod(ellps="bessel")
LAPLACE_GEOD = Geod(a=2177685.5 * RUTE * 306 / 305, b=2177685.5 * RUTE)
ARCSEC = 1 / 3600
GRIDS = "BETA2007.gsb", "de_adv_BETA2007.tif"
TEMPORARY = "TEMPORARY_OUTPUT"


def dms(degrees, minutes=0, seconds=0):
    return degrees + minutes / 60 + seconds / 3600


class Log(QgsProcessingFeedback):
    """Keeps what an algorithm says, and can cancel it at a given progress."""

    def __init__(self, cancel_at=None):
        super().__init__()
        self.infos, self.warnings, self.steps = [], [], []
        self.cancel_at = cancel_at
        self.progressChanged.connect(self._on_progress)

    def _on_progress(self, percent):
        self.steps.append(percent)
        if self.cancel_at is not None and percent >= self.cancel_at:
            self.cancel()

    def pushInfo(self, text):
        self.infos.append(text)

    def pushWarning(self, text):
        self.warnings.append(text)

    @property
    def info(self):
        return "\n".join(self.infos)

    @property
    def warning(self):
        return "\n".join(self.warnings)


def run(algorithm, log=None, context=None, **parameters):
    import processing

    parameters.setdefault("OUTPUT", TEMPORARY)
    return processing.run(f"soldner:{algorithm}", parameters, feedback=log, context=context)


def rows(layer):
    """The features of a layer or a file as dictionaries, with the geometry under `shape`."""
    if isinstance(layer, str):
        layer = QgsVectorLayer(layer)
        assert layer.isValid()
    names = layer.fields().names()
    return [
        {n: None if isinstance(v, QVariant) else v for n, v in zip(names, feature.attributes())}
        | {"shape": feature.geometry()}
        for feature in layer.getFeatures()
    ]


def results(algorithm, log=None, **parameters):
    return rows(run(algorithm, log, **parameters)["OUTPUT"])


def column(found, name):
    return np.array([row[name] for row in found])


def xy(found):
    return np.array([(row["shape"].asPoint().x(), row["shape"].asPoint().y()) for row in found]).T


def table(kind="None", crs="", shapes=None, **columns):
    """A memory layer. A column's type is that of its first value that is not None."""
    layer = QgsVectorLayer(kind, "input", "memory")
    layer.setCrs(QgsCoordinateReferenceSystem(crs))
    columns = {
        name: np.asarray(v).tolist() if isinstance(v, np.ndarray) else v
        for name, v in columns.items()
    }
    fields = []
    for name, values in columns.items():
        sample = next((value for value in values if value is not None), 0.0)
        kinds = {str: QVariant.String, int: QVariant.Int}
        fields.append(QgsField(name, kinds.get(type(sample), QVariant.Double)))
    layer.dataProvider().addAttributes(fields)
    layer.updateFields()
    features = []
    for index in range(len(shapes) if shapes is not None else len(next(iter(columns.values())))):
        feature = QgsFeature(layer.fields())
        values = (values[index] for values in columns.values())
        feature.setAttributes([float(v) if isinstance(v, float) else v for v in values])
        if shapes is not None and shapes[index]:
            feature.setGeometry(QgsGeometry.fromWkt(shapes[index]))
        features.append(feature)
    assert layer.dataProvider().addFeatures(features)[0]
    return layer


def point_layer(x, y, crs="EPSG:4326", **columns):
    shapes = [f"POINT({float(a)!r} {float(b)!r})" for a, b in zip(x, y)]
    return table("Point", crs, shapes, **columns)


def line_layer(ends, crs="EPSG:4314"):
    """Lines from tuples of latitude, longitude, latitude, longitude."""
    wkt = "LINESTRING({1!r} {0!r}, {3!r} {2!r})"
    return table("LineString", crs, [wkt.format(*map(float, line)) for line in ends])


def construct(north, east, origin=MUNICH, geod=BESSEL_GEOD):
    """Latitude and longitude of Soldner coordinates, by their definition: system 45, not 0."""
    north, east = (np.append(np.asarray(v, dtype=float), [0, 0]) for v in (north, east))
    one = np.ones(north.size)
    lon, lat, _ = geod.fwd(one * origin[1], one * origin[0], one * 0, north)
    lon, lat, _ = geod.fwd(lon, lat, one * 90, east)
    return lat[:-2], lon[:-2]


def in_bavaria(north, east):
    """Latitude and longitude in system 0: `construct`, turned 13″ clockwise about Munich."""
    latitude, longitude = (np.append(v, [0, 0]) for v in construct(north, east))
    origin = longitude * 0 + MUNICH[1], latitude * 0 + MUNICH[0]
    azimuth, _, length = BESSEL_GEOD.inv(*origin, longitude, latitude)
    longitude, latitude, _ = BESSEL_GEOD.fwd(*origin, azimuth + 13 * ARCSEC, length)
    return latitude[:-2], longitude[:-2]


def apart(lat_1, lon_1, lat_2, lon_2, geod=BESSEL_GEOD):
    """Distances in metres."""
    arrays = np.broadcast_arrays(lon_1, lat_1, lon_2, lat_2)
    return geod.inv(*(np.append(array, [0.0, 0.0]) for array in arrays))[2][:-2]


def turn(first, second):
    """The size of the angle between two directions, in degrees."""
    return abs((np.subtract(first, second) + 180) % 360 - 180)


def reproject(x, y, source, target):
    """By QGIS's own transformation, point by point."""
    crs = [QgsCoordinateReferenceSystem(c) for c in (source, target)]
    transform = QgsCoordinateTransform(*crs, QgsCoordinateTransformContext())
    moved = [transform.transform(QgsPointXY(float(a), float(b))) for a, b in zip(x, y)]
    return np.array([(point.x(), point.y()) for point in moved]).T


def has_grid():
    """Whether PROJ has BETA2007. Debian's package brings it, and conda-forge's does not."""
    return any(Path(folder, name).exists() for folder in osr.GetPROJSearchPaths() for name in GRIDS)


def by_helmert(latitude, longitude):
    """Longitude and latitude on ETRS89 by EPSG operation 1776, on earth-centred coordinates."""
    phi, lam, flat = np.radians(latitude), np.radians(longitude), Geod(ellps="GRS80")
    N = BESSEL_GEOD.a / np.sqrt(1 - BESSEL_GEOD.es * np.sin(phi) ** 2)
    old = N * np.array(
        [np.cos(phi) * np.cos(lam), np.cos(phi) * np.sin(lam), (1 - BESSEL_GEOD.es) * np.sin(phi)]
    )
    spin = np.radians(np.array([0.202, 0.045, -2.455]) / 3600)
    x, y, z = (1 + 6.7e-6) * (old + np.cross(spin, old)) + [598.1, 73.7, 418.2]
    for _ in range(8):
        N = flat.a / np.sqrt(1 - flat.es * np.sin(phi) ** 2)
        phi = np.arctan2(z + flat.es * N * np.sin(phi), np.hypot(x, y))
    return np.degrees(np.arctan2(y, x)), np.degrees(phi)


def frauenkirche():
    """Longitude and latitude of Bavaria's origin on ETRS89, by the datum shift in use."""
    return (11.5729904, 48.1386766) if has_grid() else by_helmert(*MUNICH)
