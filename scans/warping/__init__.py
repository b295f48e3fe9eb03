"""Warping: from a frame and a place on the ground to a GeoTIFF."""
