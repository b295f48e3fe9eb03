"""The algorithm, on a drawn plan that has red dots at spots whose true place is known."""

from pathlib import Path

import numpy as np
import pytest
from osgeo import gdal
from qgis.core import QgsProcessingException, QgsRasterLayer

from support import TEMPORARY, Log, column, rows, run, table, xy
from tools import aged_plans
from tools.aged_plans import CRS, aged_plan, coordinates_of, country, extent, write_scan
from tools.aged_sheets import inked, write_placed
from tools.map_server import map_server

SIZE, MIDDLE = 1100 + 1100j, 520 + 600j
SINKS = dict.fromkeys(("OUTLINE", "TIE_POINTS", "CANDIDATES"), TEMPORARY)


@pytest.fixture(scope="module")
def land():
    return country(5, SIZE.real)


@pytest.fixture(scope="module")
def drawn(land):
    return aged_plan(land, MIDDLE, 650, seed=2, pixel=1.0)


@pytest.fixture(scope="module")
def dots(drawn):
    return [abs(drawn.points - MIDDLE - arm).argmin() for arm in (0, 190, -190, 190j, -190j)]


@pytest.fixture(scope="module")
def inputs(land, drawn, dots, tmp_path_factory):
    folder, bands = tmp_path_factory.mktemp("plan"), np.array([drawn.grey] * 3)
    for x, y in drawn.positions[dots].round().astype(int):
        bands[::2, y - 2 : y + 2, x - 2 : x + 2] = np.reshape((255, 0), (2, 1, 1))
    return {
        "INPUT": str(write_scan(folder / "Ortsblatt Mühlhausen.tif", bands, dpi=127)),
        "REFERENCES": [str(aged_plans.write_lines(folder / "parcels.gpkg", land))],
        "EXTENT": extent(0j, SIZE),
        "SCALE": 5100,
    }


def dot_errors(path, drawn, dots):
    truth = coordinates_of(drawn.points[dots])
    warped = gdal.Warp("", path, format="MEM", dstSRS=CRS, xRes=1, yRes=1)
    red, _, blue = warped.ReadAsArray()[:3].astype(int)
    left, _, _, top, _, _ = warped.GetGeoTransform()
    found = np.argwhere(red - blue > 128)[:, ::-1] * (1, -1) + (left + 0.5, top - 0.5)
    nearest = np.linalg.norm(found[:, None] - truth, axis=2).argmin(axis=1)
    return [np.linalg.norm(found[nearest == n].mean(axis=0) - each) for n, each in enumerate(truth)]


def test_a_plan_is_put_on_the_map_with_its_layers(inputs, drawn, dots):
    log = Log()
    result = run("locateplan", log, **inputs, **SINKS)
    assert (result["STATUS"], result["DOUBTS"], log.warning) == ("good", "", "")
    assert "127 dpi" in log.info and log.steps == sorted(log.steps)
    assert np.median(dot_errors(result["OUTPUT"], drawn, dots)) < 1.5
    (outline,) = rows(result["OUTLINE"])
    assert outline["file"] == "Ortsblatt Mühlhausen.tif" and 0.5 < outline["error_m"] < 4
    assert outline["shape"].area() == pytest.approx(np.pi * (0.54 * 650) ** 2, rel=0.3)
    ties = rows(result["TIE_POINTS"])
    pairs = np.column_stack([column(ties, "column"), column(ties, "row"), *xy(ties)])
    assert np.median(drawn.errors(pairs)) < 3
    (candidate,) = rows(result["CANDIDATES"])
    assert candidate["shape"].hausdorffDistance(outline["shape"]) < 10


def test_a_raster_reference_an_area_in_degrees_and_a_result_in_degrees(
    inputs, land, drawn, dots, tmp_path
):
    import processing

    grey = (255 - 255 * inked(land, SIZE, 1.0)).astype(np.uint8)[None]
    raster = write_placed(tmp_path / "map.tif", grey, aged_plans.ORIGIN.conjugate(), 1 + 0j, CRS)
    ring = ",".join(f"{x} {y}" for x, y in aged_plans.square(0j, SIZE)[0][0])
    area = {"INPUT": table("Polygon", CRS, [f"POLYGON(({ring}))"]), "TARGET_CRS": "EPSG:4326"}
    area = processing.run("native:reprojectlayer", {**area, "OUTPUT": TEMPORARY})["OUTPUT"]
    given = {"INPUT": inputs["INPUT"], "REFERENCES": [str(raster)], "AREA": area}
    result = run("locateplan", **given, PIXEL_SIZE=0.98, TARGET_CRS="EPSG:4258")
    assert result["STATUS"] == "good"
    assert np.median(dot_errors(result["OUTPUT"], drawn, dots)) < 1.5


def test_a_wms_as_the_reference_is_asked_only_once(inputs, drawn, dots, tmp_path):
    with map_server(tmp_path, Path(inputs["REFERENCES"][0]), CRS) as server:
        given = {**inputs, "REFERENCES": [QgsRasterLayer(server.wms(), "parcels", "wms")]}
        result = run("locateplan", **given)
        assert result["STATUS"] == "good"
        assert np.median(dot_errors(result["OUTPUT"], drawn, dots)) < 1.5
        server.requests.clear()
        assert run("locateplan", **given)["STATUS"] == "good" and not server.requests


def test_a_plan_that_is_not_located_gives_no_raster_and_keeps_an_earlier_one(inputs, tmp_path):
    output, log = tmp_path / "plan.tif", Log()
    output.write_bytes(b"earlier")
    beside = {**inputs, "EXTENT": extent(950 + 0j, SIZE), "OUTPUT": str(output)}
    result = run("locateplan", log, **beside, **SINKS)
    assert (result["STATUS"], result["OUTPUT"]) == ("none", None)
    assert result["DOUBTS"] == "The plan fits best outside the area."
    assert output.read_bytes() == b"earlier" and "from an earlier run" in log.warning
    candidates = rows(result["CANDIDATES"])
    assert column(candidates, "rank").tolist() == [1, 2, 3, 4, 5]
    assert not rows(result["OUTLINE"]) and not candidates[0]["in_area"]


@pytest.mark.parametrize("percent", [5, 31])
def test_cancelling_leaves_no_raster(inputs, tmp_path, percent):
    log = Log(cancel_at=percent)
    run("locateplan", log, **inputs, OUTPUT=str(tmp_path / "plan.tif"))
    assert "Cancelled" in log.warning and not list(tmp_path.iterdir())


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"EXTENT": None}, "Say where to search"),
        ({"EXTENT": extent(0j, 60_000 + 60_000j)}, "The limits are 2500 km²"),
        ({"EXTENT": "500000,501000,5400000,5401000 [EPSG:4326]"}, "Check the CRS"),
        ({"SCALE": 0.0004}, "must be from 100 to 100000"),
        ({"SCALE": 100}, "Check the scale and the resolution"),
        ({"OUTPUT": "plan.jpg"}, "tif"),
    ],
)
def test_bad_settings_are_refused(inputs, changes, message):
    with pytest.raises(QgsProcessingException, match=message):
        run("locateplan", **{**inputs, **changes})


def test_bad_areas_are_refused(inputs):
    for kind, shapes, message in ("Polygon", [], "is empty"), ("Point", ["POINT(1 1)"], "polygons"):
        with pytest.raises(QgsProcessingException, match=message):
            run("locateplan", **{**inputs, "EXTENT": None, "AREA": table(kind, CRS, shapes)})


def test_a_scan_without_a_resolution_asks_for_one(inputs, drawn, tmp_path):
    scan = write_scan(tmp_path / "plan.tif", drawn.grey[None])
    with pytest.raises(QgsProcessingException, match="Give the resolution of the scan in dpi"):
        run("locateplan", **{**inputs, "INPUT": str(scan)})
