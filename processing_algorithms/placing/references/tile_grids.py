"""The tiles in which a WMS, a WMTS or an XYZ service is asked, from its source and capabilities.

A WMS is asked in a fixed grid too, so that neighbouring sheets and later runs share its answers.
"""

from __future__ import annotations

import math
import re
from collections.abc import Callable, Iterator
from functools import partial
from typing import NamedTuple
from urllib.parse import quote as url_quoted

import numpy as np
from qgis.core import QgsDataSourceUri, QgsUnitTypes

from ....geodesy.messages import quote, tr
from ...run.crs_cache import crs_from
from .downloads import ServiceFault, check_requests
from .xml_documents import Element

#: Metres. A pixel in which the OGC's standards count scales.
_SCREEN_PIXEL = 0.00028
#: Metres a pixel: what aligning needs, and the coarsest that serves as well, which is 1:5000.
_PIXEL, _COARSEST = 1.0, 1.4
#: Servers reckon with 72 to 96 dpi, so a stated limit of scale is kept at this distance.
_SCALE_SLACK = 1.3
#: Pixels along a side of a WMS's tile, and the fewest and most that any service's may have.
_WMS_SIDE, _SIDES = 1024, (32, 4096)
#: That of XYZ tiles, and the guess for a WMTS whose capabilities are not known yet.
_TILE_SIDE = 256
_HALF_EQUATOR = math.pi * 6378137

Tile = tuple[int, int]  # column and row


class TileGrid(NamedTuple):
    left: float  # in the units of the CRS
    top: float
    pixel: float
    width: int  # pixels of a tile
    height: int
    url: Callable[[int, int], str]  # of a column and a row
    extent: tuple[int, int] | None = None  # the columns and rows that exist, if it has an end

    def positions(self, coordinates: np.ndarray) -> np.ndarray:
        """Pixels from the corner of the grid, for rows of x and y."""
        return (coordinates - (self.left, self.top)) / (self.pixel, -self.pixel)

    def tiles_under(self, coordinates: np.ndarray) -> list[Tile]:
        """Those in the box round rows of x and y."""
        tiles = np.floor(self.positions(coordinates) / (self.width, self.height)).astype(np.int64)
        first, end = tiles.min(axis=0), tiles.max(axis=0) + 1
        if self.extent:
            first, end = first.clip(0, self.extent), end.clip(0, self.extent)
        columns, rows = map(range, first.tolist(), end.tolist())
        check_requests(len(columns) * len(rows))
        return [(column, row) for row in rows for column in columns]


class Offer(NamedTuple):
    """How a service's layer is asked."""

    #: The best first. The others are tried if the service draws nothing in that one.
    grids: list[TileGrid]
    #: West, south, east and north, in degrees.
    bounds: tuple[float, ...] = (-180, -90, 180, 90)


def is_xyz(uri: QgsDataSourceUri) -> bool:
    return uri.param("type") == "xyz"


def capabilities_url(uri: QgsDataSourceUri) -> str:
    url = uri.param("url")
    if "wmtscapabilities.xml" in url.lower():
        return url
    is_wmts = "service=wmts" in url.lower()
    return _with_query(url, SERVICE="WMTS" if is_wmts else "WMS", REQUEST="GetCapabilities")


def offer_of(uri: QgsDataSourceUri, capabilities: Element) -> Offer:
    """With empty capabilities, a WMS is taken to have no limits."""
    try:
        if is_xyz(uri):
            return Offer(_by_preference(list(_xyz_grids(uri)), 1.0))
        is_wmts = capabilities.name == "Capabilities"
        offer = (_wmts_offer if is_wmts else _wms_offer)(uri, capabilities)
        for grid in offer.grids:
            if not (0 < grid.pixel < math.inf and math.isfinite(grid.left + grid.top)):
                raise ValueError
            if not _SIDES[0] <= min(grid.width, grid.height) <= max(grid[3:5]) <= _SIDES[1]:
                raise ValueError
    except (ValueError, LookupError):
        raise ServiceFault(tr("Its description of scales and tiles cannot be used.")) from None
    return offer


def _with_query(url: str, **values: object) -> str:
    """The URL with these parameters in place of any of the same names."""
    address, _, query = url.partition("?")
    kept = [part for part in query.split("&") if part and part.split("=")[0].upper() not in values]
    added = [f"{name}={url_quoted(str(value), safe=',:/')}" for name, value in values.items()]
    return f"{address}?{'&'.join(kept + added)}"


def _address(uri: QgsDataSourceUri, stated: str) -> str:
    """The address that the capabilities state, unless the layer is set to ignore it."""
    is_usable = stated.lower().startswith(("http://", "https://"))
    return stated if is_usable and not uri.hasParam("IgnoreGetMapUrl") else uri.param("url")


def _crs_facts(uri: QgsDataSourceUri, follows_crs: bool) -> tuple[float, bool]:
    """The metres in a unit of the CRS, and whether the service puts y before x."""
    crs = crs_from(uri.param("crs").replace("CRS:84", "OGC:CRS84"))
    metres = QgsUnitTypes.DistanceUnit.DistanceMeters
    is_swapped = follows_crs and crs.hasAxisInverted() and not uri.hasParam("IgnoreAxisOrientation")
    unit = QgsUnitTypes.fromUnitToUnitFactor(crs.mapUnits(), metres)
    return unit, is_swapped != uri.hasParam("InvertAxisOrientation")


def _no_layer(name: str) -> ServiceFault:
    return ServiceFault(tr("It does not offer the layer {name}.").format(name=quote(name)))


def _by_preference(grids: list[TileGrid], unit: float) -> list[TileGrid]:
    """The coarsest grid that is fine enough, then two finer ones, then three coarser ones."""
    grids = sorted(grids, key=lambda grid: grid.pixel)
    best = max(sum(grid.pixel * unit <= _COARSEST for grid in grids) - 1, 0)
    return [grids[best], *grids[:best][::-1][:2], *grids[best + 1 : best + 4]]


def _xyz_grids(uri: QgsDataSourceUri) -> Iterator[TileGrid]:
    def url(zoom: int, column: int, row: int) -> str:
        digits = (str((column >> bit & 1) + 2 * (row >> bit & 1)) for bit in range(zoom)[::-1])
        values = {"z": zoom, "x": column, "y": row, "-y": 2**zoom - 1 - row, "q": "".join(digits)}
        return _filled(uri.param("url"), values)

    sides = _TILE_SIDE, _TILE_SIDE
    for zoom in range(
        max(int(uri.param("zmin") or 0), 0), min(int(uri.param("zmax") or 18), 30) + 1
    ):
        pixel, extent = 2 * _HALF_EQUATOR / _TILE_SIDE / 2**zoom, (2**zoom, 2**zoom)
        yield TileGrid(-_HALF_EQUATOR, _HALF_EQUATOR, pixel, *sides, partial(url, zoom), extent)


def _filled(template: str, values: dict) -> str:
    """A URL with values in place of the names in braces, whatever their case."""
    known = {name.lower(): url_quoted(str(value), safe=":") for name, value in values.items()}
    return re.sub(
        r"(?i)(?:{|%7B)([-\w]+)(?:}|%7D)", lambda m: known.get(m[1].lower(), m[0]), template
    )


def _wms_offer(uri: QgsDataSourceUri, root: Element) -> Offer:
    version = root.attributes.get("version", "1.3.0")
    is_new, names = version.startswith("1.3"), uri.params("layers")
    unit, is_swapped = _crs_facts(uri, is_new)
    lineages = [_lineage(root.first("Capability"), name) for name in names]
    for name, lineage in zip(names, lineages):
        if root.name and not lineage:
            raise _no_layer(name)
    stated = [root.first("Service", name).text for name in ("MaxWidth", "MaxHeight")]
    limits = (int(each or 0) for each in (*stated, uri.param("maxWidth"), uri.param("maxHeight")))
    usual = _TILE_SIDE if uri.hasParam("tileMatrixSet") and not root.name else _WMS_SIDE
    side = 2 ** int(math.log2(min([usual, *(each for each in limits if each > 0)])))
    link = root.first("Capability", "Request", "GetMap", "DCPType", "HTTP", "Get", "OnlineResource")
    styles, kind = uri.params("styles"), uri.param("format") or "image/png"
    common = _with_query(
        _address(uri, link.attributes.get("href", "")),
        SERVICE="WMS",
        VERSION=version,
        REQUEST="GetMap",
        LAYERS=",".join(names),
        STYLES=",".join(styles) if any(styles) else "",
        FORMAT=kind,
        TRANSPARENT="FALSE" if kind.endswith(("/jpeg", "/jpg")) else "TRUE",
        WIDTH=side,
        HEIGHT=side,
        **{"CRS" if is_new else "SRS": uri.param("crs")},
    )

    def url(pixel: float, column: int, row: int) -> str:
        corners = np.array([(column, -row - 1), (column + 1, -row)]) * side * pixel
        box = (corners[:, ::-1] if is_swapped else corners).ravel()
        return _with_query(common, BBOX=",".join(f"{value:.14g}" for value in box))

    pixels = [metres / unit for metres in _wms_pixels([_pixel_range(each) for each in lineages])]
    grids = [TileGrid(0.0, 0.0, pixel, side, side, partial(url, pixel)) for pixel in pixels]
    bounds = _wms_bounds(lineages[0]) if len(lineages) == 1 else None
    return Offer(grids, bounds) if bounds else Offer(grids)


def _lineage(parent: Element, name: str) -> list[Element]:
    """A layer and then those round it, from which it inherits. Empty if there is none."""
    for layer in parent.all("Layer"):
        inner = _lineage(layer, name)
        if inner or layer.first("Name").text == name:
            return [*inner, layer]
    return []


def _pixel_range(lineage: list[Element]) -> tuple[float, float]:
    """The metres a pixel between which a layer says that it draws."""
    finest = coarsest = 0.0
    for layer in lineage:
        hint = layer.first("ScaleHint").attributes  # of WMS 1.1: the diagonal of a pixel
        low, high = (
            float(layer.first(f"{end.title()}ScaleDenominator").text or 0) * _SCREEN_PIXEL
            or float(hint.get(end) or 0) / math.sqrt(2)
            for end in ("min", "max")
        )
        finest, coarsest = finest or low, coarsest or high
    return finest, coarsest or math.inf


def _wms_pixels(ranges: list[tuple[float, float]]) -> list[float]:
    """Metres a pixel at which all layers draw, or else the most detailed one. The best first."""
    coarsest = min(high for _, high in ranges)
    finest = max((low for low, _ in ranges if low < coarsest), default=0.0)
    low, high = finest * _SCALE_SLACK, coarsest / _SCALE_SLACK
    best = min(max(_PIXEL, low), high) if low < high else math.sqrt(finest * coarsest)
    others = (best * factor for factor in (0.5, 0.25, 2, 4))
    return [best, *(pixel for pixel in others if finest < pixel < coarsest)]


def _wms_bounds(lineage: list[Element]) -> tuple[float, ...] | None:
    sides = "westBoundLongitude", "southBoundLatitude", "eastBoundLongitude", "northBoundLatitude"
    for layer in lineage:
        old = layer.first("LatLonBoundingBox").attributes
        texts = [layer.first("EX_GeographicBoundingBox", side).text for side in sides]
        texts = texts if all(texts) else [old.get(n, "") for n in ("minx", "miny", "maxx", "maxy")]
        if all(texts):
            west, south, east, north = map(float, texts)
            return (west, south, east, north) if west < east and south < north else None
    return None


def _wmts_offer(uri: QgsDataSourceUri, root: Element) -> Offer:
    def named(kind: str, name: str) -> Element:
        for each in root.first("Contents").all(kind):
            if each.first("Identifier").text == name:
                return each
        raise _no_layer(name)

    layer, kind = named("Layer", uri.param("layers")), uri.param("format")
    matrices = named("TileMatrixSet", uri.param("tileMatrixSet")).all("TileMatrix")
    values = {
        each.first("Identifier").text.upper(): each.first("Default").text
        for each in layer.all("Dimension")
    }
    for chosen in filter(None, uri.param("tileDimensions").split(";")):
        values[chosen.partition("=")[0].upper()] = chosen.partition("=")[2]
    values.update(LAYER=uri.param("layers"), STYLE=uri.param("styles"))
    values.update(TILEMATRIXSET=uri.param("tileMatrixSet"))
    links = [each.attributes for each in layer.all("ResourceURL")]
    templates = [
        each["template"]
        for each in sorted(links, key=lambda each: each.get("format") != kind)
        if each.get("resourceType") == "tile" and each["template"].lower().startswith("http")
    ]
    operations = root.first("OperationsMetadata").all("Operation")
    get_tile = next((op for op in operations if op.attributes.get("name") == "GetTile"), Element())
    address = _address(uri, get_tile.first("DCP", "HTTP", "Get").attributes.get("href", ""))
    is_kvp = any(each.text == "KVP" for each in get_tile.descendants())

    def url(matrix: str, column: int, row: int) -> str:
        tile = {**values, "TILEMATRIX": matrix, "TILEROW": row, "TILECOL": column}
        if templates and not (is_kvp and uri.hasParam("IgnoreGetMapUrl")):
            return _filled(templates[0], tile)
        fixed = {"SERVICE": "WMTS", "VERSION": "1.0.0", "REQUEST": "GetTile", "FORMAT": kind}
        return _with_query(address, **fixed, **tile)

    unit, is_swapped = _crs_facts(uri, True)
    grids = []
    for matrix in matrices:
        first, second = map(float, matrix.first("TopLeftCorner").text.split())
        left, top = (second, first) if is_swapped else (first, second)
        pixel = float(matrix.first("ScaleDenominator").text) * _SCREEN_PIXEL / unit
        names = "TileWidth", "TileHeight", "MatrixWidth", "MatrixHeight"
        width, height, columns, rows = (int(matrix.first(name).text) for name in names)
        of_tile = partial(url, matrix.first("Identifier").text)
        grids.append(TileGrid(left, top, pixel, width, height, of_tile, (columns, rows)))
    return Offer(_by_preference(grids, unit))
