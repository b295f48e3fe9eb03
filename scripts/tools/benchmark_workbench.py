"""The workbench on 5000 scans, in the real desktop, against its budgets."""

from __future__ import annotations

import json
import shutil
import tempfile
from collections.abc import Iterator
from pathlib import Path

import numpy as np

from .drawn_sheets import draw, save, worn
from .package import build
from .profiles import Profile
from .timing import Row

COUNT, ACROSS = 5000, 100
#: These are whole sheets at 300 dpi. The others are tiny, and no frame is sought, so that all
#: are placed in minutes.
LARGE = ("NO 1-1.jpg", "NO 1-2.tif", "NO 1-3.png")
#: Copies of them, to which a run comes last.
LAST = ("SW 1-1.jpg", "SW 1-2.tif", "SW 1-3.png")


def write_scans(folder: Path) -> None:
    folder.mkdir()
    large = draw(worn(1, dpi=300))
    for name, copy in zip(LARGE, LAST):
        options = ["COMPRESS=LZW"] * name.endswith(".tif")
        shutil.copy(save(large, folder / name, options), folder / copy)
    tiny = save(np.full((200, 200), 225, np.uint8), folder / "NO 1-4.png")
    for tier, number in (divmod(each, ACROSS) for each in range(len(LARGE) + 1, COUNT - len(LAST))):
        shutil.copy(tiny, folder / f"NO {tier + 1}-{number + 1}.png")
    results = folder.with_name(f"{folder.name}_soldner")
    results.mkdir()
    begun = {"format": 1, "scans": f"../{folder.name}", "settings": {"cut_to_frame": True}}
    (results / "collection.json").write_text(json.dumps(begun))


def measure() -> Iterator[Row]:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        write_scans(folder / "scans")
        profile = Profile(folder)
        profile.install(build(folder / "soldner.zip"))
        profile.desktop("tools.benchmark_workbench_tour", folder, seconds=3600)
        yield from map(tuple, json.loads((folder / "rows.json").read_text()))
