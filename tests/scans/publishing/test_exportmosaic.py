"""exportmosaic. The files are read back by GDAL, and checked by its validators."""

import sqlite3
import zipfile
from contextlib import closing
from xml.etree import ElementTree

import numpy as np
import pytest
from osgeo import gdal
from osgeo_utils.samples import validate_cloud_optimized_geotiff, validate_gpkg
from qgis.core import QgsProcessingException

from publishing_support import FILES, decide, on_utm, shift_from
from scan_support import Raster, on_ground, run_folder
from support import Log, run
from tools.drawn_sheets import MARKS

CREDIT = "Süd & <b>Nord</b>"
ENDINGS = ["tif", "mbtiles", "gpkg", "kmz", "jpg"]


def export(results, path, log=None, **parameters):
    return run("exportmosaic", log, INPUT=str(results), OUTPUT=str(path), **parameters)


def credit_in(path):
    if path.suffix == ".mbtiles":
        with closing(sqlite3.connect(path)) as database:
            html = dict(database.execute("SELECT * FROM metadata"))["attribution"]
        return ElementTree.fromstring(f"<p>{html}</p>").text
    if path.suffix == ".kmz":
        kml = ElementTree.fromstring(zipfile.ZipFile(path).read("doc.kml"))
        return ElementTree.fromstring(f"<p>{kml.find('.//{*}description').text}</p>").text
    items = gdal.Open(str(path)).GetMetadata()
    return items.get("TIFFTAG_COPYRIGHT") or items["COPYRIGHT"]


@pytest.mark.parametrize(("ending", "small"), [*((e, 1) for e in ENDINGS), ("tif", 0)])
def test_each_format_is_valid_in_place_and_credited(
    ending, small, placed_sheets, results, tmp_path
):
    drawings, path = placed_sheets[1], tmp_path / "out" / f"Süd.{ending}"
    decide(results, FILES[0], archive="Staatsarchiv", rights="CC0")
    decide(results, FILES[3], left_out=True)
    assert export(results, path, CREDIT=CREDIT, COMPRESSION=small)["PUBLISHED"] == 3
    companions = {"jpg": ["Süd.jgw", "Süd.jpg.aux.xml"]}.get(ending, [])
    assert sorted(each.name for each in path.parent.iterdir()) == sorted([path.name, *companions])
    assert credit_in(path) == f"{CREDIT}; Staatsarchiv, CC0"
    assert str(tmp_path).encode() not in b"".join(p.read_bytes() for p in path.parent.iterdir())
    if ending == "tif":
        assert validate_cloud_optimized_geotiff.validate(str(path), full_check=True)[:2] == ([], [])
    if ending == "gpkg":
        assert validate_gpkg.check(str(path), abort_at_first_error=False) == []
    for name in FILES[:3]:
        assert (
            shift_from(path, results / f"NW_{name[-7:-4]}.tif", drawings[name]) < 0.25
        )  # 0.1 pixels
    first, left_out = drawings[FILES[0]], on_ground(drawings[FILES[3]], MARKS)
    seam = on_ground(first, [(0, v) for v in np.linspace(0.45, 0.55, 200)])
    near, far = on_utm(path, 2, seam), on_utm(path, 20, np.vstack([seam, left_out]), 2500)
    assert near.is_valid(seam).all() and far.is_valid(seam).all()
    assert not on_utm(path, 2, left_out[:1]).valid.any()
    if ending == "jpg":  # GDAL reads a JPEG's reduced forms without the mask
        columns, rows = far.positions(left_out).astype(int).T
        assert (far.pixels[:3, rows, columns] == 255).all()
    else:
        assert not far.is_valid(left_out).any()
    rim = far.valid & ~(np.roll(far.valid, 1, 0) & np.roll(far.valid, -1, 0))
    assert np.median(far.pixels[1, rim]) > 0.85 * np.median(far.pixels[1, far.valid])


def test_extent_resolution_and_a_scan_moved_since_the_run(placed_sheets, results, tmp_path):
    (x, y), path = on_ground(placed_sheets[1][FILES[3]], [(0.5, 0.5)])[0].round(), results / "a.tif"
    decide(results, FILES[3], sheet="NW 3-2")
    with pytest.raises(QgsProcessingException, match="within the extent"):
        export(results, path, EXTENT=f"{x},{x + 600},{y},{y + 400} [EPSG:25832]", DOUBTFUL=True)
    for size in 10, 5:  # the second replaces the first
        extent = f"{x},{x + 600},{y + 2300},{y + 2700} [EPSG:25832]"
        export(results, path, EXTENT=extent, RESOLUTION=size, DOUBTFUL=True)
        raster = Raster(path)
        assert raster.transform == pytest.approx((x, size, 0, y + 2700, 0, -size), abs=1e-6)
        assert raster.size == (600 / size, 400 / size) and raster.valid.all()


def test_a_collection_in_degrees(placed_sheets, results, tmp_path):
    run_folder(results.parent / "scans", results, TARGET_CRS="EPSG:4326")
    export(results, tmp_path / "a.tif", RESOLUTION=2.5)
    assert shift_from(tmp_path / "a.tif", results / "NW_1-1.tif", placed_sheets[1][FILES[0]]) < 0.25
    assert Raster(tmp_path / "a.tif").transform[5] == pytest.approx(-2.5 / 111_200, rel=0.01)


@pytest.mark.parametrize("ending", ENDINGS)
def test_only_an_earlier_export_is_replaced_and_only_when_all_is_done(ending, results, tmp_path):
    path = tmp_path / "out" / f"a.{ending}"
    export(results, path, RESOLUTION=100)
    export(results, path, RESOLUTION=50)
    before = {each: each.read_bytes() for each in path.parent.iterdir()}
    for percent in (10, 70)[: 1 + (ending in ("tif", "jpg"))]:
        assert "OUTPUT" not in export(results, path, Log(cancel_at=percent), RESOLUTION=4)
        assert {each: each.read_bytes() for each in path.parent.iterdir()} == before
    if ending == "gpkg":
        gdal.VectorTranslate(str(path), str(results / "index.gpkg"), accessMode="update")
    else:
        path.write_text("mine")
    with pytest.raises(QgsProcessingException, match="not an earlier export"):
        export(results, path)


@pytest.mark.parametrize(
    ("name", "parameters", "message"),
    [
        ("a.png", {}, r"one of these: \.tif"),
        ("a.jpg", {"RESOLUTION": 0.1}, r"at least 0\.2\d m"),
        ("a.kmz", {"RESOLUTION": 0.01}, "too large for this format"),
        ("a.tif", {"RESOLUTION": 1e-9}, "pixel size must be"),
        ("a.tif", {"RESOLUTION": 9000}, "smaller than a pixel"),
        ("a.tif", {"CREDIT": "x" * 2001}, "at most 2000"),
        ("scans/a.tif", {}, "outside the folder of scans"),
        ("results/NW_1-1.tif", {}, "not an earlier export"),
    ],
)
def test_refusals(name, parameters, message, results):
    with pytest.raises(QgsProcessingException, match=message):
        export(results, results.parent / name, **parameters)
