"""A net from observed angles, directions and distances."""

from __future__ import annotations

import math
from collections.abc import Callable

from qgis.core import QgsProcessingOutputNumber

from ...geodesy.messages import SoldnerError, mark, tr
from ...geodesy.nets.adjustment import Adjustment, adjust_net
from ...geodesy.nets.alternative_readings import Verdict, compare_readings
from ...geodesy.nets.figures import triangle_figures
from ...geodesy.nets.net import Net, Positions, listed
from ...geodesy.nets.solving import Unsolved
from ...geodesy.nets.wrong_units import (
    LARGE_ERROR,
    advice_for_net,
    angle_unit_warning,
    error_with_blunders,
)
from ..layers import book_columns, net_layers
from ..layers.net_conventions import Conventions, net_parameters
from ..layers.net_inputs import COARSEST_SD, FINEST_SD, FieldBook, read_field_book
from ..layers.net_points import base_end, read_points
from ..reports import net_findings
from ..reports.net_report import net_report
from ..rows.coordinate_columns import coordinate_parameters
from ..run import parameters
from ..run.base import SoldnerAlgorithm
from ..run.destinations import write_text
from ..run.job import Job


def _resolved(
    job: Job, book: FieldBook, adjust: Callable[[Net], Adjustment]
) -> tuple[Adjustment, list[str]]:
    """Adjust the net. Where the book can be read in two ways, take the one that fits."""

    def attempt(net: Net) -> Adjustment | None:
        try:
            return adjust(net)
        except SoldnerError as error:
            errors.append(error)
            return None

    errors: list[SoldnerError] = []
    net, result, notes = book.net, attempt(book.net), []
    for doubt in book.doubts:
        other = attempt(doubt.other_reading(net))
        verdict = compare_readings(result, other)
        if verdict is Verdict.AMBIGUOUS:
            raise SoldnerError(doubt.question)
        if verdict is Verdict.SECOND and other:
            net, result = other.net, other
            notes.append(doubt.if_other)
        elif verdict is Verdict.FIRST:
            job.info(doubt.if_first)
        else:
            notes.append(f"{doubt.if_first} {doubt.question}")
    for note in notes:
        job.warn(note)
    if result is None:
        raise errors[0]
    return result, notes


def _adjusted(
    job: Job, user: Conventions, book: FieldBook, known: Positions, approximate: Positions
) -> tuple[Adjustment, list[str]]:
    """Return the adjustment and its warnings. Where it is poor or fails, look for the cause."""
    evident = angle_unit_warning(book.net, job.angle_units)
    if evident:
        job.warn(evident)

    def tick() -> None:
        job.progress(0, 0)

    def adjust(net: Net) -> Adjustment:
        return adjust_net(user.radius, net, known, approximate, not job.flag("KEEP_BLUNDERS"), tick)

    def cause(net: Net, error: float) -> str:
        units = job.angle_units, user.unit
        return advice_for_net(user.radius, net, (known, approximate), units, error, tick)

    try:
        result, notes = _resolved(job, book, adjust)
    except SoldnerError as error:
        advice = (evident or cause(book.net, math.inf)) if isinstance(error, Unsolved) else ""
        raise SoldnerError(f"{advice} {error} {book.spelling.kept_apart}".strip()) from None
    overall = error_with_blunders(result)
    advice = cause(result.net, overall) if overall > LARGE_ERROR else ""
    return result, [evident] * bool(evident) + notes + net_findings.warnings(result, user, advice)


class Triangulation(SoldnerAlgorithm):
    title = mark("Triangulation")
    section = "nets"
    keywords = mark(
        "triangulation,triangle net,angles,directions,distances,adjustment,least squares,"
        "resection,intersection,trilateration,error ellipse,excess,survey"
    )
    manual = (
        mark("Computes and adjusts a net from its angles, sets of directions and distances."),
        mark(
            "Give any of three tables, with these columns or their German names. Angles: station, "
            "left, right and angle, clockwise from left to right. Directions: station, target, "
            "direction, and set if a station has several. Distances: station, target and "
            "distance. A column sd gives a row its own standard error, in arc-seconds or the unit "
            "of length. One field book may serve for both directions and distances."
        ),
        mark(
            "Slope distances are reduced by their zenith angles. The log says how each column was "
            "read, and under Advanced you can choose the columns yourself."
        ),
        mark(
            "Readings in two faces are averaged, and a station that was set up again gets a new "
            "set of directions."
        ),
        mark(
            "Give two or more known points with name, abscissa and ordinate, or under Advanced a "
            "base from the one known point. First coordinates are found automatically. Where a "
            "mirror image fits as well, you are asked for approximate points."
        ),
        mark(
            "All observations are adjusted by least squares, on the sphere or in the plane, with "
            "the known points held. sd_m is a point's standard error, and ell_a_m, ell_b_m and "
            "ell_azi its error ellipse. A likely blunder is flagged, and left out if the net can "
            "single it out."
        ),
        mark(
            "Example: with Munich and the Wendelstein known, the angles 82°36'57.88\", "
            "47°25'12.80\" and 49°57'57.56\" give the Peißenberg, with an excess of 8.24″."
        ),
    )

    def define(self) -> list:
        def table(name: str, label: str) -> parameters.Parameter:
            return parameters.layer(name, label, parameters.TABLE, optional=True)

        limits = {"minValue": FINEST_SD, "maxValue": COARSEST_SD}
        fields = book_columns.field_parameters
        shown = "STATION", "LEFT", "RIGHT", "ANGLE"
        rare = [
            table("APPROXIMATE", tr("Table of approximate points")),
            parameters.text("BASE_TO", tr("Base: station at its far end")),
            parameters.text("BASE_LENGTH", tr("Base: length")),
            parameters.text("BASE_DIRECTION", tr("Base: direction angle from the known point")),
            parameters.number(
                "ANGLE_SD", tr("Expected error of an angle or direction (″)"), 2.0, minValue=0.001
            ),
            parameters.later(
                parameters.number(
                    "DISTANCE_SD", tr("Expected error of a distance (m)"), 0.02, **limits
                )
            ),
            parameters.flag("KEEP_BLUNDERS", tr("Keep likely blunders in the adjustment")),
            *fields("INPUT", tr("Angles"), book_columns.ANGLE_FIELDS, *shown),
            *fields("DIRECTIONS", tr("Directions"), book_columns.DIRECTION_FIELDS),
            *fields("DISTANCES", tr("Distances"), book_columns.DISTANCE_FIELDS),
            *fields("APPROXIMATE", tr("Approximate points"), book_columns.APPROXIMATE_FIELDS),
        ]
        return [
            table("INPUT", tr("Table of angles")),
            parameters.field("STATION", tr("Station"), optional=True),
            parameters.field("LEFT", tr("Left target"), optional=True),
            parameters.field("RIGHT", tr("Right target"), optional=True),
            parameters.field("ANGLE", tr("Angle"), optional=True),
            table("DIRECTIONS", tr("Table of directions")),
            table("DISTANCES", tr("Table of distances")),
            parameters.layer("KNOWN", tr("Table of known points"), parameters.TABLE),
            parameters.field("NAME", tr("Name"), "KNOWN", optional=True),
            *coordinate_parameters("KNOWN", optional=True),
            *net_parameters(),
            *map(parameters.advanced, rare),
            parameters.sink("OUTPUT", tr("Stations"), parameters.POINTS),
            parameters.sink("SIDES", tr("Sides"), parameters.LINES),
            parameters.sink("TRIANGLES", tr("Triangles"), parameters.POLYGONS, by_default=False),
            parameters.sink("ELLIPSES", tr("Error ellipses"), parameters.POLYGONS),
            parameters.sink("ANGLES", tr("Angles with corrections"), parameters.TABLE),
            parameters.sink(
                "ADJUSTED_DIRECTIONS", tr("Directions with corrections"), parameters.TABLE
            ),
            parameters.sink(
                "ADJUSTED_DISTANCES", tr("Distances with corrections"), parameters.TABLE
            ),
            parameters.report(tr("Triangulation report")),
            QgsProcessingOutputNumber("ANGLE_ERROR", tr("Standard error of an angle (″)")),
            QgsProcessingOutputNumber("SIGMA0", tr("Standard error of unit weight")),
            QgsProcessingOutputNumber("REDUNDANCY", tr("Redundancy")),
        ]

    def compute(self, job: Job) -> None:
        user = Conventions(job)
        known, unknown = read_points(job, user, "KNOWN")
        approximate = read_points(job, user, "APPROXIMATE")[0] if job.given("APPROXIMATE") else {}
        book = read_field_book(job, [[*known, *unknown], approximate])
        known, approximate = map(book.spelling.of_keys, (known, approximate))
        known.update(base_end(job, user, book.net, known, book.spelling))
        if idle := known.keys() - book.net.graph.keys():
            job.info(tr("Known points without an observation: {names}.").format(names=listed(idle)))
        job.progress(1, 10)
        result, warnings = _adjusted(job, user, book, known, approximate)
        job.info(" ".join(net_findings.summary(result, user)))
        for note in warnings:
            job.warn(note)
        job.results.update(
            ANGLE_ERROR=result.angle_error, SIGMA0=result.sigma0, REDUNDANCY=result.redundancy
        )
        job.progress(7, 10)
        figures = triangle_figures(result)
        net_layers.write_stations(job, result, user, book.spelling.of_keys(unknown))
        net_layers.write_sides(job, result, user)
        net_layers.write_triangles(job, result, user, figures)
        net_layers.write_ellipses(job, result, user)
        net_layers.write_observations(job, result, user, book)
        job.progress(9, 10)
        write_text(job, "REPORT", lambda: net_report(result, figures, user, warnings))
