"""Between the user's units, signs and directions and Soldner's own, for nets and traverses."""

from __future__ import annotations

import math
from functools import cached_property

import numpy as np

from ...geodesy.angles import show_angle, show_seconds, wrap_azimuth
from ...geodesy.arrays import Array, Values
from ...geodesy.coordinates.sphere import WEST_TO_NORTH
from ...geodesy.coordinates.systems import SoldnerSystem
from ...geodesy.messages import SoldnerError, figure, mark, tr
from ...geodesy.nets.net import PLANE
from ...geodesy.units import GON, AngleUnit
from ..placing.crs import system_transform
from ..rows.coordinate_columns import Axes
from ..rows.outputs import Field
from ..run import parameters, system_parameters
from ..run.job import Job

BACK_DIRECTION = Field("back_dir", mark("Back direction (°)"))
#: Metres. Plane coordinates may be any grid's, with the number of its zone in front.
_LARGEST_IN_THE_PLANE = 1e8


def net_parameters() -> list[parameters.Parameter]:
    zeros = tr("West, as Soldner does"), tr("Grid north")
    spheres = [tr("Soldner's: the normal at the origin"), tr("Loewe's: the mean radius")]
    spheres.append(tr("None: plane coordinates"))
    return [
        parameters.choice("DIRECTION_FROM", tr("Direction angles count clockwise from"), zeros),
        parameters.unit(),
        parameters.angle_unit(),
        *system_parameters.system(),
        parameters.target_crs(),
        parameters.advanced(parameters.choice("SPHERE", tr("Sphere"), spheres)),
        system_parameters.north_east(),
        parameters.decimal(),
    ]


class _PlaneAxes(Axes):
    """Axes that also accept coordinates too large for the system, as a local grid may have."""

    def __init__(self, job: Job, system: SoldnerSystem) -> None:
        super().__init__(job, system)
        self._signs = system_parameters.chosen_axes(job, system)

    def north_east(self, abscissa: Values, ordinate: Values) -> tuple[Array, Array]:
        super().north_east(abscissa, ordinate)  # for its warning of points far out
        metres = np.multiply(np.clip([abscissa, ordinate], -1e15, 1e15), self.unit)
        metres[:, ~(abs(metres).max(axis=0) <= _LARGEST_IN_THE_PLANE)] = np.nan
        return self._signs.north_east(*metres)


class Conventions:
    """What `net_parameters` chose. The core works in metres north and west, and from west."""

    def __init__(self, job: Job) -> None:
        system = system_parameters.chosen_system(job)
        spheroid, latitude = system.historical
        radii = system.radius, float(spheroid.mean_radius(latitude)), PLANE
        self.radius = radii[job.choice("SPHERE")]
        self.axes = (_PlaneAxes if self.radius == PLANE else Axes)(job, system)
        self.placed = system_transform(job, system)
        self.unit = parameters.length_unit(job)
        self.unit_name = tr(self.unit.name)
        #: The grid bearing from which the user's direction angles count.
        self.zero = (-WEST_TO_NORTH, 0.0)[job.choice("DIRECTION_FROM")]
        self._job = job

    def given_point(self, abscissa: str, ordinate: str) -> tuple[float, float]:
        """Read a point from two parameters."""
        north, east = self.axes.north_east(
            [self._job.number(abscissa)], [self._job.number(ordinate)]
        )
        if np.isnan(north[0]):
            raise SoldnerError(
                tr(
                    "{values} is more than 5000 km from the origin. Check the unit and the system."
                ).format(values=f"{self._job.label(abscissa)}, {self._job.label(ordinate)}")
            )
        return float(north[0]), -float(east[0])

    def from_west(self, direction: Values) -> Values:
        return direction + self.zero + WEST_TO_NORTH

    def direction(self, from_west: Values) -> Values:
        return wrap_azimuth(from_west - WEST_TO_NORTH - self.zero)

    def coordinates(self, north: Values, west: Values) -> list[Array]:
        return self.axes.written(north, -west)

    def on_map(self, north: Values, west: Values) -> tuple[Array, Array]:
        return self.placed.to_map(north, -west)

    def number(self, value: Values, more: int = 0, sign: str = "") -> str:
        """Write a length in the user's unit to about a millimetre, or with `more` decimals."""
        decimals = more + (6 if self.axes.unit > 100 else 3)
        return figure(round(float(value), decimals) + 0.0, f"{sign}.{decimals}f")

    def length(self, metres: float, more: int = 0, sign: str = "") -> str:
        return self.number(metres / self.axes.unit, more, sign)

    @cached_property
    def angle_unit(self) -> AngleUnit:
        """The user's unit of angles, which is known only after the tables have been read."""
        return self._job.shown_angle_unit()

    def angle(self, degrees: float, roughly: bool = False) -> str:
        if roughly:
            whole = figure(degrees / self.angle_unit.degrees, ".1f")
            return whole + (" gon" if self.angle_unit == GON else "°")
        return show_angle(degrees, self.angle_unit)

    def seconds(self, arcseconds: float, sign: str = "") -> str:
        """Write a small angle in the user's unit; a dash for NaN."""
        if math.isnan(arcseconds):
            return "–"
        return show_seconds(float(arcseconds), self.angle_unit, sign)
