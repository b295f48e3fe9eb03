"""QGIS without a desktop, with Processing and the checkout's plugin loaded."""

from __future__ import annotations

import os
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from qgis.core import QgsApplication

from .checkout import load_package

#: The application must outlive every layer, so it is left to the end of the process.
_applications: list[QgsApplication] = []


@contextmanager
def running_qgis() -> Iterator[Any]:
    """Yield the plugin, in an empty profile."""
    with tempfile.TemporaryDirectory() as profile:
        os.environ["QGIS_CUSTOM_CONFIG_PATH"] = profile
        os.environ["LANGUAGE"] = "en"
        _applications.append(QgsApplication([], True))
        QgsApplication.initQgis()
        sys.path.append(os.path.join(QgsApplication.pkgDataPath(), "python", "plugins"))
        from processing.core.Processing import Processing

        Processing.initialize()
        load_package()
        import soldner

        plugin: Any = soldner.classFactory(None)
        plugin.initProcessing()
        try:
            yield plugin
        finally:
            plugin.unload()
