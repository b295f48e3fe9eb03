"""Reading the selected scan in the background, and snapping to its lines."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path

import numpy as np
from qgis.PyQt.QtCore import QObject, pyqtSignal

from ...scans.files.reading import Scan, read_scan
from ...scans.files.reduced import read_reduced
from ...scans.frames.by_hand import snap_corner
from ...scans.frames.previews import read_preview
from ...scans.pausing import workers_paused
from .background_tasks import BackgroundTasks, TaskDropped
from .pictures import Picture, image_of

#: Pixels a side: just under an eighth of a 300 dpi sheet, which a JPEG yields quickest.
_REDUCED = 800


class ScanReader(QObject):
    """A run's preview comes first, then a reduced picture. Only one scan is held whole."""

    #: `picture` or `problem` has changed.
    read = pyqtSignal()

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.path: Path | None = None
        self.picture: Picture | None = None
        self.problem = ""
        self._quick, self._slow = BackgroundTasks(self), BackgroundTasks(self)
        self._whole: tuple[Path, Scan] | None = None

    def show(self, path: Path | None, preview: Path | None = None) -> None:
        self.path, self.picture, self.problem = path, None, ""
        self._slow.do(self._forget, lambda nothing: None, lambda reason: None)
        if path is not None:
            self._ask(self._quick, partial(self._read_first, preview), path)
        self.read.emit()

    def snap(
        self, position: np.ndarray, radius: float, done: Callable[[np.ndarray | None], None]
    ) -> None:
        """Find the crossing of lines near a position. `done` is called even if the scan changes."""
        path = self.path
        if path is not None:
            self._slow.do(
                lambda: snap_corner(self._scan(path, lambda share: None).grey, position, radius),
                done,
                lambda reason: done(None),
            )

    @property
    def is_busy(self) -> bool:
        return bool(self._quick.open or self._slow.open)

    def shut_down(self) -> None:
        self.path = None
        self._quick.close()
        self._slow.close()

    def _ask(self, tasks: BackgroundTasks, read: Callable[[Path], Picture], path: Path) -> None:
        tasks.do(partial(read, path), partial(self._take, path), partial(self._refuse, path))

    def _take(self, path: Path, picture: Picture) -> None:
        if path == self.path:
            self.picture = picture
            self.read.emit()
            if picture.is_preview:
                self._ask(self._slow, self._read_reduced, path)
            elif picture.pixels is None:
                self._ask(self._slow, partial(self._read_whole, picture), path)

    def _refuse(self, path: Path, reason: str) -> None:
        if path == self.path:
            self.problem = reason
            if self.picture is not None and self.picture.is_preview:
                self.picture = None
            self.read.emit()

    def _check(self, path: Path, share: float = 0.0) -> None:
        if path != self.path:
            raise TaskDropped

    def _forget(self) -> None:
        self._whole = None

    def _read_first(self, preview: Path | None, path: Path) -> Picture:
        self._check(path)
        with workers_paused():
            if preview is None or (seen := read_preview(preview, path)) is None:
                return self._read_reduced(path)
            return Picture(image_of(seen.pixels), seen.orientation, is_preview=True)

    def _read_reduced(self, path: Path) -> Picture:
        self._check(path)
        reduced = read_reduced(path, _REDUCED)
        return Picture(image_of(reduced.pixels), reduced.orientation)

    def _read_whole(self, picture: Picture, path: Path) -> Picture:
        self._check(path)
        return replace(picture, pixels=self._scan(path, partial(self._check, path)).pixels)

    def _scan(self, path: Path, progress: Callable[[float], None]) -> Scan:
        if self._whole is None or self._whole[0] != path:
            self._whole = path, read_scan(path, progress)
        return self._whole[1]
