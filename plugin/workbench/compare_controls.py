"""The buttons for comparing old and new on the map: swipe, spyglass, ink only, and the years."""

from __future__ import annotations

from collections import Counter
from dataclasses import replace
from functools import partial
from pathlib import Path

from qgis.core import QgsMapLayer, QgsProject
from qgis.PyQt.QtGui import QIcon
from qgis.PyQt.QtWidgets import QMenu, QToolButton, QWidget

from ...geodesy.messages import tr
from ...scans.store.descriptions import year_in
from ...scans.store.own_files import year_mosaic_file
from ..collection.collection_layers import layer_of, set_resampling
from ..collection.map_view import add_base_map
from ..collection.old_layers import add_year_layer, old_layers, show_only_ink, shows_only_ink
from .context import Workbench
from .controls import action, button, row
from .offers import Offer
from .see_through import SPYGLASS, SWIPE, SeeThrough

_ICONS = Path(__file__).with_name("icons")


class CompareControls(QWidget):
    def __init__(self, bench: Workbench) -> None:
        super().__init__()
        self._bench, self._session, self._canvas = bench, bench.session, bench.map.canvas
        self.see_through = SeeThrough(self._canvas, self._top_layer, self)
        #: The years whose layers are to be added as soon as a run has written their mosaics.
        self._awaited: set[str] = set()
        self._years: tuple[str, ...] = ()
        self._actions = {}
        for name, tip in (
            (SWIPE, tr("Swipe: right of a line, see what lies under the old map")),
            (SPYGLASS, tr("Spyglass: round the mouse, see what lies under the old map")),
            ("ink_only", tr("Ink only: the old lines in red over today's map")),
        ):
            slot = self._toggle_ink if name == "ink_only" else partial(self._toggle, name)
            self._actions[name] = made = action(self, name, "", tip, slot)
            made.setIcon(QIcon(str(_ICONS / f"{name}.svg")))
            made.setCheckable(True)
        years = QToolButton(objectName="years", text=tr("Years"), autoRaise=True)
        years.setToolTip(tr("Add the scans of one year as a layer of their own"))
        years.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
        years.setMenu(menu := QMenu(self))
        menu.aboutToShow.connect(partial(self._list_years, menu))
        self.setLayout(row(*(button(a, labelled=False) for a in self._actions.values()), years))
        self.layout().setSpacing(0)
        self._session.switched.connect(self._start_over)
        self._session.changed.connect(self._follow_years)
        self._session.runs.ended.connect(self._add_years)
        self._session.runs.mosaicWritten.connect(self._drop_empty_years)
        bench.map.layersChanged.connect(self._read_ink)
        bench.on_unload.callback(self.see_through.close)

    def hideEvent(self, event: object) -> None:
        """Without its button, nobody could switch it off."""
        if not self.isVisible():
            self._toggle("")

    def _old_layers(self) -> list:
        folder = self._session.folder
        return old_layers(folder, self._session.collection) if folder else []

    def _top_layer(self) -> QgsMapLayer | None:
        old = {layer.id() for layer in self._old_layers()}
        return next((layer for layer in self._canvas.layers() if layer.id() in old), None)

    def _toggle(self, mode: str) -> None:
        mode = "" if mode == self.see_through.mode else mode
        self.see_through.show(mode)
        for name in SWIPE, SPYGLASS:
            self._actions[name].setChecked(name == mode)
        if mode:
            self._offer_base_map()

    def _toggle_ink(self) -> None:
        is_on = self._actions["ink_only"].isChecked()
        for layer in self._old_layers():
            show_only_ink(layer, is_on, self._session.collection.settings.even_paper)
        self._read_ink()
        if is_on:
            self._offer_base_map()

    def _read_ink(self) -> None:
        self._actions["ink_only"].setChecked(any(map(shows_only_ink, self._old_layers())))

    def _offer_base_map(self) -> None:
        """If the map shows nothing but the mosaic and its index."""
        folder = self._session.folder
        others = [each for each in self._canvas.layers() if Path(each.source()).parent != folder]
        if not (others or self._years):
            add = Offer("add_base_map", tr("Base map"), partial(add_base_map, self._bench.iface))
            text = tr("The project has no map of today to compare with. One can be added online.")
            self._bench.notices.say(text, add, topic="compare")

    def _start_over(self) -> None:
        self._awaited, self._years = set(), self._session.collection.years
        self._toggle("")
        self._read_ink()

    def _list_years(self, menu: QMenu) -> None:
        session = self._session
        placed = (name for name, each in session.outcomes.items() if each.placed)
        counts = Counter(filter(None, (year_in(session.decision(name).year) for name in placed)))
        menu.clear()
        for year in sorted({*counts, *self._years}):
            caption = tr("{year} (scans: {count})").format(year=year, count=counts[year])
            entry = action(menu, f"year_{year}", "", caption, partial(self._toggle_year, year))
            entry.setCheckable(True)
            entry.setChecked(self._layer_of(year) is not None or year in self._awaited)
            menu.addAction(entry)
        if menu.isEmpty():
            describe = self._bench.going_to("describe")
            menu.addAction(action(menu, "no_years", "", tr("Give the scans years…"), describe))

    def _layer_of(self, year: str) -> QgsMapLayer | None:
        folder = self._session.folder
        return layer_of(year_mosaic_file(folder, year)) if folder else None

    def _toggle_year(self, year: str) -> None:
        if year in self._years and self._layer_of(year) is None and year not in self._awaited:
            self._awaited.add(year)  # the user had removed its layer
            self._add_years()
        else:
            self._session.change(
                lambda now: replace(now, years=tuple(sorted({*now.years} ^ {year})))
            )

    def _follow_years(self) -> None:
        """The collection's years also change by Undo."""
        before, self._years = {*self._years}, self._session.collection.years
        self._awaited = (self._awaited | ({*self._years} - before)) & {*self._years}
        for layer in map(self._layer_of, before - {*self._years}):
            if layer is not None:
                QgsProject.instance().removeMapLayer(layer)

    def _drop_empty_years(self) -> None:
        for year in self._years:
            if (layer := self._layer_of(year)) is not None and not Path(layer.source()).exists():
                QgsProject.instance().removeMapLayer(layer)
                self._awaited.add(year)

    def _add_years(self) -> None:
        folder, collection = self._session.folder, self._session.collection
        for year in sorted(self._awaited):
            if folder and add_year_layer(self._bench.iface, folder, collection, year):
                self._awaited.discard(year)
                layer = self._layer_of(year)
                set_resampling(layer, self._canvas.mapSettings().destinationCrs())
                is_ink = self._actions["ink_only"].isChecked()
                show_only_ink(layer, is_ink, collection.settings.even_paper)
