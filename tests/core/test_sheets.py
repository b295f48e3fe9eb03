"""Sheet names and sheet geometry."""

import random

import numpy as np
import pytest

from soldner.geodesy import BAVARIA, Sheet, SoldnerError, find_system, parse_sheet_name, sheet_at
from soldner.geodesy.sheet_names import find_sheet_names
from soldner.geodesy.sheets import cell_heights, cell_of, sheet_bounds, sheet_in, sheet_positions
from support import RADIUS, RUTE, SIDE


@pytest.mark.parametrize(
    ("text", "name"),
    {
        "S.W. X. 41": "SW 10-41",
        "S.W. X.41": "SW 10-41",
        "N. W. X. 10": "NW 10-10",
        "NW. V,3": "NW 5-3",
        "NO 37-31": "NO 37-31",
        "NW 76—41": "NW 76-41",
        "NW 78—50b": "NW 78-50b",
        "NW 86—77 c": "NW 86-77c",
        "NO 57/12": "NO 57-12",
        "Quadrant NO, Schicht XXXVIII, Blatt 6": "NO 38-6",
        "flurkarte-nw-iii-3-1824.jpg": "NW 3-3",
        "so_007_009": "SO 7-9",
        "nw.xxxxiiii.2": "NW 44-2",
        "NW VIIII 2": "NW 9-2",
        "NW XCIV 12 D": "NW 94-12d",
        "  N.O.CXIV.70. ": "NO 114-70",
        "NWX3": "NW 10-3",
        "SE 3-4": "SO 3-4",
        "Südost Ⅻ Nr. 4": "SO 12-4",
        "NW\u00a010\u20133": "NW 10-3",
    }.items(),
)
def test_spellings(text, name):
    assert parse_sheet_name(text).name == name


@pytest.mark.parametrize(
    "text",
    ["", None, 103, "NW", "NW 10", "NW 1003", "10-3", "NW 0-3", "NW 10-0", "NW 10-3e", "NW 10-3-2",
     "NW IIX 3", "NW VV 3", "NW IC 3", "NW IIIII 3", "NW X III", "XW 10-3", "N0 10-3", "NW 10-3/4",
     "NW 10-3 und 4", "NW 10-3 SW 1-1", "NW 1000-3", "NW 10-3²", "NW 10-3ab", "nw_10_3_2.jpg",
     "NW 10-3" + "0" * 500],
)  # fmt: skip
def test_a_bad_name_is_never_guessed(text):
    with pytest.raises(SoldnerError):
        parse_sheet_name(text)


@pytest.mark.parametrize(
    ("text", "names"),
    {
        "scan_NW_10_3_300dpi": ["NW 10-3"],
        "NW_10_3_color": ["NW 10-3"],
        "NW 10-3 (2)": ["NW 10-3"],
        "1824 S.W.X.41 b Ottobeuren": ["SW 10-41b"],
        "NW 10-3 and NW 10-4": ["NW 10-3", "NW 10-4"],
        "NW 10-3 N.W. X. 3": ["NW 10-3"],
        "NW 10-3_NW 10-4": ["NW 10-3", "NW 10-4"],
        "NW 10-3 S.W. X. 4": ["NW 10-3", "SW 10-4"],
        "piano 10-3": [],
        "NW_10_3_a4": [],
        "NW 10-3b-2": [],
        "NW 10-3 b 2": [],
        "NW 10-3+4": [],
    }.items(),
)
def test_names_inside_other_text(text, names):
    assert [sheet.name for sheet in find_sheet_names(text)] == names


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
    with pytest.raises(SoldnerError, match="Baden"):
        sheet_at(find_system("baden"), 49, 8)
