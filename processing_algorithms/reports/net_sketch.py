"""A drawing of an adjusted net with its error ellipses, grid north up."""

from __future__ import annotations

from collections.abc import Iterable

import numpy as np

from ...geodesy.messages import tr
from ...geodesy.nets.adjustment import Adjustment
from ...geodesy.nets.figures import coordinates_of, ellipse_enlargement, round_below, sighted_pairs
from ...geodesy.nets.net import stations_of
from ..layers.styles import BLUE, RED
from ..rows.differences import length_text
from .page import Html, escaped, tag

#: Pixels: the most that the net takes up, and the margin for names and ellipses.
_WIDTH, _HEIGHT, _MARGIN = 720, 560, 80
#: More names would hide the net.
_MOST_NAMES = 150
_LONGEST_NAME = 24


def _bar(x: float, y: float, pixels: float, text: str, colour: str) -> Html:
    return escaped(
        tag("path", d=f"M{x} {y - 5}v5h{pixels:.1f}v-5", fill="none", stroke=colour),
        tag("text", text, x=round(x + pixels + 8), y=y, fill=colour),
    )


def net_sketch(result: Adjustment) -> Html:
    names, factor = list(result.net.graph), ellipse_enlargement(result)
    down, right = -coordinates_of(result, names)
    scale = 1 / max(np.ptp(right) / _WIDTH, np.ptp(down) / _HEIGHT)
    width, height = _WIDTH + 2 * _MARGIN, round(np.ptp(down) * scale) + 2 * _MARGIN
    xs = np.round((right - right.min() - np.ptp(right) / 2) * scale + width / 2, 1)
    ys = np.round((down - down.min()) * scale + _MARGIN, 1)
    at = dict(zip(names, zip(xs.tolist(), ys.tolist())))
    few = len(names) <= _MOST_NAMES
    pen, size = (1, 5) if few else (0.3, 1.5)

    def lines(pairs: Iterable[tuple[str, ...]], colour: str, thickness: float) -> Html:
        path = "".join("M{} {}L{} {}".format(*at[a], *at[b]) for a, b in pairs)
        return tag("path", d=path, stroke=colour, stroke_width=thickness, fill="none")

    suspects = (stations_of(result.net.observations[i]) for i in np.flatnonzero(result.suspect))
    parts = [
        lines(sighted_pairs(result), "#9a9a9a", pen),
        lines(((one[0], other) for one in suspects for other in one[1:]), "#e69f00", 3),
    ]
    rims = [
        tag(
            "ellipse",
            rx=f"{minor * factor * scale:.2f}",
            ry=f"{major * factor * scale:.2f}",
            transform="translate({} {}) rotate({:.1f})".format(*at[name], azimuth),
        )
        for name, (major, minor, azimuth) in result.ellipses.items()
    ]
    parts.append(tag("g", *rims, fill=RED, fill_opacity=0.15, stroke=RED, stroke_width=pen))
    for name, (x, y) in at.items():
        if name in result.known:
            parts.append(tag("path", d=f"M{x} {y}m0 -8l7 12h-14z", fill="#222"))
        elif few:
            parts.append(tag("circle", cx=x, cy=y, r=size / 2, fill=BLUE))
        if few:
            text = name if len(name) <= _LONGEST_NAME else name[: _LONGEST_NAME - 1] + "…"
            side, anchor = (9, "start") if x < width - 2 * _MARGIN else (-9, "end")
            place = {"x": round(x + side), "y": round(y - 8), "text_anchor": anchor}
            parts.append(
                tag("text", text, stroke="#fff", paint_order="stroke", stroke_width=3, **place)
            )
    metres = round_below(200 / scale)
    parts.append(_bar(10, height + 10, metres * scale, length_text(metres), "#222"))
    if any(ellipse.major for ellipse in result.ellipses.values()):
        metres = round_below(100 / (scale * factor))
        parts.append(
            _bar(width / 2, height + 10, metres * scale * factor, length_text(metres), RED)
        )
    caption = tr(
        "Grid north is up. Triangles are known points. Ellipses show one standard error, "
        "{factor:.0f} times enlarged, with the red scale. Likely blunders are orange."
    ).format(factor=factor)
    drawing = tag(
        "svg",
        *parts,
        viewBox=f"0 0 {width} {height + 20}",
        font_size=13,
        role="img",
        aria_label=tr("Sketch of the net"),
    )
    return escaped(drawing, tag("p", caption))
