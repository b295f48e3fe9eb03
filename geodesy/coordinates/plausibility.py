"""Noticing points far outside a system's region, and guessing why."""

from __future__ import annotations

import numpy as np

from ..arrays import Array
from ..messages import tr
from .catalogue import BAVARIA_ORIGIN_ONLY, SYSTEMS, display_name, units_of
from .systems import SoldnerSystem

#: Metres beyond its region at which a point counts as far outside.
MARGIN = 30_000.0
_SAMPLE = 500


class RegionCheck:
    """Counts the points of a run that lie far outside, and keeps a sample to diagnose."""

    def __init__(self, system: SoldnerSystem) -> None:
        self.system = system
        self.outside = 0
        self._sample = np.empty((2, 0))

    def add(self, north: Array, east: Array, *written: Array) -> None:
        """Take metres north and east. `written` is the same points as the user gave them."""
        pairs = np.array(written or (north, east))
        far = np.isfinite(pairs).all(axis=0) & ~self.system.region.contains(north, east, MARGIN)
        self.outside += int(far.sum())
        if self._sample.shape[1] < _SAMPLE:
            self._sample = np.hstack([self._sample, pairs[:, far][:, :_SAMPLE]])

    def warning(self, causes: list[str]) -> str:
        """Return the sentence for the log, naming the causes that would explain the points."""
        text = tr(
            "Points far outside the region of the system {system}: {count}. Check for swapped "
            "axes, a wrong sign, a wrong unit or the wrong system."
        ).format(count=self.outside, system=display_name(self.system))
        if causes:
            text += " " + tr("They would fit with: {causes}.").format(causes="; ".join(causes))
        return text

    def coordinate_causes(self, unit: float) -> list[str]:
        """Return the mistakes that would bring the sampled coordinates (metres) into the region."""
        abscissa, ordinate = self._sample
        trials = {
            tr("abscissa and ordinate swapped"): (ordinate, abscissa),
            tr("the abscissa's sign reversed"): (-abscissa, ordinate),
            tr("the ordinate's sign reversed"): (abscissa, -ordinate),
        }
        for other in units_of(self.system):
            cause = tr("the unit {unit}").format(unit=tr(other.name))
            trials[cause] = abscissa * other.metres / unit, ordinate * other.metres / unit
        return [
            cause
            for cause, pair in trials.items()
            if _mostly(self.system.region.contains(*self.system.north_east(*pair)))
        ]

    def position_causes(self) -> list[str]:
        """Return the mistakes that would explain the sampled latitudes and longitudes."""
        latitude, longitude = self._sample
        causes = [
            tr("the system {system}").format(system=display_name(system))
            for system in SYSTEMS
            if system is not BAVARIA_ORIGIN_ONLY
            and _mostly(system.region.contains(*system.locate(latitude, longitude)))
        ]
        if _mostly(self.system.region.contains(*self.system.locate(longitude, latitude))):
            causes.insert(0, tr("latitude and longitude swapped"))
        return causes


def _mostly(inside: Array) -> bool:
    return bool(inside.size and inside.mean() >= 0.8)
