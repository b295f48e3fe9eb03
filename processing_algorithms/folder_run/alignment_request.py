"""The references that the user has chosen in the workbench, on their way into a collection."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from qgis.core import QgsCoordinateTransformContext, QgsGeometry

from ...geodesy.messages import tr
from ...geodesy.sheets.names import Sheet
from ...scans.store.collection import Collection
from ..placing.crs import SystemTransform
from ..placing.references import References
from ..placing.references.chosen import Chosen
from ..run.alignment_parameters import checked_radius
from ..run.crs_cache import cached_crss, crs_from
from .alignment import area_values, check_references, surroundings


class AlignmentRequest(NamedTuple):
    references: Sequence[Chosen]  # made by `detached`
    radius: float
    #: Where to identify scans without a name: a geometry, and its CRS as `crs_text` gives it.
    area: tuple[QgsGeometry, str] | None = None
    #: The scans to align, if not all.
    scans: frozenset[str] = frozenset()

    def applied(
        self, stored: Collection, references: References, shifts: QgsCoordinateTransformContext
    ) -> Collection:
        """`references` are made of this request's."""
        chosen = stored.aligning(references.sources, checked_radius(self.radius), self.scans)
        if self.area is None:
            return chosen
        seen = [self.area[0]], crs_from(self.area[1]), shifts, tr("The map's view")
        return replace(chosen, **area_values(chosen, *seen))

    def count_downloads(
        self,
        folder: Path,
        stored: Collection,
        sheets: Iterable[Sheet | None],
        shifts: QgsCoordinateTransformContext,
    ) -> int:
        """About how many requests these sheets will take. It runs on any thread, and offline.

        References that cannot be opened are refused here, before the collection is changed.
        """
        with cached_crss():
            crs = crs_from(stored.crs)
            references = References(self.references, crs, shifts, folder)
            references.open_all()
            check_references(references, folder)
            chosen = self.applied(stored, references, shifts)
            placed = SystemTransform(stored.system, crs, shifts)
            return references.requests_for(surroundings(placed, chosen, sheets))
