"""The loaded plugin, for every test that runs where QGIS is installed."""

import gc

import pytest
from qgis.core import QgsMapLayer
from qgis.PyQt import sip


@pytest.fixture(scope="session", autouse=True)
def plugin(qgis_app, qgis_processing):
    """The plugin as qgis_process loads it: the provider, and no desktop."""
    import soldner

    loaded = soldner.classFactory(None)
    loaded.initProcessing()
    yield loaded
    loaded.unload()
    close_layers()


def close_layers():
    """A layer that outlives QGIS crashes the interpreter at its exit.

    Collecting garbage is not enough: QGIS never releases an exception that an algorithm raised,
    and that holds the locals of the test which ran it.
    """
    gc.collect()
    for each in gc.get_objects():
        if isinstance(each, QgsMapLayer) and not sip.isdeleted(each) and sip.ispyowned(each):
            sip.delete(each)
