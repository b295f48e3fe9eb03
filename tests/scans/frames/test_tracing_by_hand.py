"""Edges that follow the printed line between corners that the user has set."""

import numpy as np
import pytest

from scan_support import worst
from soldner.scans.frames.frame import lattice
from soldner.scans.framing import Framing, read_framed
from tools.drawn_sheets import draw, save, worn

BOWED = worn(2, bows=(2.5, -2, 1.5, 2), borders=((2, 0.25), (9, 1.4)))


@pytest.fixture(scope="module")
def bowed(tmp_path_factory):
    return save(draw(BOWED), tmp_path_factory.mktemp("by_hand") / "bowed.tif")


def framed(path, corners, traced=True):
    return read_framed(Framing(path, 2334.87, 1.0, corners=corners, traced=traced))


def test_the_corners_stay_and_the_edges_follow_the_nearest_line(bowed):
    clicks = BOWED.corners() + np.array([(0.6, -0.4), (0, 0.7), (-0.5, 0), (0.3, 0.3)])
    result = framed(bowed, clicks)
    assert worst(result.frame.corners, clicks) < 0.02
    assert worst(result.frame.pixels(lattice(9)), BOWED.pixels(lattice(9))) < 1
    assert result.notes == ()


def test_without_tracing_the_edges_are_straight(bowed):
    assert framed(bowed, BOWED.corners(), traced=False).frame.bow < 1e-6


def test_an_edge_without_a_line_stays_straight_and_says_so(bowed):
    clicks = BOWED.pixels([(0, 0.012), (1, 0.012), (1, 1), (0, 1)])
    result = framed(bowed, clicks)
    (note,) = result.notes
    assert "in the north" in note
    assert worst(result.frame.edges[0, [64]], [clicks[:2].mean(axis=0)]) < 0.5
