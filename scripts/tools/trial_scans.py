"""The seeded scans on which the finder is fitted and measured, with their true frames.

No truth comes from a finder: it is that of a drawing, or a real scan's labelled corners, carried
through each alteration. Whatever is HELD_OUT appears only in the trials that measure.
"""

from __future__ import annotations

import csv
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

import numpy as np

from .altered_scans import ALTERATIONS, Altered, Random, thresholded
from .composite_sheets import DETAILS, EXTENTS, MARGINS, ODDITIES, Composite, paint
from .drawn_sheets import Drawing, draw, worn

KINDS = ("plain", "other", "frameless")
#: Real scans, map content and details that the fit never sees.
HELD_OUT = {
    "gsgs_hongkong_1909.jpg",
    "usgs_mount_stickney.jpg",
    "jacoubet_1836_20.jpg",
    "monterrey_railway.jpg",
    "field_minute_10.jpg",
    "bage_A2_traced.png",
    "norton_canon_tithe.jpg",
    "india_72A04_1928.jpg",
    "lahnstein_old.jpg",
    "railway",
    "stamp",
    "tape",
}
#: The part of a scan that holds only map: left, top, right and bottom, as shares.
_CADASTRAL_MAPS = {
    "scans/jacoubet_1836_13.jpg": (0.06, 0.07, 0.94, 0.92),
    "scans/jacoubet_1836_20.jpg": (0.09, 0.08, 0.91, 0.92),
    "scans/jacoubet_1836_49.jpg": (0.09, 0.08, 0.91, 0.58),
    "plans/field_minute_9.jpg": (0.05, 0.08, 0.95, 0.92),
    "plans/field_minute_10.jpg": (0.05, 0.08, 0.95, 0.92),
    "plans/hereford_town.jpg": (0.16, 0.16, 0.9, 0.62),
    "plans/norton_canon_tithe.jpg": (0.35, 0.25, 0.85, 0.65),
    "plans/bage_A1_traced.png": (0.15, 0.3, 0.7, 0.65),
    "plans/bage_A2_traced.png": (0.25, 0.2, 0.85, 0.75),
}
_TOPOGRAPHIC_MAPS = {
    "scans/india_63P14_grid.jpg": (0.08, 0.12, 0.9, 0.75),
    "scans/india_72A04_1928.jpg": (0.09, 0.1, 0.9, 0.8),
    "scans/monterrey_1865.jpg": (0.2, 0.2, 0.75, 0.8),
    "frames/soviet_200k_m44_02.gif": (0.06, 0.06, 0.93, 0.93),
    "frames/basel_frickthal.jpg": (0.04, 0.3, 0.8, 0.8),
    "plans/lahnstein_old.jpg": (0, 0, 1, 1),
    "modern/lahnstein_tk25.jpg": (0, 0, 1, 1),
}
#: The proportions of the labelled scans whose table gives none.
_ASPECTS = {"jacoubet": 0.8, "monterrey": 0.985}
_SHARES = np.linspace(0.06, 0.94, 10)
#: The corners and a hundred places inside, of which a real scan's truth has only the corners.
PLACES = np.array([(0, 0), (1, 0), (1, 1), (0, 1), *((u, v) for u in _SHARES for v in _SHARES)])
_NEAR_AN_EDGE = ("road", "line", "canal", "railway")
_PLAIN_ALTERATIONS = ("none", "none", "crop", "scale", "JPEG")
_LARGE = 5000  # rows, from which a map is halved to suit a sheet of 90 to 150 dpi
_ONE_BIT = 100  # one of so many seeds of the other kinds is a one-bit scan at 600 dpi


@dataclass(frozen=True)
class Trial:
    """A scan, and the true positions of PLACES in it."""

    group: str
    description: str
    scan: Altered
    aspect: float = 1.0
    limit: float = 3.0  # pixels by which a corner may be off


def trial(shared: Path, kind: str, seed: int, held_out: bool) -> Trial:
    """A trial of one of KINDS. Without the shared folder, all maps are drawn."""
    random = np.random.default_rng([seed, KINDS.index(kind), held_out])
    seed = int(random.integers(2**31)) // _ONE_BIT * _ONE_BIT + seed % _ONE_BIT
    if kind == "other" and seed % 4 == 1 and shared.is_dir():
        name = str(random.choice(_allowed(list(labelled_scans(shared)), held_out)))
        aspect, corners = labelled_scans(shared)[name]
        steps, scan = _altered(Altered(_grey(shared / name), corners), random)
        return Trial("real", f"{name}; {steps}", scan, aspect, 5 if "hard" in name else 3)
    if kind == "other" and seed % 10 == 2:
        drawing = _any_drawing(seed, random)
        steps, scan = _altered(Altered(draw(drawing)[..., 1], drawing.pixels(PLACES)), random)
        return Trial("drawn", steps, scan)
    is_one_bit = kind == "other" and seed % _ONE_BIT == 0
    content, sheet = _composite(shared, kind, seed, held_out, is_one_bit, random)
    scan = Altered(paint(sheet), sheet.drawing.pixels(PLACES))
    if is_one_bit:
        steps, scan = "one bit", thresholded(scan, random)
    elif kind == "plain":
        steps = str(random.choice(_PLAIN_ALTERATIONS))
        scan = ALTERATIONS[steps](scan, random) if steps in ALTERATIONS else scan
    else:
        steps, scan = _altered(scan, random)
    words = [content, sheet.margin, sheet.extent, " ".join([*sheet.details, sheet.oddity]), steps]
    return Trial("composite" if kind == "other" else kind, "; ".join(words), scan)


@cache
def labelled_scans(shared: Path) -> dict[str, tuple[float, np.ndarray]]:
    """The proportion and the corners of each labelled scan, by its path in the shared folder."""
    scans = {}
    for folder in ("scans", "frames", "hard_frames"):
        with (shared / folder / "corners.csv").open() as file:
            for row in csv.DictReader(file):
                name = row.pop("file")
                aspect = float(row.pop("aspect", 0) or _ASPECTS[name.split("_")[0]])
                corners = np.array(list(row.values()), float).reshape(4, 2)
                scans[f"{folder}/{name}"] = aspect, corners
    return scans


def _allowed(names: list[str], held_out: bool) -> list[str]:
    return [name for name in names if (Path(name).name in HELD_OUT) == held_out]


def _composite(
    shared: Path, kind: str, seed: int, held_out: bool, is_one_bit: bool, random: Random
) -> tuple[str, Composite]:
    is_plain = kind == "plain"
    maps = _CADASTRAL_MAPS if is_plain else _CADASTRAL_MAPS | _TOPOGRAPHIC_MAPS
    name = str(random.choice(_allowed(list(maps), held_out)))
    if random.random() < (0.3 if is_plain else 0.15) or not shared.is_dir():
        name = "parcels"
    names = [each for each in DETAILS if held_out or each not in HELD_OUT]
    near = [each for each in _NEAR_AN_EDGE if each in names]
    details = random.choice(near, random.choice([0, 1, 1, 2, 3])).tolist()
    others = [each for each in names if each not in near]
    details += [each for each in others if random.random() < (0.1 if is_plain else 0.18)]
    margin = random.choice(["none"] * 3 + ["border"] if is_plain else ["none", *MARGINS])
    extent = random.choice(["whole"] * (12 if is_plain else 4) + list(EXTENTS))
    settings: dict[str, Any] = {
        "dpi": 600 if is_one_bit else random.uniform(90, 150),
        "neatline": random.uniform(0.12, 0.35),
        "overshoot": random.choice([0, 0, 0, 0, random.uniform(0.5, 4)]),
        "paper": (0, int(random.uniform(165, 250)), 0),
        "bed": (0, int(random.choice([15, 60, 130, 235])), 0) if random.random() < 0.4 else None,
        "noise": random.uniform(1, 5),
    }
    if not is_plain and margin == "none" and random.random() < 0.4:
        settings["neatline"] = random.uniform(0.4, 1.5)
    if kind == "frameless":
        # A border round a map that does not fill it would be that map's frame.
        margin, extent = random.choice(["none", "border", "numbered", "thin border"]), "whole"
        settings["sides"] = str(random.choice(["", "", "NES", "ESW"]))
    content = None if name == "parcels" else _content(shared / name, maps[name])
    oddity = ODDITIES[seed // 5 % len(ODDITIES)] if seed % 5 == 3 and kind != "frameless" else ""
    drawing = worn(seed, **settings)
    return Path(name).stem, Composite(drawing, content, margin, extent, tuple(details), oddity)


def _any_drawing(seed: int, random: Random) -> Drawing:
    """A sheet of drawn_sheets, with one of many margins and some of what hides a frame."""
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
    inside = random.uniform(6, 20)
    troubles: list[dict[str, Any]] = [
        {"grid": int(random.choice([4, 10, 20]))},
        {"roads": ((str(random.choice(list("NESW"))), random.uniform(4, 25)),)},
        {"roads": tuple((side, inside) for side in "NESW")},
        {"mapped": (random.uniform(0.4, 1), random.uniform(0.4, 1))},
        {"gaps": int(random.integers(1, 4))},
        {"lettering": int(random.integers(4, 16))},
        {"legend": (random.uniform(0.15, 0.5), random.uniform(0.06, 0.25))},
        {"overrun": random.uniform(0.05, 0.15)},
        {"paper": (185, 150, 105), "stains": 25},
        {"bed": (20, 20, 24)},
    ]
    settings = {"neatline": random.uniform(0.12, 0.3), **margins[random.integers(len(margins))]}
    for trouble in troubles:
        if random.random() < 0.2:
            settings |= trouble
    tier, number = random.integers(1, 40, 2).tolist()
    return worn(seed, tier=tier, number=number, dpi=random.uniform(100, 150), **settings)


def _altered(scan: Altered, random: Random) -> tuple[str, Altered]:
    """After any one alteration. One scan in four is first cropped, scaled or compressed."""
    last = str(random.choice(list(ALTERATIONS)))
    first = str(random.choice(["crop", "scale", "JPEG"]))
    steps = [first, last] if random.random() < 0.25 and first != last else [last]
    for step in steps:
        scan = ALTERATIONS[step](scan, random)
    return " ".join(steps), scan


@cache
def _grey(path: Path) -> np.ndarray:
    from soldner.scans.files.reading import read_scan

    return read_scan(path).grey.copy()


@cache
def _content(path: Path, part: tuple[float, ...]) -> np.ndarray:
    """A part of a scan, brightened until its paper is white."""
    from soldner.scans.files.reading import shrink

    grey = _grey(path)
    left, top, right, bottom = (np.array(part) * (grey.shape[::-1] * 2)).astype(int)
    piece = shrink(grey[top:bottom, left:right], len(grey) // _LARGE + 1).astype(np.uint8)
    tones = np.arange(256) * 255 / np.percentile(piece[::8, ::8], 70)
    return np.asarray(tones.clip(0, 255).astype(np.uint8)[piece])
