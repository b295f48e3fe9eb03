"""How result layers look, and giving them their look and field aliases when they load."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial

from qgis.core import (
    QgsExpression,
    QgsFillSymbol,
    QgsLineSymbol,
    QgsMapLayer,
    QgsMarkerSymbol,
    QgsPalLayerSettings,
    QgsProcessingContext,
    QgsProcessingFeedback,
    QgsProcessingLayerPostProcessorInterface,
    QgsRuleBasedRenderer,
    QgsSingleSymbolRenderer,
    QgsSymbol,
    QgsTextFormat,
    QgsVectorLayer,
    QgsVectorLayerSimpleLabeling,
)
from qgis.PyQt.QtGui import QColor

from ..geodesy.messages import tr
from .job import Job

#: Styles a layer. The dictionary gives the names under which the added fields were written.
Style = Callable[[QgsVectorLayer, dict[str, str]], None]
INK, BLUE, RED = "#7a4a21", "#1f5fa8", "#c62828"
#: QGIS does not keep a Python post-processor alive until the layer has loaded.
_waiting: set[_Dresser] = set()


def column(names: dict[str, str], name: str) -> str:
    """Return an added field as it is written in an expression."""
    return QgsExpression.quotedColumnRef(names.get(name, name))


def label(layer: QgsVectorLayer, expression: str, colour: str, inside: bool = False) -> None:
    """Label features in a haloed small type; with `inside`, only where the label fits."""
    text = QgsTextFormat()
    text.setSize(8 if inside else 10)
    text.setColor(QColor(colour))
    halo = text.buffer()
    halo.setEnabled(True)
    halo.setSize(0.7)
    text.setBuffer(halo)
    settings = QgsPalLayerSettings()
    settings.fieldName, settings.isExpression = expression, True
    settings.fitInPolygonOnly, settings.dist = inside, 1.5
    settings.setFormat(text)
    layer.setLabeling(QgsVectorLayerSimpleLabeling(settings))
    layer.setLabelsEnabled(True)


def by_rules(layer: QgsVectorLayer, *rules: tuple[str, str, QgsSymbol]) -> None:
    """Draw by rules of legend text, filter expression and symbol."""
    root = QgsRuleBasedRenderer.Rule(None)
    for text, condition, symbol in rules:
        root.appendChild(QgsRuleBasedRenderer.Rule(symbol, filterExp=condition, label=text))
    layer.setRenderer(QgsRuleBasedRenderer(root))


def marker(shape: str, colour: str, size: float = 2.6) -> QgsSymbol:
    look = {"name": shape, "color": colour, "size": str(size), "outline_color": "white"}
    return QgsMarkerSymbol.createSimple(look)


def stroke(colour: str, width: float = 0.5) -> QgsSymbol:
    return QgsLineSymbol.createSimple({"color": colour, "width": str(width)})


def sheets(layer: QgsVectorLayer, names: dict[str, str]) -> None:
    look = {"color": "244,232,205,50", "outline_color": INK, "outline_width": "0.2"}
    layer.setRenderer(QgsSingleSymbolRenderer(QgsFillSymbol.createSimple(look)))
    label(layer, column(names, "label"), INK, inside=True)


def points(layer: QgsVectorLayer, names: dict[str, str], colour: str = RED) -> None:
    """Dots, labelled by a field called name if there is one."""
    layer.setRenderer(QgsSingleSymbolRenderer(marker("circle", colour)))
    if layer.fields().lookupField("name") >= 0:
        label(layer, '"name"', "#222222")


def endpoints(layer: QgsVectorLayer, names: dict[str, str]) -> None:
    layer.setRenderer(QgsSingleSymbolRenderer(marker("diamond", BLUE, 3.2)))


def lines(layer: QgsVectorLayer, names: dict[str, str]) -> None:
    layer.setRenderer(QgsSingleSymbolRenderer(stroke(BLUE)))


def stations(layer: QgsVectorLayer, names: dict[str, str]) -> None:
    by_rules(
        layer,
        (tr("Known point"), column(names, "known"), marker("triangle", RED, 4.2)),
        (tr("New point"), "ELSE", marker("triangle", BLUE, 3.4)),
    )
    label(layer, column(names, "name"), "#222222")


def _dress(
    aliases: dict[str, str], style: Style | None, names: dict[str, str], layer: QgsMapLayer
) -> None:
    for name, alias in aliases.items():
        layer.setFieldAlias(layer.fields().lookupField(name), alias)
    if style and layer.isSpatial():
        style(layer, names)


class _Dresser(QgsProcessingLayerPostProcessorInterface):
    def __init__(self, dress: Callable[[QgsMapLayer], None]) -> None:
        super().__init__()
        self._dress = dress

    def postProcessLayer(
        self, layer: QgsMapLayer, context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> None:
        self._dress(layer)
        layer.triggerRepaint()
        _waiting.discard(self)


def dress_on_completion(
    job: Job, destination: str, aliases: dict[str, str], style: Style | None, names: dict[str, str]
) -> None:
    """Style a temporary layer now, and any layer that QGIS is going to load when it does."""
    dress = partial(_dress, aliases, style, names)
    temporary = job.context.temporaryLayerStore().mapLayer(destination)
    if temporary is not None:
        dress(temporary)
    if job.context.willLoadLayerOnCompletion(destination):
        dresser = _Dresser(dress)
        _waiting.add(dresser)
        job.context.layerToLoadOnCompletionDetails(destination).setPostProcessor(dresser)
