"""The outline that is proposed for a plan."""

import numpy as np
import pytest
from qgis.core import QgsGeometry, QgsPointXY

from soldner.scans.files.orientation import Orientation
from soldner.scans.files.reading import Scan, read_scan
from soldner.scans.outline_proposal import propose_outline
from soldner.scans.warping.placement import inside_rings

ROWS, COLUMNS = 1200, 1600


def proposed(picture):
    pixels = np.moveaxis(np.atleast_3d(picture), 2, 0).clip(0, 255).astype(np.uint8)
    return propose_outline(Scan(pixels, Orientation(1, *picture.shape[1::-1]), None, ()))


def polygon(ring):
    return QgsGeometry.fromPolygonXY([[QgsPointXY(*each) for each in ring]])


def plan(seed, bed, has_border):
    """An island of parcels on stained paper, with a title, on a bed with a colour chart."""
    random = np.random.default_rng(seed)
    y, x = np.mgrid[:ROWS, :COLUMNS]
    z = (x - 720 + 1j * (y - 660)) * np.exp(1j * random.uniform(0, 6))
    depth = 330 + 50 * np.cos(3 * np.angle(z)) - np.abs(z)
    island = depth > 0
    ink = island & ((z.real % 90 < 2) | (z.imag % 55 < 2) | (depth < 2))
    ink[150:200, 400:1000] |= (x[150:200, 400:1000] % 22 < 4) | (y[150:200, 400:1000] % 23 < 3)
    if has_border:
        ink[[100, 101, 1110, 1111], 100:1340] = ink[100:1110, [100, 101, 1340, 1341]] = True
    stains = 1 - 0.15 * np.exp(-((np.abs(x - 1150 + 1j * (y - 900)) / 120) ** 2))
    picture = np.full((ROWS, COLUMNS, 3), bed, float)
    paper = np.s_[50:1160, 50:1390]
    picture[paper] = (np.where(ink, 0.45, 1) * stains)[paper][..., None] * (228, 214, 184)
    for number in range(16):
        top, left = 300 + 70 * (number // 2), 1420 + 70 * (number % 2)
        picture[top : top + 64, left : left + 64] = random.integers(0, 256, 3)
    return picture + random.normal(0, 2.5, (ROWS, COLUMNS, 1)), island


@pytest.mark.parametrize(
    ("bed", "has_border"), [(15, False), (120, True), (252, False), (252, True)]
)
def test_an_island_map_without_bed_chart_title_or_border(bed, has_border):
    picture, island = plan(bed, bed, has_border)
    (ring,) = proposed(picture)
    shape = polygon(ring)
    assert len(ring) <= 40 and shape.isGeosValid()
    assert all(shape.contains(QgsPointXY(x, y)) for y, x in np.argwhere(island)[::499].tolist())
    assert shape.area() < 1.15 * island.sum()


@pytest.mark.parametrize("shape", [(200, 200), (900, 1300), (200, 9000)])
@pytest.mark.parametrize("noise", [0, 3])
def test_a_blank_scan_gets_its_own_rectangle(shape, noise):
    (ring,) = proposed(np.random.default_rng(1).normal(220, noise, shape))
    assert polygon(ring).area() > 0.95 * np.prod(shape)


def test_the_title_and_the_legend_of_a_real_plan_are_left_out(shared):
    scan = read_scan(shared / "scans" / "no_frame_amsterdam.jpg")
    (ring,) = propose_outline(scan)
    shape = polygon(ring / scan.size)
    blocks, lettering = [(0.3, 0.25), (0.2, 0.65), (0.8, 0.55)], [(0.52, 0.11), (0.13, 0.86)]
    assert [shape.contains(QgsPointXY(*each)) for each in blocks + lettering] == [1, 1, 1, 0, 0]


@pytest.mark.parametrize("name", ["norton_canon_tithe", "hereford_town"])
def test_no_strip_of_the_bed_is_taken_in_beside_a_real_plan(shared, name):
    """The bed of these scans is one flat, dark grey. Single pixels of ink may have it too."""
    scan = read_scan(shared / "plans" / f"{name}.jpg")
    is_bed = (abs(scan.pixels.T - scan.pixels[:, 0, 0].astype(int)) <= 3).all(axis=2).T
    assert is_bed.mean() > 0.3
    assert np.count_nonzero(is_bed & inside_rings(propose_outline(scan), scan.size)) < 100
