"""Fitting a system to a published sheet index."""

from __future__ import annotations

from functools import partial

import numpy as np
from qgis.core import QgsProcessingParameterField

from ...geodesy.arrays import Array
from ...geodesy.coordinates.calibration import CalibrationFit, Model, NoCalibration, calibrate
from ...geodesy.coordinates.catalogue import display_name
from ...geodesy.coordinates.systems import SoldnerSystem
from ...geodesy.messages import SoldnerError, mark, tr
from ...geodesy.sheets.grid import cell_size, sheet_side
from ..layers import residual_layers
from ..placing.crs import SystemTransform, system_transform
from ..placing.sheet_index import SheetIndex, read_index
from ..reports import calibration_log
from ..rows.columns import warn_of_rows
from ..rows.differences import length_text
from ..rows.outputs import INTEGER, Field, Wkb, output_like
from ..run import parameters, system_parameters
from ..run.base import SoldnerAlgorithm
from ..run.job import Job

FIELDS = (*residual_layers.FIELDS, Field("corners", mark("Corners used"), INTEGER))
#: Metres. The sound corners of Württemberg and Baden stray this far from any smooth surface.
HARMLESS = 3.0
#: Sides. No survey is this far out, so a fit that moves the sheets farther has misread the names.
_FARTHEST_MOVE = 0.25
#: Sides, RMS. A fit this poor has taken wrong names for right ones, since they are the majority.
_WORST_FIT = 0.1


def _control_points(index: SheetIndex, placed: SystemTransform) -> tuple[Array, Array]:
    """Return rows of north, east, latitude and longitude, and for each corner its row, or -1.

    A corner that neighbours share counts once.
    """
    latitude, longitude = placed.to_geographic(index.found.real, index.found.imag)
    located = placed.system.locate(latitude, longitude)
    usable = np.isfinite(located[0])
    points = np.stack([index.old.real, index.old.imag, latitude, longitude], axis=-1)[usable]
    centimetres = np.rint(100 * np.column_stack([points[:, :2], *(v[usable] for v in located)]))
    _, first, same = np.unique(centimetres, axis=0, return_index=True, return_inverse=True)
    rows = np.full(usable.shape, -1)
    rows[usable] = same.reshape(-1)
    index.batch.refuse(
        np.isfinite(index.found).any(axis=1) & ~usable.any(axis=1),
        tr("The outline is not within 5000 km of the origin. Check the layer's CRS."),
    )
    return points[first], rows


def _misplaced(system: SoldnerSystem) -> SoldnerError:
    return SoldnerError(
        tr(
            "The sheets do not lie where their names put them in the system {system}. Check "
            "the system, the field with the names, and the layer's CRS."
        ).format(system=display_name(system))
    )


def _fit(job: Job, system: SoldnerSystem, points: Array, votes: Array) -> CalibrationFit:
    north, east, latitude, longitude = points.T
    model = Model(job.choice("MODEL"))
    try:
        fit = calibrate(system, north, east, latitude, longitude, model, HARMLESS, votes)
    except NoCalibration:
        raise _misplaced(system) from None
    if (fit.calibration.rms_m or 0) > _WORST_FIT * min(cell_size(system)):
        raise _misplaced(system)
    north, east, latitude, longitude = points[~fit.blunders].T
    now_north, now_east = system.locate(latitude, longitude)
    moved = float(np.median(np.hypot(now_north - north, now_east - east)))
    if moved > _FARTHEST_MOVE * min(cell_size(system)):
        job.warn(
            tr(
                "The calibration moves the sheets by {length}. Check that the index counts its "
                "sheets as the system does before you use the file."
            ).format(length=length_text(moved))
        )
    return fit


def _flag(index: SheetIndex, used: Array, blunders: Array, misses: Array) -> None:
    """Give a problem to each row that does not add four corners of its own to the fit."""
    batch = index.batch
    taken: dict[object, int] = {}
    for row in np.flatnonzero(batch.sound).tolist():
        sheet, count = index.sheets[row], int(used[row].sum())
        earlier = taken.setdefault(sheet, row) if count else row
        if blunders[row] and not count:
            problem = tr("The outline lies {length} from sheet {sheet}. Check its name and place.")
        elif earlier != row:
            problem = tr("Sheet {sheet} stands in row {row} too. Each corner counts once.")
        elif count < 4:
            problem = tr("Sheet {sheet} is clipped or out of shape. True corners: {count} of 4.")
        else:
            continue
        name, length = sheet and sheet.name, length_text(misses[row]) if blunders[row] else ""
        batch.problems[row] = problem.format(
            sheet=name, length=length, row=earlier + 1, count=count
        )


class CalibrateIndex(SoldnerAlgorithm):
    title = mark("Calibrate against a sheet index")
    section = "coordinates"
    keywords = mark("calibrate,sheet index,sheet cut,corners,rotation,scale,correction,Bavaria")
    manual = (
        mark("Ties a system to the ground by a published index of its sheets, in one step."),
        mark(
            "The index is a polygon layer in any CRS, with a field of sheet names. Only the true "
            "corners of the sheets are used. Clipped sheets, wrong names and repeated names do "
            "no harm: the residuals have a row for each sheet, and its field “problem” says what "
            "is amiss. The line shows the sheet's worst corner."
        ),
        mark(
            "Choose the saved file as the system in the plugin's menu, and every dialog offers it."
        ),
        mark(
            "Example: a layer of the Bavarian sheet cut, “Flurkartenschnitt 1:5000”, calibrates "
            "all Bavaria, if you can obtain one."
        ),
    )

    def define(self) -> list:
        return [
            parameters.layer("INPUT", tr("Sheet index"), parameters.POLYGONS),
            QgsProcessingParameterField(
                "FIELD", tr("Field with the names"), "sheet", "INPUT", optional=True
            ),
            *system_parameters.system(),
            calibration_log.model_parameter(Model.SMOOTH),
            *calibration_log.outputs(),
        ]

    def compute(self, job: Job) -> None:
        source, system = job.source(), system_parameters.chosen_system(job)
        sheet_side(system)
        placed = system_transform(job, system, source.sourceCrs())
        index = read_index(job, source, placed)
        points, rows = _control_points(index, placed)
        if not len(points):
            warn_of_rows(job, "INPUT", index.batch)
            reasons = [tr("The index has no sheet with a readable name and a true corner.")]
            raise SoldnerError(" ".join(reasons + index.batch.first_problems()[:1]))
        fit = _fit(job, system, points, np.bincount(rows[rows >= 0]))
        job.progress(0, 0)
        used = (rows >= 0) & ~fit.blunders[rows]
        job.info(
            tr("Corners used: {corners}, of {sheets} sheets.").format(
                corners=fit.calibration.points, sheets=int(used.any(axis=1).sum())
            )
        )
        calibration_log.report(job, fit)
        style = partial(residual_layers.arrow_style, fit)
        output = output_like(job, source, FIELDS, style, "RESIDUALS", Wkb.LineString)

        # A sheet is shown by its worst sound corner, or if it has none, by its worst.
        counted = np.where(used.any(axis=1, keepdims=True), used, rows >= 0)
        worst = np.where(counted, abs(fit.residuals)[rows], -1).argmax(axis=1)
        shown, blunders = rows[np.arange(len(rows)), worst], ((rows >= 0) & ~used).any(axis=1)
        _flag(index, used, blunders, abs(fit.residuals)[shown])
        columns, lines = residual_layers.features(placed, fit, points, shown)
        output.write(index.batch, [*columns[:-1], blunders, used.sum(axis=1)], lines, True)
