"""The perspective of a photographed sheet, as its four corners show it."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

# Shares by which opposite edges differ in length. Four corners cannot tell a tilted camera from
# paper that has shrunk more at one end, so the size decides, and between the two sizes both count.
_PAPER_TAPER = 0.0042  # paper does this much, and then keeps its spacing along each edge
_CAMERA_TAPER = 0.01  # a folded sheet reaches 0.007; ignoring this much costs 8 pixels of 3000
FORESHORTENED = 0.6  # times the taper: by how much a usual lens also changes the proportion
_STEEPEST = 0.6  # beyond any photograph: corners that make no convex figure must not divide by 0


@dataclass(frozen=True)
class Perspective:
    """The projective map between a photograph and the sheet as it would look from straight on."""

    origin: np.ndarray  # the position that stays where it is
    horizon: np.ndarray  # the product of a position from the origin with this is 1 on the horizon
    taper: float  # the share by which the far edge is shorter than the near one
    open_taper: (
        float  # the share of a taper that may be put down to the wrong one of the two causes
    )

    @classmethod
    def of(cls, corners: np.ndarray) -> Perspective:
        """The perspective that makes a parallelogram of the corners NW, NE, SE, SW."""
        north_west, north_east, south_east, south_west = corners
        misclosure = north_west - north_east + south_east - south_west
        # The shares by which the east edge is farther than the west, and the south than the north.
        farther = misclosure @ np.linalg.pinv([north_east - south_east, south_west - south_east])
        farther = farther.clip(-_STEEPEST / 2, _STEEPEST)
        whole = float(np.hypot(*farther))
        camera = float(np.interp(whole, (_PAPER_TAPER, _CAMERA_TAPER), (0, 1)))
        farther *= camera
        axes = np.linalg.pinv([north_east - north_west, south_west - north_west])
        taper = np.abs(farther / (1 + np.maximum(farther, 0))).max()
        open_taper = whole * (1 - camera) if camera else 0.0
        return cls(north_west, axes @ (farther / (1 + farther)), float(taper), open_taper)

    def removed(self, positions: np.ndarray) -> np.ndarray:
        return self._divided(positions, -self.horizon)

    def applied(self, positions: np.ndarray) -> np.ndarray:
        return self._divided(positions, self.horizon)

    def _divided(self, positions: np.ndarray, horizon: np.ndarray) -> np.ndarray:
        if not self.taper:
            return positions
        offsets = positions - self.origin
        return self.origin + offsets / np.maximum(1 + offsets @ horizon, 0.1)[..., None]
