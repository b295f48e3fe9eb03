"""A scan as a static IIIF image service: level 0 of the Image API 3.0."""

from __future__ import annotations

from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np

from ..files.opening import open_scan, orientation_of, while_reading
from ..files.orientation import Orientation
from ..files.reading import read_scan
from ..warping.overviews import halve
from ..worker_pool import WorkerPool
from .image_files import JPEG, encoded, write_whole
from .selection import PublishedScan

_TILE = 512
_LARGEST_WHOLE = 2048  # pixels along the longer side of an image that is served in one piece
#: Of all its sizes together, for each pixel of a scan. Jacoubet's sheets take 0.31.
BYTES_PER_PIXEL = 0.35

Size = tuple[int, int]


def stored_orientation(scan: PublishedScan) -> Orientation:
    """The size of a scan's file, and how it is turned upright. Only its header is read."""
    with while_reading(scan.scan):
        return orientation_of(open_scan(scan.scan)[0], scan.scan).turned(scan.turn)


def whole_sizes(size: Size) -> list[Size]:
    """The sizes in which the whole image is served, from the largest."""
    return [each for each in _halvings(size) if max(each) <= _LARGEST_WHOLE]


def image_information(address: str, size: Size) -> dict[str, Any]:
    """The content of info.json."""
    sizes = whole_sizes(size)
    return {
        "@context": "http://iiif.io/api/image/3/context.json",
        "id": address,
        "type": "ImageService3",
        "protocol": "http://iiif.io/api/image",
        "profile": "level0",
        "width": size[0],
        "height": size[1],
        **({} if sizes[0] == size else {"maxWidth": max(sizes[0])}),
        "sizes": [{"width": width, "height": height} for width, height in reversed(sizes)],
        "tiles": [{"width": _TILE, "scaleFactors": [2**n for n in range(len(_halvings(size)))]}],
    }


def write_images(scan: PublishedScan, folder: Path, pool: WorkerPool) -> None:
    """Write the upright scan in every region and size that its info.json offers."""
    with pool.holding(scan.scan):
        pixels = read_scan(scan.scan, pool.check, scan.turn).pixels
        size = pixels.shape[2], pixels.shape[1]
        for level in range(len(_halvings(size))):
            pixels = halve(pixels) if level else pixels
            for requests, part in _requests(pixels, size, 2**level):
                pool.check()
                data = encoded(part, JPEG)
                for request in requests:
                    write_whole(folder / request / "0" / "default.jpg", data)


def _requests(
    pixels: np.ndarray, size: Size, factor: int
) -> Iterator[tuple[list[str], np.ndarray]]:
    """Parts of an image that is reduced by a factor, each with the requests that name it."""
    _, rows, columns = pixels.shape
    wholes = whole_sizes(size)
    if (columns, rows) in wholes:
        yield [f"full/{columns},{rows}", *["full/max"] * ((columns, rows) == wholes[0])], pixels
    for top in range(0, rows, _TILE):
        for left in range(0, columns, _TILE):
            part = pixels[:, top : top + _TILE, left : left + _TILE]
            x, y, side = left * factor, top * factor, _TILE * factor
            region = f"{x},{y},{min(side, size[0] - x)},{min(side, size[1] - y)}"
            yield [f"{region}/{part.shape[2]},{part.shape[1]}"], part


def _halvings(size: Size) -> list[Size]:
    """The size, and its halves down to one that fits a tile."""
    sizes = [size]
    while max(sizes[-1]) > _TILE:
        sizes.append(((sizes[-1][0] + 1) // 2, (sizes[-1][1] + 1) // 2))
    return sizes
