"""Even paper, on scans that are made as paper times shading times washes times ink."""

import json
import shutil
from itertools import combinations

import numpy as np
import pytest
from osgeo import gdal

from scan_support import run_folder
from soldner.scans.files.orientation import Orientation
from soldner.scans.files.reading import Scan
from soldner.scans.frames.frame import UNIT_CORNERS, Frame, straight_edges
from soldner.scans.mosaic.paper_tone import PAPER, with_even_paper
from soldner.scans.warping.ground import GROUND_PLACES, Ground
from soldner.scans.warping.placement import Placement
from soldner.scans.warping.warp import Warp
from support import rows
from tone_support import delta_e

SIDE, MARGIN = 500, 30
V, U = (np.mgrid[: SIDE + 2 * MARGIN, : SIDE + 2 * MARGIN] + 0.5 - MARGIN) / SIDE
INSIDE = (np.minimum(U, V) > 0) & (np.maximum(U, V) < 1)
INK = np.indices(U.shape).sum(axis=0) % 23 < 2
BROWN, WHITE = (196, 165, 128), (250, 250, 246)
#: The shares of the light that a wash lets through.
GREEN, PALE_GREEN, PINK, OCHRE = (0.7, 0.9, 0.65), (0.88, 0.96, 0.86), (1, 0.8, 0.82), (1, 0.9, 0.6)
CLEARINGS = np.sin(17 * U + 1) * np.sin(14 * V) > 0.72
#: It takes 30 % of the red and 40 % of the blue at the south-east corner.
DARK_CORNER = 1 - np.multiply.outer((0.3, 0.34, 0.4), np.exp(-((1 - U) ** 2 + (1 - V) ** 2) / 0.15))


def evened(paper, washed=False, wash=GREEN, shading=1.0, outline=None, change=None):
    """The result in the scan's pixels. With an outline, even an empty one, it is a plan."""
    light = np.where(washed, np.reshape(wash, (3, 1, 1)), 1) * np.where(INK, 0.3, 1) * shading
    image = np.reshape(paper, (3, 1, 1)) * light + np.random.default_rng(1).normal(
        0, 2, light.shape
    )
    pixels = np.rint((change or np.asarray)(image)).clip(0, 255).astype(np.uint8)
    margin = MARGIN if outline is None else 0
    pixels = pixels if margin else pixels[:, MARGIN:-MARGIN, MARGIN:-MARGIN]
    frame = Frame(straight_edges(margin + UNIT_CORNERS * float(SIDE)))
    ground = Ground(GROUND_PLACES * (SIDE, -SIDE) + (0, SIDE), "", SIDE)
    scan = Scan(pixels, Orientation(1, *pixels.shape[1:]), None, ())
    warp = with_even_paper(Warp(scan, Placement(frame, ground, outline or ()), resolution=1.0))
    tile, result = warp.tile(0, 0)[0], np.zeros((3, *U.shape))
    left, top = MARGIN + round(warp.grid.left), MARGIN + SIDE - round(warp.grid.top)
    result[:, top : top + tile.shape[1], left : left + tile.shape[2]] = tile
    return result


def colour(image, where):
    return np.median(image[:, where & INSIDE & ~INK], axis=1)


@pytest.mark.parametrize("paper", [BROWN, WHITE, (120, 112, 100)])
def test_paper_gets_one_tone_up_to_a_dark_corner_and_ink_stays(paper):
    result = evened(paper, shading=DARK_CORNER)
    for u, v in (0, 0), (0.5, 0.5), (0.75, 0.75), (1, 1):
        assert delta_e(colour(result, np.hypot(U - u, V - v) < 0.07), PAPER) < 1.5
    assert np.median(result[1, INK & INSIDE]) == pytest.approx(0.3 * PAPER[1], abs=3)


@pytest.mark.parametrize(
    ("wash", "washed", "shading"),
    [
        (GREEN, ~CLEARINGS, DARK_CORNER),
        (PALE_GREEN, ~CLEARINGS, 1),
        (GREEN, U + V > 0.3, 1),
        (GREEN, INSIDE, 1),
        (PINK, U > 0.1, 1),
        (OCHRE, U > 0.3, 1),
        (OCHRE, ~CLEARINGS, 1),
    ],
)
@pytest.mark.parametrize("paper", [BROWN, WHITE])
def test_a_wash_over_most_of_the_sheet_stays(paper, wash, washed, shading):
    result = evened(paper, washed, wash, shading)
    assert delta_e(colour(result, washed), np.multiply(PAPER, wash)) < 2
    assert washed is INSIDE or delta_e(colour(result, ~washed), PAPER) < 2


@pytest.mark.parametrize("wash", [PALE_GREEN, (1, 0.98, 0.7), (0.85, 0.95, 1)])
def test_a_wash_that_fades_out_without_an_edge_stays(wash):
    result = evened(BROWN, shading=np.reshape(wash, (3, 1, 1)) ** np.clip(3 * U - 0.6, 0, 1))
    whole = delta_e(np.multiply(PAPER, wash), PAPER)
    assert delta_e(colour(result, U > 0.6), np.multiply(PAPER, wash)) < whole / 2
    assert delta_e(colour(result, U < 0.15), PAPER) < 2


def test_a_corner_that_has_browned():
    browned = 1 - (1 - DARK_CORNER[0]) / 0.3 * np.reshape((0.1, 0.18, 0.32), (3, 1, 1))
    assert delta_e(colour(evened(WHITE, shading=browned), U + V > 1.85), PAPER) < 2


@pytest.mark.parametrize("bed", [25, 110, 225, 255])
@pytest.mark.parametrize("has_outline", [True, False])
def test_a_plan_on_a_scanner_bed(bed, has_outline):
    plan = abs(U - 0.5) + abs(V - 0.5) < 0.48
    ring = SIDE * np.array([(0.5, 0.02), (0.98, 0.5), (0.5, 0.98), (0.02, 0.5)])
    result = evened(BROWN, outline=(ring,) * has_outline, change=lambda im: np.where(plan, im, bed))
    assert delta_e(colour(result, plan), PAPER) < 1


def test_a_white_label_is_not_taken_for_the_paper():
    label = (U < 0.3) & (V < 0.2)
    result = evened(BROWN, change=lambda image: np.where(label, 235, image))
    assert delta_e(colour(result, ~label), PAPER) < 1


def test_grey_and_black_scans():
    assert delta_e(colour(evened(BROWN, change=lambda image: image[1:2]), INSIDE), PAPER) < 1.5
    assert evened((20, 20, 20)).max() < 35


def test_tone_is_a_setting_of_the_folder(scan, tmp_path):
    content, kept = scan.read_bytes(), []
    for tone in 0, 1, 1:
        kept.append(run_folder(scan.parent, tmp_path / "out", TONE=tone)[1][scan.name]["unchanged"])
    assert kept == [False, False, True] and scan.read_bytes() == content


def test_the_jacoubet_sheets_differ_by_at_most_2(shared, tmp_path):
    """A sheet's paper is the median of its pixels in the mosaic, of which few are ink."""
    (tmp_path / "scans").mkdir()
    for number, name in {13: "NW 4-1", 20: "NW 3-3", 49: "SW 1-1", 50: "SO 1-1"}.items():
        shutil.copy(shared / f"scans/jacoubet_1836_{number}.jpg", tmp_path / f"scans/{name}.jpg")
    system = {"format": 2, "name": "Jacoubet", "latitude": 48.83635863, "longitude": 2.33652533}
    system |= {"crs": "EPSG:4258", "sheet_side_m": 1000, "sheet_height_m": 1250}
    (path := tmp_path / "system.json").write_text(json.dumps(system))
    given = {"SYSTEM_FILE": str(path), "TARGET_CRS": "EPSG:2154", "TONE": 1}
    made, _ = run_folder(tmp_path / "scans", tmp_path / "results", **given)
    papers = []
    for row in rows(made["INDEX"]):
        box = row["shape"].boundingBox().buffered(-30)
        window = box.xMinimum(), box.yMaximum(), box.xMaximum(), box.yMinimum()
        data = gdal.Translate("", made["MOSAIC"], format="MEM", projWin=window).ReadRaster()
        papers.append(np.median(np.frombuffer(data, np.uint8).reshape(4, -1)[:3, ::7], axis=1))
    assert len(papers) == 4 and max(delta_e(*pair) for pair in combinations(papers, 2)) <= 2
