"""A day's work in the workbench's session, with the rules of Windows enforced."""

import os
import shutil
from contextlib import suppress
from pathlib import Path

import numpy as np
import pytest
from qgis.core import QgsCoordinateTransformContext, QgsPointXY, QgsProject, QgsRasterLayer
from qgis.PyQt.QtCore import QObject

from scan_support import Raster, on_ground
from soldner.geodesy import BAVARIA
from soldner.plugin.collection.opening import results_beside
from soldner.plugin.collection.session import Session
from soldner.processing_algorithms.collection_tasks import PairMap
from soldner.scans.pipeline import geotiffs
from soldner.scans.store.collection import Collection
from tools.desktop import wait_for
from tools.drawn_sheets import MARKS

pytestmark = pytest.mark.skipif(not os.path.isdir("/proc/self/fd"), reason="needs Linux")


def is_open(path):
    for descriptor in os.listdir("/proc/self/fd"):
        with suppress(OSError):
            if os.readlink(f"/proc/self/fd/{descriptor}") == os.path.realpath(path):
                return True
    return False


@pytest.fixture
def windows(monkeypatch):
    """An open or read-only file stays, every rename fails once, and os.access says yes."""
    scanned, really = set(), {name: getattr(os, name) for name in ("replace", "unlink")}

    def refuse_if_held(*paths):
        for path in filter(os.path.isfile, paths):
            if is_open(path) or not os.stat(path).st_mode & 0o200:
                raise PermissionError(13, "Access is denied")

    def replace(source, target):
        if (source, target) not in scanned:
            scanned.add((source, target))
            raise PermissionError(13, "The file is being used by another process")
        refuse_if_held(source, target)
        really["replace"](source, target)

    monkeypatch.setattr(os, "replace", replace)
    monkeypatch.setattr(os, "unlink", lambda p, **k: refuse_if_held(p) or really["unlink"](p, **k))
    monkeypatch.setattr(os, "access", lambda *given, **more: True)


def test_a_folder_that_only_claims_to_be_writable(windows):
    assert results_beside(Path("/proc/sys")) is None


def test_a_day(windows, drawing, scan, monkeypatch, request):
    warps, write = [], geotiffs.write_geotiff
    monkeypatch.setattr(geotiffs, "write_geotiff", lambda *given: warps.append(1) or write(*given))
    shutil.copy(scan, scan.with_name("unnamed.tif"))
    owner, project, said = QObject(), QgsProject.instance(), []
    session = Session(owner)
    request.addfinalizer(lambda: session.shut_down() or project.clear() or owner.deleteLater())
    session.warned.connect(said.append)
    folder = results_beside(scan.parent)
    session.open(folder, Collection(scan.parent), session.run_all)
    wait_for(lambda: not session.is_busy)
    layer = project.addMapLayer(QgsRasterLayer(str(folder / "mosaic.vrt")))
    pairs = PairMap(BAVARIA, "EPSG:25832", QgsCoordinateTransformContext())
    spot, shift = on_ground(drawing, MARKS[:1])[0], np.zeros(2)
    for step in range(1, 5):
        assert layer.dataProvider().sample(QgsPointXY(*spot + shift), 1)[1]
        assert is_open(session.outcomes[scan.name].output)
        ends = QgsPointXY(*spot + shift), QgsPointXY(*spot + (shift := shift + 20))
        warps.clear()
        session.decide(scan.name, pairs=(pairs.pair(session.outcomes[scan.name], *ends),))
        wait_for(lambda: not session.is_busy)
        mosaic = Raster(folder / "mosaic.vrt")
        expected = mosaic.positions(on_ground(drawing, MARKS) + 20 * step)
        assert np.abs(mosaic.marks_near(expected, 6) - expected).max() < 1 and len(warps) == 1
        del mosaic
    for change in {"sheet": "NW 20-3"}, {"checked": True}, {"left_out": True}, {"left_out": False}:
        session.decide("unnamed.tif", **change)
        wait_for(lambda: not session.is_busy)
    project.clear()
    session.run_all()
    wait_for(lambda: not session.is_busy)
    assert set(session.statuses.values()) == {"good"} and len(warps) == 2 and not said
    assert sorted(path.name for path in folder.glob("*.tif")) == ["NW_10-3.tif", "NW_20-3.tif"]
    assert not list(folder.rglob("*.part"))
