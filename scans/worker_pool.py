"""Working on many scans side by side, within a limit on memory."""

from __future__ import annotations

import os
import queue
import threading
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Future, ThreadPoolExecutor, wait
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import TypeVar, Union

from ..geodesy.messages import SoldnerError
from .files.errors import Progress
from .files.reading import count_pixels
from .pausing import pause_if_busy

_PIXELS_AT_ONCE = 400_000_000  # about 2 GB
_MOST_THREADS = 8
Task = TypeVar("Task")
Result = TypeVar("Result")


def count_cores() -> int:
    """As many as are worth using."""
    usable = getattr(os, "sched_getaffinity", None)
    return min(len(usable(0)) if usable else os.cpu_count() or 1, _MOST_THREADS)


class Stopped(BaseException):
    """Ends a worker when the run is cancelled. It passes the handlers for a bad file."""


class WorkerPool:
    """What the workers share: the order to stop, the cores, and a limit on the pixels in memory."""

    def __init__(self) -> None:
        self.stopped = threading.Event()
        self._room = threading.Condition()
        self._pixels = self._busy = 0
        #: What the run's own thread has to do next.
        self.requests = queue.SimpleQueue[Union[Future, Callable[[], None]]]()

    def check(self, share: float = 0.0) -> None:
        """A worker's progress."""
        pause_if_busy()
        if self.stopped.is_set():
            raise Stopped

    def ask(self, question: Callable[[], Result]) -> Result:
        """Have the run's own thread do what a worker must not, such as reading a QGIS layer."""
        answer: Future[Result] = Future()

        def request() -> None:
            try:
                answer.set_result(question())
            except SoldnerError as error:
                answer.set_exception(error)

        self.requests.put(request)
        while not wait([answer], timeout=0.1).done:
            self.check()
        return answer.result()

    @contextmanager
    def holding(self, scan: Path) -> Iterator[int]:
        """Wait until there is room for a scan. Yields the number of threads to use on it."""
        pixels = count_pixels(scan)
        with self._room:
            self._room.wait_for(lambda: not self._pixels or self._pixels + pixels < _PIXELS_AT_ONCE)
            self._pixels += pixels
            self._busy += 1
        try:
            self.check()
            yield max(1, count_cores() // self._busy)
        finally:
            with self._room:
                self._pixels -= pixels
                self._busy -= 1
                self._room.notify_all()


def run_parallel(
    work: Callable[[Task, WorkerPool], Result],
    tasks: Sequence[Task],
    progress: Progress,
    finished: Callable[[Result], None],
) -> None:
    """Do every task. `progress` and `finished` are called from the caller's thread alone.

    If either raises, the workers stop. What they had finished by then is still handed over.
    """
    pool = WorkerPool()
    done = pool.requests
    with ThreadPoolExecutor(max(1, min(count_cores(), len(tasks)))) as executor:
        try:
            for task in tasks:
                executor.submit(work, task, pool).add_done_callback(done.put)
            left = len(tasks)
            while left:
                progress(1 - left / len(tasks))
                with suppress(queue.Empty):
                    if isinstance(request := done.get(timeout=0.1), Future):
                        finished(request.result())
                        left -= 1
                    else:
                        request()
        finally:
            pool.stopped.set()
            executor.shutdown(cancel_futures=True)
            while not done.empty():
                late = done.get()
                if isinstance(late, Future) and not late.cancelled() and not late.exception():
                    finished(late.result())
