"""A course that changes lines is mended, and one that follows a fold is left alone."""

import numpy as np
import pytest

from soldner.scans.frames.forks import Marks
from soldner.scans.frames.sides import Course
from soldner.scans.frames.steps import past_step

X = np.linspace(0, 4000, 160)
NEATLINE = 300 + 2 * np.sin(np.pi * X / 4000)


def marks_of(*lines):
    """The strokes of lines that are given as y, NaN where one does not show, and ink."""
    at = np.concatenate([np.flatnonzero(~np.isnan(y)) for y, _ in lines])
    y = np.concatenate([y[~np.isnan(y)] for y, _ in lines])
    ink = np.concatenate([np.full((~np.isnan(y)).sum(), ink) for y, ink in lines])
    return Marks(X, at, y, ink, np.zeros(len(at), bool))


def step_at(x, way):
    return np.clip(0.5 + way * (X - x) / 250, 0, 1)


@pytest.mark.parametrize("way", [-1, 1])
@pytest.mark.parametrize("x", [1100, 2000, 2900])
@pytest.mark.parametrize("gap", [3.0, -3.0], ids=["outside", "inside"])
def test_a_course_that_steps_onto_a_fainter_line_returns(way, x, gap):
    gaps = gap * (1 + np.abs(X - x) / 4000)
    dotted = np.where(way * (X - x) > 0, NEATLINE + gaps, np.nan)
    course = Course(X, NEATLINE + gaps * step_at(x, way))
    mended = past_step(course, marks_of((NEATLINE, 1.0), (dotted, 0.6)), 1)
    assert np.abs(mended(X) - NEATLINE).max() < 0.5


@pytest.mark.parametrize("twin", [None, 3.0, -3.0])
def test_a_step_at_a_fold_stays(twin):
    folded = NEATLINE + 3 * step_at(1800, 1)
    course = Course(X, folded)
    lines = [(folded, 1.0), *([(folded + twin, 1.0)] if twin else [])]
    assert past_step(course, marks_of(*lines), 1) is course


def test_a_straight_course_ignores_a_darker_line_beside_half_of_it():
    beside = np.where(X < 2000, NEATLINE - 3, np.nan)
    course = Course(X, NEATLINE)
    assert past_step(course, marks_of((NEATLINE, 0.6), (beside, 1.0)), 1) is course
