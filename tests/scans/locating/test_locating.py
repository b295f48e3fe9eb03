"""The search, on drawn plans whose true place is known from how they were drawn."""

import json
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

from soldner.geodesy.messages import SoldnerError
from soldner.scans.alignment.reference_lines import ReferenceLines, ReferencePicture
from soldner.scans.locating.aligning import align_plan
from soldner.scans.locating.areas import SearchArea
from soldner.scans.locating.locating import confirm, find_matches, locate, locate_round_pair
from soldner.scans.locating.plans import plans_of
from soldner.scans.locating.regions import Region
from soldner.scans.locating.results import Location
from soldner.scans.locating.scales import pixel_sizes
from soldner.scans.warping.placement import inside_rings
from soldner.scans.warping.plan_placements import placement_through
from tools import aged_plans
from tools.aged_plans import ORIGIN, WKT, aged_plan, coordinates_of, country, reader, square
from tools.aged_sheets import aged
from tools.benchmark_locating import located
from tools.real_plans import real_area, real_plan

SIDE, MIDDLE = 1300, 560 + 700j
PAGE = 700, 500


@pytest.fixture(scope="module")
def land():
    return country(3, SIDE)


@pytest.fixture(scope="module")
def drawn(land):
    return aged_plan(land, MIDDLE, 600, seed=1, pixel=1.0)


def area_of(lines, low=0j, high=SIDE * (1 + 1j), as_raster=False):
    read = reader(lines, as_raster)
    return SearchArea(Region(square(low, high), WKT), read), read


@pytest.fixture(scope="module")
def area(land):
    return area_of(land)


def plans(drawn, factor=1.0):
    return plans_of(drawn.grey, [drawn.pixel * factor], drawn.outline)


@pytest.mark.parametrize(("factor", "as_raster"), [(0.97, False), (1.03, True)])
def test_a_plan_is_found_with_its_scale_three_per_cent_wrong(land, drawn, factor, as_raster):
    found = locate(plans(drawn, factor), *area_of(land, as_raster=as_raster))
    assert (found.status, found.doubts) == ("good", ())
    assert np.median(drawn.errors(found.pairs)) < 1.5
    assert np.median(drawn.errors(found.ties[:: len(found.ties) // 9])) < 4
    best = found.candidates[0]
    assert np.median(drawn.errors(best.pairs)) < 4
    assert best.pixel_size == pytest.approx(drawn.pixel, rel=0.01)
    turn = np.polyfit(drawn.positions @ (1, 1j), drawn.points, 1)[0]
    assert best.angle == pytest.approx(np.degrees(np.angle(turn)) % 360, abs=0.7)


@pytest.mark.parametrize("name", ["Hereford", "Bâgé A1", "Jacoubet 13"])
def test_a_real_plan_is_good_at_an_odd_angle(shared, name):
    plan = real_plan(shared, name).turned(229.3)
    found = located(plan.grey, plan.pixel, 0, *real_area(shared, name))
    assert found.status == "good" and np.median(plan.errors(found.pairs)) < 2


def test_the_usual_scales_are_tried(drawn, area):
    sizes = pixel_sizes(None, None, 127)  # a metre a pixel at 1:5000
    found = locate(plans_of(drawn.grey, sizes, drawn.outline), *area)
    assert found.status == "good"
    assert np.median(drawn.errors(found.pairs)) < 1.5


def test_threads_share_an_area_and_a_result_survives_json(drawn, area):
    with ThreadPoolExecutor(2) as pool:
        one, other = pool.map(lambda _: find_matches(plans(drawn), area[0]), range(2))
    assert [each.pose for each in one] == [each.pose for each in other]
    found = confirm(one, *area)
    again = Location.from_data(json.loads(json.dumps(found.as_data())))
    assert again.as_data() == found.as_data()
    assert (again.status, len(again.candidates)) == ("good", 5)
    assert np.array_equal(again.pairs, found.pairs)


def test_one_roughly_clicked_pair_is_enough(land, drawn):
    spot = abs(drawn.points - MIDDLE - 200).argmin()
    pair = [*drawn.positions[spot], *coordinates_of(drawn.points[spot] + 15 - 20j)]
    found = locate_round_pair(plans(drawn, 1.02), pair, WKT, reader(land))
    assert found.status == "good"
    assert np.median(drawn.errors(found.pairs)) < 1.5


def test_a_spot_far_outside_the_plan_places_nothing(land, drawn):
    pair = [-900, 5000, *coordinates_of(np.array(MIDDLE))]
    assert locate_round_pair(plans(drawn), pair, WKT, reader(land)).status == "none"


@pytest.mark.parametrize("cell", [7.0, 50.0])
def test_a_window_of_any_cell_shows_a_line_where_it_is(cell):
    line = np.array([[-400 + 1730j, 2300 + 1730j]])
    area, _ = area_of(line, 0j, 2000 + 2000j)
    on_line = complex(area.region.plane.points(coordinates_of(np.array(1000 + 1730j))))
    corner = area.snapped(on_line - 20.3 * cell * (1 + 1j), cell)
    weights = area.window(corner, (40, 40), cell).real.mean(axis=1).clip(0)
    middle = corner.imag + np.average(np.arange(40) + 0.5, weights=weights) * cell
    assert middle == pytest.approx(on_line.imag, abs=0.15 * cell)


def test_a_mirrored_scan_a_text_page_and_a_blank_verso_are_not_placed(land, drawn):
    area = area_of(land[abs(land - MIDDLE).max(axis=1) < 330], MIDDLE - 50 - 50j, MIDDLE + 50 + 50j)
    for grey in drawn.grey[:, ::-1], aged_plans.text_page(0, PAGE), aged_plans.blank_page(0, PAGE):
        found = locate(plans_of(grey, [1.0]), *area)
        assert (found.status, len(found.pairs)) == ("none", 0)


def test_a_plan_beside_the_area_is_not_placed_though_the_references_reach_it(land, drawn):
    found = locate(plans(drawn), *area_of(land, 900 + 0j, SIDE * (1 + 1j)))
    assert (found.status, found.doubts) == ("none", ("The plan fits best outside the area.",))
    assert not found.candidates[0].in_area
    assert np.median(drawn.errors(found.candidates[0].pairs)) < 4


def test_an_area_may_be_one_house_in_the_plan(land, drawn):
    house = MIDDLE + 150j
    assert locate(plans(drawn), *area_of(land, house, house + 20 + 20j)).status == "good"


def test_a_proposed_outline_that_misses_most_of_the_plan_is_widened(drawn, area):
    (ring,) = drawn.outline
    small = ring.mean(axis=0) + 0.3 * (ring - ring.mean(axis=0))
    found = locate(plans_of(drawn.grey, [drawn.pixel], proposal=[small]), *area)
    assert found.status == "good" and np.median(drawn.errors(found.pairs)) < 1.5
    truly, shown = (inside_rings(each, drawn.grey.shape[::-1]) for each in ([ring], found.outline))
    assert shown[truly].mean() > 0.9 and shown[~truly].mean() < 0.3


def test_a_roughly_placed_plan_is_aligned_to_another_placed_plan(land, drawn):
    other = aged(land, SIDE * (1 + 1j), 7, 1.0, surviving=1.0, distortion=0.0).grey
    ends = [abs(drawn.points - MIDDLE - arm).argmin() for arm in (-250, 250)]
    clicked = coordinates_of(drawn.points[ends] + (12 + 9j, 10 + 14j))
    size = drawn.grey.shape[::-1]
    rough = placement_through(size, drawn.positions[ends], clicked, WKT, drawn.outline).placement

    def read(located, size, margin, pixel):
        x, y = np.meshgrid(*(np.arange(-margin, s + margin, pixel) for s in (size.real, size.imag)))
        places = np.column_stack([x.ravel(), y.ravel()]) + pixel / 2
        points = located(places / (size.real, size.imag)) @ (1, -1j) - ORIGIN.conjugate()
        at = points.reshape(x.shape)
        known = abs(points - MIDDLE - 80).reshape(x.shape) < 340
        grey = other[(at.imag * known).astype(int), (at.real * known).astype(int)]
        picture = ReferencePicture(np.where(known, grey, 255), known, -margin * (1 + 1j), pixel)
        return ReferenceLines(pictures=(picture,))

    found = align_plan(drawn.grey, rough, read)
    assert (found.status, found.doubts) == ("good", ())
    assert np.median(drawn.errors(found.pairs)) < 2


def test_a_place_that_exists_twice_gives_both_as_candidates(land, drawn):
    piece = land[abs(land - MIDDLE).max(axis=1) < 330]
    twice = np.concatenate([piece, (piece - MIDDLE) * 1j + MIDDLE + 700])
    found = locate(plans(drawn), *area_of(twice, MIDDLE - 50j, MIDDLE + 700 + 50j))
    assert found.status == "none"
    centres = sorted(each.centre.tolist() for each in found.candidates[:2])
    assert np.allclose(centres, coordinates_of(np.array([MIDDLE, MIDDLE + 700])), 0, 60)


def test_an_even_scan_and_an_area_without_lines_say_so(land, drawn, area):
    white = plans_of(np.full((400, 400), 255, np.uint8), [1.0])
    assert locate(white, *area).doubts == ("The scan shows no lines.",)
    found = locate(plans(drawn), *area_of(land + 9000))
    assert found.doubts == ("The references show no lines in the area.",)


@pytest.mark.parametrize("pixel", [0.01, 50])
def test_an_impossible_scale_is_refused(drawn, pixel):
    with pytest.raises(SoldnerError, match="Check the scale and the resolution"):
        plans_of(drawn.grey, [pixel])


def test_progress_rises_and_can_stop_the_search(drawn, area):
    shares = []
    locate(plans(drawn), *area, shares.append)
    assert shares == sorted(shares) and shares[0] >= 0 and shares[-1] <= 1 and len(shares) > 50

    def stop(share):
        if share > 0:
            raise InterruptedError

    with pytest.raises(InterruptedError):
        locate(plans(drawn), *area, stop)
