"""Showing a sheet at its new place as soon as its pairs change, until the run has warped it."""

from __future__ import annotations

from collections.abc import Iterable
from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple

from qgis.core import QgsCsException, QgsRasterLayer
from qgis.PyQt.QtCore import QObject, QTimer

from ...geodesy.messages import SoldnerError
from ...scans.store.decisions import reshapes
from ...scans.store.outcomes import Outcome
from ..collection.sketches import Patch, Sketch, read_patches, remove_sketch_layer, sketch_layer
from .context import Workbench

#: Points along each side of the mesh by which a picture is bent.
_MESH = 9
#: Pixels that are read for each of the screen's, across and down, so that hairlines survive.
_OVERSAMPLING = 1.5


class _Moved(NamedTuple):
    old: Outcome  # as the mosaic has it
    new: Outcome  # with the correction that the pairs give
    pairs: tuple
    patches: list[Patch]


class MovedView(QObject):
    """Its layer lies just above the mosaic. It is given to the map but not to the project."""

    def __init__(self, bench: Workbench) -> None:
        super().__init__(bench)
        self._session, self._map = bench.session, bench.map
        self._moved: dict[str, _Moved] = {}
        self._layer: QgsRasterLayer | None = None
        self._timer = QTimer(self, singleShot=True, timeout=self._draw)
        for signal in self._session.changed, self._map.layersChanged:
            signal.connect(self._update)
        self._map.canvas.extentsChanged.connect(self._draw_soon)
        self._map.canvas.layersChanged.connect(self._check_map)
        bench.opacity.applied.connect(self._follow_opacity)
        bench.on_unload.callback(self._show, None)

    def _update(self) -> None:
        before = self._moved
        names = {*before, self._session.selected}
        self._moved = {name: moved for name in names if (moved := self._find(name))}
        if any(before.get(name) is not self._moved.get(name) for name in names):
            self._draw(before)

    def _find(self, name: str) -> _Moved | None:
        """A scan is shown here if only its pairs differ from those with which the mosaic has it."""
        old, decision = self._map.in_mosaic.get(name), self._session.decision(name)
        if not (old and old.shown) or old.entry.decision.pairs == decision.pairs:
            return None
        pairs, known = decision.pairs, self._moved.get(name)
        is_aligned_instead = self._session.collection.references and not pairs
        if is_aligned_instead or reshapes(replace(old.entry.decision, pairs=pairs), decision):
            return None
        if known and known.old.entry.decision.pairs != old.entry.decision.pairs:
            known = None
        if known and known.pairs == pairs:
            return known
        with suppress(SoldnerError, QgsCsException):
            new = self._map.pair_map.with_pairs(old, pairs)
            if patches := known.patches if known else self._read(old, new):
                return _Moved(old, new, pairs, patches)
        return None

    def _read(self, old: Outcome, new: Outcome) -> list[Patch]:
        """The pictures are read before the run can replace the scan's GeoTIFF."""
        if not (old.output and old.placed):
            return []
        view, mesh = self._map.view(), self._map.pair_map.mesh
        reach = float(abs(mesh(new, _MESH) - mesh(old, _MESH)).max())
        pixel = view.width() / self._map.canvas.width() / _OVERSAMPLING
        return read_patches(old.output, old.placed.grid, view.buffered(reach), pixel)

    def _sketch(self, moved: _Moved) -> Sketch:
        old, new = (self._map.pair_map.mesh(each, _MESH) for each in (moved.old, moved.new))
        return Sketch(moved.patches, old, self._map.to_canvas(new))

    def _draw_soon(self) -> None:
        if self._moved:
            self._timer.start(0)

    def _check_map(self) -> None:
        """QGIS gives the map the project's layers again whenever one of them changes."""
        if self._moved:
            layers = self._map.canvas.layers()
            if (self._layer in layers) != (self._map.mosaic in layers):
                self._timer.start(0)

    def _draw(self, before: Iterable[str] = ()) -> None:
        layer, canvas = None, self._map.canvas
        if self._moved and self._map.mosaic in canvas.layers():
            with suppress(SoldnerError, QgsCsException):
                layer = sketch_layer(
                    [*map(self._sketch, self._moved.values())], canvas.mapSettings()
                )
        for name in {*before, *self._moved}:
            is_sketched = layer is not None and name in self._moved
            self._map.expect(name, self._moved[name].new if is_sketched else None)
        self._show(layer)

    def _show(self, layer: QgsRasterLayer | None) -> None:
        old, self._layer, canvas = self._layer, layer, self._map.canvas
        if old is None and layer is None:
            return
        layers = [each for each in canvas.layers() if each is not old]
        if layer is not None:
            self._follow_opacity()
            layers.insert(layers.index(self._map.mosaic), layer)
        canvas.stopRendering()
        canvas.setLayers(layers)
        if old is not None:
            remove_sketch_layer(old)

    def _follow_opacity(self) -> None:
        if self._layer is not None and (mosaic := self._map.mosaic) is not None:
            self._layer.setOpacity(mosaic.opacity())
            self._layer.triggerRepaint()
