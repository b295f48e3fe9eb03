"""How result layers look, and giving them their look and field aliases when they load."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial

from qgis.core import (
    QgsArrowSymbolLayer,
    QgsExpression,
    QgsFillSymbol,
    QgsGeometryGeneratorSymbolLayer,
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
    QgsWkbTypes,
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
    if inside:
        settings.placement = QgsPalLayerSettings.Placement.Horizontal
        settings.fitInPolygonOnly = True
    else:
        settings.dist = 1.5
    if layer.geometryType() == QgsWkbTypes.GeometryType.LineGeometry:  # beside its end
        settings.geometryGeneratorEnabled = True
        settings.geometryGenerator = "end_point($geometry)"
        settings.geometryGeneratorType = QgsWkbTypes.GeometryType.PointGeometry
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
    layer.setRenderer(QgsSingleSymbolRenderer(marker("diamond", BLUE, 4.6)))


def lines(layer: QgsVectorLayer, names: dict[str, str]) -> None:
    layer.setRenderer(QgsSingleSymbolRenderer(stroke(BLUE)))


def stations(layer: QgsVectorLayer, names: dict[str, str]) -> None:
    by_rules(
        layer,
        (tr("Known point"), column(names, "known"), marker("triangle", RED, 4.2)),
        (tr("New point"), "ELSE", marker("triangle", BLUE, 3.4)),
    )
    label(layer, column(names, "name"), "#222222")


def triangles(layer: QgsVectorLayer, names: dict[str, str]) -> None:
    look = {"color": "31,95,168,25", "outline_style": "no"}
    layer.setRenderer(QgsSingleSymbolRenderer(QgsFillSymbol.createSimple(look)))
    label(layer, f"round({column(names, 'misclosure')}, 2) || '″'", BLUE, inside=True)


def sections(layer: QgsVectorLayer, names: dict[str, str]) -> None:
    by_rules(
        layer,
        (tr("Section of the start"), f"{column(names, 'section')} = 'start'", stroke(BLUE)),
        (tr("Section of the end"), "ELSE", stroke(RED, 0.3)),
    )


def _generated(expression: str, kind: str, symbol: QgsSymbol) -> QgsGeometryGeneratorSymbolLayer:
    drawn = QgsGeometryGeneratorSymbolLayer.create(
        {"geometryModifier": expression, "SymbolType": kind}
    )
    drawn.setSubSymbol(symbol)
    return drawn


def residuals(
    exaggeration: float, longest: float, layer: QgsVectorLayer, names: dict[str, str]
) -> None:
    """Arrows from each control point along its residual, enlarged up to `longest` metres."""
    length = f"max({column(names, 'residual_m')}, 1e-9)"
    factor = f"min({exaggeration!r}, {longest!r} / {length})"
    tip = ", ".join(f"(${c}_at(-1) - ${c}_at(0)) * {factor}" for c in "xy")
    shape = f"make_line(end_point($geometry), translate(end_point($geometry), {tip}))"

    def arrow(colour: str) -> QgsSymbol:
        head = QgsArrowSymbolLayer()
        head.setArrowWidth(0.5)
        head.setArrowStartWidth(0.5)
        head.setHeadLength(2.4)
        head.setColor(QColor(colour))
        head.subSymbol().symbolLayer(0).setStrokeColor(QColor(colour))
        shaft, symbol = QgsLineSymbol(), QgsLineSymbol()
        shaft.changeSymbolLayer(0, head)
        symbol.changeSymbolLayer(0, _generated(shape, "Line", shaft))
        dot = marker("circle", colour, 2.2)
        symbol.appendSymbolLayer(_generated("end_point($geometry)", "Marker", dot))
        return symbol

    enlarged = tr("Residual, {factor} times enlarged").format(factor=f"{exaggeration:.0f}")
    by_rules(
        layer,
        (tr("Blunder, left out"), column(names, "blunder"), arrow(RED)),
        (enlarged, "ELSE", arrow(BLUE)),
    )
    label(layer, f"round({column(names, 'residual_m')}, 2) || ' m'", "#222222")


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
