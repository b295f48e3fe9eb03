"""comparemethods."""

import re
from xml.etree import ElementTree

import pytest

from support import (
    column,
    results,
)
from worked_examples import (
    SOLDNER_ERRORS,
)


def test_the_comparison(tmp_path):
    report = tmp_path / "methods.html"
    found = results("comparemethods", MAX_DISTANCE=200, UNIT=3, ELLIPSOID=2, REPORT=str(report))
    assert len(set(column(found, "method"))) == 11
    worst = {(row["key"], row["distance_m"]): row["max_m"] for row in found}
    for key, stated in SOLDNER_ERRORS.items():
        assert [f"{worst[key, 100e3]:.1f}", f"{worst[key, 200e3]:.0f}"] == list(stated[2:])
    text = report.read_text(encoding="utf-8")
    assert not re.search(r"src=|href=|<script", text)
    plot = ElementTree.fromstring(text[text.index("<svg") : text.rindex("</svg>") + 6])
    curves = list(plot.iter("polyline"))
    labels = {label.text: label for label in plot.iter("text")}
    ends = [float(curve.get("points").rpartition(",")[2]) for curve in curves]
    heights = [float(labels[curve[0].text].get("y")) for curve in curves]
    heights = [height for _, height in sorted(zip(ends, heights))]
    assert len(curves) == 11 and min(b - a for a, b in zip(heights, heights[1:])) > 15
    assert re.search(r"working form</td>(<td>[^<]*</td>){2}<td>55\.9 km", text)  # 1.0 m at 56 km
    assert re.search(r"105\)</td>(<td>≥ 200 km</td>){3}", text)


@pytest.mark.parametrize(
    "options", [{"LATITUDE": 90}, {"LATITUDE": "0", "MAX_DISTANCE": 2e7}, {"MAX_DISTANCE": 1}]
)
def test_the_comparison_at_its_extremes(options, tmp_path):
    found = results("comparemethods", REPORT=str(tmp_path / "r.html"), **options)
    assert max(row["max_m"] for row in found if row["key"] == "bessel") < 2e-5
    assert "nan" not in (tmp_path / "r.html").read_text(encoding="utf-8")
