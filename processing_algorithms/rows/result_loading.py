"""Results as they arrive in a project: their names, and no second layer of the same thing."""

from __future__ import annotations

import hashlib
from collections.abc import Callable
from functools import partial
from pathlib import Path

from qgis.core import (
    QgsMapLayer,
    QgsProcessingContext,
    QgsProcessingFeedback,
    QgsProcessingLayerPostProcessorInterface,
    QgsProcessingUtils,
    QgsProject,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import QTimer

from ..run.job import Job
from .loaded_layers import loading_project, reopen_layers

#: Each is told of every result that QGIS loads, on the main thread.
listeners: list[Callable[[QgsMapLayer], None]] = []
#: The Qt property that says from what a result was made. It is not saved with the project.
_ORIGIN = "soldner/origin"
#: QGIS does not keep a Python post-processor alive until the layer has loaded.
_waiting: set[_PostProcessor] = set()


class _PostProcessor(QgsProcessingLayerPostProcessorInterface):
    def __init__(self, action: Callable[[QgsMapLayer], None], origin: str) -> None:
        super().__init__()
        self._action, self._origin = action, origin

    def postProcessLayer(
        self, layer: QgsMapLayer, context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> None:
        self._action(layer)
        layer.triggerRepaint()
        if (project := context.project()) is not None:
            layer = _only_one(project, layer, self._origin)
        for listener in listeners:
            listener(layer)
        _waiting.discard(self)


def _receive(
    job: Job, destination: str, origin: str, action: Callable[[QgsMapLayer], None]
) -> None:
    reception = _PostProcessor(action, origin)
    _waiting.add(reception)
    job.context.layerToLoadOnCompletionDetails(destination).setPostProcessor(reception)


def present_vector(job: Job, destination: str, styler: Callable[[QgsMapLayer], None]) -> None:
    """Style a result when QGIS loads it, if it is to be loaded.

    It takes the place of an untouched temporary result of a run with the same parameters. A layer
    that shows the file already gets the new rows, and keeps its style.
    """
    project, file = job.context.project(), Path(destination.partition("|")[0])
    layers = project.mapLayers() if project is not None else {}
    shown = {name for name, layer in layers.items() if _file_of(layer) == file}
    if shown:
        reopen_layers(file)

    def style_if_new(layer: QgsMapLayer) -> None:
        if layer.id() not in shown:  # QGIS 3.22 hands over the project's own layer
            styler(layer)

    if job.context.willLoadLayerOnCompletion(destination):
        output = job.context.layerToLoadOnCompletionDetails(destination).outputName
        _receive(job, destination, _origin_of(job, output), style_if_new)


def _origin_of(job: Job, output: str) -> str:
    """Return a digest of the algorithm and its inputs, by which a repeated run is recognised.

    It is empty for a run on selected features, since the selection may differ next time.
    """
    given = [job.algorithm.name(), output]
    for definition in job.algorithm.parameterDefinitions():
        value = job.parameters.get(definition.name())
        if getattr(value, "selectedFeaturesOnly", False):
            return ""
        if not definition.isDestination():
            given.append(definition.valueAsPythonString(value, job.context))
    return hashlib.sha256(repr(given).encode()).hexdigest()


def present_raster(job: Job, parameter: str, name: str, origin: Path) -> None:
    """Let the finished raster in `job.results` load under a name, unless it is loaded already.

    It takes the place of a temporary result of the same origin, which nobody has chosen to keep.
    """
    destination, project = job.results[parameter], loading_project(job, parameter)
    reopen_layers(Path(destination))
    if project is None or not job.context.willLoadLayerOnCompletion(destination):
        return
    if any(Path(layer.source()) == Path(destination) for layer in project.mapLayers().values()):
        others = job.context.layersToLoadOnCompletion()
        del others[destination]
        job.context.setLayersToLoadOnCompletion(others)
        return
    details = job.context.layerToLoadOnCompletionDetails(destination)
    details.name, details.forceName = job.parameters[parameter].destinationName or name, True
    _receive(job, destination, f"{job.algorithm.name()} {parameter} {origin}", lambda layer: None)


def _only_one(project: QgsProject, layer: QgsMapLayer, origin: str) -> QgsMapLayer:
    """Remove whichever layer a new result makes redundant, and return the layer that stays.

    If the project shows the same file already, that layer stays, with its style.
    """
    others = [each for each in project.mapLayers().values() if each.id() != layer.id()]
    for twin in others:
        if layer.providerType() == "ogr" and twin.source() == layer.source():
            QTimer.singleShot(0, partial(project.removeMapLayer, layer.id()))  # QGIS still uses it
            return twin
    if origin:
        made = f"{origin} {layer.name()}"
        project.removeMapLayers([each.id() for each in others if _is_spare(each, made)])
        layer.setProperty(_ORIGIN, made)
        if isinstance(layer, QgsVectorLayer):
            layer.editingStarted.connect(partial(_keep, project, layer.id()))
    return layer


def _is_spare(layer: QgsMapLayer, made: str) -> bool:
    """A layer that the user has renamed, edited or saved is never taken away."""
    is_temporary = Path(QgsProcessingUtils.tempFolder()) in _file_of(layer).parents
    is_same = layer.property(_ORIGIN) == made and made.endswith(f" {layer.name()}")
    return is_same and (is_temporary or layer.providerType() == "memory")


def _keep(project: QgsProject, identifier: str) -> None:
    if (layer := project.mapLayer(identifier)) is not None:
        layer.setProperty(_ORIGIN, "")


def _file_of(layer: QgsMapLayer) -> Path:
    return Path(layer.source().partition("|")[0])
