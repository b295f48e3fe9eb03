import gc

import pytest

from tools.checkout import ROOT, load_package

load_package()


@pytest.fixture(scope="session", autouse=True)
def plugin(qgis_app, qgis_processing):
    """The plugin as qgis_process loads it: the provider, and no desktop."""
    import soldner

    loaded = soldner.classFactory(None)
    loaded.initProcessing()
    yield loaded
    loaded.unload()
    gc.collect()  # a layer that outlives QGIS crashes the interpreter at its exit


@pytest.fixture(scope="session")
def shared():
    """The folder beside the checkout with data that may not be redistributed."""
    folder = ROOT.parent / "shared"
    if not (folder / "data").is_dir():
        pytest.skip("../shared, with the real scans and Karney's test lines, is absent")
    return folder
