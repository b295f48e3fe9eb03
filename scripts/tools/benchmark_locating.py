"""How often plans are located rightly and wrongly, and what a search costs. All is seeded."""

from __future__ import annotations

import multiprocessing
import tempfile
import time
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np

from . import aged_plans
from .aged_plans import WKT, AgedPlan, aged_plan, country, reader, square
from .checkout import ROOT
from .headless import running_qgis
from .real_plans import PLANS, real_area, real_plan
from .timing import Row, peak_bytes

#: The method was tuned on seeds below this.
_FIRST_SEED = 1000
#: For each timed job: the plan's width and the area's side in metres, and whether it lies there.
_TIMED = {
    "A plan of 800 m in 25 km²": (800, 5000, True),
    "The same, not in the area": (800, 5000, False),
    "A plan of 800 m in 250 km²": (800, 15_811, True),
    "A plan of 2 km in 100 km²": (2000, 10_000, True),
    "That one, not in the area": (2000, 10_000, False),
}


def located(grey: np.ndarray, pixel: float, seed: int, area: Any, read: Any) -> Any:
    """Locate a scan as the algorithm does, with its scale 3 % too large or too small."""
    from soldner.scans.files.orientation import Orientation
    from soldner.scans.files.reading import Scan
    from soldner.scans.locating.locating import locate
    from soldner.scans.locating.plans import plans_of
    from soldner.scans.outline_proposal import propose_outline

    proposal = propose_outline(Scan(grey[None], Orientation(1, *grey.shape[::-1]), None, ()))
    sizes = [pixel * (1.03 if seed % 2 else 0.97)]
    return locate(plans_of(grey, sizes, proposal=proposal), area, read)


def _prepared(land: np.ndarray, side: float, as_raster: bool = False) -> tuple[Any, Any]:
    from soldner.scans.locating.areas import SearchArea
    from soldner.scans.locating.regions import Region

    read = reader(land, as_raster)
    return SearchArea(Region(square(0j, side * (1 + 1j)), WKT), read), read


def _drawn(land: np.ndarray, side: float, seed: int, widest: float, faint: bool) -> AgedPlan:
    """A plan of 500 m or more, anywhere in the land."""
    random = np.random.default_rng(seed)
    width = random.uniform(500, widest)
    middle = complex(*random.uniform(width / 2, side - width / 2, 2))
    return aged_plan(land, middle, width, seed, faint=faint)


def print_real_plans(shared: Path, angles: int = 12) -> None:
    for name in PLANS:
        upright, area, outcomes = real_plan(shared, name), real_area(shared, name), []
        for seed in range(angles):
            plan = upright.turned(np.random.default_rng(seed).uniform(0, 360))
            found = located(plan.grey, plan.pixel, seed, *area)
            error = np.median(plan.errors(found.pairs)) if len(found.pairs) else np.nan
            lead = found.candidates[0].score / found.candidates[1].score
            outcomes.append(f"{found.status} {error:.2f} m (lead {lead:.1f})")
        print(f"{name}, {area[0].region.square_kilometres:.0f} km²: {', '.join(outcomes)}")


def print_drawn_plans(count: int = 40) -> None:
    land = country(_FIRST_SEED, 5000)
    for as_raster, faint in (False, False), (True, False), (False, True):
        area, statuses, errors = _prepared(land, 5000, as_raster), Counter[str](), []
        for seed in range(_FIRST_SEED, _FIRST_SEED + (count // 4 if faint else count)):
            plan = _drawn(land, 5000, seed, 1000, faint)
            found = located(plan.grey, plan.pixel, seed, *area)
            statuses[found.status] += 1
            if found.status == "good":
                errors.append(np.median(plan.errors(found.pairs)))
        name = (
            f"{'Faint' if faint else 'Aged'} plans against {'a raster' if as_raster else 'vectors'}"
        )
        median, worst = np.percentile(errors, [50, 100])
        below = sum(each < 1.5 for each in errors)
        print(
            f"{name}: {dict(statuses)}; median errors {median:.2f} m, at worst {worst:.2f} m, "
            f"{below} under 1.5 m",
            flush=True,
        )


def searches(seeds: range, side: float = 1000) -> Iterator[tuple[str, str, float, float]]:
    """For each search its kind, its status, its lead, and its median error in metres.

    Every second scan has no true place in the area. The area changes every 20 searches, and is
    a raster every second time.
    """
    area = None
    for seed in seeds:
        if area is None or seed % 20 == 0:
            land, elsewhere = (country(seed // 20 * 20 + each, side) for each in (0, 1))
            area = _prepared(land, side, as_raster=seed // 20 % 2 == 1)
        kind = {1: "mirrored", 7: "text", 13: "blank"}.get(
            seed % 20, ("inside", "outside")[seed % 2]
        )
        plan = _drawn(elsewhere if kind == "outside" else land, side, seed, 700, seed % 3 == 0)
        others = {"text": aged_plans.text_page, "blank": aged_plans.blank_page}
        grey = others[kind](seed) if kind in others else plan.grey
        found = located(grey[:, ::-1] if kind == "mirrored" else grey, plan.pixel, seed // 2, *area)
        is_placed = kind == "inside" and len(found.pairs)
        error = float(np.median(plan.errors(found.pairs))) if is_placed else np.inf
        best, second = [*(each.score for each in found.candidates), 1, 1][:2]
        yield kind, found.status, best / second, error


def print_wrong_places(count: int = 500) -> None:
    found = list(searches(range(2 * _FIRST_SEED, 2 * _FIRST_SEED + count)))
    wrong = [row for row in found if row[3] > 5]
    print(f"{count} searches: {dict(Counter(row[:2] for row in found))}")
    print(
        f"Wrong and good: {sum(row[1] == 'good' for row in wrong)}. "
        f"The greatest lead of a wrong place: {max(row[2] for row in wrong):.2f}"
    )


def print_quality() -> None:
    if (ROOT.parent / "shared/plans").is_dir():
        print_real_plans(ROOT.parent / "shared")
    print_drawn_plans()
    print_wrong_places()


def _run(parameters: dict) -> tuple[str, float, int, float]:
    """In a fresh process: the status, processor seconds, peak bytes, and the longest wait."""
    with running_qgis():
        import processing
        from qgis.core import QgsProcessingFeedback

        times = [time.process_time()]

        class Feedback(QgsProcessingFeedback):
            def isCanceled(self) -> bool:
                times.append(time.process_time())
                return False

        result = processing.run("soldner:locateplan", parameters, feedback=Feedback())
        times.append(time.process_time())
        return result["STATUS"], times[-1] - times[0], peak_bytes(), float(np.diff(times).max())


def _plain_correlations(width: float, side: float) -> float:
    """The seconds for one transform of the whole area at each angle and scale, scaled from three.

    The plan is 160 cells across, and its rim moves by 1.6 cells a step, to 3 % either way.
    """
    from soldner.scans.alignment.correlation import fast_length

    cells = fast_length(round(side / min(width / 160, 12)))
    field, start = np.ones((cells, cells), complex), time.process_time()
    for _ in range(3):
        np.fft.ifft2(field * np.fft.fft2(field[:160, :160], field.shape))
    return (time.process_time() - start) / 3 * (np.pi * 160 / 1.6) * 3


def measure() -> Iterator[Row]:
    """The whole algorithm from files, with scans of 1:2500 at 300 dpi, or 1:5000 for the larger."""
    for job, (width, side, is_there) in _TIMED.items():
        pixel, land = (0.21 if width < 1000 else 0.42), country(_FIRST_SEED, side)
        plan = aged_plan(
            land if is_there else side - land.conj(), side * (0.4 + 0.6j), width, 1, pixel
        )
        with tempfile.TemporaryDirectory() as name:
            parameters = {
                "INPUT": str(aged_plans.write_scan(Path(name, "plan.tif"), plan.grey[None])),
                "REFERENCES": [str(aged_plans.write_lines(Path(name, "parcels.gpkg"), land))],
                "EXTENT": aged_plans.extent(0j, side * (1 + 1j)),
                "PIXEL_SIZE": 1.03 * pixel,
                "OUTPUT": str(Path(name, "located.tif")),
            }
            with multiprocessing.get_context("spawn").Pool(1) as pool:
                status, seconds, peak, wait = pool.apply(_run, (parameters,))
        job += f" ({status}, {peak / 1e9:.2f} GB, cancels within {wait:.1f} s)"
        yield job, "A plain correlation at each angle", seconds, _plain_correlations(width, side)
