"""A folder of tiles, set/zoom/x/y, with a list of the scans that they were made of.

Every tile in the folder agrees with that list, wherever a run was broken off. So a tile that is
there and meets no changed scan need not be written again.
"""

from __future__ import annotations

import json
import os
import re
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

import numpy as np

from .image_files import write_whole
from .web_mercator import HIGHEST_ZOOM, WORLD, Bounds, Tile

#: For each set, the bounds of its scans by their keys.
Contents = dict[str, dict[str, Bounds]]
_CONTENTS_FILE = "contents.json"
_TILE_FILE = re.compile(r"([0-9]+)\.(webp|png)(\.part)?")


class TileFolder:
    """A folder as it is now, compared with the contents that it is to have."""

    def __init__(self, path: Path, suffix: str, contents: Contents) -> None:
        self.path, self._suffix, self._contents = path, suffix, contents
        self._before = _read_contents(path / _CONTENTS_FILE)
        self._changes: dict[str, np.ndarray] = {}

    def file(self, set_name: str, tile: Tile) -> str:
        return f"{self.path}/{set_name}/{tile.zoom}/{tile.x}/{tile.y}.{self._suffix}"

    def current(self, set_name: str, tiles: list[Tile]) -> set[Tile]:
        """Those of some neighbouring tiles that are there and up to date."""
        if not tiles or set_name not in self._before:
            return set()
        corners = np.array([tile.bounds for tile in tiles]).reshape(-1, 2)
        changes = _meeting(self._changed(set_name), Bounds.around(corners))
        return {
            tile
            for tile in tiles
            if not (len(changes) and len(_meeting(changes, tile.bounds)))
            and os.path.exists(self.file(set_name, tile))
        }

    def drop_outdated(self) -> None:
        """Delete the tiles that meet a changed scan, and note the new contents."""
        for set_name, zoom, x, column in self._columns():
            side = WORLD >> zoom
            changes = _meeting(self._changed(set_name), Bounds(x * side, 0, (x + 1) * side, WORLD))
            for name in os.listdir(column) if len(changes) else ():
                found = _TILE_FILE.fullmatch(name)
                if found and len(_meeting(changes, Tile(zoom, x, int(found[1])).bounds)):
                    os.unlink(column / name)
            for folder in (column, *list(column.parents)[:2]) if len(changes) else ():
                with suppress(OSError):  # it still holds something
                    folder.rmdir()
        if self._before != self._contents:
            write_whole(self.path / _CONTENTS_FILE, json.dumps(self._contents).encode())
        self._before, self._changes = self._contents, {}

    def _changed(self, set_name: str) -> np.ndarray:
        """Rows of the bounds within which a set's tiles are out of date."""
        if set_name not in self._changes:
            old, new = self._before.get(set_name), self._contents.get(set_name)
            if old is None or new is None:
                changed = [Tile(0, 0, 0).bounds]
            else:
                changed = [old.get(key) or new[key] for key in old.keys() ^ new.keys()]
            self._changes[set_name] = np.array(changed, np.int64).reshape(-1, 4)
        return self._changes[set_name]

    def _columns(self) -> Iterator[tuple[str, int, int, Path]]:
        for column in list(self.path.glob("*/*/*")):
            set_name, zoom, x = column.parts[-3:]
            is_numbered = re.fullmatch("[0-9]{1,2}/[0-9]{1,8}", f"{zoom}/{x}")
            if is_numbered and int(zoom) <= HIGHEST_ZOOM and column.is_dir():
                yield set_name, int(zoom), int(x), column


def _meeting(rows: np.ndarray, bounds: Bounds) -> np.ndarray:
    return rows[(rows[:, :2] < bounds[2:]).all(axis=1) & (rows[:, 2:] > bounds[:2]).all(axis=1)]


def _read_contents(path: Path) -> Contents:
    """Without a usable file, every tile counts as out of date."""
    try:
        return {
            name: {key: Bounds(*map(int, bounds)) for key, bounds in scans.items()}
            for name, scans in json.loads(path.read_bytes()).items()
        }
    except (OSError, ValueError, TypeError, AttributeError):
        return {}
