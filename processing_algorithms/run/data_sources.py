"""Which files and which table QGIS will really read for a source, or write for a destination."""

from __future__ import annotations

import os
import re
import sys
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from qgis.core import QgsDataSourceUri, QgsMapLayer, QgsProviderRegistry, QgsVectorFileWriter

from .read_back import files_behind, table_name

#: The endings of files that make one data set together.
_FAMILIES = (
    (".shp", ".shx", ".dbf", ".prj", ".cpg", ".qpj", ".qix", ".sbn", ".sbx"),
    (".tab", ".dat", ".map", ".id", ".ind"),
    (".mif", ".mid"),
    (".gml", ".xsd", ".gfs"),
    (".csv", ".csvt"),
)
#: Formats in which one table can be replaced while the others stay.
_DATABASES = (".gpkg", ".sqlite", ".db", ".gdb")
#: How QGIS tells “provider:address” from a path. A drive's letter is too short to match.
_PROVIDER = re.compile(r"(\w{3,}):(?://)?(.*)", re.S)


class DataSource(NamedTuple):
    """Where data lie: a file or a server's database, whole or as one table of it."""

    path: str
    table: str = ""
    #: GDAL's name for the format of a layer that is to be written to a file.
    driver: str = ""
    #: Whether the data are a layer, which may have further files beside `path`.
    is_layer: bool = True

    def files(self) -> list[str]:
        if not self.is_layer:
            return [self.path]
        stem, ending = os.path.splitext(self.path)
        if ending.lower() in _DATABASES:
            return [self.path, f"{self.path}-wal", f"{self.path}-shm"]
        # A lone .dbf is a table too; any other companion does not stand for its family.
        leading = ".shp" if ending.lower() == ".dbf" else ending.lower()
        family = next((each for each in _FAMILIES if each[0] == leading), ())
        return [self.path, *(stem + case(e) for e in family for case in (str.lower, str.upper))]

    def overlaps(self, other: DataSource) -> bool:
        """Whether writing one would damage the other. Tables' names ignore case."""
        apart = self.table and other.table and self.table.casefold() != other.table.casefold()
        if apart and (_is_database(self.path) or not self.is_layer):
            return False
        return not set(map(_identity, self.files())).isdisjoint(map(_identity, other.files()))

    def discard(self) -> None:
        """Remove a faulty file, which would pass for a result. A database's other tables stay."""
        if self.driver and not self.table:
            for path in filter(os.path.isfile, self.files()):
                with suppress(OSError):
                    os.remove(path)

    def __str__(self) -> str:
        return f"{self.path} ({self.table})" if self.table else self.path


def _identity(path: str) -> object:
    """The same for all names of a file, through links of either kind."""
    try:
        status = os.stat(path)
        if status.st_ino:
            return status.st_dev, status.st_ino
    except OSError:
        pass
    real = os.path.realpath(path)
    return real.casefold() if sys.platform in ("win32", "darwin") else real


def _is_database(path: str) -> bool:
    return path.lower().endswith(_DATABASES)


def _driver(path: str) -> str:
    return QgsVectorFileWriter.driverForExtension(path.rpartition(".")[2]) if "." in path else ""


def _in_database(provider: str, address: str) -> DataSource:
    uri = QgsDataSourceUri(address)
    if provider in ("ogr", "spatialite"):
        path = uri.database() or address
        return DataSource(path, uri.table(), _driver(path))
    server = f"{uri.service()}@{uri.host()}:{uri.port() or 5432}/{uri.database()}"
    return DataSource(server, f"{uri.schema() or 'public'}.{uri.table()}", is_layer=False)


def sink_location(destination: str) -> DataSource | None:
    """Follow QGIS's reading of a layer's destination. One in memory has no location."""
    if not destination or destination.startswith("memory:"):
        return None
    if named := _PROVIDER.fullmatch(destination):
        return _in_database(*named.groups())
    driver, about = _driver(destination), QgsVectorFileWriter.MetaData()
    if not driver:
        return DataSource(f"{destination}.gpkg", driver="GPKG")
    QgsVectorFileWriter.driverMetadata(driver, about)
    endings = about.ext.split()
    if endings and not destination.lower().endswith(tuple(f".{each}" for each in endings)):
        destination += f".{endings[0]}"
    if driver == "ESRI Shapefile":  # GDAL writes the ending in lower case
        destination = f"{destination[:-4]}.shp"
    return DataSource(destination, driver=driver)


def layer_locations(layer: QgsMapLayer) -> list[DataSource]:
    """What a loaded layer reads, with the tables that are joined to it."""
    locations = source_locations(layer.source(), layer.providerType())
    for join in getattr(layer, "vectorJoins", list)():
        if (joined := join.joinLayer()) is not None:
            locations += source_locations(joined.source(), joined.providerType())
    return locations


def source_locations(source: str, provider: str = "") -> list[DataSource]:
    """What a layer's source reads. No layer is loaded to find that out."""
    if not provider:
        named = re.fullmatch(r"(\w{3,})://(.*)", source, re.S)
        provider, source = named.groups() if named else ("ogr", source)
    if provider in ("spatialite", "postgres", "mssql", "oracle", "hana"):
        return [_in_database(provider, source)]
    parts = QgsProviderRegistry.instance().decodeUri(provider, source)
    path = source if os.path.isfile(source) else parts.get("path")
    if not path:
        return []
    table = parts.get("layerName") or ""
    if _is_database(path):
        if re.match(r"\s*(select|with)\b", parts.get("subset") or "", re.I):
            return [DataSource(path)]  # a query may read any table
        return [DataSource(path, table or table_name(path, int(parts.get("layerId") or 0)))]
    if os.path.isdir(path):
        return [
            DataSource(str(each)) for each in Path(path).glob("*.shp") if table in ("", each.stem)
        ]
    return [
        DataSource(each)
        for each in (files_behind(path) if path.lower().endswith(".vrt") else [path])
    ]
