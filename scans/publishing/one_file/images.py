"""The mosaic as a Cloud Optimized GeoTIFF, or as a JPEG with a world file.

GDAL writes both only as a copy, so the pictures first go into a GeoTIFF beside the draft.
"""

from __future__ import annotations

from collections.abc import Iterable
from contextlib import closing
from pathlib import Path
from typing import Any

import numpy as np
from osgeo import gdal

from ...files.errors import Progress
from ...files.gdal_calls import needed
from ..rendering import for_storing, with_cover
from .contents import MARK, Contents
from .pyramids import BLOCK, Block

_DRAWING_SHARE = 0.55  # of the time
_LONGEST_COMMENT = 60_000  # bytes; a JPEG's segment holds 65,533


def write_cog(path: Path, contents: Contents, progress: Progress) -> None:
    texts = contents.texts
    items = {
        "TIFFTAG_SOFTWARE": MARK,
        "TIFFTAG_DOCUMENTNAME": texts.title,
        "TIFFTAG_COPYRIGHT": texts.credit,
        "TIFFTAG_IMAGEDESCRIPTION": texts.sources,
    }
    # For JPEG, GDAL turns the alpha band into a mask, and cannot take overviews along.
    levels = 0 if contents.lossy else contents.pyramid.halvings(BLOCK)
    source = _drawn(path, contents, levels, items, progress)
    lossless = ["COMPRESS=DEFLATE", "LEVEL=1", "PREDICTOR=YES"]
    options = ["COMPRESS=JPEG", "QUALITY=85"] if contents.lossy else lossless
    options += ["BIGTIFF=IF_SAFER", "NUM_THREADS=ALL_CPUS", "RESAMPLING=AVERAGE"]
    _copy(source, path, progress, format="COG", creationOptions=options)


def write_jpeg(path: Path, contents: Contents, progress: Progress) -> None:
    """Where there is no scan it is white, and masked for GDAL. Its CRS is in the .aux.xml."""
    texts, grid = contents.texts, contents.pyramid.grid
    items = {"TITLE": texts.title, "COPYRIGHT": texts.credit}
    source = _drawn(path, contents, None, items, progress)
    comment = "\n".join(filter(None, [texts.title, texts.credit, MARK, texts.sources]))
    comment = comment.encode()[:_LONGEST_COMMENT].decode(errors="ignore")
    options = [f"QUALITY={85 if contents.lossy else 95}", f"COMMENT={comment}"]
    bands = {"bandList": [1, 2, 3], "maskBand": 4}
    _copy(source, path, progress, format="JPEG", creationOptions=options, **bands)
    centre = grid.coordinates(np.array([(0.5, 0.5)]))[0].tolist()
    lines = grid.pixel_width, 0, 0, -grid.pixel_height, *centre
    path.with_suffix(".jgw").write_text("".join(f"{value:.12f}\n" for value in lines))


def _drawn(
    path: Path, contents: Contents, levels: int | None, items: dict[str, str], progress: Progress
) -> Path:
    """Red, green, blue and alpha with so many overviews, or with None on white and without any."""
    grid, source = contents.pyramid.grid, path.with_name("drawn.part")
    options = ["TILED=YES", f"BLOCKXSIZE={BLOCK}", f"BLOCKYSIZE={BLOCK}", "SPARSE_OK=YES"]
    options += ["BIGTIFF=YES", "PHOTOMETRIC=RGB", "ALPHA=YES", "COMPRESS=PACKBITS"]
    create = gdal.GetDriverByName("GTiff").Create
    # In a list, because a traceback would keep a variable's file open past its removal.
    opened = [needed(create(str(source), grid.columns, grid.rows, 4, options=options))]
    try:
        opened[0].SetGeoTransform(grid.geotransform)
        opened[0].SetProjection(contents.wkt)
        opened[0].SetMetadata({name: text for name, text in items.items() if text})
        if levels:
            opened[0].BuildOverviews("NONE", [2 << level for level in range(levels)])
        blocks = contents.pyramid.blocks(levels or 0, lambda done: progress(_DRAWING_SHARE * done))
        with closing(blocks):
            if levels is None:
                _write_on_white(opened, blocks)
            for block in blocks:
                _write(opened, block, with_cover(for_storing(block.layers)))
    finally:
        opened.clear()
    return source


def _write_on_white(opened: list[gdal.Dataset], blocks: Iterable[Block]) -> None:
    across, down = (range(0, n, BLOCK) for n in (opened[0].RasterXSize, opened[0].RasterYSize))
    empty = {(left // BLOCK, top // BLOCK) for left in across for top in down}

    def write(block: Block) -> None:
        colours, cover = block.layers[:3].astype(np.uint16), block.layers[3:]
        layers = np.minimum(colours + (255 - cover), 255), 255 * (cover > 0)
        _write(opened, block, np.concatenate(layers).astype(np.uint8))

    for block in blocks:
        empty.discard((block.x, block.y))
        write(block)
    for x, y in sorted(empty):
        write(Block(0, x, y, np.zeros((4, BLOCK, BLOCK), np.uint8)))


def _write(opened: list[gdal.Dataset], block: Block, layers: np.ndarray) -> None:
    """The block is passed on at once, so that GDAL's cache stays small."""
    bands = [opened[0].GetRasterBand(number + 1) for number in range(4)]
    bands = [band.GetOverview(block.level - 1) for band in bands] if block.level else bands
    left, top = block.x * BLOCK, block.y * BLOCK
    for band, layer in zip(bands, layers[:, : bands[0].YSize - top, : bands[0].XSize - left]):
        band.WriteRaster(left, top, layer.shape[1], layer.shape[0], layer.tobytes())
    for band in bands:
        band.FlushCache()


def _copy(source: Path, path: Path, progress: Progress, **options: Any) -> None:
    """GDAL cannot be left by an exception, so one from `progress` is raised afterwards."""
    stops: list[Exception] = []

    def report(share: float, message: str, data: object) -> int:
        try:
            progress(_DRAWING_SHARE + (1 - _DRAWING_SHARE) * share)
        except Exception as stop:
            stops.append(stop)
        return int(not stops)

    try:
        needed(gdal.Translate(str(path), str(source), callback=report, **options))
    finally:
        source.unlink()
        if stops:
            raise stops[0] from None
