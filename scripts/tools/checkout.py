"""Makes the checkout importable as `soldner`, whatever its folder is called."""

from __future__ import annotations

import importlib.util
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]


def load_package() -> None:
    """Import the repository's root as the package `soldner`."""
    if "soldner" in sys.modules:
        return
    spec = importlib.util.spec_from_file_location(
        "soldner", ROOT / "__init__.py", submodule_search_locations=[str(ROOT)]
    )
    if spec is None or spec.loader is None:
        raise ImportError(f"No package in {ROOT}")
    sys.modules["soldner"] = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(sys.modules["soldner"])
