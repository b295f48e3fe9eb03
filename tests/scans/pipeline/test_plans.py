"""Plans in a folder run, on drawn land whose true place is known from how it was drawn."""

import numpy as np
import pytest
from osgeo import gdal
from qgis.core import QgsCoordinateReferenceSystem, QgsPointXY

from scan_support import Raster, on_ground, run_folder
from soldner.plugin.example_scans import write_scans
from soldner.scans.store.collection_files import update_collection
from soldner.scans.store.decisions import Pair
from soldner.scans.store.records import read_record
from support import reproject, table
from tools.aged_plans import aged_plan, coordinates_of, country
from tools.aged_sheets import write_segments
from tools.drawn_sheets import Drawing, save

CRS, SIDE = "EPSG:25832", 1300


@pytest.fixture(scope="module")
def land():
    return country(3, SIDE)


@pytest.fixture(scope="module")
def drawn(land):
    return aged_plan(land, 560 + 700j, 600, seed=1, pixel=1.0)


class Box:
    def __init__(self, folder, land):
        self.scans, self.out = folder / "scans", folder / "out"
        self.scans.mkdir()
        ends = (coordinates_of(land.ravel()) @ (1, -1j)).reshape(-1, 2)
        self.parcels = str(write_segments(folder / "parcels.gpkg", ends, CRS))

    def run(self, **given):
        self.result, index = run_folder(self.scans, self.out, **{"PLANS": True, **given})
        return index

    def search(self, **given):
        x, y = coordinates_of(SIDE * np.array([0, 1, 1 + 1j, 1j, 0])).T
        area = table("Polygon", CRS, [f"POLYGON(({', '.join(map('{} {}'.format, x, y))}))"])
        return self.run(**{"REFERENCE": self.parcels, "AREA": area, "PIXEL_SIZE": 1.02, **given})

    def decide(self, file, **changes):
        update_collection(self.out, lambda now: now.decide(file, **changes))

    def coordinates(self, file, positions):
        return read_record(self.out, file).placement()[0].coordinates(positions)

    def error(self, file, drawn):
        placed = self.coordinates(file, drawn.positions)
        return np.median(np.hypot(*(placed - coordinates_of(drawn.points)).T))


@pytest.fixture
def box(tmp_path, land):
    return Box(tmp_path, land)


def pairs_of(positions, coordinates):
    degrees = reproject(*np.transpose(coordinates), CRS, "EPSG:4326").T
    return tuple(Pair(*row) for row in np.hstack([positions, degrees]).tolist())


def test_a_plan_is_found_once_and_a_blank_page_is_not(box, drawn, monkeypatch):
    save(drawn.grey, box.scans / "Dorf.png")
    save(np.full((400, 300), 220, np.uint8), box.scans / "verso.png")
    index = box.search()
    assert [(row["kind"], row["status"]) for row in index.values()] == [
        ("plan", "good"),
        ("sheet", "failed"),
    ]
    assert box.error("Dorf.png", drawn) < 1.5
    middle = coordinates_of(np.array([560 + 700j]))
    assert index["Dorf.png"]["shape"].contains(QgsPointXY(*middle[0]))
    assert Raster(box.result["MOSAIC"]).is_valid(middle).all()
    monkeypatch.setattr("soldner.scans.pipeline.plan_search._attempt", None)
    assert [row["unchanged"] for row in box.search().values()] == [True, False]
    row = box.run(TARGET_CRS="EPSG:31468")["Dorf.png"]
    there = reproject(*middle.T, CRS, "EPSG:31468").T[0]
    assert row["status"] == "good" and row["shape"].contains(QgsPointXY(*there))
    assert box.run(PLANS=False)["Dorf.png"]["status"] == "failed"


def test_without_a_scale_it_asks_and_one_pair_is_enough_to_search_round(box, drawn):
    save(drawn.grey, box.scans / "Dorf.png")
    assert "Give the resolution" in box.search(PIXEL_SIZE=None)["Dorf.png"]["problem"]
    pair = pairs_of(drawn.positions[:1], coordinates_of(drawn.points[:1] + 15))
    box.decide("Dorf.png", plan=True, pairs=pair, dpi=127.0, scale=5000.0)
    assert box.run(REFERENCE=box.parcels)["Dorf.png"]["status"] == "good"
    assert box.error("Dorf.png", drawn) < 1.5


def test_two_pairs_place_a_plan_and_aligning_refines_it(box, drawn):
    save(drawn.grey, box.scans / "Dorf.png")
    box.run(PLANS=False)
    ends = [drawn.positions[:, 0].argmin(), drawn.positions[:, 0].argmax()]
    pairs = pairs_of(drawn.positions[ends], coordinates_of(drawn.points[ends] + 20))
    box.decide("Dorf.png", plan=True, pairs=pairs)
    row = box.run(PLANS=False, TONE=1, DESCRIPTIONS=table(Datei=["Dorf"], Jahr=["1790"]))[
        "Dorf.png"
    ]
    made = Raster(row["geotiff"])
    assert row["status"] == "good" and made.dataset.GetMetadataItem("YEAR") == "1790"
    assert np.percentile(made.pixels[0, made.valid], 70) == pytest.approx(244, abs=4)
    placed = box.coordinates("Dorf.png", drawn.positions[ends])
    assert placed == pytest.approx(coordinates_of(drawn.points[ends] + 20), abs=0.01)
    box.decide("Dorf.png", refined=True)
    assert box.run(REFERENCE=box.parcels)["Dorf.png"]["status"] == "good"
    assert box.error("Dorf.png", drawn) < 2  # from 20 m; an affine fit leaves the paper's bends


def test_overlapping_parts_of_one_map_meet(box, land):
    whole = aged_plan(land, 650 + 650j, 900, seed=2, pixel=1.0)
    columns = whole.grey.shape[1]
    left, right = int(0.38 * columns), int(0.62 * columns)
    save(whole.grey[:, :right].copy(), box.scans / "part 1.png")
    save(whole.grey[:, left:].copy(), box.scans / "part 2.png")
    index = box.search()
    assert [row["status"] for row in index.values()] == ["good", "good"]
    assert "matched to part 1.png" in index["part 2.png"]["remark"]
    shared = whole.positions[(whole.positions[:, 0] > left) & (whole.positions[:, 0] < right)]
    apart = box.coordinates("part 1.png", shared) - box.coordinates(
        "part 2.png", shared - (left, 0)
    )
    assert np.percentile(np.hypot(*apart.T), 90) < 0.5  # half a pixel
    assert all(row["unchanged"] for row in box.search().values())


def plain_plan(path, shade, pixel, world=True):
    """200 m square, with its north-west corner at 690000, 5336000."""
    save(np.full((round(200 / pixel),) * 2, shade, np.uint8), path)
    if world:
        numbers = pixel, 0, 0, -pixel, 690000 + pixel / 2, 5336000 - pixel / 2
        path.with_suffix(".pgw").write_text("\n".join(map(str, numbers)))


@pytest.mark.parametrize(
    ("crs", "x", "y", "remark"),
    [
        ("", 690000, 5336000, None),
        ("", 4468000, 5333000, None),
        # Lahnstein on the Rhine in UTM zone 32, which zone 33 would put near Cheb.
        ("", 399400, 5575700, "names no CRS, so EPSG:32633 is assumed"),
        ("EPSG:25832", 399400, 5575700, None),
        ("EPSG:3857", 4468000, 5333000, "would fit as EPSG:31468"),
    ],
)
def test_a_plan_is_good_only_if_its_crs_is_no_mere_guess(box, crs, x, y, remark):
    plain_plan(box.scans / "a.png", 180, 1.0, world=False)
    (box.scans / "a.pgw").write_text(f"1\n0\n0\n-1\n{x}\n{y}")
    if crs:
        (box.scans / "a.prj").write_text(QgsCoordinateReferenceSystem(crs).toWkt())
    row = box.run()["a.png"]
    assert row["status"] == ("doubtful" if remark else "good")
    assert (remark or "") in row["remark"] and "ignored" not in row["remark"]


@pytest.mark.parametrize(
    ("rows", "remark"),
    [
        ("690000,5336000,0,0,1\n690200,5335800,400,-400,1", "another size"),
        ("690000,5336000,0,0,1\n690200,5335800,100,-100,1", "another size"),
        ("5336000,690000,0,0,1\n5335800,690200,200,-200,1", "swapped"),
    ],
)
def test_points_of_another_scan_or_with_swapped_axes_are_doubted(box, rows, remark):
    plain_plan(box.scans / "a.png", 200, 1.0, world=False)
    (box.scans / "a.points").write_text(f"#CRS: {CRS}\nmapX,mapY,sourceX,sourceY,enable\n{rows}")
    row = box.run()["a.png"]
    assert row["status"] == "doubtful" and remark in row["remark"]


def test_the_black_collar_of_a_warped_file_is_not_shown(box, tmp_path):
    plain_plan(tmp_path / "a.png", 180, 1.0)
    aslant = "+proj=tmerc +lon_0=40 +ellps=GRS80"
    gdal.Warp(str(box.scans / "a.tif"), str(tmp_path / "a.png"), srcSRS=CRS, dstSRS=aslant)
    for _ in range(2):
        row = box.run()["a.tif"]
        assert row["shape"].area() == pytest.approx(200**2, rel=0.05)
    assert row["unchanged"]


def test_stated_places_lie_as_they_stand_with_larger_scales_on_top(box):
    def shade():
        mosaic = Raster(box.result["MOSAIC"])
        column, row = mosaic.positions([(690100, 5335900)])[0].astype(int)
        return mosaic.pixels[0, row, column]

    plain_plan(box.scans / "a.png", 180, 0.5)
    plain_plan(box.scans / "b.png", 200, 1.0, world=False)
    rows = "690000,5336000,0,0,1\n690200,5335800,200,-200,1\n690200,5336000,200,0,1"
    head = f"#CRS: {CRS}\nmapX,mapY,sourceX,sourceY,enable\n"
    (box.scans / "b.png.points").write_text(head + rows)
    assert {row["status"] for row in box.run(PLANS=False).values()} == {"failed"}
    for row in box.run().values():
        bounds = row["shape"].boundingBox()
        assert (row["kind"], row["status"]) == ("plan", "good")
        assert (bounds.xMinimum(), bounds.yMinimum()) == pytest.approx((690000, 5335800), abs=0.05)
    assert shade() == 180
    box.decide("b.png", order=1)
    assert all(row["unchanged"] for row in box.run().values()) and shade() == 200
    (box.scans / "a.png").rename(box.scans / "NW 40-40.png")
    (box.scans / "a.pgw").rename(box.scans / "NW 40-40.pgw")
    assert "far from NW 40-40" in box.run()["NW 40-40.png"]["remark"]


def test_an_outline_with_a_hole_masks_a_sheet(drawing, scan, tmp_path):
    square = np.array([(0, 0), (1, 0), (1, 1), (0, 1)])
    rings = drawing.pixels(square * (1, 0.9)), drawing.pixels(0.4 + 0.2 * square)
    run_folder(scan.parent, tmp_path / "out")
    outline = tuple(tuple(map(tuple, ring.tolist())) for ring in rings)
    update_collection(tmp_path / "out", lambda now: now.decide(scan.name, outline=outline))
    mosaic = Raster(run_folder(scan.parent, tmp_path / "out")[0]["MOSAIC"])
    shown = mosaic.is_valid(on_ground(drawing, [(0.2, 0.2), (0.5, 0.5), (0.5, 0.95)]))
    assert shown.tolist() == [True, False, False]


def test_the_examples_village_plan_is_found_on_its_sheet(tmp_path):
    write_scans(scans := tmp_path / "example")
    for name in "SW 6-7", "SW 7-7", "SW 7-8":
        (scans / f"{name}.jpg").unlink()
    index = run_folder(scans, tmp_path / "out", PLANS=True)[1]
    row = index["SW 6-8 Ortsplan.jpg"]
    assert (row["kind"], row["status"], index["SW 6-8.jpg"]["shown"]) == ("plan", "good", True)
    # It was drawn round the place 0.52, 0.5 of its sheet, turned by 37°, at 3680 pixels a sheet.
    arm = 0.1 * 3680 * np.array([np.cos(np.radians(37)), np.sin(np.radians(37))])
    placed = read_record(tmp_path / "out", row["file"]).placement()[0]
    expected = on_ground(Drawing(tier=-5, number=8), [(0.52, 0.5), (0.62, 0.5)])
    assert placed.coordinates(np.add([(0, 0), arm], (950, 990))) == pytest.approx(expected, abs=1)
