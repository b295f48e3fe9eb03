"""Measuring a joint: a piece of a gap between two panels, with an edge of either."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from .gaps import PLAY, Gap, inked, strokes_across
from .profiles import running, sample_across
from .sides import facing

_STATIONS = 16  # along a joint
_DEPTHS = np.arange(2, 18, 3)  # pixels from an edge at which its strokes are followed
_SLOPES = np.arange(-12, 13) / 10  # of those strokes against a right angle to the edge
_SLIPS = np.arange(-PLAY - 2, PLAY + 3)  # pixels along the joint
_ONE_PEAK = 4  # pixels: closer slips are one match
_OBLIQUE = 0.4  # a stroke is oblique if no more of it shows at a right angle close by
_CLOSE_BY, _STRETCH = 7, 17  # pixels: that, and over how many an evenly hatched area averages out
_DECOYS = (*range(-200, -49, 25), *range(50, 201, 25))  # pixels of slip, where only chance matches
_FAINT_LINEN = 8.0  # grey levels between paper and linen, below which a step counts for less
# Shares of the stations.
_EDGE_SHOWS = 0.45  # at which the tone changes at an edge
_STROKES_END = 0.2  # at which strokes end at it, in either half
_ASIDE = 0.25  # that an edge must gain, in order to lie PLAY aside of the breaks in the frame
_STROKE_WEIGHT = 0.3  # of one that ends, against a change of tone
_MATCHES = 0.12  # correlation of the strokes on both sides: chance gives less
_STANDS_OUT = 1.4  # times the correlation at any other slip, to tell how far they are displaced


@dataclass(frozen=True)
class Joint:
    """Positions are complex numbers, column + i·row."""

    ends: np.ndarray  # for the edge of each of the two panels, its two ends
    is_measured: bool  # whether both edges show
    slip: float | None  # by which the second panel is displaced along the joint, if that shows
    lead: float  # how much better oblique strokes meet at the edges than across a hidden strip
    chance: float  # the standard deviation of such a figure between unrelated edges

    @property
    def width(self) -> float:
        return float(np.abs(self.ends[1] - self.ends[0]).mean())


def measure_joint(grey: np.ndarray, gap: Gap, is_upright: bool, span: np.ndarray) -> Joint:
    """The joint on a gap between two values of its x."""
    image = facing(grey, int(is_upright))
    first, last = np.clip(span, 0, image.shape[1])
    x = int(first) + 0.5 + np.arange(max(int(last - first) // _STATIONS, 2) * _STATIONS)
    band = sample_across(image, x, gap.middle(x), int(gap.width / 2) + 2 * PLAY)
    band[:, 1:-1] = (band[:, :-2] + 2 * band[:, 1:-1] + band[:, 2:]) / 4
    drawn = inked(strokes_across(band))
    depths, shown = zip(*(_edge(band[:, ::way], drawn[:, ::way], gap) for way in (1, -1)))
    edges = gap.middle(x[[0, -1]]) + np.array(depths) * [[-1], [1]]
    one, other = (
        _strokes_at(image, x, np.linspace(start, end, len(x)), way)
        for (start, end), way in zip(edges, (-1, 1))
    )
    slip, width = _slip(one, other), float(np.diff(edges, axis=0).mean())
    ends = edges + 1j * x[[0, -1]] if is_upright else x[[0, -1]] + 1j * edges
    return Joint(ends, all(shown), slip, *_lead(one, other, width))


def _edge(band: np.ndarray, drawn: np.ndarray, gap: Gap) -> tuple[np.ndarray, bool]:
    """How far a band's first panel ends before its middle, at both ends, and if that shows."""
    half = band.shape[1] // 2
    steps = _steps_to_linen(np.median(band.reshape(_STATIONS, -1, band.shape[1]), axis=1))
    strokes = np.minimum(drawn.reshape(_STATIONS, -1, band.shape[1]).sum(axis=1), 1).astype(float)
    deep, last, first, further = (np.roll(strokes, step, axis=1) for step in (4, 1, -1, -3))
    ending = deep * last - first - further  # a speck of the linen is too short to be a stroke
    depths = np.arange(max(gap.width / 2 - PLAY, -2), gap.width / 2 + PLAY, 0.5)
    shares = (np.arange(_STATIONS) + 0.5) / _STATIONS
    lines = half - depths[:, None, None] * (1 - shares) - depths[None, :, None] * shares
    columns = np.arange(band.shape[1])
    by_tone, by_strokes = (
        np.stack([np.interp(lines[..., k], columns, table[k]) for k in range(_STATIONS)], axis=-1)
        for table in (steps, ending)
    )
    # Where nothing shows, the edge stays where the breaks of the frame put it.
    aside = np.abs(depths - gap.width / 2) / PLAY * _ASIDE
    scores = (
        (by_tone + by_strokes * (_STROKE_WEIGHT if gap.tone else 1)).mean(axis=-1)
        - aside
        - aside[:, None]
    )
    best = np.unravel_index(scores.argmax(), scores.shape)
    strokes_end = (by_strokes[best] > 0.4).reshape(2, -1).mean(axis=1).min() > _STROKES_END
    return depths[list(best)], bool(by_tone[best].mean() > _EDGE_SHOWS or strokes_end)


def _steps_to_linen(tones: np.ndarray) -> np.ndarray:
    """From 0 to 1, where a band's first panel gives way to the linen, at each station.

    Only the first change of tone from the linen counts, so a line along the edge is not taken for
    it. The map may be darker than the linen at one station and lighter at the next.
    """
    columns = np.arange(tones.shape[1]) - tones.shape[1] // 2
    linen = np.median(tones[:, np.abs(columns) <= 1])
    starts = (np.abs(tones - linen) + np.abs(columns)).argmin(axis=1)[:, None]
    changes = np.abs(tones - np.take_along_axis(tones, starts, 1)) * (columns < columns[starts])
    changes = np.maximum.accumulate(changes[:, ::-1], axis=1)[:, ::-1]
    contrasts = np.hypot(
        np.median(tones[:, PLAY // 2 : 2 * PLAY - 2], axis=1) - linen, _FAINT_LINEN
    )
    return np.asarray(
        np.tanh(-3 * np.gradient(np.minimum(changes / contrasts[:, None], 1), axis=1))
    )


def _strokes_at(image: np.ndarray, x: np.ndarray, y: np.ndarray, way: int) -> np.ndarray:
    """For each slope and each x, how dark a straight stroke is that reaches an edge there."""
    ink = strokes_across(sample_across(image, x, y, _DEPTHS[-1]))[:, _DEPTHS[-1] + way * _DEPTHS]
    ink = np.sqrt(np.maximum(ink - 2 * np.percentile(ink, 60), 0))
    ink = np.maximum(ink, np.maximum(np.roll(ink, 1, axis=0), np.roll(ink, -1, axis=0)) / 2)
    rows = np.arange(len(x)) + np.rint(way * np.outer(_SLOPES, _DEPTHS)).astype(int)[..., None]
    strokes = ink[rows.clip(0, len(x) - 1), np.arange(len(_DEPTHS))[:, None]].min(axis=1)
    return np.asarray(strokes)


def _slip(one: np.ndarray, other: np.ndarray) -> float | None:
    """By how much the other edge's strokes are displaced, if they show it."""
    one, other = (each - each.mean(axis=1, keepdims=True) for each in (one, other))
    sums = _at_slips(_correlations(one, other))
    best = int(sums[1:-1].argmax()) + 1
    before, here, after = sums[best - 1 : best + 2]
    part = np.clip((after - before) / max(4 * here - 2 * before - 2 * after, 1e-9), -0.5, 0.5)
    least = _MATCHES * np.linalg.norm(one) * np.linalg.norm(other)
    elsewhere = sums[np.abs(_SLIPS - _SLIPS[best]) > _ONE_PEAK].max()
    return float(_SLIPS[best] + part) if here > max(least, _STANDS_OUT * elsewhere) else None


def _lead(one: np.ndarray, other: np.ndarray, width: float) -> tuple[float, float]:
    """See Joint. Strokes at a right angle meet whether a strip is hidden or not."""
    sums = _correlations(_oblique(one), _oblique(other))
    lead = _at_slips(sums).max() - _at_slips(sums, _SLOPES * width).max()
    return float(lead), float(np.std([_at_slips(sums, decoy).max() for decoy in _DECOYS]))


def _oblique(strokes: np.ndarray) -> np.ndarray:
    square = np.pad(strokes[len(_SLOPES) // 2], _CLOSE_BY // 2)
    square = running(np.maximum, square[None], _CLOSE_BY)
    kept = strokes * (square < _OBLIQUE * strokes.max(axis=0))
    even = np.ones(_STRETCH) / _STRETCH
    return np.asarray(kept - [np.convolve(row, even, "same") for row in kept])


def _correlations(one: np.ndarray, other: np.ndarray) -> np.ndarray:
    """For each slope and each displacement, the sum of the products of the strokes that meet."""
    size = 2 * one.shape[1]
    return np.fft.irfft(np.fft.rfft(other, size) * np.conj(np.fft.rfft(one, size)), size)


def _at_slips(sums: np.ndarray, further: np.ndarray | float = 0.0) -> np.ndarray:
    """For each slip the total of all slopes, whose strokes are displaced further by so much."""
    lags = _SLIPS + np.rint(further + np.zeros(len(_SLOPES))).astype(int)[:, None]
    return np.asarray(np.take_along_axis(sums, lags % sums.shape[1], axis=1).sum(axis=0))
