"""Which files of a results folder are the store's own. No other file is replaced or deleted.

records/own_files.txt has a line for each. The line is written before the file gets its name, so
a run that is killed leaves no file that it cannot recognise.
"""

from __future__ import annotations

import os
import re
import threading
from collections.abc import Collection, Iterable, Iterator
from contextlib import suppress
from pathlib import Path

from ...geodesy.messages import SoldnerError
from ..files.gdal_calls import guarded
from ..files.writing import DRAFT_NAME, FileInUse, remove, rename, unwritable, write_text
from .keys import has_state, state_of
from .locks import RECORDS, decisions_lock

MOSAIC_FILE, CONTACT_SHEET, PREVIEWS = "mosaic.vrt", "contact_sheet.html", "previews"
_LIST = Path(RECORDS, "own_files.txt")
#: Endings for a file's name: the usual one, and spares for when that is open or is someone else's.
_ENDINGS = ("", "_b", "_c", "_d", "_e", "_f", "_g", "_h")
#: A preview is named by digests, which no other program's file is.
_PREVIEW_NAME = re.compile(r"[0-9a-f]{8}_[0-9a-f]{16}\.jpg")
_WITH_DRAFTS = ("", PREVIEWS, "points", RECORDS, f"{RECORDS}/scans", "mosaic.parts")


def inside(folder: Path, name: str) -> Path:
    """The path of a stored name. Raises ValueError if the name leads out of the folder."""
    path = folder / name
    if ".." in name.replace("\\", "/").split("/") or not str(path).startswith(str(folder)):
        raise ValueError(name)
    return path


def mosaic_file(folder: Path, name: str = MOSAIC_FILE) -> Path:
    """A results folder's mosaic, which has a spare name if the usual one is someone else's."""
    usual = folder / name
    with suppress(OSError, SoldnerError):
        if (folder / _LIST).exists() and usual.exists() and not _names_its_parts(usual):
            return OwnFiles(folder).mosaic(name)
    return usual


def year_mosaic_file(folder: Path, year: str) -> Path:
    return mosaic_file(folder, f"mosaic_{year}.vrt")


def _spare_names(path: Path) -> Iterator[Path]:
    return (path.with_name(f"{path.stem}{ending}{path.suffix}") for ending in _ENDINGS)


class OwnFiles:
    """Several threads may use it. Whoever changes it must hold the run lock."""

    def __init__(self, folder: Path) -> None:
        self._folder, self._lock = folder, threading.Lock()
        self._states: dict[Path, list[str]] = {}
        with suppress(OSError):
            for line in (folder / _LIST).read_text("utf-8", "replace").splitlines():
                with suppress(ValueError):
                    state, name = line.split("\t")
                    self._states.setdefault(inside(folder, name), []).append(state)

    def is_own(self, path: Path) -> bool:
        return any(has_state(path, state) for state in reversed(self._states.get(path, ())))

    def is_free(self, path: Path) -> bool:
        return not os.path.lexists(path) or self.is_own(path)

    def add(self, path: Path, state: str = "") -> str:
        """Note that a file is the store's own, as it is now or in the state that it will have."""
        with self._lock, guarded(unwritable(self._folder / _LIST)):
            state = state or state_of(path)
            with (self._folder / _LIST).open("a", encoding="utf-8") as file:
                file.write(f"\n{self._line(path, state)}")
            self._states.setdefault(path, []).append(state)
        return state

    def install(self, draft: Path, wanted: Path) -> tuple[Path, str]:
        """Give a finished draft the wanted name or a spare one. Returns its path and its state."""
        for path in filter(self.is_free, _spare_names(wanted)):
            state = self.add(path, state_of(draft))
            with suppress(FileInUse):
                rename(draft, path, is_patient=not path.exists())
                return path, state
        raise SoldnerError(unwritable(wanted))

    def restore(self, spare: Path, wanted: Path) -> Path:
        """Give a file its usual name back, if that has become possible. Returns its path."""
        if spare != wanted and self.is_free(wanted):
            with suppress(SoldnerError):
                self.add(wanted, state_of(spare))
                rename(spare, wanted, is_patient=False)
                return wanted
        return spare

    def mosaic(self, name: str = MOSAIC_FILE) -> Path:
        """The mosaic's file. GDAL may rewrite it, so it is also known by naming its own parts."""
        for path in _spare_names(self._folder / name):
            with suppress(OSError):
                if self.is_free(path) or _names_its_parts(path):
                    return path
        raise SoldnerError(unwritable(self._folder / name))

    def sweep(self, used: Collection[Path]) -> None:
        """Delete the store's drafts, and its files other than `used` and the contact sheet."""
        previews = _named(self._folder / PREVIEWS, _PREVIEW_NAME)
        unused = (path for path in self._states if path not in used and path.suffix != ".html")
        stale = [path for path in unused if self.is_own(path)]
        masks = (path.with_suffix(".masked.vrt") for path in stale if path.suffix == ".tif")
        _delete([*stale, *masks, *(path for path in previews if path not in used)])
        with decisions_lock(self._folder):  # a decision's draft is not stale
            for name in _WITH_DRAFTS:
                _delete(_named(self._folder / name, DRAFT_NAME))
        current = {path: _current(path, states) for path, states in self._states.items()}
        kept = {path: [state] for path, state in current.items() if state}
        if kept != self._states:
            lines = (self._line(path, state) for path, (state,) in kept.items())
            write_text(self._folder / _LIST, "\n".join(lines))
            self._states = kept

    def _line(self, path: Path, state: str) -> str:
        return f"{state}\t{path.relative_to(self._folder).as_posix()}"


def _current(path: Path, states: list[str]) -> str:
    """A file that exists but cannot be read just now keeps its latest state."""
    fitting = (state for state in reversed(states) if has_state(path, state))
    return next(fitting, states[-1]) if os.path.lexists(path) else ""


def _names_its_parts(path: Path) -> bool:
    with path.open(encoding="utf-8", errors="replace") as file:
        return f":::BASE:::{path.stem}.parts/" in file.read(8000)


def _named(folder: Path, pattern: re.Pattern) -> list[Path]:
    names = os.listdir(folder) if folder.is_dir() else []
    return [folder / name for name in names if pattern.fullmatch(name)]


def _delete(paths: Iterable[Path]) -> None:
    for path in paths:
        with suppress(SoldnerError):
            remove(path)
