"""What a scan's files say of its place, held against its sheet's name."""

import json
import os
import re
import shutil
import struct
import zlib

import numpy as np
import pytest
from osgeo import gdal, osr
from qgis.core import QgsCoordinateTransformContext, QgsProcessingException

from scan_support import Raster, found_corners, on_ground, worst
from soldner.geodesy import BAVARIA, RUTE, Ellipsoid, SoldnerSystem, parse_sheet_name
from soldner.processing_algorithms.placing.net_converter import net_converter
from soldner.scans.contradictions import contradictions
from soldner.scans.files.orientation import Orientation
from soldner.scans.files.reading import read_scan
from soldner.scans.frames.frame import UNIT_CORNERS, Frame, lattice, straight_edges
from soldner.scans.framing import Framing, read_framed
from soldner.scans.stated_places import StatedPlace, as_positions, read_stated, sidecar_files
from support import SIDE, Log, run
from tools.drawn_sheets import draw, save, worn

LANDMARKS = np.array([(0.1, 0.2), (0.8, 0.1), (0.93, 0.77), (0.2, 0.9), (0.5, 0.45)])
CROSSES = UNIT_CORNERS * 0.75 + 0.125


def write_points(path, on_map, pixels, crs=""):
    rows = [f"{x},{y},{column},{-row},1" for (x, y), (column, row) in zip(on_map, pixels)]
    lines = [f"#CRS: {crs}"] * bool(crs) + ["mapX,mapY,sourceX,sourceY,enable", *rows]
    path.write_text("\n".join(lines), encoding="utf-8")


def place(scan, log=None, **parameters):
    return run("georeferencesheet", log, INPUT=str(scan), **parameters)


def net(places, tier=10, number=3):
    """Abscissas (north) and ordinates (west) of places on a sheet of region NW."""
    u, v = np.transpose(places)
    return np.column_stack([tier - v, number - u]) * SIDE


@pytest.fixture(scope="module")
def doubts(drawing):
    to_net = net_converter(BAVARIA, QgsCoordinateTransformContext())

    def doubts(coordinates, crs="", name="NW 10-3", turn=0, places=LANDMARKS):
        pairs = as_positions(drawing.pixels(places)), as_positions(coordinates)
        orientation = Orientation(1, drawing.size, drawing.size).turned(turn)
        corners = np.roll(orientation.to_upright(drawing.corners()), turn, axis=0)
        stated = [StatedPlace("points", "a.points", *pairs, crs)]
        sheet, frame = parse_sheet_name(name), Frame(straight_edges(corners))
        return " ".join(contradictions(stated, frame, orientation, sheet, BAVARIA, to_net))

    return doubts


@pytest.mark.parametrize("swapped", [False, True])
@pytest.mark.parametrize(
    "units",
    ["EPSG:4326", "EPSG:4314", "EPSG:25832", "EPSG:25833", "EPSG:31468", "EPSG:3857", 1, -RUTE],
)
def test_coordinates_without_a_crs_are_understood(units, swapped, drawing, doubts):
    is_crs = isinstance(units, str)
    coordinates = on_ground(drawing, LANDMARKS, units) if is_crs else net(LANDMARKS) / units
    coordinates = coordinates[:, ::-1] if swapped else coordinates
    assert doubts(coordinates) == ""
    assert doubts(coordinates, name="NW 10-8")
    assert doubts(coordinates, name="NW 10-3b")
    assert all("turned by" in doubts(coordinates, turn=turn) for turn in (1, 2, 3))
    if is_crs:
        named = doubts(coordinates, name="NW 10-8")
        assert re.search("a.points .* NW 10-3, 11.[78] km from sheet NW 10-8", named)


def test_places_contradict_from_50_metres(drawing, doubts):
    true = on_ground(drawing, LANDMARKS)
    assert doubts(true + np.array([0, 40]), "EPSG:25832") == ""
    assert " m from its place" in doubts(true + np.array([0, 60]), "EPSG:25832")
    assert "outside the system's sheets" in doubts(true - np.array([0, 4e6]), "EPSG:25832")
    assert doubts(net(LANDMARKS), "EPSG:25832") == ""  # typed under the project's CRS


@pytest.mark.parametrize("size", [1, 467, SIDE])
def test_coordinates_from_the_sheets_own_corner_say_nothing(size, doubts):
    assert doubts(UNIT_CORNERS * (size, -size), places=UNIT_CORNERS) == ""


@pytest.mark.parametrize(("tier", "number"), [(10, 3), (1, 1), (5, 5)])
def test_abscissa_and_ordinate_as_x_and_y_are_never_good(tier, number, drawing, scan):
    on_map = net(UNIT_CORNERS, tier, number)
    write_points(scan.with_suffix(".points"), on_map, drawing.corners())
    assert "x is east" in place(scan, SHEET=f"NW {tier}-{number}")["DOUBTS"]


@pytest.mark.parametrize("factor", [0.5, 0.9, 0.96, 1.04, 2])
@pytest.mark.parametrize("has_map", [False, True])
def test_points_of_another_size_give_no_good_sheet_that_is_off(factor, has_map, drawing, scan):
    on_map = on_ground(drawing, UNIT_CORNERS) * has_map
    write_points(scan.with_suffix(".points"), on_map, drawing.corners() * factor)
    log = Log()
    result = place(scan, log)
    assert "NW 10-3.points" in log.warning
    assert result["DOUBTS"] or Raster(result["OUTPUT"]).mark_error(drawing) < 1


@pytest.mark.parametrize("sides", ["NESW", ""])
def test_typed_corners_must_lie_on_a_line_or_where_the_drawing_ends(sides, tmp_path):
    drawing = worn(2, tier=10, number=3, dpi=50, sides=sides, borders=())
    scan = save(draw(drawing), tmp_path / "NW 10-3.tif")
    for factor in 1, 0.9, 0.97, 1.03:
        corners = drawing.corners() * factor
        doubts = read_framed(Framing(scan, SIDE, 1.0, corners=corners)).frame.doubts
        assert any("printed line" in doubt for doubt in doubts) == (factor != 1)


@pytest.mark.parametrize("has_map", [False, True])
def test_the_crosses_of_a_printed_grid_are_not_corners(has_map, tmp_path):
    drawing = worn(3, tier=10, number=3, dpi=60, grid=8)
    scan = save(draw(drawing), tmp_path / "NW 10-3.tif")
    on_map = on_ground(drawing, CROSSES, "EPSG:4326") * has_map
    write_points(scan.with_suffix(".points"), on_map, drawing.pixels(CROSSES))
    result = place(scan)
    if has_map:
        assert not result["DOUBTS"] and Raster(result["OUTPUT"]).mark_error(drawing) < 1
    else:
        assert "NW 10-3.points" in result["DOUBTS"]


def test_a_refusal_names_the_points_that_did_not_help(drawing, picture, scan):
    save(np.full_like(picture, 230), scan)
    write_points(scan.with_suffix(".points"), net(LANDMARKS), drawing.pixels(LANDMARKS) / 9)
    with pytest.raises(QgsProcessingException, match=r"No frame .* NW 10-3\.points is not used"):
        place(scan)


def test_the_georeferencers_result_and_its_original(drawing, scan):
    on_map, pixels = on_ground(drawing, UNIT_CORNERS), drawing.corners()
    gcps = [gdal.GCP(x, y, 0, *position) for (x, y), position in zip(on_map, pixels)]
    tied = gdal.Translate("", str(scan), format="MEM", GCPs=gcps, outputSRS="EPSG:25832")
    result = scan.with_name("NW 10-3_modified.tif")
    gdal.Warp(str(result), tied, polynomialOrder=1, resampleAlg="cubic")
    points = result.with_name(f"{result.name}.points")
    write_points(points, on_map, pixels, "EPSG:25832")
    for each in scan, result:
        placed = place(each, SHEET="NW 10-3")
        assert placed["DOUBTS"] == "" and Raster(placed["OUTPUT"]).mark_error(drawing) < 1
    assert points.name in place(scan, SHEET="NW 11-3")["DOUBTS"]
    assert [each.kind for each in read_stated(result, points)] == ["geotransform"]
    assert sidecar_files(scan, scan.parent.iterdir()) == (points,)


def geotransform_of(drawing):
    terms = np.column_stack([np.ones(9), drawing.pixels(lattice(3))])
    return np.linalg.lstsq(terms, on_ground(drawing, lattice(3)), rcond=None)[0].T.ravel()


def annotation(drawing, scale):
    pairs = zip(
        (drawing.pixels(LANDMARKS) * scale).tolist(), on_ground(drawing, LANDMARKS, "EPSG:4326")
    )
    side = drawing.size * scale
    return {
        "type": "Annotation",
        "target": {
            "source": {"id": "a", "type": "ImageService2", "width": side, "height": side},
            "selector": {"value": '<svg><polygon points="10,20 900,20 500,800"/></svg>'},
        },
        "body": {
            "transformation": {"type": "thinPlateSpline"},
            "features": [
                {"properties": {"resourceCoords": at}, "geometry": {"coordinates": list(on)}}
                for at, on in pairs
            ],
        },
    }


@pytest.mark.parametrize("way", ["geotransform", "gcps", "world file", "annotation"])
def test_each_kind_of_georeference_is_held_against_the_name(way, drawing, scan):
    reference, source = osr.SpatialReference(), scan
    reference.ImportFromEPSG(25832)
    x, a, b, y, c, d = geotransform = geotransform_of(drawing)
    dataset = gdal.Open(str(scan), gdal.GA_Update)
    if way == "geotransform":
        dataset.SetGeoTransform(geotransform)
        dataset.SetProjection(reference.ExportToWkt())
    elif way == "gcps":
        pairs = zip(on_ground(drawing, LANDMARKS), drawing.pixels(LANDMARKS))
        dataset.SetGCPs([gdal.GCP(*on, 0, *at) for on, at in pairs], reference.ExportToWkt())
    elif way == "world file":
        source = scan.with_suffix(".TFW")
        source.write_text("\n".join(map(str, [a, c, b, d, x + (a + b) / 2, y + (c + d) / 2])))
    else:
        source = scan.with_suffix(".json")
        source.write_text(json.dumps({"items": [annotation(drawing, 2)]}))
    del dataset
    assert place(scan)["DOUBTS"] == ""
    doubt = place(scan, SHEET="NW 9-3")["DOUBTS"]
    assert doubt == f"{source.name} puts the scan on sheet NW 10-3, 2.3 km from sheet NW 9-3."
    (stated,) = read_stated(scan)
    assert StatedPlace.from_data(json.loads(json.dumps(stated.as_data()))) == stated
    assert set(sidecar_files(scan, scan.parent.iterdir())) == {source} - {scan}
    if way == "annotation":
        assert stated.outline == (((5, 10), (450, 10), (250, 400)),)
        assert stated.transformation == "spline"


@pytest.mark.parametrize(
    "geotransform",
    [(0, 1, 0, 0, 0, -1), (0, 1 / 300, 0, 1142 / 300, 0, -1 / 300), (-0.5, 1, 0, 1142.5, 0, -1)],
)
def test_a_scanners_georeference_says_nothing(geotransform, scan):
    gdal.Open(str(scan), gdal.GA_Update).SetGeoTransform(geotransform)
    assert read_stated(scan) == ()


def test_a_damaged_annotation_gets_a_note_and_other_json_none(drawing, scan):
    text = json.dumps(annotation(drawing, 1))
    for damaged, notes in (text[:-9], 1), (text.replace('"width": 1', '"width": 3'), 1), ("{}", 0):
        scan.with_suffix(".json").write_text(damaged)
        framed = read_framed(Framing(scan, SIDE, 1.0))
        assert framed.stated == ()
        assert sum("NW 10-3.json is not used" in note for note in framed.notes) == notes


@pytest.mark.parametrize("points", ["inside_in_degrees", "landmarks", "corners_of_NW_10-3"])
def test_the_reported_points_files(points, shared, tmp_path):
    scan = shutil.copyfile(shared / "inputs" / "road_near_edge.jpg", tmp_path / "NW 10-3.jpg")
    shutil.copyfile(shared / "inputs" / f"{points}.points", scan.with_suffix(".points"))
    corners = [(260.3, 193.9), (2089.0, 250.5), (2031.7, 2066.4), (205.1, 2009.8)]
    framed = read_framed(Framing(scan, SIDE, 1.0, points=scan.with_suffix(".points")))
    assert worst(framed.frame.corners, corners) < 1.5
    assert re.search("NW 10-3, 11.. km from sheet NW 10-8", place(scan, SHEET="NW 10-8")["DOUBTS"])
    assert ".points" not in place(scan)["DOUBTS"]


def png_chunk(name, data):
    return struct.pack(">I", len(data)) + name + data + struct.pack(">I", zlib.crc32(name + data))


@pytest.mark.parametrize("kind", ["eXIf", "eXIf last", "zTXt", "WebP"])
def test_the_exif_orientation_of_png_and_webp(kind, drawing, picture, tmp_path):
    exif = b"MM\0*" + struct.pack(">IHHHIHHI", 8, 1, 274, 3, 1, 6, 0, 0)
    path = save(np.rot90(picture).copy(), tmp_path / "NW 10-3.png")
    data = path.read_bytes()
    if kind == "WebP":
        path = path.with_suffix(".webp")
        gdal.Translate(str(path), str(path.with_suffix(".png")), creationOptions=["QUALITY=95"])
        head = (
            b"WEBPVP8X" + struct.pack("<II", 10, 8) + 2 * (drawing.size - 1).to_bytes(3, "little")
        )
        body = head + path.read_bytes()[12:] + b"EXIF" + struct.pack("<I", len(exif)) + exif
        path.write_bytes(b"RIFF" + struct.pack("<I", len(body)) + body)
    else:
        chunk, at = png_chunk(b"eXIf", exif), -12 if kind == "eXIf last" else 33
        if kind == "zTXt":
            text = f"\nexif\n      32\n457869660000{exif.hex()}\n".encode()
            chunk = png_chunk(b"zTXt", b"Raw profile type exif\0\0" + zlib.compress(text))
        path.write_bytes(data[:at] + chunk + data[at:])
    assert read_scan(path).orientation.code == 6
    stored = drawing.corners()[:, ::-1] * (1, -1) + (0, drawing.size)
    assert worst(found_corners(path), stored) < 1
    write_points(path.with_suffix(".points"), on_ground(drawing, UNIT_CORNERS), stored)
    assert place(path)["DOUBTS"] == ""


@pytest.mark.parametrize("as_qt_shows_it", [False, True])
def test_a_name_and_a_tag_that_are_not_utf_8(as_qt_shows_it, drawing, scan, tmp_path):
    gdal.Open(str(scan), gdal.GA_Update).SetMetadataItem("TIFFTAG_ARTIST", "Mxller")
    odd = tmp_path / os.fsdecode(b"K\xf6ln") / os.fsdecode(b"M\xfcnchen NW 10-3.tif")
    odd.parent.mkdir()
    # Without its closing zero the tag draws a warning from GDAL, which quotes the file's name.
    odd.write_bytes(scan.read_bytes().replace(b"Mxller\0", b"M\xfcllers"))
    given = os.fsencode(odd).decode("utf-8", "replace") if as_qt_shows_it else odd
    assert worst(found_corners(given), drawing.corners()) < 1
    write_points(odd.with_suffix(".points"), on_ground(drawing, UNIT_CORNERS), drawing.corners())
    assert "München NW 10-3.points puts" in place(given, SHEET="NW 1-1")["DOUBTS"]
    assert place(given)["SHEET_NAME"] == "NW 10-3"
    for damaged in b"no image", odd.read_bytes()[:50_000]:
        odd.write_bytes(damaged)
        with pytest.raises(QgsProcessingException, match=r"München NW 10-3\.tif cannot be read"):
            place(given)


@pytest.mark.parametrize(
    ("number", "name"), [(13, "NW 4-1"), (20, "NW 3-3"), (49, "SW 1-1"), (50, "SO 1-1")]
)
def test_jacoubets_points_stay_good(number, name, shared):
    origin = 48.83635863, 2.33652533
    grs_80 = Ellipsoid.from_inverse_flattening(6378137, 298.257222101, "GRS 80")
    system = SoldnerSystem(
        "Paris", *origin, "EPSG:4258", grs_80, sheet_side=1000, sheet_height=1250
    )
    scan = shared / "scans" / f"jacoubet_1836_{number}.jpg"
    framed = read_framed(Framing(scan, 1000, 0.8, points=scan.with_suffix(".jpg.points")))
    assert framed.source == "points" and framed.frame.doubts == ()
    to_net = net_converter(system, QgsCoordinateTransformContext())
    found = framed.stated, framed.frame, framed.scan.orientation
    assert contradictions(*found, parse_sheet_name(name), system, to_net) == ()
    assert (
        f"on sheet {name}" in contradictions(*found, parse_sheet_name("NO 2-2"), system, to_net)[0]
    )
