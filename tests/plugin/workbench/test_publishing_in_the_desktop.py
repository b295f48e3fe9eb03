"""Describing, comparing and publishing in the real desktop. The tour holds the checks."""

import shutil

import numpy as np

from scan_support import on_ground
from tools.drawn_sheets import MARKS, write_neighbours
from tools.package import build
from tools.profiles import Profile


def test_from_a_box_to_a_print_and_a_website_in_german(tmp_path):
    first = tmp_path / "scans" / "drawn NW 1-1.jpg"
    drawing = write_neighbours(first.parent, 50)[first]
    shutil.copy(first, first.with_name("later NW 1-1.jpg"))
    np.save(tmp_path / "mark.npy", [on_ground(drawing, MARKS)[0], drawing.pixels(MARKS)[0]])
    profile = Profile(tmp_path / "profile", "de")
    profile.install(build(tmp_path / "soldner.zip"))
    profile.desktop("publishing_tour", tmp_path)
    assert (tmp_path / "done").exists()
