"""Angles as people write them."""

import math
import random

import pytest

from soldner.geodesy import SoldnerError, format_angle
from soldner.geodesy.text.angle_text import read_angle
from support import dms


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
        "12d30'15\"": 12.504167, "N 12d 30' 15\" W": 347.495833, "270D 0'": 270, "12dW": -12,
        "52g05c96cc": 46.85364, "52ᵍ 05ᶜ 96,5ᶜᶜ": 46.853685, "52g05c": 46.845, "48 Grad": 48,
        "48 Grad 8 Min. 20 Sek.": 48.138889,
        "48.08.20": 48.138889, "48.08.20,5": 48.139028, "48-08": 48.133333, "48.5 deg": 48.5,
    }.items(),
)  # fmt: skip
def test_angles(text, degrees):
    assert read_angle(text) == pytest.approx(degrees, abs=5e-7)


@pytest.mark.parametrize(
    "value",
    [None, "", "N", "°", "48 60", "48°08'60\"", "48:61:00", "48.5°30'", "48 30.5 20", "48.08.70",
     "-48 S", "N 95 E", "E 45 N", "N 45 S", "NNW", "45 NE", "48 -8 20", "1 2 3 4", "50 grad",
     "48d08m20S", "52 gr", "52g105c", "nan", "inf", math.nan, -math.inf, 56231.7],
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
