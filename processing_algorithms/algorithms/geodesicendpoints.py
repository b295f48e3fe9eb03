"""The ends of geodesics, by any method of the core's table."""

from __future__ import annotations

import math

import numpy as np
from qgis.core import QgsProcessingParameterExpression

from ...geodesy.geodesics.crosscheck import pyproj_between, pyproj_endpoint, separation
from ...geodesy.geodesics.methods import METHODS
from ...geodesy.geodesics.power_series import HIGHEST_ORDER
from ...geodesy.messages import mark, tr
from ..layers import styles
from ..layers.curves import geodesic_lines, on_globe, step_parameter
from ..placing.crs import Globe
from ..rows import geometry
from ..rows.batches import batches
from ..rows.columns import Column
from ..rows.coordinate_columns import refuse_unplaced
from ..rows.differences import DIFFERENCE, Differences
from ..rows.outputs import Field, Wkb, output_like
from ..run import parameters
from ..run.base import SoldnerAlgorithm
from ..run.job import Job

FIELDS = (
    Field("end_lat", mark("Latitude of the end (°)")),
    Field("end_lon", mark("Longitude of the end (°)")),
    Field("end_azi", mark("Azimuth at the end (°)")),
    DIFFERENCE,
)
#: Metres: 25 times round the earth.
LONGEST_DISTANCE = 1e9


class GeodesicEndpoints(SoldnerAlgorithm):
    title = mark("Geodesic endpoints")
    section = "geodesics"
    keywords = mark("geodesic,direct problem,azimuth,distance,Bessel,Jordan,Frischauf,bearing")
    manual = (
        mark("Finds where a geodesic ends, from its start, its azimuth and its length."),
        mark(
            "The azimuth is a true azimuth: it counts clockwise from the meridian, not from the "
            "grid north of the layer's CRS, and is not a Soldner direction angle. Azimuth and "
            "distance may each be a field, a value or an expression. end_azi is the onward "
            "direction at the end, from north."
        ),
        mark(
            "Bessel's method and pyproj are exact at any length. The others are historical "
            "series for short lines; diff_m is each result's distance from pyproj's. On an "
            "ellipsoid, Jordan's spherical series works on Bessel's auxiliary sphere of reduced "
            "latitudes. Latitudes and longitudes are those of the layer's own datum, whichever "
            "ellipsoid you choose."
        ),
        mark(
            "Example: from Munich, the azimuth 48°18'03.029\" from south and 19266.71 Ruten lead "
            "to the Hoher Peißenberg."
        ),
    )

    def define(self) -> list:
        zeros = tr("North"), tr("South, as Soldner does")
        order = tr("Order of Jordan's spherical series")
        return [
            parameters.layer("INPUT", tr("Start points"), parameters.POINTS),
            QgsProcessingParameterExpression("AZIMUTH", tr("True azimuth"), None, "INPUT", True),
            parameters.angle_unit(),
            parameters.choice("AZIMUTH_FROM", tr("The azimuth counts clockwise from"), zeros),
            QgsProcessingParameterExpression("DISTANCE", tr("Distance"), None, "INPUT", True),
            parameters.unit(),
            parameters.choice("METHOD", tr("Method"), (tr(method.name) for method in METHODS)),
            parameters.advanced(
                parameters.number("ORDER", order, HIGHEST_ORDER, minValue=1, maxValue=HIGHEST_ORDER)
            ),
            *parameters.ellipsoid(),
            step_parameter(),
            parameters.decimal(),
            parameters.sink("OUTPUT", tr("Endpoints"), parameters.POINTS),
            parameters.sink("LINES", tr("Geodesics"), parameters.LINES, by_default=False),
        ]

    def compute(self, job: Job) -> None:
        source = job.source()
        globe = Globe(job, source.sourceCrs())
        ellipsoid = parameters.chosen_ellipsoid(job, globe.ellipsoid)
        method, unit = METHODS[job.choice("METHOD")], parameters.chosen_unit(job)
        solve, zero = method.solver(job.value("Int", "ORDER")), 180.0 * job.choice("AZIMUTH_FROM")
        azimuths, distances = Column(job, source, "AZIMUTH"), Column(job, source, "DISTANCE")
        output = output_like(job, source, FIELDS, styles.endpoints, wkb=Wkb.Point)
        lines = output_like(job, source, FIELDS, styles.lines, "LINES", Wkb.MultiLineString)
        differences = Differences(method.reach, method.tolerance)
        for batch in batches(job, source):
            start = on_globe(globe, batch, *batch.points())
            azimuth = azimuths.angles(batch, zero) + zero
            distance = distances.lengths(batch, unit, LONGEST_DISTANCE)
            end = solve(ellipsoid, *start, azimuth, distance)
            batch.refuse(
                np.isnan(end.latitude),
                tr("This series fails so far from the start. Use Bessel's method."),
            )
            exact = pyproj_endpoint(ellipsoid, *start, azimuth, distance)
            diff = separation(ellipsoid, *end[:2], *exact[:2])
            differences.add(diff, distance)
            x, y = globe.from_geographic(end.latitude, end.longitude)
            refuse_unplaced(batch, x)
            output.write(batch, [*end, diff], geometry.points(x, y))
            if lines:
                if math.isfinite(method.reach):  # draw the true geodesic to where the series ends
                    distance, azimuth, _ = pyproj_between(ellipsoid, *start, *end[:2])
                drawn = geodesic_lines(job, batch, globe, ellipsoid, *start, azimuth, distance)
                lines.write(batch, [*end, diff], drawn)
        differences.log(job, tr(method.name), tr("Bessel's method has no such limit."))
