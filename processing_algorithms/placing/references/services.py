"""A WMS, WMTS or XYZ layer as a reference."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Iterator
from contextlib import closing, contextmanager
from itertools import product
from typing import TYPE_CHECKING

import numpy as np
from qgis.core import QgsDataSourceUri
from qgis.PyQt.QtCore import QUrl

from ....geodesy.messages import quote, tr
from ....scans.alignment.drawing_offset import drawing_offset
from ....scans.alignment.reference_pictures import (
    Canvas,
    Piece,
    factor_for,
    picture_of,
    window_under,
)
from ..transforms import Step
from .downloads import ServiceFault, check_requests
from .sources import unavailable
from .tile_grids import Tile, TileGrid
from .tiles import Tiles

if TYPE_CHECKING:
    from ....scans.alignment.reference_lines import ReferencePicture
    from ....scans.store.collection import LayerSource

#: The OpenStreetMap Foundation forbids bulk downloads from its tile servers.
_FORBIDDING = (".tile.openstreetmap.org", ".tile.osm.org")
#: The canvas's nodes, along its diagonal, at which other scales are tried.
_TRIED_NODES = [16, 24, 32]
#: Of the pixels of two scales that are compared.
_LEAST_RATIO = 1.4


def forbids_downloads(host: str) -> bool:
    return f".{host.lower()}".endswith(_FORBIDDING)


class Service:
    """It asks nothing of the network until a tile is missing. Faults raise ReferenceUnavailable."""

    def __init__(
        self,
        source: LayerSource,
        to_degrees: Step,
        check: Callable[[], None],
        warn: Callable[[str], None],
    ) -> None:
        uri = QgsDataSourceUri()
        uri.setEncodedUri(source.source)
        self._name, self._host = source.name, QUrl(uri.param("url")).host()
        self._to_degrees, self._warn = to_degrees, warn
        if forbids_downloads(self._host):
            reason = tr("OpenStreetMap forbids downloading its tiles in bulk. Use its vector data.")
            raise unavailable(self._name, reason)
        with self._naming_faults():
            self._tiles = Tiles(uri, check, warn)

    def picture(self, canvas: Canvas, coordinates: np.ndarray) -> ReferencePicture | None:
        """`coordinates` are x and y of the canvas's nodes in the service's CRS."""
        tiles = self._tiles
        with self._naming_faults():
            if not tiles.is_offer_fresh and self.missing([coordinates]):
                tiles.refresh_offer()
            if not self._reaches(coordinates):
                return None
            picture = self._picture(tiles.grid, canvas, coordinates)
            if tiles.drawing is None and picture is None:
                self._find_scale(coordinates)
            if tiles.drawing and tiles.drawing.offset is None:
                tiles.learn(tiles.drawing._replace(offset=self._offset(tiles.drawing.tile)))
                picture = self._picture(tiles.grid, canvas, coordinates)
        if tiles.drawing is None and picture is None:
            warning = tr("The reference {name} sends only blank pictures here, at every scale.")
            self._warn(warning.format(name=quote(self._name)))
        return picture

    def missing(self, lattices: Iterable[np.ndarray]) -> int:
        """The tiles that pictures would download. Without cached capabilities it is a guess."""
        grid, wanted = self._tiles.grid, set()
        with self._naming_faults():
            for coordinates in filter(self._reaches, lattices):
                wanted |= self._tiles.missing(grid.tiles_under(coordinates))
                check_requests(len(wanted))
        return len(wanted)

    @contextmanager
    def _naming_faults(self) -> Iterator[None]:
        try:
            yield
        except ServiceFault as fault:
            server = tr("Server: {host}.").format(host=self._host) if self._host else ""
            raise unavailable(self._name, f"{server} {fault}".strip()) from None

    def _reaches(self, coordinates: np.ndarray) -> bool:
        x, y = self._to_degrees.apply(*coordinates.T)
        west, south, east, north = self._tiles.offer.bounds
        return not (x.max() < west or x.min() > east or y.max() < south or y.min() > north)

    def _picture(
        self, grid: TileGrid, canvas: Canvas, coordinates: np.ndarray
    ) -> ReferencePicture | None:
        drawing = self._tiles.drawing
        positions = grid.positions(coordinates) + ((drawing and drawing.offset) or 0)
        side, most = math.gcd(grid.width, grid.height), factor_for(canvas, positions)
        factor = max(each for each in range(1, min(most, side) + 1) if not side % each)
        with closing(self._tiles.pieces(grid, grid.tiles_under(coordinates))) as pieces:
            return picture_of(canvas, positions, window_under(positions, factor), pieces)

    def _find_scale(self, coordinates: np.ndarray) -> None:
        """Try the other scales at a few places, for a service that does not say where it draws."""
        for grid in self._tiles.offer.grids[1:]:
            spots = coordinates[_TRIED_NODES, None]
            wanted = sorted({tile for spot in spots for tile in grid.tiles_under(spot)})
            with _scale_may_be_refused():
                if list(self._tiles.pieces(grid, wanted)) and self._tiles.drawing:
                    return

    def _offset(self, tile: Tile) -> tuple[float, float]:
        """Compare a part of a tile with the same place at the next scale, a finer one first."""
        grid = self._tiles.grid
        others = sorted(self._tiles.offer.grids, key=lambda each: -each.pixel)
        finer = [each for each in others if each.pixel < grid.pixel / _LEAST_RATIO]
        coarser = [each for each in others if each.pixel > grid.pixel * _LEAST_RATIO]
        pieces = list(self._tiles.pieces(grid, [tile]))
        if not (pieces and (finer or coarser)):
            return 0.0, 0.0
        other = finer[0] if finer else coarser[-1]
        canvas = _busiest_quarter(*pieces)
        coordinates = (
            np.column_stack([canvas.nodes.real, -canvas.nodes.imag]) * grid.pixel + grid[:2]
        )
        own, compared = self._picture(grid, canvas, coordinates), None
        with _scale_may_be_refused():
            compared = self._picture(other, canvas, coordinates)
        if own is None or compared is None:
            return 0.0, 0.0
        return drawing_offset(own.grey, compared.grey, other.pixel / grid.pixel)


@contextmanager
def _scale_may_be_refused() -> Iterator[None]:
    try:
        yield
    except ServiceFault as fault:
        if fault.may_pass:
            raise


def _busiest_quarter(piece: Piece) -> Canvas:
    """The quarter of a tile that shows most, without its rim, in the pixels of its grid."""
    rows, columns = (side // 8 * 4 for side in piece.ink.shape)
    top, left = max(
        product((0, rows), (0, columns)),
        key=lambda at: np.count_nonzero(np.diff(piece.ink[at[0] :, at[1] :][:rows, :columns])),
    )
    return Canvas(complex(piece.left + left + 4, piece.top + top + 4), columns - 8, rows - 8, 1.0)
