from tools.package import build
from tools.profiles import Profile


def test_a_plan_is_located_through_the_dialog(tmp_path):
    profile = Profile(tmp_path, "de")
    profile.install(build(tmp_path / "soldner.zip"))
    profile.desktop("locating_tour", tmp_path)
    assert (tmp_path / "done").exists()
