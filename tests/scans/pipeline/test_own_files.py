"""A run replaces and deletes only the files that it can show to be its own."""

import shutil

import pytest
from osgeo import ogr

from scan_support import Raster, run_folder
from soldner.scans.store.collection_files import update_collection
from support import Log
from tools.drawn_sheets import save


@pytest.mark.parametrize(
    "name", ["NW_10-3.tif", "mosaic.vrt", "contact_sheet.html", "points/NW_10-3.points"]
)
def test_a_users_file_with_a_results_name_is_kept(name, drawing, scan, tmp_path):
    master = tmp_path / name
    master.parent.mkdir(exist_ok=True)
    master.write_bytes(b"the archive's master")
    for _ in range(2):
        result, index = run_folder(scan.parent, tmp_path, WRITE_POINTS=True)
        assert master.read_bytes() == b"the archive's master"
        assert index[scan.name]["status"] == "good"
        assert Raster(result["MOSAIC"]).mark_error(drawing) < 1
    assert index[scan.name]["unchanged"]
    assert len(list(master.parent.glob(f"{master.stem}*{master.suffix}"))) == 2


def test_a_result_that_the_user_has_replaced_is_theirs(scan, tmp_path):
    out = tmp_path / "out"
    run_folder(scan.parent, out)
    (out / "NW_10-3.tif").write_bytes(b"retouched")
    scan.rename(scan.with_name("NW 10-4.tif"))
    run_folder(scan.parent, out)
    assert (out / "NW_10-3.tif").read_bytes() == b"retouched"


def test_a_geopackage_of_the_users_gets_no_table(scan, tmp_path):
    path, log = tmp_path / "index.gpkg", Log()
    ogr.GetDriverByName("GPKG").CreateDataSource(str(path)).CreateLayer("finds")
    before = path.read_bytes()
    run_folder(scan.parent, tmp_path, log)
    assert path.read_bytes() == before and "index.gpkg" in log.warning


def test_stale_results_and_drafts_are_cleared_away(scan, tmp_path):
    out, log = tmp_path / "out", Log()
    second = shutil.copy(scan, scan.with_name("NW 10-4.tif"))
    run_folder(scan.parent, out, WRITE_POINTS=True)
    drafts = [out / f"soldner-{'a' * 32}.part", out / "previews" / f".{'b' * 32}.part"]
    mine = [out / "notes.part", out / "previews" / "mine.jpg"]
    for path in *drafts, *mine:
        path.write_text("text")
    second.unlink()
    result, _ = run_folder(scan.parent, out, log, WRITE_POINTS=True)
    assert "NW 10-4.tif is gone, and leaves the mosaic" in log.warning and result["PLACED"] == 1
    assert not list(out.rglob("NW_10-4*")) and len(list(out.glob("previews/*_*.jpg"))) == 1
    assert [path.exists() for path in (*drafts, *mine)] == [False, False, True, True]


def test_another_box_gets_no_decision_and_replaces_nothing(picture, scan, tmp_path):
    out, log = tmp_path / "out", Log()
    run_folder(scan.parent, out)
    update_collection(out, lambda old: old.decide(scan.name, turn=2))
    before = {path: path.read_bytes() for path in out.glob("*.*") if path.is_file()}
    (tmp_path / "other").mkdir()
    save(picture[..., 1], tmp_path / "other" / scan.name)
    for _ in range(2):
        result, index = run_folder(tmp_path / "other", out, log)
        assert result["OUTPUT"] == str(out / "other_soldner") and index[scan.name]["turn"] == 0
    assert "results of other scans" in log.warning
    assert before == {path: path.read_bytes() for path in before}
    moved = scan.parent.rename(tmp_path / "moved")
    assert run_folder(moved, out)[1][scan.name]["turn"] == 2
