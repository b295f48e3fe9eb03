"""Fitting a system's shift, rotation, scale and smooth correction to control points.

Each point is taken as its distance and azimuth from the origin, written as a complex number.
Turning and scaling the net on the curved surface is then a multiplication, and the fit is a
straight line through complex numbers: modern = shift + factor · historical.
"""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from enum import IntEnum

import numpy as np

from ..angles import ARCSECONDS_PER_RADIAN
from ..arrays import Array
from ..messages import SoldnerError, figure, tr
from .blunders import find_blunders, fit_similarity
from .corrections import corrected
from .perpendicular import exact_rectangular
from .smooth_fit import SmoothFit, fit_smooth
from .sphere import polar
from .systems import Calibration, SoldnerSystem

MOST_POINTS = 100_000
FEWEST_FOR_ROTATION = 3
#: Metres from their middle. Closer points would turn their noise into a rotation of the state.
SMALLEST_SPREAD = 5000.0
#: Blunders and the smooth correction are found in turn. They settle in two or three rounds.
_MOST_ROUNDS = 5


class NoCalibration(SoldnerError):
    """The points ask for more than any survey is out by."""


class Model(IntEnum):
    AUTOMATIC = 0
    SHIFT = 1
    SIMILARITY = 2
    SMOOTH = 3


@dataclass(frozen=True)
class CalibrationFit:
    system: SoldnerSystem
    calibration: Calibration
    shift_only: bool
    #: Metres: how far the points that were used typically lie from their middle.
    spread: float
    blunders: Array
    #: Modern less calibrated position, as metres north + i·east.
    residuals: Array
    #: Metres. Each point's error in a fit without it; NaN where no such fit exists.
    left_out: Array
    #: Standard errors in arc-seconds and ppm; NaN where they are not known.
    rotation_error: float
    scale_error: float
    #: Of the smooth correction that was added; 0 if none was.
    degree: int = 0


def _spread(z: Array) -> float:
    """The upper quartile of the distances from the middle, which one stray point cannot raise."""
    distances = np.sort(abs(z - complex(np.median(z.real), np.median(z.imag))))
    return float(distances[3 * (z.size - 1) // 4])


def _can_fit_rotation(z: Array, model: Model) -> bool:
    if model is Model.SIMILARITY and (z == z[0]).all():
        raise SoldnerError(tr("Rotation and scale need at least two different points."))
    enough = z.size >= FEWEST_FOR_ROTATION and _spread(z) >= SMALLEST_SPREAD
    return model is Model.SIMILARITY or (model is not Model.SHIFT and enough)


def _calibration(shift: complex, factor: complex) -> Calibration:
    turn, scale = float(np.angle(factor)) * ARCSECONDS_PER_RADIAN, (abs(factor) - 1) * 1e6
    try:
        return Calibration(shift.real, shift.imag, turn, scale)
    except SoldnerError:
        raise NoCalibration(
            tr(
                "The points ask for a shift of {shift} m, a rotation of {turn}° and a scale of "
                "{scale}, which is no calibration. Check for swapped axes, a wrong sign, a wrong "
                "unit or the wrong system."
            ).format(
                shift=f"{abs(shift):.0f}",
                turn=f"{turn / 3600:.2f}",
                scale=figure(abs(factor), ".4f"),
            )
        ) from None


@dataclass(frozen=True)
class _Points:
    """Control points, and the system from which their fit starts."""

    system: SoldnerSystem
    #: Metres north + i·east, with the system's corrections in them.
    old: Array
    latitude: Array
    longitude: Array
    #: Metres. No point within this is called a blunder.
    harmless: float
    #: How often each point counts when the majority is sought.
    votes: Array

    @property
    def start(self) -> Calibration:
        return self.system.calibration or Calibration()

    def historical(self, position: Array) -> Array:
        return polar(self._radius, position.real, position.imag)

    def modern(self, origin: complex) -> Array:
        moved = replace(self.system, calibration=_calibration(origin, 1))
        return polar(self._radius, *moved.locate(self.latitude, self.longitude, exact_rectangular))

    def blunders(self, z: Array, w: Array, full: bool) -> Array:
        voters = np.repeat(np.arange(z.size), self.votes)
        is_blunder = find_blunders(z[voters], w[voters], full, self.harmless)
        return np.bincount(voters, is_blunder) > 0

    @property
    def _radius(self) -> float:
        return float(self.system.ellipsoid.mean_radius(self.system.latitude))


def _similarity(points: _Points, blunders: Array, model: Model) -> CalibrationFit:
    """Fit the shift, and rotation and scale if the model and the sound points allow."""
    start, used, z = points.start, ~blunders, points.historical(points.old)
    full = _can_fit_rotation(z[used], model)
    z = z if full else z * start.factor
    origin, w = 0j, points.modern(0j)
    for _ in range(4):  # the azimuths are taken at the moved origin, so move it first
        shift, factor = fit_similarity(z[used], w[used], full)
        origin += shift
        calibration = _calibration(origin, factor)
        w = points.modern(origin)
    if not full:
        calibration = replace(start, shift_north_m=origin.real, shift_east_m=origin.imag)

    residuals, count = w - factor * z, int(used.sum())
    lever = abs(z - z[used].mean()) ** 2
    leverage = 1 / count + (lever / lever[used].sum() if full else 0 * lever)
    squares, freedom = float(np.sum(abs(residuals[used]) ** 2)), 2 * (count - 1 - full)
    error = math.sqrt(squares / freedom / lever[used].sum()) if full and freedom else math.nan
    calibration = replace(
        calibration, rms_m=math.sqrt(squares / count), points=count, corrections=start.corrections
    )
    return CalibrationFit(
        system=replace(points.system, calibration=calibration),
        calibration=calibration,
        shift_only=not full,
        spread=_spread(z[used]),
        blunders=blunders,
        residuals=residuals,
        left_out=_leave_one_out_errors(residuals, leverage, blunders),
        rotation_error=error * ARCSECONDS_PER_RADIAN,
        scale_error=error * 1e6,
    )


def _leave_one_out_errors(residuals: Array, leverage: Array, blunders: Array) -> Array:
    redundancy = np.where(leverage < 1 - 1e-9, 1 - leverage, np.nan)
    return abs(residuals) / np.where(blunders, 1, redundancy)


def _smooth(points: _Points, fit: CalibrationFit) -> SmoothFit | None:
    used, misfit = ~fit.blunders, fit.residuals / fit.calibration.factor
    return fit_smooth(points.old[used], misfit[used], not fit.shift_only, points.system.corrections)


def _blunders_after_correction(points: _Points, fit: CalibrationFit, smooth: SmoothFit) -> Array:
    """Judge each point by its residual from the polynomial, over that residual's own scatter."""
    misfit = fit.residuals / fit.calibration.factor - smooth.shift(points.old)
    leverage = smooth.leverage(points.old)
    # Far from the other points the polynomial is so uncertain that its variance must be capped.
    variance = np.where(fit.blunders, 1 + np.minimum(leverage, 8), np.maximum(1 - leverage, 1e-3))
    return points.blunders(points.old * 0, misfit / np.sqrt(variance), False)


def _with_correction(points: _Points, plain: CalibrationFit) -> CalibrationFit:
    """Add the smooth correction that the points call for, if any."""
    fit, smooth = plain, _smooth(points, plain)
    for _ in range(_MOST_ROUNDS):
        if smooth is None:
            break
        blunders = _blunders_after_correction(points, fit, smooth)
        if (blunders == fit.blunders).all():
            break
        fit = _similarity(points, blunders, Model.SMOOTH)
        smooth = _smooth(points, fit)
    correction = smooth.correction() if smooth else None
    if smooth is None or correction is None:
        return fit
    shift = points.historical(corrected([correction], points.old)) - points.historical(points.old)
    residuals = fit.residuals - shift * fit.calibration.factor
    rms = math.sqrt(np.mean(abs(residuals[~fit.blunders]) ** 2))
    corrections = (*points.system.corrections, correction)
    calibration = replace(fit.calibration, rms_m=rms, corrections=corrections)
    return replace(
        fit,
        system=replace(points.system, calibration=calibration),
        calibration=calibration,
        residuals=residuals,
        left_out=_leave_one_out_errors(residuals, smooth.leverage(points.old), fit.blunders),
        degree=smooth.degree,
    )


def calibrate(
    system: SoldnerSystem,
    north: Array,
    east: Array,
    latitude: Array,
    longitude: Array,
    model: Model = Model.AUTOMATIC,
    harmless: float = 0.0,
    votes: Array | None = None,
) -> CalibrationFit:
    """Fit historical metres north and east to modern degrees in the system's CRS.

    What the fit does not estimate, it keeps from the system; its figures are totals. No point
    within `harmless` metres is called a blunder. `votes` says how many observations each point has,
    such as the sheets that share a corner: a majority of these must be sound.
    """
    if not north.size:
        raise SoldnerError(tr("There is no usable control point."))
    old = corrected(system.corrections, north + 1j * east)
    votes = np.ones(old.size, int) if votes is None else votes
    points = _Points(system, old, latitude, longitude, harmless, votes)
    z = points.historical(points.old) * points.start.factor
    blunders = points.blunders(z, points.modern(0j), _can_fit_rotation(z, model))
    fit = _similarity(points, blunders, model)
    return _with_correction(points, fit) if model is Model.SMOOTH else fit
