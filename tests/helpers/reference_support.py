"""Parcels, an old sheet of them, and measures of what is read of a reference."""

import numpy as np
from qgis.core import QgsCoordinateReferenceSystem, QgsCoordinateTransformContext

from soldner.processing_algorithms.placing.references import References
from soldner.scans.store.collection import LayerSource
from support import TEMPORARY, column, rows, run, xy
from tools.aged_sheets import countryside, inked, write_placed

#: Points are x - iy. The sheet lies across the corner of four of a WMS's tiles.
CRS, CORNER, SIZE = "EPSG:25832", 689_900 - 5_336_300j, 500 + 500j
PARCELS = countryside(4, SIZE + 400 + 400j) - (200 + 200j)
OFF = 21 - 17j


def located(places, corner=CORNER, size=SIZE):
    return places * (size.real, -size.imag) + (corner.real, -corner.imag)


def references(*sources, warn=lambda text: None, **more):
    """Each source is a provider, an address and perhaps a CRS."""
    stored = [LayerSource(kind, str(at), "Today", *(crs or [CRS])) for kind, at, *crs in sources]
    crs, shifts = QgsCoordinateReferenceSystem(CRS), QgsCoordinateTransformContext()
    return References(stored, crs, shifts, warn=warn, **more)


def seen(source, pixel=None, margin=20, **more):
    return references(source, **more).lines(located, SIZE, margin, pixel)


def ink_along(picture, offset=0j):
    """The mean darkness along the sheet's parcel lines, moved by so many metres."""
    points = (PARCELS[:, :1] + np.diff(PARCELS) * np.linspace(0.1, 0.9, 9)).ravel()
    points = points[(abs((points - SIZE / 2).real) < 240) & (abs((points - SIZE / 2).imag) < 240)]
    at = (points + offset - picture.corner) / picture.pixel - (0.5 + 0.5j)
    (x, left), (y, top) = np.modf(at.real), np.modf(at.imag)
    grey, left, top = picture.grey.astype(float), left.astype(int), top.astype(int)
    upper, lower = (grey[row, left] * (1 - x) + grey[row, left + 1] * x for row in (top, top + 1))
    return 255 - np.mean(upper * (1 - y) + lower * y)


def misplacement(picture):
    """Metres from the parcels to the picture's lines: the peak of a parabola along each axis."""
    step, middle = 0.7 * picture.pixel, ink_along(picture)
    assert middle > 1.3 * ink_along(picture, 4 * picture.pixel * (1 + 1j))
    sides = [[ink_along(picture, sign * step * axis) for sign in (-1, 1)] for axis in (1, 1j)]
    return np.hypot(*(step * (b - a) / (2 * (2 * middle - a - b)) for a, b in sides))


def is_known(picture, point):
    at = (point - picture.corner) / picture.pixel
    return bool(picture.known[int(at.imag), int(at.real)])


def old_sheet(folder):
    grey = (230 - 150 * inked(PARCELS, SIZE, 1.0)).astype(np.uint8)
    return str(write_placed(folder / "old.tif", grey[None], CORNER + OFF, 1 + 0j, CRS))


def aligned(sheet, log=None, **parameters):
    """The status, and the median of the metres by which the tie points miss the truth."""
    done = run("alignsheet", log, INPUT=sheet, TIE_POINTS=TEMPORARY, **parameters)
    if not (ties := rows(done["TIE_POINTS"])):
        return done["STATUS"], None
    true = column(ties, "from_x") - 1j * column(ties, "from_y") - OFF
    return done["STATUS"], np.median(abs(xy(ties).T @ (1, -1j) - true))
