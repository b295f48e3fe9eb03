"""The cross-check's summary for the log."""

from __future__ import annotations

import math

import numpy as np

from ...geodesy.arrays import Array
from ...geodesy.messages import mark, tr, with_decimal_mark
from ..run.job import Job
from .outputs import Field

DIFFERENCE = Field("diff_m", mark("Difference from pyproj (m)"))
#: The median of a longer run comes from an even sample of this size, so memory stays flat.
_SAMPLE = 100_000


def length_text(metres: float) -> str:
    """Write a length to three digits, in the unit that suits it."""
    if 0 < metres < 1e-7:
        return with_decimal_mark("< 0.0001 mm")
    value, unit = (metres / 1000, "km") if metres >= 1000 else (metres, "m")
    if 0 < metres < 0.0099995:
        value, unit = metres * 1000, "mm"
    elif 0 < metres < 0.1:
        value, unit = metres * 100, "cm"
    digits = np.format_float_positional(value, 3, fractional=False, trim="-")
    return f"{with_decimal_mark(digits)} {unit}"


class Differences:
    """Collects `diff_m`, and counts the rows on which a series is beyond its range."""

    def __init__(self, reach: float = math.inf, tolerance: float = math.inf) -> None:
        self._reach, self._tolerance = reach, tolerance
        self._sample, self._stride = np.empty(0), 1
        self._largest, self._beyond = 0.0, 0

    def add(self, difference: Array, distance: Array | float = 0.0) -> None:
        """Take the differences of computed rows, and the lengths that the series had to span."""
        self._beyond += int(np.sum((distance > self._reach) | (difference > self._tolerance)))
        difference = difference[np.isfinite(difference)]
        self._largest = max(self._largest, float(difference.max(initial=0.0)))
        self._sample = np.append(self._sample, difference[:: self._stride])
        if self._sample.size > _SAMPLE:
            self._sample, self._stride = self._sample[::2], self._stride * 2

    def log(self, job: Job, method: str, advice: str = "") -> None:
        if self._sample.size:
            job.info(
                tr(
                    "Cross-check against pyproj (diff_m), {method}: "
                    "median {median}, maximum {most}."
                ).format(
                    method=method,
                    median=length_text(float(np.median(self._sample))),
                    most=length_text(self._largest),
                )
            )
        if self._beyond:
            warning = tr(
                "{method} is used beyond its range ({reach} of distance, {tolerance} of error) "
                "and is off by up to {most}. Rows affected: {count}."
            ).format(
                count=self._beyond,
                method=method,
                reach=length_text(self._reach),
                tolerance=length_text(self._tolerance),
                most=length_text(self._largest),
            )
            job.warn(f"{warning} {advice}".strip())
