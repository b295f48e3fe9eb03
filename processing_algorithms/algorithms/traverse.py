"""A traverse: legs of direction angle and distance, one after another."""

from __future__ import annotations

import numpy as np
from qgis.core import QgsProcessingOutputNumber

from ...geodesy.messages import SoldnerError, mark, tr
from ...geodesy.sphere import carry_traverse, side_between
from .. import geometry, parameters, styles
from ..base import SoldnerAlgorithm
from ..batches import batches
from ..columns import Column
from ..coordinate_columns import COORDINATE_FIELDS, refuse_unplaced
from ..job import Job
from ..net_conventions import BACK_DIRECTION, Conventions, net_parameters
from ..outputs import Wkb, output_like

FIELDS = (*COORDINATE_FIELDS, BACK_DIRECTION)
LONGEST_LEG = 1e6
_MISCLOSURES = {
    "MISCLOSURE": mark("Misclosure"),
    "MISCLOSURE_ABSCISSA": mark("Misclosure of the abscissa"),
    "MISCLOSURE_ORDINATE": mark("Misclosure of the ordinate"),
}


def _known_end(job: Job, user: Conventions) -> tuple[float, float] | None:
    if job.given("END_ABSCISSA") != job.given("END_ORDINATE"):
        raise SoldnerError(tr("A known end needs both its abscissa and its ordinate."))
    return user.given_point("END_ABSCISSA", "END_ORDINATE") if job.given("END_ABSCISSA") else None


def _report_misclosure(job: Job, user: Conventions, reached: np.ndarray, known: tuple) -> None:
    if np.isnan(reached).any():
        job.warn(tr("The traverse breaks off, so it has no misclosure."))
        return
    length = side_between(user.radius, *known, *reached).length / user.axes.unit
    parts = np.subtract(user.coordinates(*reached), user.coordinates(*known))
    job.results.update(zip(_MISCLOSURES, map(float, (length, *parts))))
    job.info(
        tr("Misclosure ({unit}): {length}; abscissa {abscissa}, ordinate {ordinate}.").format(
            unit=user.unit_name,
            length=user.number(length),
            abscissa=user.number(parts[0]),
            ordinate=user.number(parts[1]),
        )
    )


class Traverse(SoldnerAlgorithm):
    title = mark("Traverse")
    section = "nets"
    keywords = mark("traverse,direction angle,distance,misclosure,legs,survey")
    manual = (
        mark("Carries Soldner coordinates along legs of direction angle and distance."),
        mark(
            "The legs are taken in the order of the table's rows, on the survey's sphere. A "
            "direction angle counts from the grid at the leg's start, so it is not a true azimuth. "
            "If you give a known end, the misclosure is the computed end less the known one; it "
            "is reported, not distributed. A leg that cannot be read ends the traverse."
        ),
        mark(
            "Example: from the origin in Munich, the direction angle 318°18'03.03\" from west and "
            "19266.71 Ruten lead to abscissa -12816.77 and ordinate 14385.37."
        ),
    )

    def define(self) -> list:
        formulas = tr("Exact"), tr("Soldner's series")
        return [
            parameters.layer("INPUT", tr("Table of legs"), parameters.TABLE),
            parameters.field("DIRECTION", tr("Direction angle"), optional=True),
            parameters.field("DISTANCE", tr("Distance"), optional=True),
            parameters.text("START_ABSCISSA", tr("Abscissa of the start"), "0"),
            parameters.text("START_ORDINATE", tr("Ordinate of the start"), "0"),
            parameters.text("END_ABSCISSA", tr("Abscissa of a known end")),
            parameters.text("END_ORDINATE", tr("Ordinate of a known end")),
            *net_parameters(),
            parameters.advanced(parameters.choice("METHOD", tr("Method"), formulas)),
            parameters.sink("OUTPUT", tr("Traverse points"), parameters.POINTS),
            parameters.sink("LINES", tr("Traverse legs"), parameters.LINES),
            *(QgsProcessingOutputNumber(name, tr(label)) for name, label in _MISCLOSURES.items()),
        ]

    def compute(self, job: Job) -> None:
        source, user = job.source(), Conventions(job)
        directions, distances = Column(job, source, "DIRECTION"), Column(job, source, "DISTANCE")
        position = np.array(user.given_point("START_ABSCISSA", "START_ORDINATE"))
        known, crs = _known_end(job, user), user.placed.crs
        points = output_like(job, source, FIELDS, styles.points, "OUTPUT", Wkb.Point, crs)
        lines = output_like(job, source, FIELDS, styles.lines, "LINES", Wkb.LineString, crs)
        job.results.update(dict.fromkeys(_MISCLOSURES))
        for batch in batches(job, source):
            direction = user.from_west(directions.angles(batch, user.zero))
            length = distances.lengths(batch, user.axes.unit, LONGEST_LEG)
            ends = carry_traverse(
                user.radius, position, length, direction, job.choice("METHOD") == 1
            )
            batch.refuse(np.isnan(ends.abscissa), tr("An earlier leg has a problem."))
            route = np.column_stack([position, ends[:2]])
            x, y = user.on_map(*route)
            refuse_unplaced(batch, x[1:])
            columns = [*user.coordinates(*ends[:2]), user.direction(ends.back_direction)]
            points.write(batch, columns, geometry.points(x[1:], y[1:]))
            legs = (np.column_stack([values[:-1], values[1:]]) for values in (x, y))
            lines.write(batch, columns, geometry.lines(*legs))
            position = route[:, -1]
        if known:
            _report_misclosure(job, user, position, known)
