"""Fit the finder's weights to the trials that are not held out, and write scans/frames/weights.py.

``scripts/trials --fit`` runs it. It also prints what the fit loses without each feature, so that
one which decides nothing can be deleted.
"""

from __future__ import annotations

import multiprocessing
from collections.abc import Sequence
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from .checkout import ROOT
from .trial_scans import Trial, trial

SEEDS = {"plain": range(10000, 11800), "other": range(10000, 11800), "frameless": range(1000, 1400)}
_MOST_FRAMES = 150  # of one scan: the others are too unlikely to matter
_NEARLY = 6.0  # pixels: tracing may still bring such a frame onto the truth
_PRIOR = 3.0  # the standard deviation of a weight before any trial is seen
# A trial's weight in the fit, if not 1. Users' sheets are more like these than like the others.
_WORTH = {"real": 12.0, "plain": 4.0}
# Features that serve only the checks.
_UNSCORED = ("even_bounds_inside", "opposite_map_edges", "set_back", "far_ends")


class Example(NamedTuple):
    """The frames of one scan. The last stands for "no neatline", and has no features."""

    names: list[str]
    features: np.ndarray  # a row for each frame
    is_right: np.ndarray
    weight: float


def example_of(sides: list[Any], each: Trial) -> Example:
    from soldner.scans.frames.frame_features import frame_features
    from soldner.scans.frames.weights import WEIGHTS

    features, corners = frame_features(sides, each.aspect)
    truth = each.scan.points[:4] @ (1, 1j)
    errors = np.max(np.broadcast_arrays(*(abs(a - b) for a, b in zip(corners, truth))), axis=0)
    least = errors.min()
    is_right = errors <= max(least + 1, 2.5) if least < _NEARLY else np.zeros(errors.shape, bool)
    is_right &= each.group != "frameless"
    scores = sum(WEIGHTS.get(name, 0) * table for name, table in features.items()) + 99 * is_right
    kept = np.unravel_index(np.argsort(-scores, axis=None)[:_MOST_FRAMES], errors.shape)
    table = np.transpose([np.broadcast_to(each, errors.shape)[kept] for each in features.values()])
    return Example(
        list(features),
        np.pad(table, [(0, 1), (0, 0)]),
        np.append(is_right[kept], not is_right.any()),
        _WORTH.get(each.group, 1.0),
    )


def fit(examples: Sequence[Example], start: dict[str, float]) -> tuple[dict[str, float], float]:
    """The likeliest weights of the features named in `start`, by Newton's method, and the loss."""
    columns = [examples[0].names.index(name) for name in start]
    table = np.concatenate([each.features[:, columns] for each in examples])
    is_right = np.concatenate([each.is_right for each in examples])
    counts = [len(each.is_right) for each in examples]
    firsts, worth = np.cumsum([0, *counts[:-1]]), np.array([each.weight for each in examples])

    def chances(scores: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        totals = np.logaddexp.reduceat(scores, firsts)
        return np.exp(scores - totals.repeat(counts)), totals

    def state(weights: np.ndarray) -> tuple[float, np.ndarray, np.ndarray]:
        scores = table @ weights
        (of_all, total), (of_right, right) = (
            chances(scores),
            chances(np.where(is_right, scores, -1e9)),
        )
        return worth @ (total - right) + weights @ weights / _PRIOR**2 / 2, of_all, of_right

    weights = np.array(list(start.values()), float)
    loss, of_all, of_right = state(weights)
    for _ in range(50):
        slope = (worth.repeat(counts) * (of_all - of_right)) @ table + weights / _PRIOR**2
        likely = of_all > 1e-6
        means = np.add.reduceat(table * of_all[:, None], firsts)
        curvature = (table[likely].T * (worth.repeat(counts) * of_all)[likely]) @ table[likely]
        curvature += np.eye(len(weights)) / _PRIOR**2 - (means.T * worth) @ means
        step, before = np.linalg.solve(curvature, slope), loss
        while state(weights - step)[0] > before + 1e-9:
            step /= 2
        weights = weights - step
        loss, of_all, of_right = state(weights)
        if before - loss < 0.01:
            break
    return dict(zip(start, weights.tolist())), float(loss)


def write_weights(weights: dict[str, float]) -> None:
    lines = [f'    "{name}": {weight:.2f},\n' for name, weight in weights.items()]
    (ROOT / "scans" / "frames" / "weights.py").write_text(
        '"""The weight of each feature in frame_features.py. `scripts/trials --fit` writes this."""'
        f"\n\nWEIGHTS = {{\n{''.join(lines)}}}\n"
    )


def _examples_of(shared: Path, kind: str, seed: int) -> list[Example]:
    from soldner.scans.frames.frame_scoring import searches
    from soldner.scans.frames.tones import prepared

    each = trial(shared, kind, seed, held_out=False)
    sheet = prepared(each.scan.image)
    if sheet.factor > 1:  # its corners are not in the pixels of the truth
        return []
    return [example_of(sides, each) for sides in searches(sheet, each.aspect)]


def _examples(shared: Path) -> list[Example]:
    trials = [(shared, kind, seed) for kind, seeds in SEEDS.items() for seed in seeds]
    with multiprocessing.get_context("fork").Pool() as pool:
        return [each for found in pool.starmap(_examples_of, trials, 20) for each in found]


def main(shared: Path) -> None:
    examples = _examples(shared)
    weights, loss = fit(
        examples, {name: 0.0 for name in examples[0].names if name not in _UNSCORED}
    )
    write_weights(weights)
    print("| Feature | Weight | Log-likelihood lost without it |\n|---|---|---|")
    for name, weight in weights.items():
        _, without = fit(examples, {key: each for key, each in weights.items() if key != name})
        print(f"| {name} | {weight:.2f} | {without - loss:.1f} |")
