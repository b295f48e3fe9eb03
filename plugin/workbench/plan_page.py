"""The page on which a plan is placed: by pairs between the scan and the map, or by a search."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from functools import partial
from typing import Any

import numpy as np
from qgis.core import QgsCsException, QgsGeometry, QgsPointXY, QgsProject
from qgis.PyQt.QtWidgets import QCheckBox, QComboBox, QSpinBox, QWidget

from ...geodesy.messages import SoldnerError, figure, tr
from ...processing_algorithms.collection_tasks import region_of
from ...scans.pipeline.listing import names_a_plan
from ...scans.store.decisions import Pair
from ...scans.store.outcomes import Outcome
from ...scans.warping.pairs import MOST_PAIRS
from ..collection.selection import decide_each
from .context import Workbench
from .controls import action, as_tip, button, column, row
from .map_marks import Arrows
from .offers import Offer
from .plan_views import PAIR_COLOUR, SpotView
from .scan_views import Scene

#: The least and the greatest scale and resolution. The value below the first stands for unknown.
_SCALES, _RESOLUTIONS = (100, 100_000), (20, 10_000)


def is_no_plan(outcome: Outcome | None) -> bool:
    return outcome is None or outcome.kind != "plan"


def _is_placed_sheet(outcome: Outcome) -> bool:
    return outcome.kind == "sheet" and outcome.placed is not None


class PlanPage(QWidget):
    def __init__(self, bench: Workbench) -> None:
        super().__init__()
        self._bench, self._session, self._map = bench, bench.session, bench.map
        self._spot: np.ndarray | None = None
        self._error = ""
        self.view = SpotView("plan_scan")
        self.view.clicked.connect(self._take_spot)
        self._is_plan = QCheckBox(tr("Is a plan"), objectName="is_plan")
        self._is_plan.setToolTip(
            as_tip(tr("Treat the scan as a plan, even if it has a sheet's name and a frame."))
        )
        self._is_plan.clicked.connect(lambda on: bench.selection.decide(plan=on))
        self._pairs = QComboBox(objectName="plan_pairs")
        self._pairs.setSizeAdjustPolicy(
            QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon
        )
        self._remove = action(
            self,
            "remove_plan_pair",
            "mActionDeleteSelected.svg",
            tr("Remove the pair"),
            self._remove_pair,
        )
        self._search = action(self, "search_here", "", tr("Search in this view"), self._search_here)
        self._refine = action(self, "refine_plan", "", tr("Align"), self._toggle_refined)
        self._refine.setCheckable(True)
        self._edit = action(self, "edit_points", "", tr("Edit its points"), self._take_points)
        self._numbers = {
            "scale": self._number("scale", _SCALES, tr("Scale: unknown"), prefix="1 : "),
            "dpi": self._number("dpi", _RESOLUTIONS, tr("dpi: as in the file"), suffix=" dpi"),
        }
        self.tool = self._map.click_tool()
        self.tool.snaps = True
        self.tool.clicked.connect(self._take_pair)
        self.tool.backedOut.connect(self._begin_pair)
        self.tool.deactivated.connect(self._forget_spot)
        controls = column(
            self._is_plan,
            row(self._pairs, button(self._remove, labelled=False)),
            row(
                button(
                    self._refine, tr("Align the plan to the references, starting from its pairs.")
                ),
                button(
                    self._edit,
                    tr("Turn the points that now place the plan into pairs that you can edit."),
                ),
            ),
            button(self._search, tr("Search for the selected scans in what the map shows now.")),
            *self._numbers.values(),
            None,
        )
        self.setLayout(row(self.view, controls))
        self.layout().setStretch(0, 1)
        self._session.selectionChanged.connect(self._begin_pair)
        self._session.changed.connect(self._refresh)
        bench.reader.read.connect(self._refresh)

    def _number(self, field: str, limits: tuple[int, int], unknown: str, **texts: str) -> QSpinBox:
        box = QSpinBox(objectName=f"plan_{field}", specialValueText=unknown, **texts)
        box.setRange(0, limits[1])
        box.setSingleStep(limits[0] * 5)
        box.setKeyboardTracking(False)

        def take(value: int) -> None:
            self._bench.selection.decide(**{field: float(value and max(value, limits[0]))})

        box.valueChanged.connect(take)
        return box

    def showEvent(self, event: Any) -> None:
        self._refresh()

    def hideEvent(self, event: Any) -> None:
        self._begin_pair()
        self._map.show_arrows(self, ())
        self._bench.set_hint(self, "")

    def _begin_pair(self) -> None:
        self._error = ""
        self._map.deactivate(self.tool)
        self._forget_spot()

    def _forget_spot(self) -> None:
        self._spot = None
        self._refresh()

    def _take_spot(self, position: np.ndarray) -> None:
        outcome = self._session.outcome
        if outcome and not self._is_sheet(outcome):
            self._map.activate(self.tool)
            self._spot, self._error = position, ""
            self._refresh()

    def _is_sheet(self, outcome: Outcome) -> bool:
        return _is_placed_sheet(outcome) and not self._session.decision(outcome.entry.name).plan

    def _take_pair(self, on_canvas: QgsPointXY) -> None:
        spot, picture, name = self._spot, self.view.scene.picture, self._session.selected
        self._begin_pair()
        if spot is None or picture is None:
            return
        try:
            point, pair_map = self._map.from_canvas(on_canvas), self._map.pair_map
            position = picture.orientation.to_stored(spot[None])[0]
            new = pair_map.pairs_of([(*position, point.x(), point.y())])
            pairs = (*self._session.decision(name).pairs, *new)
            pair_map.plan_residuals(picture.orientation, pairs)  # a run would refuse the same
        except SoldnerError as error:
            self._error = str(error)
            self._refresh()
        else:
            self._session.decide(name, plan=True, pairs=pairs, refined=False)

    def _remove_pair(self) -> None:
        name = self._session.selected
        if pairs := list(self._session.decision(name).pairs):
            del pairs[self._pairs.currentIndex()]
            self._session.decide(name, pairs=tuple(pairs), refined=False)

    def _toggle_refined(self) -> None:
        self._session.decide(self._session.selected, plan=True, refined=self._refine.isChecked())

    def _take_points(self) -> None:
        outcome = self._session.outcome
        with suppress(SoldnerError):
            if outcome and outcome.plan:
                rows = outcome.plan.pairs[:: len(outcome.plan.pairs) // MOST_PAIRS + 1]
                whole = self._whole_scan()
                self._session.decide(
                    outcome.entry.name,
                    plan=True,
                    pairs=self._map.pair_map.pairs_of(rows),
                    outline=outcome.plan.outline or whole,
                    refined=False,
                )

    def _whole_scan(self) -> tuple:
        if (picture := self.view.scene.picture) is None:
            return ()
        width, height = float(picture.orientation.columns), float(picture.orientation.rows)
        return (((0.0, 0.0), (width, 0.0), (width, height), (0.0, height)),)

    def _search_here(self) -> None:
        shifts = QgsProject.instance().transformContext()
        try:
            view = QgsGeometry.fromRect(self._map.view())
            region = region_of([view], self._map.pair_map.placed.crs, shifts)
        except (SoldnerError, QgsCsException) as error:
            self._bench.notices.warn(str(error))
            return
        others = [each for each in self._bench.selection.outcomes if not self._is_sheet(each)]
        changes = {"plan": True, "region": region, "pairs": (), "refined": False}
        decide_each(self._session, others, lambda outcome: changes)

    def _refresh(self) -> None:
        if not self.isVisible():
            return
        session, outcome = self._session, self._session.outcome
        picture = self._bench.reader.picture if outcome else None
        decision, is_open = (
            session.decision(session.selected),
            bool(outcome and not self._is_sheet(outcome)),
        )
        pairs = decision.pairs if is_open else ()
        spots = picture.orientation.to_upright(np.reshape(pairs, (-1, 4))[:, :2]) if picture else ()
        self.view.show_spots(Scene(picture), spots, self._spot)
        self._list_pairs(pairs)
        self._is_plan.setEnabled(outcome is not None)
        self._is_plan.setChecked(decision.plan)
        self._search.setEnabled(is_open)
        self._refine.setEnabled(len(pairs) > 1 and bool(session.collection.references))
        self._refine.setChecked(decision.refined)
        self._edit.setEnabled(
            bool(outcome and outcome.plan and outcome.plan.source not in ("", "pairs"))
        )
        for field, box in self._numbers.items():
            box.setEnabled(is_open)
            box.blockSignals(True)
            box.setValue(round(getattr(decision, field)))
            box.blockSignals(False)
        self._bench.set_hint(self, self._error or self._hint(outcome, len(pairs)))

    def _list_pairs(self, pairs: tuple[Pair, ...]) -> None:
        picture, texts = self.view.scene.picture, [tr("Pair {number}")] * len(pairs)
        missed, ends = np.zeros(len(pairs)), np.empty((0, 2, 2))
        with suppress(SoldnerError):
            if pairs:
                ends = np.repeat(self._map.pair_map.rows(pairs)[:, None, 2:], 2, axis=1)
            if len(pairs) > 2 and picture:
                missed = self._map.pair_map.plan_residuals(picture.orientation, pairs)
                texts = [tr("Pair {number}: {metres} m off")] * len(pairs)
        lines = [
            text.format(number=number, metres=figure(metres, ".1f"))
            for number, (text, metres) in enumerate(zip(texts, missed), 1)
        ] or [tr("No pairs")]
        if lines != [self._pairs.itemText(n) for n in range(self._pairs.count())]:
            self._pairs.clear()
            self._pairs.addItems(lines)
            self._pairs.setCurrentIndex(len(lines) - 1)
        self._remove.setEnabled(bool(pairs))
        numbers = [str(number + 1) for number in range(len(ends))]
        self._map.show_arrows(self, [Arrows(ends, PAIR_COLOUR, numbers)])

    def _hint(self, outcome: Outcome | None, pairs: int) -> str:
        """Once a plan has been tried, the run's own message says more."""
        if outcome is None:
            return ""
        if self._spot is not None:
            return tr("Now click its place on today's map. Esc goes back.")
        if self._is_sheet(outcome):
            return tr("This scan is placed as a sheet. If that is wrong, tick “Is a plan”.")
        if outcome.placed or (outcome.plan and not pairs):
            return ""
        if pairs == 1:
            return tr("Set a second pair, far from the first.")
        return "" if pairs else tr("Click a spot in the scan, then its place on today's map.")


def plan_advice(bench: Workbench, outcome: Outcome) -> Iterator[Offer]:
    """Each candidate of a search, and the way to the page."""
    status = bench.session.statuses[outcome.entry.name]
    if status not in ("failed", "doubtful"):
        return
    for number, rows in enumerate(outcome.plan.candidates if outcome.plan else (), 1):
        tip = tr("Put the plan at this place that the search has found, and show it.")
        take = partial(_take_candidate, bench, outcome, rows)
        yield Offer(f"place_{number}", tr("Place {number}").format(number=number), take, tip)
    may_be_plan = status == "failed" or (not outcome.plan and names_a_plan(outcome.entry.path))
    if may_be_plan and not bench.pages["plan"].isVisible():
        yield Offer("as_plan", tr("Place it as a plan"), bench.going_to("plan"))


def _take_candidate(bench: Workbench, outcome: Outcome, rows: tuple) -> None:
    with suppress(SoldnerError):
        pairs = bench.map.pair_map.pairs_of(rows)
        bench.session.decide(outcome.entry.name, plan=True, pairs=pairs, refined=True)
        bench.map.centre_on(QgsPointXY(*np.mean(rows, axis=0)[2:].tolist()))


def order_actions(bench: Workbench, outcomes: list[Outcome]) -> Iterator[Offer]:
    """Raising and lowering the selected plans among the others."""
    session = bench.session
    if plans := [each for each in outcomes if each.kind == "plan"]:
        orders = [0, *(each.order for each in session.collection.decisions)]
        for name, caption, order in (
            ("to_front", tr("Bring to the front"), max(orders) + 1),
            ("to_back", tr("Send behind other plans"), min(orders) - 1),
        ):
            changes = partial(lambda order, outcome: {"order": order}, order)
            yield Offer(name, caption, partial(decide_each, session, plans, changes))
