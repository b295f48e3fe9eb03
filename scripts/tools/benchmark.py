"""Times each job beside its peer in the same run, and prints the ratios as a table."""

from __future__ import annotations

import platform
import sys
from collections.abc import Callable

import numpy as np
import pyproj
from qgis.core import Qgis

from . import (
    benchmark_aligning_runs,
    benchmark_alignment,
    benchmark_core,
    benchmark_export,
    benchmark_index,
    benchmark_layers,
    benchmark_locating,
    benchmark_mosaic,
    benchmark_nets,
    benchmark_references,
    benchmark_scans,
    benchmark_tables,
    benchmark_website,
    benchmark_workbench,
)
from .headless import running_qgis


def main() -> None:
    parts: dict[str, Callable] = {
        "align": benchmark_aligning_runs.measure,
        "core": benchmark_core.measure,
        "export": benchmark_export.measure,
        "index": benchmark_index.measure,
        "layers": benchmark_layers.measure,
        "locate": benchmark_locating.measure,
        "million": benchmark_layers.measure_million,
        "mosaic": benchmark_mosaic.measure,
        "nets": benchmark_nets.measure,
        "references": benchmark_references.measure,
        "scans": benchmark_scans.measure,
        "tables": benchmark_tables.measure,
        "website": benchmark_website.measure,
        "workbench": benchmark_workbench.measure,
    }
    chosen = sys.argv[1:] or list(parts)
    if not set(chosen) <= set(parts):
        sys.exit(f"The parts are: {', '.join(parts)}.")
    with running_qgis():
        print(
            f"QGIS {Qgis.version()}, Python {platform.python_version()}, numpy {np.__version__}, "
            f"PROJ {pyproj.proj_version_str}\n\n"
            "| Job | Peer | Ours (s) | Peer (s) | Ours / peer |\n|---|---|---|---|---|"
        )
        for name in chosen:
            for job, peer, ours, theirs in parts[name]():
                print(
                    f"| {job} | {peer} | {ours:.3f} | {theirs:.3f} | {ours / theirs:.2f} |",
                    flush=True,
                )
        if "align" in chosen:
            benchmark_aligning_runs.print_memory()
            benchmark_alignment.print_quality()
        if "locate" in chosen:
            benchmark_locating.print_quality()
        if "million" in chosen:
            benchmark_layers.print_memory()
        if "references" in chosen:
            benchmark_references.print_quality()
        if "scans" in chosen:
            benchmark_scans.print_memory()


if __name__ == "__main__":
    main()
