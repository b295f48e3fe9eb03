"""The expression functions."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import ExitStack
from functools import partial
from typing import Any, NamedTuple
from uuid import uuid4

from qgis.core import QgsCoordinateReferenceSystem as Crs
from qgis.core import (
    QgsExpression,
    QgsExpressionContext,
    QgsExpressionFunction,
    QgsGeometry,
    QgsPointXY,
    QgsProject,
)
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QVariant

from ..geodesy.angles import format_angle
from ..geodesy.coordinates.catalogue import BAVARIA
from ..geodesy.messages import SoldnerError, mark, none_of, quote, tr
from ..geodesy.sheets.names import parse_sheet_name
from ..geodesy.text.angle_text import read_angle
from ..geodesy.text.number_text import read_number
from ..geodesy.units import UNITS
from ..processing_algorithms.placing.points import Locator, locator
from ..processing_algorithms.reports.page import escaped, tag

#: The optional arguments with their defaults, and what every argument means.
_DEFAULTS = {"system": BAVARIA.name, "crs": "", "unit": "m", "decimals": 2}
_ARGUMENTS = {
    "geometry": mark("A geometry; its centroid counts."),
    "name": mark("A sheet name in any usual spelling."),
    "system": mark("A system such as 'Bavaria' (the default) or 'Prussia 18', or a system file."),
    "crs": mark("The CRS of the geometry, such as 'EPSG:25832'. The default is the layer's."),
    "unit": mark(
        "'m' (the default), 'km', the Bavarian 'rute' or 'fuss', or "
        "these two with '_wue', '_baden' or '_prussia'."
    ),
    "text": mark("An angle in degrees, minutes and seconds, or in gon."),
    "degrees": mark("An angle in degrees."),
    "decimals": mark("The decimals of the seconds. The default is 2."),
}


def _plain(value: Any) -> Any:
    """Return None for NULL, which QGIS 3 hands over as a QVariant."""
    return None if isinstance(value, QVariant) else value


def _locator(context: QgsExpressionContext | None, system: Any, crs: Any) -> Locator:
    def variable(name: str) -> Any:
        return None if context is None else _plain(context.variable(name))

    crs = crs or variable("_layer_crs") or variable("layer_crs")
    shifts = variable("_project_transform_context") or QgsProject.instance().transformContext()
    return locator(str(system), crs if isinstance(crs, Crs) else str(crs or ""), shifts)


def _middle(geometry: Any) -> QgsPointXY:
    if not isinstance(geometry, QgsGeometry):
        raise SoldnerError(tr("{value} is not a geometry.").format(value=quote(geometry)))
    return geometry.centroid().asPoint()


def _sheet(context: QgsExpressionContext, geometry: Any, system: Any, crs: Any) -> str | None:
    return _locator(context, system, crs).sheet_name(_middle(geometry))


def _polygon(context: QgsExpressionContext, name: Any, system: Any, crs: Any) -> QgsGeometry:
    located = _locator(context, system, crs)
    return located.outline(parse_sheet_name(name, located.system))


def _coordinate(
    axis: int, context: QgsExpressionContext, geometry: Any, unit: Any, system: Any, crs: Any
) -> float:
    units = {known.key: known.metres for known in UNITS}
    metres = units.get(str(unit).casefold())
    if metres is None:
        raise none_of(unit, units)
    return _locator(context, system, crs).coordinates(_middle(geometry))[axis] / metres


class Definition(NamedTuple):
    name: str
    compute: Callable[..., Any]
    arguments: tuple[str, ...]
    summary: str
    example: str
    result: str


_PLACE = "geometry", "unit", "system", "crs"
_PEISSENBERG = "make_point(4426132.273, 5296319.398)"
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
        f"round(soldner_abscissa({_PEISSENBERG}, 'rute', crs:='EPSG:31468'), 2)",
        "-12816.77",
    ),
    Definition(
        "soldner_ordinate",
        partial(_coordinate, 1),
        _PLACE,
        mark("Returns the Soldner ordinate of a geometry."),
        f"round(soldner_ordinate({_PEISSENBERG}, 'rute', crs:='EPSG:31468'), 2)",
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
        self.compute: Callable[..., Any] | None = definition.compute

    def func(
        self, values: list, context: QgsExpressionContext, parent: QgsExpression, node: Any
    ) -> Any:
        compute, first = self.compute, _plain(values[0]) if values else None
        if compute is None or first is None or (isinstance(first, QgsGeometry) and first.isEmpty()):
            return None
        try:
            return compute(context, *values)
        except SoldnerError as error:
            parent.setEvalErrorString(str(error))
            return None

    def usesGeometry(self, node: Any) -> bool:
        return False  # the geometry is an argument

    def referencedColumns(self, node: Any) -> set:
        return set()


class _Vacancy(QgsExpressionFunction):
    """Keeps a place in QGIS's list of functions filled. QGIS hides names with an underscore."""

    def __init__(self) -> None:
        super().__init__(f"_vacancy_{uuid4().hex}", -1, "deprecated")

    def func(self, *arguments: Any) -> None:
        return None


def install(undo: ExitStack) -> None:
    undo.callback(_withdraw, list(filter(_register, map(_Function, DEFINITIONS))))


def _register(function: QgsExpressionFunction) -> bool:
    sip.transferto(function, None)  # never freed: a thread that draws labels may be inside it
    return bool(QgsExpression.registerFunction(function))


def _withdraw(functions: list[_Function]) -> None:
    """A parsed expression keeps only its function's place in QGIS's list, and QGIS does not check
    that the place still exists. So the list must never get shorter than it is.
    """
    for function in functions:
        function.compute = None  # as the list closes up, none may answer for another
        _register(_Vacancy())
    for function in functions:
        QgsExpression.unregisterFunction(function.name())
