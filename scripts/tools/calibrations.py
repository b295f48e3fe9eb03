"""Repeats the fit of the built-in calibrations, and measures it on sheets that it leaves out.

A table has the column `sheet`, then easting and northing in EPSG:25832 of the south-west,
north-west, north-east and south-east corner.
"""

from __future__ import annotations

import csv
import sys
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np
from pyproj.transformer import TransformerGroup

from .checkout import ROOT, load_package

TABLES = {"Württemberg": "wuerttemberg", "Baden": "baden"}
_FOLDS = 10
#: Metres. The tables hold no wrong names, so only a gross error would be left out.
_HARMLESS = 10.0


def read_corners(table: Path, system: Any) -> np.ndarray:
    """Return north, east, latitude and longitude, each with a row of four corners for a sheet."""
    from soldner.geodesy.sheets import parse_sheet_name, sheet_bounds

    with table.open(encoding="utf-8", newline="") as file:
        rows = list(csv.reader(file))[1:]
    boxes = np.array([sheet_bounds(system, parse_sheet_name(row[0], system)) for row in rows])
    x, y = np.array([row[1:] for row in rows], float).reshape(-1, 4, 2).transpose(2, 0, 1)
    ways = TransformerGroup("EPSG:25832", system.crs, always_xy=True)
    if not ways.best_available:
        raise SystemExit("The fit needs the BETA2007 grid, which PROJ does not find.")
    longitude, latitude = ways.transformers[0].transform(x, y)
    return np.array([boxes[:, [0, 1, 1, 0]], boxes[:, [2, 2, 3, 3]], latitude, longitude])


def fitted(system: Any, corners: np.ndarray, model: int = 3) -> Any:
    """Return the system with nothing but these corners in its calibration."""
    from soldner.geodesy.coordinates.calibration import Model, calibrate

    bare = replace(system, calibration=None)
    north, east, latitude, longitude = corners.reshape(4, -1)
    return calibrate(bare, north, east, latitude, longitude, Model(model), _HARMLESS).system


def errors(system: Any, corners: np.ndarray) -> np.ndarray:
    north, east, latitude, longitude = corners.reshape(4, -1)
    lat, lon = system.place(north, east)
    return system.ellipsoid.geod.inv(lon, lat, longitude, latitude)[2]


def left_out_errors(system: Any, corners: np.ndarray, model: int = 3) -> np.ndarray:
    """The error of every corner in a fit without a tenth of the sheets, its own among them."""
    fold = np.random.default_rng(1818).permutation(corners.shape[1]) % _FOLDS
    parts = ((corners[:, fold != part], corners[:, fold == part]) for part in range(_FOLDS))
    return np.concatenate([errors(fitted(system, rest, model), own) for rest, own in parts])


def main(folder: Path) -> None:
    load_package()
    from soldner.geodesy import find_system
    from soldner.geodesy.coordinates.calibration_json import calibration_data, json_text

    for name, stem in TABLES.items():
        system = find_system(name)
        corners = read_corners(folder / f"{stem}_sheet_corners.csv", system)
        data = calibration_data(fitted(system, corners).calibration)
        data = {k: round(v, 4) if isinstance(v, float) else v for k, v in data.items()}
        path = ROOT / "geodesy" / "coordinates" / f"{stem}.json"
        path.write_text(json_text(data), encoding="utf-8")
        print(
            f"{name}, {corners.shape[1]} sheets:",
            {k: v for k, v in data.items() if k != "corrections"},
        )
        measured = {
            "origin alone": errors(replace(system, calibration=None), corners),
            "with shift, rotation and scale": left_out_errors(system, corners, 2),
            "with the smooth correction too": left_out_errors(system, corners),
        }
        for title, metres in measured.items():
            print(f"  {title}: {np.sqrt(np.mean(metres**2)):.2f} m RMS, worst {metres.max():.2f} m")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
