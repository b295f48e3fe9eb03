"""Computed traverses as layers: their points, their legs and their misclosures."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ...geodesy.arrays import Array
from ...geodesy.messages import mark, tr
from ...geodesy.nets.net import PLANE
from ...geodesy.nets.traverses import Traverse, TraverseResult
from ..rows import geometry
from ..rows.batches import BATCH_SIZE, Batch
from ..rows.coordinate_columns import COORDINATE_FIELDS, refuse_unplaced
from ..rows.outputs import INTEGER, TEXT, Field, Output, Wkb, output_like
from ..run.job import Job
from . import styles
from .net_conventions import BACK_DIRECTION, Conventions
from .traverse_inputs import Group, LegBook

_LEG_DIRECTION = Field("leg_dir", mark("Direction angle (°)"))
#: Each number that a run returns, and its field in the table of misclosures.
MISCLOSURES = {
    "MISCLOSURE": Field("misclosure", mark("Misclosure")),
    "MISCLOSURE_ABSCISSA": Field("abscissa", mark("Misclosure of the abscissa")),
    "MISCLOSURE_ORDINATE": Field("ordinate", mark("Misclosure of the ordinate")),
    "MISCLOSURE_ALONG": Field("along", mark("Misclosure along the line")),
    "MISCLOSURE_ACROSS": Field("across", mark("Misclosure across the line")),
    "ANGULAR_MISCLOSURE": Field("angular", mark("Angular misclosure (″)")),
}
_TRAVERSE = (
    Field("traverse", mark("Traverse"), TEXT),
    Field("legs", mark("Legs"), INTEGER),
    Field("length", mark("Length")),
)


class Computed(NamedTuple):
    group: Group
    traverse: Traverse
    course: TraverseResult

    def misclosures(self, user: Conventions) -> list[float | None]:
        """In the order of `MISCLOSURES`, and the user's unit and signs."""
        gap, angular = self.course.gap, self.course.angular
        lengths: list = [np.nan] * 5
        if gap:
            length, along, across = np.divide([gap.length, gap.along, gap.across], user.axes.unit)
            lengths = [length, *user.coordinates(gap.north, gap.west), along, across]
        values = [*lengths, np.nan if angular is None else 3600 * angular]
        return [None if np.isnan(value) else float(value) for value in values]


class LegLayers:
    """A leg's row gets the leg's end, and that of a closing angle the station where it stands."""

    def __init__(self, job: Job, user: Conventions, book: LegBook) -> None:
        self._job, self._user, self._book = job, user, book
        fields, crs = [*COORDINATE_FIELDS, BACK_DIRECTION], user.placed.crs
        fields += [_LEG_DIRECTION] * book.turning
        self._points = output_like(
            job, book.source, fields, styles.points, "OUTPUT", Wkb.Point, crs
        )
        self._lines = output_like(
            job, book.source, fields, styles.lines, "LINES", Wkb.LineString, crs
        )

    def _write_part(self, batch: Batch, table: Array) -> None:
        user, (north, west, direction, back, *start) = self._user, table
        ends = np.array([user.on_map(*start), user.on_map(north, west)])
        refuse_unplaced(batch, ends[1, 0])
        columns = [*user.coordinates(north, west), user.direction(back)]
        columns += [user.direction(direction)] * self._book.turning
        in_plane = user.radius == PLANE
        self._points.write(batch, columns, geometry.points(*ends[1]), in_plane)
        self._lines.write(batch, columns, geometry.lines(*ends.transpose(1, 2, 0)), in_plane)

    def write(self, computed: Sequence[Computed]) -> None:
        whole = self._book.batch
        table = np.full((6, len(whole)), np.nan)
        for (_, legs, closing), traverse, course in computed:
            table[:4, legs] = course[:4]
            table[4:, legs] = np.column_stack([traverse.start, course[:2]])[:, :-1]
            table[:2, closing] = table[:2, legs[-1:]]
        whole.refuse(np.isnan(table[0]), tr("An earlier leg has a problem."))
        table[:, ~whole.sound] = np.nan
        for first in range(0, len(whole), BATCH_SIZE):
            part = Batch(whole.features[first : first + BATCH_SIZE], first)
            problems = map(whole.problems.get, range(first, first + len(part)))
            part.problems = {row: problem for row, problem in enumerate(problems) if problem}
            self._write_part(part, table[:, first : first + BATCH_SIZE])
            self._job.progress(first + len(part), len(whole))


def write_misclosures(job: Job, user: Conventions, computed: Sequence[Computed]) -> None:
    """Write a row for each traverse, and return as numbers those of the one that closes worst."""
    output = Output(job, "MISCLOSURES", (*_TRAVERSE, *MISCLOSURES.values()), with_problem=False)
    figures = [one.misclosures(user) for one in computed]
    unknown = [None] * len(MISCLOSURES)
    worst = max(figures, key=lambda row: (row[0] or 0, abs(row[-1] or 0)), default=unknown)
    job.results.update(zip(MISCLOSURES, worst))
    if output and computed:
        names, legs = zip(*((one.group.name or None, len(one.group.legs)) for one in computed))
        lengths = np.array([one.traverse.lengths.sum() for one in computed]) / user.axes.unit
        output.write_new([names, legs, lengths, *zip(*figures)])
