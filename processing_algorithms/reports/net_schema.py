"""A triangle of an adjusted net, set out like Soldner's schema (1810, I, 15)."""

from __future__ import annotations

import numpy as np

from ...geodesy.messages import figure, tr
from ...geodesy.nets.adjustment import Adjustment
from ...geodesy.nets.figures import TriangleFigures
from ...geodesy.nets.triangles import log_r_sine, soldner_additament
from ..layers.net_conventions import Conventions
from .page import Html, escaped, table, tag


@np.errstate(divide="ignore")  # the logarithms of a triangle that is a straight line
def triangle_schema(
    result: Adjustment, figures: TriangleFigures, index: int, user: Conventions
) -> Html:
    """The corners from left to right as seen from inside, with the new point in the middle."""
    triangle, unit = result.triangles[index], user.axes.unit
    rows: list[list[object]] = []
    for corner in 1, 2, 0:
        observed, adjusted = triangle.angles[corner], figures.angles[index, corner]
        facing = (corner + 1) % 3
        length = figures.sides.length[index, facing]
        rows.append(
            [
                triangle.corners[corner],
                "–" if observed is None else user.angle(observed),
                "–" if observed is None else user.seconds(3600 * (adjusted - observed), "+"),
                user.angle(adjusted),
                figure(np.log10(np.sin(np.radians(adjusted))) + 10, ".7f"),
                "–".join(triangle.sides[facing]),
                figure(log_r_sine(result.radius / unit, length / unit), ".7f"),
                f"{1e7 * soldner_additament(np.sin(length / result.radius)):.0f}",
                user.length(length),
            ]
        )
    total, misclosure = triangle.observed_sum, figures.misclosure[index]
    sums = ["–" if total is None else user.angle(total), user.seconds(-misclosure, "+")]
    rows.append([tr("Sum"), *sums, user.angle(figures.angles[index].sum()), *[""] * 5])
    head = [tr("Station"), tr("Observed"), tr("Correction"), tr("Adjusted"), "log sin"]
    head += [tr("Opposite side"), "log r sin", tr("Additament"), tr("Length")]

    (a, b, new), sides = triangle.corners, figures.sides
    directions = [
        (f"{b} → {new}", sides.direction[index, 1], sides.back_direction[index, 1]),
        (f"{a} → {new}", sides.back_direction[index, 2], sides.direction[index, 2]),
    ]
    abscissa, ordinate = user.coordinates(*result.positions[new])
    closing = tr(
        "Spherical excess {excess}, misclosure {misclosure}. {station}: abscissa {abscissa}, "
        "ordinate {ordinate}."
    ).format(
        excess=user.seconds(figures.excess[index]),
        misclosure=user.seconds(misclosure, "+"),
        station=new,
        abscissa=user.number(abscissa),
        ordinate=user.number(ordinate),
    )
    return escaped(
        tag("h3", f"{index + 1}. {b}, {new}, {a}"),
        table(head, rows),
        table(
            [tr("Side"), tr("Direction angle"), tr("Back direction")],
            ([name, *(user.angle(user.direction(d)) for d in both)] for name, *both in directions),
        ),
        tag("p", closing),
    )
