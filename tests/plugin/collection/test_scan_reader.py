"""The pictures that a selected scan is shown with, one after the other."""

import os

import pytest
from qgis.PyQt.QtCore import QObject

from soldner.plugin.collection.scan_reader import ScanReader
from soldner.scans.files.reading import read_scan
from soldner.scans.frames.previews import write_preview
from tools.desktop import wait_for
from tools.drawn_sheets import draw, save, worn


@pytest.fixture
def scan(tmp_path):
    path = save(draw(worn(7, dpi=50)), tmp_path / "a.png")
    write_preview(tmp_path / "a.jpg", read_scan(path), None)
    return path


def shown(scan, preview):
    owner, pictures = QObject(), []
    reader = ScanReader(owner)
    reader.read.connect(lambda: pictures.append(reader.picture))
    reader.show(scan, preview)
    wait_for(lambda: not reader.is_busy)
    reader.shut_down()
    kinds = [
        each and ("preview" if each.is_preview else "reduced" if each.pixels is None else "whole")
        for each in pictures[1:]
    ]
    return kinds, reader.problem


def test_the_preview_comes_first_and_the_scan_itself_replaces_it(scan):
    assert shown(scan, scan.with_suffix(".jpg")) == (["preview", "reduced", "whole"], "")
    assert (
        shown(scan, None) == shown(scan, scan.with_name("gone.jpg")) == (["reduced", "whole"], "")
    )


def test_the_preview_of_a_scan_that_cannot_be_read_does_not_stay(scan):
    scan.write_bytes(scan.read_bytes()[: scan.stat().st_size // 2])
    os.utime(scan, (10**9,) * 2)
    kinds, problem = shown(scan, scan.with_suffix(".jpg"))
    assert kinds == ["preview", None] and "a.png cannot be read" in problem
