"""Taking over the GeoTIFF and the match that version 1.0 or 1.1 made of a scan.

Those versions did not note the scan's content. So the GeoTIFF is compared with the scan, once.
"""

from __future__ import annotations

from dataclasses import replace

import numpy as np
from osgeo import gdal, osr

from ...geodesy.messages import SoldnerError
from ..files.gdal_calls import guarded, needed
from ..files.reading import Scan, shrink
from ..frames.frame import EDGE_ENDS, EDGE_SHARES, Frame, lattice
from ..framing import Framed, Outline
from ..store.records import GeoTiffResult, shape_of
from ..warping.ground import PixelGrid
from ..warping.placement import Placement
from ..warping.warp import Warp
from .stage_keys import geotiff_key, match_key, match_subject
from .stages import Run, Work

#: Cells along a side in which the two pictures are compared, and the correlation that they need.
#: The same scan reaches about 0.8, and another sheet about 0.
_CELLS, _LEAST_CORRELATION = 96, 0.5
#: Pixels by which a grid's bounds may differ, since a frame is known only to a pixel or so.
_SAME_BOUNDS = 2.0


def adopted(run: Run, work: Work, scan: Scan, found: Frame | None) -> tuple[Work, Framed | None]:
    """With keys for what still holds, and the frame that the earlier release used."""
    old, sheet, ground = work.record.geotiff, work.entry.sheet, work.ground
    if not (old and sheet and ground) or (old.sheet, old.turn) != (sheet.name, work.entry.turn):
        return work.with_record(geotiff=None, match=None), None
    frame = found
    if old.placed.outline and not (found and found.panels):
        frame = _frame_of(old, old.placed.outline, scan)
    if frame is None:
        return work, None
    shape, match = shape_of(frame), work.record.match
    placement = Placement(frame, ground.corrected(old.placed.correction))
    earlier = Framed(scan, frame, old.placed.source)
    if old.system not in ("", run.system_key):
        return work.with_record(match=None), earlier
    match = match and replace(match, subject=match_subject(run, work, shape), key=match_key(ground))
    if not has_crs_of(run, old):
        return work.with_record(match=match), earlier
    if not _shows_the_scan(run, old, scan, placement):
        return work.with_record(geotiff=None, match=None), None
    if _has_settings_of(run, old, scan, placement):
        old = replace(
            old, key=geotiff_key(run.collection, shape), shape=shape, ground=placement.ground
        )
    return work.with_record(geotiff=replace(old, crs=run.collection.crs), match=match), earlier


def has_crs_of(run: Run, made: GeoTiffResult) -> bool:
    """Whether a GeoTIFF has the run's CRS. Version 1.0 did not note it."""
    if made.crs:
        return made.crs == run.collection.crs
    try:
        with guarded(""):
            own = needed(gdal.Open(str(run.folder / made.file))).GetProjection()
            return bool(osr.SpatialReference(own).IsSame(osr.SpatialReference(run.services.wkt)))
    except SoldnerError:
        return False


def _frame_of(old: GeoTiffResult, outline: Outline, scan: Scan) -> Frame:
    """Of each edge nine points were kept. The curve through them is the edge."""
    corners, edges = scan.orientation.to_upright(np.array(outline.corners)), []
    for points, ends in zip(outline.edges, EDGE_ENDS):
        powers = np.vander(np.linspace(-1, 1, len(points)), 6)
        fit = np.linalg.lstsq(powers, scan.orientation.to_upright(np.array(points)), rcond=None)[0]
        edges.append(np.vander(2 * EDGE_SHARES - 1, 6) @ fit)
        edges[-1][[0, -1]] = corners[list(ends)]
    return Frame(np.array(edges), old.placed.support, old.placed.residual, old.placed.doubts)


def _shows_the_scan(run: Run, old: GeoTiffResult, scan: Scan, placement: Placement) -> bool:
    grid, places = old.placed.grid, 0.05 + 0.9 * lattice(_CELLS // 2)
    try:
        with guarded(""):
            dataset = needed(gdal.Open(str(run.folder / old.file)))
            data = dataset.GetRasterBand(dataset.RasterCount // 2 + 1).ReadRaster(
                buf_xsize=_CELLS, buf_ysize=_CELLS, resample_alg=gdal.GRIORA_Average
            )
            warped = np.frombuffer(needed(data), np.uint8).reshape(_CELLS, _CELLS)
    except SoldnerError:
        return False
    on_grid = grid.positions(placement.ground.coordinates(places)) / (grid.columns, grid.rows)
    factor = max(round(placement.frame.width / _CELLS), 1)
    one = _sampled(warped, on_grid * _CELLS)
    other = _sampled(shrink(scan.grey, factor), placement.frame.pixels(places) / factor)
    return bool(one @ other > _LEAST_CORRELATION * np.linalg.norm(one) * np.linalg.norm(other))


def _sampled(picture: np.ndarray, positions: np.ndarray) -> np.ndarray:
    """The means of the four pixels round each position, less the mean of all."""
    columns, rows = (positions - 0.5).astype(int).clip(0, np.array(picture.shape[::-1]) - 2).T
    values = np.mean([picture[rows + y, columns + x] for x in (0, 1) for y in (0, 1)], axis=0)
    return values - values.mean()


def _has_settings_of(run: Run, old: GeoTiffResult, scan: Scan, placement: Placement) -> bool:
    """Version 1.0 did not note its settings, but the grid and the compression show most of them."""
    how = run.collection.settings
    if how.even_paper:  # no earlier release had it
        return False
    grid = Warp(scan, placement, how.clip, how.resolution).grid
    with guarded(""):
        dataset = needed(gdal.Open(str(run.folder / old.file)))
        is_lossy = "JPEG" in (dataset.GetMetadataItem("COMPRESSION", "IMAGE_STRUCTURE") or "")
    return old.settings in (None, how) and is_lossy == how.lossy and _alike(grid, old.placed.grid)


def _alike(one: PixelGrid, other: PixelGrid) -> bool:
    corners = np.array([(0, 0), (one.columns, one.rows)])
    found = other.positions(one.coordinates(corners))
    misses = found - [(0, 0), (other.columns, other.rows)], found - corners
    return bool(np.abs(misses).max() <= _SAME_BOUNDS)
