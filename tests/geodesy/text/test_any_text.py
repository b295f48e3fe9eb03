"""Whatever the text, a reader gives a value or its own error."""

import math
import random

import pytest

from soldner.geodesy import BAVARIA, SoldnerError, parse_sheet_name
from soldner.geodesy.coordinates.system_files import format_system, parse_system
from soldner.geodesy.text.angle_text import read_angle
from soldner.geodesy.text.decoding import decode_text
from soldner.geodesy.text.delimited_text import split_rows
from soldner.geodesy.text.number_text import read_number
from soldner.geodesy.text.tables import make_table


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
