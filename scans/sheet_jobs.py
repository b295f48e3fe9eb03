"""The way of one scan: file, frame, ground, GeoTIFF."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from ..geodesy.messages import SoldnerError, tr
from .files.errors import Progress, no_progress
from .files.points_files import ControlPoints, format_points
from .files.reading import Scan
from .files.writing import check_targets, write_text
from .frames.frame import lattice
from .frames.given import source_coordinates
from .frames.previews import write_preview
from .framing import Framed, Framing, Outline, check_preview, read_framed
from .warping.corrections import Correction
from .warping.geotiff import write_geotiff
from .warping.ground import Ground, PixelGrid
from .warping.placement import Placement
from .warping.warp import Warp
from .worker_pool import count_cores

_FRAMING_SHARE = 0.25  # of a job's time


@dataclass(frozen=True)
class Settings:
    """What all the sheets of a run have in common."""

    clip: bool = True
    cut_to_frame: bool = False
    resolution: float | None = None  # metres; None keeps the scan's
    resampling: str = "bilinear"
    lossy: bool = False
    even_paper: bool = False


@dataclass(frozen=True)
class Placed:
    """What became of a scan that is now a GeoTIFF."""

    source: str  # of the frame: found, points, corners or image
    rotation: float
    shrinkage: float
    bow: float
    support: float | None
    residual: float | None
    pixel_size: float  # metres
    doubts: tuple[str, ...]
    notes: tuple[str, ...]
    grid: PixelGrid
    bands: int
    outline: Outline | None = None  # None in the records of version 1.0
    correction: Correction | None = None
    #: The lines that run out to each edge, for comparing the sheet with its neighbours.
    crossings: tuple[str, ...] = ()

    @property
    def moved(self) -> float | None:
        """Metres from the place that the sheet's name gives it, if it was corrected."""
        return self.correction.distance if self.correction else None


@dataclass(frozen=True)
class SheetJob:
    """One scan, where it belongs, and what to write."""

    scan: Path
    ground: Ground
    output: Path
    settings: Settings
    points: Path | None = None
    corners: np.ndarray | None = None
    points_output: Path | None = None
    preview: Path | None = None
    turn: int = 0
    #: Gives further doubts about the scan, once it has its frame.
    check: Callable[[Framed], tuple[str, ...]] = lambda framed: ()

    @property
    def framing(self) -> Framing:
        given = self.points, self.corners, False, self.settings.cut_to_frame
        return Framing(self.scan, self.ground.side, self.ground.aspect, self.turn, *given)


def georeference(job: SheetJob, progress: Progress = no_progress) -> Placed:
    """Do a job, or raise SoldnerError. The scan is read once and resampled once."""
    _check_files(job)
    framed = read_framed(job.framing, lambda done: progress(_FRAMING_SHARE * done), job.preview)
    if job.preview:
        write_preview(job.preview, framed.scan, framed.frame)
    how, placement = job.settings, Placement(framed.frame, job.ground)
    warp = Warp(framed.scan, placement, how.clip, how.resolution, how.resampling)
    write_geotiff(
        job.output,
        warp,
        how.lossy,
        count_cores(),
        lambda done: progress(1 - (1 - _FRAMING_SHARE) * (1 - done)),
    )
    if job.points_output:
        write_text(job.points_output, points_text(framed.scan, placement))
    placed = described(framed, warp)
    return replace(placed, doubts=placed.doubts + job.check(framed))


def _check_files(job: SheetJob) -> None:
    if job.output.suffix.lower() not in (".tif", ".tiff"):
        raise SoldnerError(tr("The result is a GeoTIFF, so its name must end in .tif."))
    check_preview(job.preview)
    check_targets([job.output, job.points_output, job.preview], [job.scan, job.points])


def described(framed: Framed, warp: Warp) -> Placed:
    frame, ground = framed.frame, warp.ground
    return Placed(
        source=framed.source,
        rotation=frame.rotation,
        shrinkage=frame.shrinkage(ground.aspect),
        bow=frame.bow,
        support=frame.support,
        residual=frame.residual,
        pixel_size=ground.side / warp.pixels_a_side,
        doubts=ground.doubts + frame.doubts,
        notes=framed.scan.notes + framed.notes,
        grid=warp.grid,
        bands=len(framed.scan.pixels),
        outline=framed.outline,
        correction=ground.correction,
    )


def points_text(scan: Scan, placement: Placement) -> str:
    """A .points file for QGIS's Georeferencer that gives the same result."""
    places, ground = lattice(9), placement.ground
    sources = source_coordinates(placement.frame.pixels(places), scan)
    return format_points(ControlPoints(sources, ground.coordinates(places)), ground.wkt)
