"""Placing: QGIS's CRSs and transforms against the core. `points` is the desktop's entry."""
