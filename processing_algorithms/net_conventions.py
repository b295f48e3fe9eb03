"""Between the user's units, signs and directions and Soldner's own, for nets and traverses."""

from __future__ import annotations

import numpy as np

from ..geodesy.angles import wrap_azimuth
from ..geodesy.arrays import Array, Values
from ..geodesy.messages import SoldnerError, mark, tr
from ..geodesy.sphere import WEST_TO_NORTH
from ..geodesy.units import UNITS
from . import parameters
from .coordinate_columns import Axes
from .crs import placement
from .job import Job
from .outputs import Field

BACK_DIRECTION = Field("back_dir", mark("Back direction (°)"))


def net_parameters() -> list[parameters.Parameter]:
    zeros = tr("West, as Soldner does"), tr("Grid north")
    spheres = tr("Soldner's: the normal at the origin"), tr("Loewe's: the mean radius")
    return [
        parameters.choice("DIRECTION_FROM", tr("Direction angles count clockwise from"), zeros),
        parameters.unit(),
        *parameters.system(),
        parameters.target_crs(),
        parameters.advanced(parameters.choice("SPHERE", tr("Sphere"), spheres)),
        parameters.north_east(),
        parameters.decimal(),
    ]


class Conventions:
    """What `net_parameters` chose. The core works in metres north and west, and from west."""

    def __init__(self, job: Job) -> None:
        system = parameters.chosen_system(job)
        spheroid, latitude = system.historical
        self.radius = (
            float(spheroid.mean_radius(latitude)) if job.choice("SPHERE") else system.radius
        )
        self.axes, self.placed = Axes(job, system), placement(job, system)
        self.unit_name = tr(UNITS[job.choice("UNIT")].name)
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

    def number(self, value: Values) -> str:
        """Write a length that is in the user's unit, to about a millimetre."""
        return f"{value + 0.0:.{6 if self.axes.unit > 100 else 3}f}"

    def length(self, metres: float) -> str:
        return self.number(metres / self.axes.unit)
