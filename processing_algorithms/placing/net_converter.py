"""Coordinates in a CRS that a file names, as a system's abscissas and ordinates."""

from __future__ import annotations

from functools import lru_cache
from typing import TYPE_CHECKING

import numpy as np
from qgis.core import QgsCoordinateTransformContext

from ...geodesy.coordinates.systems import SoldnerSystem
from ...geodesy.messages import SoldnerError
from ..run.crs_cache import crs_from
from .crs import SystemTransform, require_on_earth

if TYPE_CHECKING:
    from ...scans.contradictions import ToNet


def net_converter(system: SoldnerSystem, transform_context: QgsCoordinateTransformContext) -> ToNet:
    """The `to_net` of `contradictions`. It keeps its transforms, so use it on one thread only."""

    @lru_cache(maxsize=64)
    def transform_from(crs_text: str) -> SystemTransform | None:
        try:
            crs = crs_from(crs_text)
            require_on_earth(crs, "")
            return SystemTransform(system, crs, transform_context)
        except SoldnerError:
            return None

    def to_net(crs_text: str, coordinates: np.ndarray) -> np.ndarray:
        transform = transform_from(crs_text)
        if transform is None:
            return np.full(coordinates.shape, np.nan)
        return np.column_stack(system.abscissa_ordinate(*transform.from_map(*coordinates.T)))

    return to_net
