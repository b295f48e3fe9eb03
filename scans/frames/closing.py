"""Putting the panels of a dissected sheet back together.

Each panel is turned and shifted, by least squares, so that at every joint the two edges meet and
the strokes run across. Positions are complex numbers here, column + i·row.
"""

from __future__ import annotations

import numpy as np

from ...geodesy.messages import tr
from .frame_scoring import Candidate
from .gaps import PLAY, Gap, are_alike, find_gaps
from .joints import Joint, measure_joint
from .panels import Cuts, Panels
from .sides import ends_of

_TILE = 128  # pixels: over so many, a panel's slight turn is a shift
_MISFIT = 2.5  # pixels that may be left between edges that were cut apart
# Shares of a gap's length.
_MARGIN = 0.03  # so far past the frame, the border still helps to match
_FOLD = 0.0019  # a narrower gap is a fold, whose width cannot be told from its wear
_UNEVEN = 0.12  # by which unequal margins move a cut from its even place in the frame
# Standard deviations by which oblique strokes meet better if the gaps are closed.
_CUT = 4.5  # for all gaps together: a tape over the map seldom feigns so much
_HIDDEN = -0.5  # for all gaps of one direction: below, the map runs on under them
_PLAINLY_HIDDEN = -3.0  # the same for any one gap, and for gaps that cross, as cuts mostly do
# Weights in the fit, against that of an edge that shows.
_UNSEEN = 0.2  # of an edge that does not
_UNMATCHED, _MATCHED = 0.05, 0.5  # of a slip

#: The joints of one gap, by the numbers of their two panels.
Seam = dict[tuple[int, int], Joint]


def panels_of(grey: np.ndarray, frame: Candidate) -> tuple[Panels | None, list[str]]:
    """How the panels in a frame go together, if the sheet has any, and any doubts."""
    upright, level = find_gaps(grey, frame)
    return _close_gaps(
        grey,
        frame,
        _without_stray(frame, upright, level, is_upright=True),
        _without_stray(frame, level, upright, is_upright=False),
    )


def _without_stray(
    frame: Candidate, gaps: list[Gap], crossing: list[Gap], is_upright: bool
) -> list[Gap]:
    """The gaps of one direction, but for one of another width that makes the panels unequal."""
    if _are_even(frame, gaps, is_upright):
        return gaps
    for gap in gaps:
        rest = [each for each in gaps if each is not gap]
        alike = [are_alike(gap.width, each.width) for each in rest + crossing]
        if len(alike) > 1 and not any(alike) and _are_even(frame, rest, is_upright):
            return rest
    return gaps


def _close_gaps(
    grey: np.ndarray, frame: Candidate, upright: list[Gap], level: list[Gap]
) -> tuple[Panels | None, list[str]]:
    seams = _seams(grey, upright, level)
    wide = [gap for gap, seam in zip(upright + level, seams) if _widths(gap, seam).max() >= _FOLD]
    if not wide:
        return None, []
    if len(wide) < len(seams):
        return _close_gaps(
            grey, frame, *([gap for gap in gaps if gap in wide] for gaps in (upright, level))
        )
    joints = {pair: joint for seam in seams for pair, joint in seam.items()}
    least = _PLAINLY_HIDDEN if upright and level else _HIDDEN
    if _lead(joints) < least or min(map(_lead, seams)) < _PLAINLY_HIDDEN:
        doubt = tr(
            "An empty strip crosses the sheet, and the map seems to run on under it. "
            "It is not closed like a gap between panels."
        )
        return None, [doubt]
    is_seen = all(joint.is_measured for joint in joints.values())
    is_cut = is_seen and any(gap.is_sure for gap in wide) and _lead(joints) > _CUT
    is_likely = (is_seen or len(joints) > 1) and _could_be_folded(frame, upright, level)
    if not is_cut and not is_likely:
        doubt = tr(
            "The frame is broken on two opposite sides. Check whether the sheet is cut there."
        )
        return None, [doubt]
    turns, shifts, misfit = _fit(joints, (len(upright) + 1) * (len(level) + 1))
    ends = [np.array([joint.ends for joint in seam.values()]) for seam in seams]
    numbers = [np.array(list(seam))[..., None] for seam in seams]
    closed = [points * turns[each] + shifts[each] for points, each in zip(ends, numbers)]
    panels = Panels(_cuts(ends, len(upright)), _cuts(closed, len(upright)), turns, shifts)
    may_be_a_fold = any(_widths(gap, seam).mean() < _FOLD for gap, seam in zip(wide, seams))
    if is_cut and not may_be_a_fold and misfit < _MISFIT:
        return panels, []
    doubt = tr("The sheet seems to be cut into {count} panels, whose edges are not seen to fit.")
    return panels, [doubt.format(count=len(panels))]


def _could_be_folded(frame: Candidate, upright: list[Gap], level: list[Gap]) -> bool:
    """Whether the gaps cross, or leave panels of one size. A sheet is cut in order to fold it."""
    return bool(upright and level) or _are_even(frame, upright or level, bool(upright))


def _are_even(frame: Candidate, gaps: list[Gap], is_upright: bool) -> bool:
    """Whether the gaps of one direction leave panels of one size."""
    ends = ends_of(frame.corners, 0 if is_upright else 3)
    shares = np.interp([gap.course.y[0] for gap in gaps], ends, (0, 1))
    return bool(np.abs(shares - np.linspace(0, 1, len(shares) + 2)[1:-1]).max(initial=0) < _UNEVEN)


def closed_image(grey: np.ndarray, panels: Panels) -> np.ndarray:
    """The scan with its gaps closed."""
    result = np.empty(grey.shape, np.uint8)
    for top in range(0, grey.shape[0], _TILE):
        for left in range(0, grey.shape[1], _TILE):
            tile = result[top : top + _TILE, left : left + _TILE]
            x, y = left + np.arange(tile.shape[1]), top + np.arange(tile.shape[0])
            corners = np.array([(x[a], y[b]) for a in (0, -1) for b in (0, -1)]) + 0.5
            middle, numbers = corners.mean(axis=0), np.unique(panels.joints.panels_at(corners))
            for number in numbers:
                moved = _moved(grey, x, y, panels.opened(middle, number) - middle)
                own = np.ones(tile.shape, bool)
                for a, b, c in panels.joints.bounds(number) if number != numbers[0] else ():
                    own &= a * (x + 0.5) + b * (y[:, None] + 0.5) + c >= 0
                np.copyto(tile, moved, where=own)
    return result


def _moved(grey: np.ndarray, x: np.ndarray, y: np.ndarray, shift: np.ndarray) -> np.ndarray:
    """The pixels at a shift from runs of columns and rows, to a sixteenth of a pixel."""
    (east, south), (across, down) = (
        each.tolist() for each in np.divmod(np.rint(16 * shift).astype(int), 16)
    )
    columns = (np.append(x, x[-1] + 1) + east).clip(0, grey.shape[1] - 1)
    rows = (np.append(y, y[-1] + 1) + south).clip(0, grey.shape[0] - 1)
    block = grey[rows[0] : rows[-1] + 1, columns[0] : columns[-1] + 1].astype(np.uint16)
    if block.shape != (len(rows), len(columns)):
        block = block[np.ix_(rows - rows[0], columns - columns[0])]
    block = block[:-1] * (16 - down) + block[1:] * down
    return np.asarray((block[:, :-1] * (16 - across) + block[:, 1:] * across + 128) >> 8, np.uint8)


def _seams(grey: np.ndarray, upright: list[Gap], level: list[Gap]) -> list[Seam]:
    numbers = np.arange((len(level) + 1) * (len(upright) + 1)).reshape(len(level) + 1, -1)
    return [
        {
            (int(first), int(second)): measure_joint(grey, gap, gaps is upright, span)
            for first, second, span in zip(table[at], table[at + 1], _spans(gap, crossing))
        }
        for gaps, crossing, table in ((upright, level, numbers.T), (level, upright, numbers))
        for at, gap in enumerate(gaps)
    ]


def _widths(gap: Gap, seam: Seam) -> np.ndarray:
    """Of each joint, as shares of the gap's length."""
    return np.asarray(np.array([joint.width for joint in seam.values()]) / np.ptp(gap.course.x))


def _spans(gap: Gap, crossing: list[Gap]) -> np.ndarray:
    """The x at which each joint of a gap begins and ends."""
    start, end = gap.course.x
    limits = [start - _MARGIN * (end - start)]
    for other in crossing:
        x = float(other.middle(gap.middle(other.course.y.mean())))
        limits += [x - other.width / 2 - PLAY, x + other.width / 2 + PLAY]
    return np.reshape([*limits, end + _MARGIN * (end - start)], (-1, 2))


def _lead(joints: Seam) -> float:
    """How plainly gaps were cut, and do not hide a strip as a tape or a worn fold does."""
    leads, chances = np.transpose([(joint.lead, joint.chance) for joint in joints.values()])
    return float(leads.sum() / max(float(np.linalg.norm(chances)), 1.0))


def _fit(joints: Seam, count: int) -> tuple[np.ndarray, np.ndarray, float]:
    """The turn and the shift of each panel, and the worst misfit that is left at a joint."""
    origin = np.mean([joint.ends for joint in joints.values()])
    unit = np.ptp(np.abs([joint.ends - origin for joint in joints.values()])) + 1
    rows, targets = [], []
    for pair, joint in joints.items():
        along = (joint.ends[:, 1] - joint.ends[:, 0]).sum()
        along /= abs(along)
        weight = _UNMATCHED if joint.slip is None else _MATCHED
        across = 1j * along * (1 if joint.is_measured else _UNSEEN)
        middles = joint.ends.mean(axis=1) + np.array([0, (joint.slip or 0) * along])
        for points, direction in (
            (joint.ends[:, 0], across),
            (joint.ends[:, 1], across),
            (middles, weight * along),
        ):
            row = np.zeros((count, 3))
            for panel, point, sign in zip(pair, points, (1, -1)):
                moves = np.array([1, 1j, 1j * (point - origin) / unit])
                row[panel] = sign * (moves * np.conj(direction)).real
            rows.append(row.ravel())
            targets.append(((points[1] - points[0]) * np.conj(direction)).real)
    # The sheet as a whole neither moves nor turns.
    rows, targets = [*rows, *np.tile(np.eye(3), count)], [*targets, 0, 0, 0]
    solution = np.linalg.lstsq(np.array(rows), np.array(targets), rcond=None)[0]
    east, south, angles = solution.reshape(count, 3).T
    turns = np.exp(1j * angles / unit)
    misfit = float(np.abs(np.array(rows) @ solution - targets).max())
    return turns, east + 1j * south + origin * (1 - turns), misfit


def _cuts(points: list[np.ndarray], uprights: int) -> Cuts:
    """The straight lines through the points of each gap, of which the first are upright."""
    lines = []
    for number, each in enumerate(points):
        x, y = each.real.ravel(), each.imag.ravel()
        slope, offset = np.polyfit(y, x, 1) if number < uprights else np.polyfit(x, y, 1)
        lines.append((1, -slope, -offset) if number < uprights else (-slope, 1, -offset))
    return Cuts(np.reshape(lines[:uprights], (-1, 3)), np.reshape(lines[uprights:], (-1, 3)))
