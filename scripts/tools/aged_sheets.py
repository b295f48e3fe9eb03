"""Old sheets with a known truth: drawn from today's parcels, and then aged.

Points are complex numbers, metres right and down, as in scans/alignment. Segments are rows of two.
"""

from __future__ import annotations

from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np
from osgeo import gdal, ogr, osr

Random = np.random.Generator


def read_segments(path: Path, crs: str = "EPSG:2154") -> np.ndarray:
    """A file's lines and the outlines of its polygons, as x - iy of a CRS."""
    source = ogr.Open(str(path))
    layer = source.GetLayer()
    transform = osr.CoordinateTransformation(layer.GetSpatialRef(), _crs(crs))
    found = []
    for feature in layer:
        shape = ogr.ForceToMultiLineString(feature.GetGeometryRef().Clone())
        shape.Transform(transform)
        found += [_chain(np.array(line.GetPoints())[:, :2] @ (1, -1j)) for line in shape]
    return np.concatenate(found)


def _crs(definition: str) -> osr.SpatialReference:
    crs = osr.SpatialReference()
    crs.SetFromUserInput(definition)
    crs.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
    return crs


def write_segments(path: Path, segments: np.ndarray, crs: str) -> Path:
    """Save segments, given as x - iy, as a GeoPackage of lines."""
    source = ogr.GetDriverByName("GPKG").CreateDataSource(str(path))
    layer = source.CreateLayer("parcels", _crs(crs), ogr.wkbLineString)
    layer.StartTransaction()
    for start, end in segments.conj().tolist():
        feature = ogr.Feature(layer.GetLayerDefn())
        wkt = f"LINESTRING({start.real} {start.imag}, {end.real} {end.imag})"
        feature.SetGeometry(ogr.CreateGeometryFromWkt(wkt))
        layer.CreateFeature(feature)
    layer.CommitTransaction()
    return path


def write_placed(path: Path, bands: np.ndarray, corner: complex, step: complex, crs: str) -> Path:
    """Save bytes as a GeoTIFF. Its corner and the step along a row are given as x - iy."""
    count, rows, columns = bands.shape
    dataset = gdal.GetDriverByName("GTiff").Create(str(path), columns, rows, count)
    dataset.WriteRaster(0, 0, columns, rows, bands.tobytes())
    across, down = step, 1j * step
    dataset.SetGeoTransform(
        (corner.real, across.real, down.real, -corner.imag, -across.imag, -down.imag)
    )
    dataset.SetProjection(_crs(crs).ExportToWkt())
    return path


def _chain(points: np.ndarray) -> np.ndarray:
    return np.column_stack([points[:-1], points[1:]])


def _normal(random: Random, count: int) -> np.ndarray:
    return random.normal(size=(count, 2)) @ (1, 1j)


def countryside(seed: int, size: complex) -> np.ndarray:
    """Made-up parcels from 0 to a corner: fields split at random, many of them into strips."""
    random, lines = np.random.default_rng(seed), []
    fields = [np.array([0, size.real, size, 1j * size.imag])]
    while fields:
        ring = fields.pop()
        edges = np.roll(ring, -1) - ring
        area = abs((ring.conj() * edges).imag.sum()) / 2
        if area < random.uniform(1500, 12_000):
            continue
        longest = edges[abs(edges).argmax()]
        normal = longest / abs(longest) * np.exp(1j * random.normal(0, 0.5 if area > 4e4 else 0.05))
        normal *= 1j if area < 4e4 and random.random() < 0.6 else 1
        heights = (ring * normal.conjugate()).real
        heights -= heights.min() + np.ptp(heights) * random.uniform(0.3, 0.7)
        halves: tuple[list, list] = ([], [])
        cut = []
        for point, edge, here, there in zip(ring, edges, heights, np.roll(heights, -1)):
            halves[int(here > 0)].append(point)
            if (here > 0) != (there > 0):
                cut.append(point + edge * here / (here - there))
                halves[0].append(cut[-1])
                halves[1].append(cut[-1])
        lines.append(_chain(np.linspace(cut[0], cut[1], 2 + int(abs(cut[1] - cut[0]) / 50))))
        fields += map(np.array, halves)
    segments = np.concatenate(lines)
    return segments + waves(random, 400, 6)(segments)


def street_grid(size: complex, block: float, street: float = 14.0) -> np.ndarray:
    """Square blocks from 0 to a corner, all alike."""
    ring = _chain(np.array([0, 1, 1 + 1j, 1j, 0]) * (block - street))
    x, y = np.meshgrid(np.arange(0, size.real, block), np.arange(0, size.imag, block))
    return ((x + 1j * y).reshape(-1, 1, 1) + ring).reshape(-1, 2)


@dataclass(frozen=True)
class Waves:
    """A smooth displacement."""

    numbers: np.ndarray
    phases: np.ndarray
    heights: np.ndarray

    def __call__(self, points: np.ndarray) -> np.ndarray:
        angles = (points[..., None] * self.numbers.conj()).real + self.phases
        return np.sin(angles) @ self.heights


def waves(random: Random, length: float, metres: float) -> Waves:
    """Waves of about a length that move a point by `metres`, as a root mean square."""
    numbers = 2 * np.pi / length * random.uniform(0.6, 1.4, 6) * np.exp(7j * random.random(6))
    heights = _normal(random, 6)
    heights *= metres * np.sqrt(2) / np.linalg.norm(heights)
    return Waves(numbers, random.uniform(0, 7, 6), heights)


@dataclass(frozen=True)
class AgedSheet:
    grey: np.ndarray
    pixel: float
    distortion: Waves
    mapped: np.ndarray  # the true segments of the land that it shows

    def drawn_at(self, points: np.ndarray) -> np.ndarray:
        """Where on the sheet true points have come to lie."""
        return points + self.distortion(points)


def aged(
    parcels: np.ndarray,
    size: complex,
    seed: int,
    pixel: float = 0.5,
    surviving: float = 0.5,
    distortion: float = 2.0,
) -> AgedSheet:
    """A sheet from 0 to a corner on which a share of the parcels' boundaries is drawn.

    As many others are added as were removed. Every corner is 1 to 2 m off, and the paper is
    distorted by so many metres, lettered and stained.
    """
    random = np.random.default_rng(seed)
    middles = parcels.mean(axis=1) - size / 2
    near = (abs(middles.real) < size.real / 2 + 60) & (abs(middles.imag) < size.imag / 2 + 60)
    lines = np.unique(np.sort(parcels[near].round(1), axis=1), axis=0)
    lines = lines[lines[:, 0] != lines[:, 1]]
    # A boundary is what runs one way within a patch of ground, however many vertices it has.
    heading = np.angle((lines[:, 1] - lines[:, 0]) ** 2).round()
    keys = np.column_stack([(lines.mean(axis=1) / 40).round(), heading])
    boundary = np.unique(keys, axis=0, return_inverse=True)[1].ravel()
    count = boundary.max(initial=0) + 1
    gone = (random.random(count) > surviving)[boundary]
    # The others run as their neighbours do, which is what misleads most.
    aside = random.uniform(8, 50, count) * np.exp(7j * random.random(count))
    lines = lines + (gone * aside[boundary])[:, None]
    corners, index = np.unique((lines / 6).round(), return_inverse=True)
    errors = _normal(random, len(corners)) * random.uniform(1, 2) / np.sqrt(2)
    lines = lines + errors[index.reshape(lines.shape)]
    bend = waves(random, 1500, distortion)
    lines = np.concatenate([lines + bend(lines), lettering(random, size)])
    return AgedSheet(
        _on_paper(random, inked(lines, size, pixel), pixel), pixel, bend, parcels[near]
    )


def rural(parcels: np.ndarray, size: complex, seed: int) -> AgedSheet:
    """Like a sheet of the French cadastre: an island of faint lines and washes in a heavy border.

    A third of its boundaries survive, and its paper is distorted by 4 m.
    """
    random, arms = np.random.default_rng(seed), parcels - size / 2
    shore = 0.36 + 0.07 * np.sin(3 * np.angle(arms) + random.uniform(0, 7))
    island = (np.hypot(arms.real / size.real, arms.imag / size.imag) < shore).all(axis=1)
    sheet = aged(parcels[island], size, seed, 1.0, surviving=1 / 3, distortion=4.0)
    grey = 225 - 0.25 * (225 - sheet.grey.astype(np.float32))
    y, x = np.indices(grey.shape)
    grey -= 18 * (waves(random, 250, 1)(x + 1j * y).real > 0.4)
    border = _chain(np.array([0, 1, 1 + 1j, 1j, 0]) * 0.94 + (0.03 + 0.03j))
    border = border.real * size.real + 1j * border.imag * size.imag
    return replace(sheet, grey=(grey - 150 * inked(border, size, 1.0)).astype(np.uint8))


def lettering(random: Random, size: complex) -> np.ndarray:
    """Two words or numbers to the hectare, each of a few letters of three strokes."""
    strokes = [np.empty((0, 2), complex)]
    for _ in range(int(size.real * size.imag / 5000)):
        height, letters = random.choice([5, 5, 5, 7, 16]), random.integers(2, 7)
        shapes = random.integers(0, 3, (3 * letters, 2, 2)) @ (0.3, 0.5j)
        word = (shapes + np.arange(3 * letters)[:, None] // 3 * 0.9) * height
        strokes.append(word + complex(*random.random(2) * (size.real, size.imag)))
    return np.concatenate(strokes)


def inked(segments: np.ndarray, size: complex, pixel: float) -> np.ndarray:
    """From 0 for paper to 1 for ink: lines about a pixel and a half wide."""
    rows, columns = round(size.imag / pixel), round(size.real / pixel)
    ends = segments / pixel - (0.5 + 0.5j)
    counts = np.ceil(2 * abs(ends[:, 1] - ends[:, 0])).astype(int) + 1
    owner = np.repeat(np.arange(len(counts)), counts)
    along = (np.arange(len(owner)) - (np.cumsum(counts) - counts)[owner] + 0.5) / counts[owner]
    points = ends[owner, 0] + along * (ends[owner, 1] - ends[owner, 0])
    x, y = points.real, points.imag
    inside = (x >= 0) & (x < columns - 1) & (y >= 0) & (y < rows - 1)
    (x, left), (y, top) = np.modf(x[inside]), np.modf(y[inside])
    first = (top * columns + left).astype(int)
    cells = np.concatenate([first, first + 1, first + columns, first + columns + 1])
    shares = np.concatenate([(1 - x) * (1 - y), x * (1 - y), (1 - x) * y, x * y])
    ink = np.bincount(cells, shares, rows * columns).astype(np.float32)
    return np.minimum(0.7 * ink, 1).reshape(rows, columns)


def _on_paper(random: Random, ink: np.ndarray, pixel: float) -> np.ndarray:
    paper = 225 + 4 * random.standard_normal(ink.shape, np.float32)
    for _ in range(12):
        reach = int(random.uniform(10, 90) / pixel)
        top, left = (random.integers(0, size) for size in ink.shape)
        patch = paper[top : top + 2 * reach, left : left + 2 * reach]
        y, x = np.indices(patch.shape) / reach - 1
        patch -= random.uniform(15, 60) * np.clip(12 * (1 - np.hypot(x, y)), 0, 1)
    return (paper * (1 - 0.7 * ink)).clip(0, 255).astype(np.uint8)


def framed(grey: np.ndarray) -> np.ndarray:
    """A sheet as a scan: with a neatline on its edge, and a margin of bare paper."""
    margin = max(grey.shape) // 12
    scan = np.pad(grey, margin, constant_values=225)
    for edge in scan, scan.T:
        for at in margin, len(edge) - margin:
            edge[at - 1 : at + 1, margin - 1 : -margin + 1] = 40
    return scan
