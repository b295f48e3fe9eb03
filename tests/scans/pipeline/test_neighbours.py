"""A folder run's verdict on the seam between two real sheets, and on further editions of them."""

import json
import shutil

import numpy as np
import pytest

from scan_support import run_folder
from soldner.scans.files.reading import read_scan
from tools.drawn_sheets import save

SYSTEM = {"format": 2, "name": "Jacoubet", "latitude": 48.83635863, "longitude": 2.33652533}
SYSTEM |= {"crs": "EPSG:4258", "sheet_side_m": 1000, "sheet_height_m": 1250}


@pytest.fixture(scope="module")
def indexes(shared, tmp_path_factory):
    """Of two runs on sheets 49 and 50, and on a second edition of 50 that lies upside down."""
    folder = tmp_path_factory.mktemp("neighbours")
    (scans := folder / "scans").mkdir()
    (system := folder / "jacoubet.json").write_text(json.dumps(SYSTEM))
    for number, name in (49, "SW 1-1"), (50, "SO 1-1 (first)"):
        shutil.copyfile(shared / "scans" / f"jacoubet_1836_{number}.jpg", scans / f"{name}.jpg")
    upside_down = np.rot90(read_scan(scans / "SO 1-1 (first).jpg").grey, 2)
    save(upside_down.copy(), scans / "SO 1-1 (second).tif")
    given = {"SYSTEM_FILE": str(system), "TARGET_CRS": "EPSG:2154", "RESOLUTION": 4}
    return [run_folder(scans, folder / "out", **given)[1] for _ in range(2)]


def test_an_edition_that_is_not_shown_is_held_against_the_mosaic(indexes):
    row = indexes[0]["SO 1-1 (second).tif"]
    assert (row["shown"], row["status"]) == (False, "doubtful")
    assert "SW 1-1" in row["remark"] and "180°" in row["remark"]


def test_it_casts_no_doubt_on_the_sheets_that_fit(indexes):
    for name in "SW 1-1.jpg", "SO 1-1 (first).jpg":
        row = indexes[0][name]
        assert row["seam"] > indexes[0]["SO 1-1 (second).tif"]["seam"]
        assert "neighbouring" not in (row["remark"] or "")


def test_a_run_that_skips_the_sheets_judges_them_alike(indexes):
    first, second = (
        {name: (row["status"], row["seam"], row["remark"]) for name, row in index.items()}
        for index in indexes
    )
    assert first == second and all(row["unchanged"] for row in indexes[1].values())
