"""How the algorithms present themselves, their styles, the workflows and the expressions."""

import json
import re

import numpy as np
import pytest
from osgeo import gdal
from qgis.core import (
    QgsApplication,
    QgsExpression,
    QgsProcessingContext,
    QgsProcessingModelAlgorithm,
    QgsProcessingModelChildAlgorithm,
    QgsProcessingModelOutput,
    QgsProcessingOutputLayerDefinition,
    QgsProcessingParameterDefinition,
    QgsProcessingUtils,
    QgsProject,
)
from qgis.core import QgsProcessingModelChildParameterSource as Source

from soldner.plugin.expressions import DEFINITIONS
from soldner.processing_algorithms.provider import algorithm_classes
from support import TEMPORARY, Log, column, point_layer, results, rows, run, table
from tools.checkout import ROOT
from tools.drawn_sheets import write_neighbours
from tools.reference import PATH, reference

NAMES = [algorithm().name() for algorithm in algorithm_classes()]


def algorithm(name):
    return QgsApplication.processingRegistry().algorithmById(f"soldner:{name}")


def test_the_released_interface_still_stands():
    released = json.loads((ROOT / "tests/fixtures/interface.json").read_text(encoding="utf-8"))
    for name, parameters in released.items():
        outputs = [output.name() for output in algorithm(name).outputDefinitions()]
        for key, options in parameters.items():
            definition = algorithm(name).parameterDefinition(key)
            assert definition or key in outputs, (name, key)
            if options:
                assert definition.options()[: len(options)] == options


@pytest.mark.parametrize("name", NAMES)
def test_each_algorithm_presents_itself(name):
    found = algorithm(name)
    assert found.group() and len(found.tags()) > 4 and "Example" in found.shortHelpString()
    assert found.outputDefinitions()
    optional = QgsProcessingParameterDefinition.Flag.FlagOptional
    for definition in found.parameterDefinitions():
        # qgis_process insists on whatever does not accept "no value".
        if definition.defaultValue() is not None and definition.name() not in (
            "ABSCISSA",
            "ORDINATE",
        ):
            assert definition.checkValueIsAcceptable(None) or definition.flags() & optional, (
                definition.name()
            )


def test_the_reference_is_current(plugin):
    assert PATH.read_text(encoding="utf-8") == reference(plugin.provider), "run scripts/generate"


def test_the_manuals_links_lead_somewhere():
    for page in ROOT / "README.md", *ROOT.glob("docs/*.md"):
        for target, anchor in re.findall(
            r"\]\(([^)#:]*)#?([^)]*)\)", page.read_text(encoding="utf-8")
        ):
            path = page.parent / target if target else page
            assert path.exists(), (page, target)
            if anchor:
                titles = re.findall(r"^#+ (.*)", path.read_text(encoding="utf-8"), re.M)
                assert anchor in [
                    re.sub(r"[^\w -]", "", t).lower().replace(" ", "-") for t in titles
                ]


@pytest.mark.parametrize("destination", [TEMPORARY, "sheets.gpkg"])
def test_sheets_load_styled_labelled_and_with_aliases(destination, tmp_path):
    output = destination if destination == TEMPORARY else str(tmp_path / destination)
    context, project = QgsProcessingContext(), QgsProject()
    parameters = {"NAMES": "NW 1-1", "OUTPUT": QgsProcessingOutputLayerDefinition(output, project)}
    written = algorithm("sheetsbyname").run(parameters, context, Log())[0]["OUTPUT"]
    # What the desktop does on completion
    layer = QgsProcessingUtils.mapLayerFromString(written, context)
    context.layerToLoadOnCompletionDetails(written).postProcessor().postProcessLayer(
        layer, context, Log()
    )
    assert layer.labelsEnabled() and layer.labeling().settings().fieldName == '"label"'
    assert layer.renderer().symbol().color().alpha() < 100
    assert layer.attributeAlias(layer.fields().lookupField("height_m")) == "Height of the sheet (m)"


def workflow(name, **parameters):
    """Run a shipped model. Its results are named by their captions."""
    import processing

    outputs = {p.name(): p.description() for p in algorithm(name).destinationParameterDefinitions()}
    done = processing.run(
        f"soldner:{name}", {**dict.fromkeys(outputs, TEMPORARY), **parameters}, feedback=Log()
    )
    return {caption: done[key] for key, caption in outputs.items()}


def test_the_workflow_from_a_study_area_to_the_sheets_to_order():
    area = point_layer([10.29971, 10.18545], [47.9413, 49.8587])
    done = workflow("sheets_to_order", AREA=area)
    listed = [(row["sheet"], row["label"]) for row in rows(done["List to order"])]
    assert listed == [("NW 83-43", "N.W. LXXXIII. 43"), ("SW 10-41", "S.W. X. 41")]
    assert done["Sheets"].isSpatial() and not done["List to order"].isSpatial()


def test_the_workflow_from_a_register_to_points():
    done = workflow("register_to_points", REGISTER=str(ROOT / "examples/triangle.csv"), UNIT=1)
    found = rows(done["Points with their sheets"])
    assert column(found, "sheet").tolist() == ["NW 1-1", "SO 21-15", "SW 17-18"]
    assert column(found, "ordinate_2") == pytest.approx([0, -11294.02, 14385.37], abs=1e-4)
    assert found[2]["diff_m"] == pytest.approx(0.85, abs=0.01)


def test_the_workflow_from_scans_to_a_cut_mosaic(tmp_path):
    write_neighbours(tmp_path / "scans", 50)
    x, y = np.array([688_000, 690_000, 688_000]), np.array([5_336_000, 5_336_000, 5_338_000])
    ring = ", ".join(f"{x[i]} {y[i]}" for i in (0, 1, 2, 0))
    area = table("Polygon", "EPSG:25832", [f"POLYGON(({ring}))"], id=[1])
    done = workflow("mosaic_of_study_area", SCANS=str(tmp_path / "scans"), AREA=area)
    mosaic = gdal.Open(done["Mosaic of the study area"])
    west, size, _, north, _, _ = mosaic.GetGeoTransform()
    assert (west, north) == pytest.approx((688_000, 5_338_000), abs=size)
    covered = np.count_nonzero(mosaic.GetRasterBand(mosaic.RasterCount).ReadAsArray())
    assert covered * size**2 == pytest.approx(2e6, rel=0.005)
    assert len(rows(done["Index of the scans"])) == 4


@pytest.mark.parametrize("name", NAMES)
def test_each_algorithm_is_a_step_of_a_saved_model(name, tmp_path):
    import processing

    points = point_layer(
        [11.57299], [48.13868], abscissa=[0.0], ordinate=[0.0], direction=[1.0], distance=[1.0]
    )
    line = table("LineString", "EPSG:4326", ["LINESTRING(11 48, 12 49)"])
    files = {}
    for key, layer in {"points": points, "line": line}.items():
        saved = {"INPUT": layer, "OUTPUT": str(tmp_path / f"{key}.gpkg")}
        files[key] = processing.run("native:savefeatures", saved)["OUTPUT"]
    scan = (
        min(write_neighbours(tmp_path / "scans", 50))
        if re.search("frame|georef", name)
        else tmp_path
    )
    inputs = {
        "comparemethods": {"MAX_DISTANCE": 1000},
        "findframe": {"INPUT": str(scan)},
        "geodesicendpoints": {"INPUT": files["points"], "AZIMUTH": "direction", "DISTANCE": "5"},
        "geodesicinverse": {"INPUT": files["line"]},
        "georeferencefolder": {"INPUT": str(scan.parent)},
        "georeferencesheet": {"INPUT": str(scan)},
        "normalsections": {"INPUT": files["line"]},
        "readtable": {"INPUT": str(ROOT / "examples/known.csv")},
        "sheetgrid": {"AREA": files["points"]},
        "sheetsbyname": {"NAMES": "NW 1-1"},
        "soldnercrs": {},
        "triangulation": {
            "INPUT": str(ROOT / "examples/angles.csv"),
            "KNOWN": str(ROOT / "examples/known.csv"),
        },
    }.get(name, {"INPUT": files["points"]})
    step, output = (
        QgsProcessingModelChildAlgorithm(f"soldner:{name}"),
        QgsProcessingModelOutput("result"),
    )
    step.setChildId("step")
    for key, value in inputs.items():
        step.addParameterSources(key, [Source.fromStaticValue(value)])
    output.setChildId("step")
    output.setChildOutputName("OUTPUT")
    step.setModelOutputs({"result": output})
    model, again = QgsProcessingModelAlgorithm("model"), QgsProcessingModelAlgorithm()
    model.addChildAlgorithm(step)
    assert model.toFile(str(tmp_path / "m.model3")) and again.fromFile(str(tmp_path / "m.model3"))
    (destination,) = (p.name() for p in again.destinationParameterDefinitions())
    result = processing.run(
        again, {destination: TEMPORARY}, feedback=Log(), context=QgsProcessingContext()
    )[destination]
    assert (tmp_path / result).exists() if isinstance(result, str) else result.featureCount() > 0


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
        ("soldner_sheet(make_point(11, 48), 'Baden', 'EPSG:4326')", "Baden has no sheet grid"),
        ("soldner_abscissa(make_point(11, 48), 'ell', crs:='EPSG:4326')", "“ell”"),
        ("soldner_abscissa(make_point(-100, 0), crs:='EPSG:4326')", "5000 km"),
        ("soldner_sheet_polygon('NW 10', crs:='EPSG:4326')", "not a sheet name"),
        ("soldner_parse_angle('48 61')", "60 or more"),
        ("soldner_format_angle(1, 99)", "decimals"),
    ],
)
def test_an_expression_says_what_is_wrong(text, message):
    assert message in evaluate(text)
