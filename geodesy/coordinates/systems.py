"""A Soldner system as one immutable record, and conversion between it and the globe."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from enum import Enum
from functools import cached_property, partial
from typing import NamedTuple

import numpy as np

from ..angles import ARCSECONDS_PER_RADIAN, wrap_longitude
from ..arrays import Array, Values, as_floats
from ..ellipsoids import Ellipsoid
from ..messages import SoldnerError, tr
from .corrections import Correction, corrected, uncorrected
from .limits import require_within
from .perpendicular import LARGEST_COORDINATE, exact_geographic, exact_rectangular
from .shortcut import Shortcut, calibration_stages, is_worthwhile, with_shortcut
from .sphere import turn_about_origin

#: Ellipsoid, the origin's latitude and two coordinates to two others, as in `perpendicular`.
Conversion = Callable[[Ellipsoid, float, Values, Values], tuple[Values, Values]]


#: Corrections that one calibration may hold, each fitted on top of those before.
MOST_CORRECTIONS = 8


class Naming(Enum):
    """How a survey names its sheets."""

    #: Region, tier and number, counted outward from the origin: NW 10-3.
    QUADRANTS = "quadrants"
    #: The same, and also written with tier and number run together: NW 1003.
    PACKED = "packed"
    #: Tier and number, counted from the north-west corner of Baden's grid: 239.30.
    BADEN = "baden"


class Region(NamedTuple):
    """Where a system was used: a box in metres north and east of its origin."""

    south: float = -100_000.0
    north: float = 100_000.0
    west: float = -60_000.0
    east: float = 60_000.0

    def contains(self, north: Values, east: Values, margin: float = 0.0) -> Values:
        within = (north >= self.south - margin) & (north <= self.north + margin)
        return within & (east >= self.west - margin) & (east <= self.east + margin)


@dataclass(frozen=True)
class Calibration:
    """How the old net really lies: its origin moved, and the net turned and scaled about it.

    The corrections take out the net's own distortion first.
    """

    shift_north_m: float = 0.0
    shift_east_m: float = 0.0
    #: Clockwise from true north at the moved origin: true azimuths less the net's.
    rotation_arcsec: float = 0.0
    #: By how much true lengths exceed the net's.
    scale_ppm: float = 0.0
    #: The fit's RMS residual and its number of control points, where known.
    rms_m: float | None = None
    points: int | None = None
    corrections: tuple[Correction, ...] = ()

    def __post_init__(self) -> None:
        require_within("shift_north_m", self.shift_north_m, -5000, 5000)
        require_within("shift_east_m", self.shift_east_m, -5000, 5000)
        require_within("rotation_arcsec", self.rotation_arcsec, -18000, 18000)
        require_within("scale_ppm", self.scale_ppm, -20000, 20000)
        require_within("rms_m", self.rms_m or 0, 0, 1e7)
        require_within("points", self.points or 0, 0, 1e9)
        if len(self.corrections) > MOST_CORRECTIONS:
            raise SoldnerError(
                tr(
                    "A system can hold {most} smooth corrections at most. Calibrate a built-in "
                    "system with all the points together."
                ).format(most=MOST_CORRECTIONS)
            )

    @property
    def factor(self) -> complex:
        """Scale and rotation as the multiplier of north + i·east."""
        turn = self.rotation_arcsec / ARCSECONDS_PER_RADIAN
        return complex((1 + self.scale_ppm * 1e-6) * np.exp(1j * turn))


@dataclass(frozen=True)
class SoldnerSystem:
    """An origin on a modern datum, with the conventions of one survey. Lengths are metres.

    >>> from soldner.geodesy import BAVARIA, RUTE
    >>> latitude, longitude = BAVARIA.to_geographic(-12816.77 * RUTE, 14385.37 * RUTE)
    >>> round(float(latitude), 5), round(float(longitude), 5)
    (47.80178, 11.0138)
    >>> [round(float(x) / RUTE, 2) for x in BAVARIA.from_geographic(latitude, longitude)]
    [-12816.77, 14385.37]
    """

    name: str
    #: The origin in degrees of `crs`, a geographic CRS (code or WKT) on `ellipsoid`.
    latitude: float
    longitude: float
    crs: str
    ellipsoid: Ellipsoid
    #: +1 where the abscissa grows northward, and where the ordinate grows eastward; else -1.
    abscissa_sign: int = 1
    ordinate_sign: int = 1
    #: What the origin's own coordinates read.
    false_abscissa: float = 0.0
    false_ordinate: float = 0.0
    #: A sheet's width from west to east; None where the survey has no sheets.
    sheet_side: float | None = None
    region: Region = Region()  # noqa: RUF009
    #: How well the origin is known, where that has been estimated.
    uncertainty: float | None = None
    source: str = ""
    #: What the survey itself took for the earth and for its origin's latitude, if different.
    historical_ellipsoid: Ellipsoid | None = None
    historical_latitude: float | None = None
    calibration: Calibration | None = None
    #: A sheet's height from south to north; None where sheets are square.
    sheet_height: float | None = None
    sheet_naming: Naming = Naming.QUADRANTS

    def __post_init__(self) -> None:
        require_within("latitude", self.latitude, -85, 85)
        require_within("longitude", self.longitude, -180, 180)
        require_within("historical_latitude", self.historical_latitude or 0, -85, 85)
        require_within("false_abscissa_m", self.false_abscissa, -1e8, 1e8)
        require_within("false_ordinate_m", self.false_ordinate, -1e8, 1e8)
        require_within("uncertainty_m", self.uncertainty or 0, 0, 1e6)
        if self.sheet_side is not None:
            require_within("sheet_side_m", self.sheet_side, 10, 100_000)
        if self.sheet_height is not None:
            require_within("sheet_height_m", self.sheet_height, 10, 100_000)
            if self.sheet_side is None:
                raise SoldnerError(tr("“sheet_height_m” needs the sheet's width, “sheet_side_m”."))
        if not abs(self.abscissa_sign) == abs(self.ordinate_sign) == 1:
            raise SoldnerError(tr("An axis sign must be 1 or -1."))
        south, north, west, east = self.region
        require_within("region_m.south", south, -LARGEST_COORDINATE, LARGEST_COORDINATE)
        require_within("region_m.north", north, south + 1, LARGEST_COORDINATE)
        require_within("region_m.west", west, -LARGEST_COORDINATE, LARGEST_COORDINATE)
        require_within("region_m.east", east, west + 1, LARGEST_COORDINATE)

    @property
    def historical(self) -> tuple[Ellipsoid, float]:
        """The ellipsoid and origin latitude for historical latitudes and longitudes."""
        latitude = self.latitude if self.historical_latitude is None else self.historical_latitude
        return self.historical_ellipsoid or self.ellipsoid, latitude

    @cached_property
    def radius(self) -> float:
        """The radius of the survey's sphere: by Soldner's rule, the normal at the origin."""
        ellipsoid, latitude = self.historical
        return float(ellipsoid.soldner_normal(latitude))

    @cached_property
    def origin(self) -> tuple[float, float]:
        """Latitude and longitude of the origin, moved by the calibration."""
        if self.calibration is None:
            return self.latitude, self.longitude
        shift = self.calibration.shift_north_m, self.calibration.shift_east_m
        latitude, longitude = exact_geographic(self.ellipsoid, self.latitude, *shift)
        return float(latitude), float(self.longitude + longitude)

    def north_east(self, abscissa: Values, ordinate: Values) -> tuple[Values, Values]:
        """Turn the system's own coordinates into metres north and east of its origin."""
        abscissa, ordinate = as_floats(abscissa, ordinate)
        north = (abscissa - self.false_abscissa) * self.abscissa_sign
        return north, (ordinate - self.false_ordinate) * self.ordinate_sign

    def abscissa_ordinate(self, north: Values, east: Values) -> tuple[Values, Values]:
        """The reverse of `north_east`."""
        abscissa = north * self.abscissa_sign + self.false_abscissa
        return abscissa, east * self.ordinate_sign + self.false_ordinate

    def place(
        self, north: Values, east: Values, convert: Conversion | None = None
    ) -> tuple[Values, Values]:
        """Return latitude and longitude in `crs` for metres north and east, by default exactly."""
        if convert is None and is_worthwhile(self.origin, north, east):
            in_full = partial(self.place, convert=exact_geographic)
            return with_shortcut(self._shortcut.place, in_full, north, east)
        (origin_latitude, origin_longitude), convert = self.origin, convert or exact_geographic
        true = self._turn(*self._correct(north, east, corrected), 1)
        latitude, longitude = convert(self.ellipsoid, origin_latitude, *true)
        return latitude, wrap_longitude(longitude + origin_longitude)

    def locate(
        self, latitude: Values, longitude: Values, convert: Conversion | None = None
    ) -> tuple[Values, Values]:
        """The reverse of `place`."""
        if convert is None and is_worthwhile(self.origin, latitude, longitude):
            in_full = partial(self.locate, convert=exact_rectangular)
            return with_shortcut(self._shortcut.locate, in_full, latitude, longitude)
        (origin_latitude, origin_longitude), convert = self.origin, convert or exact_rectangular
        from_origin = np.subtract(longitude, origin_longitude)
        north, east = convert(self.ellipsoid, origin_latitude, latitude, from_origin)
        return self._correct(*self._turn(north, east, -1), uncorrected)

    def to_geographic(self, abscissa: Values, ordinate: Values) -> tuple[Values, Values]:
        """Return latitude and longitude in `crs`, exactly. NaN past 5000 km."""
        return self.place(*self.north_east(abscissa, ordinate))

    def from_geographic(self, latitude: Values, longitude: Values) -> tuple[Values, Values]:
        """Return abscissa and ordinate, exactly, for degrees in `crs`. NaN past 5000 km."""
        return self.abscissa_ordinate(*self.locate(latitude, longitude))

    @property
    def corrections(self) -> tuple[Correction, ...]:
        return self.calibration.corrections if self.calibration else ()

    @cached_property
    def _shortcut(self) -> Shortcut:
        def turn(z: Array, power: int) -> Array:
            north, east = self._turn(z.real, z.imag, power)
            return north + 1j * east

        factor = (self.calibration or Calibration()).factor
        stages = calibration_stages(self.corrections, turn, factor, self.region)
        return Shortcut(self.ellipsoid, self.origin, stages)

    def _correct(self, north: Values, east: Values, apply: Callable) -> tuple[Values, Values]:
        if not self.corrections:
            return north, east
        north, east = as_floats(north, east)
        with np.errstate(invalid="ignore"):
            position = apply(self.corrections, north + 1j * east)
        return position.real, position.imag

    def _turn(self, north: Values, east: Values, power: int) -> tuple[Values, Values]:
        if self.calibration is None or self.calibration.factor == 1:
            return north, east
        north, east = as_floats(north, east)
        north = np.where(np.maximum(abs(north), abs(east)) <= LARGEST_COORDINATE, north, np.nan)
        radius = self.ellipsoid.mean_radius(self.latitude)
        return turn_about_origin(radius, north, east, self.calibration.factor**power)
