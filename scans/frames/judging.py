"""Whether a traced frame can be trusted: each check refuses, voices a doubt, or is silent."""

from __future__ import annotations

import math

import numpy as np

from ...geodesy.messages import tr
from ..files.errors import FrameNotFound
from .frame import Frame
from .sides import SIDE_NAMES
from .tracing import Trace

# Each pair: the value that raises a doubt, and the value that refuses the frame.
_UNSEEN = (0.35, 0.7)  # share of a side: labels hide less, and chance shows more
_GAP = (0.2, math.inf)  # share of a side: over a longer one the bow is a guess
_BARE_END = (0.06, math.inf)  # share of a side: over a longer one the corner is a guess
_DOUBLED = (0.7, math.inf)  # share of a stretch: the inner of the two lines may be the neatline
_SCATTER = (0.6, 0.0001)  # pixels plus share of a side: more, and two lines were measured in turn
_SHRINKAGE = (2.3, 3.5)  # per cent, one way more than the other: paper does up to 2
_SKEW = (1.5, 2.5)  # degrees: paper does less than 1, and a map projection a little more
_PERSPECTIVE = (0.1, 0.18)  # share by which the far edge is shorter: 8 % is supported
_LEEWAY = (6.0, math.inf)  # pixels: only the largest scans come to this
_KINK = (0.0012, math.inf)  # share of a side: old paper wobbles by up to 0.001
_BOW = (0.006, 0.015)  # share of a side: 3 mm on a 50 cm frame, and more than any paper


class UnfitFrame(FrameNotFound):
    """Four lines were found, but they cannot be the sheet's frame."""


def judge_traces(traces: list[Trace], refuse: bool = True) -> list[str]:
    """Judge how well the line shows on each side. One doubt a side is enough."""
    unseen = tr("The neatline in the {side} shows on only {percent:.0f} % of its length.")
    bare = tr("The neatline in the {side} ends {percent:.0f} % short of a corner.")
    broken = tr("The neatline in the {side} has a gap of {percent:.0f} % of its length.")
    doubled = tr("Parts of a finer frame show inside this one, which may be a border.")
    mixed = tr("The neatline in the {side} cannot be told from a line beside it.")
    doubts: list[str] = []
    for name, trace in zip(SIDE_NAMES, traces):
        checks = (
            (1 - trace.support, _UNSEEN, unseen, trace.support),
            (trace.bare_end, _BARE_END, bare, trace.bare_end),
            (trace.longest_gap, _GAP, broken, trace.longest_gap),
            (trace.doubled, _DOUBLED, doubled, trace.doubled),
        )
        found = [
            doubt
            for value, limits, text, share in checks
            for doubt in _weigh(
                value, limits, text.format(side=tr(name), percent=100 * share), refuse
            )
        ]
        if trace.is_forked or trace.residual > _SCATTER[0] + _SCATTER[1] * np.ptp(trace.course.x):
            found.append(mixed.format(side=tr(name)))
        doubts += found[:1]
    return doubts


def judge_shape(frame: Frame, aspect: float, refuse: bool = True) -> list[str]:
    """Judge whether paper can have changed from the true shape to this one."""
    proportion = tr("The frame is {found:.3f} times as wide as high, and should be {aspect:.3f}.")
    skewed = tr("A corner of the frame is {degrees:.1f}° off a right angle.")
    tilted = tr("One edge of the frame is {percent:.0f} % shorter than the one opposite.")
    if abs(frame.shrinkage(1 / aspect)) <= _SHRINKAGE[0]:
        proportion += " " + tr("The scan seems to lie on its side: turn it.")
    bowed = tr("An edge of the frame is bowed by {pixels:.0f} pixels.")
    kinked = tr("An edge of the frame has a kink: a fold, or another line was followed.")
    tapers = tr(
        "The frame tapers, from uneven paper or a tilted camera. "
        "Its middle may be up to {pixels:.0f} pixels off."
    )
    # A tilted camera also shortens and shears the sheet, by an amount that depends on its lens.
    checks = (
        (frame.perspective, _PERSPECTIVE, tilted.format(percent=100 * frame.perspective)),
        (frame.leeway, _LEEWAY, tapers.format(pixels=frame.leeway)),
        (
            abs(frame.shrinkage(aspect)) - 100 * frame.perspective,
            _SHRINKAGE,
            proportion.format(found=frame.width / frame.height, aspect=aspect),
        ),
        (frame.skew - math.degrees(frame.perspective), _SKEW, skewed.format(degrees=frame.skew)),
        (frame.bow / frame.lengths.mean(), _BOW, bowed.format(pixels=frame.bow)),
        (frame.kink / frame.lengths.mean(), _KINK, kinked),
    )
    return [
        doubt
        for value, limits, finding in checks
        for doubt in _weigh(value, limits, finding, refuse)
    ]


def _weigh(
    value: float, limits: tuple[float, float], finding: str, refuse: bool = True
) -> list[str]:
    """The finding as a doubt if a value passes the first limit. Past the second it refuses."""
    if refuse and value > limits[1]:
        raise UnfitFrame(finding)
    return [finding] if value > limits[0] else []
