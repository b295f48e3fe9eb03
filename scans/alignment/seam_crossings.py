"""The lines of a map that run out to its frame: where each meets it, and at which angle.

Lengths are in steps, of which every edge has STEPS. An edge runs eastward or southward. A line's
angle is positive if, followed eastward or southward across the edge, it advances along the edge.
"""

from __future__ import annotations

import base64

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from ..frames.frame import Frame

STEPS = 2048
#: Steps from the frame, in which a line is sought: 0.7 to 5 mm on a Bavarian sheet.
_DEPTHS = np.arange(3, 23, 2)
#: Steps. It is sought again so much deeper; a line that is found there too is long.
_DEEPER = 22
_SLOPES = np.arange(-20, 21) / 10  # flatter lines do not tell where they cross
_SHORTEST_STEP = 0.6  # pixels. A coarse scan is searched in fewer steps
_MOST_SAMPLES = 3  # pixels that are averaged along a step
_WIDEST = 12  # steps. The tone of the paper is the mean over this reach to either side
_NEAREST = 4  # steps. Of two lines that are closer, the darker counts
#: Share of the paper's brightness by which a line is darker. Paper's own grain stays below it.
_FAINTEST = 0.02
#: Standard deviations that are taken off a line's mean darkness, against specks and lettering.
_UNEVEN = 1.0
_MOST_CROSSINGS = 120
#: Steps and degrees by which two sightings of one line may differ.
_SAME_PLACE, _SAME_ANGLE = 5, 12
_GRID_SLACK = 6  # steps by which a line of a grid may differ between two opposite edges
CROSSING = np.dtype([("place", "<u2"), ("degrees", "i1"), ("long", "?")])

Edges = tuple[str, ...]
"""The crossings of the north, east, south and west edge, each as base64 of CROSSING records."""


def describe_edges(grey: np.ndarray, frame: Frame) -> Edges:
    """The line work along a frame's edges, as four short texts."""
    found = [_crossings(grey, frame, side) for side in range(4)]
    kept = (each[~_is_grid(each, found[side - 2])] for side, each in enumerate(found))
    return tuple(map(_text, kept))


def crossings_of(edge: str) -> np.ndarray:
    return np.frombuffer(base64.b64decode(edge), CROSSING)


def turned(edges: Edges) -> Edges:
    """The edges of the same scan after a quarter turn clockwise."""
    north, east, south, west = edges
    return _rearranged(west, north, east, south)


def mirrored(edges: Edges) -> Edges:
    """The edges of the same scan with left and right exchanged."""
    north, east, south, west = edges
    return _rearranged(north, west, south, east)


def _rearranged(*edges: str) -> Edges:
    """Either change reverses every angle, and the run of the new north and south edge."""
    changed = [crossings_of(edge).copy() for edge in edges]
    for each in changed:
        each["degrees"] *= -1
    for each in changed[::2]:
        each["place"] = STEPS - 1 - each["place"]
    return tuple(map(_text, changed))


def _text(crossings: np.ndarray) -> str:
    return base64.b64encode(crossings.tobytes()).decode()


def _crossings(grey: np.ndarray, frame: Frame, side: int) -> np.ndarray:
    steps = int(np.clip(frame.lengths[side] / _SHORTEST_STEP, 128, STEPS))
    near, deep = np.split(_strip(grey, frame, side, steps), 2)
    (places, slopes), (deep_places, deep_slopes) = _lines(near), _lines(deep)
    degrees, deep_degrees = np.degrees(np.arctan(slopes)), np.degrees(np.arctan(deep_slopes))
    met = np.abs((places + _DEEPER * slopes)[:, None] - deep_places) <= _SAME_PLACE
    found = np.empty(len(places), CROSSING)
    found["place"] = (places + 0.5) * STEPS / steps
    found["degrees"] = np.rint(degrees if side in (0, 3) else -degrees)
    found["long"] = (met & (np.abs(degrees[:, None] - deep_degrees) <= _SAME_ANGLE)).any(axis=1)
    return found


def _strip(grey: np.ndarray, frame: Frame, side: int, steps: int) -> np.ndarray:
    """The tones along an edge: a row for each of _DEPTHS, and then for each of them _DEEPER."""
    length = frame.lengths[side]
    count = int(np.clip(np.ceil(length / steps), 1, _MOST_SAMPLES))
    along = (np.arange(steps * count) + 0.5) / (steps * count)
    knots = np.linspace(0, 1, 513)
    depths = np.concatenate([_DEPTHS, _DEPTHS + _DEEPER])
    lines = []
    for depth in 0, depths[-1] / steps * length / frame.lengths[side - 1]:
        across = np.full_like(knots, depth if side in (0, 3) else 1 - depth)
        known = frame.pixels(np.column_stack([across, knots] if side % 2 else [knots, across]))
        lines.append(np.array([np.interp(along, knots, each) for each in known.T], np.float32))
    inward = (lines[1] - lines[0]) / np.float32(depths[-1])
    strip = np.zeros((len(depths), steps * count), np.float32)
    for row, depth in zip(strip, depths.tolist()):
        for half in -0.5, 0.5:
            x, y = (lines[0] + (depth + half) * inward).astype(np.intp)
            row += grey[np.clip(y, 0, grey.shape[0] - 1), np.clip(x, 0, grey.shape[1] - 1)]
    return np.add.reduce([strip[:, n::count] for n in range(count)]) / np.float32(2 * count)


def _lines(strip: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Lines that are dark all the way through a strip: their steps at depth 0, and their slopes."""
    paper = _running_mean(strip, _WIDEST)
    ink = (paper - _running_mean(strip, 1)) / max(float(np.percentile(paper[:, ::8], 90)), 32)
    room = int(_SLOPES[-1] * _DEPTHS[-1]) + 1
    windows = sliding_window_view(np.pad(ink, [(0, 0), (room, room)]), strip.shape[1], axis=1)
    mean, square = np.zeros((2, len(_SLOPES), strip.shape[1]), np.float32)
    for window, depth in zip(windows, _DEPTHS):
        slanted = window[np.rint(room + depth * _SLOPES).astype(int)]
        mean += slanted
        slanted *= slanted
        square += slanted
    mean /= len(_DEPTHS)
    darkness = mean - _UNEVEN * np.sqrt(np.maximum(square / len(_DEPTHS) - mean**2, 0))
    strength = darkness.max(axis=0)
    around = sliding_window_view(np.pad(strength, _NEAREST), 2 * _NEAREST + 1)
    places = np.flatnonzero((strength > _FAINTEST) & (around.argmax(axis=1) == _NEAREST))
    places = np.sort(places[np.argsort(-strength[places], kind="stable")[:_MOST_CROSSINGS]])
    return places, _SLOPES[darkness[:, places].argmax(axis=0)]


def _running_mean(rows: np.ndarray, reach: int) -> np.ndarray:
    sums = np.pad(rows, [(0, 0), (reach + 1, reach)], "edge").cumsum(axis=1)
    return (sums[:, 2 * reach + 1 :] - sums[:, : -2 * reach - 1]) / np.float32(2 * reach + 1)


def _is_grid(found: np.ndarray, opposite: np.ndarray) -> np.ndarray:
    """Which lines run straight over the sheet. A grid would fit any neighbour, in any turn."""
    others = opposite["place"][np.abs(opposite["degrees"]) < _SAME_ANGLE].astype(int)
    alike = np.abs(found["place"][:, None] - others) <= _GRID_SLACK
    return alike.any(axis=1) & (np.abs(found["degrees"]) < _SAME_ANGLE)
