"""A collection's file, and the runs that follow it."""

import json
import shutil
from dataclasses import replace

import numpy as np
import pytest
from qgis.core import QgsCoordinateTransformContext, QgsPointXY, QgsProcessingException

from scan_support import Raster, on_ground, run_folder
from soldner.geodesy import BAVARIA, SoldnerError
from soldner.geodesy.coordinates.systems import Calibration
from soldner.processing_algorithms.collection_tasks import CollectionRun, PairMap
from soldner.scans.pipeline import folder_runs
from soldner.scans.store.collection_files import read_collection, update_collection
from soldner.scans.store.last_run import read_last_run
from support import Log, table
from tools.drawn_sheets import MARKS, save


@pytest.fixture
def out(tmp_path):
    return tmp_path / "out"


def decide(out, file, **changes):
    return update_collection(out, lambda collection: collection.decide(file, **changes))


def outcomes(out):
    return read_last_run(out, read_collection(out)).outcomes


def as_the_workbench(out, only=None):
    task, seen = CollectionRun(out, only), []
    task.scanFinished.connect(seen.append)
    assert task.run(), task.refusal
    return {each.entry.name: each for each in seen}


def test_a_name_and_a_turn_follow_a_renamed_scan(drawing, picture, scan, out):
    scan.unlink()
    box = save(np.rot90(picture).copy(), scan.with_name("0001.tif"))
    content = box.read_bytes()
    assert run_folder(box.parent, out)[1]["0001.tif"]["status"] == "failed"
    unnamed = outcomes(out)["0001.tif"]
    assert unnamed.preview.is_file() and len(unnamed.outline.corners) == 4
    decide(out, "0001.tif", sheet="NW 10-3", turn=1)
    box = box.rename(box.with_name("Kästchen.tif"))
    result, index = run_folder(box.parent, out)
    row = index["Kästchen.tif"]
    assert (row["sheet"], row["turn"], row["status"]) == ("NW 10-3", 1, "good")
    assert Raster(result["MOSAIC"]).mark_error(drawing) < 1
    assert [each.file for each in read_collection(out).decisions] == ["Kästchen.tif"]
    assert box.read_bytes() == content and list(box.parent.iterdir()) == [box]


def test_decisions_follow_two_scans_that_swap_names(picture, scan, out):
    one, two = scan.rename(scan.with_name("a.tif")), save(picture[..., 1], scan.with_name("b.tif"))
    run_folder(scan.parent, out)
    decide(out, "a.tif", sheet="NW 1-1")
    decide(out, "b.tif", sheet="NW 5-5")
    one.rename(scan)
    two.rename(one)
    scan.rename(two)
    index = run_folder(scan.parent, out)[1]
    assert (index["a.tif"]["sheet"], index["b.tif"]["sheet"]) == ("NW 5-5", "NW 1-1")


def test_another_scan_under_the_old_name_is_doubtful(picture, scan, out):
    run_folder(scan.parent, out)
    decide(out, scan.name, sheet="NW 1-1", checked=True)
    save(picture[..., 1], scan)
    row = run_folder(scan.parent, out)[1][scan.name]
    assert row["status"] == "doubtful" and "has changed" in row["remark"]
    decide(out, scan.name, checked=True)
    assert run_folder(scan.parent, out)[1][scan.name]["status"] == "good"


def test_a_decision_outlasts_its_scans_absence_and_a_move_of_both_folders(scan, out, tmp_path):
    shutil.copy(scan, scan.with_name("NW 3-3.tif"))
    run_folder(scan.parent, out)
    decide(out, scan.name, left_out=True)
    decide(out, "NW 3-3.tif", sheet="NW 4-4")
    away = scan.rename(tmp_path / "away.tif")
    run_folder(scan.parent, out)
    away.rename(scan)
    (tmp_path / "moved").mkdir()
    for folder in scan.parent, out:
        folder.rename(tmp_path / "moved" / folder.name)
    out = tmp_path / "moved" / "out"
    assert str(tmp_path) not in (out / "collection.json").read_text()
    seen = as_the_workbench(out)
    assert seen[scan.name].status == "left out" and seen["NW 3-3.tif"].reused
    assert not (out / "NW_3-3.tif").exists()


def test_corners_mend_a_refused_frame(drawing, picture, scan, out):
    blank = np.full_like(picture, 230)
    is_mark = picture[..., 2].astype(int) - picture[..., 0] > 40
    blank[is_mark] = picture[is_mark]
    save(blank, scan)
    log = Log()
    assert run_folder(scan.parent, out, log)[0]["FAILED"] == 1
    assert f"{scan.name}: No frame" in log.warning and "Row" not in log.warning
    decide(out, scan.name, corners=tuple(map(tuple, drawing.corners().tolist())))
    result, index = run_folder(scan.parent, out)
    assert index[scan.name]["frame"] == "corners"
    assert Raster(result["MOSAIC"]).mark_error(drawing) < 3  # the edges' bow cannot be seen


def test_pairs_move_the_sheet_and_become_a_calibration(drawing, scan, out):
    run_folder(scan.parent, out)
    pairs, marks = PairMap(BAVARIA, "EPSG:25832", QgsCoordinateTransformContext()), MARKS[:1]
    spot, shift = on_ground(drawing, marks)[0], np.array([30.0, -40.0])
    pair = pairs.pair(outcomes(out)[scan.name], QgsPointXY(*spot), QgsPointXY(*spot + shift))
    collection = decide(out, scan.name, pairs=(pair,))
    result, index = run_folder(scan.parent, out)
    assert index[scan.name]["moved_m"] == pytest.approx(50, abs=0.05)
    mosaic = Raster(result["MOSAIC"])
    expected = mosaic.positions(on_ground(drawing, MARKS) + shift)
    assert np.abs(mosaic.marks_near(expected, 6) - expected).max() < 1
    moved = outcomes(out)[scan.name]
    again = pairs.pair(moved, QgsPointXY(*spot + shift), QgsPointXY(*spot + shift))
    assert again == pytest.approx(pair, abs=0.01)
    system = pairs.calibration(collection, [moved]).system
    update_collection(out, lambda old: replace(old, system=system))
    assert as_the_workbench(out)[scan.name].placed.moved < 0.05
    decide(out, scan.name, sheet="NW 10-4")
    assert "Check the sheet's name" in as_the_workbench(out)[scan.name].problem


def test_the_toolbox_gives_what_the_workbench_gives(scan, out):
    names = table(file=[scan.name], sheet=["NW 2-2"])
    run_folder(scan.parent, out, TABLE=names, TARGET_CRS="EPSG:31468")
    system = replace(BAVARIA, calibration=Calibration(shift_north_m=20))
    update_collection(out, lambda old: replace(old, system=system))
    assert not as_the_workbench(out)[scan.name].reused
    row = run_folder(scan.parent, out)[1][scan.name]
    assert row["unchanged"] and row["sheet"] == "NW 2-2"
    assert not run_folder(scan.parent, out, CLIP=False)[1][scan.name]["unchanged"]
    assert read_collection(out).system == system
    log = Log()
    assert run_folder(scan.parent, out, log, OWN_SETTINGS=True)[1][scan.name]["sheet"] == "NW 10-3"
    assert "+20.000 m" in log.warning and read_collection(out).system == BAVARIA


def test_a_run_for_one_scan_leaves_the_others_waiting(scan, out):
    run_folder(scan.parent, out)
    for name in "NW 5-5.tif", "NW 7-7.tif":
        shutil.copy(scan, scan.with_name(name))
    seen = as_the_workbench(out, ["NW 5-5.tif"])
    statuses = {"NW 10-3.tif": "good", "NW 5-5.tif": "good", "NW 7-7.tif": "waiting"}
    assert {name: each.status for name, each in seen.items()} == statuses
    assert {name: each.status for name, each in outcomes(out).items()} == statuses


def test_every_edition_is_placed_and_the_chosen_one_shown(picture, scan, out):
    grey = save(picture[..., 1], scan.with_name("NW 10-3_1850.png"))

    def is_coloured():
        result, index = run_folder(scan.parent, out)
        assert result["PLACED"] == len({row["geotiff"] for row in index.values()}) == 2
        assert sum(row["shown"] for row in index.values()) == 1
        assert "more than once" in index[grey.name]["remark"]
        return np.ptp(Raster(result["MOSAIC"]).pixels[:3], axis=0).any()

    assert is_coloured()
    update_collection(out, lambda old: old.show(grey.name, [scan.name]))
    assert not is_coloured()


def test_subfolders(scan, tmp_path):
    scans, log = scan.parent, Log()
    for name in "box 1/001.tif", "box 2/deep/001.tif", ".hidden/NW 9-9.tif":
        (scans / name).parent.mkdir(parents=True)
        shutil.copy(scan, scans / name)
    (scans / "box 1" / "loop").symlink_to(scans)
    assert list(run_folder(scans, scans / "first", log)[1]) == [scan.name]
    assert "passed over in subfolders: 2" in log.warning
    names = table(file=["D:\\Box 1\\001.tif", "deep/001"], sheet=["NW 1-1", "NW 5-5"])
    index = run_folder(scans, scans / "second", SUBFOLDERS=True, TABLE=names)[1]
    sheets = {scan.name: "NW 10-3", "box 1/001.tif": "NW 1-1", "box 2/deep/001.tif": "NW 5-5"}
    assert {name: row["sheet"] for name, row in index.items()} == sheets
    vague = table(file=["001.tif"], sheet=["NW 1-1"])
    index = run_folder(scans, scans / "second", SUBFOLDERS=True, TABLE=vague)[1]
    assert "several folders" in index["box 1/001.tif"]["problem"]


def test_no_image_goes_unmentioned_and_no_may_mean_number(picture, scan, out):
    save(picture[..., 1], scan.with_name("StAM_Kataster_No_12_3.png"))
    scan.with_name("NW 4-4.heic").write_bytes(b"\0\0\0\x18ftypheic")
    scan.with_name("NW 6-6").write_bytes(scan.read_bytes())
    index = run_folder(scan.parent, out)[1]
    assert "HEIC" in index["NW 4-4.heic"]["problem"] and index["NW 6-6"]["status"] == "good"
    row = index["StAM_Kataster_No_12_3.png"]
    assert (row["sheet"], row["status"]) == ("NO 12-3", "doubtful")


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ('{"format": 1, "scans": "..', "not valid JSON"),
        ("", "cannot be used"),
        ("[]", "is missing"),
        ({"format": 3, "new": 1}, "newer version"),
        ({"turn": 4}, "cannot have the value"),
        ({"decisions": [{"file": "a", "corners": [[1, 2]]}]}, "cannot have the value"),
        ({"decisions": [{"file": "a", "pairs": [[1, 2, 3, float("nan")]]}]}, "cannot have"),
        ({"decisions": [{"file": "a", "colour": "red"}]}, "is unknown"),
        ({"system": "Atlantis"}, "Atlantis"),
    ],
)
def test_a_damaged_or_newer_file_is_never_overwritten(change, message, scan, out):
    out.mkdir()
    text = change if isinstance(change, str) else json.dumps({"format": 1, "scans": ".", **change})
    (out / "collection.json").write_text(text)
    with pytest.raises(QgsProcessingException, match=message):
        run_folder(scan.parent, out)
    with pytest.raises(SoldnerError, match=message):
        decide(out, scan.name, checked=True)
    assert [path.read_text() for path in out.iterdir()] == [text]


def test_in_a_large_collection_the_awaited_sheet_comes_first(drawing, scan, out, monkeypatch):
    monkeypatch.setattr(folder_runs, "_FEW_SCANS", 0)
    for name in "NW 20-3.tif", "NW 30-3.tif":
        shutil.copy(scan, scan.with_name(name))
    run_folder(scan.parent, out)
    decide(out, "NW 20-3.tif", sheet="NW 10-3", shown=True)
    task, seen = CollectionRun(out, ["NW 20-3.tif"]), []
    task.scanFinished.connect(lambda outcome: seen.append(outcome.entry.name))
    task.mosaicWritten.connect(task.cancel)
    task.run()
    assert seen == ["NW 10-3.tif", "NW 20-3.tif"]
    early = outcomes(out)
    assert [each.shown for each in early.values()] == [False, True, True]
    assert Raster(out / "mosaic.vrt").mark_error(drawing) < 1
    late = as_the_workbench(out)
    assert all(late[name].reused and late[name].output == early[name].output for name in early)
    assert not (out / "NW_20-3.tif").exists()
