"""Runs inside the real QGIS desktop: the manual's field books, through the dialogs."""

import re
from functools import partial

import processing
from qgis.core import QgsMapRendererSequentialJob, QgsProject, QgsRectangle
from qgis.utils import iface

from tools import desktop
from tools.checkout import ROOT


def through_the_dialog(algorithm, picture, **parameters):
    """Return the layers that a run adds."""

    def use(dialog):
        desktop.press_run(dialog, SPHERE=2, NORTH_EAST=True, **parameters)
        dialog.grab().save(str(picture))

    project = QgsProject.instance()
    before = set(project.mapLayers())
    desktop.with_dialog(partial(processing.execAlgorithmDialog, f"soldner:{algorithm}"), use)
    return [layer for key, layer in project.mapLayers().items() if key not in before]


def painted_pixels(layer, extent):
    settings = iface.mapCanvas().mapSettings()
    settings.setLayers([layer])
    settings.setExtent(extent)
    job = QgsMapRendererSequentialJob(settings)
    job.start()
    job.waitForFinished()
    image = job.renderedImage()
    places = ((x, y) for x in range(0, image.width(), 3) for y in range(0, image.height(), 3))
    return sum(image.pixel(x, y) != image.pixel(0, 0) for x, y in places)


def main(folder):
    page, files = (ROOT / "docs/en/field-books.md").read_text(encoding="utf-8"), []
    for number, text in enumerate(re.findall(r"```csv\n(.*?)```", page, re.S)):
        files.append(folder / f"Buch {number}.csv")
        files[-1].write_text(text, encoding="cp1252")
    book, known, legs, ties = map(str, files)
    for _ in range(2):
        QgsProject.instance().clear()
        tables = {"DIRECTIONS": book, "DISTANCES": book, "KNOWN": known}
        layers = through_the_dialog("triangulation", folder / "net.png", **tables)
        assert sorted(layer.featureCount() for layer in layers) == [2, 6, 7, 7, 7]
        ellipses, stations = sorted(layers, key=lambda layer: layer.featureCount())[:2]
        view = QgsRectangle(stations.extent())
        view.scale(1.3)
        assert painted_pixels(ellipses, view) > 50
    iface.mapCanvas().setExtent(view)
    desktop.settle()
    desktop.shoot(folder / "map.png")
    books = ROOT / "tests/fixtures/field_books"
    for name in "slope_as_SD", "slope_and_zenith", "two_faces":
        tables = dict.fromkeys(["DIRECTIONS", "DISTANCES"], str(books / f"{name}.csv"))
        tables["KNOWN"] = str(books / "known_from_excel.csv")
        layers = through_the_dialog("triangulation", folder / f"{name}.png", **tables)
        (stations,) = (layer for layer in layers if "sd_m" in layer.fields().names())
        found = {row["name"]: round(row["abscissa"], 3) for row in stations.getFeatures()}
        assert (found["N1"], found["N2"]) == (400, 520)
    options = {"INPUT": legs, "KNOWN": ties, "GROUP": "Zug", "TURNING": True, "DISTRIBUTE": True}
    layers = through_the_dialog("traverse", folder / "traverse.png", **options)
    assert [[round(row["abscissa"]) for row in layer.getFeatures()] for layer in layers] == [
        [1000, 1300, 1300, 900]
    ] * 2
    (folder / "done").touch()
