"""Giving the core's `tr` the translation for the language that QGIS runs in."""

from __future__ import annotations

from contextlib import ExitStack
from pathlib import Path

from qgis.core import QgsApplication, QgsSettings
from qgis.PyQt.QtCore import QTranslator

from ..geodesy.messages import set_translator

FOLDER = Path(__file__).parents[1] / "i18n"
CONTEXT = b"Soldner"


def language() -> str:
    """Two letters, such as de."""
    return str(QgsSettings().value("locale/userLocale") or QgsApplication.locale())[:2].lower()


def install(undo: ExitStack) -> None:
    file, translator = FOLDER / f"soldner_{language()}.qm", QTranslator()
    if file.is_file() and translator.load(str(file)):
        set_translator(lambda text: translator.translate(CONTEXT, text.encode()) or text)
        undo.callback(set_translator, None)
