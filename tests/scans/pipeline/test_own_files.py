"""A run replaces and deletes only the files that it can show to be its own."""

from scan_support import Raster, run_folder


def test_a_master_with_a_result_s_name_is_kept(drawing, scan, tmp_path):
    master = tmp_path / "NW_10-3.tif"
    master.write_bytes(b"the archive's master")
    for _ in range(2):
        result, index = run_folder(scan.parent, tmp_path)
        assert master.read_bytes() == b"the archive's master"
        assert index[scan.name]["status"] == "good"
        assert Raster(result["MOSAIC"]).mark_error(drawing) < 1
    assert index[scan.name]["unchanged"]
