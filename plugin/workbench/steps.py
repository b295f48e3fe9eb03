"""The steps of the job in their order, and the pages of each."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

from qgis.PyQt.QtWidgets import QWidget

from ...geodesy.messages import mark
from ...scans.store.outcomes import Outcome
from .alignment_page import AlignmentPage
from .check_page import CheckPage
from .compare_controls import CompareControls
from .context import Workbench
from .describe_page import DescribePage
from .frame_page import FramePage
from .open_page import OpenPage
from .outline_page import OutlinePage
from .pairs_page import PairsPage
from .plan_page import PlanPage, is_no_plan
from .publish_page import PublishPage


class Page(NamedTuple):
    """If the widget has a method `enter`, it is called whenever the user turns to the page."""

    name: str
    title: str  # untranslated; shown only where a step has several pages
    widget: Callable[[Workbench], QWidget]
    #: Whether the user works on the map here. The row of map controls is then shown below.
    uses_map: bool = False
    #: Whether the page is offered for the current scan, or for none. By default it always is.
    applies: Callable[[Outcome | None], bool] | None = None


class Step(NamedTuple):
    """A step without pages is not shown."""

    name: str
    title: str  # untranslated
    pages: tuple[Page, ...]
    shows_list: bool = True
    #: Whether the current scan's name, tick boxes and message stand above the page.
    shows_scan: bool = True


STEPS = (
    Step("open", mark("Open"), (Page("open", "", OpenPage),), shows_list=False, shows_scan=False),
    Step(
        "place",
        mark("Place"),
        (
            Page("frame", mark("Frame"), FramePage, applies=is_no_plan),
            Page("align", mark("Align"), AlignmentPage, uses_map=True),
            Page("pairs", mark("By hand"), PairsPage, uses_map=True, applies=is_no_plan),
            Page("plan", mark("Plan"), PlanPage, uses_map=True),
            Page("outline", mark("Outline"), OutlinePage, uses_map=True),
        ),
    ),
    Step("check", mark("Check"), (Page("check", "", CheckPage, uses_map=True),)),
    Step("describe", mark("Describe"), (Page("describe", "", DescribePage),), shows_scan=False),
    Step(
        "publish",
        mark("Publish"),
        (Page("publish", "", PublishPage),),
        shows_list=False,
        shows_scan=False,
    ),
)

#: The widgets of the row of map controls, after the label of the opacity slider.
MAP_CONTROLS: tuple[Callable[[Workbench], QWidget], ...] = (
    lambda bench: bench.opacity,
    CompareControls,
    lambda bench: bench.uncorrected.button(),
)
