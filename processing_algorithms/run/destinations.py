"""Where results go: guarding the inputs, and writing text files safely."""

from __future__ import annotations

import os
import uuid
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

from qgis.core import (
    QgsMapLayer,
    QgsProcessing,
    QgsProcessingFeatureSourceDefinition,
    QgsProcessingOutputLayerDefinition,
    QgsProcessingUtils,
    QgsProperty,
)

from ...geodesy.messages import SoldnerError, tr
from .data_sources import DataSource, layer_locations, sink_location, source_locations
from .job import Job

_LAYER_INPUTS = ("source", "vector", "raster", "layer", "multilayer")
#: The endings of what a run may read in a folder of scans.
_SCAN_FILES = (".tif", ".tiff", ".jpg", ".jpeg", ".png", ".jp2", ".pdf", ".points")
#: Formats that have a fixed set of fields, and so cannot take those of any result.
_FIXED_FIELDS = ("DXF", "DGN", "GPX", "S57")


def _plain_value(job: Job, value: Any) -> Any:
    if isinstance(value, QgsProcessingOutputLayerDefinition):
        value = value.sink
    if isinstance(value, QgsProcessingFeatureSourceDefinition):
        value = value.source
    if isinstance(value, QgsProperty):
        value = value.value(job.context.expressionContext())[0]
    return value


def destination_text(job: Job, parameter: str) -> str:
    return str(_plain_value(job, job.parameters.get(parameter)) or "")


def location_of(job: Job, parameter: str) -> DataSource | None:
    """Where a destination will be written, unless it is skipped or temporary."""
    text = destination_text(job, parameter)
    if text in ("", QgsProcessing.TEMPORARY_OUTPUT):
        return None
    if job.algorithm.parameterDefinition(parameter).type() == "sink":
        return sink_location(text)
    return DataSource(text, is_layer=False)


def _inputs(job: Job) -> Iterator[DataSource]:
    for definition in job.algorithm.parameterDefinitions():
        name, kind = definition.name(), definition.type()
        if kind == "file" and job.given(name):
            yield DataSource(job.value("File", name), is_layer=False)
        elif kind in _LAYER_INPUTS and job.given(name):
            given = job.parameters[name]
            for each in given if isinstance(given, list) else [given]:
                value = _plain_value(job, each)
                if isinstance(value, str):
                    loaded = QgsProcessingUtils.mapLayerFromString(value, job.context, False)
                    yield from (
                        source_locations(value) if loaded is None else layer_locations(loaded)
                    )
                elif isinstance(value, QgsMapLayer):
                    yield from layer_locations(value)


def _destroys(target: DataSource, source: DataSource, others: list[DataSource]) -> bool:
    if source.is_layer or not os.path.isdir(source.path):
        return target.overlaps(source)
    if os.path.exists(os.path.join(source.path, "collection.json")):
        return False  # a results folder may hold exports, which guard what they replace
    # Of a folder, the scans are read, but for those in a folder of results inside it.
    path, folder = Path(os.path.realpath(target.path)), Path(os.path.realpath(source.path))
    if not (path.is_file() and path.suffix.lower() in _SCAN_FILES and folder in path.parents):
        return False
    results = (Path(os.path.realpath(other.path)) for other in others)
    return not any(each in path.parents and folder in each.parents for each in results)


def _check_format(job: Job, parameter: str, target: DataSource) -> None:
    if target.driver and "|" in target.path:
        advice = tr("Name a table in the form {form}.")
        form = "ogr:dbname='file.gpkg' table=\"name\" (geom)"
        raise unwritable(job.label(parameter), advice.format(form=form))
    if target.driver in _FIXED_FIELDS:
        raise unfit(job.label(parameter), tr("It has no place for the fields."))


def claim(job: Job, parameter: str) -> DataSource | None:
    """Return a destination's location, or raise if it is also an input or another result."""
    target = location_of(job, parameter)
    if target is None:
        return None
    names = [each.name() for each in job.algorithm.destinationParameterDefinitions()]
    others = [store for name in names if name != parameter and (store := location_of(job, name))]
    is_input = any(_destroys(target, source, others) for source in _inputs(job))
    is_shared = any(map(target.overlaps, others))
    if (is_input or is_shared) and job.algorithm.groupId() == "scans" and not target.is_layer:
        # In the words of the scans' own check, which covers the files that no parameter names.
        clash = tr("{path} is an input or another output. Choose a different name.")
        raise SoldnerError(clash.format(path=target))
    if is_input:
        raise SoldnerError(
            tr("{path} is also an input, and would be destroyed. Choose another file.").format(
                path=target
            )
        )
    if is_shared:
        raise SoldnerError(
            tr("{path} is given for two results. Choose another file for one.").format(path=target)
        )
    _check_format(job, parameter, target)
    return target


def claim_all(job: Job) -> None:
    """Check all destinations with `claim`, before the run has written anything.

    A destination that is set later is checked when it is opened.
    """
    for definition in job.algorithm.destinationParameterDefinitions():
        claim(job, definition.name())


def unwritable(what: str, reason: str) -> SoldnerError:
    return SoldnerError(
        tr("{what} cannot be written; choose another place. {reason}").format(
            what=what, reason=" ".join(reason.split())
        )
    )


def unfit(what: str, reason: str) -> SoldnerError:
    return SoldnerError(
        tr("{what} cannot be written in this format; choose a GeoPackage. {reason}").format(
            what=what, reason=" ".join(reason.split())
        )
    )


def write_text(job: Job, parameter: str, text: Callable[[], str]) -> None:
    """Write a file destination whole or not at all. A skipped one's text is never made."""
    path = job.value("FileOutput", parameter)
    if not path:
        return
    claim(job, parameter)
    partial = Path(path).parent / f"soldner-{uuid.uuid4().hex}.part"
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
