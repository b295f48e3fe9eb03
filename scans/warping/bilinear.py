"""Bilinear resampling in whole numbers, several times as fast as GDAL's warper does it.

Four neighbouring pixels share one 32-bit number, so that one look-up fetches them all, and one
multiplication weighs and adds two of them. Positions and weights are good to 1/256.
"""

from __future__ import annotations

import math
import threading
from functools import lru_cache

import numpy as np

_RUN = 8  # rows over which positions run straight: under 0.01 pixels off in the worst perspective
_ROWS_AT_ONCE = 128  # the arrays for so many rows of a tile stay in the processor's cache
_FRACTION = 12  # bits of a position that lie behind the point
_FARTHEST = 2**30  # keeps a position far beyond the window within 32 bits
_kept = threading.local()


def resample(
    window: np.ndarray, sources: np.ndarray, span: np.ndarray, size: tuple[int, int]
) -> np.ndarray:
    """A tile of a size (columns, rows), from a window of bands, rows and columns.

    `sources` are the positions in the window of a square lattice, row by row, that begins at the
    tile's corner and covers `span` of its pixels. Beyond the window its edge is continued.
    """
    columns, rows = size
    count = math.isqrt(len(sources))
    runs = math.ceil(rows / _RUN)
    down = _cubic(count, int(span[1]), runs + 1, _RUN)
    across = _cubic(count, int(span[0]), columns, 1)
    # The 0.5 leads to the pixels' centres, and the 1 / 512 rounds to 1 / 256.
    lattice = (sources.T.reshape(2, count, count) - 0.5 + 1 / 512) * 2**_FRACTION
    rising = down @ lattice.clip(-_FARTHEST // 2, _FARTHEST // 2)
    knots = (rising.astype(np.float32) @ across.T).astype(np.int32)[:, :, None]
    limits = (np.array(window.shape[:0:-1], np.int32).reshape(2, 1, 1, 1) - 1) << _FRACTION
    slopes = (knots[:, 1:] - knots[:, :-1]) // np.int32(_RUN)
    steps = np.arange(_RUN, dtype=np.int32)[:, None]
    tile = np.empty((len(window), runs * _RUN, columns), np.uint8)
    for top in range(0, rows, _ROWS_AT_ONCE):
        first, last = top // _RUN, min((top + _ROWS_AT_ONCE) // _RUN, runs)
        # A slope is rounded down, so a run may end a little below its knot.
        low = knots[:, first : last + 1].min(axis=(1, 2, 3), keepdims=True) - np.int32(_RUN)
        high = knots[:, first : last + 1].max(axis=(1, 2, 3), keepdims=True)
        corner = low.clip(0, limits) >> _FRACTION << _FRACTION
        positions = _room("positions", (2, last - first, _RUN, columns), np.int32)
        np.multiply(slopes[:, first:last], steps, out=positions)
        positions += knots[:, first:last] - corner
        if (low < 0).any() or (high > limits).any():
            np.maximum(positions, np.int32(0), out=positions)
            np.minimum(positions, limits - corner, out=positions)
        (x, y), (right, bottom) = (
            np.array([corner, high.clip(0, limits)]).reshape(2, 2) >> _FRACTION
        )
        flat = positions.reshape(2, -1, columns).view(np.uint32)
        _blend(window[:, y : bottom + 2, x : right + 2], flat, tile[:, top : top + _ROWS_AT_ONCE])
    return tile[:, :rows]


def spread(values: np.ndarray, span: np.ndarray, size: tuple[int, int]) -> np.ndarray:
    """Smooth values at such a lattice, for each pixel of the tile."""
    count = math.isqrt(len(values))
    across, down = (_cubic(count, int(span[axis]), size[axis], 1) for axis in (0, 1))
    return (down @ values.reshape(count, count)).astype(np.float32) @ across.T


@lru_cache(maxsize=32)
def _cubic(count: int, span: int, length: int, step: int) -> np.ndarray:
    """Weights that carry values at `count` even places over a span to every `step`th pixel."""
    centres = (np.arange(length) * step + 0.5) / span
    fit = np.linalg.pinv(np.vander(np.linspace(0, 1, count), 4))
    return (np.vander(centres, 4) @ fit).astype(np.float32)


def _room(name: str, shape: tuple[int, ...], kind: type) -> np.ndarray:
    """An array that this thread uses again and again. Fresh memory would double the time."""
    size = math.prod(shape)
    if len(getattr(_kept, name, ())) < size:
        setattr(_kept, name, np.empty(size + size // 8, kind))
    return getattr(_kept, name)[:size].reshape(shape)


def _fours(band: np.ndarray) -> np.ndarray:
    """For each pixel, from the lowest byte up: itself, the one below, and their right two."""
    count, width = band.size, band.shape[1]
    flat = _room("flat", (count + width + 1,), np.uint16)
    flat[:count].reshape(band.shape)[:] = band
    flat[count:] = 0
    twos = np.multiply(flat[width:], np.uint16(256), out=_room("twos", (count + 1,), np.uint16))
    twos |= flat[: count + 1]
    fours = _room("fours", (count,), np.uint32)
    fours[:] = np.ndarray(count, np.uint32, twos, strides=twos.strides)
    return fours


def _blend(window: np.ndarray, positions: np.ndarray, out: np.ndarray) -> None:
    """Fill `out`, and use up the positions.

    Multiplied by a << 16 | b, the upper half of a number becomes a times its lower half plus b
    times its upper. `upper` and `lower` are such weights for two rows, and add up to 256.
    """
    whole = _room("whole", positions.shape, np.uint32)
    x, y = np.right_shift(positions, np.uint32(_FRACTION), out=whole)
    y *= np.uint32(window.shape[2])
    y += x
    index = _room("index", y.shape, np.intp)
    index[:] = y
    positions >>= np.uint32(_FRACTION - 8)
    positions &= np.uint32(255)
    east, south = positions
    lower = np.multiply(east, south, out=x)
    lower += np.uint32(128)
    lower >>= np.uint32(8)
    lower *= np.uint32(65535)
    south <<= np.uint32(16)
    np.subtract(south, lower, out=lower)
    east *= np.uint32(65535)
    east += lower
    upper = np.subtract(np.uint32(256 << 16), east, out=east)
    for band, result in zip(window, out):
        above, below = _fours(band).take(index, mode="wrap", out=y), south
        np.right_shift(above.view(np.uint16), np.uint16(8), out=below.view(np.uint16))
        above &= np.uint32(0x00FF00FF)
        above *= upper
        below *= lower
        above += below
        above += np.uint32(1 << 23)
        np.right_shift(above, np.uint32(24), out=result, casting="unsafe")
