"""What a folder run remembers of each finished sheet, so that the next run can skip it."""

from __future__ import annotations

import contextlib
import dataclasses
import hashlib
import json
from pathlib import Path
from typing import Any

from ..files.writing import write_text
from ..framing import Framing, Outline
from ..sheet_jobs import Placed, SheetJob
from ..warping.corrections import Correction
from ..warping.ground import Ground, PixelGrid

RECORDS = "records"
_VERSION = 1  # raise it when the same frame would give a different GeoTIFF
#: Raise it when the same scan may get another frame or other doubts. Each scan is then looked at
#: again, and warped again only if its frame has changed. The first records have no such number.
_FINDER = 2


def describe_inputs(job: SheetJob) -> str:
    """A digest of everything that a job's result depends on."""
    ground = job.ground
    facts = [_VERSION, _stamp(job.scan), _stamp(job.points), dataclasses.astuple(job.settings)]
    facts += describe_ground(ground)
    # What follows is added only where it applies, so that the first records keep their digests.
    if (job.points or job.points_output) and job.scan.suffix.lower() == ".pdf":
        facts.append("150 dpi")  # records without this took the points for the image's pixels
    if job.turn:
        facts.append(["turn", job.turn])
    for name in "corners", "pairs":
        if (values := getattr(job, name)) is not None:
            facts.append([name, [f"{value:.11g}" for value in values.ravel()]])
    if ground.correction and job.pairs is None:
        facts.append(ground.correction.as_data())
    return digest(facts)


def describe_ground(ground: Ground) -> list:
    """Where a sheet lies without any correction, for a digest."""
    return [ground.wkt, ground.side, [f"{value:.11g}" for value in ground.points.ravel()]]


def tag_of(file: str) -> str:
    """Tells one scan's files from another's."""
    return hashlib.sha256(file.encode()).hexdigest()[:8]


def describe_framing(framing: Framing) -> str:
    """A digest of everything that a frame depends on."""
    corners = None if framing.corners is None else framing.corners.tolist()
    files = _stamp(framing.scan), _stamp(framing.points)
    return digest([_FINDER, *files, framing.aspect, framing.turn, corners, framing.is_cut])


def remember(job: SheetJob, inputs: str, placed: Placed) -> None:
    record = {"inputs": inputs, "outputs": _outputs(job), "placed": placed_data(placed)}
    write_text(_path(job.output), json.dumps({"finder": _FINDER, **record}))


def recall(job: SheetJob, inputs: str) -> tuple[Placed | None, bool]:
    """The earlier result, if no input or output has changed, and whether its frame is current."""
    try:
        record = json.loads(_path(job.output).read_bytes())
        if record["inputs"] == inputs and record["outputs"] == _outputs(job):
            return placed_from(record["placed"]), record.get("finder") == _FINDER
    except (OSError, ValueError, KeyError, TypeError, RecursionError):
        pass
    return None, False


def recorded_sheets(folder: Path) -> set[Path]:
    """The GeoTIFFs of a results folder that have a record."""
    return {folder / f"{record.stem}.tif" for record in (folder / RECORDS).glob("*.json")}


def is_foreign(output: Path) -> bool:
    """Whether a file exists that no record names with its size."""
    with contextlib.suppress(OSError, ValueError, LookupError, TypeError):
        recorded = json.loads(_path(output).read_bytes())["outputs"][0]
        return output.exists() and recorded.split()[:-1] != _stamp(output).split()[:-1]
    return output.exists()


def discard(output: Path, *others: Path | None) -> None:
    """Delete a GeoTIFF and its companions, if its record shows that a run wrote it."""
    with contextlib.suppress(OSError, ValueError, LookupError, TypeError):
        if json.loads(_path(output).read_bytes())["outputs"][0] == _stamp(output):
            for path in filter(None, (output, *others, _path(output))):
                path.unlink(missing_ok=True)


def placed_data(placed: Placed) -> dict[str, Any]:
    """For JSON."""
    return {
        **vars(placed),
        "grid": vars(placed.grid),
        "outline": placed.outline and vars(placed.outline),
        "correction": placed.correction and placed.correction.as_data(),
    }


def placed_from(data: dict[str, Any]) -> Placed:
    correction = data.get("correction")
    parts = {
        "doubts": tuple(data["doubts"]),
        "notes": tuple(data["notes"]),
        "crossings": tuple(data.get("crossings", ())),
        "grid": PixelGrid(**data["grid"]),
        "outline": outline_from(data.get("outline")),
        "correction": correction and Correction.from_data(correction),
    }
    return Placed(**{**data, **parts})


def outline_from(data: dict[str, Any] | None) -> Outline | None:
    if data is None:
        return None
    corners, other, *edges = (
        tuple(map(tuple, each)) for each in (data["corners"], data["other"], *data["edges"])
    )
    return Outline(corners, tuple(edges), other)


def digest(facts: list) -> str:
    return hashlib.sha256(json.dumps(facts).encode()).hexdigest()


def _path(output: Path) -> Path:
    return output.parent / RECORDS / f"{output.stem}.json"


def _outputs(job: SheetJob) -> list[str]:
    return [_stamp(path) for path in (job.output, job.preview, job.points_output)]


def _stamp(path: Path | None) -> str:
    if path is None:
        return ""
    try:
        status = path.stat()
    except OSError:
        return "missing"
    return f"{path.name} {status.st_size} {status.st_mtime_ns}"
