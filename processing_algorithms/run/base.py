"""What every algorithm has in common: its entry in the toolbox, and how a run ends."""

from __future__ import annotations

from collections.abc import Iterable
from pathlib import Path
from typing import Any

from qgis.core import (
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingFeedback,
    QgsProcessingOutputDefinition,
    QgsVectorLayer,
)
from qgis.PyQt.QtGui import QIcon

from ...geodesy.messages import SoldnerError, mark, tr
from .crs_cache import cached_crss
from .destinations import claim_all
from .job import Cancelled, Job
from .table_sources import table_file

ICON = str(Path(__file__).parents[2] / "icon.svg")
GROUPS = {
    "coordinates": mark("Coordinates"),
    "sheets": mark("Sheets"),
    "scans": mark("Scanned sheets"),
    "geodesics": mark("Geodesics"),
    "nets": mark("Triangles and traverses"),
    "workflows": mark("Workflows"),
}


class SoldnerAlgorithm(QgsProcessingAlgorithm):
    """A subclass sets the texts below with `mark`, and writes `define` and `compute`."""

    title = ""
    #: A key of `GROUPS`.
    section = ""
    #: Search words, separated by commas.
    keywords = ""
    #: Paragraphs of help. The first says what the algorithm does; the last gives an example.
    manual: tuple[str, ...] = ()

    def define(self) -> Iterable[Any]:
        """Return the parameters, and any outputs that are not destinations."""
        raise NotImplementedError

    def compute(self, job: Job) -> None:
        """Do the work, and put results in `job.results`. Bad input raises SoldnerError."""
        raise NotImplementedError

    def name(self) -> str:
        return type(self).__module__.rpartition(".")[2]

    def displayName(self) -> str:
        return tr(self.title)

    def groupId(self) -> str:
        return self.section

    def group(self) -> str:
        return tr(GROUPS[self.section])

    def tags(self) -> list[str]:
        words = f"soldner,{self.keywords},{tr(self.keywords)}".split(",")
        return list(dict.fromkeys(word.strip() for word in words))

    def shortDescription(self) -> str:
        return tr(self.manual[0])

    def shortHelpString(self) -> str:
        return "\n".join(tr(paragraph) for paragraph in self.manual)

    def icon(self) -> QIcon:
        return QIcon(ICON)

    def svgIconPath(self) -> str:
        return ICON

    def createInstance(self) -> SoldnerAlgorithm:
        return type(self)()

    def initAlgorithm(self, configuration: dict | None = None) -> None:
        for definition in self.define():
            if isinstance(definition, QgsProcessingOutputDefinition):
                self.addOutput(definition)
            else:
                self.addParameter(definition)

    def checkParameterValues(
        self, parameters: dict, context: QgsProcessingContext
    ) -> tuple[bool, str]:
        # QGIS 3.22 overlooks the defaults of field parameters here.
        defaults = {p.name(): p.defaultValue() for p in self.parameterDefinitions()}
        defaults = {name: value for name, value in defaults.items() if isinstance(value, str)}
        values = {**defaults, **parameters}
        # QGIS would refuse a text file that it cannot open itself.
        for definition in self.parameterDefinitions():
            if table_file(definition, values.get(definition.name()), context):
                values[definition.name()] = QgsVectorLayer("None", "", "memory")
        return super().checkParameterValues(values, context)

    def processAlgorithm(
        self, parameters: dict, context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> dict:
        job = Job(self, parameters, context, feedback or QgsProcessingFeedback())
        try:
            with cached_crss(), job.cleanup:
                claim_all(job)
                self.compute(job)
            job.feedback.setProgress(100)
            return job.results
        except Cancelled:
            job.warn(tr("Cancelled: the results are incomplete."))
            return job.results
        except SoldnerError as error:
            refusal = str(error)
        # QGIS never releases this exception. Raised inside the handler, it would keep every frame
        # of the run alive, with its open files and whole scans.
        del job
        raise QgsProcessingException(refusal)
