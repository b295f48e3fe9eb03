"""The systems that a collection can have: the built-in ones with sheets, and the user's own."""

from __future__ import annotations

import re
from contextlib import suppress
from itertools import count
from pathlib import Path

from qgis.core import QgsApplication, QgsSettings

from ...geodesy.coordinates.catalogue import BAVARIA, SYSTEMS, display_name
from ...geodesy.coordinates.system_files import format_system, read_system
from ...geodesy.coordinates.systems import SoldnerSystem
from ...geodesy.messages import SoldnerError, tr
from ...processing_algorithms.placing.points import SYSTEM_SETTING, named_system, remembered_system
from ...scans.files.writing import write_text

_MOST_OWN = 200


def _folder() -> Path:
    return Path(QgsApplication.qgisSettingsDirPath(), "soldner", "systems")


def offered_systems() -> dict[str, SoldnerSystem]:
    """Each system with sheets, by its name if it is built in, and else by the path of its file."""
    found = {each.name: each for each in SYSTEMS}
    for path in sorted(_folder().glob("*.json"))[:_MOST_OWN]:
        with suppress(SoldnerError):
            found[str(path)] = read_system(path)
    return {source: each for source, each in found.items() if each.sheet_side}


def save_own_system(system: SoldnerSystem) -> Path:
    """Write a system file into the user's QGIS profile. No earlier file is replaced."""
    stem = "series_" + re.sub(r"\W+", "_", system.name)[:40]
    paths = (_folder() / f"{stem}{f'_{n}' * (n > 1)}.json" for n in count(1))
    path = next(each for each in paths if not each.exists())
    with suppress(OSError):  # writing the file says what is wrong
        path.parent.mkdir(parents=True, exist_ok=True)
    write_text(path, format_system(system))
    return path


def remember_system(source: str) -> None:
    QgsSettings().setValue(SYSTEM_SETTING, source)


def system_for_new() -> SoldnerSystem:
    """The remembered system, or Bavaria if that has no sheets or its file cannot be read."""
    with suppress(SoldnerError):
        if (system := named_system(remembered_system())).sheet_side:
            return system
    return BAVARIA


def system_title(system: SoldnerSystem) -> str:
    name = display_name(system)
    is_calibrated = system.calibration and system not in SYSTEMS
    return tr("{system}, calibrated").format(system=name) if is_calibrated else name
