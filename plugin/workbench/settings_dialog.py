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
    QFormLayout,
    QWidget,
)

from ...geodesy.messages import tr
from ...processing_algorithms.collection_tasks import crs_from, crs_text
from ...scans.store.collection import Collection
from .controls import label
from .system_choice import SystemChoice

_RESAMPLINGS = ("bilinear", "cubic", "near")
_COARSEST = 1000.0  # metres a pixel


class SettingsDialog(QDialog):
    def __init__(self, parent: QWidget, collection: Collection, remark: str = "") -> None:
        super().__init__(parent)
        self.setObjectName("SoldnerSettings")
        self.setWindowTitle(tr("Settings of the collection"))
        how = collection.settings
        self._remark = label("remark")
        self._remark.setText(remark or tr("A change places all sheets again. It can be undone."))
        self._scans = QgsFileWidget()
        self._scans.setStorageMode(QgsFileWidget.StorageMode.GetDirectory)
        self._scans.setFilePath(str(collection.scans))
        self._system = SystemChoice()
        self._system.show_system(collection.system)
        self._system.refused.connect(self._remark.setText)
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
                (how, "even_paper", tr("Bring all paper to one tone")),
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
        form.addRow(tr("Survey"), self._system)
        form.addRow(tr("CRS of the result"), self._crs)
        form.addRow(tr("Turn that makes the scan upright"), self._turn)
        form.addRow(tr("Pixel size (m)"), self._pixel)
        form.addRow(tr("Resampling"), self._resampling)
        form.addRow(tr("Compression"), self._lossy)
        for name in "even_paper", "clip", "cut_to_frame", "write_points":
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
            even_paper=flags["even_paper"],
            cut_to_frame=flags["cut_to_frame"],
            resolution=now.settings.resolution if is_same_pixel else self._pixel.value() or None,
            resampling=_RESAMPLINGS[self._resampling.currentIndex()],
            lossy=bool(self._lossy.currentIndex()),
        )
        crs: Crs = self._crs.crs()
        return replace(
            now,
            scans=Path(self._scans.filePath() or now.scans).resolve(),
            system=self._system.system,
            crs=crs_text(crs) if crs.isValid() and crs != crs_from(now.crs) else now.crs,
            settings=settings,
            turn=self._turn.currentIndex(),
            subfolders=flags["subfolders"],
            write_points=flags["write_points"],
        )


def _choice(name: str, captions: Any, index: int) -> QComboBox:
    box = QComboBox(objectName=name)
    box.addItems(captions)
    box.setCurrentIndex(index)
    return box
