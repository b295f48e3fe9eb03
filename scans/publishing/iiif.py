"""The part of a website that is for libraries: a folder of IIIF files for each scan."""

from __future__ import annotations

import os
import shutil
from collections.abc import Iterator, Sequence
from contextlib import suppress
from pathlib import Path

from ...geodesy.messages import SoldnerError, quote, tr
from ..files.errors import Progress
from ..files.gdal_calls import guarded
from ..files.writing import unwritable
from ..store.keys import digest
from ..worker_pool import WorkerPool, run_parallel
from . import iiif_documents as documents
from .control_points import pieces
from .iiif_documents import IiifScan, Json
from .iiif_images import image_information, stored_orientation, write_images
from .image_files import write_whole
from .site_folder import ANNOTATIONS, IIIF, SiteFolder, write_json
from .tile_sets import MappedScan, file_stamp
from .web_mercator import CrsSteps

_COLLECTION = "collection.json"
#: In each scan's folder: the key of its images, once they are all there. It also marks the folder.
_KEY_FILE = "images.txt"
_WORST_MISS = 1.0  # metres between an annotation and the placement; more gives a warning


class IiifWriter:
    """Without an address it writes nothing, and only removes what an earlier run wrote."""

    def __init__(
        self, scans: Sequence[MappedScan], base_url: str, folder: SiteFolder, progress: Progress
    ) -> None:
        self._base_url, self._folder = base_url, folder
        self.scans: dict[str, IiifScan] = {}
        for mapped in scans if base_url else ():
            progress(0)
            if not os.path.exists(mapped.scan.scan):
                problem = tr("IIIF needs the scans themselves, but {path} is not there.")
                raise SoldnerError(problem.format(path=mapped.scan.scan))
            address = f"{base_url}/{IIIF}/{mapped.id}"
            self.scans[mapped.id] = IiifScan(mapped, address, stored_orientation(mapped.scan))
        self._keys = {name: _key(scan) for name, scan in self.scans.items()}
        self._missing = [
            scan
            for name, scan in self.scans.items()
            if self._keys[name] not in (_stored_key(root / IIIF / name) for root in self._roots)
        ]

    @property
    def pixels(self) -> tuple[int, int]:
        """Of all the images that the website serves, and of those that have to be written."""
        return _pixels(list(self.scans.values())), _pixels(self._missing)

    def write_images(self, progress: Progress) -> None:
        def write(scan: IiifScan, pool: WorkerPool) -> None:
            folder = self._folder.draft / IIIF / scan.mapped.id
            write_whole(folder / _KEY_FILE, b"")
            if not scan.foreign_service:
                write_images(scan.mapped.scan, folder, pool)
            write_whole(folder / _KEY_FILE, self._keys[scan.mapped.id].encode())

        with guarded(unwritable(self._folder.draft)):
            for folder in (self._folder.draft / IIIF).glob("*/"):
                if folder.is_dir() and _stored_key(folder) != self._keys.get(folder.name, "gone"):
                    shutil.rmtree(folder)
        run_parallel(write, self._missing, progress, lambda _: None)

    def write_documents(
        self, title: str, credit: str, steps: CrsSteps, progress: Progress
    ) -> list[str]:
        """Write them into the draft, and return the warnings."""
        warnings: list[str] = []

        def annotations() -> Iterator[Json]:
            for number, scan in enumerate(self.scans.values()):
                progress(number / len(self.scans))
                own = _annotations(scan, steps, warnings)
                folder = self._folder.draft / IIIF / scan.mapped.id
                if not scan.foreign_service:
                    write_json(folder / "info.json", image_information(scan.address, scan.size))
                write_json(folder / "manifest.json", documents.manifest(scan, own, credit))
                page = documents.annotation_page(f"{scan.address}/{ANNOTATIONS}", own)
                write_json(folder / ANNOTATIONS, page)
                yield from own

        if self.scans:
            page = documents.annotation_page(f"{self._base_url}/{ANNOTATIONS}", annotations())
            write_json(self._folder.draft / ANNOTATIONS, page)
            address = f"{self._base_url}/{IIIF}/{_COLLECTION}"
            listed = documents.collection(address, title, self.scans.values())
            write_json(self._folder.draft / IIIF / _COLLECTION, listed)
        return warnings

    def drop_outdated(self) -> None:
        """Delete the website's folders of scans that have changed or are no longer published."""
        root = self._folder.path / IIIF
        if IIIF not in self._folder.owned:
            return
        for mark in list(root.glob(f"*/{_KEY_FILE}")):
            if _stored_key(mark.parent) != self._keys.get(mark.parent.name):
                mark.write_bytes(b"")
                shutil.rmtree(mark.parent)
        if not self.scans:
            (root / _COLLECTION).unlink(missing_ok=True)
            with suppress(OSError):  # it holds something else
                root.rmdir()

    @property
    def _roots(self) -> tuple[Path, Path]:
        return self._folder.path, self._folder.draft


def _annotations(scan: IiifScan, steps: CrsSteps, warnings: list[str]) -> list[Json]:
    source = scan.mapped.scan
    if source.placement is None:
        problem = tr(
            "{file} has no annotation yet. Run the collection once more, and publish again."
        )
        warnings.append(problem.format(file=quote(source.file)))
        return []
    found = list(pieces(source.placement(), source.footprint))
    if (miss := max((piece.miss for piece in found), default=0)) > _WORST_MISS:
        problem = tr("The annotation of {file} departs from its GeoTIFF by up to {miss:.1f} m.")
        warnings.append(problem.format(file=quote(source.file), miss=miss))
    return [documents.annotation(scan, number, each, steps) for number, each in enumerate(found, 1)]


def _key(scan: IiifScan) -> str:
    if scan.foreign_service:
        return "none"
    return digest(file_stamp(scan.mapped.scan.scan), scan.orientation.code)


def _stored_key(folder: Path) -> str:
    try:
        return (folder / _KEY_FILE).read_text("ascii", "replace")
    except OSError:
        return ""


def _pixels(scans: Sequence[IiifScan]) -> int:
    return sum(each.size[0] * each.size[1] for each in scans if not each.foreign_service)
