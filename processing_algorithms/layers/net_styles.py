"""How error ellipses look on the map."""

from __future__ import annotations

from qgis.core import QgsFillSymbol, QgsGeometryGeneratorSymbolLayer, QgsVectorLayer

from ...geodesy.messages import tr
from .styles import RED, by_rules


def ellipses(enlargement: float, layer: QgsVectorLayer, names: dict[str, str]) -> None:
    """Enlarge each ellipse about its middle: at its true size it would be a dot."""
    shift = ", ".join(
        f"({c}_min($geometry) + {c}_max($geometry)) / 2 * {1 - enlargement!r}" for c in "xy"
    )
    shape = f"affine_transform($geometry, {shift}, 0, {enlargement!r}, {enlargement!r})"
    drawn = QgsGeometryGeneratorSymbolLayer.create(
        {"geometryModifier": shape, "SymbolType": "Fill"}
    )
    look = {"color": "198,40,40,40", "outline_color": RED, "outline_width": "0.3"}
    drawn.setSubSymbol(QgsFillSymbol.createSimple(look))
    symbol = QgsFillSymbol()
    symbol.changeSymbolLayer(0, drawn)
    text = tr("Error ellipse, {factor:.0f} times enlarged").format(factor=enlargement)
    by_rules(layer, (text, "", symbol))
    method = layer.simplifyMethod()  # it would collapse the ellipses before they are enlarged
    method.setSimplifyHints(method.SimplifyHint.NoSimplification)
    layer.setSimplifyMethod(method)
