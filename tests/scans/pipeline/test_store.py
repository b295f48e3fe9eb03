"""The store knows scans by their content, has one writer, and loses no placed sheet."""

import errno
import os
import shutil
import subprocess
import sys
from collections import Counter
from dataclasses import replace

import numpy as np
import pytest
from qgis.core import QgsProcessingException

from box_support import write_survey
from scan_support import Raster, run_folder
from soldner.scans import framing
from soldner.scans.files.errors import FrameNotFound
from soldner.scans.files.reading import read_scan
from soldner.scans.files.writing import replacing
from soldner.scans.pipeline import geotiffs, stages
from soldner.scans.store import keys
from soldner.scans.store.collection_files import read_collection, update_collection
from soldner.scans.store.records import read_record
from support import Log, table
from tools.checkout import ROOT
from tools.drawn_sheets import save


@pytest.fixture
def out(tmp_path):
    return tmp_path / "out"


@pytest.fixture
def calls(monkeypatch):
    """How often scans are decoded, searched for a frame, and warped."""
    counts = Counter()
    for module, name in (stages, "read_scan"), (framing, "find_frame"), (geotiffs, "write_geotiff"):

        def counted(*given, name=name, function=getattr(module, name)):  # noqa: B008
            counts[name] += 1
            return function(*given)

        monkeypatch.setattr(module, name, counted)
    return counts


def python(program, *arguments):
    start = "import sys, pathlib; from tools.checkout import load_package; load_package()\n"
    command = [sys.executable, "-c", start + program, *map(str, arguments)]
    return subprocess.Popen(command, cwd=ROOT / "scripts", stdout=subprocess.PIPE, text=True)


def test_a_copy_with_rounded_times_and_a_renamed_scan_warp_nothing(scan, out, tmp_path, calls):
    run_folder(scan.parent, out)
    copy = tmp_path / "copy"
    for folder in scan.parent, out:
        shutil.copytree(folder, copy / folder.name)
    for path in copy.rglob("*"):
        os.utime(path, (1e9, 1e9))
    (copy / "scans" / scan.name).rename(copy / "scans" / "Blatt NW 10-3.tif")
    calls.clear()
    assert run_folder(copy / "scans", copy / "out")[1]["Blatt NW 10-3.tif"]["unchanged"]
    assert not calls and [path.name for path in copy.glob("out/*.tif")] == ["NW_10-3.tif"]


def test_swapped_scans_of_one_size_time_and_fingerprint_are_noticed(picture, scan, out):
    other, marked = scan.with_name("NW 10-4.tif"), picture.copy()
    marked[330:370, 500:540] = 255, 0, 0
    for path, pixels in (scan, picture), (other, marked):
        os.utime(save(pixels, path, ["COMPRESS=NONE"]), (1e9, 1e9))
    assert keys.fingerprint(scan) == keys.fingerprint(other)

    def red_sheets():
        index = run_folder(scan.parent, out)[1].values()
        reds = ((row["sheet"], Raster(row["geotiff"]).pixels) for row in index)
        return [sheet for sheet, (red, green, _) in reds if (red - green > 200).any()]

    assert red_sheets() == ["NW 10-4"]
    scan.rename(spare := scan.with_name("spare"))
    other.rename(scan)
    spare.rename(other)
    assert red_sheets() == ["NW 10-3"]


def test_a_second_run_is_refused_until_the_first_process_dies(scan, out):
    program = """
from soldner.scans.store.locks import run_lock
import time
with run_lock(pathlib.Path(sys.argv[1])):
    print("locked", flush=True)
    time.sleep(300)"""
    with python(program, out) as holder:
        try:
            assert holder.stdout.readline() == "locked\n"
            with pytest.raises(QgsProcessingException, match="Another run is working"):
                run_folder(scan.parent, out)
        finally:
            holder.kill()
    assert run_folder(scan.parent, out)[0]["PLACED"] == 1


def test_two_processes_keep_all_their_decisions(scan, out):
    run_folder(scan.parent, out)
    program = """
from soldner.scans.store.collection_files import update_collection
for n in range(50):
    update_collection(pathlib.Path(sys.argv[1]), lambda c: c.decide(f"{sys.argv[2]}{n}", turn=1))"""
    writers = [python(program, out, name) for name in "ab"]
    assert [each.communicate() and each.returncode for each in writers] == [0, 0]
    assert len(read_collection(out).decisions) == 100


def test_a_run_without_the_table_keeps_its_names(scan, out):
    scan = scan.rename(scan.with_name("001.tif"))
    run_folder(scan.parent, out, TABLE=table(file=["001"], sheet=["NW 7-7"]))
    row = run_folder(scan.parent, out)[1]["001.tif"]
    assert (row["sheet"], row["status"], row["unchanged"]) == ("NW 7-7", "good", True)


def test_sheets_stay_when_their_folder_is_filled_with_the_next_box(picture, scan, out):
    second = shutil.copy(scan, scan.with_name("NW 20-3.tif"))
    run_folder(scan.parent, out)
    for path in scan, second:
        path.unlink()
    save(picture[..., 1], scan.with_name("NW 30-3.tif"))
    assert run_folder(scan.parent, out)[0]["PLACED"] == len(list(out.glob("*.tif"))) == 3


def test_a_sheet_stays_when_a_later_finder_fails_on_it(drawing, scan, out, monkeypatch):
    def fail(*given):
        raise FrameNotFound("Nothing.")

    run_folder(scan.parent, out)
    first = shutil.copytree(ROOT / "tests/fixtures/saved-by-1.0.0", out.with_name("first"))
    monkeypatch.setitem(keys.VERSIONS, "frame", -1)
    monkeypatch.setattr(framing, "find_frame", fail)
    result, index = run_folder(scan.parent, out)
    assert index[scan.name]["unchanged"] and "no longer found" in index[scan.name]["remark"]
    assert Raster(result["MOSAIC"]).mark_error(drawing) < 1
    row = run_folder(first / "scans", first / "results", TARGET_CRS="EPSG:31468")[1]["NW 10-3.jpg"]
    assert (row["shown"], row["status"]) == (True, "doubtful")


def test_a_sheet_stays_when_the_disk_is_full(drawing, scan, out, monkeypatch):
    def fill(path, *given):
        with replacing(path):
            raise OSError(errno.ENOSPC, "No space left on device")

    run_folder(scan.parent, out)
    monkeypatch.setattr(geotiffs, "write_geotiff", fill)
    result, index = run_folder(scan.parent, out, RESAMPLING=1)
    assert index[scan.name]["status"] == "doubtful" and "No space" in index[scan.name]["remark"]
    assert Raster(result["MOSAIC"]).mark_error(drawing) < 1 and not list(out.rglob("*.part"))


def test_a_programming_error_is_logged_with_its_traceback(scan, out, monkeypatch):
    monkeypatch.setattr(geotiffs, "write_geotiff", lambda *given: 1 / 0)
    log, errors = Log(), []
    log.reportError = lambda text, *more: errors.append(text)
    assert "ZeroDivisionError" in run_folder(scan.parent, out, log)[1][scan.name]["problem"]
    assert "Traceback" in errors[0] and "geotiffs.py" in errors[0]


def test_a_name_that_is_not_utf_8_stops_nothing(scan, out):
    for name, content in (
        (b"M\xfcnchen NW 20-4.tif", scan.read_bytes()),
        (b"\xe4 NW 1-1.jpg", b"no"),
    ):
        (scan.parent / os.fsdecode(name)).write_bytes(content)
    for _ in range(2):
        _, index = run_folder(scan.parent, out, INDEX=str(out.with_name("index.csv")))
        assert [row["status"] for row in index.values()] == ["good", "good", "failed"]


class Survey:
    """Two small sheets in a subfolder, aligned to their parcels."""

    def __init__(self, folder):
        write_survey(folder)
        self.folder, self.box, self.out = folder, folder / "box", folder / "out"
        self.box.mkdir()
        self.drive = (folder / "survey").rename(self.box / "drive")
        self.given = {"SYSTEM_FILE": str(folder / "system.json"), "SUBFOLDERS": True}

    def run(self, **more):
        given = {"REFERENCE": str(self.folder / "parcels.gpkg"), **self.given, **more}
        return run_folder(self.box, self.out, **given)[1]


@pytest.fixture
def survey(tmp_path):
    return Survey(tmp_path)


def test_aligning_and_identifying_decode_and_search_each_scan_once(survey, calls):
    path = survey.drive / "nameless.png"
    save(np.rot90(read_scan(path).grey).copy(), path)
    index = survey.run(AREA=str(survey.folder / "parcels.gpkg"))
    found = [(row["sheet"], row["turn"], row["aligned"]) for row in index.values()]
    assert found == [("SO 1-1", 0, "good"), ("SO 1-2", 1, "good")]
    assert calls == {"read_scan": 2, "find_frame": 2, "write_geotiff": 2}


def test_aligned_sheets_stay_without_their_drive_or_their_reference(survey, calls):
    name = "drive/SO 1-1.png"
    moved = survey.run()[name]["moved_m"]
    calls.clear()
    away = survey.drive.rename(survey.folder / "unplugged")
    row = survey.run()[name]
    assert (row["shown"], row["status"], row["moved_m"]) == (True, "good", moved)
    assert "cannot be reached" in row["remark"]
    shutil.copytree(away, survey.drive, copy_function=shutil.copyfile)
    (survey.folder / "parcels.gpkg").unlink()
    update_collection(survey.out, lambda old: replace(old, settled=True))
    row = survey.run(REFERENCE=None)[name]
    assert (row["status"], row["moved_m"]) == ("good", moved) and not calls


@pytest.mark.parametrize("changed", ["system", "corners"])
def test_a_change_waits_for_a_missing_reference_and_loses_no_alignment(survey, changed):
    name, parcels = "drive/SO 1-1.png", survey.folder / "parcels.gpkg"
    before = survey.run()[name]
    place = Raster(before["geotiff"]).transform
    corners = tuple(map(tuple, read_record(survey.out, name).frames[0].frame.corners + 4))

    def change(old):
        if changed == "corners":
            return replace(old, settled=True).decide(name, corners=corners)
        system = replace(old.system, latitude=old.system.latitude + 1e-4)  # 11 m
        return replace(old, settled=True, system=system)

    away = parcels.rename(survey.folder / "away.gpkg")
    update_collection(survey.out, change)
    row = survey.run(REFERENCE=None, SYSTEM_FILE=None)[name]
    assert (row["shown"], row["status"]) == (True, "doubtful") and "stays as it" in row["remark"]
    assert Raster(row["geotiff"]).transform == place
    away.rename(parcels)
    row = survey.run(REFERENCE=None, SYSTEM_FILE=None)[name]
    assert row["aligned"] == "good" and "stays as it" not in row["remark"]


def test_another_map_under_a_sheets_name_gives_way_to_the_one_that_matches(survey):
    (survey.drive / "nameless.png").rename(survey.drive / "1808 SO 1-1.png")
    wrong, right = survey.run().values()
    assert (right["status"], right["shown"], right["file"]) == ("good", True, "drive/SO 1-1.png")
    assert (wrong["status"], wrong["shown"]) == ("doubtful", False)


def test_a_renamed_scan_stays_in_the_selection_that_was_aligned(survey):
    name = "drive/SO 1-1.png"
    moved = survey.run()[name]["moved_m"]
    update_collection(survey.out, lambda old: replace(old, aligned_scans=(name,), settled=True))
    (survey.box / name).rename(survey.box / "Blatt SO 1-1.png")
    assert survey.run(REFERENCE=None)["Blatt SO 1-1.png"]["moved_m"] == moved


def test_a_run_without_the_reference_takes_checked_away(survey):
    survey.run()
    update_collection(survey.out, lambda old: old.decide("drive/SO 1-1.png", checked=True))
    assert survey.run(REFERENCE=None)["drive/SO 1-1.png"]["moved_m"] is None
    assert read_collection(survey.out).decisions == ()
