"""Numbers and angles from a field, a constant or an expression, through the core's one reader."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Callable, Iterator
from functools import partial
from operator import itemgetter
from typing import Any

import numpy as np
from qgis.core import (
    QgsExpression,
    QgsFeature,
    QgsFeatureRequest,
    QgsFields,
    QgsProcessingFeatureSource,
    QgsProperty,
)
from qgis.PyQt.QtCore import QVariant

from ..geodesy.angle_text import LARGEST_ANGLE, read_angle
from ..geodesy.arrays import Array
from ..geodesy.messages import SoldnerError, quote, tr
from ..geodesy.number_text import DecimalMarks, contradiction, decimal_marks, read_number
from .batches import Batch, every_feature
from .job import Job
from .parameters import chosen_decimal

_LISTED_FIELDS = 12
#: What a wrong encoding leaves of umlauts and degree signs.
_GARBLED = re.compile("[\ufffdÃÂ]|ÿþ|â€")


def readtable_hint() -> str:
    return tr(
        "If QGIS has garbled a text file, open it with Soldner's “Read a table” (readtable) first."
    )


def warn_of_problems(job: Job, heading: str, problems: list[str]) -> None:
    garbled = any(_GARBLED.search(problem) for problem in problems)
    job.warn("\n".join([heading, *problems, *[readtable_hint()] * garbled]))


def warn_of_rows(job: Job, parameter: str, batch: Batch) -> None:
    """Say at once which rows are left out, since their absence may stop the run."""
    if batch.problems:
        heading = tr("Rows of {layer} that are left out: {count}. The first are:")
        heading = heading.format(layer=job.label(parameter), count=len(batch.problems))
        warn_of_problems(job, heading, batch.first_problems())


def plain(value: Any) -> Any:
    """Return None for NULL, which QGIS 3 hands over as a QVariant."""
    return None if isinstance(value, QVariant) else value


def _key(name: str) -> str:
    return unicodedata.normalize("NFC", name).strip().strip("\ufeff").casefold()


def find_field(fields: QgsFields, name: str) -> int | None:
    """Return a field's index by its exact name, else whatever its case and surrounding spaces."""
    names = fields.names()
    if name in names:
        return names.index(name)
    matches = [index for index, known in enumerate(names) if _key(known) == _key(name)]
    if len(matches) > 1:
        raise SoldnerError(
            tr("Several fields are called {name}. Give the exact spelling.").format(
                name=quote(name)
            )
        )
    return matches[0] if matches else None


def _missing_field(fields: QgsFields, name: str) -> SoldnerError:
    listed = [quote(known) for known in fields.names()[:_LISTED_FIELDS]]
    text = tr("There is no field {name}. The layer has: {fields}.").format(
        name=quote(name), fields=", ".join(listed + ["…"] * (len(fields) > _LISTED_FIELDS)) or "–"
    )
    return SoldnerError(f"{text} {readtable_hint()}")


class Column:
    """One value for each row of a source, as a field or an expression parameter names it."""

    def __init__(self, job: Job, source: QgsProcessingFeatureSource, parameter: str) -> None:
        self._job, self._source = job, source
        self._expression: QgsExpression | None = None
        self._constant: Any = None
        self._marks: DecimalMarks | None = None
        given = job.parameters.get(parameter)
        definition = job.algorithm.parameterDefinition(parameter)
        dynamic = isinstance(given, QgsProperty) and given.asExpression()
        self.name = (
            dynamic or job.value("String", parameter) or plain(definition.defaultValue()) or ""
        )
        self._label = job.label(parameter)
        self._index = find_field(source.fields(), self.name)
        if self._index is not None:
            self.name = source.fields().at(self._index).name()
            return
        if definition.type() != "expression":
            raise _missing_field(source.fields(), self.name)
        self._interpret(given if isinstance(given, (int, float)) else self.name)

    def _interpret(self, given: str | float) -> None:
        """Take the text as an expression, or failing that as a value such as 48°30′ or 12,5."""
        fields, expression = self._source.fields(), QgsExpression(str(given))
        dashed_angle = re.fullmatch(r"\s*-?\d+-\d\d?-\d\d?([.,]\d+)?\s*", str(given))
        if not isinstance(given, str) or expression.hasParserError() or dashed_angle:
            self._constant = given
            return
        if expression.isField():
            (self.name,) = expression.referencedColumns()
            self._index = find_field(fields, self.name)
        if self._index is not None:
            return
        for name in expression.referencedColumns() - {QgsFeatureRequest.ALL_ATTRIBUTES}:
            if fields.lookupField(name) < 0:
                raise _missing_field(fields, name)
        job = self._job
        self._scope = job.algorithm.createExpressionContext(
            job.parameters, job.context, self._source
        )
        self._scope.setFields(fields)
        expression.prepare(self._scope)
        if re.fullmatch(r"[\s\d.+-]+", given):
            self._constant = expression.evaluate(self._scope)
        else:
            self._expression = expression

    def _evaluate(self, expression: QgsExpression, feature: QgsFeature) -> Any:
        self._scope.setFeature(feature)
        value = expression.evaluate(self._scope)
        return SoldnerError(expression.evalErrorString()) if expression.hasEvalError() else value

    def values(self, batch: Batch) -> list:
        if self._index is not None:
            return list(map(itemgetter(self._index), batch.features))
        if self._expression is not None:
            return [self._evaluate(self._expression, feature) for feature in batch.features]
        return [self._constant] * len(batch)

    def _whole_column(self) -> Iterator:
        request = QgsFeatureRequest()
        if self._index is not None:
            request.setFlags(QgsFeatureRequest.Flag.NoGeometry).setSubsetOfAttributes([self._index])
        for count, feature in enumerate(every_feature(self._source, request)):
            if count % 4096 == 0:
                self._job.progress(0, 0)
            if self._expression is None:
                yield feature.attribute(self._index)
            else:
                yield self._evaluate(self._expression, feature)

    def _read_number(self, decimal: str | None, value: Any) -> float:
        if decimal is None and isinstance(value, str) and self._constant is None:
            if self._marks is None:
                self._marks = decimal_marks(self._whole_column())
                if self._marks.point and self._marks.comma:
                    self._job.warn(contradiction(self.name, self._marks))
            decimal = self._marks.mark
        return read_number(value, decimal)

    def numbers(self, batch: Batch) -> Array:
        """Return the values as numbers. Those that are none become NaN, and the row's problem."""
        return self._floats(batch, partial(self._read_number, chosen_decimal(self._job)), 1e300)

    def angles(self, batch: Batch, zero: float = 0.0) -> Array:
        """Return the values as degrees, clockwise from the azimuth `zero`."""
        return self._floats(batch, partial(read_angle, zero=zero), LARGEST_ANGLE)

    def _floats(self, batch: Batch, read: Callable[[Any], float], largest: float) -> Array:
        if self._index is None and self._expression is None:
            return np.full(len(batch), self._read_constant(read))
        values = self.values(batch)
        if set(map(type, values)) <= {float, int}:
            numbers = np.array(values, dtype=float)
            if (abs(numbers) <= largest).all():
                return numbers
        return np.array(self.each(batch, read, np.nan, values), dtype=float)

    def _read_constant(self, read: Callable[[Any], float]) -> float:
        try:
            return read(plain(self._constant))
        except SoldnerError as error:
            hint = tr("Give a field, a value or a valid expression.")
            raise SoldnerError(f"{self._label}: {error} {hint}") from None

    def each(self, batch: Batch, read: Callable, instead: Any, values: list | None = None) -> list:
        """Read every value. Where that fails, give `instead` and record the row's problem."""
        results = []
        for row, value in enumerate(self.values(batch) if values is None else values):
            try:
                if isinstance(value, SoldnerError):
                    raise value
                results.append(read(plain(value)))
            except SoldnerError as error:
                results.append(instead)
                batch.problems.setdefault(row, self.problem(str(error)))
        return results

    def lengths(self, batch: Batch, unit: float, longest: float) -> Array:
        """Return metres, NaN in every row that has a problem, as a negative length is one."""
        written = self.numbers(batch)
        problem = tr("{values} is negative, or longer than the limit of {limit} km.")
        problem = problem.format(values="{values}", limit=f"{longest / 1000:.0f}")
        self.refuse(batch, (written < 0) | (written > longest / unit), problem, written)
        return np.where(batch.sound, written, np.nan) * unit

    def problem(self, cause: str) -> str:
        return tr("Column {column}: {cause}").format(column=quote(self.name), cause=cause)

    def refuse(self, batch: Batch, mask: Array, template: str, values: Array) -> None:
        """Refuse rows with a sentence that names this column and quotes their {values}."""
        for row in np.flatnonzero(mask & batch.sound).tolist():
            batch.problems[row] = self.problem(template.format(values=quote(f"{values[row]:.10g}")))
