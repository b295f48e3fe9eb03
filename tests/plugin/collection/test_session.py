"""Opening folders, and the way of a change to the file, without a desktop."""

import json
import shutil

import pytest
from qgis.PyQt.QtCore import QObject

from soldner.geodesy import SoldnerError
from soldner.plugin.collection.opening import is_of_first_release, open_collection, results_beside
from soldner.plugin.collection.session import Session
from soldner.processing_algorithms.collection_tasks import CollectionRun
from soldner.scans.store.collection import Collection
from soldner.scans.store.collection_files import read_collection, update_collection
from tools.checkout import ROOT
from tools.desktop import wait_for

SAVED, SCAN = ROOT / "tests/fixtures/saved-by-1.0.0", "NW 10-3.jpg"


@pytest.fixture
def scans(tmp_path):
    return shutil.copytree(SAVED / "scans", tmp_path / "box")


@pytest.fixture
def session(scans):
    owner = QObject()
    made = Session(owner)
    made.said = []
    made.warned.connect(made.said.append)
    made.open(results_beside(scans), Collection(scans), made.run_all)
    rest(made)
    yield made
    made.shut_down()


def rest(session):
    wait_for(lambda: not session.is_busy)


def test_results_go_beside_the_scans_and_into_no_other_folder(scans):
    (scans.parent / "box_soldner").mkdir()
    folder = results_beside(scans)
    assert folder == scans.parent / "box_soldner2"
    assert list(open_collection(folder, Collection(scans)).outcomes) == [SCAN]
    assert results_beside(scans) == folder
    assert CollectionRun(folder).run()
    assert is_of_first_release(SAVED / "results") and not is_of_first_release(folder)
    with pytest.raises(SoldnerError, match="results of other scans"):
        open_collection(folder, Collection(SAVED.with_name("saved-by-1.1.0") / "scans"))
    with pytest.raises(SoldnerError, match="other than that of the scans"):
        open_collection(scans, Collection(scans))


def test_undo_keeps_what_another_program_has_decided_meanwhile(session):
    session.decide(SCAN, sheet="NW 10-4")
    assert session.statuses[SCAN] == "waiting"
    rest(session)
    assert session.outcomes[SCAN].output.name == "NW_10-4.tif"
    update_collection(session.folder, lambda now: now.decide("other.jpg", turn=2))
    session.undo()
    rest(session)
    assert [each.file for each in read_collection(session.folder).decisions] == ["other.jpg"]
    assert [path.name for path in session.folder.glob("*.tif")] == ["NW_10-3.tif"]
    assert not session.said


def test_a_change_while_the_same_folder_is_being_opened_stays_in_sight(session):
    seen = []
    session.open(session.folder, None, lambda: seen.append(session.decision(SCAN).sheet))
    session.decide(SCAN, sheet="NW 10-4")
    rest(session)
    assert seen == ["NW 10-4"]


def test_a_change_to_a_damaged_file_is_taken_back_and_reported(session):
    path, status = session.folder / "collection.json", session.statuses[SCAN]
    path.write_text('{"format": 1, "scans"')
    session.decide(SCAN, left_out=True)
    rest(session)
    assert session.said[0].startswith("The change was not saved.")
    assert path.read_text() == '{"format": 1, "scans"'
    assert session.statuses[SCAN] == status and not session.done


def test_a_change_just_before_closing_is_saved_and_waits_on_reopening(session):
    folder = session.folder
    session.decide(SCAN, turn=1)
    session.close()
    session.open(folder, None, lambda: None)
    rest(session)
    assert json.loads((folder / "collection.json").read_text())["decisions"][0]["turn"] == 1
    assert session.statuses[SCAN] == "waiting"


def test_a_checked_scan_whose_file_changes_is_doubtful_again(session, scans):
    session.decide(SCAN, checked=True)
    with open(scans / SCAN, "ab") as file:
        file.write(b"more")
    rest(session)
    assert session.statuses[SCAN] == "doubtful"
    session.decide(SCAN, checked=True)
    rest(session)
    assert session.statuses[SCAN] == "good"


def test_a_renamed_box_finds_its_results_again(session, scans):
    folder = session.folder
    session.decide(SCAN, sheet="NW 10-4")
    rest(session)
    moved = scans.rename(scans.with_name("Kiste 7"))
    assert results_beside(moved) == folder
    session.open(folder, Collection(moved), session.run_all)
    rest(session)
    assert session.collection.scans == moved and session.outcomes[SCAN].reused
    assert session.outcomes[SCAN].entry.sheet.name == "NW 10-4"
