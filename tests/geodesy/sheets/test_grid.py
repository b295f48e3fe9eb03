"""Where sheets lie."""

import random

import numpy as np
import pytest

from soldner.geodesy import BAVARIA, Sheet, SoldnerError, find_system, parse_sheet_name, sheet_at
from soldner.geodesy.sheets.grid import (
    cell_heights,
    cell_of,
    sheet_attributes,
    sheet_bounds,
    sheet_in,
    sheet_positions,
)
from support import RADIUS, RUTE, SIDE


def test_the_attributes_of_many_cells_at_once():
    cells, naming = np.array([[0, 0], [19, -5], [-1, -82]]), BAVARIA.sheet_naming
    assert list(zip(*sheet_attributes(cells, False, naming))) == [
        ("NO 1-1", "N.O. I. 1", "NO", 1, 1, None),
        ("NW 20-5", "N.W. XX. 5", "NW", 20, 5, None),
        ("SW 1-82", "S.W. I. 82", "SW", 1, 82, None),
    ]
    assert sheet_attributes(cells, True, naming)[0] == ["NO 1-1c", "NW 10-3b", "SW 1-41a"]
    in_baden = sheet_attributes(cells[:1], False, find_system("Baden").sheet_naming)
    assert in_baden == [["35.73"], ["35.73"], [None], [35], [73], [None]]


def test_name_to_sheet_to_name():
    chance = random.Random(1885)
    for _ in range(3000):
        counts = chance.randint(1, 999), chance.randint(1, 999)
        sheet = Sheet(
            chance.choice(["NW", "NO", "SW", "SO"]), *counts, chance.choice(["", *"abcd"])
        )
        assert parse_sheet_name(sheet.name) == parse_sheet_name(sheet.label.lower()) == sheet
        assert sheet_in(*cell_of(sheet), bool(sheet.part)) == sheet
        south, north, west, east = sheet_bounds(BAVARIA, sheet)
        inside = chance.uniform(south + 1, north - 1), chance.uniform(west + 1, east - 1)
        assert sheet_at(BAVARIA, *BAVARIA.place(*inside)) == sheet.name.rstrip("abcd")


def test_quarters_lie_as_cited():
    half = SIDE / 2
    for part, (south, west) in zip("abcd", [(1, -2), (1, -1), (0, -2), (0, -1)]):
        box = sheet_bounds(BAVARIA, Sheet("NW", 1, 1, part))
        assert box == pytest.approx(np.multiply([south, south + 1, west, west + 1], half))


def test_zero_counts_as_north_and_west_and_an_edge_as_the_outer_sheet():
    north, east = [0, -1e-9, 1, -1, SIDE, -SIDE, 3e6], [0, 1e-9, 1, 1, -SIDE, SIDE - 1e-7, 0]
    names = ["NW 1-1", "NW 1-1", "NO 1-1", "SO 1-1", "NW 2-2", "SO 2-2", None]
    assert sheet_positions(BAVARIA, north, east).names == names


def test_plotting_offsets_of_peissenberg():
    found = sheet_positions(BAVARIA, -12816.77 * RUTE, -14385.37 * RUTE)
    assert found.names == ["SW 17-18"]
    assert found.plot_east_west / RUTE == pytest.approx(785.37)
    assert found.plot_north_south / RUTE == pytest.approx(16.77 * np.cos(14385.37 * RUTE / RADIUS))


def test_heights_follow_soldner_and_the_instruction_of_1885():
    n = np.arange(1, 80)
    assert abs(SIDE - cell_heights(BAVARIA, -n) - 0.000156 * n * (n - 1)).max() < 0.0005
    at_outer_edge = (SIDE - cell_heights(BAVARIA, n - 0.5)) / RUTE
    assert at_outer_edge == pytest.approx(0.00005344 * n**2, rel=2e-4)


def test_a_system_without_sheets_is_refused_by_name():
    with pytest.raises(SoldnerError, match="Prussia 18"):
        sheet_at(find_system("prussia 18"), 52, 13)
