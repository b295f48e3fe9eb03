"""What services have sent, kept in QGIS's profile so that nothing is downloaded twice.

An entry is a compressed file, named by the hash of its key. When the cache outgrows its limit, the
entries that have not been used for longest are removed.
"""

from __future__ import annotations

import hashlib
import os
import uuid
import zlib
from contextlib import suppress
from pathlib import Path

from qgis.core import QgsApplication, QgsSettings

LIMIT_SETTING = "soldner/referenceCacheMegabytes"
DEFAULT_MEGABYTES = 1000
MOST_MEGABYTES = 100_000
#: The share of the limit that is freed beyond what is necessary, so that trimming is rare.
_SLACK = 0.1


def cache_folder() -> Path:
    return Path(QgsApplication.qgisSettingsDirPath(), "soldner", "reference-cache")


def cache_limit() -> int:
    """Megabytes."""
    try:
        return min(max(int(QgsSettings().value(LIMIT_SETTING)), 1), MOST_MEGABYTES)
    except (TypeError, ValueError):
        return DEFAULT_MEGABYTES


def cache_size() -> int:
    """Bytes."""
    return sum(size for _, size, _ in _entries())


def clear_cache() -> None:
    trim_cache(0)


def trim_cache(most: float) -> int:
    """Remove the oldest entries down to so many bytes, and return how many are left."""
    entries = sorted(_entries())
    total = sum(size for _, size, _ in entries)
    for _, size, path in entries:
        if total <= most:
            break
        with suppress(OSError):  # another run may have it open
            os.remove(path)
            total -= size
    return total


def _entries() -> list[tuple[float, int, str]]:
    """The time of last use, the bytes and the path of each."""
    found = []
    with suppress(OSError), os.scandir(cache_folder()) as listing:
        for entry in listing:
            with suppress(OSError):
                found.append((entry.stat().st_mtime, entry.stat().st_size, entry.path))
    return found


class Cache:
    def __init__(self) -> None:
        self._folder, self._limit = cache_folder(), cache_limit() * 10**6
        self._size: int | None = None

    def has(self, key: str) -> bool:
        return os.path.isfile(self._path(key))

    def get(self, key: str) -> bytes | None:
        """None for an entry that is missing or damaged."""
        path = self._path(key)
        try:
            data = zlib.decompress(path.read_bytes())
        except (OSError, zlib.error):
            return None
        with suppress(OSError):
            os.utime(path)
        return data

    def put(self, key: str, data: bytes) -> None:
        """It raises OSError if the entry cannot be written."""
        packed, partial = zlib.compress(data, 1), self._folder / f"{uuid.uuid4().hex}.part"
        self._size = (cache_size() if self._size is None else self._size) + len(packed)
        if self._size > self._limit:
            self._size = trim_cache((1 - _SLACK) * self._limit - len(packed)) + len(packed)
        self._folder.mkdir(parents=True, exist_ok=True)
        try:
            partial.write_bytes(packed)
            os.replace(partial, self._path(key))
        finally:
            partial.unlink(missing_ok=True)

    def _path(self, key: str) -> Path:
        return self._folder / hashlib.sha256(key.encode("utf-8", "replace")).hexdigest()[:32]
