"""The frame of a report. All text is escaped unless it is marked as `Html`."""

from __future__ import annotations

import html
from collections.abc import Iterable, Sequence

_STYLE = """
body { font: 15px/1.45 system-ui, sans-serif; color: #222; max-width: 62em; margin: 2em auto;
       padding: 0 1em; background: #fff }
h1, h2, h3 { color: #7a4a21 } h3 { margin: 1.6em 0 .3em }
table { border-collapse: collapse; margin: .6em 0; font-variant-numeric: tabular-nums }
th, td { padding: .2em .8em; border-bottom: 1px solid #ddd; text-align: right }
th { background: #f4e8cd } th:first-child, td:first-child { text-align: left }
.alert { color: #c62828; font-weight: bold }
svg { max-width: 100%; height: auto }
"""


class Html(str):
    """Text that is markup already."""


def _markup(content: object) -> str:
    return content if isinstance(content, Html) else html.escape(str(content))


def escaped(*content: object) -> Html:
    return Html("".join(map(_markup, content)))


def tag(name: str, *content: object, **attributes: object) -> Html:
    """Return an element. In attribute names, `_` stands for `-`, and a last one is dropped."""
    written = "".join(
        f' {key.rstrip("_").replace("_", "-")}="{html.escape(str(value))}"'
        for key, value in attributes.items()
    )
    return Html(f"<{name}{written}>{escaped(*content)}</{name}>")


def alert(text: object) -> Html:
    return tag("span", text, class_="alert")


def table(head: Sequence[object], rows: Iterable[Sequence[object]]) -> Html:
    lines: list[str] = [tag("tr", *(tag("th", cell) for cell in head))]
    lines += [f"<tr><td>{'</td><td>'.join(map(_markup, row))}</td></tr>" for row in rows]
    return tag("table", Html("\n".join(lines)))


def page(title: str, *body: object, style: str = "") -> str:
    """Return a whole document, which loads nothing from elsewhere."""
    head = tag(
        "head",
        Html('<meta charset="utf-8">'),
        tag("title", title),
        tag("style", Html(_STYLE + style)),
    )
    content = Html("\n".join(escaped(part) for part in (tag("h1", title), *body)))
    return f"<!DOCTYPE html>\n{tag('html', head, tag('body', content))}\n"
