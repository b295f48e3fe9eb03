"""The algorithm: what it publishes, whose files it replaces, and where Leaflet comes from."""

import json
import shutil
from dataclasses import replace

import numpy as np
import pytest
from qgis.core import QgsProcessingException

from publishing_support import FILES, decide, file_states, served, stitched, tile_pixels
from scan_support import on_ground, run_folder
from soldner.processing_algorithms.run import leaflet_source
from soldner.scans.publishing import leaflet
from support import Log, reproject, run
from tools.checkout import ROOT


def publish(results, log=None, **parameters):
    parameters = {"OUTPUT": str(results.parent / "site"), "MAX_ZOOM": 13, **parameters}
    return run("publishcollection", log, INPUT=str(results), **parameters)


def index(results):
    return json.loads((results.parent / "site/index.geojson").read_bytes())["features"]


def labels(results):
    return sorted(feature["properties"]["label"] for feature in index(results))


def test_the_log_gives_the_size_and_the_output_has_no_local_path(results):
    log = Log()
    done = publish(results, log, TITLE="A <b> & $title", CREDIT="Archive")
    site = results.parent / "site"
    assert (done["PUBLISHED"], done["PAGE"]) == (5, str(site / "index.html"))
    assert "will take about 0." in log.info and log.steps == sorted(log.steps)
    assert "<h1>A &lt;b&gt; &amp; $title</h1>" in (site / "index.html").read_text()
    assert not (site / "annotations.json").exists() and not (site / "unfinished").exists()
    for name in file_states(site):
        for private in results.parent.parent.name, "drawn NW", ".tif":
            assert private.encode() not in (site / name).read_bytes(), name


def test_an_estimate_writes_nothing(results):
    assert publish(results, ESTIMATE_ONLY=True)["BYTES"] > 200_000
    assert not (results.parent / "site").exists()


def test_a_scan_that_was_left_out_since_the_run_vanishes_unless_it_is_asked_for(
    results, placed_sheets
):
    def alpha():
        picture, corner = stitched(results.parent / "site", 12)
        middle = on_ground(placed_sheets[1][FILES[3]], [(0.5, 0.5)], "EPSG:4326")
        ((column, row),) = (tile_pixels(middle, 12) - corner).astype(int)
        return np.pad(picture[3], 256)[row + 256, column + 256]

    publish(results)
    decide(results, FILES[3], left_out=True)
    publish(results)
    assert "NW 2-2" not in labels(results) and alpha() == 0
    run_folder(results.parent / "scans", results)
    publish(results, LEFT_OUT=True)
    assert "NW 2-2" in labels(results) and alpha() == 255


def test_a_scan_that_was_moved_since_the_run_is_placed_first(results, placed_sheets):
    described = {"shelfmark": "PlS 7", "year": "um 1836", "archive": "StA", "url": "D:/intern.pdf"}
    decide(results, FILES[3], sheet="NW 7-5", **described)
    log = Log()
    publish(results, log, DOUBTFUL=True)
    (moved,) = (each for each in index(results) if each["properties"]["label"] == "NW 7-5")
    drawing = replace(placed_sheets[1][FILES[3]], tier=7, number=5)
    corners = on_ground(drawing, [(0, 0), (1, 0), (1, 1), (0, 1)], "EPSG:4326")
    (ring,) = np.array(moved["geometry"]["coordinates"])
    assert abs(ring[:, None] - corners).max(axis=2).min(axis=0).max() < 2e-6
    found = [moved["properties"].get(name) for name in ("instCallNo", "date", "inst", "websiteUrl")]
    assert found == ["PlS 7", "um 1836", "StA", None] and "no public web address" in log.warning
    assert "intern" not in (results.parent / "site/viewer/collection.js").read_text()


def test_a_doubtful_scan_is_published_only_if_asked_for_or_checked(results):
    decide(results, FILES[3], sheet="NW 140-140")
    log = Log()
    assert publish(results, log, MAX_ZOOM=8)["PUBLISHED"] == 4
    assert "because doubtful (1)" in log.warning
    publish(results, DOUBTFUL=True, MAX_ZOOM=8)
    notes = {each["properties"]["label"]: each["properties"].get("note") for each in index(results)}
    assert "not been confirmed" in notes["NW 140-140"] and notes["NW 1-1"] is None
    decide(results, FILES[3], checked=True)
    assert publish(results, MAX_ZOOM=8)["PUBLISHED"] == 5


def test_a_results_folder_of_the_second_release_is_published_with_annotations(tmp_path):
    results = shutil.copytree(ROOT / "tests/fixtures/saved-by-1.1.0", tmp_path / "box") / "results"
    before = (results / "collection.json").read_bytes()
    publish(results)
    assert labels(results) == ["SO 1-1", "SO 1-2", "SO 2-1"]
    assert (results / "collection.json").read_bytes() == before
    publish(results, BASE_URL="http://127.0.0.1/maps/")
    assert len(json.loads((results.parent / "site/annotations.json").read_bytes())["items"]) == 3
    for name in file_states(results.parent / "site"):
        assert b"parcels" not in (results.parent / "site" / name).read_bytes()


def test_an_extent_chooses_scans_and_clips_the_tiles(results, placed_sheets):
    corners = on_ground(placed_sheets[1][FILES[3]], [(0.2, 0.8), (1.6, 0.2)])
    (west, south), (east, north) = corners
    publish(results, EXTENT=f"{west},{east},{south},{north} [EPSG:25832]")
    assert labels(results) == ["NW 2-1", "NW 2-2"]
    ring = np.array([(west, south), (east, south), (east, north), (west, north)])
    pixels = tile_pixels(reproject(*ring.T, "EPSG:25832", "EPSG:4326").T, 13)
    shown = stitched(results.parent / "site", 13)[0][3].sum() / 255
    assert shown == pytest.approx(np.ptp(pixels, axis=0).prod(), rel=0.03)
    with pytest.raises(QgsProcessingException, match="within the extent"):
        publish(results, EXTENT="9,9.1,50,50.1 [EPSG:4326]")


def test_a_cancelled_run_leaves_the_website_as_it_was_and_the_next_goes_on(results):
    site = results.parent / "site"
    publish(results)
    before = file_states(site)
    total = publish(results, Log(cancel_at=1), MAX_ZOOM=15)["NEW_TILES"]
    assert {n: s for n, s in file_states(site).items() if not n.startswith("unfinished")} == before
    assert 0 < publish(results, MAX_ZOOM=15)["NEW_TILES"] < total
    assert len(list(site.rglob("*.webp"))) == total and not (site / "unfinished").exists()


def test_only_its_own_output_is_replaced(results):
    site = results.parent / "site"
    site.mkdir()
    (site / "index.html").write_text("mine")
    with pytest.raises(QgsProcessingException, match="not from an earlier website"):
        publish(results)
    (site / "index.html").rename(site / "impressum.html")
    publish(results)
    for name in "annotations.json", "tiles/all/13/readme.txt":
        (site / name).write_text("mine")
    publish(results, MAX_ZOOM=12, TILE_FORMAT=1)
    assert not list(site.rglob("*.webp")) and list(site.glob("tiles/all/12/*/*.png"))
    with pytest.raises(QgsProcessingException, match="not from an earlier website"):
        publish(results, BASE_URL="http://127.0.0.1/maps")
    for name in "impressum.html", "annotations.json", "tiles/all/13/readme.txt":
        assert (site / name).read_text() == "mine"


@pytest.mark.parametrize(
    ("name", "value", "message"),
    [
        ("OUTPUT", "{box}", "folder of its own"),
        ("OUTPUT", "{box}/scans/site", "folder of its own"),
        ("OUTPUT", "{box}/results", "is an input|folder of its own"),
        ("BASE_URL", "C:\\maps", "must begin with https"),
        ("BASE_URL", "http://127.0.0.1/?page=maps", "address of a folder"),
        ("BASEMAP_URL", "http://name:word@127.0.0.1/{{z}}/{{x}}/{{y}}", "hold no login"),
        ("BASEMAP_URL", "http://127.0.0.1/wms", "LAYERS"),
        ("IMPRINT_URL", "javascript:void(0)", "must begin with https"),
        ("TITLE", "x" * 2001, "at most 2000"),
    ],
    ids=lambda value: value[:20],
)
def test_bad_input_is_refused_before_anything_is_written(placed_sheets, name, value, message):
    box = placed_sheets[0]
    before = file_states(box)
    with pytest.raises(QgsProcessingException, match=message):
        publish(box / "results", **{name: value.format(box=box)})
    assert file_states(box) == before


def test_a_copy_without_leaflet_asks_and_then_downloads_it_once(results, tmp_path, monkeypatch):
    mirror = tmp_path / "mirror"
    shutil.copytree(leaflet.BUNDLED, mirror / "dist")
    shutil.copy(leaflet.BUNDLED / "LICENSE", mirror)
    script = (mirror / "dist/leaflet.js").read_bytes()
    monkeypatch.setattr(leaflet, "BUNDLED", tmp_path / "absent")
    monkeypatch.setattr(leaflet_source, "_download_folder", lambda: tmp_path / "profile")
    with served(mirror) as (address, asked):
        with pytest.raises(QgsProcessingException, match="Download Leaflet if"):
            publish(results, LEAFLET_URL=address)
        assert asked == []
        with pytest.raises(QgsProcessingException, match="cannot be downloaded"):
            publish(results, LEAFLET_URL=f"{address}/nothing", DOWNLOAD_LEAFLET=True)
        (mirror / "dist/leaflet.js").write_bytes(script + b" ")
        with pytest.raises(QgsProcessingException, match="is not the file of Leaflet"):
            publish(results, LEAFLET_URL=address, DOWNLOAD_LEAFLET=True)
        assert not (tmp_path / "profile").exists() and not (results.parent / "site").exists()
        (mirror / "dist/leaflet.js").write_bytes(script)
        asked.clear()
        for _ in range(2):
            publish(results, LEAFLET_URL=address, DOWNLOAD_LEAFLET=True)
        assert asked == ["/dist/leaflet.js", "/dist/leaflet.css", "/LICENSE"]
    assert (results.parent / "site/viewer/leaflet/leaflet.js").read_bytes() == script
    assert "BSD" in (results.parent / "site/viewer/leaflet/LICENSE").read_text()
