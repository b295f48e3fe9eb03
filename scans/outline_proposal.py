"""Proposing the outline of what is mapped in a scan that has no frame.

Lines are found on a grid of cells. What they enclose is mapped, unless it is as large as a margin.
Whatever is thin, small or apart from the rest is then dropped: borders, titles, scales and colour
charts. Lengths are shares of the scan's longer side.
"""

from __future__ import annotations

import numpy as np
from osgeo import ogr

from .files.errors import Progress, no_progress
from .files.reading import Scan, shrink
from .frames.frame import UNIT_CORNERS

_FINE_PIXELS = 2400  # a side at most, in which lines are sought: a hairline still shows
_CELL = 4  # of those pixels
_WIDEST_LINE = 4  # of those pixels, on either side
_LEAST_INK, _ABOVE_GRAIN = 6.0, 3.0  # grey levels, and times the paper's grain
_BED_TONES = 18.0  # grey levels within which the scanner's bed is of one colour
_LINE_GAP = 0.004  # half of a gap in a line that is closed
_LEAST_WIDTH = 0.014  # half the width of the narrowest mapped part: a title is less high
_BAY = 0.025  # half the width of a bay that is cut off
_RIM = 0.008  # round the outermost lines
#: Shares of the paper: the largest parcel, and the largest piece of one at the paper's edge.
_LARGEST_FACE, _LARGEST_CUT_FACE = 0.12, 0.03
_MARGIN_SPAN = 0.75  # of both the width and the height of the ink, which only a margin spans
_SECOND_PART = 0.25  # of the largest part's area, from which another is mapped too
_CHART_CHROMA, _CHART_SHARE = 110, 0.2  # a colour chart is this colourful in this share of it
_TOLERANCE, _MOST_VERTICES = 0.005, 40


def propose_outline(scan: Scan, progress: Progress = no_progress) -> tuple[np.ndarray, ...]:
    """Rings of upright positions, the largest first. A blank scan gets its own rectangle."""
    factor = min(-(-max(scan.size) // _FINE_PIXELS), min(scan.size) // (2 * _CELL))
    bands: list[np.ndarray] = []
    for band in scan.pixels:
        bands.append(shrink(band, factor * _CELL))
        progress(0.2 * len(bands))
    colours = np.array(bands)
    paper = ~_scanner_bed(colours)
    ink = _ink(shrink(scan.grey, factor), paper) & ~_grown(~paper, 1)
    progress(0.8)
    side = max(paper.shape)
    gap, narrowest, bay, rim = (
        max(round(share * side), 1) for share in (_LINE_GAP, _LEAST_WIDTH, _BAY, _RIM)
    )
    drawn = _enclosed(_grown(ink, gap) & paper, paper)
    mapped = _main_parts(_grown(_shrunk(drawn, narrowest), narrowest), colours)
    if not mapped.any():
        return (UNIT_CORNERS * scan.size,)
    mapped |= _grown(mapped, 2 * narrowest) & _grown(_shrunk(drawn, gap + 2), gap + 2)  # corners
    padded = _shrunk(_grown(np.pad(mapped, bay + rim), bay + rim), bay + gap)
    # Simplifying moves an edge by up to its tolerance, which must not take in a strip of the bed.
    near_bed = _grown(~paper, round(_TOLERANCE * side) + 1)
    mapped = padded[bay + rim : -bay - rim, bay + rim : -bay - rim] & ~near_bed
    scale = np.array(scan.size) / paper.shape[::-1]
    return tuple(ring * scale for ring in _rings(_main_parts(mapped, colours), _TOLERANCE * side))


def _scanner_bed(colours: np.ndarray) -> np.ndarray:
    """The cells of one colour that reach in from the scan's rim, unless the paper has it too."""
    rim = _rim(colours.shape[1:])
    is_alike = np.abs(colours.T - np.median(colours[:, rim], axis=1)).max(axis=2).T < _BED_TONES
    if is_alike[rim].mean() < 0.4:
        return np.zeros_like(rim)
    labels = _labels(is_alike)
    bed = np.isin(labels, labels[rim & is_alike])
    # Round an island map the empty paper also reaches the rim, and is found again inside it.
    rest = _shrunk(~bed, 3)
    return bed if rest.mean() > 0.05 and is_alike[rest].mean() < 0.1 else np.zeros_like(rim)


def _ink(grey: np.ndarray, paper: np.ndarray) -> np.ndarray:
    """The cells with a line that is darker than both its sides. An edge or a stain is none."""
    rows, columns = paper.shape
    closed = _extreme(_extreme(grey, np.maximum), np.minimum)
    depth = (closed - grey)[: rows * _CELL, : columns * _CELL]
    cells = np.maximum.reduce([depth[n::_CELL] for n in range(_CELL)])
    cells = np.maximum.reduce([cells[:, n::_CELL] for n in range(_CELL)])
    grain, strong = np.quantile(cells[paper], (0.1, 0.995))
    # Where the scan is drawn on all over, its quietest cells show lines and not the grain.
    least = max(_LEAST_INK, min(_ABOVE_GRAIN * grain, grain + (strong - grain) / 4), 2 * grain)
    return np.asarray(cells > least)


def _extreme(image: np.ndarray, pick: np.ufunc) -> np.ndarray:
    """The greatest or least value within a line's width of each pixel."""
    image = np.pad(image, _WIDEST_LINE, "edge")
    for step in 1, 2, 2 * _WIDEST_LINE - 4, 1:
        image = pick(image[step:], image[:-step])
        image = pick(image[:, step:], image[:, :-step])
    return image


def _enclosed(lines: np.ndarray, paper: np.ndarray) -> np.ndarray:
    """The lines with the faces between them that can be parcels."""
    if not lines.any():
        return lines
    labels = _labels(paper & ~lines)
    shares = np.bincount(labels.ravel()) / paper.sum()
    is_parcel = shares < _LARGEST_FACE
    cut = np.unique(labels[_grown(~paper, 1) | _rim(paper.shape)])
    is_parcel[cut] = shares[cut] < _LARGEST_CUT_FACE
    for label in np.flatnonzero(is_parcel & (shares > 0.005)):
        is_parcel[label] = (_extent(labels == label) < _MARGIN_SPAN * _extent(lines)).any()
    is_parcel[0] = False
    return lines | is_parcel[labels]


def _main_parts(mask: np.ndarray, colours: np.ndarray) -> np.ndarray:
    labels = _labels(mask)
    areas = np.bincount(labels.ravel())
    gaudy = np.bincount(labels.ravel(), np.ptp(colours, axis=0).ravel() > _CHART_CHROMA)
    areas[0] = 0
    is_chart = (gaudy > _CHART_SHARE * areas) & (areas < areas.max())
    return ((areas > _SECOND_PART * areas.max()) & ~is_chart)[labels]


def _rings(mask: np.ndarray, tolerance: float) -> list[np.ndarray]:
    """The outer rings of the cells, with few vertices."""
    strips = ogr.Geometry(ogr.wkbMultiPolygon)
    for top, left, right in zip(*_runs(mask)):
        corners = UNIT_CORNERS[[0, 1, 2, 3, 0]] * (right - left, 1) + (left, top)
        strips.AddGeometry(_polygon(corners.tolist()))
    whole = ogr.ForceToMultiPolygon(strips.UnionCascaded())
    parts = sorted(
        (_polygon(part.GetGeometryRef(0).GetPoints()) for part in whole), key=lambda p: -p.Area()
    )
    rings = []
    for number, part in enumerate(parts):
        if not any(larger.Contains(part) for larger in parts[:number]):
            rings.append(_simplified(part, tolerance))
    return rings


def _polygon(points: list) -> ogr.Geometry:
    return ogr.CreateGeometryFromWkt(f"POLYGON(({','.join(f'{x} {y}' for x, y in points)}))")


def _simplified(polygon: ogr.Geometry, tolerance: float) -> np.ndarray:
    while True:
        simple = polygon.SimplifyPreserveTopology(tolerance)
        ring = np.array(simple.GetGeometryRef(0).GetPoints())[:-1]
        if len(ring) <= _MOST_VERTICES or tolerance > polygon.Area() ** 0.5:
            return ring
        tolerance *= 1.2


def _rim(shape: tuple[int, ...]) -> np.ndarray:
    return np.pad(np.zeros(np.subtract(shape, 2), bool), 1, constant_values=True)


def _extent(mask: np.ndarray) -> np.ndarray:
    return np.array([np.ptp(np.flatnonzero(mask.any(axis=axis))) for axis in (0, 1)])


def _grown(mask: np.ndarray, cells: int) -> np.ndarray:
    """Dilation by an octagon."""
    for step in range(cells):
        wider = mask.copy()
        wider[:, 1:] |= mask[:, :-1]
        wider[:, :-1] |= mask[:, 1:]
        source, mask = wider if step % 2 else mask, wider.copy()
        mask[1:] |= source[:-1]
        mask[:-1] |= source[1:]
    return mask


def _shrunk(mask: np.ndarray, cells: int) -> np.ndarray:
    """Erosion by an octagon. Nothing lies beyond the rim."""
    return ~_grown(~np.pad(mask, 1), cells)[1:-1, 1:-1]


def _runs(mask: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """The row, the first column and the column after the last, of each run of cells."""
    rows, columns = np.nonzero(np.diff(mask, axis=1, prepend=False, append=False))
    return rows[::2], columns[::2], columns[1::2]


def _labels(mask: np.ndarray) -> np.ndarray:
    """A number for each connected part, and 0 outside the mask."""
    starts = mask & np.diff(mask, axis=1, prepend=False)
    runs = np.cumsum(starts).reshape(mask.shape) * mask
    touching = mask[1:] & mask[:-1] & (starts[1:] | starts[:-1])
    upper, lower = runs[:-1][touching], runs[1:][touching]
    roots = np.arange(runs.max() + 1)
    while (roots[upper] != roots[lower]).any():
        ends = roots[upper], roots[lower]
        np.minimum.at(roots, np.maximum(*ends), np.minimum(*ends))
        while (roots[roots] != roots).any():
            roots = roots[roots]
    return roots[runs]
