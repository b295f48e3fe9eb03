"""System files: a custom or calibrated system as versioned JSON (see docs/systems.md)."""

from __future__ import annotations

import json
from dataclasses import replace
from pathlib import Path
from typing import Any

from ..ellipsoids import BESSEL, GRS80, WGS84, Ellipsoid
from ..messages import SoldnerError, none_of, quote, tr
from ..text.decoding import decode_text, read_bytes
from .calibration_json import calibration_data, calibration_from, json_text
from .catalogue import DHDN, find_system, first_released
from .json_values import check_keys, numbers_in, typed
from .systems import Naming, Region, SoldnerSystem

FORMATS = (1, 2)
#: Bytes. A smooth correction takes about 100 000.
_LARGEST_FILE = 8_000_000
_ELLIPSOID_OF = {DHDN: BESSEL, "EPSG:4326": WGS84, "EPSG:4258": GRS80}
_ELLIPSOID_KEYS = ("semi_major_axis_m", "inverse_flattening")
_CHOICES: dict[str, tuple[str, dict[str, Any]]] = {
    "abscissa_positive": ("abscissa_sign", {"north": 1, "south": -1}),
    "ordinate_positive": ("ordinate_sign", {"east": 1, "west": -1}),
    "sheet_names": ("sheet_naming", {naming.value: naming for naming in Naming}),
}
#: The plain keys of a file: the attribute that each sets, its type, and whether it may be null.
_PLAIN = {
    "name": ("name", str, False),
    "source": ("source", str, False),
    "latitude": ("latitude", float, False),
    "longitude": ("longitude", float, False),
    "crs": ("crs", str, False),
    "false_abscissa_m": ("false_abscissa", float, False),
    "false_ordinate_m": ("false_ordinate", float, False),
    "sheet_side_m": ("sheet_side", float, True),
    "sheet_height_m": ("sheet_height", float, True),
    "uncertainty_m": ("uncertainty", float, True),
    "historical_latitude": ("historical_latitude", float, True),
}
_NESTED = ("ellipsoid", "historical_ellipsoid", "region_m", "calibration")
_SINCE_FORMAT_2 = ("sheet_height_m", "sheet_names")
_ORIGIN_KEYS = ("latitude", "longitude", "crs", "ellipsoid")


def _ellipsoid(data: dict, key: str) -> Ellipsoid:
    numbers = numbers_in(data, key, _ELLIPSOID_KEYS, _ELLIPSOID_KEYS)
    try:
        return Ellipsoid.from_inverse_flattening(*(numbers[name] for name in _ELLIPSOID_KEYS))
    except SoldnerError as error:
        raise SoldnerError(f"{quote(key)}: {error}") from None


def _settings(data: dict) -> dict[str, Any]:
    """The attributes of a system that the file sets."""
    settings = {
        attribute: None if nullable and data[key] is None else typed(key, data[key], kind)
        for key, (attribute, kind, nullable) in _PLAIN.items()
        if key in data
    }
    for key, (attribute, choices) in _CHOICES.items():
        if key in data:
            chosen = typed(key, data[key], str).strip().lower()
            if chosen not in choices:
                raise SoldnerError(f"{quote(key)}: {none_of(data[key], choices)}")
            settings[attribute] = choices[chosen]
    if "ellipsoid" in data:
        settings["ellipsoid"] = _ellipsoid(data, "ellipsoid")
    elif "crs" in data:
        settings["crs"] = code = data["crs"].strip()
        if code.upper() not in _ELLIPSOID_OF:
            raise SoldnerError(tr("The key {key} is missing.").format(key=quote("ellipsoid")))
        settings["ellipsoid"] = _ELLIPSOID_OF[code.upper()]
    if data.get("historical_ellipsoid") is not None:
        settings["historical_ellipsoid"] = _ellipsoid(data, "historical_ellipsoid")
    if "region_m" in data:
        settings["region"] = Region(**numbers_in(data, "region_m", Region._fields, Region._fields))
    if "calibration" in data:
        given = data["calibration"]
        settings["calibration"] = None if given is None else calibration_from(given)
    return settings


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict:
    data: dict[str, Any] = {}
    for key, value in pairs:
        if key in data:
            raise SoldnerError(tr("The key {key} stands twice.").format(key=quote(key)))
        data[key] = value
    return data


def _keys_of_format_2(data: dict) -> list[str]:
    keys, calibration = [key for key in _SINCE_FORMAT_2 if key in data], data.get("calibration")
    if isinstance(calibration, dict) and "corrections" in calibration:
        keys.append("calibration.corrections")
    return keys


def _check_format(data: dict) -> None:
    """A file that calls itself format 1 holds nothing that a reader of format 1 would refuse."""
    if "format" not in data:
        return
    number = typed("format", data["format"], float)
    if number not in FORMATS:
        raise SoldnerError(
            tr(
                "“format” is {value}, but this version reads formats 1 and 2. Update the plugin."
            ).format(value=f"{number:g}")
        )
    if number == 1 and (newer := _keys_of_format_2(data)):
        message = tr("The key {key} needs format 2. Set “format” to 2.")
        raise SoldnerError(message.format(key=quote(newer[0])))


def _base(data: dict) -> SoldnerSystem:
    """The built-in system that a file changes, without what the file's own values rule out."""
    name = typed("base", data["base"], str)
    try:
        base = find_system(name)
    except SoldnerError as error:
        raise SoldnerError(f"{quote('base')}: {error}") from None
    own_origin = not data.keys().isdisjoint(_ORIGIN_KEYS)
    if data["format"] == 1 and (own_origin or "calibration" in data):
        base = first_released(base)
    elif own_origin:
        base = replace(base, calibration=None)
    if "sheet_side_m" in data and base.sheet_naming is Naming.BADEN:
        base = replace(base, sheet_naming=Naming.QUADRANTS)
    return base


def parse_system(text: str) -> SoldnerSystem:
    """Read the text of a system file."""
    try:
        data = json.loads(text, object_pairs_hook=_without_repeats, parse_int=float)
    except (json.JSONDecodeError, RecursionError) as error:
        raise SoldnerError(tr("It is not valid JSON: {reason}.").format(reason=error)) from None
    data = typed("JSON", data, dict)
    _check_format(data)
    required = ("format",) if "base" in data else ("format", "name", "latitude", "longitude", "crs")
    check_keys(data, ("format", "base", *_PLAIN, *_CHOICES, *_NESTED), required)
    settings = _settings(data)
    return replace(_base(data), **settings) if "base" in data else SoldnerSystem(**settings)


def read_system(path: str | Path) -> SoldnerSystem:
    """Read a system file. An error names the file and the key."""
    data = read_bytes(path, _LARGEST_FILE)
    try:
        return parse_system(decode_text(data))
    except SoldnerError as error:
        raise SoldnerError(
            tr("The system file {path} cannot be used. {reason}").format(path=path, reason=error)
        ) from None


def format_system(system: SoldnerSystem) -> str:
    """Return the text of a system file, in the oldest format that holds the whole system."""
    data: dict[str, Any] = {"format": 2}
    data.update((key, getattr(system, attribute)) for key, (attribute, *_) in _PLAIN.items())
    if system.sheet_height in (None, system.sheet_side):
        del data["sheet_height_m"]
    for key, (attribute, choices) in _CHOICES.items():
        data[key] = next(name for name in choices if choices[name] == getattr(system, attribute))
    if system.sheet_naming is Naming.QUADRANTS:
        del data["sheet_names"]
    for key in "ellipsoid", "historical_ellipsoid":
        if ellipsoid := getattr(system, key):
            axes = ellipsoid.semi_major_axis, ellipsoid.inverse_flattening
            data[key] = dict(zip(_ELLIPSOID_KEYS, axes))
    data["region_m"] = system.region._asdict()
    if system.calibration:
        data["calibration"] = calibration_data(system.calibration)
    if not _keys_of_format_2(data):
        data["format"] = 1
    return json_text(data)
