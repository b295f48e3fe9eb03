"""The matcher on drawn sheets whose truth is known, and on all that must not be called good."""

import json

import numpy as np
import pytest

from soldner.scans.alignment.adjustment import Piece, Trust, adjust
from soldner.scans.alignment.linework import clipped, of_picture
from soldner.scans.alignment.matching import LEAST_SCORE, Matcher
from soldner.scans.alignment.results import Alignment
from soldner.scans.alignment.scanned import line_work_in
from soldner.scans.frames.finding import find_frame
from tools import benchmark_alignment as benchmark
from tools.aged_sheets import aged, countryside, framed, inked, lettering, rural, street_grid

SIZE = 800 + 800j
AROUND = 500 + 500j


def matcher(grey, radius=50):
    return Matcher(of_picture(grey, None, 1.0), radius)


def plain(segments):
    return 230 - 150 * inked(segments, SIZE, 1.0)


@pytest.fixture(scope="module")
def parcels():
    return countryside(1, SIZE + 2 * AROUND) - AROUND


@pytest.fixture(scope="module")
def old(parcels):
    return matcher(aged(parcels, SIZE, 1, pixel=1.0).grey)


def test_aged_sheets_come_within_a_median_of_1_5_m(parcels):
    for status, errors in benchmark.known_truth(parcels, SIZE, seeds=[2, 3]):
        assert status == "good" and np.median(errors) < 1.5


def test_aged_sheets_of_real_parcels_do_too(shared):
    for parcels in benchmark.communes(shared):
        ((status, errors),) = benchmark.known_truth(parcels, benchmark.SIZE, seeds=[0])
        assert status == "good" and np.median(errors) < 1.5


def test_jacoubet_13_is_good_and_comes_back_from_every_start(shared):
    statuses, spread = benchmark.from_many_starts(*benchmark.jacoubet(shared, 13), starts=3)
    assert statuses == ["good"] * 3 and spread < 1.5


def test_wrong_pairings_move_nothing(old, parcels):
    for wrong in benchmark.wrong_places(parcels, SIZE, np.random.default_rng(0), 12):
        found = old.align(wrong)
        assert (found.status, found.correction) == ("none", None) and found.reasons


@pytest.mark.parametrize(
    ("kind", "move"),
    [
        ("shift", lambda p: p + (12 - 31j)),
        ("similarity", lambda p: p * (1.002 + 0.007j) - 20),
        ("affine", lambda p: p + 0.008 * p.imag),
        ("spline", lambda p: p + 4j * np.sin(p.real / 150)),
    ],
)
def test_the_correction_is_the_simplest_that_serves(parcels, kind, move):
    found = matcher(plain(parcels)).align(move(parcels))
    assert (found.status, found.correction.kind) == ("good", kind)
    places = np.random.default_rng(0).uniform(0.1, 0.9, (50, 2))
    reached = found.correction.moved(places) @ (800, 800j)
    assert abs(reached - move(places @ (800, 800j))).max() < 0.8
    again = Alignment.from_data(json.loads(json.dumps(found.as_data())))
    assert again.residuals == pytest.approx(found.residuals, abs=0.01)


@pytest.mark.parametrize("offset", [56, 75j, -70 - 70j, 130, 300j])
def test_an_offset_beyond_the_radius_is_refused(old, parcels, offset):
    found = old.align(parcels + offset)
    assert found.status == "none"
    assert ("beyond the radius" in found.reasons[0]) == (abs(offset) < 100)


def test_a_wider_radius_finds_it(parcels):
    found = matcher(aged(parcels, SIZE, 1, pixel=1.0).grey, 300).align(parcels + 250j)
    assert found.status == "good"
    assert found.correction.moves(np.array([(0.5, 0.5)]))[0] == pytest.approx((0, 250), abs=4)


@pytest.mark.parametrize("block", [40, 80, 130, 220])
@pytest.mark.parametrize("lots", [False, True])
def test_a_street_grid_one_block_off_is_never_good(parcels, block, lots):
    """With lots of its own in each block the true place is plain, but is beyond the radius."""
    town = street_grid(SIZE + 2 * AROUND, block) - AROUND
    town = np.concatenate([town, parcels[::6]]) if lots else town
    found = matcher(plain(town), 30).align(town + block + 3j)
    assert found.status == "none" and found.reasons


def test_a_reference_under_one_corner_only_is_doubtful(old, parcels):
    found = old.align(clipped(parcels, 0j, 330 + 330j) + 9)
    assert found.status == "doubtful" and "may be metres off" in " ".join(found.reasons)


def test_a_sheet_of_which_a_part_lies_elsewhere_is_doubtful(old, parcels):
    found = old.align(parcels + 30 * (parcels.real > 560).all(axis=1, keepdims=True))
    assert found.status == "doubtful" and found.reasons


def test_a_wrong_reference_that_only_grazes_the_sheet_scores_as_chance_does(parcels):
    sheet, other = matcher(plain(parcels)), countryside(2, SIZE + 2 * AROUND) - AROUND
    for edge in 820, 860, 900:
        assert sheet.align(other[(other.real > edge).all(axis=1)]).score < LEAST_SCORE


def test_a_faint_map_that_is_an_island_on_bordered_paper_is_aligned(parcels):
    for status, errors in benchmark.known_truth(parcels, SIZE, [4], rural):
        assert status != "none" and np.median(errors) < 1.5


def test_parallel_lines_alone_fix_no_place():
    rows = np.cumsum(np.random.default_rng(0).uniform(8, 40, 80)) - 500
    strips = np.column_stack([1j * rows - 500, 1j * rows + 1300]) * np.exp(0.3j)
    assert matcher(plain(strips)).align(strips + 20).status == "none"


def test_blank_paper_and_an_empty_reference_say_so(old, parcels):
    assert "shows no lines" in matcher(np.full((800, 800), 200)).align(parcels).reasons[0]
    for nothing in parcels[:0], parcels + 1e5:
        assert "no lines" in old.align(nothing).reasons[0]


def test_the_likely_error_grows_with_the_old_lines_own(old, parcels):
    """The corners of an aged sheet are 1 to 2 m off."""
    exact, found = matcher(plain(parcels)).align(parcels + 9), old.align(parcels + 9)
    assert exact.error < 0.6 and 1 < found.error < 2
    assert f"Likely error: {found.error:.1f} m." in found.summary
    assert Alignment.from_data(found.as_data()).error == found.error


def test_a_match_that_was_stored_without_an_error_states_none(old, parcels):
    data = old.align(parcels).as_data()
    del data["error"]
    found = Alignment.from_data(data)
    assert found.error is None and "Likely" not in found.summary and "Aligned" in found.summary


@pytest.mark.parametrize("ruled", [False, True])
def test_a_title_below_the_map_gives_no_tie_points(parcels, ruled):
    """The reference even has two of its letters, as if by chance."""
    strokes = lettering(np.random.default_rng(0), SIZE)[:30].reshape(10, 3, 2)
    strokes -= strokes.real.min(axis=(1, 2), keepdims=True)
    strokes -= 1j * strokes.imag.min(axis=(1, 2), keepdims=True)
    strokes *= 60 / abs(strokes).max(axis=(1, 2), keepdims=True)
    letters = strokes + (40 + 72 * np.arange(10) + (650j if ruled else 690j))[:, None, None]
    rules = np.array([0, 800]) + np.array([[622j], [626j], [627j], [730j]])[: 4 * ruled]
    lines = [clipped(parcels, 0j, 800 + 620j), letters.reshape(-1, 2), rules]
    sheet = matcher(plain(np.concatenate(lines)))
    found = sheet.align(np.concatenate([parcels, letters[2], letters[7]]) + 9)
    assert len(found.places) > 100 and found.places[:, 1].max() < 620 / 800


def test_jacoubet_49_and_50_have_no_ties_in_their_band_and_no_kink_at_their_edge(shared):
    pieces = []
    for number in 49, 50:
        sheet, buildings, size = benchmark.jacoubet(shared, number)
        found = sheet.align(buildings)
        assert found.status == "doubtful" and found.places[:, 1].max() < 0.8
        corner = benchmark.JACOUBET[number][0]
        pieces.append(Piece(corner, size, found.correction, Trust.DOUBTFUL, found.places))
    ruled = np.column_stack([np.linspace(0, 1, 11), np.full(11, 0.8)])
    west, east = (each.correction.moves(ruled) for each in adjust(pieces))
    assert west[-1] == pytest.approx(east[0], abs=0.05)
    assert abs(np.diff(np.vstack([west, east[1:]]), 2, axis=0)).max() < 0.01


def test_a_map_in_two_parts_has_tie_points_in_both(parcels):
    parts = [clipped(parcels, 0j, 450 + 800j), clipped(parcels, 580 + 0j, SIZE)]
    found = matcher(plain(np.concatenate(parts))).align(parcels + 9)
    assert found.status == "good" and (found.places[:, 0] > 580 / 800).sum() > 30


def test_nothing_outside_an_outline_is_matched(parcels):
    """The east of the scan would fit 30 m from the rest, and the outline has a hole."""
    grey = framed(
        plain(parcels + 30 * (parcels.real > 560).all(axis=1, keepdims=True)).astype("u1")
    )
    frame, square = find_frame(grey, 1.0), np.array([(0, 0), (1, 0), (1, 1), (0, 1)])
    rings = [frame.pixels(square * (0.65, 1)), frame.pixels(0.2 + square * 0.25)]
    found = Matcher(line_work_in(grey, frame, SIZE, outline=rings), 50).align(parcels + 9)
    assert found.status == "good" and found.places[:, 0].max() < 0.65
    assert not (abs(found.places - 0.325) < 0.11).all(axis=1).any()
