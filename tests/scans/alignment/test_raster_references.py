"""Matching against pictures, on drawn sheets whose truth is known."""

from dataclasses import replace

import numpy as np
import pytest

from soldner.scans.alignment.identification import Area
from soldner.scans.alignment.linework import clipped, of_picture
from soldner.scans.alignment.matching import Matcher
from soldner.scans.alignment.reference_lines import ReferenceLines
from soldner.scans.alignment.traced_lines import traced
from soldner.scans.frames.frame import lattice
from tools import drawn_references as drawn
from tools.aged_sheets import aged, countryside, inked

SIZE, OFFSET = 800 + 800j, 21.3 - 13.6j
AROUND = 500 + 500j


@pytest.fixture(scope="module")
def parcels():
    return countryside(1, SIZE + 2 * AROUND) - AROUND


@pytest.fixture(scope="module")
def sheet(parcels):
    return aged(parcels, SIZE, 1, pixel=1.0)


@pytest.fixture(scope="module")
def matcher(sheet):
    return Matcher(of_picture(sheet.grey, None, 1.0), 50)


@pytest.fixture(scope="module")
def outlines(parcels):
    return drawn.outlines(parcels + OFFSET, SIZE)


def median_error(sheet, found):
    true = lattice(12) @ (800, 800j)
    points = sheet.drawn_at(true)
    moves = found.correction.moves(np.column_stack([points.real, points.imag]) / 800) @ (1, 1j)
    return np.median(abs(points + moves - true - OFFSET))


def changed(reference, **fields):
    return ReferenceLines(pictures=(replace(reference.pictures[0], **fields),))


def test_the_same_lines_serve_as_well_in_a_picture(parcels, sheet, matcher, outlines):
    by_vectors = median_error(sheet, matcher.align(ReferenceLines(parcels + OFFSET)))
    grey = outlines.pictures[0].grey
    for reference in (
        outlines,
        changed(outlines, known=grey < 255),
        changed(outlines, grey=255 - grey),
        drawn.tinted(parcels + OFFSET, SIZE),
    ):
        found = matcher.align(reference)
        assert found.status == "good" and median_error(sheet, found) < by_vectors + 0.3


def test_a_sheet_aligns_to_another_edition_within_a_metre(parcels, sheet, matcher):
    found = matcher.align(drawn.other_edition(parcels + OFFSET, SIZE))
    assert found.status == "good" and median_error(sheet, found) < 1


@pytest.mark.parametrize("pixel", [0.5, 0.7, 1.4, 3.0])
def test_a_picture_may_have_any_pixel(parcels, sheet, matcher, pixel):
    corner = -100.4 - 90.2j
    grey = 255 - 255 * inked(parcels + OFFSET - corner, 1000 + 1000j, pixel)
    found = matcher.align(drawn.as_reference(grey, corner, pixel))
    assert found.status == "good" and median_error(sheet, found) < 1


def test_references_that_each_cover_a_part_add_up(parcels, sheet, matcher, outlines):
    (picture,) = outlines.pictures
    west = changed(outlines, grey=picture.grey[:, :900], known=picture.known[:, :900])
    east = clipped(parcels + OFFSET, 350 - 500j, 1300 + 1300j)
    assert matcher.align(west).status == "doubtful"
    found = matcher.align(replace(west, segments=east))
    assert found.status == "good" and median_error(sheet, found) < 1


def test_the_edge_of_the_known_area_is_no_line():
    y, x = np.indices((400, 400))
    known = np.hypot(x - 190, y - 210) < 150
    plain = changed(drawn.as_reference(np.where(known, 190, 255), 0j), known=known)
    assert traced(plain, 400 + 400j, 0, 2.0).is_empty
    assert not traced(changed(plain, known=known | True), 400 + 400j, 0, 2.0).is_empty


def test_a_blank_or_distant_picture_has_no_lines(matcher, outlines):
    grey = outlines.pictures[0].grey
    for nothing in (
        changed(outlines, grey=grey | 255),
        changed(outlines, grey=grey | 255, known=grey > 255),
        changed(outlines, corner=1e5),
        changed(outlines, corner=-1e5j),
        ReferenceLines(),
    ):
        assert "no lines" in matcher.align(nothing).reasons[0]


def test_wrong_pictures_move_nothing(matcher, outlines):
    for turn in 1, 2, 3:
        wrong = changed(outlines, grey=np.rot90(outlines.pictures[0].grey, turn))
        assert matcher.align(wrong).status == "none"


def test_a_scan_is_identified_among_pictures(sheet, outlines):
    grey = outlines.pictures[0].grey
    lands = {"own": outlines, "other": changed(outlines, grey=grey.T)}
    area = Area(SIZE, 50)
    for name, reference in lands.items():
        area.add(name, reference)
    view = of_picture(np.rot90(sheet.grey), None, 1.0)
    found = area.identify({turn: view.turned(turn) for turn in range(4)}, lands.get)
    assert found.is_clear and found.candidates[0][:2] == ("own", 1)
