"""The parameters that choose a Soldner system and its axes, beside their readers."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import replace

from qgis.core import QgsProcessingParameterDefinition as Parameter
from qgis.core import (
    QgsProcessingParameterFile,
    QgsSettings,
)

from ...geodesy.coordinates.catalogue import (
    BAVARIA,
    SYSTEMS,
    display_name,
    find_system,
    has_bavarias_origin,
    has_bavarias_rotation,
)
from ...geodesy.coordinates.system_files import read_system
from ...geodesy.coordinates.systems import Calibration, SoldnerSystem
from ...geodesy.messages import SoldnerError, tr
from .job import Job
from .parameters import advanced, choice, explained, flag

#: Holds the name of a built-in system, or the path of a system file.
SYSTEM_SETTING = "soldner/system"
_BERLIN_ORIGIN = find_system("Prussia 18")


def is_system_file(system: str) -> bool:
    return system.lower().endswith(".json")


def remembered_system() -> str:
    """The name or file of the system that the user has set in the plugin's menu."""
    return str(QgsSettings().value(SYSTEM_SETTING) or BAVARIA.name)


def _position(name: str) -> int:
    return next((place for place, known in enumerate(SYSTEMS) if known.name == name), 0)


def offer_remembered(listed: Parameter, file: Parameter) -> None:
    """Preset a dialog with the remembered system. Scripts and models keep the plain defaults."""
    name = remembered_system()
    if is_system_file(name):
        file.setGuiDefaultValueOverride(name)
        # In plain view, since it overrides the list.
        file.setFlags(file.flags() & ~Parameter.Flag.FlagAdvanced)
        with suppress(SoldnerError):  # the run will say what is wrong with the file
            name = read_system(name).name
    # A model may list only the systems that have sheets.
    offered = display_name(SYSTEMS[_position(name)])
    if offered in listed.options():
        listed.setGuiDefaultValueOverride(listed.options().index(offered))


def system() -> list[Parameter]:
    listed = choice("SYSTEM", tr("Soldner system"), map(display_name, SYSTEMS))
    file = QgsProcessingParameterFile(
        "SYSTEM_FILE",
        tr("System file (custom or calibrated; overrides the system)"),
        optional=True,
        fileFilter="JSON (*.json *.JSON)",
    )
    offer_remembered(listed, advanced(file))
    return [listed, file]


def chosen_system(job: Job) -> SoldnerSystem:
    """Return the system, and tell the log how well it is tied to the ground."""
    path, listed = job.value("File", "SYSTEM_FILE"), SYSTEMS[job.choice("SYSTEM")]
    chosen = read_system(path) if path else listed
    is_offered = path and path == remembered_system()
    if is_offered and job.given("SYSTEM") and job.choice("SYSTEM") != _position(chosen.name):
        job.warn(
            tr(
                "The system file overrides the system {system}. Empty its field to use that."
            ).format(system=display_name(listed))
        )
    if chosen is _BERLIN_ORIGIN:
        job.info(tr("Coordinates with Berlin's false origin (EPSG:3068) need the system Berlin."))
    job.info(
        tr("System: {system}. Source of the origin: {source}.").format(
            system=display_name(chosen), source=tr(chosen.source) or tr("not stated")
        )
    )
    if chosen.calibration:
        job.info(calibration_text(chosen.calibration))
        if has_bavarias_rotation(chosen):
            job.info(
                tr(
                    "The uncertainty of the origin is about 3 m. The rotation rests on only two "
                    "places, and the net's scale and local distortion have not been measured: "
                    "calibrate against control points to know them."
                )
            )
    elif has_bavarias_origin(chosen):
        job.info(
            tr(
                "The uncertainty of the origin is about 3 m. This system leaves out the net's "
                "rotation of 13″, which is 6 m for every 100 km from Munich. The built-in system "
                "Bavaria includes it."
            )
        )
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
    if fit.corrections:
        sentence += " " + tr("It has a smooth correction.")
    if fit.rms_m is not None and fit.points != 1:  # one point always fits exactly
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
