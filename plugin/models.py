"""Opening a copy of a bundled model in the model designer, from the toolbox's context menu."""

from __future__ import annotations

from contextlib import ExitStack
from typing import Any

from qgis.core import QgsApplication, QgsProcessingModelAlgorithm
from qgis.PyQt.QtGui import QIcon

from ..geodesy.messages import tr


class EditCopy:
    """Has the attributes that Processing expects of an entry in its toolbox's context menu."""

    is_separator = False

    def __init__(self) -> None:
        self.name, self._id = tr("Edit a copy of the model…"), ""

    def setData(self, algorithm: Any, toolbox: Any) -> None:
        is_ours = isinstance(algorithm, QgsProcessingModelAlgorithm)
        self._id = algorithm.id() if is_ours and algorithm.id().startswith("soldner:") else ""

    def icon(self) -> QIcon:
        return QgsApplication.getThemeIcon("processingModel.svg")

    def isEnabled(self) -> bool:
        return bool(self._id)

    def execute(self) -> None:
        """The copy has no file, so saving it cannot change the plugin's own."""
        from processing.modeler.ModelerDialog import ModelerDialog

        registry, copy = QgsApplication.processingRegistry(), QgsProcessingModelAlgorithm()
        bundled = registry.algorithmById(self._id)
        copy.loadVariant(bundled.toVariant())
        copy.setName(bundled.displayName())
        dialog = ModelerDialog.create(copy)
        dialog.update_model.connect(_refresh_users_models)
        dialog.show()


def _refresh_users_models() -> None:
    QgsApplication.processingRegistry().providerById("model").refreshAlgorithms()


def install(iface: Any, undo: ExitStack) -> None:
    try:
        from processing.gui.ProviderActions import ProviderContextMenuActions as Entries
    except ImportError:  # this QGIS has no toolbox
        return
    entries = [EditCopy()]
    Entries.registerProviderContextMenuActions(entries)
    undo.callback(Entries.deregisterProviderContextMenuActions, entries)
