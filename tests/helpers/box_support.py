"""A box of drawn scans as an archive has it: two sound, one without a frame, one without a name."""

import json
from functools import partial

import numpy as np
from pyproj import Geod

from support import construct, reproject
from tools.aged_sheets import countryside, framed, inked, write_segments
from tools.drawn_sheets import INK, draw, save, worn

SOUND, TO_MOVE, FRAMELESS, UNNAMED = "NW 2-2.jpg", "NW 2-1.jpg", "NW 1-2.jpg", "<b>scan 17.jpg"
_coarse = partial(worn, dpi=60, neatline=0.5)
BOX = {
    SOUND: _coarse(1, tier=2, number=2),
    TO_MOVE: _coarse(2, tier=2, number=1),
    FRAMELESS: _coarse(3, tier=1, number=2, sides="", borders=(), bows=(0, 0, 0, 0), stains=0),
    UNNAMED: _coarse(4, tier=1, number=1),
}


def with_corner_marks(image, drawing):
    """Short strokes from each corner along the edges, as on a sheet whose neatline has faded."""
    rows, columns = np.mgrid[-2:3, -2:3]
    for u, v in (0, 0), (1, 0), (1, 1), (0, 1):
        along = np.linspace(0, 0.06, 200)
        for places in (
            [(abs(u - each), v) for each in along],
            [(u, abs(v - each)) for each in along],
        ):
            for x, y in drawing.pixels(places):
                near = np.hypot(int(x) + columns + 0.5 - x, int(y) + rows + 0.5 - y) < 1
                image[int(y) + rows[near], int(x) + columns[near]] = INK
    return image


def write_box(folder):
    """The unnamed scan lies on its side: a quarter turn clockwise makes it upright."""
    folder.mkdir()
    for name, drawing in BOX.items():
        image = draw(drawing)
        if name == FRAMELESS:
            image = with_corner_marks(image, drawing)
        save(np.rot90(image) if name == UNNAMED else image, folder / name)


#: Metres east and south by which the sheets of `write_survey` lie off their parcels.
SURVEY_OFF = 21 - 13j


def survey_point(point):
    """x and y of metres east and south of the small survey's origin."""
    latitude, longitude = construct(-point.imag, point.real, (48.0, 11.0), Geod(ellps="GRS80"))
    return reproject(longitude, latitude, "EPSG:4258", "EPSG:25832").T


def write_survey(folder):
    """Two small sheets, of which the second has no name, with their system and today's parcels."""
    (folder / "survey").mkdir(parents=True)
    parcels = countryside(5, 1400 + 900j) - (200 + 200j)
    for name, corner in ("SO 1-1", 0), ("nameless", 500):
        grey = 225 - 140 * inked(parcels - corner, 500 + 500j, 0.6)
        save(framed(grey.astype(np.uint8)), folder / "survey" / f"{name}.png")
    ends = survey_point((parcels + SURVEY_OFF).ravel()) @ (1, -1j)
    write_segments(folder / "parcels.gpkg", ends.reshape(-1, 2), "EPSG:25832")
    system = {"name": "Small", "latitude": 48, "longitude": 11, "crs": "EPSG:4258"}
    (folder / "system.json").write_text(json.dumps({"format": 1, **system, "sheet_side_m": 500}))
