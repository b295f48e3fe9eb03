"""Calibrating in the real desktop, and the system that its dialogs remember."""

from soldner.geodesy import read_system
from tools.package import build
from tools.profiles import Profile


def test_from_an_index_to_a_remembered_system(tmp_path):
    profile = Profile(tmp_path)
    profile.install(build(tmp_path / "soldner.zip"))
    profile.desktop("calibration_tour", tmp_path)
    assert abs(read_system(tmp_path / "fitted.json").calibration.rotation_arcsec - 200) < 0.01
