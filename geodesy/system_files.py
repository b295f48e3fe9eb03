"""System files: a custom or calibrated system as versioned JSON (see docs/systems.md)."""

from __future__ import annotations

import json
import re
from dataclasses import asdict, replace
from pathlib import Path
from typing import Any

from .catalogue import DHDN, find_system
from .decoding import decode_text, read_bytes
from .ellipsoids import BESSEL, GRS80, WGS84, Ellipsoid
from .messages import SoldnerError, none_of, quote, tr
from .systems import Calibration, Region, SoldnerSystem

FORMAT = 1
_LARGEST_FILE = 1_000_000
_NOT_A_LINE = re.compile("[\x00-\x1f\ud800-\udfff]")
_ELLIPSOID_OF = {DHDN: BESSEL, "EPSG:4326": WGS84, "EPSG:4258": GRS80}
_ELLIPSOID_KEYS = ("semi_major_axis_m", "inverse_flattening")
_SIGNS = {
    "abscissa_positive": ("abscissa_sign", {"north": 1, "south": -1}),
    "ordinate_positive": ("ordinate_sign", {"east": 1, "west": -1}),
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
    "uncertainty_m": ("uncertainty", float, True),
    "historical_latitude": ("historical_latitude", float, True),
}
_NESTED = ("ellipsoid", "historical_ellipsoid", "region_m", "calibration")
_CALIBRATION_KEYS = tuple(asdict(Calibration()))


def _typed(key: str, value: Any, kind: type) -> Any:
    if kind is str and isinstance(value, str) and not _NOT_A_LINE.search(value):
        return value
    if kind is float and isinstance(value, float):
        return value
    if kind is dict and isinstance(value, dict):
        return value
    wanted = {str: tr("one line of text"), float: tr("a number"), dict: tr("an object in braces")}
    raise SoldnerError(
        tr("{key} must be {kind}, not {value}.").format(
            key=quote(key), kind=wanted[kind], value=quote(json.dumps(value, ensure_ascii=False))
        )
    )


def _check_keys(data: dict, known: tuple, required: tuple, parent: str = "") -> None:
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


def _numbers(data: dict, key: str, known: tuple, required: tuple) -> dict[str, Any]:
    inner = _typed(key, data[key], dict)
    _check_keys(inner, known, required, f"{key}.")
    return {name: _typed(f"{key}.{name}", value, float) for name, value in inner.items()}


def _ellipsoid(data: dict, key: str) -> Ellipsoid:
    numbers = _numbers(data, key, _ELLIPSOID_KEYS, _ELLIPSOID_KEYS)
    try:
        return Ellipsoid.from_inverse_flattening(*(numbers[name] for name in _ELLIPSOID_KEYS))
    except SoldnerError as error:
        raise SoldnerError(f"{quote(key)}: {error}") from None


def _settings(data: dict) -> dict[str, Any]:
    """The attributes of a system that the file sets."""
    settings = {
        attribute: None if nullable and data[key] is None else _typed(key, data[key], kind)
        for key, (attribute, kind, nullable) in _PLAIN.items()
        if key in data
    }
    for key, (attribute, signs) in _SIGNS.items():
        if key in data:
            direction = _typed(key, data[key], str).strip().lower()
            if direction not in signs:
                raise SoldnerError(f"{quote(key)}: {none_of(data[key], signs)}")
            settings[attribute] = signs[direction]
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
        settings["region"] = Region(**_numbers(data, "region_m", Region._fields, Region._fields))
    if data.get("calibration") is not None:
        calibration = Calibration(**_numbers(data, "calibration", _CALIBRATION_KEYS, ()))
        points = calibration.points
        settings["calibration"] = replace(calibration, points=points and int(points))
    return settings


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict:
    data: dict[str, Any] = {}
    for key, value in pairs:
        if key in data:
            raise SoldnerError(tr("The key {key} stands twice.").format(key=quote(key)))
        data[key] = value
    return data


def parse_system(text: str) -> SoldnerSystem:
    """Read the text of a system file."""
    try:
        data = json.loads(text, object_pairs_hook=_without_repeats, parse_int=float)
    except (json.JSONDecodeError, RecursionError) as error:
        raise SoldnerError(tr("It is not valid JSON: {reason}.").format(reason=error)) from None
    data = _typed("JSON", data, dict)
    if "format" in data and _typed("format", data["format"], float) != FORMAT:
        raise SoldnerError(
            tr("“format” is {value}, but this version reads format 1. Update the plugin.").format(
                value=f"{data['format']:g}"
            )
        )
    required = ("format",) if "base" in data else ("format", "name", "latitude", "longitude", "crs")
    _check_keys(data, ("format", "base", *_PLAIN, *_SIGNS, *_NESTED), required)
    settings = _settings(data)
    if "base" not in data:
        return SoldnerSystem(**settings)
    name = _typed("base", data["base"], str)
    try:
        base = find_system(name)
    except SoldnerError as error:
        raise SoldnerError(f"{quote('base')}: {error}") from None
    return replace(base, **settings)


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
    """Return the text of a system file that holds the whole system."""
    data: dict[str, Any] = {"format": FORMAT}
    data.update((key, getattr(system, attribute)) for key, (attribute, *_) in _PLAIN.items())
    for key, (attribute, signs) in _SIGNS.items():
        data[key] = next(name for name in signs if signs[name] == getattr(system, attribute))
    for key in "ellipsoid", "historical_ellipsoid":
        if ellipsoid := getattr(system, key):
            axes = ellipsoid.semi_major_axis, ellipsoid.inverse_flattening
            data[key] = dict(zip(_ELLIPSOID_KEYS, axes))
    data["region_m"] = system.region._asdict()
    if system.calibration:
        data["calibration"] = {k: v for k, v in asdict(system.calibration).items() if v is not None}
    return json.dumps(data, ensure_ascii=False, indent=2) + "\n"
