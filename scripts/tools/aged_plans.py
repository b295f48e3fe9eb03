"""Village plans with a known truth: drawn from made-up country, turned, aged and scanned.

Points are complex numbers, metres east and south. In the CRS they lie at ORIGIN + x - iy.
"""

from __future__ import annotations

import struct
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Callable

import numpy as np
from osgeo import gdal, ogr

from .aged_sheets import Random, Waves, _chain, _crs, aged, countryside, inked, lettering, waves

CRS, ORIGIN = "EPSG:25832", complex(500_000, 5_400_000)
WKT = _crs(CRS).ExportToWkt()
_SQUARE = np.array([-1 - 1j, 1 - 1j, 1 + 1j, -1 + 1j, -1 - 1j]) / 2


def coordinates_of(points: np.ndarray) -> np.ndarray:
    return np.stack([ORIGIN.real + points.real, ORIGIN.imag - points.imag], axis=-1)


def country(seed: int, side: float) -> np.ndarray:
    """The segments of a square of fields, with roads, and a village in every two km²."""
    random, size = np.random.default_rng([seed, 1]), side * (1 + 1j)
    parts = [countryside(seed, size)]
    for _ in range(max(1, round(side**2 / 2e6))):
        middle = complex(*random.uniform(0, side, 2))
        for _ in range(3):
            parts += _street(random, middle)
    return np.concatenate(parts)


def _street(random: Random, start: complex) -> list[np.ndarray]:
    """Both sides of a winding road, and houses along its first 200 m."""
    headings = np.exp(1j * (random.uniform(0, 7) + np.cumsum(random.normal(0, 0.12, 30))))
    axis = start + np.cumsum(25 * headings)
    parts = [_chain(axis + 1j * offset * headings) for offset in (-4, 4)]
    for point, heading in zip(np.tile(axis[:8], 2), headings[:8].tolist() * 2):
        house = _SQUARE.real * random.uniform(8, 20) + 1j * _SQUARE.imag * random.uniform(7, 12)
        aside = 1j * random.choice([-1, 1]) * random.uniform(12, 35) + random.uniform(-8, 8)
        parts.append(_chain(point + (house + aside) * heading))
    return parts


@dataclass(frozen=True)
class AgedPlan:
    grey: np.ndarray
    pixel: float  # metres
    #: Spots of the mapped land: their positions (column, row), and their true points.
    positions: np.ndarray
    points: np.ndarray
    outline: tuple[np.ndarray, ...]  # of the island, as positions

    def errors(self, pairs: np.ndarray) -> np.ndarray:
        """The metres by which the spots miss the truth when the plan is placed by pairs."""
        return misses(pairs, self.positions, coordinates_of(self.points))


def misses(pairs: np.ndarray, positions: np.ndarray, coordinates: np.ndarray) -> np.ndarray:
    """How far pairs put positions from their true coordinates, in a CRS that counts metres."""
    if len(pairs) == 2:
        similarity = np.polyfit(pairs[:, :2] @ (1, 1j), pairs[:, 2:] @ (1, -1j), 1)
        return abs(np.polyval(similarity, positions @ (1, 1j)) - coordinates @ (1, -1j))
    image = gdal.GetDriverByName("MEM").Create("", 1, 1)
    image.SetGCPs([gdal.GCP(x, y, 0, column, row) for column, row, x, y in pairs.tolist()], "")
    method = "METHOD=GCP_TPS" if len(pairs) > 4 else "MAX_GCP_ORDER=1"
    placed = gdal.Transformer(image, None, [method]).TransformPoints(0, positions.tolist())[0]
    return np.hypot(*(np.array(placed)[:, :2] - coordinates).T)


def aged_plan(
    lines: np.ndarray,
    middle: complex,
    width: float,
    seed: int,
    pixel: float = 0.7,
    faint: bool = False,
) -> AgedPlan:
    """An island of land about `width` metres across, at a random angle, on a scanner's bed.

    It is aged as `aged_sheets.aged` does it, and has a border, a title and a colour chart. A faint
    one has pale lines, a third of today's boundaries and twice the distortion.
    """
    random = np.random.default_rng([seed, 2])
    turn, size = np.exp(7j * random.random()), width * complex(1.3, 1.45)
    arms = (lines[abs(lines[:, 0] - middle) < width] - middle) / turn
    phases, centre = random.uniform(0, 7, 3), width * complex(0.65, 0.8)

    def shore(angles: np.ndarray) -> np.ndarray:
        return width * (0.54 + 0.04 * np.sin(angles[..., None] * (2, 3, 5) + phases).sum(axis=-1))

    island = arms[(abs(arms) < shore(np.angle(arms))).all(axis=1)] + centre
    sheet = aged(island, size, seed, pixel, *((1 / 3, 4.0) if faint else (0.5, 2.0)))
    grey = 225 - (0.35 if faint else 1) * (225 - sheet.grey.astype(np.float32))
    grey *= 1 - 0.75 * inked(_furniture(random, size), size, pixel)
    bed = len(grey) // 14
    scan = np.pad(grey.astype(np.uint8), bed, constant_values=45)
    for number in range(8):
        scan[-bed + 4 : -4, (number + 1) * bed : (number + 2) * bed] = 250 - 28 * number
    spots = np.unique((island / 40).round()) * 40
    drawn = sheet.drawn_at(spots) / pixel + bed * (1 + 1j)
    positions = np.column_stack([drawn.real, drawn.imag])
    angles = np.linspace(0, 2 * np.pi, 60, endpoint=False)
    ring = (centre + shore(angles) * np.exp(1j * angles)) / pixel + bed * (1 + 1j)
    outline = (np.column_stack([ring.real, ring.imag]),)
    return AgedPlan(scan, pixel, positions, (spots - centre) * turn + middle, outline)


def _furniture(random: Random, size: complex) -> np.ndarray:
    """A border and a title."""
    border = size / 2 + 0.97 * (_SQUARE.real * size.real + 1j * _SQUARE.imag * size.imag)
    height = size.real / 30
    letters = random.integers(0, 3, (60, 2, 2)) @ (0.3, 0.5j) + np.arange(60)[:, None] // 4 * 0.9
    return np.concatenate([_chain(border), letters * height + complex(size.real / 4, height)])


def square(low: complex, high: complex) -> list[list[np.ndarray]]:
    """The polygons of a region that is the box between two corners."""
    span = high - low
    return [
        [
            coordinates_of(
                (low + high) / 2 + span.real * _SQUARE.real + 1j * span.imag * _SQUARE.imag
            )
        ]
    ]


def turned(
    grey: np.ndarray, positions: np.ndarray, degrees: float
) -> tuple[np.ndarray, np.ndarray]:
    """A scan turned clockwise on a larger ground of its rim's tone, and where positions end up."""
    turn, (rows, columns) = np.exp(1j * np.radians(degrees)), grey.shape
    corners = np.array([0, columns, columns + 1j * rows, 1j * rows]) * turn
    low = complex(corners.real.min(), corners.imag.min())
    source = gdal.GetDriverByName("MEM").Create("", columns, rows)
    source.WriteRaster(0, 0, columns, rows, grey.tobytes())
    source.SetGeoTransform((-low.real, turn.real, -turn.imag, low.imag, -turn.imag, -turn.real))
    width, height = (int(np.ptp(each)) + 1 for each in (corners.real, corners.imag))
    result = gdal.Warp(
        "",
        source,
        format="MEM",
        outputBounds=(0, -height, width, 0),
        width=width,
        height=height,
        resampleAlg="bilinear",
        warpOptions=[f"INIT_DEST={np.median(grey[0]):.0f}", "XSCALE=1", "YSCALE=1"],
    )
    moved = positions @ (1, 1j) * turn - low
    return result.ReadAsArray(), np.column_stack([moved.real, moved.imag])


def write_scan(path: Path, bands: np.ndarray, dpi: float | None = None) -> Path:
    """Save bands of bytes as a plain TIFF."""
    count, rows, columns = bands.shape
    dataset = gdal.GetDriverByName("GTiff").Create(str(path), columns, rows, count)
    dataset.WriteRaster(0, 0, columns, rows, bands.tobytes())
    if dpi:
        tags = {f"TIFFTAG_{axis}RESOLUTION": str(dpi) for axis in "XY"}
        dataset.SetMetadata({**tags, "TIFFTAG_RESOLUTIONUNIT": "2"})
    return path


def write_lines(path: Path, lines: np.ndarray) -> Path:
    """Save segments as a GeoPackage in CRS, with those of each hectare as one feature."""
    source = ogr.GetDriverByName("GPKG").CreateDataSource(str(path))
    layer = source.CreateLayer("parcels", _crs(CRS), ogr.wkbMultiLineString)
    hectares = (lines[:, 0] / 100).round()
    order = hectares.argsort()
    records = np.empty(len(lines), [("head", "V9"), ("ends", "<f8", (2, 2))])
    records["head"], records["ends"] = struct.pack("<BII", 1, 2, 2), coordinates_of(lines[order])
    layer.StartTransaction()
    for group in np.split(records, np.flatnonzero(np.diff(hectares[order])) + 1):
        feature = ogr.Feature(layer.GetLayerDefn())
        wkb = struct.pack("<BII", 1, 5, len(group)) + group.tobytes()
        feature.SetGeometry(ogr.CreateGeometryFromWkb(wkb))
        layer.CreateFeature(feature)
    layer.CommitTransaction()
    return path


def extent(low: complex, high: complex) -> str:
    """The box between two corners, as Processing takes it."""
    (left, top), (right, bottom) = coordinates_of(np.array([low, high]))
    return f"{left},{right},{bottom},{top} [{CRS}]"


def text_page(seed: int, shape: tuple[int, int] = (1400, 1000)) -> np.ndarray:
    """A ruled page of a register."""
    random, (rows, columns) = np.random.default_rng(seed), shape
    starts = np.add.outer(
        1j * np.arange(80, rows - 80, 34), np.arange(70, columns - 70, 13)
    ).ravel()
    starts = np.repeat(starts[random.random(len(starts)) < 0.8], 3)
    strokes = random.integers(0, 3, (len(starts), 2, 2)) @ (4, 8j) + starts[:, None]
    rules = np.add.outer(np.array([60, 200, columns - 200]), 1j * np.array([40, rows - 40]))
    ink = inked(np.concatenate([strokes, rules]), complex(columns, rows), 1.0)
    return (blank_page(seed, shape) * (1 - 0.8 * ink)).astype(np.uint8)


def blank_page(seed: int, shape: tuple[int, int] = (1400, 1000)) -> np.ndarray:
    """Grainy, clouded paper with two folds."""
    random = np.random.default_rng(seed)
    clouds: Waves = waves(random, 400, 6)
    y, x = np.indices(shape)[:, ::4, ::4]
    paper = 220 + np.kron(clouds(x + 1j * y).real, np.ones((4, 4)))[: shape[0], : shape[1]]
    paper[shape[0] // 2] -= 25
    paper[:, shape[1] // 2] -= 25
    return (paper + random.normal(0, 4, shape)).clip(0, 255).astype(np.uint8)


def reader(lines: np.ndarray, as_raster: bool = False, origin: complex = ORIGIN) -> Callable:
    """Reads the segments on any rectangle, as they are or as a lettered picture."""
    from soldner.scans.alignment.linework import clipped
    from soldner.scans.alignment.reference_lines import ReferenceLines, ReferencePicture

    middles, longest = lines.mean(axis=1), abs(np.diff(lines)).max()

    def read(located: Callable, size: complex, margin: float, pixel: float) -> Any:
        corners = located(np.array([(0.0, 0.0), (1.0, 0.0), (0.0, 1.0)])) @ (1, -1j)
        corners -= origin.conjugate()
        across, down = (corners[1:] - corners[0]) / (size.real, size.imag)
        near = abs(middles - corners[1:].mean()) < abs(size) / 2 + 1.5 * margin + longest
        arms, around = lines[near] - corners[0], margin * (1 + 1j)
        on_plane = (arms.conj() * down).imag - 1j * (arms.conj() * across).imag
        segments = clipped(on_plane / (across.conjugate() * down).imag, -around, size + around)
        if not as_raster:
            return ReferenceLines(segments)
        span, random = size + 2 * around, np.random.default_rng(len(segments))
        ink = inked(np.concatenate([segments + around, lettering(random, span)]), span, pixel)
        grey = (240 - 200 * ink).astype(np.uint8)
        picture = ReferencePicture(grey, np.ones(grey.shape, bool), -around, pixel)
        return ReferenceLines(pictures=(picture,))

    return read
