"""Reading a closed output back: neither a full disk nor a format's limits raise an error."""

from __future__ import annotations

import math
import os
from collections.abc import Sequence
from contextlib import suppress
from typing import Any

from qgis.core import QgsCoordinateReferenceSystem as Crs
from qgis.core import QgsFeature

from ...geodesy.messages import SoldnerError, quote, tr
from ..run.data_sources import DataSource
from ..run.destinations import unfit, unwritable
from ..run.job import Job
from ..run.read_back import gdal_faults, open_tables
from .formats import GEOPACKAGE, SPREADSHEETS
from .output_samples import Sample, is_kept, sample_rows, shown

#: Formats that hold WGS 84 only, and transform into it.
_TRANSFORMING = ("KML", "LIBKML", "GeoJSONSeq")
#: Metres by which a format's rounding may move a position: unremarked, and at all. MapInfo's
#: millionth of a degree lies between the two.
_UNREMARKED, _FARTHEST = 0.001, 0.1
_METRES_IN_A_DEGREE = 111_320


class FileCheck:
    """Notes what goes to a file, and then sees whether it is there."""

    def __init__(
        self, job: Job, parameter: str, location: DataSource, names: list[str], crs: Crs
    ) -> None:
        self._job, self._label = job, job.label(parameter)
        self._location, self._names = location, names
        self._in_degrees = crs.isGeographic() if crs.isValid() else None
        self._samples: dict[int, Sample] = {}
        self._without_geometry = 0
        self._moved = 0.0
        #: A GeoPackage holds every value and is written in transactions, so a count suffices.
        self.compares = location.driver != GEOPACKAGE

    def note(self, features: Sequence[QgsFeature], first: int) -> None:
        if features:
            self._samples.update(sample_rows(features, first))
            self._without_geometry += len(features) - sum(map(QgsFeature.hasGeometry, features))

    def confirm(self, rows: int) -> None:
        """Raise SoldnerError unless the closed file holds the rows as they were written."""
        if self._location.driver == "PGDUMP":
            found = rows if _dump_is_complete(self._location.path) else None
        else:
            found = None
            with gdal_faults() as faults:
                found = self._read(rows)
            if faults and rows:
                raise self._incomplete(faults[0])
        if found == rows or not (rows or found):
            return
        if found is not None and rows - found == self._without_geometry:
            raise self._rows_dropped()
        count = tr("It holds {found} of {total} rows.").format(found=found or 0, total=rows)
        raise self._incomplete(count)

    def _incomplete(self, cause: str) -> SoldnerError:
        reason = tr("{path} is incomplete; the disk may be full.").format(path=self._location.path)
        return unwritable(self._label, f"{reason} {cause}")

    def _rows_dropped(self) -> SoldnerError:
        reason = tr("It would not keep the rows that have no geometry.")
        return unfit(self._label, reason)

    def _read(self, rows: int) -> int | None:
        """Return the number of rows in the file. If that is right, compare the sampled rows too."""
        tables = open_tables(self._location.path)
        if tables is None:
            return None
        table = self._location.table
        several = table and tables.GetLayerCount() > 1
        layer = tables.GetLayerByName(table) if several else tables.GetLayer(0)
        if layer is None:
            return None
        if not self.compares:
            return layer.GetFeatureCount()
        if not rows:
            return 0
        names = [field.GetName() for field in layer.schema]
        # GDAL takes a workbook's header for a row if it looks like the rows below it.
        if self._location.driver in ("XLSX", "ODS") and names[:1] == ["Field1"] != self._names[:1]:
            header = layer.GetNextFeature()
            names = [header.GetFieldAsString(place) for place in range(len(names))]
        places, count, fault = self._places(names), 0, None
        for feature in iter(layer.GetNextFeature, None):
            if fault is None and count in self._samples:
                fault = self._difference(count, feature, places)
            count += 1
        if count == rows:
            if fault or (fault := self._lost_crs(layer)):
                raise fault
            self._remark(names, places)
        return count

    def _places(self, found: list[str]) -> list[int | None]:
        """Where each field is. A format may shorten names, and put fields of its own first."""
        if len(found) >= len(self._names) and "KML" not in self._location.driver:
            return list(range(len(found) - len(self._names), len(found)))
        places = {name.lower(): place for place, name in enumerate(found)}
        return [places.get(name.lower()) for name in self._names]

    def _difference(self, row: int, feature: Any, places: list[int | None]) -> SoldnerError | None:
        values, corner = self._samples[row]
        for name, written, place in zip(self._names, values, places):
            found = None if place is None else feature.GetField(place)
            if not is_kept(written, found):
                reason = tr("In row {row}, field {field}, {value} would become {changed}.").format(
                    row=row + 1,
                    field=quote(name),
                    value=quote(shown(written)),
                    changed=quote(shown(found)),
                )
                return unfit(self._label, reason)
        if self._location.driver in SPREADSHEETS or self._same_place(
            corner, feature.GetGeometryRef()
        ):
            return None
        if corner is None:
            return self._rows_dropped()
        reason = tr("The geometry of row {row} would be changed.").format(row=row + 1)
        return unfit(self._label, reason)

    def _same_place(self, corner: tuple[float, float] | None, geometry: Any) -> bool:
        envelope = None if geometry is None or geometry.IsEmpty() else geometry.GetEnvelope()
        found = None if envelope is None or math.isnan(envelope[0]) else envelope[::2]
        if corner is None or found is None or self._location.driver in _TRANSFORMING:
            return (corner is None) == (found is None)
        moved = math.dist(corner, found) * (_METRES_IN_A_DEGREE if self._in_degrees else 1)
        self._moved = max(self._moved, moved)
        return moved <= _FARTHEST

    def _lost_crs(self, layer: Any) -> SoldnerError | None:
        """GeoJSON can name a CRS only by a code. Without one, metres are read as degrees."""
        found = layer.GetSpatialRef()
        if self._in_degrees is not False or self._location.driver in _TRANSFORMING:
            return None
        if found is not None and found.IsGeographic():
            return unfit(self._label, tr("It cannot hold the CRS of the result."))
        return None

    def _remark(self, found: list[str], places: list[int | None]) -> None:
        for name, place in zip(self._names, places):
            if place is not None and found[place].strip().lower() != name.strip().lower():
                self._job.warn(
                    tr("This format cannot hold the field name {old}; it is now {new}.").format(
                        old=quote(name), new=quote(found[place])
                    )
                )
        if self._moved > _UNREMARKED:
            self._job.warn(
                tr("The format of {layer} rounds positions by up to {distance} m.").format(
                    layer=self._label, distance=f"{self._moved:.3f}"
                )
            )


def _dump_is_complete(path: str) -> bool:
    """GDAL cannot read the SQL that it writes, but that ends by closing its transaction."""
    with suppress(OSError), open(path, "rb") as file:
        file.seek(max(os.path.getsize(path) - 4096, 0))
        return b"COMMIT;" in file.read()
    return False
