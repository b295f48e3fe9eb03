"""Web services as references, against MapServer on loopback."""

import base64
import re
import time
from concurrent.futures import ThreadPoolExecutor
from email.utils import formatdate
from itertools import count, product

import numpy as np
import pytest
from osgeo import gdal
from qgis.core import (
    QgsAuthMethodConfig,
    QgsNetworkAccessManager,
    QgsProcessingException,
    QgsRasterLayer,
    QgsSettings,
)

from reference_support import (
    CORNER,
    CRS,
    OFF,
    PARCELS,
    SIZE,
    aligned,
    located,
    misplacement,
    old_sheet,
    references,
    seen,
)
from soldner.geodesy.messages import SoldnerError
from soldner.processing_algorithms.placing.references import (
    ReferenceUnavailable,
    cache,
    downloads,
    services,
)
from support import Log, reproject
from tools.aged_sheets import aged, inked, read_segments, write_placed, write_segments
from tools.map_server import OUTLINES, TINTED, Answer, map_server


@pytest.fixture(scope="module")
def parcels(tmp_path_factory):
    return write_segments(tmp_path_factory.mktemp("wms") / "parcels.gpkg", PARCELS + CORNER, CRS)


@pytest.fixture(scope="module")
def running(parcels):
    with map_server(parcels.parent, parcels, CRS) as server:
        yield server


@pytest.fixture
def server(running):
    running.requests.clear()
    running.times.clear()
    running.most_at_once, running.interfere = 0, lambda path, headers: None
    return running


@pytest.fixture(autouse=True)
def empty_cache(monkeypatch):
    monkeypatch.setattr(downloads, "RETRY_DELAYS", (0.01, 0.01))
    cache.clear_cache()


def maps(server):
    return [path for path in server.requests if "GetMap" in path]


def failing(server, answer, times=None):
    """Let the first pictures, or all, get this answer."""
    numbers = count()
    server.interfere = lambda path, _: (
        answer if "GetMap" in path and (times is None or next(numbers) < times) else None
    )


def blank_picture(server):
    query = f"SERVICE=WMS&VERSION=1.3.0&REQUEST=GetMap&LAYERS={OUTLINES}&STYLES=&CRS={CRS}"
    size = "FORMAT=image/png&TRANSPARENT=TRUE&WIDTH=1024&HEIGHT=1024&BBOX=0,0,1024,1024"
    return server.usual_answer(f"/wms?{query}&{size}")


KINDS = {
    "WMS": lambda server: server.wms(),
    "tinted and lettered, as JPEG": lambda server: server.wms(TINTED, kind="image/jpeg"),
    "degrees, north first": lambda server: server.wms(crs="EPSG:4326"),
    "only at 1:2500": lambda server: server.wms("close"),
    "WMTS": lambda server: server.wmts(),
    "XYZ": lambda server: server.xyz(),
}


@pytest.mark.parametrize("kind", KINDS)
def test_a_service_shows_the_lines_in_their_places_and_is_asked_once(server, kind):
    """MapServer draws them half a pixel to the north-west."""
    layer = QgsRasterLayer(KINDS[kind](server), "Today", "wms")
    assert layer.isValid()
    source = "wms", layer.source(), layer.crs().authid()
    server.requests.clear()
    first = seen(source)
    assert misplacement(*first.pictures) < 0.15
    assert len(set(server.requests)) == len(server.requests) and server.most_at_once == 2
    server.requests.clear()
    assert seen(source).digest == first.digest and server.requests == []


def test_tiles_on_disk_that_lie_right_are_not_moved(tmp_path):
    grey = (255 - 255 * inked(PARCELS + 200 + 200j, SIZE + 400 + 400j, 0.5)).astype(np.uint8)
    drawn = str(write_placed(tmp_path / "a.tif", grey[None], CORNER - 200 - 200j, 0.5 + 0j, CRS))
    (x,), (y,) = reproject([CORNER.real + 250], [-CORNER.imag - 250], CRS, "EPSG:3857")
    for zoom in 16, 17:
        side = 40075016.68557849 / 2**zoom
        for column, row in product(*(range(int(v / side) - 2, int(v / side) + 3) for v in (x, y))):
            bounds = np.array([column, row, column + 1, row + 1]) * side
            how = {"outputBounds": bounds, "width": 256, "height": 256, "resampleAlg": "cubic"}
            tile = gdal.Warp("", drawn, format="MEM", dstSRS="EPSG:3857", **how)
            name = f"{zoom}-{column + 2 ** (zoom - 1)}-{row + 2 ** (zoom - 1)}.png"
            gdal.Translate(str(tmp_path / name), tile)
    source = f"type=xyz&url={tmp_path.as_uri()}/{{z}}-{{x}}-{{-y}}.png&zmax=17"
    assert misplacement(*seen(("wms", source, "EPSG:3857")).pictures) < 0.1
    assert cache.cache_size() == 0


def test_a_second_run_needs_no_service(server, tmp_path):
    layer, log = QgsRasterLayer(server.wms(), "Today", "wms"), Log()
    first = aligned(old_sheet(tmp_path), log, REFERENCES=[layer])
    assert first[0] == "good" and first[1] < 0.3 and not log.warnings
    server.requests.clear()
    for prefix in "wms://", "":
        assert aligned(old_sheet(tmp_path), REFERENCES=[prefix + layer.source()]) == first
    assert server.requests == []


def test_real_parcels_align_an_aged_sheet(shared, tmp_path):
    source, crs, size = shared / "modern/bage_le_chatel_parcels.geojson", "EPSG:2154", 500 + 500j
    gdal.VectorTranslate(str(tmp_path / "real.gpkg"), str(source), dstSRS=crs, layerName="parcels")
    lines = read_segments(source, crs)
    corner = complex(np.median(lines.real), np.median(lines.imag)) - size / 2
    grey = aged(lines - corner, size, 0, 1.0, distortion=0.0).grey
    sheet = str(write_placed(tmp_path / "old.tif", grey[None], corner + OFF, 1 + 0j, crs))
    with map_server(tmp_path, tmp_path / "real.gpkg", crs) as server:
        best = aligned(sheet, REFERENCES=[str(source)])[1]
        for layer in OUTLINES, TINTED:
            status, miss = aligned(sheet, REFERENCES=[f"wms://{server.wms(layer)}"])
            assert status == "good" and miss < best + 0.3


def test_only_tiles_near_the_sheet_are_asked_for_also_from_another_thread(server):
    with ThreadPoolExecutor(1) as pool:
        assert misplacement(*pool.submit(seen, ("wms", server.wms())).result().pictures) < 0.15
    boxes = np.array(
        [re.search("BBOX=([^&]*)", each)[1].split(",") for each in maps(server)], float
    )
    middle = CORNER + SIZE / 2
    assert len(boxes) <= 8 and abs(boxes - (middle.real, -middle.imag) * 2).max() < 1300


def test_a_coarse_picture_comes_from_the_scale_at_which_the_service_draws(server):
    seen(("wms", server.wms()))
    server.requests.clear()
    assert misplacement(*seen(("wms", server.wms()), pixel=5.0).pictures) < 0.5
    assert server.requests == []


def test_the_size_limit_is_kept(parcels, tmp_path):
    with map_server(tmp_path, parcels, CRS, most=600) as server:
        assert misplacement(*seen(("wms", server.wms())).pictures) < 0.15
        assert all("WIDTH=512" in each for each in maps(server))


def test_version_1_1_with_its_hint_of_scale(server):
    source = f"{server.wms('close', 'EPSG:4326')}?VERSION%3D1.1.1"
    assert misplacement(*seen(("wms", source, "EPSG:4326")).pictures) < 0.15
    assert all("SRS=EPSG:4326" in each for each in maps(server))


def test_a_limit_of_scale_that_is_not_stated_is_found(server):
    def unstated(path, headers):
        answer = server.usual_answer(path)
        return answer._replace(body=re.sub(rb"<MaxScaleDenominator>.*", b"", answer.body))

    server.interfere = unstated
    assert misplacement(*seen(("wms", server.wms("close"))).pictures) < 0.15
    server.requests.clear()
    assert not seen(("wms", server.wms("close"))).is_empty and server.requests == []


@pytest.mark.parametrize(
    "answer",
    [Answer(b"busy", status=503), Answer(b""), Answer(b"\x89PNG\r\n\x1a\n", "image/png")],
    ids=["busy", "empty", "cut short"],
)
def test_a_passing_fault_is_retried(server, answer):
    failing(server, answer, times=2)
    assert misplacement(*seen(("wms", server.wms())).pictures) < 0.15
    assert len(maps(server)) == len(set(maps(server))) + 2


@pytest.mark.parametrize("form", ["seconds", "date"])
def test_retry_after_is_obeyed(server, form):
    until = int(time.time()) + 2
    when = "1" if form == "seconds" else formatdate(until, usegmt=True)
    failing(server, Answer(b"", status=429, headers=(("Retry-After", when),)), times=2)
    assert not seen(("wms", server.wms())).is_empty
    if form == "seconds":
        assert server.times[3] - server.times[1] >= 1
    else:
        assert server.times[3] - time.monotonic() + time.time() >= until - 0.01


EXCEPTION = b"""<ServiceExceptionReport>
<ServiceException>Disk full</ServiceException></ServiceExceptionReport>"""


@pytest.mark.parametrize(
    ("answer", "said"),
    [
        (Answer(EXCEPTION, "text/xml"), "reports an error: Disk full"),
        (Answer(b"<html>Log in</html>", "text/html"), "no picture"),
        (Answer(b"", status=500), "status 500"),
        (Answer(b"", status=404), "status 404"),
        (Answer(b"", status=403), "refuses access"),
        (Answer(b"", status=503, headers=(("Retry-After", "3600"),)), "60 minutes"),
    ],
)
def test_a_lasting_fault_names_the_service_and_is_not_kept(server, answer, said):
    failing(server, answer)
    opened = references(("wms", server.wms()))
    for _ in range(3):
        with pytest.raises(ReferenceUnavailable, match=f"“Today”.*127.0.0.1.*{said}"):
            opened.lines(located, SIZE, 20)
    assert len(maps(server)) <= 6
    failing(server, None)
    assert not seen(("wms", server.wms())).is_empty


def test_wrong_addresses_and_layers(server, tmp_path):
    with pytest.raises(ReferenceUnavailable, match="does not offer the layer “other”"):
        seen(("wms", server.wms("other")))
    with pytest.raises(ReferenceUnavailable, match="reports an error: InvalidSRS"):
        seen(("wms", server.wms(crs="EPSG:32632"), "EPSG:32632"))
    cache.clear_cache()
    server.interfere = lambda path, headers: Answer(b"<html><p>Welcome</html>", "text/html")
    with pytest.raises(QgsProcessingException, match="no WMS or WMTS"):
        aligned(old_sheet(tmp_path), REFERENCES=[f"wms://{server.wms()}"])


def test_a_dead_server_still_serves_what_it_has_sent(parcels, tmp_path):
    with map_server(tmp_path, parcels, CRS) as server:
        before = seen(("wms", server.wms())).digest
    assert seen(("wms", server.wms())).digest == before
    with pytest.raises(ReferenceUnavailable, match=r"“Today”.*cannot be reached"):
        seen(("wms", server.wms(TINTED)))


def test_a_silent_server_times_out_and_can_be_cancelled(server):
    def cancel():
        if server.requests:
            raise KeyboardInterrupt

    server.interfere = lambda path, headers: time.sleep(0.6)
    with pytest.raises(KeyboardInterrupt):
        seen(("wms", server.wms()), check=cancel)
    usual = QgsNetworkAccessManager.timeout()
    QgsNetworkAccessManager.setTimeout(100)
    try:
        with pytest.raises(ReferenceUnavailable, match="does not answer in time"):
            seen(("wms", server.wms()))
    finally:
        QgsNetworkAccessManager.setTimeout(usual)
    time.sleep(0.6)


def test_blank_pictures_are_named_and_not_kept(server, tmp_path):
    given, log = {"REFERENCES": [f"wms://{server.wms()}"]}, Log()
    failing(server, blank_picture(server))
    assert aligned(old_sheet(tmp_path), log, **given)[0] == "none"
    assert f"“{OUTLINES}” sends only blank pictures" in log.warning
    failing(server, None)
    assert aligned(old_sheet(tmp_path), **given)[0] == "good"


def test_blank_tiles_are_believed_only_while_the_service_draws_elsewhere(server):
    seen(("wms", server.wms()))
    failing(server, blank_picture(server))
    with pytest.raises(ReferenceUnavailable, match="also where it used to draw"):
        seen(("wms", server.wms()), margin=755)
    failing(server, None)
    for is_asked in True, False:
        server.requests.clear()
        assert not seen(("wms", server.wms()), margin=755).is_empty
        assert bool(server.requests) == is_asked


def demand_login(server):
    login = f"Basic {base64.b64encode(b'anna:s3cret').decode()}"
    server.interfere = lambda _, sent: (
        None if sent["Authorization"] == login else Answer(b"", status=403)
    )


def test_a_login_is_sent_and_never_stored(server):
    demand_login(server)
    opened = references(("wms", f"{server.wms()}&username=anna&password=s3cret"))
    assert not opened.lines(located, SIZE, 20).is_empty
    (stored,) = opened.sources
    assert "s3cret" not in stored.source and not seen(stored[:2]).is_empty
    with pytest.raises(ReferenceUnavailable, match="password is not kept"):
        seen(stored[:2], margin=755)


def test_a_login_that_qgis_keeps_serves_later_runs(server, qgis_app):
    manager, login = qgis_app.authManager(), QgsAuthMethodConfig("Basic")
    assert manager.setMasterPassword("master", True)
    login.setName("Parcels")
    login.setConfigMap({"username": "anna", "password": "s3cret"})
    assert manager.storeAuthenticationConfig(login)[0]
    demand_login(server)
    (stored,) = references(("wms", f"{server.wms()}&authcfg={login.id()}")).sources
    assert not seen(stored[:2]).is_empty


def test_a_service_may_refuse_every_scale_but_one(server):
    def only_whole_metres(path, headers):
        box = [float(each) for each in path.partition("BBOX=")[2].split(",") if each]
        return Answer(EXCEPTION, "text/xml") if box and box[2] - box[0] != 1024 else None

    server.interfere = only_whole_metres
    opened = references(("wms", server.wms()))
    assert not any(opened.lines(located, SIZE, margin).is_empty for margin in (20, 755))


def test_the_cache_keeps_its_limit_and_drops_damaged_entries(server, qgis_app):
    before = seen(("wms", server.wms())).digest
    assert str(cache.cache_folder()).startswith(qgis_app.qgisSettingsDirPath().rstrip("/"))
    for path in cache.cache_folder().iterdir():
        path.write_bytes(path.read_bytes()[:-9])
    assert seen(("wms", server.wms())).digest == before and len(maps(server)) == 2 * len(
        set(maps(server))
    )
    QgsSettings().setValue(cache.LIMIT_SETTING, 1)
    try:
        small = cache.Cache()
    finally:
        QgsSettings().remove(cache.LIMIT_SETTING)
    for name in "abcdef":
        small.put(name, np.random.default_rng(0).bytes(280_000))
        time.sleep(0.02)
        assert small.get("a") and cache.cache_size() <= 10**6
    assert [name for name in "abcdef" if small.has(name)] == ["a", "e", "f"]
    cache.clear_cache()
    assert cache.cache_size() == 0


def test_a_large_download_is_announced_and_a_huge_one_refused_unasked(server):
    def square(side):
        size = side * (1 + 1j)
        return lambda places: located(places, 675_000 - 5_350_000j, size), size, 0

    said = []
    opened = references(("wms", server.wms()), warn=said.append)
    opened.announce([square(5000)])
    assert said == []
    opened.announce([square(20_000), square(5000)])
    assert "About 400 pictures" in said[0]  # 20 km lie on 20 columns and 20 rows of 1024 m
    with pytest.raises(SoldnerError, match="more than 20000 requests"):
        opened.requests_for([square(200_000)])
    assert server.requests == []


def test_the_hosts_that_forbid_bulk_downloads_are_known():
    assert services.forbids_downloads("a.tile.openstreetmap.org")
    assert not services.forbids_downloads("127.0.0.1")
