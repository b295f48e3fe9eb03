"""What the tiles show, and which of them a later run writes."""

import os
from dataclasses import replace

import numpy as np
import pytest

from publishing_support import (
    PLAN_PAPER,
    STEPS,
    file_states,
    make_plan,
    stitched,
    tile_pixels,
    write_site,
)
from scan_support import on_ground
from soldner.geodesy.messages import SoldnerError
from soldner.scans.publishing.image_files import PNG
from soldner.scans.publishing.selection import published_scans
from soldner.scans.publishing.website import SiteOptions, Website
from tools.drawn_sheets import MARKS


@pytest.fixture(scope="module")
def sheets(placed_sheets):
    return [scan for scan in published_scans(placed_sheets[0] / "results").scans if scan.shown]


@pytest.fixture(scope="module")
def site(sheets, tmp_path_factory):
    folder = tmp_path_factory.mktemp("site")
    return folder, write_site(sheets, folder).size


def contents(folder):
    return {path.relative_to(folder): path.read_bytes() for path in folder.rglob("*.webp")}


def mark_errors(site, zoom, drawing):
    """Pixels by which each blue mark's centre is off the place that the sheet's name gives it."""
    (picture, corner), reach = stitched(site, zoom), 12 >> 16 - zoom
    expected = tile_pixels(on_ground(drawing, MARKS, "EPSG:4326"), zoom) - corner
    steps, found = np.mgrid[-reach : reach + 1, -reach : reach + 1], []
    for middle in expected.astype(int):
        columns, rows = steps + middle[:, None, None]
        blueness = picture[2, rows, columns] - picture[0, rows, columns]
        weights = np.maximum(blueness - (blueness.max() + np.median(blueness)) / 2, 0)
        found.append([np.average(each + 0.5, weights=weights) for each in (columns, rows)])
    return found - expected


def test_the_marks_lie_where_the_sheets_names_put_them(site, sheets, placed_sheets, tmp_path):
    errors = [mark_errors(site[0], 16, drawing) for drawing in placed_sheets[1].values()]
    # WebP keeps colour for every second pixel only, which loses the marks at lower zooms.
    write_site(sheets[3:], tmp_path, max_zoom=15, tile_format=PNG)
    errors += [mark_errors(tmp_path, zoom, placed_sheets[1][sheets[3].file]) for zoom in (15, 14)]
    assert np.linalg.norm(errors, axis=2).max() < 1
    assert abs(np.mean(errors, axis=1)).max() < 0.3


def test_no_seam_opens_at_any_zoom_and_no_margin_shows(site, placed_sheets):
    drawing = next(each for each in placed_sheets[1].values() if each.name == "NW 2-2")
    along = np.linspace(0.1, 1.9, 2000)
    seams = np.vstack([np.column_stack([along, along * 0 + 1])[:, ::way] for way in (1, -1)])
    outside = np.array([(-0.03, 0.5), (2.03, 0.5), (1.5, -0.03), (0.5, 2.03)])
    for zoom in range(10, 17):
        picture, corner = stitched(site[0], zoom)

        def alpha(places, zoom=zoom, picture=picture, corner=corner):
            columns, rows = (tile_pixels(on_ground(drawing, places, "EPSG:4326"), zoom) - corner).T
            return np.pad(picture[3], 256)[rows.astype(int) + 256, columns.astype(int) + 256]

        assert alpha(seams).min() >= 250, zoom
        assert zoom < 13 or alpha(outside).max() == 0, zoom


def test_the_estimate_is_close(site):
    folder, size = site
    assert size.tiles == size.new_tiles == len(contents(folder))
    written = sum(path.stat().st_size for path in folder.rglob("*") if path.is_file())
    assert size.bytes == pytest.approx(written, rel=0.25)


@pytest.mark.parametrize("grey", [False, True])
def test_black_under_a_mask_leaves_no_dark_fringe(tmp_path, grey):
    write_site([make_plan(tmp_path / "plan.png", grey=grey)], tmp_path / "site")
    paper = np.array([PLAN_PAPER[1]] * 3 if grey else PLAN_PAPER)[:, None]
    for zoom in range(12, 19):
        picture, _ = stitched(tmp_path / "site", zoom)
        assert (picture[3] > 0).any() and (picture[3] == 0).any()
        # What the eye sees of a wrong colour is weighed by its alpha.
        assert (abs(picture[:3].reshape(3, -1) - paper) * picture[3].ravel() / 255).max() < 16, zoom


def test_a_plan_lies_above_the_sheets_and_only_it_gets_finer_tiles(sheets, tmp_path):
    plan = make_plan(tmp_path / "plan.png")
    beneath = [replace(sheet, pixel_size=9) for sheet in sheets]
    write_site([*beneath, plan], tmp_path / "site", tile_format=PNG)
    spots = STEPS.to_degrees(plan.placement().coordinates(np.array([(300, 150), (300, 300.0)])))
    for zoom in 14, 16, 18:
        picture, corner = stitched(tmp_path / "site", zoom)
        (x, y), (hole_x, hole_y) = (tile_pixels(spots, zoom) - corner).astype(int)
        assert picture[:, y, x].tolist() == [*PLAN_PAPER, 255]
        assert picture[3, hole_y, hole_x] == 255 and picture[0, hole_y, hole_x] != PLAN_PAPER[0]
    assert len(list(tmp_path.glob("site/tiles/all/18/*/*"))) <= 25


def test_a_later_run_writes_only_the_changed_scans_tiles_and_ends_like_a_first(sheets, tmp_path):
    folder, plan = tmp_path / "site", make_plan(tmp_path / "plan.png", pixel=2)
    write_site([*sheets, plan], folder, max_zoom=14)
    before = file_states(folder)
    assert write_site([*sheets, plan], folder, max_zoom=14).size.new_tiles == 0
    assert file_states(folder) == before
    os.utime(plan.geotiff, (1, 1))
    write_site([*sheets, plan], folder, max_zoom=14)
    changed = [name for name, state in file_states(folder).items() if state != before[name]]
    degrees = STEPS.to_degrees(plan.footprint[0])
    for name in filter(lambda name: name.endswith(".webp"), changed):
        zoom, *tile = map(int, name[len("tiles/all/") : -len(".webp")].split("/"))
        pixels = tile_pixels(degrees, zoom)
        assert ((pixels.min(axis=0) - 2) // 256 <= tile).all()
        assert ((pixels.max(axis=0) + 2) // 256 >= tile).all()
    assert len(changed) > 15
    moved = make_plan(tmp_path / "plan.png", 688_000 + 5_339_000j, pixel=2)
    for place in folder, tmp_path / "first":
        write_site([*sheets[1:], moved], place, max_zoom=14)
    assert contents(folder) == contents(tmp_path / "first")


def test_a_year_holds_only_the_tiles_that_differ_from_the_mosaic(sheets, tmp_path):
    dated = [replace(sheets[0], year="1860"), *(replace(s, year="1836") for s in sheets[1:])]
    write_site(dated, tmp_path, max_zoom=15)
    (late,) = tmp_path.glob("tiles/1860-*")
    counts = [len(list(each.glob("15/*/*"))) for each in (late, tmp_path / "tiles/all")]
    assert 0 < counts[0] <= 9 and counts[1] >= 36
    write_site(sheets, tmp_path, max_zoom=10)
    assert sorted(os.listdir(tmp_path / "tiles")) == ["all", "contents.json"]


def test_too_many_tiles_are_refused_before_any_is_counted(sheets, tmp_path):
    fine = [replace(sheet, pixel_size=0.02) for sheet in sheets] * 100
    with pytest.raises(SoldnerError, match="limit is 25 million"):
        Website(fine, tmp_path / "site", SiteOptions("Maps"), STEPS)
    assert not (tmp_path / "site").exists()
