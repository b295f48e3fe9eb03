"""The folder algorithm with a reference, on drawn sheets of a net that lies 30 m off."""

import json
import shutil
from dataclasses import replace

import numpy as np
import pytest
from osgeo import gdal
from pyproj import Geod
from qgis.core import QgsCoordinateTransformContext, QgsProcessingException, QgsVectorLayer

from scan_support import Raster, run_folder
from soldner.processing_algorithms.placing import sheet_ties
from soldner.processing_algorithms.placing.sheet_pairs import PairMap
from soldner.scans.store.collection_files import read_collection, update_collection
from soldner.scans.store.decisions import Pair
from soldner.scans.store.last_run import read_last_run
from support import TEMPORARY, Log, column, construct, point_layer, reproject, rows, run, table
from tools.aged_sheets import countryside, framed, inked, write_segments
from tools.drawn_sheets import save

ORIGIN, CRS, SIZE = (48.0, 11.0), "EPSG:25832", 500 + 400j
SYSTEM = {"format": 2, "name": "Small", "latitude": 48.0, "longitude": 11.0, "crs": "EPSG:4258"}
SYSTEM |= {"sheet_side_m": 500, "sheet_height_m": 400}
#: North-west corners, as metres east and south of the origin. The third is forest today.
CORNERS = {"SO 1-1": 0j, "SO 1-2": 500 + 0j, "SO 2-1": 400j}
SPOTS = np.array([70 + 60j, 420 + 90j, 250 + 330j])


def today(points):
    return points * (1.001 + 0.002j) + (24 - 18j)


def on_map(points, crs=CRS):
    latitude, longitude = construct(-points.imag, points.real, ORIGIN, Geod(ellps="GRS80"))
    return reproject(longitude, latitude, "EPSG:4258", crs).T


def scan_of(parcels, corner):
    grey = 225 - 140 * inked(parcels - corner, SIZE, 0.5)
    picture = np.dstack([grey.astype(np.uint8)] * 3)
    for x, y in zip(2 * SPOTS.real.astype(int), 2 * SPOTS.imag.astype(int)):
        picture[y - 3 : y + 3, x - 3 : x + 3] = 0, 60, 255
    return np.dstack([framed(band) for band in np.moveaxis(picture, 2, 0)])


@pytest.fixture(scope="module")
def world(tmp_path_factory):
    """Scans, the system and the parcels of today, which are in another CRS than the results."""
    folder, parcels = tmp_path_factory.mktemp("world"), countryside(3, 1700 + 1500j) - (300 + 300j)
    (folder / "scans").mkdir()
    for name, corner in CORNERS.items():
        save(scan_of(parcels, corner), folder / "scans" / f"{name}.tif")
    left = parcels[~((parcels.real < 505) & (parcels.imag > 395)).any(axis=1)]
    ends = on_map(today(left).ravel(), "EPSG:3857") @ (1, -1j)
    write_segments(folder / "parcels.gpkg", ends.reshape(-1, 2), "EPSG:3857")
    (folder / "system.json").write_text(json.dumps(SYSTEM))
    return folder, parcels


class Project:
    def __init__(self, folder):
        self.scans, self.results = folder / "scans", folder / "results"
        self.system, self.parcels = folder / "system.json", folder / "parcels.gpkg"

    def run(self, log=None, **more):
        given = {"SYSTEM_FILE": str(self.system), "REFERENCE": str(self.parcels), **more}
        return run_folder(self.scans, self.results, log, **given)

    def decide(self, file, **changes):
        """As the workbench does, whose runs name no reference."""
        update_collection(self.results, lambda c: replace(c.decide(file, **changes), settled=True))
        return run_folder(self.scans, self.results)[1]

    def outcomes(self):
        collection = read_collection(self.results)
        pairs = PairMap(collection.system, collection.crs, QgsCoordinateTransformContext())
        return pairs.placed, read_last_run(self.results, collection).outcomes


@pytest.fixture(scope="module")
def first(world, tmp_path_factory):
    project, log = Project(tmp_path_factory.mktemp("first") / "all"), Log()
    shutil.copytree(world[0], project.scans.parent)
    calibrated = str(project.results / "calibrated.json")
    return project, log, *project.run(log, TIE_POINTS=TEMPORARY, CALIBRATED=calibrated)


@pytest.fixture
def project(first, tmp_path):
    """After a first run, and moved to another place."""
    shutil.copytree(first[0].scans.parent, tmp_path / "moved")
    return Project(tmp_path / "moved")


def error_of(path, corner, true=today):
    """The metres by which the worst blue mark misses its place."""
    raster = Raster(path)
    expected = raster.positions(on_map(true(corner + SPOTS)))
    found = raster.marks_near(expected, 20)
    return np.linalg.norm(found - expected, axis=1).max() * raster.transform[1]


def test_sheets_are_aligned_and_the_forest_follows_them(first):
    _, log, _, index = first
    assert [row["aligned"] for row in index.values()] == ["good", "good", "follows"]
    for name, corner in CORNERS.items():
        row = index[f"{name}.tif"]
        assert row["status"] == "good", row["remark"]
        assert row["moved_m"] == pytest.approx(29, abs=1.5)
        assert error_of(row["geotiff"], corner) < 0.8
    assert "moves with the sheets round it" in index["SO 2-1.tif"]["remark"]
    assert "Aligned: 2. Follows its neighbours: 1." in log.info and not log.warnings


def test_the_index_has_the_likely_error_of_each_match(first):
    *matched, forest = (row["error_m"] for row in first[3].values())
    assert all(0.05 < error < 1 for error in matched) and forest is None


def test_the_mosaic_has_no_gap_at_the_edges(first):
    along, across = np.meshgrid(np.arange(5, 395, 1.0), np.arange(-3, 3, 0.25))
    seams = np.concatenate([500 + across + 1j * along, along + 1j * (400 + across)]).ravel()
    assert Raster(first[2]["MOSAIC"]).is_valid(on_map(today(seams))).all()


def test_the_tie_points_give_a_calibration(first, tmp_path):
    project, _, done, _ = first
    ties = rows(done["TIE_POINTS"])
    assert {row["sheet"] for row in ties} == {"SO 1-1", "SO 1-2"} and len(ties) > 60
    assert np.median(column(ties, "residual_m")) < 0.5
    given = {"INPUT": done["TIE_POINTS"], "SYSTEM_FILE": str(project.system)}
    by_layer = run("calibrate", OUTPUT=str(tmp_path / "system.json"), MODEL=2, **given)
    assert by_layer["SCALE_PPM"] == pytest.approx(1000, abs=300)
    corners = run("sheetsbyname", NAMES="SO 1-1", SYSTEM_FILE=done["CALIBRATED"])["OUTPUT"]
    middle = next(corners.getFeatures()).geometry().centroid().asPoint()
    assert np.hypot(*(on_map(today(np.array([SIZE / 2])))[0] - tuple(middle))) < 1


def test_the_workbench_gets_arrows_and_the_sheet_as_it_was(first, tmp_path):
    placed, outcomes = first[0].outcomes()
    arrows = sheet_ties.tie_arrows(placed, first[0].results, outcomes["SO 1-2.tif"])
    assert np.median([each.start.distance(each.end) for each in arrows]) == pytest.approx(29, abs=2)
    assert sheet_ties.tie_arrows(placed, first[0].results, outcomes["SO 2-1.tif"]) == []
    sheet_ties.write_before(placed, outcomes["SO 1-2.tif"], tmp_path / "before.vrt")
    assert error_of(tmp_path / "before.vrt", CORNERS["SO 1-2"], lambda points: points) < 0.4


def test_a_second_run_warps_nothing_and_a_changed_reference_is_noticed(project):
    assert all(row["unchanged"] for row in project.run()[1].values())
    source = gdal.OpenEx(str(project.parcels), gdal.OF_UPDATE)
    source.ExecuteSQL("DELETE FROM parcels")
    source = None
    for row in project.run()[1].values():
        assert (row["aligned"], row["status"], row["moved_m"]) == ("none", "doubtful", None)
        assert "stays where it was" in row["remark"]
    assert error_of(project.results / "SO_1-1.tif", 0j, lambda points: points) < 0.4


def test_a_run_without_the_reference_says_that_it_undoes_the_alignment(project):
    log = Log()
    index = project.run(log, REFERENCE=None)[1]
    assert "does not" in log.warning and {row["moved_m"] for row in index.values()} == {None}


def test_a_rejected_sheet_goes_back_and_the_others_stay(project):
    index = project.decide("SO 1-2.tif", alignment="rejected")
    assert [row["aligned"] for row in index.values()] == ["good", "rejected", "follows"]
    assert error_of(index["SO 1-2.tif"]["geotiff"], 500, lambda points: points) < 0.4
    assert error_of(index["SO 1-1.tif"]["geotiff"], 0j) < 0.8


def test_the_user_s_pairs_win(project):
    corners = project.outcomes()[1]["SO 1-2.tif"].outline.corners
    degrees = on_map(np.array([500 + 20 - 15j]), "EPSG:4326")[0].tolist()
    row = project.decide("SO 1-2.tif", pairs=(Pair(*corners[0], *degrees),))["SO 1-2.tif"]
    assert (row["aligned"], row["status"]) == ("pairs", "good")
    assert error_of(row["geotiff"], 500, lambda points: points + 20 - 15j) < 0.4


def pair_at(project, name, move):
    corner = project.outcomes()[1][f"{name}.tif"].outline.corners[0]
    return (Pair(*corner, *on_map(np.array([CORNERS[name] + move]), "EPSG:4326")[0].tolist()),)


def test_one_pair_opens_a_gap_until_the_neighbours_follow(project):
    project.run(REFERENCE=None)
    index = project.decide("SO 1-2.tif", pairs=pair_at(project, "SO 1-2", 12 - 9j))
    assert [row["status"] for row in index.values()] == ["doubtful", "doubtful", "good"]
    assert "up to 15 m to SO 1-2. Let the neighbours follow" in index["SO 1-1.tif"]["remark"]
    assert [each.can_follow for each in project.outcomes()[1].values()] == [True, True, False]
    update_collection(project.results, lambda now: replace(now, follow_pairs=True))
    index = project.decide("SO 1-1.tif", checked=True)
    assert [row["aligned"] for row in index.values()] == ["follows", "pairs", "follows"]
    for name, corner in CORNERS.items():
        row = index[f"{name}.tif"]
        assert row["status"] == "good" and "gap" not in (row["remark"] or "")
        assert error_of(row["geotiff"], corner, lambda points: points + 12 - 9j) < 0.4
    index = project.run(REFERENCE=None, OWN_SETTINGS=True)[1]
    assert all(row["unchanged"] for row in index.values())
    assert read_collection(project.results).decision("SO 1-1.tif").checked
    row = project.decide("SO 1-1.tif", alignment="rejected")["SO 1-1.tif"]
    assert row["moved_m"] is None and "15 m to SO 1-2. Set pairs" in row["remark"]


@pytest.mark.parametrize(("apart", "status"), [(4, "good"), (20, "doubtful")])
def test_two_sheets_with_pairs_are_told_of_their_gap(project, apart, status):
    project.decide("SO 1-1.tif", pairs=pair_at(project, "SO 1-1", 24 - 18j))
    row = project.decide("SO 1-2.tif", pairs=pair_at(project, "SO 1-2", 24 + apart - 18j))
    assert row["SO 1-2.tif"]["status"] == status
    assert f"up to {apart} m to SO 1-1. Set pairs" in row["SO 1-2.tif"]["remark"]


def test_the_stored_reference_serves_later_scans_and_its_loss_undoes_nothing(project, world):
    save(scan_of(world[1], 500 + 400j), project.scans / "SO 2-2.tif")
    assert project.decide("SO 2-2.tif")["SO 2-2.tif"]["aligned"] == "good"
    project.parcels.unlink()
    save(scan_of(world[1], -500 + 0j), project.scans / "SW 1-1.tif")
    index = project.decide("SW 1-1.tif")
    assert "cannot be opened any more" in index["SW 1-1.tif"]["remark"]
    assert [index[f"SO {n}.tif"]["aligned"] for n in ("1-1", "1-2", "2-2")] == ["good"] * 3


def test_acceptance_drops_the_doubts_until_the_reference_changes(project, world):
    corner = world[1][((world[1].real < 230) & (world[1].imag < 230)).all(axis=1)]
    ends = on_map(today(corner).ravel()) @ (1, -1j)
    little = write_segments(project.parcels.with_name("little.gpkg"), ends.reshape(-1, 2), CRS)
    row = project.run(REFERENCE=str(little))[1]["SO 1-1.tif"]
    assert (row["aligned"], row["status"]) == ("doubtful", "doubtful")
    assert "does not bend" in row["remark"] and f"error: {row['error_m']:.1f} m" in row["remark"]
    assert project.decide("SO 1-1.tif", alignment="accepted")["SO 1-1.tif"]["status"] == "good"
    project.run()
    assert read_collection(project.results).decisions == ()


def area():
    x, y = on_map(np.array([-400 - 300j, 1400 - 300j, 1400 + 1100j, -400 + 1100j, -400 - 300j])).T
    return table("Polygon", CRS, [f"POLYGON(({', '.join(map('{} {}'.format, x, y))}))"])


def test_scans_without_a_name_are_identified_in_any_turn(world, tmp_path):
    project = Project(shutil.copytree(world[0], tmp_path / "all", ignore=lambda *_: ["scans"]))
    project.scans.mkdir()
    for turn, corner in (1, 0j), (2, 500 + 0j):
        save(np.rot90(scan_of(world[1], corner), turn).copy(), project.scans / f"{'abc'[turn]}.tif")
    save(scan_of(countryside(8, SIZE), 0j), project.scans / "stranger.tif")
    index = project.run(AREA=area())[1]
    found = [(row["sheet"], row["turn"], row["status"]) for row in index.values()]
    assert found == [("SO 1-1", 1, "good"), ("SO 1-2", 2, "good"), (None, 0, "failed")]
    assert error_of(index["b.tif"]["geotiff"], 0j) < 0.8
    assert "The best candidates: " in index["stranger.tif"]["problem"]
    assert len(project.outcomes()[1]["stranger.tif"].entry.candidates) > 1
    again = project.decide("stranger.tif", left_out=True)
    assert again["b.tif"]["unchanged"] and again["c.tif"]["sheet"] == "SO 1-2"


@pytest.mark.parametrize("turn", [2, 3])
def test_a_named_scan_that_fits_only_when_turned_is_reported(project, world, turn):
    save(np.rot90(scan_of(world[1], 500 + 0j), turn).copy(), project.scans / "SO 1-2.tif")
    row = project.run()[1]["SO 1-2.tif"]
    assert row["status"] != "good" and f"{90 * turn}° clockwise" in (
        row["problem"] or row["remark"]
    )
    assert project.decide("SO 1-2.tif", turn=turn)["SO 1-2.tif"]["aligned"] == "good"


def test_bad_parameters_are_refused_before_any_work(world, tmp_path):
    project = Project(shutil.copytree(world[0], tmp_path / "all"))
    wide = table("Polygon", "EPSG:4326", ["POLYGON((11 48, 11.5 48, 11.5 48.5, 11 48))"])
    for given, advice in (
        ({"REFERENCE": point_layer([11], [48])}, "lines or polygons"),
        ({"REFERENCE": None, "AREA": area()}, "needs .* too"),
        ({"REFERENCE": None, "CALIBRATED": str(tmp_path / "s.json")}, "needs .* too"),
        ({"AREA": wide}, "from 1 to 1000 sheets"),
        ({"AREA": QgsVectorLayer("Polygon?crs=EPSG:4326", "", "memory")}, "reaches 0"),
    ):
        with pytest.raises(QgsProcessingException, match=advice):
            project.run(**given)
    assert not project.results.exists()


def test_cancelling_while_matching_leaves_the_sheets_as_they_were(project):
    before = {path: path.stat().st_mtime_ns for path in project.results.glob("*.tif")}
    given = {"SYSTEM_FILE": str(project.system), "REFERENCE": str(project.parcels), "RADIUS": 20}
    run(
        "georeferencefolder",
        Log(10),
        INPUT=str(project.scans),
        OUTPUT=str(project.results),
        **given,
    )
    assert before == {path: path.stat().st_mtime_ns for path in project.results.glob("*.tif")}
