"""The mosaic as one file: its grid, its pyramid of pictures, and a writer for each format."""
