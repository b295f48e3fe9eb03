"""An adjusted net as a page, each triangle set out like Soldner's schema (1810, I, 15)."""

from __future__ import annotations

import math

import numpy as np

from ...geodesy.adjustment import Adjustment
from ...geodesy.angles import format_angle
from ...geodesy.messages import quote, tr
from ...geodesy.net import Angle
from ...geodesy.net_figures import TriangleFigures
from ...geodesy.triangles import log_r_sine, soldner_additament
from ..net_conventions import Conventions
from .page import Html, alert, escaped, page, table, tag

_MOST_SCHEMAS = 3000


def _seconds(value: float) -> str:
    return "–" if math.isnan(value) else f"{round(value, 2) + 0.0:+.2f}″"


def angle_name(angle: Angle) -> str:
    return tr("at {station} from {left} to {right}").format(
        station=quote(angle.station), left=quote(angle.left), right=quote(angle.right)
    )


def summary(net: Adjustment) -> str:
    return tr(
        "Stations: {stations}. Angles: {angles}, of which redundant: {redundancy}. Standard "
        "error of one angle: {error}″."
    ).format(
        stations=len(net.positions),
        angles=len(net.angles),
        redundancy=net.redundancy,
        error=f"{net.angle_error:.2f}",
    )


def blunder_notes(net: Adjustment) -> list[str]:
    notes = []
    for index in np.flatnonzero(net.suspect).tolist():
        sentence = (
            tr("Likely blunder in or near the angle {angle} (correction {correction}); it is kept.")
            if net.used[index]
            else tr("Likely blunder: the angle {angle} is off by {correction}, and is left out.")
        )
        correction = _seconds(net.corrections[index])
        notes.append(sentence.format(angle=angle_name(net.angles[index]), correction=correction))
    return notes


def _schema(net: Adjustment, figures: TriangleFigures, index: int, user: Conventions) -> Html:
    """The corners from left to right as seen from inside, with the new point in the middle."""
    triangle, unit = net.triangles[index], user.axes.unit
    rows: list[list[object]] = []
    for corner in 1, 2, 0:
        observed, adjusted = triangle.angles[corner], figures.angles[index, corner]
        facing = (corner + 1) % 3
        length = figures.sides.length[index, facing]
        rows.append(
            [
                triangle.corners[corner],
                "–" if observed is None else format_angle(observed),
                "–" if observed is None else _seconds(3600 * (adjusted - observed)),
                format_angle(adjusted),
                f"{np.log10(np.sin(np.radians(adjusted))) + 10:.7f}",
                "–".join(triangle.sides[facing]),
                f"{log_r_sine(net.radius / unit, length / unit):.7f}",
                f"{1e7 * soldner_additament(np.sin(length / net.radius)):.0f}",
                user.length(length),
            ]
        )
    total, misclosure = triangle.observed_sum, figures.misclosure[index]
    sums = ["–" if total is None else format_angle(total), _seconds(-misclosure)]
    rows.append([tr("Sum"), *sums, format_angle(figures.angles[index].sum()), *[""] * 5])
    head = [tr("Station"), tr("Observed"), tr("Correction"), tr("Adjusted"), "log sin"]
    head += [tr("Opposite side"), "log r sin", tr("Additament"), tr("Length")]

    (a, b, new), sides = triangle.corners, figures.sides
    directions = [
        (f"{b} → {new}", sides.direction[index, 1], sides.back_direction[index, 1]),
        (f"{a} → {new}", sides.back_direction[index, 2], sides.direction[index, 2]),
    ]
    abscissa, ordinate = user.coordinates(*net.positions[new])
    closing = tr(
        "Spherical excess {excess}″, misclosure {misclosure}. {station}: abscissa {abscissa}, "
        "ordinate {ordinate}."
    ).format(
        excess=f"{figures.excess[index]:.2f}",
        misclosure=_seconds(misclosure),
        station=new,
        abscissa=user.number(abscissa),
        ordinate=user.number(ordinate),
    )
    return escaped(
        tag("h3", f"{index + 1}. {b}, {new}, {a}"),
        table(head, rows),
        table(
            [tr("Side"), tr("Direction angle"), tr("Back direction")],
            (
                [name, *(format_angle(user.direction(d)) for d in both)]
                for name, *both in directions
            ),
        ),
        tag("p", closing),
    )


def net_report(net: Adjustment, figures: TriangleFigures, user: Conventions) -> str:
    stations = (
        [
            name,
            *map(user.number, user.coordinates(*position)),
            tr("Known point") if name in net.known else f"{net.standard_errors[name]:.3f}",
        ]
        for name, position in sorted(net.positions.items())
    )
    angles = (
        [*angle[:3], format_angle(angle.degrees), (alert if suspect else str)(_seconds(correction))]
        for angle, correction, suspect in zip(net.angles, net.corrections, net.suspect)
    )
    shown = min(len(net.triangles), _MOST_SCHEMAS)
    conventions = tr(
        "Unit of length: {unit}. Radius of the sphere: {radius}. Direction angles count clockwise "
        "from {zero}. Additaments are in the seventh decimal of the logarithm. Triangles set out "
        "below: {shown} of {count}."
    ).format(
        unit=user.unit_name,
        radius=user.length(net.radius),
        zero=tr("west") if user.zero else tr("grid north"),
        shown=shown,
        count=len(net.triangles),
    )
    return page(
        tr("Adjustment of a triangle net"),
        tag("p", summary(net)),
        tag("p", conventions),
        *(tag("p", alert(note)) for note in blunder_notes(net)),
        tag("h2", tr("Stations")),
        table([tr("Station"), tr("Abscissa"), tr("Ordinate"), tr("Standard error (m)")], stations),
        tag("h2", tr("Triangles")),
        *(_schema(net, figures, index, user) for index in range(shown)),
        tag("h2", tr("Angles")),
        table(
            [
                tr("Station"),
                tr("Left target"),
                tr("Right target"),
                tr("Observed"),
                tr("Correction"),
            ],
            angles,
        ),
        style="table { font-size: 13px } th, td { padding: .2em .5em; white-space: nowrap }",
    )
