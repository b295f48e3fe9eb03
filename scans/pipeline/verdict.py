"""The verdict on a scan. It is good only if nothing that is known contradicts it.

Its file's name, a typed name, the places that its files state, its frame and its match are all
compared here. Only the seams come later, since they need the verdicts on the neighbours.
"""

from __future__ import annotations

import math
import os
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

from ...geodesy.messages import tr
from ...geodesy.sheets.names import find_sheet_names
from ..alignment.results import GOOD
from ..contradictions import contradictions
from ..files.reading import GEOREFERENCE_NOTE
from ..store.keys import digest, has_state
from ..store.outcomes import Outcome
from ..store.records import GeoTiffResult
from .adoption import has_crs_of
from .listing import doubts_of_name, names_a_plan
from .stages import Run, Work


def outcome_of(run: Run, work: Work) -> Outcome:
    """Call it on the run's own thread, as it transforms coordinates."""
    entry, result, made = work.entry, work.frame, work.record.geotiff
    before = run.earlier.get(entry.name) or Outcome(entry)
    preview = run.folder / result.preview if result else before.preview
    # A translated text shows which language the others are in.
    bare = Outcome(entry, preview=preview, language=digest(tr("Doubtful")))
    if not run.is_due(work):
        problem = "" if entry.decision.left_out else entry.problem or before.problem
        return replace(bare, problem=problem, seen=before.outline)
    if not (made and (work.is_placed or _stays(run, work, made))):
        seen = result.outline if result else None
        preview = preview if result or work.is_out_of_reach else None
        return replace(bare, problem=_problem(work), seen=seen, preview=preview, plan=work.plan)
    placed, stated, notes = made.placed, tuple[str, ...](), [*entry.notes]
    if result and result.frame and work.ground and entry.sheet and work.is_placed:
        of_pairs = work.pair_fit.doubts if work.pair_fit else ()
        placed = replace(
            placed,
            source=result.source,
            doubts=(*work.ground.doubts, *of_pairs, *result.frame.doubts),
            notes=result.notes,
            outline=result.outline,
            crossings=result.crossings,
        )
        net = entry.sheet, run.collection.system, run.services.to_net
        stated = contradictions(result.stated, result.frame, result.orientation, *net)
    plan = None if made.sheet else work.plan if work.is_placed else before.plan
    if plan:
        entry = replace(entry, sheet=None, problem="", turn=0)
        placed = replace(
            placed, source="plan", outline=None, correction=None, rotation=_angle(made)
        )
        if plan.source == "file":
            of_scan = (each for each in placed.notes if each != tr(GEOREFERENCE_NOTE))
            placed = replace(placed, notes=tuple(of_scan))
    doubts = [*_doubts_of_name(run, work), *entry.doubts]
    subject = digest(work.record.content, made.shape, made.sheet, made.turn, plan and plan.pairs)
    if work.is_out_of_reach:
        notes.append(tr("The scan cannot be reached. Its sheet stays until you leave it out."))
    if work.is_out_of_reach and not made.key and before.placed:  # as an earlier release left it
        entry = replace(before.entry, decision=entry.decision, notes=tuple(notes))
        return replace(before, entry=entry, reused=True)
    if not work.is_placed:
        entry = replace(entry, aligned=entry.aligned or before.entry.aligned)
    if reason := work.obstacle or (result and not plan and result.problem):
        text = tr("The sheet could not be brought up to date, and stays as it was. {reason}")
        doubts.append(text.format(reason=reason))
    output, usual = run.folder / made.file, run.folder / f"{made.stem}.tif"
    is_open = output != usual and run.own.is_free(usual)
    if output != usual and not is_open:
        text = tr("{file} was not written by this collection, so the sheet is written as {spare}.")
        notes.append(text.format(file=usual.name, spare=output.name))
    return replace(
        bare,
        entry=replace(entry, doubts=tuple(doubts), notes=tuple(notes)),
        placed=placed,
        output=output,
        reused=not work.is_warped,
        in_use=usual if is_open else None,
        contradictions=(*_contradictions_of_name(run, work), *stated),
        subject=subject,
        plan=plan,
    )


def _stays(run: Run, work: Work, made: GeoTiffResult) -> bool:
    """Whether a scan that could not be done keeps its GeoTIFF.

    It does unless the user has changed what it is. One of version 1.0 has no frame to fall back
    on, so it also stays if the finder fails.
    """
    is_blocked = work.obstacle or (work.frame and work.frame.problem and not made.key)
    return bool(is_blocked) and is_usable(run, work, made)


def is_usable(run: Run, work: Work, made: GeoTiffResult) -> bool:
    """Whether an outdated GeoTIFF is still there, and shows the scan as the same sheet."""
    sheet = work.entry.sheet
    is_same = not made.sheet or (sheet and (made.sheet, made.turn) == (sheet.name, work.entry.turn))
    return bool(is_same and has_state(run.folder / made.file, made.state) and has_crs_of(run, made))


def _problem(work: Work) -> str:
    """A scan's own problem comes first. Whether it has a frame matters only once it has a name."""
    entry, of_frame = work.entry, work.frame.problem if work.frame else ""
    if entry.problem and not os.path.exists(entry.path):
        return entry.problem
    reason = work.problem or work.obstacle or ("" if entry.problem else of_frame)
    reasons = " ".join(work.plan.reasons) if work.plan else ""
    if entry.decision.plan:
        return work.problem or work.obstacle or reasons
    as_plan = reasons and tr("It could not be placed as a plan either. {reason}").format(
        reason=reasons
    )
    return " ".join(filter(None, [entry.problem, reason, as_plan]))


def _angle(made: GeoTiffResult) -> float:
    """The degrees by which a plan is turned clockwise in its scan."""
    if made.ground is None:
        return 0.0
    (x, y), (right, up) = made.ground.points[:2]
    return math.degrees(math.atan2(up - y, right - x))


def _doubts_of_name(run: Run, work: Work) -> Iterator[str]:
    entry = work.entry
    if entry.sheet and not (entry.decision.sheet or entry.in_table or entry.identified):
        yield from doubts_of_name(entry.path, run.collection.system)
        if names_a_plan(entry.path) and not work.is_plan and entry.aligned not in (GOOD, "pairs"):
            yield tr(
                "The file name suggests a village or town plan, which would be placed too large "
                "as a sheet. If it is one, tick “Is a plan” on the workbench's page Plan."
            )


def _contradictions_of_name(run: Run, work: Work) -> Iterator[str]:
    """A typed name settles what the file was called then, and not what it was renamed to."""
    entry, decision, system = work.entry, work.entry.decision, run.collection.system
    if decision.outdated:
        yield tr("The file has changed since it was worked on. Check its name, turn and corners.")
    if entry.sheet and decision.sheet and decision.named_in:
        names = decision.named_in, entry.name
        then, now = (find_sheet_names(Path(each).stem, system) for each in names)
        if now and now != then and entry.sheet not in now:
            yield tr(
                "The sheet was named {typed}, but the file has since been renamed to {sheet}. "
                "Check which is right."
            ).format(typed=entry.sheet.name, sheet=now[0].name)
