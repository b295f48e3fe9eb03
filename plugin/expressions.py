"""The expression functions."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import ExitStack
from functools import partial
from typing import Any, NamedTuple

from qgis.core import QgsExpression, QgsExpressionContext, QgsExpressionFunction, QgsGeometry

from ..geodesy.angle_text import read_angle
from ..geodesy.angles import format_angle
from ..geodesy.messages import SoldnerError, mark, none_of, quote, tr
from ..geodesy.number_text import read_number
from ..geodesy.sheet_names import parse_sheet_name
from ..geodesy.sheets import sheet_positions
from ..geodesy.units import UNITS
from ..processing_algorithms.columns import plain
from ..processing_algorithms.crs import Placement
from ..processing_algorithms.reports.page import escaped, tag
from ..processing_algorithms.sheet_layers import sheet_polygon
from ..processing_algorithms.transforms import Crs
from .lookup import DEFAULT_SYSTEM, north_east_at, placement_on

#: The optional arguments with their defaults, and what every argument means.
_DEFAULTS = {"system": DEFAULT_SYSTEM, "crs": "", "unit": "m", "decimals": 2}
_ARGUMENTS = {
    "geometry": mark("A geometry; its centroid counts."),
    "name": mark("A sheet name in any usual spelling."),
    "system": mark("A system such as 'Bavaria' (the default) or 'Prussia 18', or a system file."),
    "crs": mark("The CRS of the geometry, such as 'EPSG:25832'. The default is the layer's."),
    "unit": mark("'m' (the default), 'rute', 'fuss' or 'km'."),
    "text": mark("An angle in degrees, minutes and seconds, or in gon."),
    "degrees": mark("An angle in degrees."),
    "decimals": mark("The decimals of the seconds. The default is 2."),
}


def _placed(context: QgsExpressionContext | None, system: Any, crs: Any) -> Placement:
    if not crs and context is not None:
        crs = plain(context.variable("_layer_crs")) or plain(context.variable("layer_crs"))
    return placement_on(str(system), crs if isinstance(crs, Crs) else Crs(str(crs or "")))


def _position(placed: Placement, geometry: Any) -> tuple[float, float]:
    if not isinstance(geometry, QgsGeometry):
        raise SoldnerError(tr("{value} is not a geometry.").format(value=quote(geometry)))
    return north_east_at(placed, geometry.centroid().asPoint())


def _sheet(context: QgsExpressionContext, geometry: Any, system: Any, crs: Any) -> str | None:
    placed = _placed(context, system, crs)
    return sheet_positions(placed.system, *_position(placed, geometry)).names[0]


def _polygon(context: QgsExpressionContext, name: Any, system: Any, crs: Any) -> QgsGeometry:
    return sheet_polygon(_placed(context, system, crs), parse_sheet_name(name))


def _coordinate(
    axis: int, context: QgsExpressionContext, geometry: Any, unit: Any, system: Any, crs: Any
) -> float:
    units, placed = {known.key: known.metres for known in UNITS}, _placed(context, system, crs)
    metres = units.get(str(unit).casefold())
    if metres is None:
        raise none_of(unit, units)
    return placed.system.abscissa_ordinate(*_position(placed, geometry))[axis] / metres


class Definition(NamedTuple):
    name: str
    compute: Callable[..., Any]
    arguments: tuple[str, ...]
    summary: str
    example: str
    result: str


_PLACE = "geometry", "unit", "system", "crs"
_PEISSENBERG = "make_point(650700.2, 5296130.3)"
DEFINITIONS = (
    Definition(
        "soldner_sheet",
        _sheet,
        ("geometry", "system", "crs"),
        mark("Returns the name of the sheet on which a geometry lies."),
        "soldner_sheet(make_point(10.29971, 47.9413), crs:='EPSG:4326')",
        "SW 10-41",
    ),
    Definition(
        "soldner_sheet_polygon",
        _polygon,
        ("name", "system", "crs"),
        mark("Returns the outline of a sheet."),
        "round(area(soldner_sheet_polygon('S.W. X. 41', crs:='EPSG:25832')) / 10000)",
        "545",
    ),
    Definition(
        "soldner_abscissa",
        partial(_coordinate, 0),
        _PLACE,
        mark("Returns the Soldner abscissa of a geometry."),
        f"round(soldner_abscissa({_PEISSENBERG}, 'rute', crs:='EPSG:25832'), 2)",
        "-12816.77",
    ),
    Definition(
        "soldner_ordinate",
        partial(_coordinate, 1),
        _PLACE,
        mark("Returns the Soldner ordinate of a geometry."),
        f"round(soldner_ordinate({_PEISSENBERG}, 'rute', crs:='EPSG:25832'), 2)",
        "14385.37",
    ),
    Definition(
        "soldner_parse_angle",
        lambda context, text: read_angle(text),
        ("text",),
        mark("Reads an angle as decimal degrees."),
        "soldner_parse_angle('-0:15:00')",
        "-0.25",
    ),
    Definition(
        "soldner_format_angle",
        lambda context, degrees, places: format_angle(
            read_angle(degrees), int(read_number(places))
        ),
        ("degrees", "decimals"),
        mark("Writes an angle in degrees, minutes and seconds."),
        "soldner_format_angle(48.138889, 0)",
        "48° 08′ 20″",
    ),
)


def _help(definition: Definition) -> str:
    arguments = (
        tag("li", tag("b", name), ": ", tr(_ARGUMENTS[name])) for name in definition.arguments
    )
    return str(
        escaped(
            tag("p", tr(definition.summary)),
            tag("p", tag("code", f"{definition.name}({', '.join(definition.arguments)})")),
            tag("ul", *arguments),
            tag("h4", tr("Example")),
            tag("p", tag("code", definition.example), " → ", definition.result),
        )
    )


class _Function(QgsExpressionFunction):
    def __init__(self, definition: Definition) -> None:
        arguments = [
            QgsExpressionFunction.Parameter(name, name in _DEFAULTS, _DEFAULTS.get(name))
            for name in definition.arguments
        ]
        super().__init__(definition.name, arguments, "Soldner", _help(definition))
        self._compute = definition.compute

    def func(
        self, values: list, context: QgsExpressionContext, parent: QgsExpression, node: Any
    ) -> Any:
        first = plain(values[0])
        if first is None or (isinstance(first, QgsGeometry) and first.isEmpty()):
            return None
        try:
            return self._compute(context, *values)
        except SoldnerError as error:
            parent.setEvalErrorString(str(error))
            return None

    def usesGeometry(self, node: Any) -> bool:
        return False  # the geometry is an argument

    def referencedColumns(self, node: Any) -> set:
        return set()


def install(undo: ExitStack) -> None:
    for function in map(_Function, DEFINITIONS):
        if QgsExpression.registerFunction(function):
            undo.callback(_unregister, function)


def _unregister(function: _Function) -> None:
    """Taking the function, not its name, keeps it alive while QGIS points to it."""
    QgsExpression.unregisterFunction(function.name())
