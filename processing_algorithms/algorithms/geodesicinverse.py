"""Length and azimuths of the geodesic between the ends of lines."""

from __future__ import annotations

import numpy as np

from ...geodesy.geodesics.crosscheck import pyproj_between
from ...geodesy.geodesics.polar_inverse import geodesic_between
from ...geodesy.messages import mark, tr
from ..layers import styles
from ..layers.curves import ends_on_globe
from ..placing.crs import Globe
from ..rows.batches import batches
from ..rows.differences import DIFFERENCE, Differences
from ..rows.outputs import TEXT, Field, output_like
from ..run import parameters
from ..run.base import SoldnerAlgorithm
from ..run.job import Job

FIELDS = (
    Field("distance", mark("Distance")),
    Field("start_azi", mark("Azimuth at the start (°)")),
    Field("end_azi", mark("Azimuth at the end (°)")),
    DIFFERENCE,
    Field("solved_by", mark("Solved by"), TEXT),
)


class GeodesicInverse(SoldnerAlgorithm):
    title = mark("Geodesic distance and azimuths")
    section = "geodesics"
    keywords = mark("geodesic,inverse problem,azimuth,distance,length,Bessel,Jordan")
    manual = (
        mark("Finds the shortest line from the first to the last vertex of each line."),
        mark(
            "It uses Bessel's method by iteration. Near the antipode, where that does not settle, "
            "pyproj answers, and the field solved_by says so. Both azimuths point onward and "
            "count clockwise from true north; a line of no length has none."
        ),
        mark(
            "Example: on Bessel's ellipsoid, from 45° N, 0° E to 55° N, 10° E is 1 320 284.37 m "
            "at an azimuth of 29.05429°."
        ),
    )

    def define(self) -> list:
        return [
            parameters.layer("INPUT", tr("Lines"), parameters.LINES),
            parameters.unit(),
            *parameters.ellipsoid(),
            parameters.sink("OUTPUT", tr("Lines with distance and azimuths"), parameters.LINES),
        ]

    def compute(self, job: Job) -> None:
        source, unit = job.source(), parameters.chosen_unit(job)
        globe = Globe(job, source.sourceCrs())
        ellipsoid = parameters.chosen_ellipsoid(job, globe.ellipsoid)
        output = output_like(job, source, FIELDS, styles.lines)
        differences, handed_over = Differences(), 0
        for batch in batches(job, source):
            ends = ends_on_globe(globe, batch)
            line = geodesic_between(ellipsoid, *ends)
            diff = abs(line.distance - pyproj_between(ellipsoid, *ends)[0])
            differences.add(diff)
            handed_over += int(line.by_pyproj.sum())
            azimuths = np.where(line.distance > 0, [line.start_azimuth, line.end_azimuth], np.nan)
            solver = np.where(line.by_pyproj, "pyproj", "Bessel")
            output.write(batch, [line.distance / unit, *azimuths, diff, solver])
        differences.log(job, tr("Bessel (Jordan § 105)"))
        if handed_over:
            job.info(
                tr("Lines near the antipode, solved by pyproj: {count}.").format(count=handed_over)
            )
