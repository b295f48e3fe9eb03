"""The folder beside a mosaic that holds its tiles and its inner VRTs, and keeping it up to date.

A tile keeps its name, because its place never changes. A VRT is named for its content, so that a
mosaic which is still open never meets one that was laid out for another extent.
"""

from __future__ import annotations

import hashlib
import json
import os
import re
from collections.abc import Callable, Mapping
from contextlib import suppress
from pathlib import Path
from typing import TypeVar

import numpy as np

from ...geodesy.messages import SoldnerError
from ..files.errors import Progress
from ..files.writing import FileInUse, remove, write_protected, write_text
from ..store.keys import VERSIONS
from ..worker_pool import WorkerPool, run_parallel
from .tiles import Tile, write_tile

_LIST = "parts.json"
_OURS = re.compile(r"([0-9a-f]{16}\.vrt|(-?\d+_){2}-?\d+(_[0-9a-f]{16})?\.ovr)(\.aux\.xml)?")
#: VRTs that are kept after their last use, for another program that still has the mosaic open.
_MOST_RETIRED = 100
Inputs = TypeVar("Inputs")


class Parts:
    """A mosaic's tiles and inner VRTs. Each is written only if it is missing or out of date."""

    def __init__(self, mosaic: Path) -> None:
        self.folder = mosaic.with_suffix(".parts")
        self._present = set(os.listdir(self.folder)) if self.folder.is_dir() else set()
        self._used: set[str] = set()
        #: For a tile's plain name: the digest of its inputs, its file's name and that file's stamp.
        self._tiles: dict[str, tuple[str, str, str]] = {}
        self._retired: list[str] = []
        with suppress(OSError, ValueError, LookupError, TypeError, AttributeError, RecursionError):
            data = json.loads((self.folder / _LIST).read_bytes())
            if data["version"] == VERSIONS["tile"]:
                self._retired = list(map(str, data["retired"]))
                self._tiles = {
                    key: (inputs, name, state)
                    for key, (inputs, name, state) in data["tiles"].items()
                    if name in self._present
                }

    def vrt(self, text: str) -> str:
        """The name of a file with this text."""
        name, data = f"{_digest(text)}.vrt", text.encode("utf-8", "replace")
        if name not in self._present or (self.folder / name).stat().st_size != len(data):
            write_protected(self.folder / name, data)
        self._used.add(name)
        return name

    def tiles(
        self,
        wanted: Mapping[Tile, tuple[str, Inputs]],
        make: Callable[[Tile, Inputs], tuple[np.ndarray, bool]],
        progress: Progress,
    ) -> dict[Tile, tuple[str, str]]:
        """Return each tile's file name and description. Make those whose inputs have changed."""
        keys = {tile: "_".join(map(str, tile)) for tile in wanted}
        digests = {tile: _digest(description) for tile, (description, _) in wanted.items()}

        def renew(tile: Tile, pool: WorkerPool) -> tuple[str, tuple[str, str, str]]:
            pixels, is_whole = make(tile, wanted[tile][1])
            try:
                write_tile(path := self.folder / f"{keys[tile]}.ovr", pixels)
            except FileInUse:
                write_tile(path := self.folder / f"{keys[tile]}_{os.urandom(8).hex()}.ovr", pixels)
            return keys[tile], (digests[tile] if is_whole else "", path.name, file_state(path))

        if stale := [tile for tile in wanted if not self._holds(keys[tile], digests[tile])]:
            run_parallel(renew, stale, progress, lambda made: self._tiles.update([made]))
        notes = {tile: self._tiles[key] for tile, key in keys.items()}
        self._used.update(name for _, name, _ in notes.values())
        return {tile: (note[1], " ".join(note)) for tile, note in notes.items()}

    def note(self) -> None:
        """Remember the tiles for the next run."""
        data = {"version": VERSIONS["tile"], "tiles": self._tiles, "retired": self._retired}
        write_text(self.folder / _LIST, json.dumps(data, separators=(",", ":")))

    def tidy(self) -> None:
        """Delete the files that are no longer used. One that is open is left for the next run."""
        unused = set(filter(_OURS.fullmatch, self._present - self._used))
        retired = dict.fromkeys([*self._retired, *sorted(unused)])
        self._retired = [name for name in retired if name in unused and name.endswith(".vrt")]
        del self._retired[:-_MOST_RETIRED]
        self._tiles = {key: note for key, note in self._tiles.items() if note[1] in self._used}
        self._delete(unused.difference(self._retired))

    def clear(self) -> None:
        """Delete the folder, but nothing in it that is the user's."""
        self._delete({*filter(_OURS.fullmatch, self._present), *self._present & {_LIST}})
        with suppress(OSError):
            self.folder.rmdir()

    def _holds(self, key: str, digest: str) -> bool:
        inputs, name, state = self._tiles.get(key, ("", "", ""))
        return inputs == digest and state == file_state(os.path.join(self.folder, name))

    def _delete(self, names: set[str]) -> None:
        for name in names:
            with suppress(SoldnerError):
                remove(self.folder / name)


def file_state(path: Path | str) -> str:
    """A text that changes when the file does."""
    try:
        status = os.stat(path)
    except OSError:
        return "missing"
    return f"{status.st_size} {status.st_mtime_ns}"


def _digest(text: str) -> str:
    return hashlib.sha256(text.encode("utf-8", "replace")).hexdigest()[:16]
