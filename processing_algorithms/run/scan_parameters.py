"""What the three algorithms for scans share. scans/ is imported only when one of them runs."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING, Any

from qgis.core import (
    QgsProcessingParameterFileDestination,
    QgsProcessingParameterRasterDestination,
    QgsProcessingParameterRasterLayer,
    QgsProviderRegistry,
)

from ...geodesy.messages import SoldnerError, tr
from . import parameters, system_parameters
from .job import Job
from .parameters import Parameter

if TYPE_CHECKING:
    from ...scans.sheet_jobs import Settings

_RESAMPLINGS = ("bilinear", "cubic", "near")


class ScanParameter(QgsProcessingParameterRasterLayer):
    """A raster that is not loaded to be checked: QGIS would leave statistics beside the scan."""

    def __init__(self) -> None:
        super().__init__("INPUT", tr("Scanned sheet"))

    def checkValueIsAcceptable(self, value: Any, context: Any = None) -> bool:
        return _is_file(value) or super().checkValueIsAcceptable(value, context)


class RasterDestination(QgsProcessingParameterRasterDestination):
    """A raster to write in one of a few formats, whatever the user's default format is."""

    def __init__(self, name: str, label: str, extensions: list[str]) -> None:
        super().__init__(name, label, optional=name != "OUTPUT")
        self._extensions = extensions

    def defaultFileExtension(self) -> str:
        return self._extensions[0]

    def supportedOutputRasterLayerExtensions(self) -> list[str]:
        return self._extensions


def _is_file(value: Any) -> bool:
    return _file_named(value) is not None


def _file_named(value: Any) -> Path | None:
    from ...scans.files.names import existing_file

    return existing_file(value) if isinstance(value, str) else None


def chosen_scan(job: Job) -> Path:
    path = job.parameters.get("INPUT")
    if not _is_file(path):
        layer = job.value("RasterLayer", "INPUT")
        decode = QgsProviderRegistry.instance().decodeUri
        path = layer and decode(layer.providerType(), layer.source()).get("path")
    if not (file := _file_named(path)):
        raise SoldnerError(tr("The scan must be an image file on this computer."))
    return file


def optional_file(name: str, label: str, formats: str) -> Parameter:
    return QgsProcessingParameterFileDestination(name, label, formats, None, True, False)


def preview() -> Parameter:
    return optional_file("PREVIEW", tr("Preview with the frame"), "PNG (*.png);;JPEG (*.jpg)")


def chosen_path(job: Job, kind: str, name: str) -> Path | None:
    path = job.value(kind, name)
    return Path(path) if path else None


def settings() -> list[Parameter]:
    resamplings = tr("Bilinear"), tr("Cubic (sharper, slower)"), tr("Nearest neighbour")
    compressions = tr("Lossless (DEFLATE)"), tr("Small (JPEG)")
    turns = tr("None"), tr("A quarter, clockwise"), tr("A half"), tr("A quarter, anticlockwise")
    rare = (
        parameters.number(
            "RESOLUTION", tr("Pixel size in metres (empty: as scanned)"), None, minValue=0.0
        ),
        parameters.choice("RESAMPLING", tr("Resampling"), resamplings),
        parameters.choice("COMPRESSION", tr("Compression"), compressions),
    )
    return [
        parameters.flag("CLIP", tr("Cut off the margins"), True),
        parameters.flag("ALREADY_CUT", tr("The image is already cut to the frame")),
        parameters.later(parameters.choice("TURN", tr("Turn that makes the scan upright"), turns)),
        *system_parameters.system(),
        parameters.target_crs(),
        *map(parameters.advanced, rare),
    ]


def chosen_settings(job: Job) -> Settings:
    from ...scans.sheet_jobs import Settings

    return Settings(
        clip=job.flag("CLIP"),
        cut_to_frame=job.flag("ALREADY_CUT"),
        resolution=(job.number("RESOLUTION") or None) if job.given("RESOLUTION") else None,
        resampling=_RESAMPLINGS[job.choice("RESAMPLING")],
        lossy=job.choice("COMPRESSION") == 1,
    )


def tell(job: Job, notes: tuple[str, ...], doubts: tuple[str, ...]) -> None:
    for note in notes:
        job.info(note)
    for doubt in doubts:
        job.warn(doubt)
