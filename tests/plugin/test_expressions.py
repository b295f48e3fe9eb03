"""The expression functions."""

import pytest
from qgis.core import (
    QgsExpression,
)

from soldner.plugin.expressions import DEFINITIONS
from support import (
    TEMPORARY,
    results,
    rows,
    run,
    table,
)
from tools.checkout import ROOT


def evaluate(text):
    expression = QgsExpression(text)
    value = expression.evaluate()
    return expression.evalErrorString() or expression.parserErrorString() or value


@pytest.mark.parametrize("definition", DEFINITIONS, ids=lambda definition: definition.name)
def test_the_examples_in_the_help_of_expression_functions(definition):
    assert evaluate(f"to_string({definition.example})") == definition.result
    assert (
        definition.summary
        in QgsExpression.Functions()[QgsExpression.functionIndex(definition.name)].helpText()
    )
    assert evaluate(f"{definition.name}(NULL) IS NULL")


@pytest.mark.parametrize(
    "crs", ["EPSG:25832", "EPSG:4326", "PROJ:+proj=tmerc +lon_0=12.1 +datum=WGS84"]
)
def test_expressions_take_the_layers_crs(crs):
    import processing

    layer = run("fromsoldner", INPUT=table(abscissa=[5000.0], ordinate=[-1000.0]), TARGET_CRS=crs)[
        "OUTPUT"
    ]
    formula = (
        "soldner_sheet($geometry) || ' ' || round(soldner_abscissa($geometry), 3) || ' ' || "
        "round(soldner_ordinate($geometry, 'km'), 6) || ' ' || "
        "contains(soldner_sheet_polygon('NO III 1'), $geometry)"
    )
    settings = {"FIELD_NAME": "found", "FIELD_TYPE": 2, "FORMULA": formula, "OUTPUT": TEMPORARY}
    (row,) = rows(processing.run("native:fieldcalculator", {"INPUT": layer, **settings})["OUTPUT"])
    assert row["found"] in ("NO 3-1 5000 -1 1", "NO 3-1 5000 -1 true")


def test_expressions_take_other_systems_and_files():
    assert (
        evaluate("soldner_sheet(make_point(9.13502, 48.90525), 'Württemberg', 'EPSG:4326')")
        == "NO 38-6"
    )
    file = ROOT / "tests/fixtures/system-format-1.json"
    (row,) = results("sheetsbyname", NAMES="SO 2-3", SYSTEM_FILE=str(file))
    assert evaluate(f"soldner_sheet_polygon('SO 2-3', '{file}', 'EPSG:25832')").equals(row["shape"])


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("soldner_sheet(make_point(11, 48))", "CRS"),
        ("soldner_sheet('x', crs:='EPSG:4326')", "not a geometry"),
        ("soldner_sheet(make_point(11, 48), 'Prussia 9', 'EPSG:4326')", "has no sheet grid"),
        ("soldner_abscissa(make_point(11, 48), 'ell', crs:='EPSG:4326')", "“ell”"),
        ("soldner_abscissa(make_point(-100, 0), crs:='EPSG:4326')", "5000 km"),
        ("soldner_sheet_polygon('NW 10', crs:='EPSG:4326')", "not a sheet name"),
        ("soldner_parse_angle('48 61')", "60 or more"),
        ("soldner_format_angle(1, 99)", "decimals"),
    ],
)
def test_an_expression_says_what_is_wrong(text, message):
    assert message in evaluate(text)
