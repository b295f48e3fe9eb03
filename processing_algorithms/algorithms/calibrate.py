"""Fitting a system to control points."""

from __future__ import annotations

import math
from dataclasses import replace
from functools import partial

import numpy as np
from qgis.core import QgsProcessingOutputNumber, QgsProcessingParameterFileDestination

from ...geodesy.calibration import (
    FEWEST_FOR_ROTATION,
    MOST_POINTS,
    SMALLEST_SPREAD,
    CalibrationFit,
    Model,
    calibrate,
)
from ...geodesy.messages import mark, tr
from ...geodesy.system_files import format_system
from .. import geometry, parameters, styles
from ..base import SoldnerAlgorithm
from ..batches import whole_layer
from ..columns import warn_of_rows
from ..coordinate_columns import Axes, CoordinateColumns, coordinate_parameters, refuse_beyond_reach
from ..crs import placement
from ..destinations import write_text
from ..differences import length_text
from ..job import Job
from ..outputs import BLUNDER, Field, Wkb, output_like

FIELDS = (
    Field("north_m", mark("Residual north (m)")),
    Field("east_m", mark("Residual east (m)")),
    Field("residual_m", mark("Residual (m)")),
    Field("loo_m", mark("Error when left out of the fit (m)")),
    BLUNDER,
)
_NUMBERS = {
    "ROTATION": mark("Rotation (″, clockwise)"),
    "SCALE_PPM": mark("Scale (ppm)"),
    "RMS": mark("RMS residual (m)"),
    "SHIFT_NORTH": mark("Shift north (m)"),
    "SHIFT_EAST": mark("Shift east (m)"),
}
#: Metres. A fit this poor is more likely a slip than a property of the net.
_POOR_FIT = 50.0


def _explain(job: Job, fit: CalibrationFit, rows: np.ndarray, model: Model) -> None:
    count = int((~fit.blunders).sum())
    job.info(parameters.calibration_text(fit.calibration))
    if fit.shift_only and model is Model.AUTOMATIC:
        job.warn(
            tr(
                "Only the shift is fitted, so the calibration holds only near the points. They "
                "are too few or too close for rotation and scale, which need {fewest} points "
                "spread {needed} from their middle; here {count} are spread {spread}."
            ).format(
                fewest=FEWEST_FOR_ROTATION,
                needed=length_text(SMALLEST_SPREAD),
                count=count,
                spread=length_text(fit.spread),
            )
        )
    if not math.isnan(fit.rotation_error):
        job.info(
            tr("Standard errors: rotation {rotation}″, scale {scale} ppm.").format(
                rotation=f"{fit.rotation_error:.3f}", scale=f"{fit.scale_error:.2f}"
            )
        )
    left_out = fit.left_out[~fit.blunders]
    if np.isfinite(left_out).all():
        job.info(
            tr("A point left out of the fit is missed by {rms} (RMS of leave-one-out).").format(
                rms=length_text(math.sqrt(np.mean(left_out**2)))
            )
        )
    if rows.size < (3 if fit.shift_only else 4):
        job.warn(tr("With so few points, a blunder among them cannot be found."))
    if fit.blunders.any():
        found = zip(rows[fit.blunders][:20], abs(fit.residuals[fit.blunders]))
        job.warn(
            tr("Blunders left out of the fit: {count}. Rows: {rows}.").format(
                count=rows.size - count,
                rows=", ".join(f"{row + 1} ({length_text(size)})" for row, size in found),
            )
        )
    if (fit.calibration.rms_m or 0) > _POOR_FIT:
        job.warn(tr("The points fit badly. Check their coordinates before you use the file."))


def _arrow_style(fit: CalibrationFit) -> styles.Style:
    """Enlarge a typical residual to a round factor of about a fifth of the points' spread."""
    reach = max(fit.spread, 100.0)
    factor = 0.2 * reach / max(fit.calibration.rms_m or 0, 0.001)
    return partial(styles.residuals, max(float(f"{factor:.0e}"), 1.0), 0.7 * reach)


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
            "Give the file to any other algorithm as its system file. Each residual line runs "
            "from the calibrated position to the modern one."
        ),
        mark(
            "Example: six church towers from an old register, 50 km apart and each good to half "
            "a metre, fix the rotation to about one arc-second."
        ),
    )

    def define(self) -> list:
        models = tr("As the points allow"), tr("Shift only"), tr("Shift, rotation and scale")
        return [
            parameters.layer(
                "INPUT", tr("Control points at their modern positions"), parameters.POINTS
            ),
            *coordinate_parameters(),
            parameters.unit(),
            *parameters.system(),
            parameters.advanced(parameters.choice("MODEL", tr("What to fit"), models)),
            parameters.north_east(),
            parameters.decimal(),
            QgsProcessingParameterFileDestination(
                "OUTPUT", tr("Calibrated system"), "JSON (*.json)"
            ),
            parameters.sink("RESIDUALS", tr("Residuals"), parameters.LINES),
            *(QgsProcessingOutputNumber(name, tr(label)) for name, label in _NUMBERS.items()),
        ]

    def compute(self, job: Job) -> None:
        source, system = job.source(), parameters.chosen_system(job)
        if system.calibration:
            job.info(tr("The system's earlier calibration is replaced, not added to."))
        system, model = replace(system, calibration=None), Model(job.choice("MODEL"))
        coordinates = CoordinateColumns(job, source, Axes(job, system))
        placed, batch = (
            placement(job, system, source.sourceCrs()),
            whole_layer(job, source, MOST_POINTS),
        )
        (north, east), (x, y) = coordinates.read(batch), batch.points()
        latitude, longitude = placed.to_geographic(x, y)
        refuse_beyond_reach(batch, system.locate(latitude, longitude)[0], x, y)
        warn_of_rows(job, "INPUT", batch)
        rows = np.flatnonzero(batch.sound)
        fit = calibrate(system, north[rows], east[rows], latitude[rows], longitude[rows], model)
        job.progress(1, 2)
        _explain(job, fit, rows, model)

        found = fit.calibration
        numbers = found.rotation_arcsec, found.scale_ppm, found.rms_m
        job.results.update(zip(_NUMBERS, (*numbers, found.shift_north_m, found.shift_east_m)))
        write_text(job, "OUTPUT", lambda: format_system(fit.system))
        output = output_like(job, source, FIELDS, _arrow_style(fit), "RESIDUALS", Wkb.LineString)
        start_x, start_y = placed.from_geographic(*fit.system.place(north, east))
        residuals = fit.residuals.real, fit.residuals.imag, abs(fit.residuals)
        output.write(
            batch,
            [batch.spread(values) for values in (*residuals, fit.left_out, fit.blunders)],
            geometry.lines(np.column_stack([start_x, x]), np.column_stack([start_y, y])),
        )
