"""The stage that gives a scan its frame. A frame is found once, and then kept in the record."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ...geodesy.messages import tr
from ...geodesy.sheets.grid import cell_size
from ..alignment.seams import describe_edges
from ..files.errors import FrameNotFound
from ..files.names import readable
from ..files.reading import Scan
from ..frames.frame import Frame
from ..frames.previews import write_preview
from ..framing import Framed, Framing, UnusableFrame, frame_of
from ..stated_places import read_stated
from ..store.collection import Collection
from ..store.keys import digest, stage_key, tag_of
from ..store.outcomes import Entry
from ..store.own_files import PREVIEWS
from ..store.records import FrameResult, shape_of
from .adoption import adopted
from .stages import Pixels, Run, Work

#: Pixels within which a later finder's corners confirm the stored frame, which then stays.
_CONFIRMING = 3.0
#: Grey levels by which ink is darker than the paper. Stains and show-through are lighter.
_INK_CONTRAST = 50


def framing_of(collection: Collection, entry: Entry) -> Framing:
    """How a scan gets its frame, whether it has a name or not."""
    height, width = cell_size(collection.system, bool(entry.sheet and entry.sheet.part))
    corners = np.array(entry.decision.corners) if entry.decision.corners else None
    given = entry.points, corners, True, collection.settings.cut_to_frame
    return Framing(entry.path, width, width / height, entry.turn, *given)


def framed(run: Run, work: Work, pixels: Pixels, turn: int | None = None) -> Work:
    """With the frame under the scan's own turn, or under another."""
    framing = framing_of(run.collection, work.entry)
    framing = framing if turn is None else replace(framing, turn=turn)
    corners = work.entry.decision.corners
    has_points = work.record.sidecars != digest([])
    width = framing.width if has_points else 0
    given = digest(work.record.sidecars, width, framing.aspect, corners, framing.is_cut)
    key = stage_key("frame", given)
    same_turn = [each for each in work.record.frames if each.turn == framing.turn]
    known = next((each for each in same_turn if each.given == given), None)
    if known and work.is_out_of_reach:
        return replace(work, frame=known)
    if known and known.key == key and (run.folder / known.preview).is_file():
        return replace(work, frame=known)
    scan = pixels.turned(framing.turn)
    empty = FrameResult(key, given, framing.turn, scan.orientation)
    if known and known.key == key:
        return with_frame(run, work, scan, known)
    try:
        found = _turned(work, key, scan, framing) or frame_of(scan, framing, pixels.pool.check)
        new = described(empty, found)
    except (FrameNotFound, UnusableFrame) as error:
        stated = read_stated(framing.scan, framing.points)
        new = replace(empty, problem=readable(str(error)), stated=stated)
    if work.record.geotiff and not work.record.frames and turn is None:
        work, old = adopted(run, work, scan, new.frame)
        known = described(empty, old) if old else None
    elif not known and new.source == "found":
        known = next((each for each in same_turn if each.source == "found"), None)
    return with_frame(run, work, scan, _reconciled(known, new, work, scan))


def described(result: FrameResult, found: Framed) -> FrameResult:
    """The result with a frame, and with all that later stages want to know of it."""
    frame, grey = found.frame, found.scan.grey
    return replace(
        result,
        problem="",
        frame=frame if frame.choice_doubts else replace(frame, other=None),
        shape=shape_of(frame),
        source=found.source,
        notes=(*found.scan.notes, *found.notes),
        outline=found.outline,
        stated=found.stated,
        crossings=describe_edges(grey, frame),
        ink=_ink_share(grey, frame),
    )


def with_frame(run: Run, work: Work, scan: Scan, result: FrameResult) -> Work:
    """Write the frame's preview, and put the frame into the record."""
    name = f"{tag_of(work.entry.name)}_{digest(work.record.content, result.turn, result.shape)}"
    result = replace(result, preview=f"{PREVIEWS}/{name}.jpg")
    if not (run.folder / result.preview).is_file():
        write_preview(run.folder / result.preview, scan, result.frame)
    warped = work.record.geotiff and work.record.geotiff.shape
    kept = (
        each
        for each in work.record.frames
        if (each.given == result.given and each.turn != result.turn)
        or each.shape == warped != result.shape
    )
    return replace(work.with_record(frames=(result, *kept)), frame=result)


def _reconciled(old: FrameResult | None, new: FrameResult, work: Work, scan: Scan) -> FrameResult:
    """Keep the stored frame if the new search confirms it or fails, or the user relies on it."""
    if not (old and old.frame):
        return new
    if not new.frame:
        doubt = tr("The frame is kept from an earlier run, but is no longer found. Check it.")
        return replace(
            old, key=new.key, frame=replace(old.frame, doubts=(doubt,)), stated=new.stated
        )
    decision, doubts, other = work.entry.decision, new.frame.doubts, new.frame.other
    choice = new.frame.choice_doubts
    if np.linalg.norm(old.frame.corners - new.frame.corners, axis=1).max() > _CONFIRMING:
        # A turn counts too: version 1.1 did not obey the orientation tag of a PNG or WebP.
        is_relied_on = decision.checked or decision.pairs or decision.alignment or work.entry.turn
        if new.source != "found" or not is_relied_on:
            return new
        doubt = tr("The frame is kept from an earlier run, but another is found now. Check it.")
        doubts, choice, other = (*old.frame.doubts, doubt), (), new.frame
    frame = replace(old.frame, doubts=doubts, choice_doubts=choice, other=other)
    return replace(described(new, Framed(scan, frame, new.source, (), new.stated)), notes=new.notes)


def _turned(work: Work, key: str, scan: Scan, framing: Framing) -> Framed | None:
    """The frame that was found under another turn, if that is the same line.

    Doubts name the sides, and panels count from the north-west, so those need a new search.
    """
    for known in work.record.frames:
        quarters, frame = (framing.turn - known.turn) % 4, known.frame
        is_plain = frame and not (frame.doubts or frame.panels) and known.source == "found"
        if frame and is_plain and known.key == key and (framing.aspect == 1 or quarters == 2):
            stored = known.orientation.to_stored(frame.edges.reshape(-1, 2))
            edges = scan.orientation.to_upright(stored).reshape(frame.edges.shape)
            for _ in range(quarters):
                north, east, south, west = edges
                edges = np.array([west[::-1], north, east[::-1], south])
            notes = known.notes[len(scan.notes) :]
            return Framed(scan, replace(frame, edges=edges), "found", notes, known.stated)
    return None


def _ink_share(grey: np.ndarray, frame: Frame) -> float:
    inner = frame.pixels(np.array([(0.1, 0.1), (0.9, 0.9)])).astype(int).clip(0)
    (left, top), (right, bottom) = np.sort(inner, axis=0)
    step = max((right - left) // 400, 1)
    samples = grey[top:bottom:step, left:right:step]
    if not samples.size:
        return 0.0
    return float((samples < np.percentile(samples, 90) - _INK_CONTRAST).mean())
