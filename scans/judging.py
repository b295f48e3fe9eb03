"""Whether a traced frame can be trusted: each check refuses, voices a doubt, or is silent."""

from __future__ import annotations

from ..geodesy.messages import tr
from .boxes import SIDE_NAMES
from .errors import FrameNotFound
from .frames import Frame
from .tracing import Trace

# Each pair: the value that raises a doubt, and the value that refuses the frame.
_UNSEEN = (0.35, 0.55)  # share of a side
_GAP = (0.2, 0.4)  # share of a side
_BARE_END = (0.05, 0.3)  # share of a side
_SHRINKAGE = (2.3, 3.5)  # per cent, one way more than the other
_SKEW = (1.5, 2.5)  # degrees
_KINK = (0.0009, 0.004)  # share of a side
_BOW = (0.006, 0.015)  # share of a side


def judge_traces(traces: list[Trace]) -> list[str]:
    """Judge how well the line shows on each side."""
    doubts: list[str] = []
    for name, trace in zip(SIDE_NAMES, traces):
        unseen = tr("The neatline in the {side} shows on only {percent:.0f} % of its length.")
        unseen = unseen.format(side=tr(name), percent=100 * trace.support)
        doubts += _weigh(1 - trace.support, _UNSEEN, unseen) or _weigh(
            trace.longest_gap, _GAP, unseen
        )
        bare = tr("The neatline in the {side} ends {percent:.0f} % short of a corner.")
        doubts += _weigh(
            trace.bare_end, _BARE_END, bare.format(side=tr(name), percent=100 * trace.bare_end)
        )
    return doubts


def judge_shape(frame: Frame, aspect: float, refuse: bool = True) -> list[str]:
    """Judge whether paper can have changed from the true shape to this one."""
    proportion = tr("The frame is {found:.3f} times as wide as high, and should be {aspect:.3f}.")
    skewed = tr("A corner of the frame is {degrees:.1f}° off a right angle.")
    bowed = tr("An edge of the frame is bowed by {pixels:.0f} pixels.")
    kinked = tr("An edge of the frame has a kink: a fold, or another line was followed.")
    checks = (
        (
            abs(frame.shrinkage(aspect)),
            _SHRINKAGE,
            proportion.format(found=frame.width / frame.height, aspect=aspect),
        ),
        (frame.skew, _SKEW, skewed.format(degrees=frame.skew)),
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
    if refuse and value > limits[1]:
        raise FrameNotFound(finding)
    return [finding] if value > limits[0] else []
