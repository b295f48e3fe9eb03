"""Builds the ZIP that QGIS installs."""

from __future__ import annotations

import argparse
import zipfile
from pathlib import Path

from .checkout import ROOT
from .leaflet import fetch_leaflet

_CONTENT = (
    "__init__.py",
    "LICENSE",
    "README.md",
    "icon.svg",
    "geodesy/**/*.py",
    "geodesy/**/*.json",
    "scans/**/*.py",
    "scans/publishing/viewer/*",
    "vendor/leaflet/*",
    "processing_algorithms/**/*.py",
    "processing_algorithms/models/*.model3",
    "plugin/**/*.py",
    "plugin/workbench/icons/*.svg",
    "i18n/*.qm",
    "examples/*",
    "docs/**/*.md",
    "docs/images/*.png",
)
#: plugins.qgis.org asks for these. The project has none of its own.
_CONTACTS = ("email", "repository", "tracker", "homepage")


def build(target: Path, **contacts: str | None) -> Path:
    fetch_leaflet()
    metadata = (ROOT / "metadata.txt").read_text(encoding="utf-8")
    metadata += "".join(f"{key}={value}\n" for key, value in contacts.items() if value)
    target.parent.mkdir(parents=True, exist_ok=True)
    with zipfile.ZipFile(target, "w", zipfile.ZIP_DEFLATED) as archive:
        entry = zipfile.ZipInfo.from_file(ROOT / "metadata.txt", "soldner/metadata.txt")
        archive.writestr(entry, metadata)
        for path in sorted(path for pattern in _CONTENT for path in ROOT.glob(pattern)):
            if not path.name.startswith("."):
                archive.write(path, f"soldner/{path.relative_to(ROOT).as_posix()}")
    return target


def main() -> None:
    parser = argparse.ArgumentParser(prog="scripts/package", description=__doc__)
    parser.add_argument("--output", type=Path, default=ROOT / "dist" / "soldner.zip")
    for key in _CONTACTS:
        parser.add_argument(f"--{key}", help="goes into metadata.txt")
    options = vars(parser.parse_args())
    print(build(options.pop("output"), **options))


if __name__ == "__main__":
    main()
