"""The residuals of a calibration as lines, from the calibrated position to the modern one."""

from __future__ import annotations

import numpy as np
from qgis.core import QgsGeometry, QgsVectorLayer

from ...geodesy.arrays import Array
from ...geodesy.coordinates.calibration import CalibrationFit
from ...geodesy.messages import mark
from ..placing.crs import SystemTransform
from ..rows import geometry
from ..rows.outputs import BLUNDER, Field
from . import styles

FIELDS = (
    Field("north_m", mark("Residual north (m)")),
    Field("east_m", mark("Residual east (m)")),
    Field("residual_m", mark("Residual (m)")),
    Field("loo_m", mark("Error when left out of the fit (m)")),
    BLUNDER,
)
#: With more points than this, their labels would hide the arrows, and from afar each other.
_CROWD = 200
#: Metres on the screen. Arrows that are typically shorter than this give way to dots.
_SHORTEST_ARROW = 0.003


def features(
    placed: SystemTransform, fit: CalibrationFit, points: Array, shown: Array
) -> tuple[list[Array], list[QgsGeometry]]:
    """Return the columns and lines for the points of these indices; -1 gives an empty row.

    `points` has rows of north, east, latitude and longitude.
    """
    blank = np.where(shown < 0, np.nan, 0)
    north, east, latitude, longitude = points[shown].T + blank
    # Both ends take the same way, as a Helmert shift does not quite undo itself.
    start_x, start_y = placed.from_geographic(*fit.system.place(north, east))
    x, y = placed.from_geographic(latitude, longitude)
    numbers = fit.residuals.real, fit.residuals.imag, abs(fit.residuals), fit.left_out
    columns = [*(values[shown] + blank for values in numbers), fit.blunders[shown]]
    return columns, geometry.lines(np.column_stack([start_x, x]), np.column_stack([start_y, y]))


def arrow_style(fit: CalibrationFit, layer: QgsVectorLayer, names: dict[str, str]) -> None:
    """Enlarge a typical residual to a fifth of the points' spread, or less where they crowd."""
    count = fit.calibration.points or 1
    typical = max(fit.spread, 100.0) * min(0.2, count**-0.5)
    rms = max(fit.calibration.rms_m or 0, 0.001)
    factor = typical / rms
    styles.residuals(max(float(f"{factor:.0e}"), 1.0), 3.5 * typical, layer, names)
    if count > _CROWD:
        styles.crowded_residuals(float(f"{rms:.0e}"), typical / _SHORTEST_ARROW, layer, names)
