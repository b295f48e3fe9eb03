import numpy as np
import pytest
from osgeo import osr
from pyproj import Geod

from soldner.geodesy.messages import SoldnerError
from soldner.scans.locating.regions import Plane, Region
from tools.aged_plans import WKT, coordinates_of

SQUARE = np.array([0, 1, 1 + 1j, 1j])


def crs(code):
    found = osr.SpatialReference()
    found.ImportFromEPSG(code)
    found.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
    return found


@pytest.mark.parametrize("code", [25832, 4326, 3857, 3035, 31468, 5513, 4807])
def test_a_plane_counts_metres_east_and_south_in_any_crs(code):
    ends = [(12.9, 49.5), Geod(ellps="WGS84").fwd(12.9, 49.5, 120, 500)[:2]]
    to_crs = osr.CoordinateTransformation(crs(4326), crs(code))
    start, end = np.array(to_crs.TransformPoints(ends))[:, :2]
    point = Plane.at(start, crs(code).ExportToWkt()).points(end)
    assert abs(point - 500 * np.exp(1j * np.radians(30))) < 0.3


def test_a_region_is_the_union_of_polygons_with_holes():
    holed = [coordinates_of(3000 * SQUARE), coordinates_of(1000 * SQUARE + 1000 + 1000j)]
    region = Region([holed, [coordinates_of(1000 * SQUARE + 2500)]], WKT)
    assert region.square_kilometres == pytest.approx(8.5, rel=0.01)
    spots = np.array([500 + 500j, 1500 + 1500j, 2750 + 500j, 3250 + 500j, 3250 + 1500j, -9000])
    inside = region.contains(region.plane.points(coordinates_of(spots)))
    assert inside.tolist() == [True, False, True, True, False, False]


def test_a_circle_and_the_surroundings_of_a_sheet():
    circle = Region.circle((11.5, 48.1), 1000, crs(4326).ExportToWkt())
    assert circle.square_kilometres == pytest.approx(np.pi, rel=0.01)
    around = Region.around(coordinates_of(2000 * SQUARE), 500, WKT)
    assert around.square_kilometres == pytest.approx(9, rel=0.01)


@pytest.mark.parametrize("ring", [52_000 * SQUARE, 160_000 * SQUARE.real + 900j * SQUARE.imag])
def test_too_large_an_area_is_refused(ring):
    with pytest.raises(SoldnerError, match="limits are 2500 km² and 150 km"):
        Region([[coordinates_of(ring)]], WKT)


def test_metres_that_are_declared_as_degrees_are_refused():
    with pytest.raises(SoldnerError, match="Check the CRS"):
        Region([[coordinates_of(1000 * SQUARE)]], crs(4326).ExportToWkt())
