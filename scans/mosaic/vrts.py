"""The text of a mosaic's VRTs. Unlike gdalbuildvrt's, they take grey and colour sheets together."""

from __future__ import annotations

from collections.abc import Iterable
from contextlib import suppress
from html import escape
from pathlib import Path
from typing import NamedTuple

from osgeo import gdal

from ..files.writing import write_protected
from ..warping.ground import PixelGrid

_HAS_MASKS = int(gdal.VersionInfo()) >= 3030000  # GDAL 3.2 ignores UseMaskBand
_COLOURS = "Red", "Green", "Blue", "Alpha"


class Source(NamedTuple):
    """A sheet of one or three bands with a mask, or a part of four bands that overlaps no other."""

    name: str  # a whole path, or one from the VRT's folder
    grid: PixelGrid
    bands: int = len(_COLOURS)
    is_relative: bool = True


def vrt_text(whole: PixelGrid, sources: Iterable[Source], overview: str = "", wkt: str = "") -> str:
    """Red, green, blue and alpha. `overview` names a coarser VRT, which may name the next.

    It is not given as an Overview element: GDAL would open that once for all copies of the
    mosaic, which QGIS reads in several threads at the same time.
    """
    lines = [f'<VRTDataset rasterXSize="{whole.columns}" rasterYSize="{whole.rows}">']
    if wkt:
        lines.append(f"<SRS>{escape(wkt, quote=False)}</SRS>")
        lines.append(f"<GeoTransform>{', '.join(map(repr, whole.geotransform))}</GeoTransform>")
    if overview:
        item = f'<MDI key="OVERVIEW_FILE">:::BASE:::{escape(overview, quote=False)}</MDI>'
        lines.append(f'<Metadata domain="OVERVIEWS">{item}</Metadata>')
    elements = [_elements(source, whole) for source in sources]
    for band, colour in enumerate(_COLOURS, 1):
        lines.append(f'<VRTRasterBand dataType="Byte" band="{band}">')
        lines.append(f"<ColorInterp>{colour}</ColorInterp>")
        lines += [each[band - 1] for each in elements if each]
        lines.append("</VRTRasterBand>")
    return "\n".join([*lines, "</VRTDataset>", ""])


def maskable(file: Path, grid: PixelGrid, bands: int) -> Path:
    """The sheet, or for GDAL 3.2 a VRT of it that is 0 outside the mask and at least 1 inside."""
    if _HAS_MASKS:
        return file

    def source(band: object, table: str) -> str:
        return (
            f"<ComplexSource>{_file(file.name)}<SourceBand>{band}</SourceBand>"
            f"<LUT>{table}</LUT></ComplexSource>"
        )

    inner = "".join(
        f'<VRTRasterBand dataType="Byte" band="{band}" subClass="VRTDerivedRasterBand">'
        f"<PixelFunctionType>mul</PixelFunctionType>{source(band, '0:1,1:1,255:255')}"
        f"{source('mask,1', '0:0,1:1,255:1')}</VRTRasterBand>"
        for band in range(1, bands + 1)
    )
    size = f'rasterXSize="{grid.columns}" rasterYSize="{grid.rows}"'
    path = file.with_suffix(".masked.vrt")
    data = f"<VRTDataset {size}>{inner}</VRTDataset>\n".encode("utf-8", "replace")
    with suppress(OSError):
        if path.read_bytes() == data:
            return path
    write_protected(path, data)
    return path


def _file(name: str, is_relative: bool = True) -> str:
    text = escape(name, quote=False)
    return f'<SourceFilename relativeToVRT="{is_relative:d}">{text}</SourceFilename>'


def _elements(source: Source, whole: PixelGrid) -> list[str]:
    """Return a source's XML element for each band, or none if it covers no pixel."""
    grid, is_part = source.grid, source.bands == len(_COLOURS)
    x = (grid.left - whole.left) / whole.pixel_width
    y = (whole.top - grid.top) / whole.pixel_height
    right = x + grid.columns * grid.pixel_width / whole.pixel_width
    bottom = y + grid.rows * grid.pixel_height / whole.pixel_height
    if is_part or not _HAS_MASKS:  # GDAL 3.2 would stretch a sheet to whole pixels on every side
        x, y, right, bottom = map(round, (x, y, right, bottom))
    if right <= x or bottom <= y:
        return []
    file = _file(source.name, source.is_relative)
    place = (
        f'<SourceProperties RasterXSize="{grid.columns}" RasterYSize="{grid.rows}" '
        'DataType="Byte" BlockXSize="256" BlockYSize="256"/>'
        f'<SrcRect xOff="0" yOff="0" xSize="{grid.columns}" ySize="{grid.rows}"/>'
        f'<DstRect xOff="{x:.6f}" yOff="{y:.6f}" xSize="{right - x:.6f}" ySize="{bottom - y:.6f}"/>'
    )
    if is_part:
        return [
            f"<SimpleSource>{file}<SourceBand>{band}</SourceBand>{place}</SimpleSource>"
            for band in (1, 2, 3, 4)
        ]
    masking = "<UseMaskBand>true</UseMaskBand>" if _HAS_MASKS else "<NODATA>0</NODATA>"
    opaque = "<ScaleOffset>255</ScaleOffset><ScaleRatio>0</ScaleRatio>"
    return [
        f"<ComplexSource>{file}<SourceBand>{min(band, source.bands)}</SourceBand>{place}"
        f"{opaque if band == 4 else ''}{masking}</ComplexSource>"
        for band in (1, 2, 3, 4)
    ]
