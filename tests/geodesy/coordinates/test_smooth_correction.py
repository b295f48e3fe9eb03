"""The smooth correction, and what a fit keeps of the system that it starts from."""

from dataclasses import replace

import numpy as np
import pytest

from soldner.geodesy import BAVARIA, find_system
from soldner.geodesy.coordinates.calibration import Model, calibrate
from soldner.geodesy.coordinates.system_files import format_system, parse_system
from support import apart, has_grid
from system_support import distorted, truly
from tools.calibrations import TABLES, errors, fitted, read_corners

BADEN = find_system("Baden")


def scattered(count, seed, size=100e3):
    return np.random.default_rng(seed).uniform(-size, size, (2, count))


def smooth_fit(north, east, noise=0.1, seed=0, truth=distorted, system=BAVARIA):
    wrong = np.random.default_rng(seed).normal(0, noise, (2, north.size))
    return calibrate(system, north, east, *truth(north + wrong[0], east + wrong[1]), Model.SMOOTH)


def plain(north, east):
    return truly(north, east, (4, -7), 12, -20)


def moved_by_correction(system, north, east):
    without = replace(system, calibration=replace(system.calibration, corrections=()))
    return apart(*system.place(north, east), *without.place(north, east))


@pytest.mark.parametrize(
    ("count", "noise", "rms"), [(40, 0.1, 0.2), (400, 0.3, 0.12), (400, 0, 0.01)]
)
def test_a_cubic_distortion_is_recovered_between_the_points(count, noise, rms):
    fit = smooth_fit(*scattered(count, 1), noise)
    north, east = scattered(1000, 2, 85e3)
    system = parse_system(format_system(fit.system))
    assert np.sqrt(np.mean(apart(*system.place(north, east), *distorted(north, east)) ** 2)) < rms
    assert fit.degree == 3 and not fit.blunders.any()


def test_the_residuals_are_those_of_the_saved_system_and_a_small_blunder_stands_out():
    north, east = scattered(120, 3)
    latitude, longitude = distorted(north, east)
    north[:3] += 2, -900, 1.5
    fit = calibrate(BAVARIA, north, east, latitude, longitude, Model.SMOOTH)
    assert np.flatnonzero(fit.blunders).tolist() == [0, 1, 2]
    found = apart(*fit.system.place(north, east), latitude, longitude)
    assert abs(fit.residuals) == pytest.approx(found, rel=1e-3, abs=1e-3)
    assert fit.calibration.rms_m < 0.01


@pytest.mark.parametrize("model", [Model.AUTOMATIC, Model.SMOOTH])
def test_a_thousand_blunders_of_every_size_do_not_hide_each_other(model):
    (north, east), chance = scattered(5000, 14), np.random.default_rng(15)
    position = plain(north + chance.normal(0, 0.3, 5000), east + chance.normal(0, 0.3, 5000))
    north[:1000] += np.linspace(10, 1000, 1000)
    fit = calibrate(BAVARIA, north, east, *position, model)
    assert np.flatnonzero(fit.blunders).tolist() == list(range(1000))


@pytest.mark.parametrize("count", [1, 3, 5, 8, 15, 40, 200])
def test_noise_is_not_taken_for_a_distortion(count):
    fits = [smooth_fit(*scattered(count, seed), 2.0, seed, plain) for seed in range(15)]
    assert sum(fit.degree > 0 for fit in fits) <= 1
    assert max(moved_by_correction(fit.system, *scattered(500, 0, 2e5)).max() for fit in fits) < 6


def test_errors_that_neighbouring_points_share_are_not_taken_for_one():
    chance, degrees = np.random.default_rng(4), []
    for seed in range(10):
        north, east = np.repeat(scattered(12, seed), 10, axis=1) + chance.uniform(0, 900, (2, 120))
        wrong = np.repeat(chance.normal(0, 2, (2, 12)), 10, axis=1)
        position = plain(north + wrong[0], east + wrong[1])
        degrees.append(calibrate(BAVARIA, north, east, *position, Model.SMOOTH).degree)
    assert np.count_nonzero(degrees) <= 1


@pytest.mark.parametrize("shape", ["square", "strip", "line", "hook"])
def test_it_fades_beyond_the_points_and_inverts(shape):
    along, across = scattered(600, 5)
    north, east = {
        "square": (along, across),
        "strip": (along, along + across / 50),
        "line": (along, 0 * across),
        "hook": np.where(across > 0, [along, across / 8 - 1e5], [across / 8 - 9e4, along]),
    }[shape]
    fit = smooth_fit(north, east)
    assert fit.degree >= 2 and fit.calibration.rms_m < 0.16
    north_all, east_all = scattered(20_000, 6, 2e5)
    moved = moved_by_correction(fit.system, north_all, east_all)
    assert moved.max() <= 1.51 * moved_by_correction(fit.system, north, east).max()
    assert not moved[np.maximum(abs(north_all), abs(east_all)) > 160e3].any()
    back = fit.system.locate(*fit.system.place(north_all, east_all))
    assert abs(np.subtract(back, [north_all, east_all])).max() < 1e-4


@pytest.mark.parametrize("model", [Model.AUTOMATIC, Model.SIMILARITY])
def test_no_other_model_adds_a_correction(model):
    north, east = scattered(200, 7)
    assert not calibrate(BAVARIA, north, east, *distorted(north, east), model).system.corrections


@pytest.mark.parametrize("model", [Model.AUTOMATIC, Model.SHIFT, Model.SMOOTH])
def test_one_point_moves_a_measured_system_and_undoes_nothing(model):
    north, east = np.array([[-150e3], [20e3]])
    fit = calibrate(BADEN, north, east, *BADEN.place(north + 3, east - 4), model)
    found, before = fit.calibration, BADEN.calibration
    assert (found.rotation_arcsec, found.scale_ppm) == (before.rotation_arcsec, before.scale_ppm)
    north, east = scattered(200, 8)
    assert apart(*fit.system.place(north, east), *BADEN.place(north + 3, east - 4)).max() < 0.2


def test_rotation_and_scale_are_totals():
    north, east = scattered(30, 9)
    fit = calibrate(BADEN, north, east, *BADEN.place(north * (1 + 5e-6), east * (1 + 5e-6)))
    assert fit.calibration.rotation_arcsec == pytest.approx(
        BADEN.calibration.rotation_arcsec, abs=0.01
    )
    assert fit.calibration.scale_ppm == pytest.approx(BADEN.calibration.scale_ppm + 5, abs=0.01)
    assert fit.system.corrections == BADEN.corrections and fit.calibration.rms_m < 0.005


def test_a_local_correction_fades_into_that_of_the_start():
    def truth(north, east):
        return BADEN.place(north + 2 * ((east - 20e3) / 2e3) ** 2, east)

    north, east = scattered(150, 10, 2e3) + np.array([[-150e3], [20e3]])
    fit = smooth_fit(north, east, truth=truth, system=BADEN)
    assert fit.shift_only and fit.degree == 2 and fit.calibration.rms_m < 0.16
    north, east = scattered(200, 11)
    moved = replace(fit.calibration, corrections=BADEN.corrections)
    expected = replace(BADEN, calibration=moved).place(north, east)
    assert not apart(*fit.system.place(north, east), *expected).any()


def test_points_that_contradict_an_earlier_correction_replace_it():
    start = replace(BAVARIA, calibration=BADEN.calibration)
    fit = smooth_fit(*scattered(300, 12), system=start)
    north, east = scattered(1000, 13, 85e3)
    assert (
        np.sqrt(np.mean(apart(*fit.system.place(north, east), *distorted(north, east)) ** 2)) < 0.08
    )


@pytest.mark.parametrize(("name", "rms"), [("Württemberg", 0.4), ("Baden", 0.5)])
def test_the_built_in_fits_repeat_and_hold_on_sheets_left_out(shared, name, rms):
    if not has_grid():
        pytest.skip("The fit needs the BETA2007 grid.")
    system = find_system(name)
    corners = read_corners(shared / f"data/{TABLES[name]}_sheet_corners.csv", system)
    assert errors(fitted(system, corners), corners) == pytest.approx(
        errors(system, corners), abs=0.002
    )
    left_out = errors(fitted(system, corners[:, ::2]), corners[:, 1::2])
    assert np.sqrt(np.mean(left_out**2)) < rms and left_out.max() < 3
