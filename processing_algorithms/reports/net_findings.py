"""What an adjustment has found, in sentences for the log and the report."""

from __future__ import annotations

import numpy as np

from ...geodesy.messages import figure, quote, tr
from ...geodesy.nets.adjustment import Adjustment
from ...geodesy.nets.net import Angle, Direction, listed
from ...geodesy.nets.precision import unit_weight_bounds
from ...geodesy.nets.wrong_units import LARGE_ERROR
from ..layers.net_conventions import Conventions


def summary(result: Adjustment, user: Conventions) -> list[str]:
    net = result.net
    sentences = [
        tr(
            "Stations: {stations}. Angles: {angles}, directions: {directions}, distances: "
            "{distances}; of these redundant: {redundancy}."
        ).format(
            stations=len(result.positions),
            angles=len(net.angles),
            directions=len(net.directions),
            distances=len(net.distances),
            redundancy=result.redundancy,
        )
    ]
    if not result.redundancy:
        return sentences
    if result.angle_error is not None:
        error = user.seconds(result.angle_error)
        sentences.append(
            tr("Standard error of one angle or direction: {error}.").format(error=error)
        )
    low, high = unit_weight_bounds(result.redundancy)
    verdict = tr("The test is passed.")
    if result.sigma0 > high:
        verdict = tr("The test is failed: the observations are worse than expected.")
    elif result.sigma0 < low:
        verdict = tr("The test is failed: the observations are better than expected.")
    test = tr(
        "Standard error of unit weight: {sigma:.3f} times the expected one. The χ² test at 95 % "
        "allows {low:.2f} to {high:.2f}."
    ).format(sigma=result.sigma0, low=low, high=high)
    sentences.append(f"{test} {verdict}")
    kinds = zip((tr("Angles"), tr("Directions"), tr("Distances")), map(result.sigma0_of, net.kinds))
    parts = [f"{name} {figure(sigma, '.2f')}" for name, sigma in kinds if sigma is not None]
    if len(parts) > 1:
        sentences.append(tr("By kind of observation: {parts}.").format(parts="; ".join(parts)))
    return sentences


def _blunder_note(result: Adjustment, user: Conventions, index: int) -> str:
    one, correction = result.net.observations[index], result.corrections[index]
    station, first, size = quote(one.station), quote(one[1]), user.seconds(correction, "+")
    if isinstance(one, Angle):
        name = tr("the angle at {station} from {left} to {right}")
        name = name.format(station=station, left=first, right=quote(one.right))
    elif isinstance(one, Direction):
        name = tr("the direction at {station} to {target}").format(station=station, target=first)
    else:
        name = tr("the distance from {station} to {target}").format(station=station, target=first)
        size = figure(correction, "+.3f") + " m"
    sentence = (
        tr("Likely blunder: {observation} (correction {correction}) or one near it; it is kept.")
        if result.used[index]
        else tr("Likely blunder: {observation} is off by {correction}, and is left out.")
    )
    return sentence.format(observation=name, correction=size)


def _excess_note(result: Adjustment, user: Conventions, cause: str) -> str:
    if result.sigma0 < LARGE_ERROR:
        return tr(
            "The errors are {sigma:.2f} times the expected ones, which is more than chance. Check "
            "the largest normalised residuals, the known points and the expected errors."
        ).format(sigma=result.sigma0)
    fact = tr("The errors are {sigma:.0f} times the expected ones.").format(sigma=result.sigma0)
    if result.angle_error is not None and not result.net.distances:
        fact = tr("An angle's error is {error}, against the expected {expected}.").format(
            error=user.seconds(result.angle_error),
            expected=user.seconds(result.angle_error / result.sigma0),
        )
    cause = cause or tr(
        "Likely causes are a wrong unit (gon or packed angles read as degrees, see ANGLE_UNIT), a "
        "wrong known point, a blunder, or too small an ANGLE_SD or DISTANCE_SD."
    )
    return f"{fact} {cause}"


def warnings(result: Adjustment, user: Conventions, cause: str) -> list[str]:
    """`cause` is the advice for a wrong unit that explains large errors, or empty."""
    notes = []
    if not result.redundancy:
        notes.append(
            tr("No observation is checked by another, so sd_m rests on the expected errors.")
        )
    if result.redundancy and result.sigma0 > unit_weight_bounds(result.redundancy)[1]:
        notes.append(_excess_note(result, user, cause))
    if cause and result.sigma0 < LARGE_ERROR:
        notes.append(cause)
    if result.weak:
        notes.append(
            tr(
                "Hardly determined, with an error of more than a twentieth of their sights: "
                "{stations}."
            ).format(stations=listed(result.weak))
        )
    suspects = np.flatnonzero(result.suspect).tolist()
    return notes + [_blunder_note(result, user, index) for index in suspects]
