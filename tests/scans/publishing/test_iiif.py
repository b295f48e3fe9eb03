"""The IIIF files, as Allmaps' packages read them."""

import json
from dataclasses import replace

import numpy as np
import pytest
from osgeo import gdal, ogr
from pyproj import Geod

from publishing_support import (
    STEPS,
    file_states,
    make_plan,
    only_with_node,
    placed_scan,
    run_node,
    write_site,
)
from soldner.scans.frames.frame import EDGE_PLACES, Frame, straight_edges
from soldner.scans.frames.panels import Cuts, Panels
from soldner.scans.publishing.addresses import image_service
from soldner.scans.warping.ground import GROUND_PLACES, Ground
from soldner.scans.warping.placement import Placement
from tools.benchmark_scans import SIDE, on_ground, utm
from tools.drawn_sheets import draw, save, worn

BASE = "http://127.0.0.1/maps"
FOREIGN = "http://127.0.0.1/archive/iiif/2/sheet"
GROUND = Ground(on_ground(GROUND_PLACES), utm(), SIDE)


def inside(ring, positions):
    points = [[*ring, ring[0]]]
    area = ogr.CreateGeometryFromJson(json.dumps({"type": "Polygon", "coordinates": points}))
    spots = (ogr.CreateGeometryFromWkt(f"POINT({x} {y})") for x, y in positions)
    return np.array([area.Contains(spot) for spot in spots])


def in_two_panels(path):
    """A sheet whose eastern half is mounted 30 pixels to the right."""
    corners = np.array([(50, 50), (2130, 50), (2130, 550), (50, 550.0)])
    cuts = (Cuts(np.array([(1, 0, -x)], float), np.empty((0, 3))) for x in (1090, 1075))
    panels = Panels(*cuts, np.ones(2, complex), np.array([0, -30 + 0j]))
    closed = straight_edges(corners - [(0, 0), (30, 0), (30, 0), (0, 0)])
    frame = Frame(panels.opened(closed), panels=panels)
    ground = Ground(on_ground(GROUND_PLACES * (1, 500 / 2050)), utm(), SIDE, aspect=2050 / 500)
    return placed_scan(save(np.full((601, 2203), 220, np.uint8), path), Placement(frame, ground))


@only_with_node
def test_allmaps_reads_every_file_and_puts_each_pixel_within_a_metre(tmp_path):
    drawing = worn(3, dpi=40, bows=(2.0, -1.5, 1.0, 2.0))
    image, size = draw(drawing), drawing.size
    bowed = Placement(Frame(drawing.pixels(EDGE_PLACES.reshape(-1, 2)).reshape(4, -1, 2)), GROUND)
    turned = placed_scan(save(np.rot90(image), tmp_path / "turned.png"), bowed, turn=1)
    foreign = replace(turned, file="other.png", label="foreign", url=f"{FOREIGN}/info.json")
    scans = [turned, foreign, make_plan(tmp_path / "plan.png"), in_two_panels(tmp_path / "cut.png")]
    write_site(scans, tmp_path / "site", base_url=BASE, max_zoom=10)
    places = np.random.default_rng(0).uniform(0.002, 0.998, (150, 2))
    upright = {scan.label: scan.placement().frame.pixels(places) for scan in scans}
    # The archive's own service shows the file as it is stored, a quarter turn anticlockwise.
    served = {**upright, "foreign": upright["foreign"][:, ::-1] * (1, -1) + (0, size)}
    positions = {label: each.tolist() for label, each in served.items()}
    read = run_node(
        "allmaps.mjs", {"site": str(tmp_path / "site"), "base": BASE, "positions": positions}
    )

    assert [each["label"] for each in read["maps"]] == ["turned", "foreign", "plan", "cut", "cut"]
    assert len(read["manifests"]) == 4
    placements, covered = {scan.label: scan.placement() for scan in scans}, dict.fromkeys(served, 0)
    for each in read["maps"]:
        label = each["label"]
        on_mask = inside(each["mask"], served[label])
        covered[label] += on_mask.sum()
        ours = STEPS.to_degrees(placements[label].coordinates(upright[label][on_mask]))
        for fit in np.array(each["fits"]):
            assert Geod(ellps="WGS84").inv(*ours.T, *fit[on_mask].T)[2].max() < 1, label
        assert each["painted"] == each["resource"]["id"]
        assert each["embedded"] == (2 if label == "cut" else 1)
        for address in each["images"]:
            assert (tmp_path / "site" / address.removeprefix(f"{BASE}/")).is_file(), address
    diamond = (abs(upright["plan"] - 300).sum(axis=1) < 280).sum()
    assert covered == {"turned": 150, "foreign": 150, "plan": diamond, "cut": 150}
    assert (read["maps"][1]["resource"]["id"], read["maps"][1]["images"]) == (FOREIGN, [])
    own = tmp_path / "site" / read["maps"][0]["resource"]["id"].removeprefix(f"{BASE}/")
    tile = gdal.Open(str(own / f"512,0,{size - 512},512/{size - 512},512/0/default.jpg"))
    green = np.frombuffer(tile.GetRasterBand(2).ReadRaster(), np.uint8).reshape(512, -1)
    assert abs(green - image[:512, 512:, 1].astype(float)).mean() < 4


def test_images_are_kept_until_their_scan_is_withdrawn(tmp_path):
    site, rights = tmp_path / "site", "<b>Free</b> https://creativecommons.org/licenses/by/4.0/"
    plans = [make_plan(tmp_path / f"{name}.png", rights=rights) for name in "ab"]
    write_site(plans, site, base_url=BASE, max_zoom=8)
    before = file_states(site / "iiif")
    write_site(plans[:1], site, base_url="http://127.0.0.1/moved", max_zoom=8)
    images = {n: state for n, state in file_states(site / "iiif").items() if n.endswith(".jpg")}
    assert images.items() < before.items()
    assert 2 * len(images) == sum(name.endswith(".jpg") for name in before)
    (path,) = site.glob("iiif/*/manifest.json")
    manifest = json.loads(path.read_bytes())
    assert manifest["id"] == f"http://127.0.0.1/moved/iiif/{path.parent.name}/manifest.json"
    assert manifest["rights"] == "http://creativecommons.org/licenses/by/4.0/"
    assert manifest["metadata"][0]["value"]["none"][0].startswith("<span>&lt;b&gt;Free")
    (feature,) = json.loads((site / "index.geojson").read_bytes())["features"]
    assert feature["properties"]["iiifUrl"] == manifest["id"]
    assert (site / feature["properties"]["thumbUrl"].partition("/moved/")[2]).is_file()
    outer, hole = (np.array(ring) @ (1, 1j) for ring in feature["geometry"]["coordinates"])
    turns = [
        np.sum((ring[:-1] - ring[0]).conj() * (ring[1:] - ring[0])).imag for ring in (outer, hole)
    ]
    assert turns[0] > 0 > turns[1]
    write_site(plans[:1], site, max_zoom=8)
    assert not (site / "iiif").exists() and not (site / "annotations.json").exists()


@pytest.mark.parametrize(
    ("path", "service", "version"),
    [
        ("/images/a%2Fb/info.json", "/images/a%2Fb", 2),
        ("/iiif/3/a/info.json", "/iiif/3/a", 3),
        ("/iiif/image/v2/a_00001/", "/iiif/image/v2/a_00001", 2),
        ("/iiif/2/a.jp2/full/!200,200/0/default.jpg", "/iiif/2/a.jp2", 2),
        ("/img/a/full/max/0/default.jpg", "/img/a", 3),
        ("/iipsrv?IIIF=a.tif/info.json", "/iipsrv?IIIF=a.tif", 2),
        ("/iiif/presentation/v2/a/manifest", None, None),
        ("/iiif/a/manifest.json", None, None),
        ("/iiif/viewer.html?id=a", None, None),
        ("/records/a", None, None),
    ],
)
def test_an_image_service_is_known_by_its_address(path, service, version):
    host = "http://127.0.0.1"
    assert image_service(host + path) == (service and (host + service, version))
