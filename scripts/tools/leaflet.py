"""Puts Leaflet into the checkout, where git ignores it, for the ZIP and for the tests."""

from __future__ import annotations

import importlib.util
import shutil
import subprocess
import sys
import tarfile
import tempfile
from pathlib import Path
from typing import Any

from .checkout import ROOT


def _pinned() -> Any:
    """The plugin's module on Leaflet, without the packages round it, which need numpy."""
    spec = importlib.util.spec_from_file_location("pinned", ROOT / "scans/publishing/leaflet.py")
    assert spec and spec.loader
    spec.loader.exec_module(module := importlib.util.module_from_spec(spec))
    return module


def fetch_leaflet() -> Path:
    """Get the pinned version with npm unless it is there, check its hashes, and say where it is."""
    leaflet = _pinned()
    if leaflet.read_leaflet(leaflet.BUNDLED):
        return leaflet.BUNDLED
    npm = shutil.which("npm") or sys.exit("Leaflet is fetched with npm, which is not installed.")
    with tempfile.TemporaryDirectory() as folder:
        command = npm, "pack", f"leaflet@{leaflet.VERSION}", "--loglevel=error"
        subprocess.run(command, cwd=folder, check=True, stdout=subprocess.DEVNULL)
        with tarfile.open(next(Path(folder).glob("*.tgz"))) as archive:
            members = {name: archive.extractfile(f"package/{name}") for name in leaflet.FILES}
            files = {name: member.read() if member else b"" for name, member in members.items()}
    if altered := [name for name, data in files.items() if not leaflet.is_genuine(name, data)]:
        sys.exit(f"These files of Leaflet do not have their pinned hashes: {', '.join(altered)}")
    leaflet.write_leaflet(leaflet.BUNDLED, files)
    return leaflet.BUNDLED


if __name__ == "__main__":
    fetch_leaflet()
