"""Several scans of one sheet: which of them the mosaic shows."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import replace
from pathlib import Path

from ...geodesy.messages import tr
from ..sheet_jobs import Placed
from ..store.outcomes import Outcome


def with_editions(outcomes: Sequence[Outcome]) -> list[Outcome]:
    """Of one sheet's scans, the one that the user chose is shown, or else the first placed."""
    placed = [each.entry for each in outcomes if each.placed]
    if not placed:
        return list(outcomes)
    shown = next((each for each in placed if each.decision.shown), placed[0])
    names = tuple(each.name for each in placed) if len(placed) > 1 else ()
    note = tr("The sheet occurs more than once. The mosaic shows {file}.").format(file=shown.name)
    notes = (note,) if names else ()
    return [
        replace(each, shown=each.entry is shown, editions=names, compared_notes=notes)
        if each.placed
        else each
        for each in outcomes
    ]


def shown_sheets(outcomes: Iterable[Outcome]) -> dict[Path, Placed]:
    """The GeoTIFFs of the mosaic."""
    return {
        each.output: each.placed for each in outcomes if each.shown and each.output and each.placed
    }
