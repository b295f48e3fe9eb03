"""The scans package on GDAL alone, so that it can be run on its old versions."""

import numpy as np
import pytest
from osgeo import gdal, ogr, osr

from soldner.scans.files.errors import no_progress
from soldner.scans.files.gdal_calls import configured, read_bytes
from soldner.scans.files.reading import read_scan
from soldner.scans.mosaic.mosaics import copy_to_geotiff
from soldner.scans.pipeline.folder_runs import run_collection
from soldner.scans.pipeline.searching import search
from soldner.scans.pipeline.stages import Observer, Services
from soldner.scans.sheet_jobs import Settings
from soldner.scans.store.collection import Collection
from soldner.scans.store.index_files import write_index_file
from soldner.scans.store.locks import run_lock
from soldner.scans.warping.ground import GROUND_PLACES, Ground
from tools.drawn_sheets import MARKS, draw, save, worn

SIDE = 2000.0
# The net is turned, so that each GeoTIFF has masked corners over its neighbour.
AXES = SIDE * np.array([(np.cos(0.3), np.sin(0.3)), (np.sin(0.3), -np.cos(0.3))])


def utm():
    crs = osr.SpatialReference()
    crs.ImportFromEPSG(25832)
    return crs.ExportToWkt()


def on_ground(number, places):
    return (np.asarray(places) - (number, 0)) @ AXES + (690_000, 5_350_000)


def pixels_at(dataset, points):
    left, width, _, top, _, height = dataset.GetGeoTransform()
    return ((points - (left, top)) / (width, height)).T


@pytest.fixture(scope="module")
def picture():
    return draw(worn(7, tier=10, number=3, dpi=50, neatline=0.5))


@pytest.mark.parametrize(
    ("name", "options"),
    [
        ("a.jpg", ["QUALITY=95"]),
        ("ä.png", []),
        ("a.tif", ["COMPRESS=LZW", "TILED=YES"]),
        ("a.jp2", ["QUALITY=100", "REVERSIBLE=YES"]),
        ("a.pdf", ["DPI=50"]),
    ],
)
def test_formats(name, options, picture, tmp_path):
    driver = gdal.GetDriverByName({"a.jp2": "JP2OpenJPEG", "a.pdf": "PDF"}.get(name, "GTiff"))
    if not (driver and driver.GetMetadataItem("DCAP_OPEN")):
        pytest.skip(f"this GDAL cannot read {name}")
    pixels = read_scan(save(picture, tmp_path / name, options)).pixels.transpose(1, 2, 0)
    assert np.abs(pixels.astype(int) - picture)[20:, 20:].mean() < 2.5


@pytest.mark.parametrize("lossy", [False, True])
def test_a_folder_and_its_mosaic(lossy, picture, tmp_path):
    save(picture, tmp_path / "NW 10-3.tif")
    save(picture[..., 1], tmp_path / "NW 10-30.png")
    (tmp_path / "NW 10-5.jpg").write_text("no image")
    collection = Collection(tmp_path, settings=Settings(lossy=lossy), write_points=True)
    out = tmp_path / "out"

    def ground(sheet):
        return Ground(on_ground({3: 0, 30: 1, 5: 2}[sheet.number], GROUND_PLACES), utm(), SIDE)

    def run():
        services = Services(utm(), ground, *[None] * 6)
        with run_lock(out):
            found = search(tmp_path)
            return run_collection(out, collection, None, found, services, Observer()).outcomes

    outcomes = run()
    assert [each.status for each in outcomes] == ["good", "good", "failed"]
    assert [each.reused for each in run()] == [True, True, False]
    assert not [*out.rglob(".*"), *out.rglob("*.msk"), *out.rglob("*.aux.xml")]
    assert gdal.GetConfigOption("GDAL_TIFF_INTERNAL_MASK") is None
    out = out.rename(tmp_path / "moved")
    copy_to_geotiff(out / "mosaic.vrt", out / "one.tif", no_progress)
    inside = np.random.default_rng(0).uniform(0.003, 0.997, (3000, 2))
    for name in "mosaic.vrt", "one.tif":
        mosaic = gdal.Open(str(out / name))
        image = read_bytes(mosaic).astype(int)

        def colours(number, places, mosaic=mosaic, image=image):
            columns, rows = pixels_at(mosaic, on_ground(number, places)).astype(int)
            return image[:, rows, columns]

        assert (colours(0, [(0, v) for v in inside[:, 1]])[3] == 255).all()
        assert not colours(0, [(0, -0.01), (0.5, 1.01), (-1.01, 0.5)])[3].any()
        coloured, grey = colours(0, inside), colours(1, inside)
        assert (coloured[3] == 255).all() and (grey[3] == 255).all()
        assert (np.ptp(coloured[:3], axis=0) > 0).mean() > 0.99
        assert not np.ptp(grey[:3], axis=0).any()
        for x, y in pixels_at(mosaic, on_ground(0, MARKS)).T:
            rows, columns = np.mgrid[int(y) - 6 : int(y) + 6, int(x) - 6 : int(x) + 6]
            weights = np.maximum(image[2, rows, columns] - image[0, rows, columns] - 60, 0)
            centre = [np.average(each + 0.5, weights=weights) for each in (columns, rows)]
            assert np.hypot(centre[0] - x, centre[1] - y) < 1


def test_the_index_is_rewritten_in_its_file(tmp_path):
    fields, path = (
        {"file": str, "sheet": str, "status": str, "unchanged": bool},
        tmp_path / "i.gpkg",
    )
    for name in "first", "zwölf":
        write_index_file(path, fields, utm(), [([name, None, "good", True], b"")])
        file = ogr.Open(str(path))
        assert [(row["file"], row["unchanged"]) for row in file.GetLayer()] == [(name, True)]


def test_an_option_is_restored_after_a_fault():
    with configured(SOLDNER_TRIAL="YES"):
        with pytest.raises(KeyError), configured(SOLDNER_TRIAL="YES"):
            raise KeyError
        assert gdal.GetConfigOption("SOLDNER_TRIAL") == "YES"
    assert gdal.GetConfigOption("SOLDNER_TRIAL") is None
