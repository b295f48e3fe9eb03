"""Who waits for whom."""

from concurrent.futures import ThreadPoolExecutor, wait

import pytest

from soldner.scans import right_of_way
from soldner.scans.collections.crew import Crew
from soldner.scans.right_of_way import claim, give_way, giving_way, going_first, release


@pytest.fixture
def pool(monkeypatch):
    monkeypatch.setattr(right_of_way, "LONGEST_CLAIM", 600)
    with ThreadPoolExecutor(1) as made:
        yield made
        release("interface")


@pytest.mark.parametrize("work", [Crew().check, lambda: list(giving_way("ab"))])
def test_work_waits_until_the_last_claim_ends(work, pool):
    with going_first():
        with going_first():
            task = pool.submit(work)
        assert not wait([task], 0.1).done
        give_way()  # the interface would wait for itself
    assert wait([task], 60).done


@pytest.mark.parametrize("delay", [600, -600], ids=["not yet due", "held too long"])
def test_a_claim_holds_only_for_its_time(delay, pool):
    claim("interface", delay)
    assert wait([pool.submit(give_way)], 60).done
