"""The result of aligning a sheet."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any

import numpy as np

from ...geodesy.messages import tr
from ..warping.corrections import KINDS, Correction

GOOD, DOUBTFUL, NONE = "good", "doubtful", "none"


def on_plane(places: np.ndarray, size: complex) -> np.ndarray:
    """Places (u, v) as points of a sheet's plane, which ends at the corner `size`."""
    return places @ (size.real, 1j * size.imag)


def as_places(points: np.ndarray, size: complex) -> np.ndarray:
    return np.stack([points.real / size.real, points.imag / size.imag], axis=-1)


@dataclass(frozen=True, eq=False)
class Alignment:
    """A sheet's match with the reference. With the status `none` it has no correction."""

    status: str
    reasons: tuple[str, ...] = ()  # why it is not good
    correction: Correction | None = None
    #: The tie points as places (u, v): on the sheet, and where the reference has them.
    places: np.ndarray = field(default_factory=lambda: np.empty((0, 2)))
    targets: np.ndarray = field(default_factory=lambda: np.empty((0, 2)))
    score: float = 0.0  # standard deviations above chance
    agreement: float = 0.0  # the share of tiles that find the same match by themselves
    #: Metres by which a line of the map is likely to be off after the correction, as a root mean
    #: square. None without a correction, and for a match that was stored without it.
    error: float | None = None

    @property
    def residuals(self) -> np.ndarray:
        """The metres by which the correction misses each tie point."""
        if self.correction is None:
            return np.empty(0)
        misses = (self.correction.moved(self.places) - self.targets) * self.correction.size
        return np.linalg.norm(misses, axis=1)

    @property
    def rms(self) -> float | None:
        return float(np.sqrt(np.mean(self.residuals**2))) if len(self.residuals) else None

    @property
    def summary(self) -> str:
        """A sentence on the correction; empty if there is none."""
        if self.correction is None:
            return ""
        text = tr(
            "Aligned by {count} tie points ({kind}): moved by {moved:.1f} m, residuals {rms:.1f} m."
        ).format(
            count=len(self.places),
            kind=tr(KINDS[self.correction.kind][0]),
            moved=self.correction.distance,
            rms=self.rms or 0.0,
        )
        if self.error is None:
            return text
        return text + " " + tr("Likely error: {metres:.1f} m.").format(metres=self.error)

    def as_data(self) -> dict[str, Any]:
        """For JSON."""
        return {
            "status": self.status,
            "reasons": list(self.reasons),
            "correction": self.correction and self.correction.as_data(),
            "ties": np.hstack([self.places, self.targets]).tolist(),
            "score": round(self.score, 1),
            "agreement": round(self.agreement, 3),
            "error": self.error,
        }

    @classmethod
    def from_data(cls, data: dict[str, Any]) -> Alignment:
        correction = data["correction"] and Correction.from_data(data["correction"])
        ties = np.array(data["ties"], float).reshape(-1, 4)
        score, agreement = float(data["score"]), float(data["agreement"])
        status, reasons = data["status"], tuple(data["reasons"])
        error = None if data.get("error") is None else float(data["error"])
        return cls(status, reasons, correction, ties[:, :2], ties[:, 2:], score, agreement, error)
