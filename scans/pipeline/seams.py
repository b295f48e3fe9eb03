"""Holding each placed scan of a collection against the sheets round it."""

from __future__ import annotations

import json
import zlib
from collections.abc import Collection, Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from ...geodesy.messages import tr
from ...geodesy.sheets.grid import cell_of
from ..alignment.seams import REACH, Cell, Seam, judge_seams
from ..files.errors import Progress, no_progress
from ..files.writing import write_text
from ..store.keys import stage_key
from ..store.locks import RECORDS
from ..store.outcomes import Outcome


def with_seams(
    outcomes: Sequence[Outcome], folder: Path, progress: Progress = no_progress
) -> list[Outcome]:
    """With the figure `seam`, and a doubt for each sheet that fits none of its neighbours."""
    outcomes = [_with_seam(each, Seam()) for each in outcomes]
    seams: dict[str, Seam] = {}
    for quarters in False, True:
        shown, *editions = _layers(outcomes, quarters)
        kept = folder / RECORDS / ("quarter_seams.json" if quarters else "seams.json")
        verdicts = _renewed(shown, kept, progress)
        seams.update((each.entry.name, verdicts[cell]) for cell, each in shown.items())
        for layer in editions:
            verdicts = _judged(layer, {**shown, **layer}, progress)
            seams.update((each.entry.name, verdicts[cell]) for cell, each in layer.items())
    return [_with_seam(each, seams.get(each.entry.name) or Seam()) for each in outcomes]


def _with_seam(outcome: Outcome, seam: Seam) -> Outcome:
    doubts, turn = (seam.doubt,) if seam.doubt else (), None if seam.mirrored else seam.turn
    if (outcome.seam, outcome.compared_doubts, outcome.fitting_turn) == (seam.figure, doubts, turn):
        return outcome
    return replace(outcome, seam=seam.figure, compared_doubts=doubts, fitting_turn=turn)


def _layers(outcomes: Sequence[Outcome], quarters: bool) -> list[dict[Cell, Outcome]]:
    """The sheets or the quarters of the mosaic, then their second editions, their third, …"""
    layers: list[dict[Cell, Outcome]] = [{}]
    counts: dict[Cell, int] = {}
    for each in sorted(outcomes, key=lambda outcome: not outcome.shown):
        sheet = each.entry.sheet
        if sheet and bool(sheet.part) == quarters and each.placed and each.placed.crossings:
            cell = cell_of(sheet)
            number = counts[cell] = counts.get(cell, -1) + 1
            if number == len(layers):
                layers.append({})
            layers[number][cell] = each
    return layers


def _renewed(sheets: Mapping[Cell, Outcome], kept: Path, progress: Progress) -> dict[Cell, Seam]:
    """The verdicts that a file has kept, with new ones round each sheet that has changed."""
    head = stage_key("seams", tr("Doubtful"))  # the verdicts are in that text's language
    before: dict[Cell, int] = {}
    verdicts: dict[Cell, Seam] = {}
    with suppress(OSError, ValueError, LookupError, TypeError, RecursionError):
        data = json.loads(kept.read_bytes())
        for row, column, mark, *verdict in data["sheets"] if data["head"] == head else ():
            cell = int(row), int(column)
            verdicts[cell], before[cell] = Seam(*verdict), int(mark)
    marks = {cell: zlib.crc32(str(_facts(each)).encode()) for cell, each in sheets.items()}
    if changed := {cell for cell, _ in marks.items() ^ before.items()}:
        verdicts.update(_judged(_around(changed) & sheets.keys(), sheets, progress))
        rows = [[*cell, mark, *vars(verdicts[cell]).values()] for cell, mark in marks.items()]
        write_text(kept, json.dumps({"head": head, "sheets": rows}, separators=(",", ":")))
    return verdicts


def _judged(
    cells: Collection[Cell], sheets: Mapping[Cell, Outcome], progress: Progress
) -> dict[Cell, Seam]:
    """The verdicts on some of the sheets."""
    facts = {cell: _facts(sheets[cell]) for cell in sorted(_around(cells) & sheets.keys())}
    seams = judge_seams(
        {cell: edges for cell, (edges, _, _) in facts.items()},
        {cell: name for cell, (_, name, _) in facts.items()},
        {cell for cell, (_, _, is_distrusted) in facts.items() if is_distrusted},
        progress,
    )
    return {cell: seams[cell] for cell in cells}


def _facts(outcome: Outcome) -> tuple[tuple[str, ...], str, bool]:
    """All that the verdicts take from a sheet."""
    placed, sheet = outcome.placed, outcome.entry.sheet
    edges = tuple(placed.crossings) if placed else ()
    return edges, sheet.name if sheet else "", outcome.status == "doubtful"


def _around(cells: Iterable[Cell]) -> set[Cell]:
    """The cells within REACH steps."""
    found = rim = set(cells)
    for _ in range(REACH):
        rim = {near for r, c in rim for near in ((r - 1, c), (r + 1, c), (r, c - 1), (r, c + 1))}
        rim -= found
        found = found | rim
    return found
