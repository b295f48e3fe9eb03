"""The shipped models as algorithms of the provider, with stable ids and translated texts."""

from __future__ import annotations

from pathlib import Path

from qgis.core import QgsProcessingContext, QgsProcessingFeedback, QgsProcessingModelAlgorithm

from ..geodesy.coordinates.catalogue import translated_name
from ..geodesy.messages import tr
from .run.base import GROUPS
from .run.system_parameters import offer_remembered

FOLDER = Path(__file__).parent / "models"


class Workflow(QgsProcessingModelAlgorithm):
    """A .model3 file. The file's name is the algorithm's id."""

    def __init__(self, path: Path) -> None:
        super().__init__()
        self._path = path
        self.fromFile(str(path))
        self._title = super().name()
        for definition in self.parameterDefinitions():
            definition.setDescription(tr(definition.description()))
            if definition.type() == "enum":
                definition.setOptions([translated_name(name) for name in definition.options()])
        offer_remembered(*map(self.parameterDefinition, ("SYSTEM", "SYSTEM_FILE")))

    def name(self) -> str:
        return self._path.stem

    def displayName(self) -> str:
        return tr(self._title)

    def groupId(self) -> str:
        return "workflows"

    def group(self) -> str:
        return tr(GROUPS["workflows"])

    def tags(self) -> list[str]:
        return ["soldner", *self._path.stem.split("_"), tr(GROUPS["workflows"])]

    def shortHelpString(self) -> str:
        return tr(self.helpContent().get("ALG_DESC", ""))

    def shortDescription(self) -> str:
        return self.shortHelpString().partition("\n")[0]

    def createInstance(self) -> Workflow:
        return Workflow(self._path)

    def postProcessAlgorithm(
        self, context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> dict:
        for destination in context.layersToLoadOnCompletion():
            details = context.layerToLoadOnCompletionDetails(destination)
            details.name = tr(details.name)
        return {}


def workflows() -> list[Workflow]:
    return [Workflow(path) for path in sorted(FOLDER.glob("*.model3"))]
