"""Choosing the survey to which a collection's sheets belong, or describing a new one."""

from __future__ import annotations

import json
from typing import Any

from qgis.PyQt.QtCore import Qt, pyqtSignal
from qgis.PyQt.QtWidgets import (
    QComboBox,
    QDialog,
    QDialogButtonBox,
    QDoubleSpinBox,
    QFileDialog,
    QFormLayout,
    QLineEdit,
    QWidget,
)

from ...geodesy.coordinates.catalogue import DHDN
from ...geodesy.coordinates.system_files import parse_system, read_system
from ...geodesy.coordinates.systems import SoldnerSystem
from ...geodesy.messages import SoldnerError, tr
from ...geodesy.sheets.grid import sheet_side
from ...geodesy.text.angle_text import read_angle
from ..collection.systems import offered_systems, save_own_system, system_title
from .controls import label

_LONGEST_TEXT = 80
#: Metres: the limits of a system file.
_SHEET_SIDES = 10, 100_000


class SystemChoice(QComboBox):
    #: The system that the user has chosen, and its name or file, if it has one.
    chosen = pyqtSignal(object, str)
    #: Why a system file cannot be used.
    refused = pyqtSignal(str)

    def __init__(self) -> None:
        super().__init__()
        self.setObjectName("system")
        self.setToolTip(tr("The survey says where a sheet of a given name lies, and its size."))
        self.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.setMinimumContentsLength(15)
        self._listed = list(offered_systems().items())
        self.system = self._listed[0][1]
        self.addItems([system_title(each) for _, each in self._listed])
        self.addItems([tr("Another series…"), tr("System file…")])
        self.activated.connect(self._choose)

    def show_system(self, system: SoldnerSystem, source: str = "") -> None:
        """Make it the current entry, and add it to the list if it is new."""
        systems = [each for _, each in self._listed]
        if system not in systems:
            self.insertItem(len(systems), system_title(system))
            self._listed.append((source, system))
        self.system = system
        self.setCurrentIndex([*systems, system].index(system))

    def wheelEvent(self, event: Any) -> None:
        event.ignore()  # a slip of the wheel would place all sheets again

    def _take(self, system: SoldnerSystem, source: str) -> None:
        self.show_system(system, source)
        self.chosen.emit(system, source)

    def _choose(self, index: int) -> None:
        if index < len(self._listed):
            self._take(*self._listed[index][::-1])
            return
        self.show_system(self.system)
        if index == len(self._listed):
            form = SeriesForm(self)
            form.saved.connect(self._take)
            form.open()
        elif path := QFileDialog.getOpenFileName(self, tr("System file…"), "", "JSON (*.json)")[0]:
            try:
                sheet_side(system := read_system(path))
            except SoldnerError as error:
                self.refused.emit(str(error))
            else:
                self._take(system, path)


class SeriesForm(QDialog):
    """Asks for the origin and the sheet size of a series, and saves them as a system file."""

    #: The system and the path of its file.
    saved = pyqtSignal(object, str)

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.setObjectName("SoldnerSeries")
        self.setWindowTitle(tr("Another series of sheets"))
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.setMinimumWidth(480)
        about, self._problem = label("about"), label("problem")
        about.setText(
            tr(
                "The sheets must be rectangles of one size, counted outward from an origin at "
                "which four of them meet: NW 1-1, NO 1-1, SW 1-1 and SO 1-1. Count longitude "
                "from Greenwich."
            )
        )
        self._texts = {
            name: QLineEdit(objectName=name, placeholderText=example, maxLength=_LONGEST_TEXT)
            for name, example in (
                ("title", ""),
                ("latitude", "48 08 19"),
                ("longitude", "11 34 22"),
            )
        }
        self._datum = QComboBox(objectName="datum")
        self._datum.addItem(tr("Today's maps or GPS (ETRS89, WGS 84)"), "EPSG:4258")
        self._datum.addItem(tr("Older German maps (DHDN)"), DHDN)
        self._width, self._height = (
            QDoubleSpinBox(objectName=name, decimals=3, suffix=" m") for name in ("width", "height")
        )
        self._width.setRange(*_SHEET_SIDES)
        self._width.setValue(1000)
        self._height.setRange(0, _SHEET_SIDES[1])
        self._height.setSpecialValueText(tr("As the width"))
        standard = QDialogButtonBox.StandardButton
        buttons = QDialogButtonBox(standard.Ok | standard.Cancel)
        buttons.accepted.connect(self._save)
        buttons.rejected.connect(self.reject)
        form = QFormLayout(self)
        form.addRow(about)
        form.addRow(tr("Name of the series"), self._texts["title"])
        form.addRow(tr("Latitude of the origin"), self._texts["latitude"])
        form.addRow(tr("Longitude of the origin"), self._texts["longitude"])
        form.addRow(tr("These are taken from"), self._datum)
        form.addRow(tr("Width of a sheet on the ground"), self._width)
        form.addRow(tr("Height of a sheet on the ground"), self._height)
        form.addRow(self._problem)
        form.addRow(buttons)

    def _system(self) -> SoldnerSystem:
        name, latitude, longitude = (each.text().strip() for each in self._texts.values())
        if not (name and latitude and longitude):
            raise SoldnerError(
                tr("Give the series a name, and its origin's latitude and longitude.")
            )
        data = {
            "format": 2,
            "name": name,
            "latitude": read_angle(latitude),
            "longitude": read_angle(longitude),
            "crs": self._datum.currentData(),
            "sheet_side_m": self._width.value(),
            "sheet_height_m": self._height.value() or None,
        }
        return parse_system(json.dumps(data))

    def _save(self) -> None:
        try:
            path = save_own_system(self._system())
            system = read_system(path)
        except SoldnerError as error:
            self._problem.setText(str(error))
            return
        self.accept()
        self.saved.emit(system, str(path))
