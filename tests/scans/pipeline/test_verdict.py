"""A sheet is good only if nothing contradicts it, and a decision settles no later contradiction."""

import shutil
from dataclasses import replace

import numpy as np
import pytest

from scan_support import on_ground, run_folder
from soldner.scans.store.collection_files import update_collection
from tools.drawn_sheets import draw, save

CORNERS = (0, 0), (1, 0), (1, 1), (0, 1)


@pytest.fixture
def out(tmp_path):
    return tmp_path / "out"


def decide(out, file, **changes):
    update_collection(out, lambda collection: collection.decide(file, **changes))


def write_points(scan, drawing, on_map):
    rows = (f"{x},{y},{c},{-r},1" for (x, y), (c, r) in zip(on_map, drawing.corners()))
    head = "#CRS: EPSG:25832\nmapX,mapY,sourceX,sourceY,enable\n"
    scan.with_name(f"{scan.name}.points").write_text(head + "\n".join(rows))


def test_checking_settles_a_contradiction_but_not_the_next(drawing, scan, out):
    def row():
        return run_folder(scan.parent, out)[1][scan.name]

    write_points(scan, drawing, on_ground(drawing, CORNERS))
    assert row()["status"] == "good"
    decide(out, scan.name, checked=True)
    write_points(scan, drawing, on_ground(replace(drawing, number=8), CORNERS))
    doubted = row()
    assert doubted["status"] == "doubtful" and "NW 10-8" in doubted["remark"]
    decide(out, scan.name, checked=True)
    assert row()["status"] == row()["status"] == "good"
    write_points(scan, drawing, on_ground(replace(drawing, number=9), CORNERS))
    assert row()["status"] == "doubtful"


@pytest.mark.parametrize("other", [{"shown": True}, {"left_out": False}, {"sheet": "NW 10-3"}])
def test_corners_from_before_a_rescan_stay_doubtful(other, drawing, picture, scan, out):
    corners = tuple(map(tuple, drawing.corners().tolist()))
    run_folder(scan.parent, out)
    decide(out, scan.name, corners=corners, checked=True)
    save(picture[..., 1], scan)
    decide(out, scan.name, **other)
    row = run_folder(scan.parent, out)[1][scan.name]
    assert row["status"] == "doubtful" and "has changed" in row["remark"]
    decide(out, scan.name, corners=corners)
    assert run_folder(scan.parent, out)[1][scan.name]["status"] == "good"


def test_a_typed_name_is_doubted_once_the_file_is_renamed_to_another_sheet(scan, out):
    run_folder(scan.parent, out)
    decide(out, scan.name, sheet="NW 5-5", checked=True)
    scan = scan.rename(scan.with_name("Blatt NW 10-3.tif"))
    assert run_folder(scan.parent, out)[1][scan.name]["status"] == "good"
    scan = scan.rename(scan.with_name("NW 7-7.tif"))
    row = run_folder(scan.parent, out)[1][scan.name]
    assert row["status"] == "doubtful" and "NW 5-5" in row["remark"] and "NW 7-7" in row["remark"]
    decide(out, scan.name, sheet="NW 5-5")
    assert run_folder(scan.parent, out)[1][scan.name]["status"] == "good"


def shown(scan, out):
    return [name for name, row in run_folder(scan.parent, out)[1].items() if row["shown"]]


def test_no_copy_back_or_empty_frame_is_shown_in_place_of_the_sheet(drawing, picture, scan, out):
    for name in "NW 10-3 (1).tif", "NW 10-3 - Kopie.tif", "Blatt NW 10-3 verso.tif":
        shutil.copy(scan, scan.with_name(name))
    empty = picture.copy()
    (left, top), _, (right, bottom), _ = drawing.pixels(0.03 + 0.94 * np.array(CORNERS)).astype(int)
    empty[top:bottom, left:right] = np.median(picture, axis=(0, 1))
    save(empty, scan.with_name("Aufriss NW 10-3.tif"))
    assert shown(scan, out) == [scan.name]


def test_a_framed_village_plan_is_doubted_and_displaces_no_sheet(drawing, scan, out):
    save(draw(replace(drawing, seed=8)), scan.with_name("Aubing Ortsblatt NW 10-3.tif"))
    plan, sheet = run_folder(scan.parent, out)[1].values()
    assert (sheet["status"], sheet["shown"]) == ("good", True)
    assert (plan["status"], plan["shown"]) == ("doubtful", False) and "village" in plan["remark"]


def test_a_new_edition_displaces_no_sheet_until_it_is_worked_on(drawing, scan, out):
    assert shown(scan, out) == [scan.name]
    save(draw(replace(drawing, seed=8)), scan.with_name("1860 NW 10-3.tif"))
    assert shown(scan, out) == [scan.name]
    decide(out, "1860 NW 10-3.tif", checked=True)
    assert shown(scan, out) == ["1860 NW 10-3.tif"]
