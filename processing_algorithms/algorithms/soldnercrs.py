"""A system as a coordinate reference system."""

from __future__ import annotations

from typing import Any

from qgis.core import (
    QgsCoordinateTransformContext,
    QgsProcessingAlgorithm,
    QgsProcessingOutputNumber,
    QgsProcessingOutputString,
    QgsProcessingParameterFileDestination,
)

from ...geodesy.coordinates.catalogue import has_bavarias_rotation
from ...geodesy.coordinates.projection import largest_correction
from ...geodesy.messages import mark, tr
from ..placing.crs import SystemTransform, missing_grid_text
from ..placing.system_as_crs import crs_name, crs_wkt, largest_deviation, register
from ..rows.differences import length_text
from ..run import parameters, system_parameters
from ..run.base import SoldnerAlgorithm
from ..run.crs_cache import crs_from
from ..run.destinations import write_text
from ..run.job import Job

#: Metres. Within this, the CRS and the algorithms count as the same.
AGREEMENT = 0.02


class SoldnerCrs(SoldnerAlgorithm):
    title = mark("Soldner system as a CRS")
    section = "coordinates"
    keywords = mark("CRS,projection,WKT,Cassini,reproject,user CRS,PROJ")
    manual = (
        mark(
            "Makes a CRS of a system, so that whole line and polygon layers reproject on the fly."
        ),
        mark(
            "x is the ordinate and y the abscissa. They grow to the east and north, so that maps "
            "are not mirrored; for data that keep the system's own signs, tick that option. A "
            "layer saved in the CRS opens without this plugin."
        ),
        mark(
            "A CRS holds a calibration's shift and scale, its rotation only nearly, and its smooth "
            "correction not at all. The log "
            "gives the largest difference from the other algorithms across the system's region, "
            "and warns if it exceeds 2 cm."
        ),
        mark(
            "Bavaria's net is turned by 13″, so its CRS is up to 0.5 m off at the far edge. "
            "System 45, “Bavaria, origin only”, has an exact CRS, but leaves out the rotation."
        ),
        mark(
            "Example: for a drawing in Bavarian Ruten with ordinates positive west, choose that "
            "unit and the own signs, register the CRS, and assign it to the layer."
        ),
    )

    def flags(self) -> Any:
        # QGIS's list of user CRSs belongs to the main thread.
        return super().flags() | QgsProcessingAlgorithm.Flag.FlagNoThreading

    def define(self) -> list:
        file = QgsProcessingParameterFileDestination(
            "OUTPUT", tr("WKT file"), "WKT (*.wkt *.prj)", optional=True, createByDefault=False
        )
        return [
            *system_parameters.system(),
            parameters.unit(),
            parameters.flag("OWN_SIGNS", tr("Keep the system's own signs (Bavaria: x grows west)")),
            parameters.flag("REGISTER", tr("Register it as a user CRS")),
            parameters.advanced(parameters.text("NAME", tr("Name of the CRS"))),
            file,
            QgsProcessingOutputString("CRS", tr("CRS as WKT")),
            QgsProcessingOutputString("AUTHID", tr("Code of the registered CRS")),
            QgsProcessingOutputNumber(
                "DEVIATION", tr("Largest difference from the algorithms (m)")
            ),
        ]

    def compute(self, job: Job) -> None:
        system, unit = system_parameters.chosen_system(job), parameters.length_unit(job)
        own_signs = job.flag("OWN_SIGNS")
        name = job.text("NAME") or crs_name(system, unit, own_signs)
        wkt = crs_wkt(system, name, unit, own_signs)
        on_world = SystemTransform(system, crs_from("EPSG:4326"), QgsCoordinateTransformContext())
        for operation in on_world.stand_ins:
            job.warn(missing_grid_text(operation))
        deviation = largest_deviation(on_world, wkt, unit, own_signs)
        job.results.update(CRS=wkt, DEVIATION=deviation, AUTHID="")
        difference = tr(
            "Across the system's region, the CRS differs from the algorithms by up to {length}."
        ).format(length=length_text(deviation))
        if deviation <= AGREEMENT:
            job.info(difference)
        elif system.corrections:
            reason = tr(
                "A CRS cannot hold the calibration's smooth correction, which moves points by up "
                "to {length}. Where that matters, convert points with the algorithms instead."
            ).format(length=length_text(largest_correction(system)))
            job.warn(f"{difference} {reason}")
        elif has_bavarias_rotation(system):
            reason = tr(
                "A Cassini CRS cannot express the rotation of Bavaria's net exactly. Where that "
                "matters, convert points with the algorithms instead. System 45, “Bavaria, origin "
                "only”, has an exact CRS, but leaves out the rotation: 6 m for every 100 km from "
                "Munich."
            )
            job.warn(f"{difference} {reason}")
        elif system.calibration and system.calibration.rotation_arcsec:
            reason = tr(
                "A CRS cannot express the calibration's rotation exactly. Where that matters, "
                "convert points with the system file instead."
            )
            job.warn(f"{difference} {reason}")
        else:
            job.warn(difference)
        if wkt.startswith("BOUNDCRS"):
            job.warn(
                tr(
                    "This CRS carries its own datum shift, which a shapefile cannot store. Save "
                    "layers as a GeoPackage, or they will open far from their place."
                )
            )
        write_text(job, "OUTPUT", lambda: wkt + "\n")
        if job.flag("REGISTER"):
            job.results["AUTHID"] = code = register(wkt, name)
            job.info(tr("Registered as {code}: {name}.").format(code=code, name=name))
