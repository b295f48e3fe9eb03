"""The map between places on a sheet and positions in its scan."""

import numpy as np
import pytest

from scan_support import worst
from soldner.scans.frames.frame import EDGE_PLACES, UNIT_CORNERS, Frame, lattice, straight_edges
from soldner.scans.frames.panels import Cuts, Panels


def photographed(points, tilt):
    """Through a pinhole, for a sheet of 3000 pixels whose far edges are farther by `tilt`."""
    return 200 + 3000 * points / (1 + points @ np.array(tilt))[..., None]


def bent(places):
    u, v = np.moveaxis(places, -1, 0)
    return places + np.stack([0.004 * u * np.sin(np.pi * v), 0.02 * v * u * (1 - u)], axis=-1)


@pytest.mark.parametrize("tilt", [(0.01, 0), (0, -0.03), (0.08, 0.08), (-0.08, 0.05)])
def test_four_corners_undo_a_perspective(tilt):
    frame = Frame(straight_edges(photographed(UNIT_CORNERS, tilt)))
    assert worst(frame.pixels(lattice(9)), photographed(lattice(9), tilt)) < 1e-6
    assert frame.bow < 1e-6


def test_bent_edges_are_blended_without_the_perspective():
    frame = Frame(photographed(bent(EDGE_PLACES), (0.08, -0.05)))
    assert worst(frame.pixels(lattice(9)), photographed(bent(lattice(9)), (0.08, -0.05))) < 0.1


def test_a_slight_taper_is_the_papers_own():
    corners = np.array([(0, 0), (3000, 0), (2995, 3000), (5, 3000)], float)
    assert worst(Frame(straight_edges(corners)).pixels(np.full((1, 2), 0.5)), [(1500, 1500)]) < 1e-6


@pytest.mark.parametrize("tilt", [(0, 0), (0.005, 0), (0.08, -0.08)])
@pytest.mark.parametrize("parted", [False, True])
def test_places_is_the_inverse_of_pixels(tilt, parted):
    edges, panels = photographed(bent(EDGE_PLACES), tilt), None
    if parted:
        gaps, joints = (Cuts(np.array([(1.0, 0, -x)]), np.empty((0, 3))) for x in (1720, 1700))
        panels = Panels(gaps, joints, np.ones(2, complex), np.array([0, -40 + 3j]))
        edges = panels.opened(edges)
    frame = Frame(edges, panels=panels)
    places = np.random.default_rng(1).uniform(-0.2, 1.2, (500, 2))
    assert worst(frame.places(frame.pixels(places)), places) < 1e-8
