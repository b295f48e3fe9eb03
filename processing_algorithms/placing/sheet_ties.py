"""The tie points of a collection's sheets on the map, and the calibration that they give."""

from __future__ import annotations

from collections.abc import Iterable
from pathlib import Path
from typing import TYPE_CHECKING

import numpy as np
from qgis.core import QgsPointXY

from ...geodesy.arrays import Array
from ...geodesy.coordinates.calibration import CalibrationFit, Model, calibrate
from ...geodesy.messages import SoldnerError, tr
from .crs import SystemTransform
from .grounds import ground_of
from .sheet_pairs import Arrow

if TYPE_CHECKING:
    from ...scans.store.outcomes import Outcome

#: A sheet gives a calibration one point for each of so many parts a side. Its own tie points
#: share its frame and its paper, and would pass for far more evidence than they are.
_PARTS = 3
#: Metres by which a sheet's drawing may lie beside the net without being a blunder.
_HARMLESS = 5.0
#: Sheets. On fewer, a smooth correction would take their paper's distortion for the net's.
_FEWEST_FOR_SMOOTH = 9


def sheet_ties(
    placed: SystemTransform, folder: Path, outcome: Outcome
) -> tuple[Array, Array, Array]:
    """x and y of a sheet's tie points without any correction, x and y today, and residuals."""
    from ...scans.store.records import read_record

    entry, correction = outcome.entry, outcome.placed and outcome.placed.correction
    has_ties = entry.aligned in ("good", "doubtful")
    record = read_record(folder, entry.name) if has_ties else None
    match = record and record.match
    if not (match and correction and entry.sheet):
        return np.empty((0, 2)), np.empty((0, 2)), np.empty(0)
    ground, found = ground_of(placed, entry.sheet), match.alignment
    misses = (correction.moved(found.places) - found.targets) * ground.size
    return ground.coordinates(found.places), ground.coordinates(found.targets), np.hypot(*misses.T)


def tie_arrows(placed: SystemTransform, folder: Path, outcome: Outcome) -> list[Arrow]:
    ties = (each.tolist() for each in sheet_ties(placed, folder, outcome))
    return [Arrow(QgsPointXY(*old), QgsPointXY(*new), missed) for old, new, missed in zip(*ties)]


def write_before(placed: SystemTransform, outcome: Outcome, path: Path) -> None:
    """Write a VRT that shows a placed sheet where it would lie without any correction."""
    from ...scans.alignment.moved_rasters import write_uncorrected

    if not (outcome.entry.sheet and outcome.placed and outcome.output):
        raise SoldnerError(tr("The scan needs a name and a frame first."))
    ground = ground_of(placed, outcome.entry.sheet).corrected(outcome.placed.correction)
    write_uncorrected(outcome.output, ground, path)


def tie_calibration(
    placed: SystemTransform, folder: Path, outcomes: Iterable[Outcome]
) -> CalibrationFit:
    """From the sheets of the mosaic whose alignment is good or accepted."""
    means, sheets = [], 0
    for outcome in outcomes:
        entry = outcome.entry
        is_sure = entry.aligned == "good" or entry.decision.alignment == "accepted"
        if entry.sheet and outcome.shown and is_sure:
            old, today, _ = sheet_ties(placed, folder, outcome)
            sheets += bool(len(old))
            places = ground_of(placed, entry.sheet).places(old)
            parts = (places * _PARTS).astype(int).clip(0, _PARTS - 1) @ (1, _PARTS)
            means += [np.hstack([old, today])[parts == n].mean(axis=0) for n in np.unique(parts)]
    if not means:
        raise SoldnerError(
            tr("No sheet has a good alignment, so there is nothing to calibrate on.")
        )
    old_x, old_y, x, y = np.array(means).T
    net, degrees = placed.from_map(old_x, old_y), placed.to_geographic(x, y)
    model = Model.SMOOTH if sheets >= _FEWEST_FOR_SMOOTH else Model.AUTOMATIC
    return calibrate(placed.system, *net, *degrees, model, _HARMLESS)
