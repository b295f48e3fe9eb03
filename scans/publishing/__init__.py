"""From a results folder to what an archive shows: a website, one file, IIIF and an index."""
