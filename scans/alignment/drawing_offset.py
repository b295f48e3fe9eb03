"""Whether a service draws its lines half a pixel from their places, as MapServer does.

Such an offset is a share of a pixel, so it differs in metres between two scales. Pictures of one
place at two scales therefore show it, without any knowledge of the true lines.
"""

from __future__ import annotations

import numpy as np

#: Pixels by which a measured offset may miss one half.
_TOLERANCE = 0.2
#: The correlation below which two scales are drawn too differently to be compared.
_LEAST_LIKENESS = 0.5


def drawing_offset(own: np.ndarray, other: np.ndarray, ratio: float) -> tuple[float, float]:
    """The pixels, right and down, by which a service's lines lie off: 0 or a half either way.

    Both grey pictures show one place in pixels of the scale in use. The other was drawn in pixels
    `ratio` times as large.
    """
    edges = [_edges(each.astype(np.float32)) for each in (own, other)]
    offsets = []
    for first, second in edges, [each.T for each in edges]:
        inner = second[:, 1:-1]
        before, middle, after = (
            np.corrcoef(first[:, start : start + inner.shape[1]].ravel(), inner.ravel())[0, 1]
            if first[:, 2:-2].any() and inner.any()
            else 0.0
            for start in range(3)
        )
        bend = 2 * middle - before - after
        is_clear = middle > _LEAST_LIKENESS and bend > 0.01
        offset = (after - before) / (2 * bend) / (1 - ratio) if is_clear else 0.0
        offsets.append(float(np.sign(offset)) / 2 if abs(abs(offset) - 0.5) < _TOLERANCE else 0.0)
    return offsets[0], offsets[1]


def _edges(grey: np.ndarray) -> np.ndarray:
    """Smoothed, so that a parabola fits the peak of a correlation, and without even tints."""
    for _ in range(4):
        grey = (grey[:-2] + 2 * grey[1:-1] + grey[2:]).T / 4
    return (grey[4:-4, :-8] + grey[4:-4, 8:] + grey[:-8, 4:-4] + grey[8:, 4:-4]) / 4 - grey[
        4:-4, 4:-4
    ]
