"""Messages about the collection as a whole, at the top of the panel."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

from qgis.core import Qgis, QgsMessageLog
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import QFrame

from ...geodesy.messages import tr
from ..collection.findings import shortened
from ..collection.session import Session
from .controls import action, as_tip, button, column, label, row, show_details
from .offers import Offer, OfferButtons

#: Characters: three or four lines. The rest of a longer text is behind the button Details.
_LONGEST = 170
_MOST_KEPT = 10
_WARNING, _NEWS = "#fff1c2", "#dcecfa"


class _Notice(NamedTuple):
    topic: str
    text: str
    details: str
    offers: tuple[Offer, ...]
    holds: Callable[[], bool] | None
    colour: str


class Notices(QFrame):
    """Shows the latest notice. Closing it brings back the one before."""

    def __init__(self, session: Session) -> None:
        super().__init__()
        self.setObjectName("notice")
        self._notices: list[_Notice] = []
        self._text, self._offers = label("notice_text"), OfferButtons(column())
        self._text.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        close = action(self, "dismiss", "mIconClose.svg", tr("Close"), self._dismiss)
        self.setLayout(row(self._text, self._offers, button(close, labelled=False)))
        self.layout().setContentsMargins(6, 2, 0, 2)
        session.switched.connect(self._clear)
        session.changed.connect(self._drop_outdated)
        session.warned.connect(self.warn)
        self.hide()

    def warn(self, text: str) -> None:
        self.say(text, is_warning=True)

    def say(
        self,
        text: str,
        *offers: Offer,
        details: str = "",
        topic: str = "",
        holds: Callable[[], bool] | None = None,
        is_warning: bool = False,
    ) -> None:
        """Show a sentence with buttons. It replaces an earlier notice of the same topic.

        It goes when the user closes it, when the collection is closed, or when `holds` returns
        false after a change. `details` go into its tooltip and the log.
        """
        whole, short = f"{text} {details}".strip(), shortened(text, _LONGEST)
        if short != text:
            offers += (Offer("details", tr("Details"), lambda: show_details(self, whole)),)
        if is_warning or details:
            level = Qgis.MessageLevel.Warning if is_warning else Qgis.MessageLevel.Info
            QgsMessageLog.logMessage(whole, "Soldner", level, False)
        colour = _WARNING if is_warning else _NEWS
        notice = _Notice(topic or text, short, whole, offers, holds, colour)
        others = [each for each in self._notices if each.topic != notice.topic]
        self._show([*others, notice][-_MOST_KEPT:])

    def _dismiss(self) -> None:
        self._show(self._notices[:-1])

    def _clear(self) -> None:
        self._show([])

    def _drop_outdated(self) -> None:
        kept = [each for each in self._notices if each.holds is None or each.holds()]
        if len(kept) != len(self._notices):
            self._show(kept)

    def _show(self, notices: list[_Notice]) -> None:
        self._notices = notices
        if notices:
            top = notices[-1]
            self.setStyleSheet(f"#notice {{ background: {top.colour} }}")
            self._text.setStyleSheet("#notice_text { color: #202020 }")
            self._text.setText(top.text)
            self._text.setToolTip(as_tip(top.details))
            self._offers.show_offers(top.offers)
        self.setVisible(bool(notices))
