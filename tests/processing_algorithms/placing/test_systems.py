"""The built-in systems and system files, on the map."""

import csv
import json

import numpy as np
import pytest
from pyproj import Geod
from qgis.core import QgsApplication, QgsProcessingException, QgsSettings

from soldner.geodesy import SYSTEMS, read_system
from soldner.geodesy.coordinates.system_files import format_system, parse_system
from support import (
    BESSEL_GEOD,
    Log,
    apart,
    construct,
    has_grid,
    point_layer,
    reproject,
    results,
)
from system_support import placed, truly
from tools.checkout import ROOT

FORMAT_1 = ROOT / "tests" / "fixtures" / "system-format-1.json"


def test_the_prussian_origins_are_those_of_the_list(shared):
    with open(shared / "data/prussian_origins.csv", encoding="utf-8") as file:
        listed = list(csv.DictReader(file))
    assert len(SYSTEMS) == 6 + len(listed) == 46
    for row in listed:
        log = Log()
        found = placed([0], [0], log, SYSTEM=3 + int(row["number"]), TARGET_CRS="EPSG:4314")[:, 0]
        assert found == pytest.approx([float(row["longitude"]), float(row["latitude"])], abs=1e-9)
        assert f"Prussia {row['number']} ({row['name']})" in log.info and "uncertainty" in log.info


def test_the_palatinate_has_the_origin_of_baden_without_its_rotation():
    log = Log()
    lon, lat = placed([40e3], [90e3], log, SYSTEM=1, TARGET_CRS="EPSG:4326")
    expected = construct(40e3, -90e3, (49.4864957, 8.4596978), Geod(ellps="WGS84"))
    assert apart(lat, lon, *expected) < 1e-6
    assert "have not been measured" in log.info


def test_berlin_is_epsg_3068_and_prussia_18_with_a_false_origin():
    north, east = np.random.default_rng(18).uniform([-1e5, -6e4], [1e5, 6e4], (200, 2)).T
    expected, log = np.array([east + 40_000, north + 10_000]), Log()
    assert abs(placed(north, east, log, SYSTEM=21, TARGET_CRS="EPSG:3068") - expected).max() < 0.005
    assert "need the system Berlin" in log.info
    found = placed(expected[1], expected[0], SYSTEM=44)
    assert abs(found - reproject(*expected, "EPSG:3068", "EPSG:25832")).max() < 0.005


@pytest.mark.parametrize(
    ("index", "table", "rms"), [(2, "wuerttemberg", 0.4), (3, "baden", 0.5)], ids=str
)
def test_the_measured_systems_meet_their_published_corners(shared, index, table, rms):
    with open(shared / f"data/{table}_sheet_corners.csv", encoding="utf-8") as file:
        listed = list(csv.reader(file))[1:]
    drawn = results("sheetsbyname", NAMES=";".join(row[0] for row in listed), SYSTEM=index)
    found = np.array([[(v.x(), v.y()) for v in row["shape"].vertices()] for row in drawn])
    found = found[:, [0, 6, 4, 2]]
    published = np.array([row[1:] for row in listed], float).reshape(-1, 4, 2)
    errors = np.linalg.norm(found - published, axis=2)
    if index == 2 and not has_grid():
        assert np.sqrt(np.mean(errors**2)) < 1.0
    else:
        assert np.sqrt(np.mean(errors**2)) < rms and errors.max() < 3


@pytest.mark.parametrize("name", ["fromsoldner", "sheets_to_order"])
def test_only_dialogs_offer_the_remembered_system(system_file, name):
    def offered():
        made = QgsApplication.processingRegistry().createAlgorithmById(f"soldner:{name}")
        system, file = map(made.parameterDefinition, ("SYSTEM", "SYSTEM_FILE"))
        assert (system.defaultValue(), file.defaultValue()) == (0, None)
        hidden = bool(file.flags() & file.Flag.FlagAdvanced)
        return system.defaultValueForGui(), file.defaultValueForGui(), hidden

    plain, file, log = placed([0], [0]), system_file(base="Baden"), Log()
    try:
        QgsSettings().setValue("soldner/system", "Württemberg")
        assert offered() == (2, None, True)
        QgsSettings().setValue("soldner/system", file)
        assert offered() == (3, file, False)
        assert (placed([0], [0]) == plain).all()
        placed([0], [0], log, SYSTEM=0, SYSTEM_FILE=file)
        assert "overrides the system Bavaria" in log.warning
    finally:
        QgsSettings().remove("soldner/system")
    assert offered() == (0, None, True)


@pytest.mark.parametrize("number", [*range(1, 15), 16])
@pytest.mark.parametrize("crs", ["EPSG:4326", "EPSG:2180"])
def test_eastern_systems_get_a_real_datum_shift(number, crs):
    system, log = SYSTEMS[3 + number], Log()
    lon, lat = reproject(
        *placed([0], [0], log, SYSTEM=3 + number, TARGET_CRS=crs), crs, "EPSG:4326"
    )
    # EPSG operation 1777, applied here to earth-centred coordinates
    phi, lam = np.radians([system.latitude, system.longitude])
    N = BESSEL_GEOD.a / np.sqrt(1 - BESSEL_GEOD.es * np.sin(phi) ** 2)
    old = N * np.array(
        [np.cos(phi) * np.cos(lam), np.cos(phi) * np.sin(lam), (1 - BESSEL_GEOD.es) * np.sin(phi)]
    )
    spin = np.radians(np.array([0.202, 0.045, -2.455]) / 3600)
    x, y, z = (1 + 6.7e-6) * (old + np.cross(spin, old)) + [598.1, 73.7, 418.2]
    expected = np.degrees([np.arctan(z / np.hypot(x, y) / (1 - 0.00669438)), np.arctan2(y, x)])
    assert apart(lat, lon, *expected)[0] < 0.3  # the latitude above ignores some 40 m of height
    assert apart(lat, lon, system.latitude, system.longitude)[0] > 150
    assert "Helmert" in log.info and not log.warnings


def test_a_file_of_format_1_opens_whole():
    system = read_system(FORMAT_1)
    assert json.loads(format_system(system)) == json.loads(FORMAT_1.read_text(encoding="utf-8"))
    lon, lat = placed([-20_000], [15_000], SYSTEM_FILE=str(FORMAT_1), TARGET_CRS="EPSG:4314")
    assert apart(lat, lon, *truly([30_000], [25_000], (3, -2), 4, -12, (50, 10)))[0] < 1e-3
    (row,) = results(
        "tosoldner", INPUT=point_layer(lon, lat, "EPSG:4314"), SYSTEM_FILE=str(FORMAT_1)
    )
    assert (row["abscissa"], row["ordinate"]) == pytest.approx((-20_000, 15_000), abs=1e-4)
    assert row["sheet"] == "NO 31-26"


def test_a_name_may_hold_any_printing_character(system_file):
    name = "Grube\u00a0Łódź ⚒"
    assert read_system(system_file(base="Baden", name=name)).name == name


def test_every_built_in_system_survives_its_file():
    for system in SYSTEMS:
        again = parse_system(format_system(system))
        assert again.to_geographic(1e5, 1e5) == pytest.approx(
            system.to_geographic(1e5, 1e5), abs=1e-12
        )
        assert (again.name, again.crs, again.region) == (system.name, system.crs, system.region)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_a_file_saved_by_a_windows_editor(tmp_path, encoding):
    (tmp_path / "s.json").write_text('{"format": 1,\r\n"base": "württemberg"}', encoding=encoding)
    assert read_system(tmp_path / "s.json") == SYSTEMS[2]


@pytest.mark.parametrize(
    ("keys", "named"),
    [
        ({"base": "Bavaria", "format": 3}, "“format” is 3"),
        ({"base": "Saxony"}, "“base”"),
        ({"name": "x", "latitude": 48, "crs": "EPSG:4314"}, "“longitude” is missing"),
        ({"base": "Bavaria", "latitute": 48}, "“latitute” is unknown"),
        ({"base": "Bavaria", "latitude": 148}, "“latitude”"),
        ({"base": "Bavaria", "latitude": "48"}, "“latitude” must be a number"),
        ({"base": "Bavaria", "ordinate_positive": "north"}, "“ordinate_positive”"),
        ({"base": "Bavaria", "calibration": {"rotation": 3}}, "“calibration.rotation”"),
        ({"base": "Bavaria", "crs": "EPSG:4312"}, "“ellipsoid” is missing"),
        (
            {
                "base": "Bavaria",
                "ellipsoid": {"semi_major_axis_m": 6378137, "inverse_flattening": 298},
            },
            "“ellipsoid”",
        ),
        (
            {
                "base": "Bavaria",
                "crs": "EPSG:31468",
                "ellipsoid": {"semi_major_axis_m": 6377397.155, "inverse_flattening": 299.1528128},
            },
            "“crs”",
        ),
        (
            {
                "base": "Bavaria",
                "crs": "nonsense",
                "ellipsoid": {"semi_major_axis_m": 6e6, "inverse_flattening": 0},
            },
            "“crs”",
        ),
    ],
)
def test_a_bad_file_names_its_key(system_file, keys, named):
    with pytest.raises(QgsProcessingException, match=named):
        placed([0], [0], SYSTEM_FILE=system_file(**keys))
