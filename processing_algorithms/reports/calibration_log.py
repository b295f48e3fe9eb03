"""What both calibrating algorithms ask, save, and say of their fit."""

from __future__ import annotations

import math

import numpy as np
from qgis.core import QgsProcessingOutputNumber, QgsProcessingParameterFileDestination
from qgis.core import QgsProcessingParameterDefinition as Parameter

from ...geodesy.coordinates.calibration import (
    FEWEST_FOR_ROTATION,
    SMALLEST_SPREAD,
    CalibrationFit,
    Model,
)
from ...geodesy.coordinates.system_files import format_system
from ...geodesy.messages import mark, tr
from ..rows.differences import length_text
from ..run import parameters, system_parameters
from ..run.destinations import write_text
from ..run.job import Job

_NUMBERS = {
    "ROTATION": mark("Rotation (″, clockwise)"),
    "SCALE_PPM": mark("Scale (ppm)"),
    "RMS": mark("RMS residual (m)"),
    "SHIFT_NORTH": mark("Shift north (m)"),
    "SHIFT_EAST": mark("Shift east (m)"),
}
#: Metres. A fit this poor is more likely a slip than a property of the net.
_POOR_FIT = 50.0


def model_parameter(default: Model) -> Parameter:
    models = (
        tr("As the points allow"),
        tr("Shift only"),
        tr("Shift, rotation and scale"),
        tr("Shift, rotation, scale and a smooth correction"),
    )
    parameter = parameters.choice("MODEL", tr("What to fit"), models)
    parameter.setDefaultValue(int(default))
    return parameters.advanced(parameter)


def outputs() -> list:
    return [
        QgsProcessingParameterFileDestination("OUTPUT", tr("Calibrated system"), "JSON (*.json)"),
        parameters.sink("RESIDUALS", tr("Residuals"), parameters.LINES),
        *(QgsProcessingOutputNumber(name, tr(label)) for name, label in _NUMBERS.items()),
    ]


def _explain_model(job: Job, fit: CalibrationFit) -> None:
    model, found = Model(job.choice("MODEL")), fit.calibration
    if fit.shift_only and model is not Model.SHIFT:
        job.warn(
            tr(
                "Only the shift is fitted, so the calibration holds only near the points. They "
                "are too few or too close for rotation and scale, which need {fewest} points "
                "spread {needed} from their middle; here {count} are spread {spread}."
            ).format(
                fewest=FEWEST_FOR_ROTATION,
                needed=length_text(SMALLEST_SPREAD),
                count=found.points,
                spread=length_text(fit.spread),
            )
        )
    if fit.shift_only and found.factor != 1:
        job.info(tr("Rotation and scale are kept from the system that the fit started from."))
    if len(found.corrections) > bool(fit.degree):
        job.info(tr("The smooth correction of the system that the fit started from is kept."))
    if fit.degree:
        job.info(
            tr(
                "Cross-validation chose a smooth correction of degree {degree}. It fades out "
                "beyond the control points."
            ).format(degree=fit.degree)
        )
    elif model is Model.SMOOTH:
        job.info(
            tr(
                "No smooth correction is added: the points are too few for one, or none clearly "
                "improves those that are left out of its fit."
            )
        )


def report(job: Job, fit: CalibrationFit) -> None:
    """Explain the fit in the log, give its numbers as results, and save the system file."""
    found = fit.calibration
    job.info(system_parameters.calibration_text(found))
    _explain_model(job, fit)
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
    if fit.blunders.size < (3 if fit.shift_only else 4):
        job.warn(tr("With so few points, a blunder among them cannot be found."))
    if (found.rms_m or 0) > _POOR_FIT:
        job.warn(tr("The points fit badly. Check their coordinates before you use the file."))
    numbers = found.rotation_arcsec, found.scale_ppm, found.rms_m
    job.results.update(zip(_NUMBERS, (*numbers, found.shift_north_m, found.shift_east_m)))
    write_text(job, "OUTPUT", lambda: format_system(fit.system))
