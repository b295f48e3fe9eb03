"""The files in a folder that look like images, and the .points files beside them."""

from __future__ import annotations

import os
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from pathlib import Path

from ...geodesy.messages import SoldnerError, tr
from ..files.errors import Progress, no_progress
from ..files.gdal_calls import guarded
from ..files.kinds import SUFFIXES, looks_like_image
from ..files.names import folded
from ..pausing import with_pauses
from ..stated_places import sidecar_files

MOST_SCANS = 50_000
#: Files and folders. Someone who chooses a whole disk should not wait for it to be searched.
_MOST_SEARCHED = 500_000


@dataclass(frozen=True)
class Found:
    """What a search of a folder has found."""

    folder: Path
    scans: dict[str, Path]  # by their names below the folder, in order
    points: dict[str, Path] = field(default_factory=dict)  # by their scan's name
    #: For each scan, the files beside it that say where it lies.
    sidecars: dict[str, tuple[Path, ...]] = field(default_factory=dict)
    passed_over: int = 0  # scans in subfolders that were not to be searched
    unreadable: tuple[str, ...] = ()  # subfolders


def search(
    folder: Path,
    subfolders: bool = False,
    results: Path | None = None,
    progress: Progress = no_progress,
) -> Found:
    """Hidden files and results folders are passed by."""
    scans, points, sidecars, passed_over, searched = {}, {}, {}, 0, 0
    unreadable: list[Path] = []
    for place, files in _walk(folder, results, unreadable):
        progress(0)
        searched += len(files) + 1
        if place != folder and not subfolders:
            passed_over += sum(file.suffix.lower() in SUFFIXES for file in files)
        else:
            beside = {folded(file.name): file for file in files}
            for scan in filter(looks_like_image, with_pauses(files)):
                name = text_of(scan.relative_to(folder))
                scans[name], sidecars[name] = scan, sidecar_files(scan, beside)
                if given := _points_among(scan, beside):
                    points[name] = given
        if searched > _MOST_SEARCHED or len(scans) > MOST_SCANS:
            break
    if len(scans) > MOST_SCANS or (subfolders and searched > _MOST_SEARCHED):
        raise SoldnerError(
            tr(
                "The folder {path} holds more than {most} scans or {files} files. Choose a part "
                "of it."
            ).format(path=folder, most=MOST_SCANS, files=_MOST_SEARCHED)
        )
    closed = tuple(text_of(each.relative_to(folder)) for each in unreadable if subfolders)
    return Found(folder, scans, points, sidecars, passed_over, closed)


def points_beside(scan: Path) -> Path | None:
    """The Georeferencer's file for a scan, if there is one."""
    try:
        return _points_among(scan, {folded(file.name): file for file in scan.parent.iterdir()})
    except OSError:
        return None


def text_of(path: Path) -> str:
    """A path as text, even where its bytes are in no valid encoding."""
    return path.as_posix().encode("utf-8", "backslashreplace").decode()


def _points_among(scan: Path, files: Mapping[str, Path]) -> Path | None:
    names = (folded(f"{name}.points") for name in (scan.name, scan.stem))
    return next(filter(None, map(files.get, names)), None)


def _walk(
    top: Path, results: Path | None, unreadable: list[Path]
) -> Iterator[tuple[Path, list[Path]]]:
    """Each folder with its files, a folder before those inside it, and none twice."""
    seen = {os.path.realpath(each) for each in (top, results) if each}
    waiting = [top]
    while waiting:
        place = waiting.pop()
        try:
            with guarded(tr("The folder {path} cannot be read.").format(path=place)):
                inside = sorted(each for each in place.iterdir() if not each.name.startswith("."))
        except SoldnerError:
            if place == top:
                raise
            unreadable.append(place)
            continue
        folders = set(filter(os.path.isdir, inside))
        if place == top or not _holds_results(inside):
            yield place, [each for each in inside if each not in folders]
            for below in sorted(folders, reverse=True):
                if os.path.realpath(below) not in seen:
                    seen.add(os.path.realpath(below))
                    waiting.append(below)


def _holds_results(inside: list[Path]) -> bool:
    names = {each.name for each in inside}
    return "records" in names and bool(names & {"collection.json", "contact_sheet.html"})
