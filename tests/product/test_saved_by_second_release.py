"""A system file, a model, a project and two results folders that version 1.1.0 wrote.

The folder `results` is aligned, and mended with a name, a turn, corners, a pair and Left out.
"""

import shutil

import pytest
from qgis.core import QgsProcessingModelAlgorithm, QgsProject

from scan_support import run_folder
from soldner.geodesy.coordinates.system_files import read_system
from support import TEMPORARY, rows
from tools.checkout import ROOT

#: For each scan: its sheet, status, alignment and frame, and the metres by which it was moved.
AS_SAVED = {
    "0007.png": ("SO 2-1", "good", "good", "found", pytest.approx(24.96, abs=0.3)),
    "SO 1-1.png": ("SO 1-1", "good", "good", "corners", pytest.approx(24.73, abs=0.3)),
    "SO 1-2.png": ("SO 1-2", "good", "pairs", "found", pytest.approx(23.6, abs=0.3)),
    "SO 2-2.png": ("SO 2-2", "left out", None, None, None),
}


@pytest.fixture
def saved(tmp_path):
    """A copy in which every file has a new time."""
    fixture = ROOT / "tests/fixtures/saved-by-1.1.0"
    return shutil.copytree(fixture, tmp_path / "saved", copy_function=shutil.copyfile)


def states(index):
    fields = "sheet", "status", "aligned", "frame", "moved_m"
    return {row["file"]: tuple(row[field] for field in fields) for row in index}


def test_the_system_file(saved):
    system = read_system(saved / "system.json")
    shift = system.calibration.shift_north_m, system.calibration.shift_east_m
    assert shift == pytest.approx((3, 4), abs=0.001)


def test_the_results_folder_keeps_every_decision(saved):
    assert states(run_folder(saved / "scans", saved / "results")[1].values()) == AS_SAVED


def test_the_model(saved):
    import processing

    model = QgsProcessingModelAlgorithm()
    assert model.fromFile(str(saved / "model.model3")) and model.validate()[0]
    assert all(model.validateChildAlgorithm(name)[0] for name in ("scans", "again"))
    files = {"SCANS": "scans", "SYSTEM": "system.json", "PARCELS": "parcels.gpkg", "RESULTS": "new"}
    given = {name: str(saved / file) for name, file in files.items()}
    given.update({each.name(): TEMPORARY for each in model.destinationParameterDefinitions()})
    result = {key.split(":")[-1]: value for key, value in processing.run(model, given).items()}
    assert [row["aligned"] for row in rows(result["index"])] == [None, "good", "good", "good"]
    assert result["aligned"]


def test_the_project_before_and_after_a_new_run(saved):
    for _ in range(2):
        project = QgsProject()
        assert project.read(str(saved / "project.qgs"))
        assert [layer.isValid() for layer in project.mapLayers().values()] == [True] * 3
        assert states(rows(project.mapLayersByName("Index")[0])) == AS_SAVED
        project.clear()
        run_folder(saved / "scans", saved / "results")
