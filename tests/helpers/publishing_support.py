"""A small results folder to publish, and decisions on it."""

import shutil

from scan_support import run_folder
from soldner.scans.store.collection_files import update_collection
from tools.drawn_sheets import write_neighbours

#: The scans of `make_results`. The last is a second edition of the first.
FILES = [*(f"drawn NW {name}.jpg" for name in ("1-1", "1-2", "2-1", "2-2")), "later NW 1-1.jpg"]


def make_results(folder):
    """Write four neighbours and an edition into `scans`, and place them in `results`."""
    drawings = write_neighbours(folder / "scans", 50)
    shutil.copy(folder / "scans" / FILES[0], folder / "scans" / FILES[-1])
    run_folder(folder / "scans", folder / "results")
    return {path.name: drawing for path, drawing in drawings.items()}


def decide(results, file, **changes):
    """What the workbench saves."""
    update_collection(results, lambda old: old.decide(file, **changes))
