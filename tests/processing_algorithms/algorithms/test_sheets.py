"""sheetgrid and sheetsbyname."""

import numpy as np
import pytest
from qgis.core import QgsGeometry, QgsProcessingException, QgsVectorLayer

from support import (
    SIDE,
    Log,
    apart,
    column,
    construct,
    in_bavaria,
    point_layer,
    results,
    run,
    table,
)


def names(found):
    return sorted(column(found, "sheet"))


def vertices(shape):
    return np.array([(v.x(), v.y()) for v in shape.vertices()])


def soldner_layer(kind, *wkt):
    """A layer on DHDN from WKT in sheet sides east and north."""
    shapes = [QgsGeometry.fromWkt(text) for text in wkt]
    for shape in shapes:
        for index, (east, north) in enumerate(vertices(shape)):
            latitude, longitude = in_bavaria(north * SIDE, east * SIDE)
            shape.moveVertex(longitude[0], latitude[0], index)
    return table(kind, "EPSG:4314", [shape.asWkt() for shape in shapes])


def test_fields_and_corners_of_a_named_sheet():
    (row,) = results("sheetsbyname", NAMES="S.W. X. 41", SYSTEM=45, TARGET_CRS="EPSG:4314")
    found = [
        row[name] for name in ("sheet", "label", "region", "tier", "number", "part", "problem")
    ]
    assert found == ["SW 10-41", "S.W. X. 41", "SW", 10, 41, None, None]
    assert row["height_m"] == pytest.approx(SIDE - 0.000156 * 41 * 40, abs=0.0005)
    longitude, latitude = vertices(row["shape"]).T
    corners = construct(
        np.multiply([-10, -10, -9, -9], SIDE), np.multiply([-41, -40, -40, -41], SIDE)
    )
    assert apart(latitude[:8:2], longitude[:8:2], *corners).max() < 1e-6
    middles = apart(latitude[1], longitude[1], latitude[5], longitude[5])[0]
    assert middles == pytest.approx(row["height_m"], abs=0.002)


def test_a_bad_name_keeps_its_row():
    log = Log()
    found = results("sheetsbyname", log, NAMES="NW 78—50b;\n NW 10 \r\nso i 1;;NW 78—50b")
    assert column(found, "sheet").tolist() == ["NW 78-50b", None, "SO 1-1", "NW 78-50b"]
    assert found[1]["input"] == "NW 10" and "NW 10" in found[1]["problem"]
    assert found[1]["shape"].isNull()
    assert "1 of 4 rows" in log.warning


def test_names_from_a_table():
    layer = table(id=[1, 2, 3], Signatur=["NO 57/12", None, "?"])
    found = results("sheetsbyname", INPUT=layer, FIELD="signatur")
    assert [(row["id"], row["sheet"]) for row in found] == [(1, "NO 57-12"), (2, None), (3, None)]
    assert "Signatur" in found[2]["problem"] and "?" in found[2]["problem"]


def test_a_sheet_far_outside_is_drawn_with_a_warning():
    log = Log()
    assert names(results("sheetsbyname", log, NAMES="SW 83-43")) == ["SW 83-43"]
    assert "far outside" in log.warning


@pytest.mark.parametrize("quarters", [False, True])
@pytest.mark.parametrize("crs", ["EPSG:25832", "EPSG:4326"])
def test_the_grid_has_no_gap_or_overlap_across_both_axes(quarters, crs):
    found = results(
        "sheetgrid", EXTENT="11.45,11.7,48.06,48.22 [EPSG:4326]", QUARTERS=quarters, TARGET_CRS=crs
    )
    assert set(column(found, "region")) == {"NW", "NO", "SW", "SO"}
    assert len(set(names(found))) == len(found)
    shapes = [row["shape"] for row in found]
    union = QgsGeometry.unaryUnion(shapes)
    assert not union.isMultipart() and len(union.asPolygon()) == 1
    assert union.area() == pytest.approx(sum(shape.area() for shape in shapes), rel=1e-11)
    assert all(shape.isGeosValid() for shape in shapes)
    if crs == "EPSG:4326":
        box = QgsGeometry.fromWkt(
            "POLYGON((11.45 48.06,11.7 48.06,11.7 48.22,11.45 48.22,11.45 48.06))"
        )
        assert union.contains(box) and all(shape.intersects(box) for shape in shapes)


def test_quarters_fill_their_sheet_exactly():
    whole, *quarters = results(
        "sheetsbyname", NAMES="SO 20-60;SO 20-60a;SO 20-60b;SO 20-60c;SO 20-60d"
    )
    assert QgsGeometry.unaryUnion([row["shape"] for row in quarters]).isGeosEqual(whole["shape"])
    a, b, c, d = (row["shape"].centroid().asPoint() for row in quarters)
    assert a.x() < b.x() and c.x() < d.x() and a.y() > c.y() and b.y() > d.y()


@pytest.mark.parametrize(
    ("kind", "wkt", "expected"),
    [
        ("Point", ["POINT(0 0)", "POINT(2.5 -0.5)"], ["NW 1-1", "SO 1-3"]),
        ("MultiPoint", ["MULTIPOINT(0.5 0.5, -9.5 0.5)"], ["NO 1-1", "NW 1-10"]),
        ("LineString", ["LINESTRING(0.5 0.2, 2.5 1.6)"], ["NO 1-1", "NO 1-2", "NO 2-2", "NO 2-3"]),
        ("LineStringZ", ["LINESTRINGZ(0.2 0.2 5, 0.3 0.2 5)"], ["NO 1-1"]),
        ("Polygon", ["POLYGON((.1 .1, 1.7 .1, .1 1.7, .1 .1))"], ["NO 1-1", "NO 1-2", "NO 2-1"]),
        ("Polygon", ["POLYGON((.1 .1, .9 .9, .9 .1, .1 .9, .1 .1))"], ["NO 1-1"]),
        ("Polygon", ["POLYGON((.5 .5, .500001 .5, .5 .500001, .5 .5))"], ["NO 1-1"]),
        (
            "Polygon",
            [
                "POLYGON((.5 .5, 2.5 .5, 2.5 2.5, .5 2.5, .5 .5),"
                "(.9 .9, 2.1 .9, 2.1 2.1, .9 2.1, .9 .9))"
            ],
            [f"NO {t}-{n}" for t in (1, 2, 3) for n in (1, 2, 3) if (t, n) != (2, 2)],
        ),
    ],
)
def test_any_layer_as_the_area(kind, wkt, expected):
    assert names(results("sheetgrid", AREA=soldner_layer(kind, *wkt))) == expected


@pytest.mark.parametrize("crs", ["EPSG:25832", "EPSG:4326"])
def test_a_sheet_as_the_area_selects_only_itself(crs):
    sheets = run("sheetsbyname", NAMES="NW 83-43;SO 5-60", TARGET_CRS=crs)["OUTPUT"]
    assert names(results("sheetgrid", AREA=sheets)) == ["NW 83-43", "SO 5-60"]
    assert len(results("sheetgrid", AREA=sheets, QUARTERS=True)) == 8


def test_without_an_area_all_bavaria_is_drawn():
    log = Log()
    layer = run("sheetgrid", log)["OUTPUT"]
    drawn = layer.uniqueValues(0)
    assert len(drawn) == layer.featureCount() > 22_000
    # Bavaria's ends: Haldenwanger Eck, the Rhön, Kahl am Main and the Bavarian Forest
    ends = point_layer([10.1783, 10.1205, 8.9764, 13.8396], [47.2701, 50.5647, 50.0497, 48.7716])
    assert set(column(results("tosoldner", INPUT=ends), "sheet")) <= drawn
    assert not log.warnings


@pytest.mark.parametrize(
    "extent",
    ["-180,180,-90,90 [EPSG:4326]", "-2e7,2e7,-2e7,2e7 [EPSG:3857]", "-10,30,35,62 [EPSG:4326]"],
)
def test_a_huge_extent_is_refused(extent):
    with pytest.raises(QgsProcessingException, match="500000 sheets"):
        run("sheetgrid", EXTENT=extent)


def test_an_empty_area_gives_an_empty_grid():
    assert results("sheetgrid", AREA=table("Polygon", "EPSG:4326", [None])) == []


@pytest.mark.parametrize(("system", "name"), [(4, "Prussia 1"), (21, "Prussia 18")])
def test_a_system_without_sheets_is_refused_by_name(system, name):
    for algorithm, options in ("sheetgrid", {}), ("sheetsbyname", {"NAMES": "NW 1-1"}):
        with pytest.raises(QgsProcessingException, match=f"{name}.* no sheet grid"):
            run(algorithm, SYSTEM=system, **options)


def test_the_published_wuerttemberg_corner():
    (row,) = results("sheetsbyname", NAMES="NW III 3", SYSTEM=2, TARGET_CRS="EPSG:31467")
    assert vertices(row["shape"])[6] == pytest.approx([3500389, 5379222], abs=0.5)


@pytest.mark.parametrize("suffix", ["gpkg", "shp", "csv"])
def test_a_citation_of_several_sheets_gives_a_row_for_each(tmp_path, suffix):
    cited = ["NO 57/12 und 57/13", "?", "NW 83—43 c, d", "Plan No 12-3"]
    log, path = Log(), str(tmp_path / f"sheets.{suffix}")
    run("sheetsbyname", log, INPUT=table(fid=[7, 8, 9, 10], sheet=cited), OUTPUT=path)
    layer = QgsVectorLayer(path)
    found = [
        (row["sheet"], row["sheet_2"] or None, bool(row["doubt"])) for row in layer.getFeatures()
    ]
    assert found == [
        (cited[0], "NO 57-12", False),
        (cited[0], "NO 57-13", False),
        (cited[1], None, False),
        (cited[2], "NW 83-43c", False),
        (cited[2], "NW 83-43d", False),
        (cited[3], "NO 12-3", True),
    ]
    assert "Row 2:" in log.warning and "may mean “number”" in log.warning


def test_the_sheets_of_baden():
    log = Log()
    found = results("sheetsbyname", log, NAMES="239.30;239.3;35.73;NW 1-1", SYSTEM=3)
    assert column(found, "sheet").tolist() == ["239.30", "239.3", "35.73", None]
    assert [found[0][key] for key in ("label", "region", "tier", "number")] == [
        "239.30",
        None,
        239,
        30,
    ]
    area = table("Polygon", "EPSG:25832", [row["shape"].asWkt() for row in found[:3]])
    assert names(results("sheetgrid", AREA=area, SYSTEM=3)) == ["239.3", "239.30", "35.73"]
    middle = found[0]["shape"].centroid().asPoint()
    points = point_layer([middle.x(), 700_000], [middle.y(), 5_300_000], "EPSG:25832")
    inside, beyond = results("tosoldner", INPUT=points, SYSTEM=3)
    assert (inside["sheet"], beyond["sheet"]) == ("239.30", None)
    assert [inside["abscissa"], inside["ordinate"]] == pytest.approx([203_500, 42_500], abs=0.1)
    with pytest.raises(QgsProcessingException, match="no quarters"):
        run("sheetgrid", SYSTEM=3, QUARTERS=True)
    edge = results("sheetgrid", log, EXTENT="9.8,10,49.5,49.51 [EPSG:4326]", SYSTEM=3)
    assert max(column(edge, "number")) == 175 and "beyond the numbered sheets" in log.warning
