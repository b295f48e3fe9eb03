"""Writing results: every row and attribute arrives, or the run says why not."""

from __future__ import annotations

import math
import os
from collections.abc import Container, Iterable, Sequence
from itertools import repeat, takewhile
from operator import itemgetter
from typing import Any, NamedTuple

import numpy as np
from qgis.core import QgsCoordinateReferenceSystem as Crs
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

from ...geodesy.messages import SoldnerError, mark, quote, tr
from ..run.data_sources import DataSource
from ..run.destinations import claim, unwritable
from ..run.job import Cancelled, Job
from ..run.read_back import gdal_faults
from .batches import LISTED_PROBLEMS, Batch
from .columns import warn_of_problems
from .file_check import FileCheck
from .formats import (
    GEOPACKAGE,
    LAYER_OPTIONS,
    OWN_COLUMNS,
    SPREADSHEETS,
    escape_formulas,
    restore_keys,
)
from .layer_styling import Style, style_on_completion
from .modern_coordinates import CRS_NAME, NUMBERS, ModernCoordinates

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
        self._failed = False
        self._location = claim(job, parameter) or DataSource("")
        self._modern: ModernCoordinates | None = None
        is_of_points = QgsWkbTypes.geometryType(wkb) == QgsWkbTypes.geometryType(Wkb.Point)
        if self._location.driver in SPREADSHEETS and is_of_points and crs is not None:
            self._modern = ModernCoordinates(job, crs)
            added = [*added, *(Field(*number) for number in NUMBERS), Field(*CRS_NAME, TEXT)]
        added = [*added, PROBLEM] if with_problem else added
        self._texts = [place for place, field in enumerate(added) if field.kind == TEXT]
        #: The field that holds the input's fid, where the format has a fid of its own.
        self._key = ""
        self._check: FileCheck | None = None
        fields, names = self._fields(kept or QgsFields(), added)
        self._sink, destination = self._open(_without_aliases(fields), wkb, crs or Crs())
        if self._sink is not None:
            job.results[parameter] = destination
            aliases = {field.name(): field.alias() for field in fields if field.alias()}
            job.cleanup.callback(style_on_completion, job, destination, aliases, style, names)
            job.cleanup.push(self._close)
            # Rows appended to a layer take that layer's fields, and mix with its rows.
            appends = getattr(job.parameters.get(parameter), "useRemapping", bool)()
            if self._location.driver and not appends:
                self._check = FileCheck(
                    job, parameter, self._location, fields.names(), crs or Crs()
                )

    def __bool__(self) -> bool:
        """False for an optional output that the user has skipped."""
        return self._sink is not None

    def _fields(self, kept: QgsFields, added: Sequence[Field]) -> tuple[QgsFields, dict[str, str]]:
        driver = self._location.driver
        reserved = OWN_COLUMNS.get(driver, set())
        taken = reserved | {name.lower() for name in kept.names()}
        fields, renamed = QgsFields(), []
        for original in kept:
            field = QgsField(original)
            if field.name().lower() in reserved:
                field.setName(free_name(field.name(), taken))
                field.setConstraints(QgsField().constraints())
                renamed.append((original.name(), field.name()))
                if driver == GEOPACKAGE and original.name().lower() == "fid":
                    self._key = field.name()
            if field.type() == REAL and driver not in ("", GEOPACKAGE):
                # Other formats would round the values to a width that the source only declares.
                field.setLength(0)
                field.setPrecision(0)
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
        options = LAYER_OPTIONS.get(self._location.driver, [])
        is_new = not any(map(os.path.exists, self._location.files()))
        try:
            sink, destination = self._job.value(
                "Sink", self._parameter, fields, wkb, crs, regenerate, {}, [], options
            )
        except QgsProcessingException as error:
            if is_new:
                self._location.discard()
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
        if self._modern:
            geometries = None if geometries is None else list(geometries)
            values += self._modern.columns(geometries or [f.geometry() for f in batch.features])
        # The input's attributes stay inside the features: converting them is the slowest step.
        # Cutting back to them first drops the results of an earlier output.
        width = self._kept + len(values) + self._with_problem
        sizes = [self._kept, width] if batch.written else [width]
        batch.written = True
        if problems:
            values.append(map(problems.get, range(len(batch))))
        if self._location.driver in SPREADSHEETS:
            values = [
                escape_formulas(v) if place in self._texts else v for place, v in enumerate(values)
            ]
        if not self._send(batch.features, sizes, values, geometries):
            self._failed = True
            raise self._unwritable(self._sink.lastError())
        if self._check and self._check.compares:
            self._check.note(batch.features, self._rows)
        self._rows += len(batch)
        self._refused += len(problems)
        self._examples = (self._examples + batch.first_problems())[:LISTED_PROBLEMS]

    def _send(
        self,
        features: list[QgsFeature],
        sizes: list[int],
        columns: list[Iterable],
        geometries: Iterable[QgsGeometry] | None,
    ) -> bool:
        """Resize, fill and write each feature while it is in the cache. The loop runs in C.

        Return whether all were taken: an error raised here would keep the sink open.
        """
        steps = [map(QgsFeature.resizeAttributes, features, repeat(size)) for size in sizes]
        for index, column in enumerate(columns, self._kept):
            steps.append(map(QgsFeature.setAttribute, features, repeat(index), column))
        if geometries is not None:
            steps.append(map(QgsFeature.setGeometry, features, geometries))
        elif not self._has_geometry:
            steps.append(map(QgsFeature.clearGeometry, features))
        steps.append(map(self._sink.addFeature, features, repeat(QgsFeatureSink.Flag.FastInsert)))
        accepted = map(itemgetter(-1), zip(*steps))
        return sum(takewhile(bool, accepted)) == len(features)

    def write_new(
        self, columns: Sequence[Any], geometries: Iterable[QgsGeometry] | None = None
    ) -> None:
        """Write rows that have no input behind them."""
        count = len(columns[0])
        if self._check and self._check.compares:
            features = [QgsFeature() for _ in range(count)]
        else:  # one serves for all, since each row is written before the next is filled in
            features = [QgsFeature()] * count
        self.write(Batch(features, self._rows), columns, geometries)

    def _close(self, ending: type[BaseException] | None, *_details: object) -> None:
        if self._refused:
            heading = tr(
                "In {layer}, {count} of {total} rows have a problem; the field “problem” says "
                "which. The first are:"
            ).format(layer=self._job.label(self._parameter), count=self._refused, total=self._rows)
            warn_of_problems(self._job, heading, self._examples)
        fault = self._release()
        try:
            if ending in (None, Cancelled):
                self._failed = True
                self._confirm(fault)
                self._failed = False
        finally:
            if self._failed and self._check:
                self._location.discard()

    def _release(self) -> str | None:
        """Close the sink, which QGIS does only when it is deleted. Return what went wrong."""
        fault = None if self._sink.flushBuffer() else self._sink.lastError()
        with gdal_faults() as faults:
            self._sink = None
        return faults[0] if faults and self._location.driver == GEOPACKAGE else fault

    def _confirm(self, fault: str | None) -> None:
        if fault is not None:
            raise self._unwritable(fault)
        if self._check:
            self._check.confirm(self._rows)
            if self._key and (fault := restore_keys(self._location, self._key)):
                raise self._unwritable(fault)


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
