"""The four ways to publish a collection, and the form that gives their algorithms' parameters."""

from __future__ import annotations

from pathlib import Path
from typing import Any, NamedTuple

from qgis.core import QgsReferencedRectangle, QgsSettings
from qgis.gui import QgsFileWidget
from qgis.PyQt.QtWidgets import (
    QButtonGroup,
    QCheckBox,
    QComboBox,
    QDoubleSpinBox,
    QFormLayout,
    QLineEdit,
    QRadioButton,
    QWidget,
)

from ...geodesy.messages import SoldnerError, mark, tr
from ...scans.store.descriptions import LONGEST_TEXT
from ...scans.store.keys import digest
from .context import Workbench
from .controls import ElidedLabel, column, row


class Way(NamedTuple):
    caption: str  # untranslated, as is the next
    purpose: str
    algorithm: str
    fields: tuple[str, ...]


WAYS = {
    "print": Way(
        mark("Print"),
        mark("A layout of the map's view, with title, scale bar, sheet names and sources."),
        "printmap",
        ("PAPER",),
    ),
    "file": Way(
        mark("One file"),
        mark("The mosaic as one file, for a GIS, a phone or Google Earth."),
        "exportmosaic",
        ("format", "RESOLUTION", "file", "small", "view"),
    ),
    "website": Way(
        mark("Website"),
        mark("A folder that works from disk and on any web server. You are told its size first."),
        "publishcollection",
        ("IMPRINT_URL", "website", "view"),
    ),
    "libraries": Way(
        mark("For libraries"),
        mark(
            "The website with an index, and with the whole scans as IIIF, which Allmaps can show."
        ),
        "publishcollection",
        ("BASE_URL", "IMPRINT_URL", "libraries", "view"),
    ),
}
_FORMATS = {
    ".tif": mark("GeoTIFF (COG), for a GIS"),
    ".gpkg": mark("GeoPackage, for a GIS or QField"),
    ".mbtiles": mark("MBTiles, for a phone"),
    ".kmz": mark("KMZ, for Google Earth"),
    ".jpg": mark("JPEG with a world file"),
}
_SYNONYMS = {".tiff": ".tif", ".jpeg": ".jpg"}
_TEXTS = ("TITLE", "CREDIT", "BASE_URL", "IMPRINT_URL")
_COARSEST = 1000.0  # metres a pixel


class PublishForm(QWidget):
    """Texts and places are remembered for each collection. The doubtful scans never are."""

    def __init__(self, bench: Workbench) -> None:
        super().__init__()
        self._bench, self._session, self.way = bench, bench.session, "print"
        self._purpose, self._group = ElidedLabel("purpose", 2), QButtonGroup(self)
        for name, way in WAYS.items():
            choice = QRadioButton(tr(way.caption), self, objectName=f"way_{name}")
            choice.setChecked(name == self.way)
            choice.clicked.connect(lambda _, name=name: self._choose(name))
            self._group.addButton(choice)
        self._form = QFormLayout(verticalSpacing=3)
        self._form.setFieldGrowthPolicy(QFormLayout.FieldGrowthPolicy.AllNonFixedFieldsGrow)
        self._fields: dict[str, Any] = {}
        self._add_fields()
        self._statuses = {
            status: QCheckBox(objectName=f"publish_{status.replace(' ', '_')}")
            for status in ("doubtful", "left out")
        }
        ticks = self._fields["small"], self._fields["view"], *self._statuses.values()
        self.setLayout(column(row(*self._group.buttons()), self._purpose, self._form, *ticks))
        self._session.switched.connect(self._recall)
        self._session.changed.connect(self._count)
        self._choose(self.way)

    def _add_fields(self) -> None:
        paper, formats = QComboBox(), QComboBox()
        paper.addItems(["A4", "A3"])
        for suffix, caption in _FORMATS.items():
            formats.addItem(tr(caption), suffix)
        pixel = QDoubleSpinBox(decimals=2, maximum=_COARSEST, singleStep=0.1)
        pixel.setSpecialValueText(tr("As scanned"))
        modes = QgsFileWidget.StorageMode
        for name, caption, field in (
            ("TITLE", tr("Title"), _line(tr("Historical maps"))),
            ("CREDIT", tr("Credit"), _line(tr("Besides the scans' archives and rights"))),
            ("PAPER", tr("Paper"), paper),
            ("format", tr("Format"), formats),
            ("RESOLUTION", tr("Pixel size (m)"), pixel),
            ("BASE_URL", tr("Future address"), _line("https://…")),
            ("IMPRINT_URL", tr("Legal notice"), _line("https://…")),
            ("file", tr("File"), _place(modes.SaveFile)),
            ("website", tr("Folder"), _place(modes.GetDirectory)),
            ("libraries", tr("Folder"), _place(modes.GetDirectory)),
            ("small", "", QCheckBox(tr("Small, with slight losses"), checked=True)),
            ("view", "", QCheckBox(tr("Only the map's view"))),
        ):
            field.setObjectName(f"publish_{name.lower()}")
            self._fields[name] = field
            if caption:
                self._form.addRow(caption, field)
        formats.activated.connect(lambda: self._fields["file"].setFilePath(str(self._file())))
        self._fields["file"].fileChanged.connect(self._follow_suffix)

    def showEvent(self, event: Any) -> None:
        self._count()

    def parameters(self) -> dict[str, Any]:
        """Those of the chosen way's algorithm. It raises SoldnerError if one is missing."""
        fields, canvas, used = self._fields, self._bench.map.canvas, WAYS[self.way].fields
        values = {n: fields[n].text() for n in _TEXTS if n in ("TITLE", "CREDIT", *used)}
        doubtful, left_out = (box.isChecked() for box in self._statuses.values())
        values.update(INPUT=str(self._session.folder), DOUBTFUL=doubtful, LEFT_OUT=left_out)
        if self.way == "print" or fields["view"].isChecked():
            crs = canvas.mapSettings().destinationCrs()
            values["EXTENT"] = QgsReferencedRectangle(canvas.extent(), crs)
        self._remember()
        if self.way == "print":
            return {**values, "PAPER": fields["PAPER"].currentIndex()}
        if not (place := Path(fields[self.way].filePath())).is_absolute():
            raise SoldnerError(tr("Choose where it is to be written."))
        if self.way == "libraries" and not values["BASE_URL"].strip():
            raise SoldnerError(tr("IIIF needs the address under which the folder will be served."))
        if self.way == "file":
            place, is_small = self._file(), fields["small"].isChecked()
            values.update(RESOLUTION=fields["RESOLUTION"].value(), COMPRESSION=int(is_small))
        return {**values, "OUTPUT": str(place)}

    def _choose(self, way: str) -> None:
        self.way = way
        self._purpose.show_text(tr(WAYS[way].purpose))
        for name, field in self._fields.items():
            for widget in filter(None, [field, self._form.labelForField(field)]):
                widget.setVisible(name in ("TITLE", "CREDIT", *WAYS[way].fields))

    def _file(self) -> Path:
        """With the ending of the chosen format."""
        path, suffix = Path(self._fields["file"].filePath()), self._fields["format"].currentData()
        if not path.name or _format_of(path) == suffix:
            return path
        return path.with_name(f"{path.stem if _format_of(path) else path.name}{suffix}")

    def _follow_suffix(self, path: str) -> None:
        if suffix := _format_of(Path(path)):
            self._fields["format"].setCurrentIndex(list(_FORMATS).index(suffix))

    def _count(self) -> None:
        if self.isVisible():
            statuses = list(self._session.statuses.values())
            captions = tr("Also publish doubtful scans"), tr("Also publish scans that are left out")
            for (status, box), caption in zip(self._statuses.items(), captions):
                box.setText(f"{caption} ({statuses.count(status)})")
                box.setVisible(status in statuses)
                box.setChecked(box.isChecked() and status in statuses)

    def _key(self, name: str) -> str:
        return f"soldner/publishing/{digest(str(self._session.folder))}/{name}"

    def _remember(self) -> None:
        for name in _TEXTS:
            QgsSettings().setValue(self._key(name), self._fields[name].text())
        if self.way != "print":
            QgsSettings().setValue(self._key(self.way), self._fields[self.way].filePath())

    def _recall(self) -> None:
        for box in self._statuses.values():
            box.setChecked(False)
        if (folder := self._session.folder) is not None:
            for name in _TEXTS:
                self._fields[name].setText(QgsSettings().value(self._key(name), "", str))
            stem = folder.parent / self._session.collection.scans.name
            for name, end in (
                ("file", "_mosaic.tif"),
                ("website", "_website"),
                ("libraries", "_iiif"),
            ):
                known = QgsSettings().value(self._key(name), "", str)
                self._fields[name].setFilePath(known or f"{stem}{end}")


def _format_of(path: Path) -> str:
    suffix = _SYNONYMS.get(path.suffix.lower(), path.suffix.lower())
    return suffix if suffix in _FORMATS else ""


def _line(placeholder: str) -> QLineEdit:
    return QLineEdit(placeholderText=placeholder, maxLength=LONGEST_TEXT)


def _place(mode: QgsFileWidget.StorageMode) -> QgsFileWidget:
    widget = QgsFileWidget()
    widget.setStorageMode(mode)
    return widget
