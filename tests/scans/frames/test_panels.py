"""Sheets that were cut into panels and mounted on linen."""

import numpy as np
import pytest

from scan_support import Raster, worst
from soldner.scans.frames.by_hand import traced
from soldner.scans.frames.finding import find_frame
from soldner.scans.frames.frame import UNIT_CORNERS, Frame, lattice, straight_edges
from support import Log, run
from tools.altered_scans import Altered, dissected
from tools.drawn_sheets import draw, save, worn

DRAWING = worn(6, tier=10, number=3)
PLACES = np.concatenate([UNIT_CORNERS, 0.05 + 0.9 * lattice(8)])
CUTS = (760, 1530), (1140,)  # columns, and rows
LINEN = (170, 160, 130)


@pytest.fixture(scope="module")
def whole():
    return draw(DRAWING)


def mounted(image, gap, linen, all_cuts=CUTS):
    """The image with linen let in at the cuts, and where the PLACES then lie."""
    points = DRAWING.pixels(PLACES)
    for axis, cuts in enumerate(all_cuts):
        image = np.insert(image, np.repeat(cuts, gap), linen, axis=1 - axis)
        points[:, axis] += gap * np.searchsorted(cuts, points[:, axis])
    return image, points


@pytest.mark.parametrize(("gap", "linen"), [(8, 90), (40, 190), (20, 250), (20, 226)])
def test_gaps_are_closed_also_if_the_linen_is_as_light_as_the_paper(whole, gap, linen):
    image, points = mounted(whole[..., 1], gap, linen)
    frame = find_frame(image)
    assert len(frame.panels) == 6 and frame.doubts == ()
    assert worst(frame.pixels(PLACES), points) < 2


@pytest.mark.parametrize("share", [0.03, 0.06, 0.96])
def test_a_cut_close_to_a_side_is_closed_with_the_others(whole, share):
    near = int(DRAWING.pixels([(share, 0.5)])[0, 0])
    image, points = mounted(whole[..., 1], 20, 120, (sorted([near, 1150]), CUTS[1]))
    frame = find_frame(image)
    assert len(frame.panels) == 6
    assert worst(frame.pixels(PLACES), points) < 2


@pytest.mark.parametrize("seed", [2, 4])
def test_panels_that_lie_askew_are_turned_back(whole, seed):
    scan = dissected(Altered(whole[..., 1], DRAWING.pixels(PLACES)), np.random.default_rng(seed))
    frame = find_frame(scan.image)
    assert np.abs(np.angle(frame.panels.turns)).max() > 3e-4
    assert worst(frame.pixels(PLACES), scan.points) < 2


def test_a_tape_that_hides_a_strip_is_doubted_and_not_closed(whole):
    image = whole[..., 1].copy()
    image[:, 900:930] = 180
    frame = find_frame(image)
    assert frame.panels is None and "empty strip" in frame.doubts[0]
    assert worst(frame.pixels(PLACES), DRAWING.pixels(PLACES)) < 1


def test_a_bar_that_ends_at_the_neatline_is_no_gap(whole):
    image = whole[..., 1].copy()
    (west, row), (east, _) = DRAWING.pixels([(0, 0.8), (1, 0.8)]).astype(int)
    image[row : row + 18, west:east] = 30
    frame = find_frame(image)
    assert frame.panels is None and frame.doubts == ()


def test_gaps_are_closed_between_corners_set_by_hand(whole):
    image, points = mounted(whole[..., 1], 24, 150)
    frame, _ = traced(image, Frame(straight_edges(points[:4])), 1.0)
    assert worst(frame.corners, points[:4]) < 0.05
    assert worst(frame.pixels(PLACES), points) < 2


def test_the_marks_of_a_mounted_sheet_lie_right_on_the_ground(whole, tmp_path):
    path, log = save(mounted(whole, 30, LINEN)[0], tmp_path / f"{DRAWING.name}.tif"), Log()
    result = run("georeferencesheet", log, INPUT=str(path))
    assert Raster(result["OUTPUT"]).mark_error(DRAWING) < 1.5
    assert result["DOUBTS"] == "" and "6 panels" in log.info + log.warning


def test_a_neatline_that_is_rubbed_off_on_opposite_sides_of_a_blank_map_is_not_closed():
    image = np.full((2000, 2000), 230, np.uint8)
    image[[100, 101, 1899, 1900], 100:1901] = image[100:1901, [100, 101, 1899, 1900]] = 60
    image[:200, 900:925] = image[-200:, 930:955] = 230
    frame = find_frame(image)
    assert frame.panels is None and "broken on two opposite sides" in frame.doubts[0]
    assert worst(frame.pixels(PLACES), 101 + 1799 * PLACES) < 0.5


def test_a_pale_canal_that_ends_where_the_neatline_is_worn_is_no_gap(whole):
    image = whole[..., 1].copy()
    (west, row), (east, _) = DRAWING.pixels([(0, 0.8), (1, 0.8)]).astype(int)
    image[row : row + 18, west - 4 : east + 8] = 225
    image[row : row + 18, west:east] = 185
    frame = find_frame(image)
    assert frame.panels is None and frame.doubts == ()
