"""A preview stands in for its scan only while it shows that scan."""

import os

import numpy as np
import pytest

from soldner.scans.frames.previews import read_preview
from support import run
from tools.checkout import ROOT
from tools.drawn_sheets import save


@pytest.fixture
def files(picture, tmp_path):
    scan, preview = save(picture, tmp_path / "a.png"), tmp_path / "a.jpg"
    run("findframe", INPUT=str(scan), TURN=1, PREVIEW=str(preview))
    return preview, scan


def test_it_covers_the_scan_without_the_insets_and_the_turn(files, picture):
    seen = read_preview(*files)
    assert seen.size == picture.shape[1::-1]

    def coarse(band):
        rows, columns = (np.linspace(0, side, 41).astype(int) for side in band.shape)
        sums = np.add.reduceat(np.add.reduceat(band.astype(float), rows[:-1]), columns[:-1], 1)
        return (sums / np.outer(np.diff(rows), np.diff(columns))).ravel()

    assert np.corrcoef(coarse(seen.pixels[0]), coarse(picture[..., 0]))[0, 1] > 0.9


def test_it_is_not_used_for_a_scan_that_has_changed_since(files):
    preview, scan = files
    os.utime(scan, (preview.stat().st_mtime + 10,) * 2)
    assert read_preview(preview, scan) is None


def test_it_is_not_used_for_an_older_scan_of_another_size(files, picture):
    preview, scan = files
    os.utime(save(picture[1:], scan), (10**9,) * 2)
    assert read_preview(preview, scan) is None


@pytest.mark.parametrize("share", [0, 0.5])
def test_a_damaged_one_is_passed_over(share, files):
    preview, scan = files
    preview.write_bytes(preview.read_bytes()[: int(share * preview.stat().st_size)])
    assert read_preview(preview, scan) is None
    preview.unlink()
    assert read_preview(preview, scan) is None


def test_one_of_the_first_release_does_not_say_how_it_is_turned():
    saved = ROOT / "tests/fixtures/saved-by-1.0.0"
    (preview,) = saved.glob("results/previews/*.jpg")
    assert read_preview(preview, saved / "scans/NW 10-3.jpg") is None
