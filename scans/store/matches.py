"""What comparing a scan with today's map gave, kept so that the next run need not do it again."""

from __future__ import annotations

import json
from dataclasses import dataclass, field
from pathlib import Path

import numpy as np

from ...geodesy.messages import SoldnerError
from ..alignment.identification import Candidate, Identity
from ..alignment.results import NONE, Alignment
from ..files.writing import write_text
from ..framing import Positions, as_positions
from .records import RECORDS, tag_of

#: Raise it when the same scan and reference may give another match.
METHOD = 1


@dataclass(frozen=True)
class Match:
    """A named scan's alignment, or the search for the name of another."""

    alignment: Alignment = field(default_factory=lambda: Alignment(NONE))
    corners: Positions = ()  # of the frame; empty if the scan has none
    #: Of a named scan that does not fit: its own sheet in the other turns.
    identity: Identity = field(default_factory=Identity)
    #: Digests of all else that it depends on, and of the reference's lines.
    inputs: str = ""
    lines: str = ""


def describe_lines(segments: np.ndarray) -> str:
    """It does not depend on their order, which some providers do not keep."""
    sums = segments.sum() / max(len(segments), 1), abs(np.diff(segments)).sum()
    return f"{len(segments)} {sums[0]:.5f} {sums[1]:.1f}"


def match_path(folder: Path, file: str, is_named: bool = True) -> Path:
    return folder / RECORDS / ("matches" if is_named else "names") / f"{tag_of(file)}.json"


def write_match(path: Path, match: Match) -> None:
    write_text(path, json.dumps({**vars(match), "alignment": match.alignment.as_data()}))


def read_match(path: Path) -> Match | None:
    """None if there is no usable one: the next run makes it again."""
    try:
        data = json.loads(path.read_bytes())
        candidates, is_clear, reasons = data["identity"]
        return Match(
            Alignment.from_data(data["alignment"]),
            as_positions(data["corners"]),
            Identity(tuple(Candidate(*each) for each in candidates), is_clear, tuple(reasons)),
            data["inputs"],
            data["lines"],
        )
    except (OSError, ValueError, LookupError, TypeError, RecursionError, SoldnerError):
        return None
