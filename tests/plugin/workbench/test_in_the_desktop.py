"""The workbench in the real desktop. The tour holds the budgets of clicks."""

import json
import os

from box_support import write_box, write_survey
from tools.package import build
from tools.profiles import Profile


def test_a_days_work_by_mouse_and_keyboard(tmp_path):
    write_box(tmp_path / "box")
    write_survey(tmp_path)
    profile = Profile(tmp_path)
    profile.install(build(tmp_path / "soldner.zip"))
    profile.desktop("workbench_tour", tmp_path)
    assert (tmp_path / "steps").read_text().split()[-1] == "unloading"


def test_the_dialogs_and_the_example_fit_a_small_screen_in_german(tmp_path):
    profile = Profile(tmp_path, "de")
    profile.install(build(tmp_path / "soldner.zip"))
    profile.desktop("german_tour", tmp_path)
    assert (tmp_path / "done").exists()


def test_layers_and_projects_may_be_deleted_under_the_panel(tmp_path):
    profile = Profile(tmp_path)
    profile.install(build(tmp_path / "soldner.zip"))
    profile.desktop("deleted_layers_tour", tmp_path)
    assert (tmp_path / "done").exists()


def test_acting_at_random_breaks_nothing_and_loses_no_decision(tmp_path):
    """For a long run, set SOLDNER_ACTIONS=2000, and SOLDNER_SEED to any number."""
    actions, seed = int(os.getenv("SOLDNER_ACTIONS", 120)), int(os.getenv("SOLDNER_SEED", 1))
    (tmp_path / "plan.json").write_text(json.dumps({"seed": seed, "actions": actions}))
    write_box(tmp_path / "box")
    write_survey(tmp_path)
    profile = Profile(tmp_path)
    profile.install(build(tmp_path / "soldner.zip"))
    profile.desktop("random_tour", tmp_path, seconds=200 + actions)
    done = json.loads((tmp_path / "done").read_text())
    assert done["actions"] == actions and done["reopened"] > 0
