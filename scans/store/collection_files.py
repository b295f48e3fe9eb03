"""Reading and writing collection.json (see docs/results-folder.md)."""

from __future__ import annotations

import json
import math
import os
import re
import time
from collections.abc import Callable
from dataclasses import asdict, fields, replace
from pathlib import Path
from typing import Any

from ...geodesy.coordinates.catalogue import BAVARIA, BAVARIA_ORIGIN_ONLY, SYSTEMS, find_system
from ...geodesy.coordinates.system_files import format_system, parse_system
from ...geodesy.coordinates.systems import SoldnerSystem
from ...geodesy.messages import SoldnerError, quote, tr
from ...geodesy.text.decoding import decode_text, read_bytes
from ..alignment.identification import MOST_SHEETS
from ..files.writing import real_path, write_text
from ..framing import as_positions
from ..sheet_jobs import Settings
from ..warping.pairs import MOST_PAIRS
from .collection import Collection, LayerSource
from .decisions import DESCRIPTION, Decision, Pair
from .descriptions import YEAR
from .json_format import as_tuples
from .keys import digest
from .locks import RECORDS, decisions_lock

COLLECTION_FILE = "collection.json"
FORMAT = 2
_LARGEST_FILE = 200_000_000
_FLAT_LIST = re.compile(r"\[\n\s+([-0-9][-+.,0-9e\s]*?)\n\s*\]")

Check = Callable[[Any], bool]


def _of(kind: type) -> Check:
    return lambda value: type(value) is kind


def _is_number(value: Any) -> bool:
    return type(value) in (int, float) and abs(value) < 1e12 and math.isfinite(value)


def _list_of(check: Check, lengths: range) -> Check:
    return lambda value: type(value) is list and len(value) in lengths and all(map(check, value))


def _is_turn(value: Any) -> bool:
    return type(value) is int and 0 <= value <= 3


def _is_size(value: Any) -> bool:
    return _is_number(value) and value >= 0


#: The most rings of an outline or a region, and the most vertices of each.
MOST_RINGS, MOST_VERTICES = 200, 2000


def _is_year(value: Any) -> bool:
    return type(value) is str and bool(YEAR.fullmatch(value))


_ANY_LENGTH = range(10**6)
_RINGS = _list_of(
    _list_of(_list_of(_is_number, range(2, 3)), range(3, MOST_VERTICES + 1)), range(MOST_RINGS + 1)
)
_KEYS: dict[str, Check] = {
    "format": _of(int),
    "scans": _of(str),
    "system": lambda value: type(value) in (str, dict),
    "crs": _of(str),
    "settings": _of(dict),
    "turn": _is_turn,
    "subfolders": _of(bool),
    "write_points": _of(bool),
    "settled": _of(bool),
    "names": _list_of(_list_of(_of(str), range(2, 3)), _ANY_LENGTH),
    "references": _list_of(_of(dict), range(1000)),
    "radius": _is_number,
    "follow_pairs": _of(bool),
    "aligned_scans": _list_of(_of(str), _ANY_LENGTH),
    "matched_scans": _list_of(_of(str), _ANY_LENGTH),
    "area": _list_of(_of(str), range(MOST_SHEETS + 1)),
    "plans": _of(bool),
    "region": _RINGS,
    **dict.fromkeys(("pixel_size", "scale", "dpi"), _is_size),
    "years": _list_of(_is_year, range(1000)),
    "decisions": _list_of(_of(dict), _ANY_LENGTH),
}
_LAYER_KEYS = dict.fromkeys(LayerSource._fields, _of(str))
_SETTINGS_KEYS: dict[str, Check] = {
    "clip": _of(bool),
    "cut_to_frame": _of(bool),
    "resolution": lambda value: value is None or (_is_number(value) and value > 0),
    "resampling": lambda value: value in ("bilinear", "cubic", "near"),
    "lossy": _of(bool),
    "even_paper": _of(bool),
}
_DECISION_KEYS: dict[str, Check] = {
    "file": _of(str),
    "fingerprint": _of(str),
    "sheet": _of(str),
    "turn": _is_turn,
    "corners": _list_of(_list_of(_is_number, range(2, 3)), range(0, 5, 4)),
    "pairs": _list_of(_list_of(_is_number, range(4, 5)), range(MOST_PAIRS + 1)),
    "alignment": lambda value: value in ("", "accepted", "rejected"),
    "checked": _of(bool),
    "left_out": _of(bool),
    "shown": _of(bool),
    "outline": _RINGS,
    "plan": _of(bool),
    "refined": _of(bool),
    "region": _RINGS,
    "scale": _is_size,
    "dpi": _is_size,
    "order": _of(int),
    **dict.fromkeys(DESCRIPTION, _of(str)),
    "settles": lambda value: value == [] or _list_of(_of(str), range(2, 1000))(value),
    "outdated": _list_of(_of(str), range(10)),
    "named_in": _of(str),
}


def read_collection(folder: Path) -> Collection | None:
    """The collection of a results folder; None if it has no such file."""
    path = folder / COLLECTION_FILE
    if not os.path.lexists(path):
        return None
    try:
        return _parse(decode_text(_content(path)), folder)
    except SoldnerError as error:
        raise SoldnerError(
            tr(
                "The collection's file {path} cannot be used, and is left as it is. {reason} "
                "Mend it, or move it away to start without its decisions."
            ).format(path=path, reason=error)
        ) from None


def _content(path: Path) -> bytes:
    try:
        return read_bytes(path, _LARGEST_FILE)
    except SoldnerError:
        time.sleep(0.1)  # Windows refuses to open a file at the moment when it is replaced
        return read_bytes(path, _LARGEST_FILE)


def update_collection(
    folder: Path, change: Callable[[Collection], Collection], new: Collection | None = None
) -> Collection:
    """Change the file as it is now, or `new` if there is none. A damaged one is not touched."""

    def current() -> tuple[Collection | None, Collection]:
        stored = read_collection(folder)
        if (old := stored or new) is None:
            raise SoldnerError(tr("The folder {path} holds no collection.").format(path=folder))
        return stored, old

    if not (folder / RECORDS).is_dir():
        current()  # a folder that is refused gets no lock file
    with decisions_lock(folder):
        stored, old = current()
        changed = change(old)
        if changed != stored:
            text = _format(changed, folder)
            _parse(text, folder)  # what could not be read again must not be written
            write_text(folder / COLLECTION_FILE, text)
        return changed


def system_data(system: SoldnerSystem) -> str | dict:
    """A built-in system goes by its name, so that it gains later corrections."""
    return system.name if system in SYSTEMS else json.loads(format_system(system))


def system_from(data: str | dict, version: int = FORMAT) -> SoldnerSystem:
    """In format 1, Bavaria had no rotation yet. Sheets placed with it keep their places."""
    system = find_system(data) if isinstance(data, str) else parse_system(json.dumps(data))
    return BAVARIA_ORIGIN_ONLY if version == 1 and system is BAVARIA else system


def system_key(system: SoldnerSystem) -> str:
    """A digest of all in a system that moves a sheet. A file rounds the ellipsoid's flattening."""
    bare = replace(system, name="System", source="", uncertainty=None)
    return digest(format_system(parse_system(format_system(bare))))


def decision_data(decision: Decision) -> dict[str, Any]:
    """Only what departs from the defaults."""
    values = ((each.name, getattr(decision, each.name), each.default) for each in fields(Decision))
    return {name: value for name, value, default in values if value != default}


def decision_from(data: dict[str, Any]) -> Decision:
    fields = {name: as_tuples(value) for name, value in data.items()}
    fields.update(corners=as_positions(data.get("corners", ())))
    fields.update(pairs=tuple(Pair(*pair) for pair in data.get("pairs", ())))
    return Decision(**fields)


def _parse(text: str, folder: Path) -> Collection:
    try:
        data = json.loads(text)
    except (ValueError, RecursionError) as error:
        raise SoldnerError(tr("It is not valid JSON: {reason}.").format(reason=error)) from None
    number = data.get("format") if isinstance(data, dict) else None
    if isinstance(number, int) and number > FORMAT:
        raise SoldnerError(
            tr("It has format {number}, from a newer version. Update the plugin.").format(
                number=number
            )
        )
    data = dict(data) if isinstance(data, dict) else {}
    if number == 1 and (reference := data.pop("reference", None)) is not None:
        data["references"] = [reference]
    _checked(data, _KEYS, "format", "scans")
    version = data.pop("format")
    data["scans"] = Path(os.path.normpath(real_path(folder) / data["scans"]))
    data["settings"] = Settings(**_checked(data.get("settings", {}), _SETTINGS_KEYS))
    data["names"] = tuple(map(tuple, data.get("names", ())))
    for key in "area", "aligned_scans", "matched_scans", "region", "years":
        data[key] = as_tuples(data.get(key, ()))
    layers = (_checked(each, _LAYER_KEYS, *_LAYER_KEYS) for each in data.get("references", ()))
    data["references"] = tuple(LayerSource(**each) for each in layers)
    decisions = (_checked(each, _DECISION_KEYS, "file") for each in data.get("decisions", ()))
    data["decisions"] = tuple(map(decision_from, decisions))
    data["system"] = system_from(data.get("system", BAVARIA.name), version)
    return Collection(**data)


def _checked(data: dict, checks: dict[str, Check], *required: str) -> dict:
    for key in required:
        if key not in data:
            raise SoldnerError(tr("The key {key} is missing.").format(key=quote(key)))
    for key, value in data.items():
        if key not in checks:
            raise SoldnerError(
                tr("The key {key} is unknown. The keys are: {keys}.").format(
                    key=quote(key), keys=", ".join(checks)
                )
            )
        if not checks[key](value):
            raise SoldnerError(
                tr("The key {key} cannot have the value {value}.").format(
                    key=quote(key), value=quote(json.dumps(value, ensure_ascii=False))
                )
            )
    return data


def _format(collection: Collection, folder: Path) -> str:
    data = {key: getattr(collection, key, None) for key in _KEYS}
    data.update(
        format=FORMAT,
        scans=_relative(collection.scans, folder),
        system=system_data(collection.system),
        settings=asdict(collection.settings),
        references=[each._asdict() for each in collection.references],
        decisions=[decision_data(each) for each in collection.decisions],
    )
    text = json.dumps(data, ensure_ascii=False, indent=2)
    return _FLAT_LIST.sub(lambda numbers: f"[{' '.join(numbers[1].split())}]", text) + "\n"


def _relative(path: Path, folder: Path) -> str:
    try:
        return Path(os.path.relpath(real_path(path), real_path(folder))).as_posix()
    except ValueError:  # on another drive
        return real_path(path).as_posix()
