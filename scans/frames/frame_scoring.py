"""Comparing whole frames, by a multinomial logit model over their features.

A frame's score is the weighted sum of its features, and its odds are e to that power. The answer
that the scan shows no neatline has the score 0. scripts/tools/fit_finder.py fits the weights.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import compress, islice

import numpy as np

from .frame_features import frame_features
from .line_candidates import Line
from .map_content import margin_inside
from .rough_frames import guides
from .side_lines import Side
from .sides import corners_of
from .strips import Strip
from .tones import Sheet
from .weights import WEIGHTS

_MOST_FRAMES = 4  # some may turn out to be one when they are traced
SAME_PLACE = 2.5  # pixels: frames whose corners differ by less give the same sheet


@dataclass(frozen=True, eq=False)
class Candidate:
    """One line on each side."""

    picks: tuple[tuple[Side, int], ...]  # each side, and the number of its line

    @cached_property
    def lines(self) -> list[Line]:
        return [side.lines[number] for side, number in self.picks]

    @cached_property
    def darkest(self) -> list[Line]:
        """For each side, the darkest of its line and the lines of its border."""
        return [
            max(
                [side.lines[number], *compress(side.lines, side.margins[number] > 0)],
                key=lambda line: line.contrast,
            )
            for side, number in self.picks
        ]

    @cached_property
    def corners(self) -> np.ndarray:
        return corners_of([line.course for line in self.lines])

    @cached_property
    def even_margin(self) -> float:
        """How plainly the map ends at one depth inside its sides. It is 0 if nothing shows that."""
        contents = [side.contents[side.lines[number]] for side, number in self.picks]
        return margin_inside(self.lines, contents)

    @property
    def size(self) -> float:
        """Roughly the mean length of the sides."""
        return self.lines[0].strip.size


@dataclass(frozen=True)
class Scored:
    """A frame with its score."""

    candidate: Candidate
    score: float
    features: dict[str, float]
    chance: float  # that it is the neatline, if any frame is


def searches(sheet: Sheet, aspect: float) -> Iterator[list[Side]]:
    """The candidates for the four sides: along the best box, and then along all likely ones."""
    remaining = guides(sheet.grey, aspect)
    sides = [Side(Strip(sheet, box, number)) for box, number in islice(remaining, 4)]
    if sides and all(side.lines for side in sides):
        yield list(sides)
    further = list(remaining)
    for box, number in further:
        sides[number] = Side(Strip(sheet, box, number), sides[number])
    if further and all(side.lines for side in sides):
        yield sides


def best_frames(sides: list[Side], aspect: float) -> list[Scored]:
    """The best few frames that lie in different places, the best first."""
    features, corners = frame_features(sides, aspect)
    scores = np.asarray(sum(weight * features[name] for name, weight in WEIGHTS.items()))
    odds = np.exp(scores - scores.max())
    left = np.ones(scores.shape, bool)
    found: list[Scored] = []

    def at(table: np.ndarray, index: tuple) -> np.ndarray:
        return np.asarray(np.broadcast_to(table, scores.shape)[index])

    while left.any() and len(found) < _MOST_FRAMES:
        index = np.unravel_index(np.where(left, scores, -np.inf).argmax(), scores.shape)
        same = left.copy()
        for corner in corners:
            same &= np.abs(corner - at(corner, index)) < SAME_PLACE
        left &= ~same
        candidate = Candidate(tuple(zip(sides, map(int, index))))
        values = {name: float(at(table, index)) for name, table in features.items()}
        chance = float(odds[same].sum() / odds.sum())
        found.append(Scored(candidate, float(scores[index]), values, chance))
    return found
