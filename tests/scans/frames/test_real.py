"""Real scans, which are not part of the repository. None of them is Bavarian."""

import csv

import numpy as np
import pytest
from qgis.core import QgsProcessingException

from scan_support import found_corners, worst
from soldner.scans.files.errors import FrameNotFound
from soldner.scans.files.reading import read_scan
from soldner.scans.frames.finding import find_frame
from soldner.scans.frames.frame import Frame, straight_edges
from support import rows, run
from tools.altered_scans import Altered, turned
from tools.trial_scans import labelled_scans

# Model-labelled from enlarged crops, to about 5 pixels: enough to tell the neatline from a border.
NORTH_WEST_CORNERS = {
    "india_63P14_grid.jpg": (0.91, (343, 761)),
    "india_72A04_1928.jpg": (0.89, (393, 517)),
    "india_72P15_1913_partial.jpg": (0.91, (344, 556)),
    "japan_sample1.jpg": (1.1, (190, 82)),
}


def labelled_frames(shared):
    with (shared / "frames" / "corners.csv").open() as file:
        return {row[0]: np.array(row[1:], float) for row in list(csv.reader(file))[1:]}


@pytest.mark.parametrize("number", range(8))
def test_the_hard_frames_are_good_and_within_three_pixels(shared, number):
    name, (aspect, *corners) = list(labelled_frames(shared).items())[number]
    result = run("findframe", INPUT=str(shared / "frames" / name), ASPECT=float(aspect))
    found = [(row["col"], row["row"]) for row in rows(result["OUTPUT"])]
    assert worst(found, np.reshape(corners, (4, 2))) < 3
    assert result["DOUBTS"] == ""


@pytest.mark.parametrize("name", ["china_sea_1794", "monterrey_1798", "monterrey_railway"])
def test_the_hardest_frames_are_within_five_pixels(shared, name):
    aspect, corners = labelled_scans(shared)[f"hard_frames/{name}.jpg"]
    frame = find_frame(read_scan(shared / "hard_frames" / f"{name}.jpg").grey, aspect)
    assert worst(frame.corners, corners) < 5


def test_a_border_round_an_erased_neatline_is_refused(shared):
    grey = read_scan(shared / "hard_frames" / "messtischblatt_4630.tif").grey
    with pytest.raises(FrameNotFound, match="ends evenly inside"):
        find_frame(grey, 1.043)


def test_a_heavy_road_near_an_edge_does_not_hide_the_neatline(shared):
    frame = find_frame(read_scan(shared / "inputs" / "road_near_edge.jpg").grey)
    corners = [(260.3, 193.9), (2089.0, 250.5), (2031.7, 2066.4), (205.1, 2009.8)]
    assert worst(frame.corners, corners) < 0.5 and frame.doubts == ()


@pytest.mark.parametrize("nudge", ["1 px", "2 px", "0.7°", "1.3°"])
def test_a_nudge_does_not_give_the_border(shared, nudge):
    name = "monterrey_1865.jpg"
    grey = read_scan(shared / "scans" / name).grey
    scan = Altered(grey, published_corners(shared, name).reshape(4, 2))
    if nudge.endswith("px"):
        cut = int(nudge[0])
        scan = Altered(grey[cut:, cut:], scan.points - cut)
    else:
        scan = turned(scan, np.random.default_rng(0), float(nudge[:-1]))
    frame = find_frame(scan.image, 0.985)
    assert worst(frame.corners, scan.points) < 3 and not frame.doubts


def published_corners(shared, name):
    with (shared / "scans" / "corners.csv").open() as file:
        return np.array(next(row[1:] for row in csv.reader(file) if row[0] == name), float)


@pytest.mark.parametrize("number", [13, 20, 49])
def test_jacoubet_corners_within_two_pixels_in_column_and_row(shared, number):
    name = f"jacoubet_1836_{number}.jpg"
    corners = found_corners(shared / "scans" / name, ASPECT=0.8)
    assert np.abs(corners.ravel() - published_corners(shared, name)).max() < 2


def test_the_corner_farthest_from_its_published_place_is_on_the_ink(shared):
    """Sheet 13's published NW corner, (129.6, 200.2), lies beside both lines."""
    grey = read_scan(shared / "scans" / "jacoubet_1836_13.jpg").grey
    column = 120 + grey[203:220, 120:140].mean(axis=0).argmin() + 0.5
    row = 190 + grey[190:210, 134:150].mean(axis=1).argmin() + 0.5
    assert worst(find_frame(grey, 0.8).corners[:1], [(column, row)]) < 0.5


@pytest.mark.parametrize("number", [13, 20, 49])
def test_the_coons_patch_beats_four_corners_at_the_grid_crossings(shared, number):
    path = shared / "scans" / f"jacoubet_1836_{number}.jpg"
    points = np.loadtxt(f"{path}.points", delimiter=",", skiprows=2)
    places = (points[:, :2] - points[:, :2].min(axis=0)) / (1000, -1250) + (0, 1)
    inner = (np.abs(places - 0.5) < 0.49).all(axis=1)
    frame = find_frame(read_scan(path).grey, 0.8)
    coons, corners = (
        np.linalg.norm(each.pixels(places[inner]) - points[inner, 2:4] * (1, -1), axis=1)
        for each in (frame, Frame(straight_edges(frame.corners)))
    )
    print(f"{len(coons)} crossings; median and worst error in pixels:")
    print(f"Coons {np.median(coons):.2f} {coons.max():.2f}")
    print(f"four corners {np.median(corners):.2f} {corners.max():.2f}")
    assert np.median(coons) < np.median(corners)


@pytest.mark.parametrize("name", NORTH_WEST_CORNERS)
def test_other_series_give_the_neatline_not_the_border(shared, name):
    aspect, north_west = NORTH_WEST_CORNERS[name]
    assert worst(found_corners(shared / "scans" / name, ASPECT=aspect)[:1], [north_west]) < 5


@pytest.mark.parametrize("aspect", [1, 1.25])
def test_the_frameless_sheet_is_refused(shared, aspect):
    with pytest.raises(QgsProcessingException, match="No frame was found"):
        found_corners(shared / "scans" / "no_frame_amsterdam.jpg", ASPECT=aspect)
