"""The mosaic of a folder run, as a file and as a layer."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING

from qgis.core import QgsProcessing, QgsProcessingUtils

from ...geodesy.messages import SoldnerError, tr
from ..rows.loaded_layers import give_result, reopen_layers
from ..run.destinations import destination_text
from ..run.job import Job
from ..run.scan_parameters import chosen_path

if TYPE_CHECKING:
    from ...scans.pipeline.folder_runs import Results


def asked_mosaic(job: Job) -> Path | None:
    """The mosaic's file, if the user has named one. Reading it so does not yet load a layer."""
    text = destination_text(job, "MOSAIC")
    if text in ("", QgsProcessing.TEMPORARY_OUTPUT):
        return None
    if Path(text).suffix.lower() not in ("", ".vrt", ".tif", ".tiff"):
        raise SoldnerError(tr("Let the mosaic's name end in .vrt or .tif."))
    return Path(text)


def give_mosaic(job: Job, results: Results, wkt: str) -> None:
    """The folder's own mosaic is the result, unless the user has named another file."""
    from ...scans.mosaic.mosaics import copy_to_geotiff, write_mosaic
    from ...scans.pipeline.editions import shown_sheets

    own, sheets = results.mosaic, shown_sheets(results.outcomes)
    if not sheets:
        job.warn(tr("No sheet was placed, so there is no mosaic."))
        return
    path = asked_mosaic(job) and chosen_path(job, "OutputLayer", "MOSAIC")
    if path is None:
        give_result(job, "MOSAIC", str(own), QgsProcessingUtils.LayerHint.Raster)
        return
    try:
        if path.suffix.lower() == ".vrt":
            write_mosaic(path, sheets, wkt, lambda share: job.progress(50 + share, 51))
        else:
            copy_to_geotiff(own, path, lambda share: job.progress(50 + share, 51))
    finally:
        reopen_layers(path)
    job.results["MOSAIC"] = str(path)
