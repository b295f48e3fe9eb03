"""The index in a results folder, as a GeoPackage table.

The table is replaced inside its file, in one transaction. Replacing the file would fail on
Windows while QGIS has it open, and elsewhere would leave it beside the old file's journal.
"""

from __future__ import annotations

import os
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path

from osgeo import gdal, ogr, osr

from ...geodesy.messages import SoldnerError, tr
from ..files.gdal_calls import guarded, needed
from ..files.writing import remove, replacing, unwritable

TABLE = "index"
#: A row's values, and its polygon as WKB, which may be empty.
Row = tuple[Sequence[object], bytes]
_TYPES = {str: ogr.OFTString, float: ogr.OFTReal, int: ogr.OFTInteger, bool: ogr.OFTInteger}
#: No table but an index has all of these.
_TELLING_FIELDS = {"file", "sheet", "status", "unchanged"}


def write_index_file(path: Path, fields: Mapping[str, type], wkt: str, rows: Iterable[Row]) -> None:
    """Write the table, unless the file is the user's or the table has fields of the user's."""
    if is_new := not os.path.lexists(path):
        with replacing(path) as draft:
            draft.unlink()
            # The driver warns of the draft's ending, and so is only asked for an empty file.
            needed(gdal.GetDriverByName("GPKG").Create(str(draft), 0, 0, 0, gdal.GDT_Unknown))
    try:
        _rewrite(path, is_new, fields, wkt, rows)
    except SoldnerError:
        if is_new:
            remove(path)  # the next run would take an empty file for the user's
        raise


def _rewrite(
    path: Path, is_new: bool, fields: Mapping[str, type], wkt: str, rows: Iterable[Row]
) -> None:
    with guarded(unwritable(path)):
        flags = gdal.OF_VECTOR | gdal.OF_UPDATE | gdal.OF_VERBOSE_ERROR
        # In a list, because a traceback would keep a variable's file open.
        opened = [needed(gdal.OpenEx(str(path), flags, allowed_drivers=["GPKG"]))]
        try:
            if not is_new and _is_the_users(opened[0], fields):
                raise SoldnerError(tr("It has other fields than an index."))
            _succeed(opened[0].StartTransaction())
            _fill(opened, fields, wkt, rows)
            _succeed(opened[0].CommitTransaction())
        finally:
            opened.clear()


def _is_the_users(file: gdal.Dataset, fields: Iterable[str]) -> bool:
    for layer in map(file.GetLayer, range(file.GetLayerCount())):
        if layer.GetName().lower() == TABLE:
            return not _TELLING_FIELDS <= {field.GetName() for field in layer.schema} <= {*fields}
    return True


def _fill(
    opened: list[gdal.Dataset], fields: Mapping[str, type], wkt: str, rows: Iterable[Row]
) -> None:
    crs = osr.SpatialReference(wkt)
    crs.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
    layer = needed(opened[0].CreateLayer(TABLE, crs, ogr.wkbPolygon, ["OVERWRITE=YES"]))
    for name, kind in fields.items():
        field = ogr.FieldDefn(name, _TYPES[kind])
        field.SetSubType(ogr.OFSTBoolean if kind is bool else ogr.OFSTNone)
        _succeed(layer.CreateField(field))
    for values, polygon in rows:
        feature = ogr.Feature(layer.GetLayerDefn())
        for column, value in enumerate(values):
            if isinstance(value, str):  # a path's bytes may be in no valid encoding
                feature.SetField(column, value.encode("utf-8", "replace").decode())
            elif value is not None:
                feature.SetField(column, int(value) if isinstance(value, bool) else value)
        if polygon:
            feature.SetGeometry(ogr.CreateGeometryFromWkb(polygon))
        _succeed(layer.CreateFeature(feature))


def _succeed(code: int) -> None:
    if code != ogr.OGRERR_NONE:
        raise RuntimeError(gdal.GetLastErrorMsg())
