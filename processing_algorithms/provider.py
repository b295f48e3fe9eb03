"""The provider, which offers every module of `algorithms` and every shipped model."""

from __future__ import annotations

import pkgutil

from qgis.core import QgsApplication, QgsProcessingProvider
from qgis.PyQt.QtGui import QIcon

from ..geodesy.messages import tr
from . import algorithms
from .run.base import ICON, SoldnerAlgorithm
from .workflows import workflows


def algorithm_classes() -> list[type[SoldnerAlgorithm]]:
    """Return the algorithm that each module of `algorithms` defines."""
    classes = []
    for found in pkgutil.iter_modules(algorithms.__path__):
        # QGIS watches __import__, not importlib, to learn what to forget on unloading.
        module = __import__(f"{algorithms.__name__}.{found.name}", fromlist=["__name__"])
        classes += [
            value
            for value in vars(module).values()
            if isinstance(value, type)
            and issubclass(value, SoldnerAlgorithm)
            and value.__module__ == module.__name__
        ]
    return classes


class SoldnerProvider(QgsProcessingProvider):
    def id(self) -> str:
        return "soldner"

    def name(self) -> str:
        return "Soldner"

    def longName(self) -> str:
        return tr("Soldner: the historical Bavarian survey")

    def icon(self) -> QIcon:
        return QIcon(ICON)

    def svgIconPath(self) -> str:
        return ICON

    def loadAlgorithms(self) -> None:
        for algorithm in algorithm_classes():
            self.addAlgorithm(algorithm())
        if QgsApplication.processingRegistry().providerById(self.id()):
            for workflow in workflows():
                self.addAlgorithm(workflow)
