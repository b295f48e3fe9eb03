"""geodesicinverse."""

import numpy as np
import pytest

from support import (
    ARCSEC,
    BESSEL_GEOD,
    TEMPORARY,
    Log,
    column,
    line_layer,
    point_layer,
    results,
    run,
    table,
    turn,
)
from worked_examples import (
    JORDAN_LINES,
)


def ends(latitude, azimuth, distance, log=None, crs="EPSG:4314", longitude=0.0, **options):
    lat, lon, azi, s = (
        np.array(v, float, ndmin=1)
        for v in np.broadcast_arrays(latitude, longitude, azimuth, distance)
    )
    layer = point_layer(lon, lat, crs, azi=azi, s=s)
    return run("geodesicendpoints", log, INPUT=layer, AZIMUTH="azi", DISTANCE="s", **options)


def test_the_inverse():
    log = Log()
    lines = [(45, 0, 55, 10), (0, 0, 0.1, 179.8), (48, 11, 48, 11), (-30, 170, 40, -120)]
    found = results("geodesicinverse", log, INPUT=line_layer(lines), UNIT=3)
    lat_1, lon_1, lat_2, lon_2 = np.array(lines, float).T
    azimuth, back, distance = BESSEL_GEOD.inv(lon_1, lat_1, lon_2, lat_2)
    assert column(found, "distance") * 1000 == pytest.approx(distance, abs=1e-4)
    assert column(found, "solved_by").tolist() == ["Bessel", "pyproj", "Bessel", "Bessel"]
    assert found[2]["start_azi"] is None and "pyproj: 1" in log.info
    for i in 0, 1, 3:
        assert (
            turn([found[i]["start_azi"], found[i]["end_azi"]], [azimuth[i], back[i] + 180]).max()
            < 1e-9
        )
    assert found[0]["start_azi"] == pytest.approx(JORDAN_LINES[1].azimuth, abs=0.0005 * ARCSEC)


def test_our_own_split_lines_fed_back_in():
    lines = ends(50, 80, 3e6, None, "EPSG:4326", 170, LINES=TEMPORARY)["LINES"]
    (row,) = results("geodesicinverse", INPUT=lines)
    assert (row["distance"], row["start_azi"]) == pytest.approx((3e6, 80), abs=1e-4)
    assert row["end_azi_2"] == pytest.approx(row["end_azi"])


def test_lines_without_geometry_keep_their_rows():
    layer = table("MultiLineStringZ", "EPSG:4326", [None, "MULTILINESTRINGZ((0 0 1, 1 0 1))"])
    for algorithm in "geodesicinverse", "normalsections":
        assert [bool(row["problem"]) for row in results(algorithm, INPUT=layer)] == [True, False]
