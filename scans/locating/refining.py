"""Improving and scoring a pose that is right to a few cells.

The plan's strongest cells are split into patches, and each is correlated with the reference under
small shifts. The sums for any small rotation and scale then need no further correlation.
"""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from ..alignment.linework import power
from .fields import centres_of, whitened
from .plans import Disc, Plan, Pose

#: At most this share of a disc's cells is used, and only those of this squared strength.
_USED_SHARE, _LEAST_STRENGTH = 0.3, 0.2
#: A patch of length one scatters by about this many times the reference's strength under it.
_SCATTER = 1.8
#: A patch that scatters by less than this lies on a sparse reference, and is not amplified.
_BLANK_SCATTER = 1.5
#: Chance is reckoned as if this share of the patches more lay on lines. Otherwise a corner of the
#: plan that grazes the edge of a reference could outscore the whole plan at its true place.
_LEAST_OVERLAP = 0.15
#: Two poses count as one within so many metres, or within this share of the plan's radius.
_SAME_PLACE, _SAME_SHARE = 20.0, 0.05


@dataclass(frozen=True, eq=False)
class Match:
    """A plan's pose, and by about how many standard deviations it fits better than chance."""

    plan: Plan
    pose: Pose
    score: float
    #: The patches' centres on the plan, and the share of the match that each of them bears.
    centres: np.ndarray
    shares: np.ndarray

    def repeats(self, other: Match) -> bool:
        """Whether both put the plan in the same place, as far as distorted paper lets one tell."""
        if self.plan is not other.plan:
            return False
        turn, radius = self.pose.turn - other.pose.turn, self.plan.radius
        shift = self.pose.origin - other.pose.origin + turn * self.plan.centre
        distance = math.hypot(abs(shift), abs(turn) * radius / math.sqrt(2))
        return distance < max(_SAME_PLACE, _SAME_SHARE * radius)


class Patches:
    """A disc of a plan as `count` by `count` patches of at most `size` cells each.

    It finds a pose whose centre is up to `shift` cells off, and whose rim is `swing` cells more.
    """

    def __init__(
        self, plan: Plan, disc: Disc, count: int, size: int, shift: int, swing: int
    ) -> None:
        self.cell, reach = disc.cell, math.ceil(disc.radius / disc.cell) + 8
        middle = disc.centre / disc.cell
        field = plan.field(disc.cell)
        first = np.array([middle.imag, middle.real]).astype(int) - reach
        top, left = first.clip(0, np.subtract(field.shape, 1)).tolist()
        field = field[top : top + 2 * reach, left : left + 2 * reach]
        points = (centres_of(field.shape) + complex(left, top)) * disc.cell
        inside = abs(points - disc.centre) < disc.radius
        inside.flat[abs(points - disc.centre).argmin()] = True
        points, values = points[inside], whitened(field, inside)[inside]
        strengths = power(values)
        usable = min(_USED_SHARE * len(values), (strengths > _LEAST_STRENGTH).sum())
        size = int(np.clip(usable // count**2, 1, size))
        chosen = np.resize(np.argsort(-strengths), count**2 * size)
        chosen = chosen[points[chosen].real.argsort()].reshape(count, -1)
        chosen = np.take_along_axis(chosen, points[chosen].imag.argsort(), 1).reshape(-1, size)
        self._plan = plan
        #: One row for each patch.
        self.points, values = points[chosen], values[chosen]
        lengths = np.sqrt(power(values).sum(axis=1, keepdims=True)) + 1e-9
        self._values = (values / lengths).conj()[:, None]
        self._centre = complex(self.points.mean())
        self._arms = (self.points.mean(axis=1) - self._centre) / disc.cell
        self._shift, self._swing = shift, swing
        #: The cells that are needed round each point.
        self.margin = shift + swing
        steps = np.linspace(-swing, swing, 2 * math.ceil(swing / 1.2) + 1)
        twists = np.add.outer(steps, 1j * steps).ravel()
        self._twists = twists[abs(twists) <= 1.15 * swing] / max(abs(self._arms).max(), 8 * swing)

    def refined(self, pose: Pose, window: np.ndarray, corner: complex) -> Match:
        """The best pose near one, in a window of the reference that begins at a corner."""
        direction, span = pose.turn / abs(pose.turn), 2 * self.margin + 1
        cells = (pose(self.points) - corner) / self.cell - self.margin * (1 + 1j)
        rows = cells.imag.astype(np.intp).clip(0, window.shape[0] - span)
        columns = cells.real.astype(np.intp).clip(0, window.shape[1] - span)
        around = sliding_window_view(window, (span, span))[rows, columns]
        values = self._values * np.complex64(direction**-2)
        surfaces = (values @ around.reshape(*rows.shape, -1))[:, 0].real
        parts = around.reshape(len(around), -1).view(np.float32)
        scatter = _SCATTER * np.sqrt(2 * np.einsum("ij,ij->i", parts, parts) / parts.shape[1])
        weights = 1 / np.hypot(scatter, _BLANK_SCATTER)
        surfaces = (surfaces * weights[:, None]).reshape(-1, span, span)
        chance = math.sqrt(((scatter * weights) ** 2).sum() + _LEAST_OVERLAP * len(scatter))
        moves = np.outer(self._twists, self._arms * pose.turn)
        tops, lefts = (
            (each.round().astype(np.intp) + self._swing).clip(0, 2 * self._swing)
            for each in (moves.imag, moves.real)
        )
        shifted = sliding_window_view(surfaces, (1, 2 * self._shift + 1, 2 * self._shift + 1))
        terms = shifted[np.arange(len(surfaces)), tops, lefts, 0]
        sums = terms.sum(axis=1)
        which, row, column = np.unravel_index(sums.argmax(), sums.shape)
        shift = complex(column - self._shift, row - self._shift) * self.cell
        turn = pose.turn * (1 + complex(self._twists[which]))
        origin = pose.origin + (pose.turn - turn) * self._centre + shift
        support = terms[which, :, row, column].clip(1e-6) ** 2
        score, centres = float(sums.max()) / chance, self._centre + self._arms * self.cell
        return Match(self._plan, Pose(origin, turn), score, centres, support / support.sum())
