"""A results folder, a model and a project that version 1.0.0 wrote."""

import shutil

import pytest
from qgis.core import QgsProcessingModelAlgorithm, QgsProject

from scan_support import Raster, on_ground, run_folder
from support import TEMPORARY, Log, rows
from tools.checkout import ROOT
from tools.drawn_sheets import Drawing

AS_SAVED = {"TARGET_CRS": "EPSG:31468", "RESOLUTION": 10, "COMPRESSION": 1}


@pytest.fixture
def saved(tmp_path):
    """A copy in which every file has a new time."""
    fixture = ROOT / "tests/fixtures/saved-by-1.0.0"
    return shutil.copytree(fixture, tmp_path / "saved", copy_function=shutil.copyfile)


def covers_its_sheet(mosaic):
    places = [(0.02, 0.02), (0.98, 0.98), (-0.02, 0.5), (0.5, 1.02)]
    points = on_ground(Drawing(tier=10, number=3), places, "EPSG:31468")
    return Raster(mosaic).is_valid(points).tolist() == [True, True, False, False]


def test_the_results_folder(saved):
    geotiff = saved / "results/NW_10-3.tif"
    written = geotiff.stat().st_mtime_ns
    result, index = run_folder(saved / "scans", saved / "results", **AS_SAVED)
    assert index["NW 10-3.jpg"]["status"] == "good" and covers_its_sheet(result["MOSAIC"])
    assert index["NW 10-3.jpg"]["unchanged"] and geotiff.stat().st_mtime_ns == written


def test_its_sheets_are_warped_again_where_they_have_moved(saved, system_file):
    top, log = Raster(saved / "results/NW_10-3.tif").transform[3], Log()
    system = system_file(base="Bavaria", calibration={"shift_north_m": 50})
    run_folder(saved / "scans", saved / "results", log, SYSTEM_FILE=system, **AS_SAVED)
    assert Raster(saved / "results/NW_10-3.tif").transform[3] == pytest.approx(top + 50)
    assert "did not note its system" in log.warning


def test_the_model(saved):
    import processing

    model = QgsProcessingModelAlgorithm()
    assert model.fromFile(str(saved / "model.model3"))
    assert model.validate()[0] and model.validateChildAlgorithm("scans")[0]
    given = {"SCANS": str(saved / "scans"), "RESULTS": str(saved / "new")}
    given.update({each.name(): TEMPORARY for each in model.destinationParameterDefinitions()})
    result = {key.split(":")[-1]: value for key, value in processing.run(model, given).items()}
    assert covers_its_sheet(result["mosaic"])
    assert [row["sheet"] for row in rows(result["index"])] == ["NW 10-3"]


def test_the_project_before_and_after_a_new_run(saved):
    for _ in range(2):
        project = QgsProject()
        assert project.read(str(saved / "project.qgs"))
        (mosaic,), (index,) = (project.mapLayersByName(name) for name in ("Mosaic", "Index"))
        assert mosaic.isValid() and covers_its_sheet(mosaic.source())
        assert [row["status"] for row in index.getFeatures()] == ["good"]
        project.clear()
        run_folder(saved / "scans", saved / "results", **AS_SAVED)
