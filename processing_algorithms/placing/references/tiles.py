"""The tiles of one service's layer, from the cache or else from the network."""

from __future__ import annotations

import json
from collections.abc import Callable, Generator, Iterable
from contextlib import closing, suppress
from functools import partial
from typing import NamedTuple

import numpy as np
from qgis.core import QgsDataSourceUri
from qgis.PyQt.QtCore import QBuffer, QByteArray, Qt, QUrl
from qgis.PyQt.QtGui import QImage, QImageReader

from ....geodesy.messages import tr
from ....scans.alignment.reference_pictures import Piece, ink_of
from .cache import Cache
from .downloads import Downloader, ServiceFault
from .sources import without_password
from .tile_grids import Offer, Tile, TileGrid, capabilities_url, is_xyz, offer_of
from .xml_documents import Element, parse_xml

_LONGEST_SIDE = 4096


class Drawing(NamedTuple):
    """What has been learnt of how a service draws."""

    pixel: float  # that of the grid in which it draws
    tile: Tile  # one on which it has drawn
    #: The pixels, right and down, by which its lines lie off; None until that has been measured.
    offset: tuple[float, float] | None = None


class Tiles:
    def __init__(
        self, uri: QgsDataSourceUri, check: Callable[[], None], warn: Callable[[str], None]
    ) -> None:
        self._uri, self._check, self._warn = uri, check, warn
        self._cache, self._downloader = Cache(), Downloader(uri, check)
        self._is_local = QUrl(uri.param("url")).isLocalFile()
        #: Whether the offer is what the service says now, not what it said in an earlier run.
        self.is_offer_fresh = is_xyz(uri)
        self._adopt(self._cached_offer())
        #: URLs that gave blank tiles before the service had drawn anything. They are not cached.
        self._blank: set[str] = set()

    @property
    def grid(self) -> TileGrid:
        """The grid in which the service has drawn, or else the one in which it should."""
        drawing, grids = self.drawing, self.offer.grids
        return next((each for each in grids if drawing and each.pixel == drawing.pixel), grids[0])

    def refresh_offer(self) -> None:
        url = capabilities_url(self._uri)
        with closing(self._downloader.download({url: url}, self._read_offer)) as answers:
            _, (data, offer) = next(answers)
        self._adopt(offer)
        self.is_offer_fresh = True
        self._keep(url, data)

    def learn(self, drawing: Drawing) -> None:
        self.drawing: Drawing | None = drawing
        self._keep(self._drawing_key, json.dumps(drawing).encode())

    def missing(self, tiles: Iterable[Tile]) -> set[str]:
        """The URLs of those tiles of the grid that are not cached."""
        urls = (self.grid.url(*tile) for tile in tiles)
        return {url for url in urls if not self._cache.has(without_password(url))}

    def pieces(self, grid: TileGrid, tiles: Iterable[Tile]) -> Generator[Piece, None, None]:
        """Close the generator after use."""
        missing = {}
        for tile in tiles:
            self._check()
            url = grid.url(*tile)
            data = b"" if url in self._blank else self._kept(url)
            if data is None:
                missing[tile] = url
            elif data:
                yield _piece(grid, tile, data)
        blank, details = {}, {}
        with self._download(grid, missing) as answers:
            for tile, data in answers:
                if detail := _detail(data):
                    details[tile] = detail
                    self._keep(missing[tile], data)
                else:
                    blank[missing[tile]] = data or b""
                if data:
                    yield _piece(grid, tile, data)
        if details and (self.drawing is None or grid == self.grid):
            busiest = max(sorted(details), key=details.__getitem__)
            self.learn(Drawing(grid.pixel, busiest, self.drawing.offset if self.drawing else None))
        if blank and (details or (grid == self.grid and self._still_draws())):
            for url, data in blank.items():
                self._keep(url, data)
        else:
            self._blank.update(blank)

    def _still_draws(self) -> bool:
        """Whether blank tiles are to be believed. A failing service may send them for any place."""
        if self.drawing is None:
            return False
        with self._download(self.grid, {0: self.grid.url(*self.drawing.tile)}) as answers:
            if not _detail(next(answers)[1]):
                raise ServiceFault(tr("It sends blank pictures, also where it used to draw."))
        return True

    def _download(self, grid: TileGrid, urls: dict) -> closing:
        """A fault at a scale that is only tried does not end the downloads at the one in use."""
        is_tiled = grid.extent is not None
        read = partial(_decoded, grid.width, grid.height, is_tiled)
        downloader = self._downloader if grid == self.grid else Downloader(self._uri, self._check)
        return closing(downloader.download(urls, read, may_lack=is_tiled))

    def _read_offer(self, data: bytes) -> tuple[bytes, Offer]:
        root = parse_xml(data)
        if not root.name.endswith("Capabilities"):
            raise ServiceFault(tr("It is no WMS or WMTS. Check the address."))
        return data, offer_of(self._uri, root)

    def _cached_offer(self) -> Offer:
        """Without cached capabilities, that of a WMS that has no limits."""
        data = None if is_xyz(self._uri) else self._kept(capabilities_url(self._uri))
        with suppress(ServiceFault):  # the layer may be newer than the cached capabilities
            if data:
                return offer_of(self._uri, parse_xml(data))
        return offer_of(self._uri, Element())

    def _adopt(self, offer: Offer) -> None:
        self.offer, self._drawing_key = offer, f"drawing {offer.grids[0].url(0, 0)}"
        data = self._kept(self._drawing_key)
        self.drawing = Drawing(*json.loads(data)) if data else None

    def _kept(self, key: str) -> bytes | None:
        return self._cache.get(without_password(key))

    def _keep(self, key: str, data: bytes) -> None:
        try:
            if not self._is_local:
                self._cache.put(without_password(key), data)
        except OSError as error:
            warning = tr("Downloads cannot be kept for the next run: {cause}.")
            self._warn(warning.format(cause=error.strerror))


def _decoded(width: int, height: int, may_scale: bool, data: bytes) -> bytes:
    """A tile's ink, and then its opacity. Tiles for dense screens are scaled to their grid."""
    buffer = QBuffer()
    buffer.setData(QByteArray(data))
    reader = QImageReader(buffer)
    size = reader.size()
    is_right = (size.width(), size.height()) == (width, height)
    is_alike = size.width() * height == size.height() * width and size.width() <= _LONGEST_SIDE
    if size.isValid() and not (is_right or (may_scale and is_alike)):
        raise ServiceFault(tr("It sends pictures of another size than was asked for."))
    image = reader.read()
    if image.isNull():
        raise ServiceFault(tr("Its answer is no picture."), True)
    if not is_right:
        how = Qt.AspectRatioMode.IgnoreAspectRatio, Qt.TransformationMode.SmoothTransformation
        image = image.scaled(width, height, *how)
    image = image.convertToFormat(QImage.Format.Format_RGBA8888)
    pixels = np.frombuffer(image.constBits().asstring(4 * width * height), np.uint8)
    *colours, opacity = pixels.reshape(-1, 4).T
    return ink_of(colours, opacity).tobytes() + opacity.tobytes() if opacity.any() else b""


def _detail(data: bytes | None) -> int:
    """How often a tile's ink or opacity changes from one pixel to the next. Blank is 0."""
    planes = np.frombuffer(data or b"", np.uint8).reshape(2, len(data or b"") // 2)
    return int(np.count_nonzero(planes[:, 1:] != planes[:, :-1]))


def _piece(grid: TileGrid, tile: Tile, data: bytes) -> Piece:
    ink, opacity = np.frombuffer(data, np.uint8).reshape(2, grid.height, grid.width)
    return Piece(tile[0] * grid.width, tile[1] * grid.height, ink, opacity)
