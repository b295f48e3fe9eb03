"""The module paths of release 1.0, which programs may still import."""

from __future__ import annotations

import importlib
import importlib.abc
import importlib.util
import sys
from importlib.machinery import ModuleSpec
from types import ModuleType

#: Each old name below this package, with the module that now answers to it.
ALIASES = {
    "adjustment": "nets.adjustment",
    "angle_equations": "nets.equations",
    "angle_text": "text.angle_text",
    "auxiliary_sphere": "geodesics.auxiliary_sphere",
    "banded": "nets.normals",
    "calibration": "coordinates.calibration",
    "carrying": "nets.triangle_chains",
    "catalogue": "coordinates.catalogue",
    "comparison": "geodesics.comparison",
    "crosscheck": "geodesics.crosscheck",
    "decoding": "text.decoding",
    "delimited_text": "text.delimited_text",
    "endpoint_forms": "geodesics.endpoint_forms",
    "foot_point": "coordinates.foot_point",
    "geographic_series": "coordinates.geographic_series",
    "lines": "geodesics.lines",
    "methods": "geodesics.methods",
    "net": "nets.net",
    "net_figures": "nets.figures",
    "normal_sections": "geodesics.normal_sections",
    "number_text": "text.number_text",
    "perpendicular": "coordinates.perpendicular",
    "plausibility": "coordinates.plausibility",
    "polar_inverse": "geodesics.polar_inverse",
    "polar_triangle": "geodesics.polar_triangle",
    "power_series": "geodesics.power_series",
    "projection": "coordinates.projection",
    "sheet_names": "sheets.names",
    "sphere": "coordinates.sphere",
    "system_files": "coordinates.system_files",
    "systems": "coordinates.systems",
    "tables": "text.tables",
    "triangles": "nets.triangles",
}


def aliased(name: str) -> ModuleType:
    """Return the module that has taken the place of an old one."""
    if name not in ALIASES:
        raise AttributeError(f"module {__package__!r} has no attribute {name!r}")
    return importlib.import_module(f"{__package__}.{ALIASES[name]}")


class _Finder(importlib.abc.PathEntryFinder, importlib.abc.Loader):
    def find_spec(self, fullname: str, target: ModuleType | None = None) -> ModuleSpec | None:
        known = fullname.rpartition(".")[2] in ALIASES
        return importlib.util.spec_from_loader(fullname, self) if known else None

    def exec_module(self, module: ModuleType) -> None:
        sys.modules[module.__name__] = aliased(module.__name__.rpartition(".")[2])


def search_path() -> str:
    """Return a last entry for the package's path. Python asks it only for what it has not found."""
    sys.path_importer_cache[__file__] = _Finder()
    return __file__
