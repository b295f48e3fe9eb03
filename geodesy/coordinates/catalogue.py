"""The built-in Soldner systems."""

from __future__ import annotations

import json
from dataclasses import replace
from pathlib import Path

from ..ellipsoids import BESSEL, LAPLACE, WGS84
from ..messages import SoldnerError, mark, quote, tr
from ..units import RUTE, UNITS, Unit
from .calibration_json import calibration_from
from .systems import Calibration, Naming, Region, SoldnerSystem

DHDN = "EPSG:4314"
#: DHDN tied to EPSG operation 1777, a Helmert shift good to about 3 m. For plain DHDN outside
#: Germany PROJ may apply no shift at all, which silently puts a point some 150 m wrong.
DHDN_BY_HELMERT = (
    'GEOGCS["DHDN",DATUM["Deutsches_Hauptdreiecksnetz",'
    'SPHEROID["Bessel 1841",6377397.155,299.1528128],'
    'TOWGS84[598.1,73.7,418.2,0.202,0.045,-2.455,6.7],AUTHORITY["EPSG","6314"]],'
    'PRIMEM["Greenwich",0],UNIT["degree",0.0174532925199433]]'
)


def _measured(name: str) -> Calibration:
    """A calibration that scripts/calibrate has fitted to published sheet corners."""
    text = Path(__file__).with_name(f"{name}.json").read_text(encoding="utf-8")
    return calibration_from(json.loads(text, parse_int=float))


#: The net as if its axis were the true meridian. A Cassini CRS holds it exactly.
BAVARIA_ORIGIN_ONLY = SoldnerSystem(
    name=mark("Bavaria, origin only"),
    latitude=48.13959111,
    longitude=11.57437083,
    crs=DHDN,
    ellipsoid=BESSEL,
    ordinate_sign=-1,
    sheet_side=800 * RUTE,
    region=Region(-96_000, 272_000, -188_000, 168_000),
    uncertainty=3.0,
    source=mark("Munich, north tower of the Frauenkirche (SpatiaLite SRID 187941)"),
    historical_ellipsoid=LAPLACE,
    historical_latitude=48 + 8 / 60 + 20 / 3600,
)
#: Two sheets at Würzburg ask for 11″ to 14″, and the Wendelstein for about 15″ (docs/accuracy.md).
BAVARIA = replace(
    BAVARIA_ORIGIN_ONLY, name=mark("Bavaria"), calibration=Calibration(rotation_arcsec=13.0)
)
_PALATINATE = SoldnerSystem(
    name=mark("Palatinate"),
    latitude=49.4864957,
    longitude=8.4596978,
    crs="EPSG:4326",
    ellipsoid=WGS84,
    ordinate_sign=-1,
    sheet_side=800 * RUTE,
    region=Region(-62_000, 42_000, -102_000, 8_000),
    uncertainty=2.0,
    source=mark("Mannheim, old observatory, fitted to Baden's published sheet corners"),
)
_WUERTTEMBERG = SoldnerSystem(
    name=mark("Württemberg"),
    latitude=48.5207676,
    longitude=9.0518225,
    crs=DHDN,
    ellipsoid=BESSEL,
    sheet_side=1145.69,
    sheet_naming=Naming.PACKED,
    region=Region(-106_000, 122_000, -65_000, 108_000),
    uncertainty=0.5,
    source=mark("Tübingen, castle observatory, fitted to published sheet corners"),
    calibration=_measured("wuerttemberg"),
)
_BADEN = replace(
    _PALATINATE,
    name=mark("Baden"),
    abscissa_sign=-1,
    sheet_side=1000.0,
    sheet_naming=Naming.BADEN,
    region=Region(-220_000, 38_000, -75_000, 106_000),
    calibration=_measured("baden"),
)
#: Latitude, longitude and uncertainty before these systems were measured. A system file of format
#: 1 that has its own calibration, or part of an origin, counts from them.
_FIRST_ORIGINS = {
    _PALATINATE.name: (49.48639, 8.45972, 30.0),
    _BADEN.name: (49.48639, 8.45972, 30.0),
    _WUERTTEMBERG.name: (48.520770, 9.051832, 5.0),
}

#: The origins of 1879 in the order of their numbers, on DHDN, as SpatiaLite 5.0.1 lists them.
_PRUSSIAN_ORIGINS = (
    ("Kucklinsberg", 54.46022375, 21.95509736),
    ("Paulinen", 54.28921067, 20.73315431),
    ("Markushof I", 54.05881333, 19.37343583),
    ("Thurmberg", 54.22552092, 18.12569375),
    ("Kauernick I", 53.38933197, 19.59810438),
    ("Thorn, Rathausturm", 53.01181586, 18.60725428),
    ("Heinrichsthal", 53.71289217, 17.49676781),
    ("Gollenberg, Denkmal", 54.20857178, 16.22956781),
    ("Gnesen", 52.53820406, 17.594505),
    ("Josefsberg", 51.98768806, 16.20044389),
    ("Schroda", 52.23137372, 17.27795372),
    ("Pschow", 50.04206544, 18.39610692),
    ("Rummelsberg", 50.70352314, 17.11233917),
    ("Gröditzberg I", 51.17819342, 15.76127086),
    ("Kaltenborn", 51.92903708, 14.66212942),
    ("Bahn I", 53.10184583, 14.70144539),
    ("Greifswald, Nikolaikirche", 54.09698872, 13.37880703),
    ("Müggelberg 600", 52.4186482778, 13.6272036667),
    ("Götzer Berg 650", 52.4372596111, 12.7288297222),
    ("Torgau, Stadtkirche", 51.56136217, 13.00760264),
    ("Burkersroda, Kirchturm", 51.17656322, 11.64139367),
    ("Inselsberg", 50.85237983, 10.46776506),
    ("Magdeburg", 52.12625311, 11.63550325),
    ("Ostenfeld I", 54.47018733, 9.23411097),
    ("Rathkrügen", 53.81839364, 10.04220189),
    ("Bungsberg, Aussichtsturm", 54.21110653, 10.72636431),
    ("Celle, Stadtkirche", 52.62574192, 10.08190214),
    ("Kaltenborn", 51.79646722, 10.27322494),
    ("Silberberg", 53.73123461, 9.05774925),
    ("Windberg", 52.88088372, 7.53062114),
    ("Hermannsdenkmal", 51.91301647, 8.84051853),
    ("Münster", 51.96547642, 7.62334994),
    ("Bochum, Peter-Paul-Kirche", 51.48373533, 7.22115822),
    ("Homert", 51.26480147, 8.1068705),
    ("Kassel, Martinskirche", 51.31846489, 9.50203072),
    ("Schaumburg, Schloßturm", 50.34048964, 7.97808156),
    ("Fleckert", 50.18762544, 7.60594289),
    ("Cöln, Dom", 50.94257242, 6.958976),
    ("Langschoß", 50.66738711, 6.28935703),
    ("Rissenthal", 49.47801819, 6.75864339),
)
#: East of today's Germany, and Ostenfeld, whose region reaches past the grid into Denmark.
_BEYOND_THE_GRID = (*range(1, 15), 16, 24)
_CONFIRMED = range(15, 21)


def _prussian(number: int, place: str, latitude: float, longitude: float) -> SoldnerSystem:
    return SoldnerSystem(
        name=f"Prussia {number} ({place})",
        latitude=latitude,
        longitude=longitude,
        crs=DHDN_BY_HELMERT if number in _BEYOND_THE_GRID else DHDN,
        ellipsoid=BESSEL,
        source=(
            mark("SpatiaLite 5.0.1, SRIDs 187901 to 187940; confirmed by a second source")
            if number in _CONFIRMED
            else mark("SpatiaLite 5.0.1, SRIDs 187901 to 187940; no second source")
        ),
    )


_BERLIN = replace(
    _prussian(18, *_PRUSSIAN_ORIGINS[17]),
    name=mark("Berlin"),
    false_abscissa=10_000.0,
    false_ordinate=40_000.0,
    region=Region(-12_000, 32_000, -40_000, 12_000),
    source=mark("Müggelberg, with the false origin of EPSG:3068"),
)

#: Saved models hold positions in this table, so a new system goes at its end.
SYSTEMS = (
    BAVARIA,
    _PALATINATE,
    _WUERTTEMBERG,
    _BADEN,
    *(_prussian(number, *origin) for number, origin in enumerate(_PRUSSIAN_ORIGINS, 1)),
    _BERLIN,
    BAVARIA_ORIGIN_ONLY,
)


def first_released(system: SoldnerSystem) -> SoldnerSystem:
    """Return a built-in system where release 1.0 put it."""
    if system.name not in _FIRST_ORIGINS:
        return replace(system, calibration=None) if system.calibration else system
    latitude, longitude, uncertainty = _FIRST_ORIGINS[system.name]
    return replace(
        system,
        latitude=latitude,
        longitude=longitude,
        uncertainty=uncertainty,
        source="",
        calibration=None,
    )


def has_bavarias_origin(system: SoldnerSystem) -> bool:
    """Whether a system has the built-in origin in Munich, with or without a calibration."""
    return (system.latitude, system.longitude, system.crs) == (
        BAVARIA.latitude,
        BAVARIA.longitude,
        BAVARIA.crs,
    )


def has_bavarias_rotation(system: SoldnerSystem) -> bool:
    """Whether a system lies exactly as Bavaria does, like a file that only names it as its base."""
    return has_bavarias_origin(system) and system.calibration == BAVARIA.calibration


def translated_name(name: str) -> str:
    """Like `tr`, but it also knows the numbered names of the Prussian systems."""
    state, space, rest = name.partition(" ")
    return tr("Prussia") + space + rest if state == "Prussia" else tr(name)


def display_name(system: SoldnerSystem) -> str:
    """Return a system's name in the user's language."""
    return translated_name(system.name)


def units_of(system: SoldnerSystem) -> list[Unit]:
    """Return the metric units and those of a system's state; Bavaria's for any other system."""
    name = "Prussia" if system.name == _BERLIN.name else system.name
    state = next((u.state for u in UNITS if u.state and name.startswith(u.state)), BAVARIA.name)
    return [unit for unit in UNITS if unit.state in ("", state)]


def find_system(name: str) -> SoldnerSystem:
    """Return a built-in system by its name, in any case. A Prussian one needs only its number.

    >>> find_system("prussia 18").name
    'Prussia 18 (Müggelberg 600)'
    """
    wanted = " ".join(name.casefold().split())
    for system in SYSTEMS:
        for spelling in system.name.casefold(), display_name(system).casefold():
            if wanted in (spelling, spelling.partition(" (")[0]):
                return system
    raise SoldnerError(
        tr(
            "{value} is not a built-in system. Use Bavaria, Palatinate, Württemberg, Baden, "
            "Berlin, Prussia 1 to Prussia 40, or “Bavaria, origin only”."
        ).format(value=quote(name))
    )
