"""When one of many sheets counts as the one that a scan shows."""

import numpy as np
import pytest

from soldner.scans.alignment.identification import Area
from soldner.scans.alignment.linework import of_picture
from tools.aged_sheets import aged, countryside

SIZE = 600 + 600j


@pytest.fixture(scope="module")
def lands():
    return {str(seed): countryside(seed, SIZE + 400 + 400j) - (180 + 210j) for seed in range(5)}


@pytest.fixture(scope="module")
def views(lands):
    """Of sheet 2, which lies on its left side."""
    view = of_picture(np.rot90(aged(lands["2"] - 20, SIZE, 0, pixel=1.0).grey), None, 1.0)
    return {turn: view.turned(turn) for turn in range(4)}


def identity(views, lands):
    area = Area(SIZE, 50)
    for name, segments in lands.items():
        area.add(name, segments)
    return area.identify(views, lands.get)


def test_an_aged_square_sheet_gets_its_name_and_turn(views, lands):
    found = identity(views, lands)
    assert found.is_clear and found.candidates[0][:2] == ("2", 1)


def test_none_wins_if_its_sheet_is_missing_or_has_a_twin(views, lands):
    assert not identity(views, {**lands, "2": lands["2"][:0]}).is_clear
    found = identity(views, {**lands, "twin": lands["2"] + 5})
    assert not found.is_clear and {each.sheet for each in found.candidates[:2]} == {"2", "twin"}


def test_a_sheet_beyond_the_radius_is_only_listed(views, lands):
    found = identity(views, {**lands, "2": lands["2"] + 55})
    assert not found.is_clear and found.candidates[0].sheet == "2"
    assert "beyond the radius" in found.reasons[0]
