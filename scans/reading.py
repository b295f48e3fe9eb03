"""Reading a scan of any usual kind into upright 8-bit grey or red, green and blue."""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path

import numpy as np
from osgeo import gdal

from ..geodesy.messages import SoldnerError, tr
from .errors import Progress, no_progress
from .gdal_calls import guarded, needed, read_bytes
from .orientation import Orientation, tiff_orientation
from .pdf_pages import PROBE_DPI, native_dpi

MOST_PIXELS = 500_000_000
LONGEST_SIDE = 40_000
SHORTEST_SIDE = 200
SUFFIXES = (".jpg", ".jpeg", ".png", ".tif", ".tiff", ".jp2", ".j2k", ".pdf", ".bmp", ".webp")
_DRIVERS = ("GTiff", "JPEG", "PNG", "JP2OpenJPEG", "JP2KAK", "JP2ECW", "PDF", "BMP", "WEBP")
_STRIP_PIXELS = 4_000_000
_READING = {"GDAL_JPEG_TO_RGB": "YES"}


@dataclass(frozen=True)
class Scan:
    """A scan in memory."""

    pixels: np.ndarray  # upright bytes: one or three bands, rows, columns
    orientation: Orientation
    geotransform: tuple[float, ...] | None  # the file's own, which plays no part in the warp
    notes: tuple[str, ...]

    @property
    def grey(self) -> np.ndarray:
        """The band in which lines are sought. Green is the sharpest, and close to brightness."""
        return self.pixels[len(self.pixels) // 2]

    @property
    def size(self) -> tuple[int, int]:
        """Columns and rows."""
        return self.pixels.shape[2], self.pixels.shape[1]


def count_pixels(path: Path) -> int:
    """The size of a scan, from its header alone."""
    with guarded(_unreadable(path), **_READING):
        dataset = _open(path)
    return int(dataset.RasterXSize * dataset.RasterYSize)


def read_scan(path: Path, progress: Progress = no_progress) -> Scan:
    """Read a scan, or raise SoldnerError. The file and its folder stay as they are."""
    with guarded(_unreadable(path), **_READING) as warnings:
        dataset = _open(path)
        pixels = _read_pixels(dataset, progress)
        for warning in warnings:
            if "premature end" in warning.lower():
                raise RuntimeError(warning)
        orientation = _orientation(dataset, path)
        geotransform = dataset.GetGeoTransform(can_return_null=True)
        notes = []
        if geotransform or dataset.GetGCPCount():
            notes.append(tr("The scan's own georeferencing is ignored."))
        if len(dataset.GetSubDatasets()) > 1:
            notes.append(tr("The file has several pages. Only the first is read."))
    if orientation.code != 1:
        notes.append(tr("The scan is turned upright as its orientation tag says."))
    if _is_negative(pixels):
        pixels = 255 - pixels
        notes.append(tr("The scan is white on black, and is read as black on white."))
    return Scan(orientation.upright_view(pixels), orientation, geotransform, tuple(notes))


def shrink(band: np.ndarray, factor: int) -> np.ndarray:
    """The means of squares of factor by factor bytes. A remainder at the far edges is dropped."""
    rows, columns = (size // factor * factor for size in band.shape)
    kind = np.uint16 if factor <= 16 else np.uint32
    lines: np.ndarray = band[:rows:factor, :columns].astype(kind)
    for offset in range(1, factor):
        lines += band[offset:rows:factor, :columns]
    sums = lines[:, ::factor].copy()
    for offset in range(1, factor):
        sums += lines[:, offset::factor]
    return sums * np.float32(1 / factor**2)


def _unreadable(path: Path) -> str:
    return tr("{file} cannot be read as a JPEG, PNG, TIFF, JPEG 2000 or PDF image.").format(
        file=path.name
    )


def _open(path: Path) -> gdal.Dataset:
    flags = gdal.OF_RASTER | gdal.OF_VERBOSE_ERROR
    dataset = needed(gdal.OpenEx(str(path), flags, allowed_drivers=list(_DRIVERS)))
    inks = dataset.GetMetadataItem("SOURCE_COLOR_SPACE", "IMAGE_STRUCTURE") == "CMYK"
    if inks and _is_tiff(dataset):
        # Left to convert the inks itself, libtiff would also obey half of the orientation tag.
        dataset = needed(gdal.OpenEx(f"GTIFF_RAW:{path}", flags))
    if dataset.GetDriver().ShortName == "PDF":
        probe = needed(gdal.OpenEx(str(path), flags, open_options=[f"DPI={PROBE_DPI}"]))
        dpi = native_dpi(path, probe.RasterXSize, probe.RasterYSize)
        dataset = needed(gdal.OpenEx(str(path), flags, open_options=[f"DPI={dpi}"]))
    columns, rows = dataset.RasterXSize, dataset.RasterYSize
    if columns * rows > MOST_PIXELS or max(columns, rows) > LONGEST_SIDE:
        raise SoldnerError(
            tr(
                "{file} has {columns} × {rows} pixels. The limit is {millions} million pixels, "
                "and {side} a side: scan or save it at a lower resolution."
            ).format(
                file=path.name,
                columns=columns,
                rows=rows,
                millions=MOST_PIXELS // 10**6,
                side=LONGEST_SIDE,
            )
        )
    if min(columns, rows) < SHORTEST_SIDE or not dataset.RasterCount:
        raise SoldnerError(
            tr("{file} is too small for a map sheet: it needs {side} pixels a side.").format(
                file=path.name, side=SHORTEST_SIDE
            )
        )
    return dataset


def _is_tiff(dataset: gdal.Dataset) -> bool:
    return bool(dataset.GetDriver().ShortName == "GTiff")


def _read_pixels(dataset: gdal.Dataset, progress: Progress) -> np.ndarray:
    columns, rows = dataset.RasterXSize, dataset.RasterYSize
    bands = [dataset.GetRasterBand(n + 1) for n in range(min(dataset.RasterCount, 4))]
    is_jpeg = dataset.GetDriver().ShortName == "JPEG"
    if is_jpeg and len(bands) == 3 and bands[0].DataType == gdal.GDT_Byte:
        return read_bytes(dataset)  # GDAL decodes a whole JPEG without its block cache
    block = bands[0].GetBlockSize()[1]
    height = max(1, _STRIP_PIXELS // columns // block) * block
    levels = _levels(bands[0])
    pixels = None
    for top in range(0, rows, height):
        progress(top / rows)
        strip = _read_strip(dataset, len(bands), top, min(height, rows - top))
        colours = _colours(strip, bands, levels)
        if pixels is None:
            pixels = np.empty((len(colours), rows, columns), np.uint8)
        pixels[:, top : top + height] = colours
        for band in bands:
            band.FlushCache()  # or the block cache would hold a second copy of the scan
    return needed(pixels)


def _read_strip(dataset: gdal.Dataset, bands: int, top: int, rows: int) -> np.ndarray:
    kind, dtype = {
        gdal.GDT_Byte: (gdal.GDT_Byte, "u1"),
        gdal.GDT_UInt16: (gdal.GDT_UInt16, "u2"),
    }.get(dataset.GetRasterBand(1).DataType, (gdal.GDT_Float32, "f4"))
    data = dataset.ReadRaster(
        0, top, dataset.RasterXSize, rows, buf_type=kind, band_list=list(range(1, bands + 1))
    )
    return np.frombuffer(needed(data), dtype).reshape(bands, rows, -1)


def _levels(band: gdal.Band) -> int:
    """The value of white. Scanners often fill only 12 or 14 of 16 bits, and do not say so."""
    bits = band.GetMetadataItem("NBITS", "IMAGE_STRUCTURE")
    if bits or band.DataType == gdal.GDT_Byte:
        return int(2 ** int(bits or 8) - 1)
    middle = _read_strip(band.GetDataset(), 1, band.YSize // 2, 32)
    brightest = np.nan_to_num(middle, posinf=0).max()
    return next((2**n - 1 for n in (1, 8, 10, 12, 14, 15) if brightest < 2**n), 65535)


def _colours(strip: np.ndarray, bands: list[gdal.Band], levels: int) -> np.ndarray:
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
        meaning == gdal.GCI_BlackBand or (raw and _is_tiff(bands[0].GetDataset()))
    ):
        return ((255 - strip[:3]) * (255 - strip[3]).astype(np.uint16) // 255).astype(np.uint8)
    colours = strip[:3] if len(bands) >= 3 else strip[:1]
    return _on_white(colours, strip[-1]) if meaning == gdal.GCI_AlphaBand else colours


def _on_white(colours: np.ndarray, alpha: np.ndarray) -> np.ndarray:
    return (255 - (255 - colours) * alpha.astype(np.uint16) // 255).astype(np.uint8)


def _is_negative(pixels: np.ndarray) -> bool:
    """Whether the scan has two tones only, of which the dark one fills its middle."""
    rows, columns = pixels.shape[1:]
    middle = pixels[0, rows // 4 : -rows // 4 : 17, columns // 4 : -columns // 4 : 17]
    dark, light = middle == middle.min(), middle == middle.max()
    return bool(middle.min() < 64 and (dark | light).all() and dark.mean() > 0.6)


def _orientation(dataset: gdal.Dataset, path: Path) -> Orientation:
    stated = (dataset.GetMetadataItem("EXIF_Orientation") or "").strip()
    if _is_tiff(dataset):
        stated = str(tiff_orientation(path))
    code = int(stated) if stated in tuple("12345678") else 1
    return Orientation(code, dataset.RasterXSize, dataset.RasterYSize)
