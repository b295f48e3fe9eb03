"""QGIS's part of a folder run, which the folder algorithm and the workbench share."""
