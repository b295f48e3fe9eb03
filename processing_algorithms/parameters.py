"""Parameter definitions. Those that several algorithms share stand beside their readers."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace
from typing import Any

from qgis.core import (
    QgsProcessing,
    QgsProcessingParameterBoolean,
    QgsProcessingParameterCrs,
    QgsProcessingParameterEnum,
    QgsProcessingParameterFeatureSink,
    QgsProcessingParameterFeatureSource,
    QgsProcessingParameterField,
    QgsProcessingParameterFile,
    QgsProcessingParameterFileDestination,
    QgsProcessingParameterNumber,
    QgsProcessingParameterString,
)
from qgis.core import QgsProcessingParameterDefinition as Parameter

from ..geodesy.catalogue import SYSTEMS, display_name
from ..geodesy.ellipsoids import BESSEL, GRS80, LAPLACE, SOLDNER_SPHERE, Ellipsoid
from ..geodesy.messages import tr
from ..geodesy.system_files import read_system
from ..geodesy.systems import Calibration, SoldnerSystem
from ..geodesy.units import UNITS
from .job import Job

TABLE = QgsProcessing.SourceType.TypeVector
ANY_GEOMETRY = QgsProcessing.SourceType.TypeVectorAnyGeometry
POINTS = QgsProcessing.SourceType.TypeVectorPoint
LINES = QgsProcessing.SourceType.TypeVectorLine
POLYGONS = QgsProcessing.SourceType.TypeVectorPolygon
_ELLIPSOIDS = (BESSEL, LAPLACE, GRS80, SOLDNER_SPHERE)


def advanced(parameter: Parameter) -> Parameter:
    parameter.setFlags(parameter.flags() | Parameter.Flag.FlagAdvanced)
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
    """A whole number if the default is one; optional without a default."""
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


def system() -> list[Parameter]:
    file = QgsProcessingParameterFile(
        "SYSTEM_FILE",
        tr("System file (custom or calibrated; overrides the system)"),
        optional=True,
        fileFilter="JSON (*.json *.JSON)",
    )
    return [choice("SYSTEM", tr("Soldner system"), map(display_name, SYSTEMS)), advanced(file)]


def chosen_system(job: Job) -> SoldnerSystem:
    """Return the system, and tell the log how well it is tied to the ground."""
    path = job.value("File", "SYSTEM_FILE")
    chosen = read_system(path) if path else SYSTEMS[job.choice("SYSTEM")]
    job.info(
        tr("System: {system}. Source of the origin: {source}.").format(
            system=display_name(chosen), source=tr(chosen.source) or tr("not stated")
        )
    )
    if chosen.calibration:
        job.info(calibration_text(chosen.calibration))
    elif chosen.uncertainty is None:
        job.info(
            tr(
                "The uncertainty of the origin has not been measured, nor have the net's "
                "rotation and scale: calibrate against control points to know them."
            )
        )
    else:
        job.info(
            tr(
                "The uncertainty of the origin is about {metres} m. The net's rotation and scale "
                "have not been measured: calibrate against control points to know them."
            ).format(metres=f"{chosen.uncertainty:g}")
        )
    return chosen


def calibration_text(fit: Calibration) -> str:
    sentence = tr(
        "Calibration: origin {north} m north and {east} m east, rotation {rotation}″, "
        "scale {scale} ppm."
    ).format(
        north=f"{fit.shift_north_m:+.3f}",
        east=f"{fit.shift_east_m:+.3f}",
        rotation=f"{fit.rotation_arcsec:+.3f}",
        scale=f"{fit.scale_ppm:+.2f}",
    )
    if fit.rms_m is not None:
        sentence += " " + tr("The uncertainty left at its control points is {rms} m (RMS).").format(
            rms=f"{fit.rms_m:.3f}"
        )
    return sentence


def north_east() -> Parameter:
    return advanced(
        explained(
            flag("NORTH_EAST", tr("Coordinates are plain north and east")),
            tr("Abscissa north and ordinate east of the origin, whatever the system's own signs."),
        )
    )


def chosen_axes(job: Job, of: SoldnerSystem) -> SoldnerSystem:
    """Return the system with the axes in which the user reads and writes coordinates."""
    if not job.flag("NORTH_EAST"):
        return of
    return replace(of, abscissa_sign=1, ordinate_sign=1, false_abscissa=0.0, false_ordinate=0.0)


def unit() -> Parameter:
    return choice("UNIT", tr("Unit of length"), (tr(known.name) for known in UNITS))


def chosen_unit(job: Job) -> float:
    """Return the metres in the unit."""
    return UNITS[job.choice("UNIT")].metres


def decimal() -> Parameter:
    options = tr("Decide from the column"), tr("Point (1,234.5)"), tr("Comma (1.234,5)")
    return advanced(choice("DECIMAL", tr("Decimal separator in text"), options))


def chosen_decimal(job: Job) -> str | None:
    return (None, ".", ",")[job.choice("DECIMAL")]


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
            axis=f"{chosen.semi_major_axis:.3f}",
            inverse=f"{chosen.inverse_flattening:.10g}",
        )
    )
    return chosen
