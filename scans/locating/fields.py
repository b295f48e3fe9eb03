"""Fields of line directions at the cell sizes of the search."""

from __future__ import annotations

import math

import numpy as np

from ..alignment.correlation import fast_length
from ..alignment.linework import box_mean, power

#: Cells. The standard deviation of the blur with which a field is reduced.
_BLUR = 0.5
#: Cells to each side over which the mean direction is taken away, and the contrast is measured.
_MEAN_REACH, _CONTRAST_REACH = 4, 8
#: The mean squared strength below which line work is not amplified: about one line in the reach.
_LOW_CONTRAST = 0.01
#: The directions in a half turn whose strengths are evened out.
_DIRECTIONS = 60


def resampled(values: np.ndarray, factor: float, blur: float = _BLUR) -> np.ndarray:
    """An image in cells that are `factor` times as large, from the same top left corner.

    `blur` is the standard deviation of the Gaussian weights, in the larger of the two cells.
    """
    deviation = blur * max(factor, 1)
    reach = math.ceil(2.2 * deviation)
    for _ in range(2):
        centres = (np.arange(max(1, round(len(values) / factor))) + 0.5) * factor - 0.5
        taps = np.floor(centres).astype(int) + np.arange(1 - reach, reach + 1)[:, None]
        weights = np.exp(-0.5 * ((taps - centres) / deviation) ** 2)
        weights = (weights / weights.sum(axis=0)).astype(np.float32)
        rows = values.view(np.float32)
        sums = np.zeros((len(centres), rows.shape[1]), np.float32)
        for tap, weight in zip(taps.clip(0, len(rows) - 1), weights):
            sums += rows[tap] * weight[:, None]
        values = np.ascontiguousarray(sums.view(values.dtype).T)
    return values


def reduced(field: np.ndarray, factor: float) -> np.ndarray:
    """A field in larger cells, without its local mean, and with about the same contrast all over.

    Otherwise a village would match any other village better than fields match themselves.
    """
    field = resampled(np.ascontiguousarray(field, np.complex64), factor) * np.float32(factor)
    field -= box_mean(field, _MEAN_REACH)
    contrast = box_mean(power(field), _CONTRAST_REACH)
    return field * (1 / np.sqrt(contrast + np.float32(_LOW_CONTRAST)))


def whitened(field: np.ndarray, part: np.ndarray) -> np.ndarray:
    """A field in which the directions that prevail in a part of it are toned down.

    A frame, a straight road or a block of strips fits in very many places, and hides the true one.
    """
    shape = [fast_length(each) for each in field.shape]
    waves = np.add.outer(1j * np.fft.fftfreq(shape[0], 1.0), np.fft.fftfreq(shape[1], 1.0))
    bins = (np.angle(waves) / np.pi * _DIRECTIONS).round().astype(int) % _DIRECTIONS
    powers = np.bincount(bins.ravel(), power(np.fft.fft2(field * part, shape)).ravel(), _DIRECTIONS)
    powers += 0.5 * (np.roll(powers, 1) + np.roll(powers, -1))
    gains = (powers / (powers.mean() + 1e-20) + 0.5) ** -0.5
    result = np.fft.ifft2(np.fft.fft2(field, shape) * gains[bins])
    return result[: field.shape[0], : field.shape[1]].astype(np.complex64)


def cut(values: np.ndarray, top: int, left: int, rows: int, columns: int) -> np.ndarray:
    """A window of an image, with zeros where it reaches past the edge."""
    window = np.zeros((rows, columns), values.dtype)
    part = values[max(top, 0) : max(top + rows, 0), max(left, 0) : max(left + columns, 0)]
    window[max(-top, 0) :, max(-left, 0) :][: part.shape[0], : part.shape[1]] = part
    return window


def centres_of(shape: tuple[int, ...]) -> np.ndarray:
    """The centre of each cell, in cells from the top left corner."""
    return np.add.outer(1j * (np.arange(shape[0]) + 0.5), np.arange(shape[1]) + 0.5)
