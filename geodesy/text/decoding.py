"""Turning users' text files into text, however they were saved."""

from __future__ import annotations

import codecs
from pathlib import Path

from ..messages import SoldnerError, quote, tr

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
LEGACY_ENCODING = "windows-1252"


def detect_encoding(data: bytes) -> str:
    """Go by the byte-order mark, then by UTF-16's zero bytes, then by whether UTF-8 fits."""
    for byte_order_mark, encoding in _MARKS:
        if data.startswith(byte_order_mark):
            return encoding
    start = data[:4096]
    if start.count(0) > len(start) // 4:
        return "utf-16-be" if start[::2].count(0) > start[1::2].count(0) else "utf-16-le"
    try:
        data.decode("utf-8")
    except UnicodeDecodeError:
        # Mostly sound UTF-8 is damaged UTF-8, which a code page would garble without a word.
        text = data.decode("utf-8", "replace")
        broken = text.count("\ufffd")
        if len(text) - len(text.encode("ascii", "ignore")) - broken < broken:
            return LEGACY_ENCODING
    return "utf-8"


def decode_text(data: bytes, encoding: str = "") -> str:
    """Decode UTF-8, UTF-16 or Windows-1252. Every line end becomes a line feed."""
    encoding = encoding or detect_encoding(data)
    try:
        text = data.decode(encoding)
    except LookupError:
        raise SoldnerError(
            tr("{value} is not a known encoding.").format(value=quote(encoding))
        ) from None
    except ValueError as error:
        text = data[: getattr(error, "start", 0)].decode("latin-1").replace("\0", "") + "\0"
    if "\0" in text:
        raise SoldnerError(
            tr("Line {line} of the file is not text in {encoding}. Save it as UTF-8.").format(
                line=text.count("\n", 0, text.index("\0")) + 1, encoding=encoding
            )
        )
    text = text.lstrip("\ufeff").rstrip("\x1a")
    return text.replace("\r\n", "\n").replace("\r", "\n")


def read_bytes(path: str | Path, largest: int) -> bytes:
    """Return a file's content, or raise a sentence if it is unreadable or over the limit."""
    try:
        if Path(path).stat().st_size <= largest:
            return Path(path).read_bytes()
    except (OSError, ValueError) as error:
        raise SoldnerError(
            tr("The file {path} cannot be read: {reason}.").format(
                path=path, reason=getattr(error, "strerror", error)
            )
        ) from None
    raise SoldnerError(
        tr("The file {path} is larger than the limit of {size} MB.").format(
            path=path, size=largest // 1_000_000
        )
    )
