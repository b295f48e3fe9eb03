"""The mosaic at every zoom, and what a change of one sheet touches.

Each sheet shows its place in the net as red and green, so every pixel of a mosaic can be checked.
The margin of the scans is blue, and the map has none.
"""

import os
import shutil
from pathlib import Path

import numpy as np
import pytest
from osgeo import gdal, osr

from soldner.geodesy.messages import SoldnerError
from soldner.scans.files.errors import no_progress
from soldner.scans.files.gdal_calls import guarded
from soldner.scans.frames.frame import UNIT_CORNERS
from soldner.scans.mosaic import mosaics
from soldner.scans.mosaic.mosaics import copy_to_geotiff, write_mosaic
from soldner.scans.sheet_jobs import Settings, SheetJob, georeference
from soldner.scans.warping.ground import GROUND_PLACES, Ground
from tools.drawn_sheets import save

SIDE, MARGIN, TONES = 2000.0, 30, 40  # metres, pixels, and tones a sheet
AXES = SIDE * np.array([(np.cos(0.05), np.sin(0.05)), (np.sin(0.05), -np.cos(0.05))])
ORIGIN = np.array([21 * 2**15 - 4100.0, 163 * 2**15 + 3300.0])  # near a corner of four blocks
COLUMNS, ROWS, HOLE = 5, 4, (3, 1)
#: Pixels of a view by which the outline may be off. GDAL 3.3 rounds once more in a nested VRT.
RIM = 2 if int(gdal.VersionInfo()) >= 3040000 else 3
CRS = osr.SpatialReference()
CRS.ImportFromEPSG(25832)
WKT = CRS.ExportToWkt()


def place(folder, column, row, blue=0):
    size = 600 + 3 * column + row
    shares = (np.arange(size) + 0.5) / size
    image = np.full((size + 2 * MARGIN, size + 2 * MARGIN, 3), (0, 0, 255), np.uint8)
    red, green = np.meshgrid(TONES * (column + shares), TONES * (row + shares))
    image[MARGIN:-MARGIN, MARGIN:-MARGIN] = np.dstack([red + 0.5, green + 0.5, 0 * red + blue])
    ground = Ground((GROUND_PLACES + np.array([column, row])) @ AXES + ORIGIN, WKT, SIDE)
    scan, output = save(image, folder.parent / "scan.tif"), folder / f"{column} & {row}.tif"
    corners = UNIT_CORNERS * size + MARGIN
    return {output: georeference(SheetJob(scan, ground, output, Settings(), corners=corners))}


@pytest.fixture(scope="module")
def placed(tmp_path_factory):
    folder, sheets = tmp_path_factory.mktemp("sheets") / "out", {}
    for cell in set(np.ndindex(COLUMNS, ROWS)) - {HOLE}:
        sheets |= place(folder, *cell)
    write_mosaic(folder / "mosaic.vrt", sheets, WKT)
    return folder, sheets


@pytest.fixture
def folder(placed, tmp_path):
    return shutil.copytree(placed[0], tmp_path / "out")


@pytest.fixture
def sheets(placed, folder):
    return {folder / file.name: sheet for file, sheet in placed[1].items()}


@pytest.fixture(params=["plain", "in blocks"])
def layout(request, monkeypatch):
    if request.param == "in blocks":
        monkeypatch.setattr(mosaics, "_MOST_SOURCES", 3)


def view(mosaic, factor, window=None):
    """The pixels at a reduction, and the place in the net of each, in sheets."""
    dataset = gdal.Open(str(mosaic)) if isinstance(mosaic, Path) else mosaic
    x, y, width, height = window or (0, 0, dataset.RasterXSize, dataset.RasterYSize)
    columns, rows = round(width / factor), round(height / factor)
    with guarded("The mosaic cannot be read."):
        data = [
            dataset.GetRasterBand(band).ReadRaster(x, y, width, height, columns, rows)
            for band in (1, 2, 3, 4)
        ]
    pixels = np.frombuffer(b"".join(data), np.uint8).reshape(4, rows, columns)
    left, step, _, top, _, _ = dataset.GetGeoTransform()
    east = left + step * (x + (np.arange(columns) + 0.5) * width / columns)
    north = top - step * (y + (np.arange(rows) + 0.5) * height / rows)
    places = (np.dstack(np.meshgrid(east, north)) - ORIGIN) @ np.linalg.inv(AXES)
    return pixels.astype(int), np.moveaxis(places, -1, 0)


def check(mosaic, factor, window=None, hole=HOLE, margins=False):
    (red, green, blue, alpha), (u, v) = view(mosaic, factor, window)
    outside = np.max([-u, u - COLUMNS, -v, v - ROWS], axis=0)
    if hole:
        outside = np.maximum(
            outside, 0.5 - np.maximum(abs(u - hole[0] - 0.5), abs(v - hole[1] - 0.5))
        )
    pixel = factor / 600  # in sheets
    inner = outside < -RIM * pixel
    assert (alpha[inner] == 255).all() and not alpha[outside > 5 * pixel].any()
    for tones, shares in (red, u), (green, v):
        # From near, a seam has a pixel that is part margin.
        assert (
            abs(tones - TONES * shares)[inner & (blue == 0)].max(initial=0) < 2 + 2 * TONES * pixel
        )
    if factor > 3 and not margins:
        assert not blue[alpha > 0].any()
    return inner.sum()


@pytest.mark.usefixtures("layout")
def test_every_zoom_shows_each_sheet_in_its_place_without_gaps_or_margins(folder, sheets):
    write_mosaic(folder / "mosaic.vrt", sheets, WKT)
    dataset = gdal.Open(str(folder.rename(folder.with_name("moved")) / "mosaic.vrt"))
    size, random = np.array([dataset.RasterXSize, dataset.RasterYSize]), np.random.default_rng(0)
    assert check(dataset, 4.3) > 300_000 and check(dataset, 40) > 2000
    for factor in np.geomspace(0.5, 30, 25):
        span = np.minimum(400 * factor, 0.9 * size).astype(int)
        check(dataset, factor, (*random.integers(0, size - span).tolist(), *span.tolist()))
    corner = np.array([21, -163]) * 2**15 - np.array(dataset.GetGeoTransform()[::3]) * (1, -1)
    x, y = (corner / dataset.GetGeoTransform()[1]).astype(int).tolist()
    for factor in 0.7, 1, 1.3, 1.9:
        assert check(dataset, factor, (x - 101, y - 97, 211, 199)) > 10_000


@pytest.mark.usefixtures("layout")
def test_from_afar_no_sheet_is_read(folder, sheets):
    write_mosaic(folder / "mosaic.vrt", sheets, WKT)
    for file in sheets:
        file.unlink()
    assert all(check(folder / "mosaic.vrt", factor) for factor in (3, 7, 20, 60))


def test_a_mosaic_in_blocks_names_no_sheet(folder, sheets, monkeypatch):
    monkeypatch.setattr(mosaics, "_MOST_SOURCES", 3)
    write_mosaic(folder / "mosaic.vrt", sheets, WKT)
    assert (folder / "mosaic.vrt").read_text().count("<SrcRect") == 4 * 4


def tiles(folder):
    return {path.name: path.stat().st_mtime_ns for path in folder.glob("mosaic.parts/*.ovr")}


def test_a_new_sheet_renews_only_the_tiles_over_it(folder, sheets, monkeypatch):
    # With several threads, GDAL leaves it to chance which of two sheets fills a pixel of a seam.
    monkeypatch.setenv("VRT_NUM_THREADS", "1")
    before = tiles(folder)
    write_mosaic(folder / "mosaic.vrt", sheets, WKT)
    assert tiles(folder) == before
    sheets |= place(folder, *HOLE)
    write_mosaic(folder / "mosaic.vrt", sheets, WKT)
    changed = [name for name, time in tiles(folder).items() if before.get(name) != time]
    x, y = ((UNIT_CORNERS + HOLE) @ AXES + ORIGIN).T
    assert set(changed) == {
        f"{level}_{east // 2 ** (9 + level):.0f}_{-north // 2 ** (9 + level):.0f}.ovr"
        for level in range(3, 7)
        for east, north in zip(x, y)
    }
    write_mosaic(folder / "anew.vrt", sheets, WKT)
    for factor in 3, 11:
        check(folder / "mosaic.vrt", factor, hole=None)
        assert np.array_equal(*(view(folder / n, factor)[0] for n in ("mosaic.vrt", "anew.vrt")))


@pytest.mark.usefixtures("layout")
def test_a_changed_or_removed_sheet_shows_from_afar(folder, sheets):
    write_mosaic(folder / "mosaic.vrt", sheets | place(folder, 1, 2, blue=90), WKT)
    pixels, places = view(folder / "mosaic.vrt", 12)
    assert (pixels[2][np.hypot(places[0] - 1.5, places[1] - 2.5) < 0.4] == 90).all()
    del sheets[folder / "1 & 2.tif"]
    write_mosaic(folder / "mosaic.vrt", sheets | place(folder, *HOLE), WKT)
    check(folder / "mosaic.vrt", 12, hole=(1, 2))


@pytest.mark.usefixtures("layout")
def test_a_mosaic_that_another_program_has_open_stays_right(folder, sheets):
    write_mosaic(folder / "mosaic.vrt", sheets, WKT)
    opened = gdal.Open(str(folder / "mosaic.vrt"))
    write_mosaic(folder / "mosaic.vrt", sheets | place(folder, -3, -2), WKT)
    assert check(opened, 9) and check(opened, 1, (900, 900, 400, 400))


def test_tiles_that_are_open_get_spare_names(folder, sheets, monkeypatch):
    before, really_replace = tiles(folder), os.replace

    def as_on_windows(source, target):
        if Path(target).name in before:
            raise PermissionError(13, "Access is denied")
        really_replace(source, target)

    monkeypatch.setattr(os, "replace", as_on_windows)
    write_mosaic(folder / "mosaic.vrt", sheets | place(folder, *HOLE), WKT)
    check(folder / "mosaic.vrt", 9, hole=None)
    assert len(tiles(folder)) == len(before)


@pytest.mark.parametrize("damage", ["folder", "list", "tile", "VRT"])
def test_lost_or_damaged_parts_are_made_again(damage, folder, sheets):
    parts = folder / "mosaic.parts"
    if damage == "folder":
        shutil.rmtree(parts)
    for path in parts.glob({"list": "*.json", "tile": "*.ovr"}.get(damage, "*.vrt")):
        path.unlink()
        path.write_text('{"version": 1, "retired": [], "tiles": {"a": 1}}')
    write_mosaic(folder / "mosaic.vrt", sheets, WKT)
    assert check(folder / "mosaic.vrt", 3) and check(folder / "mosaic.vrt", 20)


def test_a_sheet_that_cannot_be_read_stops_nothing(folder, sheets):
    sheets |= (added := place(folder, *HOLE))
    next(iter(added)).write_text("damaged")
    write_mosaic(folder / "mosaic.vrt", sheets, WKT)
    check(folder / "mosaic.vrt", 9)


def test_a_cancelled_mosaic_has_its_sheets_and_gets_its_overviews_later(
    folder, sheets, monkeypatch
):
    def cancel(share):
        raise SoldnerError("cancelled")

    sheets |= place(folder, *HOLE)
    monkeypatch.setattr(mosaics, "_GRACE", -1)
    with pytest.raises(SoldnerError, match="cancelled"):
        write_mosaic(folder / "mosaic.vrt", sheets, WKT, cancel)
    assert "OVERVIEW_FILE" not in (folder / "mosaic.vrt").read_text()
    check(folder / "mosaic.vrt", 9, hole=None, margins=True)
    write_mosaic(folder / "mosaic.vrt", sheets, WKT)
    assert "OVERVIEW_FILE" in (folder / "mosaic.vrt").read_text()
    check(folder / "mosaic.vrt", 9, hole=None)


def test_without_sheets_only_the_users_own_files_stay(folder):
    (folder / "mosaic.parts" / "notes.vrt").write_text("mine")
    write_mosaic(folder / "mosaic.vrt", {}, WKT)
    assert [path.name for path in folder.glob("mosaic.*/*")] == ["notes.vrt"]
    (folder / "mosaic.parts" / "notes.vrt").unlink()
    write_mosaic(folder / "mosaic.vrt", {}, WKT)
    assert not list(folder.glob("mosaic.*"))


def test_a_copy_as_one_file_has_every_overview(folder):
    copy_to_geotiff(folder / "mosaic.vrt", folder / "one.tif", no_progress)
    dataset = gdal.Open(str(folder / "one.tif"))
    assert dataset.GetRasterBand(1).GetOverview(0).XSize == pytest.approx(
        dataset.RasterXSize / 2, abs=1
    )
    check(dataset, 16, margins=True)
