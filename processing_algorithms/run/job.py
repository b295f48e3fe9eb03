"""One run of an algorithm: its parameter values, its log and its results."""

from __future__ import annotations

from contextlib import ExitStack
from typing import Any

from qgis.core import (
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingFeatureSource,
    QgsProcessingFeedback,
)

from ...geodesy.messages import SoldnerError, quote, tr
from ...geodesy.text.angle_text import read_angle
from ...geodesy.text.number_text import is_number, read_number
from ...geodesy.text.tables import Table
from ...geodesy.units import DEGREES, GON, PACKED, AngleUnit, Unit
from .table_sources import TableSource, open_table, table_file


class Cancelled(Exception):
    """The user has stopped the run."""


class Job:
    def __init__(
        self,
        algorithm: QgsProcessingAlgorithm,
        parameters: dict,
        context: QgsProcessingContext,
        feedback: QgsProcessingFeedback,
    ) -> None:
        self.algorithm = algorithm
        self.parameters = parameters
        self.context = context
        self.feedback = feedback
        self.results: dict[str, Any] = {}
        #: Runs at the end, also after an error: closes outputs and writes summaries to the log.
        self.cleanup = ExitStack()
        #: The units in which the columns of angles have turned out to be written.
        self.angle_units: set[AngleUnit] = set()
        #: The unit of length, where the user has left it to the headings.
        self.heading_unit: Unit | None = None
        self._said: set[str] = set()

    def value(self, kind: str, name: str, *more: Any) -> Any:
        """Return `algorithm.parameterAs<kind>` for a parameter."""
        read = getattr(self.algorithm, f"parameterAs{kind}")
        return read(self.parameters, name, self.context, *more)

    def label(self, name: str) -> str:
        """Return a parameter's caption in quotation marks."""
        return quote(self.algorithm.parameterDefinition(name).description())

    def given(self, name: str) -> bool:
        """Whether an optional parameter has a value."""
        value = self.parameters.get(name)
        return value is not None and str(value).strip() not in ("", "NULL")

    def text(self, name: str) -> str:
        return self.value("String", name).strip()

    def flag(self, name: str) -> bool:
        return self.value("Boolean", name)

    def choice(self, name: str) -> int:
        return self.value("Enum", name)

    def number(self, name: str) -> float:
        """Return a number parameter, or a text parameter read as a number."""
        numeric = self.algorithm.parameterDefinition(name).type() == "number"
        value = self.value("Double", name) if numeric else self.parameters.get(name)
        if not isinstance(value, (int, float)):
            value = self.text(name)
        try:
            return read_number(value)
        except SoldnerError as error:
            raise SoldnerError(f"{self.label(name)}: {error}") from None

    def chosen_angle_unit(self) -> AngleUnit | None:
        """Return ANGLE_UNIT, unless it leaves the unit to the values and headings."""
        if self.algorithm.parameterDefinition("ANGLE_UNIT") is None:
            return None
        return (None, GON, PACKED)[self.choice("ANGLE_UNIT")]

    def shown_angle_unit(self) -> AngleUnit:
        """Return the user's unit, for reports. Ask once the tables have been read."""
        return self.chosen_angle_unit() or (GON if self.angle_units == {GON} else DEGREES)

    def angle(self, name: str, zero: float = 0.0) -> float:
        """Return a text parameter read as an angle, in degrees."""
        unit, text = self.chosen_angle_unit(), self.text(name)
        try:
            degrees = read_angle(text, zero, unit or DEGREES)
        except SoldnerError as error:
            raise SoldnerError(f"{self.label(name)}: {error}") from None
        if unit is None and degrees and is_number(text):
            self.cleanup.callback(self._warn_of_bare_degrees, name)
        return degrees

    def _warn_of_bare_degrees(self, name: str) -> None:
        if self.angle_units - {DEGREES}:
            self.warn(
                tr(
                    "{parameter} is read as decimal degrees, unlike the table's angles. If it is "
                    "written like them, set the unit of angles."
                ).format(parameter=self.label(name))
            )

    def source(self, name: str = "INPUT") -> QgsProcessingFeatureSource:
        """Open an input. A text file or a workbook is read as “Read a table” does."""
        source = self._table(name)
        if source is None:
            source = self.value("Source", name)
        if source is None:
            raise SoldnerError(
                tr("{parameter} cannot be opened as a layer.").format(parameter=self.label(name))
            )
        return source

    def _table(self, name: str) -> TableSource | None:
        definition = self.algorithm.parameterDefinition(name)
        file = table_file(definition, self.parameters.get(name), self.context)
        if file is None:
            return None
        if file.is_altered:
            self.warn(
                tr(
                    "{parameter} is taken as QGIS reads it, because of a selection, a filter, a "
                    "change or its size. If QGIS has garbled it, use “Read a table” first."
                ).format(parameter=self.label(name))
            )
            return None
        source = open_table(definition, file, self.chosen_decimal(), self.context)
        if source is not None:
            self.tell_of(source.table)
        return source

    def chosen_decimal(self) -> str | None:
        return (None, ".", ",")[self.choice("DECIMAL")]

    def tell_of(self, table: Table) -> None:
        """Log how a file was read."""
        for note in table.notes:
            self.info(note)
        for warning in table.warnings:
            self.warn(warning)

    def info(self, text: str) -> None:
        if self._is_new(text):
            self.feedback.pushInfo(text)

    def warn(self, text: str) -> None:
        if self._is_new(text):
            self.feedback.pushWarning(text)

    def _is_new(self, text: str) -> bool:
        new = text not in self._said
        self._said.add(text)
        return new

    def progress(self, done: float, total: float) -> None:
        """Show progress, and leave the run if the user has cancelled it."""
        if total > 0:
            self.feedback.setProgress(min(100 * done / total, 100))
        if self.feedback.isCanceled():
            raise Cancelled
