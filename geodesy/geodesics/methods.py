"""The one table of geodesic methods, which the algorithms, the comparison and the tests read."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from math import inf

import numpy as np

from ..arrays import Values
from ..ellipsoids import Ellipsoid
from ..messages import mark, none_of
from .crosscheck import pyproj_endpoint
from .endpoint_forms import (
    SOLDNER_REACH,
    SOLDNER_TOLERANCE,
    closed_form_endpoint,
    series_endpoint,
    working_form_endpoint,
)
from .polar_triangle import Endpoint, bessel_endpoint
from .power_series import HIGHEST_ORDER, fifth_order_endpoint, spherical_series_endpoint

#: Ellipsoid, latitude, longitude, azimuth from north (degrees) and distance (metres).
Solver = Callable[[Ellipsoid, Values, Values, Values, Values], Endpoint]


@dataclass(frozen=True)
class Method:
    """A way to find the end of a geodesic."""

    key: str
    name: str
    solve: Solver
    #: The longest line in metres for which its author meant it.
    reach: float = inf
    #: An error in metres beyond which it is out of its range even so, as near a pole.
    tolerance: float = inf
    #: Whether `solve` takes the keyword `order`.
    has_order: bool = False

    def solver(self, order: int = HIGHEST_ORDER) -> Solver:
        """Return `solve`, at the given order if the method has a choice."""
        solve: Callable[..., Endpoint] = self.solve
        return partial(solve, order=order) if self.has_order else solve


_SOLDNER = SOLDNER_REACH, SOLDNER_TOLERANCE
#: Saved models hold positions in this table, so a new method goes at its end.
METHODS = (
    Method("bessel", mark("Bessel (Jordan § 105)"), bessel_endpoint),
    Method("pyproj", mark("pyproj (Karney)"), pyproj_endpoint),
    Method("soldner_series", mark("Soldner's series"), series_endpoint, *_SOLDNER),
    Method("soldner_closed", mark("Soldner's closed form"), closed_form_endpoint, *_SOLDNER),
    Method("soldner_working", mark("Soldner's working form"), working_form_endpoint, *_SOLDNER),
    Method("frischauf", mark("Frischauf's series"), fifth_order_endpoint, 150_000.0, 1.0),
    Method(
        "jordan",
        mark("Jordan's spherical series (§ 64)"),
        spherical_series_endpoint,
        reach=222_000.0,
        tolerance=1.0,
        has_order=True,
    ),
)


def geodesic_endpoint(
    ellipsoid: Ellipsoid,
    latitude: Values,
    longitude: Values,
    azimuth: Values,
    distance: Values,
    method: str = "bessel",
    order: int = HIGHEST_ORDER,
) -> Endpoint:
    """Follow a geodesic: degrees, the azimuth clockwise from north, and metres.

    `method` is a key of `METHODS`. A latitude past a pole gives NaN.

    >>> from soldner.geodesy import BESSEL
    >>> end = geodesic_endpoint(BESSEL, 45, 0, 29.05429439, 1320284.368)
    >>> round(float(end.latitude), 6), round(float(end.longitude), 6)
    (55.0, 10.0)
    """
    for known in METHODS:
        if known.key == method:
            if not np.all((np.greater_equal(latitude, -90)) & np.less_equal(latitude, 90)):
                latitude = np.where(np.abs(latitude) <= 90, latitude, np.nan)
            return known.solver(order)(ellipsoid, latitude, longitude, azimuth, distance)
    raise none_of(method, (known.key for known in METHODS))
