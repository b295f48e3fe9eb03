"""Reading results back with GDAL, and where things must lie by the definition of a sheet."""

import numpy as np
from osgeo import gdal

from support import SIDE, in_bavaria, reproject, results, rows, run
from tools.drawn_sheets import MARKS


def on_ground(drawing, places, crs="EPSG:25832"):
    """x and y of places (u, v) on a sheet of region NW."""
    u, v = np.asarray(places, dtype=float).T
    latitude, longitude = in_bavaria((drawing.tier - v) * SIDE, (u - drawing.number) * SIDE)
    return reproject(longitude, latitude, "EPSG:4314", crs).T


def found_corners(path, **parameters):
    found = results("findframe", INPUT=str(path), **parameters)
    assert [row["corner"] for row in found] == ["NW", "NE", "SE", "SW"]
    return np.array([(row["col"], row["row"]) for row in found])


def worst(found, expected):
    return np.linalg.norm(np.subtract(found, expected), axis=1).max()


class Raster:
    def __init__(self, path):
        self.dataset = gdal.Open(str(path))
        self.size = self.dataset.RasterXSize, self.dataset.RasterYSize
        self.pixels = self._array(self.dataset).astype(float)
        self.valid = self._array(self.dataset.GetRasterBand(1).GetMaskBand())[0] > 0
        self.transform = self.dataset.GetGeoTransform()

    def _array(self, source):
        return np.frombuffer(source.ReadRaster(), np.uint8).reshape(-1, *self.size[::-1])

    def positions(self, points):
        left, width, _, top, _, height = self.transform
        return (np.asarray(points) - (left, top)) / (width, height)

    def is_valid(self, points):
        columns, rows = np.floor(self.positions(points)).astype(int).T
        inside = (columns >= 0) & (columns < self.size[0]) & (rows >= 0) & (rows < self.size[1])
        return inside & self.valid[rows * inside, columns * inside]

    def mark_error(self, drawing, crs="EPSG:25832"):
        """The worst distance, in pixels, of a blue mark's centre from where it belongs."""
        expected = self.positions(on_ground(drawing, MARKS, crs))
        return worst(self.marks_near(expected, int(drawing.dpi / 8)), expected)

    def marks_near(self, expected, reach, bluer=60):
        """The centres of the blue marks that lie within reach of the positions."""
        found = []
        for column, row in expected.astype(int):
            rows, columns = np.mgrid[row - reach : row + reach, column - reach : column + reach]
            red, _, blue = self.pixels[:3, rows, columns]
            weights = np.maximum(blue - red - bluer, 0)
            assert weights.sum() > 0, "no mark near its place"
            found.append([np.average(each + 0.5, weights=weights) for each in (columns, rows)])
        return found


def run_folder(scans, output, log=None, **parameters):
    """The results, and the index's rows by file."""
    result = run("georeferencefolder", log, INPUT=str(scans), OUTPUT=str(output), **parameters)
    return result, {row["file"]: row for row in rows(result["INDEX"])}
