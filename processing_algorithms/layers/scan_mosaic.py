"""The mosaic of a folder run, as a file and as a layer."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from pathlib import Path
from typing import TYPE_CHECKING

from qgis.core import QgsProcessing, QgsProcessingUtils

from ...geodesy.messages import SoldnerError, tr
from ..rows.loaded_layers import give_result, reopen_layers
from ..run.destinations import destination_text
from ..run.job import Job
from ..run.scan_parameters import chosen_path

if TYPE_CHECKING:
    from ...scans.store.outcomes import Outcome

MOSAIC_FILE = "mosaic.vrt"


def asked_mosaic(job: Job) -> Path | None:
    """The mosaic's file, if the user has named one. Reading it so does not yet load a layer."""
    text = destination_text(job, "MOSAIC")
    if text in ("", QgsProcessing.TEMPORARY_OUTPUT):
        return None
    if Path(text).suffix.lower() not in ("", ".vrt", ".tif", ".tiff"):
        raise SoldnerError(tr("Let the mosaic's name end in .vrt or .tif."))
    return Path(text)


def renew_mosaic(
    path: Path, outcomes: Iterable[Outcome], wkt: str, progress: Callable[[float], None]
) -> None:
    """Write it, or remove it if no sheet is placed, and let its layers show that."""
    from ...scans.mosaic.mosaics import write_mosaic
    from ...scans.pipeline.editions import shown_sheets

    try:
        write_mosaic(path, shown_sheets(outcomes), wkt, progress)
    finally:
        reopen_layers(path)


def give_mosaic(job: Job, folder: Path, outcomes: list[Outcome], wkt: str) -> None:
    """The folder's own mosaic is the result, unless the user has named another file."""
    from ...scans.mosaic.mosaics import copy_to_geotiff

    if not any(outcome.shown for outcome in outcomes):
        job.warn(tr("No sheet was placed, so there is no mosaic."))
        return
    own = folder / MOSAIC_FILE
    path = asked_mosaic(job) and chosen_path(job, "OutputLayer", "MOSAIC")
    if path is None:
        give_result(job, "MOSAIC", str(own), QgsProcessingUtils.LayerHint.Raster)
        return
    if path.suffix.lower() == ".vrt":
        renew_mosaic(path, outcomes, wkt, lambda share: job.progress(50 + share, 51))
    else:
        copy_to_geotiff(own, path, lambda share: job.progress(50 + share, 51))
        reopen_layers(path)
    job.results["MOSAIC"] = str(path)
