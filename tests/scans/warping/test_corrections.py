"""Moving a sheet by pairs of points."""

import numpy as np
import pytest
from osgeo import gdal

from soldner.scans.warping.corrections import Correction, fit_correction, residuals

SIZE = (2000.0, 1000.0)
SPOTS = np.random.default_rng(3).uniform(0, 1, (12, 2))
OTHERS = np.random.default_rng(4).uniform(0, 1, (50, 2))


def by_matrix(places, matrix):
    return ((places * SIZE) @ np.transpose(matrix) + (5, -3)) / SIZE


@pytest.mark.parametrize(
    ("count", "kind", "matrix"),
    [
        (1, "shift", [(1, 0), (0, 1)]),
        (2, "similarity", [(1.002, -0.004), (0.004, 1.002)]),
        (4, "affine", [(1.002, 0.003), (-0.001, 0.995)]),
        (8, "spline", [(1.002, 0.003), (-0.001, 0.995)]),
    ],
)
def test_more_pairs_give_a_richer_fit(count, kind, matrix):
    fit = fit_correction(SPOTS[:count], by_matrix(SPOTS[:count], matrix), SIZE)
    assert fit.kind == kind
    assert fit.moved(OTHERS) == pytest.approx(by_matrix(OTHERS, matrix), abs=1e-8)
    assert fit.unmoved(by_matrix(OTHERS, matrix)) == pytest.approx(OTHERS, abs=1e-6)


def test_pairs_in_a_heap_or_a_row_get_a_simpler_fit():
    heap, row = 0.5 + SPOTS / 50, SPOTS * (1, 0.01)
    kinds = [fit_correction(each, each, SIZE).kind for each in (heap, row)]
    assert kinds == ["shift", "similarity"]


def test_the_spline_is_that_of_gdal():
    targets = SPOTS + np.random.default_rng(5).normal(0, 0.002, SPOTS.shape)
    image = gdal.GetDriverByName("MEM").Create("", 2000, 1000)
    pairs = zip((targets * SIZE).tolist(), (SPOTS * SIZE).tolist())
    image.SetGCPs([gdal.GCP(*target, 0, *spot) for target, spot in pairs], "")
    spline = gdal.Transformer(image, None, ["METHOD=GCP_TPS"])
    expected = np.array(spline.TransformPoints(0, (OTHERS * SIZE).tolist())[0])[:, :2]
    fit = Correction.from_data(fit_correction(SPOTS, targets, SIZE).as_data())
    assert fit.moved(OTHERS) * SIZE == pytest.approx(expected, abs=0.005)


def test_a_splines_residuals_show_the_slip():
    targets = SPOTS.copy()
    targets[4, 0] += 10 / SIZE[0]
    missed = residuals(fit_correction(SPOTS, targets, SIZE), SPOTS, targets)
    assert missed[4] == pytest.approx(10)
