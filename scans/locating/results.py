"""What locating a plan comes to.

A placement is kept as pairs: rows of column and row in the upright scan, and x and y in a CRS.
"""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any

import numpy as np

from ...geodesy.messages import tr


def _no_pairs() -> np.ndarray:
    return np.empty((0, 4))


def _as_pairs(rows: Any) -> np.ndarray:
    return np.array(rows, float).reshape(-1, 4)


@dataclass(frozen=True, eq=False)
class Candidate:
    """A place at which the plan fits, to a few metres if it is the right one."""

    pairs: np.ndarray  # two, on either side of the line work's centre
    score: float  # about standard deviations above chance; chance itself reaches 3 to 7
    pixel_size: float  # metres on the ground
    angle: float  # degrees clockwise from north to the scan's top
    in_area: bool

    @property
    def centre(self) -> np.ndarray:
        """x and y."""
        return self.pairs[:, 2:].mean(axis=0)

    def as_data(self) -> dict[str, Any]:
        """For JSON."""
        return {**vars(self), "pairs": self.pairs.tolist()}

    @classmethod
    def from_data(cls, data: dict[str, Any]) -> Candidate:
        numbers = (float(data[name]) for name in ("score", "pixel_size", "angle"))
        score, pixel_size, angle = numbers
        return cls(_as_pairs(data["pairs"]), score, pixel_size, angle, bool(data["in_area"]))


@dataclass(frozen=True, eq=False)
class Location:
    """A plan's place. With the status `none` it has no pairs, but may have candidates."""

    status: str
    wkt: str  # the CRS of all x and y
    doubts: tuple[str, ...] = ()  # why it is not good
    pairs: np.ndarray = field(default_factory=_no_pairs)
    error: float | None = None  # the likely error in metres; None unless the plan is aligned
    ties: np.ndarray = field(default_factory=_no_pairs)  # the aligner's tie points, as pairs
    residuals: np.ndarray = field(default_factory=lambda: np.empty(0))  # metres, for each tie
    candidates: tuple[Candidate, ...] = ()  # the best first
    #: Rings of positions: the given outline, or the proposed one with all that has matched.
    outline: tuple[np.ndarray, ...] = ()

    @property
    def summary(self) -> str:
        """A sentence on the alignment; empty if there is none."""
        if self.error is None:
            return ""
        text = tr("Aligned by {count} tie points, with a likely error of {error:.1f} m.")
        return text.format(count=len(self.ties), error=self.error)

    def as_data(self) -> dict[str, Any]:
        """For JSON."""
        return {
            "status": self.status,
            "wkt": self.wkt,
            "doubts": list(self.doubts),
            "pairs": self.pairs.tolist(),
            "error": self.error,
            "ties": self.ties.tolist(),
            "residuals": self.residuals.round(2).tolist(),
            "candidates": [each.as_data() for each in self.candidates],
            "outline": [ring.tolist() for ring in self.outline],
        }

    @classmethod
    def from_data(cls, data: dict[str, Any]) -> Location:
        return cls(
            data["status"],
            data["wkt"],
            tuple(data["doubts"]),
            _as_pairs(data["pairs"]),
            data["error"],
            _as_pairs(data["ties"]),
            np.array(data["residuals"], float),
            tuple(map(Candidate.from_data, data["candidates"])),
            tuple(np.array(ring, float) for ring in data["outline"]),
        )
