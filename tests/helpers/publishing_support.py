"""A small results folder to publish, and decisions on it."""

import json
import os
import shutil
import subprocess
import sys
import threading
from contextlib import contextmanager
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

import numpy as np
import pytest
from osgeo import gdal

from scan_support import Raster, on_ground, run_folder
from soldner.scans.files.reading import read_scan
from soldner.scans.frames.frame import Frame, straight_edges
from soldner.scans.publishing import leaflet
from soldner.scans.publishing.selection import PublishedScan
from soldner.scans.publishing.web_mercator import CrsSteps
from soldner.scans.publishing.website import SiteOptions, Website
from soldner.scans.store.collection_files import update_collection
from soldner.scans.warping.geotiff import write_geotiff
from soldner.scans.warping.ground import GROUND_PLACES, Ground
from soldner.scans.warping.placement import Placement
from soldner.scans.warping.warp import Warp
from support import reproject
from tools.benchmark_scans import utm
from tools.checkout import ROOT
from tools.drawn_sheets import save, write_neighbours

#: The scans of `make_results`. The last is a second edition of the first.
FILES = [*(f"drawn NW {name}.jpg" for name in ("1-1", "1-2", "2-1", "2-2")), "later NW 1-1.jpg"]


def make_results(folder):
    """Write four neighbours and an edition into `scans`, and place them in `results`."""
    drawings = write_neighbours(folder / "scans", 50)
    shutil.copy(folder / "scans" / FILES[0], folder / "scans" / FILES[-1])
    run_folder(folder / "scans", folder / "results")
    return {path.name: drawing for path, drawing in drawings.items()}


def decide(results, file, **changes):
    """What the workbench saves."""
    update_collection(results, lambda old: old.decide(file, **changes))


STEPS = CrsSteps(
    lambda points: reproject(*points.T, "EPSG:25832", "EPSG:4326").T,
    lambda points: reproject(*points.T, "EPSG:4326", "EPSG:25832").T,
)
PLAN_PAPER = (150, 220, 160)
only_with_node = pytest.mark.skipif(
    sys.base_prefix != "/usr", reason="Chromium and Allmaps run beside the system's QGIS only"
)


class _BlackUnderMask(Warp):
    def tile(self, left, top):
        pixels, valid = super().tile(left, top)
        return pixels * valid, valid


def placed_scan(path, placement, turn=0, **fields):
    """Warp a scan's file, and return it as a published plan."""
    warp, geotiff = (
        _BlackUnderMask(read_scan(path, turn=turn), placement),
        path.with_suffix(".placed.tif"),
    )
    write_geotiff(geotiff, warp, False, 1, lambda share: None)
    size, rings = placement.ground.side / warp.pixels_a_side, tuple(placement.footprint())
    given = geotiff, warp.grid, rings, size, path, turn, lambda: placement
    return PublishedScan(path.name, path.stem, *given, kind="plan", **fields)


def make_plan(path, corner=690_300 + 5_336_200j, pixel=0.5, grey=False, **fields):
    """A green diamond with a hole, cut out of a scan of 600 pixels that is turned by 20°."""
    image = np.full((600, 600, 3), PLAN_PAPER, np.uint8)
    square = np.array([(-1, -1), (1, -1), (1, 1), (-1, 1)])
    outline = np.array([(20, 300), (300, 20), (580, 300), (300, 580.0)]), 300.0 + 42 * square
    points = corner + GROUND_PLACES @ (1, -1j) * 600 * pixel * np.exp(np.radians(20) * 1j)
    ground = Ground(np.column_stack([points.real, points.imag]), utm(), 600 * pixel)
    placement = Placement(Frame(straight_edges(300.0 + 300 * square)), ground, outline)
    return placed_scan(save(image[..., 1] if grey else image, path), placement, **fields)


def write_site(scans, path, title="Maps", **options):
    site = Website(scans, path, SiteOptions(title, **options), STEPS)
    assert site.write(leaflet.read_leaflet(leaflet.BUNDLED)) == []
    return site


def tile_pixels(degrees, zoom):
    """Pixels of a zoom for rows of longitude and latitude, by way of PROJ's EPSG:3857."""
    x, y = reproject(*np.transpose(degrees), "EPSG:4326", "EPSG:3857") / 20037508.342789244
    return np.column_stack([1 + x, 1 - y]) * 128 * 2**zoom


def stitched(site, zoom, name="all"):
    """All tiles of a zoom as red, green, blue and alpha, and the pixel at their corner."""
    tiles = {(int(p.parent.name), int(p.stem)): p for p in site.glob(f"tiles/{name}/{zoom}/*/*")}
    low, high = np.min(list(tiles), axis=0), np.max(list(tiles), axis=0) + 1
    picture = np.zeros((4, *(high - low)[::-1] * 256))
    for tile, path in tiles.items():
        x, y = (tile - low) * 256
        bands = np.frombuffer(gdal.Open(str(path)).ReadRaster(), np.uint8).reshape(-1, 256, 256)
        picture[3, y : y + 256, x : x + 256] = 255
        picture[: len(bands), y : y + 256, x : x + 256] = bands
    return picture, low * 256


def on_utm(path, pixel, points, margin=13):
    """A file round some points, warped by GDAL from whichever CRS it has."""
    bounds = *points.min(axis=0) - margin, *points.max(axis=0) + margin
    how = {"dstSRS": "EPSG:25832", "xRes": pixel, "yRes": pixel, "resampleAlg": "bilinear"}
    gdal.Warp("/vsimem/utm.tif", str(path), outputBounds=bounds, dstAlpha=True, **how)
    raster = Raster("/vsimem/utm.tif")
    raster.dataset = None
    gdal.Unlink("/vsimem/utm.tif")
    return raster


def shift_from(path, geotiff, drawing):
    """The metres by which a file's lines lie off those of a sheet's GeoTIFF, at worst.

    It is the least-squares shift between the two pictures, in two opposite parts of the sheet.
    """
    shifts = []
    for point in on_ground(drawing, [(0.1, 0.1), (0.9, 0.9)]):
        one, other = (on_utm(each, 2, point[None], 150).pixels[1] for each in (path, geotiff))
        assert np.corrcoef(one.ravel(), other.ravel())[0, 1] > 0.9
        slopes = np.reshape(np.gradient((one + other) / 2, 2), (2, -1)).T
        shifts.append(np.linalg.norm(np.linalg.lstsq(slopes, (one - other).ravel(), rcond=None)[0]))
    return max(shifts)


def file_states(folder):
    """For each file, what changes when it is written again."""
    files = (path for path in folder.rglob("*") if path.is_file())
    return {
        p.relative_to(folder).as_posix(): (p.stat().st_ino, p.stat().st_mtime_ns) for p in files
    }


@contextmanager
def served(folder):
    """A static server on loopback. Yields its address and the paths that it is asked for."""
    asked = []

    class Handler(SimpleHTTPRequestHandler):
        def log_request(self, *status):
            asked.append(self.path)

        def log_message(self, *message):
            pass

    with ThreadingHTTPServer(("127.0.0.1", 0), partial(Handler, directory=str(folder))) as server:
        threading.Thread(target=server.serve_forever, args=(0.02,), daemon=True).start()
        try:
            yield f"http://127.0.0.1:{server.server_port}", asked
        finally:
            server.shutdown()


def run_node(script, given):
    """Run a script of tests/node among the packages that scripts/test has installed."""
    done = subprocess.run(
        ["node", "--input-type=module"],
        input=(ROOT / "tests/node" / script).read_text(encoding="utf-8"),
        cwd=Path(sys.prefix, "node"),
        env={**os.environ, "GIVEN": json.dumps(given)},
        capture_output=True,
        encoding="utf-8",
        timeout=600,
    )
    assert done.returncode == 0, done.stderr
    return json.loads(done.stdout)
