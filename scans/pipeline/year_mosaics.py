"""A mosaic for each year that the user has asked for, beside the mosaic of the shown editions."""

from __future__ import annotations

import re
from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path

from ..mosaic.mosaics import write_mosaic
from ..store.descriptions import year_in
from ..store.outcomes import Outcome
from .editions import shown_sheets
from .stages import Run

_PARTS = re.compile(r"mosaic_([0-9]{4})(_[b-h])?\.parts")


def renew_year_mosaics(run: Run, outcomes: Iterable[Outcome]) -> list[Path]:
    """Write those of the collection's years, and remove the others. Returns the files in use."""
    former = (_PARTS.fullmatch(path.name) for path in run.folder.glob("mosaic_*.parts"))
    wanted, placed, paths = run.collection.years, [each for each in outcomes if each.placed], []
    for year in sorted({*wanted, *(each[1] for each in former if each)}):
        path = run.own.mosaic(f"mosaic_{year}.vrt")
        dated = [each for each in placed if year_in(each.entry.decision.year) == year]
        # Of one sheet's editions from the same year, that of the main mosaic is preferred.
        chosen = {o.entry.sheet or o.entry.name: o for o in sorted(dated, key=lambda o: o.shown)}
        sheets = shown_sheets(replace(each, shown=True) for each in chosen.values())
        write_mosaic(path, sheets if year in wanted else {}, run.services.wkt)
        if path.exists():
            run.own.add(path)
            paths.append(path)
        run.observer.mosaic_written(path)
    return paths
