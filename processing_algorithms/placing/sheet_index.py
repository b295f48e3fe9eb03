"""A layer of named sheets as control points: each row's corners, in the old net and on the map."""

from __future__ import annotations

from dataclasses import replace
from functools import partial
from typing import NamedTuple

import numpy as np
from qgis.core import QgsFeature, QgsGeometry, QgsProcessingFeatureSource

from ...geodesy.arrays import Array
from ...geodesy.coordinates.systems import Naming, SoldnerSystem
from ...geodesy.messages import SoldnerError, quote, tr
from ...geodesy.sheets.corners import CORNERS, true_corners
from ...geodesy.sheets.grid import sheet_bounds
from ...geodesy.sheets.names import Sheet, parse_sheet_name
from ..rows import geometry
from ..rows.batches import Batch, batches
from ..rows.columns import Column
from ..run.job import Job
from .crs import SystemTransform

#: All Bavaria in quarters is 55 000.
MOST_SHEETS = 120_000
_NOWHERE = complex(np.nan, np.nan)


class SheetIndex(NamedTuple):
    #: All rows, without their geometries.
    batch: Batch
    sheets: list[Sheet | None]
    #: Four corners a row, as metres north + i·east of the origin. NaN without a name.
    old: Array
    #: The same as x + i·y in the layer's CRS. NaN where the outline has no such corner.
    found: Array


def _rings(shape: QgsGeometry) -> list[Array]:
    """The outer rings of a polygon's parts, as x + i·y."""
    rings = []
    for part in shape.constParts() if not shape.isEmpty() else ():
        if part.dimension() == 2 and not part.isEmpty():
            line = part.exteriorRing().curveToLine()
            line.dropZValue()
            line.dropMValue()
            ring = geometry.line_vertices(line) @ [1, 1j]
            rings.append(ring if ring[0] == ring[-1] else np.append(ring, ring[0]))
    return rings


def _old_corners(system: SoldnerSystem, sheets: list[Sheet | None]) -> Array:
    boxes = [sheet_bounds(system, sheet) if sheet else [np.nan] * 4 for sheet in sheets]
    south, north, west, east = np.array(boxes).T[:, :, None]
    return np.where(CORNERS.real < 0, south, north) + 1j * np.where(CORNERS.imag < 0, west, east)


def _found_corners(batch: Batch, expected: Array) -> Array:
    found = np.full(expected.shape, _NOWHERE)
    batch.refuse(
        np.isnan(expected).any(axis=1), tr("The sheet cannot lie where the layer's CRS is used.")
    )
    with np.errstate(all="ignore"):
        for row in np.flatnonzero(batch.sound).tolist():
            if rings := _rings(batch.features[row].geometry()):
                found[row] = true_corners(rings, expected[row])
            else:
                batch.problems[row] = tr("The row has no polygon.")
    return found


def _too_many(source: QgsProcessingFeatureSource) -> SoldnerError:
    message = tr("The layer {layer} has more rows than the limit of {limit}.")
    return SoldnerError(message.format(layer=quote(source.sourceName()), limit=MOST_SHEETS))


def read_index(job: Job, source: QgsProcessingFeatureSource, placed: SystemTransform) -> SheetIndex:
    """Read the names in FIELD and the outlines. `placed` is the system on the layer's CRS."""
    if source.featureCount() > MOST_SHEETS:
        raise _too_many(source)
    system, names = placed.system, Column(job, source, "FIELD")
    if system.sheet_naming is Naming.QUADRANTS:  # a packed name that is split wrongly stands out
        system = replace(system, sheet_naming=Naming.PACKED)
    whole, sheets, old, found = Batch([]), [], [np.empty((0, 4))], [np.empty((0, 4))]
    for batch in batches(job, source):
        named = names.each(batch, partial(parse_sheet_name, system=system), None)
        old.append(_old_corners(system, named))
        x, y = placed.to_map(old[-1].real, old[-1].imag)
        found.append(_found_corners(batch, x + 1j * y))
        whole.problems.update((batch.first + row, text) for row, text in batch.problems.items())
        for feature in batch.features:
            whole.features.append(QgsFeature(feature))
            whole.features[-1].clearGeometry()
        sheets += named
        if len(whole) > MOST_SHEETS:
            raise _too_many(source)
    return SheetIndex(whole, sheets, np.vstack(old), np.vstack(found))
