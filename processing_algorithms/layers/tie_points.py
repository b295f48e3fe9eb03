"""Tie points as a layer: each where the reference has it, with an arrow from where it was."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np
from qgis.core import QgsSingleSymbolRenderer, QgsVectorLayer

from ...geodesy.arrays import Array
from ...geodesy.messages import mark
from ..placing.crs import SystemTransform
from ..rows import geometry
from ..rows.coordinate_columns import COORDINATE_FIELDS
from ..rows.outputs import TEXT, Field, Output, Wkb
from ..run.job import Job
from . import styles
from .sheet_layers import SHEET

if TYPE_CHECKING:
    from ...scans.store.outcomes import Entry

FIELDS = (
    Field("from_x", mark("x before the correction")),
    Field("from_y", mark("y before the correction")),
    Field("moved_m", mark("Moved by (m)")),
    Field("residual_m", mark("Residual (m)")),
)
#: With the old coordinates, the layer can go straight into the calibration.
_COLLECTION_FIELDS = (
    Field("file", mark("File"), TEXT),
    SHEET,
    Field("aligned", mark("Alignment"), TEXT),
    *COORDINATE_FIELDS,
    *FIELDS,
)


class CollectionTies:
    """The tie points of a folder run. False if they are not asked for."""

    def __init__(self, job: Job, placed: SystemTransform) -> None:
        look = {"wkb": Wkb.Point, "crs": placed.crs, "style": style, "with_problem": False}
        self._placed, self._output = placed, Output(job, "TIE_POINTS", _COLLECTION_FIELDS, **look)

    def __bool__(self) -> bool:
        return bool(self._output)

    def write(self, entry: Entry, old: Array, today: Array, residuals: Array) -> None:
        if entry.sheet and len(old):
            (north, east), now = (self._placed.from_map(*each.T) for each in (old, today))
            texts = ([text] * len(old) for text in (entry.name, entry.sheet.name, entry.aligned))
            moved = np.hypot(now[0] - north, now[1] - east)
            net = self._placed.system.abscissa_ordinate(north, east)
            self._output.write_new(
                [*texts, *net, *old.T, moved, residuals], geometry.points(*today.T)
            )


def style(layer: QgsVectorLayer, names: dict[str, str]) -> None:
    start = ", ".join(styles.column(names, name) for name in ("from_x", "from_y"))
    symbol = styles.marker("circle", styles.BLUE, 1.8)
    shape = f"make_line(make_point({start}), $geometry)"
    symbol.insertSymbolLayer(0, styles._generated(shape, "Line", styles.stroke(styles.RED, 0.4)))
    layer.setRenderer(QgsSingleSymbolRenderer(symbol))
