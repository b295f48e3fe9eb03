"""A VRT mosaic of warped sheets. Unlike gdalbuildvrt, it takes grey and colour sheets together."""

from __future__ import annotations

import os
from collections.abc import Mapping
from html import escape
from pathlib import Path

import numpy as np
from osgeo import gdal

from ..geodesy.messages import SoldnerError
from .errors import Progress
from .gdal_calls import needed
from .ground import PixelGrid
from .sheet_jobs import Placed
from .writing import replacing, write_text


def write_mosaic(path: Path, sheets: Mapping[Path, Placed], wkt: str) -> None:
    """Write red, green, blue and alpha, at the resolution of the finest sheet."""
    grids = [sheet.grid for sheet in sheets.values()]
    corners = np.concatenate(
        [grid.coordinates(np.array([(0, 0), (grid.columns, grid.rows)])) for grid in grids]
    )
    pixel = np.min([(grid.pixel_width, grid.pixel_height) for grid in grids], axis=0)
    whole = PixelGrid.around(corners, pixel, aligned=False)
    lines = [
        f'<VRTDataset rasterXSize="{whole.columns}" rasterYSize="{whole.rows}">',
        f"<SRS>{escape(wkt, quote=False)}</SRS>",
        f"<GeoTransform>{', '.join(map(repr, whole.geotransform))}</GeoTransform>",
    ]
    for band, colour in enumerate(("Red", "Green", "Blue", "Alpha"), 1):
        lines.append(f'<VRTRasterBand dataType="Byte" band="{band}">')
        lines.append(f"<ColorInterp>{colour}</ColorInterp>")
        lines += [
            _source(_reference(file, path), sheet, band, whole) for file, sheet in sheets.items()
        ]
        lines.append("</VRTRasterBand>")
    write_text(path, "\n".join([*lines, "</VRTDataset>", ""]))


def copy_to_geotiff(mosaic: Path, path: Path, progress: Progress) -> None:
    """Write a mosaic out as one file. GDAL cannot be left by an exception, so it is passed on."""
    stops: list[Exception] = []

    def report(share: float, message: str, data: object) -> int:
        try:
            progress(share)
        except Exception as stop:
            stops.append(stop)
        return int(not stops)

    options = ["COMPRESS=DEFLATE", "LEVEL=1", "PREDICTOR=YES", "BIGTIFF=IF_SAFER"]
    try:
        with replacing(path) as draft:
            needed(
                gdal.Translate(
                    str(draft), str(mosaic), format="COG", creationOptions=options, callback=report
                )
            )
    except SoldnerError:
        if stops:
            raise stops[0] from None
        raise


def _reference(file: Path, mosaic: Path) -> str:
    """A relative name for a file below the mosaic's folder, so that the two can move together."""
    file, folder = Path(os.path.realpath(file)), Path(os.path.realpath(mosaic.parent))
    relative = folder in file.parents
    name = escape((file.relative_to(folder) if relative else file).as_posix(), quote=False)
    return f'<SourceFilename relativeToVRT="{int(relative)}">{name}</SourceFilename>'


def _source(reference: str, sheet: Placed, band: int, whole: PixelGrid) -> str:
    grid = sheet.grid
    x = (grid.left - whole.left) / whole.pixel_width
    y = (whole.top - grid.top) / whole.pixel_height
    width = grid.columns * grid.pixel_width / whole.pixel_width
    height = grid.rows * grid.pixel_height / whole.pixel_height
    opaque = "<ScaleOffset>255</ScaleOffset><ScaleRatio>0</ScaleRatio>" if band == 4 else ""
    return (
        f"<ComplexSource>{reference}<SourceBand>{min(band, sheet.bands)}</SourceBand>"
        f'<SourceProperties RasterXSize="{grid.columns}" RasterYSize="{grid.rows}" '
        'DataType="Byte" BlockXSize="256" BlockYSize="256"/>'
        f'<SrcRect xOff="0" yOff="0" xSize="{grid.columns}" ySize="{grid.rows}"/>'
        f'<DstRect xOff="{x:.6f}" yOff="{y:.6f}" xSize="{width:.6f}" ySize="{height:.6f}"/>'
        f"{opaque}<UseMaskBand>true</UseMaskBand></ComplexSource>"
    )
