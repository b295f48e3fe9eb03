"""The menu that adds Bavaria's free web maps, and the dialog for their addresses and the cache."""

from __future__ import annotations

import html
from collections.abc import Callable
from functools import partial
from typing import Any

from qgis.core import QgsProject, QgsRasterLayer, QgsSettings
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import (
    QApplication,
    QDialog,
    QDialogButtonBox,
    QFormLayout,
    QGroupBox,
    QLabel,
    QLineEdit,
    QPushButton,
    QSpinBox,
    QVBoxLayout,
)

from ..geodesy.messages import SoldnerError, quote, tr
from ..processing_algorithms.placing.references import cache
from ..processing_algorithms.placing.references.bavaria import (
    CREDIT,
    FIRST_SURVEY,
    LONGEST_TEXT,
    PARCELS,
    Address,
    WebMap,
)

#: Python would otherwise collect a dialog's slots, along with its own wrapper of the main window.
_open_dialogs: set[QDialog] = set()


def map_entries() -> list[tuple[str, str, Callable[[Any], None]]]:
    """For the menu: icons, captions, and what each does with the desktop."""
    return [
        (
            "mActionAddWmsLayer.svg",
            tr("Add today's parcels (Parzellarkarte)"),
            partial(add_map, PARCELS),
        ),
        (
            "mActionAddXyzLayer.svg",
            tr("Add the first survey (Uraufnahme)"),
            partial(add_map, FIRST_SURVEY),
        ),
        ("propertyicons/network_and_proxy.svg", tr("Addresses and downloads") + "…", _show_dialog),
    ]


def add_map(chosen: WebMap, iface: Any) -> None:
    """The parcels go on top of all layers, because they are transparent, and the survey below."""
    project, source = QgsProject.instance(), chosen.source
    if not any(each.source() == source.source for each in project.mapLayers().values()):
        layer = project.addMapLayer(_credited_layer(chosen), False)
        project.layerTreeRoot().insertLayer(0 if chosen is PARCELS else -1, layer)
    text = tr("{name} shows from about 1:5000 on. © {credit}")
    iface.messageBar().pushInfo("Soldner", text.format(name=quote(source.name), credit=CREDIT))


def _credited_layer(chosen: WebMap) -> QgsRasterLayer:
    source = chosen.source
    QApplication.setOverrideCursor(Qt.CursorShape.WaitCursor)
    try:
        layer = QgsRasterLayer(source.source, f"{source.name} © {CREDIT}", source.provider)
    finally:
        QApplication.restoreOverrideCursor()
    if not layer.isValid():
        raise SoldnerError(
            tr(
                "{name} cannot be loaded from {url}. Check the network, and the address under "
                "“Addresses and downloads”."
            ).format(name=quote(source.name), url=chosen.address.url)
        )
    metadata = layer.metadata()
    metadata.setRights([f"© {CREDIT}"])  # from which a layout's credits are made
    layer.setMetadata(metadata)
    return layer


def _show_dialog(iface: Any) -> None:
    dialog = AddressDialog(iface.mainWindow())
    dialog.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    _open_dialogs.add(dialog)
    dialog.finished.connect(lambda: _open_dialogs.discard(dialog))
    dialog.open()


class AddressDialog(QDialog):
    def __init__(self, parent: Any) -> None:
        super().__init__(parent, objectName="SoldnerAddresses")
        self.setWindowTitle(tr("Addresses and downloads"))
        self.setMinimumWidth(620)
        self._edits: dict[WebMap, list[QLineEdit]] = {}
        self._limit = QSpinBox(objectName="limit", suffix=" MB")
        self._limit.setRange(1, cache.MOST_MEGABYTES)
        self._used, self._fault = (
            QLabel(objectName="used"),
            QLabel(objectName="fault", wordWrap=True),
        )
        kinds = QDialogButtonBox.StandardButton
        buttons = QDialogButtonBox(kinds.Ok | kinds.Cancel | kinds.RestoreDefaults)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        buttons.button(kinds.RestoreDefaults).clicked.connect(self._show_defaults)
        layout = QVBoxLayout(self)
        for part in *map(self._map_box, (PARCELS, FIRST_SURVEY)), self._cache_box(), self._fault:
            layout.addWidget(part)
        layout.addWidget(buttons)

    def accept(self) -> None:
        addresses = {
            chosen: Address(*(edit.text().strip() for edit in edits))
            for chosen, edits in self._edits.items()
        }
        try:
            for chosen, address in addresses.items():
                chosen.check(address)
        except SoldnerError as error:
            self._fault.setText(f"<b>{html.escape(str(error))}</b>")
            return
        for chosen, address in addresses.items():
            chosen.change(address)
        QgsSettings().setValue(cache.LIMIT_SETTING, self._limit.value())
        cache.trim_cache(self._limit.value() * 10**6)
        super().accept()

    def _map_box(self, chosen: WebMap) -> QGroupBox:
        box = QGroupBox(tr(chosen.title))
        form, captions = QFormLayout(box), (tr("Address of the WMS"), tr("Layer"), tr("Style"))
        self._edits[chosen] = []
        for name, caption, value in zip(Address._fields, captions, chosen.address):
            edit = QLineEdit(value, objectName=f"{chosen.key} {name}", maxLength=LONGEST_TEXT)
            self._edits[chosen].append(edit)
            form.addRow(caption, edit)
        return box

    def _cache_box(self) -> QGroupBox:
        box = QGroupBox(tr("Downloaded references"))
        form, clear = QFormLayout(box), QPushButton(tr("Delete downloads"), objectName="clear")
        clear.setAutoDefault(False)
        clear.clicked.connect(self._clear)
        self._limit.setValue(cache.cache_limit())
        form.addRow(tr("Keep at most"), self._limit)
        form.addRow(self._used, clear)
        self._show_use()
        return box

    def _show_defaults(self) -> None:
        self._limit.setValue(cache.DEFAULT_MEGABYTES)
        for chosen, edits in self._edits.items():
            for edit, value in zip(edits, chosen.default):
                edit.setText(value)

    def _clear(self) -> None:
        cache.clear_cache()
        self._show_use()

    def _show_use(self) -> None:
        self._used.setText(tr("In use: {size:.1f} MB").format(size=cache.cache_size() / 1e6))
