import shutil

import pytest

from publishing_support import make_results


@pytest.fixture(scope="session")
def placed_sheets(tmp_path_factory):
    """A folder with `scans` and `results` that no test changes, and the drawings by file."""
    folder = tmp_path_factory.mktemp("placed")
    return folder, make_results(folder)


@pytest.fixture
def results(placed_sheets, tmp_path):
    shutil.copytree(placed_sheets[0], tmp_path / "box")
    return tmp_path / "box" / "results"
