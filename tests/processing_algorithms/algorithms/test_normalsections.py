"""normalsections."""

import numpy as np
import pytest

from support import (
    BESSEL_GEOD,
    TEMPORARY,
    column,
    line_layer,
    results,
    rows,
    run,
)
from worked_examples import (
    SECTIONS,
)


def parts(shape):
    return [np.array([(p.x(), p.y()) for p in part]) for part in shape.asMultiPolyline()]


def test_the_table_of_normal_sections():
    found = results("normalsections", INPUT=line_layer([(45, 0, -45, row[0]) for row in SECTIONS]))
    for row, (_, printed, eta, nu) in zip(found, SECTIONS):
        assert (row["eta"], row["nu"]) == pytest.approx((eta * 3600, nu * 3600), abs=0.0006)
        assert row["eta"] == pytest.approx(printed * 3600, abs=0.1)


def test_short_sections_and_their_deviation_from_the_geodesic():
    lon, lat, _ = BESSEL_GEOD.fwd(0, 48, 45, 100e3)
    lines = [(48, 0, lat, lon), (48, 0, 49, 0), (48, 0, 48, 0), (0, 0, 0, 180)]
    oblique, meridian, *degenerate = results("normalsections", INPUT=line_layer(lines))
    assert (round(oblique["nu"], 3), round(oblique["azi_diff"], 4)) == (4.796, 0.0376)
    assert oblique["nu_short"] == pytest.approx(4.796, rel=0.01)
    assert oblique["azi_short"] == pytest.approx(0.0376, rel=0.01)
    # The geodesic divides the angle between the sections in the ratio 1 : 2.
    assert (oblique["dev_start"], oblique["dev_end"]) == pytest.approx([0.0376 / 3] * 2, rel=0.02)
    assert [meridian[name] for name in ("eta", "nu", "azi_diff")] == pytest.approx(
        [0] * 3, abs=1e-8
    )
    assert all("no plane" in row["problem"] for row in degenerate)


def test_the_drawn_sections_lie_in_their_planes():
    def normal(lon, lat):
        lon, lat = np.radians([lon, lat])
        return np.array([np.cos(lat) * np.cos(lon), np.cos(lat) * np.sin(lon), np.sin(lat)]).T

    def cartesian(points):
        up = normal(*points.T)
        N = BESSEL_GEOD.a / np.sqrt(1 - BESSEL_GEOD.es * up[:, 2:] ** 2)
        return N * up * [1, 1, 1 - BESSEL_GEOD.es]

    drawn = rows(
        run("normalsections", INPUT=line_layer([(45, 0, -45, 120)]), SECTIONS=TEMPORARY)["SECTIONS"]
    )
    assert column(drawn, "section").tolist() == ["start", "end"]
    for row, tips in zip(drawn, [[(0, 45), (120, -45)], [(120, -45), (0, 45)]]):
        (points,) = parts(row["shape"])
        assert points[[0, -1]] == pytest.approx(np.array(tips), abs=1e-9)
        space = cartesian(points)
        plane = np.cross(normal(*tips[0]), space[-1] - space[0])
        assert abs((space - space[0]) @ plane / np.linalg.norm(plane)).max() < 1e-6
