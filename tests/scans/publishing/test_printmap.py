"""printmap, and the mosaics of single years."""

import shutil
from dataclasses import replace

import numpy as np
import pytest
from qgis.core import QgsProcessingContext, QgsProcessingException, QgsProject

from publishing_support import FILES, decide, shift_from
from scan_support import Raster, on_ground, run_folder
from soldner.scans.publishing.print_frames import frame_round
from soldner.scans.store.collection_files import update_collection
from support import run
from tools.drawn_sheets import MARKS


@pytest.fixture
def printed(results):
    project, context = QgsProject(), QgsProcessingContext()
    context.setProject(project)

    def layout(**parameters):
        made = run("printmap", None, context, INPUT=str(results), **{"OUTPUT": None, **parameters})
        return project.layoutManager().layoutByName(made["LAYOUT"])

    yield layout
    project.clear()


def texts(layout, name):
    return [each.currentText() for each in layout.items() if getattr(each, "id", str)() == name]


@pytest.mark.parametrize(
    ("size", "page", "scale"),
    [
        ((1365, 100), (297, 210), 5000),
        ((1366, 100), (297, 210), 6000),
        ((9, 900), (210, 297), 4000),
    ],
)
def test_the_scale_is_round_and_the_page_suits_the_view(size, page, scale):
    """A4 leaves 273 × 138 mm for the map, or upright 186 × 225 mm."""
    assert frame_round(np.array([(0, 0), size], float), "A4")[:2] == (page, scale)


def test_a_print_cites_what_it_shows(printed, placed_sheets, results):
    title, drawing = "[% 1 + 1 %] $CURRENT_DATE <b>", placed_sheets[1][FILES[0]]
    decide(results, FILES[0], shelfmark="Pl. 1", archive="Staatsarchiv")
    decide(results, FILES[1], shelfmark="Pl. 2")
    x, y = on_ground(drawing, [(0.5, 0.5)])[0]
    layout = printed(TITLE=title, EXTENT=f"{x - 500},{x + 500},{y - 200},{y + 200} [EPSG:25832]")
    assert texts(layout, "title") == [title] and texts(layout, "scale") == ["1 : 4000"]
    assert texts(layout, "sources") == ["Sources:\nNW 1-1. Staatsarchiv, Pl. 1."]
    shown = layout.itemById("map")
    assert shown.scale() == pytest.approx(4000) and shown.extent().center().distance(x, y) < 0.01
    names, _ = shown.layers()
    assert [each["name"] for each in names.getFeatures()] == ["NW 1-1"]
    assert printed(TITLE=title).name() == f"{title} (2)"


def test_a_collection_in_degrees_is_printed_to_scale(printed, placed_sheets, results):
    run_folder(results.parent / "scans", results, TARGET_CRS="EPSG:4326")
    shown = printed(PAPER=1).itemById("map")
    assert shown.crs().authid() == "EPSG:32632" and shown.scale() == pytest.approx(20_000)
    picture = shown.layers()[1].source()
    assert shift_from(picture, results / "NW_1-1.tif", placed_sheets[1][FILES[0]]) < 0.25


def test_long_sources_get_a_page_and_a_pdf_replaces_only_its_own(printed, results, tmp_path):
    for name in FILES[:4]:
        decide(results, name, title="Flurkarte " * 40)
    for _ in range(2):
        layout = printed(OUTPUT=str(tmp_path / "a.pdf"), EXTENT=None)
    assert layout.pageCollection().pageCount() == 2
    assert "".join(texts(layout, "sources")).count("Flurkarte") == 160
    assert (tmp_path / "a.pdf").read_bytes().rstrip().endswith(b"%%EOF")
    (tmp_path / "a.pdf").write_text("mine")
    with pytest.raises(QgsProcessingException, match="not an earlier export"):
        printed(OUTPUT=str(tmp_path / "a.pdf"))


def test_a_year_has_a_mosaic_that_every_run_renews(placed_sheets, results):
    scans, drawings = results.parent / "scans", placed_sheets[1]
    shutil.copy(scans / FILES[1], scans / FILES[4])  # so that the two editions differ
    decide(results, FILES[4], year="um 1860")
    decide(results, FILES[1], year="1860-1864")
    update_collection(results, lambda old: replace(old, years=("1860",)))
    for resolution in 8, 6:
        index = run_folder(scans, results, RESOLUTION=resolution)[1]
        year = Raster(results / "mosaic_1860.vrt")
        assert year.transform[1] == resolution and not index[FILES[4]]["shown"]
        covered = [year.is_valid(on_ground(drawings[name], MARKS)).all() for name in FILES[:4]]
        assert covered == [True, True, False, False]
    assert "NW_1-1.tif" not in (results / "mosaic_1860.vrt").read_text()
    update_collection(results, lambda old: replace(old, years=()))
    run_folder(scans, results, RESOLUTION=6)
    assert not list(results.glob("mosaic_*"))
