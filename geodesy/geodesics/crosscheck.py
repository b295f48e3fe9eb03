"""What pyproj says: the independent answers behind every `diff_m`."""

from __future__ import annotations

from collections.abc import Callable

import numpy as np

from ..angles import RADIAN, wrap_azimuth, wrap_longitude
from ..arrays import Array, Values, as_floats
from ..ellipsoids import Ellipsoid
from .polar_triangle import Endpoint

#: Degrees. Within this of each other, two points are measured in the tangent plane.
_NEAR = 1e-3


def _call(method: Callable[..., tuple], *values: Values) -> list[Array]:
    """Call Geod on any shape. It takes an array of one element for a scalar, so pad that."""
    arrays = as_floats(*values)
    size, shape = arrays[0].size, arrays[0].shape
    results = method(*(np.append(array, (0.0, 0.0)) for array in arrays))
    return [result[:size].reshape(shape)[()] for result in results]


def pyproj_endpoint(
    ellipsoid: Ellipsoid, latitude: Values, longitude: Values, azimuth: Values, distance: Values
) -> Endpoint:
    """The end of a geodesic by `pyproj.Geod.fwd` (Karney's algorithm)."""
    lon, lat, back = _call(ellipsoid.geod.fwd, longitude, latitude, azimuth, distance)
    return Endpoint(lat, lon, wrap_azimuth(back + 180))


def pyproj_between(
    ellipsoid: Ellipsoid, lat_1: Values, lon_1: Values, lat_2: Values, lon_2: Values
) -> tuple[Values, Values, Values]:
    """The length and both onward azimuths of the shortest line, by `pyproj.Geod.inv`."""
    azimuth, back, distance = _call(ellipsoid.geod.inv, lon_1, lat_1, lon_2, lat_2)
    return distance, wrap_azimuth(azimuth), wrap_azimuth(back + 180)


def pyproj_geographic(
    ellipsoid: Ellipsoid, origin_latitude: float, north: Values, east: Values
) -> tuple[Values, Values]:
    """Construct Soldner coordinates leg by leg. The longitude counts from the origin."""
    foot = pyproj_endpoint(ellipsoid, origin_latitude, 0.0, 0.0, north)
    # The meridian still runs onward past a pole, and east is to its right.
    end = pyproj_endpoint(ellipsoid, foot.latitude, foot.longitude, foot.azimuth + 90, east)
    return end.latitude, end.longitude


def separation(
    ellipsoid: Ellipsoid, lat_1: Values, lon_1: Values, lat_2: Values, lon_2: Values
) -> Values:
    """The distance in metres between two positions that are mostly close together."""
    lat_1, lon_1, lat_2, lon_2 = as_floats(lat_1, lon_1, lat_2, lon_2)
    with np.errstate(invalid="ignore"):
        d_lat, d_lon, middle = lat_2 - lat_1, wrap_longitude(lon_2 - lon_1), (lat_1 + lat_2) / 2
        north = d_lat * ellipsoid.meridian_radius(middle) / RADIAN
        distance = np.array(np.hypot(north, d_lon * ellipsoid.degree_of_longitude(middle)))
    far = np.maximum(abs(d_lat), abs(d_lon)) > _NEAR
    if far.any():
        distance[far] = pyproj_between(ellipsoid, lat_1[far], lon_1[far], lat_2[far], lon_2[far])[0]
    return distance[()]
