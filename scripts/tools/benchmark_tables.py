"""Reading a register, beside QGIS's own readers, which leave a German one's numbers as text."""

from __future__ import annotations

import tempfile
from collections.abc import Iterator
from functools import partial
from pathlib import Path

import numpy as np

from .benchmark_layers import run
from .timing import Row, processor_seconds, race

_HEADER = "Nr", "Ort", "Abszisse", "Ordinate"
_LAYOUTS = {"csv": "{};{};{};{}\n", "txt": "{:>8}  {:<20}{:>12}{:>12}\n"}


def _register(folder: str, count: int, ending: str) -> str:
    """A text has decimal commas. A workbook is a copy of it, with numeric cells."""
    path = Path(folder, f"{count}.{ending}")
    if ending not in _LAYOUTS:
        table = run("soldner:readtable", INPUT=_register(folder, count, "csv"))
        return run("native:savefeatures", INPUT=table, OUTPUT=str(path))
    places = np.random.default_rng(3).uniform(-6e4, 1e5, (count, 2)).tolist()
    rows = [(n, f"Mühle {n % 997}", f"{x:.2f}", f"{y:.2f}") for n, (x, y) in enumerate(places)]
    text = "".join(_LAYOUTS[ending].format(*row) for row in [_HEADER, *rows])
    path.write_text(text.replace(".", ","), encoding="utf-8")
    return str(path)


def measure_format(folder: str, ending: str) -> Row:
    path = _register(folder, 100_000, ending)
    copied = _register(folder, 100_000, "csv") if ending == "txt" else path
    ours, theirs = race(
        partial(run, "soldner:readtable", INPUT=path),
        partial(run, "native:savefeatures", INPUT=copied, OUTPUT=f"{folder}/copy.csv"),
        rounds=9,
        clock=processor_seconds,
    )
    job = f"readtable, 100 000 rows of {ending}, processor time"
    return job, "savefeatures to CSV", ours, theirs


def measure() -> Iterator[Row]:
    with tempfile.TemporaryDirectory() as folder:
        for ending in "csv", "txt", "xlsx", "ods":
            yield measure_format(folder, ending)
        paths = (_register(folder, count, "csv") for count in (1_000_000, 100_000))
        large, small = race(*(partial(run, "soldner:readtable", INPUT=p) for p in paths), rounds=3)
        yield "readtable, a million rows of csv", "100 000 of them", large, small
