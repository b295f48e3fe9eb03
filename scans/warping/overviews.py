"""Overviews of a masked image, in which nothing from under the mask shows.

They are made of covered layers: each band multiplied by the share of the pixel that is valid, and
last that share, from 0 to 255. Plain means of such layers stay right at every level.
"""

from __future__ import annotations

import numpy as np

#: Pixels round a rim pixel from which it takes its colour. Its own may be all neatline.
REACH = 2


def first_half(pixels: np.ndarray, valid: np.ndarray) -> np.ndarray:
    """The covered layers, at half the size, of bands whose pixels are either valid or not."""
    if valid.all():
        halved = halve(pixels)
        return np.concatenate([halved, np.full_like(halved[:1], 255)])
    mask = valid.view(np.uint8)[None] * np.uint8(255)
    return np.concatenate([halve(pixels & mask), halve(mask)])


def halve(layers: np.ndarray) -> np.ndarray:
    """Means of four pixels. An odd last row or column counts twice."""
    count, rows, columns = layers.shape
    if rows % 2 or columns % 2:
        layers = np.pad(layers, [(0, 0), (0, rows % 2), (0, columns % 2)], "edge")
    halved = np.empty((count, (rows + 1) // 2, (columns + 1) // 2), np.uint8)
    for layer, half in zip(layers, halved):
        pairs = np.ascontiguousarray(layer).view(np.uint16)
        sums = pairs >> np.uint16(8)
        sums += pairs & np.uint16(255)
        fours = sums[::2] + sums[1::2]
        fours += np.uint16(2)
        np.right_shift(fours, np.uint16(2), out=half, casting="unsafe")
    return halved


def shown(layers: np.ndarray) -> np.ndarray:
    """Bands and a mask from covered layers. The mask grows by a pixel, in the colours inside it.

    Seen from afar, a mosaic shifts each sheet by up to a pixel, which would open seams.
    """
    share = layers[-1]
    if share.min() == 255:
        return layers
    valid = np.pad(share > 0, 1)
    valid = valid[:-2] | valid[1:-1] | valid[2:]
    valid = valid[:, :-2] | valid[:, 1:-1] | valid[:, 2:]
    # Under the mask lies the mean colour: a JPEG would ring along any contrast.
    totals = layers[:, ::3, ::3].sum(axis=(1, 2), keepdims=True)
    mean = np.rint(totals * 255.0 / totals[-1]) if totals[-1] else np.full(totals.shape, 255)
    result = layers | (~valid).view(np.uint8) * mean.astype(np.uint8)
    result[-1] = valid.view(np.uint8) * np.uint8(255)
    rim = np.flatnonzero(valid & (share < 255))
    height, width = share.shape
    steps = np.arange(-REACH, REACH + 1)[:, None]
    rows, columns = (
        (rim // width + steps).clip(0, height - 1),
        (rim % width + steps).clip(0, width - 1),
    )
    near = (rows[:, None] * width + columns).reshape(len(steps) ** 2, len(rim))
    sums = layers.reshape(len(layers), -1).take(near, axis=1).sum(axis=1, dtype=np.uint16)
    result.reshape(len(layers), -1)[:-1, rim] = np.rint(sums[:-1] * 255.0 / sums[-1])
    return result
