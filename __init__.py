"""Soldner: the historical Bavarian survey in QGIS. `soldner.geodesy` also works without QGIS."""

import sys

# On unloading, QGIS forgets some of a plugin's packages and keeps others. Mixed with new modules,
# those would break a reload or an upgrade.
for _stale in [name for name in sys.modules if name.startswith(f"{__name__}.")]:
    del sys.modules[_stale]


def classFactory(iface: object) -> object:
    """Return the plugin. QGIS calls this; `iface` is None without a desktop."""
    from .plugin.lifecycle import SoldnerPlugin

    return SoldnerPlugin(iface)
