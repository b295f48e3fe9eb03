"""Bavaria's web maps in the real desktop. MapServer on loopback stands in for them."""

import json

import numpy as np

from support import MUNICH, construct, reproject
from tools.aged_sheets import countryside, framed, inked, write_segments
from tools.drawn_sheets import save
from tools.map_server import map_server
from tools.package import build
from tools.profiles import Profile


def write_small_bavarian_box(folder):
    """Two sheets of 500 m at Bavaria's origin, and parcels that lie 25 m off them."""
    (folder / "survey").mkdir()
    parcels = countryside(5, 1400 + 900j) - (200 + 200j)
    for number in 1, 2:
        grey = 225 - 140 * inked(parcels - 500 * (number - 1), 500 + 500j, 0.6)
        save(framed(grey.astype(np.uint8)), folder / "survey" / f"SO 1-{number}.png")
    points = (parcels + 21 - 13j).ravel()
    latitude, longitude = construct(-points.imag, points.real, MUNICH)
    x, y = reproject(longitude, latitude, "EPSG:4314", "EPSG:25832")
    system = {"format": 2, "name": "Small", "base": "Bavaria", "sheet_side_m": 500}
    (folder / "system.json").write_text(json.dumps(system))
    return write_segments(folder / "parcels.gpkg", (x - 1j * y).reshape(-1, 2), "EPSG:25832")


def test_aligning_online_and_adding_the_maps(tmp_path):
    with map_server(
        tmp_path / "server", write_small_bavarian_box(tmp_path), "EPSG:25832"
    ) as server:
        (tmp_path / "address").write_text(f"{server.url}/wms")
        profile = Profile(tmp_path)
        profile.install(build(tmp_path / "soldner.zip"))
        profile.desktop("references_tour", tmp_path)
    assert (tmp_path / "done").exists()
    assert any("STYLES=Schwarz" in each and "WIDTH=1024" in each for each in server.requests)
