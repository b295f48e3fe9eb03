"""The same parcels as a vector layer, as a raster file and from MapServer: time and accuracy."""

from __future__ import annotations

import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
from osgeo import gdal
from qgis.core import QgsCoordinateTransformContext

from .aged_sheets import (
    AgedSheet,
    aged,
    countryside,
    inked,
    read_segments,
    write_placed,
    write_segments,
)
from .benchmark_alignment import SIZE, known_truth
from .checkout import ROOT
from .map_server import TINTED, map_server
from .timing import Row, processor_seconds, race

_CRS, _CORNER = "EPSG:25832", 690_000.3 - 5_336_000.7j
_BAVARIAN, _AROUND = 2334.8733 * (1 + 1j), 550 + 550j


@contextmanager
def _forms(
    folder: Path, vector: Path, parcels: np.ndarray, corner: complex, size: complex
) -> Iterator[dict[str, tuple[str, str]]]:
    """Provider and source of each form. The file is black on transparent, in pixels of 0.5 m."""
    alpha = (255 * inked(parcels + _AROUND, size + 2 * _AROUND, 0.5)).astype(np.uint8)
    bands = np.array([0 * alpha] * 3 + [alpha])
    plain = str(write_placed(folder / "plain.tif", bands, corner - _AROUND, 0.5 + 0j, _CRS))
    how = "-co COMPRESS=DEFLATE -co TILED=YES -colorinterp red,green,blue,alpha"
    gdal.Translate(str(folder / "parcels.tif"), plain, options=how)
    with map_server(folder, vector, _CRS) as server:
        yield {
            "vector": ("ogr", str(vector)),
            "raster file": ("gdal", str(folder / "parcels.tif")),
            "WMS": ("wms", server.wms()),
            "tinted and lettered WMS": ("wms", server.wms(TINTED)),
        }


def _align(folder: Path, provider: str, source: str) -> None:
    import processing

    given = {"INPUT": str(folder / "sheet.tif"), "OUTPUT": str(folder / "aligned.tif")}
    references = [f"wms://{source}" if provider == "wms" else source]
    done = processing.run("soldner:alignsheet", {**given, "REFERENCES": references})
    assert done["STATUS"] == "good", done["DOUBTS"]


def measure(rounds: int = 3) -> Iterator[Row]:
    """A Bavarian sheet in colour, with the pixels of 300 dpi. The times are processor seconds."""
    parcels, pixel = countryside(0, _BAVARIAN + 2 * _AROUND) - _AROUND, 0.0254 / 300 * 5000
    with tempfile.TemporaryDirectory() as name:
        folder, bands = Path(name), np.array([aged(parcels, _BAVARIAN, 0, pixel).grey] * 3)
        write_placed(folder / "sheet.tif", bands, _CORNER + 24 - 18j, pixel + 0j, _CRS)
        vector = write_segments(folder / "parcels.gpkg", parcels + _CORNER, _CRS)
        with _forms(folder, vector, parcels, _CORNER, _BAVARIAN) as forms:
            jobs = [partial(_align, folder, *each) for each in forms.values()]
            race(*jobs[2:], rounds=1)  # fills the cache
            peer, *times = race(*jobs, rounds=rounds, clock=processor_seconds)
    for form, seconds in zip(list(forms)[1:], times):
        cached = "cached " * ("WMS" in form)
        yield f"Align a 300 dpi sheet to a {cached}{form}", "to the same vectors", seconds, peer


def _read(provider: str, source: str, corner: complex) -> Any:
    from soldner.processing_algorithms.placing.references import References
    from soldner.processing_algorithms.run.crs_cache import crs_from
    from soldner.scans.store.collection import LayerSource

    def located(places: np.ndarray) -> np.ndarray:
        return places * (SIZE.real, -SIZE.imag) + (corner.real, -corner.imag)

    stored = [LayerSource(provider, source, "parcels", _CRS)]
    opened = References(stored, crs_from(_CRS), QgsCoordinateTransformContext())
    return opened.lines(located, SIZE, _AROUND.real)


def _aged_from(parcels: np.ndarray, reference: Any, size: complex, seed: int) -> AgedSheet:
    """The sheet is drawn from the true lines, whichever form the reference has."""
    return aged(parcels, size, seed)


def print_quality(seeds: int = 10) -> None:
    """On the aged sheets of the alignment's benchmark; real parcels where ../shared has them."""
    with tempfile.TemporaryDirectory() as name:
        folder, drawn = Path(name), countryside(0, 2 * SIZE) - SIZE / 2
        cases = [(write_segments(folder / "made_up.gpkg", drawn + _CORNER, _CRS), drawn, _CORNER)]
        for path in sorted(ROOT.parent.glob("shared/modern/*_parcels.geojson")):
            vector, lines = folder / f"{path.stem}.gpkg", read_segments(path, _CRS)
            gdal.VectorTranslate(str(vector), str(path), dstSRS=_CRS, layerName="parcels")
            corner = complex(np.median(lines.real), np.median(lines.imag)) - SIZE / 2
            cases.append((vector, lines - corner, corner))
        for vector, parcels, corner in cases:
            age = partial(_aged_from, parcels)
            with _forms(folder, vector, parcels, corner, SIZE) as forms:
                for form, source in forms.items():
                    found = known_truth(_read(*source, corner), SIZE, range(seeds), age)
                    statuses, errors = zip(*found)
                    good, median = statuses.count("good"), np.median(np.concatenate(errors))
                    print(f"{vector.stem}, {form}: {good} of {seeds} good, median {median:.2f} m")
