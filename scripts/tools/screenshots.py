"""Takes the manual's screenshots in the real desktop, into docs/images."""

from __future__ import annotations

import shutil
import tempfile
from pathlib import Path

from .drawn_sheets import write_neighbours
from .package import ROOT, build
from .profiles import Profile


def main() -> None:
    for language in "en", "de":
        with tempfile.TemporaryDirectory() as name:
            folder = Path(name)
            profile = Profile(folder, language)
            profile.install(build(folder / "soldner.zip"))
            write_neighbours(folder / "scans", 100)
            profile.desktop("tools.screenshot_tour", folder, seconds=1200)
            for picture in folder.glob("*.png"):
                shutil.copy(picture, ROOT / "docs" / "images")


if __name__ == "__main__":
    main()
