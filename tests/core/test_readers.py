"""The readers of numbers and angles, and what every reader does with any text."""

import json
import math
import random

import pytest

from soldner.geodesy import BAVARIA, SoldnerError, format_angle, parse_sheet_name
from soldner.geodesy.angle_text import read_angle
from soldner.geodesy.decoding import decode_text
from soldner.geodesy.delimited_text import split_rows
from soldner.geodesy.number_text import AmbiguousNumber, decimal_marks, read_number
from soldner.geodesy.system_files import format_system, parse_system
from soldner.geodesy.tables import make_table
from support import dms


@pytest.mark.parametrize(
    ("text", "number"),
    {
        "12,5": 12.5, "12.5": 12.5, "+7": 7, "−16547,27": -16547.27, "- 16 547.27": -16547.27,
        "–3": -3, "16\u00a0547,27": 16547.27, "16\u202f547": 16547, "1.234,5": 1234.5,
        "1,234.5": 1234.5, "1.234.567": 1234567, "1,234,567": 1234567, "1'234.5": 1234.5,
        "0,123": 0.123, "1234.567": 1234.567, ",5": 0.5, "5.": 5, "1,5E+03": 1500, "1.234e3": 1234,
        "0,003 342": 0.003342, " 007 ": 7, "1 234,567": 1234.567,
    }.items(),
)  # fmt: skip
def test_numbers(text, number):
    assert read_number(text) == read_number(text, ".") == read_number(text, ",") == number


@pytest.mark.parametrize(
    "value",
    [None, "", " ", "NULL", "nan", "inf", "-Infinity", "1e999", math.nan, math.inf, True, "12 m",
     "1 2", "12 34", "1.2.3", "1,23,456", "1.234,5.6", "--1", "1-", ".", "1_000", "10²", "0x10",
     "١٢", "1" * 300, 10**400],
)  # fmt: skip
def test_what_is_no_number(value):
    with pytest.raises(SoldnerError):
        read_number(value)


@pytest.mark.parametrize(
    ("column", "mark"),
    [
        (["1.234", "5,25"], ","),
        (["1.234", "5.25"], "."),
        (["1.234", "1.234.567"], ","),
        (["1,234", "0.123", None, "x"], "."),
        (["1.234", "12", "1 234"], None),
        (["1,5", "2.5"], None),
    ],
)
def test_the_column_decides_a_lone_separator(column, mark):
    assert decimal_marks(column).mark == mark


def test_a_lone_separator_is_not_guessed():
    assert (read_number("1.234", "."), read_number("1.234", ",")) == (1.234, 1234)
    with pytest.raises(AmbiguousNumber):
        read_number("-1,234")


@pytest.mark.parametrize(
    ("text", "degrees"),
    {
        "-26:45:30": -26.758333, "-0:15:00": -0.25, "48 08 20 N": 48.138889,
        "7°21'44,5\"": 7.362361, "7° 21′ 44.5″": 7.362361, "7º21’44,5”": 7.362361,
        "7°21´44,5´´": 7.362361, "7°21'44,5''": 7.362361, "7°21'44\",5": 7.362361,
        "7d21m44.5s": 7.362361, "7D21M44.5S": 7.362361, "7d21m44.5sW": -7.362361,
        "7°21'44.5": 7.362361, "48-08-20": 48.138889, "48°30'": 48.5, "48 30,5": 48.508333,
        "48:30.5": 48.508333, "− 0° 15′": -0.25, "11°34' O": 11.566667, "O 11,5": 11.5,
        "11.5E": 11.5, "W11.5": -11.5, "26°45'30\"S": -26.758333, "48.301": 48.301,
        "48,301°": 48.301,
        "100 gon": 90, "50,5g": 45.45, "30'": 0.5, "48°30\"": 48.008333, "1e-05": 0.00001,
        "N 45°30' E": 45.5, "N45O": 45, "S 30 E": 150, "S30°W": 210, "n 10 w": 350,
    }.items(),
)  # fmt: skip
def test_angles(text, degrees):
    assert read_angle(text) == pytest.approx(degrees, abs=5e-7)


@pytest.mark.parametrize(
    "value",
    [None, "", "N", "°", "48 60", "48°08'60\"", "48:61:00", "48.5°30'", "48 30.5 20", "48.08.20",
     "-48 S", "N 95 E", "E 45 N", "N 45 S", "NNW", "45 NE", "48 -8 20", "1 2 3 4", "50 grad",
     "48d08m20S", "nan", "inf", math.nan, -math.inf, 56231.7],
)  # fmt: skip
def test_what_is_no_angle(value):
    with pytest.raises(SoldnerError):
        read_angle(value)


def test_a_quadrant_bearing_names_its_direction_whatever_the_zero():
    assert read_angle("S 30 W", zero=180) == 30
    assert read_angle("30", zero=180) == 30


def test_formatting_carries_and_reads_back():
    assert format_angle(dms(47, 59, 59.996)) == "48° 00′ 00.00″"
    assert format_angle(-1e-9) == "0° 00′ 00.00″"
    chance = random.Random(60)
    for _ in range(2000):
        degrees = chance.uniform(-360, 360) * chance.choice([1, 1e-3])
        assert read_angle(format_angle(degrees, 5)) == pytest.approx(degrees, abs=2e-9)


def test_written_numbers_read_back():
    chance = random.Random(10)
    for _ in range(3000):
        number = round(chance.uniform(-1, 1) * 10 ** chance.randint(0, 8), 2)
        group, mark = chance.choice([" ,", " .", ".,", ",.", ("", ",")])
        text = f"{number:,.2f}".translate({ord(","): group, ord("."): mark})
        assert read_number(text) == number


def read_table(text):
    return make_table(split_rows(decode_text(text.encode("utf-8", "replace")))[0])


PIECES = [
    *"0123456789" * 3,
    *".,;:-+ −°'\"′″\t\n\r\0eEgdmsNSWOXIVab_/{}[]\\ß²Ⅻİ\u200b\ud800",
    "NW",
    "gon",
    "nan",
]


@pytest.mark.parametrize(
    "reader", [read_number, read_angle, parse_sheet_name, parse_system, read_table]
)
def test_any_text_gives_a_value_or_the_readers_own_error(reader):
    chance, outcomes = random.Random(7), set()
    seeds = [
        "-1.234,5",
        "48°08'20,5\" N",
        "N.W. X. 3b",
        format_system(BAVARIA),
        "a;b\n1,5;x\n2;y\n",
    ]
    for _ in range(20_000):
        text = list(chance.choice(seeds)) if chance.random() < 0.7 else []
        for _ in range(chance.randint(0, 2 if text else 12)):
            at = chance.randint(0, len(text))
            text[at : at + chance.randint(0, 1)] = [chance.choice(PIECES)]
        try:
            value = reader("".join(text))
        except SoldnerError:
            outcomes.add("error")
        else:
            outcomes.add("value")
            assert not isinstance(value, float) or math.isfinite(value)
    assert outcomes == {"error", "value"}


def test_any_json_value_under_any_key_gives_a_system_or_names_the_key():
    sound = json.loads(format_system(BAVARIA)) | {"calibration": {"scale_ppm": 1, "points": 3}}
    places = [(sound, key) for key in sound]
    places += [(inner, key) for inner in sound.values() if isinstance(inner, dict) for key in inner]
    refusals = 0
    for holder, key in places:
        kept = holder[key]
        for value in None, True, "x", "", [], {}, [1], -1e300, 10**400, math.nan, math.inf, 0, 1.5:
            holder[key] = value
            try:
                parse_system(json.dumps(sound)).to_geographic(1000, 1000)
            except SoldnerError as error:
                refusals += 1
                assert key in str(error) or "ellipsoid" in str(error) or "region_m" in str(error)
        holder[key] = kept
    assert refusals > 200
