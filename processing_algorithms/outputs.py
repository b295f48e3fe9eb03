"""Writing results: every row and attribute arrives, or the run says why not."""

from __future__ import annotations

import math
import re
from collections.abc import Container, Iterable, Sequence
from itertools import repeat, takewhile
from operator import itemgetter
from typing import Any, NamedTuple

import numpy as np
from qgis.core import (
    QgsFeature,
    QgsFeatureSink,
    QgsField,
    QgsFields,
    QgsGeometry,
    QgsProcessingException,
    QgsProcessingFeatureSource,
    QgsWkbTypes,
)
from qgis.PyQt.QtCore import QVariant

from ..geodesy.messages import SoldnerError, mark, quote, tr
from .batches import LISTED_PROBLEMS, Batch
from .columns import warn_of_problems
from .destinations import claim, destination_text, unwritable
from .job import Job
from .styles import Style, dress_on_completion
from .transforms import Crs

REAL, INTEGER, TEXT, BOOLEAN = QVariant.Double, QVariant.Int, QVariant.String, QVariant.Bool
Wkb = QgsWkbTypes.Type
_SHAPEFILE_NAME = 10


class Field(NamedTuple):
    """A field that an algorithm adds. The alias is marked for translation."""

    name: str
    alias: str
    kind: Any = REAL


PROBLEM = Field("problem", mark("Problem"), TEXT)
BLUNDER = Field("blunder", mark("Likely blunder"), BOOLEAN)


def fields_of(described: Sequence[Field]) -> QgsFields:
    fields = QgsFields()
    for name, alias, kind in described:
        field = QgsField(name, kind)
        field.setAlias(alias and tr(alias))
        fields.append(field)
    return fields


def _without_aliases(fields: QgsFields) -> QgsFields:
    """QGIS warns of each alias that a format cannot store, so they are set on the layer instead."""
    bare = QgsFields()
    for field in map(QgsField, fields):
        field.setAlias("")
        bare.append(field)
    return bare


def free_name(wanted: str, taken: set[str], longest: int = _SHAPEFILE_NAME) -> str:
    """Return the name, numbered if it is taken, and add it to `taken` (in lower case)."""
    name, count = wanted, 1
    while name.lower() in taken:
        count += 1
        name = f"{wanted[: longest - len(str(count)) - 1]}_{count}"
    taken.add(name.lower())
    return name


class Output:
    """A sink with the input's fields, then the algorithm's, then `problem`."""

    def __init__(
        self,
        job: Job,
        parameter: str,
        added: Sequence[Field],
        *,
        kept: QgsFields | None = None,
        wkb: Any = Wkb.NoGeometry,
        crs: Crs | None = None,
        style: Style | None = None,
        with_problem: bool = True,
    ) -> None:
        self._job, self._parameter = job, parameter
        self._with_problem = with_problem
        self._has_geometry = wkb != Wkb.NoGeometry
        self._kept, self._rows, self._refused = len(kept or ()), 0, 0
        self._examples: list[str] = []
        added = [*added, PROBLEM] if with_problem else added
        fields, names = self._fields(kept or QgsFields(), added)
        self._sink, destination = self._open(_without_aliases(fields), wkb, crs or Crs())
        if self._sink is not None:
            job.results[parameter] = destination
            aliases = {field.name(): field.alias() for field in fields if field.alias()}
            job.cleanup.callback(dress_on_completion, job, destination, aliases, style, names)
            job.cleanup.callback(self._close)

    def __bool__(self) -> bool:
        """False for an optional output that the user has skipped."""
        return self._sink is not None

    def _fields(self, kept: QgsFields, added: Sequence[Field]) -> tuple[QgsFields, dict[str, str]]:
        destination = destination_text(self._job, self._parameter)
        # A GeoPackage has columns of its own, which would replace input fields of those names.
        reserved = {"fid", "geom"} if re.search(r"\.gpkg\b", destination, re.I) else set()
        taken = reserved | {name.lower() for name in kept.names()}
        fields, renamed = QgsFields(), []
        for original in kept:
            field = QgsField(original)
            if field.name().lower() in reserved:
                field.setName(free_name(field.name(), taken))
                field.setConstraints(QgsField().constraints())
                renamed.append((original.name(), field.name()))
            fields.append(field)
        names = {field.name: free_name(field.name, taken) for field in added}
        fields.extend(fields_of([field._replace(name=names[field.name]) for field in added]))
        for old, new in renamed + [pair for pair in names.items() if pair[0] != pair[1]]:
            self._job.info(
                tr("The field name {old} is taken, so this field is written as {new}.").format(
                    old=quote(old), new=quote(new)
                )
            )
        return fields, names

    def _open(self, fields: QgsFields, wkb: Any, crs: Crs) -> tuple[Any, str]:
        regenerate = QgsFeatureSink.SinkFlag.RegeneratePrimaryKey
        claim(self._job, destination_text(self._job, self._parameter))
        try:
            sink, destination = self._job.value(
                "Sink", self._parameter, fields, wkb, crs, regenerate
            )
        except QgsProcessingException as error:
            raise self._unwritable(str(error)) from None
        if sink is None and self._parameter == "OUTPUT":
            raise self._unwritable(tr("No destination is given."))
        return sink, destination

    def _unwritable(self, reason: str) -> SoldnerError:
        return unwritable(self._job.label(self._parameter), reason)

    def write(
        self,
        batch: Batch,
        columns: Sequence[Any],
        geometries: Iterable[QgsGeometry] | None = None,
        keep_refused: bool = False,
    ) -> None:
        """Write a batch with one column (array or list) for each added field.

        Without `geometries` each row keeps its own. A row with a problem gets empty results,
        unless `keep_refused` is set.
        """
        if self._sink is None:
            return
        problems, values = batch.problems, [_as_list(column) for column in columns]
        if problems and not keep_refused:
            values = [_blanked(column, problems, None) for column in values]
            if geometries is not None:
                geometries = _blanked(geometries, problems, QgsGeometry())
        # The input's attributes stay inside the features: converting them is the slowest step.
        # Cutting back to them first drops the results of an earlier output.
        width = self._kept + len(values) + self._with_problem
        sizes = [self._kept, width] if batch.written else [width]
        batch.written = True
        if problems:
            values.append(map(problems.get, range(len(batch))))
        self._send(batch.features, sizes, values, geometries)
        self._rows += len(batch)
        self._refused += len(problems)
        self._examples = (self._examples + batch.first_problems())[:LISTED_PROBLEMS]

    def _send(
        self,
        features: list[QgsFeature],
        sizes: list[int],
        columns: list[Iterable],
        geometries: Iterable[QgsGeometry] | None,
    ) -> None:
        """Resize, fill and write each feature while it is in the cache. The loop runs in C."""
        steps = [map(QgsFeature.resizeAttributes, features, repeat(size)) for size in sizes]
        for index, column in enumerate(columns, self._kept):
            steps.append(map(QgsFeature.setAttribute, features, repeat(index), column))
        if geometries is not None:
            steps.append(map(QgsFeature.setGeometry, features, geometries))
        elif not self._has_geometry:
            steps.append(map(QgsFeature.clearGeometry, features))
        steps.append(map(self._sink.addFeature, features, repeat(QgsFeatureSink.Flag.FastInsert)))
        accepted = map(itemgetter(-1), zip(*steps))
        if sum(takewhile(bool, accepted)) < len(features):
            raise self._unwritable(self._sink.lastError())

    def write_new(
        self, columns: Sequence[Any], geometries: Iterable[QgsGeometry] | None = None
    ) -> None:
        """Write rows that have no input behind them."""
        # One feature serves for all, since each row is written before the next is filled in.
        self.write(Batch([QgsFeature()] * len(columns[0]), self._rows), columns, geometries)

    def _close(self) -> None:
        sink, self._sink = self._sink, None
        if self._refused:
            heading = tr(
                "In {layer}, {count} of {total} rows have a problem; the field “problem” says "
                "which. The first are:"
            ).format(layer=self._job.label(self._parameter), count=self._refused, total=self._rows)
            warn_of_problems(self._job, heading, self._examples)
        if not sink.flushBuffer():
            raise self._unwritable(sink.lastError())


def output_like(
    job: Job,
    source: QgsProcessingFeatureSource,
    added: Sequence[Field],
    style: Style,
    parameter: str = "OUTPUT",
    wkb: Any = None,
    crs: Crs | None = None,
) -> Output:
    """Open an output with a source's fields, and by default its geometry type and CRS."""
    wkb, crs = source.wkbType() if wkb is None else wkb, source.sourceCrs() if crs is None else crs
    return Output(job, parameter, added, kept=source.fields(), wkb=wkb, crs=crs, style=style)


def _blanked(values: Iterable, rows: Container[int], blank: Any) -> Iterable:
    return (blank if row in rows else value for row, value in enumerate(values))


def _as_list(column: Any) -> Iterable:
    if not isinstance(column, np.ndarray):
        return column
    if column.dtype.kind == "f" and not np.isfinite(column).all():
        return [value if math.isfinite(value) else None for value in column.tolist()]
    return column.tolist()
