"""A system as a Cassini-Soldner projection on its own ellipsoid, the form that PROJ knows."""

from __future__ import annotations

import math
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ..arrays import Array
from .corrections import corrected
from .perpendicular import exact_rectangular
from .systems import SoldnerSystem

#: Degrees. The farthest that the central meridian is moved to stand in for a rotation.
_LARGEST_MOVE = 10.0


class Cassini(NamedTuple):
    """east = (the projection's easting + false_east) / unit, in metres, and north likewise."""

    latitude: float
    longitude: float
    false_east: float
    false_north: float
    unit: float


def region_lattice(system: SoldnerSystem) -> tuple[Array, Array]:
    """Return north and east of points spread over the system's region, edges included."""
    south, north, west, east = system.region
    grid = np.meshgrid(np.linspace(south, north, 9), np.linspace(west, east, 9))
    return grid[0].ravel(), grid[1].ravel()


def trial_points(system: SoldnerSystem) -> tuple[Array, Array]:
    """Like `region_lattice`, with the nodes of the smooth corrections inside the region too."""
    north, east = region_lattice(system)
    z = np.concatenate([north + 1j * east, *(each.nodes().ravel() for each in system.corrections)])
    z = z[system.region.contains(z.real, z.imag)]
    return z.real, z.imag


def largest_correction(system: SoldnerSystem) -> float:
    """Return how many metres the smooth corrections move a point within the region."""
    north, east = trial_points(system)
    z = north + 1j * east
    return float(abs(corrected(system.corrections, z) - z).max())


def cassini_for(system: SoldnerSystem) -> Cassini:
    """Return the projection that comes closest to the system and its calibration.

    A shift moves the origin, and a scale changes the unit. The projection cannot turn, but
    meridians converge, so a central meridian a little to the side stands in for a rotation.
    Of a smooth correction it holds nothing.
    """
    (latitude, longitude), calibration = system.origin, system.calibration
    if calibration is None or calibration.factor == 1:
        return Cassini(latitude, longitude, 0.0, 0.0, 1.0)
    move = calibration.rotation_arcsec / 3600 / (math.sin(math.radians(latitude)) or 1e-9)
    meridian = longitude - (move if abs(move) <= _LARGEST_MOVE else 0.0)
    north, east = region_lattice(system)
    lat, lon = replace(system, calibration=replace(calibration, corrections=())).place(north, east)
    y, x = exact_rectangular(system.ellipsoid, latitude, lat, lon - meridian)
    unit = 1 + calibration.scale_ppm * 1e-6
    return Cassini(
        latitude, meridian, float(np.mean(east * unit - x)), float(np.mean(north * unit - y)), unit
    )
