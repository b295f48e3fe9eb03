"""One writer at a time, across processes. The system frees a lock when its process ends."""

from __future__ import annotations

import errno
import sys
import time
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager, suppress
from pathlib import Path

from ...geodesy.messages import SoldnerError, tr
from ..files.gdal_calls import guarded
from ..files.writing import unwritable

RECORDS = "records"
#: Seconds to wait. A run holds its lock for long, and a decision for a moment.
_RUN_WAIT, _DECISION_WAIT = 1.0, 20.0
_BUSY = errno.EACCES, errno.EAGAIN, errno.EDEADLK


def run_lock(folder: Path) -> AbstractContextManager[None]:
    """Whoever writes a results folder's sheets, or needs them to stay unchanged, holds this."""
    return _locked(folder, "run.lock", _RUN_WAIT)


def decisions_lock(folder: Path) -> AbstractContextManager[None]:
    """Whoever changes collection.json holds this. That is allowed during a run."""
    return _locked(folder, "collection.lock", _DECISION_WAIT)


@contextmanager
def _locked(folder: Path, name: str, wait: float) -> Iterator[None]:
    with guarded(unwritable(folder)):
        (folder / RECORDS).mkdir(parents=True, exist_ok=True)
        file = (folder / RECORDS / name).open("ab")
    with file:
        end = time.monotonic() + wait
        while not _take(file.fileno()):
            if time.monotonic() > end:
                raise SoldnerError(
                    tr(
                        "Another run is working on the results folder {path}, perhaps in another "
                        "QGIS. Try again when it has ended."
                    ).format(path=folder)
                )
            time.sleep(0.005)
        try:
            yield
        finally:
            with suppress(OSError):
                _set_lock(file.fileno(), False)


def _take(descriptor: int) -> bool:
    """Whether the caller may go on. It may on a file system that has no locks."""
    try:
        _set_lock(descriptor, True)
    except OSError as error:
        return error.errno not in _BUSY
    return True


def _set_lock(descriptor: int, is_held: bool) -> None:
    if sys.platform == "win32":
        import msvcrt

        msvcrt.locking(descriptor, msvcrt.LK_NBLCK if is_held else msvcrt.LK_UNLCK, 1)
    else:
        import fcntl

        fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB if is_held else fcntl.LOCK_UN)
