"""Calibrating against an index of all Bavaria, beside QGIS's own listing of its vertices."""

from __future__ import annotations

import multiprocessing
import tempfile
from collections.abc import Iterator
from dataclasses import replace
from functools import partial

import numpy as np
from osgeo import ogr, osr

from .headless import running_qgis
from .timing import Row, peak_bytes, race

_ROWS, _COLUMNS = range(-42, 118), range(-80, 77)
#: An outline with ten vertices along each edge, as sides north + i·east.
_RING = np.interp(np.arange(41) / 10, range(5), np.array([0, 1j, 1 + 1j, 1, 0]))
_WRONG_NAMES = 0.02


def _write_index(path: str) -> int:
    """Write the sheets of a turned and bent net, some under a neighbour's name, and count them."""
    from soldner.geodesy import BAVARIA
    from soldner.geodesy.coordinates.systems import Calibration
    from soldner.geodesy.sheets import sheet_in, sheet_side

    cells, chance = np.add.outer(_ROWS, np.multiply(1j, _COLUMNS)).ravel(), np.random.default_rng(5)
    z = np.add.outer(cells, _RING) * sheet_side(BAVARIA)
    z += 4 * np.sin(z.real / 7e4) * np.cos(z.imag / 9e4) + 3j * np.sin(z.imag / 6e4)
    turned = replace(BAVARIA, calibration=Calibration(2, -1, 15, -20))
    latitude, longitude = turned.place(z.real, z.imag)
    named = cells + (chance.random(cells.size) < _WRONG_NAMES)

    file, crs = ogr.GetDriverByName("GPKG").CreateDataSource(path), osr.SpatialReference()
    crs.ImportFromEPSG(4314)
    layer = file.CreateLayer("index", crs, ogr.wkbPolygon)
    layer.CreateField(ogr.FieldDefn("sheet"))
    layer.StartTransaction()
    for cell, x, y in zip(named, longitude.tolist(), latitude.tolist()):
        feature = ogr.Feature(layer.GetLayerDefn())
        feature["sheet"] = sheet_in(int(cell.real), int(cell.imag)).name
        ring = ",".join(map("{} {}".format, x, y))
        feature.SetGeometry(ogr.CreateGeometryFromWkt(f"POLYGON(({ring}))"))
        layer.CreateFeature(feature)
    layer.CommitTransaction()
    return cells.size


def _run(algorithm: str, index: str) -> object:
    import processing

    outputs = dict.fromkeys(("OUTPUT", "RESIDUALS"), "TEMPORARY_OUTPUT")
    return processing.run(algorithm, {"INPUT": index, **outputs})


def _peak_of_job(index: str) -> int:
    with running_qgis():
        _run("soldner:calibrateindex", index)
    return peak_bytes()


def measure() -> Iterator[Row]:
    with tempfile.TemporaryDirectory() as folder:
        count = _write_index(index := f"{folder}/index.gpkg")
        algorithms = "soldner:calibrateindex", "native:extractvertices"
        ours, peer = race(*(partial(_run, each, index) for each in algorithms), rounds=3)
        with multiprocessing.get_context("spawn").Pool(1) as pool:
            peak = pool.apply(_peak_of_job, (index,))
    yield f"calibrateindex, {count} sheets, {peak / 1e9:.2f} GB", "extractvertices", ours, peer
