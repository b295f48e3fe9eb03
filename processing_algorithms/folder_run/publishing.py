"""What the algorithms that publish a results folder share: parameters, and CRS steps."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np
from qgis.core import QgsCoordinateReferenceSystem as Crs
from qgis.core import QgsProcessingParameterFile

from ...geodesy.messages import SoldnerError, tr
from ..placing.transforms import Step
from ..run import parameters
from ..run.crs_cache import crs_from
from ..run.job import Job

if TYPE_CHECKING:
    from ...scans.publishing.web_mercator import CrsSteps

LONGEST_TEXT = 2000


def collection_inputs() -> list:
    folder = QgsProcessingParameterFile.Behavior.Folder
    return [
        QgsProcessingParameterFile("INPUT", tr("Results folder of the collection"), folder),
        parameters.text("TITLE", tr("Title")),
        parameters.text("CREDIT", tr("Credit")),
    ]


def status_inputs() -> list:
    return [
        parameters.flag("DOUBTFUL", tr("Also publish doubtful scans")),
        parameters.flag("LEFT_OUT", tr("Also publish scans that are left out")),
    ]


def limited_text(job: Job, name: str) -> str:
    if len(job.text(name)) > LONGEST_TEXT:
        problem = tr("{parameter} may have at most {most} characters.")
        raise SoldnerError(problem.format(parameter=job.label(name), most=LONGEST_TEXT))
    return job.text(name)


def extent_points(job: Job, collection_crs: str, wanted: Crs) -> np.ndarray:
    """Points all over EXTENT. One without a CRS is in the project's, or else the collection's."""
    from ...scans.frames.frame import lattice

    box, crs = job.value("Extent", "EXTENT"), job.value("ExtentCrs", "EXTENT")
    crs = crs if crs.isValid() else crs_from(collection_crs)
    x, y = (lattice(9) * (box.width(), box.height()) + (box.xMinimum(), box.yMinimum())).T
    points = np.column_stack(Step(crs, wanted, job.context.transformContext()).apply(x, y))
    if box.isEmpty() or not np.isfinite(points).all():
        problem = tr("{parameter} is empty, or does not lie on the earth.")
        raise SoldnerError(problem.format(parameter=job.label("EXTENT")))
    return points


def crs_steps(job: Job, crs: str, other: str = "EPSG:4326") -> CrsSteps:
    """By the project's datum shift, so that what is published shows what QGIS's map does."""
    from ...scans.publishing.web_mercator import CrsSteps

    step = Step(crs_from(crs), crs_from(other), job.context.transformContext())

    def apply(points: np.ndarray, reverse: bool) -> np.ndarray:
        moved = np.column_stack(step.apply(points[:, 0], points[:, 1], reverse))
        if not np.isfinite(moved).all():
            raise SoldnerError(tr("The position cannot be expressed in the CRS of the result."))
        return moved

    return CrsSteps(lambda points: apply(points, False), lambda points: apply(points, True))
