"""The index layer of a folder run: one row for each file."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from qgis.core import QgsFillSymbol, QgsGeometry, QgsVectorLayer

from ..geodesy.messages import mark, tr
from . import styles
from .batches import Batch
from .crs import Placement
from .job import Job
from .outputs import BOOLEAN, TEXT, Field, Output, Wkb
from .sheet_layers import SHEET, sheet_polygon

if TYPE_CHECKING:
    from ..scans.folder_runs import Outcome

#: The values of the field `status`, the most urgent first, with their names and colours.
STATUSES = {
    "doubtful": (mark("Doubtful"), "#b86e00"),
    "failed": (mark("Not placed"), styles.RED),
    "good": (mark("Placed"), "#2e7d32"),
}
#: Each with the attribute of the result that it shows, and its decimals.
FIGURES = (
    (Field("rotation", mark("Rotation (°)")), "rotation", 2),
    (Field("shrinkage", mark("Shrinkage of width against height (%)")), "shrinkage", 2),
    (Field("bow_px", mark("Bow of the edges (pixels)")), "bow", 1),
    (Field("residual", mark("Edge residual (pixels)")), "residual", 2),
    (Field("support", mark("Share of the line seen")), "support", 2),
    (Field("pixel_m", mark("Pixel size (m)")), "pixel_size", 3),
)
_FIELDS = (
    Field("file", mark("File"), TEXT),
    SHEET,
    Field("status", mark("Outcome"), TEXT),
    Field("frame", mark("Source of the frame"), TEXT),
    *(field for field, _, _ in FIGURES),
    Field("geotiff", mark("GeoTIFF"), TEXT),
    Field("unchanged", mark("Kept from an earlier run"), BOOLEAN),
    Field("remark", mark("Doubts and notes"), TEXT),
)


def open_index(job: Job, placed: Placement) -> Output:
    return Output(job, "INDEX", _FIELDS, wkb=Wkb.Polygon, crs=placed.crs, style=_style)


def write_index(index: Output, placed: Placement, outcomes: Sequence[Outcome]) -> None:
    batch = Batch.of_rows([[] for _ in outcomes])
    batch.problems.update({row: each.problem for row, each in enumerate(outcomes) if each.problem})
    sheets = [outcome.entry.sheet for outcome in outcomes]
    outlines = [sheet_polygon(placed, sheet) if sheet else QgsGeometry() for sheet in sheets]
    index.write(batch, [*map(list, zip(*map(_row, outcomes)))], outlines, keep_refused=True)


def _row(outcome: Outcome) -> list:
    entry, result = outcome.entry, outcome.placed
    figures = [(getattr(result, name, None), digits) for _, name, digits in FIGURES]
    return [
        entry.name,
        entry.sheet and entry.sheet.name,
        outcome.status,
        result and result.source,
        *(None if value is None else round(value, digits + 1) for value, digits in figures),
        outcome.output and str(outcome.output),
        outcome.reused,
        (result and " ".join(result.doubts + result.notes)) or None,
    ]


def _style(layer: QgsVectorLayer, names: dict[str, str]) -> None:
    rules = []
    for status, (title, colour) in STATUSES.items():
        look = {
            "color": colour,
            "style": "b_diagonal" if status == "failed" else "no",
            "outline_color": colour,
            "outline_width": "0.3" if status == "good" else "0.8",
        }
        condition = f"{styles.column(names, 'status')} = '{status}'"
        rules.append((tr(title), condition, QgsFillSymbol.createSimple(look)))
    styles.by_rules(layer, *rules)
    styles.label(layer, styles.column(names, "sheet"), styles.INK, inside=True)
