"""The built-in systems, system files, calibrate and soldnercrs."""

import csv
import json
from pathlib import Path

import numpy as np
import pytest
from osgeo import osr
from pyproj import Geod
from qgis.core import QgsCoordinateReferenceSystem as Crs
from qgis.core import QgsProcessingException

from soldner.geodesy import SYSTEMS, read_system
from soldner.geodesy.calibration import calibrate
from soldner.geodesy.system_files import format_system, parse_system
from support import (
    ARCSEC,
    BESSEL_GEOD,
    MUNICH,
    RUTE,
    TEMPORARY,
    Log,
    apart,
    column,
    construct,
    point_layer,
    reproject,
    results,
    rows,
    run,
    table,
    xy,
)

FORMAT_1 = Path(__file__).parents[1] / "fixtures" / "system-format-1.json"


def placed(abscissa, ordinate, log=None, **options):
    layer = table(abscissa=np.array(abscissa, float), ordinate=np.array(ordinate, float))
    return xy(results("fromsoldner", log, INPUT=layer, **options))


def truly(north, east, shift, rotation, ppm, origin=MUNICH):
    """Latitude and longitude in a net that is moved, then turned and scaled about its origin."""
    north, east = np.asarray(north, float), np.asarray(east, float)
    latitude, longitude = construct(north, east, origin)
    azimuth, _, length = BESSEL_GEOD.inv(
        north * 0 + origin[1], north * 0 + origin[0], longitude, latitude
    )
    lat_0, lon_0 = construct(north * 0 + shift[0], north * 0 + shift[1], origin)
    lon, lat, _ = BESSEL_GEOD.fwd(
        lon_0, lat_0, azimuth + rotation * ARCSEC, length * (1 + ppm * 1e-6)
    )
    return lat, lon


@pytest.fixture
def system_file(tmp_path):
    def write(**keys):
        path = tmp_path / "system.json"
        path.write_text(json.dumps({"format": 1, **keys}), encoding="utf-8")
        return str(path)

    return write


def test_the_prussian_origins_are_those_of_the_list(shared):
    with open(shared / "data/prussian_origins.csv", encoding="utf-8") as file:
        listed = list(csv.DictReader(file))
    assert len(SYSTEMS) == 4 + len(listed) == 44
    for row in listed:
        log = Log()
        found = placed([0], [0], log, SYSTEM=3 + int(row["number"]), TARGET_CRS="EPSG:4314")[:, 0]
        assert found == pytest.approx([float(row["longitude"]), float(row["latitude"])], abs=1e-9)
        assert f"Prussia {row['number']} ({row['name']})" in log.info and "uncertainty" in log.info


@pytest.mark.parametrize(("system", "north"), [(1, 1), (3, -1)], ids=["Palatinate", "Baden"])
def test_the_mannheim_systems(system, north):
    log = Log()
    lon, lat = placed([20e3], [30e3], log, SYSTEM=system, TARGET_CRS="EPSG:4326")
    assert (
        apart(lat, lon, *construct(north * 20e3, -30e3, (49.48639, 8.45972), Geod(ellps="WGS84")))
        < 1e-6
    )
    assert "about 30 m" in log.info


def test_prussia_18_is_epsg_3068(system_file):
    north, east = np.random.default_rng(18).uniform([-1e5, -6e4], [1e5, 6e4], (200, 2)).T
    expected = np.array([east + 40_000, north + 10_000])
    assert abs(placed(north, east, SYSTEM=21, TARGET_CRS="EPSG:3068") - expected).max() < 0.005
    berlin = system_file(base="Prussia 18", false_abscissa_m=10_000, false_ordinate_m=40_000)
    found = placed(expected[1], expected[0], SYSTEM_FILE=berlin)
    assert abs(found - reproject(*expected, "EPSG:3068", "EPSG:25832")).max() < 0.005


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
        ({"base": "Bavaria", "format": 2}, "“format” is 2"),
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


def control_points(count, seed, size=150e3, noise=0.3, truth=((4, -7), 6.5, -18)):
    chance = np.random.default_rng(seed)
    north, east = chance.uniform(-size / 2, size, (2, count))
    seen = north + chance.normal(0, noise, count), east + chance.normal(0, noise, count)
    return north, east, *truly(*seen, *truth)


def calibrated(north, east, latitude, longitude, log=None, **options):
    x, y = reproject(longitude, latitude, "EPSG:4314", "EPSG:25832")
    layer = point_layer(x, y, "EPSG:25832", abscissa=north / RUTE, ordinate=-east / RUTE)
    return run("calibrate", log, INPUT=layer, RESIDUALS=TEMPORARY, **{"UNIT": 1, **options})


def test_a_turned_and_scaled_net_is_recovered_despite_a_blunder():
    north, east, latitude, longitude = control_points(14, 1)
    north[5] += 10 * RUTE
    log = Log()
    output = calibrated(north, east, latitude, longitude, log)
    assert output["ROTATION"] == pytest.approx(6.5, abs=0.5)
    assert output["SCALE_PPM"] == pytest.approx(-18, abs=2.5)
    assert 0.2 < output["RMS"] < 0.6
    residuals = rows(output["RESIDUALS"])
    assert np.flatnonzero(column(residuals, "blunder")).tolist() == [5]
    assert residuals[5]["north_m"] == pytest.approx(-10 * RUTE, abs=1)
    drawn = [row["shape"].length() for row in residuals]
    assert drawn == pytest.approx(column(residuals, "residual_m"), rel=0.002)
    assert "Rows: 6 (" in log.warning

    north, east, latitude, longitude = control_points(200, 2, noise=0)
    lon, lat = placed(north, -east, SYSTEM_FILE=output["OUTPUT"], TARGET_CRS="EPSG:4314")
    assert np.sqrt(np.mean(apart(lat, lon, latitude, longitude) ** 2)) < 0.3
    (sheet,) = results(
        "sheetsbyname", NAMES="NO 1-1", SYSTEM_FILE=output["OUTPUT"], TARGET_CRS="EPSG:4314"
    )
    corner = sheet["shape"].vertexAt(0)
    assert apart(corner.y(), corner.x(), *construct(4, -7))[0] < 0.3


def test_exact_points_give_the_exact_calibration_and_it_replaces_an_earlier_one(system_file):
    earlier = system_file(base="Bavaria", calibration={"rotation_arcsec": 100})
    output = calibrated(
        *control_points(6, 3, noise=0, truth=((40, -70), -12, 30)), SYSTEM_FILE=earlier
    )
    found = [output[name] for name in ("SHIFT_NORTH", "SHIFT_EAST", "ROTATION", "SCALE_PPM", "RMS")]
    assert found == pytest.approx([40, -70, -12, 30, 0], abs=0.002)


def test_leave_one_out_errors_are_those_of_fits_without_the_point():
    points = np.array(control_points(7, 4))
    stated = column(rows(calibrated(*points)["RESIDUALS"]), "loo_m")
    for index, (north, east, latitude, longitude) in enumerate(points.T):
        without = calibrate(SYSTEMS[0], *np.delete(points, index, axis=1)).system
        assert stated[index] == pytest.approx(
            apart(*without.place(north, east), latitude, longitude)[0], abs=0.002
        )


@pytest.mark.parametrize("count", [4, 5, 8, 30, 200])
def test_blunders_are_found_and_sound_points_are_not_blamed(count):
    wrongly = 0
    for seed in range(40):
        north, east, latitude, longitude = control_points(count, seed)
        wrongly += calibrate(SYSTEMS[0], north, east, latitude, longitude).blunders.any()
        bad = np.arange(count) < max(count // 4, 1)
        east[bad] += np.where(np.arange(bad.sum()) % 2, 800 * RUTE, -500)
        assert calibrate(SYSTEMS[0], north, east, latitude, longitude).blunders[bad].all()
    assert wrongly <= 1


@pytest.mark.parametrize(("count", "size"), [(1, 1e5), (2, 1e5), (12, 1500)])
def test_only_the_shift_from_too_few_or_too_close_points(count, size):
    log, points = Log(), control_points(count, 5, size, truth=((4, -7), 0, 0))
    output = calibrated(*points, log)
    assert (output["ROTATION"], output["SCALE_PPM"]) == (0, 0)
    assert (output["SHIFT_NORTH"], output["SHIFT_EAST"]) == pytest.approx((4, -7), abs=0.7)
    assert "Only the shift" in log.warning


def test_a_wrong_unit_is_no_calibration(tmp_path):
    with pytest.raises(QgsProcessingException, match="wrong unit"):
        calibrated(*control_points(8, 6), UNIT=0, OUTPUT=str(tmp_path / "s.json"))
    assert not list(tmp_path.iterdir())


def disagreement(region, signs=(1, 1), metres=1.0, target="EPSG:25832", log=None, **options):
    """Metres between fromsoldner and QGIS's reprojection from the CRS, across a region."""
    output = run("soldnercrs", log, **options)
    south, north, west, east = region
    north, east = (
        v.ravel() for v in np.meshgrid(np.linspace(south, north, 5), np.linspace(west, east, 5))
    )
    chosen = {key: value for key, value in options.items() if key.startswith("SYSTEM")}
    expected = placed(north, east, NORTH_EAST=True, TARGET_CRS=target, **chosen)
    found = reproject(
        east * signs[0] / metres, north * signs[1] / metres, "WKT:" + output["CRS"], target
    )
    return np.hypot(*(found - expected)).max(), output


@pytest.mark.parametrize("index", range(44))
def test_the_crs_agrees_with_the_algorithms(index):
    log = Log()
    metres, output = disagreement(SYSTEMS[index].region, log=log, SYSTEM=index)
    assert metres < 0.02 and output["DEVIATION"] < 0.02
    assert ["shapefile" in text for text in log.warnings] == [True] * (
        index - 3 in (*range(1, 15), 16, 24)
    )
    reference = osr.SpatialReference()
    assert reference.ImportFromWkt(output["CRS"]) == 0
    assert (
        f"Soldner {SYSTEMS[index].name}" in output["CRS"]
        and "+proj=cass" in reference.ExportToProj4()
    )


@pytest.mark.parametrize(("index", "signs"), [(0, (-1, 1)), (3, (-1, -1)), (4, (1, 1))])
def test_the_crs_in_ruten_with_the_systems_own_signs(index, signs):
    assert (
        disagreement(SYSTEMS[index].region, signs, RUTE, SYSTEM=index, UNIT=1, OWN_SIGNS=True)[0]
        < 0.02
    )


def test_the_crs_with_a_false_origin_and_own_signs():
    wkt = "WKT:" + run("soldnercrs", SYSTEM_FILE=str(FORMAT_1), OWN_SIGNS=True)["CRS"]
    expected = placed([-20_000], [15_000], SYSTEM_FILE=str(FORMAT_1))
    assert reproject([15_000], [-20_000], wkt, "EPSG:25832") == pytest.approx(expected, abs=0.02)


@pytest.mark.parametrize("rotation", [0, 0.3, 8])
def test_a_calibration_is_held_by_the_crs_or_the_difference_is_stated(system_file, rotation):
    calibration = {
        "shift_north_m": 5,
        "shift_east_m": -9,
        "scale_ppm": 25,
        "rotation_arcsec": rotation,
    }
    log, file = Log(), system_file(base="Bavaria", calibration=calibration)
    metres, output = disagreement(SYSTEMS[0].region, log=log, SYSTEM_FILE=file)
    assert output["DEVIATION"] == pytest.approx(metres, abs=0.002)
    assert (metres > 0.02) == ("cannot express" in log.warning) == (rotation == 8)
    assert metres < 0.5  # without the rotation it would be 12 m


def test_the_crs_is_registered_once_under_its_name():
    first, second = (run("soldnercrs", REGISTER=True, NAME='Mine "A"')["AUTHID"] for _ in range(2))
    assert first == second and first.startswith("USER:")
    assert Crs(first).description() == 'Mine "A"'
    assert reproject([0], [0], first, "EPSG:25832") == pytest.approx(placed([0], [0]), abs=1e-3)
