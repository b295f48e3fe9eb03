"""Working on many scans side by side, within a limit on memory."""

from __future__ import annotations

import queue
import threading
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Future, ThreadPoolExecutor, wait
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import TypeVar, Union

from ...geodesy.messages import SoldnerError
from ..files.errors import Progress
from ..files.reading import count_pixels
from ..right_of_way import give_way
from ..sheet_jobs import count_cores

_PIXELS_AT_ONCE = 400_000_000  # about 2 GB
Task = TypeVar("Task")
Result = TypeVar("Result")


class Stopped(BaseException):
    """Ends a worker when the run is cancelled. It passes the handlers for a bad file."""


class Crew:
    """What the workers share: the order to stop, the cores, and a limit on the pixels in memory."""

    def __init__(self) -> None:
        self.stopped = threading.Event()
        self._room = threading.Condition()
        self._pixels = self._busy = 0
        #: What the run's own thread has to do next.
        self.errands = queue.SimpleQueue[Union[Future, Callable[[], None]]]()

    def check(self, share: float = 0.0) -> None:
        """A worker's progress."""
        give_way()
        if self.stopped.is_set():
            raise Stopped

    def ask(self, question: Callable[[], Result]) -> Result:
        """Have the run's own thread do what a worker must not, such as reading a QGIS layer."""
        answer: Future[Result] = Future()

        def errand() -> None:
            try:
                answer.set_result(question())
            except SoldnerError as error:
                answer.set_exception(error)

        self.errands.put(errand)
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


def side_by_side(
    work: Callable[[Task, Crew], Result],
    tasks: Sequence[Task],
    progress: Progress,
    finished: Callable[[Result], None],
) -> None:
    """Do every task. `progress` and `finished` are called from the caller's thread alone.

    If either raises, the workers stop. What they had finished by then is still handed over.
    """
    crew = Crew()
    done = crew.errands
    with ThreadPoolExecutor(max(1, min(count_cores(), len(tasks)))) as pool:
        try:
            for task in tasks:
                pool.submit(work, task, crew).add_done_callback(done.put)
            left = len(tasks)
            while left:
                progress(1 - left / len(tasks))
                with suppress(queue.Empty):
                    if isinstance(errand := done.get(timeout=0.1), Future):
                        finished(errand.result())
                        left -= 1
                    else:
                        errand()
        finally:
            crew.stopped.set()
            pool.shutdown(cancel_futures=True)
            while not done.empty():
                late = done.get()
                if isinstance(late, Future) and not late.cancelled() and not late.exception():
                    finished(late.result())
