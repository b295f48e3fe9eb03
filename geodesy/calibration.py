"""Fitting a system's shift, rotation and scale to control points.

Each point is taken as its distance and azimuth from the origin, written as a complex number.
Turning and scaling the net on the curved surface is then a multiplication, and the fit is a
straight line through complex numbers: modern = shift + factor · historical.
"""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from enum import IntEnum
from itertools import combinations

import numpy as np

from .angles import ARCSECONDS_PER_RADIAN
from .arrays import Array
from .messages import SoldnerError, tr
from .outliers import critical_square
from .sphere import polar
from .systems import Calibration, SoldnerSystem

MOST_POINTS = 100_000
FEWEST_FOR_ROTATION = 3
#: Metres from their middle. Closer points would turn their noise into a rotation of the state.
SMALLEST_SPREAD = 5000.0
#: Metres. No old coordinate is better than this, however well the points happen to agree.
_LEAST_NOISE = 0.05
_TRIAL_POINTS = 40


class Model(IntEnum):
    AUTOMATIC = 0
    SHIFT = 1
    SIMILARITY = 2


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


def _line(z: Array, w: Array, full: bool) -> tuple[complex, complex]:
    """Least-squares shift and factor."""
    centred = z - z.mean()
    factor = np.vdot(centred, w - w.mean()) / np.vdot(centred, centred) if full else 1
    return complex(w.mean() - factor * z.mean()), complex(factor)


def _robust_residuals(z: Array, w: Array, full: bool, majority: int) -> Array:
    """Residuals from the one or two points that suit a majority best."""
    trial = np.unique(np.linspace(0, z.size - 1, _TRIAL_POINTS).astype(int))
    best, residuals = math.inf, w - z
    for chosen in map(list, combinations(trial, 1 + full)):
        if not full or z[chosen[0]] != z[chosen[1]]:
            shift, factor = _line(z[chosen], w[chosen], full)
            misfit = w - shift - factor * z
            score = np.partition(abs(misfit), majority - 1)[majority - 1]
            if score < best:
                best, residuals = score, misfit
    return residuals


def _worst_group(z: Array, misfit: Array, full: bool, majority: int) -> int:
    """For points in order of misfit: how many at the end lie beyond the scatter of the rest."""
    z = z - z[0]
    n = np.arange(1, z.size + 1)
    mean_z, mean_w = np.cumsum(z) / n, np.cumsum(misfit) / n
    zz = np.maximum(np.cumsum(abs(z) ** 2) - n * abs(mean_z) ** 2, 1e-9) if full else n * np.inf
    zw = np.cumsum(z.conj() * misfit) - n * mean_z.conj() * mean_w
    squares = np.cumsum(abs(misfit) ** 2) - n * abs(mean_w) ** 2 - abs(zw) ** 2 / zz
    for kept in range(majority, z.size):
        last, freedom = kept - 1, 2 * (kept - 1 - full)
        lever = z[kept] - mean_z[last]
        error = misfit[kept] - mean_w[last] - zw[last] / zz[last] * lever
        variance = max(squares[last] / freedom, _LEAST_NOISE**2)
        variance *= 1 + 1 / kept + abs(lever) ** 2 / zz[last]
        ways = math.lgamma(z.size + 1) - math.lgamma(kept + 1) - math.lgamma(z.size - kept + 1)
        if abs(error) ** 2 > variance * critical_square(freedom, ways):
            return z.size - kept
    return 0


def _blunders(z: Array, w: Array, full: bool) -> Array:
    majority, blunders = max(z.size // 2 + 1, 2 + full), np.zeros(z.size, dtype=bool)
    if z.size <= majority:
        return blunders
    misfit = _robust_residuals(z, w, full, majority)
    order = np.argsort(abs(misfit), kind="stable")
    while count := _worst_group(z[order], misfit[order], full, majority):
        blunders[order[-count:]] = True
        order = order[:-count]
    return blunders


def _spread(z: Array) -> float:
    """The upper quartile of the distances from the middle, which one stray point cannot raise."""
    distances = np.sort(abs(z - complex(np.median(z.real), np.median(z.imag))))
    return float(distances[3 * (z.size - 1) // 4])


def _can_turn(z: Array, model: Model) -> bool:
    if model is Model.SIMILARITY and (z == z[0]).all():
        raise SoldnerError(tr("Rotation and scale need at least two different points."))
    enough = z.size >= FEWEST_FOR_ROTATION and _spread(z) >= SMALLEST_SPREAD
    return model is Model.SIMILARITY or (model is Model.AUTOMATIC and enough)


def _calibration(shift: complex, factor: complex) -> Calibration:
    turn, scale = float(np.angle(factor)) * ARCSECONDS_PER_RADIAN, (abs(factor) - 1) * 1e6
    try:
        return Calibration(shift.real, shift.imag, turn, scale)
    except SoldnerError:
        raise SoldnerError(
            tr(
                "The points ask for a shift of {shift} m, a rotation of {turn}° and a scale of "
                "{scale}, which is no calibration. Check for swapped axes, a wrong sign, a wrong "
                "unit or the wrong system."
            ).format(
                shift=f"{abs(shift):.0f}", turn=f"{turn / 3600:.2f}", scale=f"{abs(factor):.4f}"
            )
        ) from None


def calibrate(
    system: SoldnerSystem,
    north: Array,
    east: Array,
    latitude: Array,
    longitude: Array,
    model: Model = Model.AUTOMATIC,
) -> CalibrationFit:
    """Fit historical metres north and east to modern degrees in the system's CRS.

    Any calibration that the system has already is replaced.
    """
    if not north.size:
        raise SoldnerError(tr("There is no usable control point."))
    radius = system.ellipsoid.mean_radius(system.latitude)

    def modern(origin: complex) -> Array:
        moved = replace(system, calibration=_calibration(origin, 1))
        return polar(radius, *moved.locate(latitude, longitude))

    origin, z, w = 0j, polar(radius, north, east), modern(0j)
    full = _can_turn(z, model)
    blunders = _blunders(z, w, full)
    if full and not _can_turn(z[~blunders], model):
        full = False
    used = ~blunders
    for _ in range(4):  # the azimuths are taken at the moved origin, so move it first
        shift, factor = _line(z[used], w[used], full)
        origin += shift
        calibration = _calibration(origin, factor)
        w = modern(origin)

    residuals, count = w - factor * z, int(used.sum())
    lever = abs(z - z[used].mean()) ** 2
    leverage = 1 / count + (lever / lever[used].sum() if full else 0 * lever)
    left_out = abs(residuals) / np.where(
        blunders, 1, np.where(leverage < 1 - 1e-9, 1 - leverage, np.nan)
    )
    squares, freedom = float(np.sum(abs(residuals[used]) ** 2)), 2 * (count - 1 - full)
    error = math.sqrt(squares / freedom / lever[used].sum()) if full and freedom else math.nan
    calibration = replace(calibration, rms_m=math.sqrt(squares / count), points=count)
    return CalibrationFit(
        system=replace(system, calibration=calibration),
        calibration=calibration,
        shift_only=not full,
        spread=_spread(z[used]),
        blunders=blunders,
        residuals=residuals,
        left_out=left_out,
        rotation_error=error * ARCSECONDS_PER_RADIAN,
        scale_error=error * 1e6,
    )
