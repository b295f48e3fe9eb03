"""The settings of a collection: those of the folder algorithm."""

from __future__ import annotations

from dataclasses import replace
from pathlib import Path
from typing import Any

from qgis.core import QgsCoordinateReferenceSystem as Crs
from qgis.gui import QgsFileWidget, QgsProjectionSelectionWidget
from qgis.PyQt.QtWidgets import (
    QCheckBox,
    QComboBox,
    QDialog,
    QDialogButtonBox,
    QDoubleSpinBox,
    QFileDialog,
    QFormLayout,
    QWidget,
)

from ...geodesy.coordinates.catalogue import SYSTEMS, display_name
from ...geodesy.coordinates.system_files import read_system
from ...geodesy.coordinates.systems import SoldnerSystem
from ...geodesy.messages import SoldnerError, tr
from ...geodesy.sheets.grid import sheet_side
from ...processing_algorithms.collection_tasks import crs_from, crs_text
from ...scans.store.collection import Collection
from .controls import label

_RESAMPLINGS = ("bilinear", "cubic", "near")
_COARSEST = 1000.0  # metres a pixel


def has_sheets(system: SoldnerSystem) -> bool:
    try:
        return bool(sheet_side(system))
    except SoldnerError:
        return False


class SettingsDialog(QDialog):
    def __init__(self, parent: QWidget, collection: Collection, remark: str = "") -> None:
        super().__init__(parent)
        self.setObjectName("SoldnerSettings")
        self.setWindowTitle(tr("Settings of the collection"))
        self._old, how = collection, collection.settings
        self._remark = label("remark")
        self._remark.setText(remark or tr("A change places all sheets again. It can be undone."))
        self._scans = QgsFileWidget()
        self._scans.setStorageMode(QgsFileWidget.StorageMode.GetDirectory)
        self._scans.setFilePath(str(collection.scans))
        self._systems = [each for each in SYSTEMS if has_sheets(each)]
        self._system = _choice("system", [*map(display_name, self._systems), tr("System file…")], 0)
        self._offer(collection.system)
        self._system.activated.connect(self._choose_system)
        self._crs = QgsProjectionSelectionWidget()
        self._crs.setCrs(crs_from(collection.crs))
        turns = tr("None"), tr("A quarter, clockwise"), tr("A half"), tr("A quarter, anticlockwise")
        self._turn = _choice("turn", turns, collection.turn)
        resamplings = tr("Bilinear"), tr("Cubic (sharper, slower)"), tr("Nearest neighbour")
        self._resampling = _choice("resampling", resamplings, _RESAMPLINGS.index(how.resampling))
        compressions = tr("Lossless (DEFLATE)"), tr("Small (JPEG)")
        self._lossy = _choice("lossy", compressions, int(how.lossy))
        self._pixel = QDoubleSpinBox(decimals=3, maximum=_COARSEST, singleStep=0.1)
        self._pixel.setSpecialValueText(tr("As scanned"))
        self._pixel.setValue(how.resolution or 0)
        self._shown_pixel = self._pixel.value()
        self._flags = {
            name: QCheckBox(caption, objectName=name, checked=getattr(owner, name))
            for owner, name, caption in (
                (collection, "subfolders", tr("Also search the folders inside it")),
                (how, "clip", tr("Cut off the margins")),
                (how, "cut_to_frame", tr("The image is already cut to the frame")),
                (collection, "write_points", tr("Also write a .points file for each sheet")),
            )
        }
        self._lay_out()

    def _lay_out(self) -> None:
        standard = QDialogButtonBox.StandardButton
        buttons = QDialogButtonBox(standard.Ok | standard.Cancel)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        form = QFormLayout(self)
        form.addRow(tr("Folder of scans"), self._scans)
        form.addRow("", self._flags["subfolders"])
        form.addRow(tr("Soldner system"), self._system)
        form.addRow(tr("CRS of the result"), self._crs)
        form.addRow(tr("Turn that makes the scan upright"), self._turn)
        form.addRow(tr("Pixel size (m)"), self._pixel)
        form.addRow(tr("Resampling"), self._resampling)
        form.addRow(tr("Compression"), self._lossy)
        for name in "clip", "cut_to_frame", "write_points":
            form.addRow("", self._flags[name])
        form.addRow(self._remark)
        form.addRow(buttons)

    def chosen(self, now: Collection) -> Collection:
        """The collection with the dialog's values."""
        flags = {name: box.isChecked() for name, box in self._flags.items()}
        is_same_pixel = self._pixel.value() == self._shown_pixel
        settings = replace(
            now.settings,
            clip=flags["clip"],
            cut_to_frame=flags["cut_to_frame"],
            resolution=now.settings.resolution if is_same_pixel else self._pixel.value() or None,
            resampling=_RESAMPLINGS[self._resampling.currentIndex()],
            lossy=bool(self._lossy.currentIndex()),
        )
        crs: Crs = self._crs.crs()
        return replace(
            now,
            scans=Path(self._scans.filePath() or now.scans).resolve(),
            system=self._systems[self._system.currentIndex()],
            crs=crs_text(crs) if crs.isValid() and crs != crs_from(now.crs) else now.crs,
            settings=settings,
            turn=self._turn.currentIndex(),
            subfolders=flags["subfolders"],
            write_points=flags["write_points"],
        )

    def _offer(self, system: SoldnerSystem) -> None:
        if system not in self._systems:
            name = display_name(system)
            caption = tr("{system}, calibrated").format(system=name) if system.calibration else name
            self._system.insertItem(len(self._systems), caption)
            self._systems.append(system)
        self._system.setCurrentIndex(self._systems.index(system))

    def _choose_system(self, index: int) -> None:
        if index == len(self._systems):
            self._offer(self._old.system)
            path = QFileDialog.getOpenFileName(self, tr("System file…"), "", "JSON (*.json)")[0]
            try:
                if path:
                    sheet_side(system := read_system(path))
                    self._offer(system)
            except SoldnerError as error:
                self._remark.setText(str(error))


def _choice(name: str, captions: Any, index: int) -> QComboBox:
    box = QComboBox(objectName=name)
    box.addItems(captions)
    box.setCurrentIndex(index)
    return box
