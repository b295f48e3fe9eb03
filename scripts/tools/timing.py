"""Timing jobs against each other."""

from __future__ import annotations

import gc
import os
import time
from collections.abc import Callable
from pathlib import Path

import numpy as np

#: Job, peer, our seconds and the peer's.
Row = tuple[str, str, float, float]


def processor_seconds() -> float:
    """The processor time of all threads, and of the child processes that have ended."""
    times = os.times()
    return time.process_time() + times.children_user + times.children_system


def race(
    *jobs: Callable[[], object], rounds: int = 15, clock: Callable[[], float] = time.perf_counter
) -> list[float]:
    """Return each job's median time. They take turns, so that all meet the same disturbances."""
    seconds = np.empty((rounds, len(jobs)))
    for times in seconds:
        for index, job in enumerate(jobs):
            gc.collect()
            start = clock()
            result = job()
            times[index] = clock() - start
            del result
    return np.median(seconds, axis=0).tolist()


def peak_bytes() -> int:
    """This process's peak memory, without the parent's that getrusage inherits. Linux only."""
    status = Path("/proc/self/status").read_text()
    return int(status.partition("VmHWM:")[2].split()[0]) * 1024
