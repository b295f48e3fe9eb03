"""Time aligning and identifying a drawn 300 dpi Bavarian sheet, each beside placing it."""

from __future__ import annotations

import multiprocessing
import shutil
import tempfile
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
from qgis.core import QgsCoordinateTransformContext

from .aged_sheets import aged, countryside, framed, write_segments
from .drawn_sheets import save
from .headless import running_qgis
from .timing import Row, peak_bytes, processor_seconds, race

_SIDE, _CRS, _OFFSET = 2334.8733, "EPSG:25832", 24 - 18j
_SIZE = _SIDE * (1 + 1j)


def _run(name: str, **parameters: Any) -> dict:
    import processing

    return processing.run(f"soldner:{name}", parameters)


def _write_inputs(folder: Path, count: int) -> None:
    """The scan of sheet SO 1-1, and the parcels and the outlines of count by count sheets."""
    from soldner.geodesy import BAVARIA
    from soldner.processing_algorithms.placing.crs import SystemTransform
    from soldner.processing_algorithms.run.crs_cache import crs_from

    patterns = [countryside(seed, _SIZE) for seed in range(count**2)]
    corners = (complex(*divmod(number, count)) * _SIDE for number in range(count**2))
    points = np.concatenate([own + corner for own, corner in zip(patterns, corners)])
    placed = SystemTransform(BAVARIA, crs_from(_CRS), QgsCoordinateTransformContext())
    x, y = placed.to_map(-(points + _OFFSET).imag, (points + _OFFSET).real)
    write_segments(folder / "parcels.gpkg", x - 1j * y, _CRS)
    names = (f"SO {tier + 1}-{number + 1}" for tier in range(count) for number in range(count))
    _run("sheetsbyname", NAMES="; ".join(names), OUTPUT=str(folder / "area.gpkg"))
    grey = framed(aged(patterns[0], _SIZE, 0, pixel=0.0254 / 300 * 5000).grey)
    picture = (grey[..., None] * np.array([1.0, 0.96, 0.86], np.float32)).astype(np.uint8)
    for name, file, turn in ("named", "SO 1-1.jpg", 0), ("unnamed", "scan.jpg", 1):
        (folder / name).mkdir()
        save(np.rot90(picture, turn).copy(), folder / name / file)


def _place(folder: Path) -> None:
    scan, placed = folder / "named/SO 1-1.jpg", folder / "placed.tif"
    _run("georeferencesheet", INPUT=str(scan), OUTPUT=str(placed))


def _align(folder: Path) -> None:
    given = {"INPUT": str(folder / "placed.tif"), "REFERENCE": str(folder / "parcels.gpkg")}
    done = _run("alignsheet", OUTPUT=str(folder / "aligned.tif"), **given)
    assert done["STATUS"] == "good", done["DOUBTS"]


def _run_folder(folder: Path, scans: str, *layers: str) -> None:
    shutil.rmtree(folder / "results", ignore_errors=True)
    files = map(str, (folder / "parcels.gpkg", folder / "area.gpkg"))
    given = {"INPUT": str(folder / scans), "OUTPUT": str(folder / "results")}
    index = _run("georeferencefolder", **given, **dict(zip(layers, files)))["INDEX"]
    (row,) = index.getFeatures()
    assert row["sheet"] == "SO 1-1" and (row["aligned"] == "good" or not layers), row["remark"]


def measure() -> Iterator[Row]:
    with tempfile.TemporaryDirectory() as name:
        _write_inputs(folder := Path(name), 10)
        placing, aligning = race(partial(_place, folder), partial(_align, folder), rounds=3)
        runs = [partial(_run_folder, folder, "named", *more) for more in ((), ("REFERENCE",))]
        plain, both = race(*runs, rounds=9)
        plain_work, both_work = race(*runs, rounds=9, clock=processor_seconds)
        (naming,) = race(partial(_run_folder, folder, "unnamed", "REFERENCE", "AREA"), rounds=1)
    yield "Align a placed 300 dpi sheet", "placing it", aligning, placing
    yield "Place and align it in a folder", "the same without a reference", both, plain
    yield "The same, processor time", "the same without a reference", both_work, plain_work
    yield "Identify it among 100 sheets, too", "placing and aligning it", naming, both


def _peak_of_job(folder: Path, in_folder: bool) -> int:
    with running_qgis():
        _run_folder(folder, "named", "REFERENCE") if in_folder else _align(folder)
    return peak_bytes()


def print_memory() -> None:
    """That of a fresh process, with QGIS."""
    with tempfile.TemporaryDirectory() as name:
        _write_inputs(folder := Path(name), 2)
        _place(folder)
        for job, in_folder in ("alignsheet", False), ("georeferencefolder", True):
            with multiprocessing.get_context("spawn").Pool(1) as pool:
                peak = pool.apply(_peak_of_job, (folder, in_folder))
            print(f"Peak memory, {job} with a reference: {peak / 1e9:.2f} GB")
