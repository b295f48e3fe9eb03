"""The body of the panel: the tabs of the steps, the list of scans, and the current page."""

from __future__ import annotations

from typing import Any

from qgis.PyQt.QtCore import Qt, pyqtSignal
from qgis.PyQt.QtWidgets import QLabel, QSplitter, QWidget

from ...geodesy.messages import tr
from .context import Workbench
from .controls import column, holder, row
from .scan_bar import ScanBar
from .scan_list import ScanList
from .steps import MAP_CONTROLS, STEPS, Page
from .tab_row import PAGE_STYLE, STEP_STYLE, TabRow

#: The width over the height from which the list stands beside the page, not above it.
_WIDE = 1.4
_FIRST_PAGE, _FIRST_OPEN_PAGE = "open", "frame"


class StepView(QWidget):
    """`step_tabs` is not laid out here, since it stands at the very top of the panel."""

    pageShown = pyqtSignal()

    def __init__(self, bench: Workbench) -> None:
        super().__init__()
        self._bench = bench
        self._steps = {step.name: step for step in STEPS if step.pages}
        self._pages = {page.name: page for step in STEPS for page in step.pages}
        self._step_of = {page.name: step for step in STEPS for page in step.pages}
        #: The page that is shown, and the one that each step showed last.
        self.page = _FIRST_PAGE
        self._last: dict[str, str] = {}
        self.list = ScanList(bench)
        bench.pages.update((name, page.widget(bench)) for name, page in self._pages.items())
        self.scan_bar = ScanBar(bench)
        numbered = enumerate(self._steps.values(), 1)
        titles = ((step.name, f"{number} {tr(step.title)}") for number, step in numbered)
        self.step_tabs = TabRow("step", titles, STEP_STYLE)
        titles = ((page.name, tr(page.title)) for page in self._pages.values() if page.title)
        self._page_tabs = TabRow("page", titles, PAGE_STYLE)
        controls = [make(bench) for make in MAP_CONTROLS]
        self._map_controls = holder(row(QLabel(tr("Opacity")), *controls))
        self._lay_out()
        self.step_tabs.clicked.connect(self.show_step)
        self._page_tabs.clicked.connect(self.show_page)
        bench.pageRequested.connect(self.show_page)
        bench.session.switched.connect(self._start_over)
        bench.session.selectionChanged.connect(self._refresh)
        bench.session.changed.connect(self._refresh)
        self._start_over()

    def _lay_out(self) -> None:
        lower = column(self.scan_bar, self._page_tabs)
        for widget in self._bench.pages.values():
            widget.hide()
            lower.addWidget(widget, 1)
        lower.addWidget(self._map_controls)
        self._splitter = QSplitter(Qt.Orientation.Vertical, childrenCollapsible=False)
        self._splitter.addWidget(self.list)
        self._splitter.addWidget(holder(lower))
        self._splitter.setSizes([2400, 7600])  # as shares
        self.setLayout(column(self._splitter))

    def resizeEvent(self, event: Any) -> None:
        is_wide = self.width() > _WIDE * self.height()
        self._splitter.setOrientation(
            Qt.Orientation.Horizontal if is_wide else Qt.Orientation.Vertical
        )

    def step_of(self, page: str) -> str:
        return self._step_of[page].name

    def show_step(self, name: str) -> None:
        """Show the page that was last used in a step."""
        self.show_page(self._last.get(name) or self._steps[name].pages[0].name)

    def show_page(self, name: str) -> None:
        if name != self.page:
            self._bench.uncorrected.end()
            self._bench.pages[self.page].hide()
        step, widget = self._step_of[name], self._bench.pages[name]
        self.page = self._last[step.name] = name
        self.step_tabs.mark_current(step.name)
        self._page_tabs.mark_current(name)
        self.list.setVisible(step.shows_list)
        self.scan_bar.setVisible(step.shows_scan)
        self._map_controls.setVisible(self._pages[name].uses_map)
        self._refresh()
        if self.page == name:
            widget.show()
            if hasattr(widget, "enter"):
                widget.enter()
            self.pageShown.emit()

    def _start_over(self) -> None:
        is_open = self._bench.session.folder is not None
        self._last.clear()
        for name, tab in self.step_tabs.buttons.items():
            tab.setEnabled(is_open or name == self.step_of(_FIRST_PAGE))
        self.show_page(_FIRST_OPEN_PAGE if is_open else _FIRST_PAGE)

    def _applies(self, page: Page) -> bool:
        return page.applies is None or page.applies(self._bench.session.outcome)

    def _refresh(self) -> None:
        """Show the tabs of the pages that suit the current scan, and leave one that does not."""
        offered = [page.name for page in self._step_of[self.page].pages if self._applies(page)]
        for name, tab in self._page_tabs.buttons.items():
            tab.setVisible(name in offered)
        self._page_tabs.setVisible(len(offered) > 1)
        if offered and self.page not in offered:
            self.show_page(offered[0])
