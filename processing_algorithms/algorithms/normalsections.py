"""The two normal sections between the ends of lines."""

from __future__ import annotations

from functools import partial

import numpy as np

from ...geodesy.arrays import Array
from ...geodesy.ellipsoids import Ellipsoid
from ...geodesy.geodesics.crosscheck import pyproj_between
from ...geodesy.geodesics.normal_sections import normal_sections, section_vertices
from ...geodesy.messages import mark, tr
from ..layers import styles
from ..layers.curves import curves, ends_on_globe, step_parameter
from ..placing.crs import Globe
from ..rows.batches import batches
from ..rows.outputs import TEXT, Field, Wkb, output_like
from ..run import parameters
from ..run.base import SoldnerAlgorithm
from ..run.job import Job

FIELDS = (
    Field("eta", mark("η: start's normal to end's plane (″)")),
    Field("nu", mark("ν: between the planes (″)")),
    Field("azi_diff", mark("Azimuth difference of the sections (″)")),
    Field("nu_short", mark("ν by the short-line formula (″)")),
    Field("azi_short", mark("Azimuth difference by the short-line formula (″)")),
    Field("dev_start", mark("Start's section less geodesic (″)")),
    Field("dev_end", mark("End's section less geodesic (″)")),
)
SECTION = Field("section", mark("Through the normal of"), TEXT)


def _vertices(ellipsoid: Ellipsoid, ends: Array, rows: Array, counts: Array) -> tuple[Array, Array]:
    return section_vertices(ellipsoid, ends[:, rows], counts)


class NormalSections(SoldnerAlgorithm):
    title = mark("Normal sections")
    section = "geodesics"
    keywords = mark("normal section,vertical section,geodesic,azimuth,Jordan,Helmert")
    manual = (
        mark("Compares the two vertical planes between the first and last vertex of each line."),
        mark(
            "An instrument at either end sights in the plane through its own normal, and on an "
            "ellipsoid these planes differ. eta is the angle between the start's normal and the "
            "end's plane, nu the angle between the planes, and azi_diff the angle between the two "
            "sections at the start. These are exact, in arc-seconds and without sign; the "
            "short-line formulas stand beside them. dev_start and dev_end are the azimuth of each "
            "end's own section less that of the geodesic."
        ),
        mark("Example: for 100 km at 48° N and azimuth 45°, nu is 4.796″ and azi_diff 0.0376″."),
    )

    def define(self) -> list:
        return [
            parameters.layer("INPUT", tr("Lines"), parameters.LINES),
            *parameters.ellipsoid(),
            step_parameter(),
            parameters.sink("OUTPUT", tr("Lines with section angles"), parameters.LINES),
            parameters.sink("SECTIONS", tr("Normal sections"), parameters.LINES, by_default=False),
        ]

    def compute(self, job: Job) -> None:
        source = job.source()
        globe = Globe(job, source.sourceCrs())
        ellipsoid = parameters.chosen_ellipsoid(job, globe.ellipsoid)
        output = output_like(job, source, FIELDS, styles.lines)
        sections = output_like(
            job, source, [SECTION], styles.sections, "SECTIONS", Wkb.MultiLineString
        )
        for batch in batches(job, source):
            ends = ends_on_globe(globe, batch)
            angles = normal_sections(ellipsoid, *ends)
            batch.refuse(
                np.isnan(angles.nu),
                tr("The ends coincide or lie on one normal, so they define no plane."),
            )
            output.write(batch, angles)
            if sections:
                length = pyproj_between(ellipsoid, *ends)[0]
                for name, ordered in ("start", ends), ("end", np.roll(ends, 2, axis=0)):
                    drawn = curves(
                        job, batch, globe, length, partial(_vertices, ellipsoid, ordered)
                    )
                    sections.write(batch, [[name] * len(batch)], drawn)
