"""One scan to a GeoTIFF."""

import subprocess
import sys

import numpy as np
import pytest
from osgeo import gdal
from qgis.core import QgsProcessingException, QgsRasterLayer

from scan_support import Raster, on_ground, run_folder
from support import SIDE, Log, results, run
from tools.checkout import ROOT
from tools.drawn_sheets import FRAME_MM, Drawing, draw, save, worn


def georeference(scan, log=None, **parameters):
    return Raster(run("georeferencesheet", log, INPUT=str(scan), **parameters)["OUTPUT"])


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


@pytest.mark.parametrize(("seed", "tier", "number"), [(11, 1, 1), (12, 83, 43)])
def test_inner_marks_within_a_pixel_on_the_ground(seed, tier, number, tmp_path):
    drawing = worn(seed, tier=tier, number=number, dpi=150, bows=(1.5, -1, -1.5, 1))
    raster = georeference(save(draw(drawing), tmp_path / f"{drawing.name}.jpg"))
    assert raster.mark_error(drawing) < 1
    assert raster.transform[1] == pytest.approx(SIDE / (FRAME_MM / 25.4 * 150), rel=0.02)


@pytest.mark.parametrize("crs", ["EPSG:4326", "EPSG:31468", "EPSG:3857"])
def test_other_target_systems(crs, drawing, scan):
    raster = georeference(scan, TARGET_CRS=crs)
    assert raster.mark_error(drawing, crs) < 1
    assert raster.dataset.GetSpatialRef().GetAuthorityCode(None) == crs[5:]


@pytest.mark.parametrize(("name", "system"), [("SO 30-60", 0), ("NW 78-50b", 0), ("NO 38-6", 2)])
def test_the_mask_is_the_polygon_of_sheetsbyname(name, system, scan):
    raster = georeference(scan, SHEET=name, SYSTEM=system)
    outline = results("sheetsbyname", NAMES=name, SYSTEM=system)[0]["shape"]
    for pixels, valid in ((0, True), (1.5, False)):
        ring = outline.buffer(pixels * raster.transform[1], 4).densifyByDistance(3)
        points = [(vertex.x(), vertex.y()) for vertex in ring.vertices()]
        assert (raster.is_valid(points) == valid).all()


@pytest.mark.parametrize(("choice", "compression"), [(0, "DEFLATE"), (1, "JPEG")])
def test_the_file_is_tiled_compressed_and_has_overviews(choice, compression, scan, tmp_path):
    raster = georeference(scan, COMPRESSION=choice, OUTPUT=str(tmp_path / "out" / "a.tif"))
    band = raster.dataset.GetRasterBand(2)
    assert band.GetBlockSize() == [256, 256]
    assert compression in raster.dataset.GetMetadataItem("COMPRESSION", "IMAGE_STRUCTURE")
    assert band.GetMaskFlags() == gdal.GMF_PER_DATASET and band.GetNoDataValue() is None
    assert list(contents(tmp_path / "out")) == ["a.tif"]
    assert band.GetOverviewCount() == 2
    for level in range(2):
        overview = band.GetOverview(level)
        values, mask = (
            np.frombuffer(each.ReadRaster(), np.uint8)
            for each in (overview, overview.GetMaskBand())
        )
        assert values.mean() == pytest.approx(raster.pixels[1].mean(), abs=1)
        # An overview's mask is up to three of its pixels wider on each of four sides.
        assert 0 < (mask > 0).mean() - raster.valid.mean() < 4 * 3 / overview.XSize


def test_real_black_stays(drawing, picture, tmp_path):
    blotted = picture.copy()
    blotted[500:640, 500:640] = 0
    raster = georeference(save(blotted, tmp_path / "NW 10-3.tif"))
    column, row = raster.positions(on_ground(drawing, [(0.5, 0.5)]))[0].astype(int)
    assert raster.valid[row, column] and not raster.pixels[:, row, column].any()


def test_without_clipping_the_margins_stay(drawing, scan):
    raster = georeference(scan, CLIP=False)
    assert raster.mark_error(drawing) < 1
    assert raster.is_valid(on_ground(drawing, [(-0.06, 0.5), (0.5, 1.06)])).all()
    assert raster.valid.sum() == pytest.approx(drawing.size**2, rel=0.01)


@pytest.mark.parametrize("resampling", [0, 1, 2])
def test_a_chosen_pixel_size(resampling, drawing, scan):
    raster = georeference(scan, RESOLUTION=3, RESAMPLING=resampling)
    assert raster.transform[1] == 3 and raster.transform[0] % 3 == 0
    assert raster.mark_error(drawing) < 1


def test_an_image_already_cut_to_the_frame(tmp_path):
    drawing = Drawing(tier=10, number=3, dpi=1000 / FRAME_MM * 25.4)
    margin = (drawing.size - 1000) // 2
    path = save(draw(drawing)[margin:-margin, margin:-margin], tmp_path / "NW 10-3.png")
    raster = georeference(path, ALREADY_CUT=True)
    assert raster.mark_error(drawing) < 1
    assert raster.is_valid(on_ground(drawing, [(u, 0) for u in np.linspace(0, 1, 500)])).all()
    assert not (raster.pixels == 255).all(axis=0)[raster.valid].any()


def test_existing_georeferencing_is_ignored_and_said_to_be(drawing, scan, tmp_path):
    dataset = gdal.Open(str(scan), gdal.GA_Update)
    dataset.SetGeoTransform((4400000, 2, 0, 5300000, 0, -2))
    del dataset
    log, points = Log(), tmp_path / "a.points"
    assert georeference(scan, log, OUTPUT_POINTS=str(points)).mark_error(drawing) < 1
    assert "own georeferencing is ignored" in log.info
    assert georeference(scan, POINTS=str(points)).mark_error(drawing) < 1


def test_a_layer_serves_as_input(drawing, scan):
    output = run("georeferencesheet", INPUT=QgsRasterLayer(str(scan)))["OUTPUT"]
    assert Raster(output).mark_error(drawing) < 1


def test_the_preview_shows_the_frame(drawing, scan, tmp_path):
    georeference(scan, PREVIEW=str(tmp_path / "p.png"))
    preview = Raster(tmp_path / "p.png")
    places = drawing.pixels([(0.5, 0), (1, 0.5), (0.3, 0.3)]) * preview.size[1] / drawing.size
    columns, rows = places.astype(int).T
    red, green, _ = preview.pixels[:, rows, columns]
    assert (red - green > 200).tolist() == [True, True, False]


@pytest.mark.parametrize("target", ["OUTPUT", "OUTPUT_POINTS"])
def test_the_input_is_never_touched(target, picture, tmp_path):
    path = save(picture[..., 1], tmp_path / "NW 10-3.tif")
    before = contents(tmp_path)
    georeference(path)
    with pytest.raises(QgsProcessingException, match="is an input"):
        georeference(path, **{target: str(path)})
    assert contents(tmp_path) == before


@pytest.mark.parametrize("percent", [0, 20, 50, 90])
def test_a_cancel_leaves_the_earlier_result(percent, scan, tmp_path):
    folder = tmp_path / "out"
    folder.mkdir()
    (folder / "a.tif").write_bytes(b"earlier")
    log = Log(cancel_at=percent)
    result = run("georeferencesheet", log, INPUT=str(scan), OUTPUT=str(folder / "a.tif"))
    assert "OUTPUT" not in result and "Cancelled" in log.warning
    assert contents(folder) == {"a.tif": b"earlier"}


@pytest.mark.parametrize(
    ("parameters", "message"),
    [
        ({"OUTPUT": "{scan}/a.tif"}, "cannot be written"),
        ({"PREVIEW": "{scan}/a.png"}, "cannot be written"),
        ({"OUTPUT": "{scan}.png"}, r"end in \.tif"),
        ({"SHEET": "somewhere"}, "not a sheet name"),
        ({"SYSTEM": 4}, "no sheet grid"),
        ({"RESOLUTION": 0.001}, "Change the pixel size"),
        ({"POINTS": "{scan}.points"}, "cannot be read"),
        ({"CORNERS": "1 2 3"}, "not four corners"),
        ({"CORNERS": "1 2 3 4 5 6 7 8", "ALREADY_CUT": True}, "one way only"),
    ],
)
def test_bad_settings_get_a_sentence(parameters, message, scan):
    filled = {k: v.format(scan=scan) if isinstance(v, str) else v for k, v in parameters.items()}
    with pytest.raises(QgsProcessingException, match=message) as raised:
        georeference(scan, **filled)
    assert "Traceback" not in str(raised.value)
    assert list(contents(scan.parent)) == [scan.name]


@pytest.mark.parametrize("exceptions", [False, True])
def test_gdal_is_left_as_it_was(exceptions, drawing, scan):
    before = bool(gdal.GetUseExceptions())
    (gdal.UseExceptions if exceptions else gdal.DontUseExceptions)()
    try:
        assert georeference(scan).mark_error(drawing) < 1
        scan.write_bytes(scan.read_bytes()[:100_000])
        with pytest.raises(QgsProcessingException, match="cannot be read"):
            georeference(scan)
        assert bool(gdal.GetUseExceptions()) == exceptions
        assert gdal.GetConfigOption("GDAL_TIFF_INTERNAL_MASK") is None
    finally:
        (gdal.UseExceptions if before else gdal.DontUseExceptions)()


def test_loading_the_algorithms_imports_no_image_code():
    code = (
        "import sys; from tools.checkout import load_package; load_package()\n"
        "from soldner.processing_algorithms.provider import algorithm_classes\n"
        "for each in algorithm_classes(): each().initAlgorithm() if 'cans' in each.section else 0\n"
        "print([name for name in sys.modules if name.startswith('soldner.scans')])"
    )
    done = subprocess.run(
        [sys.executable, "-c", code], cwd=ROOT / "scripts", capture_output=True, text=True
    )
    assert done.stdout.strip() == "[]", done.stderr


@pytest.mark.parametrize("turn", [1, 2, 3])
def test_a_turn_makes_the_scan_upright(turn, drawing, picture, scan, tmp_path):
    save(np.rot90(picture, turn).copy(), scan)
    sheet = run("georeferencesheet", INPUT=str(scan), TURN=turn, OUTPUT=str(tmp_path / "a.tif"))
    folder = run_folder(scan.parent, tmp_path / "out", TURN=turn)[0]
    assert max(Raster(each).mark_error(drawing) for each in (sheet["OUTPUT"], folder["MOSAIC"])) < 1


def test_a_points_file_beside_the_scan_is_picked_up(drawing, scan, tmp_path):
    def placed(corners):
        beside, log = scan.with_suffix(".points"), Log()
        beside.write_text("\n".join(f"{x},{y}" for x, y in corners))
        result = run("georeferencesheet", log, INPUT=str(scan), OUTPUT=str(tmp_path / "a.tif"))
        return result["RESIDUAL"], log.warning

    assert placed(drawing.corners())[0] is None
    residual, warning = placed(drawing.corners() / 10)
    assert residual is not None and "NW 10-3.points is not used" in warning
