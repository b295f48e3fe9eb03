"""What must be done for a file format, so that it keeps all that it can."""

from __future__ import annotations

import re
from collections.abc import Iterable

from ..run.data_sources import DataSource
from ..run.read_back import gdal_faults, open_tables

GEOPACKAGE = "GPKG"
SPREADSHEETS = ("CSV", "XLSX", "ODS")
#: A format's own columns, which would replace fields of those names.
OWN_COLUMNS = {
    GEOPACKAGE: {"fid", "geom"},
    "SQLite": {"ogc_fid", "geometry"},
    "OpenFileGDB": {"objectid", "shape"},
}
#: FlatGeobuf's index would reorder the rows, and has no place for one without a geometry.
LAYER_OPTIONS = {"FlatGeobuf": ["SPATIAL_INDEX=NO"]}
#: What a spreadsheet would compute. A signed number is harmless; of:= is OpenDocument's mark.
_FORMULA = re.compile(r"(?![+-][\d.,]+\Z)\s*(?:[=+\-@]|of:=)")
#: Whether a column has a whole number of its own in every row, and differs from the fid.
_IS_ANOTHER_KEY = """
    SELECT count(*) = count(DISTINCT CASE
        WHEN typeof({key}) IN ('integer', 'real') AND {key} = CAST({key} AS INTEGER) AND {key} >= 0
        THEN {key} END) AND max({key} + 0 != fid + 0)
    FROM {table}"""


def escape_formulas(texts: Iterable) -> list:
    """Put an apostrophe before each text that a spreadsheet would take for a formula."""
    return [f"'{text}" if text and _FORMULA.match(str(text)) else text for text in texts]


def _quoted(name: str, quote: str = '"') -> str:
    return quote + name.replace(quote, 2 * quote) + quote


def restore_keys(location: DataSource, column: str) -> str:
    """Make a GeoPackage's fid equal a column, if that can be a key. Return GDAL's error, if any.

    It is done last because only then is it known that no value comes twice.
    """
    with gdal_faults() as faults:
        tables = open_tables(location.path, update=True)
        if tables is None:
            return faults[0] if faults else location.path
        layer = tables.GetLayerByName(location.table) if location.table else tables.GetLayer(0)
        table, geometry = layer.GetName(), layer.GetGeometryColumn()
        index = ", ".join(_quoted(name, "'") for name in (table, geometry))
        # Users' names reach the statements below only from here, quoted.
        names = {"table": _quoted(table), "key": _quoted(column), "index": index}

        def ask(statement: str) -> object:
            answer = tables.ExecuteSQL(statement.format_map(names))
            if answer is None:
                return None
            row = answer.GetNextFeature()
            value = row and row.GetField(0)
            tables.ReleaseResultSet(answer)
            return value

        if ask(_IS_ANOTHER_KEY):
            # Building the spatial index anew is quicker than moving each of its entries twice.
            indexed = geometry and ask("SELECT HasSpatialIndex({index})")
            if indexed:
                ask("SELECT DisableSpatialIndex({index})")
            ask("UPDATE {table} SET fid = -fid")
            ask("UPDATE {table} SET fid = {key}")
            if indexed:
                ask("SELECT CreateSpatialIndex({index})")
        layer = tables = None
    return faults[0] if faults else ""
