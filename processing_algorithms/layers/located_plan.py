"""A located plan as layers: its outline, its tie points and the candidates for its place."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from qgis.core import QgsFillSymbol, QgsGeometry, QgsSingleSymbolRenderer, QgsVectorLayer

from ...geodesy.messages import mark
from ..placing.transforms import Crs
from ..rows import geometry
from ..rows.outputs import BOOLEAN, INTEGER, TEXT, Field, Output, Wkb
from ..run.job import Job
from . import styles

if TYPE_CHECKING:
    from ...scans.locating.results import Candidate, Location
    from ...scans.warping.placement import Placement

_POSE = (
    Field("angle", mark("Direction of the scan's top (°)")),
    Field("pixel_m", mark("Pixel on the ground (m)")),
)
_OUTLINE = (
    Field("file", mark("File"), TEXT),
    Field("status", mark("Status"), TEXT),
    Field("error_m", mark("Likely error (m)")),
    *_POSE,
)
_TIES = (
    Field("column", mark("Column in the scan")),
    Field("row", mark("Row in the scan")),
    Field("residual_m", mark("Residual (m)")),
)
_CANDIDATES = (
    Field("rank", mark("Rank"), INTEGER),
    Field("score", mark("Score")),
    Field("in_area", mark("In the area"), BOOLEAN),
    *_POSE,
)


class PlanLayers:
    """The sinks OUTLINE, TIE_POINTS and CANDIDATES."""

    def __init__(self, job: Job, crs: Crs) -> None:
        areas = {"wkb": Wkb.MultiPolygon, "crs": crs, "with_problem": False}
        self._outline = Output(job, "OUTLINE", _OUTLINE, style=_outline_style, **areas)
        self._candidates = Output(job, "CANDIDATES", _CANDIDATES, style=_candidate_style, **areas)
        self._ties = Output(
            job, "TIE_POINTS", _TIES, wkb=Wkb.Point, crs=crs, style=_tie_style, with_problem=False
        )

    def write_candidates(
        self, candidates: Sequence[Candidate], placements: list[Placement]
    ) -> None:
        rows = [
            (rank, round(each.score, 1), each.in_area, round(each.angle, 1), each.pixel_size)
            for rank, each in enumerate(candidates, 1)
        ]
        if rows:
            self._candidates.write_new([*map(list, zip(*rows))], [*map(_footprint, placements)])

    def write_plan(self, name: str, found: Location, placement: Placement) -> None:
        best = found.candidates[0]
        row = name, found.status, found.error, round(best.angle, 1), best.pixel_size
        self._outline.write_new([[value] for value in row], [_footprint(placement)])
        if len(found.ties):
            columns, rows, x, y = found.ties.T
            self._ties.write_new([columns, rows, found.residuals], geometry.points(x, y))


def _footprint(placement: Placement) -> QgsGeometry:
    """A proposed outline has no holes, so each ring is a part."""
    return QgsGeometry.collectGeometry([geometry.polygon([ring]) for ring in placement.footprint()])


def _unfilled(layer: QgsVectorLayer, colour: str, stroke: str) -> None:
    look = {"style": "no", "outline_color": colour, "outline_width": "0.5", "outline_style": stroke}
    layer.setRenderer(QgsSingleSymbolRenderer(QgsFillSymbol.createSimple(look)))


def _outline_style(layer: QgsVectorLayer, names: dict[str, str]) -> None:
    _unfilled(layer, styles.BLUE, "solid")


def _candidate_style(layer: QgsVectorLayer, names: dict[str, str]) -> None:
    _unfilled(layer, styles.RED, "dash")
    rank, score = (styles.column(names, name) for name in ("rank", "score"))
    styles.label(layer, f"{rank} || ' (' || format_number({score}, 1) || ')'", styles.RED)


def _tie_style(layer: QgsVectorLayer, names: dict[str, str]) -> None:
    layer.setRenderer(QgsSingleSymbolRenderer(styles.marker("circle", styles.BLUE, 1.8)))
