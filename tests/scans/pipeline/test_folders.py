"""A folder of scans to a mosaic."""

import os
import re
import shutil
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
from osgeo import gdal
from qgis.core import QgsProcessingException, QgsRasterLayer

from scan_support import Raster, on_ground, run_folder
from soldner.geodesy import BAVARIA
from soldner.geodesy.coordinates.system_files import format_system
from soldner.geodesy.coordinates.systems import Calibration
from support import TEMPORARY, Log, run, table
from tools.drawn_sheets import Drawing, draw, save


@pytest.fixture(scope="module")
def four(neighbours, tmp_path_factory):
    return run_folder(next(iter(neighbours)).parent, tmp_path_factory.mktemp("four"))


def test_the_mosaic_has_no_gap_and_its_marks_are_in_place(four, neighbours):
    mosaic = Raster(four[0]["MOSAIC"])
    along, across = np.meshgrid(np.linspace(0.002, 1.998, 4000), [0.9995, 1, 1.0005])
    seam = np.column_stack([along.ravel(), across.ravel()])
    block = Drawing(tier=2, number=2)
    assert mosaic.is_valid(on_ground(block, [*seam, *seam[:, ::-1]])).all()
    assert not mosaic.is_valid(on_ground(block, [(1, -0.003), (2.003, 1)])).any()
    assert max(mosaic.mark_error(drawing) for drawing in neighbours.values()) < 1
    assert QgsRasterLayer(four[0]["MOSAIC"]).crs().authid() == "EPSG:25832"


@pytest.mark.parametrize("size", [150, 333, 780, 1200])
def test_the_mosaic_has_no_gap_from_afar(size, four):
    dataset = gdal.Open(four[0]["MOSAIC"])
    alpha = dataset.GetRasterBand(4).ReadRaster(buf_xsize=size, buf_ysize=size)
    rim = size // 20
    assert np.frombuffer(alpha, np.uint8).reshape(size, size)[rim:-rim, rim:-rim].all()


def test_the_index_has_each_sheets_figures(four, neighbours):
    assert (four[0]["PLACED"], four[0]["FAILED"]) == (4, 0)
    for path, drawing in neighbours.items():
        row = four[1][path.name]
        assert (row["sheet"], row["status"], row["problem"]) == (drawing.name, "good", None)
        assert row["rotation"] == pytest.approx(drawing.rotation, abs=0.02)
        narrower = (1 - drawing.shrinkage[0]) * (1 - drawing.taper / 2) / (1 - drawing.shrinkage[1])
        assert row["shrinkage"] == pytest.approx(100 * (1 - narrower), abs=0.02)
        assert 0 < row["residual"] < 0.3
        centre = row["shape"].centroid().asPoint()
        assert [centre.x(), centre.y()] == pytest.approx(
            on_ground(drawing, [(0.5, 0.5)])[0], abs=0.1
        )


def test_bad_files_are_reported_and_stop_nothing(drawing, scan, tmp_path):
    scans = scan.parent
    hostile = "<img src=x onerror=alert(1)> & NW 10-4.png"
    save(draw(replace(drawing, number=4))[..., 1], scans / hostile)
    for name in ("nameless.tif", "NW 1-1 and NW 1-2.tif"):
        shutil.copy(scan, scans / name)
    (scans / "NW 10-5.jpg").write_text("no image")
    save(np.full((400, 400), 230, np.uint8), scans / "NW 10-6.png")
    (scans / "notes.txt").write_text("not a scan")
    (scans / "._NW 10-7.jpg").write_text("left by macOS")
    result, index = run_folder(scans, tmp_path / "a&b <ö>", REPORT=str(tmp_path / "r.html"))
    problems = {
        "nameless.tif": "no sheet name",
        "NW 1-1 and NW 1-2.tif": "several sheets: NW 1-1, NW 1-2",
        "NW 10-5.jpg": "cannot be read",
        "NW 10-6.png": "No frame was found",
    }
    assert set(index) == {*problems, hostile, scan.name}
    for name, problem in problems.items():
        assert problem in index[name]["problem"] and index[name]["status"] == "failed"
    assert (index[scan.name]["status"], index[hostile]["status"]) == ("good", "good")
    mosaic = Raster(result["MOSAIC"])
    assert mosaic.mark_error(drawing) < 1
    column, row = mosaic.positions(on_ground(drawing, [(-0.5, 0.5)]))[0].astype(int)
    assert mosaic.valid[row, column] and np.ptp(mosaic.pixels[:3, row, column]) == 0
    page = Path(result["REPORT"]).read_text(encoding="utf-8")
    assert "<img src=x" not in page
    assert page.index("nameless") < page.index("&lt;img src=x")
    assert len(re.findall(r'<img src="a%26b%20%3C%C3%B6%3E/previews/', page)) == 5


def test_a_second_run_skips_only_what_is_unchanged(drawing, scan, tmp_path):
    output = tmp_path / "out"

    def skipped(**parameters):
        return run_folder(scan.parent, output, **parameters)[1][scan.name]["unchanged"]

    assert not skipped()
    written = (output / "NW_10-3.tif").stat().st_mtime_ns
    assert skipped()
    assert (output / "NW_10-3.tif").stat().st_mtime_ns == written
    os.utime(scan, (1, 1))
    assert skipped()
    with open(scan, "ab") as file:
        file.write(b"more")
    assert not skipped()
    (output / "NW_10-3.tif").write_bytes(b"damaged")
    assert not skipped()
    for record in (output / "records").rglob("*.json"):
        record.write_text("[")
    assert not skipped()
    Path(f"{scan}.points").write_text("\n".join(f"{x},{y}" for x, y in drawing.corners()))
    assert not skipped()
    assert run_folder(scan.parent, output)[1][scan.name]["frame"] == "points"
    assert not skipped(SYSTEM=1)
    assert not skipped(SYSTEM=1, CLIP=False)
    assert not skipped(SYSTEM=1, CLIP=False, TARGET_CRS="EPSG:31467")


def test_a_new_calibration_moves_finished_sheets(scan, tmp_path):
    path, tops = tmp_path / "system.json", []
    for shift in (0, 20):
        path.write_text(
            format_system(replace(BAVARIA, calibration=Calibration(shift_north_m=shift)))
        )
        run_folder(scan.parent, tmp_path / "out", SYSTEM_FILE=str(path))
        tops.append(Raster(tmp_path / "out" / "NW_10-3.tif").transform[3])
    assert tops[1] - tops[0] == pytest.approx(20, abs=0.1)


def test_names_from_a_table(scan, tmp_path):
    for name in ("Kästchen 1.tif", "two.tif", "three.tif"):
        shutil.copy(scan, scan.parent / name)
    names = table(
        File=[
            "C:\\scans\\KA\u0308STCHEN 1.TIF",
            "NW 10-3",
            "two",
            "two.tif",
            "three",
            "lost.tif",
            None,
        ],
        Sheet=["S.W. X. 41", "NO 5-6", "NW 1-1", "NW 1-2", "elsewhere", "NW 2-2", None],
    )
    _, index = run_folder(scan.parent, tmp_path / "out", TABLE=names, WRITE_POINTS=True)
    assert (index["Kästchen 1.tif"]["sheet"], index[scan.name]["sheet"]) == ("SW 10-41", "NO 5-6")
    assert "several sheets" in index["two.tif"]["problem"]
    assert "not a sheet name" in index["three.tif"]["problem"]
    assert "no such scan" in index["lost.tif"]["problem"]
    assert (tmp_path / "out" / "points" / "NO_5-6.points").is_file()


@pytest.mark.parametrize("name", ["elsewhere.vrt", "one.tif", TEMPORARY])
def test_the_mosaic_where_it_is_asked_for(name, drawing, scan, tmp_path):
    target = name if name == TEMPORARY else str(tmp_path / "other" / name)
    result, _ = run_folder(scan.parent, tmp_path / "out", MOSAIC=target)
    mosaic = Raster(result["MOSAIC"])
    assert mosaic.dataset.GetDriver().ShortName == ("GTiff" if name == "one.tif" else "VRT")
    assert mosaic.mark_error(drawing) < 1 and not mosaic.valid.all()


def test_the_results_can_be_moved(drawing, scan, tmp_path):
    run_folder(scan.parent, tmp_path / "out", INDEX=str(tmp_path / "index.shp"))
    (tmp_path / "out").rename(tmp_path / "moved")
    assert Raster(tmp_path / "moved" / "mosaic.vrt").mark_error(drawing) < 1


def test_a_cancelled_run_leaves_whole_files_and_is_taken_up(scan, tmp_path):
    for number in range(4, 20):
        shutil.copy(scan, scan.parent / f"NW 10-{2 * number}.tif")
    log, output = Log(cancel_at=5), tmp_path / "out"
    result = run("georeferencefolder", log, INPUT=str(scan.parent), OUTPUT=str(output))
    finished = list(output.glob("*.tif"))
    assert "MOSAIC" not in result and "Cancelled" in log.warning
    assert 0 < len(finished) < 17 and not list(output.rglob("*.part"))
    _, index = run_folder(scan.parent, output)
    assert sum(row["unchanged"] for row in index.values()) == len(finished)
    assert {row["status"] for row in index.values()} == {"good"}


def test_no_stale_mosaic_when_nothing_is_placed(scan, tmp_path):
    run_folder(scan.parent, tmp_path / "out")
    scan.write_text("spoilt")
    log = Log()
    result, _ = run_folder(scan.parent, tmp_path / "out", log)
    assert "MOSAIC" not in result and "no mosaic" in log.warning
    assert not (tmp_path / "out" / "mosaic.vrt").exists()


def test_faults_of_the_whole_run(scan, tmp_path):
    for scans, output, more, message in [
        (scan.parent, scan.parent, {}, "other than that of the scans"),
        (scan.parent, scan / "out", {}, "cannot be written"),
        (scan.parent, tmp_path / "out", {"MOSAIC": str(scan)}, "is an input"),
        (tmp_path, tmp_path / "out", {}, "holds 0 scans"),
        (tmp_path / "missing", tmp_path / "out", {}, "cannot be read"),
    ]:
        with pytest.raises(QgsProcessingException, match=message):
            run_folder(scans, output, **more)
