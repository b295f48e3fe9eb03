"""What an archive says of a scan, and the citation and the credit that are made of it."""

from __future__ import annotations

import re
from collections.abc import Iterable
from typing import Any, NamedTuple

from ...geodesy.messages import mark, tr
from .decisions import DESCRIPTION

LONGEST_TEXT = 2000  # characters in one field
CAPTIONS = {
    "shelfmark": mark("Shelf mark"),
    "title": mark("Title"),
    "year": mark("Year"),
    "archive": mark("Archive"),
    "rights": mark("Rights"),
    "url": mark("Link"),
}
YEAR = re.compile(r"(?<![0-9])(?:1[4-9]|20)[0-9]{2}(?![0-9])")
#: White space, and what XML or UTF-8 cannot hold.
_BLANKS = re.compile("[\\s\x00-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]+")
#: A web address without a login. Any other link may be a path on the archive's own network.
_PUBLIC_LINK = re.compile(r"https?://[^/?#@\\ ]+([/?#].*)?", re.IGNORECASE)


class Description(NamedTuple):
    """Its fields are those of `decisions.DESCRIPTION`."""

    shelfmark: str = ""
    title: str = ""
    year: str = ""
    archive: str = ""
    rights: str = ""
    url: str = ""

    @classmethod
    def of(cls, described: Any) -> Description:
        """From a Decision, or from anything else with these attributes."""
        return cls(*(one_line(getattr(described, name)) for name in DESCRIPTION))

    def citation(self, sheet: str = "") -> str:
        """Such as "Haidhausen, NO 1-1, 1812. State archive, Plans 17. CC0. https://…"."""
        name = "" if sheet in (self.title, self.shelfmark) else sheet
        what, where = _joined(self.title, name, self.year), _joined(self.archive, self.shelfmark)
        link = self.url if _PUBLIC_LINK.fullmatch(self.url) else ""
        sentences = (
            f"{text}{'.' * (text[-1] not in '.!?')}" for text in (what, where, self.rights) if text
        )
        return " ".join(filter(None, [*sentences, link]))


def one_line(text: str) -> str:
    return _BLANKS.sub(" ", text).strip()


def year_in(text: str) -> str:
    """The first year of a text such as "um 1812" or "1836-1840"; empty if it has none."""
    found = YEAR.search(text)
    return found[0] if found else ""


def credit_of(descriptions: Iterable[Description], most: int = 20) -> str:
    """Each archive with its rights, once. Of more than `most`, the rest is only counted."""
    lines = list(dict.fromkeys(filter(None, (_joined(d.archive, d.rights) for d in descriptions))))
    rest = [tr("and {count} more").format(count=len(lines) - most)] * (len(lines) > most)
    return "; ".join([*lines[:most], *rest])


def _joined(*parts: str) -> str:
    return ", ".join(filter(None, parts))
