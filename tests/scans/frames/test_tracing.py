"""Tracing one side of a double frame, when the line that was chosen is partly the wrong one."""

from dataclasses import replace

import numpy as np
import pytest

from soldner.scans.frames.frame_scoring import searches
from soldner.scans.frames.judging import judge_traces
from soldner.scans.frames.sides import Course
from soldner.scans.frames.tones import prepared
from soldner.scans.frames.tracing import trace_line

INNER, OUTER = 101.0, 95.0  # the rows of the middles of the two lines in the north
ENDS = (101.0, 1900.0)


@pytest.fixture(scope="module")
def north():
    """The scan, and its inner and outer line in the north."""
    image = np.full((2000, 2000), 235, np.uint8)
    for first, last in ((94, 1905), (100, 1899)):
        edges = [first, first + 1, last, last + 1]
        image[edges, first : last + 2] = image[first : last + 2, edges] = 60
    inner, outer = next(searches(prepared(image), 1.0))[0].lines
    return image, inner, outer


def test_the_trace_keeps_to_a_line_from_which_its_course_strays_near_a_corner(north):
    image, inner, _ = north
    strayed = Course(np.array([170, 230]), np.array([OUTER, INNER]))
    trace = trace_line(image, replace(inner, course=strayed), ENDS)
    assert trace.course(np.linspace(*ENDS)) == pytest.approx(INNER, abs=0.1)
    assert judge_traces([trace]) == []


def test_the_outer_of_two_like_lines_is_traced_and_doubted(north):
    image, _, outer = north
    trace = trace_line(image, outer, ENDS)
    assert trace.course(np.linspace(*ENDS)) == pytest.approx(OUTER, abs=0.1)
    (doubt,) = judge_traces([trace])
    assert "finer frame" in doubt


def bent_inward(image, inner, is_a_fork):
    """The trace of a lone line whose west end bends inward by five pixels."""
    image, columns = image.copy(), np.arange(104, 1897)
    image[94:96] = 235
    if not is_a_fork:
        image[100:102, columns] = 235
    rows = np.interp(columns, (200, 700), (INNER + 5, INNER))
    ink = np.clip(1.5 - np.abs(np.arange(90, 115)[:, None] + 0.5 - rows), 0, 1)
    image[90:115, columns] = np.minimum(image[90:115, columns], 235 - 175 * ink)
    return trace_line(image, replace(inner, course=Course(columns, rows)), ENDS)


def test_a_trace_that_leaves_the_neatline_at_a_fork_is_doubted(north):
    (doubt,) = judge_traces([bent_inward(*north[:2], is_a_fork=True)])
    assert "cannot be told from a line beside it" in doubt


def test_a_line_that_is_bent_as_much_is_followed_without_a_doubt(north):
    trace = bent_inward(*north[:2], is_a_fork=False)
    assert trace.course(np.array([150, 1500])) == pytest.approx([INNER + 5, INNER], abs=0.3)
    assert judge_traces([trace]) == []
