"""System files with any content."""

import json
import math

import pytest

from soldner.geodesy import BAVARIA, BAVARIA_ORIGIN_ONLY, SoldnerError, find_system, sheet_at
from soldner.geodesy.coordinates.system_files import format_system, parse_system
from tools.checkout import ROOT

RELEASED = json.loads((ROOT / "tests/fixtures/systems-placed-by-1.0.0.json").read_bytes())
BUMP = {"south_m": 0, "west_m": 1000, "step_m": 1000}
BUMP |= {
    "north_mm": [[0, 0, 0], [0, 2000, 0], [0, 0, 0]],
    "east_mm": [[0, 0, 0], [0, -400, 0], [0, 0, 0]],
}


def system_of(**keys):
    return parse_system(json.dumps({"format": 2, **keys}))


def test_any_json_value_under_any_key_gives_a_system_or_names_the_key():
    sound = json.loads(format_system(BAVARIA)) | {"format": 2, "sheet_names": "packed"}
    bump = dict(BUMP)
    sound["calibration"] = {"scale_ppm": 1, "points": 3, "corrections": [bump]}
    places = [(holder, key) for holder in (sound, bump) for key in holder]
    places += [(inner, key) for inner in sound.values() if isinstance(inner, dict) for key in inner]
    refusals = 0
    for holder, key in places:
        kept = holder[key]
        for value in None, True, "x", "", [], {}, [1], -1e300, 10**400, math.nan, math.inf, 0, 1.5:
            holder[key] = value
            try:
                parse_system(json.dumps(sound)).to_geographic(1000, 1000)
            except SoldnerError as error:
                refusals += 1
                assert key in str(error) or "ellipsoid" in str(error) or "region_m" in str(error)
        holder[key] = kept
    assert refusals > 200


@pytest.mark.parametrize("case", RELEASED)
def test_a_released_file_with_its_own_origin_or_calibration_keeps_its_positions(case):
    system = parse_system(json.dumps(case["file"]))
    assert system.to_geographic(90_000, -60_000) == pytest.approx(case["position"], abs=1e-11)
    again = parse_system(format_system(system))
    assert again.to_geographic(90_000, -60_000) == pytest.approx(case["position"], abs=1e-11)


def test_a_file_that_gives_baden_a_sheet_side_keeps_quadrant_names():
    system = system_of(format=1, base="Baden", sheet_side_m=1000)
    assert system.calibration == find_system("Baden").calibration
    for each in system, parse_system(format_system(system)):
        assert sheet_at(each, *each.place(-1500, 2500)) == "SO 2-3"
    assert sheet_at(system_of(format=1, base="Baden"), *system.place(-1500, 2500)) == "37.75"


def test_another_origin_drops_the_calibration_of_the_base():
    assert system_of(base="Baden", latitude=49).calibration is None


def test_a_correction_is_bilinear_and_ends_with_its_lattice():
    system = system_of(base="Bavaria", calibration={"corrections": [BUMP]})
    assert parse_system(format_system(system)).calibration == system.calibration
    for north, east, share in (1000, 2000, 1), (500, 2750, 0.125), (1000, 0, 0), (9e5, 2000, 0):
        expected = BAVARIA_ORIGIN_ONLY.place(north + 2 * share, east - 0.4 * share)
        assert system.place(north, east) == pytest.approx(expected, abs=1e-12)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"north_mm": [[0, 0, 0], [0, 1], [0, 0, 0]]}, "same size"),
        ({"north_mm": [[0, 0, 0], [0, 0.5, 0], [0, 0, 0]]}, "whole millimetres"),
        ({"north_mm": [[0, 0, 0], [0, 0, 9], [0, 0, 0]]}, "outermost"),
        ({"step_m": 10}, "twentieth"),
        ({"degree": 3}, "unknown"),
    ],
)
def test_a_bad_correction_is_refused(change, message):
    with pytest.raises(SoldnerError, match=message):
        system_of(base="Bavaria", calibration={"corrections": [BUMP | change]})


def test_corrections_need_format_2_and_have_a_limit():
    with pytest.raises(SoldnerError, match="needs format 2"):
        system_of(format=1, base="Bavaria", calibration={"corrections": [BUMP]})
    with pytest.raises(SoldnerError, match="8 smooth corrections"):
        system_of(base="Bavaria", calibration={"corrections": [BUMP] * 9})
