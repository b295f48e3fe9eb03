"""The shipped models as the model designer sees them."""

import pytest
from qgis.core import QgsProcessingModelAlgorithm

from soldner.geodesy.coordinates.catalogue import SYSTEMS
from soldner.geodesy.units import UNITS
from soldner.processing_algorithms.workflows import FOLDER


@pytest.mark.parametrize("path", sorted(FOLDER.glob("*.model3")), ids=lambda path: path.stem)
def test_a_model_is_valid_in_the_designer(path):
    model = QgsProcessingModelAlgorithm()
    assert model.fromFile(str(path))
    assert model.validate() == (True, [])


@pytest.mark.parametrize("path", sorted(FOLDER.glob("*.model3")), ids=lambda path: path.stem)
def test_a_model_offers_every_system_and_unit(path):
    model = QgsProcessingModelAlgorithm()
    model.fromFile(str(path))
    systems = [each for each in SYSTEMS if each.sheet_side or "register" in path.stem]
    for name, known in ("SYSTEM", systems), ("UNIT", UNITS):
        if definition := model.parameterDefinition(name):
            assert definition.options() == [each.name for each in known]
