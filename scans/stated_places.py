"""What a scan's file, and the files beside it, say of its place on the ground."""

from __future__ import annotations

import os
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Any

import numpy as np
from osgeo import gdal

from ..geodesy.messages import SoldnerError, tr
from ..geodesy.text.decoding import decode_text, read_bytes
from .files.annotations import read_annotation
from .files.names import folded, readable
from .files.opening import open_scan, orientation_of, while_reading
from .files.orientation import Orientation
from .files.points_files import (
    MOST_POINTS,
    OUTPUT_ENDINGS,
    is_of_original,
    read_points,
    stored_positions,
    usual_pixel,
)
from .frames.frame import lattice
from .warping.plan_placements import PlanFit, placement_through

#: Pairs of numbers: positions (column, row) in the file as it is stored, or x and y.
Positions = tuple[tuple[float, float], ...]
_ANNOTATION_ENDINGS = (".georef.json", ".annotation.json", ".json", ".jsonld")
_LARGEST_PRJ = 1_000_000


def as_positions(pairs: Iterable) -> Positions:
    return tuple((float(column), float(row)) for column, row in pairs)


@dataclass(frozen=True)
class StatedPlace:
    """Where one source says that some positions of a scan lie."""

    kind: str  # points, geotransform (also a world file's), gcps or annotation
    file: str  # the source's name, for messages
    positions: Positions
    coordinates: Positions
    crs: str = ""  # WKT or a code; empty if the source names none
    outline: tuple[Positions, ...] = ()  # rings of positions round what is mapped
    #: One of `plan_placements.TRANSFORMATIONS`; empty if the source leaves it open. That of a
    #: geotransform is a spline, because it is affine only in its own CRS.
    transformation: str = ""

    def fit(self, orientation: Orientation, coordinates: np.ndarray, wkt: str) -> PlanFit:
        """Place the scan as this source has it, given its coordinates in the result's CRS `wkt`."""
        positions, *rings = (
            orientation.to_upright(np.array(each)) for each in (self.positions, *self.outline)
        )
        size = orientation.upright_size
        return placement_through(size, positions, coordinates, wkt, rings, self.transformation)

    def as_data(self) -> dict[str, Any]:
        """For JSON."""
        return asdict(self)

    @classmethod
    def from_data(cls, data: Mapping[str, Any]) -> StatedPlace:
        pairs = {name: as_positions(data[name]) for name in ("positions", "coordinates")}
        outline = tuple(map(as_positions, data.get("outline", ())))
        return cls(**{**data, **pairs, "outline": outline})


def read_stated(scan_path: Path, points_path: Path | None = None) -> tuple[StatedPlace, ...]:
    """Each place that is stated for a scan: by points, by an annotation, then by the file itself.

    No pixel is decoded. Raises SoldnerError only if the scan itself cannot be opened.
    """
    return stated_with_notes(scan_path, points_path)[0]


def stated_with_notes(
    scan_path: Path, points_path: Path | None = None, counted_pixel: float | None = None
) -> tuple[tuple[StatedPlace, ...], tuple[str, ...]]:
    """As `read_stated`, with a note on an annotation that cannot be used.

    `counted_pixel` is the size of the pixels that the points count on a PDF, where it is known.
    """
    with while_reading(scan_path):
        dataset, shown_pixel = open_scan(scan_path)
        orientation = orientation_of(dataset, scan_path)
        geotransform = dataset.GetGeoTransform(can_return_null=True)
        embedded = _embedded(dataset, scan_path)
    places, notes = [], []
    if path := points_path or next(_existing(scan_path, _output_points_names(scan_path)), None):
        places.append(
            _of_points(path, scan_path, orientation, geotransform, shown_pixel, counted_pixel)
        )
    for path in _existing(scan_path, _annotation_names(scan_path)):
        try:
            places.append(_of_annotation(path, scan_path, orientation))
        except SoldnerError as error:
            notes.append(not_used(path, error))
    return tuple(filter(None, [*places, embedded])), tuple(notes)


def not_used(path: Path, reason: object) -> str:
    return readable(tr("{file} is not used. {reason}").format(file=path.name, reason=reason))


def sidecar_files(
    scan_path: Path, files_beside: Mapping[str, Path] | Iterable[Path]
) -> tuple[Path, ...]:
    """Those of a folder's files that can state a scan's place, its own .points file among them.

    For many scans of one folder, give the files as a mapping from their `folded` names.
    """
    if not isinstance(files_beside, Mapping):
        files_beside = {folded(each.name): each for each in files_beside}
    name, stem = scan_path.name, scan_path.stem
    names = (
        *(f"{name}.points", f"{stem}.points", f"{name}.aux.xml", f"{stem}.prj", f"{stem}.tab"),
        *_output_points_names(scan_path),
        *_annotation_names(scan_path),
        *_world_file_names(scan_path),
    )
    return tuple(dict.fromkeys(filter(None, map(files_beside.get, map(folded, names)))))


def _output_points_names(scan: Path) -> list[str]:
    """The Georeferencer saves a scan's points under the name of its result."""
    return [f"{scan.stem}{ending}.tif.points" for ending in OUTPUT_ENDINGS]


def _annotation_names(scan: Path) -> list[str]:
    return [start + ending for start in (scan.name, scan.stem) for ending in _ANNOTATION_ENDINGS]


def _world_file_names(scan: Path) -> list[str]:
    suffix = scan.suffix.lower()
    return [scan.stem + ending for ending in (f"{suffix[:2]}{suffix[-1:]}w", f"{suffix}w", ".wld")]


def _existing(scan: Path, names: list[str]) -> Iterator[Path]:
    """Listing the folder for each of its scans would take too long."""
    for name in dict.fromkeys(names):
        spellings = name, scan.stem + name[len(scan.stem) :].upper()
        if path := next(filter(os.path.isfile, map(scan.with_name, spellings)), None):
            yield path


def _of_points(
    path: Path,
    scan: Path,
    orientation: Orientation,
    geotransform: tuple[float, ...] | None,
    shown_pixel: float,
    counted_pixel: float | None,
) -> StatedPlace | None:
    try:
        points = read_points(path, fewest=1)
    except SoldnerError:
        return None  # whoever looks for a frame in it reports this
    known = np.isfinite(points.map).all(axis=1) & points.map.any(axis=1)
    if not known.any() or is_of_original(points, scan, orientation, geotransform):
        return None
    pixel = counted_pixel or (shown_pixel if geotransform else usual_pixel(points, shown_pixel))
    positions = stored_positions(points.source, orientation, geotransform, pixel)
    pairs = as_positions(positions[known]), as_positions(points.map[known])
    return StatedPlace("points", readable(path.name), *pairs, points.crs)


def _of_annotation(path: Path, scan: Path, orientation: Orientation) -> StatedPlace | None:
    found = read_annotation(path, scan.stem, orientation)
    if found is None:
        return None
    pairs = as_positions(found.positions), as_positions(found.coordinates)
    outline = (as_positions(found.mask),) if len(found.mask) else ()
    name = readable(path.name)
    return StatedPlace("annotation", name, *pairs, "EPSG:4326", outline, found.transformation)


def _embedded(dataset: gdal.Dataset, scan: Path) -> StatedPlace | None:
    """The georeference that GDAL finds in the file, its .aux.xml or its world file."""
    name = readable(scan.name)
    if geotransform := dataset.GetGeoTransform(can_return_null=True):
        x, a, b, y, c, d = geotransform
        positions = lattice(3) * (dataset.RasterXSize, dataset.RasterYSize)
        coordinates = positions @ np.array([(a, c), (b, d)]) + (x, y)
        crs = _on_earth(dataset.GetProjection()) or _crs_beside(scan)
        if not _is_dummy(coordinates, geotransform, crs):
            name = readable(next(_existing(scan, _world_file_names(scan)), scan).name)
            pairs = as_positions(positions), as_positions(coordinates)
            return StatedPlace("geotransform", name, *pairs, crs, (), "spline")
    rows = [(p.GCPPixel, p.GCPLine, p.GCPX, p.GCPY) for p in dataset.GetGCPs()[:MOST_POINTS]]
    table = np.array(rows).reshape(-1, 4)
    if not np.isfinite(table).all() or not table[:, 2:].any():
        return None
    pairs = as_positions(table[:, :2]), as_positions(table[:, 2:])
    return StatedPlace("gcps", name, *pairs, _on_earth(dataset.GetGCPProjection()))


def _is_dummy(coordinates: np.ndarray, geotransform: tuple[float, ...], crs: str) -> bool:
    """Scanners count pixels, inches or centimetres from a corner of the image."""
    _, a, b, _, c, d = geotransform
    if not np.isfinite(coordinates).all() or a * d == b * c:
        return True
    pixel = float(np.hypot(a, c))
    starts_at_zero = np.abs(coordinates[[0, 2, 6, 8]]).max(axis=1).min() < 2 * pixel
    is_whole_dpi = pixel <= 1 and abs(1 / pixel - round(1 / pixel)) < 0.01
    return bool(starts_at_zero and (is_whole_dpi or not crs))


def _on_earth(wkt: str | bytes | None) -> str:
    text = readable(wkt or "")
    return "" if text.startswith(("LOCAL_CS", "ENGCRS")) else text


def _crs_beside(scan: Path) -> str:
    """GDAL does not read the .prj file that often comes with a world file."""
    for path in _existing(scan, [f"{scan.stem}.prj"]):
        try:
            return _on_earth(decode_text(read_bytes(path, _LARGEST_PRJ)).strip())
        except SoldnerError:
            break
    return ""
