"""The verdicts that a results folder keeps are those that a fresh look would give."""

import base64
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest

from soldner.geodesy.sheets.names import parse_sheet_name
from soldner.scans.alignment.seam_crossings import CROSSING, turned
from soldner.scans.pipeline import seams as neighbours
from soldner.scans.pipeline.seams import with_seams
from soldner.scans.sheet_jobs import Placed
from soldner.scans.store.outcomes import Entry, Outcome


def edge(*key):
    random, lines = np.random.default_rng(key), np.ones(12, CROSSING)
    lines["place"], lines["degrees"] = random.integers(0, 2048, 12), random.integers(-50, 50, 12)
    return base64.b64encode(lines.tobytes()).decode()


def sheet(tier, number, turns=0, world=0):
    """Of region NO. Sheets of one world fit each other."""
    keys = (tier + 1, number, 0), (tier, number + 1, 1), (tier, number, 0), (tier, number, 1)
    edges = tuple(edge(*key, world) for key in keys)
    for _ in range(turns):
        edges = turned(edges)
    name = f"NO {tier}-{number}"
    placed = Placed("found", 0, 0, 0, 1, 0, 1, (), (), None, 1, crossings=edges)
    return Outcome(Entry(name, Path(name), parse_sheet_name(name)), placed=placed, shown=True)


@pytest.fixture
def strip():
    return {(tier, number): sheet(tier, number) for tier in (1, 2) for number in range(1, 41)}


def test_kept_verdicts_follow_every_change(strip, tmp_path):
    random, doubts = np.random.default_rng(0), 0
    for step in range(40):
        cell, change = (int(random.integers(1, 3)), int(random.integers(15, 23))), step % 5
        strip[cell] = sheet(*cell, turns=2 * (change == 0), world=int(change == 1))
        if change == 2:
            strip[cell] = replace(strip[cell], placed=replace(strip[cell].placed, doubts=("?",)))
        elif change == 3:
            del strip[cell]
        kept = with_seams([*strip.values()], tmp_path)
        assert kept == with_seams([*strip.values()], tmp_path / str(step))
        doubts += sum(bool(each.compared_doubts) for each in kept)
    assert doubts > 40


def test_only_the_sheets_round_a_change_are_judged_again(strip, tmp_path, monkeypatch):
    with_seams([*strip.values()], tmp_path)
    counts, judge = [], neighbours.judge_seams
    monkeypatch.setattr(
        neighbours, "judge_seams", lambda *given: counts.append(len(given[0])) or judge(*given)
    )
    assert all(each.seam > 0.8 for each in with_seams([*strip.values()], tmp_path))
    assert not counts
    assert with_seams([*strip.values(), sheet(1, 41, turns=1)], tmp_path)[-1].compared_doubts
    assert sum(counts) < 20


@pytest.mark.parametrize("text", ["", "[]", '{"head": 1}', '{"head": [1], "sheets": [[1]]}'])
def test_a_damaged_file_is_made_again(text, strip, tmp_path):
    expected = with_seams([*strip.values()], tmp_path)
    (tmp_path / "records" / "seams.json").write_text(text)
    assert with_seams([*strip.values()], tmp_path) == expected
