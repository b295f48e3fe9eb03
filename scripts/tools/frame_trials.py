"""Measure the finder on seeded scans whose true frame is known, or fit its weights.

``scripts/trials [COUNT]`` runs COUNT held-out trials of each kind, and prints a table.
``--release FOLDER`` measures the finder of another checkout on the same scans.
"""

from __future__ import annotations

import argparse
import importlib
import importlib.util
import sys
import time
from collections import defaultdict
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

from . import fit_finder
from .checkout import ROOT, load_package
from .trial_scans import KINDS, PLACES, Trial, trial

INSIDE_LIMIT = 6.0  # pixels by which a place inside the frame may be off
_FRAMELESS = 10  # one trial without a neatline for so many of another kind


@dataclass(frozen=True)
class Verdict:
    """What a finder made of a trial."""

    status: str  # good, doubtful or refused
    is_right: bool
    error: float  # of the worst corner, in pixels
    reason: str
    seconds: float

    @property
    def is_wrongly_good(self) -> bool:
        return self.status == "good" and not self.is_right


def finder_of(checkout: Path = ROOT) -> Callable[..., Any]:
    """The `find_frame` of this checkout, or of another that is loaded beside it."""
    load_package()
    package = "soldner" if checkout == ROOT else f"release_{len(sys.modules)}"
    if checkout != ROOT:
        spec = importlib.util.spec_from_file_location(package, checkout / "__init__.py")
        if spec is None:
            raise ImportError(f"No package in {checkout}")
        sys.modules[package] = importlib.util.module_from_spec(spec)
    module = "frames.finding" if (checkout / "scans" / "frames").is_dir() else "finding"
    return importlib.import_module(f"{package}.scans.{module}").find_frame


def judge(each: Trial, find_frame: Callable[..., Any] | None = None) -> Verdict:
    find_frame, start = find_frame or finder_of(), time.process_time()
    try:
        frame = find_frame(each.scan.image, each.aspect)
    except Exception as error:
        if type(error).__name__ not in ("FrameNotFound", "UnfitFrame"):  # of whichever checkout
            raise
        return Verdict("refused", False, np.inf, str(error), time.process_time() - start)
    seconds, truth = time.process_time() - start, each.scan.points
    errors = np.linalg.norm(frame.pixels(PLACES[: len(truth)]) - truth, axis=1)
    is_right = errors[:4].max() <= each.limit and errors.max() <= INSIDE_LIMIT
    return Verdict(
        "doubtful" if frame.doubts else "good",
        bool(is_right) and each.group != "frameless",
        float(errors[:4].max()),
        " ".join(frame.doubts),
        seconds,
    )


def _print_table(groups: dict[str, list[Verdict]]) -> None:
    print("| Trials | Count | Right | Good | Refused | Wrong and good | Seconds |")
    print("|---" * 7 + "|")
    for name, verdicts in sorted(groups.items()):
        flags = [(v.is_right, v.status == "good", v.status == "refused") for v in verdicts]
        shares = " | ".join(f"{share:.1f} %" for share in 100 * np.mean(flags, axis=0))
        wrong, seconds = sum(v.is_wrongly_good for v in verdicts), [v.seconds for v in verdicts]
        print(f"| {name} | {len(verdicts)} | {shares} | {wrong} | {np.mean(seconds):.3f} |")


def main() -> None:
    parser = argparse.ArgumentParser(description="Try the finder on scans with a known frame.")
    parser.add_argument("count", type=int, nargs="?", default=1000)
    parser.add_argument("--first", type=int, default=0, help="the first seed")
    parser.add_argument("--shared", type=Path, default=ROOT.parent / "shared")
    parser.add_argument("--release", type=Path, action="append", default=[])
    parser.add_argument("--tuning", action="store_true", help="use what is not held out")
    parser.add_argument("--fit", action="store_true", help="fit the weights instead")
    arguments = parser.parse_args()
    finders = {"today": finder_of(), **{path.name: finder_of(path) for path in arguments.release}}
    if arguments.fit:
        fit_finder.main(arguments.shared)
        return
    groups: dict[str, list[Verdict]] = defaultdict(list)
    for seed in range(arguments.first, arguments.first + arguments.count):
        for kind in KINDS if seed % _FRAMELESS == 0 else KINDS[:2]:
            number = seed // _FRAMELESS if kind == "frameless" else seed
            each = trial(arguments.shared, kind, number, not arguments.tuning)
            verdicts = {name: judge(each, find_frame) for name, find_frame in finders.items()}
            for name, verdict in verdicts.items():
                groups[f"{each.group}, {name}"].append(verdict)
            own = verdicts["today"]
            if own.is_wrongly_good or (kind != "frameless" and not own.is_right):
                others = [name for name, verdict in verdicts.items() if verdict.is_right]
                print(f"{kind} {number} ({each.description}): {own}; right: {others}", flush=True)
    _print_table(groups)


if __name__ == "__main__":
    main()
