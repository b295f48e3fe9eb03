"""The main job on real scans, in the real desktop: four sheets of Jacoubet's atlas of Paris."""

import json
import shutil
from pathlib import Path

import numpy as np
import pytest
from osgeo import gdal
from pyproj import Geod

from scan_support import Raster
from soldner.scans.files.reading import read_scan
from support import construct, reproject, rows
from tools.package import build
from tools.profiles import Profile

SHEETS = {13: "NW 4-1", 20: "NW 3-3", 49: "SW 1-1", 50: "SO 1-1"}
OBSERVATORY = 48.83635863, 2.33652533
SYSTEM = {"format": 2, "name": "Jacoubet", "latitude": OBSERVATORY[0], "longitude": OBSERVATORY[1]}
SYSTEM |= {"crs": "EPSG:4258", "sheet_side_m": 1000, "sheet_height_m": 1250}
REACH = 24  # pixels: half the side of the piece of scan that is sought in the GeoTIFF
SEARCH = 14  # pixels, about 5 m


def on_map(east, north):
    latitude, longitude = construct(north, east, OBSERVATORY, Geod(ellps="GRS80"))
    return reproject(longitude, latitude, "EPSG:4258", "EPSG:2154").T


@pytest.fixture(scope="module")
def reopened(shared, tmp_path_factory):
    """The working folder, and the sources of the layers in the reopened project."""
    folder = tmp_path_factory.mktemp("paris")
    (folder / "scans").mkdir()
    for number, name in SHEETS.items():
        scan = shared / "scans" / f"jacoubet_1836_{number}.jpg"
        shutil.copyfile(scan, folder / "scans" / f"{name}.jpg")
    (folder / "jacoubet.json").write_text(json.dumps(SYSTEM))
    profile = Profile(folder / "profile")
    profile.install(build(folder / "soldner.zip"))
    for _ in "make", "reopen":
        profile.desktop("jacoubet_tour", folder)
    return folder, json.loads((folder / "layers.json").read_text())


def test_the_reopened_project_has_the_mosaic_and_the_index(reopened):
    folder, layers = reopened
    assert {kind: Path(source).parent for kind, source in layers.items()} == {
        "QgsRasterLayer": folder / "results",
        "QgsVectorLayer": folder / "results",
    }
    index = rows(layers["QgsVectorLayer"])
    assert {row["sheet"]: row["frame"] for row in index} == dict.fromkeys(SHEETS.values(), "found")


def test_49_meets_50_without_a_gap(reopened):
    east, north = np.meshgrid(np.arange(-2, 2.1, 0.2), np.arange(-1249, -1, 2.0))
    points = on_map(east.ravel(), north.ravel())
    window = (*(points.min(axis=0) - 5), *(points.max(axis=0) + 5))
    seam = reopened[0] / "seam.tif"
    bounds = window[0], window[3], window[2], window[1]
    gdal.Translate(str(seam), reopened[1]["QgsRasterLayer"], projWin=bounds)
    assert Raster(seam).is_valid(points).all()


def offset_of(piece, image, position):
    """How many pixels from a position a piece of the scan lies in the image, by correlation."""
    column, row = np.round(position).astype(int)
    reach = REACH + SEARCH
    around = image[row - reach : row + reach, column - reach : column + reach]
    windows = np.lib.stride_tricks.sliding_window_view(around, piece.shape)
    scores = np.einsum("ijkl,kl->ij", windows, piece - piece.mean()) / windows.std(axis=(2, 3))
    down, right = np.unravel_index(scores.argmax(), scores.shape)
    return np.array([column + right, row + down]) - SEARCH - position


@pytest.mark.parametrize("number", SHEETS)
def test_the_published_grid_crossings_lie_within_a_median_of_1_2_m(reopened, shared, number):
    """What the scan shows round each inner crossing is sought in the GeoTIFF's own pixels."""
    path = shared / "scans" / f"jacoubet_1836_{number}.jpg"
    points = np.loadtxt(f"{path}.points", delimiter=",", skiprows=2)
    ground = points[:, :2]
    points = points[((ground > ground.min(axis=0) + 1) & (ground < ground.max(axis=0) - 1)).all(1)]
    raster = Raster(reopened[0] / "results" / f"{SHEETS[number].replace(' ', '_')}.tif")
    grey, image = read_scan(path).grey, raster.pixels[len(raster.pixels) // 2]
    errors = []
    for source, place in zip(points[:, 2:4] * (1, -1), raster.positions(on_map(*points.T[:2]))):
        column, row = whole = np.round(source).astype(int)
        piece = grey[row - REACH : row + REACH, column - REACH : column + REACH].astype(float)
        offset = offset_of(piece, image, place) + source - whole
        errors.append(np.hypot(*offset) * raster.transform[1])
    print(f"{len(errors)} crossings: median {np.median(errors):.2f} m, worst {max(errors):.2f} m")
    assert len(errors) >= 12 and np.median(errors) < 1.2
