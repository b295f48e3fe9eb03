"""A raster file of any size and kind of pixel as a reference, read only under a canvas."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from functools import reduce

import numpy as np
from osgeo import gdal

from ...geodesy.messages import SoldnerError, tr
from ..files.gdal_calls import guarded, needed
from .rasters import dataset_of
from .reference_lines import ReferencePicture
from .reference_pictures import (
    Canvas,
    Piece,
    Window,
    factor_for,
    ink_of,
    picture_of,
    reduction,
    window_under,
)

#: Metres a pixel. A topographic map of 1:100,000 has about 10.
_COARSEST = 50.0
_PIXELS_AT_ONCE = 2_000_000
#: Up to so many pixels, drawn lines are read in full. Overviews often skip thin ones.
_MOST_IN_FULL = 200e6
#: Pixels along a side of the sample that shows a window's range of values, and its grain.
_SAMPLE_SIDE = 400


class RasterFile:
    """It holds no file open, so that the file can be replaced. Faults raise SoldnerError."""

    def __init__(self, source: str, failure: str) -> None:
        """`failure` is the sentence with which the message of a fault begins."""
        self._source, self._failure = source, failure
        with guarded(failure):
            dataset = dataset_of(source)
            geotransform = dataset.GetGeoTransform(can_return_null=True)
            if not dataset.RasterCount:
                raise RuntimeError(tr("It has no bands."))
            self._size = np.array([dataset.RasterXSize, dataset.RasterYSize])
        self._affine = np.reshape(geotransform or np.zeros(6), (2, 3))
        if not abs(np.linalg.det(self._affine[:, 1:])) > 0:
            raise SoldnerError(
                f"{failure} {tr('It has no place on the map yet. Georeference it first.')}"
            )

    def picture(
        self, canvas: Canvas, coordinates: np.ndarray, check: Callable[[], None]
    ) -> ReferencePicture | None:
        """`coordinates` are x and y of the canvas's nodes in the raster's CRS."""
        positions = (coordinates - self._affine[:, 0]) @ np.linalg.inv(self._affine[:, 1:]).T
        if (positions.max(axis=0) <= 0).any() or (positions.min(axis=0) >= self._size).any():
            return None
        if (own := canvas.pixel / reduction(canvas, positions)) > _COARSEST:
            reason = tr("Its pixels measure {metres:.0f} m, too much for lines. Check its CRS.")
            raise SoldnerError(f"{self._failure} {reason.format(metres=own)}")
        window = window_under(positions, factor_for(canvas, positions))
        with guarded(self._failure):
            pieces = _pieces(dataset_of(self._source), window, check)
            picture = picture_of(canvas, positions, window, pieces)
        return picture


def _pieces(dataset: gdal.Dataset, window: Window, check: Callable[[], None]) -> Iterator[Piece]:
    factor, left, top = window.factor, max(window.left, 0), max(window.top, 0)
    right = min(window.left + window.columns, dataset.RasterXSize // factor * factor)
    bottom = min(window.top + window.rows, dataset.RasterYSize // factor * factor)
    if right <= left or bottom <= top:
        return
    bands = _Bands(dataset, (left, top, right - left, bottom - top))
    step = bands.step_for(factor)
    height = factor * math.ceil(_PIXELS_AT_ONCE * step**2 / (right - left) / factor)
    for first in range(top, bottom, height):
        check()
        strip = left, first, right - left, min(height, bottom - first)
        yield Piece(left, first, *bands.read(strip, step), step)


class _Bands:
    """The bands that show a dataset, within a box of left, top, columns and rows."""

    def __init__(self, dataset: gdal.Dataset, box: tuple[int, int, int, int]) -> None:
        self._dataset, self._box = dataset, box  # the bands die with their dataset
        bands = [dataset.GetRasterBand(number + 1) for number in range(dataset.RasterCount)]
        shown = [band for band in bands if band.GetColorInterpretation() != gdal.GCI_AlphaBand]
        self._first = first = (shown or bands)[0]
        self._palette = _palette(first.GetColorTable())
        self._colours = shown[:3] if len(shown) >= 3 and self._palette is None else [first]
        self._masks = [band.GetMaskBand() for band in self._colours]
        if first.GetMaskFlags() & gdal.GMF_ALL_VALID:
            self._masks = []
        elif first.GetMaskFlags() & gdal.GMF_PER_DATASET:
            del self._masks[1:]
        is_plain = first.DataType == gdal.GDT_Byte or self._palette is not None
        self._range = None if is_plain else self._range_of_values()

    def step_for(self, factor: int) -> int:
        """By how much overviews may reduce the box. It divides the factor."""
        if factor == 1 or self._palette is not None or not self._first.GetOverviewCount():
            return 1
        values = self._sample()
        if (values[1:] != values[:-1]).mean() > 0.5:
            return factor  # a scan or a photograph, whose lines are wider than a pixel
        needed_step = math.sqrt(self._box[2] * self._box[3] / _MOST_IN_FULL)
        steps = (step for step in range(1, factor) if step >= needed_step and not factor % step)
        return next(steps, factor)

    def read(self, box: tuple[int, int, int, int], step: int) -> tuple[np.ndarray, np.ndarray]:
        """Ink and opacity of a strip."""
        shape = box[3] // step, box[2] // step
        masks = [_read(mask, box, shape, np.uint8, True) for mask in self._masks]
        opacity = reduce(np.maximum, masks) if masks else np.full(shape, 255, np.uint8)
        if self._palette is not None:
            kind = np.uint8 if self._first.DataType == gdal.GDT_Byte else np.uint16
            ink, shown = self._palette.take(_read(self._first, box, shape, kind), 1, mode="clip")
            return np.minimum(ink, opacity), np.minimum(shown, opacity)
        if self._range is None:
            colours = (_read(band, box, shape, np.uint8, True) for band in self._colours)
            return ink_of(colours, opacity), opacity
        values = reduce(np.minimum, (_read(b, box, shape, np.float32, True) for b in self._colours))
        opacity = opacity * np.isfinite(values)
        low, high = self._range
        values = np.where(opacity > 0, values, low).clip(low, high)
        grey = (values - low) * (255 / (high - low) if high > low else 0)
        return ink_of([grey.astype(np.uint8)], opacity), opacity

    def _sample(self) -> np.ndarray:
        """Valid values from all over the box, row by row."""
        shape = min(self._box[3], _SAMPLE_SIDE), min(self._box[2], _SAMPLE_SIDE)
        values = _read(self._first, self._box, shape, np.float32)
        valid = np.isfinite(values)
        if self._masks:
            valid &= _read(self._masks[0], self._box, shape, np.uint8) > 0
        return values[valid] if valid.sum() > 1 else np.zeros(2, np.float32)

    def _range_of_values(self) -> tuple[float, float]:
        """Black and white, for pixels that are no bytes. A few outliers do not count."""
        values = self._sample().astype(float)
        low, high = np.percentile(values, [0.1, 99.9])
        return (float(low), float(high)) if high > low else (values.min(), values.max())


def _palette(table: gdal.ColorTable | None) -> np.ndarray | None:
    """Ink and opacity of each entry."""
    if table is None or not table.GetCount():
        return None
    entries = np.array([table.GetColorEntry(index) for index in range(table.GetCount())])
    *colours, opacity = entries.T.astype(np.uint8)
    return np.array([ink_of(colours, opacity), opacity])


def _read(
    band: gdal.Band, box: tuple[int, ...], shape: tuple[int, int], kind: type, average: bool = False
) -> np.ndarray:
    kinds: dict[type, int] = {
        np.uint8: gdal.GDT_Byte,
        np.uint16: gdal.GDT_UInt16,
        np.float32: gdal.GDT_Float32,
    }
    method = gdal.GRIORA_Average if average else gdal.GRIORA_NearestNeighbour
    data = band.ReadRaster(*box, *shape[::-1], buf_type=kinds[kind], resample_alg=method)
    return np.frombuffer(needed(data), kind).reshape(shape)
