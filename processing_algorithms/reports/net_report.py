"""An adjusted net as a page: findings, sketch, stations, triangles and observations."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence

from ...geodesy.messages import figure, tr
from ...geodesy.nets.adjustment import Adjustment
from ...geodesy.nets.figures import TriangleFigures, coordinates_of
from ...geodesy.nets.net import PLANE, Angle, Direction
from ...geodesy.nets.precision import confidence_factor
from ..layers.net_conventions import Conventions
from .net_findings import summary
from .net_schema import triangle_schema
from .net_sketch import net_sketch
from .page import Html, alert, page, table, tag

_MOST_SCHEMAS = 3000


def _conventions(result: Adjustment, user: Conventions) -> str:
    surface = tr("Computed in the plane.")
    if result.radius != PLANE:
        surface = tr("Radius of the sphere: {radius}.").format(radius=user.length(result.radius))
    unit = tr("Unit of length: {unit}.").format(unit=user.unit_name)
    return f"{unit} {surface}"


def _stations(result: Adjustment, user: Conventions) -> Iterator[Html]:
    names, rows = sorted(result.positions), []
    for name, *place in zip(names, *user.coordinates(*coordinates_of(result, names))):
        errors = [tr("Known point"), "", "", ""]
        if ellipse := result.ellipses.get(name):
            errors = [figure(metres, ".4f") for metres in (ellipse.point_error, *ellipse[:2])]
            errors.append(user.angle(ellipse.azimuth, roughly=True))
        rows.append([name, *(user.number(value, 1) for value in place), *errors])
    head = [tr("Station"), tr("Abscissa"), tr("Ordinate"), tr("Standard error (m)")]
    yield tag("h2", tr("Stations"))
    yield table([*head, "a (m)", "b (m)", tr("Direction of a")], rows)
    note = tr(
        "a and b are the semi-axes of the error ellipse; its direction counts from grid north. "
        "Enlarged {factor:.2f} times, it holds the true point with a confidence of 95 %."
    )
    yield tag("p", note.format(factor=confidence_factor(result.redundancy)))


def _triangles(result: Adjustment, figures: TriangleFigures, user: Conventions) -> Iterator[Html]:
    """Soldner's schema computes sides from angles, so a net with distances has none."""
    if result.triangles and not result.net.distances:
        count = len(result.triangles)
        note = tr(
            "Additaments are in the seventh decimal of the logarithm. Triangles set out below: "
            "{shown} of {count}."
        )
        yield tag("h2", tr("Triangles"))
        yield tag("p", note.format(shown=min(count, _MOST_SCHEMAS), count=count))
        zero = tr("west") if user.zero else tr("grid north")
        yield tag("p", tr("Direction angles count clockwise from {zero}.").format(zero=zero))
        for index in range(min(count, _MOST_SCHEMAS)):
            yield triangle_schema(result, figures, index, user)


def _observation_rows(result: Adjustment, user: Conventions, kind: slice) -> Iterator[list]:
    arrays = result.corrections, result.redundancies, result.normalised, result.suspect
    for one, correction, share, normalised, suspect in zip(
        result.net.observations[kind], *(values[kind].tolist() for values in arrays)
    ):
        if isinstance(one, (Angle, Direction)):
            ends = one[:3] if isinstance(one, Angle) else (one.station, one.set, one.target)
            cells = [user.angle(one.degrees), user.seconds(one.sd), user.seconds(correction, "+")]
        else:
            ends = one[:2]
            cells = [user.length(one.metres, 1), user.length(one.sd, 1)]
            cells.append(user.length(correction, 1, "+"))
        cells.append(tr("left out") if math.isnan(share) else figure(share, ".2f"))
        cells.append("–" if math.isnan(normalised) else figure(round(normalised, 1) + 0.0, "+.1f"))
        yield [*ends, *(map(alert, cells) if suspect else cells)]


def _observations(result: Adjustment, user: Conventions) -> Iterator[Html]:
    heads = {
        tr("Angles"): [tr("Left target"), tr("Right target")],
        tr("Directions"): [tr("Set"), tr("Target")],
        tr("Distances"): [tr("Target")],
    }
    checks = [tr("Observed"), tr("Expected error"), tr("Correction"), tr("Redundancy")]
    for (title, ends), kind in zip(heads.items(), result.net.kinds):
        if kind.stop > kind.start:
            head = [tr("Station"), *ends, *checks, tr("Normalised residual")]
            yield tag("h2", title)
            yield table(head, _observation_rows(result, user, kind))


def net_report(
    result: Adjustment, figures: TriangleFigures, user: Conventions, warnings: Sequence[str]
) -> str:
    return page(
        tr("Adjustment of a net"),
        tag("p", " ".join(summary(result, user))),
        tag("p", _conventions(result, user)),
        *(tag("p", alert(note)) for note in warnings),
        net_sketch(result),
        *_stations(result, user),
        *_triangles(result, figures, user),
        *_observations(result, user),
        style="table { font-size: 13px } th, td { padding: .2em .5em; white-space: nowrap }",
    )
