"""A sheet that was cut into panels and mounted with gaps, and how the panels go back together.

A closed position is where a point of the scan would lie if the gaps were closed.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np


@dataclass(frozen=True)
class Cuts:
    """Straight lines across a sheet, each as (a, b, c): a·x + b·y + c grows east or southward."""

    upright: np.ndarray  # from west to east
    level: np.ndarray  # from north to south

    def panels_at(self, positions: np.ndarray) -> np.ndarray:
        """The number of the panel at each position, counted row by row."""
        column, row = (
            (positions @ lines[:, :2].T + lines[:, 2] > 0).sum(axis=-1)
            for lines in (self.upright, self.level)
        )
        return row * (len(self.upright) + 1) + column

    def bounds(self, panel: int) -> np.ndarray:
        """The lines round a panel, each turned so that it is positive on the panel."""
        row, column = divmod(panel, len(self.upright) + 1)
        return np.concatenate(
            [
                self.upright[:column][-1:],
                -self.upright[column:][:1],
                self.level[:row][-1:],
                -self.level[row:][:1],
            ]
        )


@dataclass(frozen=True)
class Panels:
    """Each panel is closed by a turn and a shift: as complex numbers, z·turn + shift."""

    gaps: Cuts  # the middles of the gaps in the scan
    joints: Cuts  # where the panels meet, in closed positions
    turns: np.ndarray
    shifts: np.ndarray

    def __len__(self) -> int:
        return len(self.turns)

    def enlarged(self, factor: float) -> Panels:
        scale = np.array([1, 1, factor])
        cuts = (Cuts(each.upright * scale, each.level * scale) for each in (self.gaps, self.joints))
        return Panels(next(cuts), next(cuts), self.turns, self.shifts * factor)

    def closed(self, positions: np.ndarray) -> np.ndarray:
        """The closed positions of positions in the scan."""
        panel = self.gaps.panels_at(positions)
        return _pairs(positions @ (1, 1j) * self.turns[panel] + self.shifts[panel])

    def opened(self, closed: np.ndarray, panel: int | None = None) -> np.ndarray:
        """The positions in the scan. Given a panel, all move as if they lay on that one."""
        panels = self.joints.panels_at(closed) if panel is None else panel
        return _pairs((closed @ (1, 1j) - self.shifts[panels]) / self.turns[panels])


def _pairs(numbers: np.ndarray) -> np.ndarray:
    return np.stack([numbers.real, numbers.imag], axis=-1)
