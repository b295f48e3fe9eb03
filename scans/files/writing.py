"""Writing files so that each is whole or absent, and no input is overwritten."""

from __future__ import annotations

import contextlib
import os
import re
import stat
import time
import uuid
from collections.abc import Iterable, Iterator
from pathlib import Path

from ...geodesy.messages import SoldnerError, tr
from .gdal_calls import guarded

_SIDECARS = (".aux.xml", ".ovr", ".msk")  # GDAL would prefer an old one to the new file
#: Seconds between attempts to rename. On Windows a virus scanner holds a new file for a moment.
_BRIEF_WAITS, _PATIENT_WAITS = (0.01, 0.04), (0.01, 0.04, 0.15, 0.3, 0.5)
#: The names of drafts, also those of versions 1.0 and 1.1.
DRAFT_NAME = re.compile(r"(\.|soldner-)[0-9a-f]{32}\.part(\.aux\.xml|\.ovr|\.msk|-journal)?")


class FileInUse(SoldnerError):
    """A file cannot be replaced. On Windows that is so while any program has it open."""

    def __init__(self, path: Path) -> None:
        super().__init__(unwritable(path))
        self.path = path


def unwritable(path: Path) -> str:
    return tr("{path} cannot be written. Choose another place, or close the file.").format(
        path=path
    )


@contextlib.contextmanager
def drafted(path: Path) -> Iterator[Path]:
    """Yield a new file beside `path`. It is deleted at the end, unless it has been renamed.

    Its name begins with no dot, because Samba would keep the file hidden after renaming.
    """
    draft = path.with_name(f"soldner-{uuid.uuid4().hex}.part")
    try:
        with guarded(unwritable(path)):
            path.parent.mkdir(parents=True, exist_ok=True)
            draft.touch()
        yield draft
    finally:
        for ending in ("", *_SIDECARS):
            with contextlib.suppress(OSError):
                Path(f"{draft}{ending}").unlink()


def rename(source: Path, path: Path, is_patient: bool = True) -> None:
    """Put a file in the place of `path`, or raise FileInUse after several attempts."""
    with guarded(unwritable(path)):
        for wait in (*(_PATIENT_WAITS if is_patient else _BRIEF_WAITS), None):
            try:
                for stale in _SIDECARS:
                    Path(f"{path}{stale}").unlink(missing_ok=True)
                os.replace(source, path)
                return
            except PermissionError:
                if wait is None:
                    raise FileInUse(path) from None
                time.sleep(wait)


@contextlib.contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """Yield a new file beside `path`, which takes its place only if all goes well."""
    with drafted(path) as draft:
        with guarded(unwritable(path)):
            yield draft
        rename(draft, path)


def write_text(path: Path, text: str) -> None:
    with replacing(path) as draft:
        draft.write_bytes(text.encode("utf-8", "replace"))


def write_protected(path: Path, data: bytes) -> None:
    """Write a file that is marked read-only, also over one that is."""
    with replacing(path) as draft:
        draft.write_bytes(data)
        _unprotect(path)
    with contextlib.suppress(OSError):  # not every file system has the mark
        path.chmod(path.stat().st_mode & ~(stat.S_IWUSR | stat.S_IWGRP | stat.S_IWOTH))


def remove(path: Path) -> None:
    with guarded(unwritable(path)):
        _unprotect(path)
        path.unlink(missing_ok=True)


def _unprotect(path: Path) -> None:
    """Windows neither replaces nor deletes a read-only file."""
    with contextlib.suppress(OSError):
        path.chmod(path.stat().st_mode | stat.S_IWUSR)


def check_targets(targets: Iterable[Path | None], inputs: Iterable[Path | None]) -> None:
    """Refuse, before any work, a target that is an input, is named twice or cannot be written."""
    taken = [path for path in inputs if path]
    for target in filter(None, targets):
        if any(is_same_file(target, other) for other in taken):
            raise SoldnerError(
                tr("{path} is an input or another output. Choose a different name.").format(
                    path=target
                )
            )
        taken.append(target)
        if os.path.isdir(target) or not can_create(target):
            raise SoldnerError(unwritable(target))


def can_create(path: Path) -> bool:
    """Whether a file or folder can be made, found by trying in the nearest existing folder.

    Asking would not do, because Windows reports every folder as writable.
    """
    folder = next((each for each in path.absolute().parents if os.path.exists(each)), path)
    with contextlib.suppress(SoldnerError), drafted(folder / path.name):
        return True
    return False


def real_path(path: Path) -> Path:
    """The path without links. On Windows, resolving fails on some virtual drives."""
    try:
        return path.resolve()
    except OSError:
        return Path(os.path.abspath(path))


def is_same_file(one: Path, other: Path) -> bool:
    try:
        return one.samefile(other)
    except OSError:
        return real_path(one) == real_path(other)
