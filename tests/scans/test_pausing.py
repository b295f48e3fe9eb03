"""Who waits for whom."""

from concurrent.futures import ThreadPoolExecutor, wait

import pytest

from soldner.scans import pausing
from soldner.scans.pausing import (
    end_pause,
    pause_if_busy,
    request_pause,
    with_pauses,
    workers_paused,
)
from soldner.scans.worker_pool import WorkerPool


@pytest.fixture
def pool(monkeypatch):
    monkeypatch.setattr(pausing, "LONGEST_PAUSE", 600)
    with ThreadPoolExecutor(1) as made:
        yield made
        end_pause("interface")


@pytest.mark.parametrize("work", [WorkerPool().check, lambda: list(with_pauses("ab"))])
def test_work_waits_until_the_last_claim_ends(work, pool):
    with workers_paused():
        with workers_paused():
            task = pool.submit(work)
        assert not wait([task], 0.1).done
        pause_if_busy()  # the interface would wait for itself
    assert wait([task], 60).done


@pytest.mark.parametrize("delay", [600, -600], ids=["not yet due", "held too long"])
def test_a_claim_holds_only_for_its_time(delay, pool):
    request_pause("interface", delay)
    assert wait([pool.submit(pause_if_busy)], 60).done
