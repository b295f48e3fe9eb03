"""The index layer of a folder run: one row for each file."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import reduce
from pathlib import Path
from typing import TYPE_CHECKING

from qgis.core import (
    QgsFeature,
    QgsFillSymbol,
    QgsGeometry,
    QgsPointXY,
    QgsProcessing,
    QgsProcessingFeatureSourceDefinition,
    QgsProcessingOutputLayerDefinition,
    QgsProcessingUtils,
    QgsVectorLayer,
)

from ...geodesy.messages import SoldnerError, mark, tr
from ..placing.crs import SystemTransform
from ..placing.outlines import sheet_polygons
from ..rows.batches import Batch
from ..rows.layer_styling import style_on_completion
from ..rows.loaded_layers import give_result, loading_project, reopen_layers
from ..rows.outputs import BOOLEAN, INTEGER, PROBLEM, TEXT, Field, Output, Wkb
from ..run.crs_cache import wkt_of
from ..run.destinations import destination_text
from ..run.job import Job
from . import styles
from .sheet_layers import SHEET

if TYPE_CHECKING:
    from ...scans.store.outcomes import Outcome

INDEX_FILE = "index.gpkg"
#: The values of the field `status`, the most urgent first, with their names and colours.
STATUSES = {
    "doubtful": (mark("Doubtful"), "#b86e00"),
    "failed": (mark("Not placed"), styles.RED),
    "good": (mark("Placed"), "#2e7d32"),
    "waiting": (mark("Waiting"), "#5b7c99"),
    "left out": (mark("Left out"), "#8a8a8a"),
}
#: The values of the field `aligned`, with their names.
ALIGNED = {
    "good": mark("Aligned"),
    "doubtful": mark("Aligned, but doubtful"),
    "follows": mark("Follows its neighbours"),
    "none": mark("No match"),
    "pairs": mark("Corrected with pairs"),
    "rejected": mark("Alignment rejected"),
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
_DESCRIPTION = (
    Field("shelfmark", mark("Shelf mark"), TEXT),
    Field("title", mark("Title"), TEXT),
    Field("year", mark("Year"), TEXT),
    Field("archive", mark("Archive"), TEXT),
    Field("rights", mark("Rights"), TEXT),
    Field("url", mark("Link"), TEXT),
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
    Field("seam", mark("Fit with the neighbours")),
    Field("turn", mark("Quarter turns clockwise"), INTEGER),
    Field("moved_m", mark("Moved by (m)")),
    Field("shown", mark("In the mosaic"), BOOLEAN),
    Field("aligned", mark("Alignment"), TEXT),
    Field("error_m", mark("Likely error (m)")),
    Field("kind", mark("Sheet or plan"), TEXT),
    *_DESCRIPTION,
)


class _Files(Batch):
    """Rows that the log calls by their files, not by their numbers."""

    def __init__(self, outcomes: Sequence[Outcome]) -> None:
        super().__init__([QgsFeature() for _ in outcomes])
        self.problems = {row: each.problem for row, each in enumerate(outcomes) if each.problem}
        self._names = [each.entry.name for each in outcomes]

    def first_problems(self) -> list[str]:
        return [f"{self._names[row]}: {problem}" for row, problem in self.problems.items()]


class Index:
    """The results folder always gets its own index, which is the one to load by default."""

    def __init__(self, job: Job, placed: SystemTransform, folder: Path) -> None:
        from ...scans.files.writing import is_same_file

        self._job, self._placed, self._path = job, placed, folder / INDEX_FILE
        job.parameters = {"INDEX": QgsProcessing.TEMPORARY_OUTPUT, **job.parameters}
        asked = destination_text(job, "INDEX")
        if asked == QgsProcessing.TEMPORARY_OUTPUT or asked.startswith("memory:"):
            self._is_result = loading_project(job, "INDEX") is not None
        else:
            self._is_result = is_same_file(Path(asked), self._path)
        table = _table_file(job)
        self._is_input = table is not None and is_same_file(table, self._path)
        if self._is_input and is_same_file(Path(asked), self._path):
            self._is_result = False  # and is refused like any destination that is an input
        # Opened before the work, so that a bad destination is refused at once.
        self._output = None if self._is_result else self._open()

    def write(self, outcomes: Sequence[Outcome]) -> None:
        job = self._job
        if self._is_input:
            reason = tr("It is this run's table of files and their sheets.")
            job.warn(_left_as_it_was(self._path, reason))
        folder = self._path.parent
        is_written = not self._is_input and write_own_index(
            folder, self._placed, outcomes, job.warn
        )
        if self._is_result and not is_written:
            temporary, project = QgsProcessing.TEMPORARY_OUTPUT, loading_project(job, "INDEX")
            job.parameters["INDEX"] = QgsProcessingOutputLayerDefinition(temporary, project)
            self._output = self._open()
        if self._output is not None:
            columns, outlines = (
                [*map(list, zip(*map(_row, outcomes)))],
                _outlines(self._placed, outcomes),
            )
            self._output.write(_Files(outcomes), columns, outlines, keep_refused=True)
        else:
            self._give()

    def _open(self) -> Output:
        crs = self._placed.crs
        return Output(self._job, "INDEX", _FIELDS, wkb=Wkb.Polygon, crs=crs, style=_style)

    def _give(self) -> None:
        from ...scans.store.index_files import TABLE

        job, source = self._job, f"{self._path}|layername={TABLE}"
        give_result(job, "INDEX", source, QgsProcessingUtils.LayerHint.Vector)
        style_on_completion(job, source, _aliases(), _style, {})


def write_own_index(
    folder: Path, placed: SystemTransform, outcomes: Sequence[Outcome], warn: Callable[[str], None]
) -> bool:
    """Write a results folder's index.gpkg. If that cannot be done, warn and return False."""
    from ...scans.pausing import with_pauses
    from ...scans.store.index_files import write_index_file

    path, kinds = folder / INDEX_FILE, {TEXT: str, BOOLEAN: bool, INTEGER: int}
    fields = {field.name: kinds.get(field.kind, float) for field in (*_FIELDS, PROBLEM)}
    rows = [[*_row(each), each.problem or None] for each in with_pauses(outcomes)]
    polygons = (bytes(outline.asWkb()) for outline in _outlines(placed, outcomes))
    try:
        write_index_file(path, fields, wkt_of(placed.crs), zip(rows, polygons))
    except SoldnerError as error:
        warn(_left_as_it_was(path, str(error)))
        return False
    reopen_layers(path)
    return True


def _left_as_it_was(path: Path, reason: str) -> str:
    return tr(
        "{path} is left as it was, and does not show this run. {reason} Rename or move it to get "
        "a new one."
    ).format(path=path, reason=reason)


def _outlines(placed: SystemTransform, outcomes: Sequence[Outcome]) -> list[QgsGeometry]:
    sheets = [outcome.entry.sheet for outcome in outcomes]
    polygons = sheet_polygons(placed, filter(None, sheets))
    return [polygons[sheet] if sheet else plan_polygon(o) for sheet, o in zip(sheets, outcomes)]


def plan_polygon(outcome: Outcome) -> QgsGeometry:
    """A plan's outline in the collection's CRS. One of several parts gives their convex hull."""
    if not (outcome.plan and outcome.plan.footprint and outcome.placed):
        return QgsGeometry()
    rings = outcome.plan.footprint
    polygons = (QgsGeometry.fromPolygonXY([[QgsPointXY(*xy) for xy in ring]]) for ring in rings)
    shown = reduce(QgsGeometry.symDifference, (each.makeValid() for each in polygons))
    return shown.convexHull() if shown.isMultipart() else shown


def style_index(layer: QgsVectorLayer) -> None:
    """Give a layer of index.gpkg its style and its fields' captions."""
    for name, alias in _aliases().items():
        layer.setFieldAlias(layer.fields().lookupField(name), alias)
    _style(layer, {})


def _aliases() -> dict[str, str]:
    return {field.name: tr(field.alias) for field in (*_FIELDS, PROBLEM)}


def _table_file(job: Job) -> Path | None:
    """The file behind the table of files and their sheets, also if only a selection is used."""
    value = job.parameters.get("TABLE")
    if isinstance(value, QgsProcessingFeatureSourceDefinition):
        value = value.source
    layer = job.algorithm.parameterAsVectorLayer({"TABLE": value}, "TABLE", job.context)
    return None if layer is None else Path(layer.source().partition("|")[0])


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
        " ".join(outcome.doubts + outcome.notes) or None,
        None if outcome.seam is None else round(outcome.seam, 3),
        entry.turn,
        round(result.moved, 2) if result and result.moved is not None else None,
        outcome.shown,
        entry.aligned if result and entry.aligned else None,
        (outcome.plan.error if outcome.plan else entry.error) if result else None,
        outcome.kind,
        *(getattr(entry.decision, field.name) or None for field in _DESCRIPTION),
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
