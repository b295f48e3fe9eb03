"""What the references show round one sheet or plan: vector segments, raster pictures, or both.

All of it lies on the sheet's plane: complex metres, east and south of its north-west corner.
"""

from __future__ import annotations

import zlib
from dataclasses import dataclass, field

import numpy as np


@dataclass(frozen=True)
class ReferencePicture:
    """A raster reference, resampled so that its columns and rows follow the plane's axes."""

    grey: np.ndarray  # bytes, rows by columns; lines are dark, and transparent pixels are white
    known: np.ndarray  # False where the raster has no data, which is not the same as empty land
    corner: complex  # the upper left corner of the first pixel
    pixel: float  # metres


@dataclass(frozen=True)
class ReferenceLines:
    """The segments of all vector references together, and one picture for each raster."""

    segments: np.ndarray = field(default_factory=lambda: np.empty((0, 2), complex))
    pictures: tuple[ReferencePicture, ...] = ()

    @property
    def is_empty(self) -> bool:
        return not (len(self.segments) or any(each.known.any() for each in self.pictures))

    @property
    def digest(self) -> str:
        """It does not depend on the order of the segments, which some providers do not keep."""
        count = len(self.segments)
        middle, length = self.segments.sum() / max(count, 1), abs(np.diff(self.segments)).sum()
        checksums = (f" {zlib.crc32(each.grey.tobytes())}" for each in self.pictures)
        return f"{count} {middle:.5f} {length:.1f}{''.join(checksums)}"
