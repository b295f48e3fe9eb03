"""A plan's placement through pairs of points."""

import json

import numpy as np
import pytest
from osgeo import gdal, osr

from soldner.geodesy.messages import SoldnerError
from soldner.scans.files.orientation import Orientation
from soldner.scans.files.reading import read_scan
from soldner.scans.frames.frame import UNIT_CORNERS, lattice
from soldner.scans.stated_places import StatedPlace, as_positions, read_stated
from soldner.scans.warping.placement import Placement
from soldner.scans.warping.plan_placements import placement_through
from soldner.scans.warping.warp import Warp
from support import reproject
from tools.drawn_sheets import save

SIZE = (3000, 2000)
SPOTS = np.random.default_rng(3).uniform(0.05, 0.95, (14, 2)) * SIZE
CHECKS = lattice(5) * SIZE
UTM = "EPSG:25832"


def wkt(code):
    reference = osr.SpatialReference()
    reference.SetFromUserInput(code)
    return reference.ExportToWkt(["FORMAT=WKT2_2018"])


def in_utm(positions, degrees=37, bend=0.0):
    """Half a metre a pixel, near Munich."""
    z = 0.5 * (positions @ (1, -1j))
    z = (z + bend * z.real**2 * 1j) * np.exp(1j * np.radians(degrees)) + 690_000 + 5_335_000j
    return np.column_stack([z.real, z.imag])


def convert(points, source, target):
    return reproject(*points.T, source, target).T


def miss(placement, expected, crs=UTM):
    return np.abs(convert(placement.coordinates(CHECKS), crs, UTM) - expected).max()


@pytest.mark.parametrize("crs", [UTM, "EPSG:4326", "EPSG:3857", "EPSG:3035", "EPSG:4807"])
@pytest.mark.parametrize("degrees", [0, 90, 203])
def test_two_pairs_place_a_plan_at_any_angle_in_any_crs(crs, degrees):
    spots = np.array([(300.0, 400), (2700, 1500)])
    fit = placement_through(SIZE, spots, convert(in_utm(spots, degrees), UTM, crs), wkt(crs))
    assert miss(fit.placement, in_utm(CHECKS, degrees), crs) < 0.05
    assert fit.pixel_size == pytest.approx(0.5, rel=1e-3)
    assert (fit.transformation, fit.doubts) == ("similarity", ())
    back = fit.placement.positions(fit.placement.coordinates(CHECKS))
    assert np.abs(back - CHECKS).max() < 0.01


def test_more_pairs_refine_it():
    def fitted(count, truth):
        return placement_through(SIZE, SPOTS[:count], truth(SPOTS[:count]), wkt(UTM))

    shrunk = fitted(5, lambda spots: in_utm(spots * (1, 1.02)))
    assert shrunk.transformation == "affine"
    assert miss(shrunk.placement, in_utm(CHECKS * (1, 1.02))) < 0.05
    bent = fitted(14, lambda spots: in_utm(spots, bend=1e-5))
    assert (bent.transformation, bent.doubts) == ("spline", ())
    assert np.abs(bent.placement.coordinates(SPOTS) - in_utm(SPOTS, bend=1e-5)).max() < 0.01


@pytest.mark.parametrize("kind", ["quadratic", "cubic", "projective"])
def test_an_annotations_transformation_and_mask_are_kept(kind):
    def truth(spots):
        if kind == "projective":
            return in_utm(spots / (1 + spots @ (1e-5, -1e-5))[:, None])
        return in_utm(spots, bend=1e-5)

    orientation, mask = Orientation(6, *SIZE[::-1]), UNIT_CORNERS * 900 + 100
    stored, ring = (as_positions(orientation.to_stored(each)) for each in (SPOTS, mask))
    stated = StatedPlace("annotation", "a", stored, as_positions(truth(SPOTS)), UTM, (ring,), kind)
    fit = stated.fit(orientation, truth(SPOTS), wkt(UTM))
    assert miss(fit.placement, truth(CHECKS)) < 0.05 and fit.doubts == ()
    again = Placement.from_data(json.loads(json.dumps(fit.placement.as_data())))
    assert np.allclose(again.outline[0], mask)
    assert np.array_equal(again.coordinates(CHECKS), fit.placement.coordinates(CHECKS))


def test_a_geotiff_in_degrees_lies_as_it_stands(tmp_path):
    picture = np.full((300, 400), 200, np.uint8)
    picture[198:202, 98:102] = 0
    path = save(picture, tmp_path / "plan.tif")
    dataset = gdal.Open(str(path), gdal.GA_Update)
    dataset.SetGeoTransform((11.5, 5e-5, 0, 48.2, 0, -5e-5))
    dataset.SetProjection(wkt("EPSG:4326"))
    del dataset
    (stated,), scan = read_stated(path), read_scan(path)
    coordinates = convert(np.array(stated.coordinates), "EPSG:4326", UTM)
    fit = stated.fit(scan.orientation, coordinates, wkt(UTM))
    warp = Warp(scan, fit.placement)
    (grey,), valid = warp.tile(0, 0)
    rows, columns = np.nonzero(valid & (grey < 190))
    dark = np.average([columns + 0.5, rows + 0.5], axis=1, weights=200 - grey[rows, columns])
    expected = convert(np.array([(11.505, 48.19)]), "EPSG:4326", UTM)
    assert np.abs(warp.grid.coordinates(dark) - expected).max() < 0.5 and fit.doubts == ()


@pytest.mark.parametrize(
    ("spots", "coordinates", "message"),
    [
        (SPOTS[:1], in_utm(SPOTS[:1]), "needs two pairs"),
        (SPOTS[[0, 0]], in_utm(SPOTS[:2]), "needs two pairs"),
        (SPOTS[:2], in_utm(SPOTS[[0, 0]]), "needs two pairs"),
        (SPOTS[:3], in_utm(SPOTS[:3] * (-1, 1)), "mirror"),
        (SPOTS, in_utm(SPOTS * (-1, 1)), "mirror"),
        (SPOTS[:2], in_utm(SPOTS[:2] * 1000), "m wide"),
        (SPOTS[:2], in_utm(SPOTS[:2]) / 1e5, "m wide"),
        (SPOTS[:2], in_utm(SPOTS[:2]) * np.nan, "cannot be expressed"),
        (SPOTS[:2], in_utm(SPOTS[:2]) * 1e9, "cannot be expressed"),
        (SPOTS, in_utm(SPOTS[[1, 0, *range(2, 14)]]), "distort"),
    ],
)
def test_pairs_that_cannot_be_meant_are_refused(spots, coordinates, message):
    with pytest.raises(SoldnerError, match=message):
        placement_through(SIZE, spots, coordinates, wkt(UTM))


@pytest.mark.parametrize("count", [3, 6, 9])
def test_a_wrong_pair_is_doubted(count):
    spots = (lattice(3)[[0, 8, 2, 6, 4, 1, 3, 5, 7]][:count] * 0.8 + 0.1) * SIZE
    coordinates = in_utm(spots)
    coordinates[1] += 60
    assert "disagrees" in " ".join(placement_through(SIZE, spots, coordinates, "").doubts)


def test_pairs_close_together_are_doubted_and_those_in_a_line_are_not_sheared():
    near, line = np.array([(500.0, 500), (600, 550)]), np.linspace((100, 100), (2900, 1900), 9)
    assert "close together" in placement_through(SIZE, near, in_utm(near), "").doubts[0]
    fit = placement_through(SIZE, line, in_utm(line), "", transformation="spline")
    assert fit.transformation == "similarity" and miss(fit.placement, in_utm(CHECKS)) < 0.01
