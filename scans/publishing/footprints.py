"""What a GeoTIFF shows of the ground, as closed rings in its CRS."""

from __future__ import annotations

from dataclasses import replace
from pathlib import Path

import numpy as np
from osgeo import gdal, ogr

from ...geodesy.messages import tr
from ..files.gdal_calls import guarded, in_memory, needed
from ..files.orientation import Orientation
from ..frames.frame import UNIT_CORNERS
from ..warping.ground import PixelGrid
from ..warping.placement import Placement
from .polygons import polygons_of

#: Pixels by which the grid of a clipped GeoTIFF may be larger than its outline.
_SLACK = 6
_LARGEST_MASK = 2048  # pixels a side; a larger one is traced in an overview


def footprint_of_placement(
    placement: Placement, orientation: Orientation, grid: PixelGrid
) -> tuple[np.ndarray, ...]:
    """The outline, or the whole scan if the grid shows that it was not clipped."""
    rings = placement.footprint()
    size = np.ptp(grid.positions(np.vstack(rings)), axis=0)
    if (size + _SLACK < (grid.columns, grid.rows)).any():
        rings = replace(placement, outline=(UNIT_CORNERS * orientation.upright_size,)).footprint()
    return tuple(rings)


def footprint_of_mask(geotiff: Path) -> tuple[np.ndarray, ...]:
    """For a GeoTIFF whose placement is not known. It is good to about a thousandth of the side."""
    with guarded(tr("{path} cannot be read.").format(path=geotiff)):
        dataset = needed(gdal.OpenEx(str(geotiff), gdal.OF_RASTER, sibling_files=[geotiff.name]))
        first = dataset.GetRasterBand(1)
        bands = [first, *map(first.GetOverview, range(first.GetOverviewCount()))]
        band = next((b for b in bands if max(b.XSize, b.YSize) <= _LARGEST_MASK), bands[-1])
        valid = np.frombuffer(needed(band.GetMaskBand().ReadRaster()), np.uint8) > 0
        mask = in_memory(valid.view(np.uint8).reshape(1, band.YSize, band.XSize))
        shapes = (ogr.GetDriverByName("MEM") or ogr.GetDriverByName("Memory")).CreateDataSource("")
        layer = shapes.CreateLayer("mask")
        mask.SetGeoTransform((0, 1, 0, 0, 0, 1))
        gdal.Polygonize(mask.GetRasterBand(1), mask.GetRasterBand(1), layer, -1)
        polygons = [each for part in layer for each in polygons_of(part.GetGeometryRef(), 1.5)]
        left, width, _, top, _, height = dataset.GetGeoTransform()
        pixel = np.array([width * first.XSize / band.XSize, height * first.YSize / band.YSize])
    return tuple(ring * pixel + (left, top) for rings in polygons for ring in rings)
