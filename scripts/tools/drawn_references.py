"""Raster references with a known truth, drawn from segments as map services and surveyors do.

Points are complex numbers, metres right and down, as in scans/alignment.
"""

from __future__ import annotations

from typing import Any

import numpy as np
from osgeo import gdal, ogr

from .aged_sheets import aged, inked, lettering, waves

#: Metres round a sheet that a picture shows.
MARGIN = 550.0
_CORNER = -MARGIN * (1 + 1j)


def as_reference(grey: np.ndarray, corner: complex = _CORNER, pixel: float = 1.0) -> Any:
    """The reference that holds one picture, all of which is known."""
    from soldner.scans.alignment.reference_lines import ReferenceLines, ReferencePicture

    grey = grey.round().clip(0, 255).astype(np.uint8)
    picture = ReferencePicture(grey, np.ones(grey.shape, bool), corner, pixel)
    return ReferenceLines(pictures=(picture,))


def _ink(segments: np.ndarray, size: complex, pixel: float = 1.0) -> np.ndarray:
    return inked(segments - _CORNER, size - 2 * _CORNER, pixel)


def outlines(parcels: np.ndarray, size: complex) -> Any:
    """Black lines on a transparent ground."""
    return as_reference(255 * (1 - _ink(parcels, size)))


def tinted(parcels: np.ndarray, size: complex) -> Any:
    """Grey lines round parcels in five tints, with four black numbers or names to the hectare."""
    random, ink = np.random.default_rng(0), _ink(parcels, size)
    words = np.concatenate([lettering(random, size - 2 * _CORNER) for _ in range(2)])
    grey = _tints(ink > 0.4, random) * (1 - 0.5 * ink) * (1 - _ink(words + _CORNER, size))
    return as_reference(grey)


def _tints(is_line: np.ndarray, random: np.random.Generator) -> np.ndarray:
    raster = gdal.GetDriverByName("MEM").Create("", *is_line.shape[::-1])
    raster.SetProjection('LOCAL_CS["Plane"]')
    band = raster.GetRasterBand(1)
    band.WriteArray(~is_line * np.uint8(255))
    source = ogr.GetDriverByName("Memory").CreateDataSource("")
    areas = source.CreateLayer("areas", raster.GetSpatialRef())
    areas.CreateField(ogr.FieldDefn("tint", ogr.OFTInteger))
    gdal.Polygonize(band, band, areas, 0)
    for area in areas:
        area["tint"] = int(random.choice([255, 245, 230, 215, 180]))
        areas.SetFeature(area)
    band.Fill(225)
    gdal.RasterizeLayer(raster, [1], areas, options=["ATTRIBUTE=tint"])
    return np.asarray(band.ReadAsArray(), np.float32)


def topographic(parcels: np.ndarray, size: complex) -> Any:
    """Pixels of 2.5 m, with two in three of the lines, contours, woods, names and a grid."""
    random, pixel, whole = np.random.default_rng(0), 2.5, size - 2 * _CORNER
    steps = np.arange(-500, max(size.real, size.imag) + MARGIN, 1000)[:, None]
    grid = steps + np.array([-MARGIN, abs(whole)]) * 1j
    names = 3 * lettering(random, whole / 3) + _CORNER
    kept = parcels[random.random(len(parcels)) < 2 / 3]
    ink = _ink(np.concatenate([kept, grid, 1j * grid.conj(), names]), size, pixel)
    y, x = np.indices(ink.shape) * pixel
    heights, woods = (waves(random, length, 1)(x + 1j * y).real for length in (1500, 600))
    slope = np.hypot(*np.gradient(3 * heights)) + 1e-9
    contours = (1 - abs(3 * heights - (3 * heights).round()) / slope).clip(0)
    grey = (250 - 40 * (woods > 0.5)) * (1 - 0.4 * contours) * (1 - 0.8 * ink)
    return as_reference(grey, pixel=pixel)


def other_edition(parcels: np.ndarray, size: complex) -> Any:
    """An aged sheet that lies right, has errors and lettering of its own, and ends at its frame."""
    return as_reference(aged(parcels, size, 1000, 1.0, surviving=0.8, distortion=0.0).grey, 0j)


STYLES = {
    "outlines": outlines,
    "tinted and lettered": tinted,
    "topographic": topographic,
    "another edition": other_edition,
}


def transformed(reference: Any, factor: complex, offset: complex) -> Any:
    """A reference whose points p lie at p * factor + offset. A picture keeps its pixel grid."""
    from soldner.scans.alignment.reference_lines import ReferenceLines, ReferencePicture

    if isinstance(reference, np.ndarray):
        return reference * factor + offset
    pictures = []
    for each in reference.pictures:
        rows, columns = each.grey.shape
        points = np.add.outer(1j * np.arange(rows), np.arange(columns)).astype(np.complex64)
        first = each.corner / each.pixel + (0.5 + 0.5j)
        at = (points + complex(first - offset / each.pixel)) / complex(factor) - complex(first)
        x, y = at.real.clip(0, columns - 1.01), at.imag.clip(0, rows - 1.01)
        known = (x == at.real) & (y == at.imag)
        (x, left), (y, top) = np.modf(x), np.modf(y)
        cells, flat = top.astype(int) * columns + left.astype(int), each.grey.ravel()
        upper, lower = (flat[n] * (1 - x) + flat[n + 1] * x for n in (cells, cells + columns))
        known &= each.known.ravel()[cells]
        grey = np.where(known, upper * (1 - y) + lower * y + 0.5, 255).astype(np.uint8)
        pictures.append(ReferencePicture(grey, known, each.corner, each.pixel))
    return ReferenceLines(reference.segments * factor + offset, tuple(pictures))
