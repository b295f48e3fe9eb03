"""The comparison of geodesic methods as a page with a log-log plot."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence

import numpy as np

from ...geodesy.angles import format_angle
from ...geodesy.ellipsoids import Ellipsoid
from ...geodesy.geodesics.comparison import AZIMUTHS, TOLERANCES, Comparison
from ...geodesy.messages import tr
from ..rows.differences import length_text
from .page import Html, page, table, tag

_LEFT, _TOP, _WIDTH, _HEIGHT = 86, 12, 560, 430
#: The plot's errors run from a micrometre to 100 km, as powers of ten of a metre.
_LOWEST, _HIGHEST = -6, 5
_COLOURS = ("#000000", "#c44e00", "#0072b2", "#008560", "#b0558a")
#: Every third method is dashed, since Soldner's series hides his closed form.
_DASHES = ("none", "none", "7 5")
#: Pixels: from one label to the next, and from the plot to the labels.
_LABEL_STEP, _LABEL_GAP = 16, 46


def method_name(comparison: Comparison) -> str:
    name = tr(comparison.method.name)
    if comparison.order is None:
        return name
    return tr("{method}, order {order}").format(method=name, order=comparison.order)


def _pen(index: int, comparison: Comparison) -> dict:
    if comparison.order is not None:
        return {"stroke": "#666", "stroke_width": 1, "fill": "none"}
    return {
        "stroke": _COLOURS[index % len(_COLOURS)],
        "stroke_width": 2.2,
        "stroke_dasharray": _DASHES[index % len(_DASHES)],
        "fill": "none",
    }


def _spread(wanted: Sequence[float], step: float, lowest: float, highest: float) -> list[float]:
    """Move places within limits until they are a step apart, keeping their order."""
    places, order = list(wanted), sorted(range(len(wanted)), key=wanted.__getitem__)
    for index in order:
        places[index] = max(places[index], lowest)
        lowest = places[index] + step
    for index in reversed(order):
        places[index] = min(places[index], highest)
        highest = places[index] - step
    return places


def _labels(names: Sequence[str], pens: Sequence[dict], ends: Sequence[float]) -> Iterator[Html]:
    """Name each curve at its right end. A curve that has left the plot ends at the edge."""
    right, bottom = _LEFT + _WIDTH, _TOP + _HEIGHT
    rows = _spread(ends, _LABEL_STEP, _TOP, bottom)
    for name, pen, end, row in zip(names, pens, ends, rows):
        start = min(max(end, _TOP), bottom)
        yield tag("path", d=f"M{right} {start}l{_LABEL_GAP - 24} {row - start:.1f}h20", **pen)
        yield tag("text", name, x=right + _LABEL_GAP, y=round(row + 4, 1), fill=pen["stroke"])


def _plot(comparisons: Sequence[Comparison]) -> Html:
    distances = np.log10(comparisons[0].distances)
    low, high = distances[0], distances[-1]
    right, bottom = _LEFT + _WIDTH, _TOP + _HEIGHT

    def x(power: float) -> float:
        return round(_LEFT + (power - low) / (high - low) * _WIDTH, 1)

    def y(power: float) -> float:
        return round(bottom - (power - _LOWEST) / (_HIGHEST - _LOWEST) * _HEIGHT, 1)

    parts = []
    for power in range(math.ceil(low), math.floor(high) + 1):
        parts.append(tag("path", d=f"M{x(power)} {_TOP}V{bottom}", stroke="#e4e4e4"))
        name = length_text(10.0**power)
        parts.append(tag("text", name, x=x(power), y=bottom + 17, text_anchor="middle"))
    for power in range(_LOWEST, _HIGHEST + 1):
        colour = "#b8976a" if any(math.isclose(10.0**power, t) for t in TOLERANCES) else "#e4e4e4"
        parts.append(tag("path", d=f"M{_LEFT} {y(power)}H{right}", stroke=colour))
        name = length_text(10.0**power)
        parts.append(tag("text", name, x=_LEFT - 6, y=y(power) + 4, text_anchor="end"))
    names, curves, ends = list(map(method_name, comparisons)), [], []
    pens = [_pen(*numbered) for numbered in enumerate(comparisons)]
    for name, pen, comparison in zip(names, pens, comparisons):
        errors = np.log10(np.clip(comparison.errors.max(axis=1), 1e-12, 1e9))
        points = " ".join(f"{x(d)},{y(e)}" for d, e in zip(distances, errors))
        curves.append(tag("polyline", tag("title", name), points=points, **pen))
        ends.append(y(errors[-1]))
    parts += _labels(names, pens, ends)
    frame = {"x": _LEFT, "y": _TOP, "width": _WIDTH, "height": _HEIGHT}
    middle = {"text_anchor": "middle", "font_weight": "bold"}
    return tag(
        "svg",
        *parts,
        tag("svg", *curves, viewBox=f"{_LEFT} {_TOP} {_WIDTH} {_HEIGHT}", **frame),
        tag("rect", fill="none", stroke="#555", **frame),
        tag("text", tr("Distance"), x=_LEFT + _WIDTH / 2, y=bottom + 38, **middle),
        tag(
            "text", tr("Largest error"), transform=f"translate(12 {y(-0.5)}) rotate(-90)", **middle
        ),
        viewBox=f"0 0 {right + 350} {bottom + 46}",
        font_size=12,
        role="img",
        aria_label=tr("Largest error"),
    )


def comparison_report(
    comparisons: Sequence[Comparison], ellipsoid: Ellipsoid, latitude: float
) -> str:
    longest = comparisons[0].distances[-1]

    def row(comparison: Comparison) -> list[str]:
        ranges = [("≥ " if r >= longest else "") + length_text(r) for r in comparison.ranges]
        worst = comparison.errors[-1].max()
        return [method_name(comparison), *ranges, length_text(worst) if worst < math.inf else "–"]

    head = [tr("Method"), *map(length_text, TOLERANCES)]
    head.append(tr("Error at {distance}").format(distance=length_text(longest)))
    setting = tr(
        "Lines start at latitude {latitude} on the ellipsoid {name}, in azimuths {step}° apart. "
        "The error is the largest distance of a method's endpoint from pyproj's. A curve's slope "
        "is the power of the distance with which it grows; errors under 0.001 mm are not drawn."
    ).format(latitude=format_angle(latitude, 0), name=ellipsoid.name, step=f"{AZIMUTHS[1]:g}")
    return page(
        tr("Geodesic methods against pyproj"),
        tag("p", setting),
        _plot(comparisons),
        tag("h2", tr("The distance up to which each method holds an accuracy")),
        table(head, map(row, comparisons)),
    )
