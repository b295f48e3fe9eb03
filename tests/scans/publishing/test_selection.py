"""Which scans are published."""

from dataclasses import replace

import numpy as np
import pytest

from publishing_support import FILES, decide
from scan_support import on_ground, run_folder
from soldner.geodesy.messages import SoldnerError
from soldner.scans.publishing.footprints import footprint_of_mask
from soldner.scans.publishing.selection import published_scans
from soldner.scans.store.collection_files import update_collection


def shown(selection):
    return {scan.file: scan.shown for scan in selection.scans}


def test_one_edition_of_each_sheet_is_shown_and_lies_above(results):
    selection = published_scans(results)
    assert list(shown(selection).items()) == [(FILES[4], False), *((f, True) for f in FILES[:4])]
    decide(results, FILES[4], shown=True)
    assert shown(published_scans(results))[FILES[0]] is False


def test_decisions_since_the_last_run_count(results):
    decide(results, FILES[0], left_out=True)
    decide(results, FILES[1], sheet="NW 9-9")
    selection = published_scans(results)
    assert shown(selection) == dict.fromkeys(FILES[2:], True)
    assert selection.withheld == {"left out": [FILES[0]], "outdated": [FILES[1]]}
    assert shown(published_scans(results, left_out=True))[FILES[0]] is False


def test_a_replaced_scan_is_outdated(results):
    scans = results.parent / "scans"
    (scans / FILES[1]).write_bytes((scans / FILES[2]).read_bytes())
    assert published_scans(results).withheld == {"outdated": [FILES[1]]}


def test_all_scans_are_outdated_after_a_change_of_the_settings(results):
    update_collection(results, lambda now: replace(now, settings=replace(now.settings, clip=False)))
    assert set(published_scans(results).withheld["outdated"]) == set(FILES)


def test_a_footprint_is_the_frame_unless_the_scan_is_not_clipped(placed_sheets, tmp_path):
    box, drawings = placed_sheets
    scan = published_scans(box / "results").scans[-1]
    corners = on_ground(drawings[scan.file], [(0, 0), (1, 0), (1, 1), (0, 1)])
    for (ring,), metres in (scan.footprint, 0.01), (footprint_of_mask(scan.geotiff), 8):
        assert np.linalg.norm(ring[:, None] - corners, axis=2).min(axis=0).max() < metres
    (tmp_path / "scans").mkdir()
    (tmp_path / "scans" / scan.file).write_bytes(scan.scan.read_bytes())
    run_folder(tmp_path / "scans", tmp_path / "results", CLIP=False)
    (whole,) = published_scans(tmp_path / "results").scans
    size = np.ptp(whole.grid.positions(whole.footprint[0]), axis=0)
    assert size == pytest.approx((whole.grid.columns, whole.grid.rows), abs=2)


def test_another_folder_is_refused(tmp_path):
    with pytest.raises(SoldnerError, match="no results folder"):
        published_scans(tmp_path)
