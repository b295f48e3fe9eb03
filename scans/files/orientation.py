"""The EXIF orientation: how the stored pixels must be turned for the sheet to stand upright."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

#: Each code is the one before it and a quarter turn clockwise. The second ring is mirrored.
_RINGS = ((1, 6, 3, 8), (2, 7, 4, 5))


@dataclass(frozen=True)
class Orientation:
    """An EXIF code from 1 to 8, and the size of the image as stored."""

    code: int
    columns: int
    rows: int

    @property
    def _flips(self) -> tuple[bool, bool]:
        return self.code in (2, 3, 7, 8), self.code in (3, 4, 6, 7)

    @property
    def upright_size(self) -> tuple[int, int]:
        """Columns and rows of the upright image."""
        return (self.rows, self.columns) if self.code > 4 else (self.columns, self.rows)

    def turned(self, quarters: int) -> Orientation:
        """This orientation, followed by so many quarter turns clockwise."""
        ring = next(ring for ring in _RINGS if self.code in ring)
        return replace(self, code=ring[(ring.index(self.code) + quarters) % 4])

    def upright_view(self, pixels: np.ndarray) -> np.ndarray:
        """The stored bands, rows and columns, turned without a copy."""
        column_step, row_step = (-1 if flip else 1 for flip in self._flips)
        flipped = pixels[:, ::row_step, ::column_step]
        return flipped.swapaxes(1, 2) if self.code > 4 else flipped

    def to_upright(self, points: np.ndarray) -> np.ndarray:
        """Positions (column, row) in the file, as positions in the upright image."""
        flipped = self._flip(points)
        return flipped[:, ::-1] if self.code > 4 else flipped

    def to_stored(self, points: np.ndarray) -> np.ndarray:
        """Positions in the upright image, as GDAL and the Georeferencer count them in the file."""
        return self._flip(points[:, ::-1] if self.code > 4 else points)

    def _flip(self, points: np.ndarray) -> np.ndarray:
        return np.where(self._flips, (self.columns, self.rows) - points, points)
