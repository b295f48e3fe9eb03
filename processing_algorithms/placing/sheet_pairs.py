"""The user's pairs of points between the map and a collection's file."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import TYPE_CHECKING, NamedTuple

import numpy as np
from qgis.core import QgsCoordinateTransformContext, QgsPointXY

from ...geodesy.coordinates.calibration import CalibrationFit, calibrate
from ...geodesy.coordinates.systems import SoldnerSystem
from ...geodesy.messages import SoldnerError, tr
from ..run.crs_cache import crs_from, wkt_of
from .crs import SystemTransform
from .grounds import ground_of
from .transforms import Step

if TYPE_CHECKING:
    from ...scans.files.orientation import Orientation
    from ...scans.store.collection import Collection
    from ...scans.store.decisions import Pair
    from ...scans.store.outcomes import Outcome
    from ...scans.warping.ground import Ground


class Arrow(NamedTuple):
    """A pair on the map."""

    start: QgsPointXY  # where the spot would lie without any correction
    end: QgsPointXY
    residual: float  # metres


class PairMap:
    """A collection's system on its CRS, in which all points here are given."""

    def __init__(
        self, system: SoldnerSystem, crs: str, context: QgsCoordinateTransformContext
    ) -> None:
        self.placed = SystemTransform(system, crs_from(crs), context)
        self._from_globe = Step(crs_from("EPSG:4326"), self.placed.crs, context)

    def rows(self, pairs: Sequence[Pair]) -> np.ndarray:
        """Column, row, x and y of each pair."""
        columns, rows, longitudes, latitudes = np.array(pairs).T
        return np.column_stack([columns, rows, *self._from_globe.apply(longitudes, latitudes)])

    def pairs_of(self, rows: Sequence[Sequence[float]]) -> tuple[Pair, ...]:
        """The inverse of `rows`."""
        from ...scans.store.decisions import Pair

        table = np.array(rows, float)
        degrees = np.column_stack(self._from_globe.apply(table[:, 2], table[:, 3], reverse=True))
        if not np.isfinite(degrees).all():
            raise SoldnerError(tr("The position cannot be expressed in the CRS of the result."))
        return tuple(
            Pair(*row) for row in np.hstack([table[:, :2].round(3), degrees.round(10)]).tolist()
        )

    def plan_residuals(self, orientation: Orientation, pairs: Sequence[Pair]) -> np.ndarray:
        """The metres by which a plan misses each pair. It refuses what a run would."""
        from ...scans.warping.plan_placements import placement_through

        if len(pairs) < 2:
            return np.zeros(len(pairs))
        rows, wkt = self.rows(pairs), wkt_of(self.placed.crs)
        positions = orientation.to_upright(rows[:, :2])
        return placement_through(orientation.upright_size, positions, rows[:, 2:], wkt).residuals

    def pair(self, outcome: Outcome, spot: QgsPointXY, today: QgsPointXY) -> Pair:
        """The pair for a spot on a sheet as it is drawn now, and its place today."""
        from ...scans.store.decisions import Pair
        from ...scans.warping.pairs import spots_at

        ground, corners = self._sheet(outcome)
        drawn = ground.corrected(outcome.placed.correction if outcome.placed else None)
        place = drawn.places(np.array([(spot.x(), spot.y())]))
        degrees = self._from_globe.apply(today.x(), today.y(), reverse=True)
        if not (np.abs(place - 0.5).max() <= 0.51 and np.isfinite(degrees).all()):
            raise SoldnerError(tr("Click a spot on the old sheet first, then its place today."))
        column, row = spots_at(corners, place)[0].round(3).tolist()
        return Pair(column, row, *(round(float(each), 10) for each in degrees))

    def fit(self, outcome: Outcome, pairs: Sequence[Pair]) -> tuple[str, list[Arrow]]:
        """The title of the fit that pairs give, and each pair. It refuses what a run would."""
        from ...scans.warping.corrections import KINDS
        from ...scans.warping.pairs import fit_pairs

        if not pairs:
            return "", []
        (ground, corners), rows = self._sheet(outcome), self.rows(pairs)
        fit = fit_pairs(rows, corners, ground)
        ends = zip(ground.coordinates(fit.places).tolist(), rows[:, 2:].tolist(), fit.residuals)
        arrows = [Arrow(QgsPointXY(*a), QgsPointXY(*b), float(missed)) for a, b, missed in ends]
        return tr(KINDS[fit.correction.kind][0]), arrows

    def with_pairs(self, outcome: Outcome, pairs: Sequence[Pair]) -> Outcome:
        """A placed sheet's outcome with the correction that a run will make from these pairs."""
        from ...scans.warping.pairs import fit_pairs

        ground, corners = self._sheet(outcome)
        correction = fit_pairs(self.rows(pairs), corners, ground).correction if pairs else None
        return replace(
            outcome, placed=outcome.placed and replace(outcome.placed, correction=correction)
        )

    def mesh(self, outcome: Outcome, count: int) -> np.ndarray:
        """x and y of count × count spots over a sheet, where its correction puts them."""
        from ...scans.frames.frame import lattice

        ground = self._sheet(outcome)[0]
        drawn = ground.corrected(outcome.placed.correction if outcome.placed else None)
        return drawn.coordinates(lattice(count)).reshape(count, count, 2)

    def footprint(self, outcome: Outcome) -> np.ndarray:
        """x and y of a closed ring round a sheet, where its correction puts it."""
        grid = self.mesh(outcome, 9)
        return np.vstack([grid[0], grid[1:, -1], grid[-1, -2::-1], grid[-2::-1, 0]])

    def calibration(self, collection: Collection, outcomes: Sequence[Outcome]) -> CalibrationFit:
        """The calibration that the pairs of all placed sheets give."""
        ends = [
            (arrow.start.x(), arrow.start.y(), arrow.end.x(), arrow.end.y())
            for outcome in outcomes
            if outcome.placed and outcome.entry.sheet
            for arrow in self.fit(outcome, collection.decision(outcome.entry.name).pairs)[1]
        ]
        if not ends:
            raise SoldnerError(tr("No sheet has been corrected with pairs yet."))
        old_x, old_y, x, y = np.array(ends).T
        old, today = self.placed.from_map(old_x, old_y), self.placed.to_geographic(x, y)
        return calibrate(self.placed.system, *old, *today)

    def _sheet(self, outcome: Outcome) -> tuple[Ground, np.ndarray]:
        if not (outcome.entry.sheet and outcome.outline):
            raise SoldnerError(tr("The scan needs a name and a frame first."))
        return ground_of(self.placed, outcome.entry.sheet), np.array(outcome.outline.corners)
