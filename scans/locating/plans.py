"""A plan's line work at an assumed scale, and the parts of it that are sought."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ...geodesy.messages import SoldnerError, tr
from ..alignment.linework import LineWork, grown, of_cells, picture_shape, power
from ..alignment.rasters import SIDES
from ..files.errors import Progress, no_progress
from ..files.reading import shrink
from ..warping.placement import inside_rings
from .fields import centres_of, reduced, resampled
from .progress import part_of

#: Cells by which an outline is widened: an island plan's boundary is its best line.
_OUTLINE_SLACK = 5
#: Metres of the cells in which a plan's extent is measured. Letters and specks cancel in them.
_EXTENT_CELL = 8.0
#: The squared strength from which a reduced cell shows a line.
_CLEAR_LINE = 0.5
#: What lines outside a proposed outline count.
_OUTSIDE_WEIGHT = 0.6
Rings = Sequence[np.ndarray]
"""An outline, as rings of positions (column, row) in the upright scan."""


@dataclass(frozen=True)
class Pose:
    """A similarity from a plan's plane to a region's, both in complex metres."""

    origin: complex
    turn: complex  # its angle is the rotation, and its length corrects the assumed scale

    def __call__(self, points: np.ndarray) -> np.ndarray:
        return self.origin + self.turn * points


@dataclass(frozen=True)
class Disc:
    """A part of a plan, and the cells in which it is sought. All is in metres."""

    centre: complex
    radius: float
    cell: float


class Plan:
    """A scan's line work, on a plane that counts metres along the scan's columns and rows."""

    def __init__(
        self,
        grey: np.ndarray,
        pixel_size: float,
        outline: Rings = (),
        proposal: Rings = (),
        progress: Progress = no_progress,
    ) -> None:
        """`pixel_size` is in metres on the ground.

        Only what lies in the `outline` is read. A `proposal` for an outline may have missed much
        of the map, so what lies outside it only counts less.
        """
        self.pixel_size, whole = pixel_size, np.array(grey.shape[::-1])
        self.outline, self.proposal = tuple(outline), () if len(outline) else tuple(proposal)
        low, high = np.zeros(2, int), whole
        if len(outline):
            vertices, slack = np.vstack(outline), _OUTLINE_SLACK * max(4 / pixel_size, 2)
            low = (vertices.min(axis=0) - slack).clip(0, whole - 1).astype(int)
            high = (vertices.max(axis=0) + slack).clip(low + 1, whole).astype(int)
        #: The position in the scan of the plane's origin.
        self._corner = complex(*low)
        size = complex(*(high - low)) * pixel_size
        _check_size(size)
        _, pixel = picture_shape(size, pixel_size)
        picture = _picture(grey[low[1] : high[1], low[0] : high[0]], pixel / pixel_size)
        progress(0.5)
        shape = len(picture) // 2, picture.shape[1] // 2
        self.lines = of_cells(picture, self._cells_in(self.outline, shape, 2 * pixel), pixel)
        self._reduced: dict[float, np.ndarray] = {}

    def points(self, positions: np.ndarray) -> np.ndarray:
        """Positions (column, row) in the scan as points of the plane."""
        return (positions @ (1, 1j) - self._corner) * self.pixel_size

    def positions(self, points: np.ndarray) -> np.ndarray:
        positions = points / self.pixel_size + self._corner
        return np.stack([positions.real, positions.imag], axis=-1)

    def field(self, cell: float) -> np.ndarray:
        """The `reduced` field in cells of so many metres."""
        if cell not in self._reduced:
            field = reduced(self.lines.field, cell / self.lines.cell)
            self._reduced[cell] = field * self._weights(field.shape, cell)
        return self._reduced[cell]

    def lines_within(self, outline: Rings) -> LineWork:
        field, cell = self.lines.field, self.lines.cell
        return LineWork(field * self._cells_in(outline, field.shape, cell), cell)

    def _weights(self, shape: tuple[int, ...], cell: float) -> np.ndarray:
        inside = self._cells_in(self.proposal, shape, cell)
        return np.where(inside, np.float32(1), np.float32(_OUTSIDE_WEIGHT))

    def _cells_in(self, outline: Rings, shape: tuple[int, ...], cell: float) -> np.ndarray:
        """The cells within an outline and its slack. Without an outline, that is all."""
        if not len(outline):
            return np.ones(shape, bool)
        rings = [self.points(ring) / cell for ring in outline]
        rings = [np.column_stack([ring.real, ring.imag]) for ring in rings]
        slack = math.ceil(_OUTLINE_SLACK * max(2, self.pixel_size) / cell)
        return grown(inside_rings(rings, (shape[1], shape[0])), slack)

    @cached_property
    def mapped(self) -> np.ndarray:
        """Points that are spread over the line work as its lines are. A blank scan has none."""
        cell = max(_EXTENT_CELL, 2 * self.lines.cell)
        field = self.field(cell)
        weights = self._weights(field.shape, cell) ** 2
        strength = power(field) / weights
        strength = (np.where(strength > _CLEAR_LINE, np.minimum(strength, 3), 0) * weights).ravel()
        if not strength.any():
            return np.empty(0, complex)
        totals = np.cumsum(strength, dtype=float)
        chosen = np.searchsorted(totals, (np.arange(1000) + 0.5) / 1000 * totals[-1])
        return centres_of(field.shape).ravel()[chosen] * cell

    @cached_property
    def centre(self) -> complex:
        return complex(self.mapped.mean())

    @cached_property
    def radius(self) -> float:
        """The metres from the centre within which nine tenths of the line work lie."""
        return max(float(np.percentile(abs(self.mapped - self.centre), 90)), SIDES[0] / 2)

    def richest_parts(self, radius: float, count: int) -> list[complex]:
        """The centres of up to `count` discs, each with the most lines that the others lack."""
        covers = np.clip(4 * (1 - abs(self.mapped[::3, None] - self.mapped) / radius), 0, 1)
        left, centres = np.ones(len(self.mapped)), list[complex]()
        first = covers.sum(axis=1).max()
        while len(centres) < count and (covers @ left).max() > 0.4 * first:
            best = covers[(covers @ left).argmax()]
            centres.append(complex(np.average(self.mapped, weights=best * left + 1e-9)))
            left *= 1 - best
        return centres


def plans_of(
    grey: np.ndarray,
    sizes: Sequence[float],
    outline: Rings = (),
    proposal: Rings = (),
    progress: Progress = no_progress,
) -> list[Plan]:
    """A scan at each of the `pixel_sizes`, but for those that give it an impossible size."""
    plans, refusals = [], []
    for done, size in enumerate(sizes):
        step = part_of(progress, done / len(sizes), (done + 1) / len(sizes))
        step(0)
        try:
            plans.append(Plan(grey, size, outline, proposal, step))
        except SoldnerError as refusal:
            refusals.append(refusal)
    if not plans:
        raise refusals[0]
    return plans


def _check_size(size: complex) -> None:
    if not SIDES[0] <= min(size.real, size.imag) <= max(size.real, size.imag) <= SIDES[1]:
        raise SoldnerError(
            tr(
                "At this scale the plan measures {width:.0f} × {height:.0f} m, but each side must "
                "have from {least:.0f} to {most:.0f} m. Check the scale and the resolution."
            ).format(width=size.real, height=size.imag, least=SIDES[0], most=SIDES[1])
        )


def _picture(grey: np.ndarray, factor: float) -> np.ndarray:
    """The scan in pixels that are `factor` times as large."""
    whole = max(1, math.floor(factor))
    picture = shrink(grey, whole).astype(np.float32)
    return picture if math.isclose(factor, whole) else resampled(picture, factor / whole, 0.4)
