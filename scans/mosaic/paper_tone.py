"""Even paper: finding the colour of a scan's bare paper at every place, and dividing it out.

Ink and washes absorb a share of the light that the paper would return, so the division keeps
them. Paper changes its colour gradually, while a wash begins at an edge. A smooth surface is
therefore fitted to the samples that are close to it, beginning with the brightest, until it has
spread over all bare paper. Colours are natural logarithms of the bytes: 0.01 is one per cent.
"""

from __future__ import annotations

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from ..frames.frame import lattice
from ..warping.ground import PixelGrid
from ..warping.placement import inside_rings
from ..warping.warp import Warp

#: The tone of all paper. It is nearly neutral, so that grey scans match coloured ones, and lies
#: below white, so that the grain of the paper and the faintest lines are not cut off.
PAPER = (245, 244, 242)
#: The surface has a value in each of 16 × 16 cells, and a cell holds 18 × 18 samples.
_CELLS, _CELL_SAMPLES = 16, 18
_SAMPLES = _CELLS * _CELL_SAMPLES
#: From red, green and blue to brightness, yellow against blue, and red against green.
_OPPONENTS = np.array([(1 / 3, 1 / 3, 1 / 3), (0.5, 0.5, -1), (1, -1, 0)], np.float32)
#: By how much bare paper may differ from the surface in each of these. Ageing hardly changes the
#: last, which tells green and red washes from stains.
_TOLERANCES = np.array([0.08, 0.09, 0.05], np.float32)
_BRIGHTER = 2.0  # times the tolerance, for samples that are brighter than the surface
#: Across a scan, the paper may differ by so much in yellow and in red. Where it is darker in red,
#: which a yellow wash is not, it may also be yellower and redder by these multiples of that.
_FREE_HUES, _BROWNING = (0.05, 0.02), (2.5, 1.0)
_LEAST_HELD = 0.05  # of a cell, from which it counts as showing paper
#: The weights of the surface's bending and of its slope, against that of a cell full of paper.
#: The second lets it level out under a large wash.
_STIFFNESS, _TENSION = 0.03, 0.002
_MOST_ROUNDS, _SETTLED = 30, 0.002
_DARKEST = 60  # bytes; darker samples are ink or a scanner's bed
#: A bright colour in a smaller share of the cells may be a label or a repair, and white in a
#: smaller share of the samples may be the lid.
_LEAST_SHARE, _LEAST_WHITE_SHARE = 0.15, 0.6
#: By how much a colour must lean towards green, blue or pink to be a wash rather than ageing.
_WASH = 0.03
#: Without any paper to compare with, only a colour that leans this far is taken for a wash.
_STRONG_WASH = 0.08
_MOST_GAIN = 4.0  # of green. It lifts the darkest paper to the tone.
#: Shares of the frame's side by which samples lie outside it: on a sheet's margin, and on the rim
#: of a scan that is shown whole.
_MARGIN, _RIM = (0.006, 0.012, 0.018, 0.024), (-0.002, -0.005)


@dataclass(frozen=True, eq=False)
class EvenPaper:
    """A warp whose tiles are multiplied by gains: bands, rows and columns of cells on its grid."""

    warp: Warp
    gains: np.ndarray

    @property
    def grid(self) -> PixelGrid:
        return self.warp.grid

    @property
    def bands(self) -> int:
        return self.warp.bands

    @property
    def wkt(self) -> str:
        return self.warp.wkt

    def tile(self, left: int, top: int) -> tuple[np.ndarray, np.ndarray]:
        pixels, valid = self.warp.tile(left, top)
        down = _weights((top + np.arange(valid.shape[0]) + 0.5) / self.grid.rows, _CELLS)
        across = _weights((left + np.arange(valid.shape[1]) + 0.5) / self.grid.columns, _CELLS)
        used, evened = down.any(axis=0), np.empty(pixels.shape, np.uint8)
        for band, gain, result in zip(pixels, self.gains, evened):
            values = down[:, used] @ (gain[used] @ across.T)
            values *= band
            values += np.float32(0.5)
            np.minimum(values, np.float32(255), out=result, casting="unsafe")
        return evened, valid


def with_even_paper(warp: Warp) -> Warp | EvenPaper:
    """The warp with its paper in the tone PAPER. One that shows no paper stays as it is."""
    colours, usable = _samples(warp)
    if usable.sum() < _CELL_SAMPLES**2:
        return warp
    margin = _margin(warp, _MARGIN)
    is_whole_scan = margin is None and not warp.placement.outline
    paper = _paper(colours, usable, _margin(warp, _RIM) if is_whole_scan else None)
    usual, barest = np.median(paper, axis=(1, 2)), _between(paper.reshape(3, -1), 95, 100)
    if margin is not None and margin.mean() > usual.mean() and _leaning(barest - margin) > _WASH:
        paper = paper + (margin - usual)[:, None, None]  # a wash covers the whole map
    elif _leaning(usual) > _STRONG_WASH:
        return warp
    gains = np.reshape(PAPER, (3, 1, 1)) / np.exp(paper)
    gains *= np.minimum(_MOST_GAIN / gains[1], 1)
    return EvenPaper(warp, (gains if warp.bands == 3 else gains[1:2]).astype(np.float32))


def _leaning(colour: np.ndarray) -> float:
    """How far a colour is from grey, yellow and brown, in which red ≥ green ≥ blue.

    Ageing takes more from blue against green than from green against red. Pink does not.
    """
    red, green, blue = colour.tolist()
    return float(max(green - red, blue - green, (red - green - 1.5 * (green - blue)) / 2))


def _weights(shares: np.ndarray, count: int, is_centred: bool = True) -> np.ndarray:
    """The matrix of linear interpolation between `count` values, for places from 0 to 1.

    The values belong to the centres of equal cells, or else to points from 0 to 1.
    """
    places = shares * count - 0.5 if is_centred else shares * (count - 1)
    first, rows = np.floor(places).clip(0, count - 2).astype(int), np.arange(len(places))
    weights = np.zeros((len(places), count), np.float32)
    weights[rows, first], weights[rows, first + 1] = first + 1 - places, places - first
    return weights


def _colours_at(warp: Warp, positions: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Three bands of means of four pixels, and whether each can be paper. x and y come first."""
    limits = np.reshape(warp.scan.size, (2,) + (1,) * (positions.ndim - 1))
    is_scanned = ((positions >= 0) & (positions < limits)).all(axis=0)
    columns, rows = positions.clip(1, limits - 1).astype(int)
    four = [warp.scan.pixels[:, rows - y, columns - x] for x in (0, 1) for y in (0, 1)]
    means = np.broadcast_to(np.mean(four, axis=0, dtype=np.float32), (3, *rows.shape))
    return np.log(np.maximum(means, 1)), is_scanned & (means.max(axis=0) > _DARKEST)


def _samples(warp: Warp) -> tuple[np.ndarray, np.ndarray]:
    """Colours all over the warp's grid, and which of them are inside the map and can be paper."""
    grid, placement, nodes = warp.grid, warp.placement, 17
    size = np.array([grid.columns, grid.rows])
    known = placement.positions(grid.coordinates(lattice(nodes) * size)).T.reshape(2, nodes, nodes)
    between = _weights((np.arange(_SAMPLES) + 0.5) / _SAMPLES, nodes, is_centred=False)
    colours, usable = _colours_at(warp, np.nan_to_num(between @ known @ between.T))
    rings = [grid.positions(ring) / size * _SAMPLES for ring in placement.footprint()]
    return colours, usable & inside_rings(rings, (_SAMPLES, _SAMPLES))


def _margin(warp: Warp, offsets: tuple[float, ...]) -> np.ndarray | None:
    """The colour at shares of the side outside the frame; None if too little is scanned."""
    along = np.linspace(0, 1, 100)
    sides = [np.column_stack([along, 0 * along + v]) for out in offsets for v in (-out, 1 + out)]
    places = np.vstack([*sides, *(side[:, ::-1] for side in sides)])
    colours, usable = _colours_at(warp, warp.frame.pixels(places).T)
    return _between(colours[:, usable], 50, 90) if 4 * usable.sum() > len(places) else None


def _between(colours: np.ndarray, low: float, high: float) -> np.ndarray:
    """The median of the colours whose brightness lies between two percentiles."""
    order = np.argsort(colours.sum(axis=0))
    first, last = (int(len(order) * percent / 100) for percent in (low, high))
    return np.median(colours[:, order[first : last + 1]], axis=1)


def _paper(colours: np.ndarray, usable: np.ndarray, rim: np.ndarray | None) -> np.ndarray:
    """The paper's colour in each cell: the brightest there is, unless that is only a patch.

    `rim` is the colour at the edge of a scan that may show the scanner's lid.
    """
    start = _between(colours[:, usable][:, ::5], 98, 99.8)
    brightest, fits = _surface(colours, usable, start)
    may_be_lid = rim is not None and abs(rim - start).max() < _TOLERANCES[0]
    may_be_lid = may_be_lid and start[0] - start[2] < _FREE_HUES[0]  # a lid is not yellow
    cells, all_cells = ((_cell_means(each) > _LEAST_HELD).sum() for each in (fits, usable))
    if fits.sum() >= _LEAST_WHITE_SHARE * usable.sum() or (
        cells >= _LEAST_SHARE * all_cells and not may_be_lid
    ):
        return brightest
    rest = usable & ~fits
    commonest, _ = _surface(colours, rest, _between(colours[:, rest][:, ::5], 50, 80))
    is_wash = _leaning(np.median(commonest - brightest, axis=(1, 2))) > _WASH
    return brightest if is_wash else commonest


def _surface(
    colours: np.ndarray, usable: np.ndarray, start: np.ndarray
) -> tuple[np.ndarray, np.ndarray]:
    """The surface that grows from one colour, and the usable samples that it fits."""
    scale = _OPPONENTS / _TOLERANCES[:, None]
    scaled = np.tensordot(scale, colours - start[:, None, None], 1)
    between = _weights((np.arange(_SAMPLES) + 0.5) / _SAMPLES, _CELLS)
    surface = np.zeros((3, _CELLS, _CELLS), np.float32)
    for _ in range(_MOST_ROUNDS):
        misses = scaled - between @ surface @ between.T
        # Tukey's weights, which are 0 beyond the tolerance. What is brighter can be no wash.
        squares = np.square(misses)
        squares[0, misses[0] > 0] /= _BRIGHTER**2
        weights = np.maximum(1 - squares.sum(axis=0), 0) ** 2 * usable
        held = _cell_means(weights).ravel() + 1e-6
        wanted = held * surface.reshape(3, -1) + _cell_means(misses * weights).reshape(3, -1)
        fitted = np.linalg.solve(np.diag(held) + _roughness(), wanted.T).T.reshape(surface.shape)
        fitted = _like_ageing(fitted, held > _LEAST_HELD)
        step, surface = abs(fitted - surface).max() * _TOLERANCES[0], fitted.astype(np.float32)
        if step < _SETTLED:
            break
    paper = np.tensordot(np.linalg.inv(scale), surface, 1) + start[:, None, None]
    return paper, weights > 0


def _like_ageing(surface: np.ndarray, has_paper: np.ndarray) -> np.ndarray:
    """A surface of differences from the first colour, cut back to what ageing and shade can do.

    Otherwise it would creep into a wash that fades out without an edge.
    """
    differences = surface * _TOLERANCES[:, None, None]
    free = np.reshape(_FREE_HUES, (2, 1, 1))
    red = np.tensordot(np.linalg.inv(_OPPONENTS)[0], differences, 1)
    hues = differences[1:].clip(-free, free + np.multiply.outer(_BROWNING, np.maximum(-red, 0)))
    is_bare = has_paper & (hues == differences[1:]).all(axis=0).ravel()
    differences[1:] = hues
    if is_bare.any():  # under a wash it goes no further than where bare paper is seen
        seen = differences.reshape(3, -1)[:, is_bare, None]
        differences = differences.clip(seen.min(1, keepdims=True), seen.max(1, keepdims=True))
    return differences / _TOLERANCES[:, None, None]


def _cell_means(values: np.ndarray) -> np.ndarray:
    means = np.repeat(np.eye(_CELLS, dtype=np.float32), _CELL_SAMPLES, axis=1) / _CELL_SAMPLES
    return means @ values @ means.T


@lru_cache
def _roughness() -> np.ndarray:
    """The penalty of a thin plate under tension, for the cells row by row."""
    same = np.eye(_CELLS)
    slope, bend = (each.T @ each for each in (np.diff(same, axis=0), np.diff(same, 2, axis=0)))
    bending = np.kron(same, bend) + np.kron(bend, same) + 2 * np.kron(slope, slope)
    return _STIFFNESS * bending + _TENSION * (np.kron(same, slope) + np.kron(slope, same))
