"""A calibration as it stands in a system file."""

from __future__ import annotations

import json
import re
from dataclasses import fields, replace
from typing import Any

from ..messages import SoldnerError, quote, tr
from .corrections import Correction, Rows
from .json_values import check_keys, numbers_in, typed
from .systems import Calibration

_KEYS, _CORRECTION_KEYS = (
    tuple(key.name for key in fields(of)) for of in (Calibration, Correction)
)
_PARENT = "calibration.corrections"
#: As far as a calibration may shift.
_MOST_MILLIMETRES = 5e6


def _rows(key: str, value: Any) -> Rows:
    rows = [typed(key, row, list) for row in typed(key, value, list)]
    for row in rows:
        if not all(
            type(n) is float and n.is_integer() and abs(n) <= _MOST_MILLIMETRES for n in row
        ):
            message = tr("{key} must hold whole millimetres, of 5 km at most.")
            raise SoldnerError(message.format(key=quote(key)))
    return tuple(tuple(map(int, row)) for row in rows)


def _correction(value: Any) -> Correction:
    check_keys(typed(_PARENT, value, dict), _CORRECTION_KEYS, _CORRECTION_KEYS, f"{_PARENT}.")
    read: dict[str, Any] = {}
    for key, given in value.items():
        path = f"{_PARENT}.{key}"
        read[key] = _rows(path, given) if key.endswith("_mm") else typed(path, given, float)
    return Correction(**read)


def calibration_from(value: Any) -> Calibration:
    """Read the value of the key “calibration”, in which every number is a float."""
    plain = dict(typed("calibration", value, dict))
    corrections = typed(_PARENT, plain.pop("corrections", []), list)
    calibration = Calibration(**numbers_in({"calibration": plain}, "calibration", _KEYS, ()))
    points = calibration.points and int(calibration.points)
    return replace(calibration, points=points, corrections=tuple(map(_correction, corrections)))


def calibration_data(calibration: Calibration) -> dict[str, Any]:
    """The reverse of `calibration_from`."""
    data = {key: getattr(calibration, key) for key in _KEYS}
    data["corrections"] = [
        {key: getattr(each, key) for key in _CORRECTION_KEYS} for each in calibration.corrections
    ] or None
    return {key: value for key, value in data.items() if value is not None}


def json_text(data: dict[str, Any]) -> str:
    """Write indented JSON, with each row of a lattice on one line."""
    text = json.dumps(data, ensure_ascii=False, indent=2)
    return re.sub(r"\[\n[-0-9,\s]+\]", lambda row: "".join(row[0].split()), text) + "\n"
