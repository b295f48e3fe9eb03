"""The layers that show a collection's scans: one for each chosen year, and the look "ink only"."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import takewhile
from pathlib import Path
from typing import Any

import numpy as np
from qgis.core import (
    QgsColorRampShader,
    QgsMultiBandColorRenderer,
    QgsProject,
    QgsRasterLayer,
    QgsRasterShader,
    QgsSingleBandPseudoColorRenderer,
)
from qgis.PyQt.QtGui import QColor

from ...scans.mosaic.paper_tone import PAPER
from ...scans.store.collection import Collection
from ...scans.store.own_files import mosaic_file, year_mosaic_file
from .collection_layers import layer_of, smooth_raster
from .map_view import view_kept

_GREEN, _ALPHA = 2, 4  # bands. Black and red ink are both dark in the green one.
#: It differs from the black and grey lines of today's maps.
_INK = 190, 0, 50
#: Shares of the paper's brightness below which a pixel begins to show, and is all ink.
_FAINTEST, _DARKEST = 0.9, 0.55
_SAMPLED = 256  # pixels a side


def old_layers(folder: Path, collection: Collection) -> list[QgsRasterLayer]:
    """Those that the project has. Use them at once and do not keep them."""
    files = mosaic_file(folder), *(year_mosaic_file(folder, year) for year in collection.years)
    return [layer for layer in map(layer_of, files) if layer is not None and layer.isValid()]


def shown_years(folder: Path | None, collection: Collection, layers: Sequence[Any]) -> list[str]:
    """The years whose layers are among a map's, from the top down to the mosaic."""
    if folder is None:
        return []
    years = {year_mosaic_file(folder, year): year for year in collection.years}
    files = (Path(layer.source()) for layer in layers)
    return [years[file] for file in takewhile(mosaic_file(folder).__ne__, files) if file in years]


def add_year_layer(iface: Any, folder: Path, collection: Collection, year: str) -> bool:
    """Above the mosaic and the later years. Returns whether the project has it now."""
    path, project = year_mosaic_file(folder, year), QgsProject.instance()
    if layer_of(path) is None and path.exists():
        later = (year_mosaic_file(folder, each) for each in sorted(collection.years) if each > year)
        below = (each for each in map(layer_of, [*later, mosaic_file(folder)]) if each is not None)
        node = next(filter(None, (project.layerTreeRoot().findLayer(b.id()) for b in below)), None)
        group = project.layerTreeRoot() if node is None else node.parent()
        layer = smooth_raster(path, f"{collection.scans.name} {year}")
        with view_kept(iface):
            project.addMapLayer(layer, False)
            place = 0 if node is None else group.children().index(node)
            group.insertLayer(place, layer).setExpanded(False)
    return layer_of(path) is not None


def shows_only_ink(layer: QgsRasterLayer) -> bool:
    return isinstance(layer.renderer(), QgsSingleBandPseudoColorRenderer)


def show_only_ink(layer: QgsRasterLayer, is_on: bool, has_even_paper: bool) -> None:
    """Make the paper transparent and the lines red, or show the colours again."""
    if is_on == shows_only_ink(layer):
        return
    provider, opacity = layer.dataProvider(), layer.opacity()
    if is_on:
        paper = PAPER[1] if has_even_paper else _darkest_paper(layer)
        ramp = QgsColorRampShader(0, 255)
        stops = (0, 255), (_DARKEST * paper, 255), (_FAINTEST * paper, 0), (255, 0)
        item = QgsColorRampShader.ColorRampItem
        ramp.setColorRampItemList([item(value, QColor(*_INK, alpha)) for value, alpha in stops])
        shader = QgsRasterShader(0, 255)
        shader.setRasterShaderFunction(ramp)
        renderer = QgsSingleBandPseudoColorRenderer(provider, _GREEN, shader)
    else:
        renderer = QgsMultiBandColorRenderer(provider, 1, 2, 3)
    renderer.setAlphaBand(_ALPHA)
    renderer.setOpacity(opacity)
    layer.setRenderer(renderer)
    layer.triggerRepaint()


def _darkest_paper(layer: QgsRasterLayer) -> float:
    """Seen from afar the lines vanish, and the darker parts are the browner sheets."""
    blocks = (
        layer.dataProvider().block(band, layer.extent(), _SAMPLED, _SAMPLED)
        for band in (_GREEN, _ALPHA)
    )
    green, alpha = (np.frombuffer(bytes(block.data()), np.uint8) for block in blocks)
    return float(np.percentile(green[alpha == 255], 15)) if (alpha == 255).any() else PAPER[1]
