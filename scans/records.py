"""What a folder run remembers of each finished sheet, so that the next run can skip it."""

from __future__ import annotations

import dataclasses
import hashlib
import json
from pathlib import Path

from .ground import PixelGrid
from .sheet_jobs import Placed, SheetJob
from .writing import write_text

_VERSION = 1  # raise it when the same job would give a different result


def describe_inputs(job: SheetJob) -> str:
    """A digest of everything that a job's result depends on."""
    ground = job.ground
    facts = [_VERSION, _stamp(job.scan), _stamp(job.points), dataclasses.astuple(job.settings)]
    facts += [ground.wkt, ground.side, [f"{value:.11g}" for value in ground.points.ravel()]]
    return hashlib.sha256(json.dumps(facts).encode()).hexdigest()


def remember(job: SheetJob, inputs: str, placed: Placed) -> None:
    record = {"inputs": inputs, "outputs": _outputs(job), "placed": dataclasses.asdict(placed)}
    write_text(_path(job), json.dumps(record, indent=1))


def recall(job: SheetJob, inputs: str) -> Placed | None:
    """The earlier result, if neither the inputs nor the outputs have changed since."""
    try:
        record = json.loads(_path(job).read_bytes())
        if record["inputs"] != inputs or record["outputs"] != _outputs(job):
            return None
        placed = record["placed"]
        placed.update({key: tuple(placed[key]) for key in ("doubts", "notes")})
        return Placed(**{**placed, "grid": PixelGrid(**placed["grid"])})
    except (OSError, ValueError, KeyError, TypeError):
        return None


def _path(job: SheetJob) -> Path:
    return job.output.parent / "records" / f"{job.output.stem}.json"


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
