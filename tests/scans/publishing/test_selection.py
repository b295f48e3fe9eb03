"""Which scans are published."""

import pytest

from publishing_support import FILES, decide
from soldner.geodesy.messages import SoldnerError
from soldner.scans.publishing.selection import published_scans


def shown(selection):
    return {scan.file: scan.shown for scan in selection.scans}


def test_one_edition_of_each_sheet_is_shown_and_lies_above(results):
    selection = published_scans(results)
    assert list(shown(selection).items()) == [(FILES[4], False), *((f, True) for f in FILES[:4])]
    decide(results, FILES[4], shown=True)
    assert shown(published_scans(results))[FILES[0]] is False


def test_decisions_since_the_last_run_count(results):
    decide(results, FILES[0], left_out=True)
    decide(results, FILES[1], sheet="NW 9-9")
    selection = published_scans(results)
    assert shown(selection) == dict.fromkeys(FILES[2:], True)
    assert selection.withheld == {"left out": [FILES[0]], "outdated": [FILES[1]]}
    assert shown(published_scans(results, left_out=True))[FILES[0]] is False


def test_another_folder_is_refused(tmp_path):
    with pytest.raises(SoldnerError, match="no results folder"):
        published_scans(tmp_path)
