"""Every geodesic method against pyproj."""

from __future__ import annotations

import numpy as np

from ...geodesy.coordinates.systems import require_within
from ...geodesy.ellipsoids import BESSEL
from ...geodesy.geodesics.comparison import AZIMUTHS, compare_methods
from ...geodesy.messages import mark, tr
from ..reports.method_comparison import comparison_report, method_name
from ..rows.outputs import INTEGER, TEXT, Field, Output
from ..run import parameters
from ..run.base import SoldnerAlgorithm
from ..run.destinations import write_text
from ..run.job import Job

FIELDS = (
    Field("method", mark("Method"), TEXT),
    Field("key", mark("Key of the method"), TEXT),
    Field("order", mark("Order"), INTEGER),
    Field("distance_m", mark("Distance (m)")),
    Field("max_m", mark("Largest error (m)")),
    Field("worst_azi", mark("Azimuth of the largest error (°)")),
    Field("median_m", mark("Median error (m)")),
)


class CompareMethods(SoldnerAlgorithm):
    title = mark("Compare geodesic methods")
    section = "geodesics"
    keywords = mark("geodesic,accuracy,error,series,report,Bessel,Jordan,Frischauf")
    manual = (
        mark("Measures every method for geodesic endpoints against pyproj."),
        mark(
            "The table has a row for each method and distance, with the largest error over all "
            "azimuths; it is empty where a series fails. The report plots the errors, and gives "
            "the distance up to which each method holds 1 mm, 1 cm and 1 m."
        ),
        mark("Example: from Munich, Soldner's working form holds 1 m up to about 56 km."),
    )

    def define(self) -> list:
        return [
            parameters.text("LATITUDE", tr("Latitude of the start"), "48°08'20\""),
            parameters.number("MAX_DISTANCE", tr("Longest distance"), 1_000_000.0, minValue=0),
            parameters.unit(),
            *parameters.ellipsoid(tr("Default (Bessel 1841)")),
            parameters.sink("OUTPUT", tr("Errors of the methods"), parameters.TABLE),
            parameters.report(tr("Comparison report")),
        ]

    def compute(self, job: Job) -> None:
        latitude, unit = job.angle("LATITUDE"), parameters.chosen_unit(job)
        longest = job.number("MAX_DISTANCE")
        require_within(tr("Latitude of the start"), latitude, -90, 90)
        require_within(tr("Longest distance"), longest, 1 / unit, 2e7 / unit)
        ellipsoid = parameters.chosen_ellipsoid(job, BESSEL)
        output, comparisons = Output(job, "OUTPUT", FIELDS, with_problem=False), []
        for comparison in compare_methods(ellipsoid, latitude, longest * unit):
            comparisons.append(comparison)
            job.progress(len(comparisons), len(comparisons) + 3)
            errors, names = comparison.errors, (method_name(comparison), comparison.method.key)
            same = [[value] * len(errors) for value in (*names, comparison.order)]
            worst = errors.max(axis=1), AZIMUTHS[errors.argmax(axis=1)]
            output.write_new([*same, comparison.distances, *worst, np.median(errors, axis=1)])
        write_text(job, "REPORT", lambda: comparison_report(comparisons, ellipsoid, latitude))
