"""Ellipsoids and the spheroid quantities of Soldner 1810, part I, section 6.

Latitudes are degrees and lengths metres.
"""

from __future__ import annotations

import math
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

import numpy as np

from .angles import RADIAN
from .arrays import Values
from .messages import SoldnerError, figure, quote, tr
from .units import RUTE

if TYPE_CHECKING:
    from pyproj import Geod

#: The series of this package are made for the earth; at this flattening they still hold 2 mm.
LARGEST_FLATTENING = 1 / 100


@dataclass(frozen=True)
class Ellipsoid:
    """An oblate ellipsoid of revolution; a flattening of zero makes it a sphere.

    >>> round(float(BESSEL.normal(48.0)))
    6389183
    """

    semi_major_axis: float
    flattening: float
    name: str = field(default="", compare=False)

    def __post_init__(self) -> None:
        if not 1e3 <= self.semi_major_axis <= 1e8:
            raise SoldnerError(
                tr("The semi-major axis must be 1 km to 100 000 km in metres, not {value}.").format(
                    value=quote(self.semi_major_axis)
                )
            )
        if not 0 <= self.flattening <= LARGEST_FLATTENING:
            raise SoldnerError(
                tr(
                    "The inverse flattening must be 0 for a sphere, or at least 100, not {value}."
                ).format(value=quote(figure(1 / self.flattening)))
            )

    @classmethod
    def from_inverse_flattening(cls, axis: float, inverse: float, name: str = "") -> Ellipsoid:
        """Build one from a and 1/f, where 0 stands for a sphere."""
        return cls(axis, 1 / inverse if inverse else 0.0, name)

    @property
    def inverse_flattening(self) -> float:
        return 1 / self.flattening if self.flattening else 0.0

    @property
    def semi_minor_axis(self) -> float:
        return self.semi_major_axis * (1 - self.flattening)

    @property
    def eccentricity_squared(self) -> float:
        return self.flattening * (2 - self.flattening)

    @property
    def second_eccentricity_squared(self) -> float:
        return self.eccentricity_squared / (1 - self.eccentricity_squared)

    @property
    def soldner_flattening(self) -> float:
        """Soldner's ε = (a − b) / b."""
        return self.flattening / (1 - self.flattening)

    @property
    def geod(self) -> Geod:
        """pyproj's geodesics on this ellipsoid, for the cross-check."""
        from pyproj import Geod  # here, so that loading the plugin does not start PROJ

        return Geod(a=self.semi_major_axis, f=self.flattening)

    def normal(self, latitude: Values) -> Values:
        """The normal up to the axis: the radius of curvature across the meridian."""
        sine = np.sin(np.radians(latitude))
        return self.semi_major_axis / np.sqrt(1 - self.eccentricity_squared * sine**2)

    def meridian_radius(self, latitude: Values) -> Values:
        """The radius of curvature of the meridian."""
        cube = self.normal(latitude) ** 3
        return cube * (1 - self.eccentricity_squared) / self.semi_major_axis**2

    def mean_radius(self, latitude: Values) -> Values:
        """R = √(M·N), the sphere of Loewe 1892, § 31."""
        return np.sqrt(self.normal(latitude) * self.meridian_radius(latitude))

    def soldner_normal(self, latitude: Values) -> Values:
        """The normal to the first order in ε: the radius r of Soldner's sphere."""
        cos2 = np.cos(np.radians(latitude)) ** 2
        return self.semi_minor_axis * (1 + self.soldner_flattening * (2 - cos2))

    def soldner_meridian_radius(self, latitude: Values) -> Values:
        """The meridian's radius of curvature to the first order in ε."""
        cos2 = np.cos(np.radians(latitude)) ** 2
        return self.semi_minor_axis * (1 + self.soldner_flattening * (2 - 3 * cos2))

    def meridian_arc(self, latitude: Values) -> Values:
        """The length of the meridian from the equator."""
        nodes, weights = np.polynomial.legendre.leggauss(12)
        half = np.asarray(latitude, dtype=float) / 2
        mean = sum(w * self.meridian_radius(half * (1 + x)) for x, w in zip(nodes, weights))
        return mean * half / RADIAN

    def degree_of_latitude(self, latitude: Values) -> Values:
        """The length of the degree of the meridian whose middle is at this latitude."""
        middle = np.asarray(latitude, dtype=float)
        return self.meridian_arc(middle + 0.5) - self.meridian_arc(middle - 0.5)

    def degree_of_longitude(self, latitude: Values) -> Values:
        """The length of a degree of the parallel."""
        return self.normal(latitude) * np.cos(np.radians(latitude)) / RADIAN

    def geocentric_latitude(self, latitude: Values) -> Values:
        """Soldner's "verbesserte Breite": the latitude seen from the centre."""
        tangent = np.tan(np.radians(latitude))
        return np.degrees(np.arctan((1 - self.eccentricity_squared) * tangent))

    def geocentric_radius(self, latitude: Values) -> Values:
        """The distance from the centre."""
        return np.linalg.norm(self.cartesian(latitude, np.zeros_like(latitude)), axis=-1)

    def cartesian(self, latitude: Values, longitude: Values) -> Values:
        """Earth-centred x, y, z along a last axis."""
        squeeze = np.array([1, 1, 1 - self.eccentricity_squared])
        return np.asarray(self.normal(latitude))[..., None] * zenith(latitude, longitude) * squeeze


def zenith(latitude: Values, longitude: Values) -> Values:
    """The unit normal at a position, along a last axis."""
    phi, lam = np.radians(latitude), np.radians(longitude)
    return np.stack([np.cos(phi) * np.cos(lam), np.cos(phi) * np.sin(lam), np.sin(phi)], axis=-1)


#: EPSG ellipsoids 7004, 7019 and 7030.
BESSEL = Ellipsoid(6377397.155, 1 / 299.1528128, "Bessel 1841")
GRS80 = Ellipsoid(6378137.0, 1 / 298.257222101, "GRS 80")
WGS84 = Ellipsoid(6378137.0, 1 / 298.257223563, "WGS 84")
#: Soldner 1810, I, 6: b = 2 177 685.5 Ruten and a : b = 306 : 305.
LAPLACE = Ellipsoid(2177685.5 * RUTE * 306 / 305, 1 / 306, "Laplace")
#: Soldner 1810, II.II, 5: log r = 6.3402033 in Ruten, the normal at Munich.
SOLDNER_SPHERE = Ellipsoid(math.pow(10, 6.3402033) * RUTE, 0.0, "Soldner")
