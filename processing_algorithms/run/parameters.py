"""Parameter definitions. Those that several algorithms share stand beside their readers."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from qgis.core import (
    QgsProcessing,
    QgsProcessingParameterBoolean,
    QgsProcessingParameterCrs,
    QgsProcessingParameterEnum,
    QgsProcessingParameterFeatureSink,
    QgsProcessingParameterFeatureSource,
    QgsProcessingParameterField,
    QgsProcessingParameterFileDestination,
    QgsProcessingParameterNumber,
    QgsProcessingParameterString,
)
from qgis.core import QgsProcessingParameterDefinition as Parameter

from ...geodesy.ellipsoids import BESSEL, GRS80, LAPLACE, SOLDNER_SPHERE, Ellipsoid
from ...geodesy.messages import figure, tr
from ...geodesy.units import GON, PACKED, UNITS, Unit
from .job import Job

TABLE = QgsProcessing.SourceType.TypeVector
ANY_GEOMETRY = QgsProcessing.SourceType.TypeVectorAnyGeometry
POINTS = QgsProcessing.SourceType.TypeVectorPoint
LINES = QgsProcessing.SourceType.TypeVectorLine
POLYGONS = QgsProcessing.SourceType.TypeVectorPolygon
#: The option of UNIT that leaves it to the headings. Saved models hold this number.
BY_HEADING = 10
_ELLIPSOIDS = (BESSEL, LAPLACE, GRS80, SOLDNER_SPHERE)


def advanced(parameter: Parameter) -> Parameter:
    parameter.setFlags(parameter.flags() | Parameter.Flag.FlagAdvanced)
    return parameter


def later(parameter: Parameter) -> Parameter:
    """Make a parameter optional, because it was added to an algorithm after its release.

    A saved model does not run if it lacks a required parameter.
    """
    parameter.setFlags(parameter.flags() | Parameter.Flag.FlagOptional)
    return parameter


def explained(parameter: Parameter, text: str) -> Parameter:
    parameter.setHelp(text)
    return parameter


def layer(name: str, label: str, kind: Any, optional: bool = False) -> Parameter:
    return QgsProcessingParameterFeatureSource(name, label, [kind], optional=optional)


def field(name: str, label: str, parent: str = "INPUT", optional: bool = False) -> Parameter:
    """A field of any type, by default the one called like the parameter."""
    return QgsProcessingParameterField(name, label, name.lower(), parent, optional=optional)


def choice(name: str, label: str, options: Iterable[str], default: int = 0) -> Parameter:
    return QgsProcessingParameterEnum(name, label, list(options), defaultValue=default)


def flag(name: str, label: str, default: bool = False) -> Parameter:
    return QgsProcessingParameterBoolean(name, label, default)


def text(name: str, label: str, default: str | None = None) -> Parameter:
    """A line of text, which is optional unless it has a default."""
    return QgsProcessingParameterString(name, label, default, optional=default is None)


def number(name: str, label: str, default: float | None, **limits: float) -> Parameter:
    """A number, which is an integer if its default is one, and optional if it has no default."""
    kinds = QgsProcessingParameterNumber.Type
    kind = kinds.Integer if isinstance(default, int) else kinds.Double
    return QgsProcessingParameterNumber(name, label, kind, default, default is None, **limits)


def sink(name: str, label: str, kind: Any, by_default: bool = True) -> Parameter:
    """A layer to write. All but OUTPUT can be skipped."""
    return QgsProcessingParameterFeatureSink(name, label, kind, None, name != "OUTPUT", by_default)


def report(label: str) -> Parameter:
    return QgsProcessingParameterFileDestination("REPORT", label, "HTML (*.html)", optional=True)


def target_crs() -> Parameter:
    # Unless it is optional, qgis_process 3.22 demands it in spite of its default.
    return QgsProcessingParameterCrs("TARGET_CRS", tr("CRS of the result"), "EPSG:25832", True)


def unit(by_heading: bool = False) -> Parameter:
    """The parameter UNIT. With `by_heading`, the dialog leaves the unit to the headings."""
    names = [tr(known.name) for known in UNITS]
    parameter = choice("UNIT", tr("Unit of length"), names)
    if by_heading:
        parameter.setOptions([*names, tr("As the headings say, else metres")])
        parameter.setGuiDefaultValueOverride(BY_HEADING)
    return parameter


def chosen_unit(job: Job) -> float:
    """Return the metres in the unit."""
    return length_unit(job).metres


def length_unit(job: Job) -> Unit:
    """Return the unit, and name it in the log."""
    chosen = job.heading_unit or UNITS[job.choice("UNIT")]
    job.info(tr("Unit of length: {unit}.").format(unit=tr(chosen.name)))
    return chosen


def angle_unit() -> Parameter:
    """The parameter ANGLE_UNIT, by which `Column.angles` and `Job.angle` read bare numbers."""
    options = tr("As the value or its heading says, else degrees"), tr(GON.name), tr(PACKED.name)
    return explained(
        later(choice("ANGLE_UNIT", tr("Unit of angles"), options)),
        tr("Packed, 48.0820 is 48° 08′ 20″. Angles in the results are always degrees."),
    )


def decimal() -> Parameter:
    options = tr("Decide from the column"), tr("Point (1,234.5)"), tr("Comma (1.234,5)")
    return advanced(choice("DECIMAL", tr("Decimal separator in text"), options))


def ellipsoid(first_option: str = "") -> list[Parameter]:
    options = [first_option or tr("That of the layer's CRS"), "Bessel 1841", "Laplace", "GRS 80"]
    options += [tr("Soldner's sphere"), tr("Custom")]
    axis, inverse = BESSEL.semi_major_axis, BESSEL.inverse_flattening
    return [
        advanced(parameter)
        for parameter in (
            choice("ELLIPSOID", tr("Ellipsoid"), options),
            number("SEMI_MAJOR_AXIS", tr("Custom semi-major axis (m)"), axis),
            number("INVERSE_FLATTENING", tr("Custom inverse flattening (0: sphere)"), inverse),
        )
    ]


def chosen_ellipsoid(job: Job, default: Ellipsoid) -> Ellipsoid:
    known, index = (default, *_ELLIPSOIDS), job.choice("ELLIPSOID")
    if index < len(known):
        chosen = known[index]
    else:
        axes = job.number("SEMI_MAJOR_AXIS"), job.number("INVERSE_FLATTENING")
        chosen = Ellipsoid.from_inverse_flattening(*axes, tr("Custom"))
    job.info(
        tr("Ellipsoid: {name}, a = {axis} m, 1/f = {inverse}.").format(
            name=chosen.name,
            axis=figure(chosen.semi_major_axis, ".3f"),
            inverse=figure(chosen.inverse_flattening, ".10g"),
        )
    )
    return chosen


def readtable_hint() -> str:
    return tr(
        "If QGIS has garbled a text file, open it with Soldner's “Read a table” (readtable) first."
    )
