import numpy as np

from soldner.scans.locating.outlines import with_matched
from soldner.scans.warping.placement import inside_rings

SQUARE = np.array([(0.0, 0), (1, 0), (1, 1), (0, 1)])
MAP, CHART = 400 * SQUARE + 100, 100 * SQUARE + 800
TIES = np.indices((7, 7)).reshape(2, -1).T * 50.0 + 150


def test_a_proposal_stays_if_nothing_matches_or_it_holds_the_matches():
    assert len(with_matched([MAP, CHART], np.empty((0, 2)), 50)) == 2
    (ring,) = with_matched([MAP], np.vstack([TIES, (900, 100)]), 50)
    assert np.array_equal(ring, MAP)


def test_a_part_without_a_match_is_dropped():
    (ring,) = with_matched([CHART, MAP], TIES, 50)
    assert np.array_equal(ring, MAP)


def test_a_proposal_that_missed_the_map_gives_way_to_the_matches():
    shown = inside_rings(with_matched([CHART], TIES, 50), (1000, 1000))
    assert shown[140:460, 140:460].all() and not shown[520:].any()
