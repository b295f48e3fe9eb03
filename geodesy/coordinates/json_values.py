"""Taking values from a system file's JSON, with errors that name the key."""

from __future__ import annotations

import json
import re
from typing import Any

from ..messages import SoldnerError, quote, tr

_NOT_A_LINE = re.compile("[\x00-\x1f\ud800-\udfff]")


def typed(key: str, value: Any, kind: type) -> Any:
    if kind is str and isinstance(value, str) and not _NOT_A_LINE.search(value):
        return value
    if kind is not str and isinstance(value, kind):
        return value
    wanted = {
        str: tr("one line of text"),
        float: tr("a number"),
        dict: tr("an object in braces"),
        list: tr("a list in square brackets"),
    }
    raise SoldnerError(
        tr("{key} must be {kind}, not {value}.").format(
            key=quote(key), kind=wanted[kind], value=quote(json.dumps(value, ensure_ascii=False))
        )
    )


def check_keys(data: dict, known: tuple, required: tuple, parent: str = "") -> None:
    for key in data:
        if key not in known:
            raise SoldnerError(
                tr("The key {key} is unknown. The keys are: {keys}.").format(
                    key=quote(parent + key), keys=", ".join(known)
                )
            )
    for key in required:
        if key not in data:
            raise SoldnerError(tr("The key {key} is missing.").format(key=quote(parent + key)))


def numbers_in(data: dict, key: str, known: tuple, required: tuple) -> dict[str, Any]:
    inner = typed(key, data[key], dict)
    check_keys(inner, known, required, f"{key}.")
    return {name: typed(f"{key}.{name}", value, float) for name, value in inner.items()}
