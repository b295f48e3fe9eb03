"""Which branch of a fork is the ruled line, where two candidates for a side share a stretch."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from .line_candidates import SHARED
from .profiles import quantile
from .side_lines import APART, Side
from .sides import OUTWARD, ramp

_PLACES = np.linspace(0, 1, 256)  # shares of a side, at which lines are compared
_PARTED = 2.0  # pixels
# A pair holds the values at which a measure is 0 and 1.
_WEAKER = (0, 0.2)  # the other branch's support, less this one's
_AS_CLEAR = (-0.3, -0.05)  # the same
_OTHER_INK = (0, 0.25)  # by which its darkness changes more than the other's, where the two part
_AS_BENT = (-1, -0.2)  # log of the ratio of the two branches' bends


def fork_features(side: Side) -> Iterator[tuple[str, np.ndarray]]:
    """The features of each line that concern its forks. The tables compare line i with line j."""
    strip, support = side.lines[0].strip, side.values("support")
    x = strip.start + _PLACES * (strip.end - strip.start)
    y = OUTWARD[side.number] * np.array([line.course(x) for line in side.lines])
    gaps = y - y[:, None]
    parted = np.abs(gaps) > APART
    forks = (parted.mean(axis=2) < 1 - SHARED) & (np.abs(gaps).max(axis=2) > _PARTED)
    yield "weak_branch", (forks * ramp(support - support[:, None], *_WEAKER)).max(axis=1)
    misfits = np.zeros(forks.shape)
    for i, j in zip(*np.nonzero(forks)):
        depths = side.lines[i].depths[side.lines[i].strip.cell_at(x)].clip(0)
        ratios = depths[parted[i, j]] / (quantile(depths[~parted[i, j]]) + 1)
        misfits[i, j] = np.minimum(np.abs(ratios - 1), 1).mean()
    other_ink = ramp(misfits - misfits.T, *_OTHER_INK)
    yield "branch_of_other_ink", other_ink.max(axis=1)
    # The neatline is the inner of two lines, unless the inner is of other ink or the more bent.
    bends = np.log(side.values("bend"))
    outer = ((gaps * parted).sum(axis=2) <= 0) * ramp(bends[:, None] - bends, *_AS_BENT)
    as_clear = forks * ramp(support - support[:, None], *_AS_CLEAR)
    yield "outer_branch", (outer * as_clear * (1 - other_ink.T)).max(axis=1)
    # A course that runs on both lines of a double one has changed from one to the other.
    both = np.minimum(as_clear[:, :, None], as_clear[:, None]) * np.isfinite(side.gaps)
    yield "changes_lines", both.max(axis=(1, 2))
