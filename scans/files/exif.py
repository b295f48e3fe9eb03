"""The orientation tag of TIFF, PNG and WebP files, which GDAL does not report.

GDAL, and so the Georeferencer, shows all of these as they are stored.
"""

from __future__ import annotations

import io
import struct
import zlib
from pathlib import Path
from typing import BinaryIO

_ORIENTATION_TAG = 274
_MOST_TAGS = 1000
_MOST_CHUNKS = 500_000  # a PNG of the largest size, in chunks of 8 kB, has fewer
_LONGEST_EXIF = 1_000_000  # bytes; a JPEG's holds 65 535
#: ImageMagick and older ExifTool keep a PNG's EXIF data as hexadecimal text under these keys.
_PROFILES = (b"Raw profile type exif", b"Raw profile type APP1")


def orientation_tag(path: Path, driver: str) -> int:
    """The tag of a file that GDAL has opened with this driver; 1 if it is absent or damaged."""
    with path.open("rb") as file:
        try:
            if driver == "GTiff":
                return _tiff_orientation(file)
            exif = _png_exif(file) if driver == "PNG" else _webp_exif(file)
            return _tiff_orientation(io.BytesIO(exif.removeprefix(b"Exif\0\0")))
        except (struct.error, zlib.error, ValueError, OverflowError):
            return 1


def _tiff_orientation(file: BinaryIO) -> int:
    head = file.read(16)
    order = "<" if head.startswith(b"II") else ">"
    big = struct.unpack_from(order + "H", head, 2)[0] == 43
    offset, count, entry = ("8xQ", "Q", "HHQH6x") if big else ("4xI", "H", "HHIH2x")
    file.seek(struct.unpack_from(order + offset, head)[0])
    for _ in range(min(_read(file, order + count)[0], _MOST_TAGS)):
        tag, _, _, value = _read(file, order + entry)
        if tag == _ORIENTATION_TAG:
            return int(value)
    return 1


def _png_exif(file: BinaryIO) -> bytes:
    """Return a PNG's EXIF data, which may stand before or after the pixels."""
    start = 8
    for _ in range(_MOST_CHUNKS):
        file.seek(start)
        length, name = _read(file, ">I4s")
        if name == b"eXIf":
            return file.read(min(length, _LONGEST_EXIF))
        if name in (b"tEXt", b"zTXt"):
            key, _, text = file.read(min(length, _LONGEST_EXIF)).partition(b"\0")
            if key in _PROFILES:
                if name == b"zTXt":
                    text = zlib.decompressobj().decompress(text[1:], _LONGEST_EXIF)
                return bytes.fromhex(b"".join(text.split()[2:]).decode())
        start += length + 12
    return b""


def _webp_exif(file: BinaryIO) -> bytes:
    start = 12
    for _ in range(_MOST_CHUNKS):
        file.seek(start)
        name, length = _read(file, "<4sI")
        if name == b"EXIF":
            return file.read(min(length, _LONGEST_EXIF))
        start += 8 + length + length % 2
    return b""


def _read(file: BinaryIO, layout: str) -> tuple:
    return struct.unpack(layout, file.read(struct.calcsize(layout)))
