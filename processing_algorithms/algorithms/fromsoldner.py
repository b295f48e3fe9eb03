"""Soldner coordinates in a table to points on the map."""

from __future__ import annotations

import numpy as np

from ...geodesy.coordinates.geographic_series import series_geographic
from ...geodesy.geodesics.crosscheck import pyproj_geographic, separation
from ...geodesy.geodesics.endpoint_forms import SOLDNER_REACH, SOLDNER_TOLERANCE
from ...geodesy.messages import mark, tr
from ..layers import styles
from ..placing.crs import system_transform
from ..rows import geometry
from ..rows.batches import batches
from ..rows.coordinate_columns import (
    Axes,
    CoordinateColumns,
    coordinate_parameters,
    refuse_unplaced,
    unit_by_headings,
)
from ..rows.differences import Differences
from ..rows.outputs import Field, Wkb, output_like
from ..run import parameters, system_parameters
from ..run.base import SoldnerAlgorithm
from ..run.job import Job

FIELDS = (
    Field("lat_hist", mark("Historical latitude (°)")),
    Field("lon_hist", mark("Historical longitude from the origin (°)")),
    Field("converg", mark("Meridian convergence (°)")),
    Field("diff_m", mark("Series against exact (m)")),
)


class FromSoldner(SoldnerAlgorithm):
    title = mark("Points from Soldner coordinates")
    section = "coordinates"
    keywords = mark("abscissa,ordinate,register,cadastre,Bavaria,Cassini,convert")
    manual = (
        mark("Puts a table of Soldner coordinates on today's map."),
        mark(
            "The table may be a layer, or a CSV, text, xlsx or ods file as it is. Fields left "
            "empty are found under their usual names, such as Abszisse and Ordinate. A unit in "
            "a heading is believed, and a total is never put on the map."
        ),
        mark(
            "The position is exact: from the origin along its meridian by the abscissa, then at "
            "a right angle along a geodesic by the ordinate. In Bavaria the abscissa is positive "
            "to the north and the ordinate to the west. How well the old net fits the ground is "
            "another matter; the log says what is known."
        ),
        mark(
            "The new fields give the latitude, the longitude from the origin and the meridian "
            "convergence as Soldner's series of 1810 computes them, for comparison with old "
            "lists. They are not modern coordinates. diff_m is the error of that series."
        ),
        mark(
            "Example: in Bavarian Ruten, abscissa -12816.77 and ordinate 14385.37 is the church "
            "tower on the Hoher Peißenberg."
        ),
    )

    def define(self) -> list:
        return [
            parameters.layer("INPUT", tr("Table of coordinates"), parameters.TABLE),
            *coordinate_parameters(),
            parameters.unit(by_heading=True),
            *system_parameters.system(),
            parameters.target_crs(),
            system_parameters.north_east(),
            parameters.decimal(),
            parameters.sink("OUTPUT", tr("Points from Soldner coordinates"), parameters.POINTS),
        ]

    def compute(self, job: Job) -> None:
        source, system = job.source(), system_parameters.chosen_system(job)
        unit_by_headings(job, source, system)
        coordinates = CoordinateColumns(job, source, Axes(job, system))
        placed = system_transform(job, system)
        output = output_like(job, source, FIELDS, styles.points, wkb=Wkb.Point, crs=placed.crs)
        spheroid, origin = system.historical
        differences = Differences(SOLDNER_REACH, SOLDNER_TOLERANCE)
        for batch in batches(job, source):
            north, east = coordinates.read(batch)
            x, y = placed.to_map(north, east)
            refuse_unplaced(batch, x)
            series = series_geographic(spheroid, origin, north, east)
            exact = pyproj_geographic(spheroid, origin, north, east)
            diff = separation(spheroid, series.latitude, series.longitude, *exact)
            differences.add(diff, np.hypot(north, east))
            output.write(batch, [*series, diff], geometry.points(x, y))
        differences.log(
            job,
            tr("Soldner's series"),
            tr("This concerns lat_hist, lon_hist and converg only; the points are exact."),
        )
