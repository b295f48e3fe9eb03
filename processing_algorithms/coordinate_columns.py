"""Abscissa and ordinate, as algorithms read them from a table and write them to one."""

from __future__ import annotations

import numpy as np
from qgis.core import QgsProcessingFeatureSource

from ..geodesy.arrays import Array, Values
from ..geodesy.messages import mark, tr
from ..geodesy.perpendicular import LARGEST_COORDINATE
from ..geodesy.plausibility import RegionCheck
from ..geodesy.systems import SoldnerSystem
from . import parameters
from .batches import Batch
from .columns import Column
from .job import Job
from .outputs import Field

COORDINATE_FIELDS = Field("abscissa", mark("Abscissa")), Field("ordinate", mark("Ordinate"))


def coordinate_parameters(
    parent: str = "INPUT", optional: bool = False
) -> list[parameters.Parameter]:
    return [
        parameters.field(
            "ABSCISSA", tr("Abscissa (along the meridian; Bavaria: north)"), parent, optional
        ),
        parameters.field("ORDINATE", tr("Ordinate (across it; Bavaria: west)"), parent, optional),
    ]


class Axes:
    """The user's unit and signs. It warns at the end of the run of points far out."""

    def __init__(self, job: Job, system: SoldnerSystem) -> None:
        self.unit = parameters.chosen_unit(job)
        self._system = parameters.chosen_axes(job, system)
        self._check = RegionCheck(self._system)
        job.cleanup.callback(self._warn, job)

    def north_east(self, abscissa: Values, ordinate: Values) -> tuple[Array, Array]:
        """Return metres north and east for the user's coordinates; NaN for absurd ones."""
        metres = np.multiply(np.clip([abscissa, ordinate], -1e15, 1e15), self.unit)
        north, east = self._system.north_east(*metres)
        self._check.add(north, east, *metres)
        lost = np.where(np.maximum(abs(north), abs(east)) <= LARGEST_COORDINATE, 0.0, np.nan)
        return north + lost, east + lost

    def written(self, north: Values, east: Values) -> list[Array]:
        """Return the user's abscissa and ordinate."""
        return [metres / self.unit for metres in self._system.abscissa_ordinate(north, east)]

    def _warn(self, job: Job) -> None:
        if self._check.outside:
            job.warn(self._check.warning(self._check.coordinate_causes(self.unit)))


class CoordinateColumns:
    """The fields ABSCISSA and ORDINATE of a source."""

    def __init__(self, job: Job, source: QgsProcessingFeatureSource, axes: Axes) -> None:
        self._columns = [Column(job, source, name) for name in ("ABSCISSA", "ORDINATE")]
        self._axes = axes

    def read(self, batch: Batch) -> tuple[Array, Array]:
        """Return metres north and east, NaN in the rows that it refuses."""
        written = [column.numbers(batch) for column in self._columns]
        north, east = self._axes.north_east(*written)
        too_far = tr(
            "{values} is more than 5000 km from the origin. Check the unit and the system."
        )
        abscissa_larger = abs(written[0]) >= abs(written[1])
        for column, values, blamed in zip(self._columns, written, (abscissa_larger, True)):
            column.refuse(batch, np.isnan(north) & blamed, too_far, values)
        return north, east


def refuse_beyond_reach(batch: Batch, north: Array, x: Array, y: Array) -> None:
    """Refuse the points for which no Soldner coordinates were found."""
    problem = tr("The point {values} is not within 5000 km of the origin. Check the layer's CRS.")
    batch.refuse_values(np.isnan(north), problem, x, y)


def refuse_unplaced(batch: Batch, x: Array) -> None:
    batch.refuse(np.isnan(x), tr("The position cannot be expressed in the CRS of the result."))
