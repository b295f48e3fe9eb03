"""A website's folder: which of its files are the plugin's, and replacing only those."""

from __future__ import annotations

import filecmp
import json
import os
import shutil
from collections.abc import Iterable, Iterator
from contextlib import suppress
from pathlib import Path
from typing import Any

from ...geodesy.messages import SoldnerError, quote, tr
from ..files.gdal_calls import guarded
from ..files.writing import check_targets, rename, unwritable, write_text

PAGE, INDEX, ANNOTATIONS = "index.html", "index.geojson", "annotations.json"
VIEWER, TILES, IIIF = "viewer", "tiles", "iiif"
#: What a run has written so far, in the layout of the website.
_DRAFT = "unfinished"
_MARK = "soldner-website.json"


class SiteFolder:
    """Files and folders of other names than those that it claims are never touched."""

    def __init__(self, path: Path, names: Iterable[str]) -> None:
        """Refuse a folder in which something else has one of the names."""
        self.path, self.draft = path, path / _DRAFT
        self._names, self.owned = {*names, _DRAFT}, _owned_names(path / _MARK)
        check_targets([path / _MARK], [])
        for name in sorted(self._names - self.owned):
            if os.path.lexists(path / name):
                raise SoldnerError(
                    tr(
                        "{path} holds {name}, which is not from an earlier website and would be "
                        "replaced. Choose an empty folder."
                    ).format(path=path, name=quote(name))
                )

    def free_bytes(self) -> int:
        folders = (self.path.absolute(), *self.path.absolute().parents)
        with guarded(unwritable(self.path)):
            return shutil.disk_usage(next(filter(os.path.exists, folders))).free

    def claim(self) -> None:
        self._note(self.owned | self._names)

    def move_draft_in(self) -> None:
        """The page comes last, so that it never names a file that is not there yet."""
        with guarded(unwritable(self.path)):
            for name in sorted(os.listdir(self.draft), key=lambda name: (name == PAGE, name)):
                if name in self._names:
                    _move(self.draft / name, self.path / name)
            shutil.rmtree(self.draft)
            if ANNOTATIONS in self.owned - self._names:
                (self.path / ANNOTATIONS).unlink(missing_ok=True)
        self._note(self._names | ({IIIF} & self.owned if (self.path / IIIF).exists() else set()))

    def _note(self, names: set[str]) -> None:
        if names != self.owned:
            write_text(self.path / _MARK, json.dumps({"format": 1, "names": sorted(names)}))
        self.owned = names


def write_json(path: Path, value: Any, before: str = "", after: str = "") -> None:
    """Write a value into a draft. An iterator in a top-level object is written item by item."""
    encode = json.JSONEncoder(ensure_ascii=False, separators=(",", ":"), allow_nan=False).encode
    with guarded(unwritable(path)):
        path.parent.mkdir(parents=True, exist_ok=True)
        with path.open("w", encoding="utf-8", errors="replace", newline="\n") as file:
            file.write(before + "{")
            for number, (key, member) in enumerate(value.items()):
                file.write(f"{',' * bool(number)}{encode(key)}:")
                if isinstance(member, Iterator):
                    file.write("[")
                    file.writelines(f"{',' * bool(n)}\n{encode(x)}" for n, x in enumerate(member))
                    file.write("]")
                else:
                    file.write(encode(member))
            file.write("}" + after + "\n")


def _owned_names(mark: Path) -> set[str]:
    try:
        return set(map(str, json.loads(mark.read_bytes())["names"]))
    except (OSError, ValueError, LookupError, TypeError):
        return set()


def _move(source: Path, target: Path) -> None:
    """A file whose content is the same keeps its date, so that it is not uploaded again."""
    if not source.is_dir():
        is_same = target.is_file() and filecmp.cmp(source, target, shallow=False)
        if not (is_same or source.suffix == ".part"):
            rename(source, target)
        return
    if not os.path.lexists(target):
        with suppress(OSError):  # Windows refuses while a virus scanner reads a file inside
            source.rename(target)
            return
        target.mkdir()
    for name in os.listdir(source):
        _move(source / name, target / name)
