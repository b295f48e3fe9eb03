"""The quick bilinear resampling against its definition, and what overviews show."""

from itertools import product

import numpy as np
import pytest

from soldner.scans.files.orientation import Orientation
from soldner.scans.files.reading import Scan
from soldner.scans.frames.frame import EDGE_PLACES, Frame, lattice
from soldner.scans.frames.panels import Cuts, Panels
from soldner.scans.warping.bilinear import resample
from soldner.scans.warping.ground import GROUND_PLACES, Ground
from soldner.scans.warping.overviews import first_half, halve, shown
from soldner.scans.warping.placement import Placement
from soldner.scans.warping.warp import TILE, Warp


@pytest.mark.parametrize("size", [(512, 512), (301, 139), (5, 3)])
@pytest.mark.parametrize("angle", [0, 0.03, 0.8, 3])
def test_resampling_is_bilinear(angle, size):
    window = np.random.default_rng(0).integers(0, 256, (3, 500, 620), np.uint8)[:, ::-1]

    def source(x, y):
        turned = (x - 150 + 1j * (y - 70) + 4e-5 * x * y + 3e-5j * y**2) * np.exp(1j * angle)
        return turned.real + 160.3, turned.imag + 140.6

    span = np.maximum(size, 16)
    tile = resample(window, np.column_stack(source(*(lattice(7) * span).T)), span, size)
    x, y = source(*np.meshgrid(np.arange(size[0]) + 0.5, np.arange(size[1]) + 0.5))
    x, y = (x - 0.5).clip(0, 618.9999), (y - 0.5).clip(0, 498.9999)
    column, row = x.astype(int), y.astype(int)
    expected = sum(
        window[:, row + down, column + right] * abs(1 - right - x % 1) * abs(1 - down - y % 1)
        for down in (0, 1)
        for right in (0, 1)
    )
    assert np.abs(tile - expected).max() < 3  # of 255, in pure noise
    assert np.abs(tile - expected).mean() < 0.5


def test_an_image_that_need_not_move_stays_as_it_is():
    window = np.random.default_rng(0).integers(0, 256, (1, 512, 512), np.uint8)
    span = np.array([512, 512])
    assert np.array_equal(resample(window, lattice(7) * 512, span, (512, 512)), window)


def test_overviews_show_neither_the_margin_nor_a_thicker_neatline():
    rows, columns = np.mgrid[:801, :803]
    depth = 350 - np.maximum(abs(columns - 400 + 0.04 * rows), abs(rows - 380 - 0.04 * columns))
    pixels = np.select([depth < 0, depth < 1], [255, 0], 120).astype(np.uint8)[None]
    layers = first_half(pixels, depth >= 0)
    for factor in 2, 4, 8, 16, 32:
        grey, mask = shown(layers).astype(int)
        assert mask[(depth >= -factor / 2)[::factor, ::factor]].all()
        assert grey[mask > 0].max() <= 122
        assert np.percentile(grey[mask > 0], 1) > 120 * (1 - 1.5 / factor)
        layers = halve(layers)


@pytest.mark.parametrize("how", [{}, {"resampling": "cubic"}, {"clip": False}, {"resolution": 2.0}])
def test_the_warp_closes_the_gaps_between_panels(how):
    """Six panels of a sheet that shows its own places, each shifted and turned on blue linen."""
    side, joints = 1200, ([400, 810], [590])
    shifts = np.array([60 + 60j, 92 + 63j, 121 + 58j, 62 + 95j, 89 + 91j, 125 + 97j])
    turns = np.exp(1j * np.array([0, 0.004, -0.003, 0.002, -0.004, 0.003]))
    positions = np.add.outer(1j * np.arange(1400), np.arange(1400)) + 0.5 + 0.5j
    image = np.zeros((3, *positions.shape), np.uint8)
    image[2] = 255

    def tones(closed):
        return np.array([127 + 120 * np.sin(each / 12) for each in (closed.real, closed.imag)])

    for panel, (shift, turn) in enumerate(zip(shifts, turns)):
        closed = (positions - shift) * turn
        west, east = [-9, *joints[0], side + 9][panel % 3 :][:2]
        north, south = [-9, *joints[1], side + 9][panel // 3 :][:2]
        # The paper reaches as far past the joint as a resampling can.
        on = abs(closed.real - (west + east) / 2) < (east - west) / 2 + 4
        on &= abs(closed.imag - (north + south) / 2) < (south - north) / 2 + 4
        image[:2, on], image[2, on] = tones(closed[on]).round(), 0

    def cuts(upright, level):
        return Cuts(np.array([(1.0, 0, -x) for x in upright]), np.array([(0, 1.0, -level[0])]))

    panels = Panels(cuts([476, 917], [668]), cuts(*joints), turns, -shifts * turns)
    frame = Frame(panels.opened(EDGE_PLACES * side), panels=panels)
    axes = side * np.array([(np.cos(0.3), np.sin(0.3)), (np.sin(0.3), -np.cos(0.3))])
    scan = Scan(image, Orientation(1, 1400, 1400), None, ())
    warp = Warp(scan, Placement(frame, Ground(GROUND_PLACES @ axes, "", side)), **how)
    grid, seen = warp.grid, 0
    for left, top in product(range(0, grid.columns, TILE), range(0, grid.rows, TILE)):
        pixels, valid = warp.tile(left, top)
        within = np.indices(valid.shape)[::-1].transpose(1, 2, 0) + np.array([left, top]) + 0.5
        places = grid.coordinates(within) @ np.linalg.inv(axes)
        inside = (abs(places - 0.5) < 0.5).all(axis=-1)
        assert valid[inside].all() and not pixels[2, inside].any()
        assert abs(pixels[:2] - tones(side * places @ (1, 1j)))[:, inside].max(initial=0) < 3
        seen += inside.sum()
    assert seen == pytest.approx((side / how.get("resolution", 1)) ** 2, rel=0.002)
