"""Leading a newcomer through the example: one notice at a time says what to do next."""

from __future__ import annotations

from qgis.PyQt.QtCore import QObject

from ..geodesy.messages import tr
from .workbench.context import Workbench
from .workbench.offers import Offer


class ExampleGuide(QObject):
    """It ends when the example's collection is closed."""

    def __init__(self, bench: Workbench) -> None:
        super().__init__(bench)
        self._bench, self._told = bench, ""
        bench.session.runs.ended.connect(self._tell)
        bench.session.switched.connect(self._end)

    def _end(self) -> None:
        self._bench.session.runs.ended.disconnect(self._tell)
        self._bench.session.switched.disconnect(self._end)
        self.deleteLater()

    def _tell(self) -> None:
        bench = self._bench
        stage = _stage(bench)
        if stage == self._told or "waiting" in bench.session.statuses.values():
            return
        self._told = stage
        text, caption = {
            "frame": (tr("Example: the red sheet needs your help."), ""),
            "align": (tr("Next, move the sheets onto today's parcels."), tr("Align")),
            "check": (tr("Next, look at each sheet and tick it."), tr("Check")),
            "publish": (tr("Done. Now you can publish the map."), tr("Publish")),
        }[stage]
        step = "publish" if stage == "publish" else ""

        def go() -> None:
            bench.map.zoom_to_scan(bench.session.outcome)
            bench.panel.steps.show_step(step) if step else bench.show_page(stage)

        can_go = caption and (not step or step in bench.panel.steps.step_tabs.buttons)
        offers = [Offer("guide", caption, go)] if can_go else []
        bench.notices.say(text, *offers, topic="guide", holds=lambda: _stage(bench) == stage)


def _stage(bench: Workbench) -> str:
    session = bench.session
    if "failed" in session.statuses.values():
        return "frame"
    if not session.collection.references:
        return "align"
    decisions = map(session.decision, session.statuses)
    return "publish" if all(each.checked or each.left_out for each in decisions) else "check"
