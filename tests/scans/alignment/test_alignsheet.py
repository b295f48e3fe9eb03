"""The algorithm alignsheet, on rasters and references as they come."""

import numpy as np
import pytest
from osgeo import gdal
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsProcessingException,
    QgsRasterLayer,
    QgsVectorLayer,
)

from scan_support import Raster
from support import TEMPORARY, Log, column, point_layer, rows, run, table, xy
from tools.aged_sheets import countryside, inked, write_placed, write_segments

CRS, CORNER, SIZE = "EPSG:25832", 690_000 - 5_336_000j, 500 + 500j
SPOTS = np.array([60 + 70j, 430 + 80j, 250 + 440j])
TURNED = np.exp(0.007j) * 1.002


@pytest.fixture(scope="module")
def parcels():
    return countryside(4, SIZE + 400 + 400j) - (200 + 200j)


@pytest.fixture(scope="module")
def reference(parcels, tmp_path_factory):
    path = tmp_path_factory.mktemp("today") / "parcels.gpkg"
    return str(write_segments(path, parcels + CORNER, CRS))


@pytest.fixture(scope="module")
def grey(parcels):
    """Lines of at least 80, and a black square on each spot."""
    picture = (230 - 150 * inked(parcels, SIZE, 1.0)).astype(np.uint8)
    for x, y in zip(SPOTS.real.astype(int), SPOTS.imag.astype(int)):
        picture[y - 5 : y + 5, x - 5 : x + 5] = 100
        picture[y - 3 : y + 3, x - 3 : x + 3] = 1
    return picture


@pytest.fixture
def sheet(grey, tmp_path):
    return str(write_placed(tmp_path / "old.tif", grey[None], CORNER + 21 - 17j, TURNED, CRS))


def misses(path):
    """Metres between the black squares of a raster and their true places."""
    dataset = gdal.Open(path)
    first = dataset.GetRasterBand(1)
    how = {"rgbExpand": "gray"} if first.GetColorTable() else {"bandList": [1]}
    plain = gdal.Translate("", path, format="MEM", **how)
    bounds = CORNER.real, -CORNER.imag - 500, CORNER.real + 500, -CORNER.imag
    fine = {"xRes": 0.5, "yRes": 0.5, "outputBounds": bounds, "outputType": gdal.GDT_Byte}
    seen = gdal.Warp("", plain, format="MEM", dstSRS=CRS, resampleAlg="bilinear", **fine)
    values = np.frombuffer(seen.ReadRaster(), np.uint8).reshape(1000, 1000)
    is_dark = (values > 0) & (values < 75)
    dark, weights = (np.argwhere(is_dark) + 0.5) @ (0.5j, 0.5), 75.0 - values[is_dark]
    return [abs(np.average(dark, weights=weights * (abs(dark - s) < 45)) - s) for s in SPOTS]


def test_the_sheet_moves_onto_the_parcels_with_its_tie_points(sheet, reference):
    log = Log()
    done = run("alignsheet", log, INPUT=sheet, REFERENCE=reference, TIE_POINTS=TEMPORARY)
    assert (done["STATUS"], done["DOUBTS"], done["MODEL"]) == ("good", "", "similarity")
    assert max(misses(done["OUTPUT"])) < 0.6 and "tie points" in log.info and not log.warnings
    ties = rows(done["TIE_POINTS"])
    before = column(ties, "from_x") - 1j * column(ties, "from_y")
    true = (before - (CORNER + 21 - 17j)) / TURNED + CORNER
    assert len(ties) > 40 and np.median(abs(xy(ties).T @ (1, -1j) - true)) < 0.5
    assert np.median(column(ties, "moved_m")) == pytest.approx(done["MOVED"], abs=1)
    assert np.median(column(ties, "residual_m")) < 0.5
    assert 0 < done["ERROR"] < 1 and f"Likely error: {done['ERROR']:.1f} m" in log.info
    written = gdal.Open(done["OUTPUT"])
    assert written.RasterCount == 1 and written.GetGeoTransform()[2] == 0


def test_the_corners_that_a_rotation_bares_are_transparent(sheet, parcels, tmp_path):
    turned = write_segments(tmp_path / "turned.gpkg", parcels * np.exp(0.02j) + CORNER, CRS)
    written = gdal.Open(run("alignsheet", INPUT=sheet, REFERENCE=str(turned))["OUTPUT"])
    mask = written.GetRasterBand(1).GetMaskBand()
    assert [mask.ReadRaster(at, at, 1, 1) for at in (0, 250)] == [b"\0", b"\xff"]


def test_a_large_picture_keeps_its_colours_and_its_mask(sheet, reference, tmp_path):
    """It takes the way of the scans. Its north-west is masked out, up to its first square."""
    path, window = str(tmp_path / "large.tif"), {"srcWin": (-40, -40, 540, 540)}
    view = gdal.Translate("", sheet, format="VRT", noData=0, **window)
    large = {"width": 3000, "height": 3000, "bandList": [1, 1, 1], "maskBand": "mask,1"}
    gdal.Translate(path, view, noData="none", **large)
    output = run("alignsheet", INPUT=path, REFERENCE=reference)["OUTPUT"]
    written = Raster(output)
    assert max(misses(output)) < 0.6 and len(written.pixels) == 3
    inside, outside = np.array([1 + 1j, 499 + 499j, 1 + 499j]), np.array([-1 + 250j, 250 - 1j])
    for points, valid in (inside, True), (outside, False):
        x, y = (points + CORNER).real, -(points + CORNER).imag
        assert (written.is_valid(np.column_stack([x, y])) == valid).all()


def test_a_shift_leaves_the_pixels_alone(grey, reference, tmp_path):
    sheet = write_placed(tmp_path / "old.tif", grey[None], CORNER + 30.3, 1 + 0j, CRS)
    done = run("alignsheet", INPUT=str(sheet), REFERENCE=reference)
    assert gdal.Open(done["OUTPUT"]).ReadRaster() == grey.tobytes()
    assert max(misses(done["OUTPUT"])) < 0.6


def as_palette(source, path):
    dataset = gdal.Translate(path, source, scaleParams=[[0, 255, 255, 0]])
    colours = gdal.ColorTable()
    colours.CreateColorRamp(0, (255, 255, 255, 255), 255, (0, 0, 0, 255))
    dataset.GetRasterBand(1).SetColorTable(colours)


def as_control_points(source, path):
    places = [0j, 500, 500j, 500 + 500j]
    ends = [(CORNER + 21 - 17j + TURNED * place).conjugate() for place in places]
    points = [gdal.GCP(e.real, e.imag, 0, p.real, p.imag) for e, p in zip(ends, places)]
    gdal.Translate(path, source, GCPs=points, outputSRS=CRS)


FORMS = {
    "colour": lambda source, path: gdal.Translate(path, source, bandList=[1, 1, 1]),
    "degrees, alpha": lambda s, path: gdal.Warp(path, s, dstSRS="EPSG:4326", dstAlpha=True),
    "mercator, no data": lambda s, path: gdal.Warp(path, s, dstSRS="EPSG:3857", dstNodata=0),
    "floats": lambda s, path: gdal.Warp(path, s, outputType=gdal.GDT_Float32, dstNodata="nan"),
    "16 bits": lambda source, path: gdal.Translate(path, source, outputType=gdal.GDT_UInt16),
    "lines on nothing": lambda source, path: gdal.Translate(path, source, noData=230),
    "palette": as_palette,
    "control points": as_control_points,
}


@pytest.mark.parametrize("form", FORMS)
def test_any_placed_raster_is_taken(sheet, reference, tmp_path, form):
    path = str(tmp_path / "other.tif")
    FORMS[form](sheet, path)
    done = run("alignsheet", INPUT=path, REFERENCE=reference)
    assert done["STATUS"] == "good" and max(misses(done["OUTPUT"])) < 1
    before, after = gdal.Open(path), gdal.Open(done["OUTPUT"])
    assert before.GetRasterBand(1).DataType == after.GetRasterBand(1).DataType
    assert before.RasterCount == after.RasterCount or form == "control points"


@pytest.mark.parametrize("umlaut", ["\udcfc", "\ufffd"], ids=["from Python", "from Qt"])
def test_a_name_and_a_tag_that_are_not_utf_8(sheet, reference, tmp_path, umlaut):
    gdal.Translate(str(tmp_path / "a.tif"), sheet, metadataOptions=["TIFFTAG_ARTIST=MXller"])
    data = (tmp_path / "a.tif").read_bytes().replace(b"MXller", b"M\xfcller")
    (tmp_path / "M\udcfchle.tif").write_bytes(data)
    done = run("alignsheet", INPUT=str(tmp_path / f"M{umlaut}hle.tif"), REFERENCE=reference)
    assert done["STATUS"] == "good" and max(misses(done["OUTPUT"])) < 0.6


def test_the_layer_s_crs_counts_before_the_file_s(sheet, reference, tmp_path):
    gdal.Translate(str(tmp_path / "wrong.tif"), sheet, outputSRS="EPSG:25833")
    layer = QgsRasterLayer(str(tmp_path / "wrong.tif"))
    layer.setCrs(QgsCoordinateReferenceSystem(CRS))
    assert max(misses(run("alignsheet", INPUT=layer, REFERENCE=reference)["OUTPUT"])) < 0.6


def test_a_reference_in_degrees_with_heights(sheet, reference, tmp_path):
    path = str(tmp_path / "today.geojson")
    gdal.VectorTranslate(path, reference, dstSRS="EPSG:4326", geometryType="MULTILINESTRINGZ")
    assert max(misses(run("alignsheet", INPUT=sheet, REFERENCE=path)["OUTPUT"])) < 0.6


@pytest.mark.parametrize(
    ("kind", "form"),
    [
        ("CompoundCurve", "COMPOUNDCURVE(({0}, {1}))"),
        ("MultiPolygonZM", "MULTIPOLYGON ZM ((({0} 1 2, {1} 1 2, {0} 1 2)))"),
        ("MultiSurface", "MULTISURFACE(CURVEPOLYGON(COMPOUNDCURVE(({0}, {1}, {0}))))"),
    ],
)
def test_curved_invalid_and_missing_geometries_in_memory(sheet, parcels, kind, form):
    pairs = (parcels + CORNER).conj().tolist()
    shapes = [form.format(*(f"{end.real} {end.imag}" for end in pair)) for pair in pairs]
    layer = table(kind, CRS, ["", *shapes])
    assert run("alignsheet", INPUT=sheet, REFERENCE=layer)["STATUS"] == "good"


@pytest.mark.parametrize("case", ["empty", "distant", "unrelated", "beyond the radius"])
def test_no_match_moves_nothing_and_says_why(sheet, reference, tmp_path, case):
    other = write_segments(tmp_path / "other.gpkg", countryside(9, SIZE) + CORNER, CRS)
    given = {
        "empty": {"REFERENCE": QgsVectorLayer("Polygon?crs=EPSG:4326", "", "memory")},
        "distant": {"REFERENCE": table("LineString", "EPSG:2154", ["LINESTRING(0 0, 9 9)"])},
        "unrelated": {"REFERENCE": str(other)},
        "beyond the radius": {"REFERENCE": reference, "RADIUS": 15},
    }[case]
    log = Log()
    done = run("alignsheet", log, INPUT=sheet, TIE_POINTS=TEMPORARY, **given)
    assert (done["STATUS"], done["MOVED"], rows(done["TIE_POINTS"])) == ("none", 0, [])
    assert done["DOUBTS"] and done["DOUBTS"] in log.warning
    before, after = gdal.Open(sheet), gdal.Open(done["OUTPUT"])
    assert before.GetGeoTransform() == after.GetGeoTransform()
    assert before.ReadRaster() == after.ReadRaster()


def test_bad_input_is_refused_with_what_to_change(sheet, reference, grey, tmp_path):
    gdal.GetDriverByName("GTiff").Create(str(tmp_path / "scan.tif"), 300, 300)
    huge = write_placed(tmp_path / "huge.tif", grey[None], CORNER, 100 + 0j, CRS)
    (tmp_path / "text.tif").write_text("no image")
    gdal.BuildVRT(str(tmp_path / "view.vrt"), [str(huge)]).FlushCache()
    for change, advice in (
        ({"INPUT": str(tmp_path / "scan.tif")}, "Georeference it first"),
        ({"INPUT": str(tmp_path / "text.tif")}, "cannot be read"),
        ({"INPUT": str(huge)}, "sheet by sheet"),
        ({"INPUT": str(tmp_path / "view.vrt"), "OUTPUT": str(huge)}, "is an input"),
        ({"REFERENCE": point_layer([11], [48])}, "lines or polygons"),
        ({"REFERENCE": table("LineString", "", ["LINESTRING(0 0, 9 9)"])}, "no geographic"),
        ({"OUTPUT": sheet}, "is an input"),
        ({"RADIUS": 5000}, "RADIUS|radius"),
    ):
        with pytest.raises(QgsProcessingException, match=advice):
            run("alignsheet", **{"INPUT": sheet, "REFERENCE": reference, **change})


@pytest.mark.parametrize("percent", [20, 55])
def test_cancelling_leaves_no_raster(sheet, reference, tmp_path, percent):
    output = tmp_path / "out" / "new.tif"
    run("alignsheet", Log(percent), INPUT=sheet, REFERENCE=reference, OUTPUT=str(output))
    assert list(tmp_path.glob("out/*")) == []
