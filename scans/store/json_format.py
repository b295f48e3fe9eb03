"""Immutable records as JSON, and back.

A record becomes an object whose key "_" names its class, without the fields that have their
defaults. An array becomes its bytes in Base64. Only the classes listed by the caller are made.
"""

from __future__ import annotations

import base64
import dataclasses
import json
from collections.abc import Mapping
from functools import lru_cache
from typing import Any

import numpy as np

from ...geodesy.messages import SoldnerError

#: What reading a damaged file can raise. Such a file counts as missing, and is made again.
DAMAGE = OSError, ValueError, LookupError, TypeError, AttributeError, RecursionError, SoldnerError
_PLAIN = {str, int, float, bool, type(None)}


def to_json(value: object, classes: Mapping[str, type]) -> str:
    """`classes` gives each class under the name that it has in the file."""
    names = {kind: name for name, kind in classes.items()}

    def plain(each: Any) -> Any:
        if type(each) in _PLAIN:
            return each
        if isinstance(each, np.ndarray):
            data = base64.b64encode(each.tobytes()).decode()
            return {"_": "array", "type": each.dtype.str, "shape": each.shape, "bytes": data}
        if isinstance(each, np.generic):
            return each.item()
        if type(each) in (tuple, list):
            return [plain(part) for part in each]
        kind: type = type(each)
        given = ((name, getattr(each, name), default) for name, default in _fields(kind))
        fields = {n: plain(v) for n, v, d in given if not (type(v) is type(d) and v == d)}
        return {"_": names[kind], **fields}

    return json.dumps(plain(value), separators=(",", ":"))


def from_json(text: str | bytes, classes: Mapping[str, type]) -> Any:
    """Raises one of DAMAGE. Lists come back as tuples."""

    def made(data: dict[str, Any]) -> Any:
        kind = data.pop("_")
        if kind == "array":
            numbers = np.frombuffer(base64.b64decode(data["bytes"]), data["type"])
            return numbers.reshape(data["shape"]).copy()
        return classes[kind](**{name: as_tuples(value) for name, value in data.items()})

    return json.loads(text, object_hook=made)


def as_tuples(value: Any) -> Any:
    return tuple(map(as_tuples, value)) if type(value) is list else value


@lru_cache
def _fields(kind: Any) -> list[tuple[str, object]]:
    """The name and the default of each field of a dataclass or a named tuple."""
    if dataclasses.is_dataclass(kind):
        return [(each.name, each.default) for each in dataclasses.fields(kind)]
    return [(name, kind._field_defaults.get(name, dataclasses.MISSING)) for name in kind._fields]
