"""fromsoldner and tosoldner."""

import numpy as np
import pytest
from pyproj import Transformer
from qgis.core import QgsCoordinateReferenceSystem as Crs
from qgis.core import QgsCoordinateTransformContext, QgsDatumTransform, QgsProcessingContext

from support import (
    ARCSEC,
    MUNICH,
    RADIUS,
    RUTE,
    Log,
    apart,
    column,
    construct,
    dms,
    frauenkirche,
    has_grid,
    point_layer,
    reproject,
    results,
    rows,
    run,
    table,
    xy,
)
from worked_examples import PEISSENBERG, PEISSENBERG_LINE

FIELDS = {"ABSCISSA": "abscissa", "ORDINATE": "ordinate"}


def placed(abscissa, ordinate, log=None, **options):
    layer = table(abscissa=np.array(abscissa, float), ordinate=np.array(ordinate, float))
    return results("fromsoldner", log, INPUT=layer, **FIELDS, **options)


def test_soldners_printed_positions():
    log = Log()
    peissenberg, corner, far = placed(
        [PEISSENBERG[0], 8000, 72000], [PEISSENBERG[1], 8000, 60800], log, UNIT=1
    )
    found = [peissenberg[name] for name in ("lat_hist", "lon_hist", "converg")]
    assert found == pytest.approx(
        [*PEISSENBERG_LINE.end[:2], -dms(0, 24, 55.14)], abs=0.01 * ARCSEC
    )
    found = corner["lat_hist"], corner["lon_hist"]
    assert found == pytest.approx((dms(48, 20, 54.53), -dms(0, 18, 54.37)), abs=0.01 * ARCSEC)
    assert peissenberg["diff_m"] == pytest.approx(0.85, abs=0.01)
    assert far["diff_m"] == pytest.approx(20, abs=0.5)
    assert "median 0.842 m, maximum 20.3 m" in log.info
    assert "beyond its range" in log.warning and "Rows affected: 1" in log.warning


def test_the_origin_lands_on_the_frauenkirche_by_the_shift_that_the_log_names():
    log = Log()
    assert xy(placed([0], [0], log, TARGET_CRS="EPSG:4258"))[:, 0] == pytest.approx(
        frauenkirche(), abs=1e-7
    )
    assert ("BETA2007" in log.info, "Helmert" in log.info) == (has_grid(), not has_grid())
    assert "about 3 m" in log.info
    assert not log.warnings


@pytest.mark.parametrize("crs", ["EPSG:4314", "EPSG:25832", "EPSG:4326", "EPSG:31468", "EPSG:3857"])
def test_both_ways_across_bavaria_and_100_km_beyond(crs):
    north, east = np.random.default_rng(3).uniform([-196e3, -288e3], [372e3, 268e3], (300, 2)).T
    latitude, longitude = construct(north, east)
    x, y = reproject(longitude, latitude, "EPSG:4314", crs)
    metre = 1e-5 if Crs(crs).isGeographic() else 1
    assert abs(xy(placed(north, -east, SYSTEM=45, TARGET_CRS=crs)) - [x, y]).max() < 1e-4 * metre
    found = results("tosoldner", INPUT=point_layer(x, y, crs), SYSTEM=45)
    # South of the grid, QGIS's two-dimensional Helmert shift does not quite undo itself.
    tolerance = np.where(latitude > 47.01, 1e-3, 3e-3)
    assert (
        np.hypot(column(found, "abscissa") - north, column(found, "ordinate") + east) < tolerance
    ).all()
    assert column(found, "diff_m").max() < 1e-5


def test_one_point_off_the_grid_does_not_move_the_others():
    log = Log()
    alone, together = xy(placed([0], [0])), xy(placed([0, -2e5], [0, 0], log))
    assert together[:, 0].tolist() == alone[:, 0].tolist()
    assert ("BETA2007" in log.info) == has_grid() and "Helmert" in log.info


def test_the_projects_datum_transformation_is_used():
    ends = Crs("EPSG:4314"), Crs("EPSG:25832")
    helmert = next(o for o in QgsDatumTransform.operations(*ends) if "ETRS89 (3)" in o.name)
    chosen, context, log = QgsCoordinateTransformContext(), QgsProcessingContext(), Log()
    chosen.addCoordinateOperation(*ends, helmert.proj)
    context.setTransformContext(chosen)
    layer = table(abscissa=[0.0], ordinate=[0.0])
    found = xy(rows(run("fromsoldner", log, context, INPUT=layer, **FIELDS)["OUTPUT"]))
    expected = Transformer.from_pipeline(helmert.proj).transform(*MUNICH[::-1])
    assert found[:, 0] == pytest.approx(expected, abs=1e-4)
    assert np.hypot(*(found - xy(placed([0], [0]))))[0] > 0.1
    assert "Helmert" in log.info and "BETA2007" not in log.info


def test_a_missing_datum_shift_is_avoided_or_warned_of():
    log = Log()
    polish = xy(placed([0], [0], log, TARGET_CRS="EPSG:2180"))
    assert polish == pytest.approx(
        reproject(*zip(frauenkirche()), "EPSG:4326", "EPSG:2180"), abs=0.02
    )
    assert not log.warnings
    placed([0], [0], log, TARGET_CRS="PROJ:+proj=tmerc +lon_0=12 +ellps=intl")
    assert "ballpark" in log.warning


@pytest.mark.parametrize(("unit", "metres"), enumerate([1, RUTE, RUTE / 10, 1000]))
def test_units_and_plotting_offsets(unit, metres):
    north, west = np.multiply(PEISSENBERG, RUTE)
    layer = run(
        "fromsoldner", INPUT=table(abscissa=[north / metres], ordinate=[west / metres]), UNIT=unit
    )["OUTPUT"]
    (row,) = results("tosoldner", INPUT=point_layer(*xy(rows(layer)), "EPSG:25832"), UNIT=unit)
    found = np.multiply(
        [row[name] for name in ("abscissa", "ordinate", "plot_ns", "plot_ew")], metres
    )
    expected = north, west, 16.77 * RUTE * np.cos(west / RADIUS), 785.37 * RUTE
    assert found == pytest.approx(expected, abs=1e-3)
    assert row["sheet"] == "SW 17-18"


@pytest.mark.parametrize(
    ("system", "latitude", "longitude", "sheet"),
    [
        (0, 47.9413, 10.29971, "SW 10-41"),
        (0, 49.8587, 10.18545, "NW 83-43"),
        (2, 48.90525, 9.13502, "NO 38-6"),
    ],
    ids=["Ottobeuren", "Nordheim am Main", "Asperg"],  # town centres from GeoNames, CC BY 4.0
)
def test_places_lie_in_their_cited_sheets(system, latitude, longitude, sheet):
    (row,) = results("tosoldner", INPUT=point_layer([longitude], [latitude]), SYSTEM=system)
    assert row["sheet"] == sheet
    (drawn,) = results("sheetsbyname", NAMES=sheet, SYSTEM=system, TARGET_CRS="EPSG:4326")
    assert drawn["shape"].contains(row["shape"])


def test_loewes_method_with_distortion_and_his_limit():
    origin, east = (52.88088372, 7.53062114), np.array([20e3, -59.9e3, 100e3])  # Prussia 30
    latitude, longitude = construct([0, 0, 0], east, origin)
    log = Log()
    found = results(
        "tosoldner", log, INPUT=point_layer(longitude, latitude, "EPSG:4314"), SYSTEM=33, METHOD=1
    )
    assert column(found, "abscissa") == pytest.approx([-0.0001, -0.009, -0.068], abs=0.0005)
    assert column(found, "diff_m") == pytest.approx([0.0001, 0.009, 0.068], abs=0.0005)
    assert column(found, "plane_ok").tolist() == [True, True, False]
    north_of = construct([10, 10, 10], east, origin)
    stretch = 1e6 * (10 / apart(latitude, longitude, *north_of) - 1)
    assert column(found, "distortion") == pytest.approx(stretch, abs=0.01)
    assert column(found, "sheet").tolist() == [None] * 3
    assert "beyond its range" in log.warning


def test_plain_north_and_east():
    own = xy(placed([1000], [2000], SYSTEM=3))
    assert xy(placed([-1000], [-2000], SYSTEM=3, NORTH_EAST=True)) == pytest.approx(own)
    (row,) = results("tosoldner", INPUT=point_layer(*own, "EPSG:25832"), SYSTEM=3, NORTH_EAST=True)
    assert (row["abscissa"], row["ordinate"]) == pytest.approx((-1000, -2000), abs=1e-4)


@pytest.mark.parametrize(
    ("abscissa", "ordinate", "options", "cause"),
    [
        (-150e3, 240e3, {}, "abscissa and ordinate swapped"),
        (-240e3, 100e3, {}, "the abscissa's sign reversed"),
        (240e3, 100e3, {"UNIT": 1}, "the unit Metre"),
        (240e3, 100e3, {"UNIT": 3}, "the unit Metre"),
        (0, -90e3, {"SYSTEM": 1}, "the ordinate's sign reversed"),
        (5334915, 4468500, {}, "the wrong system"),
    ],
)
def test_coordinates_far_outside_get_a_likely_cause(abscissa, ordinate, options, cause):
    log = Log()
    placed([abscissa], [ordinate], log, **options)
    assert "far outside" in log.warning and cause in log.warning


@pytest.mark.parametrize(
    ("x", "y", "cause"),
    [(13.4, 52.5, "the system Prussia 18"), (48.1, 11.6, "latitude and longitude swapped")],
)
def test_points_far_outside_get_a_likely_cause(x, y, cause):
    log = Log()
    results("tosoldner", log, INPUT=point_layer([x], [y]))
    assert cause in log.warning
