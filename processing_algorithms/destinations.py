"""Where results go: guarding the inputs, and writing text files safely."""

from __future__ import annotations

import os
from collections.abc import Callable
from pathlib import Path

from qgis.core import (
    QgsProcessingFeatureSourceDefinition,
    QgsProcessingOutputLayerDefinition,
    QgsProperty,
    QgsProviderRegistry,
)

from ..geodesy.messages import SoldnerError, tr
from .job import Job


def destination_text(job: Job, parameter: str) -> str:
    value = job.parameters.get(parameter)
    if isinstance(value, QgsProcessingOutputLayerDefinition):
        value = value.sink
    if isinstance(value, QgsProperty):
        value = value.valueAsString(job.context.expressionContext())[0]
    return str(value or "")


def claim(job: Job, destination: str) -> None:
    """Writing empties a file, so it must be neither one that the run reads nor another result."""
    if os.path.isabs(destination) and destination in job.results.values():
        raise SoldnerError(
            tr("{path} is given for two results. Choose another file for one.").format(
                path=destination
            )
        )
    for definition in job.algorithm.parameterDefinitions():
        name, kind = definition.name(), definition.type()
        if kind not in ("source", "file") or not job.given(name) or not os.path.isfile(destination):
            continue
        path = job.value("File", name) if kind == "file" else _layer_path(job, name)
        if os.path.isfile(path) and os.path.samefile(path, destination):
            raise SoldnerError(
                tr("{path} is also an input, and would be destroyed. Choose another file.").format(
                    path=destination
                )
            )


def _layer_path(job: Job, name: str) -> str:
    value = job.parameters[name]
    if isinstance(value, QgsProcessingFeatureSourceDefinition):
        value = value.source
    layer = job.algorithm.parameterAsVectorLayer({name: value}, name, job.context)
    if layer is None:
        return ""
    parts = QgsProviderRegistry.instance().decodeUri(layer.providerType(), layer.source())
    return parts.get("path") or ""


def unwritable(what: str, reason: str) -> SoldnerError:
    return SoldnerError(
        tr("{what} cannot be written; choose another place. {reason}").format(
            what=what, reason=" ".join(reason.split())
        )
    )


def write_text(job: Job, parameter: str, text: Callable[[], str]) -> None:
    """Write a file destination whole or not at all. A skipped one's text is never made."""
    path = job.value("FileOutput", parameter)
    if not path:
        return
    claim(job, path)
    partial = Path(f"{path}.partial")
    try:
        partial.parent.mkdir(parents=True, exist_ok=True)
        try:
            partial.write_text(text(), encoding="utf-8")
            os.replace(partial, path)
        finally:
            partial.unlink(missing_ok=True)
    except OSError as error:
        raise unwritable(job.label(parameter), f"{path}: {error.strerror}.") from None
    job.results[parameter] = path
