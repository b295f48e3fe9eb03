"""How well sheets are aligned, on real scans and on drawn ones. All is seeded."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path
from typing import Any

import numpy as np

from .aged_sheets import AgedSheet, Random, aged, countryside, read_segments, rural
from .checkout import ROOT
from .drawn_references import transformed

SIZE = 1000 + 1000j
#: Jacoubet's sheets: the north-west corner as x - iy from the observatory, and the reference.
JACOUBET = {13: (-1000 - 5000j, "13"), 20: (-3000 - 3750j, "20"), 49: (-1000, "49_50")}
JACOUBET[50] = 0, "49_50"
_PARIS = "+proj=cass +lat_0=48.83635863 +lon_0=2.33652533 +ellps=GRS80 +towgs84=0,0,0"


def _matcher(grey: np.ndarray, pixel: float) -> Any:
    from soldner.scans.alignment.linework import of_picture, pooled
    from soldner.scans.alignment.matching import Matcher

    return Matcher(of_picture(pooled(grey.astype(np.float32), round(1 / pixel)), None, 1.0), 50)


def communes(shared: Path) -> list[np.ndarray]:
    """The parcels of the two communes, each with its middle on the middle of a sheet."""
    found = [read_segments(path) for path in sorted(shared.glob("modern/*_parcels.geojson"))]
    return [each - complex(np.median(each.real), np.median(each.imag)) + SIZE / 2 for each in found]


def jacoubet(shared: Path, number: int) -> tuple[Any, np.ndarray, complex]:
    """A sheet placed by its frame, today's buildings, and its size."""
    from soldner.scans.alignment.matching import Matcher
    from soldner.scans.alignment.scanned import line_work_in
    from soldner.scans.files.reading import read_scan
    from soldner.scans.frames.finding import find_frame

    grey, size = read_scan(shared / f"scans/jacoubet_1836_{number}.jpg").grey, 1000 + 1250j
    corner, name = JACOUBET[number]
    buildings = read_segments(shared / f"modern/paris_{name}_buildings.gpkg", _PARIS) - corner
    return Matcher(line_work_in(grey, find_frame(grey, 0.8), size), 50, size), buildings, size


def _from_a_start(
    matcher: Any, reference: np.ndarray, size: complex, random: Random, points: np.ndarray
) -> tuple[str, np.ndarray]:
    """Align from up to 40 m, 0.5° and 0.3 % off. Return where points of the sheet end up."""
    shift = 40 * np.sqrt(random.random()) * np.exp(7j * random.random())
    twist = (1 + random.uniform(-0.003, 0.003)) * np.exp(1j * np.radians(random.uniform(-0.5, 0.5)))
    found = matcher.align(transformed(reference, twist, size / 2 * (1 - twist) + shift))
    if found.correction:
        places = np.column_stack([points.real / size.real, points.imag / size.imag])
        points = points + found.correction.moves(places) @ (1, 1j)
    return found.status, (points - shift - size / 2) / twist + size / 2


def from_many_starts(
    matcher: Any, reference: np.ndarray, size: complex, starts: int
) -> tuple[list[str], float]:
    """The statuses, and the most by which any spot, corners included, differs between two runs."""
    random, shares = np.random.default_rng(0), np.linspace(0, 1, 7)
    points = np.add.outer(shares * size.real, 1j * shares * size.imag).ravel()
    runs = [_from_a_start(matcher, reference, size, random, points) for _ in range(starts)]
    ends = np.array([end for status, end in runs if status != "none"] or [points])
    return [status for status, _ in runs], float(abs(ends[:, None] - ends).max())


def known_truth(
    parcels: np.ndarray, size: complex, seeds: Iterable[int], age: Callable[..., AgedSheet] = aged
) -> Iterator[tuple[str, np.ndarray]]:
    """For each aged sheet its status, and its errors in metres, one in each 30 m with parcels."""
    for seed in seeds:
        sheet, random = age(parcels, size, seed), np.random.default_rng(seed)
        spots = np.unique((sheet.mapped / 30).round()) * 30
        arms = spots - size / 2
        spots = spots[(abs(arms.real) < size.real / 2) & (abs(arms.imag) < size.imag / 2)]
        matcher = _matcher(sheet.grey, sheet.pixel)
        status, ends = _from_a_start(matcher, parcels, size, random, sheet.drawn_at(spots))
        yield status, abs(ends - spots)


def wrong_places(
    reference: np.ndarray, size: complex, random: Random, count: int
) -> Iterator[np.ndarray]:
    """The reference turned by quarters, so that its lines keep their directions, or mirrored."""
    for _ in range(count):
        way = random.integers(1, 8)
        arms = (reference - size / 2).conj() if way > 3 else reference - size / 2
        yield arms * 1j**way + size / 2 + complex(*random.uniform(-250, 250, 2))


def print_quality() -> None:
    """The real scans and parcels are not part of the project, and are sought beside it."""
    shared = ROOT.parent / "shared"
    if not (shared / "modern").is_dir():
        print(f"The accuracy of alignment is not measured: there is no {shared / 'modern'}.")
        return
    pairs = []
    for number in JACOUBET:
        pairs.append(jacoubet(shared, number))
        statuses, spread = from_many_starts(*pairs[-1], starts=12)
        print(f"Jacoubet {number}: {dict(Counter(statuses))}, at most {spread:.2f} m apart")
    fields = countryside(0, 2 * SIZE) - SIZE / 2
    names = "Bâgé-le-Châtel", "Saint-Laurent", "Made-up fields", "Made-up fields, rural"
    for name, parcels, age in zip(names, [*communes(shared), fields, fields], [aged] * 3 + [rural]):
        statuses, errors = map(list, zip(*known_truth(parcels, SIZE, range(10), age)))
        median, most = np.percentile(np.concatenate(errors), [50, 90])
        print(f"{name}: {dict(Counter(statuses))}, median {median:.2f} m, 90 % {most:.2f} m")
        sheets = (age(parcels, SIZE, seed) for seed in range(2))
        pairs += [(_matcher(each.grey, each.pixel), parcels, SIZE) for each in sheets]
    _print_wrong_pairings(pairs)


def _print_wrong_pairings(pairs: list[tuple[Any, np.ndarray, complex]]) -> None:
    """Each sheet against every reference, and five times as often against its own."""
    random = np.random.default_rng(0)
    found: list[Any] = []
    for matcher, own, size in pairs:
        for reference in [own] * 5 + [other for _, other, _ in pairs]:
            found += map(matcher.align, wrong_places(reference, size, random, 5))
    counts, highest = Counter(each.status for each in found), max(each.score for each in found)
    print(f"{len(found)} wrong pairings: {dict(counts)}, highest score {highest:.1f}")
