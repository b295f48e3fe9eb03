"""Georeferencing one scan, from its file to its outputs."""

from __future__ import annotations

import os
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from ..geodesy.messages import SoldnerError, tr
from .errors import FrameNotFound, Progress, no_progress
from .finding import find_frame
from .frames import Frame, lattice
from .geotiff import write_geotiff
from .given_frames import frame_from_corners, frame_from_points, source_coordinates, whole_image
from .ground import Ground, PixelGrid
from .points_files import ControlPoints, format_points, read_points
from .previews import DRIVERS, write_preview
from .reading import Scan, read_scan
from .warping import Warp
from .writing import check_targets, write_text


@dataclass(frozen=True)
class Settings:
    """What all the sheets of a run have in common."""

    clip: bool = True
    cut_to_frame: bool = False
    resolution: float | None = None  # metres; None keeps the scan's
    resampling: str = "bilinear"
    lossy: bool = False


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


def count_cores() -> int:
    usable = getattr(os, "sched_getaffinity", None)
    return len(usable(0)) if usable else os.cpu_count() or 1


def georeference(job: SheetJob, progress: Progress = no_progress, threads: int = 0) -> Placed:
    """Do a job, or raise SoldnerError. A refused scan still gets its preview."""
    if job.output.suffix.lower() not in (".tif", ".tiff"):
        raise SoldnerError(tr("The result is a GeoTIFF: let its name end in .tif."))
    check_preview(job.preview)
    check_targets([job.output, job.points_output, job.preview], [job.scan, job.points])
    points = read_points(job.points) if job.points else None
    scan = read_scan(job.scan, lambda share: progress(0.15 * share))
    progress(0.15)
    if points is not None:
        source, frame = "points", frame_from_points(points, scan, job.ground.side)
    elif job.corners is not None:
        source, frame = "corners", frame_from_corners(job.corners, scan)
    elif job.settings.cut_to_frame:
        source, frame = "image", whole_image(scan)
    else:
        source = "found"
        frame = find_or_refuse(scan, 1.0, job.preview, lambda share: progress(0.15 + 0.1 * share))
    settings = job.settings
    warp = Warp(scan, frame, job.ground, settings.clip, settings.resolution, settings.resampling)
    threads = threads or min(count_cores(), 8)
    write_geotiff(
        job.output, warp, settings.lossy, threads, lambda done: progress(0.25 + 0.75 * done)
    )
    if job.preview:
        write_preview(job.preview, scan, frame)
    if job.points_output:
        places = lattice(9)
        written = ControlPoints(
            source_coordinates(frame.pixels(places), scan), job.ground.coordinates(places)
        )
        write_text(job.points_output, format_points(written, job.ground.wkt))
    return Placed(
        source=source,
        rotation=frame.rotation,
        shrinkage=frame.shrinkage(1.0),
        bow=frame.bow,
        support=frame.support,
        residual=frame.residual,
        pixel_size=job.ground.side / warp.pixels_a_side,
        doubts=job.ground.doubts + frame.doubts,
        notes=scan.notes,
        grid=warp.grid,
        bands=len(scan.pixels),
    )


def check_preview(path: Path | None) -> None:
    if path and path.suffix.lower() not in DRIVERS:
        raise SoldnerError(tr("Let the preview's name end in .png or .jpg."))


def find_or_refuse(scan: Scan, aspect: float, preview: Path | None, progress: Progress) -> Frame:
    """Find the frame. A refusal leaves a plain preview, and names the ways on."""
    try:
        return find_frame(scan.grey, aspect, progress)
    except FrameNotFound as error:
        if preview:
            write_preview(preview, scan, None)
        raise FrameNotFound(
            tr(
                "No frame was found. {reason} Give its four corners in a .points file or as "
                "pixel positions, or say that the image is already cut to the frame."
            ).format(reason=error)
        ) from None
