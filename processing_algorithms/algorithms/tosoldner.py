"""Points on the map to Soldner coordinates and sheets."""

from __future__ import annotations

import numpy as np

from ...geodesy.arrays import Array
from ...geodesy.coordinates.foot_point import PLANE_LIMIT, length_distortion, loewe_rectangular
from ...geodesy.coordinates.perpendicular import exact_rectangular
from ...geodesy.coordinates.plausibility import RegionCheck
from ...geodesy.coordinates.systems import SoldnerSystem
from ...geodesy.geodesics.crosscheck import pyproj_geographic, separation
from ...geodesy.messages import mark, tr
from ...geodesy.sheets.grid import sheet_positions
from ..layers import styles
from ..layers.sheet_layers import SHEET
from ..placing.crs import system_transform
from ..rows.batches import batches
from ..rows.coordinate_columns import COORDINATE_FIELDS, Axes, refuse_beyond_reach
from ..rows.differences import DIFFERENCE, Differences
from ..rows.outputs import BOOLEAN, Field, output_like
from ..run import parameters, system_parameters
from ..run.base import SoldnerAlgorithm
from ..run.job import Job

FIELDS = (
    *COORDINATE_FIELDS,
    SHEET,
    Field("plot_ns", mark("Plotting offset north-south")),
    Field("plot_ew", mark("Plotting offset east-west")),
    DIFFERENCE,
    Field("distortion", mark("Length distortion north-south (ppm)")),
    Field("plane_ok", mark("Within 60 km of the axis"), BOOLEAN),
)
#: Name, conversion, and the ordinate and the error in metres up to which it is in its range.
METHODS = (
    (mark("Exact"), exact_rectangular, np.inf, np.inf),
    (mark("Loewe's method"), loewe_rectangular, PLANE_LIMIT, 0.1),
)


def _sheet_columns(system: SoldnerSystem, north: Array, east: Array, unit: float) -> list:
    if system.sheet_side is None:
        return [[None] * north.size] * 3
    names, north_south, east_west = sheet_positions(system, north, east)
    return [names, north_south / unit, east_west / unit]


class ToSoldner(SoldnerAlgorithm):
    title = mark("Soldner coordinates and sheets of points")
    section = "coordinates"
    keywords = mark("abscissa,ordinate,sheet,Loewe,cadastre,Bavaria,Cassini,convert")
    manual = (
        mark("Gives each point its Soldner coordinates and the sheet on which it lies."),
        mark(
            "plot_ns and plot_ew say where to find the point on that sheet: how far it is on the "
            "ground from the edge nearer the origin, and from the edge nearer the meridian. "
            "distortion is how much a north-south length grows if the coordinates are taken as "
            "plane, and plane_ok whether the ordinate is within Loewe's limit of 60 km for that."
        ),
        mark(
            "Loewe's method of 1892 is that of the Prussian cadastre. diff_m is the distance "
            "from the point to where pyproj puts the coordinates."
        ),
        mark(
            "Example: Ottobeuren, at 47.9413° N and 10.29971° E, lies on Bavarian sheet SW 10-41."
        ),
    )

    def define(self) -> list:
        methods = (tr(method[0]) for method in METHODS)
        return [
            parameters.layer("INPUT", tr("Points"), parameters.POINTS),
            *system_parameters.system(),
            parameters.unit(),
            parameters.advanced(parameters.choice("METHOD", tr("Method"), methods)),
            system_parameters.north_east(),
            parameters.sink("OUTPUT", tr("Points with Soldner coordinates"), parameters.POINTS),
        ]

    def compute(self, job: Job) -> None:
        source, system = job.source(), system_parameters.chosen_system(job)
        axes, placed = Axes(job, system), system_transform(job, system, source.sourceCrs())
        name, convert, reach, tolerance = METHODS[job.choice("METHOD")]
        output = output_like(job, source, FIELDS, styles.points)
        differences, region = Differences(reach, tolerance), RegionCheck(system)
        radius = system.ellipsoid.mean_radius(system.latitude)
        for batch in batches(job, source):
            x, y = batch.points()
            position = placed.to_geographic(x, y)
            north, east = system.locate(*position, convert)
            region.add(north, east, *position)
            refuse_beyond_reach(batch, north, x, y)
            by_pyproj = system.place(north, east, pyproj_geographic)
            diff = separation(system.ellipsoid, *position, *by_pyproj)
            differences.add(diff, abs(east))
            sheet = _sheet_columns(system, north, east, axes.unit)
            plane = [1e6 * length_distortion(radius, east), abs(east) <= PLANE_LIMIT]
            output.write(batch, [*axes.written(north, east), *sheet, diff, *plane])
        differences.log(job, tr(name), tr("The exact method has no such limit."))
        if region.outside:
            job.warn(region.warning(region.position_causes()))
