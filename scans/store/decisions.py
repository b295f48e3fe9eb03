"""What the user has decided for a scan, and finding the scan again after it was renamed."""

from __future__ import annotations

import hashlib
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import NamedTuple

from ..framing import Positions

_SAMPLES, _SAMPLE_BYTES = 5, 4096


class Pair(NamedTuple):
    """A spot in the scan's file, and its place today in WGS 84."""

    column: float
    row: float
    longitude: float
    latitude: float


@dataclass(frozen=True)
class Decision:
    """The defaults leave everything to the run."""

    file: str = ""  # below the folder of scans, with forward slashes
    fingerprint: str = ""  # of the file that the decision was made on
    sheet: str = ""
    turn: int | None = None  # quarters clockwise; None is the collection's
    corners: Positions = ()
    pairs: tuple[Pair, ...] = ()
    alignment: str = ""  # "accepted" or "rejected"
    checked: bool = False  # the user vouches for the sheet, whatever doubts it has
    left_out: bool = False
    shown: bool = False  # of its sheet's editions, the mosaic shows this one

    @property
    def is_empty(self) -> bool:
        return self == Decision(self.file, self.fingerprint)


def reshapes(old: Decision, new: Decision) -> bool:
    """Whether a sheet that was placed under one decision is out of date under the other."""
    marks = {"file", "fingerprint", "checked", "shown"}
    return any(vars(new)[name] != value for name, value in vars(old).items() if name not in marks)


def fingerprint(path: Path) -> str:
    """A file's size and a digest of samples from all over it; empty if it cannot be read."""
    digest = hashlib.sha256()
    try:
        size = path.stat().st_size
        with path.open("rb") as file:
            for sample in range(_SAMPLES):
                file.seek(max(size - _SAMPLE_BYTES, 0) * sample // (_SAMPLES - 1))
                digest.update(file.read(_SAMPLE_BYTES))
    except OSError:
        return ""
    return f"{size}-{digest.hexdigest()[:20]}"


class Followed(NamedTuple):
    """Decisions matched to the files that are there now."""

    renamed: dict[Decision, Decision]  # as it was, and with the file's new name
    by_file: dict[str, Decision]
    changed: set[str]  # files whose decision was made on other content


def follow(decisions: Sequence[Decision], files: Mapping[str, Path]) -> Followed:
    """A decision belongs to the file with its content, and failing that to the one of its name."""
    prints = {each.file: fingerprint(files[each.file]) for each in decisions if each.file in files}
    by_file = {
        each.file: each
        for each in decisions
        if each.file in prints and each.fingerprint in ("", prints[each.file])
    }
    strays = [each for each in decisions if by_file.get(each.file) is not each]
    renamed = {}
    free = _by_content({n: path for n, path in files.items() if n not in by_file}, strays)
    for stray in strays:
        if names := free.get(stray.fingerprint):
            name = names.pop(0)
            by_file[name] = renamed[stray] = replace(stray, file=name)
    changed = set()
    for stray in strays:
        if stray not in renamed and stray.file in files and stray.file not in by_file:
            by_file[stray.file] = stray
            changed.add(stray.file)
    return Followed(renamed, by_file, changed)


def _by_content(files: Mapping[str, Path], wanted: Sequence[Decision]) -> dict[str, list[str]]:
    """The names for each fingerprint. Only files of a wanted size are read."""
    sizes = {each.fingerprint.partition("-")[0] for each in wanted}
    found: dict[str, list[str]] = {}
    for name, path in files.items() if sizes else ():
        if path.is_file() and str(path.stat().st_size) in sizes and (content := fingerprint(path)):
            found.setdefault(content, []).append(name)
    return found
