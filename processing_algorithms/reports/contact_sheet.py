"""The contact sheet of a folder run: every scan with its frame, the doubtful ones first."""

from __future__ import annotations

import os
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING
from urllib.parse import quote

from ...geodesy.messages import figure, tr
from ..layers.scan_index import FIGURES, STATUSES
from .page import Html, page, tag

if TYPE_CHECKING:
    from ...scans.store.outcomes import Outcome

_STYLE = """
body { max-width: 90em }
.cards { display: grid; grid-template-columns: repeat(auto-fill, minmax(24em, 1fr)); gap: 1em }
.card { border: 1px solid #ddd; border-top: 5px solid; padding: 0 .8em .4em;
        overflow-wrap: anywhere }
.card h3 { margin: .5em 0 0 } .card p { margin: .3em 0 } .card img { width: 100% }
.card table { width: 100%; font-size: 85% }
"""


def summary(outcomes: Sequence[Outcome]) -> str:
    statuses = [outcome.status for outcome in outcomes]
    counts = {status: statuses.count(status) for status in STATUSES}
    text = tr(
        "Files: {total}. Placed: {good}. Placed but doubtful: {doubtful}. Not placed: {failed}."
    ).format(total=len(outcomes), **counts)
    if counts["left out"]:
        text += " " + tr("Left out: {count}.").format(count=counts["left out"])
    return text


def contact_sheet(outcomes: Sequence[Outcome], folder: Path) -> str:
    """The page, for a file in `folder`."""
    from ...scans.pausing import with_pauses

    advice = tr(
        "The purple line is the frame that was used; the four small pictures are its corners. "
        "To correct a frame, name or turn, open the folder in the workbench."
    )
    body = [tag("p", summary(outcomes)), tag("p", advice)]
    for status, (title, colour) in STATUSES.items():
        alike = with_pauses(each for each in outcomes if each.status == status)
        cards = [_card(each, colour, folder) for each in alike]
        if cards:
            body += [tag("h2", tr(title)), tag("div", *cards, class_="cards")]
    return page(tr("Contact sheet"), *body, style=_STYLE)


def _card(outcome: Outcome, colour: str, folder: Path) -> Html:
    entry, placed = outcome.entry, outcome.placed
    title = entry.sheet.name if entry.sheet else tr("Plan") if outcome.kind == "plan" else "?"
    parts = [tag("h3", title), tag("p", entry.name)]
    findings = outcome.doubts if placed else filter(None, [outcome.problem])
    parts += [tag("p", tag("b", finding), style=f"color: {colour}") for finding in findings]
    parts += [tag("p", note) for note in outcome.notes]
    if outcome.preview:
        link = _link(outcome.preview, folder)
        picture = Html(tag("img", src=link, alt=entry.name, loading="lazy").removesuffix("</img>"))
        parts.append(tag("a", picture, href=link))
    rows = [
        tag("tr", tag("td", tr(field.alias)), tag("td", figure(value, f".{digits}f")))
        for field, name, digits in FIGURES
        if (value := getattr(placed, name, None)) is not None
    ]
    parts += [tag("table", *rows)] if rows else []
    return tag("div", *parts, class_="card", style=f"border-top-color: {colour}")


def _link(file: Path, folder: Path) -> str:
    """Relative for a file below the page's folder, so that the two can move together."""
    if file.parent.parent == folder and not os.path.islink(file.parent):  # spares resolving both
        return quote(f"{file.parent.name}/{file.name}")
    file, folder = Path(os.path.realpath(file)), Path(os.path.realpath(folder))
    return quote(file.relative_to(folder).as_posix()) if folder in file.parents else file.as_uri()
