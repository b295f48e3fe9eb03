"""Writing a system as WKT, checking it against the core, and registering it."""

from __future__ import annotations

import re

import numpy as np
from osgeo import osr
from qgis.core import QgsApplication, QgsCoordinateTransformContext, QgsRectangle

from ...geodesy.coordinates.catalogue import display_name
from ...geodesy.coordinates.projection import cassini_for, region_lattice, trial_points
from ...geodesy.coordinates.systems import SoldnerSystem
from ...geodesy.ellipsoids import WGS84
from ...geodesy.geodesics.crosscheck import separation
from ...geodesy.messages import SoldnerError, tr
from ...geodesy.units import Unit
from ..run.crs_cache import wkt_of
from .crs import SystemTransform, system_crs
from .transforms import Crs, Step

#: Metres. PROJ up to 9.5 cannot invert this projection at a northing of exactly zero, where edges
#: of sheets lie. A false northing of a micrometre steps round that.
#: Not 1e-6 itself, which PROJ writes into a shapefile's .prj as the unreadable 1E-06.0.
_OFF_AXIS = 1.5e-6


def _signs(system: SoldnerSystem, own_signs: bool) -> tuple[int, int]:
    """Those of x and y."""
    return (system.ordinate_sign, system.abscissa_sign) if own_signs else (1, 1)


def _false_origin(system: SoldnerSystem) -> tuple[float, float]:
    """Metres east and north."""
    return (
        system.false_ordinate * system.ordinate_sign,
        system.false_abscissa * system.abscissa_sign,
    )


def crs_name(system: SoldnerSystem, unit: Unit, own_signs: bool) -> str:
    details = [tr("calibrated")] * bool(system.calibration) + [tr(unit.name)] * (unit.metres != 1)
    details += [tr("own signs")] * (-1 in _signs(system, own_signs))
    return ", ".join([f"Soldner {display_name(system)}", *details])


def _base_wkt(system: SoldnerSystem) -> str:
    """The system's geographic CRS. A datum that carries its own shift gets a name of its own.

    On opening a file, GDAL drops the shift of any datum that it recognises.
    """
    base = osr.SpatialReference()
    base.ImportFromWkt(wkt_of(system_crs(system)))
    wkt = base.ExportToWkt()
    if "TOWGS84[" not in wkt:
        return wkt
    wkt = re.sub(r",AUTHORITY\[[^]]*\]", "", wkt)
    return re.sub(r'(GEOGCS|DATUM)\["([^"]*)"', r'\1["\2_by_Helmert_shift"', wkt)


def crs_wkt(system: SoldnerSystem, name: str, unit: Unit, own_signs: bool) -> str:
    """Return the system as WKT 2. It is built as WKT 1, which keeps a datum shift inside."""
    cassini = cassini_for(system)
    metres, (east, north) = unit.metres * cassini.unit, _false_origin(system)
    values = {
        "latitude_of_origin": cassini.latitude,
        "central_meridian": cassini.longitude,
        "false_easting": cassini.false_east / metres + east / unit.metres,
        "false_northing": (cassini.false_north + _OFF_AXIS) / metres + north / unit.metres,
    }
    x, y = _signs(system, own_signs)
    unit_name = unit.name.lower().replace("ß", "ss")
    title = "".join(c if c.isprintable() and c not in '"“”' else "'" for c in name)
    parts = [
        f'"{title}"',
        _base_wkt(system),
        'PROJECTION["Cassini_Soldner"]',
        *(f'PARAMETER["{key}",{float(value)!r}]' for key, value in values.items()),
        f'UNIT["{unit_name if cassini.unit == 1 else "calibrated " + unit_name}",{metres!r}]',
        'AXIS["Easting",EAST]' if x > 0 else 'AXIS["Westing",WEST]',
        'AXIS["Northing",NORTH]' if y > 0 else 'AXIS["Southing",SOUTH]',
    ]
    projected = osr.SpatialReference()
    projected.ImportFromWkt(f"PROJCS[{','.join(parts)}]")
    wkt = projected.ExportToWkt(["FORMAT=WKT2_2018", "MULTILINE=NO"])
    return f"{wkt[:-1]},{_usage(system)}]" if wkt.startswith("PROJCRS") else wkt


def _usage(system: SoldnerSystem) -> str:
    """The area of use, by which PROJ picks datum shifts: that of the system's own CRS.

    So the CRS takes the same shifts as the algorithms. With the region's box, QGIS would prefer a
    regional Helmert shift wherever the BETA2007 grid is missing; with none, it would apply no shift
    at all to points off the edge of that grid.
    """
    box = system_crs(system).bounds()
    if box.isEmpty():
        latitude, longitude = system.place(*region_lattice(system))
        box = QgsRectangle(longitude.min(), latitude.min(), longitude.max(), latitude.max())
    corners = box.yMinimum(), box.xMinimum(), box.yMaximum(), box.xMaximum()
    return f'USAGE[SCOPE["Historical survey."],BBOX[{",".join(f"{c:.2f}" for c in corners)}]]'


def largest_deviation(on_world: SystemTransform, wkt: str, unit: Unit, own_signs: bool) -> float:
    """Return how many metres QGIS, given the CRS, strays from the core within the region."""
    system = on_world.system
    north, east = trial_points(system)
    x, y = (
        (metres + false) * sign / unit.metres
        for metres, false, sign in zip(
            (east, north), _false_origin(system), _signs(system, own_signs)
        )
    )
    step = Step(Crs.fromWkt(wkt), on_world.crs, QgsCoordinateTransformContext())
    longitude, latitude = step.apply(x, y)
    true_longitude, true_latitude = on_world.to_map(north, east)
    apart = separation(WGS84, latitude, longitude, true_latitude, true_longitude)
    if np.isnan(apart).any():
        raise SoldnerError(tr("The system's region is too large for a Cassini projection."))
    return float(apart.max())


def register(wkt: str, name: str) -> str:
    """Add the CRS to the profile's user CRSs, unless it is there. Return its code."""
    QgsApplication.createDatabase()  # a profile that no desktop has opened yet has none
    registry, crs = QgsApplication.coordinateReferenceSystemRegistry(), Crs.fromWkt(wkt)
    for known in registry.userCrsList():
        if known.name == name and wkt_of(known.crs) == wkt_of(crs):
            return f"USER:{known.id}"
    number = registry.addUserCrs(crs, name)
    if number < 0:
        raise SoldnerError(tr("The CRS cannot be registered: the QGIS profile is not writable."))
    return f"USER:{number}"
