"""The way of one scan: file, frame, ground, GeoTIFF."""

from __future__ import annotations

import os
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from ..geodesy.messages import SoldnerError, tr
from .alignment.seams import describe_edges
from .files.errors import Progress, no_progress
from .files.points_files import ControlPoints, format_points
from .files.writing import check_targets, write_text
from .frames.frame import lattice
from .frames.given import source_coordinates
from .frames.previews import write_preview
from .framing import Framed, Framing, Outline, check_preview, read_framed
from .warping.corrections import Correction
from .warping.geotiff import write_geotiff
from .warping.ground import Ground, PixelGrid
from .warping.pairs import fit_pairs
from .warping.placement import Placement
from .warping.warp import Warp

_FRAMING_SHARE = 0.25  # of a job's time
_MOST_THREADS = 8
#: Pixels. Frames that differ by less in place, size, shape, turn and bow are one.
_ALIKE = 1.0


@dataclass(frozen=True)
class Settings:
    """What all the sheets of a run have in common."""

    clip: bool = True
    cut_to_frame: bool = False
    resolution: float | None = None  # metres; None keeps the scan's
    resampling: str = "bilinear"
    lossy: bool = False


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
    traced: bool = False
    #: Rows of column, row, x and y. They take the place of any correction that `ground` has.
    pairs: np.ndarray | None = None
    #: What the GeoTIFF holds already. It is kept if the frame comes out the same.
    earlier: Placed | None = None

    @property
    def framing(self) -> Framing:
        given = self.points, self.corners, self.traced, self.settings.cut_to_frame
        return Framing(self.scan, self.ground.side, self.ground.aspect, self.turn, *given)


def georeference(job: SheetJob, progress: Progress = no_progress, threads: int = 0) -> Placed:
    """Do a job, or raise SoldnerError. The scan is read once and resampled once."""
    _check_files(job)
    framed = read_framed(job.framing, lambda done: progress(_FRAMING_SHARE * done), job.preview)
    if job.preview:
        write_preview(job.preview, framed.scan, framed.frame)
    ground = _ground(job, framed)
    how = job.settings
    warp = Warp(
        framed.scan, Placement(framed.frame, ground), how.clip, how.resolution, how.resampling
    )
    placed = _described(framed, warp)
    # The figures do not show whether a perspective was removed, or the gaps between panels.
    is_plain = not (framed.frame.perspective or framed.frame.panels)
    if job.earlier and is_plain and _alike(placed, job.earlier, warp.pixels_a_side):
        return replace(placed, grid=job.earlier.grid)
    write_geotiff(
        job.output,
        warp,
        how.lossy,
        threads or count_cores(),
        lambda done: progress(1 - (1 - _FRAMING_SHARE) * (1 - done)),
    )
    if job.points_output:
        write_text(job.points_output, _points_text(framed, ground))
    return placed


def count_cores() -> int:
    """As many as are worth using."""
    usable = getattr(os, "sched_getaffinity", None)
    return min(len(usable(0)) if usable else os.cpu_count() or 1, _MOST_THREADS)


def _check_files(job: SheetJob) -> None:
    if job.output.suffix.lower() not in (".tif", ".tiff"):
        raise SoldnerError(tr("The result is a GeoTIFF: let its name end in .tif."))
    check_preview(job.preview)
    check_targets([job.output, job.points_output, job.preview], [job.scan, job.points])


def _ground(job: SheetJob, framed: Framed) -> Ground:
    if job.pairs is None:
        return job.ground
    fit = fit_pairs(job.pairs, np.array(framed.outline.corners), job.ground)
    return replace(job.ground, correction=fit.correction, doubts=job.ground.doubts + fit.doubts)


def _described(framed: Framed, warp: Warp) -> Placed:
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
        crossings=describe_edges(framed.scan.grey, frame),
    )


def _alike(one: Placed, other: Placed, width: float) -> bool:
    shares = (
        one.pixel_size / other.pixel_size - 1,
        (one.shrinkage - other.shrinkage) / 100,
        np.radians(one.rotation - other.rotation),
        (one.bow - other.bow) / width,
    )
    misses = [abs(share) * width for share in shares]
    if one.outline and other.outline:
        misses.append(np.abs(np.subtract(one.outline.corners, other.outline.corners)).max())
    return one.bands == other.bands and max(misses) < _ALIKE


def _points_text(framed: Framed, ground: Ground) -> str:
    places = lattice(9)
    sources = source_coordinates(framed.frame.pixels(places), framed.scan)
    return format_points(ControlPoints(sources, ground.coordinates(places)), ground.wkt)
