"""The one sentence that the panel shows about a scan."""

from types import SimpleNamespace

import pytest

from soldner.plugin.collection.findings import sentences, shortened, summary


def doubtful(*doubts):
    entry = SimpleNamespace(aligned="", doubts=())
    return SimpleNamespace(problem="", doubts=doubts, entry=entry)


@pytest.mark.parametrize(
    "first",
    [
        "No frame was found.",
        "This is sheet N.W. X. 41, not S.W. X. 41.",
        "Er liegt z. B. Im Norden um 3,5 m.",
        "It shows only 20 %.",
    ],
)
def test_a_sentence_does_not_end_at_an_abbreviation(first):
    assert sentences(f"{first} Check it.") == [first, "Check it."]


def test_doubts_about_several_sides_become_one_sentence():
    gaps = (f"The neatline in the {side} has a gap of 30 %." for side in ("west", "north", "west"))
    outcome = doubtful(*gaps, "Its lines do not go on. Check its name.")
    assert summary(outcome, "doubtful") == "The frame is uncertain in the north, west. (and 1 more)"


def test_a_single_doubt_keeps_its_first_sentence():
    outcome = doubtful("The neatline is missing in the east. Set the corners.")
    assert summary(outcome, "doubtful") == "The neatline is missing in the east."


def test_a_long_text_is_cut_after_a_sentence_if_it_can_be():
    assert shortened("One two. Three four. Five six.", 22) == "One two. Three four."
    assert shortened("x" * 50, 10) == "x" * 9 + "…"


def test_a_doubtful_match_is_told_without_its_figures():
    plain = "Too little of the sheet agrees with the match."
    assert summary(doubtful(f"{plain} Only 24 of 115 parts do."), "doubtful") == plain
