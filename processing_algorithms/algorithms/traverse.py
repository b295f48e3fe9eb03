"""Traverses: legs of angle and distance, one after another."""

from __future__ import annotations

from functools import partial

from qgis.core import QgsProcessingOutputNumber

from ...geodesy.messages import mark, tr
from ...geodesy.nets.traverses import compute_traverse
from ...geodesy.nets.wrong_units import full_circle_warning
from ..layers.book_columns import LEG_FIELDS, field_parameters
from ..layers.net_conventions import Conventions, net_parameters
from ..layers.traverse_inputs import Anchors, LegBook
from ..layers.traverse_layers import MISCLOSURES, Computed, LegLayers, write_misclosures
from ..reports.traverse_findings import tell_of_closures
from ..rows.coordinate_columns import coordinate_parameters
from ..run import parameters
from ..run.base import SoldnerAlgorithm
from ..run.job import Job


class Traverse(SoldnerAlgorithm):
    title = mark("Traverse")
    section = "nets"
    keywords = mark("traverse,direction angle,turning angle,distance,misclosure,legs,survey")
    manual = (
        mark("Carries coordinates along legs of angle and distance, and closes them."),
        mark(
            "Each row is a leg, and gets the point at its end. Its angle is a direction angle, "
            "which counts from the grid and so is no true azimuth, or a turning angle, clockwise "
            "from the previous station. Turning angles need the direction from the start to its "
            "backsight. A closing angle is a last row without a distance, and needs the direction "
            "from the end to its foresight. A leg that cannot be read ends its traverse."
        ),
        mark(
            "Slope distances are reduced by their zenith angles. The log says how each column was "
            "read, and under Advanced you can choose the columns yourself."
        ),
        mark(
            "A misclosure is the computed value less the known one; for a ring, give the start "
            "as the end. When they are distributed, the angular one is spread evenly over the "
            "angles, and then the linear one in proportion to the lengths of the legs."
        ),
        mark(
            "With a table of known points, each traverse finds its own start, end and directions "
            "by the columns station, backsight and target. It may also start and end on an "
            "earlier traverse."
        ),
        mark(
            "Example: from the origin in Munich, the direction angle 318°18'03.03\" from west and "
            "19266.71 Ruten lead to abscissa -12816.77 and ordinate 14385.37."
        ),
    )

    def define(self) -> list:
        formulas = tr("Exact"), tr("Soldner's series")
        group = parameters.field("GROUP", tr("Field that tells traverses apart"), optional=True)
        group.setDefaultValue(None)  # a field of that name must not part a table unasked
        rare = [
            *field_parameters("INPUT", tr("Legs"), LEG_FIELDS, "DIRECTION", "DISTANCE", "GROUP"),
            parameters.field("NAME", tr("Name"), "KNOWN", optional=True),
            *coordinate_parameters("KNOWN"),
            parameters.choice("METHOD", tr("Method"), formulas),
        ]
        return [
            parameters.layer("INPUT", tr("Table of legs"), parameters.TABLE),
            parameters.field("DIRECTION", tr("Direction angle or turning angle"), optional=True),
            parameters.field("DISTANCE", tr("Horizontal distance"), optional=True),
            group,
            parameters.later(parameters.flag("TURNING", tr("The angles are turning angles"))),
            parameters.later(parameters.flag("DISTRIBUTE", tr("Distribute the misclosures"))),
            parameters.layer("KNOWN", tr("Table of known points"), parameters.TABLE, True),
            parameters.text("START_ABSCISSA", tr("Abscissa of the start"), "0"),
            parameters.text("START_ORDINATE", tr("Ordinate of the start"), "0"),
            parameters.text("START_DIRECTION", tr("Direction from the start to its backsight")),
            parameters.text("END_ABSCISSA", tr("Abscissa of a known end")),
            parameters.text("END_ORDINATE", tr("Ordinate of a known end")),
            parameters.text("END_DIRECTION", tr("Direction from the end to its foresight")),
            *net_parameters(),
            *map(parameters.advanced, rare),
            parameters.sink("OUTPUT", tr("Traverse points"), parameters.POINTS),
            parameters.sink("LINES", tr("Traverse legs"), parameters.LINES),
            parameters.sink("MISCLOSURES", tr("Misclosures"), parameters.TABLE, by_default=False),
            *(QgsProcessingOutputNumber(name, tr(one.alias)) for name, one in MISCLOSURES.items()),
        ]

    def compute(self, job: Job) -> None:
        user = Conventions(job)
        book = LegBook(job, user)
        anchors = Anchors(job, user, book)
        book.columns.report(job.label("INPUT"))
        layers = LegLayers(job, user, book)
        if warning := full_circle_warning(book.angles, job.angle_units):
            job.warn(warning)
        distribute, series = job.flag("DISTRIBUTE"), job.choice("METHOD") == 1
        computed, tick = [], partial(job.progress, 0, 0)
        for group in book.groups:
            traverse = book.traverse(group, anchors.ties(group))
            course = compute_traverse(user.radius, traverse, distribute, series, tick)
            anchors.learn(group, course)
            computed.append(Computed(group, traverse, course))
        tell_of_closures(job, user, computed)
        layers.write(computed)
        write_misclosures(job, user, computed)
