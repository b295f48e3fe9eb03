"""The demo's two pictures."""

from __future__ import annotations

from pathlib import Path

from qgis.core import (
    QgsMapLayer,
    QgsMapRendererSequentialJob,
    QgsMapSettings,
    QgsRasterLayer,
    QgsRectangle,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import QSize
from qgis.PyQt.QtGui import QColor, QFont, QPainter


def render(
    layers: list[QgsMapLayer], extent: QgsRectangle, size: QSize, caption: str, path: Path
) -> None:
    settings = QgsMapSettings()
    settings.setLayers(layers)
    settings.setDestinationCrs(layers[0].crs())
    settings.setOutputSize(size)
    settings.setOutputDpi(96)
    settings.setExtent(extent)
    settings.setBackgroundColor(QColor("white"))
    job = QgsMapRendererSequentialJob(settings)
    job.start()
    job.waitForFinished()
    image = job.renderedImage()
    painter, font = QPainter(image), QFont("DejaVu Sans")
    font.setPixelSize(17)
    painter.setFont(font)
    for row, line in enumerate(caption.split("\n"), 1):
        painter.drawText(16, 6 + 24 * row, line)
    painter.end()
    if not image.save(str(path)):
        raise OSError(f"{path} cannot be written.")


def _layer(package: Path, name: str) -> QgsVectorLayer:
    return QgsVectorLayer(f"{package}|layername={name}", name)


def draw_triangle(package: Path, path: Path) -> None:
    """Draw the layers in the plugin's own styles, and store those in the GeoPackage."""
    from soldner.processing_algorithms.layers import styles

    looks = {"stations": styles.points, "endpoints": styles.endpoints}
    looks |= {"geodesics": styles.lines, "sheets": styles.sheets}
    layers = {name: _layer(package, name) for name in looks}
    for name, layer in layers.items():
        looks[name](layer, {})
    worst = layers["endpoints"].maximumValue(layers["endpoints"].fields().lookupField("diff_m"))
    sheets = layers["sheets"].clone()
    styles.label(sheets, "replace(sheet, ' ', '\\n')", styles.INK, inside=True)
    caption = (
        "Soldner's triangle of 1810\n"
        f"The {layers['sheets'].featureCount()} sheets under it, and its sides as geodesics\n"
        f"His working form ends within {worst:.1f} m of pyproj"
    )
    extent = layers["sheets"].extent().buffered(2500)
    extent.setXMaximum(extent.xMaximum() + 2000)
    extent.setXMinimum(extent.xMinimum() - 3000)
    render(list({**layers, "sheets": sheets}.values()), extent, QSize(1700, 1080), caption, path)
    for name, layer in layers.items():
        layer.saveStyleToDatabase(name, "", True, "")


def draw_mosaic(package: Path, mosaic: str, path: Path) -> None:
    from soldner.processing_algorithms.layers import styles

    outlines = _layer(package, "scans")
    styles.sheets(outlines, {"label": "sheet"})
    extent = outlines.extent().buffered(150)
    extent.setYMaximum(extent.yMaximum() + 200)
    caption = "Four DRAWN sheets, not real scans, placed by their names alone"
    render([outlines, QgsRasterLayer(mosaic)], extent, QSize(900, 940), caption, path)
