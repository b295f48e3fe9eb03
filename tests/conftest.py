import importlib.util
import json

import pytest

from tools.checkout import ROOT, load_package

load_package()
if importlib.util.find_spec("qgis"):
    from plugin_fixture import plugin  # noqa: F401


@pytest.fixture(scope="session")
def shared():
    """The folder beside the checkout with data that may not be redistributed."""
    folder = ROOT.parent / "shared"
    if not (folder / "data").is_dir():
        pytest.skip("../shared, with the real scans and Karney's test lines, is absent")
    return folder


@pytest.fixture
def system_file(tmp_path):
    def write(**keys):
        path = tmp_path / "system.json"
        path.write_text(json.dumps({"format": 1, **keys}), encoding="utf-8")
        return str(path)

    return write
