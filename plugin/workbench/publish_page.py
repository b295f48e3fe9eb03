"""The last step: one button that prints, exports or writes a website in the background."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from pathlib import Path

from qgis.core import QgsProject
from qgis.PyQt.QtCore import QUrl
from qgis.PyQt.QtGui import QDesktopServices
from qgis.PyQt.QtWidgets import QProgressBar, QPushButton, QWidget

from ...geodesy.messages import SoldnerError, tr
from ...processing_algorithms.collection_tasks import stored_leaflet
from ..collection.algorithm_runs import AlgorithmRuns, Ending
from .context import Workbench
from .controls import action, button, column, confirm, label, row, show_details
from .offers import Offer
from .publish_form import WAYS, PublishForm


class PublishPage(QWidget):
    def __init__(self, bench: Workbench) -> None:
        super().__init__()
        self._bench, self._form, self._doing = bench, PublishForm(bench), ""
        self.runs = AlgorithmRuns(bench.session)
        self._publish = QPushButton(tr("Publish"), objectName="publish_now")
        self._publish.clicked.connect(self._begin)
        self._state = label("publish_state")
        self._bar = QProgressBar(objectName="publish_progress")
        stop = action(self, "cancel_publishing", "mTaskCancel.svg", tr("Cancel"), self.runs.cancel)
        self._cancel = button(stop)
        progress = row(self._bar, self._cancel)
        self.setLayout(column(self._form, row(self._publish, self._state), progress, None))
        self.layout().setContentsMargins(4, 4, 4, 0)
        self.layout().setSpacing(8)
        self.runs.progressed.connect(self._refresh)
        bench.on_unload.callback(self.runs.shut_down)
        self._refresh()

    def _begin(self) -> None:
        algorithm = WAYS[self._form.way].algorithm
        try:
            values = self._form.parameters()
        except SoldnerError as error:
            self._bench.notices.say(str(error), topic="publishing", is_warning=True)
            return
        if algorithm == "publishcollection":
            estimate, then = {**values, "ESTIMATE_ONLY": True}, partial(self._ask, values)
            self._run(algorithm, estimate, tr("Estimating the size…"), then)
        else:
            show = self._show_layout if algorithm == "printmap" else self._show_file
            self._run(algorithm, values, tr("Writing…"), show)

    def _run(
        self, algorithm: str, values: dict, doing: str, then: Callable[[dict, list[str]], None]
    ) -> None:
        def ended(ending: Ending) -> None:
            if ending.results is None:
                details = " ".join(ending.warnings)
                say = partial(self._bench.notices.say, topic="publishing", is_warning=True)
                say(ending.refusal, *self._details(ending.warnings), details=details)
            else:
                then(ending.results, ending.warnings)

        if values["INPUT"] == str(self._bench.session.folder):
            self._doing = doing
            self.runs.start(algorithm, values, ended)

    def _ask(self, values: dict, results: dict, warnings: list[str]) -> None:
        from ...scans.publishing.leaflet import ADDRESS
        from ...scans.publishing.website import size_text

        size = tr("The website will take about {size}. Scans: {count}. It is written to {path}.")
        facts = {"count": results["PUBLISHED"], "path": results["OUTPUT"]}
        paragraphs = [size.format(size=size_text(results["BYTES"]), **facts), *warnings]
        answer, must_download = tr("Write the website"), stored_leaflet() is None
        if must_download:
            answer = tr("Download and write")
            paragraphs.append(
                tr(
                    "The website needs the library Leaflet (160 kB), which this copy of the plugin "
                    "lacks. May it be downloaded once from {address}?"
                ).format(address=ADDRESS)
            )
        values = {**values, "DOWNLOAD_LEAFLET": must_download}
        write = partial(self._run, "publishcollection", values, tr("Writing…"), self._show_site)
        confirm(self._bench.panel, "\n\n".join(paragraphs), answer, write)

    def _show_layout(self, results: dict, warnings: list[str]) -> None:
        self._tell(tr("The print is among the project's layouts."), warnings)
        layout = QgsProject.instance().layoutManager().layoutByName(results["LAYOUT"])
        self._bench.iface.openLayoutDesigner(layout)

    def _show_file(self, results: dict, warnings: list[str]) -> None:
        path = Path(results["OUTPUT"])
        folder = Offer("show_published", tr("Show the folder"), partial(_open, path.parent))
        self._tell(tr("{file} is written.").format(file=path.name), warnings, folder)

    def _show_site(self, results: dict, warnings: list[str]) -> None:
        self._tell(
            tr("The website is written. To publish it, upload its whole folder."),
            warnings,
            Offer("open_website", tr("Open the website"), partial(_open, Path(results["PAGE"]))),
            Offer("show_published", tr("Show the folder"), partial(_open, Path(results["OUTPUT"]))),
        )

    def _tell(self, text: str, warnings: list[str], *offers: Offer) -> None:
        self._bench.notices.say(
            " ".join([text, *warnings]), *offers, topic="publishing", is_warning=bool(warnings)
        )

    def _details(self, warnings: list[str]) -> list[Offer]:
        show = partial(show_details, self._bench.panel, "\n\n".join(warnings))
        return [Offer("publish_details", tr("Details"), show)] * bool(warnings)

    def _refresh(self) -> None:
        runs = self.runs
        self._publish.setEnabled(not runs.is_busy)
        self._form.setEnabled(not runs.is_busy)
        self._bar.setValue(runs.percent)
        for each in self._bar, self._cancel:
            each.setVisible(runs.is_busy)
        doing = tr("Waiting until the scans are placed…") if runs.is_waiting else self._doing
        self._state.setText(f" {doing}" if runs.is_busy else "")


def _open(path: Path) -> None:
    QDesktopServices.openUrl(QUrl.fromLocalFile(str(path)))
