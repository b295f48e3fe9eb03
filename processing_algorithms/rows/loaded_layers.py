"""Layers whose files a run rewrites, and result layers that QGIS is to load."""

from __future__ import annotations

import threading
from collections.abc import Callable
from pathlib import Path
from typing import Any

from qgis.core import (
    QgsDataProvider,
    QgsMapLayer,
    QgsProcessingContext,
    QgsProcessingOutputLayerDefinition,
    QgsProject,
)
from qgis.PyQt.QtCore import QCoreApplication, QEvent, QObject, QThread

from ..run.job import Job

# Seconds. The desktop answers at once; a main thread that waits for this very run never does.
_PATIENCE = 5.0
#: Qt does not keep a Python object alive until its event arrives.
_waiting: set[_MainThreadCall] = set()


def loading_project(job: Job, parameter: str) -> QgsProject | None:
    """The project into which a result is to be loaded, if any."""
    value = job.parameters.get(parameter)
    if isinstance(value, QgsProcessingOutputLayerDefinition):
        return job.parameters[parameter].destinationProject
    return None


def give_result(job: Job, parameter: str, source: str, kind: Any) -> None:
    """Make a file the result of a destination, and load it if the destination was to be.

    A layer that the project has already stays as it is, with the name and style that it was given.
    """
    job.results[parameter] = source
    project = loading_project(job, parameter)
    if project is not None and not any(
        layer.isValid() and Path(layer.source()) == Path(source)
        for layer in project.mapLayers().values()
    ):
        caption = job.algorithm.parameterDefinition(parameter).description()
        name = job.parameters[parameter].destinationName or caption
        details = QgsProcessingContext.LayerDetails(name, project, parameter, kind)
        details.forceName = True
        job.context.addLayerToLoadOnCompletion(source, details)


def reopen_layers(path: Path) -> None:
    """Let the project's layers of a rewritten file show its new content, extent and CRS."""
    if QThread.currentThread() == QCoreApplication.instance().thread():
        _reopen(path)
    else:
        _MainThreadCall(lambda: _reopen(path)).done.wait(_PATIENCE)


def _reopen(path: Path) -> None:
    from ...scans.mosaic.mosaics import kept_as_it_is

    layers = [layer for layer in _layers_of(path) if not layer.isEditable()]
    if not layers:
        return
    with kept_as_it_is(path):
        for layer in layers:
            layer.reload()
    for layer in layers:
        options = QgsDataProvider.ProviderOptions()
        options.transformContext = layer.transformContext()
        layer.setDataSource(layer.source(), layer.name(), layer.providerType(), options)
        if layer.isValid():
            layer.setCrs(layer.dataProvider().crs())
        layer.triggerRepaint()


def _layers_of(path: Path) -> list[QgsMapLayer]:
    from ...scans.files.writing import is_same_file

    return [
        layer
        for layer in QgsProject.instance().mapLayers().values()
        if layer.providerType() in ("gdal", "ogr")
        and is_same_file(Path(layer.source().partition("|")[0]), path)
    ]


class _MainThreadCall(QObject):
    """Does an action on the main thread, to which layers belong."""

    def __init__(self, action: Callable[[], None]) -> None:
        super().__init__()
        self._action, self.done = action, threading.Event()
        _waiting.add(self)
        self.moveToThread(QCoreApplication.instance().thread())
        QCoreApplication.postEvent(self, QEvent(QEvent.Type.User))

    def customEvent(self, event: QEvent) -> None:
        try:
            self._action()
        finally:
            self.done.set()
            self.setParent(QCoreApplication.instance())  # which owns it until it is deleted
            _waiting.discard(self)
            self.deleteLater()
