"""What the user has decided for a scan, and finding the scan again after it was renamed."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import NamedTuple

from ..framing import Positions
from .keys import fingerprint

DESCRIPTION = ("shelfmark", "title", "year", "archive", "rights", "url")
#: The fields that are right only for the picture on which they were set.
_SET_ON_THE_PICTURE = ("sheet", "turn", "corners", "pairs", "outline")
#: The fields that only record the circumstances of the others.
_CIRCUMSTANCES = ("file", "fingerprint", "settles", "outdated", "named_in")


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
    checked: bool = False  # the user vouches for the sheet, despite the doubts that it has
    left_out: bool = False
    shown: bool = False  # of its sheet's editions, the mosaic shows this one
    #: Rings of positions in the file. What lies inside an odd number of them is shown.
    outline: tuple[Positions, ...] = ()
    plan: bool = False  # it is no sheet, whatever name and frame it has
    #: Of a plan: whether it is aligned to the references from its pairs, and where it is sought,
    #: as rings of longitude and latitude in WGS 84.
    refined: bool = False
    region: tuple[Positions, ...] = ()
    scale: float = 0.0  # 2500 for 1:2500; 0 is the collection's
    dpi: float = 0.0
    order: int = 0  # a plan lies above those with a lower number
    shelfmark: str = ""
    title: str = ""
    year: str = ""
    archive: str = ""
    rights: str = ""
    url: str = ""
    #: What the user saw when checking (`Outcome.to_settle`). The next run fills it in if empty.
    settles: tuple[str, ...] = ()
    #: The fields that were set before the file's content changed.
    outdated: tuple[str, ...] = ()
    #: The file's name when the sheet was typed, if it has been renamed since.
    named_in: str = ""

    @property
    def is_empty(self) -> bool:
        return self == Decision(**{name: getattr(self, name) for name in _CIRCUMSTANCES})

    @property
    def only_describes(self) -> bool:
        return self == Decision(**{n: getattr(self, n) for n in (*_CIRCUMSTANCES, *DESCRIPTION)})

    def for_new_content(self) -> Decision:
        """The decision as it holds for a file that has changed since it was made."""
        in_use = (name for name in _SET_ON_THE_PICTURE if getattr(self, name) not in ("", (), None))
        return replace(self, checked=False, settles=(), outdated=tuple(in_use))


def reshapes(old: Decision, new: Decision) -> bool:
    """Whether a sheet that was placed under one decision is out of date under the other."""
    marks = {*_CIRCUMSTANCES, *DESCRIPTION, "checked", "shown"}
    return any(vars(new)[name] != value for name, value in vars(old).items() if name not in marks)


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
        if each.file in prints
        and (not prints[each.file] or each.fingerprint in ("", prints[each.file]))
    }
    strays = [each for each in decisions if by_file.get(each.file) is not each]
    renamed = {}
    free = _by_content({n: path for n, path in files.items() if n not in by_file}, strays)
    for stray in strays:
        if names := free.get(stray.fingerprint):
            name = names.pop(0)
            named_in = stray.sheet and (stray.named_in or stray.file)
            by_file[name] = renamed[stray] = replace(stray, file=name, named_in=named_in)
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
