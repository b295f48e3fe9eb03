"""Scans in a system with a smooth correction, and in Baden."""

import numpy as np
import pytest

from scan_support import Raster, on_ground, run_folder, worst
from support import SIDE, run
from tools.drawn_sheets import MARKS, Drawing, draw, save


def test_a_scan_follows_a_correction_that_bends_within_its_sheet(system_file, tmp_path):
    # A pyramid over the middle of NW 1-1, which shifts its tip 25 m to the north.
    peak = {"south_m": SIDE / 4, "west_m": -3 * SIDE / 4, "step_m": SIDE / 4}
    peak |= {"north_mm": [[0] * 3, [0, 25_000, 0], [0] * 3], "east_mm": [[0] * 3] * 3}
    calibration = {"rotation_arcsec": 13, "corrections": [peak]}
    system = system_file(format=2, base="Bavaria", calibration=calibration)
    drawing = Drawing(dpi=100)
    scan = save(draw(drawing), tmp_path / "NW 1-1.png")
    raster = Raster(run("georeferencesheet", INPUT=str(scan), SYSTEM_FILE=system)["OUTPUT"])
    north = 25 * np.prod(np.maximum(1 - 4 * abs(np.subtract(MARKS, 0.5)), 0), axis=1)
    expected = raster.positions(on_ground(drawing, MARKS - np.outer(north / SIDE, [0, 1])))
    assert north.max() / raster.transform[1] > 5
    assert worst(raster.marks_near(expected, 12), expected) < 0.5


def test_a_folder_of_badens_sheets(tmp_path):
    (tmp_path / "scans").mkdir()
    image = draw(Drawing(dpi=40))
    for name in "239.30.jpg", "Blatt_239.3_1885.jpg":
        save(image, tmp_path / "scans" / name)
    _, index = run_folder(tmp_path / "scans", tmp_path / "results", SYSTEM=3)
    found = {row["sheet"]: row["status"] for row in index.values()}
    assert found == {"239.30": "good", "239.3": "good"}
    east, west = (Raster(tmp_path / f"results/239.{n}.tif").transform[0] for n in (30, 3))
    assert east - west == pytest.approx(27_000, abs=20)
