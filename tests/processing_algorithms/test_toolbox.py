"""How the algorithms present themselves."""

import json

import pytest
from qgis.core import (
    QgsApplication,
    QgsProcessingContext,
    QgsProcessingOutputLayerDefinition,
    QgsProcessingParameterDefinition,
    QgsProcessingUtils,
    QgsProject,
)

from soldner.processing_algorithms.provider import algorithm_classes
from support import (
    TEMPORARY,
    Log,
)
from tools.checkout import ROOT

NAMES = [algorithm().name() for algorithm in algorithm_classes()]
#: The released models' results, by their captions: QGIS's versions give them different names.
MODEL_RESULTS = {
    "mosaic_of_study_area": [
        "Folder for the results",
        "Index of the scans",
        "Mosaic of the study area",
    ],
    "register_to_points": ["Points with their sheets"],
    "sheets_to_order": ["List to order", "Sheets"],
}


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
        captions = [each.description() for each in algorithm(name).parameterDefinitions()]
        assert set(MODEL_RESULTS.get(name, ())) <= set(captions)
        for definition in algorithm(name).parameterDefinitions():
            if definition.description() in MODEL_RESULTS.get(name, ()):
                continue
            is_optional = definition.flags() & QgsProcessingParameterDefinition.Flag.FlagOptional
            assert definition.name() in parameters or is_optional, (name, definition.name())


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
