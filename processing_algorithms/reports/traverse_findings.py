"""How traverses close, in sentences for the log."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

import numpy as np

from ...geodesy.messages import quote, tr
from ...geodesy.nets.traverses import misclosure_ratio
from ...geodesy.nets.wrong_units import advice_for_traverse
from ..layers.net_conventions import Conventions
from ..layers.traverse_layers import Computed
from ..run.job import Job

#: Notes, and warnings, beyond which the log leaves the traverses to the table of misclosures.
_MOST_LINES = 50


def _misclosures(one: Computed, user: Conventions) -> Iterator[str]:
    length, abscissa, ordinate, along, across, angular = one.misclosures(user)
    if angular is not None:
        yield tr("Angular misclosure: {misclosure} in {count} angles.").format(
            misclosure=user.seconds(angular, "+"), count=one.traverse.angle_count
        )
    if length is not None:
        yield tr("Misclosure ({unit}): {length}; abscissa {abscissa}, ordinate {ordinate}.").format(
            unit=user.unit_name,
            length=user.number(length),
            abscissa=user.number(abscissa),
            ordinate=user.number(ordinate),
        )
        walked = user.length(one.traverse.lengths.sum())
        yield tr("The legs add up to {length}.").format(length=walked)
    if along is not None:
        yield tr("Along the line {along}, across it {across} (to the right).").format(
            along=user.number(along, sign="+"), across=user.number(across, sign="+")
        )


def _faults(job: Job, one: Computed, user: Conventions) -> Iterator[str]:
    group, traverse, course = one
    if np.isnan(course.north[-1]):
        if traverse.end or traverse.closing:
            yield tr("The traverse breaks off, so it has no misclosure.")
        return
    if job.given("END_DIRECTION") and not group.closing:
        yield tr("There is no angular misclosure: no last row holds an angle without a distance.")
    if job.flag("DISTRIBUTE") and not (traverse.end or traverse.closing):
        yield tr("The traverse is open, so there is no misclosure to distribute.")
    if misclosure_ratio(traverse, course) > 1:
        yield tr("The misclosure is too large for errors of measurement.")
        units = job.angle_units, user.unit
        yield advice_for_traverse(user.radius, traverse, units, user.from_west(0.0)) or tr(
            "Check the legs, the known points and the units."
        )


def tell_of_closures(job: Job, user: Conventions, computed: Sequence[Computed]) -> None:
    for say, find in (
        (job.info, lambda one: _misclosures(one, user)),
        (job.warn, lambda one: _faults(job, one, user)),
    ):
        texts = ((one.group.name, " ".join(find(one))) for one in computed)
        for count, (name, text) in enumerate(pair for pair in texts if pair[1]):
            if count == _MOST_LINES:
                say(tr("For the other traverses, see the table of misclosures."))
                break
            named = tr("Traverse {name}: {text}").format(name=quote(name), text=text)
            say(named if name else text)
