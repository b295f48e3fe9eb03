"""Finding the frame of drawn sheets, whose distortion is known."""

from dataclasses import replace

import numpy as np
import pytest
from qgis.core import QgsProcessingException

from scan_support import found_corners, worst
from soldner.scans.files.errors import FrameNotFound
from soldner.scans.frames.finding import find_frame
from soldner.scans.frames.frame import UNIT_CORNERS, Frame, lattice, straight_edges
from soldner.scans.frames.frame_checks import judge_choice
from soldner.scans.frames.frame_scoring import best_frames, searches
from soldner.scans.frames.judging import judge_shape, judge_traces
from soldner.scans.frames.sides import Course
from soldner.scans.frames.tones import prepared
from soldner.scans.frames.tracing import Trace
from support import Log, run
from tools.drawn_sheets import FRAME_MM, draw, save, worn

TRIPLE = ((12, 0.2), (13.5, 1.5), (15, 0.2))
DARK = (20, 20, 24)
GOOD = {
    "turned 3° right": {"rotation": 3, "shrinkage": (0.02, 0)},
    "turned 3° left": {"rotation": -3, "shrinkage": (0, 0.02), "bed": DARK},
    "bowed by 2 mm": {"bows": (2, -2, -2, 2), "borders": ()},
    "hair line on brown paper": {"neatline": 0.1, "paper": (185, 150, 105), "stains": 25},
    "heavy line alone": {"neatline": 1.5, "borders": (), "grid": 4},
    "double line": {"borders": ((1.5, 0.25),)},
    "red line": {"neatline_colour": (200, 50, 40)},
    "lines run on to a triple border": {"borders": TRIPLE, "overshoot": 12, "grid": 10},
    "gaps and a torn corner": {"gaps": 4, "torn": 0.12, "bed": DARK},
    "half blank": {"mapped": (0.5, 1), "grid": 4},
    "map ends on grid lines": {"mapped": (0.75, 0.75), "grid": 4, "borders": ()},
    "road along one edge": {"roads": (("N", 4),), "neatline": 0.15},
    "roads along all edges": {"roads": tuple((side, 12) for side in "NESW")},
    "dense grid and roads": {"grid": 20, "roads": (("W", 20), ("N", 20)), "mapped": (1, 0.4)},
    "graduated band": {"borders": ((1.8, 0.25), (9, 1.4)), "bars": 15},
    "ornament": {"borders": ((12, 0.4),), "ornament": True},
    "lettering, a legend and map over the line": {
        "lettering": 12,
        "legend": (0.4, 0.2),
        "overrun": 0.12,
    },
    "300 dpi": {"dpi": 300, "neatline": 0.15, "bed": DARK},
}
BAD = {
    "no lines at all": {"sides": "", "borders": ()},
    "a grid alone": {"sides": "", "borders": (), "grid": 10},
    "a heavy border alone": {"sides": ""},
    "the paper's edge alone": {"sides": "", "borders": (), "bed": DARK},
    "one side missing in a border": {"sides": "NEW"},
    "a road in place of a side": {"sides": "ESW", "roads": (("N", 6),), "borders": ()},
    "shrunk by 6 %": {"shrinkage": (0.06, 0)},
}


@pytest.mark.parametrize(("seed", "case"), list(enumerate(GOOD)))
def test_corners_and_inside_within_a_pixel(seed, case):
    drawing = worn(seed, **GOOD[case])
    frame = find_frame(draw(drawing)[..., 1])
    assert worst(frame.corners, drawing.corners()) < 1
    assert worst(frame.pixels(lattice(9)), drawing.pixels(lattice(9))) < 1
    assert bool(frame.doubts) == bool(drawing.torn)


@pytest.mark.parametrize(("seed", "case"), list(enumerate(BAD)))
def test_what_is_no_neatline_is_refused(seed, case):
    with pytest.raises(FrameNotFound):
        find_frame(draw(worn(seed, **BAD[case]))[..., 1])


@pytest.mark.parametrize("shape", [(200, 200), (200, 9000), (900, 700)])
@pytest.mark.parametrize("kind", ["white", "black", "noise", "chequered"])
def test_images_that_are_no_maps_are_refused(shape, kind):
    rows, columns = np.indices(shape)
    image = {
        "white": np.full(shape, 255),
        "black": np.zeros(shape),
        "noise": np.random.default_rng(1).integers(0, 256, shape),
        "chequered": 255 * ((rows % 12 > 0) & (columns % 12 > 0)),
    }[kind]
    with pytest.raises(FrameNotFound):
        find_frame(image.astype(np.uint8))


@pytest.mark.parametrize("sides", ["NESW", "ESW"])
def test_a_graduated_margin_is_not_map(sides):
    drawing = worn(4, sides=sides, borders=((10, 0.25), (12, 1.4)), graduation=41)
    grey = draw(drawing)[..., 1]
    if len(sides) == 4:
        assert worst(find_frame(grey).corners, drawing.corners()) < 1
    else:
        with pytest.raises(FrameNotFound):
            find_frame(grey)


def test_a_blank_sheet_whose_neatline_runs_on_to_its_border():
    drawing = worn(5, mapped=(0, 0), borders=((10, 0.25),), overshoot=10)
    assert worst(find_frame(draw(drawing)[..., 1]).corners, drawing.corners()) < 1


def test_a_border_far_inside_the_edge_of_the_paper_does_not_hide_the_neatline():
    image = np.full((1800, 1800), 120, np.uint8)
    image[40:-40, 40:-40] = 225
    for first, last, tone in ((40, 1758, 70), (180, 1618, 60), (240, 1558, 60)):
        edges = [first, first + 1, last, last + 1]
        image[edges, first : last + 2] = image[first : last + 2, edges] = tone
    corners = [(241, 241), (1559, 241), (1559, 1559), (241, 1559)]
    assert worst(find_frame(image).corners, corners) < 0.5


def test_of_two_plausible_frames_the_other_is_kept():
    """The north side forks, and nothing on the blank paper tells which branch is the neatline."""
    image = np.full((1400, 1400), 240, np.uint8)
    columns = np.arange(100, 1301)
    for rise in (0, 14):
        rows = 100 - np.rint(rise * (columns - 100) / 1200).astype(int)
        image[rows, columns] = image[rows + 1, columns] = 20
    image[1299:1301, 100:1301] = image[100:1301, 100:102] = image[86:1301, 1299:1301] = 20
    frame = find_frame(image)
    assert frame.choice_doubts == frame.doubts and "Another line" in frame.doubts[0]
    rows = sorted(each.corners[1, 1] for each in (frame, frame.other))
    assert rows == pytest.approx([87, 101], abs=1)
    assert frame.other.doubts == ()


@pytest.mark.parametrize(("sides", "north", "count"), [("NESW", 0, 0), ("ESW", -2.5, 1)])
def test_a_border_in_place_of_a_missing_side_is_doubted_whatever_the_score(sides, north, count):
    drawing = worn(1, sides=sides, borders=((2.5, 0.25), (4.2, 1.5)))
    best = best_frames(next(searches(prepared(draw(drawing)[..., 1]), 1.0)), 1.0)[0]
    places = np.array([(0, north / FRAME_MM), (1, north / FRAME_MM), (1, 1), (0, 1)])
    assert worst(best.candidate.corners, drawing.pixels(places)) < 2
    assert len(judge_choice(replace(best, score=10.0))) == count


def test_a_ripple_of_compression_is_no_finer_frame():
    image = np.full((2000, 2000), 235, np.uint8)
    edges = [100, 101, 1898, 1899]
    image[edges, 100:1900] = image[100:1900, edges] = 60
    image[[106, 107, 1892, 1893], 110:1890] = 229
    frame = find_frame(image)
    assert worst(frame.corners, 101 + 1798 * UNIT_CORNERS) < 0.1 and frame.doubts == ()


def test_a_gap_in_a_line_is_not_called_a_faint_line():
    course = Course(np.arange(2), np.arange(2))
    (doubt,) = judge_traces([Trace(course, 0.75, 0.1, 0.25, 0.0)])
    assert "gap of 25 %" in doubt


def test_a_kinked_edge_is_doubted():
    edges = straight_edges(UNIT_CORNERS * 1800)
    assert judge_shape(Frame(edges), 1) == []
    edges[0, 40:70, 1] += 6
    (doubt,) = judge_shape(Frame(edges), 1)
    assert "kink" in doubt


def test_positions_follow_gdal(tmp_path):
    """A line that fills pixel 100 has its middle at 100.5."""
    image = np.full((1000, 1200), 240, np.uint8)
    image[100:901, [150, 1050]] = image[[100, 900], 150:1051] = 20
    corners = found_corners(save(image, tmp_path / "box.png"), ASPECT=1.125)
    assert worst(corners, [(150.5, 100.5), (1050.5, 100.5), (1050.5, 900.5), (150.5, 900.5)]) < 0.05


def test_a_heavy_frame_that_no_map_reaches_may_be_a_border(tmp_path):
    image, log = np.full((1000, 1000), 240, np.uint8), Log()
    image[98:903, 98:903] = 20
    image[103:898, 103:898] = 240
    result = run("findframe", log, INPUT=str(save(image, tmp_path / "border.png")))
    assert "hardly touches" in log.warning and "hardly touches" in result["DOUBTS"]


def test_a_refusal_says_why_and_names_the_way_on(scan, tmp_path):
    preview = tmp_path / "refused.png"
    with pytest.raises(QgsProcessingException, match=r"should be 0\.800.*\.points file"):
        found_corners(scan, ASPECT=0.8, PREVIEW=str(preview))
    assert preview.read_bytes().startswith(b"\x89PNG")


def test_quality_figures_are_those_drawn():
    drawing = worn(3, rotation=1.7, shrinkage=(0.015, 0), taper=0, bows=(1, 0, 0, 0))
    frame = find_frame(draw(drawing)[..., 1])
    assert frame.rotation == pytest.approx(1.7, abs=0.01)
    assert frame.shrinkage(1) == pytest.approx(1.5, abs=0.02)
    assert frame.bow == pytest.approx(100 / 25.4, abs=0.2)
    assert frame.residual < 0.2
