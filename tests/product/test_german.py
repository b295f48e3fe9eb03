"""The German translation."""

import re
import string

import pytest
from qgis.core import QgsApplication, QgsExpression, QgsProcessingException, QgsSettings
from qgis.PyQt.QtCore import QTranslator

from support import Log, point_layer, results, run, table
from tools.checkout import ROOT
from tools.translations import read_catalogue, source_texts

CATALOGUE = read_catalogue(ROOT / "i18n/soldner_de.ts")


def placeholders(text):
    return {part[1:] for part in string.Formatter().parse(text) if part[1] is not None}


def test_no_translation_is_missing_or_stale():
    assert set(CATALOGUE) == set(source_texts()), "run scripts/generate"
    assert [source for source, german in CATALOGUE.items() if not german] == []
    assert [s for s, german in CATALOGUE.items() if placeholders(s) != placeholders(german)] == []


def test_the_compiled_file_holds_the_same():
    translator = QTranslator()
    assert translator.load(str(ROOT / "i18n/soldner_de.qm"))
    assert {
        source: translator.translate(b"Soldner", source.encode()) for source in CATALOGUE
    } == CATALOGUE


@pytest.fixture
def german(plugin):
    def reload(locale):
        QgsSettings().setValue("locale/userLocale", locale)
        plugin.unload()
        assert QgsApplication.processingRegistry().providerById("soldner") is None
        assert not QgsExpression.isFunctionName("soldner_sheet")
        plugin.initProcessing()

    reload("de_AT")
    yield
    reload("en_US")


def test_german_messages_have_a_decimal_comma(german):
    log = Log()
    far, _ = results("fromsoldner", log, INPUT=table(abscissa=[9e6 + 0.5, 5e4], ordinate=[0, 5e4]))
    assert "„9000000,5“" in far["problem"]
    assert re.search(r"Maximum \d+,\d+ m+", log.info) and not re.search(r"\d\.\d+ m", log.info)
    start = point_layer([11], [48], azimuth=[48.75], distance=[1])
    (end,) = results("geodesicendpoints", INPUT=start, ANGLE_UNIT=2)
    assert "„48,75“" in end["problem"]


def test_an_algorithm_in_german(german):
    log = Log()
    layer = run("sheetsbyname", log, NAMES="S.W. X. 41;Unsinn")["OUTPUT"]
    aliases = [field.alias() for field in layer.fields()]
    assert {"Blatt", "Schicht", "Nummer"} <= set(aliases)
    assert "Bayern" in log.info and "ist kein Blattname" in log.warning
    (row,) = results("fromsoldner", INPUT=table(abscissa=["x"], ordinate=["1"]))
    assert row["problem"] == "Spalte „abscissa“: „x“ ist keine Zahl."
    with pytest.raises(QgsProcessingException, match="Preußen 18"):
        run("sheetgrid", SYSTEM=21)
    workflow = QgsApplication.processingRegistry().algorithmById("soldner:sheets_to_order")
    assert "Untersuchungsgebiet" in workflow.displayName()
    assert workflow.parameterDefinition("SYSTEM").options()[0] == "Bayern"
