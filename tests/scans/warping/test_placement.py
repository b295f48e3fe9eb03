"""A placement at any angle, and its outline as a mask."""

import numpy as np
from qgis.core import QgsGeometry, QgsPointXY

from soldner.scans.files.orientation import Orientation
from soldner.scans.files.reading import Scan
from soldner.scans.frames.frame import UNIT_CORNERS, Frame, straight_edges
from soldner.scans.warping.ground import GROUND_PLACES, Ground
from soldner.scans.warping.placement import Placement, inside_rings
from soldner.scans.warping.warp import Warp


def test_the_mask_of_a_polygon_with_a_hole_agrees_with_geos():
    random = np.random.default_rng(4)
    angles = np.exp(1j * np.sort(random.uniform(0, 2 * np.pi, 30)))
    rings = [angles * random.uniform(*radii, 30) + 30 + 20j for radii in ((20, 45), (4, 9))]
    polygon = QgsGeometry.fromPolygonXY([[QgsPointXY(z.real, z.imag) for z in r] for r in rings])
    expected = [
        [polygon.contains(QgsPointXY(x + 0.5, y + 0.5)) for x in range(64)] for y in range(48)
    ]
    found = inside_rings([np.column_stack([r.real, r.imag]) for r in rings], (64, 48))
    assert found.tolist() == expected


def test_a_turned_plan_shows_its_outline_and_lies_where_its_ground_says():
    pixels = np.full((1, 200, 300), 200, np.uint8)
    pixels[0, 48:52, 58:62] = 0
    turn = 2 * np.exp(0.6j)  # two metres a pixel

    def on_ground(positions):
        points = turn * (positions @ (1, -1j)) + 5000 + 9000j
        return np.column_stack([points.real, points.imag])

    frame = Frame(straight_edges(UNIT_CORNERS * (300, 200)))
    ground = Ground(on_ground(GROUND_PLACES * (300, 200)), "", 600, aspect=1.5)
    outline = UNIT_CORNERS * (200, 100) + (20, 30), UNIT_CORNERS * 40 + (150, 60)
    warp = Warp(Scan(pixels, Orientation(1, 300, 200), None, ()), Placement(frame, ground, outline))
    (grey,), valid = warp.tile(0, 0)
    assert abs(valid.sum() - (200 * 100 - 40 * 40)) < 20
    dark = np.argwhere(valid & (grey < 100)).mean(axis=0)[::-1] + 0.5
    assert np.abs(warp.grid.coordinates(dark) - on_ground(np.array([(60, 50)]))).max() < 0.5
