"""Seeded trials of the finder on altered real scans and on drawn ones.

``scripts/trials [COUNT]`` runs COUNT of each kind, 500 by default, and prints a table. A trial's
error is measured against where the same pixels go without the alteration: for a real scan by the
frame that is found in it, and for a drawn one by the drawing.
"""

from __future__ import annotations

import argparse
import csv
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache, lru_cache
from pathlib import Path
from typing import Any

import numpy as np

from .altered_scans import ALTERATIONS, Altered, Random
from .checkout import ROOT, load_package
from .drawn_sheets import Drawing, draw, worn

CORNER_LIMIT, INSIDE_LIMIT = 3.0, 6.0  # pixels
HELD_OUT = "india"  # the series to which no rule is fitted
#: The proportions of the scans for which no table gives one.
_ASPECTS = {
    **{f"jacoubet_1836_{number}.jpg": 0.8 for number in (13, 20, 49, 50)},
    "monterrey_1865.jpg": 0.985,
    "japan_sample1.jpg": 1.1,
    "india_63P14_grid.jpg": 0.91,
    "india_72A04_1928.jpg": 0.89,
    "india_72P15_1913_partial.jpg": 0.91,
}
_SHARES = np.linspace(0.06, 0.94, 10)
_PLACES = np.array([(0, 0), (1, 0), (1, 1), (0, 1), *((u, v) for u in _SHARES for v in _SHARES)])
_SECOND_ALTERATION = 0.25  # share of the trials that are cropped, scaled or compressed as well
_SCANS_A_DRAWING = 4  # each altered in another way: drawing takes longer than finding
_FRAMELESS = 20  # one drawn sheet in so many


@dataclass(frozen=True)
class Trial:
    """An altered scan, with the true positions of four corners and a hundred places inside."""

    name: str
    group: str
    alteration: str
    aspect: float
    scan: Altered
    is_framed: bool = True


@dataclass(frozen=True)
class Verdict:
    """What the finder made of a trial."""

    status: str  # good, doubtful or refused
    corners: float = np.inf  # the worst error, in pixels
    inside: float = np.inf
    reason: str = ""

    @property
    def is_right(self) -> bool:
        return self.corners <= CORNER_LIMIT and self.inside <= INSIDE_LIMIT

    @property
    def is_wrongly_good(self) -> bool:
        return self.status == "good" and not self.is_right


def real_scans(shared: Path) -> dict[Path, float]:
    """The framed scans of the shared folder, with their proportions."""
    with (shared / "frames" / "corners.csv").open() as file:
        scans = {
            shared / "frames" / row["file"]: float(row["aspect"]) for row in csv.DictReader(file)
        }
    return scans | {shared / "scans" / name: aspect for name, aspect in _ASPECTS.items()}


def real_trial(shared: Path, seed: int) -> Trial:
    """The seeds go through all scans, and for each through all alterations."""
    scans = list(real_scans(shared).items())
    path, aspect = scans[seed % len(scans)]
    alteration, scan = _altered(_unaltered(path, aspect), seed)
    group = "real, held out" if path.name.startswith(HELD_OUT) else "real"
    return Trial(f"{seed} {path.stem}", group, alteration, aspect, scan)


def drawn_trial(seed: int) -> Trial:
    drawing, scan = _drawn(seed // _SCANS_A_DRAWING)
    alteration, scan = _altered(scan, seed)
    group = "drawn" if drawing.sides else "drawn, no frame"
    return Trial(f"{seed} drawn", group, alteration, 1.0, scan, bool(drawing.sides))


def any_drawing(seed: int) -> Drawing:
    """A sheet with one of many kinds of margin, and some of what makes a frame hard to find."""
    random = np.random.default_rng([seed, 1])
    far, heavy, band = random.uniform(5, 14), random.uniform(0.8, 2), random.uniform(1.3, 2.4)
    margins: list[dict[str, Any]] = [
        {"borders": ()},
        {"borders": (), "neatline": random.uniform(0.4, 1.2)},
        {"borders": ((far, heavy),)},
        {"borders": ((band, 0.25),)},
        {"borders": ((far, 0.2), (far + 1.8, heavy), (far + 3.6, 0.2)), "overshoot": far},
        {"borders": ((far, 0.25), (far + 2, heavy)), "graduation": 41},
        {"borders": ((band, 0.25), (far, heavy)), "bars": 15},
        {"borders": ((far + 3, 0.4),), "ornament": True},
    ]
    troubles: list[dict[str, Any]] = [
        {"grid": int(random.choice([4, 10, 20]))},
        {"roads": ((str(random.choice(list("NESW"))), random.uniform(4, 25)),)},
        {"mapped": (random.uniform(0.4, 1), random.uniform(0.4, 1))},
        {"gaps": int(random.integers(1, 4))},
        {"lettering": int(random.integers(4, 16))},
        {"legend": (random.uniform(0.15, 0.5), random.uniform(0.06, 0.25))},
        {"overrun": random.uniform(0.05, 0.15)},
        {"paper": (185, 150, 105), "stains": 25},
        {"bed": (20, 20, 24)},
    ]
    settings = {"neatline": random.uniform(0.12, 0.3), **margins[random.integers(len(margins))]}
    if seed % _FRAMELESS == _FRAMELESS - 1:
        settings = {"sides": "", "borders": ()}
    for trouble in troubles:
        if random.random() < 0.2 and (settings.get("sides") != "" or "legend" not in trouble):
            settings |= trouble
    tier, number = random.integers(1, 40, 2).tolist()
    return worn(seed, tier=tier, number=number, dpi=random.uniform(100, 150), **settings)


def judge(trial: Trial) -> Verdict:
    from soldner.scans.files.errors import FrameNotFound
    from soldner.scans.frames.finding import find_frame

    try:
        frame = find_frame(trial.scan.image, trial.aspect)
    except FrameNotFound as error:
        return Verdict("refused", reason=str(error))
    errors = np.linalg.norm(frame.pixels(_PLACES.astype(float)) - trial.scan.points, axis=1)
    errors += 0 if trial.is_framed else np.inf
    status = "doubtful" if frame.doubts else "good"
    return Verdict(status, errors[:4].max(), errors[4:].max(), " ".join(frame.doubts))


def _altered(scan: Altered, seed: int) -> tuple[str, Altered]:
    random: Random = np.random.default_rng([seed, 2])
    name = list(ALTERATIONS)[seed % len(ALTERATIONS)]
    second = str(random.choice(["crop", "scale", "JPEG"]))
    steps = [second, name] if random.random() < _SECOND_ALTERATION and second != name else [name]
    for step in steps:
        scan = ALTERATIONS[step](scan, random)
    return name, scan


@lru_cache(maxsize=1)
def _drawn(seed: int) -> tuple[Drawing, Altered]:
    drawing = any_drawing(seed)
    return drawing, Altered(draw(drawing)[..., 1].copy(), drawing.pixels(_PLACES))


@cache
def _unaltered(path: Path, aspect: float) -> Altered:
    from soldner.scans.files.reading import read_scan
    from soldner.scans.frames.finding import find_frame

    grey = read_scan(path).grey.copy()
    return Altered(grey, find_frame(grey, aspect).pixels(_PLACES.astype(float)))


def _print_table(rows: Iterable[tuple[str, list[Verdict]]]) -> None:
    print(
        "| Trials | Count | Placed right | Good | Refused | Wrong and good |\n" + "|---" * 6 + "|"
    )
    for name, verdicts in rows:
        flags = [(v.is_right, v.status == "good", v.status == "refused") for v in verdicts]
        shares = " | ".join(f"{share:.1f} %" for share in 100 * np.mean(flags, axis=0))
        print(
            f"| {name} | {len(verdicts)} | {shares} | {sum(v.is_wrongly_good for v in verdicts)} |"
        )


def main() -> None:
    parser = argparse.ArgumentParser(description="Try the finder on altered scans.")
    parser.add_argument("count", type=int, nargs="?", default=500)
    parser.add_argument("--first", type=int, default=0, help="the first seed")
    parser.add_argument("--shared", type=Path, default=ROOT.parent / "shared")
    arguments = parser.parse_args()
    load_package()
    groups: dict[str, list[Verdict]] = defaultdict(list)
    alterations: dict[str, list[Verdict]] = defaultdict(list)
    for seed in range(arguments.first, arguments.first + arguments.count):
        real = [real_trial(arguments.shared, seed)] if arguments.shared.is_dir() else []
        for trial in [*real, drawn_trial(seed)]:
            verdict = judge(trial)
            groups[trial.group].append(verdict)
            if trial.is_framed:
                alterations[trial.alteration].append(verdict)
            if (
                verdict.status != ("good" if trial.is_framed else "refused")
                or verdict.is_wrongly_good
            ):
                print(f"{trial.name}, {trial.alteration}: {verdict}", flush=True)
    _print_table([*sorted(groups.items()), *alterations.items()])


if __name__ == "__main__":
    main()
