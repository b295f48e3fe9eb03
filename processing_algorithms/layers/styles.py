"""How result layers look, and giving them their look and field aliases when they load."""

from __future__ import annotations

from qgis.core import (
    QgsArrowSymbolLayer,
    QgsExpression,
    QgsFillSymbol,
    QgsGeometryGeneratorSymbolLayer,
    QgsLineSymbol,
    QgsMarkerSymbol,
    QgsPalLayerSettings,
    QgsRuleBasedRenderer,
    QgsSingleSymbolRenderer,
    QgsSymbol,
    QgsTextFormat,
    QgsVectorLayer,
    QgsVectorLayerSimpleLabeling,
    QgsWkbTypes,
)
from qgis.PyQt.QtGui import QColor

from ...geodesy.messages import tr

INK, BLUE, RED = "#7a4a21", "#1f5fa8", "#c62828"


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
        (enlarged, f"NOT {column(names, 'blunder')}", arrow(BLUE)),
    )
    label(layer, f"round({column(names, 'residual_m')}, 2) || ' m'", "#222222")


def crowded_residuals(
    typical: float, scale: float, layer: QgsVectorLayer, names: dict[str, str]
) -> None:
    """Beyond a map scale, replace the arrows by dots that darken past the `typical` residual."""
    root, size = layer.renderer().rootRule(), column(names, "residual_m")
    for arrows in root.children():
        arrows.setMinimumScale(scale)
    blunder, above = column(names, "blunder"), tr("Residual over {metres:g} m")
    for text, condition, colour in (
        (tr("Residual"), f"NOT {blunder}", "#d5e1ee"),
        (above.format(metres=typical), f"NOT {blunder} AND {size} > {typical!r}", "#7fa6d1"),
        (above.format(metres=2 * typical), f"NOT {blunder} AND {size} > {2 * typical!r}", BLUE),
        (tr("Blunder, left out"), blunder, RED),
    ):
        dot = QgsMarkerSymbol.createSimple({"color": colour, "size": "1.6", "outline_style": "no"})
        symbol = QgsLineSymbol()
        symbol.changeSymbolLayer(0, _generated("end_point($geometry)", "Marker", dot))
        symbol.symbolLayer(0).setRenderingPass(len(root.children()))  # the worst on top
        root.appendChild(QgsRuleBasedRenderer.Rule(symbol, int(scale), 0, condition, text))
    layer.setLabelsEnabled(False)
