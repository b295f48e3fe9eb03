"""How well sheets are aligned, on real scans and on drawn ones. All is seeded."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from osgeo import gdal

from .aged_sheets import AgedSheet, Random, aged, countryside, read_segments, rural
from .checkout import ROOT
from .drawn_references import STYLES, as_reference, outlines, transformed

SIZE = 1000 + 1000j
#: Jacoubet's sheets: the north-west corner as x - iy from the observatory, and the reference.
JACOUBET = {13: (-1000 - 5000j, "13"), 20: (-3000 - 3750j, "20"), 49: (-1000, "49_50")}
JACOUBET[50] = 0, "49_50"
_PARIS = "+proj=cass +lat_0=48.83635863 +lon_0=2.33652533 +ellps=GRS80 +towgs84=0,0,0"
#: Real plans with control points, each with its reference and the CRS of its points.
_PLANS = {
    "bage_A1_traced.png": ("bage_le_chatel_parcels.geojson", "EPSG:2154"),
    "bage_A2_traced.png": ("bage_le_chatel_parcels.geojson", "EPSG:2154"),
    "hereford_town.jpg": ("hereford_lines.gpkg", "EPSG:32630"),
    "norton_canon_tithe.jpg": ("norton_canon_lines.gpkg", "EPSG:32630"),
}
_KINDS = "vectors", "rasters"


class Pairing(NamedTuple):
    """A sheet and its true references."""

    matcher: Any
    size: complex
    segments: np.ndarray
    pictures: list[Any]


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


def from_a_start(
    matcher: Any, reference: Any, size: complex, random: Random, points: np.ndarray
) -> tuple[Any, np.ndarray]:
    """Align from up to 40 m, 0.5° and 0.3 % off. Also return where points of the sheet end up."""
    shift = 40 * np.sqrt(random.random()) * np.exp(7j * random.random())
    twist = (1 + random.uniform(-0.003, 0.003)) * np.exp(1j * np.radians(random.uniform(-0.5, 0.5)))
    found = matcher.align(transformed(reference, twist, size / 2 * (1 - twist) + shift))
    if found.correction:
        places = np.column_stack([points.real / size.real, points.imag / size.imag])
        points = points + found.correction.moves(places) @ (1, 1j)
    return found, (points - shift - size / 2) / twist + size / 2


def from_many_starts(
    matcher: Any, reference: Any, size: complex, starts: int
) -> tuple[list[str], float]:
    """The statuses, and the most by which any spot, corners included, differs between two runs."""
    random, shares = np.random.default_rng(0), np.linspace(0, 1, 7)
    points = np.add.outer(shares * size.real, 1j * shares * size.imag).ravel()
    runs = [from_a_start(matcher, reference, size, random, points) for _ in range(starts)]
    ends = np.array([end for found, end in runs if found.correction] or [points])
    return [found.status for found, _ in runs], float(abs(ends[:, None] - ends).max())


def known_truth(
    parcels: np.ndarray, size: complex, seeds: Iterable[int], age: Callable[..., AgedSheet] = aged
) -> Iterator[tuple[str, np.ndarray]]:
    """For each aged sheet its status, and its errors in metres, one in each 30 m with parcels."""
    for seed in seeds:
        ((found, errors),) = against_each(age(parcels, size, seed), [parcels], size, seed)
        yield found.status, errors


def against_each(
    sheet: AgedSheet, references: Iterable[Any], size: complex, seed: int
) -> Iterator[tuple[Any, np.ndarray]]:
    """A sheet's alignment to each reference from the same start, and its errors in metres."""
    spots = np.unique((sheet.mapped / 30).round()) * 30
    arms = spots - size / 2
    spots = spots[(abs(arms.real) < size.real / 2) & (abs(arms.imag) < size.imag / 2)]
    matcher, drawn = _matcher(sheet.grey, sheet.pixel), sheet.drawn_at(spots)
    for reference in references:
        found, ends = from_a_start(matcher, reference, size, np.random.default_rng(seed), drawn)
        yield found, abs(ends - spots)


def wrong_places(reference: Any, size: complex, random: Random, count: int) -> Iterator[Any]:
    """The reference turned by quarters, so that its lines keep their directions, or mirrored."""
    for _ in range(count):
        way, shift = int(random.integers(1, 8)), complex(*random.uniform(-250, 250, 2))
        if isinstance(reference, np.ndarray):
            arms = (reference - size / 2).conj() if way > 3 else reference - size / 2
            yield arms * 1j**way + size / 2 + shift
        else:
            (picture,) = reference.pictures
            grey = np.rot90(picture.grey[::-1] if way > 3 else picture.grey, way)
            corner = (size - complex(*grey.shape[::-1]) * picture.pixel) / 2 + shift
            yield as_reference(grey, corner, picture.pixel)


def real_plan(shared: Path, name: str) -> tuple[Any, np.ndarray, complex, np.ndarray, np.ndarray]:
    """A plan, today's lines and its size, and its control points on it and in those lines."""
    from soldner.scans.alignment.linework import clipped
    from soldner.scans.alignment.matching import Matcher
    from soldner.scans.alignment.rasters import PlacedRaster, read_line_work

    path, (layer, crs) = shared / "plans" / name, _PLANS[name]
    table = np.loadtxt(path.with_suffix(".truth.points"), delimiter=",", skiprows=2)
    true, pixels = table[:, :2] @ (1, -1j), table[:, 2:4] @ (1, -1j)
    step, origin = np.polyfit(pixels, true, 1)
    dataset = gdal.Open(str(path))
    columns, rows = dataset.RasterXSize, dataset.RasterYSize
    raster = PlacedRaster(str(path), (), columns, rows, "", ())
    sheet, size = read_line_work(raster, complex(columns, rows) * abs(step))

    def on_plane(positions: np.ndarray) -> np.ndarray:
        return positions.real * size.real / columns + 1j * positions.imag * size.imag / rows

    lines = on_plane((read_segments(shared / "modern" / layer, crs) - origin) / step)
    lines = clipped(lines, -700 - 700j, size + 700 + 700j)
    return Matcher(sheet, 50, size), lines, size, on_plane(pixels), on_plane((true - origin) / step)


def print_quality() -> None:
    """The real scans and parcels are not part of the project, and are sought beside it."""
    shared = ROOT.parent / "shared"
    if not (shared / "modern").is_dir():
        print(f"The accuracy of alignment is not measured: there is no {shared / 'modern'}.")
        return
    print_real_plans(shared)
    print_wrong_pairings([*print_jacoubet(shared), *print_drawn_sheets(shared)])


def print_real_plans(shared: Path) -> None:
    for name in _PLANS:
        matcher, lines, size, points, true = real_plan(shared, name)
        for style, reference in ("vectors", lines), ("outlines", outlines(lines, size)):
            random = np.random.default_rng(0)
            runs = [from_a_start(matcher, reference, size, random, points) for _ in range(3)]
            print(f"{name}, {style}: {_summary([(found, abs(at - true)) for found, at in runs])}")


def print_jacoubet(shared: Path) -> list[Pairing]:
    pairings = []
    for number in JACOUBET:
        matcher, buildings, size = jacoubet(shared, number)
        picture = outlines(buildings, size)
        for style, reference in ("vectors", buildings), ("outlines", picture):
            statuses, spread = from_many_starts(matcher, reference, size, starts=12)
            print(f"Jacoubet {number}, {style}: {dict(Counter(statuses))}, {spread:.2f} m apart")
        pairings.append(Pairing(matcher, size, buildings, [picture]))
    return pairings


def print_drawn_sheets(shared: Path, seeds: Sequence[int] = range(10)) -> list[Pairing]:
    pairings, fields = [], countryside(0, 2 * SIZE) - SIZE / 2
    names = "Bâgé-le-Châtel", "Saint-Laurent", "Made-up fields", "Made-up fields, faint"
    for name, parcels, age in zip(names, [*communes(shared), fields, fields], [aged] * 3 + [rural]):
        pictures = [draw(parcels, SIZE) for draw in STYLES.values()]
        sheets = [age(parcels, SIZE, seed) for seed in seeds]
        runs = [against_each(s, [parcels, *pictures], SIZE, n) for s, n in zip(sheets, seeds)]
        for style, results in zip(["vectors", *STYLES], zip(*map(list, runs))):
            print(f"{name}, {style}: {_summary(results)}")
        pairings += [
            Pairing(_matcher(s.grey, s.pixel), SIZE, parcels, pictures) for s in sheets[:2]
        ]
    return pairings


def _summary(results: Sequence[tuple[Any, np.ndarray]]) -> str:
    """Of alignments and their true errors. Those without a match count only for the statuses."""
    text = str(dict(Counter(found.status for found, _ in results)))
    moved = [(found.error, errors) for found, errors in results if found.correction]
    if not moved:
        return text
    median, most = np.percentile(np.concatenate([errors for _, errors in moved]), [50, 90])
    ratios = [np.sqrt(np.mean(errors**2)) / stated for stated, errors in moved]
    return (
        f"{text}, median {median:.2f} m, 90 % {most:.2f} m, "
        f"stated {np.median([stated for stated, _ in moved]):.1f} m, "
        f"true over stated {min(ratios):.2f} to {max(ratios):.2f}"
    )


def print_wrong_pairings(pairings: list[Pairing], kinds: Iterable[str] = _KINDS) -> None:
    """Each sheet against every reference, and five times as often against its own."""
    for kind in kinds:
        random = np.random.default_rng(0)
        found: list[Any] = []
        for own in pairings:
            for other in [own] * 5 + pairings:
                references = other.pictures if kind == "rasters" else [other.segments]
                for _ in range(5):
                    reference = references[len(found) % len(references)]
                    found += map(own.matcher.align, wrong_places(reference, own.size, random, 1))
        counts, highest = Counter(each.status for each in found), max(each.score for each in found)
        print(f"{len(found)} wrong pairings with {kind}: {dict(counts)}, best score {highest:.1f}")
