"""File names in which other words and numbers look like a part of the sheet's name."""

from dataclasses import replace

import pytest

from soldner.geodesy import BAVARIA, find_system, parse_sheet_name
from soldner.geodesy.sheets.names import find_sheet_names, name_doubt


def reading(text, system=BAVARIA):
    """The sheets, and a question mark if there is a doubt."""
    names = "; ".join(sheet.name for sheet in find_sheet_names(text, system))
    return names + "?" * bool(name_doubt(text, system))


LETTERS = {
    "NW 32-3 c. 1850": "NW 32-3?",
    "NW_32-3_c.1850": "NW 32-3?",
    "NW 32-3, C. 1850": "NW 32-3?",
    "NW 10-3 d. Gemeinde": "NW 10-3?",
    "NW 10-3b, c. 1850": "NW 10-3b?",
    "NW 32-3c.1850": "NW 32-3c?",
    "NW 34-3_b_recto": "NW 34-3b?",
    "NW 34-3 c 1850": "NW 34-3c?",
    "NW 34-3 a. 1850": "NW 34-3a?",
    "NW 34-3 B-Plan": "NW 34-3b?",
    "NW 34-3 d'Anville": "NW 34-3d?",
    "NW 34-3, a copy": "NW 34-3a?",
    "NW 34-3 A. Huber": "NW 34-3a?",
    "NW 34-3_b_1850_verso": "NW 34-3b?",
    "NW 34-3 ca. 1850": "NW 34-3",
    "NW 86-77 c": "NW 86-77c",
    "NW 86-77 b.": "NW 86-77b",
    "NW_86_77_a_600dpi": "NW 86-77a",
    "NW_86_77_b_1850": "NW 86-77b",
    "NW_86_77_d": "NW 86-77d",
    "NW 86-77 c (2)": "NW 86-77c",
    "NW 86-77 c - Kopie": "NW 86-77c",
    "NW 86-77 c, Ottobeuren": "NW 86-77c",
    "NW 86-77 c 1:2500": "NW 86-77c",
    "NW 86-77b_recto": "NW 86-77b",
    "NW 86-77c 1850": "NW 86-77c",
    "NW 86-77d. Ottobeuren": "NW 86-77d",
    "NW 86-77 d. und NW 86-76 c": "NW 86-77d; NW 86-76c",
}
DATES = {
    "Scan 2024-03-12 So 10.15": "",
    "Scan So, 10.03.2024": "",
    "Scan 12. März So 9:05": "",
    "Scan so 10.15 Uhr": "",
    "Scan Nov 12 2024": "",
    "12-Nov-24": "",
    "Scan So 10.15": "SO 10-15?",
    "Scan So 10.3.": "SO 10-3?",
    "Scan SO 10:15": "SO 10-15?",
    "2024-03-12 SO 10.15": "SO 10-15?",
    "20240312_So_10-15": "SO 10-15?",
    "scan_2024-03-12_so_10_15": "SO 10-15?",
    "Scan SW 12.03.2024": "SW 12-3?",
    "scan_sw_12_03_2024": "SW 12-3?",
    "scan_nov_12": "NO 5-12?",
    "Plan Sec. 3": "SO 100-3?",
    "NW 10-3 2024-03-12 So 10.15": "NW 10-3",
    "NW 10-3 Nov 2024": "NW 10-3",
    "NW 10-3_sw_2024-03-12": "NW 10-3",
    "2024-03-12_SO_10-15": "SO 10-15",
    "2024-03-12 S.O. 10.15": "SO 10-15",
    "2024-03-12 NW 10.15": "NW 10-15",
    "so_10_15_2024-03-12": "SO 10-15",
    "So 10-15": "SO 10-15",
    "SO 10.15": "SO 10-15",
    "so_10_03_1850": "SO 10-3",
    "SW_10_3_2024": "SW 10-3",
    "NO V 12": "NO 5-12",
    "NOX3": "NO 10-3",
}
PACKED = {
    "NW08051": "NW 80-51",
    "nw_08051_1850_600dpi": "NW 80-51",
    "NO 09343": "NO 93-43",
    "no11470": "NO 114-70",
    "Uraufnahme_SW01041": "SW 10-41",
    "NW08051c": "NW 80-51c",
    "NW08051_001": "NW 80-51",
    "NW08051 (NW 80-51)": "NW 80-51",
    "NW08051 und 08151": "NW 80-51; NW 81-51",
    "NW 80-51 und NW08151": "NW 80-51; NW 81-51",
    "scan_no_00123": "NO 1-23?",
    "Inv. No. 01234": "NO 12-34?",
    "sw_00123": "SW 1-23?",
    "NW 10-3_sw_00123": "NW 10-3",
    "NO 10-3 Inv. No. 01234": "NO 10-3",
    "NW_00010_3": "NW 10-3",
    "NW_00010_00003": "NW 10-3",
    "NW08051_2": "",
    "NW08000": "",
    "NW00051": "",
    "NW8051": "",
    "NW080510": "",
}


@pytest.mark.parametrize(("text", "expected"), {**LETTERS, **DATES, **PACKED}.items())
def test_a_name_is_read_doubted_or_refused(text, expected):
    assert reading(text) == reading(f"{text}.jpg") == expected


def test_five_digits_need_sheets_cut_as_in_bavaria():
    assert parse_sheet_name("NW08051").name == "NW 80-51"
    for name in "Bavaria, origin only", "Palatinate":
        assert reading("SW00512", find_system(name)) == "SW 5-12"
    assert reading("NW08051", replace(BAVARIA, sheet_side=500)) == ""


@pytest.mark.parametrize(
    ("system", "text", "expected"),
    [
        ("Württemberg", "Scan 2024-03-12 So 1015", "SO 10-15?"),
        ("Württemberg", "2024-03-12 SO 1015", "SO 10-15"),
        ("Württemberg", "NO 1515 c. 1850", "NO 15-15?"),
        ("Baden", "Scan 2024-03-12 10.15", "10.15?"),
        ("Baden", "Scan 2024-03-12 So 10.15", "10.15?"),
        ("Baden", "Scan 10.15 Uhr", "10.15?"),
        ("Baden", "2024-03-12 Blatt 10.15", "10.15"),
        ("Baden", "2024-03-12 239.30", "239.30"),
    ],
)
def test_the_same_in_other_systems(system, text, expected):
    assert reading(text, find_system(system)) == expected
