"""Things that the user can do with one click, as buttons or as a menu's entries."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from functools import partial
from typing import Any, NamedTuple

from qgis.PyQt.QtWidgets import QBoxLayout, QMenu, QSizePolicy, QToolButton, QWidget

from ...geodesy.messages import tr
from .controls import action, as_tip


class Offer(NamedTuple):
    name: str  # the object name, by which tours find it
    caption: str
    run: Callable[[], Any]
    tip: str = ""


def fill_menu(menu: QMenu, offers: Iterable[Offer]) -> None:
    menu.clear()
    menu.setToolTipsVisible(True)
    for offer in offers:
        entry = action(menu, offer.name, "", offer.caption.replace("&", "&&"), offer.run)
        entry.setToolTip(as_tip(offer.tip))
        menu.addAction(entry)


class OfferButtons(QWidget):
    """A few buttons. If there are more offers, the last button is a menu of the rest."""

    def __init__(self, layout: QBoxLayout, count: int = 2) -> None:
        super().__init__()
        self._offers: Sequence[Offer] = ()
        self._buttons = [QToolButton() for _ in range(count)]
        self._more = QToolButton(objectName="more_offers", text=tr("More"))
        self._more.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
        self._more.setMenu(menu := QMenu(self))
        menu.aboutToShow.connect(lambda: fill_menu(menu, self._offers[count - 1 :]))
        for number, each in enumerate(self._buttons):
            each.clicked.connect(partial(self._run, number))
        for each in *self._buttons, self._more:
            each.setSizePolicy(QSizePolicy.Policy.Minimum, QSizePolicy.Policy.Fixed)
            layout.addWidget(each)
        self.setLayout(layout)
        self.show_offers(())

    def button_height(self) -> int:
        return int(self._more.sizeHint().height())

    def show_offers(self, offers: Sequence[Offer]) -> None:
        self._offers = offers
        has_more = len(offers) > len(self._buttons)
        shown = offers[: len(self._buttons) - has_more]
        for each, offer in zip(self._buttons, shown):
            each.setObjectName(offer.name)
            each.setText(offer.caption.replace("&", "&&"))
            each.setToolTip(as_tip(offer.tip))
        for number, each in enumerate(self._buttons):
            each.setVisible(number < len(shown))
        self._more.setVisible(has_more)

    def _run(self, number: int, checked: bool = False) -> None:
        self._offers[number].run()
