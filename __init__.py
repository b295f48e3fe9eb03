"""Soldner: the historical Bavarian survey in QGIS. `soldner.geodesy` also works without QGIS."""


def classFactory(iface: object) -> object:
    """Return the plugin. QGIS calls this; `iface` is None without a desktop."""
    from .plugin.lifecycle import SoldnerPlugin

    return SoldnerPlugin(iface)
