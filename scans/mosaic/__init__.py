"""The mosaic of a collection: its VRT, its overview tiles, and paper tone."""
