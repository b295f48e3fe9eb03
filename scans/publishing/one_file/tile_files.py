"""The mosaic as a file of tiles: MBTiles 1.3, a GeoPackage, or a KMZ with a super-overlay."""

from __future__ import annotations

import math
import sqlite3
import zipfile
from collections.abc import Generator, Iterator
from contextlib import closing, contextmanager
from html import escape
from itertools import product
from pathlib import Path

import numpy as np
from osgeo import gdal

from ...files.errors import Progress
from ...files.gdal_calls import needed
from ..image_files import JPEG, PNG, WEBP, ImageFormat, encoded
from ..rendering import for_storing
from ..web_mercator import TILE, WORLD, degrees_at
from .contents import MARK, Contents
from .grids import web_zoom
from .pyramids import BLOCK, Block

_MBTILES_ID = 0x4D504258
_KML = (
    '<?xml version="1.0" encoding="UTF-8"?>\n<kml xmlns="http://www.opengis.net/kml/2.2">{}</kml>'
)


def write_mbtiles(path: Path, contents: Contents, progress: Progress) -> None:
    """All its tiles must have one format, so a small file needs WebP for its edges."""
    pyramid, texts, zoom = contents.pyramid, contents.texts, web_zoom(contents.area, contents.steps)
    kind = WEBP if contents.lossy and WEBP.is_available else PNG
    levels, grid = min(pyramid.halvings(TILE), zoom), pyramid.grid
    offset = round(grid.left), round(-grid.top)
    # GDAL takes the bounds for its raster's corners, so they must lie on whole pixels.
    corners = np.array([(0, grid.rows), (grid.columns, 0)]) + offset
    low, high = degrees_at(corners * (WORLD / TILE / 2**zoom))
    items = {
        "name": texts.title,
        "format": kind.suffix,
        "type": "overlay",
        "bounds": ",".join(f"{value:.11f}" for value in (*low, *high)),
        "center": ",".join(f"{value:.8f}" for value in (low + high) / 2) + f",{zoom - levels // 2}",
        "minzoom": str(zoom - levels),
        "maxzoom": str(zoom),
        "attribution": escape(texts.credit, quote=False),  # viewers take it as HTML
        "description": escape(texts.sources, quote=False),
        "generator": MARK,
    }
    with _database(path) as database:
        database.execute(f"PRAGMA application_id = {_MBTILES_ID}")
        database.execute("CREATE TABLE metadata (name text, value text)")
        database.execute(
            "CREATE TABLE tiles (zoom_level integer, tile_column integer, tile_row integer, "
            "tile_data blob, UNIQUE (zoom_level, tile_column, tile_row))"
        )
        database.executemany("INSERT INTO metadata VALUES (?, ?)", items.items())
        with closing(pyramid.blocks(levels, progress, offset=offset)) as blocks:
            for level, x, y, layers in _tiles(blocks):
                place = zoom - level, x, (1 << zoom - level) - 1 - y
                data = encoded(for_storing(layers), kind)
                database.execute("INSERT INTO tiles VALUES (?, ?, ?, ?)", (*place, data))


def write_geopackage(path: Path, contents: Contents, progress: Progress) -> None:
    """GDAL makes the tables, and the tiles go straight in."""
    _create_geopackage(path, contents)
    with _database(path) as database:
        (zoom,) = database.execute("SELECT max(zoom_level) FROM gpkg_tile_matrix").fetchone()
        with closing(contents.pyramid.blocks(zoom, progress)) as blocks:
            for level, x, y, layers in _tiles(blocks):
                database.execute(
                    "INSERT INTO mosaic (zoom_level, tile_column, tile_row, tile_data) "
                    "VALUES (?, ?, ?, ?)",
                    (zoom - level, x, y, _packed(layers, contents.lossy)[0]),
                )


def _create_geopackage(path: Path, contents: Contents) -> None:
    grid, texts = contents.pyramid.grid, contents.texts
    options = ["RASTER_TABLE=mosaic", f"RASTER_IDENTIFIER={texts.title}"]
    options += [f"RASTER_DESCRIPTION={texts.credit}"]
    create = gdal.GetDriverByName("GPKG").Create
    dataset = needed(create(str(path), grid.columns, grid.rows, 4, options=options))
    dataset.SetProjection(contents.wkt)
    dataset.SetGeoTransform(grid.geotransform)
    items = {"SOFTWARE": MARK, "COPYRIGHT": texts.credit, "SOURCES": texts.sources}
    for name, text in items.items():
        if text:
            dataset.SetMetadataItem(name, text)


@contextmanager
def _database(path: Path) -> Iterator[sqlite3.Connection]:
    """The file is a draft, so it needs no journal."""
    try:
        with closing(sqlite3.connect(str(path))) as database:
            database.execute("PRAGMA journal_mode = OFF")
            yield database
            database.commit()
    except sqlite3.Error as error:
        raise OSError(str(error)) from None


def _tiles(blocks: Generator[Block, None, None]) -> Iterator[Block]:
    """The quarters of each block that show something."""
    for block, x, y in ((block, *cell) for block in blocks for cell in product((0, 1), (0, 1))):
        layers = block.layers[:, y * TILE : (y + 1) * TILE, x * TILE : (x + 1) * TILE]
        if layers[3].any():
            yield Block(block.level, 2 * block.x + x, 2 * block.y + y, layers)


def _packed(layers: np.ndarray, lossy: bool) -> tuple[bytes, ImageFormat]:
    """A tile with transparent parts is always a PNG."""
    picture = for_storing(layers)
    kind = JPEG if lossy and len(picture) == 3 else PNG
    return encoded(picture, kind), kind


def write_kmz(path: Path, contents: Contents, progress: Progress) -> None:
    """Each tile has a KML file that links to its four parts. One tile covers the whole grid."""
    pyramid, texts = contents.pyramid, contents.texts
    grid, levels = pyramid.grid, pyramid.halvings(BLOCK)
    columns, rows = (
        2 * math.ceil(count / 2 ** (levels + 1)) for count in (grid.columns, grid.rows)
    )

    def sides(level: int, x: int, y: int) -> str:
        corners = np.array([(x, y), (x + 1, y + 1)]) * (columns << level, rows << level)
        (west, north), (east, south) = grid.coordinates(corners).tolist()
        values = {"north": north, "south": south, "east": east, "west": west}
        return "".join(f"<{name}>{value:.10f}</{name}>" for name, value in values.items())

    def region(level: int, x: int, y: int) -> str:
        """A tile is loaded when its parent would be enlarged."""
        least = 0 if level == levels else round(math.sqrt(columns * rows) / 2)
        return (
            f"<Region><LatLonAltBox>{sides(level, x, y)}</LatLonAltBox><Lod><minLodPixels>{least}"
            "</minLodPixels><maxLodPixels>-1</maxLodPixels></Lod></Region>"
        )

    def link(level: int, x: int, y: int, folder: str = "") -> str:
        return (
            f"<NetworkLink>{region(level, x, y)}<Link><href>{folder}{level}_{x}_{y}.kml</href>"
            "<viewRefreshMode>onRegion</viewRefreshMode></Link></NetworkLink>"
        )

    # Google Earth reads a description as HTML, so it is escaped for that and then for XML.
    lines = [*filter(None, [texts.credit]), *texts.sources.splitlines()]
    description = escape("<br/>".join(escape(line, quote=False) for line in lines), quote=False)
    head = f"<name>{escape(texts.title)}</name><description>{description}</description>"
    written: set[tuple[int, int, int]] = set()
    blocks = pyramid.blocks(levels, progress, (columns, rows))
    with zipfile.ZipFile(path, "w") as kmz, closing(blocks):
        kmz.comment = MARK.encode()
        root = f"<Document>{head}{link(levels, 0, 0, 'tiles/')}</Document>"
        kmz.writestr("doc.kml", _KML.format(root), zipfile.ZIP_DEFLATED)
        for level, x, y, layers in blocks:
            (data, kind), name = _packed(layers, contents.lossy), f"{level}_{x}_{y}"
            parts = [(level - 1, 2 * x + a, 2 * y + b) for a, b in product((0, 1), (0, 1))]
            document = (
                f"<Document>{region(level, x, y)}<GroundOverlay><drawOrder>{levels - level}"
                f"</drawOrder><Icon><href>{name}.{kind.suffix}</href></Icon><LatLonBox>"
                f"{sides(level, x, y)}</LatLonBox></GroundOverlay>"
                f"{''.join(link(*part) for part in parts if part in written)}</Document>"
            )
            written.difference_update(parts)
            written.add((level, x, y))
            kmz.writestr(f"tiles/{name}.{kind.suffix}", data)
            kmz.writestr(f"tiles/{name}.kml", _KML.format(document), zipfile.ZIP_DEFLATED)
