"""Writing files so that each is whole or absent, and no input is overwritten."""

from __future__ import annotations

import contextlib
import os
import stat
import uuid
from collections.abc import Iterable, Iterator
from pathlib import Path

from ...geodesy.messages import SoldnerError, tr
from .gdal_calls import guarded

_SIDECARS = (".aux.xml", ".ovr", ".msk")  # GDAL would prefer an old one to the new file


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
def replacing(path: Path) -> Iterator[Path]:
    """Yield a new file beside `path`, which takes its place only if all goes well."""
    draft = path.with_name(f".{uuid.uuid4().hex}.part")
    try:
        with guarded(unwritable(path)):
            path.parent.mkdir(parents=True, exist_ok=True)
            draft.touch()
            yield draft
        with guarded(unwritable(path)):
            try:
                os.replace(draft, path)
                for stale in _SIDECARS:
                    Path(f"{path}{stale}").unlink(missing_ok=True)
            except PermissionError:
                raise FileInUse(path) from None
    finally:
        for ending in ("", *_SIDECARS):
            with contextlib.suppress(OSError):
                Path(f"{draft}{ending}").unlink()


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
        folder = next((each for each in target.absolute().parents if os.path.exists(each)), target)
        if os.path.isdir(target) or not os.path.isdir(folder) or not os.access(folder, os.W_OK):
            raise SoldnerError(unwritable(target))


def is_same_file(one: Path, other: Path) -> bool:
    try:
        return one.samefile(other)
    except OSError:
        return os.path.realpath(one) == os.path.realpath(other)
