"""All references of a run together: opening them, and reading them round a sheet."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np
from qgis.core import (
    QgsCoordinateTransformContext,
    QgsDataSourceUri,
    QgsVectorLayer,
    QgsVectorLayerFeatureSource,
)
from qgis.PyQt.QtCore import QUrl

from ....geodesy.arrays import Array
from ....geodesy.messages import SoldnerError, quote, tr
from ...run.crs_cache import crs_from
from ...run.job import Job
from ..crs import missing_grid_text, require_on_earth
from ..transforms import Crs, Step
from .chosen import Chosen, chosen_references
from .sources import ReferenceUnavailable, cannot_be_read, lost, to_open, to_store
from .vectors import segments_of

if TYPE_CHECKING:
    from ....scans.alignment.reference_lines import ReferenceLines
    from ....scans.alignment.reference_pictures import Canvas
    from ....scans.store.collection import LayerSource

#: Layers at once. The Parzellarkarte comes in files of 1 km², which are better joined in a VRT.
MOST_REFERENCES = 200
#: Requests from which the user is told beforehand. That is about 50 sheets from a WMS.
LARGE_DOWNLOAD = 300

#: Gives x and y, in the CRS of the sheets, of a sheet's places (u, v).
Located = Callable[[Array], Array]
#: A sheet's `located`, its size, and the margin round it.
Surroundings = tuple[Located, complex, float]


class _Opened(NamedTuple):
    """A reference that is ready to be read. It has one of the three ways to be read."""

    step: Step  # from its CRS to that of the sheets
    features: Any = None
    file: Any = None
    service: Any = None


class References:
    """Any number of vector layers, raster files and services, as seen from the sheets' CRS.

    Make it and use it on one thread, which may be any. It holds none of the project's layers.
    """

    def __init__(
        self,
        sources: Sequence[LayerSource | Chosen],
        crs: Crs,
        shifts: QgsCoordinateTransformContext,
        folder: Path | None = None,
        check: Callable[[], None] = lambda: None,
        warn: Callable[[str], None] = lambda text: None,
    ) -> None:
        """A source is opened when it is first needed, and a relative path counts from `folder`.

        `check` is called often during long work, and raises to cancel it.
        """
        if len(sources) > MOST_REFERENCES:
            raise SoldnerError(
                tr(
                    "There can be {limit} references at once. Merge them, or join rasters in a VRT."
                ).format(limit=MOST_REFERENCES)
            )
        self._chosen = [
            each if isinstance(each, Chosen) else Chosen(to_open(each, folder)) for each in sources
        ]
        self._crs, self._shifts, self._folder = crs, shifts, folder
        self._check, self._warn = check, warn
        self._opened: dict[int, _Opened | str] = {}  # a text says why one cannot be opened

    @classmethod
    def for_job(
        cls, job: Job, crs: Crs, folder: Path | None = None, stored: Sequence[LayerSource] = ()
    ) -> References:
        """The layers of REFERENCES and REFERENCE, opened at once; without any, the stored ones."""
        chosen = chosen_references(job)
        check, shifts = partial(job.progress, 0, 0), job.context.transformContext()
        references = cls(chosen or stored, crs, shifts, folder, check, job.warn)
        if chosen:
            references.open_all()
        return references

    def open_all(self) -> None:
        """Raise ReferenceUnavailable now for one that cannot be opened. No service is asked."""
        for index in range(len(self)):
            self._reference(index)

    def __len__(self) -> int:
        return len(self._chosen)

    @property
    def sources(self) -> tuple[LayerSource, ...]:
        """As a collection keeps them: without passwords, and with paths from the folder."""
        return tuple(to_store(each.source, self._folder) for each in self._chosen)

    def lines(
        self, located: Located, size: complex, margin: float, pixel: float | None = None
    ) -> ReferenceLines:
        """What the references show on a sheet's plane, to a margin round it; all in metres.

        Pictures have pixels of `pixel`, by default those in which such a sheet is read. A raster
        that shows nothing there gives none. A reference that fails raises ReferenceUnavailable.
        """
        from ....scans.alignment.reference_lines import ReferenceLines
        from ....scans.alignment.reference_pictures import nodes_over

        segments, pictures = [np.empty((0, 2), complex)], []
        around = margin * (1 + 1j)
        for index in range(len(self)):
            reference = self._reference(index)
            canvas = None if reference.features else _canvas(size, margin, pixel)
            nodes = canvas.nodes if canvas else nodes_over(-around, size + 2 * around)
            coordinates = _coordinates(reference.step, located, size, nodes)
            if not np.isfinite(coordinates).all():
                continue
            if canvas is None:
                segments.append(segments_of(reference.features, nodes, coordinates, self._check))
                is_used = len(segments[-1]) > 0
            else:
                pictures.append(self._picture(reference, canvas, coordinates))
                is_used = pictures[-1] is not None
            if is_used:
                self._warn_of_datum(reference.step, coordinates[:1])
        return ReferenceLines(np.concatenate(segments), tuple(filter(None, pictures)))

    def requests_for(self, sheets: Iterable[Surroundings]) -> int:
        """About how many requests reading round these sheets will take. This itself takes none.

        More than a run may make are refused.
        """
        from ....scans.alignment.reference_pictures import nodes_over

        indices = [i for i, each in enumerate(self._chosen) if each.source.provider == "wms"]
        references = [each for each in map(self._reference, indices) if each.service]
        sheets = list(sheets) if references else []

        def lattices(step: Step) -> Iterator[Array]:
            for located, size, margin in sheets:
                self._check()
                nodes = nodes_over(-margin * (1 + 1j), size + 2 * margin * (1 + 1j))
                if np.isfinite(coordinates := _coordinates(step, located, size, nodes)).all():
                    yield coordinates

        return sum(each.service.missing(lattices(each.step)) for each in references)

    def announce(self, sheets: Iterable[Surroundings]) -> None:
        """Warn if reading round these sheets is a large download."""
        if (count := self.requests_for(sheets)) >= LARGE_DOWNLOAD:
            self._warn(large_download_text(count))

    def _picture(self, reference: _Opened, canvas: Canvas, coordinates: Array) -> Any:
        if reference.service:
            return reference.service.picture(canvas, coordinates)
        try:
            return reference.file.picture(canvas, coordinates, self._check)
        except SoldnerError as error:
            raise ReferenceUnavailable(str(error)) from None

    def _reference(self, index: int) -> _Opened:
        if index not in self._opened:
            try:
                self._opened[index] = self._open(self._chosen[index])
            except SoldnerError as error:
                self._opened[index] = str(error)
        opened = self._opened[index]
        if isinstance(opened, str):
            raise ReferenceUnavailable(opened)
        return opened

    def _open(self, chosen: Chosen) -> _Opened:
        from ....scans.alignment.reference_files import RasterFile
        from .services import Service

        source, features, file = chosen.source, chosen.features, None
        if path := _raster_file(source):
            file = RasterFile(path, cannot_be_read(source.name))
        elif not (features or source.provider == "wms"):
            features = self._reopened(source)
        crs = self._crs if chosen.is_empty else crs_from(source.crs)
        require_on_earth(crs, quote(source.name))
        step = Step(crs, self._crs, self._shifts)
        if file or features:
            return _Opened(step, features, file)
        to_degrees = Step(crs, crs_from("EPSG:4326"), self._shifts)
        return _Opened(step, service=Service(source, to_degrees, self._check, self._warn))

    def _reopened(self, source: LayerSource) -> Any:
        options = QgsVectorLayer.LayerOptions(self._shifts, False)
        options.skipCrsValidation = True
        layer = QgsVectorLayer(source.source, source.name, source.provider, options)
        if source.provider == "memory" or not layer.isValid():  # a scratch layer was not kept
            raise lost(source.name)
        return QgsVectorLayerFeatureSource(layer).getFeatures

    def _warn_of_datum(self, step: Step, coordinates: Array) -> None:
        for operation in step.operations(*coordinates.T):
            if operation.is_ballpark:
                self._warn(
                    tr(
                        "No datum shift is known between the reference and the sheet, so a "
                        "ballpark transformation was used. Positions may be wrong by 100 m or more."
                    )
                )
            elif operation.missing:
                self._warn(missing_grid_text(operation))


def large_download_text(requests: int) -> str:
    return tr(
        "About {count} pictures of the reference have to be downloaded. They are kept for later "
        "runs."
    ).format(count=requests)


def _raster_file(source: LayerSource) -> str:
    """What GDAL opens for a raster that is no service. QGIS lists MBTiles among the services."""
    if source.provider == "gdal":
        return source.source if os.path.exists(source.source) else source.source.partition("|")[0]
    if source.provider != "wms":
        return ""
    uri = QgsDataSourceUri()
    uri.setEncodedUri(source.source)
    return QUrl(uri.param("url")).toLocalFile() if uri.param("type") == "mbtiles" else ""


def _canvas(size: complex, margin: float, pixel: float | None) -> Canvas:
    from ....scans.alignment.reference_pictures import canvas_round
    from ....scans.alignment.traced_lines import picture_pixel

    return canvas_round(size, margin, pixel or picture_pixel(size))


def _coordinates(step: Step, located: Located, size: complex, nodes: Array) -> Array:
    """Rows of x and y of points of the plane in a reference's CRS; NaN outside that CRS."""
    from ....scans.alignment.results import as_places

    x, y = located(as_places(nodes, size)).T
    return np.column_stack(step.apply(x, y, reverse=True))
