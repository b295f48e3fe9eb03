"""The layers to which sheets are aligned: vectors, raster files and web services, in any CRS."""

from .reading import References
from .single import Reference, layer_source, reopened
from .sources import ReferenceUnavailable

__all__ = ["Reference", "ReferenceUnavailable", "References", "layer_source", "reopened"]
