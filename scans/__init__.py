"""Reading scanned sheets, finding their frames and warping them: numpy and GDAL, no QGIS."""
