"""A working day: threads come and go, and the network is not there."""

import json
import os
import threading
import time
from http.server import BaseHTTPRequestHandler, HTTPServer
from pathlib import Path

import pytest
from osgeo import osr
from qgis.core import QgsCoordinateReferenceSystem as Crs
from qgis.core import QgsCoordinateTransform, QgsCoordinateTransformContext
from qgis.PyQt.QtCore import QThread

from soldner.geodesy import SoldnerError
from soldner.processing_algorithms.placing.transforms import Step
from support import MUNICH, RUTE, by_helmert, in_bavaria, reproject, results, rows, table, xy
from tools.checkout import ROOT
from tools.drawn_sheets import write_neighbours
from tools.package import build
from tools.profiles import Profile


@pytest.fixture
def profile(tmp_path):
    made = Profile(tmp_path)
    made.install(build(tmp_path / "soldner.zip"))
    return made


def test_every_answer_equals_the_first(profile, tmp_path):
    profile.desktop("desktop_soak", tmp_path)
    assert (tmp_path / "rounds").read_text() == "3"


def emptied(code):
    """Have a thread make a CRS, use it here, and let the thread end."""
    made, used, found = threading.Event(), threading.Event(), []

    class Maker(QThread):
        def run(self):
            found.append(Crs(code))
            made.set()
            used.wait(10)

    Crs.invalidateCache()
    thread = Maker()
    thread.start()
    made.wait(10)
    assert Crs(code).toWkt()
    used.set()
    thread.wait()
    for _ in range(1000):  # its PROJ context goes a moment after it has finished
        if found[0].toWkt():
            time.sleep(0.01)
    return found[0]


def test_a_crs_that_another_thread_left_emptied_is_made_anew():
    expected = reproject(*zip(MUNICH[::-1]), "EPSG:4314", "EPSG:3035")
    QgsCoordinateTransform.invalidateCache()
    for code in "EPSG:4314", "EPSG:3035":
        crs = emptied(code)
        assert crs.isValid() and not crs.toWkt()
        origin = table(abscissa=[0.0], ordinate=[0.0])
        found = results("fromsoldner", INPUT=origin, TARGET_CRS="EPSG:3035")
        assert xy(found) == pytest.approx(expected, abs=1e-4)


def test_no_step_is_made_with_an_invalid_crs():
    with pytest.raises(SoldnerError, match="no transformation"):
        Step(Crs("EPSG:4314"), Crs(), QgsCoordinateTransformContext())


@pytest.fixture
def offline(tmp_path, monkeypatch):
    """PROJ has no grid, may download it, and gets 404. Yields the paths that it asked for."""
    asked = []

    class Missing(BaseHTTPRequestHandler):
        def do_GET(self):
            asked.append(self.path)
            self.send_error(404)

        def log_message(self, *arguments):
            pass

    server = HTTPServer(("127.0.0.1", 0), Missing)
    threading.Thread(target=server.serve_forever).start()
    data = tmp_path / "proj"
    data.mkdir()
    databases = (Path(folder, "proj.db") for folder in osr.GetPROJSearchPaths())
    (data / "proj.db").symlink_to(next(filter(Path.exists, databases)))
    for name in "PROJ_DATA", "PROJ_LIB", "PROJ_USER_WRITABLE_DIRECTORY":
        monkeypatch.setenv(name, str(data))
    monkeypatch.setenv("PROJ_NETWORK", "ON")
    monkeypatch.setenv("PROJ_NETWORK_ENDPOINT", f"http://127.0.0.1:{server.server_port}")
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    yield asked
    server.shutdown()
    server.server_close()


def test_a_grid_that_cannot_be_had_gives_way_to_the_helmert_shift(offline, profile, tmp_path):
    def process(name, **parameters):
        report = profile.process(f"soldner:{name}", **parameters)
        return report["results"], json.dumps(report["log"].get("warning")), report["log"]["info"]

    done, warnings, infos = process(
        "fromsoldner",
        INPUT=ROOT / "examples/triangle.csv",
        ABSCISSA="abscissa",
        ORDINATE="ordinate",
        UNIT=1,
        TARGET_CRS="EPSG:4258",
        OUTPUT=tmp_path / "points.gpkg",
    )
    latitude, longitude = in_bavaria([-12816.77 * RUTE], [-14385.37 * RUTE])
    peissenberg = xy(rows(done["OUTPUT"]))[:, 2]
    assert peissenberg == pytest.approx(by_helmert(latitude[0], longitude[0]), abs=1e-8)
    assert any("BETA2007" in path for path in offline)
    assert "cannot be downloaded" in warnings and "uses the grid" not in " ".join(infos)

    done, warnings, _ = process("soldnercrs", SYSTEM=45)
    assert done["DEVIATION"] < 0.02 and "cannot be downloaded" in warnings
    scan = min(write_neighbours(tmp_path / "scans", 50))
    done, warnings, _ = process("georeferencesheet", INPUT=scan, OUTPUT=tmp_path / "sheet.tif")
    assert os.path.exists(done["OUTPUT"]) and "cannot be downloaded" in warnings
