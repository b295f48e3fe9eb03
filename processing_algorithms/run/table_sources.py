"""A CSV, text or workbook file as an algorithm's input, read by the core instead of by QGIS."""

from __future__ import annotations

import os
from collections.abc import Iterator
from itertools import repeat
from pathlib import Path
from typing import Any, NamedTuple

from qgis.core import (
    QgsFeature,
    QgsField,
    QgsFields,
    QgsGeometry,
    QgsPointXY,
    QgsProcessing,
    QgsProcessingContext,
    QgsProcessingFeatureSource,
    QgsProcessingFeatureSourceDefinition,
    QgsProcessingUtils,
    QgsProperty,
    QgsProviderRegistry,
    QgsVectorLayer,
)
from qgis.core import QgsProcessingParameterDefinition as Parameter
from qgis.PyQt.QtCore import QUrl, QUrlQuery, QVariant

from ...geodesy.messages import SoldnerError, quote, tr
from ...geodesy.text.angle_text import read_angle
from ...geodesy.text.headings import recognise
from ...geodesy.text.table_files import LARGEST_FILE, SUFFIXES, Options, read_table
from ...geodesy.text.tables import Table
from .crs_cache import crs_from

_KINDS = {int: QVariant.LongLong, float: QVariant.Double}
_TYPES = QgsProcessing.SourceType
#: Rows that are made into features at a time.
_PART = 4096


class TableFile(NamedTuple):
    path: str
    options: Options
    #: Whether a selection, a filter, a join or an edit exists only in QGIS's reading of it.
    is_altered: bool = False
    #: The fields that the user has seen while telling QGIS how to split the file.
    names: tuple[str, ...] = ()


def table_fields(table: Table) -> QgsFields:
    fields = QgsFields()
    for name, column in zip(table.names, table.columns):
        first = next((value for value in column if value is not None), "")
        fields.append(QgsField(name, _KINDS.get(type(first), QVariant.String)))
    return fields


def table_parts(table: Table) -> Iterator[list[QgsFeature]]:
    """The rows as features, a few thousand at a time."""
    for start in range(0, len(table.columns[0]), _PART):
        rows = list(map(list, zip(*(column[start : start + _PART] for column in table.columns))))
        features = [QgsFeature() for _ in rows]
        list(map(QgsFeature.setAttributes, features, rows))
        yield features


def _point(latitude: Any, longitude: Any) -> QgsGeometry:
    try:
        return QgsGeometry.fromPointXY(QgsPointXY(read_angle(longitude), read_angle(latitude)))
    except SoldnerError:
        return QgsGeometry()


class TableSource(QgsProcessingFeatureSource):
    """A table in memory. With the places of its latitude and longitude, its rows are points."""

    def __init__(
        self, name: str, table: Table, context: QgsProcessingContext, position: tuple[int, ...] = ()
    ) -> None:
        layer = QgsVectorLayer("Point" if position else "None", name, "memory")
        if position:
            layer.setCrs(crs_from("EPSG:4326"))
        layer.dataProvider().addAttributes(table_fields(table))
        layer.updateFields()
        points = map(_point, *(table.columns[p] for p in position)) if position else repeat(None)
        for features in table_parts(table):
            if position:
                list(map(QgsFeature.setGeometry, features, points))
            layer.dataProvider().addFeatures(features)
        super().__init__(layer, context, False)
        self._layer = layer
        #: What is known of the file, without its values.
        self.table = Table(**{**vars(table), "columns": []})


def _of_source(source: str, encoding: str = "") -> TableFile | None:
    """The file behind a path, or behind an address of QGIS's usual reader."""
    decode = QgsProviderRegistry.instance().decodeUri
    parts = {"path": source} if os.path.isfile(source) else decode("ogr", source)
    if parts.get("openOptions") or parts.get("layerId"):
        return None
    options = Options(parts.get("layerName") or "", encoding)
    return TableFile(parts.get("path") or "", options, bool(parts.get("subset")))


def _of_layer(layer: QgsVectorLayer) -> TableFile | None:
    if layer.isSpatial() or not layer.isValid():
        return None
    provider, url, file = layer.dataProvider(), QUrl.fromEncoded(layer.source().encode()), None
    if layer.providerType() == "ogr":
        encoding = provider.encoding()
        file = _of_source(layer.source(), "" if encoding in ("UTF-8", "System") else encoding)
    elif layer.providerType() == "delimitedtext":
        said = dict(QUrlQuery(url).queryItems(QUrl.ComponentFormattingOption.FullyDecoded))
        if "field" not in said and said.get("detectTypes") != "no":
            options = Options(decimal=said.get("decimalPoint"))
            file = TableFile(url.toLocalFile(), options, names=tuple(provider.fields().names()))
    is_widened = len(layer.fields()) != len(provider.fields())
    is_altered = is_widened or layer.isModified() or bool(layer.subsetString())
    return file and file._replace(is_altered=is_altered)


def table_file(
    definition: Parameter, value: Any, context: QgsProcessingContext
) -> TableFile | None:
    """Return the text file or workbook that a parameter's value is, or that a layer shows."""
    kinds = definition.dataTypes() if definition.type() == "source" else []
    if _TYPES.TypeVector not in kinds and _TYPES.TypeVectorPoint not in kinds:
        return None
    is_part, file = False, None
    if isinstance(value, QgsProcessingFeatureSourceDefinition):
        is_filtered = bool(getattr(value, "filterExpression", ""))
        is_part = value.selectedFeaturesOnly or value.featureLimit >= 0 or is_filtered
        value = value.source
    if isinstance(value, QgsProperty):
        value = value.value(context.expressionContext())[0]
    if isinstance(value, str) and value:
        loaded = QgsProcessingUtils.mapLayerFromString(value, context, False)
        # A layer that Processing has itself opened by its path says no more than the path.
        file = _of_source(value) if loaded is None or os.path.isfile(value) else None
        value = loaded if file is None else None
    if isinstance(value, QgsVectorLayer):
        file = _of_layer(value)
    if file is None or not os.path.isfile(file.path):
        return None
    path = Path(file.path)
    if path.suffix.lower() not in SUFFIXES or os.path.isfile(path.with_suffix(".csvt")):
        return None
    is_large = path.stat().st_size > LARGEST_FILE
    return file._replace(is_altered=file.is_altered or is_part or is_large)


def open_table(
    definition: Parameter, file: TableFile, decimal: str | None, context: QgsProcessingContext
) -> TableSource | None:
    """Read the file, or return None to leave it to QGIS.

    That is where points are wanted and it has no latitude and longitude, and where the user has
    had QGIS split it into other columns.
    """
    name, position = Path(file.path).name, []
    try:
        table = read_table(
            file.path, file.options._replace(decimal=decimal or file.options.decimal)
        )
        if _TYPES.TypeVector not in definition.dataTypes():
            position = [recognise(table.names, role) for role in ("latitude", "longitude")]
    except SoldnerError as error:
        if file.names:
            return None
        raise SoldnerError(f"{quote(name)}: {error}") from None
    if file.names and list(file.names) != table.names:
        return None
    places = tuple(place for place in position if place is not None)
    if len(places) < len(position) or (position and "wkt" in map(str.lower, table.names)):
        return None
    if places:
        table.warnings.append(
            tr(
                "The columns {latitude} and {longitude} are taken as degrees in WGS 84. If they "
                "are in another system, load the file as a layer with its CRS."
            ).format(
                latitude=quote(table.names[places[0]]), longitude=quote(table.names[places[1]])
            )
        )
    return TableSource(name, table, context, places)


def units_aside(source: QgsProcessingFeatureSource) -> list[str]:
    """Return the units that a file speaks of outside its headings."""
    return source.table.units if isinstance(source, TableSource) else []
