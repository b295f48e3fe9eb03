"""Fitting a system to control points."""

from __future__ import annotations

from functools import partial

import numpy as np

from ...geodesy.coordinates.calibration import MOST_POINTS, CalibrationFit, Model, calibrate
from ...geodesy.messages import mark, tr
from ..layers import residual_layers
from ..placing.crs import system_transform
from ..reports import calibration_log
from ..rows.batches import whole_layer
from ..rows.columns import warn_of_rows
from ..rows.coordinate_columns import (
    Axes,
    CoordinateColumns,
    coordinate_parameters,
    refuse_beyond_reach,
)
from ..rows.differences import length_text
from ..rows.outputs import Wkb, output_like
from ..run import parameters, system_parameters
from ..run.base import SoldnerAlgorithm
from ..run.job import Job

_LISTED_BLUNDERS = 20


def _warn_of_blunders(job: Job, fit: CalibrationFit, rows: np.ndarray) -> None:
    if fit.blunders.any():
        found = zip(rows[fit.blunders][:_LISTED_BLUNDERS], abs(fit.residuals[fit.blunders]))
        job.warn(
            tr("Blunders left out of the fit: {count}. Rows: {rows}.").format(
                count=int(fit.blunders.sum()),
                rows=", ".join(f"{row + 1} ({length_text(size)})" for row, size in found),
            )
        )


class Calibrate(SoldnerAlgorithm):
    title = mark("Calibrate against control points")
    section = "coordinates"
    keywords = mark("calibrate,control points,rotation,scale,shift,residuals,Helmert,fit")
    manual = (
        mark("Measures how the old net lies on the ground, and saves that as a system file."),
        mark(
            "Each point stands at its modern position and carries its old Soldner coordinates. "
            "The fit moves the origin, then turns and scales the net about it on the curved "
            "surface. A positive rotation is clockwise; a positive scale means that true lengths "
            "exceed the net's. With too few or too close points only the shift is fitted. "
            "Blunders are flagged and left out."
        ),
        mark(
            "On request a smooth correction is added, as far as the points bear it out. What the "
            "fit does not estimate, it keeps from the chosen system, and its figures are totals."
        ),
        mark(
            "Give the file to any other algorithm as its system file. Each residual line runs "
            "from the calibrated position to the modern one."
        ),
        mark(
            "Example: six church towers from an old register, 50 km apart and each good to half "
            "a metre, fix the rotation to about one arc-second."
        ),
    )

    def define(self) -> list:
        return [
            parameters.layer(
                "INPUT", tr("Control points at their modern positions"), parameters.POINTS
            ),
            *coordinate_parameters(),
            parameters.unit(),
            *system_parameters.system(),
            calibration_log.model_parameter(Model.AUTOMATIC),
            system_parameters.north_east(),
            parameters.decimal(),
            *calibration_log.outputs(),
        ]

    def compute(self, job: Job) -> None:
        source, system = job.source(), system_parameters.chosen_system(job)
        coordinates = CoordinateColumns(job, source, Axes(job, system))
        placed, batch = (
            system_transform(job, system, source.sourceCrs()),
            whole_layer(job, source, MOST_POINTS),
        )
        (north, east), (x, y) = coordinates.read(batch), batch.points()
        latitude, longitude = placed.to_geographic(x, y)
        refuse_beyond_reach(batch, system.locate(latitude, longitude)[0], x, y)
        warn_of_rows(job, "INPUT", batch)
        rows = np.flatnonzero(batch.sound)
        points = north[rows], east[rows], latitude[rows], longitude[rows]
        fit = calibrate(system, *points, Model(job.choice("MODEL")))
        job.progress(1, 2)
        calibration_log.report(job, fit)
        _warn_of_blunders(job, fit, rows)

        style = partial(residual_layers.arrow_style, fit)
        output = output_like(
            job, source, residual_layers.FIELDS, style, "RESIDUALS", Wkb.LineString
        )
        shown = batch.spread(np.arange(1, rows.size + 1)) - 1
        output.write(batch, *residual_layers.features(placed, fit, np.column_stack(points), shown))
