"""The geodesy of Soldner's survey, with numpy and pyproj and without QGIS.

The names below are the public interface. Angles are degrees and lengths metres. Functions take
numbers or arrays, and give NaN where there is no answer. Unreadable input raises `SoldnerError`.
"""

from . import aliases
from .angles import format_angle
from .coordinates.catalogue import BAVARIA, BAVARIA_ORIGIN_ONLY, SYSTEMS, find_system
from .coordinates.system_files import read_system
from .coordinates.systems import SoldnerSystem
from .ellipsoids import BESSEL, GRS80, LAPLACE, SOLDNER_SPHERE, WGS84, Ellipsoid
from .geodesics.methods import METHODS, geodesic_endpoint
from .geodesics.polar_inverse import geodesic_between
from .messages import SoldnerError
from .sheets.grid import sheet_at, sheet_corners
from .sheets.names import Sheet, parse_sheet_name
from .text.angle_text import read_angle
from .text.number_text import read_number
from .units import RUTE

__all__ = [
    "BAVARIA",
    "BAVARIA_ORIGIN_ONLY",
    "BESSEL",
    "GRS80",
    "LAPLACE",
    "METHODS",
    "RUTE",
    "SOLDNER_SPHERE",
    "SYSTEMS",
    "WGS84",
    "Ellipsoid",
    "Sheet",
    "SoldnerError",
    "SoldnerSystem",
    "find_system",
    "format_angle",
    "geodesic_between",
    "geodesic_endpoint",
    "parse_sheet_name",
    "read_angle",
    "read_number",
    "read_system",
    "sheet_at",
    "sheet_corners",
]

__path__.append(aliases.search_path())
__getattr__ = aliases.aliased
