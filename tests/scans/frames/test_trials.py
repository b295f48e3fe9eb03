"""A quick part of the finder's trials: every alteration once, on drawn and on real scans."""

import numpy as np
import pytest

from scan_support import worst
from tools.altered_scans import ALTERATIONS, Altered
from tools.frame_trials import drawn_trial, judge, real_trial


@pytest.mark.parametrize("name", [name for name in ALTERATIONS if name not in ("dither", "JPEG")])
def test_an_alteration_says_where_a_spot_goes(name):
    rows, columns = np.indices((1000, 1200)) + 0.5
    spot = 200 - 190 * np.exp(-((columns - 350.5) ** 2 + (rows - 220.5) ** 2) / 50)
    scan = Altered(spot.astype(np.uint8), np.array([(350.5, 220.5), (1000, 900)]))
    image, points = ALTERATIONS[name](scan, np.random.default_rng(3))
    rows, columns = np.indices((61, 61)) + points[0, ::-1, None, None].astype(int) - 30
    weights = np.abs(image[rows, columns] - np.median(image[rows, columns])) ** 2
    centre = [np.average(each + 0.5, weights=weights) for each in (columns, rows)]
    assert worst([centre], points[:1]) < 0.2


def check(trials):
    verdicts = {f"{trial.name}, {trial.alteration}": judge(trial) for trial in trials}
    assert [name for name, verdict in verdicts.items() if not verdict.is_right] == []
    assert np.mean([verdict.status == "good" for verdict in verdicts.values()]) >= 0.85


def test_drawn_scans():
    check(drawn_trial(seed) for seed in range(len(ALTERATIONS)))


def test_real_scans(shared):
    check(real_trial(shared, seed) for seed in range(17, 17 + len(ALTERATIONS)))


@pytest.mark.parametrize(
    "seed", [193, 397, 784, 870, 1124], ids=["grid", "turned", "dotted", "bar", "step"]
)
def test_a_line_that_leaves_the_neatline_is_not_taken_for_a_side(shared, seed):
    assert judge(real_trial(shared, seed)).is_right


@pytest.mark.parametrize("seed", [255, 425, 105, 735], ids=["crease", "twin", "taper", "grid"])
def test_a_near_miss_is_not_good(shared, seed):
    assert not judge(real_trial(shared, seed)).is_wrongly_good


@pytest.mark.parametrize("seed", [2520, 2709], ids=["second look", "both ends"])
def test_a_grid_line_does_not_displace_a_side(shared, seed):
    assert judge(real_trial(shared, seed)).is_right


def test_the_rule_of_a_title_band_is_not_good(shared):
    assert not judge(real_trial(shared, 2136)).is_wrongly_good


def test_a_road_that_lies_deeper_in_the_border_than_the_other_sides_is_not_good():
    assert not judge(drawn_trial(3352)).is_wrongly_good


def test_a_doubt_stands_that_another_look_at_the_same_ring_raises(shared):
    assert not judge(real_trial(shared, 5361)).is_wrongly_good


def test_grain_does_not_rule_out_a_faint_neatline():
    assert not judge(drawn_trial(5539)).is_wrongly_good


def test_a_gap_that_is_mostly_as_narrow_as_a_fold_is_not_good(shared):
    assert not judge(real_trial(shared, 6137)).is_wrongly_good


def test_a_heavy_grid_is_not_closed_like_gaps():
    assert judge(drawn_trial(5154)).is_right


@pytest.mark.parametrize(
    "seed", [520, 3040, 4075, 5659], ids=["like the others", "worn", "broken", "blank"]
)
def test_a_gap_that_is_hard_to_see_is_closed_too(seed):
    assert judge(drawn_trial(seed)).is_right


def test_specks_of_linen_do_not_hide_a_gap_in_a_blank_map(shared):
    assert not judge(real_trial(shared, 3994)).is_wrongly_good
