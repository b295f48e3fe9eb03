"""Sheets judged by their neighbours. Each wrong scan is made by turning or swapping pixels."""

from dataclasses import replace

import numpy as np
import pytest

from soldner.scans.alignment.seams import Seam, describe_edges, judge_seams
from soldner.scans.files.reading import read_scan
from soldner.scans.frames.finding import find_frame
from soldner.scans.frames.frame import EDGE_PLACES, Frame
from tools.drawn_sheets import draw, worn

BLOCK = [(tier, -number) for tier in (5, 6) for number in (3, 4)]
FIRST = BLOCK[0]
CHANGES = [(turn, flip) for flip in (False, True) for turn in range(4)][1:]


def drawn(cell, **changes):
    drawing = worn(7 * cell[0] - cell[1], tier=cell[0], number=-cell[1], dpi=60, stains=0)
    drawing = replace(drawing, **changes)
    edges = np.array([drawing.pixels(edge) for edge in EDGE_PLACES])
    return draw(drawing)[..., 1], Frame(edges)


def spoilt(grey, frame, turn, flip):
    """The scan that is right after a flip from left to right and so many turns clockwise."""
    edges = frame.edges
    for _ in range(turn):
        north, east, south, west = np.stack([edges[..., 1], grey.shape[1] - edges[..., 0]], -1)
        grey, edges = np.rot90(grey), np.array([east, south[::-1], west, north[::-1]])
    if flip:
        north, east, south, west = edges * (-1, 1) + (grey.shape[1], 0)
        grey, edges = grey[:, ::-1], np.array([north[::-1], west, south[::-1], east])
    return grey, Frame(edges)


def judged(edges, distrusted=()):
    return judge_seams(edges, {cell: f"sheet {cell}" for cell in edges}, distrusted)


def doubted(edges, distrusted=()):
    return {cell for cell, seam in judged(edges, distrusted).items() if seam.doubt}


@pytest.fixture(scope="module")
def sheets():
    return {cell: drawn(cell) for cell in BLOCK}


@pytest.fixture(scope="module")
def edges(sheets):
    return {cell: describe_edges(*sheet) for cell, sheet in sheets.items()}


@pytest.fixture(scope="module")
def stranger():
    return describe_edges(*drawn((20, -31)))


def test_true_neighbours_fit(edges):
    assert all(seam.figure > 0.6 and not seam.doubt for seam in judged(edges).values())


@pytest.mark.parametrize(("turn", "flip"), CHANGES)
def test_a_turned_or_mirrored_scan_gets_its_remedy(sheets, edges, turn, flip):
    wrong = edges | {FIRST: describe_edges(*spoilt(*sheets[FIRST], turn, flip))}
    seam = judged(wrong)[FIRST]
    assert doubted(wrong) == {FIRST}
    assert (seam.turn, seam.mirrored) == (turn, flip)
    assert ("mirrored" if flip else f"{90 * turn}°") in seam.doubt


def test_a_misnamed_scan_is_doubted_without_a_remedy(edges, stranger):
    seam = judged(edges | {FIRST: stranger})[FIRST]
    assert doubted(edges | {FIRST: stranger}) == {FIRST}
    assert seam.turn is None and seam.figure < 0.3
    assert f"sheet {BLOCK[1]}" in seam.doubt and "name" in seam.doubt


def test_of_two_sheets_only_the_turned_one_is_blamed(sheets, edges):
    pair = {FIRST: describe_edges(*spoilt(*sheets[FIRST], 2, False)), BLOCK[1]: edges[BLOCK[1]]}
    assert doubted(pair) == {FIRST}


def test_of_two_strangers_both_are_doubted_unless_one_is_distrusted(edges, stranger):
    pair = {FIRST: stranger, BLOCK[1]: edges[BLOCK[1]]}
    assert doubted(pair) == set(pair)
    assert BLOCK[1] not in doubted(pair, [FIRST])


def test_a_second_scan_of_the_neighbour_is_not_taken_for_a_mirror_image(edges):
    again = describe_edges(*drawn(FIRST, seed=99, rotation=1.0, dpi=70))
    pair = judged({FIRST: edges[FIRST], BLOCK[1]: again}).values()
    assert all("same map" in seam.doubt and not seam.mirrored for seam in pair)
    assert doubted(edges | {BLOCK[1]: again}) == {BLOCK[1]}


def test_a_box_of_scans_that_are_all_upside_down(sheets):
    wrong = {cell: describe_edges(*spoilt(*sheet, 2, False)) for cell, sheet in sheets.items()}
    assert {(seam.turn, seam.mirrored) for seam in judged(wrong).values()} == {(2, False)}


def test_a_grid_makes_no_stranger_fit():
    gridded = {cell: describe_edges(*drawn(cell, grid=20)) for cell in BLOCK[:2]}
    assert not doubted(gridded)
    assert FIRST in doubted(gridded | {FIRST: describe_edges(*drawn((20, -31), grid=20))})


def test_blank_edges_and_lone_sheets_raise_no_doubt(edges):
    western = BLOCK[1]
    blank = describe_edges(*drawn(western, mapped=(0.8, 1.0)))
    assert set(judged({FIRST: edges[FIRST], western: blank}).values()) == {Seam()}
    assert judged({FIRST: edges[FIRST]}) == {FIRST: Seam()}
    assert judged({}) == {}


@pytest.fixture(scope="module")
def paris(shared):
    scans = {n: read_scan(shared / "scans" / f"jacoubet_1836_{n}.jpg") for n in (13, 49, 50)}
    return {n: (scan.grey, find_frame(scan.grey, 0.8)) for n, scan in scans.items()}


def test_real_neighbours_fit_and_a_real_stranger_does_not(paris):
    edges = {number: describe_edges(*sheet) for number, sheet in paris.items()}
    seams = judged({(0, 0): edges[49], (0, 1): edges[50]}).values()
    assert all(seam.figure > 0.5 and not seam.doubt for seam in seams)
    assert (0, 1) in doubted({(0, 0): edges[49], (0, 1): edges[13]})
    assert doubted({(0, 0): edges[50], (0, 1): edges[49]})


@pytest.mark.parametrize(("turn", "flip"), [(2, False), (0, True), (2, True)])
@pytest.mark.parametrize("number", [49, 50])
def test_a_real_scan_gets_its_remedy(paris, number, turn, flip):
    sheets = paris | {number: spoilt(*paris[number], turn, flip)}
    seam = judged({(0, n): describe_edges(*sheets[n]) for n in (49, 50)})[0, number]
    assert seam.doubt and (seam.turn, seam.mirrored) == (turn, flip)
