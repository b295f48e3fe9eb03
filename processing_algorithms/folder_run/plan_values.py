"""The parameters with which a folder run places plans, and the region in which it seeks them."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING, Any

import numpy as np
from qgis.core import QgsCoordinateTransformContext, QgsGeometry

from ...geodesy.messages import SoldnerError, tr
from ..placing.transforms import Crs, Step
from ..run import parameters, plan_parameters
from ..run.crs_cache import crs_from, wkt_of
from ..run.job import Job

if TYPE_CHECKING:
    from ...scans.framing import Positions

#: A region's outline is simplified to this share of its extent.
_TOLERANCE = 0.002


def inputs() -> list:
    plans = parameters.explained(
        parameters.later(parameters.flag("PLANS", tr("Place other scans as plans"))),
        tr(
            "A scan that is no sheet is placed by its own georeference, or sought in the "
            "references and the placed sheets: near the sheet in its name, or else in the area."
        ),
    )
    return [plans, *map(parameters.advanced, plan_parameters.scale())]


def chosen_values(job: Job) -> dict[str, Any]:
    """The fields of a Collection that these parameters set."""
    numbers = (each or 0.0 for each in plan_parameters.chosen_scale(job))
    return {"plans": job.flag("PLANS"), **dict(zip(("pixel_size", "scale", "dpi"), numbers))}


def region_of(
    shapes: Iterable[QgsGeometry], crs: Crs, shifts: QgsCoordinateTransformContext
) -> tuple[Positions, ...]:
    """The outer rings of the shapes' union in WGS 84. Too large a region raises SoldnerError.

    Lines, points and very many polygons give their convex hull.
    """
    from ...scans.locating.regions import Region
    from ...scans.stated_places import as_positions
    from ...scans.store.collection_files import MOST_RINGS, MOST_VERTICES

    union = QgsGeometry.unaryUnion([each.makeValid() for each in shapes if not each.isEmpty()])
    box = union.boundingBox()
    rings = _outer_rings(union.simplify(_TOLERANCE * max(box.width(), box.height())))
    if not rings or len(rings) > MOST_RINGS or max(map(len, rings)) > MOST_VERTICES:
        rings = _outer_rings(union.convexHull().simplify(_TOLERANCE * box.width()))
    if not rings:
        raise SoldnerError(tr("The area is empty. Choose a layer with a polygon."))
    Region([[ring] for ring in rings], wkt_of(crs))
    step = Step(crs, crs_from("EPSG:4326"), shifts)
    return tuple(as_positions(np.column_stack(step.apply(*ring.T)).round(7)) for ring in rings)


def _outer_rings(shape: QgsGeometry) -> list[np.ndarray]:
    parts = (part for part in shape.constParts() if part.dimension() == 2 and not part.isEmpty())
    return [np.array([(p.x(), p.y()) for p in part.exteriorRing().points()]) for part in parts]
