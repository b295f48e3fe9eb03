"""Sheet names in their spellings."""

import pytest

from soldner.geodesy import BAVARIA, SoldnerError, find_system, parse_sheet_name, sheet_corners
from soldner.geodesy.sheets.names import cited_sheets, find_sheet_names, name_doubt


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


WUERTTEMBERG, BADEN = find_system("Württemberg"), find_system("Baden")


def cited(text, system=BAVARIA):
    return "; ".join(each.sheet.name for each in cited_sheets(text, system))


@pytest.mark.parametrize(
    ("text", "names"),
    {
        "Kartenblatt NO XX 31": "NO 20-31",
        "Uraufnahme NW 10-3": "NW 10-3",
        "Flurkarte NW III 3, 1824": "NW 3-3",
        "Flurkarte NW III 3, M 1:5000, gez. 12.5.1824": "NW 3-3",
        "NW 10-3, 12.5.1824": "NW 10-3",
        "NW 10-3, 2. Auflage": "NW 10-3",
        "NW 10-3, 300 dpi": "NW 10-3",
        "Akt No. 5, 1824: Blatt S.W. X. 41 (Ottobeuren) und Umgebung": "SW 10-41",
        "Ein langer Eintrag. " * 20 + "NW 10-3": "NW 10-3",
        "NO 57/12 und 57/13": "NO 57-12; NO 57-13",
        "NO 57/12, 57/13 u. 58/12, 1830": "NO 57-12; NO 57-13; NO 58-12",
        "NO 57/12 (Nord) & 13": "NO 57-12; NO 57-13",
        "NW 10-3 u. NW 10-4": "NW 10-3; NW 10-4",
        "NW 83—43 c, d": "NW 83-43c; NW 83-43d",
        "NW 83-43c/d und 44 a": "NW 83-43c; NW 83-43d; NW 83-44a",
        "NW 83-43 b–d": "NW 83-43b; NW 83-43c; NW 83-43d",
        "N.W. X. 3, 4, 5": "NW 10-3; NW 10-4; NW 10-5",
        "NW. V,3 und VI,3": "NW 5-3; NW 6-3",
        "NW 10-3 bis 5": "NW 10-3; NW 10-4; NW 10-5",
        "NW 10-3 bis NW 12-3": "NW 10-3; NW 11-3; NW 12-3",
        "NW 1-1, SO 2-2 and 2-3": "NW 1-1; SO 2-2; SO 2-3",
    }.items(),
)
def test_citations(text, names):
    assert cited(text) == names


@pytest.mark.parametrize(
    "text",
    ["NW 10-3 bis 12-5", "NW 10-3 - NW 10-7", "NW 10, 3, 4, 5", "NW 10-3 ff.", "NO 57/12-14",
     "NW 10-3 Nordheim und 10-4", "NW 83-43 a. Main", "NW 1-1 bis 999", "NW 10-3, 12 Blätter",
     "NW 10-3 und NW IIX 4", "NW 10-3 " * 300],
)  # fmt: skip
def test_an_unclear_citation_is_refused_whole(text):
    with pytest.raises(SoldnerError):
        cited(text)


@pytest.mark.parametrize(
    ("text", "names"),
    {
        "NO 1515": "NO 15-15",
        "NO 09343": "NO 93-43",
        "NW00303": "NW 3-3",
        "SO 105": "SO 1-5",
        "NO 105-12": "NO 105-12",
        "so_007_009": "SO 7-9",
        "NW III 3": "NW 3-3",
        "flurkarte_no_1515_1824_600dpi.tif": "NO 15-15",
        "SO_105_300dpi": "SO 1-5",
        "NO 1515, 1824": "NO 15-15",
        "NO 1515, 1516 und 1615": "NO 15-15; NO 15-16; NO 16-15",
    }.items(),
)
def test_packed_names_in_wuerttemberg(text, names):
    assert cited(text, WUERTTEMBERG) == names


@pytest.mark.parametrize("text", ["NO 15", "NO 1500", "NO_0105_2", "NO 1823, 1824", "NO 123456"])
def test_bad_packed_names(text):
    with pytest.raises(SoldnerError):
        cited(text, WUERTTEMBERG)


@pytest.mark.parametrize("text", ["NO 1515", "SO 105", "NW 80331"])
def test_other_packed_names_are_refused_in_bavaria(text):
    with pytest.raises(SoldnerError, match=r"more than one way.*Württemberg"):
        cited(text)


@pytest.mark.parametrize(
    ("text", "names"),
    [
        ("239.30", "239.30"),
        ("239.3", "239.3"),
        ("239,30", "239.30"),
        ("008.140", "8.140"),
        ("239_30", "239.30"),
        ("Blatt239.30", "239.30"),
        ("GLA_H-1_239.30_1880_300dpi.jpg", "239.30"),
        ("2021-03-12 Karte 239-30", "239.30"),
        ("Gemarkung 239.30, 1:1.500, vom 12.3.1880", "239.30"),
        ("239.30 und 239.31", "239.30; 239.31"),
        ("239.30 bis 32", "239.30; 239.31; 239.32"),
        (239.31, "239.31"),
    ],
)
def test_names_in_baden(text, names):
    assert cited(text, BADEN) == names
    assert not name_doubt(text, BADEN)


@pytest.mark.parametrize(
    "text",
    ["253.1", "1.176", "0.5", "239", 239, 239.3, 8.14, "239.30a", "239.30.2", "1.239.30", "NW 10-3",
     "NW_10_3", "scan_12.03.2020", "scan_2020_03_12", "1_2_3", "1239.30", "v1.2"],
)  # fmt: skip
def test_bad_names_in_baden(text):
    with pytest.raises(SoldnerError):
        cited(text, BADEN)


def test_a_name_of_baden_needs_its_system():
    with pytest.raises(SoldnerError, match="Baden"):
        cited("239.30")
    with pytest.raises(SoldnerError, match="Bavaria has no sheet"):
        sheet_corners(BAVARIA, parse_sheet_name("239.30"))


@pytest.mark.parametrize(
    ("text", "system", "doubtful"),
    [
        ("StAM_Kataster_No_12_3", BAVARIA, True),
        ("Plan No. 12-3", BAVARIA, True),
        ("Scan No 1203", WUERTTEMBERG, True),
        ("IMG_12_3", BADEN, True),
        ("StAM_Kataster_NO_12_3", BAVARIA, False),
        ("flurkarte-no-12-3", BAVARIA, False),
        ("No XII 3", BAVARIA, False),
        ("N.O. 12 No. 3", BAVARIA, False),
        ("No_12_3 N.O. XII. 3", BAVARIA, False),
    ],
)
def test_no_may_mean_number(text, system, doubtful):
    sheet = parse_sheet_name(text, system)
    assert (sheet.tier, sheet.number) == (12, 3)
    assert (sheet.name in name_doubt(text, system)) == doubtful
