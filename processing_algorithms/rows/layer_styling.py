"""Giving a result layer its style and field aliases, at once or when QGIS loads it."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial

from qgis.core import QgsMapLayer, QgsVectorLayer

from ..run.job import Job
from .result_loading import present_vector

#: Styles a layer. The dictionary gives the names under which the added fields were written.
Style = Callable[[QgsVectorLayer, dict[str, str]], None]


def _apply_style(
    aliases: dict[str, str], style: Style | None, names: dict[str, str], layer: QgsMapLayer
) -> None:
    for name, alias in aliases.items():
        layer.setFieldAlias(layer.fields().lookupField(name), alias)
    if style and layer.isSpatial():
        style(layer, names)


def style_on_completion(
    job: Job, destination: str, aliases: dict[str, str], style: Style | None, names: dict[str, str]
) -> None:
    """Style a temporary layer now, and any layer that QGIS is going to load when it does."""
    styler = partial(_apply_style, aliases, style, names)
    temporary = job.context.temporaryLayerStore().mapLayer(destination)
    if temporary is not None:
        styler(temporary)
    present_vector(job, destination, styler)
