"""Names that differ only by case, by leading zeros, or by the “.0” that a spreadsheet adds."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterable

_ADDED_DECIMAL = re.compile(r"(?<=[0-9])[.,]0$")
_LEADING_ZEROS = re.compile(r"^0+(?=[0-9]+$)")


def _without_decimal(name: str) -> str:
    return _ADDED_DECIMAL.sub("", name)


def _key(name: str) -> str:
    return _LEADING_ZEROS.sub("", _without_decimal(name)).casefold()


def match_spellings(
    tables: Iterable[Iterable[str]], distinct: Iterable[Iterable[str]]
) -> tuple[list[list[str]], list[list[str]]]:
    """Return the groups of similar names that are one station, and those that are kept apart.

    A group begins with the spelling to use. Old surveys have both a station A and a station a, so
    such names are kept apart if one of the `tables` has both. Any similar names are kept apart if
    they stand together in one of the `distinct` collections, such as the two ends of a sight.

    >>> match_spellings([["11.0", "Turm"], ["11", "TURM", "A", "a"]], [])
    ([['11', '11.0'], ['Turm', 'TURM']], [['A', 'a']])
    """
    names_by_table = [dict.fromkeys(table) for table in tables]
    by_key: dict[str, dict[str, None]] = defaultdict(dict)
    for names in names_by_table:
        for name in names:
            by_key[_key(name)][name] = None
    similar = {name for group in by_key.values() if len(group) > 1 for name in group}
    if not similar:
        return [], []
    together = [similar.intersection(names) for names in distinct]
    together += [set(map(_without_decimal, similar & names.keys())) for names in names_by_table]
    apart = set()
    for found in together:
        seen: dict[str, str] = {}
        apart |= {_key(name) for name in found if seen.setdefault(_key(name), name) != name}
    groups = {
        key: sorted(group, key=lambda name: name != _without_decimal(name))
        for key, group in by_key.items()
        if len(group) > 1
    }
    joined = [group for key, group in groups.items() if key not in apart]
    return joined, [group for key, group in groups.items() if key in apart]
