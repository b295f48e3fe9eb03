"""Several scans of one sheet: which of them the mosaic shows."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from dataclasses import replace
from pathlib import Path

from ...geodesy.messages import tr
from ..sheet_jobs import Placed
from ..store.outcomes import Outcome
from .listing import names_a_plan
from .stages import Run, Work

#: How file managers mark a copy, and archives the back of a sheet.
_COPY_OR_BACK = re.compile(
    r"\(\d{1,3}\)$|(?<![a-z])(copy|kopie|verso|back|r(ü|ue)ck(seite)?|rs)(?![a-z])|[\d_ -]v$", re.I
)
#: An edition with less than this share of another's ink is a back or an empty frame.
_LEAST_INK = 0.2


def by_preference(run: Run, editions: Sequence[Work]) -> list[Work]:
    """One sheet's scans, beginning with the one to show."""
    inks = {each.entry.name: each.frame.ink for each in editions if each.frame}
    enough = _LEAST_INK * max(inks.values(), default=0)

    def rank(work: Work) -> tuple:
        entry, decision, match = work.entry, work.entry.decision, work.record.match
        before = run.earlier.get(entry.name)
        return (
            not decision.shown,
            not (decision.checked or decision.corners or decision.pairs or decision.alignment),
            inks.get(entry.name, enough) < enough,
            bool(_COPY_OR_BACK.search(entry.path.stem)) or names_a_plan(entry.path),
            not (run.collection.references and match and match.alignment.correction),
            not (before and before.shown and before.entry.sheet == entry.sheet),
            entry.name.rpartition(".")[0] or entry.name,
        )

    return sorted(editions, key=rank)


def with_editions(outcomes: Sequence[Outcome]) -> list[Outcome]:
    """Of one sheet's outcomes, in the order of preference, the first that is placed is shown."""
    placed = [each.entry.name for each in outcomes if each.placed]
    names = tuple(sorted(placed)) if len(placed) > 1 else ()
    note = tr("The sheet occurs more than once. The mosaic shows {file}.")
    notes = (note.format(file=placed[0]),) if names else ()
    return [
        replace(each, shown=each.entry.name == placed[0], editions=names, compared_notes=notes)
        if each.placed
        else each
        for each in outcomes
    ]


def by_sheet(works: Iterable[Work]) -> list[list[Work]]:
    """The editions of each sheet. A scan without a sheet stands alone."""
    groups: dict[object, list[Work]] = {}
    for work in works:
        groups.setdefault(work.entry.sheet or work.entry.name, []).append(work)
    return list(groups.values())


def shown_sheets(outcomes: Iterable[Outcome]) -> dict[Path, Placed]:
    """The GeoTIFFs of the mosaic, from the bottom to the top."""
    ordered = sorted(outcomes, key=lambda each: each.drawing_order)
    return {o.output: o.placed for o in ordered if o.shown and o.output and o.placed}
