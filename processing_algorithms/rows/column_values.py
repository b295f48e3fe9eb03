"""The values of a field, a constant or an expression, as they are written."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from functools import cached_property
from operator import itemgetter
from typing import Any

import numpy as np
from qgis.core import (
    QgsExpression,
    QgsFeature,
    QgsFeatureRequest,
    QgsProcessingFeatureSource,
    QgsProperty,
)
from qgis.PyQt.QtCore import QVariant

from ...geodesy.arrays import Array
from ...geodesy.messages import SoldnerError, figure, quote, tr
from ...geodesy.text.headings import read_heading
from ...geodesy.text.other_rows import DITTO_MARKS, is_row_of_units
from ..run.job import Job
from .batches import Batch, cells_of, every_feature
from .field_names import field_for, missing_field, same_name


def plain(value: Any) -> Any:
    """Return None for NULL, which QGIS 3 hands over as a QVariant."""
    return None if isinstance(value, QVariant) else value


class ColumnValues:
    """One value for each row of a source, as a field or an expression parameter names it.

    A parameter that is left alone finds its field under any of the usual names.
    """

    def __init__(
        self, job: Job, source: QgsProcessingFeatureSource, parameter: str, role: str = ""
    ) -> None:
        """Without a parameter, `role` is the English name of the field to look for."""
        self._job, self._source = job, source
        self._expression: QgsExpression | None = None
        self._constant: Any = None
        #: The value above each batch, by the batch's first row.
        self._last_values: dict[int, Any] = {}
        given, is_expression, self.name = job.parameters.get(parameter), False, ""
        if parameter:
            definition = job.algorithm.parameterDefinition(parameter)
            dynamic = isinstance(given, QgsProperty) and given.asExpression()
            role = role or plain(definition.defaultValue()) or parameter.lower()
            self.name = dynamic or job.value("String", parameter)
            self._label, is_expression = job.label(parameter), definition.type() == "expression"
        self.name = self.name or role
        self._index = field_for(source, self.name, role)
        if self._index is not None:
            wanted, self.name = self.name, source.fields().at(self._index).name()
            if not same_name(wanted, self.name):
                job.info(
                    tr("The column {column} is taken as {name}.").format(
                        column=quote(self.name), name=quote(wanted)
                    )
                )
        elif is_expression and self.name != role:
            self._interpret(given if isinstance(given, (int, float)) else self.name)
        else:
            raise missing_field(source, self.name)

    @cached_property
    def heading(self) -> str:
        """The field's name, with the unit that its alias or a row of units gives it.

        An expression has none.
        """
        if self._index is None:
            return ""
        fields = self._source.fields()
        texts = [self.name, fields.at(self._index).alias()]
        if self._is_text:
            cells = next(map(cells_of, every_feature(self._source)), [])
            if is_row_of_units(cells, fields.names()):
                texts.append(f"{self.name} [{cells[self._index].strip('[]()')}]")
        return next((text for text in texts if read_heading(text).unit), self.name)

    @cached_property
    def _is_text(self) -> bool:
        index = self._index
        return index is not None and self._source.fields().at(index).type() == QVariant.String

    def _interpret(self, given: str | float) -> None:
        """Take the text as an expression, or failing that as a value such as 48°30′ or 12,5."""
        fields, expression = self._source.fields(), QgsExpression(str(given))
        dashed_angle = re.fullmatch(r"\s*-?\d+-\d\d?-\d\d?([.,]\d+)?\s*", str(given))
        if not isinstance(given, str) or expression.hasParserError() or dashed_angle:
            self._constant = given
            return
        if expression.isField():
            (self.name,) = expression.referencedColumns()
            self._index = field_for(self._source, self.name)
        if self._index is not None:
            return
        for name in expression.referencedColumns() - {QgsFeatureRequest.ALL_ATTRIBUTES}:
            if fields.lookupField(name) < 0:
                raise missing_field(self._source, name)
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
            values = list(map(itemgetter(self._index), batch.features))
            return self._without_dittos(batch, values) if self._is_text else values
        if self._expression is not None:
            return [self._evaluate(self._expression, feature) for feature in batch.features]
        return [self._constant] * len(batch)

    def _without_dittos(self, batch: Batch, values: list) -> list:
        """A ditto mark stands for the value of the record above."""
        above = self._last_values.get(batch.first)
        if DITTO_MARKS.isdisjoint([value for value in values if type(value) is str]):
            above = values[-1] if values else above
        else:
            for row, value in enumerate(values):
                if row not in batch.not_records:
                    is_ditto = type(value) is str and value in DITTO_MARKS
                    values[row] = above = above if is_ditto else value
        self._last_values[batch.first + len(batch)] = above
        return values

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

    def problem(self, cause: str) -> str:
        return tr("Column {column}: {cause}").format(column=quote(self.name), cause=cause)

    def refuse(self, batch: Batch, mask: Array, template: str, values: Array) -> None:
        """Refuse rows with a sentence that names this column and quotes their {values}."""
        for row in np.flatnonzero(mask & batch.sound).tolist():
            batch.problems[row] = self.problem(
                template.format(values=quote(figure(values[row], ".10g")))
            )
