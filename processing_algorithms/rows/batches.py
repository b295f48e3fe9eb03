"""Reading a layer in batches, each of which knows what is wrong with its rows."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from itertools import islice, takewhile
from operator import itemgetter

import numpy as np
from qgis.core import (
    QgsFeature,
    QgsFeatureIterator,
    QgsFeatureRequest,
    QgsFields,
    QgsGeometry,
    QgsProcessingFeatureSource,
    QgsWkbTypes,
)
from qgis.PyQt.QtCore import QVariant

from ...geodesy.arrays import Array
from ...geodesy.messages import SoldnerError, figure, quote, tr
from ...geodesy.text.other_rows import MAY_BE_TOTAL, why_no_record
from ..run.job import Job
from ..run.table_sources import TableSource
from .geometry import plain_points

BATCH_SIZE = 4096
LISTED_PROBLEMS = 5
#: Rows from a header on that may hold units, and leading text fields that may label a total.
_HEAD_ROWS, _LABEL_FIELDS = 2, 3
_NOWHERE = (np.nan, np.nan)


class Batch:
    """Some rows on their way from input to output."""

    def __init__(self, features: list[QgsFeature], first: int = 0) -> None:
        self.features = features
        #: How many rows came before this batch.
        self.first = first
        #: The first thing found wrong with a row, by its place in the batch.
        self.problems: dict[int, str] = {}
        #: The rows, all among the problems, that are a total, units or the header again.
        self.not_records: set[int] = set()
        #: Whether the features carry an output's results.
        self.written = False

    @classmethod
    def of_rows(cls, rows: Iterable[list], first: int = 0) -> Batch:
        """Make a batch from lists of attributes."""
        features = []
        for row in rows:
            features.append(QgsFeature())
            if row:
                features[-1].setAttributes(row)
        return cls(features, first)

    def __len__(self) -> int:
        return len(self.features)

    @property
    def sound(self) -> Array:
        """Which rows have no problem so far."""
        mask = np.ones(len(self), dtype=bool)
        mask[list(self.problems)] = False
        return mask

    def spread(self, values: Array) -> Array:
        """Make a column for the whole batch from values for its sound rows."""
        column = np.zeros(len(self), values.dtype)
        column[self.sound] = values
        return column

    def refuse(self, mask: Array, problem: str) -> None:
        for row in np.flatnonzero(mask).tolist():
            self.problems.setdefault(row, problem)

    def refuse_values(self, mask: Array, template: str, *columns: Array) -> None:
        """Refuse rows with a sentence whose {values} quotes them from the columns."""
        for row in np.flatnonzero(mask & self.sound).tolist():
            values = ", ".join(quote(figure(column[row], ".10g")) for column in columns)
            self.problems[row] = template.format(values=values)

    def first_problems(self) -> list[str]:
        """The first few problems, each with its row's number in the layer."""
        return [
            tr("Row {row}: {problem}").format(row=self.first + row + 1, problem=problem)
            for row, problem in sorted(self.problems.items())[:LISTED_PROBLEMS]
        ]

    def points(self) -> tuple[Array, Array]:
        """Return x and y of each row's one point."""
        pairs = plain_points(map(QgsFeature.geometry, self.features), len(self))
        if pairs is None:
            found = [self._one_point(row, f.geometry()) for row, f in enumerate(self.features)]
            pairs = np.array(found).reshape(-1, 2)
        x, y = pairs.T
        self.refuse(np.isnan(x + y), tr("The row has no geometry."))
        return x, y

    def _one_point(self, row: int, geometry: QgsGeometry) -> tuple[float, float]:
        vertices = list(islice(geometry.vertices(), 2))
        if len(vertices) > 1:
            self.problems.setdefault(
                row, tr("The geometry is not a single point. Split it into single parts first.")
            )
        return (vertices[0].x(), vertices[0].y()) if len(vertices) == 1 else _NOWHERE

    def line_ends(self) -> Array:
        """Return x and y of each row's first vertex, then x and y of its last."""
        ends = np.full((4, len(self)), np.nan)
        for row, feature in enumerate(self.features):
            geometry = feature.geometry()
            count = 0 if geometry.isEmpty() else geometry.constGet().nCoordinates()
            if count > 1:
                first, last = geometry.vertexAt(0), geometry.vertexAt(count - 1)
                ends[:, row] = first.x(), first.y(), last.x(), last.y()
        self.refuse(np.isnan(ends[0]), tr("The row has no line."))
        return ends


def cells_of(feature: QgsFeature) -> list[str]:
    values = feature.attributes()
    return ["" if v is None or isinstance(v, QVariant) else str(v).strip() for v in values]


def mark_other_rows(batch: Batch, fields: QgsFields) -> Batch:
    """Give a problem to each row that is no record, such as a total or a repeated header.

    Only the first and last text fields are searched for them, which is quick.
    """
    names = [name.strip() for name in fields.names()]
    texts = [place for place, field in enumerate(fields) if field.type() == QVariant.String]
    suspects = set(range(min(len(batch), _HEAD_ROWS))) if texts and not batch.first else set()
    for place in {*texts[:_LABEL_FIELDS], *texts[-1:]}:
        values = list(map(itemgetter(place), batch.features))
        words = [value for value in values if type(value) is str]
        if names[place] in words or MAY_BE_TOTAL.search("\n".join(words)):
            for row, value in enumerate(values):
                if value == names[place]:
                    suspects.update(range(row, min(row + _HEAD_ROWS, len(batch))))
                elif type(value) is str and MAY_BE_TOTAL.match(value):
                    suspects.add(row)
    for row in suspects:
        if problem := why_no_record(cells_of(batch.features[row]), names):
            batch.problems[row] = problem
            batch.not_records.add(row)
    return batch


def _batch_of(source: QgsProcessingFeatureSource, features: list[QgsFeature], first: int) -> Batch:
    """Totals are looked for only in plain tables: a layer may well have a place called Total."""
    is_table = source.wkbType() == QgsWkbTypes.Type.NoGeometry or isinstance(source, TableSource)
    batch = Batch(features, first)
    return mark_other_rows(batch, source.fields()) if is_table else batch


def every_feature(
    source: QgsProcessingFeatureSource, request: QgsFeatureRequest | None = None
) -> QgsFeatureIterator:
    """Iterate over a source without letting Processing drop rows of invalid geometry."""
    unchecked = QgsProcessingFeatureSource.Flag.FlagSkipGeometryValidityChecks
    return source.getFeatures(request or QgsFeatureRequest(), unchecked)


def batches(job: Job, source: QgsProcessingFeatureSource) -> Iterator[Batch]:
    """Yield a source's rows in order, showing progress and stopping when cancelled.

    Each batch is read into the features of the one before, so do not keep them.
    """
    read, total, done = every_feature(source).nextFeature, source.featureCount(), 0
    features = [QgsFeature() for _ in range(BATCH_SIZE)]
    job.progress(done, total)
    while features := list(takewhile(read, features)):
        yield _batch_of(source, features, done)
        done += len(features)
        job.progress(done, total)


def whole_layer(job: Job, source: QgsProcessingFeatureSource, limit: int) -> Batch:
    """Return all rows as one batch, for work that needs them together."""
    job.progress(0, 1)
    features = (
        [] if source.featureCount() > limit else list(islice(every_feature(source), limit + 1))
    )
    if max(source.featureCount(), len(features)) > limit:
        raise SoldnerError(
            tr("The layer {layer} has more rows than the limit of {limit}.").format(
                layer=quote(source.sourceName()), limit=limit
            )
        )
    return _batch_of(source, features, 0)
