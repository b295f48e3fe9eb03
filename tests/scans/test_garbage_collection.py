"""The one setting of the interpreter that a run changes, and only a large one."""

import gc
from contextlib import ExitStack

import pytest

from soldner.scans.garbage_collection import FEWEST_SCANS, full_collections_deferred


def test_a_small_run_changes_nothing():
    before = gc.get_threshold()
    with full_collections_deferred(FEWEST_SCANS - 1):
        assert gc.get_threshold() == before


def test_the_setting_returns_when_the_last_of_two_runs_ends_even_by_an_error():
    before, first = gc.get_threshold(), ExitStack()
    first.enter_context(full_collections_deferred(FEWEST_SCANS))
    with pytest.raises(KeyError), full_collections_deferred(FEWEST_SCANS):
        first.close()
        young, middle, old = gc.get_threshold()
        assert gc.isenabled() and (young, middle) == before[:2] and old > 10**6
        raise KeyError
    assert gc.get_threshold() == before
