"""Vector layers and raster files as references."""

from concurrent.futures import ThreadPoolExecutor
from functools import partial

import numpy as np
import pytest
from osgeo import gdal
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransformContext,
    QgsProcessingException,
    QgsProcessingFeatureSourceDefinition,
    QgsProject,
    QgsRasterLayer,
    QgsVectorLayer,
)
from qgis.PyQt import sip

from reference_support import (
    CORNER,
    CRS,
    PARCELS,
    SIZE,
    aligned,
    ink_along,
    is_known,
    located,
    misplacement,
    old_sheet,
    references,
    seen,
)
from soldner.geodesy.messages import SoldnerError
from soldner.processing_algorithms.placing.references import References, ReferenceUnavailable
from soldner.processing_algorithms.placing.references.chosen import detached
from soldner.processing_algorithms.placing.references.sources import without_password
from support import reproject, run, table
from tools.aged_sheets import inked, write_placed, write_segments

AROUND = 100 + 100j


def written(path, *bands, pixel=0.5):
    stack = np.array(bands).round().astype(np.uint8)
    return str(write_placed(path, stack, CORNER - AROUND, pixel + 0j, CRS))


@pytest.fixture(scope="module")
def ink():
    return inked(PARCELS + AROUND, SIZE + 2 * AROUND, 0.5)


@pytest.fixture
def plain(ink, tmp_path):
    return written(tmp_path / "plain.tif", 255 - 255 * ink)


@pytest.fixture
def vectors(tmp_path):
    return str(write_segments(tmp_path / "parcels.gpkg", PARCELS + CORNER, CRS))


def with_alpha(path, colour, ink):
    written(path, *(np.full(ink.shape, each) for each in colour), 255 * ink)
    dataset = gdal.Open(str(path), gdal.GA_Update)
    dataset.GetRasterBand(4).SetColorInterpretation(gdal.GCI_AlphaBand)


def as_palette(path, ink):
    dataset = gdal.Open(written(path, ink > 0.4), gdal.GA_Update)
    colours = gdal.ColorTable()
    colours.SetColorEntry(1, (0, 160, 0, 255))
    dataset.GetRasterBand(1).SetColorTable(colours)
    dataset.GetRasterBand(1).SetNoDataValue(0)


def converted(path, grey, **how):
    gdal.Translate(str(path), written(path.with_name("first.tif"), grey), **how)


FORMS = {
    "grey": lambda path, ink: written(path, 240 - 200 * ink),
    "yellow on white": lambda path, ink: written(
        path, 255 + 0 * ink, 255 + 0 * ink, 255 - 255 * ink
    ),
    "black on transparent": lambda path, ink: with_alpha(path, (0, 0, 0), ink),
    "white on transparent": lambda path, ink: with_alpha(path, (255, 255, 255), ink),
    "palette": as_palette,
    "ones on zeros": lambda path, ink: written(path, ink > 0.4),
    "ones on no data": lambda path, ink: converted(path, ink > 0.4, noData=0),
    "16 bits": lambda path, ink: converted(
        path, 240 - 200 * ink, outputType=gdal.GDT_UInt16, scaleParams=[[0, 255, 3000, 60000]]
    ),
    "floats": lambda path, ink: converted(
        path, ink > 0.4, outputType=gdal.GDT_Float32, noData=0, scaleParams=[[0, 1, 0, 0.25]]
    ),
}


@pytest.mark.parametrize("form", FORMS)
def test_any_kind_of_pixel_gives_dark_lines_in_their_place(ink, tmp_path, form):
    FORMS[form](tmp_path / "map.tif", ink)
    (picture,) = seen(("gdal", tmp_path / "map.tif")).pictures
    assert misplacement(picture) < 0.1 and ink_along(picture) > 70 and picture.known.mean() > 0.95


@pytest.mark.parametrize("crs", ["EPSG:4326", "EPSG:3857", "EPSG:25833"])
def test_a_raster_in_another_crs(plain, tmp_path, crs):
    gdal.Warp(str(tmp_path / "map.vrt"), plain, dstSRS=crs, dstAlpha=True, resampleAlg="bilinear")
    assert misplacement(*seen(("gdal", tmp_path / "map.vrt", crs)).pictures) < 0.1


def test_a_raster_takes_the_datum_step_of_the_project(plain, tmp_path):
    """The step is made up, and so is the place of the raster: 300 m east on another datum."""
    moved, shifts = str(tmp_path / "moved.tif"), QgsCoordinateTransformContext()
    gdal.Translate(moved, plain)
    left, *rest = gdal.Open(plain).GetGeoTransform()
    gdal.Open(moved, gdal.GA_Update).SetGeoTransform([left + 300, *rest])
    own, sheets = (QgsCoordinateReferenceSystem(each) for each in ("EPSG:23032", CRS))
    shifts.addCoordinateOperation(own, sheets, "+proj=affine +xoff=-300")
    sources = references(("gdal", moved, "EPSG:23032")).sources
    assert misplacement(*References(sources, sheets, shifts).lines(located, SIZE, 9).pictures) < 0.1


def test_hairlines_survive_a_strong_reduction_and_overviews_that_skip_them(tmp_path):
    grey = np.full((3500, 3500), 255)
    grey[:, 1001::400] = 235
    path = written(tmp_path / "fine.tif", grey, grey, grey, pixel=0.2)
    gdal.Open(path, gdal.GA_Update).BuildOverviews("NEAREST", [2, 4, 8, 16])
    (picture,) = seen(("gdal", path), pixel=10.0).pictures
    columns = ((100.3 + 80 * np.arange(5) - picture.corner.real) // 10).astype(int)
    assert picture.pixel == 10 and (picture.grey[20, columns] < 130).all()
    assert (picture.grey[20, columns + 4] == 255).all()


@pytest.mark.parametrize("lack", ["no data", "white", "black", "transparent", "beyond the file"])
def test_what_a_raster_lacks_is_unknown(ink, tmp_path, lack):
    """It lacks all that lies east of 250 m."""
    grey, path = (
        220 - 150 * ink + np.random.default_rng(0).normal(0, 4, ink.shape),
        tmp_path / "a.tif",
    )
    is_west = np.arange(1400) < 700
    if lack == "transparent":
        with_alpha(path, (0, 0, 0), ink * is_west)
    elif lack == "beyond the file":
        written(path, grey[:, :700])
    else:
        no_data = {"noData": 0} if lack == "no data" else {}
        converted(path, np.where(is_west, grey, 255 * (lack == "white")), **no_data)
    (picture,) = seen(("gdal", path)).pictures
    edge = 290 if lack == "transparent" else 249  # the edge of a scan must not pass for a line
    assert all(is_known(picture, 200 + 1j * y) for y in range(0, 500, 10))
    assert not any(is_known(picture, x + 1j * y) for y in range(0, 500, 10) for x in (edge, 400))


def test_a_blank_or_distant_raster_gives_nothing(plain, ink, tmp_path):
    assert seen(("gdal", written(tmp_path / "white.tif", 255 + 0 * ink))).is_empty
    speck = written(tmp_path / "speck.tif", np.array([[0, 255], [255, 0]]), pixel=5000)
    with pytest.raises(ReferenceUnavailable, match="pixels measure 5000 m"):
        seen(("gdal", speck))
    for distance in 640, 50_000:
        far = references(("gdal", plain)).lines(
            partial(located, corner=CORNER + distance), SIZE, 20
        )
        assert far.is_empty


def test_several_layers_align_a_sheet_that_each_covers_in_part(ink, tmp_path):
    is_west = PARCELS.real.max(axis=1) < 200
    west = write_segments(tmp_path / "west.gpkg", PARCELS[is_west] + CORNER, CRS)
    with_alpha(tmp_path / "east.tif", (0, 0, 0), ink * (np.arange(1400) > 600))
    east = QgsRasterLayer(str(tmp_path / "east.tif"))
    for given in {"REFERENCES": [str(west), east]}, {"REFERENCE": str(west), "REFERENCES": east}:
        done = run("alignsheet", INPUT=old_sheet(tmp_path), TIE_POINTS="memory:", **given)
        extent = done["TIE_POINTS"].extent()
        assert done["STATUS"] == "good" and done["MOVED"] == pytest.approx(abs(21 - 17j), abs=0.3)
        assert extent.xMinimum() < CORNER.real + 100 and extent.xMaximum() > CORNER.real + 400


def test_mbtiles_which_qgis_opens_as_a_service(plain, tmp_path):
    gdal.Translate(str(tmp_path / "a.mbtiles"), plain, creationOptions=["RESAMPLING=BILINEAR"])
    layer = QgsRasterLayer(f"type=mbtiles&url={(tmp_path / 'a.mbtiles').as_uri()}", "Tiles", "wms")
    status, miss = aligned(old_sheet(tmp_path), REFERENCES=[layer])
    assert status == "good" and miss < 0.3


@pytest.mark.parametrize("kind", ["file", "scratch"])
def test_a_filtered_layer_is_read_on_another_thread_after_its_removal(vectors, kind):
    """Of two lines, the filter leaves the second."""
    x, y = reproject(
        [CORNER.real + 10, CORNER.real + 90], [-CORNER.imag - 20] * 2, CRS, "EPSG:4326"
    )
    layer = table(
        "LineString", "EPSG:4326", [f"LINESTRING({x[0]} {y[0]}, {x[1]} {y[1]})"] * 2, n=[1, 2]
    )
    expected = [10 + 20j, 90 + 20j]
    if kind == "file":
        index = abs(PARCELS.mean(axis=1) - SIZE / 2).argmin()
        layer, expected = QgsVectorLayer(vectors), PARCELS[index]
    assert layer.setSubsetString(f"fid = {index + 1}" if kind == "file" else "n = 2")
    chosen, crs = detached(layer), QgsCoordinateReferenceSystem(CRS)
    sip.delete(layer)

    def read(source):
        opened = References([source], crs, QgsCoordinateTransformContext())
        return opened.lines(located, SIZE, 20).segments

    with ThreadPoolExecutor(1) as pool:
        for segments in pool.map(read, [chosen, chosen.source] if kind == "file" else [chosen]):
            assert segments == pytest.approx(np.array([expected]), abs=0.002)


def test_only_the_selected_features_count_if_that_is_asked(vectors, tmp_path, qgis_new_project):
    layer = QgsProject.instance().addMapLayer(QgsVectorLayer(vectors))
    layer.selectByIds([1])
    selected = QgsProcessingFeatureSourceDefinition(layer.id(), True)
    assert aligned(old_sheet(tmp_path), REFERENCE=selected)[0] == "none"
    assert aligned(old_sheet(tmp_path), REFERENCES=[layer.id()])[0] == "good"
    QgsProject.instance().clear()


def test_files_are_stored_from_the_folder_and_found_after_a_move(plain, vectors, tmp_path):
    stored = references(("gdal", plain), ("ogr", vectors), folder=tmp_path / "results").sources
    assert [each.source for each in stored] == ["./../plain.tif", "./../parcels.gpkg"]
    (tmp_path / "moved").mkdir()
    for name in "plain.tif", "parcels.gpkg":
        (tmp_path / name).rename(tmp_path / "moved" / name)
    sources = [each[:2] for each in stored]
    found = references(*sources, folder=tmp_path / "moved/results").lines(located, SIZE, 20)
    assert len(found.pictures) == 1 and len(found.segments) > 100
    for source in *sources, ("memory", "LineString?crs=EPSG:25832"):
        with pytest.raises(ReferenceUnavailable, match="“Today”"):
            seen(source, folder=tmp_path / "results")


@pytest.mark.parametrize(
    ("source", "kept"),
    [
        (
            "layers=a&password=s3cret&url=http://h/w&username=u",
            "layers=a&url=http://h/w&username=u",
        ),
        ("authcfg=abc1234&url=http://u:s3cret@h/w", "authcfg=abc1234&url=http://h/w"),
        ("url=http%3A%2F%2Fu%3As3cret%40h%2Fw", "url=http%3A%2F%2Fh%2Fw"),
        ("url=http://h/w?user%3Du%26password%3Ds3cret%26a%3D1", "url=http://h/w?user%3Du%26a%3D1"),
        ("url=http://h/w&http-header:Authorization=Basic%20s3cret", "url=http://h/w"),
        ("type=xyz&url=http://h/%7Bz%7D@2x.png", "type=xyz&url=http://h/%7Bz%7D@2x.png"),
        (
            "dbname='d' user='u' password='s3 \\'cret' table=\"t\"",
            "dbname='d' user='u' table=\"t\"",
        ),
    ],
)
def test_a_stored_source_has_no_password(source, kept):
    assert without_password(source) == kept


def test_bad_references_are_refused_by_name(plain, tmp_path):
    gdal.GetDriverByName("GTiff").Create(str(tmp_path / "scan.tif"), 300, 300)
    gdal.Translate(str(tmp_path / "cut.tif"), plain)
    cut = QgsRasterLayer(str(tmp_path / "cut.tif"), "Cut short")
    (tmp_path / "cut.tif").write_bytes((tmp_path / "cut.tif").read_bytes()[:500_000])
    for given, advice in (
        (None, "at least one layer"),
        ([], "at least one layer"),
        ([str(tmp_path / "gone.tif")], "“gone.tif” cannot be read"),
        ([str(tmp_path / "scan.tif")], "scan.*Georeference it first"),
        ([cut], "“Cut short” cannot be read"),
    ):
        with pytest.raises(QgsProcessingException, match=advice):
            run("alignsheet", INPUT=old_sheet(tmp_path), REFERENCES=given)
    with pytest.raises(QgsProcessingException, match="is an input"):
        run("alignsheet", INPUT=old_sheet(tmp_path), REFERENCES=[plain], OUTPUT=plain)
    with pytest.raises(SoldnerError, match="200 references"):
        references(*[("gdal", plain)] * 201)
    with pytest.raises(SoldnerError, match="smaller area"):
        references(("gdal", plain)).lines(located, 50 * SIZE, 0, 1.0)
