"""CRSs that outlive the thread that made them.

When a thread ends, QGIS empties each CRS that the thread put into QGIS's cache. If another thread
has used it too, the cache goes on handing it out: still "valid", but transforming nothing. Qt ends
an idle pool thread after 30 s. Asking the main thread instead would deadlock whenever that waits
for a map to be drawn. So what a pool thread makes is taken out of the cache, and is then safe.
"""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager

from qgis.core import QgsCoordinateReferenceSystem as Crs
from qgis.PyQt.QtCore import QCoreApplication, QThread


def wkt_of(crs: Crs) -> str:
    """Empty for a CRS that is invalid or has been emptied."""
    return crs.toWkt(Crs.WktVariant.WKT_PREFERRED)


def is_emptied(crs: Crs) -> bool:
    return crs.isValid() and not wkt_of(crs)


@contextmanager
def cached_crss() -> Iterator[None]:
    """Let every CRS that is made inside last, also those that QGIS makes for layers."""
    application = QCoreApplication.instance()
    passing = application is not None and QThread.currentThread() != application.thread()
    if passing:
        Crs.invalidateCache()
    try:
        yield
    finally:
        if passing:
            Crs.invalidateCache()


def crs_from(definition: str) -> Crs:
    """Return the CRS of a code, WKT or PROJ string; an invalid one if it is none of these."""
    make = Crs.fromProj if definition.startswith("+") else Crs
    with cached_crss():
        crs = make(definition)
        if is_emptied(crs):
            Crs.invalidateCache()
            crs = make(definition)
    return crs


def whole(crs: Crs) -> Crs:
    """Return the CRS, made again from its code if QGIS has emptied it when a thread ended."""
    return crs_from(crs.authid()) if is_emptied(crs) else crs
