"""The four sides of a frame, numbered north, east, south, west.

Each side is worked on in an image in which it runs from left to right: the scan for north and
south, and its transpose for east and west. There x runs along the side, and y across it.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ...geodesy.messages import mark
from .frame import EDGE_ENDS

SIDES = range(4)
SIDE_NAMES = (mark("north"), mark("east"), mark("south"), mark("west"))
OUTWARD = (-1, 1, 1, -1)  # the sign of y away from the map
NEIGHBOURS = ((3, 1), (0, 2), (3, 1), (0, 2))  # the sides that a side meets at its start and end
CORNER_SIDES = ((0, 3), (0, 1), (2, 1), (2, 3))  # the level and the upright one at NW, NE, SE, SW


@dataclass(frozen=True)
class Course:
    """Where a line runs, as a table of x and y."""

    x: np.ndarray
    y: np.ndarray

    def __call__(self, x: np.ndarray | float) -> np.ndarray:
        return np.asarray(np.interp(x, self.x, self.y))

    def enlarged(self, factor: float) -> Course:
        return Course(self.x * factor, self.y * factor)


def facing(grey: np.ndarray, side: int) -> np.ndarray:
    """The image in which a side runs from left to right."""
    return grey.T if side % 2 else grey


def crossings(level: Sequence[Course], upright: Sequence[Course]) -> tuple[np.ndarray, np.ndarray]:
    """Column and row at which level line i meets upright line j."""
    x = np.zeros((len(level), 1)) + [course.y.mean() for course in upright]
    for _ in range(3):
        y = np.array([course(row) for course, row in zip(level, x)])
        x = np.array([course(column) for course, column in zip(upright, y.T)]).T
    return x, y


def corners_of(courses: Sequence[Course]) -> np.ndarray:
    """The corners NW, NE, SE, SW of the courses of the four sides."""
    x, y = crossings([courses[0], courses[2]], [courses[3], courses[1]])
    return np.stack([x, y], axis=-1)[[0, 0, 1, 1], [0, 1, 1, 0]]


def chords_of(corners: np.ndarray) -> list[Course]:
    """The straight courses through the corners NW, NE, SE, SW, continued far past them."""
    chords = []
    for side, ends in enumerate(EDGE_ENDS):
        first, last = corners[list(ends), :: -1 if side % 2 else 1]
        chords.append(Course(*np.transpose([2 * first - last, 2 * last - first])))
    return chords


def ends_of(corners: np.ndarray, side: int) -> tuple[float, float]:
    """The x at which a side begins and ends."""
    first, last = EDGE_ENDS[side]
    return float(corners[first, side % 2]), float(corners[last, side % 2])


def ramp(value: np.ndarray | float, none: float, full: float) -> np.ndarray:
    """0 at `none`, 1 at `full` and even in between, so that a small change has a small effect."""
    return np.asarray(np.minimum(np.maximum((value - none) / (full - none), 0), 1))
