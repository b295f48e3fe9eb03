"""A quick part of the finder's trials: composite sheets, and real scans that are altered."""

from dataclasses import replace

import numpy as np
import pytest

from scan_support import worst
from tools.altered_scans import ALTERATIONS, Altered, dithered
from tools.composite_sheets import MARGINS, Composite, paint
from tools.drawn_sheets import worn
from tools.fit_finder import Example, fit
from tools.frame_trials import judge
from tools.trial_scans import PLACES, Trial, trial


@pytest.mark.parametrize("name", [name for name in ALTERATIONS if name not in ("dither", "JPEG")])
def test_an_alteration_says_where_a_spot_goes(name):
    rows, columns = np.indices((1000, 1200)) + 0.5
    spot = 200 - 190 * np.exp(-((columns - 350.5) ** 2 + (rows - 220.5) ** 2) / 50)
    scan = Altered(spot.astype(np.uint8), np.array([(350.5, 220.5), (1000, 900)]))
    image, points = ALTERATIONS[name](scan, np.random.default_rng(3))
    rows, columns = np.indices((61, 61)) + points[0, ::-1, None, None].astype(int) - 30
    weights = np.abs(image[rows, columns] - np.median(image[rows, columns])) ** 2
    centre = [np.average(each + 0.5, weights=weights) for each in (columns, rows)]
    assert worst([centre], points[:1]) < 0.2


def composite(seed, *arguments, **settings):
    drawing = worn(seed, dpi=90, **settings)
    scan = Altered(paint(Composite(drawing, None, *arguments)), drawing.pixels(PLACES))
    return Trial("composite", str(arguments), scan)


def test_a_composite_has_its_neatline_where_its_truth_says():
    scan = composite(1, "none", "island", neatline=0.6, noise=0).scan
    for side, place in enumerate([(0.5, 0), (1, 0.5), (0.5, 1), (0, 0.5)]):
        x, y = worn(1, dpi=90).pixels([place])[0, :: -1 if side % 2 else 1]
        rows = int(y) + np.arange(-5, 6)
        tones = (scan.image.T if side % 2 else scan.image)[rows, int(x)].astype(float)
        assert np.average(rows + 0.5, weights=tones.max() - tones) == pytest.approx(y, abs=0.3)


@pytest.mark.parametrize(("seed", "margin"), list(enumerate(MARGINS)))
def test_the_neatline_is_found_in_every_kind_of_margin(seed, margin):
    assert judge(composite(seed, margin, "whole", ("lettering",))).is_right


@pytest.mark.parametrize(("seed", "way"), list(enumerate(["road", "line", "canal", "railway"] * 2)))
def test_a_thin_neatline_is_good_beside_a_heavier_straight_way(seed, way):
    verdict = judge(composite(seed, "none", "whole", (way,), neatline=0.15))
    assert verdict.is_right and verdict.status == "good"


@pytest.mark.parametrize("extent", ["island", "corner"])
def test_a_map_that_does_not_fill_its_frame_is_good(extent):
    verdict = judge(composite(3, "none", extent))
    assert verdict.is_right and verdict.status == "good"


@pytest.mark.parametrize("details", [(), ("ticks", "lettering")], ids=["bare", "ticks"])
@pytest.mark.parametrize("margin", ["border", "thin border", "numbered"])
def test_a_border_inside_which_the_map_ends_evenly_is_not_good(margin, details):
    verdict = judge(composite(4, margin, "whole", details, sides=""))
    assert verdict.status != "good" and "ends evenly inside" in verdict.reason


@pytest.mark.parametrize("way", [0, 4], ids=["diffused", "ordered"])
def test_a_numbered_border_round_a_tinted_map_is_not_good_in_a_dither(way):
    drawing = worn(2, dpi=90, sides="")
    image = paint(Composite(drawing, np.full((99, 99), 215, np.uint8), "numbered"))
    scan = dithered(Altered(image, drawing.pixels(PLACES)), np.random.default_rng(way))
    assert judge(Trial("frameless", "", scan)).status != "good"


@pytest.mark.parametrize("paper", [235, 175])
@pytest.mark.parametrize("way", [0, 4], ids=["diffused", "ordered"])
def test_the_frame_of_a_dithered_island_map_is_found(paper, way):
    each = composite(5, "none", "island", neatline=0.4, paper=(0, paper, 0))
    assert judge(replace(each, scan=dithered(each.scan, np.random.default_rng(way)))).is_right


@pytest.mark.parametrize(
    ("kind", "seed", "held_out"),
    [
        pytest.param("plain", 30817, True, id="a canal ends at a worn neatline"),
        pytest.param("other", 30915, True, id="a strip along the paper's edge ends too soon"),
        pytest.param("other", 644, False, id="every other row of a dither is blank"),
        pytest.param("plain", 10651, False, id="a street merges with the neatline"),
        pytest.param("plain", 10051, False, id="a canal begins where a fold might be"),
        pytest.param("other", 10008, False, id="the bars of a band are far darker than the line"),
        pytest.param("plain", 10846, False, id="two streets look like gaps between panels"),
        pytest.param("plain", 50458, True, id="a blank strip has breaks at both ends"),
        pytest.param("other", 50231, True, id="a gap between panels cuts a band with bars"),
        pytest.param("other", 60009, True, id="the paper's edge scores best, and is refused"),
        pytest.param("plain", 445, False, id="compression leaves a ripple beside the line"),
        pytest.param("other", 10461, False, id="a double frame has a kink"),
        pytest.param("other", 10812, False, id="four roads score nearly as well"),
        pytest.param("plain", 10117, False, id="parcels end evenly by chance"),
        pytest.param("other", 842, False, id="four roads bound the map evenly"),
        pytest.param("other", 30631, False, id="a scale bar lies below a gap between panels"),
        pytest.param("other", 30638, False, id="the linen's weave is as dark as the neatline"),
        pytest.param("other", 30056, False, id="no stroke crosses the gaps between panels"),
        pytest.param("other", 30890, False, id="a canal crosses a sheet in panels"),
        pytest.param("other", 31248, False, id="some edges of panels do not show"),
        pytest.param("other", 31137, False, id="an ornament sways beside a straight line"),
        pytest.param("other", 31177, False, id="a double frame jumps by its own gap"),
        pytest.param("other", 30748, False, id="the rows of an ordered dither look like lines"),
        pytest.param("other", 30815, False, id="a chart has scales inside two sides"),
        pytest.param("other", 41760, False, id="the neatline runs on through a wide margin"),
        pytest.param("other", 90228, True, id="a ruler outweighs the ink of a blank sheet"),
    ],
)
def test_a_trial_with_a_known_trap_is_right(shared, kind, seed, held_out):
    assert judge(trial(shared, kind, seed, held_out)).is_right


@pytest.mark.parametrize(
    ("kind", "seed", "held_out", "doubt"),
    [
        pytest.param("plain", 1665, False, "Another line", id="a road merges with the neatline"),
        pytest.param(
            "other", 11259, False, "finer frame", id="a dither blurs the bars of two bands"
        ),
        pytest.param("frameless", 1359, False, "ends evenly", id="three sides inside a border"),
        pytest.param("frameless", 10051, True, "no four long", id="the threads of linen"),
        pytest.param("other", 30023, False, "finer frame", id="strokes overrun a chart's scales"),
        pytest.param(
            "other", 30954, False, "cannot be told", id="the trace takes the other branch"
        ),
        pytest.param("other", 40537, False, "cannot be told", id="the trace ends beside the line"),
        pytest.param("other", 80444, True, "finer frame", id="a wide margin with numbers"),
    ],
)
def test_a_trial_that_misleads_the_score_is_doubted(shared, kind, seed, held_out, doubt):
    verdict = judge(trial(shared, kind, seed, held_out))
    assert verdict.is_right or doubt in verdict.reason


@pytest.mark.parametrize("seed", [60532, 60218], ids=["four roads", "a grid"])
def test_lines_that_run_evenly_through_the_map_are_doubted(shared, seed):
    verdict = judge(trial(shared, "other", seed, held_out=True))
    assert verdict.is_right or "The map goes on beyond" in verdict.reason


@pytest.mark.parametrize("kind", ["plain", "other"])
def test_the_first_trials_are_right(shared, kind):
    verdicts = [judge(trial(shared, kind, seed, held_out=True)) for seed in range(1, 31)]
    assert [verdict for verdict in verdicts if not verdict.is_right] == []
    assert np.mean([verdict.status == "good" for verdict in verdicts]) >= 0.8


def test_the_fit_finds_the_odds_that_its_examples_show():
    """Of one frame against none, three scans in four take the frame: the log odds are ln 3."""
    features = np.array([[1.0], [0.0]])
    answers = [(True, False)] * 300 + [(False, True)] * 100
    examples = [Example(["any_frame"], features, np.array(each), 1.0) for each in answers]
    weights, _ = fit(examples, {"any_frame": 0.0})
    assert weights["any_frame"] == pytest.approx(np.log(3), abs=0.01)
