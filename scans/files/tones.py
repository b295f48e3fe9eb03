"""From stored values (palettes, inks, 1 to 16 bits, transparency) to 8-bit grey or colour."""

from __future__ import annotations

import numpy as np
from osgeo import gdal

from .gdal_calls import needed
from .opening import driver_of


def bands_of(dataset: gdal.Dataset) -> list[gdal.Band]:
    """The bands that can bear on a pixel's colour."""
    return [dataset.GetRasterBand(n + 1) for n in range(min(dataset.RasterCount, 4))]


def read_strip(dataset: gdal.Dataset, bands: int, top: int, rows: int) -> np.ndarray:
    """Rows of the first bands, with their values as they are stored."""
    kind, dtype = {
        gdal.GDT_Byte: (gdal.GDT_Byte, "u1"),
        gdal.GDT_UInt16: (gdal.GDT_UInt16, "u2"),
    }.get(dataset.GetRasterBand(1).DataType, (gdal.GDT_Float32, "f4"))
    columns, numbers = dataset.RasterXSize, list(range(1, bands + 1))
    data = dataset.ReadRaster(0, top, columns, rows, buf_type=kind, band_list=numbers)
    return np.frombuffer(needed(data), dtype).reshape(bands, -1, columns)


def white_level(band: gdal.Band) -> int:
    """The value of white. Scanners often fill only 12 or 14 of 16 bits, and do not say so."""
    bits = band.GetMetadataItem("NBITS", "IMAGE_STRUCTURE")
    if bits or band.DataType == gdal.GDT_Byte:
        return int(2 ** int(bits or 8) - 1)
    middle = read_strip(band.GetDataset(), 1, band.YSize // 2, 32)
    brightest = np.nan_to_num(middle, posinf=0).max()
    return next((2**n - 1 for n in (1, 8, 10, 12, 14, 15) if brightest < 2**n), 65535)


def colours_of(strip: np.ndarray, bands: list[gdal.Band], levels: int) -> np.ndarray:
    """A strip as grey or as red, green and blue. What is transparent becomes white."""
    table = bands[0].GetColorTable()
    if table is not None:
        entries = np.array([table.GetColorEntry(n) for n in range(table.GetCount())]).T
        palette = _on_white(entries[:3], entries[3])
        palette = palette[:1] if (palette == palette[0]).all() else palette
        return palette.take(strip[0].astype(np.intp), axis=1, mode="clip")
    if levels != 255 or strip.dtype != np.uint8:
        scaled = np.nan_to_num(strip * np.float32(255 / levels), nan=255, copy=False)
        strip = (scaled.clip(0, 255) + 0.5).astype(np.uint8)
    if bands[0].GetDataset().GetMetadataItem("MINISWHITE", "IMAGE_STRUCTURE") == "YES":
        strip = 255 - strip
    meaning = bands[-1].GetColorInterpretation()
    raw = bands[0].GetColorInterpretation() == gdal.GCI_Undefined  # as _open leaves a CMYK TIFF
    if len(bands) == 4 and (
        meaning == gdal.GCI_BlackBand or (raw and driver_of(bands[0].GetDataset()) == "GTiff")
    ):
        return ((255 - strip[:3]) * (255 - strip[3]).astype(np.uint16) // 255).astype(np.uint8)
    colours = strip[:3] if len(bands) >= 3 else strip[:1]
    return _on_white(colours, strip[-1]) if meaning == gdal.GCI_AlphaBand else colours


def _on_white(colours: np.ndarray, alpha: np.ndarray) -> np.ndarray:
    return (255 - (255 - colours) * alpha.astype(np.uint16) // 255).astype(np.uint8)


def is_negative(pixels: np.ndarray) -> bool:
    """Whether the scan has two tones only, of which the dark one fills its middle."""
    rows, columns = pixels.shape[1:]
    middle = pixels[0, rows // 4 : -rows // 4 : 17, columns // 4 : -columns // 4 : 17]
    dark, light = middle == middle.min(), middle == middle.max()
    return bool(middle.min() < 64 and (dark | light).all() and dark.mean() > 0.6)
