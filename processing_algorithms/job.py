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

from ..geodesy.angle_text import read_angle
from ..geodesy.messages import SoldnerError, quote, tr
from ..geodesy.number_text import read_number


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

    def angle(self, name: str, zero: float = 0.0) -> float:
        """Return a text parameter read as an angle."""
        try:
            return read_angle(self.text(name), zero)
        except SoldnerError as error:
            raise SoldnerError(f"{self.label(name)}: {error}") from None

    def source(self, name: str = "INPUT") -> QgsProcessingFeatureSource:
        source = self.value("Source", name)
        if source is None:
            raise SoldnerError(
                tr("{parameter} cannot be opened as a layer.").format(parameter=self.label(name))
            )
        return source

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
