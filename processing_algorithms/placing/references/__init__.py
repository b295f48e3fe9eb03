"""The layers to which sheets are aligned: vectors, raster files and web services, in any CRS."""

from .reading import References
from .sources import ReferenceUnavailable

__all__ = ["ReferenceUnavailable", "References"]
