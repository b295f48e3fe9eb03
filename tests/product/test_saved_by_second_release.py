"""A system file, a model, a project and two results folders that version 1.1.0 wrote.

The folder `results` is aligned, and mended with a name, a turn, corners, a pair and Left out.
"""

import json
import shutil

import pytest
from qgis.core import Qgis, QgsProcessingModelAlgorithm, QgsProject

from scan_support import run_folder
from soldner.geodesy import SYSTEMS
from soldner.geodesy.coordinates.system_files import read_system
from soldner.plugin.collection.opening import open_collection
from soldner.processing_algorithms.collection_tasks import CollectionRun
from soldner.scans.store.collection_files import read_collection, update_collection
from support import TEMPORARY, Log, rows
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


def geotiffs(folder):
    return {path.name: path.read_bytes() for path in folder.glob("*.tif")}


@pytest.mark.parametrize("has_reference", [True, False])
def test_the_results_folder_keeps_every_decision_and_warps_nothing(has_reference, saved):
    before = geotiffs(saved / "results")
    if not has_reference:
        (saved / "parcels.gpkg").unlink()
    for _ in range(2):
        index = run_folder(saved / "scans", saved / "results")[1]
        assert states(index.values()) == AS_SAVED
        assert geotiffs(saved / "results") == before
    names = {path.name for path in (saved / "results").iterdir()}
    assert {name for name in names if "_b" in name} == set()


def test_a_doubtful_match_keeps_its_place_until_an_alignment_changes(saved):
    results, before = saved / "results", geotiffs(saved / "results")
    for path in (results / "records/matches").iterdir():
        match = json.loads(path.read_text())
        match["alignment"].update(status="doubtful", reasons=["Too few parts agree."])
        path.write_text(json.dumps(match))
    for _ in range(2):
        row = run_folder(saved / "scans", results)[1]["0007.png"]
        assert row["aligned"] == "doubtful" and "does not bend" not in row["remark"]
        assert row["remark"].startswith("It is not certain") and geotiffs(results) == before
    update_collection(results, lambda old: old.decide("SO 1-2.png", alignment="rejected", pairs=()))
    assert "does not bend" in run_folder(saved / "scans", results)[1]["0007.png"]["remark"]


def test_the_workbench_shows_it_without_a_run(saved):
    outcomes = open_collection(saved / "results").outcomes
    assert {n: each.status for n, each in outcomes.items()} == {
        n: s[1] for n, s in AS_SAVED.items()
    }


def test_it_stays_whole_while_its_scans_are_away(saved):
    (saved / "scans").rename(saved / "unplugged")
    assert CollectionRun(saved / "results").run()
    assert states(rows(str(saved / "results/index.gpkg"))) == AS_SAVED
    (saved / "unplugged").rename(saved / "scans")
    index = run_folder(saved / "scans", saved / "results")[1]
    assert states(index.values()) == AS_SAVED and index["0007.png"]["unchanged"]


def test_a_geotiff_that_shows_another_scan_is_not_taken_over(saved):
    shutil.copyfile(saved / "scans/SO 2-2.png", saved / "scans/SO 1-2.png")
    assert not run_folder(saved / "scans", saved / "results")[1]["SO 1-2.png"]["unchanged"]


def test_bavarian_sheets_keep_their_places_until_the_settings_are_overridden(saved):
    folder, given = saved / "bavaria_soldner", {"RESOLUTION": 10, "COMPRESSION": 1}
    before = geotiffs(folder)
    for _ in range(2):
        run_folder(saved / "bavaria", folder, log := Log(), **given)
        assert read_collection(folder).system == SYSTEMS[45]
    # The far corner of NW 10-3 is 24.4 km from the origin, and 13 seconds there are 1.54 m.
    assert "by up to 1.5 m" in log.info
    if Qgis.versionInt() < 32300:  # the fixture was placed with the grid BETA2007
        assert geotiffs(folder) == before
    index = run_folder(saved / "bavaria", folder, OWN_SETTINGS=True, **given)[1]
    assert read_collection(folder).system == SYSTEMS[0] and not index["NW 10-3.jpg"]["unchanged"]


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
