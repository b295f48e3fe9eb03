"""Leaflet, the library that draws the website's map: its version, and checking its files."""

from __future__ import annotations

import hashlib
from collections.abc import Mapping
from pathlib import Path

VERSION = "1.9.4"
#: The hosted copy that Leaflet's download page names.
ADDRESS = f"https://unpkg.com/leaflet@{VERSION}"
#: Where scripts/package puts it. A copy of the plugin from the repository has nothing there.
BUNDLED = Path(__file__).parents[2] / "vendor" / "leaflet"
#: Each file's path in Leaflet's package, with its SHA-256. Those of the script and the style sheet
#: are the ones that leafletjs.com/download.html gives.
FILES = {
    "dist/leaflet.js": "db49d009 c841f5ca 34a888c9 6511ae93 6fd9f553 3e90d8b2 c4d57596 f4e5641a",
    "dist/leaflet.css": "a7837102 82418482 0dfa198d 1ebcd109 ff6d0ff9 a2672a07 4b9a1b4d 147d04c6",
    "LICENSE": "53e8dc25 862014e4 324741ca 18fbe361 1e11d42e f69f59f8 6ea8c538 9647d4cb",
}


def is_genuine(name: str, data: bytes) -> bool:
    """Whether the data are the file that has this key of FILES."""
    return hashlib.sha256(data).digest() == bytes.fromhex(FILES[name])


def read_leaflet(folder: Path) -> dict[str, bytes] | None:
    """The files by their keys; None if one is missing or altered."""
    try:
        files = {name: (folder / Path(name).name).read_bytes() for name in FILES}
    except OSError:
        return None
    return files if all(is_genuine(*each) for each in files.items()) else None


def write_leaflet(folder: Path, files: Mapping[str, bytes]) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    for name, data in files.items():
        (folder / Path(name).name).write_bytes(data)
