"""Bavaria's rotation against its evidence, and what it must leave as it was."""

import numpy as np
import pytest

from support import (
    RUTE,
    Log,
    apart,
    column,
    construct,
    in_bavaria,
    point_layer,
    reproject,
    results,
    run,
    table,
)
from system_support import placed, truly

#: West, south, east and north on WGS 84 of each sheet's north-up envelope in EPSG:25832, from the
#: Häuserbuch of the University of Würzburg's Centre for Philology and Digitality.
WUERZBURG = {
    "NW 80-51": (9.9183, 49.7853, 9.95226, 49.8073),
    "NW 81-51": (9.91763, 49.8063, 9.95158, 49.8282),
}
#: Soldner's coordinates in Ruten, and the chapel's middle in OpenStreetMap of 2021, in EPSG:25832.
WENDELSTEIN, CHAPEL = ([-16547.27], [-11294.02]), (725_967.0, 5_287_739.4)
FAR = [190e3], [-115e3]


def misses_at_wuerzburg(name, system):
    """Metres by which the west, south, east and north of a sheet's bounds exceed the published."""
    (row,) = results("sheetsbyname", NAMES=name, SYSTEM=system, TARGET_CRS="EPSG:25832")
    box = row["shape"].boundingBox()
    x, y = [box.xMinimum(), box.xMaximum()] * 2, [box.yMinimum()] * 2 + [box.yMaximum()] * 2
    degrees = reproject(x, y, "EPSG:25832", "EPSG:4326")
    bounds = np.concatenate([degrees.min(axis=1), degrees.max(axis=1)])
    return (bounds - WUERZBURG[name]) * ([71_990, 111_225] * 2)


@pytest.mark.parametrize("name", WUERZBURG)
def test_the_sheets_of_wuerzburg_meet_their_published_bounds(name):
    misses = abs(misses_at_wuerzburg(name, 0))
    assert misses[::2].max() < 2.5 and misses[1::2].max() < 5.6
    assert misses_at_wuerzburg(name, 45)[::2].max() < -8


def test_the_wendelstein_lies_at_its_chapel():
    turned, plain = (placed(*WENDELSTEIN, UNIT=1, SYSTEM=system)[:, 0] for system in (0, 45))
    assert np.hypot(*(turned - CHAPEL)) < 2 and np.hypot(*(plain - CHAPEL)) > 3


def test_historical_latitudes_are_the_same_with_and_without_the_rotation():
    layer = table(abscissa=[-12816.77, 72000.0], ordinate=[14385.37, 60800.0])
    turned, plain = (results("fromsoldner", INPUT=layer, UNIT=1, SYSTEM=each) for each in (0, 45))
    for name in "lat_hist", "lon_hist", "converg", "diff_m":
        assert column(turned, name).tolist() == column(plain, name).tolist()


@pytest.mark.parametrize("version", [1, 2])
@pytest.mark.parametrize(
    ("keys", "expected"),
    [
        ({}, in_bavaria(*FAR)),
        ({"name": "Mine", "sheet_side_m": 500}, in_bavaria(*FAR)),
        ({"base": "Bavaria, origin only"}, construct(*FAR)),
        ({"calibration": None}, construct(*FAR)),
        ({"calibration": {"shift_north_m": 5}}, truly(*FAR, (5, 0), 0, 0)),
        ({"calibration": {"rotation_arcsec": 9}}, truly(*FAR, (0, 0), 9, 0)),
        ({"latitude": 48.14}, construct(*FAR, (48.14, 11.57437083))),
        ({"crs": "EPSG:4314"}, construct(*FAR)),
    ],
)
def test_a_file_takes_the_rotation_unless_it_has_its_own_calibration_or_origin(
    system_file, version, keys, expected
):
    file = system_file(**{"format": version, "base": "Bavaria", **keys})
    lon, lat = placed(*FAR, SYSTEM_FILE=file, NORTH_EAST=True, TARGET_CRS="EPSG:4314")
    assert apart(lat, lon, *expected)[0] < 1e-3


def test_a_file_named_bavaria_without_a_base_is_not_turned(system_file):
    origin = {"latitude": 48.13959111, "longitude": 11.57437083, "crs": "EPSG:4314"}
    file, log = system_file(name="Bavaria", **origin), Log()
    lon, lat = placed(*FAR, log, SYSTEM_FILE=file, TARGET_CRS="EPSG:4314")
    assert apart(lat, lon, *construct(*FAR))[0] < 1e-6
    assert "leaves out the net's rotation" in log.info


def test_one_control_point_shifts_bavaria_and_keeps_its_rotation():
    latitude, longitude = truly(*FAR, (4, -7), 13, 0)
    layer = point_layer(longitude, latitude, "EPSG:4314", abscissa=FAR[0], ordinate=[115e3])
    output = run("calibrate", INPUT=layer)
    found = [output[name] for name in ("SHIFT_NORTH", "SHIFT_EAST", "ROTATION")]
    assert found == pytest.approx([4, -7, 13], abs=0.002)
    lon, lat = placed([-20e3 * RUTE], [0], SYSTEM_FILE=output["OUTPUT"], TARGET_CRS="EPSG:4314")
    assert apart(lat, lon, *truly([-20e3 * RUTE], [0], (4, -7), 13, 0))[0] < 0.002


def test_the_log_says_how_thin_the_evidence_is():
    log = Log()
    placed([0], [0], log)
    assert "+13.000″" in log.info and "only two places" in log.info and not log.warnings
