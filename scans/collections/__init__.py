"""Collections: a folder of scans as one thing, with its runs, records, index and mosaic."""
