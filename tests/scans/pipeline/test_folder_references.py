"""Folder runs with rasters and services as references, and with references that change."""

import shutil
from dataclasses import replace

import numpy as np
import pytest
from qgis.core import QgsProcessingException, QgsRasterLayer, QgsVectorLayer

from box_support import SURVEY_OFF, survey_point, write_survey
from scan_support import run_folder
from soldner.processing_algorithms.collection_tasks import AlignmentRequest, CollectionRun, detached
from soldner.processing_algorithms.placing.references import cache, downloads
from soldner.scans.store.collection_files import read_collection, update_collection
from soldner.scans.store.last_run import read_last_run
from support import Log, run, table
from tools.aged_sheets import countryside, write_segments
from tools.map_server import Answer, map_server

CRS, WEST, EAST = "EPSG:25832", "SO 1-1.png", "SO 1-2.png"
PARCELS = countryside(5, 1400 + 900j) - (200 + 200j)  # those of write_survey


def place(folder, log=None, results="results", **given):
    given["SYSTEM_FILE"] = str(folder / "system.json")
    return run_folder(folder / "survey", folder / results, log, **given)


def states(folder):
    """For each scan its alignment, and the whole metres by which that has moved it."""
    outcomes = read_last_run(folder / "results", read_collection(folder / "results")).outcomes
    return [(o.entry.aligned, round(o.placed.moved or 0)) for _, o in sorted(outcomes.items())]


def parcels_file(path, lines, off=SURVEY_OFF):
    ends = survey_point((lines + off).ravel()) @ (1, -1j)
    return str(write_segments(path, ends.reshape(-1, 2), CRS))


def in_the_workbench(folder, source=None, *scans):
    layers = [detached(QgsVectorLayer(source))] if source else []
    request = AlignmentRequest(layers, 50.0, scans=frozenset(scans)) if source else None
    task = CollectionRun(folder / "results", request=request)
    assert task.run(), task.refusal
    return states(folder)


ALIGNED, UNMOVED = ("good", round(abs(SURVEY_OFF))), ("", 0)


@pytest.fixture(scope="module")
def world(tmp_path_factory):
    write_survey(folder := tmp_path_factory.mktemp("world"))
    with map_server(folder / "server", folder / "parcels.gpkg", CRS) as server:
        yield folder, server


@pytest.fixture
def server(world, monkeypatch):
    monkeypatch.setattr(downloads, "RETRY_DELAYS", (0.01, 0.01))
    world[1].interfere = lambda path, headers: None
    cache.clear_cache()
    return world[1]


@pytest.fixture
def folder(world, tmp_path):
    shutil.copytree(world[0], tmp_path / "all")
    (tmp_path / "all/survey/nameless.png").rename(tmp_path / "all/survey" / EAST)
    return tmp_path / "all"


@pytest.mark.parametrize("kind", ["WMS", "another collection's mosaic"])
def test_a_raster_identifies_aligns_and_calibrates(folder, server, kind):
    reference = f"wms://{server.wms()}&username=anna&password=s3cret"
    if kind != "WMS":
        reference = place(folder, results="other", REFERENCE=str(folder / "parcels.gpkg"))[0][
            "MOSAIC"
        ]
    (folder / "survey" / EAST).rename(folder / "survey/nameless.png")
    x, y = survey_point(np.array([-100 + 100j, 900 + 400j])).T
    area = table("LineString", CRS, [f"LINESTRING({x[0]} {y[0]}, {x[1]} {y[1]})"])
    calibrated = str(folder / "calibrated.json")
    index = place(folder, REFERENCES=[reference], AREA=area, CALIBRATED=calibrated)[1]
    assert index["nameless.png"]["sheet"] == "SO 1-2" and states(folder) == [ALIGNED] * 2
    sheet = next(
        run("sheetsbyname", NAMES="SO 1-1", SYSTEM_FILE=calibrated)["OUTPUT"].getFeatures()
    )
    (true,) = survey_point(np.array([250 + 250j + SURVEY_OFF]))
    assert np.hypot(*(true - tuple(sheet.geometry().centroid().asPoint()))) < 0.5
    stored = (path for path in (folder / "results").rglob("*") if path.is_file())
    assert not any(b"s3cret" in path.read_bytes() for path in stored)


def test_a_failing_service_undoes_no_alignment(folder, server):
    given = {"REFERENCES": [QgsRasterLayer(server.wms(), "Today", "wms")]}
    place(folder, **given)
    blank = server.usual_answer(server.requests[-1].partition("BBOX=")[0] + "BBOX=0,0,1024,1024")
    for answer, said in (Answer(b"", status=503), "status 503"), (blank, "only blank pictures"):
        cache.clear_cache()
        log, server.interfere = Log(), lambda path, _, a=answer: a if "GetMap" in path else None
        index = place(folder, log, **given)[1]
        assert states(folder) == [ALIGNED] * 2 and all(row["unchanged"] for row in index.values())
        assert "“Today”" in log.warning and said in log.warning


def test_a_reference_that_ends_at_a_sheet_leaves_its_accepted_alignment_alone(folder):
    in_west = PARCELS[(PARCELS.real < 500).all(axis=1)]
    place(folder, REFERENCES=[str(folder / "parcels.gpkg")])
    accepted = update_collection(folder / "results", lambda c: c.decide(EAST, alignment="accepted"))
    index = place(folder, REFERENCES=[parcels_file(folder / "west.gpkg", in_west)])[1]
    assert states(folder) == [ALIGNED] * 2 and index[EAST]["unchanged"]
    assert read_collection(folder / "results").decisions == accepted.decisions


def test_a_selection_is_aligned_and_the_others_stay_as_they_are(folder):
    today, results = str(folder / "parcels.gpkg"), folder / "results"
    other = parcels_file(folder / "other.gpkg", PARCELS, SURVEY_OFF * 26 / abs(SURVEY_OFF))
    place(folder)
    assert in_the_workbench(folder, today, EAST) == [UNMOVED, ALIGNED] == in_the_workbench(folder)
    first = read_collection(results)
    assert in_the_workbench(folder, today, WEST) == [ALIGNED] * 2
    update_collection(results, lambda now: first)  # as Undo does
    assert in_the_workbench(folder) == [UNMOVED, ALIGNED]
    expected = [("good", 26), ALIGNED]
    assert in_the_workbench(folder, other, WEST) == expected == in_the_workbench(folder)
    assert in_the_workbench(folder, other) == [("good", 26)] * 2
    update_collection(results, lambda now: replace(now, references=()))
    assert in_the_workbench(folder, other, WEST) == [("good", 26), UNMOVED]


def test_the_own_mosaic_and_too_many_requests_are_refused_before_any_work(
    folder, server, monkeypatch
):
    mosaic = place(folder)[0]["MOSAIC"]
    monkeypatch.setattr(downloads, "MOST_REQUESTS", 2)
    server.requests.clear()
    for reference, advice in (mosaic, "own mosaic"), (f"wms://{server.wms()}", "than 2 requests"):
        with pytest.raises(QgsProcessingException, match=advice):
            place(folder, REFERENCES=[reference])
    assert read_collection(folder / "results").references == () and server.requests == []
