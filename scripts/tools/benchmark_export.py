"""Processor time of even paper beside a plain warp, and of a COG beside gdal_translate."""

from __future__ import annotations

import tempfile
from collections.abc import Iterator
from pathlib import Path

from osgeo import gdal

from .benchmark_scans import utm
from .benchmark_website import osr_steps, write_sheets
from .timing import Row, processor_seconds, race


def measure(side: int = 2) -> Iterator[Row]:
    with tempfile.TemporaryDirectory() as name:
        sheets = write_sheets(Path(name), side)
        yield _even_paper(sheets[0].scan)
        yield _cog(sheets, Path(name))


def _even_paper(scan: Path) -> Row:
    from soldner.scans.framing import Framing, read_framed
    from soldner.scans.mosaic.paper_tone import with_even_paper
    from soldner.scans.warping.geotiff import write_geotiff
    from soldner.scans.warping.ground import GROUND_PLACES, Ground
    from soldner.scans.warping.placement import Placement
    from soldner.scans.warping.warp import Warp

    from .benchmark_scans import SIDE, on_ground

    framed, path = read_framed(Framing(scan, SIDE, 1.0)), scan.with_name("toned.tif")
    warp = Warp(framed.scan, Placement(framed.frame, Ground(on_ground(GROUND_PLACES), utm(), SIDE)))
    ours, plain = race(
        lambda: write_geotiff(path, with_even_paper(warp), False, 1, lambda _: None),
        lambda: write_geotiff(path, warp, False, 1, lambda _: None),
        rounds=1,
        clock=processor_seconds,
    )
    return "Warping a sheet at 300 dpi with even paper", "as scanned", ours, plain


def _cog(sheets: list, folder: Path) -> Row:
    from soldner.scans.publishing.one_file import exporting, grids
    from soldner.scans.publishing.one_file.contents import Contents, Texts

    def export() -> None:
        path, area, steps = (
            folder / "ours.tif",
            grids.area_of_scans(sheets, None, None),
            osr_steps(),
        )
        pyramid = exporting.checked_pyramid(
            path, area, grids.in_own_crs(area, steps), lambda _: None
        )
        contents = Contents(area, pyramid, Texts("", "", ""), False, utm(), steps)
        exporting.write_file(path, contents, lambda _: None)

    def translate() -> None:
        mosaic = gdal.BuildVRT("", [str(sheet.geotiff) for sheet in sheets], addAlpha=True)
        options = ["COMPRESS=DEFLATE", "LEVEL=1", "PREDICTOR=YES", "RESAMPLING=AVERAGE"]
        gdal.Translate(str(folder / "peer.tif"), mosaic, format="COG", creationOptions=options)

    ours, theirs = race(export, translate, rounds=1, clock=processor_seconds)
    return f"COG of {len(sheets)} sheets at 300 dpi", "gdal_translate", ours, theirs
