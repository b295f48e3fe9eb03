"""Abscissa and ordinate, as algorithms read them from a table and write them to one."""

from __future__ import annotations

from functools import partial

import numpy as np
from qgis.core import QgsProcessingFeatureSource

from ...geodesy.arrays import Array, Values
from ...geodesy.coordinates.perpendicular import LARGEST_COORDINATE
from ...geodesy.coordinates.plausibility import RegionCheck
from ...geodesy.coordinates.systems import SoldnerSystem
from ...geodesy.messages import mark, quote, tr
from ...geodesy.text.headings import named_direction
from ...geodesy.text.named_units import fitting_units, names_length, unit_of_headings
from ..run import parameters, system_parameters
from ..run.job import Job
from ..run.table_sources import units_aside
from .batches import Batch, cells_of
from .columns import Column
from .outputs import Field

COORDINATE_FIELDS = Field("abscissa", mark("Abscissa")), Field("ordinate", mark("Ordinate"))
_PARAMETERS = "ABSCISSA", "ORDINATE"
_COMPASS = "NS", "EW"
_DIRECTIONS = {"N": mark("north"), "S": mark("south"), "E": mark("east"), "W": mark("west")}
#: In the unit of the table. A total is rounded to two decimals at the coarsest.
_ROUNDING = 0.011


def coordinate_parameters(
    parent: str = "INPUT", optional: bool = True
) -> list[parameters.Parameter]:
    return [
        parameters.field("ABSCISSA", tr("Abscissa (Bavaria: north)"), parent, optional),
        parameters.field("ORDINATE", tr("Ordinate (Bavaria: west)"), parent, optional),
    ]


class Axes:
    """The user's unit and signs. When the run ends, it warns of points far outside the region."""

    def __init__(self, job: Job, system: SoldnerSystem) -> None:
        self.unit = parameters.chosen_unit(job)
        self._system = system_parameters.chosen_axes(job, system)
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

    def along(self, axis: int, scale: float, distance: float) -> float:
        """Return the coordinate for a distance north or east, both in `scale` times the unit."""
        metres = distance * scale * self.unit
        return float(self.written(metres, metres)[axis]) / scale

    def _warn(self, job: Job) -> None:
        if self._check.outside:
            job.warn(self._check.warning(self._check.coordinate_causes(self.unit)))


def _filled(batch: Batch, row: int) -> int:
    return sum(map(bool, cells_of(batch.features[row])))


def _warn_of_other_direction(job: Job, heading: str, axis: int, axes: Axes) -> None:
    counted = _COMPASS[axis][axes.along(axis, 1.0, 1.0) < 0]
    if named_direction(heading) not in ("", counted):
        job.warn(
            tr(
                "The heading {heading} names a direction, but this column counts towards "
                "{direction}. Check the choice of the columns, and the signs under Advanced."
            ).format(heading=quote(heading), direction=tr(_DIRECTIONS[counted]))
        )


def _by_the_title(job: Job, source: QgsProcessingFeatureSource) -> list[str]:
    """Return the unit of length that a file names outside its headings, if there is just one."""
    lengths = list(filter(fitting_units, units_aside(source)))
    if len(lengths) != 1:
        return []
    if fitting_units(lengths[0])[0].metres != 1:
        text = tr("The headings name no unit. The file speaks of {mentioned}, so that is used.")
        job.warn(text.format(mentioned=quote(lengths[0][1:-1])))
    return lengths


def unit_by_headings(job: Job, source: QgsProcessingFeatureSource, system: SoldnerSystem) -> None:
    """Settle UNIT if it is left to the headings. A bare Rute is that of the system's state."""
    if job.choice("UNIT") == parameters.BY_HEADING:
        headings = [Column(job, source, name).heading for name in _PARAMETERS]
        if not any(map(names_length, headings)):
            headings = _by_the_title(job, source)
        job.heading_unit = unit_of_headings(headings, system.name)


class CoordinateColumns:
    """The fields ABSCISSA and ORDINATE of a source; or the two `columns`, if they are given."""

    def __init__(
        self, job: Job, source: QgsProcessingFeatureSource, axes: Axes, *columns: Column
    ) -> None:
        self._columns = columns or [Column(job, source, n, n.lower()) for n in _PARAMETERS]
        first, second = self._columns
        first.twin, second.twin = second, first
        self._axes = axes
        self._scales = [column.metres_each() / axes.unit for column in self._columns]
        for axis, column in enumerate(self._columns):
            _warn_of_other_direction(job, column.heading, axis, axes)
        self._sums, self._count, self._filled = np.zeros((2, 1)), 0, 0

    def _refuse_bare_totals(self, batch: Batch, written: list[Array]) -> None:
        """A total without a label adds up the rows above it, and lacks a cell that they have."""
        values = np.where(batch.sound, written, 0.0)
        with np.errstate(all="ignore"):
            sums = np.hstack([self._sums, self._sums + np.cumsum(values, axis=1)])
            adds_up = (abs(sums[:, :-1] - values) < _ROUNDING).all(axis=0) & values.any(axis=0)
        for row in np.flatnonzero(adds_up).tolist():
            above = _filled(batch, row - 1) if row else self._filled
            if self._count + batch.sound[:row].sum() > 1 and _filled(batch, row) < above:
                batch.problems[row] = tr("The row looks like a total: it adds up the rows above.")
                batch.not_records.add(row)
        if len(batch):
            self._sums, self._filled = sums[:, -1:], _filled(batch, -1)
            self._count += int(batch.sound.sum())

    def read(self, batch: Batch) -> tuple[Array, Array]:
        """Return metres north and east, NaN in the rows that it refuses."""
        written = [
            column.coordinates(batch, _COMPASS[axis], partial(self._axes.along, axis, scale))
            for axis, (column, scale) in enumerate(zip(self._columns, self._scales))
        ]
        self._refuse_bare_totals(batch, written)
        for values in written:
            values[list(batch.not_records)] = np.nan
        north, east = self._axes.north_east(*map(np.multiply, written, self._scales))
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
