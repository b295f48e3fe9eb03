"""File names and tags whose bytes are not UTF-8, as old archives and scanners leave them.

Python keeps such a byte of a name as a lone surrogate, which GDAL, QGIS and text files refuse.
"""

from __future__ import annotations

import os
import unicodedata
from pathlib import Path


def gdal_path(path: Path | str) -> str | bytes:
    """A path in the form in which GDAL can open it."""
    text = os.fspath(path)
    return text if text == readable(text) else os.fsencode(text)


def readable(text: str | bytes | Path) -> str:
    """A name, a tag or a message as valid text. Stray bytes are read as Windows-1252."""
    text = text.decode("utf-8", "surrogateescape") if isinstance(text, bytes) else str(text)
    return "".join(_replaced(c) if "\ud800" <= c <= "\udfff" else c for c in text)


def folded(name: str) -> str:
    """A name without its case, or macOS's way of storing umlauts."""
    return unicodedata.normalize("NFC", name).casefold()


def existing_file(text: str) -> Path | None:
    """The file that a path from QGIS means. Qt has replaced each stray byte in it by U+FFFD."""
    path = Path(text)
    if "\ufffd" in text and not os.path.exists(path):
        path = Path()
        for part in Path(text).parts:
            path /= _entry_shown_as(part, path) if "\ufffd" in part else part
    return path if os.path.isfile(path) else None


def _entry_shown_as(shown: str, folder: Path) -> str:
    try:
        names = os.listdir(folder)
    except OSError:
        return shown
    alike = [name for name in names if os.fsencode(name).decode("utf-8", "replace") == shown]
    return alike[0] if len(alike) == 1 else shown


def _replaced(surrogate: str) -> str:
    byte = ord(surrogate) - 0xDC00
    return bytes([byte]).decode("cp1252", "replace") if 128 <= byte < 256 else "\ufffd"
