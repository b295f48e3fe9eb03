"""Adjusting sheets together, on corrections whose truth is known."""

from dataclasses import replace

import numpy as np
import pytest

from soldner.scans.alignment.adjustment import Piece, Trust, adjust, open_edges
from soldner.scans.frames.frame import lattice
from soldner.scans.warping.corrections import fit_correction

SIDE = 2000.0


def net(points):
    """A shift, a rotation, a scale and a slow wave."""
    return 20 - 12j + (0.0004 + 0.001j) * points + 2 * np.sin(points.imag / 1500)


def piece(column, row, error=0j, side=SIDE, **more):
    """With `error` None, the sheet has no match."""
    corner, places = complex(column, row) * SIDE, lattice(12)
    if error is None:
        return Piece(corner, side * (1 + 1j), **more)
    moves = (net(corner + places @ (side, 1j * side)) + error) / side
    own = fit_correction(places, places + np.column_stack([moves.real, moves.imag]), (side, side))
    return Piece(corner, side * (1 + 1j), own, ties=0.03 + 0.94 * places, **more)


def moves(one, joint, points):
    within = (points - one.corner) / one.size.real
    return joint.correction.moves(np.column_stack([within.real, within.imag])) @ (1, 1j)


def worst_error(one, joint, inset=0.0):
    points = one.corner + (inset + (1 - 2 * inset) * lattice(10)) @ (1, 1j) * one.size.real
    return abs(moves(one, joint, points) - net(points)).max()


def widest_gap(pieces, found):
    gaps, along = [], np.linspace(0, 1, 101)
    for one, joint in zip(pieces, found):
        edges = one.corner + one.size.real * np.concatenate([along, along * 1j])
        for other, its in zip(pieces, found):
            shared = edges[abs(other.nearest(edges) - edges) < 1e-6]
            gaps += abs(moves(one, joint, shared) - moves(other, its, shared)).tolist()
    return max(gaps)


def test_neighbours_that_differ_by_metres_are_joined_and_keep_their_middles():
    errors = np.random.default_rng(0).normal(0, 1.5, (9, 2)) @ (1, 1j)
    pieces = [piece(n % 3, n // 3, error) for n, error in enumerate(errors)]
    found = adjust(pieces)
    assert widest_gap(pieces, found) < 0.15 and not any(each.parted for each in found)
    for one, joint in zip(pieces, found):
        middle = np.array([one.corner + one.size / 2])
        assert abs(moves(one, joint, middle) - one.moves(middle)) < 0.05


def test_a_sheet_without_a_match_follows_those_round_it():
    pieces = [piece(n % 3, n // 3, None if n == 4 else 0j) for n in range(9)]
    found = adjust(pieces)
    assert [each.follows for each in found] == [n == 4 for n in range(9)]
    assert max(map(worst_error, pieces, found)) < 0.8 and widest_gap(pieces, found) < 0.15


def test_following_passes_along_a_chain_but_not_over_a_gap():
    pieces = [piece(0, 0), piece(1, 0, None), piece(2, 0, None), piece(4, 0, None)]
    found = adjust(pieces)
    assert [(each.follows, each.is_remote) for each in found[1:3]] == [(True, False), (True, True)]
    assert widest_gap(pieces[:3], found[:3]) < 0.15
    assert found[3].correction is None and not found[3].follows


def test_quarters_meet_whole_sheets():
    pieces = [piece(0, 0, 2j), piece(1, 0, -1 + 0j, SIDE / 2), piece(1, 0.5, None, SIDE / 2)]
    assert widest_gap(pieces, adjust(pieces)) < 0.15


def test_the_user_s_correction_stands_and_its_neighbour_meets_it():
    fixed = replace(piece(0, 0, 4 + 0j, trust=Trust.FIXED), ties=np.empty((0, 2)))
    pieces = [fixed, piece(1, 0)]
    found = adjust(pieces)
    assert found[0].correction is fixed.own and widest_gap(pieces, found) < 0.15
    assert worst_error(pieces[1], found[1], inset=0.2) < 0.3


def test_a_far_correction_of_the_user_s_bends_no_good_match():
    pieces = [piece(0, 0, 60 + 0j, trust=Trust.FIXED), piece(1, 0)]
    found = adjust(pieces)
    assert found[0].correction is pieces[0].own and worst_error(pieces[1], found[1]) < 0.1
    assert found[0].parted == (1, pytest.approx(60, abs=0.1)) and found[1].parted is None


def test_a_doubtful_match_gives_way_to_a_good_one_and_two_good_ones_are_reported():
    pieces = [piece(0, 0), piece(1, 0, 30j, trust=Trust.DOUBTFUL)]
    found = adjust(pieces)
    assert found[1].follows and found[1].parted and found[0].parted is None
    assert max(map(worst_error, pieces, found)) < 2
    assert all(each.parted for each in adjust([piece(0, 0), piece(1, 0, 30j)]))


def test_editions_keep_their_own_matches_and_only_one_leads():
    pieces = [piece(0, 0), piece(0, 0, 5j, leads=False), piece(1, 0)]
    found = adjust(pieces)
    assert worst_error(pieces[0], found[0]) < 0.1 and worst_error(pieces[2], found[2]) < 0.1
    assert worst_error(pieces[1], found[1], inset=0.3) == pytest.approx(5, abs=0.1)


def test_a_change_reaches_only_the_neighbours():
    pieces = [piece(n, 0, (-1) ** n * 1j) for n in range(5)]
    pieces = [
        replace(one, earlier=was.correction, earlier_basis=was.basis)
        for one, was in zip(pieces, adjust(pieces))
    ]
    found = adjust([piece(0, 0, 4j), *pieces[1:]])
    kept = [joint.correction is one.earlier for one, joint in zip(pieces, found)]
    assert kept == [False, False, True, True, True]
    stale = replace(pieces[4], earlier=pieces[0].earlier)
    assert adjust([*pieces[:4], stale])[4].correction is not stale.earlier


def bent(column, row, error):
    """A doubtful match that would bend its sheet by 4 m."""
    one, places = piece(column, row, error, trust=Trust.DOUBTFUL), lattice(12)
    targets = one.own.moved(places) + np.sin(6 * places[:, ::-1] + column) * 4 / SIDE
    return replace(one, own=fit_correction(places, targets, (SIDE, SIDE)))


def worst_bend(pieces, found):
    """How far a line that is ruled across a row of sheets comes to leave a straight one."""
    points = [one.corner + (np.linspace(0, 1, 21) + 0.4j) * SIDE for one in pieces]
    moved = np.concatenate([moves(*each) for each in zip(pieces, found, points)])
    along = np.concatenate(points).real
    return abs(np.polyval(np.polyfit(along, moved, 1), along) - moved).max()


def test_doubtful_sheets_and_their_followers_shift_and_turn_as_one():
    pieces = [bent(0, 0, 4j), bent(1, 0, -3j), piece(2, 0, None), bent(3, 0, 2), piece(4, 0, None)]
    found = adjust(pieces)
    assert {each.correction.kind for each in found} == {"similarity"}
    assert worst_bend(pieces, found) < 0.05 and widest_gap(pieces, found) < 0.05
    assert max(map(worst_error, pieces, found)) < 6
    accepted = [replace(one, trust=Trust.GOOD) for one in pieces]
    assert worst_bend(accepted, adjust(accepted)) > 4


def test_a_doubtful_sheet_meets_a_good_one_without_bending_it():
    pieces = [piece(0, 0), bent(1, 0, 7j)]
    found = adjust(pieces)
    assert worst_error(pieces[0], found[0]) < 0.1 and widest_gap(pieces, found) < 0.15
    assert worst_bend(pieces[1:], found[1:]) < 1


def test_a_long_row_of_doubtful_sheets_stays_joined():
    pieces = [bent(n, 0, (-1) ** n * 3j) for n in range(9)]
    found = adjust(pieces)
    assert widest_gap(pieces, found) < 0.15
    assert max(worst_bend(pieces[n : n + 2], found[n : n + 2]) for n in range(8)) < 1


def test_one_pair_opens_gaps_until_the_neighbours_follow():
    middle = np.array([(0.5, 0.5)])
    own = fit_correction(middle, middle + np.array([6, 8]) / SIDE, (SIDE, SIDE))
    pieces = [piece(n % 3, n // 3, None) for n in range(6)]
    pieces[0] = replace(pieces[0], own=own, trust=Trust.FIXED)
    gaps = open_edges(pieces, [each.own for each in pieces])
    assert list(gaps) == [0] and dict(gaps[0]) == pytest.approx({1: 10, 3: 10})
    found = adjust(pieces)
    assert [each.follows for each in found] == [False] + [True] * 5
    assert {each.correction.kind for each in found} == {"shift"}
    assert open_edges(pieces, [each.correction for each in found]) == {}
