"""The stage that keeps a scan's description in its GeoTIFF's metadata, without warping again."""

from __future__ import annotations

import shutil
from dataclasses import replace
from pathlib import Path

from osgeo import gdal

from ..files.gdal_calls import guarded, needed
from ..files.writing import FileInUse, drafted, rename, unwritable
from ..store.descriptions import Description
from .stages import Pixels, Run, Work


def with_metadata(run: Run, work: Work, pixels: Pixels) -> Work:
    """The file is changed as a draft, so a killed run leaves none that it cannot recognise."""
    made, description = work.record.geotiff, Description.of(work.entry.decision)
    if not (work.is_placed and made) or description == Description(*made.description):
        return work
    wanted = run.folder / f"{made.stem}.tif"
    with drafted(wanted) as draft:
        with guarded(unwritable(wanted)):
            _make_draft(run.folder / made.file, draft, work)
            _write(draft, _items(description, made.sheet))
        path, state = run.own.install(draft, wanted)
    changed = replace(made, file=path.name, state=state, description=tuple(description))
    return work.with_record(geotiff=changed)


def _make_draft(path: Path, draft: Path, work: Work) -> None:
    """Renaming takes no time. A file that is open, or could not be warped again, is copied."""
    try:
        if work.is_out_of_reach:
            raise FileInUse(path)
        rename(path, draft, is_patient=work.is_warped)
    except FileInUse:
        shutil.copyfile(path, draft)


def _items(description: Description, sheet: str) -> dict[str, str]:
    """Each field under its own name, and the two TIFF tags that image viewers show."""
    items = {name.upper(): text for name, text in description._asdict().items()}
    citation = description.citation(sheet) if any(description) else ""
    return {**items, "TIFFTAG_IMAGEDESCRIPTION": citation, "TIFFTAG_COPYRIGHT": description.rights}


def _write(path: Path, items: dict[str, str]) -> None:
    flags = gdal.OF_RASTER | gdal.OF_UPDATE | gdal.OF_VERBOSE_ERROR
    # In a list, because a traceback would keep a variable's file open.
    opened = [needed(gdal.OpenEx(str(path), flags, ["GTiff"], sibling_files=[path.name]))]
    try:
        merged = {**opened[0].GetMetadata(), **items}
        opened[0].SetMetadata({name: text for name, text in merged.items() if text})
    finally:
        opened.clear()
