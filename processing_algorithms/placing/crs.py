"""The ties between QGIS's coordinate systems and the core's latitudes and Soldner coordinates."""

from __future__ import annotations

import math
from collections.abc import Callable

import numpy as np
from osgeo import osr
from qgis.core import QgsCoordinateTransformContext

from ...geodesy.arrays import Array, Values
from ...geodesy.coordinates.catalogue import display_name
from ...geodesy.coordinates.systems import SoldnerSystem
from ...geodesy.ellipsoids import Ellipsoid
from ...geodesy.geodesics.crosscheck import separation
from ...geodesy.messages import SoldnerError, quote, tr
from ..run.crs_cache import crs_from, whole, wkt_of
from ..run.job import Job
from .transforms import Crs, Operation, Step

#: Metres. Two real datum shifts differ by less than this; a missing one differs by far more.
_NO_SHIFT = 20.0


def require_on_earth(crs: Crs, label: str) -> osr.SpatialReference:
    reference, wkt = osr.SpatialReference(), wkt_of(whole(crs))
    if wkt:
        reference.ImportFromWkt(wkt)
    if not wkt or not (reference.IsGeographic() or reference.IsProjected()):
        raise SoldnerError(
            tr("{parameter} has no geographic or projected CRS. Set one.").format(parameter=label)
        )
    return reference


def system_crs(system: SoldnerSystem) -> Crs:
    """Return the geographic CRS of a system's origin, checked against its ellipsoid."""
    crs = crs_from(system.crs)
    reference = require_on_earth(crs, f"{quote('crs')} ({quote(system.crs)})")
    axes = reference.GetSemiMajor(), reference.GetSemiMinor()
    expected = system.ellipsoid.semi_major_axis, system.ellipsoid.semi_minor_axis
    if not (
        reference.IsGeographic()
        and math.isclose(reference.GetAngularUnits(), math.radians(1))
        and np.allclose(axes, expected, rtol=0, atol=0.01)
    ):
        raise SoldnerError(
            tr(
                "In the system {system}, “crs” must be a geographic CRS in degrees, and "
                "“ellipsoid” must be its ellipsoid."
            ).format(system=display_name(system))
        )
    return crs


class SystemTransform:
    """A Soldner system on a map: metres north and east of the origin to and from a CRS.

    Rasters and vectors all pass through here, so they take the same datum shift.
    """

    def __init__(
        self, system: SoldnerSystem, crs: Crs, context: QgsCoordinateTransformContext
    ) -> None:
        self.system = system
        self.crs = crs = whole(crs)
        own = system_crs(system)
        self._steps = [Step(own, crs, context)]
        self._extremes = np.empty((2, 0))
        if not context.hasTransform(own, crs):
            self._avoid_ballpark(own, context)

    def _avoid_ballpark(self, own: Crs, context: QgsCoordinateTransformContext) -> None:
        """Go by way of WGS 84 where PROJ has no direct shift, though both ends have one to it."""
        south, north, west, east = self.system.region
        lat, lon = self.system.place([0, south, south, north, north], [0, west, east, west, east])
        hub = crs_from("EPSG:4326")
        detour = [Step(own, hub, context), Step(hub, self.crs, context)]
        on_hub = detour[0].apply(lon, lat)
        back_lon, back_lat = self._steps[0].apply(*detour[1].apply(*on_hub), reverse=True)
        if (separation(self.system.ellipsoid, lat, lon, back_lat, back_lon) > _NO_SHIFT).any():
            used = detour[0].operations(lon, lat) + detour[1].operations(*on_hub)
            if not any(operation.is_ballpark for operation in used):
                self._steps = detour

    def from_geographic(self, latitude: Values, longitude: Values) -> tuple[Array, Array]:
        """Return x and y for degrees in the system's CRS."""
        self._remember(latitude, longitude)
        x, y = longitude, latitude
        for step in self._steps:
            x, y = step.apply(x, y)
        return x, y

    def to_geographic(self, x: Values, y: Values) -> tuple[Array, Array]:
        """Return latitude and longitude in the system's CRS."""
        for step in reversed(self._steps):
            x, y = step.apply(x, y, reverse=True)
        latitude = np.where(abs(y) <= 90, y, np.nan)
        self._remember(latitude, x)
        return latitude, x

    def to_map(self, north: Values, east: Values) -> tuple[Array, Array]:
        """Return x and y in the CRS, in the shape of the input; NaN where there are none."""
        return self.from_geographic(*self.system.place(north, east))

    def from_map(self, x: Values, y: Values) -> tuple[Array, Array]:
        """Return metres north and east of the origin."""
        return self.system.locate(*self.to_geographic(x, y))

    def _remember(self, latitude: Values, longitude: Values) -> None:
        seen = np.hstack([np.array([longitude, latitude]).reshape(2, -1), self._extremes])
        seen = seen[:, np.isfinite(seen[0] + seen[1])]
        if seen.size:
            self._extremes = seen[:, [0, *seen.argmin(axis=1), *seen.argmax(axis=1)]]

    @property
    def stand_ins(self) -> list[Operation]:
        """The operations that are used because a grid cannot be had."""
        return [step.stand_in for step in self._steps if step.stand_in]

    def operations(self) -> list[Operation]:
        """The operations that the outermost points so far have gone through."""
        x, y = self._extremes
        found = []
        for step in self._steps:
            found += step.operations(x, y)
            x, y = step.apply(x, y)
        return found


def system_transform(job: Job, system: SoldnerSystem, crs: Crs | None = None) -> SystemTransform:
    """Return the transform to the input layer's CRS, or by default on TARGET_CRS.

    At the end of the run, the log names the datum shifts that were applied.
    """
    label = job.label("TARGET_CRS") if crs is None else tr("The input layer")
    crs = job.value("Crs", "TARGET_CRS") if crs is None else crs
    require_on_earth(crs, label)
    placed = SystemTransform(system, crs, job.context.transformContext())
    job.cleanup.callback(log_operations, placed, job.info, job.warn)
    return placed


def missing_grid_text(operation: Operation) -> str:
    return tr(
        "The grid {grid} is not installed and cannot be downloaded, so a Helmert shift is used "
        "instead: {name}. Positions may differ by a few metres. Install the grid to avoid this."
    ).format(grid=", ".join(operation.missing), name=operation.name)


def log_operations(
    placed: SystemTransform, info: Callable[[str], None], warn: Callable[[str], None]
) -> None:
    """Name the datum shifts that have been applied."""
    for operation in placed.operations():
        if operation.is_ballpark:
            warn(
                tr(
                    "No datum shift is known between the system and {crs}, so a ballpark "
                    "transformation was used. Positions may be wrong by 100 m or more."
                ).format(crs=placed.crs.userFriendlyIdentifier())
            )
            continue
        if operation.missing:
            warn(missing_grid_text(operation))
        text = tr("Datum transformation: {name}.").format(name=operation.name)
        if operation.grids:
            text += " " + tr("It uses the grid {grid}.").format(grid=", ".join(operation.grids))
        elif operation.is_helmert:
            text += " " + tr("It is a Helmert shift, without a grid.")
        if operation.accuracy > 0:
            text += " " + tr("It is good to about {metres} m.").format(
                metres=f"{operation.accuracy:g}"
            )
        info(text)


class Globe:
    """A layer's CRS to and from degrees on its own datum, with longitudes from Greenwich."""

    def __init__(self, job: Job, crs: Crs) -> None:
        reference = require_on_earth(crs, tr("The input layer"))
        base = reference.CloneGeogCS()
        wkt = base.ExportToWkt(["FORMAT=WKT2_2018"])
        own = crs if crs.isGeographic() else crs_from(f"WKT:{wkt}")
        self._step = Step(crs, own, job.context.transformContext())
        self._degrees_per_unit = round(math.degrees(base.GetAngularUnits()), 12)
        self._prime_meridian = float(base.GetAttrValue("PRIMEM", 1) or 0)
        self.ellipsoid = Ellipsoid.from_inverse_flattening(
            base.GetSemiMajor(), base.GetInvFlattening(), base.GetAttrValue("SPHEROID") or ""
        )

    def to_geographic(self, x: Values, y: Values) -> tuple[Array, Array]:
        """Return latitude and longitude; NaN for a point that is not on the earth."""
        longitude, latitude = np.multiply(self._step.apply(x, y), self._degrees_per_unit)
        lost = np.where((abs(latitude) <= 90) & (abs(longitude) <= 360), 0.0, np.nan)
        return latitude + lost, longitude + self._prime_meridian + lost

    def from_geographic(self, latitude: Values, longitude: Values) -> tuple[Array, Array]:
        scale = 1 / self._degrees_per_unit
        return self._step.apply((longitude - self._prime_meridian) * scale, latitude * scale, True)
