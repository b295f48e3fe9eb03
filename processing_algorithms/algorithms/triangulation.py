"""A triangle net from observed angles."""

from __future__ import annotations

from qgis.core import QgsProcessingOutputNumber

from ...geodesy.adjustment import adjust_net
from ...geodesy.messages import mark, tr
from ...geodesy.net_figures import triangle_figures
from .. import net_layers, parameters
from ..base import SoldnerAlgorithm
from ..coordinate_columns import coordinate_parameters
from ..destinations import write_text
from ..job import Job
from ..net_conventions import Conventions, net_parameters
from ..net_inputs import base_end, read_angles, read_known
from ..reports.net_schema import blunder_notes, net_report, summary


class Triangulation(SoldnerAlgorithm):
    title = mark("Triangulation")
    section = "nets"
    keywords = mark("triangulation,triangle net,angles,adjustment,least squares,excess,survey")
    manual = (
        mark("Computes and adjusts a net of triangles from its observed angles."),
        mark(
            "Each row is one angle at a station, clockwise from the left target to the right one, "
            "in any order. Give two or more known points, or under Advanced a base from the one "
            "known point. Fields left empty are looked for under their English names: station, "
            "left, right and angle; name, abscissa and ordinate."
        ),
        mark(
            "Coordinates are carried through the triangles as Soldner does. Then all angles are "
            "adjusted with equal weight by least squares on the sphere, with the known points "
            "held. sd_m is a point's standard error. A likely blunder is flagged, and left out "
            "if the net can single it out."
        ),
        mark(
            "Example: with Munich and the Wendelstein known, the angles 82°36'57.88\", "
            "47°25'12.80\" and 49°57'57.56\" give the Peißenberg, with an excess of 8.24″."
        ),
    )

    def define(self) -> list:
        rare = [
            parameters.text("BASE_TO", tr("Base: station at its far end")),
            parameters.text("BASE_LENGTH", tr("Base: length")),
            parameters.text("BASE_DIRECTION", tr("Base: direction angle from the known point")),
            parameters.number(
                "ANGLE_SD", tr("Expected error of an angle (″)"), 2.0, minValue=0.001
            ),
            parameters.flag("KEEP_BLUNDERS", tr("Keep likely blunders in the adjustment")),
        ]
        return [
            parameters.layer("INPUT", tr("Table of angles"), parameters.TABLE),
            parameters.field("STATION", tr("Station"), optional=True),
            parameters.field("LEFT", tr("Left target"), optional=True),
            parameters.field("RIGHT", tr("Right target"), optional=True),
            parameters.field("ANGLE", tr("Angle"), optional=True),
            parameters.layer("KNOWN", tr("Table of known points"), parameters.TABLE),
            parameters.field("NAME", tr("Name"), "KNOWN", optional=True),
            *coordinate_parameters("KNOWN", optional=True),
            *net_parameters(),
            *map(parameters.advanced, rare),
            parameters.sink("OUTPUT", tr("Stations"), parameters.POINTS),
            parameters.sink("SIDES", tr("Sides"), parameters.LINES),
            parameters.sink("TRIANGLES", tr("Triangles"), parameters.POLYGONS, by_default=False),
            parameters.sink("ANGLES", tr("Angles with corrections"), parameters.TABLE),
            parameters.report(tr("Triangulation report")),
            QgsProcessingOutputNumber("ANGLE_ERROR", tr("Standard error of an angle (″)")),
        ]

    def compute(self, job: Job) -> None:
        source, user = job.source(), Conventions(job)
        batch, angles = read_angles(job, source)
        known, unknown = read_known(job, user)
        known.update(base_end(job, user, angles, known))
        job.progress(1, 10)
        expected, leave_out = job.number("ANGLE_SD"), not job.flag("KEEP_BLUNDERS")
        net = adjust_net(
            user.radius, angles, known, expected, leave_out, lambda: job.progress(0, 0)
        )
        job.info(summary(net))
        job.results["ANGLE_ERROR"] = net.angle_error
        if not net.redundancy:
            job.warn(tr("No angle is checked by another, so sd_m rests on the expected error."))
        for note in blunder_notes(net):
            job.warn(note)
        job.progress(7, 10)
        figures = triangle_figures(net)
        net_layers.write_stations(job, net, user, unknown)
        net_layers.write_sides(job, net, user)
        net_layers.write_triangles(job, net, user, figures)
        net_layers.write_angles(job, net, source, batch)
        job.progress(9, 10)
        write_text(job, "REPORT", lambda: net_report(net, figures, user))
