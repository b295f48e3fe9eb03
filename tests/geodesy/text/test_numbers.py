"""Numbers as people write them."""

import math
import random

import pytest

from soldner.geodesy import SoldnerError
from soldner.geodesy.text.number_text import AmbiguousNumber, decimal_marks, read_number


@pytest.mark.parametrize(
    ("text", "number"),
    {
        "12,5": 12.5, "12.5": 12.5, "+7": 7, "−16547,27": -16547.27, "- 16 547.27": -16547.27,
        "–3": -3, "16\u00a0547,27": 16547.27, "16\u202f547": 16547, "1.234,5": 1234.5,
        "1,234.5": 1234.5, "1.234.567": 1234567, "1,234,567": 1234567, "1'234.5": 1234.5,
        "0,123": 0.123, "1234.567": 1234.567, ",5": 0.5, "5.": 5, "1,5E+03": 1500, "1.234e3": 1234,
        "0,003 342": 0.003342, " 007 ": 7, "1 234,567": 1234.567, "1.234,50-": -1234.5,
        "1200,–": 1200, "±0,00": 0,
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


def test_written_numbers_read_back():
    chance = random.Random(10)
    for _ in range(3000):
        number = round(chance.uniform(-1, 1) * 10 ** chance.randint(0, 8), 2)
        group, mark = chance.choice([" ,", " .", ".,", ",.", ("", ",")])
        text = f"{number:,.2f}".translate({ord(","): group, ord("."): mark})
        assert read_number(text) == number
