"""Whether a service draws its lines half a pixel from their places, as MapServer does.

Such an offset is a share of a pixel, so it differs in metres between two scales. Pictures of one
place at two scales therefore show it, without any knowledge of the true lines.
"""

from __future__ import annotations

import numpy as np

from .linework import pooled

#: Pixels by which a measured offset may miss one half.
_TOLERANCE = 0.2
#: Pixels along a side of the patches that are compared.
_PATCH = 16
#: Below this correlation a patch has lettering or symbols, which differ between scales.
_LEAST_LIKENESS = 0.7
#: Of the summed correlations, the least that a step of one pixel must cost. A line across the step
#: adds about one half.
_LEAST_BEND = 2.0


def drawing_offset(own: np.ndarray, other: np.ndarray, ratio: float) -> tuple[float, float]:
    """The pixels, right and down, by which a service's lines lie off: 0 or a half either way.

    Both grey pictures show one place in pixels of the scale in use. The other was drawn in pixels
    `ratio` times as large.
    """
    first, second = _lines(own), _lines(other)
    offsets = _shift(first, second) / (1 - ratio), _shift(first.T, second.T) / (1 - ratio)
    right, down = (np.sign(each) / 2 * (abs(abs(each) - 0.5) < _TOLERANCE) for each in offsets)
    return float(right), float(down)


def _lines(grey: np.ndarray) -> np.ndarray:
    """Smoothed, so that a parabola fits the peak of a correlation, and without even tints."""
    grey = grey.astype(np.float32)
    for _ in range(4):
        grey = (grey[:-2] + 2 * grey[1:-1] + grey[2:]).T / 4
    around = grey[4:-4, :-8] + grey[4:-4, 8:] + grey[:-8, 4:-4] + grey[8:, 4:-4]
    return around / 4 - grey[4:-4, 4:-4]


def _shift(first: np.ndarray, second: np.ndarray) -> float:
    """The fraction of a pixel by which the first lies right of the second; 0 if that is unclear."""
    if min(first.shape) < 2 * _PATCH:
        return 0.0

    def likeness(one: np.ndarray, other: np.ndarray) -> np.ndarray:
        norms = np.sqrt(pooled(one * one, _PATCH) * pooled(other * other, _PATCH))
        return pooled(one * other, _PATCH) / (norms + 1)

    moved = first[:, :-2], first[:, 1:-1], first[:, 2:]
    scores = np.array([likeness(each, second[:, 1:-1]) for each in moved])
    before, middle, after = scores[:, scores.max(axis=0) > _LEAST_LIKENESS].sum(axis=1)
    bend = 2 * middle - before - after
    return float((after - before) / (2 * bend)) if bend > _LEAST_BEND else 0.0
